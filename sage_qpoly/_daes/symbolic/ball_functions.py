"""Functions on complex balls: at a point, on the whole ball, or only where they are analytic."""

import operator
from collections.abc import Callable
from enum import Enum
from functools import partial, reduce

from sage.rings.complex_arb import ComplexBall
from sage.rings.real_mpfr import RealNumber

from ..._types import Expression
from .terms import as_rational, is_real, is_switch, operator_name

Step = Callable[..., ComplexBall]
Test = Callable[[ComplexBall], bool]


class Mode(Enum):
    # The ball stands for one point, at which impulses count as 0.
    POINT = 0
    # The result holds the values on the whole ball.
    RANGE = 1
    # The same, but the result is not finite unless the function is analytic there.
    ANALYTIC = 2


class NoEnclosure(Exception):
    """A function has no bounds on a ball. While compiling, the argument is that part of the expression."""


# Each has a method of its name on balls.
_MEROMORPHIC = (
    *("exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch"),
    *("erf", "erfc", "gamma", "airy_ai", "airy_bi", "airy_ai_prime", "airy_bi_prime"),
    *("erfi", "zeta"),
)
_WITH_CUTS = ("arctan", "arcsin", "arccos", "arcsinh", "arccosh", "arctanh")
# Each is constant between its jumps, and monotonic.
STAIRS: dict[str, Callable[[RealNumber], int]] = {
    "heaviside": lambda x: int(x >= 0),
    "unit_step": lambda x: int(x >= 0),
    "sgn": lambda x: int(x.sign()),
    "floor": lambda x: int(x.floor()),
    "ceil": lambda x: int(x.ceil()),
}
JUMPS = (*STAIRS, "frac")


def is_finite(z: ComplexBall) -> bool:
    return bool(z.above_abs().is_finite())


def unknown(z: ComplexBall) -> ComplexBall:
    return z.parent()("nan", "nan")


def stair(mode: Mode, name: str, z: ComplexBall) -> ComplexBall:
    field, x = z.parent(), z.real()
    if mode is Mode.RANGE and not z.imag().contains_zero():
        raise NoEnclosure
    if not x.is_finite() or (mode is Mode.POINT and not z.imag().contains_zero()):
        return unknown(z)
    low, high = map(STAIRS[name], x.endpoints())
    if low == high:
        return field(low)
    return unknown(z) if mode is Mode.ANALYTIC else field(field(low).real().union(field(high).real()))


def _absolute(mode: Mode, is_evidently_real: bool, z: ComplexBall) -> ComplexBall:
    """Off the axis, `|u|` continues as the root of `u(z) \\overline{u(\\bar z)}`."""
    if mode is not Mode.ANALYTIC:
        return z.parent()(z.abs())
    if not is_evidently_real:
        return (z * z.conjugate()).sqrt(analytic=True)
    return unknown(z) if z.real().contains_zero() else z if z.real() > 0 else -z


def _extreme(mode: Mode, sign: int, *values: ComplexBall) -> ComplexBall:
    def larger(p: ComplexBall, q: ComplexBall) -> ComplexBall:
        return q + (p - q) * stair(mode, "unit_step", sign * (p - q))

    return reduce(larger, values)


def logarithm(mode: Mode, stays_real: Test, z: ComplexBall, point: ComplexBall) -> ComplexBall:
    """A negative argument runs along the cut, where the value from above continues downwards."""
    if mode is Mode.ANALYTIC and z.real() < 0 and stays_real(point):
        return (-z).log() + z.parent()(0, z.parent().pi().real())
    return z.log(analytic=mode is Mode.ANALYTIC)


def power(
    mode: Mode, stays_real: Test, base: ComplexBall, exponent: ComplexBall, point: ComplexBall
) -> ComplexBall:
    if mode is not Mode.ANALYTIC and base.contains_zero() and exponent.real() > 0 and exponent.is_real():
        return base.parent()(0).add_error(base.parent()(base.above_abs()).pow(exponent).above_abs().upper())
    if base.real() < 0:
        return (exponent * logarithm(mode, stays_real, base, point)).exp()
    return base.pow(exponent, analytic=mode is Mode.ANALYTIC)


def _inverse_function(mode: Mode, name: str, z: ComplexBall) -> ComplexBall:
    """Sage's own option ``analytic`` misses the branch point of ``arccosh``."""
    along, across = (z.imag(), z.real()) if name in ("arctan", "arcsinh") else (z.real(), z.imag())
    is_clear = not across.contains_zero() or (along > 1 if name == "arccosh" else abs(along) < 1)
    if mode is Mode.ANALYTIC and not is_clear:
        return unknown(z)
    if name == "arcsinh" and abs(across) > 1:
        # Arb's own formula cancels here, and so gives no useful bound on a ball.
        sign = 1 if across > 0 else -1
        return sign * (sign * z + (z * z + 1).sqrt()).log()
    return getattr(z, name)()


def _incomplete_gamma(mode: Mode, order: ComplexBall, z: ComplexBall) -> ComplexBall:
    """It has the cut of the logarithm, which Arb does not report."""
    return unknown(z) if mode is Mode.ANALYTIC and not is_finite(z.log(analytic=True)) else order.gamma(z)


def is_stair(expression: Expression) -> bool:
    return operator_name(expression) in STAIRS or is_switch(expression)


def _switched(switches: list[int], *values: ComplexBall) -> ComplexBall:
    """A product that a step switches off may have undefined factors."""
    return (
        values[0].parent().zero()
        if any(values[n].is_zero() for n in switches)
        else reduce(operator.mul, values)
    )


def ball_function(name: str, operands: list[Expression], mode: Mode) -> Step | None:
    """For an operation that needs only the balls of its operands. ``None`` for any other."""
    if name == "mul_vararg":
        return partial(_switched, [n for n, operand in enumerate(operands) if is_stair(operand)])
    if name == "add_vararg":
        return operator.add if len(operands) == 2 else lambda *values: reduce(operator.add, values)
    if name == "pow" and (count := as_rational(operands[1])) is not None and count.denominator() == 1:
        return lambda base, _: base ** count.numerator()
    if name == "gamma" and len(operands) == 2:
        return partial(_incomplete_gamma, mode)
    if name in _MEROMORPHIC and hasattr(ComplexBall, name):
        return getattr(ComplexBall, name)
    if name in ("bessel_J", "bessel_I") and operands[0].is_integer():
        return getattr(ComplexBall, name)
    if name == "psi" and len(operands) == 1:
        return ComplexBall.psi
    if name in _WITH_CUTS and len(operands) == 1:
        return partial(_inverse_function, mode, name)
    if mode is Mode.POINT and name.startswith(("dirac_delta", "floor'", "ceil'", "frac'")):
        return lambda z: z.parent()(int(name == "frac'"))
    if name == "abs":
        return partial(_absolute, mode, is_real(operands[0]))
    # Arb's balls are symmetric about the real line, so these also hold for the continuations.
    off_line = mode is Mode.ANALYTIC
    others: dict[str, Step] = {
        "factorial": lambda z: (z + 1).gamma(),
        "sin_integral": ComplexBall.Si,
        "conjugate": ComplexBall.conjugate,
        "real_part": lambda z: (z + z.conjugate()) / 2 if off_line else z.parent()(z.real()),
        "imag_part": lambda z: (z - z.conjugate()) / z.parent()(0, 2) if off_line else z.parent()(z.imag()),
        "max": partial(_extreme, mode, 1),
        "min": partial(_extreme, mode, -1),
    }
    return others.get(name)
