"""The two routes to a decomposition: exactly and then rounded, or in doubles."""

from collections.abc import Callable
from functools import cached_property
from importlib.util import find_spec
from math import inf
from typing import TYPE_CHECKING, Generic, TypeVar, cast

from sage.misc.lazy_import import lazy_import
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField
from sage.rings.real_double import RDF

from ..._algebra.arithmetic.division import norm
from ..._algebra.domains import domain_over
from ..._kernels import Poly
from ..._linear.engine.grid import Grid
from ..._numbers.algebraic.formula import Formula
from ..._numbers.fields.algebraic_field import REAL_ALGEBRAIC
from ..._numbers.fields.conversion import field_of, transfer
from ..._numbers.fields.inexact_field import is_enclosure
from ..._roots.zeros.enclosure import has_radius, refusal_of_radius
from ..._roots.zeros.rounding import result_field
from ..._types import AlgebraElement, Number, Ring
from .base import GridMatrix, wrap
from .compaction import arrays, first_not_finite, over, require_finite
from .construction import describe

if TYPE_CHECKING:
    from ..._linear.unitary import doubles as doubles
    from ..._linear.unitary.doubles import Array, Reals
else:
    lazy_import("sage_qpoly._linear.unitary", "doubles")

# Up to this many rows and columns, floats for an exact matrix are always its exact result, rounded.
MAX_ROUNDED_SIZE = 12
# Beyond 2 to this power, or below its inverse, the products in a decomposition leave the doubles.
_MAX_EXPONENT = 900
# This power of 2 brings every double within those bounds. It is even, for the sake of square roots.
_SHIFT = 200

_Matrix = TypeVar("_Matrix", bound=GridMatrix)


class Route(Generic[_Matrix]):
    """One request: the matrix in the forms that the algorithms take, and their results in the ring asked."""

    def __init__(self, matrix: _Matrix, feature: str, ring: Ring | None) -> None:
        self.matrix, self.feature, self.domain = matrix, feature, describe(matrix)[0]
        self.domain.require_definite(feature)
        require_finite(matrix._grid, feature)
        self.field = result_field(self.domain, ring)
        self.target = domain_over(self.domain, self.field)
        # Only then may a number that is as small as the rounding errors count as 0.
        self.is_approximate = self.domain.field.is_float and self.field.is_float
        # The matrix is 2 to this power times the array from `in_doubles`.
        self.shift = 0

    @property
    def bits(self) -> int:
        """The precision of the input; an exact one is rounded only on its way to doubles."""
        return int((self.domain.field.ring if self.is_approximate else RDF).precision())

    # Exactly

    @cached_property
    def has_radius(self) -> bool:
        return is_enclosure(self.domain.field.ring) and any(
            has_radius(self.domain, f) for f in self.matrix._grid.entries()
        )

    @cached_property
    def centre(self) -> Grid:
        """The exact values of floats, and of the centres of balls."""
        return self.matrix._grid.at_centres().over_smallest_field()

    def encloses_all(self) -> bool:
        """Whether the input has a radius, for a feature that certifies its result for all within."""
        if self.has_radius and not is_enclosure(self.field.ring):
            raise ValueError(f"{self.feature} of balls with a radius comes only as balls; pass ring=RBF")
        return self.has_radius

    def refuse_radius(self) -> None:
        if self.has_radius:
            raise refusal_of_radius(self.feature)

    @property
    def exact(self) -> Grid:
        self.refuse_radius()
        return self.centre

    def radius(self) -> Number:
        """A bound on the distance of the matrices within the balls from the centre."""
        if self.domain.rational_table is None:
            raise ValueError(f"{self.feature} of balls needs an algebra whose invariants are rational")
        (a, b, _), balls = self.domain.rational_table, RealBallField(self.domain.field.ring.precision())
        entries = zip(self.matrix.list(), self.centre.domain.constants(self.centre.entries()))
        offsets = [
            (balls(p[n]) - q[n]).above_abs() ** 2 * w
            for p, q in entries
            for n, w in enumerate([1, -a, -b, a * b])
        ]
        return balls.sum(offsets).sqrtpos()

    def _squared_size(self, grid: Grid) -> Number:
        domain = grid.domain
        return domain.scalars.real_number(sum((norm(domain, f) for f in grid.entries()), domain.scalars.zero))

    @cached_property
    def negligible(self) -> Number | None:
        """For floats, the square of what rounding may have done to an entry."""
        if not self.is_approximate:
            return None
        return self._squared_size(self.exact) * QQ(4) ** (5 - self.bits)

    def take_in(self, value: AlgebraElement) -> Poly:
        """An exact quaternion as an entry of the exact matrix, which moves to a field that holds it."""
        grid = self.matrix._grid if self.domain.field.is_exact else self.centre
        self.centre, entry, _ = wrap(grid, None)._with_scalar(value)
        return entry

    def hermitian(self, adjoint: Grid) -> Grid | None:
        """The exact matrix if it equals this adjoint; for floats their mean, if it nearly does."""
        if not self.is_approximate:
            return self.exact if self.exact == adjoint else None
        half = adjoint.domain.constant(1 / QQ(2))
        is_near = self._squared_size(self.exact - adjoint) <= self.negligible
        return (self.exact + adjoint).map(lambda f: half * f) if is_near else None

    def _overflow(self, ring: Ring) -> OverflowError:
        advice = "; RealField(54) reaches further" * (ring is RDF)
        return OverflowError(f"{self.feature} goes beyond the range of the {ring}{advice}")

    def finite(self, value: Number) -> Number:
        if self.field.is_float and value.is_infinity():
            raise self._overflow(self.field.ring)
        return value

    def _all_finite(self, result: _Matrix) -> _Matrix:
        if first_not_finite(result._grid):
            raise self._overflow(self.field.ring)
        return result

    def result(self, grid: Grid) -> _Matrix:
        return self._all_finite(wrap(over(grid, self.target), None))

    def rounded(self) -> _Matrix:
        """The input in the ring asked."""
        return self._all_finite(cast(_Matrix, self.matrix.change_field(self.field.ring)))

    def number(self, formula: Formula) -> Number:
        value = transfer(REAL_ALGEBRAIC, self.field, REAL_ALGEBRAIC.numbers(formula))
        return self.finite(self.field.exported(value))

    # In doubles

    @cached_property
    def scales(self) -> list[float]:
        """Coordinates times these are those in Hamilton's algebra."""
        s, t = (float(-transfer(self.domain.field, field_of(RDF), c)) ** 0.5 for c in self.domain.table[:2])
        return [1, s, t, s * t]

    def array(self) -> "Array":
        return doubles.from_coordinates(arrays.ArrayGrid.of(self.matrix._grid).array, self.scales)

    def in_doubles(self, is_resolved: Callable[["Array"], bool] = lambda _: False) -> "Array | None":
        """
        The array, if floats of at most 53 bits are asked for and SciPy is there.

        An exact matrix goes this way only if it is large and doubles resolve all that matters in it.
        Huge or tiny doubles are scaled, if that rounds none of them; see ``shift``.
        """
        shape = self.matrix.dimensions()
        if not (self.field.is_float and self.field.ring.precision() <= 53 and min(shape)):
            return None
        if (not self.is_approximate and max(shape) <= MAX_ROUNDED_SIZE) or self.has_radius:
            return None
        if find_spec("scipy") is None:
            return None
        array = self.array()
        size = abs(array.view(float)).max()
        if 2.0**-_MAX_EXPONENT < size < 2.0**_MAX_EXPONENT or (self.is_approximate and not self.matrix):
            return array if self.is_approximate or is_resolved(array) else None
        if not (self.domain.field.ring is self.field.ring is RDF and 0 < size < inf):
            return None
        self.shift = _SHIFT if size > 1 else -_SHIFT
        scaled = doubles.shifted(array, -self.shift)
        return scaled if (doubles.shifted(scaled, self.shift) == array).all() else None

    def from_array(self, array: "Array", shift: int = 0) -> _Matrix:
        """The matrix that is 2 to the power ``shift`` times this array."""
        coordinates = doubles.to_coordinates(doubles.shifted(array, shift) if shift else array, self.scales)
        grid = arrays.ArrayGrid(domain_over(self.domain, field_of(RDF)), coordinates)
        if first_not_finite(grid):
            raise self._overflow(RDF)
        return wrap(grid.over(self.target), None)

    def numbers(self, values: "Reals") -> list[Number]:
        """These grow in proportion to the array from ``in_doubles``."""
        return [self.finite(self.field.ring(value * 2.0**self.shift)) for value in values.tolist()]
