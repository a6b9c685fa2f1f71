"""Division with remainder, through the centre."""

from math import frexp
from typing import Any, cast

from sage.rings.real_double import RDF

from ..._kernels import Poly
from ..domain import Domain
from ..printing import entry_text

# Above this length, of both quotient and divisor, halving the quotient beats classical division.
# `python -m benchmarks.cutoffs` times both sides.
CLASSICAL_QUOTIENT_LENGTH = 50
_SAFE_EXPONENT = 200
FRACTIONS_ADVICE = "for fractions use R.fraction_field() or RationalMatrix"


def adjugate(domain: Domain, g: Poly) -> Poly:
    """A polynomial whose product with ``g``, on either side, is central."""
    if domain.is_scalar:
        return domain.one
    if domain.is_quaternion:
        return g.conjugate()
    mirror = g.negate(0b1010)
    return mirror * (g * mirror).negate(0b1100)


def norm(domain: Domain, g: Poly) -> Poly:
    """That central product. For a quaternion polynomial it is the reduced norm."""
    return domain.real_part(g * adjugate(domain, g))


def leading_coefficient(f: Poly) -> Poly:
    return f.coefficient(f.degree)


def quotient_by_central(domain: Domain, f: Poly, g: Poly) -> Poly:
    length = f.degree - g.degree + 1
    if length <= 0:
        return domain.zero
    ignored = max(g.degree + 1 - length, 0)
    f, g = f.shift(-ignored), g.shift(-ignored)
    if g.degree < CLASSICAL_QUOTIENT_LENGTH:
        return domain.central_quotient(f, g)
    half = length // 2
    high = quotient_by_central(domain, f.shift(-half), g)
    return high.shift(half) + quotient_by_central(domain, f - (high * domain.embed(g)).shift(half), g)


def quotient(domain: Domain, f: Poly, g: Poly, side: str = "right") -> Poly:
    """The polynomial part of `f g^{-1}` on the right, or of `g^{-1} f` on the left."""
    if not g:
        raise ZeroDivisionError("division by zero")
    if norm(domain, leading_coefficient(g)):
        # The lower terms cannot reach the quotient.
        ignored = max(2 * g.degree - f.degree, 0)
        if ignored > g.degree:
            return domain.zero
        f, g = f.shift(-ignored), g.shift(-ignored)
        if not domain.divides_through_centre:
            return cast(Any, f).quotient(g, inverse(domain, leading_coefficient(g)), side)
    if domain.is_central(g):
        return quotient_by_central(domain, f, domain.real_part(g))
    cofactor, divisor = adjugate(domain, g), norm(domain, g)
    if not divisor:
        raise ZeroDivisionError("division by a polynomial of norm zero, which is a zero divisor")
    return quotient_by_central(domain, f * cofactor if side == "right" else cofactor * f, divisor)


def quo_rem(domain: Domain, f: Poly, g: Poly, side: str = "right") -> tuple[Poly, Poly]:
    """`f = qg + r` on the right, or `f = gq + r` on the left."""
    q = quotient(domain, f, g, side)
    # The terms from the degree of g on cancel.
    low_q, low_g = q.slice(0, g.degree), g.slice(0, g.degree)
    product = low_q * low_g if side == "right" else low_g * low_q
    return q, f.slice(0, g.degree) - product.slice(0, g.degree)


def is_unit(domain: Domain, f: Poly) -> bool:
    return norm(domain, f).degree == 0


def inverse(domain: Domain, f: Poly) -> Poly:
    if domain.field.ring is RDF and f.degree == 0:
        # The norm of a double can leave the doubles, though the inverse does not.
        exponent = frexp(max(map(abs, domain.terms(f)[0])))[1]
        if abs(exponent) > _SAFE_EXPONENT:
            scale = domain.scalar(RDF(2) ** (-exponent // 2))
            return inverse(domain, f * scale) * scale
    divisor = norm(domain, f)
    if divisor.degree > 0:
        raise ArithmeticError(
            f"the polynomial has no inverse, because its norm is not constant; {FRACTIONS_ADVICE}"
            + ", after change_field(QQ, rationalize=True)" * (not domain.field.is_exact)
        )
    if not divisor:
        raise ZeroDivisionError(
            f"{entry_text(domain.coordinates(f), domain.names)} has no inverse: its norm is zero"
        )
    return domain.central_quotient(adjugate(domain, f), divisor)


def monic(domain: Domain, f: Poly, side: str = "right") -> Poly:
    """The monic polynomial that divides ``f`` on this side and has its degree; 0 for 0."""
    if not f:
        return f
    # The 1 is put there, because rounding would miss it and a formula would hide it.
    unit, lower = inverse(domain, leading_coefficient(f)), f.slice(0, f.degree)
    return (unit * lower if side == "right" else lower * unit) + domain.one.shift(f.degree)
