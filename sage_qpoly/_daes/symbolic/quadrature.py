"""The numerical integral of a function without Dirac impulses, as a ball."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, cmp_to_key
from itertools import count, pairwise
from typing import NamedTuple, Protocol

from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational

from ..._compat import optional_module, symbolics
from ..._types import Expression
from ..._warnings import UnprovedWarning, warn
from .ball_functions import Mode, NoEnclosure, is_finite
from .balls import Program, Time, ball_of, sign_of
from .integrator import enclosure
from .steps import breakpoints
from .tails import Tail
from .terms import (
    UNDEFINED,
    UNIT_STEPS,
    as_rational,
    expanded,
    free_names,
    is_real,
    operator_name,
    rational_zeros,
    replaced,
    singular_bases,
    slope,
    subexpressions,
)
from .waves import ball_antiderivative

# These bound the work of Gauss's rule, whose results come with a warning.
_MAX_PANELS = 2000
_MAX_FIRST_PANELS = 200
# The values of each function to the left and to the right of 0, for the argument ``u``.
_SIDES = {**dict.fromkeys(UNIT_STEPS, lambda u: (0, 1)), "sgn": lambda u: (-1, 1), "abs": lambda u: (-u, u)}


class CountingIntegrator(Protocol):
    evaluations: int

    def __call__(self, integral: Expression, t: Expression, times: Sequence[Time]) -> list[ComplexBall]: ...


class Point(NamedTuple):
    """A real number, both exact and as a ball."""

    exact: Time
    ball: ComplexBall


def point_at(time: Time, field: ComplexBallField) -> Point:
    exact = time if isinstance(time, Rational) else as_rational(symbolics().SR(time))
    if exact is not None:
        return Point(exact, field(exact))
    ball = ball_of(time, field)
    if not ball.is_real() and sign_of(time * time.parent()(-1).sqrt()):
        raise ArithmeticError(f"the time {time} is not real")
    return Point(time, field(ball.real()))


def compare(p: Point, q: Point) -> int:
    if p.ball.overlaps(q.ball):
        return sign_of(p.exact - q.exact)
    return 1 if p.ball.real() > q.ball.real() else -1


def _middle(z: ComplexBall) -> Rational:
    return z.real().mid().exact_rational()


def _unproved(estimate: ComplexBall, reason: str) -> ComplexBall:
    if is_finite(estimate):
        warn(
            f"an integral was computed with at least {estimate.parent().precision()} bits, but its error "
            f"{reason} is only estimated, not proved",
            UnprovedWarning,
        )
    return estimate


class Quadrature:
    def __init__(
        self, integrand: Expression, s: Expression, field: ComplexBallField, inner: CountingIntegrator
    ) -> None:
        self._integrand, self._s, self._field, self._inner = integrand, s, field, inner
        self._last: tuple[Point | None, ComplexBall] = None, field.zero()

    def compiled(self, expression: Expression, mode: Mode) -> Program:
        return Program([expression], self._s, self._field, mode, self._inner)

    def _of(self, integrand: Expression) -> "Quadrature":
        return Quadrature(integrand, self._s, self._field, self._inner)

    @cached_property
    def _at_points(self) -> Program:
        return self.compiled(self._integrand, Mode.POINT)

    @cached_property
    def _on_balls(self) -> list[Program]:
        try:
            return [self.compiled(self._integrand, mode) for mode in (Mode.RANGE, Mode.ANALYTIC)]
        except NoEnclosure:
            return []

    @cached_property
    def _antiderivative(self) -> Callable[[ComplexBall], ComplexBall] | None:
        if any(operator_name(part) == "integral_of" for part in subexpressions(self._integrand)):
            return None
        return ball_antiderivative(self._integrand, self._s, self._field)

    @cached_property
    def _halves(self) -> "tuple[Point, Quadrature, Quadrature] | None":
        """The middle one of the jumps and kinks that can be read off, and the integrands on its sides."""
        s, kinks = self._s, []
        for part in subexpressions(self._integrand):
            if operator_name(part) not in _SIDES:
                continue
            (u,) = part.operands()
            rate = slope(u, s) if is_real(u) and free_names([u]).keys() == {str(s)} else None
            if rate is not None and (direction := sign_of(rate)):
                place = point_at(-u.subs({s: 0}) / rate, self._field)
                kinks.append((place, part, _SIDES[operator_name(part)](u)[::direction]))
        if not kinks:
            return None
        place, part, values = sorted(kinks, key=lambda kink: _middle(kink[0].ball))[len(kinks) // 2]
        try:
            left, right = (self._of(replaced(self._integrand, {part: value})) for value in values)
        except UNDEFINED:
            return None
        return place, left, right

    def between(self, a: Point, b: Point) -> ComplexBall:
        order = 0 if self._integrand.is_trivial_zero() else compare(a, b)
        return self._field.zero() if not order else self._forward(a, b) if order < 0 else -self._forward(b, a)

    def _forward(self, a: Point, b: Point) -> ComplexBall:
        if self._halves:
            place, left, right = self._halves
            if compare(place, a) <= 0:
                return right._forward(a, b)
            if compare(b, place) <= 0:
                return left._forward(a, b)
            return left._forward(a, place) + right._forward(place, b)
        if self._antiderivative:
            # An integral often starts where the last one ended.
            low = self._last[1] if self._last[0] is a else self._antiderivative(a.ball)
            self._last = b, self._antiderivative(b.ball)
            return self._last[1] - low
        inside = [point for point in self._singularities if compare(a, point) <= 0 <= compare(b, point)]
        # Copies, since the ends themselves stand for regular points.
        first, last = ([Point(*end)] * self._is_singular(end) for end in (a, b))
        inside = [*first, *inside, *last]
        if not inside:
            return self._regular(a.ball, b.ball)
        total = self._field.zero()
        for low, high in pairwise([a, *inside, b]):
            if compare(low, high):
                half = (high.ball - low.ball) / 2
                for end, side in ((low, 1), (high, -1)):
                    if end is a or end is b:
                        total += side * self._regular(end.ball, end.ball + side * half)
                    else:
                        shifted = replaced(self._integrand, {self._s: end.exact + side * self._s})
                        total += self._of(expanded(shifted))._from_zero(half)
        return total

    @cached_property
    def _singularities(self) -> list[Point]:
        """The points without a value that can be read off. Arb finds no bound across any other."""
        s = self._s
        times = [
            time for base in self._bases for time in (*rational_zeros(base, s), *breakpoints(abs(base), s))
        ]
        points = [
            point_at(time, self._field) for time in times if ball_of(time, self._field).imag().contains_zero()
        ]
        return sorted(filter(self._is_singular, points), key=cmp_to_key(compare))

    @cached_property
    def _bases(self) -> list[Expression]:
        return singular_bases(self._integrand, self._s)

    def _is_singular(self, point: Point) -> bool:
        """This only chooses the method: a regular point may be treated as a singular one."""
        if not self._bases:
            return False
        if not self._on_balls:
            return not is_finite(self._at_points([point.exact])[0][0])
        return not is_finite(
            self._on_balls[0]([self._field(point.ball.real().add_error(ZZ(2) ** -32))])[0][0]
        )

    def _from_zero(self, length: ComplexBall) -> ComplexBall:
        """An improper integral."""
        precision = self._field.precision()
        if not length.real() > 0:
            return self._field("nan")
        # The tail is as long as its bound allows, since terms may cancel near 0.
        size = (self._at_points([_middle(length)])[0][0] * length).below_abs()
        for bits in (precision // 4, precision // 2, precision):
            end = self._field(min(_middle(length), ZZ.one())) >> bits
            tail = Tail(self._s, end, self._inner).integral(self._integrand)
            if tail.rad() << precision // 2 < size.lower():
                break
        if is_finite(tail):
            return tail + self._regular(end, length)
        # Without a bound: if the last pieces shrink, the rest is taken to be smaller still.
        cuts = [length >> bits for bits in (2 * precision, 3 * precision // 2, precision, 0)]
        last, previous, main = (self._regular(*ends) for ends in pairwise(cuts))
        if last.below_abs() > previous.above_abs() / 4:
            return self._field("nan")
        error = last.above_abs().upper()
        total = main + previous + last
        total = self._field(total.real().add_error(error)) if total.is_real() else total.add_error(error)
        return _unproved(total, "near a singular point")

    def _regular(self, a: ComplexBall, b: ComplexBall) -> ComplexBall:
        if self._on_balls:
            try:
                return self._enclosure(a, b)
            except NoEnclosure:
                return self._field("nan")
        # Gauss's rule is trusted only if it finds the peaks and jumps of all that Arb can bound.
        known, cuts = self._stand_in, self._cuts(_middle(a), _middle(b))
        estimate, bound = known._estimate(cuts), known._regular(a, b)
        is_close = abs(estimate - bound) << (self._field.precision() // 2) <= abs(bound)
        if not is_close and not estimate.overlaps(bound):
            return self._field("nan")
        return _unproved(self._estimate(cuts), "for a function that Arb cannot bound")

    @cached_property
    def _stand_in(self) -> "Quadrature":
        """The integrand with a different constant for each part that has no bounds."""
        integrand = self._integrand
        for n in count(1):
            try:
                self.compiled(integrand, Mode.RANGE)
                break
            except NoEnclosure as error:
                integrand = integrand.subs({error.args[0]: ZZ(n) / (n + 6)})
        return self._of(integrand)

    def _enclosure(self, a: ComplexBall, b: ComplexBall) -> ComplexBall:
        """Arb's integrator misses no peak and no jump."""
        precision, ends = self._field.precision(), [_middle(a), _middle(b)]
        (samples,) = self._at_points([(n * ends[0] + (8 - n) * ends[1]) / 8 for n in (1, 4, 7)])
        size = max((z.above_abs().upper() for z in samples if is_finite(z)), default=0) * abs(
            ends[1] - ends[0]
        )
        # Without a floor, a jump at 0 beside an integral of 0 would be chased for ever.
        tolerance = size >> precision if size else ZZ(2) ** (-8 * precision)
        return enclosure(self._field, self._on_ball, (a, b), tolerance)

    def _on_ball(self, z: ComplexBall, analytic: bool) -> ComplexBall:
        self._inner.evaluations += 1
        return self._on_balls[analytic]([z])[0][0]

    def _cuts(self, start: Rational, stop: Rational) -> list[Rational]:
        """Panels of about unit length, which end at the breakpoints."""
        panels = min(int(abs(stop - start)) + 1, _MAX_FIRST_PANELS)
        breaks = {x for x in self._breakpoints if min(start, stop) < x < max(start, stop)}
        return sorted(
            breaks | {start + (stop - start) * n / panels for n in range(panels + 1)}, reverse=start > stop
        )

    @cached_property
    def _breakpoints(self) -> list[Rational]:
        return [_middle(ball_of(point, self._field)) for point in breakpoints(self._integrand, self._s)]

    def _panels(self, cuts: list[Rational]) -> Iterator[tuple[Rational, Rational, ComplexBall]]:
        field, precision = self._field, self._field.precision()
        rule = optional_module("sage.numerical.gauss_legendre", "passagemath-modules", "this integral")
        # The rule must have an even degree, and gains about four bits from each node.
        nodes = rule.nodes(2 * (precision // 8), precision)
        for low, high in pairwise(cuts):
            self._inner.evaluations += len(nodes)
            (values,) = self._at_points([low + (high - low) * x.exact_rational() for x, _ in nodes])
            yield low, high, sum(field(w) * value for (_, w), value in zip(nodes, values)) * (high - low)

    def _estimate(self, cuts: list[Rational]) -> ComplexBall:
        """Gauss's rule on halves of halves, with an error that is only estimated."""
        pending, total = list(self._panels(cuts)), self._field.zero()
        size = abs(total.mid())
        for _ in range(_MAX_PANELS):
            if not pending:
                return total
            # The largest panel comes first, since it sets the scale for the others.
            pending.sort(key=lambda panel: abs(panel[2].mid()))
            low, high, whole = pending.pop()
            halves = list(self._panels([low, (low + high) / 2, high]))
            better = halves[0][2] + halves[1][2]
            if not is_finite(better):
                break
            error, size = abs((better - whole).mid()), max(size, abs(better.mid()))
            if error > (size >> (3 * self._field.precision() // 4)) + 2 * better.rad():
                pending += halves
            else:
                total += better.add_error(error)
        return self._field("nan")
