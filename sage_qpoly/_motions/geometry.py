"""Poses as 4 x 4 matrices and as screws."""

from collections.abc import Sequence
from functools import partial

from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ

from .._algebra.arithmetic import duals
from .._algebra.arithmetic.division import inverse, norm
from .._algebra.arithmetic.duals import Dual, plain
from .._algebra.coordinates import UNITS
from .._algebra.domain import Domain, is_sequence
from .._algebra.domains import exact_values
from .._compat import symbolics
from .._daes.modes import symbolic
from .._input.conversion import to_poly
from .._kernels import Poly
from .._linear.engine.grid import Grid
from .._numbers.algebraic.order import position
from .._numbers.fields.conversion import algebraic_value
from .._numbers.fields.field import NotInFieldError
from .._numbers.fields.inexact_field import InexactField, is_enclosure
from .._numbers.fields.scalars import Rationalize, converted
from .._types import Expression, Input, Number, SageVector
from .floats import largest
from .study import is_near_pose, require_lengths, require_rigid


def homogeneous_matrix(domain: Domain, h: Dual) -> Grid:
    """The transformation of columns `(x, y, z, 1)`, times the norm."""
    (p, q), zero = h, domain.scalars.zero
    images = [p * domain.constant(unit) * p.conjugate() for unit in UNITS[1:]]
    columns = [domain.components(image)[1:] for image in (*images, p * q.conjugate() - q * p.conjugate())]
    return Grid(domain.scalars, [*map(list, zip(*columns)), [zero, zero, zero, norm(domain, p)]], 4)


def pure_part(domain: Domain, q: Poly) -> Poly:
    return domain.from_components([domain.scalars.zero, *domain.components(q)[1:]])


def as_vector(domain: Domain, q: Poly) -> SageVector:
    """The pure part of a constant."""
    return vector(domain.field.ring, domain.scalars.constants(domain.components(q)[1:]))


def axis_of(domain: Domain, f: Dual) -> Dual:
    """Of a linear motion, in the frame that it moves: the direction, and minus the moment."""
    first, second = (f.coefficient(n) for n in ((1, 0) if f.primal.degree else (0, 1)))
    return (-duals.inverse(domain, first) * second).map(partial(pure_part, domain))


def is_negligible(
    domain: Domain, parts: Sequence[Poly], scale: Sequence[Poly], spared: int | None = None
) -> bool:
    """Floats are, if all but so many of their bits have cancelled, or by default half of them."""
    if not isinstance(field := domain.field, InexactField):
        return not any(parts)
    own, bound = (max((largest(*exact_values(domain, f)) for f in fs), default=0) for fs in (parts, scale))
    bits = field.ring.precision()
    return bool(own * 2 ** (bits - (spared or bits // 2)) <= bound)


def are_fixed(domain: Domain, unit: Dual, factors: Sequence[Dual]) -> list[bool]:
    """Whether each factor in floats is real, but for a slide that is only the noise of the other lengths."""
    shift, spared = unit.dual * inverse(domain, unit.primal), 2 * domain.field.ring.precision() // 5
    lengths = [part for f in factors for part in (f.dual, shift * f.primal)]
    axes = (axis_of(domain, f) for f in factors)
    return [not axis and is_negligible(domain, [slide], lengths, spared) for axis, slide in axes]


def short_way(domain: Domain, h: Dual) -> Dual:
    """Of a pose and its negative, the one that turns by at most half a turn."""
    field, w = domain.field, domain.real_number(h.primal)
    if not (field.is_float and is_near_pose(domain, h)):
        require_rigid(domain, h, None)
    if isinstance(field, InexactField) and field.has_radius(w) and w.contains_zero():
        raise ValueError(
            "these balls hold turns on both sides of a half turn, so neither way is the shorter; "
            "use change_field(RDF) for the pose at their centres"
        )
    return -h if field.is_real and field.sign(w) < 0 else h


def require_length(values: Input, length: int, name: str) -> None:
    if not is_sequence(values) or len(values) != length:
        raise ValueError(f"{name} must have {length} coordinates, not {values!r}")


def from_vector(domain: Domain, values: Input, name: str, rationalize: Rationalize) -> Poly:
    require_length(values, 3, name)
    parts = converted(values, lambda c: to_poly(domain.scalars, None, c, rationalize), lambda _: name)
    return domain.from_components([domain.scalars.zero, *parts])


def translated(domain: Domain, h: Dual, shift: Poly) -> Dual:
    return Dual(domain.one, -shift * domain.scalar(~domain.field.numbers(2))) * h


def _agree(domain: Domain, first: Sequence[Poly], second: Sequence[Poly]) -> bool:
    """Entries of rotations. Floats may have been typed, or stored in single precision."""
    gaps, ring = [domain.scalars.real_number(f - g) for f, g in zip(first, second)], domain.field.ring
    if domain.field.is_exact:
        return domain.field.are_zero(gaps)
    if is_enclosure(ring):
        return all(gap.contains_zero() for gap in gaps)
    return all(abs(gap) <= ring(2) ** -(ring.precision() // 4) for gap in gaps)


def _symmetric(matrix: Grid) -> Grid:
    """It is linear in the rotation, and each row is a multiple of the quaternion of that."""
    (a, b, c, _), (d, e, f, _), (g, h, k, _), _ = matrix.rows
    one = matrix.domain.one
    rows = [
        [one + a + e + k, h - f, c - g, d - b],
        [h - f, one + a - e - k, b + d, c + g],
        [c - g, b + d, one - a + e - k, f + h],
        [d - b, c + g, f + h, one - a - e + k],
    ]
    return Grid(matrix.domain, rows, 4)


def _nearest_rotation(domain: Domain, matrix: Grid) -> Poly:
    """
    Its quaternion belongs to the greatest eigenvalue of the symmetric matrix, which is simple if the
    determinant is positive.

    An exact field that lacks it gets 16 digits of it, which still give an exact rotation.
    """
    matrix = matrix.at_centres()
    field, exact, symmetric = domain.field, matrix.domain.field, _symmetric(matrix)
    exact.require_embedding("the nearest rotation")
    if not exact.is_real or is_enclosure(field.ring):
        raise TypeError(f"the nearest rotation needs exact real numbers or floats, not the {field.ring}")
    if exact.sign(matrix.numbers()[:3, :3].determinant()) <= 0:
        raise ValueError("the upper left 3 x 3 block is near no rotation: its determinant must be positive")
    pencil = exact.polynomials.gen() - symmetric.numbers().change_ring(exact.polynomials)
    root = max(exact.all_roots(pencil.determinant()), key=position)
    rows = [[exact.value_at(root, f) for f in row] for row in pencil.adjugate().rows()]
    n = max(range(4), key=lambda n: rows[n][n].ball().real().mid())
    parts = [c / rows[n][n] for c in rows[n]]
    numbers = [c for c in map(field.from_formula, parts) if c is not None]
    if len(numbers) < len(parts):
        numbers = [field.from_rational((z.ball().real().mid() * 10**16).round() / ZZ(10**16)) for z in parts]
    p = domain.from_coordinates(numbers)
    return p if field.is_exact else p * domain.scalar(~domain.scalars.real_number(norm(domain, p)).sqrt())


def from_matrix(domain: Domain, matrix: Grid, nearest: bool = False) -> Dual:
    scalars, field, one = domain.scalars, domain.field, domain.scalars.one
    if matrix.shape != (4, 4):
        raise ValueError(
            f"a rigid transformation is a 4 x 4 matrix, not a {matrix.nrows} x {matrix.ncols} one"
        )
    if not _agree(domain, matrix.rows[3], [scalars.zero] * 3 + [one]):
        raise ValueError("the last row of a rigid transformation must be (0, 0, 0, 1)")
    shift = domain.from_components([scalars.zero, *(row[3] for row in matrix.rows[:3])])
    if nearest:
        return translated(domain, plain(domain, _nearest_rotation(domain, matrix)), shift)
    rows = _symmetric(matrix).rows
    diagonal = [scalars.real_number(row[n]) for n, row in enumerate(rows)]
    if isinstance(field, InexactField):
        n = max(range(4), key=lambda n: field.exact_value(diagonal[n]))
        scale = 2 * diagonal[n].sqrt()
    else:
        n, scale = next((n, entry) for n, entry in enumerate(diagonal) if entry)
    rotation = plain(domain, domain.from_components(rows[n]) * domain.scalar(~scale))
    found = homogeneous_matrix(domain, rotation)
    reciprocal = inverse(scalars, found.rows[3][3])
    if not _agree(
        domain,
        [r * reciprocal for row in found.rows[:3] for r in row[:3]],
        [r for row in matrix.rows[:3] for r in row[:3]],
    ):
        raise ValueError(
            "the upper left 3 x 3 block is no rotation: it must be orthogonal, with determinant 1"
            + ", to a quarter of the digits" * (not field.is_exact)
            + "; if it was typed with few digits, pass nearest=True"
        )
    return translated(domain, rotation, shift)


def _exact_number(domain: Domain, value: Expression) -> Poly:
    field = domain.field
    formula = None
    try:
        c = None if field.parameters else field.from_formula(formula := algebraic_value(value))
        return to_poly(domain, None, value.simplify_full()) if c is None else domain.scalar(c)
    except TypeError:
        raise NotInFieldError(
            f"this screw needs the number {value}, which is not in the {field.ring}; use "
            + "DualQuaternions(AA) or " * (formula is not None)
            + "DualQuaternions(RDF)"
        ) from None


def from_screw(domain: Domain, direction: Poly, point: Poly, angle: Input, distance: Input) -> Dual:
    require_lengths(domain, "a screw")
    field, square = domain.field, domain.scalars.real_number(norm(domain, direction))
    if not direction:
        if angle != 0 or distance != 0:
            raise ValueError("the direction of a screw must not be zero")
        return plain(domain, domain.one)
    if field.is_exact:
        SR = symbolics().SR
        half, length = SR(angle) / 2, SR(symbolic(field, square)).sqrt()
        is_turn = not half.sin().is_trivial_zero()
        cosine = (
            _exact_number(domain, length / half.tan() if not half.cos().is_trivial_zero() else SR(0))
            if is_turn
            else domain.one
        )
        sine, slide = domain.constant(int(is_turn)), _exact_number(domain, SR(distance) / length)
    else:
        half, length = field.ring(angle) / 2, square.sqrt()
        cosine, sine, slide = map(
            domain.scalar, (half.cos(), half.sin() / length, field.ring(distance) / length)
        )
    turn = Dual(cosine + sine * direction, sine * pure_part(domain, direction * point))
    return translated(domain, turn, slide * direction)


def screw(domain: Domain, h: Dual) -> tuple[SageVector, SageVector, Number, Number]:
    """The direction of the axis, its point nearest to the origin, the angle and the distance."""
    require_lengths(domain, "a screw")
    field, (p, q), half = domain.field, h, domain.scalar(~domain.field.numbers(2))
    shift = pure_part(
        domain,
        (p * q.conjugate() - q * p.conjugate()) * domain.embed(inverse(domain.scalars, norm(domain, p))),
    )
    axis, w = pure_part(domain, p), domain.real_number(p)
    direction = axis or shift
    numbers = w, domain.scalars.real_number(norm(domain, direction)), domain.real_number(-shift * direction)
    w, square, along = (symbolics().SR(symbolic(field, c)) for c in numbers) if field.is_exact else numbers
    zero, length = 0 * w, square.sqrt()
    if not axis:
        return as_vector(domain, direction), as_vector(domain, domain.zero), zero, length
    # The point c solves (1 - R)c = v across the axis, and there R multiplies by p/conj(p) on the left.
    point = pure_part(domain, shift * axis) * inverse(domain, axis)
    point = -p.conjugate() * inverse(domain, axis) * point * half
    angle = 2 * (length / w).arctan() if domain.real_part(p) else w.parent().pi()
    return as_vector(domain, direction), as_vector(domain, point), angle, along / length
