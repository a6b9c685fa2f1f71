"""The exact frequency response of a real transfer matrix, and how far a model in doubles is from it."""

from collections.abc import Callable, Iterable
from itertools import islice
from typing import NamedTuple

import numpy
from numpy.typing import NDArray
from sage.rings.complex_arb import ComplexBallField

from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._numbers.algebraic.isolation import precisions
from ..._numbers.algebraic.roots import Root
from ..._types import SagePolynomial
from ..fractions.grid import FractionGrid

Array = NDArray[numpy.complex128]
Reals = NDArray[numpy.float64]

# A model is off if its error exceeds this part of the peak of the response.
TOLERANCE = 1e-8
# A frequency misses that of its pole by this factor, since no rounding keeps the very tip of a resonance.
_BESIDE = 1.0001
_SPREAD_POINTS, _ABOVE, _ACCURATE_BITS, _DOUBLINGS = 40, 1000, 60, 10


class Errors(NamedTuple):
    worst: float
    """As a part of the peaks of its row and its column."""
    in_a_loop: float
    """The same for a stable system. Any other is used with feedback, which feels errors beside the gain 1."""
    typical: float
    """As a part of the value."""

    def rank(self) -> tuple[float, float, float]:
        """Within the tolerance, a digit that is won in a loop must not cost more than one elsewhere."""
        return self.worst, max(self.in_a_loop, TOLERANCE), self.in_a_loop * self.typical


NEGLIGIBLE = Errors(TOLERANCE, 1e-11, 1e-13)


def in_balls(domain: Domain, f: Poly, precision: int) -> SagePolynomial:
    coefficients = [domain.field.formula(c).ball(precision) for c in domain.polynomial(f)]
    return ComplexBallField(precision)["x"](coefficients)


def rates(poles: Iterable[Root], is_discrete: bool) -> Array:
    """The exponents of their modes. A pole at 0 in discrete time has none."""
    balls = (pole.ball() for pole in poles)
    balls = (ball.log() for ball in balls if not ball.is_zero()) if is_discrete else balls
    parts = ([0 if part.contains_zero() else float(part) for part in (z.real(), z.imag())] for z in balls)
    found = numpy.array([complex(*pair) for pair in parts], complex)
    if not numpy.isfinite(found).all():
        raise OverflowError("a pole is beyond the range of doubles; scale the variable")
    return found


class Response:
    """At the frequency of each pole, at 1, and at others from below them all to far above."""

    def __init__(self, matrix: FractionGrid, poles: Iterable[Root], is_discrete: bool) -> None:
        modes = rates(poles, is_discrete)
        self.is_stable, sizes = (
            bool((modes.real < 0).all()),
            abs(modes[modes != 0]) if modes.any() else numpy.ones(1),
        )
        spread = numpy.geomspace(sizes.min() / 10, sizes.max() * _ABOVE, _SPREAD_POINTS)
        frequencies = numpy.unique([*sizes, *spread, 1]) * _BESIDE
        if is_discrete:
            turns, even = abs(modes.imag[modes.imag != 0]) / _BESIDE, numpy.linspace(0.1, 3.1, _SPREAD_POINTS)
            frequencies = numpy.array([*frequencies[frequencies < numpy.pi], *turns, *even])
        points = numpy.exp(1j * frequencies) if is_discrete else 1j * frequencies
        values = numpy.array(
            [self._values(matrix.domain, *entry, points) for entry in matrix.entries()], complex
        )
        values = values.T.reshape(len(points), *matrix.shape)
        is_defined = numpy.isfinite(values).all((1, 2))
        self.points, self.values = points[is_defined], values[is_defined]

    @staticmethod
    def _values(domain: Domain, f: Poly, c: Poly, points: Array) -> list[complex]:
        """Only a point that is a zero or a pole uses up the precisions."""
        for precision in islice(precisions(), _DOUBLINGS):
            above, below = in_balls(domain, f, precision), in_balls(domain, c, precision)
            balls = [
                above(z) / below(z)
                for z in map(above.base_ring(), points.real.tolist(), points.imag.tolist())
            ]
            if all(ball.accuracy() >= _ACCURATE_BITS for ball in balls):
                break
        return list(map(complex, balls))

    def errors(self, model: Callable[[complex], Array]) -> Errors:
        with numpy.errstate(all="ignore"):
            gaps = abs(numpy.array(list(map(model, self.points))).reshape(self.values.shape) - self.values)
            gaps, sizes = numpy.nan_to_num(gaps, nan=numpy.inf), abs(self.values)
            peaks = numpy.minimum(sizes.max((0, 1), initial=0), sizes.max((0, 2), initial=0)[:, None])
            gains = numpy.minimum(sizes.max(1, initial=0)[:, None], sizes.max(2, initial=0)[:, :, None])
            scales = peaks, peaks if self.is_stable else numpy.maximum(gains, peaks.clip(max=1))
            worst = [numpy.nan_to_num(gaps / scale).max(initial=0) for scale in scales]
            relative = numpy.nan_to_num(gaps.max((1, 2), initial=0) / sizes.max((1, 2), initial=0))
        typical = numpy.exp(numpy.log(relative.clip(1e-15, 1)).mean())
        return Errors(*map(float, numpy.maximum([*worst, typical], NEGLIGIBLE)))


def of_state_space(A: Reals, B: Reals, C: Reals, D: Reals) -> Callable[[complex], Array]:
    """The response as a simulation in doubles would find it."""
    if not all(numpy.isfinite(M).all() for M in (A, B, C)):
        raise OverflowError("a coefficient is beyond the range of doubles; scale the variable")

    def value(z: complex) -> Array:
        try:
            return numpy.asarray(C @ numpy.linalg.solve(z * numpy.eye(len(A)) - A, B) + D, complex)
        except numpy.linalg.LinAlgError:
            return numpy.full(D.shape, numpy.inf, complex)

    return value
