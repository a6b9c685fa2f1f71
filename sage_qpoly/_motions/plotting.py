"""Pictures of chains of joints, in doubles."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, count, cycle, pairwise
from math import atan, hypot, inf, isinf, pi, tan
from operator import mul
from statistics import fmean

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.real_double import RDF

from .._limits import as_integer
from .._plotting import graphics
from .._types import Graphics, Input, SageMatrix, SageVector
from .dimensions import DIFFERENT_MOTIONS
from .geometry import require_length

# The links of a chain take its shades in turn.
_SHADES = ("#0072b2", "#56b4e9", "#1b2a78"), ("#e69f00", "#c44200", "#f0d442")
_BASE, _COUPLER, _CURVE, _JOINT = "#555555", "#009e73", "#cc79a7", "#dddddd"
# A chord of the curve is halved, at most so many times, while it misses the curve by this part of its size.
_FIRST_CHORDS, _HALVINGS, _SAG = 96, 16, 2e-4
# Among points of the axes that give equally short links, this weight chooses those near the origin.
# Each further pass takes back its effect on the other points.
_PULL, _PASSES = 1e-6, 4
_COINCIDENT = 1e-8


def _moved(transformation: SageMatrix, point: SageVector) -> SageVector:
    return transformation[:3, :3] * point + transformation.column(3)[:3]


class _Chain:
    def __init__(self, unit: Input, factors: Sequence[Input]) -> None:
        self.unit, self.factors = unit.change_field(RDF), [f.change_field(RDF) for f in factors]
        self.factors = [f for f in self.factors if f.joint().kind != "fixed"]
        self.joints = [f.joint() for f in self.factors]
        if not self.joints:
            raise ValueError("this motion does not move, so it has no linkage")

    def frames(self, t: float) -> list[SageMatrix]:
        """Of each link, from the base on."""
        poses = [self.unit[0], *(f[1] if isinf(t) else f[1] * t + f[0] for f in self.factors)]
        if not all(pose.is_unit() for pose in poses):
            raise ZeroDivisionError(f"at {t} a prismatic joint is at infinity")
        return list(accumulate((pose.matrix() for pose in poses), mul))


def _anchors(joints: Sequence[Input], is_closed: bool, tool: SageVector) -> list[SageVector]:
    """A point on each axis, so that the links between them are shortest. A slider gets the mean of those."""
    axes = [(joint.point, joint.direction.normalized()) for joint in joints if joint.point is not None]
    count = len(axes)
    system, target = _PULL * matrix.identity(RDF, count), vector(RDF, count)
    for m, n in list(pairwise([*range(count), 0]))[: count - (not is_closed)]:
        row = matrix(RDF, [axes[r][1] * ((r == m) - (r == n)) for r in range(count)])
        system, target = system + row * row.T, target + row * (axes[n][0] - axes[m][0])
    offsets = vector(RDF, count)
    for _ in range(_PASSES if count else 0):
        offsets = system.solve_right(target + _PULL * offsets)
    points = [point + offset * direction for (point, direction), offset in zip(axes, offsets)]
    if count > 1 and max((p - q).norm() for p, q in pairwise(points)) <= _COINCIDENT * points[0].norm():
        # The axes of a spherical linkage meet, so its links are drawn on a sphere about that point.
        radius = (tool - points[0]).norm()
        points = [
            p + (radius if radius > _COINCIDENT * tool.norm() else 1) * direction
            for p, (_, direction) in zip(points, axes)
        ]
    mean, remaining = sum(points[1:], points[0]) / count if count else tool, iter(points)
    return [mean if joint.point is None else next(remaining) for joint in joints]


class Linkage:
    """An axis has the same coordinates in the two links that it joins, and so has its anchor."""

    def __init__(
        self, chains: Sequence[tuple[Input, Sequence[Input]]], point: Input, interval: Input
    ) -> None:
        require_length(point, 3, "the point")
        self.chains, self.tool = [_Chain(*chain) for chain in chains], vector(RDF, list(point))
        first, *others = self.chains
        anchors = _anchors(
            [*first.joints, *(j for chain in others for j in chain.joints[::-1])], bool(others), self.tool
        )
        self.anchors = anchors[: len(first.joints)], anchors[len(first.joints) :][::-1]
        self._choose_values(interval)
        if others:
            self._require_one_motion()
        self.curve = self._curve()
        places = self.curve + [p for t in self.values(24) for chain in self._places(t) for p in chain]
        self.box = [(min(p[n] for p in places), max(p[n] for p in places)) for n in range(3)]
        self.size = max(high - low for low, high in self.box) or 1.0

    def _require_one_motion(self) -> None:
        for t in self.values(_FIRST_CHORDS):
            first, last = (self.chains[n].frames(t)[-1] for n in (0, -1))
            if (first - last).norm() > 1e-6 * first.norm():
                raise ValueError(DIFFERENT_MOTIONS)

    def _choose_values(self, interval: Input) -> None:
        """The parameter is the tangent of an angle, around the roots of the norm and on their scale."""
        zeros = [-(~f[1] * f[0]).primal() for f in self.chains[0].factors if f[1].is_unit()]
        self.turns = [(float(z[0]), hypot(*list(z)[1:])) for z in zeros if z != z.conjugate()]
        self.centre = fmean([float(z[0]) for z in zeros] or [0])
        self.scale = fmean([size for _, size in self.turns] or [1])
        if interval is None and any(joint.kind == "prismatic" for joint in self.chains[0].joints):
            start = max(
                (float(z[0]) + self.scale / 2 for z in zeros if z == z.conjugate()),
                default=self.centre - self.scale,
            )
            interval = start, start + 3 * self.scale
        if interval is not None:
            require_length(interval, 2, "the interval")
        ends = sorted(map(float, (-inf, inf) if interval is None else interval))
        poles = [float(z[0]) or 0.0 for z in zeros if z == z.conjugate()]
        poles += [-inf, inf] * (len(zeros) < len(self.chains[0].factors))
        for pole in poles:
            if ends[0] <= pole <= ends[1]:
                raise ValueError(f"the interval must avoid {pole}, where a prismatic joint is at infinity")
        self.angles = [atan((t - self.centre) / self.scale) for t in ends]

    def _value(self, angle: float) -> float:
        return inf if abs(abs(angle) - pi / 2) < 1e-15 else self.centre + self.scale * tan(angle)

    def _turned(self, angle: float) -> float:
        """It grows with the angles of all revolute joints together."""
        t = self.centre + self.scale * tan(angle)
        return sum(atan((t - centre) / size) for centre, size in self.turns) + angle / 4

    def _steps(self, count: int) -> list[float]:
        """Angles from end to end, between which the joints turn equally far. So no quick turn is missed."""
        (start, stop), (first, last), found = self.angles, map(self._turned, self.angles), []
        for n in range(1, count):
            low, high = start, stop
            while low < (middle := (low + high) / 2) < high and high - low > 1e-16:
                is_short = self._turned(middle) < first + (last - first) * n / count
                low, high = (middle, high) if is_short else (low, middle)
            found.append(middle)
        return [start, *found, stop]

    def values(self, count: int) -> list[float]:
        return list(map(self._value, self._steps(count)[:-1]))

    def _curve(self) -> list[SageVector]:
        @cache
        def point(angle: float) -> SageVector:
            return _moved(self.chains[0].frames(self._value(angle))[-1], self.tool)

        angles = self._steps(_FIRST_CHORDS)
        size = max((point(angle) - point(angles[0])).norm() for angle in angles)
        tolerance = _SAG * size + 1e-12 * max(point(angle).norm() for angle in angles)

        def ends(low: float, high: float, halvings: int) -> Iterator[float]:
            middle = (low + high) / 2
            if halvings and (point(middle) - (point(low) + point(high)) / 2).norm() > tolerance:
                yield from (*ends(low, middle, halvings - 1), *ends(middle, high, halvings - 1))
            else:
                yield from (middle, high)

        return list(
            map(point, [angles[0], *(a for pair in pairwise(angles) for a in ends(*pair, _HALVINGS))])
        )

    def _places(self, t: float) -> list[list[SageVector]]:
        """For each chain, each anchor in the link before it and in the link after it."""
        return [
            [
                _moved(frame, anchor)
                for anchor, pair in zip(anchors, pairwise(chain.frames(t)))
                for frame in pair
            ]
            for chain, anchors in zip(self.chains, self.anchors)
        ]

    def _rod(self, start: SageVector, stop: SageVector, radius: float, color: str) -> list[Graphics]:
        if (stop - start).norm() < 1e-6 * self.size:
            return []
        return [graphics("plot3d.shapes").LineSegment(start, stop, radius=radius * self.size, color=color)]

    def _label(self, number: int, place: SageVector, axis: SageVector) -> list[Graphics]:
        """Tachyon draws no text, so the axis also carries as many beads."""
        shapes, step = graphics("plot3d.shapes2"), axis / max(40, 6 * number)
        beads = [place + axis / 16 + n * step for n in range(number + 2)]
        return [
            *self._rod(place - axis / 9, beads[-2], 0.003, "black"),
            *(shapes.sphere(bead, 0.01 * self.size, color="black") for bead in beads[:number]),
            shapes.text3d(f"J{number}", tuple(beads[-1]), color="black"),
        ]

    def picture(self, t: Input, options: Input, more: Sequence[Graphics] = ()) -> Graphics:
        t = self.values(3)[2] if t is None else float(t)
        shapes, places, parts = graphics("plot3d.shapes2"), self._places(t), []
        numbers = count(1), count(sum(len(chain.joints) for chain in self.chains), -1)
        for chain, points, shades, labels in zip(self.chains, places, _SHADES, numbers):
            for joint, frame, before, after in zip(chain.joints, chain.frames(t), points[::2], points[1::2]):
                axis = frame[:3, :3] * joint.direction.normalized() * self.size
                if joint.kind == "revolute":
                    parts += self._rod(before - axis / 20, before + axis / 20, 0.018, _JOINT)
                else:
                    parts += self._rod(before, after, 0.004, "black")
                    parts += self._rod(after - axis / 30, after + axis / 30, 0.026, _JOINT)
                parts += self._label(next(labels), after, axis)
            links = zip(points[1::2], points[2::2], cycle(shades))
            parts += [rod for start, stop, color in links for rod in self._rod(start, stop, 0.009, color)]
        tool = _moved(self.chains[0].frames(t)[-1], self.tool)
        parts += self._rod(places[0][0], places[-1][0], 0.009, _BASE)
        parts += self._rod(places[0][-1], places[-1][-1], 0.009, _COUPLER)
        parts += [rod for points in places for rod in self._rod(points[-1], tool, 0.004, _COUPLER)]
        parts += [shapes.sphere(tool, 0.02 * self.size, color=_CURVE)]
        parts += [shapes.Line(list(map(tuple, self.curve)), thickness=2, color=_CURVE)]
        picture = graphics("plot3d.base").Graphics3dGroup([*parts, *more])
        picture.aspect_ratio([1, 1, 1])
        picture._extra_kwds = {"aspect_ratio": [1, 1, 1], **options}
        return picture

    def animation(self, frames: int, options: Input) -> Graphics:
        if as_integer(frames, "frames") < 1:
            raise ValueError("an animation needs at least one frame")
        # Unseen corners keep the frame still.
        margins = ((low - self.size / 3, high + self.size / 3) for low, high in self.box)
        corners, dot = map(vector, zip(*margins)), vector(RDF, [self.size / 1000] * 3)
        unseen = [rod for corner in corners for rod in self._rod(corner, corner + dot, 1e-4, "white")]
        return graphics("animate").Animation(
            [self.picture(t, options, unseen) for t in self.values(int(frames))]
        )
