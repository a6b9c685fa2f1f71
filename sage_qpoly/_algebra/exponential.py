"""
Exponentials, logarithms and real powers of quaternions and dual quaternions.

For `q = w + v` and a number `t` with `t^2 = v^2`, the value `f(q)` is the mean of `f(w \\pm t)` plus `v`
times their difference quotient. Near a real `q` that cancels, so it is found in balls, at a rising precision.
"""

from collections.abc import Callable, Sequence
from itertools import islice
from math import factorial, prod
from numbers import Rational, Real
from typing import NamedTuple

from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.integer_ring import ZZ
from sage.rings.real_arb import RealBall, RealBallField
from sage.rings.real_double import RDF
from sage.structure.element import Element

from .. import _abc
from .._kernels import Poly
from .._numbers.algebraic.isolation import precisions
from .._numbers.fields.conversion import field_of, supported_field
from .._numbers.fields.inexact_field import UNDERFLOW_BITS, InexactField, is_enclosure
from .._numbers.fields.scalars import check_finite, float_parts, rational
from .._types import AlgebraElement, Input, Number, Ring
from .arithmetic.duals import Dual, plain
from .domain import Domain
from .domains import domain_of, domain_over, exact_values
from .elements import in_one_algebra

# The angle of a larger exponent would need more than a million bits.
_MAX_DOUBLINGS = 14


class Function(NamedTuple):
    name: str
    derivative: Callable[[ComplexBall, int], ComplexBall]
    has_cut: bool = True
    """Along the real numbers up to 0."""


EXP = Function("the exponential", lambda z, n: z.exp(), False)
LOG = Function("the logarithm", lambda z, n: -factorial(n - 1) / (-z) ** n if n else z.log())


def _real_ball(value: Input, precision: int) -> RealBall:
    exact = value if isinstance(value, Element) and float_parts(value) is None else rational(value, "binary")
    return RealBallField(precision)(exact)


def as_exponent(value: Input) -> Input:
    """An integer or a fraction of another library becomes Sage's."""
    return (
        rational(value, None)
        if isinstance(value, Rational) and not isinstance(value, (int, Element))
        else value
    )


def power_function(exponent: Input) -> Function:
    check_finite(exponent)
    try:
        is_wide = isinstance(exponent, Element) and is_enclosure(exponent.parent())
        is_number = (
            isinstance(exponent, (Element, Real)) and not is_wide and _real_ball(exponent, 53).is_finite()
        )
    except (TypeError, ValueError):
        is_number = False
    if not is_number:
        raise TypeError(f"the exponent must be an exact real number or a float, not {exponent!r}")

    def derivative(z: ComplexBall, n: int) -> ComplexBall:
        r = _real_ball(exponent, z.parent().precision())
        return prod((r - m for m in range(n)), start=z ** (r - n))

    return Function("a real power", derivative)


def _values(
    function: Function, signs: list[RealBall], parts: list[list[RealBall]], kind: int
) -> list[RealBall]:
    """``signs`` are the squares of the units, and ``kind`` is the sign of the square of the pure part."""
    field, (w, *v), (dual_w, *dual_v) = ComplexBallField(signs[0].parent().precision()), *parts
    square, mixed = (w.parent().sum(s * a * b for s, a, b in zip(signs, v, other)) for other in (v, dual_v))
    if not square.contains_zero():
        t = field((kind * square).sqrt()) * (1 if kind > 0 else field(0, 1))
        f, g, df, dg = (function.derivative(z, n) for n in (0, 1) for z in (w + t, w - t))
        df, dg, slope = df * (dual_w + mixed / t), dg * (dual_w - mixed / t), (f - g) / (2 * t)
        mean, dual_mean, dual_slope = (f + g) / 2, (df + dg) / 2, ((df - dg) / 2 - slope * mixed / t) / t
    else:
        # Each is a mean of a derivative between w - t and w + t.
        disc = field(w).add_error(square.above_abs().sqrt().upper()) if not square.is_zero() else field(w)
        mean, slope, second, third = (function.derivative(disc, n) for n in range(4))
        dual_mean, dual_slope = slope * dual_w + second * mixed, second * dual_w + third * mixed / 3
    primal = [slope * c for c in v]
    if function.has_cut and square.contains_zero() and not disc.real() > 0:
        # Every pure unit would do for a negative number. Balls about one hold all those values.
        is_real = all(c.is_zero() for c in v)
        primal[0] = field(mean.imag() / (-signs[0]).sqrt() if is_real else w.parent()("nan"))
    dual = (slope * c + dual_slope * own for own, c in zip(v, dual_v))
    return [z.real() for z in (mean, *primal, dual_mean, *dual)]


def _kind(function: Function, domain: Domain, q: Poly) -> int:
    """The sign of the square of the pure part, for an element at which the function has a principal value."""
    field, w = domain.field, domain.real_number(q)
    v = q - domain.scalar(w)
    kind = field.sign(domain.real_number(v * v))
    if function.has_cut and kind >= 0:
        is_positive = field.sign(w) > 0 and field.sign(domain.real_number(q * q.conjugate())) > 0
        if not (is_positive or (q and not v and field.sign(domain.table[0]) < 0)):
            raise ValueError(
                f"{function.name} is not defined at an element with a real eigenvalue that is at most 0"
            )
    return kind


def _result_field(domain: Domain, name: str, ring: Ring | None) -> InexactField:
    source = domain.field
    source.require_embedding(name)
    if not source.is_real:
        raise TypeError(f"{name} needs real coordinates, not those of the {source.ring}")
    field = supported_field(ring) if ring is not None else field_of(RDF) if source.is_exact else source
    if not isinstance(field, InexactField):
        raise TypeError(f"the ring must be a field of real floats, balls or intervals, not {ring}")
    return field


def applied(function: Function, domain: Domain, pair: Dual, ring: Ring | None) -> tuple[Domain, Dual]:
    """The value, after its domain. Floats stand for their exact values."""
    source, field = domain.field, _result_field(domain, function.name, ring)
    kind = _kind(function, *exact_values(domain, pair.primal))
    if source.is_exact and not kind and pair.primal == (w := domain.scalar(domain.real_number(pair.primal))):
        pair = Dual(w, pair.dual)  # The ball of a zero that does not show would have a radius.
    (a, b, _), rows = domain.table, [next(iter(domain.terms(f)), [source.numbers.zero()] * 4) for f in pair]
    is_wide = isinstance(source, InexactField) and any(source.has_radius(c) for row in rows for c in row)
    if is_wide and field.is_float:
        raise TypeError(
            f"balls with a radius have no one value in the {field.ring}; use change_field on them first"
        )

    def balls(numbers: Sequence[Number], precision: int) -> list[RealBall]:
        exact = (source.formula(c).ball(precision).real() if source.is_exact else c for c in numbers)
        return [_real_ball(c, precision) for c in exact]

    for precision in islice(precisions(2 * field.ring.precision() + 64), _MAX_DOUBLINGS):
        signs, *parts = (balls(row, precision) for row in ([a, b, -a * b], *rows))
        values = _values(function, signs, parts, kind)
        if is_wide and any(z.is_NaN() or not z.is_finite() for z in values):
            raise ValueError(f"for {function.name}, these balls are too wide")
        # No precision proves a zero, so a coordinate that is so small beside the others is taken for one.
        negligible = max(1, *(z.below_abs().lower() for z in values)) * ZZ(2) ** -(
            field.ring.precision() + UNDERFLOW_BITS
        )
        if is_wide or all(field.can_round(z) or z.above_abs().upper() < negligible for z in values):
            numbers, target = list(map(field.from_ball, values)), domain_over(domain, field)
            if field.is_float and any(c.is_infinity() for c in numbers):
                break
            return target, Dual(*(target.from_coordinates(numbers[n : n + 4]) for n in (0, 4)))
    raise OverflowError(f"{function.name} of this element is beyond the range of the {field.ring}")


def _quaternion(q: Input) -> AlgebraElement:
    if isinstance(q, _abc.Dual):
        raise TypeError("for a dual quaternion h, use h.exp(), h.log() or h**r")
    return in_one_algebra(q)[0]


def _of_quaternion(function: Function, q: Input, ring: Ring | None) -> AlgebraElement:
    q = _quaternion(q)
    domain = domain_of(q.parent())
    domain.require_quaternions(function.name)
    target, (value, _) = applied(function, domain, plain(domain, domain.constant(q)), ring)
    return target.element(value)


def quaternion_exp(q: Input, ring: Ring | None = None) -> AlgebraElement:
    """
    Return `e^q`, for a quaternion or a split quaternion with real coordinates.

    The result lies over ``ring``, a field of floats, balls or intervals. By default that is the field of `q`,
    or ``RDF`` if that is exact. Each coordinate is accurate in itself, however small the angle is.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H.<i,j,k> = Quaternions()
        sage: quaternion_exp(j/10^20), quaternion_exp(SplitQuaternions().gen(1), RealField(20))
        (1.0 + 1e-20*j, 1.5431 + 1.1752*j)
    """
    return _of_quaternion(EXP, q, ring)


def quaternion_log(q: Input, ring: Ring | None = None) -> AlgebraElement:
    """
    Return the principal logarithm, whose pure part is at most `\\pi` long. For ``ring``, see
    :func:`quaternion_exp`.

    That of a negative number is taken along `i`. Any other element with a real eigenvalue that is 0 or
    negative, as a split algebra has them, is refused.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H.<i,j,k> = Quaternions()
        sage: quaternion_log(k), quaternion_log(-1)
        (1.5707963267948966*k, 3.141592653589793*i)
    """
    return _of_quaternion(LOG, q, ring)


def quaternion_power(q: Input, r: Input, ring: Ring | None = None) -> AlgebraElement:
    """
    Return `q^r = e^{r \\log q}` for a real ``r``. For ``ring``, see :func:`quaternion_exp`.

    The path ``p*quaternion_power(~p*q, r)`` leads from `p` to `q` at a constant speed, and is known as slerp.
    If the real part of ``~p*q`` is negative, then `-q` gives the same rotation by a shorter path.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H.<i,j,k> = Quaternions()
        sage: quaternion_power(2*k, 1/2), quaternion_power(k, 1/3)
        (1.0 + k, 0.8660254037844386 + 0.5*k)
    """
    function, q = power_function(r := as_exponent(r)), _quaternion(q)
    if r in ZZ and q.reduced_norm() != 0:
        function = function._replace(has_cut=False)
    elif not any(q) and r >= 0:
        return int(bool(r == 0)) * quaternion_exp(q, ring)
    return _of_quaternion(function, q, ring)
