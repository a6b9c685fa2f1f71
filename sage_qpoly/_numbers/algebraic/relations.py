"""Roots that are rational polynomials in other roots, and the removal of such roots from a formula."""

from collections.abc import Callable
from functools import lru_cache

from sage.rings.complex_arb import ComplexBallField
from sage.rings.polynomial.polynomial_element import Polynomial

from .formula import Formula, value_at
from .pari_polynomials import from_pari, pari_polynomial
from .roots import QQX, Root, integral_polynomial
from .work import spend

# Given two monic irreducible polynomials, some maps from the roots of the first to those of the second.
Maps = Callable[[Polynomial, Polynomial], list[Polynomial]]


@lru_cache(maxsize=256)
def affine_maps(source: Polynomial, target: Polynomial) -> list[Polynomial]:
    """These are read off the coefficients."""
    x, n = QQX.gen(), source.degree()
    if target.degree() != n:
        return []
    spend(n**3 * max(p[n - 1].height().nbits() for p in (source, target)) / 4000)
    first, second = (-p[n - 1] / n for p in (source, target))
    p, q = source(x + first), target(x + second)
    size = abs(q[0] / p[0])
    slopes = [size.nth_root(n), -size.nth_root(n)] if size.is_nth_power(n) else []
    return [u * (x - first) + second for u in slopes if q(u * x) == u**n * p]


@lru_cache(maxsize=256)
def polynomial_maps(source: Polynomial, target: Polynomial) -> list[Polynomial]:
    """All the maps, by factoring over a number field."""
    if source.degree() % target.degree():
        return []
    spend(10 * source.degree() ** 3 * target.degree())
    field = pari_polynomial(integral_polynomial(source), "y")
    scaled = source.denominator() * QQX.gen()
    roots = field.nfroots(pari_polynomial(target, "x"))
    return [from_pari(root)(scaled) for root in roots]


def in_terms_of(root: Root, others: list[Root], maps: Maps) -> tuple[Root, Polynomial]:
    for other in others:
        for image in maps(other.polynomial, root.polynomial):
            if image == QQX.gen() and root is not other:
                continue
            if root.is_in(lambda p, f=image, z=other: ComplexBallField(p)["x"](f)(z.ball(p))):  # type: ignore[misc]
                return other, image
    return root, QQX.gen()


@lru_cache(maxsize=64)
def _images(roots: frozenset[Root], maps: Maps) -> dict[Root, tuple[Root, Polynomial]] | None:
    kept: list[Root] = []
    images: dict[Root, tuple[Root, Polynomial]] = {}
    for root in sorted(roots, key=lambda root: (-root.degree, root.serial_number)):
        images[root] = in_terms_of(root, kept, maps)
        if images[root][0] is root:
            kept.append(root)
    return images if len(kept) < len(images) else None


def in_fewer_roots(formula: Formula, maps: Maps) -> Formula:
    """An equal formula, or the same object if these maps relate none of its roots."""
    if (images := _images(formula.roots, maps)) is None:
        return formula
    return formula.with_leaves(lambda root, f: value_at(images[root][0], f(images[root][1])))
