"""
Certified balls around the roots of a squarefree integer polynomial without the root 0.

The approximations may come from any method, because they are proved afterwards. For `p` of degree `n`, the
disc of radius `n|p(z)/p'(z)|` around `z` holds a root. So `n` disjoint discs hold one root each.

FLINT's root finder is not used, because it may never end and cannot be interrupted.

REFERENCES:

[Bin1996]_ for Aberth's iteration and its starting points, and [MPSolve]_ for running it on values.
See [FLINT]_ for the disc.
"""

from cmath import isfinite, rect
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import count, pairwise
from math import comb, inf, log2, tau

from sage.libs.pari import pari
from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational import Rational

from ..._kernels import aberth_in_doubles
from ..._pari import require_pari
from ..._progress import report

START_PRECISION = 128
# Doubles serve for sizes within this many bits of 1, and for differences that keep 23 of their bits.
_DOUBLE_RANGE, _DOUBLE_GAP = 480, 2.0**-30
_SWEEPS, _ROUNDS = 60, 40
# Two steps of Newton's take an error of this size far below the distances that doubles can show.
_GOOD_ERROR = 1e-9
_VALUE_BITS = 30


def precisions(start: int = START_PRECISION) -> Iterator[int]:
    return (start << doubling for doubling in count())


class _Rounded:
    """A polynomial and its derivative, evaluated in balls. Arb is fastest on integer coefficients."""

    def __init__(self, polynomial: Polynomial, precision: int) -> None:
        self.degree, self.precision = int(polynomial.degree()), precision
        # An evaluation widens a complex ball by up to half a bit at each step.
        self.field = ComplexBallField(precision + self.degree)
        self.value, self.slope = polynomial, polynomial.derivative()

    def step(self, z: ComplexBall) -> ComplexBall:
        z = self.field(z)
        return self.value(z) / self.slope(z)

    def disc(self, z: ComplexBall) -> ComplexBall:
        z = self.field(z).squash()
        radius = self.step(z).above_abs() * self.degree
        return z.add_error(radius.upper())

    def region(self, disc: ComplexBall) -> ComplexBall:
        """When these are disjoint too, Newton's method converges from the centre of each disc."""
        return disc.squash().add_error(8 * self.degree * disc.rad())


def _polygon_points(sizes: list[tuple[int, float]]) -> Iterator[tuple[int, complex]]:
    """
    Points with the sizes that the Newton polygon gives to the roots, as a power of 2 and a factor.

    The argument lists the position and the binary logarithm of each nonzero coefficient.
    """
    hull: list[tuple[int, float]] = []
    for n, size in sizes:
        while len(hull) > 1:
            (k, first), (m, second) = hull[-2:]
            if (second - first) * (n - m) > (size - second) * (m - k):
                break
            hull.pop()
        hull.append((n, size))
    for (m, first), (n, second) in pairwise(hull):
        exponent, fraction = divmod((first - second) / (n - m), 1)
        # The turn keeps the points off the axes of symmetry.
        yield from ((int(exponent), rect(2**fraction, tau * k / (n - m) + m + 0.7)) for k in range(n - m))


def _on_circles(coefficients: list[ComplexBall]) -> list[ComplexBall]:
    field = coefficients[0].parent()
    sizes = [(n, float(c.above_abs().upper().n(53).log2())) for n, c in enumerate(coefficients) if c != 0]
    return [field(z.real, z.imag) << exponent for exponent, z in _polygon_points(sizes)]


def _repulsion(points: list[ComplexBall], doubles: list[complex], n: int) -> ComplexBall:
    """The sum of the reciprocal distances of one point to the others. A few of its bits suffice."""
    short, z = ComplexBallField(64), doubles[n]
    with suppress(ArithmeticError):
        terms = [1 / (z - other) for m, other in enumerate(doubles) if m != n]
        total = sum(terms, 0j)
        if z and isfinite(total) and max(map(abs, terms), default=0) * abs(z) * _DOUBLE_GAP < 1:
            return short(total.real, total.imag)
    gaps = (points[n] - other for m, other in enumerate(points) if m != n)
    return sum((~short(gap).squash() for gap in gaps), short.zero()).squash()


def _aberth(p: _Rounded, points: list[ComplexBall]) -> None:
    """Move the points towards the roots, until rounding hides the way or the sweeps are used up."""
    doubles, moving = list(map(complex, points)), list(range(len(points)))
    for _ in range(_SWEEPS):
        for n in list(moving):
            z = points[n]
            step, repulsion = p.step(z), p.field(_repulsion(points, doubles, n))
            correction = step / (1 - step * repulsion)
            if not correction.contains_zero():
                points[n] = (z - correction).squash()
                doubles[n] = complex(points[n])
            # The iteration is cubic, so a step that is this small beside the distances was the last.
            is_last = (
                correction.above_abs() * (repulsion.above_abs() + ~z.above_abs()) << p.precision // 3
            ) < 1
            if is_last or correction.contains_zero() or points[n].identical(z):
                moving.remove(n)


def _clusters(p: _Rounded, points: list[ComplexBall]) -> list[list[int]]:
    """The connected groups of overlapping regions, among those that are small beside their centres."""
    regions = [p.region(p.disc(z)) for z in points]
    for n, z in enumerate(points):
        # Amid a cluster the slope may vanish. The nearest point then tells where this one belongs.
        if regions[n].contains_zero():
            gap = min((z - other).above_abs().upper() for m, other in enumerate(points) if m != n)
            regions[n] = z.add_error(gap << 10)
    groups: list[list[int]] = []
    for n, region in enumerate(regions):
        if not region.contains_zero():
            touched = [group for group in groups if any(region.overlaps(regions[m]) for m in group)]
            groups = [group for group in groups if group not in touched] + [sum(touched, [n])]
    return [group for group in groups if len(group) > 1]


def _spread(p: _Rounded, points: list[ComplexBall], cluster: list[int], precision: int) -> None:
    """
    Start a cluster anew, at the distances from its centre that its roots have.

    Iteration alone gains a bit or two in each sweep, and a cluster may be thousands of bits deep.
    """
    size = len(cluster)
    centre, derivative = (
        sum(points[n] for n in cluster) / size,
        _Rounded(p.value.derivative(size - 1), precision),
    )
    for _ in range(precision.bit_length()):
        step = derivative.step(centre := p.field(centre).squash())
        if step.contains_zero():
            break
        centre -= step
    centre, coefficients, derived = p.field(centre).squash(), [], p.value
    for order in range(1, size + 2):
        coefficients.append(p.field(derived(centre)))
        derived = derived.derivative() // order
    for n, offset in zip(cluster, _on_circles(coefficients)):
        points[n] = (centre + offset).squash()


def _from_doubles(polynomial: Polynomial) -> tuple[int, list[complex], float]:
    """A power of 2, the roots in that unit, and their likely error. Doubles may be too narrow for any."""
    coefficients = list(map(int, polynomial))
    sizes = [(n, log2(abs(c))) for n, c in enumerate(coefficients) if c]
    unit = round((sizes[0][1] - sizes[-1][1]) / sizes[-1][0])
    sizes = [(n, size + n * unit) for n, size in sizes]
    top = round(max(size for _, size in sizes))
    polygon = list(_polygon_points(sizes))
    if any(abs(exponent) > _DOUBLE_RANGE for exponent, _ in polygon):
        return unit, [], 1
    starts = [z * 2.0**exponent for exponent, z in polygon]
    if top - min(sizes[0][1], sizes[-1][1]) > 2 * _DOUBLE_RANGE:
        return unit, starts, 1
    shifts = (n * unit - top for n in count())
    scaled = [(c << max(shift, 0)) / (1 << max(-shift, 0)) for c, shift in zip(coefficients, shifts)]
    roots, error = aberth_in_doubles(scaled, starts, _SWEEPS)
    return (unit, roots, error) if all(map(isfinite, roots)) else (unit, starts, 1)


def _by_values(
    polynomial: Polynomial, unit: int, points: list[complex], limit: int
) -> tuple[list[complex], int]:
    """
    Better doubles for ill-conditioned roots, and the precision that the values near them need.

    The values at the points determine the polynomial. Only they need balls, and the rest is in doubles.
    """
    precision, short = START_PRECISION, ComplexBallField(53)
    divisor = short(polynomial.leading_coefficient()) << unit * int(polynomial.degree())

    @cache
    def logarithm(z: complex) -> complex:
        nonlocal precision
        while (
            value := polynomial(ComplexBallField(precision)(z.real, z.imag) << unit)
        ).accuracy() < _VALUE_BITS:
            if precision > limit or value.is_zero():
                return complex(-inf)
            precision += precision // 2
        return complex((short(value) / divisor).squash().log())

    for _ in range(_ROUNDS):
        report("roots", f"degree {polynomial.degree()}, {precision} bits")
        moved, _ = aberth_in_doubles(list(map(logarithm, points)), points, _SWEEPS, True)
        if moved == points or not all(map(isfinite, moved)):
            break
        points = moved
    return points, precision


def _polished(p: _Rounded, unit: int, roots: list[complex]) -> list[ComplexBall]:
    """After two steps of Newton's, with each root above the axis followed by its conjugate."""
    points = []
    for root in roots:
        is_real = abs(root.imag) <= 1e-12 * abs(root)
        if is_real or root.imag > 0:
            z = p.field(root.real, 0 if is_real else root.imag) << unit
            for _ in range(2):
                z = (z - p.step(z)).squash()
            points += [z] if is_real else [z, z.conjugate()]
    return points


def vertical_axis(polynomial: Polynomial) -> Rational | None:
    """The real number about which the polynomial is even, if there is one."""
    n = polynomial.degree()
    centre = -polynomial[n - 1] / (n * polynomial[n])
    # The third coefficient from the top after the shift tells nearly all others apart, without a long power.
    third = sum(comb(n - k, 3 - k) * polynomial[n - k] * centre ** (3 - k) for k in range(min(n, 3) + 1))
    if n % 2 or third:
        return None
    shifted = polynomial.change_ring(centre.parent())
    return None if any(shifted(shifted.parent().gen() + centre).list()[1::2]) else centre


def _of_even(polynomial: Polynomial, centre: Rational) -> Iterator[tuple[int, list[ComplexBall]]]:
    """From the squares of the distances to the centre, which are the roots of half the degree."""
    ring = polynomial.parent().change_ring(centre.parent())
    halved = ring(polynomial(ring.gen() + centre).list()[::2]).numerator()
    # A distance may be far smaller than the centre to which it is added.
    spare = int(centre.height().nbits() + max(c.nbits() for c in halved)) if centre else 0
    for precision, squares in _approximations(halved):
        field = ComplexBallField(precision + spare)
        offsets = [field(z).sqrt() for z in squares]
        yield precision + spare, [(field(centre) + sign * z).squash() for sign in (1, -1) for z in offsets]


def _approximations(polynomial: Polynomial) -> Iterator[tuple[int, list[ComplexBall]]]:
    """Ever better ones, each with a working precision."""
    degree, height = int(polynomial.degree()), int(max(c.nbits() for c in polynomial))
    # Mahler's bound keeps the roots further apart than this.
    limit = 8 * degree * (height + 2 * degree.bit_length()) + 8 * START_PRECISION
    (unit, roots, error), precision = _from_doubles(polynomial), 2 * START_PRECISION
    centre = vertical_axis(polynomial)
    if roots and error > _GOOD_ERROR and centre is None:
        roots, needed = _by_values(polynomial, unit, roots, limit)
        precision = max(precision, needed + START_PRECISION - degree)
    if len(points := _polished(_Rounded(polynomial, precision), unit, roots)) == degree:
        yield precision + min(height, _DOUBLE_RANGE), points
    if centre is not None:
        yield from _of_even(polynomial, centre)
    p = _Rounded(polynomial, START_PRECISION)
    points = [p.field(z.real, z.imag) << unit for z in roots] or _on_circles(list(map(p.field, polynomial)))
    for precision in precisions():
        if precision > limit:
            # Aberth's method has no proof of convergence. PARI's has one, but is slow in clusters.
            require_pari("separating these roots")
            field, found = ComplexBallField(precision), pari(polynomial).polroots(precision=precision)
            yield 2 * precision, [field(z.real().sage(), z.imag().sage()) for z in found]
            continue
        _aberth(p, points)
        yield precision, points
        clusters = _clusters(p, points)
        p = _Rounded(polynomial, 2 * precision)
        points = [p.field(z) for z in points]
        for cluster in clusters:
            _spread(p, points, cluster, 2 * precision)


def _are_disjoint(balls: list[ComplexBall]) -> bool:
    """A sweep from left to right compares only those whose real parts overlap."""
    reached: list[ComplexBall] = []
    if not all(ball.real().is_finite() and ball.imag().is_finite() for ball in balls):
        return False
    for ball in sorted(balls, key=lambda ball: ball.real().lower()):
        reached = [other for other in reached if not other.real().upper() < ball.real().lower()]
        if any(map(ball.overlaps, reached)):
            return False
        reached.append(ball)
    return True


def isolate(polynomial: Polynomial) -> list[tuple[ComplexBall, ComplexBall]]:
    """A ball and a wider region for each root that is real or above the axis. The regions are disjoint."""
    for precision, points in _approximations(polynomial):
        report("roots", f"degree {polynomial.degree()}, {precision} bits")
        p = _Rounded(polynomial, precision)
        discs: list[ComplexBall] = []
        for previous, z in zip([None, *points], points):
            is_mirror = previous is not None and z.identical(previous.conjugate())
            discs.append(discs[-1].conjugate() if is_mirror else p.disc(z))
        regions = [p.region(disc) for disc in discs]
        # Away from 0, a step that shrinks a disc also gains relative accuracy, which `refine` relies on.
        if len(discs) == p.degree and _are_disjoint([*regions, p.field.zero()]):
            # A disc that meets the axis has its complex conjugate within its region.
            return [
                (p.field(disc.real()) if disc.imag().contains_zero() else disc, region)
                for disc, region in zip(discs, regions)
                if not disc.imag() < 0
            ]
    raise AssertionError("the approximations never end")


def refine(polynomial: Polynomial, ball: ComplexBall, region: ComplexBall, bits: int) -> ComplexBall:
    """A ball around the same root with this relative accuracy."""
    spare = 64
    while ball.accuracy() < bits:
        p = _Rounded(polynomial, min(2 * max(ball.accuracy(), 0), bits) + spare)
        z = p.field(ball).squash()
        disc = p.disc(z - p.step(z))
        # An exact step gains at least two bits, so only rounding can be in the way.
        if not (region.contains_exact(disc) and disc.accuracy() > ball.accuracy() + 1):
            spare *= 2
            continue
        ball = p.field(disc.real()) if ball.imag().is_zero() else disc
    return ball
