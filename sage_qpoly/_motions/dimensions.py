"""The Denavit-Hartenberg parameters of a closed loop. Points and directions are pure quaternions."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, count
from operator import mul
from typing import NamedTuple

from .._algebra.arithmetic.division import inverse, norm
from .._algebra.arithmetic.duals import Dual
from .._algebra.coordinates import UNITS
from .._algebra.domain import Domain
from .._compat import symbolics
from .._daes.modes import symbolic
from .._kernels import Poly
from .._linear.engine.grid import Grid
from .._types import Number
from .geometry import axis_of, is_negligible, pure_part

DIFFERENT_MOTIONS = "the two factorizations belong to different motions, so they close no linkage"
# A length is the difference of points, whose last bits are noise.
_NOISE_BITS = 6


class Axis(NamedTuple):
    direction: Poly
    point: Poly | None
    """A prismatic joint has none."""


class _Normal(NamedTuple):
    """The common normal of an axis and the next."""

    start: Poly
    end: Poly
    direction: Poly


def require_same_motion(domain: Domain, first: Dual, second: Dual) -> None:
    p, q = first * second.conjugate()
    if not is_negligible(domain, [pure_part(domain, p), q], [p, first.dual * second.primal]):
        raise ValueError(DIFFERENT_MOTIONS)


def _axes(domain: Domain, unit: Dual, factors: Sequence[Dual], poses: Sequence[Dual]) -> Iterator[Axis]:
    """In the base. The axis of a factor is at rest in the link after it."""
    for f, (p, q) in zip(factors, list(accumulate(poses, mul, initial=unit))[1:]):
        (axis, dual), back = axis_of(domain, f), inverse(domain, p)
        if axis:
            point = (p * inverse(domain, axis) * dual - q - q) * back
            yield Axis(p * axis * back, pure_part(domain, point))
        elif dual:
            yield Axis(p * dual * back, None)


def loop_of(domain: Domain, chains: Sequence[tuple[Dual, list[Dual]]]) -> list[Axis]:
    """Out along one chain and back along the other: at infinity, or else at the first count that serves."""
    for t in chain([None], map(domain.constant, count())):
        poses = [
            [
                f.coefficient(1) if t is None else f.coefficient(1).map(t.__mul__) + f.coefficient(0)
                for f in factors
            ]
            for _, factors in chains
        ]
        if all(pose.primal for own in poses for pose in own):
            break
    first, second = (list(_axes(domain, *own, values)) for own, values in zip(chains, poses))
    return first + second[::-1]


class _Space:
    def __init__(self, domain: Domain, axes: Sequence[Axis]) -> None:
        self.domain, self.points = domain, [axis.point for axis in axes if axis.point is not None]

    def cross(self, u: Poly, v: Poly) -> Poly:
        """It is 0 for parallel vectors."""
        product = u * v
        pure = pure_part(self.domain, product)
        return self.domain.zero if is_negligible(self.domain, [pure], [product]) else pure

    def dot(self, u: Poly, v: Poly) -> Number:
        return self.domain.real_number(-u * v)

    def share(self, u: Poly, v: Poly) -> Poly:
        """The multiple of `v` that is nearest to `u`."""
        return self.domain.scalar(self.dot(u, v) / self.dot(v, v)) * v

    def normal(self, start: Poly, own: Poly, other: Axis, before: Poly | None) -> _Normal:
        """Where there is a choice, it leaves from the given point, and then goes on as the one before did."""
        gap = self.domain.zero if other.point is None else other.point - start
        if across := self.cross(own, other.direction):
            side = self.cross(other.direction, across)
            start += self.domain.scalar(self.dot(gap, side) / self.dot(own, side)) * own
            step = self.share(gap, across)
        else:
            step = gap - self.share(gap, own)
            across = before or next(
                filter(None, (self.cross(own, self.domain.constant(u)) for u in UNITS[1:]))
            )
        return _Normal(start, start + step, self.without_noise(step) or across)

    def without_noise(self, step: Poly) -> Poly:
        return self.domain.zero if is_negligible(self.domain, [step], self.points, _NOISE_BITS) else step

    def number(self, c: Number) -> Number:
        return symbolics().SR(symbolic(self.domain.field, c)) if self.domain.field.is_exact else c

    def along(self, u: Poly, v: Poly) -> Number:
        return self.number(self.dot(u, v)) / self.number(self.dot(v, v)).sqrt()

    def angle(self, u: Poly, v: Poly, axis: Poly) -> Number:
        """From `u` to `v`, right-handed about an axis that is normal to both."""
        y, x = self.along(self.cross(u, v), axis), self.number(self.dot(u, v))
        return y.arctan2(x) if self.domain.field.is_exact else y.parent().complex_field()(x, y).arg()


def parameters(domain: Domain, axes: Sequence[Axis]) -> list[tuple[Number, Number, Number, Number]]:
    """For each axis, the length and twist of the link to the next, and the offset and angle from the last."""
    # Much vanishes in a movable loop, which is quick to see in a number field.
    small = Grid(domain, [[z, point or domain.zero] for z, point in axes], 2).over_smallest_field()
    axes = [Axis(z, None if own.point is None else point) for own, (z, point) in zip(axes, small.rows)]
    space, size, domain = _Space(small.domain, axes), len(axes), small.domain

    def freedom(n: int) -> tuple[bool, bool]:
        own, other = axes[n], axes[(n + 1) % size]
        return own.point is None, other.point is None or not space.cross(own.direction, other.direction)

    normals: dict[int, _Normal] = {}
    first = min(range(size), key=freedom)
    point, before = axes[first].point or domain.zero, None
    for n in (*range(first, size), *range(first)):
        other = axes[(n + 1) % size]
        if (n + 1) % size == first:
            other = Axis(other.direction, normals[first].start)
        _, point, before = normals[n] = space.normal(point, axes[n].direction, other, before)
    rows = []
    for n, (z, _) in enumerate(axes):
        (start, end, x), last = normals[n], normals[(n - 1) % size]
        length = space.number(
            domain.scalars.real_number(norm(domain, space.without_noise(end - start)))
        ).sqrt()
        twist = space.angle(z, axes[(n + 1) % size].direction, x)
        rows.append(
            (
                length,
                twist,
                space.along(space.without_noise(start - last.end), z),
                space.angle(last.direction, x, z),
            )
        )
    return rows
