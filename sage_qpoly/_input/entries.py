"""The shape and the unconverted entries of everything that users may pass for a matrix."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from importlib import import_module
from typing import Any, NamedTuple

from sage.structure.element import Matrix

from .._algebra.domain import is_sequence
from .._compat import array_ndim, is_a
from .._limits import check_shape, check_stored, fits_densely
from .._numbers.fields.scalars import Summands
from .._types import Input, SageMatrix
from .conversion import is_polynomial, plain_numbers
from .matrix_text import split_matrix_text


class Entries(NamedTuple):
    nrows: int
    ncols: int
    values: Sequence[Input]
    places: Sequence[tuple[int, int]] | None = None
    """The row and column of each value, the other entries being 0; ``None`` if all come, row by row."""
    source: Any = None
    """The Sage matrix that they come from, which knows their ring."""
    is_sparse: bool = False
    are_coefficients: bool = False
    """Whether each value is a list, taken from a list of coefficient matrices."""

    @property
    def shape(self) -> tuple[int, int]:
        return self.nrows, self.ncols

    def place(self, n: int) -> tuple[int, int]:
        return divmod(n, self.ncols) if self.places is None else self.places[n]

    def spread(self, values: Sequence[Input], zero: object) -> list[Input]:
        """All the entries row by row, with these in place of the values."""
        if self.places is None:
            return list(values)
        check_shape(self.nrows, self.ncols)
        result = [zero] * (self.nrows * self.ncols)
        for (r, c), value in zip(self.places, values):
            result[r * self.ncols + c] = value
        return result


class _ListOf(Sequence[Input]):
    """The entries of a matrix. Most readers of one of ours take its grid, and never have them made."""

    def __init__(self, matrix: SageMatrix) -> None:
        self._matrix = matrix

    @cached_property
    def _entries(self) -> list[Input]:
        return self._matrix.list()

    def __len__(self) -> int:
        return int(self._matrix.nrows() * self._matrix.ncols())

    def __getitem__(self, index: Input) -> Input:
        return self._entries[index]

    def __iter__(self) -> Iterator[Input]:
        return iter(self._entries)


def is_scipy_sparse(value: object) -> bool:
    return is_a(value, "scipy.sparse.spmatrix") or is_a(value, "scipy.sparse.sparray")


def is_sympy_matrix(value: Input) -> bool:
    return (is_a(value, "sympy.MatrixBase") or is_a(value, "sympy.NDimArray")) and len(value.shape) == 2


def is_table(value: object) -> bool:
    """Whether this is a matrix or a two-dimensional array of any system."""
    return isinstance(value, Matrix) or is_sympy_matrix(value) or array_ndim(value) == 2


def _from_dictionary(shape: Sequence[int], stored: dict[Input, Input], is_sparse: bool) -> Entries:
    m, n = map(int, shape)
    check_stored(m, n, len(stored))
    places = sorted((int(r), int(c)) for r, c in stored)
    return Entries(m, n, [stored[place] for place in places], places, is_sparse=is_sparse)


def _from_sage(value: SageMatrix) -> Entries:
    m, n = int(value.nrows()), int(value.ncols())
    if value.is_sparse():
        # Many of Sage's matrices are sparse unasked, and their users expect dense ones back.
        return _from_dictionary((m, n), value.dict(), not fits_densely(m, n))._replace(source=value)
    check_shape(m, n)
    return Entries(m, n, _ListOf(value), source=value)


def _from_coordinates(
    shape: Sequence[int], rows: Input, columns: Input, data: Input, is_sparse: bool
) -> Entries:
    m, n = map(int, shape)
    check_stored(m, n, len(data))
    return Entries(m, n, plain_numbers(data), list(zip(rows.tolist(), columns.tolist())), is_sparse=is_sparse)


def _from_scipy(value: Input) -> Entries:
    given, array = value.tocoo(), value.tocoo(copy=True)
    array.sum_duplicates()
    entries = _from_coordinates(array.shape, array.row, array.col, array.data, True)
    if array.nnz == given.nnz or array.dtype.kind == "b":
        return entries
    # SciPy's sum of the values in one place rounds floats, and lets small integers overflow.
    terms: dict[tuple[int, int], list[Input]] = {place: [] for place in entries.places or ()}
    for r, c, term in zip(given.row.tolist(), given.col.tolist(), plain_numbers(given.data)):
        terms[r, c].append(term)
    return entries._replace(values=[Summands(t) if len(t) > 1 else t[0] for t in terms.values()])


def _from_array(value: Input) -> Entries:
    # A masked entry must not pass for the number beneath it.
    is_masked = is_a(value, "numpy.ma.MaskedArray")
    array = value if is_masked else import_module("numpy").asarray(value)
    if array.dtype.kind in "biufc" and not is_masked:
        rows, columns = array.nonzero()
        return _from_coordinates(array.shape, rows, columns, array[rows, columns], False)
    m, n = array.shape
    check_shape(m, n)
    return Entries(m, n, list(array.flat))


def _from_coefficients(matrices: list[Input]) -> Entries:
    parts = list(map(read_entries, matrices))
    for degree, part in enumerate(parts):
        if part.shape != parts[0].shape:
            raise ValueError(
                f"the coefficient matrices differ in shape: that of degree 0 is {parts[0].nrows} x "
                f"{parts[0].ncols}, and that of degree {degree} is {part.nrows} x {part.ncols}"
            )
    lists = (
        M.list() if isinstance(M, Matrix) else part.spread(part.values, 0) for M, part in zip(matrices, parts)
    )
    return Entries(parts[0].nrows, parts[0].ncols, list(map(list, zip(*lists))), are_coefficients=True)


def _from_rows(rows: list[Input]) -> Entries:
    for r, row in enumerate(rows):
        if not is_sequence(row):
            raise TypeError(f"row {r} must be a list of entries, not {row!r}; write one row as [[a, b, ...]]")
        if len(row) != len(rows[0]):
            raise ValueError(
                f"the rows differ in length: row 0 has {len(rows[0])} entries and row {r} has {len(row)}"
            )
    ncols = len(rows[0]) if rows else 0
    check_shape(len(rows), ncols)
    return Entries(len(rows), ncols, [entry for row in rows for entry in row])


def _advice_on(array: Input) -> str:
    if array.ndim != 3:
        return ""
    quaternions = "; if its last axis holds coordinates, use QuaternionMatrix(array)" * (
        array.shape[2] in (3, 4)
    )
    return f"{quaternions}; if its first axis is the degree, use PolynomialMatrix(list(array))"


def is_matrix(value: Input) -> bool:
    """For an argument that may also be a scalar."""
    if isinstance(value, str):
        return "[" in value or "{" in value
    return is_table(value) or (is_sequence(value) and any(map(is_sequence, value)))


def read_entries(value: Input) -> Entries:
    """Read a matrix, an array, a sequence of rows, a list of coefficient matrices, or text."""
    if isinstance(value, Matrix):
        return _from_sage(value)
    if isinstance(value, str):
        return _from_rows(split_matrix_text(value))
    if not isinstance(value, (list, tuple)):
        if getattr(value, "ndim", 2) != 2:
            raise ValueError(f"an array must have two dimensions, not {value.ndim}{_advice_on(value)}")
        if is_scipy_sparse(value):
            return _from_scipy(value)
        if is_sympy_matrix(value):
            if not is_a(value, "sympy.MatrixBase"):
                return _from_rows(value.tolist())
            return _from_dictionary(value.shape, value.todok(), "Sparse" in type(value).__name__)
        if array_ndim(value):
            return _from_array(value)
        if isinstance(value, dict) or is_polynomial(value) or not isinstance(value, Iterable):
            raise TypeError(f"expected a matrix or a list of rows, not {value!r}")
    rows = list(value)
    return _from_coefficients(rows) if rows and all(map(is_table, rows)) else _from_rows(rows)


def read_vector(value: Input, as_row: bool) -> Entries:
    """Read a matrix, or make one of a single number or of a flat sequence."""
    if is_scipy_sparse(value) and len(value.shape) == 1:
        return _from_scipy(value.reshape((1, -1) if as_row else (-1, 1)))
    is_text = isinstance(value, str) and any(bracket in value for bracket in "[{")
    if is_table(value) or is_text or array_ndim(value) > 2:
        return read_entries(value)
    values = list(value) if is_sequence(value) else [value]
    if any(is_sequence(entry) for entry in values):
        return read_entries(values)
    return Entries(1, len(values), values) if as_row else Entries(len(values), 1, values)
