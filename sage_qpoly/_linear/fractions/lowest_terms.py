"""Cancelling, and common denominators."""

from collections.abc import Iterable

from ..._algebra.arithmetic.division import inverse, leading_coefficient, quotient_by_central
from ..._algebra.arithmetic.ratios import Ratio, whole
from ..._algebra.domain import Domain
from ..._algebra.word_domain import WordDomain
from ..._kernels import Poly, are_evidently_coprime
from ..._pari import require_pari_over
from ..forms.euclid import right_gcd


def gcd(scalars: Domain, f: Poly, g: Poly) -> Poly:
    """Monic. The engine finds a number field for formulas, and takes words as they are. Else Sage is best."""
    if scalars.field.is_rational and f and g and are_evidently_coprime(f, [g]):
        return scalars.one
    if scalars.field.is_lazy or isinstance(scalars, WordDomain):
        return right_gcd(scalars, f, g)
    require_pari_over(scalars.field.ring, "a common divisor")
    return scalars.central(scalars.polynomial(f).gcd(scalars.polynomial(g)).monic())


def lowest_terms(domain: Domain, ratio: Ratio) -> Ratio:
    """The denominator becomes monic, and prime to the central factor of the numerator."""
    scalars, (f, c) = domain.scalars, ratio
    if not f:
        return whole(domain, f)
    common = c
    for component in filter(None, domain.components(f)):
        common = gcd(scalars, common, component) if common.degree > 0 else common
    divisor = (common if common.degree > 0 else scalars.one) * leading_coefficient(c)
    if divisor == scalars.one:
        return ratio
    lower = quotient_by_central(scalars, c, divisor)
    # The 1 is put there, because a formula would hide it.
    degree = c.degree - divisor.degree
    return Ratio(quotient_by_central(domain, f, divisor), lower.slice(0, degree) + scalars.one.shift(degree))


def over_one_denominator(domain: Domain, numerators: list[Poly], c: Poly) -> list[Ratio]:
    """In lowest terms. As a rule nothing cancels, which one common divisor modulo a prime shows for all."""
    if domain.field.is_rational and c.degree > 0:
        parts = [f if domain.is_scalar else next(filter(None, domain.components(f))) for f in numerators if f]
        if parts and are_evidently_coprime(c, parts):
            unit = inverse(domain.scalars, leading_coefficient(c))
            scale, monic, zero = domain.embed(unit), c * unit, whole(domain, domain.zero)
            return [Ratio(f * scale, monic) if f else zero for f in numerators]
    return [lowest_terms(domain, Ratio(f, c)) for f in numerators]


def least_multiple(scalars: Domain, denominators: Iterable[Poly]) -> Poly:
    multiple = scalars.one
    for c in denominators:
        if c.degree > 0 and c != multiple:
            multiple *= quotient_by_central(scalars, c, gcd(scalars, multiple, c)) if multiple.degree else c
    return multiple


def numerator_over(domain: Domain, ratio: Ratio, multiple: Poly) -> Poly:
    """For a multiple of the denominator."""
    f, c = ratio
    return f if not f or c == multiple else f * domain.embed(quotient_by_central(domain.scalars, multiple, c))
