"""Constant matrices with rational coordinates."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeGuard

from ..._algebra.compiled_domain import RATIONALS, CompiledDomain
from ..._algebra.domain import Domain
from ..._kernels import MAX_DEGREE, Poly, gather, pack, packed_product, recast, unpack
from ..._numbers.fields.scalars import Rationalize
from ..engine.grid import Grid
from . import flint
from .base import CompactGrid, lies_within

# A common denominator may lengthen every entry by this much. Beyond it, `pack` decides entry by entry.
SHORT_DENOMINATOR_BITS = 256


class PackedGrid(CompactGrid):
    """Its entries, row by row, are the coefficients of the one polynomial ``packed``."""

    def __init__(self, domain: Domain, packed: Poly, nrows: int, ncols: int) -> None:
        super().__init__(domain, nrows, ncols)
        self.packed = packed

    @staticmethod
    def of(grid: Grid) -> Grid:
        """The grid itself, if it is not constant or its denominators have too little in common."""
        packed = pack(grid.algebra, grid.rows)
        return grid if packed is None else PackedGrid(grid.domain, packed, grid.nrows, grid.ncols)

    def _with(self, packed: Poly) -> PackedGrid:
        return PackedGrid(self.domain, packed, self.nrows, self.ncols)

    def _merges_with(self, other: Grid) -> TypeGuard[PackedGrid]:
        """One long denominator would be carried into all the entries of the other matrix."""
        return isinstance(other, PackedGrid) and (
            abs(self.packed.denominator.bit_length() - other.packed.denominator.bit_length())
            <= SHORT_DENOMINATOR_BITS
        )

    def _unpacked(self) -> list[list[Poly]]:
        return unpack(self.packed, self.nrows, self.ncols)

    def entry(self, r: int, c: int) -> Poly:
        return self.packed.coefficient(r * self.ncols + c)

    def height(self) -> int:
        return self.packed.height if self and self.packed.denominator == 1 else super().height()

    def __bool__(self) -> bool:
        return bool(self.packed)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PackedGrid):
            return super().__eq__(other)
        return self.shape == other.shape and self.packed == other.packed

    def linear(self, function: Callable[[Poly], Poly]) -> Grid:
        return self._with(function(self.packed))

    def scaled(self, factor: Poly, on_the_left: bool) -> Grid:
        if factor.degree > 0:
            return super().scaled(factor, on_the_left)
        return self._with(factor * self.packed if on_the_left else self.packed * factor)

    def conjugate(self) -> Grid:
        return self._with(self.packed.conjugate())

    def __neg__(self) -> Grid:
        return self._with(-self.packed)

    def __add__(self, other: Grid) -> Grid:
        if not self._merges_with(other):
            return super().__add__(other)
        return self._with(self.packed + other.packed)

    def __sub__(self, other: Grid) -> Grid:
        if not self._merges_with(other):
            return super().__sub__(other)
        return self._with(self.packed - other.packed)

    def __mul__(self, other: Grid) -> Grid:
        if isinstance(other, PackedGrid):
            factors = self.packed, other.packed, self.nrows, self.ncols, other.ncols
            product = packed_product(*factors)
            if product is not None or (product := flint.product(*factors)) is not None:
                return PackedGrid(self.domain, product, self.nrows, other.ncols)
        return super().__mul__(other)

    def _gathered(self, starts: Sequence[int], offsets: Sequence[int]) -> PackedGrid:
        return PackedGrid(self.domain, gather(self.packed, starts, offsets), len(starts), len(offsets))

    def take(self, rows: Sequence[int], columns: Sequence[int]) -> Grid:
        return self._gathered([r * self.ncols for r in rows], columns)

    def transpose(self) -> Grid:
        return self._gathered(range(self.ncols), [r * self.ncols for r in range(self.nrows)])

    def stack(self, *others: Grid) -> Grid:
        if len(others) != 1 or not self._merges_with(other := others[0]):
            return super().stack(*others)
        if (self.nrows + other.nrows) * self.ncols > MAX_DEGREE:
            return super().stack(other)
        packed = self.packed + other.packed.shift(self.nrows * self.ncols)
        return PackedGrid(self.domain, packed, self.nrows + other.nrows, self.ncols)

    def augment(self, *others: Grid) -> Grid:
        if len(others) != 1 or not self._merges_with(other := others[0]):
            return super().augment(*others)
        return self.transpose().stack(other.transpose()).transpose()

    def replaced(self, places: Sequence[int], line: Grid) -> Grid:
        return PackedGrid.of(super().replaced(places, line))

    def with_diagonal(self, entry: Poly) -> Grid:
        return PackedGrid.of(super().with_diagonal(entry))

    def over(self, domain: Domain, rationalize: Rationalize = None) -> Grid:
        is_within = isinstance(domain, CompiledDomain) and lies_within(self.domain, domain)
        if domain is self.domain or not is_within:
            return super().over(domain, rationalize)
        return PackedGrid(domain, domain.adopt(self.domain, self.packed), self.nrows, self.ncols)


def coordinates_of(grid: Grid, keeps_denominator: bool = True) -> PackedGrid:
    """The kernels' coordinates of each constant entry side by side, or only their numerators."""
    packed = grid.packed if isinstance(grid, PackedGrid) else pack(grid.algebra, grid.rows, True)
    assert packed is not None
    flat = recast(packed, RATIONALS.algebra, keeps_denominator)
    return PackedGrid(RATIONALS, flat, grid.nrows, grid.domain.dimension * grid.ncols)


def from_coordinates(domain: Domain, coordinates: Grid, nrows: int, ncols: int) -> PackedGrid:
    """They are read row by row, whatever their shape."""
    return PackedGrid(domain, recast(coordinates_of(coordinates).packed, domain.one.algebra), nrows, ncols)


def solved_by_flint(matrix: Grid, target: Grid) -> Grid | None:
    """The `X` with `MX = B`, if it is unique and FLINT finds it faster."""
    if not (
        isinstance(matrix, PackedGrid) and isinstance(target, PackedGrid) and matrix.nrows == matrix.ncols
    ):
        return None
    solution = flint.solve_right(matrix.packed, target.packed, *target.shape)
    return None if solution is None else target._with(solution)


def inverted_by_flint(matrix: Grid) -> Grid | None:
    is_small = flint.MIN_SIZE <= matrix.nrows <= flint.SMALL_SIZE
    if not (is_small and isinstance(matrix, PackedGrid) and matrix.domain.is_scalar):
        return None
    return solved_by_flint(matrix, PackedGrid.of(Grid.identity(matrix.domain, matrix.nrows)))


def determinant_by_flint(matrix: Grid) -> Poly | None:
    return flint.determinant(matrix.packed, matrix.nrows) if isinstance(matrix, PackedGrid) else None
