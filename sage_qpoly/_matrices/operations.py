"""Rearranging a matrix, and the elementary row and column operations."""

from collections.abc import Callable
from copy import copy
from typing import Any

from .._coefficients.elements import involution
from .._engine.grid import Grid
from .._limits import as_integer, check_shape
from .arithmetic import MatrixWithArithmetic
from .base import require_shape, wrap


class MatrixWithOperations(MatrixWithArithmetic):
    def transpose(self) -> Any:
        """
        Return the transpose. Over quaternions it respects neither products nor the rank.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i]]).transpose()
            [x]
            [i]
        """
        return self._new(self._grid.transpose())

    def conjugate(self) -> Any:
        """
        Return the matrix of conjugate entries.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i]]).conjugate()
            [ x -i]
        """
        return self._new(self._grid.map(lambda f: f.conjugate()))

    def conjugate_transpose(self, axis: Any = None) -> Any:
        """
        Return the conjugate transpose; with an ``axis``, for that nonstandard :func:`involution`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x + i], [j]]).conjugate_transpose()
            [x - i    -j]
            sage: R.matrix([[x + i], [j]]).conjugate_transpose(axis=j)
            [x + i    -j]
        """
        star = self._new(self._grid.star())
        if axis is None:
            return star
        involution(1, axis)
        return ~axis * star * axis

    T = property(transpose)
    H = property(conjugate_transpose)

    def stack(self, other: Any, subdivide: bool = False) -> Any:
        """
        Return this matrix above ``other``. ``subdivide`` has no effect.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x]]).stack(R.matrix([[i]]))
            [x]
            [i]
        """
        first, second, variable = self._with(other)
        require_shape(first.ncols == second.ncols, "stack matrices of shapes {} and {}", first, second)
        check_shape(first.nrows + second.nrows, first.ncols)
        return wrap(first.stack(second), variable)

    def augment(self, other: Any, subdivide: bool = False) -> Any:
        """
        Return this matrix to the left of ``other``. ``subdivide`` has no effect.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x]]).augment(R.matrix([[i]]))
            [x i]
        """
        first, second, variable = self._with(other)
        require_shape(first.nrows == second.nrows, "augment matrices of shapes {} and {}", first, second)
        check_shape(first.nrows, first.ncols + second.ncols)
        return wrap(first.augment(second), variable)

    def apply_map(self, function: Callable[[Any], Any]) -> Any:
        """
        Return the matrix of the values of ``function``, over the same ring.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^2, i*x]]).apply_map(lambda f: f.derivative())
            [2*x   i]
        """
        rows = [[self._scalar(function(entry)) for entry in row] for row in self.rows()]
        return self._new(Grid(self._grid.domain, rows, self.ncols()))

    def _replace(self, axis: int, vectors: dict[int, list[Any]], start: int = 0) -> None:
        """Replace rows or columns, from the entry ``start`` on."""
        start = as_integer(start, "the start")
        grid = self._grid.transpose() if axis else self._grid
        for index, vector in vectors.items():
            grid = grid.with_row(index, grid.rows[index][:start] + vector[start:])
        self._change(grid.transpose() if axis else grid)

    def _vector(self, axis: int, index: int) -> tuple[int, list[Any]]:
        index = self._index(index, axis)
        return index, [row[index] for row in self._grid.rows] if axis else self._grid.rows[index]

    def _swap(self, axis: int, first: int, second: int) -> None:
        (r, u), (s, v) = self._vector(axis, first), self._vector(axis, second)
        self._replace(axis, {r: v, s: u})

    def swap_rows(self, r1: int, r2: int) -> None:
        """
        Exchange two rows, in place.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x], [i]]); M.swap_rows(0, 1); M
            [i]
            [x]
        """
        self._swap(0, r1, r2)

    def swap_columns(self, c1: int, c2: int) -> None:
        """
        Exchange two columns, in place.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x, i]]); M.swap_columns(0, 1); M
            [i x]
        """
        self._swap(1, c1, c2)

    def rescale_row(self, i: int, s: Any, start_col: int = 0) -> None:
        """
        Multiply row ``i`` by ``s`` on the left, in place.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x, i]]); M.rescale_row(0, j); M
            [j*x  -k]
        """
        (index, row), factor = self._vector(0, i), self._scalar(s)
        self._replace(0, {index: [factor * f for f in row]}, start_col)

    def rescale_col(self, i: int, s: Any, start_row: int = 0) -> None:
        """
        Multiply column ``i`` by ``s`` on the right, in place.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x, i]]); M.rescale_col(1, j); M
            [x k]
        """
        (index, column), factor = self._vector(1, i), self._scalar(s)
        self._replace(1, {index: [f * factor for f in column]}, start_row)

    def add_multiple_of_row(self, i: int, j: int, s: Any, start_col: int = 0) -> None:
        """
        Add ``s`` times row ``j`` to row ``i``, in place, with ``s`` on the left.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[i], [k*x]]); M.add_multiple_of_row(1, 0, j*x); M
            [i]
            [0]
        """
        (index, row), (_, other), factor = self._vector(0, i), self._vector(0, j), self._scalar(s)
        self._replace(0, {index: [f + factor * g for f, g in zip(row, other)]}, start_col)

    def add_multiple_of_column(self, i: int, j: int, s: Any, start_row: int = 0) -> None:
        """
        Add column ``j`` times ``s`` to column ``i``, in place, with ``s`` on the right.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[i, k*x]]); M.add_multiple_of_column(1, 0, -j*x); M
            [i 0]
        """
        (index, column), (_, other), factor = self._vector(1, i), self._vector(1, j), self._scalar(s)
        self._replace(1, {index: [f + g * factor for f, g in zip(column, other)]}, start_row)

    def _after(self, operation: str, *args: Any) -> Any:
        result = copy(self)
        getattr(result, operation)(*args)
        return result

    def with_swapped_rows(self, r1: int, r2: int) -> Any:
        """
        Return a copy after :meth:`swap_rows`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x], [i]]).with_swapped_rows(0, 1)
            [i]
            [x]
        """
        return self._after("swap_rows", r1, r2)

    def with_swapped_columns(self, c1: int, c2: int) -> Any:
        """
        Return a copy after :meth:`swap_columns`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i]]).with_swapped_columns(0, 1)
            [i x]
        """
        return self._after("swap_columns", c1, c2)

    def with_rescaled_row(self, i: int, s: Any, start_col: int = 0) -> Any:
        """
        Return a copy after :meth:`rescale_row`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i]]).with_rescaled_row(0, j)
            [-k]
        """
        return self._after("rescale_row", i, s, start_col)

    def with_rescaled_col(self, i: int, s: Any, start_row: int = 0) -> Any:
        """
        Return a copy after :meth:`rescale_col`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i]]).with_rescaled_col(0, j)
            [k]
        """
        return self._after("rescale_col", i, s, start_row)

    def with_added_multiple_of_row(self, i: int, j: int, s: Any, start_col: int = 0) -> Any:
        """
        Return a copy after :meth:`add_multiple_of_row`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i], [k]]).with_added_multiple_of_row(1, 0, j)
            [i]
            [0]
        """
        return self._after("add_multiple_of_row", i, j, s, start_col)

    def with_added_multiple_of_column(self, i: int, j: int, s: Any, start_row: int = 0) -> Any:
        """
        Return a copy after :meth:`add_multiple_of_column`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i, k]]).with_added_multiple_of_column(1, 0, -j)
            [i 0]
        """
        return self._after("add_multiple_of_column", i, j, s, start_row)
