"""Sage's dense matrix, made safe for entries that do not commute."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy
from functools import wraps
from typing import Any

from sage.matrix.matrix_generic_dense import Matrix_generic_dense
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix, Vector

from ..._limits import as_integer, check_cuts
from ..._types import Input, MatrixEntry, SageMatrix
from . import inherited
from .inherited import sages_keywords
from .storage import StoredMatrix

ROWS, COLUMNS = 0, 1
# `super()` would double the time of `M[r, c]`.
_sages_getitem = StoredMatrix.__getitem__


def _on_a_copy(name: str, operation: Callable[..., None]) -> Callable[..., SidedMatrix]:
    @wraps(operation)
    def method(self: SidedMatrix, *args: Input, **kwds: Input) -> SidedMatrix:
        result = copy(self)
        operation(result, *args, **kwds)
        return result

    method.__name__, method.__doc__ = name, f"Return a copy after :meth:`{operation.__name__}`."
    return method


class SidedMatrix(StoredMatrix):
    """
    Row operations multiply on the left, and column operations on the right. A row or a column is a
    tuple, because Sage's vectors need a commutative ring.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: M = matrix(R, [[i, k*x], [0, 1]])
        sage: M[0], M.column(-1)
        ((i, k*x), (k*x, 1))
        sage: M.with_rescaled_row(0, j)[0], M.with_rescaled_col(0, j)[0]
        ((-k, i*x), (k, k*x))
        sage: M.add_multiple_of_column(1, 0, -j*x); M
        [i 0]
        [0 1]
    """

    def _entry(self, value: Input) -> MatrixEntry:
        raise NotImplementedError

    def _block(self, value: Input) -> SageMatrix:
        """A matrix over the same ring."""
        raise NotImplementedError

    def __dir__(self) -> list[str]:
        """Completion offers only what works."""
        names, is_commutative = super().__dir__(), self.base_ring().is_commutative()
        return [n for n in names if is_commutative or not hasattr(getattr(type(self), n, None), "refuses")]

    def _test_category(self, **options: Input) -> None:
        """Like a compiled class, this one borrows the methods of its category, and does not inherit them."""
        self._tester(**options).assertTrue(hasattr(self, "_dummy_attribute"))

    def _index(self, index: Input, axis: int) -> int:
        size, index = self.dimensions()[axis], as_integer(index, "an index")
        if not -size <= index < size:
            raise IndexError(f"{('row', 'column')[axis]} index {index} is out of range for size {size}")
        return int(index % size)

    def __getitem__(self, key: Input) -> Any:
        if isinstance(key, tuple):
            return _sages_getitem(self, key)
        return self[key, :] if isinstance(key, (slice, list, range)) else self.row(key)

    def __setitem__(self, key: Input, value: Input) -> None:
        key = key if isinstance(key, tuple) else (key, slice(None))
        target = self[key]
        if not isinstance(target, Matrix) or not isinstance(value, (Matrix, Vector, list, tuple)):
            value = self._entry(value)
        elif isinstance(value, Matrix) or min(target.dimensions()) > 1 or len(value) != len(target.list()):
            value = self._block(value)
            if value.dimensions() != target.dimensions():
                raise ValueError("the value must have {} rows and {} columns".format(*target.dimensions()))
        else:
            value = target.new_matrix(entries=self._block([value]).list())
        super().__setitem__(tuple(list(k) if isinstance(k, range) else k for k in key), value)

    @sages_keywords(i="index")
    def row(self, index: int, from_list: bool = False) -> tuple[MatrixEntry, ...]:
        """Return one row, as a tuple."""
        r, entry = self._index(index, ROWS), super().__getitem__
        return tuple(entry((r, c)) for c in range(self.ncols()))

    @sages_keywords(i="index")
    def column(self, index: int, from_list: bool = False) -> tuple[MatrixEntry, ...]:
        """Return one column, as a tuple."""
        c, entry = self._index(index, COLUMNS), super().__getitem__
        return tuple(entry((r, c)) for r in range(self.nrows()))

    def rows(self, copy: bool = True) -> list[tuple[MatrixEntry, ...]]:
        """Return the rows, as tuples."""
        return list(map(self.row, range(self.nrows())))

    def columns(self, copy: bool = True) -> list[tuple[MatrixEntry, ...]]:
        """Return the columns, as tuples."""
        return list(map(self.column, range(self.ncols())))

    def set_row(self, row: int, v: Sequence[Input]) -> None:
        """Replace a row, in place."""
        self[row, :] = list(v)

    def set_column(self, col: int, v: Sequence[Input]) -> None:
        """Replace a column, in place."""
        self[:, col] = list(v)

    def subdivide(self, row_lines: Input = None, col_lines: Input = None) -> None:
        """Draw lines before these rows and columns, in place of any others."""
        before = self.subdivisions()
        super().subdivide(row_lines, col_lines)
        try:
            check_cuts(self.subdivisions(), self.dimensions())
        except ValueError:
            super().subdivide(*before)
            raise

    def swap_rows(self, r1: int, r2: int) -> None:
        """Exchange two rows, in place."""
        super().swap_rows(self._index(r1, ROWS), self._index(r2, ROWS))

    def swap_columns(self, c1: int, c2: int) -> None:
        """Exchange two columns, in place."""
        super().swap_columns(self._index(c1, COLUMNS), self._index(c2, COLUMNS))

    def _operate(
        self, axis: int, i: int, j: int, s: Input, start: int = 0, end: int = -1, add: bool = False
    ) -> None:
        """Set line ``i`` to a multiple of line ``j``, or add that to it, from ``start`` to ``end``."""
        line, factor = self.column if axis else self.row, self._entry(s)
        own, other = line(i), line(j)
        for n in range(len(own))[as_integer(start, "the start") : as_integer(end, "the end") + 1 or None]:
            value = other[n] * factor if axis else factor * other[n]
            super().__setitem__((n, i) if axis else (i, n), own[n] + value if add else value)

    def rescale_row(self, i: int, s: Input, start_col: int = 0) -> None:
        """Multiply row ``i`` by ``s`` on the left, in place."""
        self._operate(ROWS, i, i, s, start_col)

    def rescale_col(self, i: int, s: Input, start_row: int = 0) -> None:
        """Multiply column ``i`` by ``s`` on the right, in place."""
        self._operate(COLUMNS, i, i, s, start_row)

    def set_row_to_multiple_of_row(self, i: int, j: int, s: Input) -> None:
        """Replace row ``i`` by ``s`` times row ``j``, in place, with ``s`` on the left."""
        self._operate(ROWS, i, j, s)

    def set_col_to_multiple_of_col(self, i: int, j: int, s: Input) -> None:
        """Replace column ``i`` by column ``j`` times ``s``, in place, with ``s`` on the right."""
        self._operate(COLUMNS, i, j, s)

    def add_multiple_of_row(self, i: int, j: int, s: Input, start_col: int = 0, end_col: int = -1) -> None:
        """Add ``s`` times row ``j`` to row ``i``, in place, with ``s`` on the left."""
        self._operate(ROWS, i, j, s, start_col, end_col, add=True)

    def add_multiple_of_column(self, i: int, j: int, s: Input, start_row: int = 0, end_row: int = -1) -> None:
        """Add column ``j`` times ``s`` to column ``i``, in place, with ``s`` on the right."""
        self._operate(COLUMNS, i, j, s, start_row, end_row, add=True)

    with_swapped_rows = _on_a_copy("with_swapped_rows", swap_rows)
    with_swapped_columns = _on_a_copy("with_swapped_columns", swap_columns)
    with_rescaled_row = _on_a_copy("with_rescaled_row", rescale_row)
    with_rescaled_col = _on_a_copy("with_rescaled_col", rescale_col)
    with_row_set_to_multiple_of_row = _on_a_copy(
        "with_row_set_to_multiple_of_row", set_row_to_multiple_of_row
    )
    with_col_set_to_multiple_of_col = _on_a_copy(
        "with_col_set_to_multiple_of_col", set_col_to_multiple_of_col
    )
    with_added_multiple_of_row = _on_a_copy("with_added_multiple_of_row", add_multiple_of_row)
    with_added_multiple_of_column = _on_a_copy("with_added_multiple_of_column", add_multiple_of_column)


# The category of a matrix space lends methods to its elements.
inherited.guard(SidedMatrix, Matrix_generic_dense, MatrixSpace(ZZ, 2).category().element_class)
