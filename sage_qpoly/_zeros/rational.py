"""The zeros whose coordinates are rational."""

from collections.abc import Iterator
from itertools import combinations_with_replacement

from sage.modules.free_module_element import vector

from .._algebraic_numbers.expansion import rational_value
from .._algebraic_numbers.roots import roots_of
from .._coefficients.domain import Domain
from .._coefficients.splitting import pure_square_root, splitting_matrix
from .._kernels import Poly
from .._types import RationalPolynomial
from .commutative import commutative_zeros
from .components import Point, Similarity
from .quaternion import QuaternionZeros


def rational_point(domain: Domain, point: Point) -> Poly | None:
    values = [rational_value(c) for c in point]
    return None if any(value is None for value in values) else domain.from_coordinates(values)


def rational_classes(polynomial: RationalPolynomial) -> Iterator[Similarity]:
    """The classes with a rational real part and norm whose roots are roots of a nonzero polynomial."""
    factors = [roots_of(factor) for factor, _ in polynomial.factor() if factor.degree() <= 2]
    rationals = [roots[0] for roots in factors if len(roots) == 1]
    yield from (Similarity(*pair) for pair in combinations_with_replacement(rationals, 2))
    yield from (Similarity(*roots) for roots in factors if len(roots) == 2)


def split_member(domain: Domain, similarity: Similarity) -> Poly:
    """An element of a class with a rational real part and norm that is not central, in a split algebra."""
    real_part = similarity.real_part().value
    image = vector([real_part, real_part**2 - similarity.norm().value, 1, real_part])
    return domain.constant(list(~splitting_matrix(domain.table) * image))


def rational_member(domain: Domain, similarity: Similarity) -> Poly | None:
    """An element of such a class in any algebra, if there is one."""
    real_part = similarity.real_part().value
    square = real_part**2 - similarity.norm().value
    if not square:
        return domain.constant(real_part)
    if domain.is_split:
        return split_member(domain, similarity)
    pure = pure_square_root(domain.table, square)
    return None if pure is None else domain.constant([real_part, *pure])


def rational_zeros(domain: Domain, f: Poly, representatives: bool) -> list[Poly]:
    """The isolated ones, and on request one from each line and each class."""
    if not f:
        raise ValueError("every element is a root of the zero polynomial")
    if domain.is_quaternion:
        solver = QuaternionZeros(domain, f)
        found = map(solver.in_class, rational_classes(solver.central * (solver.norm or 1)))
        # With a vanishing norm the points and lines belong to one family.
        components = [c for c in found if c and (solver.norm or not c.point)]
    else:
        components = commutative_zeros(domain, f, only_rational=True)[0]
    zeros = []
    for similarity, point, direction in components:
        if point and (representatives or not direction):
            zeros.append(rational_point(domain, point))
        elif representatives and similarity:
            zeros.append(rational_member(domain, similarity))
    return [zero for zero in zeros if zero is not None]
