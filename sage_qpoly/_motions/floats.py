"""
The exact motion that floats stand for.

Rounding breaks every equation: the Study condition, and the vanishing that makes a joint prismatic. Here the
floats are rationals already, and ``bits`` is the precision that they had.
"""

from math import prod

from sage.rings.complex_mpfr import ComplexField
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField

from .._algebra.arithmetic.central import central_factor, is_squarefree
from .._algebra.arithmetic.division import norm, quo_rem
from .._algebra.arithmetic.duals import Dual, study_form
from .._algebra.domain import Domain
from .._kernels import Poly
from .._numbers.fields.scalars import rational
from .._types import Number, RationalPolynomial

# So many bits may be noise where a sum should vanish.
_NOISE_BITS = 16
NEARLY_SPECIAL = (
    "within rounding the primal part has a real factor that is no simple root, and then the factors hang on "
    "the exact values; give those, or use change_field(QQ, rationalize=True) and study_projection()"
)


def _sizes(domain: Domain, f: Poly) -> RationalPolynomial:
    return domain.field.polynomials([max(map(abs, q)) for q in domain.terms(f)])


def largest(domain: Domain, *parts: Poly) -> Number:
    return max((c for f in parts for c in _sizes(domain, f)), default=QQ.zero())


def pairing_is_noise(domain: Domain, first: Dual, second: Dual, bits: int) -> bool:
    """Whether each coefficient of the Study form has cancelled in half of its digits."""
    (p, q), (r, s) = ([_sizes(domain, part) for part in f] for f in (first, second))
    # A dual part that should be 0 is noise, on the scale of the lengths that were involved.
    length = max(1, *(largest(domain, f.dual) / largest(domain, f.primal) for f in (first, second)))
    bounds = (p * s + q * r) / 2 ** (bits // 2) + p * r * length / 2 ** (bits - _NOISE_BITS)
    return all(
        abs(c) <= bounds[n] for n, c in enumerate(domain.polynomial(study_form(domain, first, second)))
    )


def is_typed(domain: Domain, f: Dual, bits: int) -> bool:
    """Whether these decimals are short, and exactly a motion."""
    numbers = (c for part in f for q in domain.terms(part) for c in q)
    return all(c.height().nbits() <= 3 * bits // 4 for c in numbers) and not study_form(domain, f, f)


def with_real_roots(domain: Domain, primal: Poly, bits: int) -> Poly:
    """Each real root that it has within rounding becomes exact. Any other such real factor is refused."""
    field, sizes = domain.field, _sizes(domain, primal)
    roots: list[Number] = []
    components = list(map(domain.polynomial, domain.components(primal)))
    for root in field.all_roots(domain.polynomial(norm(domain, primal))):
        z = ComplexField(2 * bits)(root.ball(4 * bits).mid())
        if z.imag() >= 0 and max(abs(f(z)) for f in components) <= sizes(abs(z)) / 2 ** (bits - _NOISE_BITS):
            is_apart = all(abs(z - a) > abs(z) / 2 ** (bits // 4) for a in roots)
            if z.imag() > abs(z) / 2 ** (bits - _NOISE_BITS) or not is_apart:
                raise ValueError(NEARLY_SPECIAL)
            roots.append(rational(RealField(bits)(z.real()), True))
    real_factor = domain.central(
        prod((field.polynomials([-a, 1]) for a in roots), start=field.polynomials.one())
    )
    primal -= quo_rem(domain, primal, real_factor)[1]
    if not is_squarefree(central_factor(domain, primal)):
        raise ValueError(NEARLY_SPECIAL)
    return primal
