"""Numerical values of expressions that may hold integrals, with their errors under control."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.complex_mpfr import ComplexNumber
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational

from .._compat import optional_module
from .balls import JUMPS, Mode, NoEnclosure, Program
from .steps import with_steps
from .terms import Expression, factors, multiplied_out, operator_name, slope, subexpressions, summands

_MAX_EVALUATIONS = 10**6
_MAX_PANELS = 2000
# A value that cancels out is taken for 0 once it is known to this many bits after the point.
_NEGLIGIBLE_BITS = 128


def _is_impulse(expression: Expression, s: Expression) -> bool:
    return operator_name(expression).rstrip("'") == "dirac_delta" and expression.has(s)


def _has_impulse(expression: Expression, s: Expression) -> bool:
    return any(_is_impulse(part, s) for part in subexpressions(expression))


class _Integral:
    """The integrals of one integrand."""

    def __init__(self, integrand: Expression, s: Expression, field: ComplexBallField) -> None:
        self._s, self._field, integrand = s, field, with_steps(integrand)
        terms = summands(multiplied_out(integrand)) if _has_impulse(integrand, s) else [integrand]
        self._impulses = [self._impulse(term) for term in terms if _has_impulse(term, s)]
        self._regular = s.parent()(sum(term for term in terms if not _has_impulse(term, s)))
        self._at_points = self._compiled(self._regular, Mode.POINT)
        try:
            self._on_balls = [self._compiled(self._regular, mode) for mode in (Mode.RANGE, Mode.ANALYTIC)]
        except NoEnclosure:
            self._on_balls = []

    def _compiled(self, expression: Expression, mode: Mode) -> Program:
        return Program([expression], self._s, self._field, mode, partial(_integrals, self._s, self._field))

    def constant(self, expression: Expression) -> ComplexBall:
        return self._compiled(self._s.parent()(expression), Mode.POINT)([ZZ.zero()])[0][0]

    def _impulse(self, term: Expression) -> tuple[ComplexBall, Callable[[], ComplexBall]]:
        """Where it strikes, and its integral."""
        s = self._s
        impulse, *others = (factor for factor in factors(term) if _has_impulse(factor, s))
        rate = slope(impulse.operands()[0], s) if _is_impulse(impulse, s) and not others else None
        if rate is None:
            raise ArithmeticError(f"{term} is no multiple of one impulse with a linear argument")
        order, time = operator_name(impulse).count("'"), -impulse.operands()[0].subs({s: 0}) / rate
        weight = (term / impulse).diff(s, order) / (abs(rate) * (-rate) ** order)
        place = self.constant(time)

        def value() -> ComplexBall:
            for part in subexpressions(weight):
                if operator_name(part) in JUMPS:
                    nearby = place.real().add_error(ZZ(2) ** -(self._field.precision() // 2))
                    if not self._compiled(part, Mode.ANALYTIC)([nearby])[0][0].real().is_finite():
                        raise ArithmeticError(f"the impulse at {time} meets a jump")
            return self._compiled(weight, Mode.POINT)([place])[0][0]

        return place, value

    def between(self, start: Expression | Rational, stop: Expression | Rational) -> ComplexBall:
        """An impulse counts from the moment after it. So one at the start of a forward integral does."""
        a, b = (
            self._field(end) if isinstance(end, Rational) else self.constant(end) for end in (start, stop)
        )
        if not (a.imag().contains_zero() and b.imag().contains_zero()):
            raise ArithmeticError("the limits of an integral must be real")
        total = self._field.zero()
        for place, value in self._impulses:
            passed = int(b.real() > place.real()) - int(a.real() > place.real())
            total += passed * value() if passed else 0
        if self._regular.is_trivial_zero() or a.identical(b):
            return total
        if self._on_balls:
            try:
                return total + self._enclosure(a, b)
            except NoEnclosure:
                pass
        return total + self._estimate(a, b)

    def _tolerance(self, a: ComplexBall, b: ComplexBall) -> Rational:
        precision, ends = self._field.precision(), [end.real().mid().exact_rational() for end in (a, b)]
        (samples,) = self._at_points([(n * ends[0] + (8 - n) * ends[1]) / 8 for n in (1, 4, 7)])
        size = max((z.above_abs().upper() for z in samples if z.above_abs().is_finite()), default=0)
        return (size * abs(ends[1] - ends[0]) or a.real().mid().parent()(2) ** (-7 * precision)) >> precision

    def _enclosure(self, a: ComplexBall, b: ComplexBall) -> ComplexBall:
        """Arb's integrator misses no peak and no jump."""
        return self._field.integral(
            lambda z, analytic: self._on_balls[analytic]([z])[0][0],
            a,
            b,
            abs_tol=self._tolerance(a, b),
            eval_limit=_MAX_EVALUATIONS,
            depth_limit=_MAX_EVALUATIONS // 100,
            use_heap=True,
        )

    def _estimate(self, a: ComplexBall, b: ComplexBall) -> ComplexBall:
        """Gauss's rule on halves of halves, with an error that is only estimated."""
        inner = [part for part in subexpressions(self._regular) if operator_name(part) == "integral_of"]
        outer = self._regular.subs(dict.fromkeys(inner, self._s))
        if any(operator_name(part) in JUMPS and part.has(self._s) for part in subexpressions(outer)):
            raise ArithmeticError(f"{self._regular} has both jumps and a function without bounds in balls")
        field, precision = self._field, self._field.precision()
        rule = optional_module("sage.numerical.gauss_legendre", "passagemath-modules", "this integral")
        nodes = [(x.exact_rational(), field(w)) for x, w in rule.nodes(precision // 8 * 2, precision)]

        def panel(low: Rational, high: Rational) -> ComplexBall:
            (values,) = self._at_points([low + (high - low) * x for x, _ in nodes])
            return sum(w * value for (_, w), value in zip(nodes, values)) * (high - low)

        start, stop = (end.real().mid().exact_rational() for end in (a, b))
        count = min(int(abs(stop - start)) + 1, _MAX_PANELS // 10)
        cuts = [start + (stop - start) * n / count for n in range(count + 1)]
        pending, total = [(low, high, panel(low, high)) for low, high in pairwise(cuts)], field.zero()
        tolerance = field(sum(value.above_abs() for _, _, value in pending)).real().upper() >> (
            3 * precision // 4
        )
        for _ in range(_MAX_PANELS):
            low, high, whole = pending.pop()
            halves = [(*ends, panel(*ends)) for ends in pairwise([low, (low + high) / 2, high])]
            better = halves[0][2] + halves[1][2]
            if not better.above_abs().is_finite():
                break
            error = abs((better - whole).mid())
            if error > tolerance + 2 * better.rad():
                pending += halves
                continue
            total += better.add_error(error)
            if not pending:
                return total
        return field("nan")


def _integrals(
    t: Expression, field: ComplexBallField, integral: Expression, times: Sequence[Rational]
) -> list[ComplexBall]:
    integrand, s, start, stop = integral.operands()
    varies = integrand.has(t) and not s.is_trivially_equal(t)
    if varies or start.has(t) or not stop.is_trivially_equal(t):
        return [
            _Integral(integrand.subs({t: time}) if varies else integrand, s, field).between(
                start.subs({t: time}), stop.subs({t: time})
            )
            for time in times
        ]
    # Each value goes on from the one before it, on its side of the start.
    quadrature, values = _Integral(integrand, s, field), {}
    middle = quadrature.constant(start).real().mid()
    later, earlier = sorted({x for x in times if x >= middle}), sorted({x for x in times if x < middle})
    for side in (later, earlier[::-1]):
        total = field.zero()
        for previous, time in pairwise([start, *side]):
            if total.above_abs().is_finite():
                total += quadrature.between(previous, time)
            values[time] = total
    return [values[time] for time in times]


def values_at(
    expressions: Sequence[Expression], t: Expression, times: Sequence[Rational], bits: int
) -> list[list[ComplexBall] | None]:
    """
    For each time, balls that have this relative accuracy or are negligible.

    ``None`` stands for a time at which more precision does not help.
    """
    results: dict[Rational, list[ComplexBall] | None] = {}
    # The largest error at each time that is still open.
    errors = dict.fromkeys(times)
    precision = bits + 43
    while errors:
        field, points = ComplexBallField(precision), list(errors)
        columns = Program(expressions, t, field, Mode.POINT, partial(_integrals, t, field))(points)
        for n, time in enumerate(points):
            row, previous = [column[n] for column in columns], errors.pop(time)
            vague = [z.rad() for z in row if z.accuracy() < bits + 2]
            if not vague or (previous is not None and max(vague) << _NEGLIGIBLE_BITS < 1):
                results[time] = row
            elif previous is None or max(vague) << (precision // 8) < previous:
                errors[time] = max(vague)
            else:
                results[time] = None
        precision *= 2
    return [results[time] for time in times]


def centre(z: ComplexBall) -> ComplexNumber:
    """With 0 for a part that may be 0."""
    return z.parent()(*(0 if part.contains_zero() else part for part in (z.real(), z.imag()))).mid()
