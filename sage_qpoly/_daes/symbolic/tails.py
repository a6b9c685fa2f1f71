"""
Enclosures of an integral from 0 to a tiny positive end, where the integrand has no value at 0.

Each part of the integrand is bounded by a power of the variable times a ball.
"""

from functools import reduce
from math import factorial
from typing import NamedTuple

from sage.rings.complex_arb import ComplexBall
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ..._types import Expression
from .ball_functions import Mode, NoEnclosure, is_finite
from .balls import Integrator, Program
from .identities import is_zero
from .terms import as_rational, multiplied_out, operator_name, replaced, with_operands

# A logarithm counts as a pole of this order.
_LOGARITHM = QQ.one() / 64
# A zero of a higher order counts as one of this order, which only weakens the bound.
_MAX_ORDER = 12


class _Bound(NamedTuple):
    """The values at `s` lie in `s^{order} \\cdot factor`."""

    order: Rational
    factor: ComplexBall

    def times(self, other: "_Bound") -> "_Bound":
        return _Bound(self.order + other.order, self.factor * other.factor)


class Tail:
    def __init__(self, s: Expression, end: ComplexBall, inner: Integrator) -> None:
        self._s, self._end, self._field, self._inner = s, end, end.parent(), inner

    def integral(self, integrand: Expression) -> ComplexBall:
        """It is not finite if no bound is found."""
        try:
            order, factor = self._bound(integrand)
        except NoEnclosure:
            return self._field("nan")
        return factor * self._end ** (order + 1) / (order + 1) if order > -1 else self._field("nan")

    def _up_to(self, end: ComplexBall) -> ComplexBall:
        return self._field(end.real().union(0))

    def _on(self, expression: Expression, ball: ComplexBall, mode: Mode = Mode.RANGE) -> ComplexBall:
        return Program([expression], self._s, self._field, mode, self._inner)([ball])[0][0]

    def _lowered(self, bound: _Bound, order: Rational) -> ComplexBall:
        """The factor for an order that is no higher."""
        return bound.factor * (1 if bound.order == order else self._up_to(self._end ** (bound.order - order)))

    def _sum(self, bounds: list[_Bound]) -> _Bound:
        order = min(bound.order for bound in bounds)
        return _Bound(order, sum((self._lowered(bound, order) for bound in bounds), self._field.zero()))

    def _taylor(self, expression: Expression) -> _Bound | None:
        """The remainder after the derivatives that vanish at 0, if the function is analytic."""
        order, span = 0, self._up_to(self._end)
        if not is_finite(self._on(expression, span, Mode.ANALYTIC)):
            return None
        try:
            while order < _MAX_ORDER and is_zero(replaced(expression, {self._s: 0})):
                order, expression = order + 1, expression.diff(self._s)
        except (ArithmeticError, RuntimeError, ValueError):
            return None
        return _Bound(QQ(order), self._on(expression, span) / factorial(order))

    def _logarithm(self, argument: Expression) -> _Bound:
        """`s^a |\\log s| < 1/a` for `s < 1`."""
        order, factor = self._bound(argument)
        pole = _Bound(-_LOGARITHM, -order * self._up_to(self._field(1 / _LOGARITHM)))
        return self._sum([pole, _Bound(QQ.zero(), self._on(self._s.log(), factor))])

    def _composed(self, function: Expression, argument: _Bound) -> _Bound:
        name, (order, factor) = operator_name(function), argument
        if order >= 0:
            return _Bound(QQ.zero(), self._on(function, self._lowered(argument, QQ.zero())))
        if factor.is_real() and (
            name in ("sin", "cos", "tanh", "arctan") or (name == "exp" and factor.real() < 0)
        ):
            return _Bound(QQ.zero(), self._field(self._field(-2).real().union(2)))
        raise NoEnclosure

    def _bound(self, expression: Expression) -> _Bound:
        s, name, operands = self._s, operator_name(expression), expression.operands()
        values = self._on(expression, self._up_to(self._end))
        if not (values.contains_zero() and expression.has(s)):
            return _Bound(QQ.zero(), values)
        if name == "mul_vararg":
            return reduce(_Bound.times, map(self._bound, operands))
        if name == "abs" or (name == "pow" and as_rational(operands[1]) is not None):
            order, factor = self._bound(operands[0])
            exponent = QQ.one() if name == "abs" else as_rational(operands[1])
            return _Bound(order * exponent, self._on(with_operands(expression, [s, *operands[1:]]), factor))
        if (bound := self._taylor(expression)) is not None:
            return bound
        if name == "add_vararg":
            bound = self._sum(list(map(self._bound, operands)))
            # The poles of the terms may cancel.
            pole = max(0, (-bound.order).ceil())
            better = self._taylor(multiplied_out(expression * s**pole)) if pole else None
            return bound if better is None else _Bound(better.order - pole, better.factor)
        if is_finite(values):
            return _Bound(QQ.zero(), values)
        if name == "log":
            return self._logarithm(operands[0])
        if name == "pow":
            return self._composed(s.exp(), self._logarithm(operands[0]).times(self._bound(operands[1])))
        if len(operands) != 1:
            raise NoEnclosure
        return self._composed(with_operands(expression, [s]), self._bound(operands[0]))
