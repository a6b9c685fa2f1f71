"""All zeros in a commutative algebra, which is a sum of copies of the real or the complex numbers."""

from itertools import product

from sage.rings.number_field.number_field import QuadraticField

from .._algebraic_numbers.formula import as_formula, value_at
from .._algebraic_numbers.roots import QQX, Root, all_roots, square_root
from .._algebraic_numbers.terms import minimal_polynomial_over
from .._coefficients.compiled_domain import sage_polynomial
from .._coefficients.domain import Domain
from .._kernels import Poly
from .._types import RationalPolynomial
from .components import Component, Point

Gaussian = tuple[int, int]


def _characters(domain: Domain) -> list[list[Gaussian]]:
    """The images of `1, i, j, k` under each map to the complex numbers, up to conjugation."""
    found: list[list[complex]] = []
    for i, j in product(*([1, -1] if square == 1 else [1j, -1j] for square in domain.table[:2])):
        images = [complex(c) for c in (1, i, j, i * j)]
        if [c.conjugate() for c in images] not in found:
            found.append(images)
    return [[(int(c.real), int(c.imag)) for c in images] for images in found]


def _roots(real: RationalPolynomial, imaginary: RationalPolynomial, only_real: bool) -> list[Root]:
    """The roots of ``real + I*imaginary``."""
    if only_real:
        return [root for root in all_roots(real) if root.is_real]
    unit = QuadraticField(-1, "s").gen()

    def is_root(root: Root) -> bool:
        u, v = minimal_polynomial_over(root, square_root(-1))
        return bool((u + unit * v).divides(real + unit * imaginary))

    return [root for root in all_roots(real**2 + imaginary**2) if is_root(root)]


def _contribution(character: list[Gaussian], root: Root, summands: int) -> Point:
    """The element that this character maps to the root, and the others to 0."""
    real, imaginary = value_at(root).real(), value_at(root).imag()
    return [(real * u + imaginary * v) / summands for u, v in character]


def commutative_zeros(domain: Domain, f: Poly, only_rational: bool = False) -> tuple[list[Component], int]:
    """The points or lines of zeros, and the dimension of the set; above 1, no components."""
    parts = [sage_polynomial(part) for part in domain.components(f)]
    characters = _characters(domain)
    only_real = len(characters) == 4
    choices, free = [], []
    for character in characters:
        real, imaginary = (QQX.sum(part * image[n] for part, image in zip(parts, character)) for n in (0, 1))
        if real or imaginary:
            roots = _roots(real, imaginary, only_real)
            roots = [root for root in roots if not only_rational or root.degree <= (1 if only_real else 2)]
            choices.append([_contribution(character, root, len(characters)) for root in roots])
        else:
            free.append([as_formula(u) for u, _ in character])
    dimension = len(free) * (1 if only_real else 2) if all(choices) else 0
    if dimension > 1:
        return [], dimension
    points = ([sum(column, as_formula(0)) for column in zip(*choice)] for choice in product(*choices))
    return [Component(None, point, free[0] if free else None) for point in points], dimension
