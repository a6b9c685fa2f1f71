"""Linear factors over a split algebra, by a search through the rational zeros."""

from collections.abc import Iterator
from random import Random

from sage.arith.misc import falling_factorial

from .._algebraic_numbers.roots import QQX
from .._coefficients.compiled_domain import sage_polynomial
from .._coefficients.domain import Domain
from .._forms.trials import random_constant
from .._kernels import Poly
from .._polynomial_arithmetic.division import inverse, leading_coefficient, norm, quotient
from .._polynomial_arithmetic.powers import substitute
from .._zeros.components import Similarity
from .._zeros.quaternion import QuaternionZeros
from .._zeros.rational import rational_classes, rational_point, split_member

# How many members of a line or a class of zeros are tried.
_SAMPLES = 3


class _Search:
    def __init__(self, domain: Domain) -> None:
        self.domain, self.generator = domain, Random(0)
        self.dead_ends: set[Poly] = set()
        self.is_exhaustive = True

    def factors(self, f: Poly) -> list[Poly] | None:
        """Linear factors, all monic but the first."""
        if f.degree == 1:
            return [f]
        if f not in self.dead_ends:
            for zero in self._zeros(f):
                last = self.domain.one.shift(1) - zero
                others = self.factors(quotient(self.domain, f, last))
                if others is not None:
                    return [*others, last]
            self.dead_ends.add(f)
        return None

    def _zeros(self, f: Poly) -> Iterator[Poly]:
        domain, solver = self.domain, QuaternionZeros(self.domain, f)
        self.is_exhaustive &= bool(solver.norm)
        # With a vanishing norm any class may do, so some small integers stand in for its roots.
        candidates = solver.central * (solver.norm or falling_factorial(QQX.gen(), _SAMPLES + 1))
        for similarity in rational_classes(candidates):
            component = solver.in_class(similarity)
            if component is None:
                continue
            self.is_exhaustive &= component.point is not None and component.direction is None
            if component.point is None:
                yield from self._members(similarity)
                continue
            point = rational_point(domain, component.point)
            assert point is not None
            yield point
            direction = component.direction and rational_point(domain, component.direction)
            for t in range(1, _SAMPLES) if direction else ():
                yield point + domain.constant(t) * direction  # type: ignore[operator]

    def _members(self, similarity: Similarity) -> Iterator[Poly]:
        domain = self.domain
        if similarity.alpha is similarity.beta:
            yield domain.constant(similarity.real_part().value)
        member = split_member(domain, similarity)
        yield member
        for _ in range(_SAMPLES):
            unit = random_constant(domain, self.generator, 3)
            if norm(domain, unit):
                yield unit * member * inverse(domain, unit)


def _by_search(domain: Domain, f: Poly) -> list[Poly]:
    search = _Search(domain)
    factors = search.factors(f)
    if factors is None and not norm(domain, f):
        mirrored = search.factors(f.conjugate())
        factors = mirrored and [factor.conjugate() for factor in reversed(mirrored)]
    if factors is not None:
        return factors
    if search.is_exhaustive:
        raise ArithmeticError(
            f"the polynomial is not a product of {f.degree} linear factors: "
            "every choice of zeros leads to a quotient that has no zero in the algebra"
        )
    raise NotImplementedError(
        f"no product of {f.degree} linear factors was found, but the zeros form infinite families, "
        "of which only some members were tried"
    )


def linear_factors(domain: Domain, f: Poly) -> tuple[Poly, list[Poly]]:
    """A constant, and as many linear factors as the degree; monic if the leading coefficient is a unit."""
    if f.degree == 0:
        return (f, []) if norm(domain, f) else (domain.one, [f])
    size = sage_polynomial(norm(domain, f))
    for irreducible, _ in size.factor() if size else ():
        if irreducible.degree() > 2:
            raise ArithmeticError(
                f"it is no product of linear factors: the norm has the irreducible factor {irreducible}"
            )
    if not size or (f.degree == 1 and size.degree() < 2):
        return domain.one, _by_search(domain, f)
    if size.degree() == 2 * f.degree:
        unit = leading_coefficient(f)
        return unit, _by_search(domain, inverse(domain, unit) * f)
    # The substitution x -> t + 1/x moves a point where f is a unit to infinity.
    t = domain.constant(next(t for t in range(size.degree() + 1) if size(t)))
    x = domain.one.shift(1)
    unit, factors = linear_factors(domain, substitute(domain, f, x + t).reverse(f.degree))
    return unit, [substitute(domain, factor.reverse(1), x - t) for factor in factors]
