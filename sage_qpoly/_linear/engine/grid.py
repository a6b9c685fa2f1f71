"""``Grid``, the bare matrix on which the algorithms work: lists of entries, and no Sage object."""

from collections.abc import Callable, Iterable, Sequence
from operator import is_, mul
from typing import Any, Generic, TypeVar

from sage.matrix.constructor import matrix

from ..._algebra.arithmetic.ratios import Ratio
from ..._algebra.compiled_domain import CompiledDomain
from ..._algebra.domain import Domain, EntryMap
from ..._algebra.domains import exact_values, smallest_domain
from ..._algebra.representations import from_split_matrix, to_real_matrix, to_split_matrix
from ..._algebra.word_domain import WordDomain
from ..._kernels import Algebra, Poly
from ..._limits import check_work
from ..._numbers.fields.scalars import Rationalize
from ..._types import AlgebraElement, SageMatrix, Self
from .product import matrix_product

# From this size on, constants in floats are multiplied as Sage's matrices of their coordinates.
_SAGE_PRODUCT_SIZE = 4


def complement(indices: Iterable[int], count: int) -> list[int]:
    return sorted(set(range(count)) - set(indices))


_Entry = TypeVar("_Entry", Poly, Ratio)
_Plain = TypeVar("_Plain", bound="BaseGrid[Any, Any]")


class BaseGrid(Generic[_Entry, _Plain]):
    """Rows of polynomials or of fractions. Nothing changes a grid, so grids may share rows."""

    __slots__ = ("domain", "ncols", "nrows", "rows")

    def __init__(self, domain: Domain, rows: list[list[_Entry]], ncols: int) -> None:
        self.rows: list[list[_Entry]] = rows
        self.domain, self.nrows, self.ncols = domain, len(rows), ncols

    @property
    def shape(self) -> tuple[int, int]:
        return self.nrows, self.ncols

    def _of_rows(self, rows: list[list[_Entry]], ncols: int) -> _Plain:
        raise NotImplementedError

    def with_rows(self, rows: list[list[_Entry]], ncols: int) -> _Plain:
        """Of entries that arithmetic has made, which a subclass may have to simplify."""
        return self._of_rows(rows, ncols)

    def entry(self, r: int, c: int) -> _Entry:
        return self.rows[r][c]

    def entries(self) -> list[_Entry]:
        return [entry for row in self.rows for entry in row]

    def columns(self) -> list[list[_Entry]]:
        return [list(column) for column in zip(*self.rows)] or [[] for _ in range(self.ncols)]

    def __bool__(self) -> bool:
        return any(map(any, self.rows))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BaseGrid) and self.ncols == other.ncols and self.rows == other.rows

    def transpose(self) -> _Plain:
        return self._of_rows(self.columns(), self.nrows)

    def stack(self, *others: _Plain) -> _Plain:
        rows = self.rows + [row for other in others for row in other.rows]
        return self._of_rows(rows, self.ncols)

    def augment(self, *others: _Plain) -> _Plain:
        parts = zip(self.rows, *(other.rows for other in others))
        rows = [[entry for row in part for entry in row] for part in parts]
        return self._of_rows(rows, self.ncols + sum(other.ncols for other in others))

    def take(self, rows: Sequence[int], columns: Sequence[int]) -> _Plain:
        return self._of_rows([[self.rows[r][c] for c in columns] for r in rows], len(columns))

    def replaced(self, places: Sequence[int], line: _Plain) -> _Plain:
        """With the entries of a single row at these places, which count the entries row by row."""
        rows = [row.copy() for row in self.rows]
        for place, entry in zip(places, line.rows[0]):
            rows[place // self.ncols][place % self.ncols] = entry
        return self._of_rows(rows, self.ncols)

    def map(self, function: Callable[[_Entry], _Entry]) -> _Plain:
        return self.with_rows([[function(entry) for entry in row] for row in self.rows], self.ncols)

    def scaled(self, factor: _Entry, on_the_left: bool) -> _Plain:
        return self.map(lambda entry: factor * entry if on_the_left else entry * factor)

    def entrywise_product(self, other: _Plain) -> _Plain:
        return self.with_rows([list(map(mul, *pair)) for pair in zip(self.rows, other.rows)], self.ncols)

    @classmethod
    def of_entries(cls, domain: Domain, entries: list[_Entry], nrows: int, ncols: int) -> Self:
        return cls(domain, [entries[r * ncols : (r + 1) * ncols] for r in range(nrows)], ncols)

    def __neg__(self) -> _Plain:
        return self._of_rows([[-entry for entry in row] for row in self.rows], self.ncols)

    def star(self) -> _Plain:
        """
        The conjugate transpose, which turns a statement on rows into one on columns.

        It fixes the field, even a complex one. :meth:`conjugate` is what users get.
        """
        if self.domain.is_scalar:
            return self.transpose()
        rows = [[entry.conjugate() for entry in column] for column in self.columns()]
        return self._of_rows(rows, self.nrows)


class Grid(BaseGrid[Poly, "Grid"]):
    """A grid of the entries of a domain."""

    __slots__ = ()

    def _of_rows(self, rows: list[list[Poly]], ncols: int) -> "Grid":
        return Grid(self.domain, rows, ncols)

    @staticmethod
    def zero(domain: Domain, nrows: int, ncols: int) -> "Grid":
        return Grid(domain, [[domain.zero] * ncols] * nrows, ncols)

    @staticmethod
    def diagonal(domain: Domain, entries: Sequence[Poly], nrows: int, ncols: int) -> "Grid":
        check_work(nrows, ncols)
        rows = [[domain.zero] * ncols for _ in range(nrows)]
        for n, entry in enumerate(entries):
            rows[n][n] = entry
        return Grid(domain, rows, ncols)

    @staticmethod
    def identity(domain: Domain, size: int) -> "Grid":
        return Grid.diagonal(domain, [domain.one] * size, size, size)

    @staticmethod
    def block_diagonal(domain: Domain, blocks: Sequence["Grid"]) -> "Grid":
        ncols, start = sum(block.ncols for block in blocks), 0
        rows: list[list[Poly]] = []
        for block in blocks:
            before, after = [domain.zero] * start, [domain.zero] * (ncols - start - block.ncols)
            rows += [before + row + after for row in block.rows]
            start += block.ncols
        return Grid(domain, rows, ncols)

    @property
    def algebra(self) -> Algebra:
        """The algebra of the compiled kernels, which only a compiled domain has."""
        return self.domain.one.algebra

    def degree(self) -> int:
        return max([entry.degree for row in self.rows for entry in row], default=-1)

    def determinant_degree_bound(self) -> int:
        """The smaller of the sums of the row degrees and of the column degrees."""
        sides = self.rows, self.columns()
        return min(sum(max(0, *(f.degree for f in line)) for line in lines) for lines in sides)

    def height(self) -> int:
        return max([entry.height for row in self.rows for entry in row], default=0)

    def constant(self, r: int, c: int) -> AlgebraElement:
        """An entry of a constant matrix, as Sage's element."""
        return self.domain.element(self.entry(r, c))

    def constants(self) -> list[AlgebraElement]:
        return self.domain.constants(self.entries())

    def linear(self, function: Callable[[Poly], Poly]) -> "Grid":
        """:meth:`map` for a function that is linear and acts on each coefficient alike."""
        return self.map(function)

    def conjugate(self) -> "Grid":
        return self.map(self.domain.conjugate)

    def __add__(self, other: "Grid") -> "Grid":
        rows = [[f + g for f, g in zip(first, second)] for first, second in zip(self.rows, other.rows)]
        return Grid(self.domain, rows, self.ncols)

    def __sub__(self, other: "Grid") -> "Grid":
        rows = [[f - g for f, g in zip(first, second)] for first, second in zip(self.rows, other.rows)]
        return Grid(self.domain, rows, self.ncols)

    def __mul__(self, other: "Grid") -> "Grid":
        check_work(self.nrows, other.ncols)
        domain = self.domain
        if isinstance(domain, WordDomain):
            rows = domain.kernels.word_product(domain.algebra, self.rows, other.rows, other.ncols)
            return Grid(domain, rows, other.ncols)
        columns = other.columns()
        if isinstance(domain, CompiledDomain):
            return Grid(domain, matrix_product(domain.algebra, self.rows, columns), other.ncols)
        is_large = min(*self.shape, other.ncols) >= _SAGE_PRODUCT_SIZE and domain.is_quaternion
        if is_large and not domain.field.is_exact and max(self.degree(), other.degree()) == 0:
            return self._product_of_coordinates(other)
        rows = [[sum(map(mul, row, column), domain.zero) for column in columns] for row in self.rows]
        return Grid(domain, rows, other.ncols)

    def coordinate_matrices(self) -> list[SageMatrix]:
        """Those of a constant matrix, over the parent in which the field works."""
        domain, zero = self.domain, [[0] * self.domain.dimension]
        terms = [(domain.terms(f) or zero)[0] for f in self.entries()]
        return [
            matrix(domain.field.numbers, *self.shape, [q[n] for q in terms]) for n in range(domain.dimension)
        ]

    def _product_of_coordinates(self, other: "Grid") -> "Grid":
        domain = self.domain
        parts = domain.table.multiply(self.coordinate_matrices(), other.coordinate_matrices())
        entries = list(map(domain.from_coordinates, zip(*(part.list() for part in parts))))
        return Grid.of_entries(domain, entries, self.nrows, other.ncols)

    def shift(self, n: int) -> "Grid":
        return self.map(lambda entry: entry.shift(n))

    def truncate(self, n: int) -> "Grid":
        return self.map(lambda entry: entry.slice(0, n))

    def coefficient(self, n: int) -> "Grid":
        return self.map(lambda entry: entry.coefficient(n))

    def over(self, domain: Domain, rationalize: Rationalize = None) -> "Grid":
        """The same matrix over a domain that holds its entries."""
        if domain is self.domain:
            return self
        rows = [[domain.adopt(self.domain, f, rationalize) for f in row] for row in self.rows]
        return Grid(domain, rows, self.ncols)

    def over_smallest_field(self) -> "Grid":
        return self.over(smallest_domain(self.domain, self.entries()))

    def at_centres(self) -> "Grid":
        """With the rationals that floats, or the centres of balls, are."""
        if self.domain.field.is_exact:
            return self
        rows = [[exact_values(self.domain, f)[1] for f in row] for row in self.rows]
        return Grid(exact_values(self.domain, self.domain.zero)[0], rows, self.ncols)

    def as_scalar(self) -> "Grid | None":
        """The same matrix over the scalars, if it lies in an algebra and has only scalar coefficients."""
        domain = self.domain
        if domain.is_scalar or not all(map(domain.is_central, self.entries())):
            return None
        return Grid(domain.scalars, self.map(domain.real_part).rows, self.ncols)

    def components(self) -> list["Grid"]:
        """The matrices of each coordinate, over the scalars."""
        parts = [list(map(self.domain.components, row)) for row in self.rows]
        return [
            Grid(self.domain.scalars, [[entry[n] for entry in row] for row in parts], self.ncols)
            for n in range(self.domain.dimension)
        ]

    def numbers(self) -> SageMatrix:
        """A constant matrix of scalars as one of Sage's, over the parent in which the field works."""
        return self.coordinate_matrices()[0]

    def take_rows(self, indices: Iterable[int]) -> "Grid":
        return Grid(self.domain, [self.rows[r] for r in indices], self.ncols)

    def take_columns(self, indices: Sequence[int]) -> "Grid":
        return Grid(self.domain, [[row[c] for c in indices] for row in self.rows], len(indices))

    def split_columns(self, width: int) -> tuple["Grid", "Grid"]:
        return (
            Grid(self.domain, [row[:width] for row in self.rows], width),
            Grid(self.domain, [row[width:] for row in self.rows], self.ncols - width),
        )

    def padded(self, nrows: int) -> "Grid":
        """With zero rows below."""
        return Grid(
            self.domain, self.rows + [[self.domain.zero] * self.ncols] * (nrows - self.nrows), self.ncols
        )

    def spread(self, positions: Iterable[int], nrows: int) -> "Grid":
        """With its rows at these positions, and zero rows between."""
        rows = list(Grid.zero(self.domain, nrows, self.ncols).rows)
        for position, row in zip(positions, self.rows):
            rows[position] = row
        return Grid(self.domain, rows, self.ncols)

    def spread_columns(self, positions: Iterable[int], ncols: int) -> "Grid":
        return self.transpose().spread(positions, ncols).transpose()

    def with_row(self, index: int, row: list[Poly]) -> "Grid":
        return Grid(self.domain, [*self.rows[:index], row, *self.rows[index + 1 :]], self.ncols)

    def with_diagonal(self, entry: Poly) -> "Grid":
        """Of the same shape, and zero elsewhere."""
        return Grid.diagonal(self.domain, [entry] * min(self.shape), *self.shape)

    def _in_blocks(self, maps: Sequence[Sequence[EntryMap]]) -> "Grid":
        rows = [[image(entry) for entry in row for image in line] for row in self.rows for line in maps]
        return Grid(self.domain.scalars, rows, len(maps) * self.ncols)

    def real(self) -> "Grid":
        """Each entry replaced by its matrix of left multiplication."""
        return self._in_blocks(to_real_matrix(self.domain))

    def unsplit(self) -> "Grid":
        """A matrix without zero divisors: the matrix representation if the algebra splits, else itself."""
        return self._in_blocks(to_split_matrix(self.domain)) if self.domain.is_split else self

    def resplit(self, domain: Domain) -> "Grid":
        """Undo :meth:`unsplit`, after adding a zero row to an odd number of rows."""
        if not domain.is_split:
            return self
        rows = self.padded(self.nrows + self.nrows % 2).rows
        (a, b, c, d), zeros = from_split_matrix(domain), (self.domain.zero,) * 4

        def entry(*block: Poly) -> Poly:
            # A large result is mostly the one zero object, which needs no test that could be slow.
            if all(map(is_, block, zeros)):
                return domain.zero
            return a(block[0]) + b(block[1]) + c(block[2]) + d(block[3])

        halves = zip(rows[::2], rows[1::2])
        rows = [list(map(entry, top[::2], top[1::2], low[::2], low[1::2])) for top, low in halves]
        return Grid(domain, rows, self.ncols // 2)


_Matrix = TypeVar("_Matrix", bound=BaseGrid[Any, Any])


def oriented(grid: _Matrix, row_wise: bool) -> _Matrix:
    """The grid whose rows stand for the rows or the columns. Doing it twice undoes it."""
    return grid if row_wise else grid.star()
