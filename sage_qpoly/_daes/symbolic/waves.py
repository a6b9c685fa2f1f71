"""
Sums of products of polynomials, exponentials, sines and cosines.

We call such a product a wave. The derivative of a sum of waves is again one.
"""

from collections.abc import Callable
from functools import reduce
from itertools import product
from typing import NamedTuple, cast

from sage.rings.complex_arb import ComplexBall, ComplexBallField

from ..._types import Expression
from .balls import ball_of
from .terms import Verbatim, as_rational, factors, multiplied_out, operator_name, slope, summands


class Wave(NamedTuple):
    """`weight\\, t^{power} e^{exponent} \\cos(angle - quarters \\cdot \\pi/2)``, with linear arguments."""

    weight: Expression
    power: int
    exponent: Expression
    angle: Expression
    quarters: int = 0

    def cosine(self, more_quarters: int = 0) -> Expression:
        turns = (self.quarters + more_quarters) % 4
        return (self.angle.sin() if turns % 2 else self.angle.cos()) * (1 if turns < 2 else -1)

    def exponentials(self) -> list["Wave"]:
        """The same as a sum of complex waves without an angle."""
        SR = self.angle.parent()
        return [
            Wave(self.weight / 2 / unit**self.quarters, self.power, self.exponent + unit * self.angle, SR(0))
            for unit in (SR(-1).sqrt(), -SR(-1).sqrt())
        ]


def _product(first: list[Wave], second: list[Wave]) -> list[Wave]:
    waves: dict[tuple[object, ...], Wave] = {}
    for p, q, sign in product(first, second, (1, -1)):
        # A factor without an angle comes second, so that the two halves are one wave.
        p, q = (q, p) if p.angle.is_trivial_zero() and not p.quarters else (p, q)
        wave = Wave(
            p.weight * q.weight / 2,
            p.power + q.power,
            (p.exponent + q.exponent).expand(),
            (p.angle + sign * q.angle).expand(),
            (p.quarters + sign * q.quarters) % 4,
        )
        key = wave.power, Verbatim(wave.exponent), Verbatim(wave.angle), wave.quarters
        waves[key] = wave._replace(weight=wave.weight + waves[key].weight) if key in waves else wave
    return list(waves.values())


def _factor_as_waves(factor: Expression, t: Expression) -> list[Wave] | None:
    zero, one, name = t.parent().zero(), t.parent().one(), operator_name(factor)
    if not factor.has(t):
        return [Wave(factor, 0, zero, zero)]
    if factor.is_symbol():
        return [Wave(one, 1, zero, zero)]
    argument = factor.operands()[-1]
    if name == "pow":
        base, count = factor.operands()[0], as_rational(argument)
        if not base.has(t):
            is_wave = slope(argument, t) is not None and not base.is_trivial_zero()
            return [Wave(one, 0, argument * base.log(), zero)] if is_wave else None
        waves = _factor_as_waves(base, t)
        if waves is None or count is None or count < 0 or count.denominator() > 1:
            return None
        return reduce(_product, [waves] * int(count))
    if name not in ("exp", "cos", "sin", "cosh", "sinh") or slope(argument, t) is None:
        return None
    if name in ("cos", "sin"):
        return [Wave(one, 0, zero, argument, int(name == "sin"))]
    weights = {"exp": [one], "cosh": [one / 2, one / 2], "sinh": [one / 2, -one / 2]}[name]
    return [Wave(weight, 0, sign * argument, zero) for weight, sign in zip(weights, (1, -1))]


def as_waves(term: Expression, t: Expression) -> list[Wave] | None:
    """A product as a sum of waves, if it is one."""
    parts = [_factor_as_waves(factor, t) for factor in factors(term)]
    return None if any(part is None for part in parts) else reduce(_product, parts)  # type: ignore[arg-type]


def ball_antiderivative(
    integrand: Expression, s: Expression, field: ComplexBallField
) -> Callable[[ComplexBall], ComplexBall] | None:
    """That of a sum of waves, at real balls. ``None`` for another function, or a rate that may be 0."""
    terms = [as_waves(term, s) for term in summands(multiplied_out(integrand))]
    if any(waves is None for waves in terms):
        return None
    i, parts = field(0, 1), []
    for wave in (wave for waves in terms for wave in waves or ()):
        linear = [(cast(Expression, slope(u, s)), u.subs({s: 0})) for u in (wave.exponent, wave.angle)]
        weight, a, b, c, d = (ball_of(u, field) for u in (wave.weight, *linear[0], *linear[1]))
        # A real wave is the real part of either of its two halves.
        is_real = all(z.is_real() for z in (weight, a, b, c, d))
        for unit in [i] if is_real else [i, -i]:
            rate, k = a + unit * c, wave.power
            scale = weight * (b + unit * d).exp() / unit**wave.quarters / (1 if is_real else 2)
            if rate.is_zero():
                coefficients = [scale / (k + 1), *[field.zero()] * (k + 1)]
            elif rate.contains_zero():
                return None
            else:
                coefficients = [scale / rate]
                for n in range(k, 0, -1):
                    coefficients.append(-coefficients[-1] * n / rate)
            parts.append((rate, coefficients, is_real))

    def antiderivative(x: ComplexBall) -> ComplexBall:
        total = field.zero()
        for rate, coefficients, is_real in parts:
            value = reduce(lambda p, c: p * x + c, coefficients) * (rate * x).exp()
            total += field(value.real()) if is_real else value
        return total

    return antiderivative
