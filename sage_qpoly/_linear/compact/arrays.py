"""Constant matrices of doubles. This module needs NumPy, and so is imported on first use."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from itertools import chain, repeat
from typing import TypeAlias

import numpy
from numpy.typing import NDArray
from sage.rings.real_double import RDF, RealDoubleElement

from ..._algebra.compiled_domain import CompiledDomain
from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain, EntryMap
from ..._algebra.domains import domain_over
from ..._algebra.representations import from_split_matrix, to_split_matrix
from ..._kernels import Poly
from ..._numbers.fields.conversion import field_of
from ..._numbers.fields.scalars import Rationalize
from ..._types import AlgebraElement, Input
from ..engine.grid import Grid
from .base import CompactGrid, holds_doubles, lies_within
from .packed import PackedGrid

Reals: TypeAlias = NDArray[numpy.float64]

# A product takes so many columns at a time. That bounds its extra memory, and the wait for an interrupt.
_PRODUCT_COLUMNS = 256


def _silently() -> numpy.errstate:
    """Sage's doubles overflow to infinity without a word, and a matrix does as its entries do."""
    return numpy.errstate(all="ignore")


@contextmanager
def _collector_paused() -> Iterator[None]:
    """It would search all of Sage for garbage, because so many new objects survive."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _coordinates(domain: Domain, entries: Iterable[Poly]) -> Reals:
    zero = [[0.0] * domain.dimension]
    numbers = chain.from_iterable((domain.terms(f) or zero)[0] for f in entries)
    return numpy.fromiter(numbers, float).reshape(-1, domain.dimension)


@cache
def _units(domain: Domain) -> list[Poly]:
    return [domain.from_integers(list(unit[: domain.dimension])) for unit in UNITS[: domain.dimension]]


def _matrix_of(function: EntryMap, source: Domain, target: Domain) -> Reals:
    """That of a linear map, as it acts on a row of coordinates."""
    return _coordinates(target, map(function, _units(source)))


@cache
def _left_units(domain: Domain) -> Reals:
    """The matrices of multiplying by each unit from the left."""
    return numpy.array([_matrix_of(unit.__mul__, domain, domain) for unit in _units(domain)])


@cache
def _element_class(domain: Domain) -> type:
    return type(domain.ring.one())


class ArrayGrid(CompactGrid):
    """Its ``array`` is indexed by row, column and coordinate. Nothing may write to it."""

    def __init__(self, domain: Domain, array: Reals) -> None:
        super().__init__(domain, *array.shape[:2])
        self.array = numpy.ascontiguousarray(array)

    @staticmethod
    def of(grid: Grid) -> ArrayGrid:
        """A constant grid over any field, with each coordinate rounded to the nearest double."""
        if isinstance(grid, ArrayGrid):
            return grid
        domain, shape = domain_over(grid.domain, field_of(RDF)), (*grid.shape, grid.domain.dimension)
        if isinstance(grid, PackedGrid) and isinstance(grid.domain, CompiledDomain):
            denominator, scales = grid.packed.denominator, grid.domain.scales * (grid.packed.degree + 1)
            with suppress(OverflowError):
                quotients = [n * scale / denominator for n, scale in zip(grid.packed.numerators(), scales)]
                array = numpy.zeros(shape)
                array.ravel()[: len(quotients)] = quotients
                return ArrayGrid(domain, array)
        # Python rounds floats as Sage does, and far sooner than one domain adopts them from another.
        source = grid if grid.domain.field.is_float else grid.over(domain)
        return ArrayGrid(domain, _coordinates(source.domain, source.entries()).reshape(shape))

    @staticmethod
    def of_values(
        domain: Domain,
        shape: tuple[int, int],
        values: Sequence[Input],
        places: Sequence[tuple[int, int]] | None,
    ) -> ArrayGrid | None:
        """``None`` unless all are finite doubles, or all are quaternions of this very algebra."""
        array, kinds = numpy.zeros((*shape, domain.dimension)), set(map(type, values))
        if kinds <= {float, type(RDF.zero())}:
            found = numpy.fromiter(values, float)[:, None]
            if not numpy.isfinite(found).all():
                return None
        elif kinds == {_element_class(domain)} and all(q.parent() is domain.ring for q in values):
            numbers = chain.from_iterable(q.coefficient_tuple() for q in values)
            found = numpy.fromiter(numbers, float).reshape(-1, 4)
        else:
            return None
        index = slice(None) if places is None else [r * shape[1] + c for r, c in places]
        array.reshape(-1, domain.dimension)[index, : found.shape[1]] = found
        return ArrayGrid(domain, array)

    @staticmethod
    def from_bytes(domain: Domain, nrows: int, ncols: int, data: bytes) -> ArrayGrid:
        array = numpy.frombuffer(data, "<f8").reshape(nrows, ncols, domain.dimension)
        return ArrayGrid(domain, numpy.require(array, float, "A"))

    def to_bytes(self) -> bytes:
        return self.array.astype("<f8", copy=False).tobytes()

    # Entries

    def _entry_from(self, coordinates: list[float]) -> Poly:
        return self.domain.from_coordinates(list(map(RealDoubleElement, coordinates)))

    def _unpacked(self) -> list[list[Poly]]:
        return [list(map(self._entry_from, (row + 0.0).tolist())) for row in self.array]

    def entry(self, r: int, c: int) -> Poly:
        return self._entry_from((self.array[r, c] + 0.0).tolist())

    def constant(self, r: int, c: int) -> AlgebraElement:
        # The sums turn -0.0 into 0.0.
        numbers = [RealDoubleElement(x + 0.0) for x in self.array[r, c].tolist()]
        domain = self.domain
        return numbers[0] if domain.is_scalar else _element_class(domain)(domain.ring, tuple(numbers), False)

    def constants(self) -> list[AlgebraElement]:
        numbers = map(RealDoubleElement, (self.array + 0.0).ravel().data)
        if self.domain.is_scalar:
            return list(numbers)
        algebra, kind = self.domain.ring, _element_class(self.domain)
        with _collector_paused():
            return list(map(kind, repeat(algebra), zip(*[numbers] * 4), repeat(False)))

    def first_not_finite(self) -> tuple[int, int, float] | None:
        if (is_finite := numpy.isfinite(self.array)).all():
            return None
        r, c, n = map(int, numpy.unravel_index(is_finite.argmin(), self.array.shape))
        return r, c, float(self.array[r, c, n])

    def lengths(self) -> Reals:
        """Those of the entries. In a split algebra `(a, b)` they are those in `(-|a|, -|b|)`."""
        s, t = (abs(float(c)) ** 0.5 for c in self.domain.table[:2])
        with _silently():
            return numpy.hypot.reduce(self.array * [1, s, t, s * t], axis=2)

    def height(self) -> int:
        return 0

    # Arithmetic

    def __bool__(self) -> bool:
        return bool(self.array.any())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ArrayGrid):
            return super().__eq__(other)
        return numpy.array_equal(self.array, other.array)

    def __neg__(self) -> Grid:
        return ArrayGrid(self.domain, -self.array)

    def conjugate(self) -> Grid:
        array = -self.array
        array[..., 0] = self.array[..., 0]
        return ArrayGrid(self.domain, array)

    def _times(self, matrix: Reals) -> Reals:
        """The coordinates of each entry times a matrix."""
        with _silently():
            return (self.array.reshape(-1, len(matrix)) @ matrix).reshape(*self.shape, matrix.shape[1])

    def linear(self, function: Callable[[Poly], Poly]) -> Grid:
        return ArrayGrid(self.domain, self._times(_matrix_of(function, self.domain, self.domain)))

    def scaled(self, factor: Poly, on_the_left: bool) -> Grid:
        if factor.degree > 0:
            return super().scaled(factor, on_the_left)
        q = list(map(float, self.domain.terms(factor)[0])) if factor else [0.0]
        if any(q[1:]):
            units = _left_units(self.domain)
            return ArrayGrid(self.domain, self._times(q @ (units.swapaxes(0, 1) if on_the_left else units)))
        with _silently():
            return ArrayGrid(self.domain, self.array * q[0])

    def __add__(self, other: Grid) -> Grid:
        if not isinstance(other, ArrayGrid):
            return super().__add__(other)
        with _silently():
            return ArrayGrid(self.domain, self.array + other.array)

    def __sub__(self, other: Grid) -> Grid:
        if not isinstance(other, ArrayGrid):
            return super().__sub__(other)
        with _silently():
            return ArrayGrid(self.domain, self.array - other.array)

    def __mul__(self, other: Grid) -> Grid:
        """The rows of coordinates times a real matrix, which has a block for each entry of the other."""
        if not isinstance(other, ArrayGrid):
            return super().__mul__(other)
        d, units = self.domain.dimension, _left_units(self.domain)
        rows = self.array.reshape(self.nrows, d * self.ncols)
        product = numpy.empty((self.nrows, d * other.ncols))
        with _silently():
            for c in range(0, other.ncols, _PRODUCT_COLUMNS):
                columns = other.array[:, None, c : c + _PRODUCT_COLUMNS]
                blocks = (columns @ units).reshape(d * other.nrows, d * columns.shape[2])
                numpy.matmul(rows, blocks, out=product[:, d * c : d * (c + _PRODUCT_COLUMNS)])
        return ArrayGrid(self.domain, product.reshape(self.nrows, other.ncols, d))

    def entrywise_product(self, other: Grid) -> Grid:
        if not isinstance(other, ArrayGrid):
            return super().entrywise_product(other)
        product = numpy.zeros_like(self.array)
        with _silently():
            for n, unit in enumerate(_left_units(self.domain)):
                product += self.array[..., n, None] * other._times(unit)
        return ArrayGrid(self.domain, product)

    # Rearranging

    def take(self, rows: Sequence[int], columns: Sequence[int]) -> Grid:
        starts, offsets = numpy.array(rows, int)[:, None] * self.ncols, numpy.array(columns, int)
        return ArrayGrid(self.domain, self.array.reshape(-1, self.domain.dimension).take(starts + offsets, 0))

    def transpose(self) -> Grid:
        return ArrayGrid(self.domain, self.array.swapaxes(0, 1))

    def _joined(self, others: Sequence[Grid], axis: int) -> Grid | None:
        arrays = [grid.array for grid in (self, *others) if isinstance(grid, ArrayGrid)]
        return ArrayGrid(self.domain, numpy.concatenate(arrays, axis)) if len(arrays) > len(others) else None

    def stack(self, *others: Grid) -> Grid:
        joined = self._joined(others, 0)
        return super().stack(*others) if joined is None else joined

    def augment(self, *others: Grid) -> Grid:
        joined = self._joined(others, 1)
        return super().augment(*others) if joined is None else joined

    def replaced(self, places: Sequence[int], line: Grid) -> Grid:
        if line.degree() > 0:
            return super().replaced(places, line)
        array = self.array.copy()
        array.reshape(-1, self.domain.dimension)[list(places)] = ArrayGrid.of(line).array[0]
        return ArrayGrid(self.domain, array)

    def with_diagonal(self, entry: Poly) -> Grid:
        if entry.degree > 0:
            return super().with_diagonal(entry)
        array, places = numpy.zeros_like(self.array), numpy.arange(min(self.shape))
        array[places, places] = _coordinates(self.domain, [entry])
        return ArrayGrid(self.domain, array)

    # Other algebras

    def over(self, domain: Domain, rationalize: Rationalize = None) -> Grid:
        if domain is self.domain or not (holds_doubles(domain) and lies_within(self.domain, domain)):
            return super().over(domain, rationalize)
        array = numpy.zeros((*self.shape, domain.dimension))
        array[..., : self.domain.dimension] = self.array
        return ArrayGrid(domain, array)

    def components(self) -> list[Grid]:
        return [ArrayGrid(self.domain.scalars, self.array[..., [n]]) for n in range(self.domain.dimension)]

    def unsplit(self) -> Grid:
        domain, scalars = self.domain, self.domain.scalars
        if not domain.is_split:
            return self
        images = numpy.hstack(
            [_matrix_of(f, domain, scalars) for row in to_split_matrix(domain) for f in row]
        )
        blocks = self._times(images).reshape(*self.shape, 2, 2)
        return ArrayGrid(scalars, blocks.swapaxes(1, 2).reshape(2 * self.nrows, 2 * self.ncols, 1))

    def resplit(self, domain: Domain) -> Grid:
        if not domain.is_split or self.nrows % 2:
            return super().resplit(domain)
        m, n = self.nrows // 2, self.ncols // 2
        blocks = ArrayGrid(domain, self.array.reshape(m, 2, n, 2).swapaxes(1, 2).reshape(m, n, 4))
        preimages = numpy.vstack([_matrix_of(f, self.domain, domain) for f in from_split_matrix(domain)])
        return ArrayGrid(domain, blocks._times(preimages))
