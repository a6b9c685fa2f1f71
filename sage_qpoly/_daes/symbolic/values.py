"""Numerical values of expressions that may hold integrals, with their errors under control."""

from collections.abc import Sequence
from itertools import pairwise

from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.complex_mpfr import ComplexNumber
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational

from ..._numbers.fields.inexact_field import UNDERFLOW_BITS
from ..._types import Expression
from .ball_functions import JUMPS, Mode, is_finite
from .balls import Program, Time, negligible_bits, warn_of_zero
from .quadrature import Point, Quadrature, compare, point_at
from .steps import with_absolute_values, with_steps
from .terms import (
    Verbatim,
    factors,
    height,
    multiplied_out,
    operator_name,
    replaced,
    slope,
    subexpressions,
    summands,
    with_new_dummies,
)

_SPARE_BITS = 43
# An error that does not shrink gets this precision, and more for long numbers, before the value is refused.
_PATIENCE = 384
# After a round with more evaluations of integrands, a value that may be 0 is followed to fewer bits.
_MANY_EVALUATIONS, _FEWER_BITS = 3000, 128


def _is_impulse(expression: Expression, s: Expression) -> bool:
    return operator_name(expression).rstrip("'") == "dirac_delta" and expression.has(s)


def _has_impulse(expression: Expression, s: Expression) -> bool:
    return any(_is_impulse(part, s) for part in subexpressions(expression))


class _Integral:
    """The integrals of one integrand."""

    def __init__(self, integrand: Expression, s: Expression, inner: "_Integrals") -> None:
        self._s, self._field = s, inner.field
        integrand = with_steps(with_new_dummies(integrand, {str(s)}))
        integrand = with_absolute_values(replaced(integrand, {s.conjugate(): s}), s)
        terms = summands(multiplied_out(integrand)) if _has_impulse(integrand, s) else [integrand]
        regular = s.parent().sum(term for term in terms if not _has_impulse(term, s))
        self.quadrature = Quadrature(regular, s, self._field, inner)
        self._impulses = [self._impulse(term) for term in terms if _has_impulse(term, s)]

    def _impulse(self, term: Expression) -> tuple[Point, Expression]:
        """Where it strikes, and the function whose value there is its integral."""
        s = self._s
        impulse, *others = (factor for factor in factors(term) if _has_impulse(factor, s))
        rate = slope(impulse.operands()[0], s) if _is_impulse(impulse, s) and not others else None
        if rate is None:
            raise ArithmeticError(f"{term} is no multiple of one impulse with a linear argument")
        order, time = operator_name(impulse).count("'"), -impulse.operands()[0].subs({s: 0}) / rate
        return point_at(time, self._field), (term / impulse).diff(s, order) / (abs(rate) * (-rate) ** order)

    def _strength(self, place: Point, weight: Expression) -> ComplexBall:
        nearby = self._field(place.ball.real().add_error(ZZ(2) ** -(self._field.precision() // 2)))
        for part in subexpressions(weight):
            if operator_name(part) in JUMPS and not is_finite(
                self.quadrature.compiled(part, Mode.ANALYTIC)([nearby])[0][0]
            ):
                raise ArithmeticError(f"the impulse at {float(place.ball.real())} meets a jump")
        return self.quadrature.compiled(weight, Mode.POINT)([place.exact])[0][0]

    def between(self, a: Point, b: Point) -> ComplexBall:
        """An impulse counts from the moment after it. So one at the start of a forward integral does."""
        total = self.quadrature.between(a, b)
        for place, weight in self._impulses:
            passed = int(compare(b, place) > 0) - int(compare(a, place) > 0)
            total += passed * self._strength(place, weight) if passed else 0
        return total


class _Integrals:
    """The values of each ``integral_of`` at one precision."""

    def __init__(self, field: ComplexBallField) -> None:
        self.field, self.evaluations = field, 0
        self._known: dict[Verbatim, _Integral] = {}

    def __call__(self, integral: Expression, t: Expression, times: Sequence[Time]) -> list[ComplexBall]:
        integrand, s, start, stop = integral.operands()
        field, varies = self.field, integrand.has(t) and not s.is_trivially_equal(t)
        if varies or start.has(t) or not stop.is_trivially_equal(t):
            return [
                _Integral(replaced(integrand, {t: time}) if varies else integrand, s, self).between(
                    *(point_at(replaced(limit, {t: time}), field) for limit in (start, stop))
                )
                for time in times
            ]
        points = [point_at(time, field) for time in (*times, start)]
        if not any(compare(point, points[-1]) for point in points[:-1]):
            return [field.zero()] * len(times)
        if (known := self._known.get(key := Verbatim(integral))) is None:
            known = self._known[key] = _Integral(integrand, s, self)
        # Each value goes on from the one before it, on its side of the start.
        order = sorted(range(len(points)), key=lambda n: points[n].ball.real().mid())
        values, origin = [field.zero()] * len(points), order.index(len(times))
        for side in (order[origin:], order[origin::-1]):
            for m, n in pairwise(side):
                values[n] = values[m]
                if is_finite(values[m]):
                    values[n] += known.between(points[m], points[n])
        return values[:-1]


def values_at(
    expressions: Sequence[Expression],
    t: Expression,
    times: Sequence[Time],
    bits: int,
    is_sample: bool = False,
) -> list[list[ComplexBall] | None]:
    """
    For each time, balls that have this relative accuracy, or that hold 0 and are negligible.

    That means too small for a double, and smaller for long numbers, except for a sample and for costly
    integrals. ``None`` stands for a time at which more precision does not help.
    """
    results: list[list[ComplexBall] | None] = [None] * len(times)
    # The largest error at each time that is still open.
    errors = dict.fromkeys(range(len(times)))
    sizes = [time.floor().nbits() for time in times if isinstance(time, Rational)]
    precision = bits + _SPARE_BITS + max(sizes, default=0)
    integrals = _Integrals(ComplexBallField(precision))
    program = Program(expressions, t, integrals.field, Mode.POINT, integrals)
    own_height = program.height()
    while True:
        places = list(errors)
        for n, *row in zip(places, *program([times[n] for n in places])):
            previous, rough = errors.pop(n), [z for z in row if z.accuracy() < bits + 2]
            if rough and previous is not None:
                longest = max(own_height, height([t.parent()(times[n])]))
                is_hasty = is_sample or integrals.evaluations > _MANY_EVALUATIONS
                small = _FEWER_BITS + longest if is_hasty else negligible_bits(longest)
                rough = [z for z in rough if not (z.contains_zero() and z.rad() << small < 1)]
            if not rough:
                results[n] = row
                continue
            error = max(z.rad() for z in rough)
            # An error must shrink with the precision, once that suffices to tell the given numbers apart.
            if (
                previous is None
                or error << (precision // 8) < previous
                or precision < 4 * longest + (0 if error.is_infinity() else _PATIENCE)
            ):
                errors[n] = error
        if not errors:
            return results
        precision *= 2
        integrals = _Integrals(ComplexBallField(precision))
        program.use(integrals.field, integrals)


def centre(z: ComplexBall, is_for_double: bool = True) -> ComplexNumber:
    """With 0 for a part that may be 0. If both may, that is right only where all the ball rounds to 0."""
    real, imaginary = z.real(), z.imag()
    if not real.contains_zero() and (imaginary.is_zero() or not imaginary.contains_zero()):
        return z.mid()
    if z.contains_zero() and not z.is_zero() and not (is_for_double and z.rad() << UNDERFLOW_BITS < 1):
        warn_of_zero("a value", z)
    return z.parent()(*(0 if part.contains_zero() else part for part in (real, imaginary))).mid()
