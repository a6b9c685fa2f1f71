"""Symbolic expressions in one variable, compiled to operations on complex balls."""

import operator
from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import TypeAlias

from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBall

from ..._numbers.algebraic.roots import QQX, all_roots
from ..._numbers.fields.scalars import is_symbolic
from ..._types import Expression
from ..._warnings import UnprovedWarning, warn
from .ball_functions import (
    JUMPS,
    STAIRS,
    Mode,
    NoEnclosure,
    Step,
    Test,
    ball_function,
    is_finite,
    is_stair,
    logarithm,
    power,
    stair,
    unknown,
)
from .identities import is_zero
from .steps import with_steps
from .terms import (
    UNDEFINED,
    Verbatim,
    as_polynomial,
    as_rational,
    height,
    is_real,
    is_root,
    operator_name,
    replaced,
    singular_bases,
)

# An exact real number.
Time: TypeAlias = Rational | Expression
# Given an ``integral_of``, the variable of its limits, and some times, its values at them.
Integrator = Callable[[Expression, Expression, Sequence[Time]], list[ComplexBall]]
_Call = tuple[Step, tuple[int, ...]]
# Past the range of doubles, whose least is 2^-1074.
_NEGLIGIBLE_BITS = 1100
# The places of the variable among the steps of a program: as a ball, and as it was given.
_BALL, _GIVEN = 0, 1


def negligible_bits(longest: int) -> int:
    """How far a value is followed before it is taken for 0, if its input has numbers of this many bits."""
    return _NEGLIGIBLE_BITS + 4 * longest


def warn_of_zero(value: object, ball: ComplexBall | RealBall) -> None:
    bits = -ball.above_abs().upper().log2().ceil()
    warn(f"{value} is 0 to {bits} bits and is taken to be 0, but that is not proved", UnprovedWarning)


def _no_integrals(integral: Expression, t: Expression, times: Sequence[Time]) -> list[ComplexBall]:
    raise ArithmeticError(f"a time or the place of a jump cannot depend on {integral}")


def ball_of(value: Time, field: ComplexBallField) -> ComplexBall:
    if isinstance(value, (Rational, Integer, int)):
        return field(value)
    return Program([value], value.parent().symbol(), field, Mode.POINT, _no_integrals)([ZZ.zero()])[0][0]


def sign_of(value: Time) -> int:
    """That of the real part of a constant. One that only looks like 0 gives 0, with a warning."""
    exact = as_rational(value) if is_symbolic(value) else value
    if exact is not None:
        return int(exact.sign())
    precision, limit = 64, negligible_bits(height([value]))
    while (x := ball_of(value, ComplexBallField(precision)).real()).contains_zero():
        if x.is_zero() or (precision == 64 and is_zero(value)):
            return 0
        if precision > 2 * limit:
            if not x.rad() < 1:
                raise ArithmeticError(f"cannot find the sign of {value}")
            warn_of_zero(value, x)
            return 0
        precision *= 4
    return 1 if x > 0 else -1


def _stair_at(name: str, argument: Expression, t: Expression, z: ComplexBall, time: Time) -> ComplexBall:
    """Where the ball lies on a jump, the exact argument decides."""
    field, value = z.parent(), stair(Mode.POINT, name, z)
    if value.is_exact() or not is_finite(value) or not z.rad() << field.precision() // 2 < 1:
        return value
    jump = z.real().mid().round()
    try:
        side = sign_of(replaced(argument, {t: time}) - jump)
    except UNDEFINED:
        return value
    return field(STAIRS[name](jump + QQ(side) / 2))


def _centred(f: Polynomial, z: ComplexBall) -> ComplexBall:
    """Far from 0, the terms of a polynomial vary much more on a ball than their sum does."""
    centre = z.squash()
    return f(f.parent().gen() + centre)(z - centre)


def _estimate(expression: Expression, variable: Expression, point: ComplexBall) -> ComplexBall:
    """Sage's own numerical value at a real point, which is trusted to all but a few bits."""
    field = point.parent()
    try:
        value = field(expression.subs({variable: point.real().mid()}).n(field.precision()))
    except (*UNDEFINED, TypeError):
        return unknown(point)
    warn(
        f"the values of {operator_name(expression)} are Sage's floating-point ones, computed with at least "
        "16 spare bits; their errors are not proved",
        UnprovedWarning,
    )
    return value.add_error(value.above_abs().upper() >> (field.precision() - 16))


class Program:
    """Each distinct subexpression is computed once, for all points together."""

    def __init__(
        self,
        expressions: Sequence[Expression],
        variable: Expression,
        field: ComplexBallField,
        mode: Mode,
        integrator: Integrator,
    ) -> None:
        self._variable, self._mode, self._field, self._integrator = variable, mode, field, integrator
        # A step is a function with the places of its arguments, an integral, or a number.
        self._steps: list[_Call | Expression] = [variable, variable]
        self._varying = {_BALL, _GIVEN}
        self._places: dict[Verbatim | _Call, int] = {Verbatim(variable): _BALL}
        self._results = list(map(self._place, expressions))
        self.use(field, integrator)

    def use(self, field: ComplexBallField, integrator: Integrator) -> None:
        """Compute the constants, at this precision."""
        self._field, self._integrator = field, integrator
        self._constants = constants = {_BALL: field.zero(), _GIVEN: ZZ.zero()}
        for n, step in enumerate(self._steps):
            if n in self._varying:
                continue
            if isinstance(step, tuple):
                constants[n] = step[0](*(constants[place] for place in step[1]))
            elif step.operands():
                constants[n] = integrator(step, self._variable, [ZZ.zero()])[0]
            else:
                constants[n] = field(step.pyobject() if step.is_numeric() else step)

    def height(self) -> int:
        """The bits of the longest rational number in the expressions."""
        return height(step for step in self._steps if not isinstance(step, tuple))

    def _add(self, step: _Call | Expression, varies: bool) -> int:
        self._varying.update([len(self._steps)] * varies)
        self._steps.append(step)
        return len(self._steps) - 1

    def _place(self, expression: Expression) -> int:
        key = Verbatim(expression)
        if (place := self._places.get(key)) is None:
            if operator_name(expression) in ("cases", "piecewise", "sum"):
                expression = with_steps(expression)
            operands, varies = expression.operands(), expression.has(self._variable)
            if operator_name(expression) == "mul_vararg" and not any(map(is_stair, operands)):
                # The constants come last, so that terms share the products of their other factors.
                places = sorted(map(self._place, operands), key=lambda n: (n not in self._varying, n))
                place = reduce(self._product, places)
            else:
                place = self._add(self._step(expression, self._mode if varies else Mode.POINT), varies)
            self._places[key] = place
        return place

    def _product(self, *places: int) -> int:
        step = operator.mul, places
        if step not in self._places:
            self._places[step] = self._add(step, not self._varying.isdisjoint(places))
        return self._places[step]

    def _step(self, expression: Expression, mode: Mode) -> _Call | Expression:
        name, operands = operator_name(expression), expression.operands()
        if name == "integral_of" or not operands:
            return expression if mode is Mode.POINT else self._running_integral(expression)
        if name == "sum":
            raise ArithmeticError(f"the infinite {expression} cannot be evaluated")
        if name == "add_vararg" and mode is not Mode.POINT and (f := self._expanded_polynomial(operands)):
            return partial(_centred, f.change_ring(self._field)), (_BALL,)
        function = self._function(name, operands, mode)
        if function is None:
            if mode is not Mode.POINT:
                raise NoEnclosure(expression)
            return partial(_estimate, expression, self._variable), (_BALL,)
        places = tuple(map(self._place, operands[::-1] if name.startswith("bessel") else operands))
        if name == "log" or is_root(expression):
            return function, (*places, _BALL)
        return function, (*places, _GIVEN) if name in JUMPS and mode is Mode.POINT else places

    def _expanded_polynomial(self, terms: list[Expression]) -> Polynomial | None:
        parts = [as_polynomial(term, self._variable) for term in terms]
        f = QQX.sum(parts) if all(part and part.is_term() for part in parts) else None
        return f if f and f.degree() > 1 else None

    def _running_integral(self, integral: Expression) -> _Call:
        """Its value at the centre of a ball, and the most that the integrand can add from there."""
        integrand, s, start, stop = integral.operands()
        t = self._variable
        polynomials = [as_polynomial(base, s) for base in singular_bases(integrand, s, with_roots=False)]
        has_poles = not all(f and not any(root.is_real for root in all_roots(f)) for f in polynomials)
        if has_poles or start.has(t) or integrand.has(t) or not stop.is_trivially_equal(t):
            raise NoEnclosure(integral)

        def value(z: ComplexBall, rate: ComplexBall) -> ComplexBall:
            if not is_finite(rate):
                return rate
            centre = z.real().mid().exact_rational()
            return self._integrator(integral, t, [centre])[0] + (z - centre) * rate

        try:
            return value, (_BALL, self._place(replaced(integrand, {s: t})))
        except NoEnclosure:
            raise NoEnclosure(integral) from None

    def _stays_real(self, argument: Expression, mode: Mode) -> Test:
        """Whether the argument is real where a ball meets the real line."""
        if mode is not Mode.ANALYTIC or is_real(argument):
            return lambda _: True
        on_line = Program([argument], self._variable, self._field, Mode.RANGE, self._integrator)
        return lambda z: bool(on_line([z.parent()(z.real())])[0][0].is_real())

    def _function(self, name: str, operands: list[Expression], mode: Mode) -> Step | None:
        if (function := ball_function(name, operands, mode)) is not None:
            return function
        if name in ("pow", "log"):
            return partial(power if name == "pow" else logarithm, mode, self._stays_real(operands[0], mode))
        if name in JUMPS:
            kind = "floor" if name == "frac" else name
            value: Step = partial(stair, mode, kind)
            if mode is Mode.POINT:
                value = partial(_stair_at, kind, operands[0], self._variable)
            return (lambda z, *time: z - value(z, *time)) if name == "frac" else value
        return None

    def __call__(self, points: Sequence[Time | ComplexBall]) -> list[list[ComplexBall]]:
        """The values of each expression. The points are exact in the mode ``POINT``, and otherwise balls."""
        field, is_exact = self._field, self._mode is Mode.POINT
        columns = [[ball_of(point, field) for point in points] if is_exact else list(points), list(points)]
        for n, step in enumerate(self._steps[2:], 2):
            if n not in self._varying:
                columns.append([self._constants[n]] * len(points))
            elif isinstance(step, tuple):
                columns.append(list(map(step[0], *[columns[place] for place in step[1]])))
            else:
                columns.append(self._integrator(step, self._variable, points))
        return [columns[place] for place in self._results]
