"""What polynomial and constant matrices share: their entries, and how they are printed and saved."""

from __future__ import annotations

import builtins
from collections.abc import Iterator
from typing import Any, ClassVar

from sage.matrix.constructor import matrix
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from .._coefficients.compiled_domain import sage_polynomial
from .._coefficients.domain import Domain
from .._coefficients.saving import any_domain_from_data, domain_data, entry_data, entry_from_data
from .._coefficients.source import public_name, ring_source
from .._compat import SageInputBuilder, SageInputExpression
from .._engine.grid import Grid
from .._engine.sparse import Sparse
from .._input.conversion import to_poly
from .._input.entries import is_matrix
from .._kernels import Poly
from .._limits import as_integer, check_shape
from .._pickling import restores, saved_as
from .._polynomials.ring import QuaternionPolynomialRing
from . import display
from .construction import describe, join_rings, sage_matrix, to_grid


def wrap(grid: Grid, variable: str | None) -> Any:
    """A ``PolynomialMatrix``, or without a variable a ``QuaternionMatrix`` or a Sage matrix."""
    if variable is None and grid.domain.is_rational:
        return sage_matrix(grid, grid.domain.ring)
    result: Any = MatrixBase.__new__(MatrixBase._subclasses[variable is not None])
    result._grid, result._variable = grid, variable
    return result


def entry_ring(domain: Domain, variable: str | None) -> Any:
    if variable is None:
        return domain.ring
    return (
        PolynomialRing(QQ, variable)
        if domain.is_rational
        else QuaternionPolynomialRing(domain.ring, variable)
    )


def matrix_source(builder: SageInputBuilder, grid: Grid, variable: str | None) -> SageInputExpression:
    """The source code of ``wrap(grid, variable)``, with the entries as text."""
    domain, ring = grid.domain, ring_source(builder, entry_ring(grid.domain, variable))
    constructor = public_name(builder, "PolynomialMatrix" if variable else "QuaternionMatrix")
    if not grid.nrows or not grid.ncols:
        return constructor(ring, *(builder.int(size) for size in grid.shape))
    if domain.has_rational_coordinates:
        return constructor(ring, display.cells(grid, variable, False))
    return constructor(ring, [[tuple(domain.coordinates(f)[0]) for f in row] for row in grid.rows])


def common_ring(first: Any, second: Any) -> tuple[Domain, str | None]:
    return join_rings(describe(first), describe(second))


def require_shape(fits: bool, action: str, first: Grid | Sparse[Poly], second: Grid | Sparse[Poly]) -> None:
    if not fits:
        shapes = (f"{grid.nrows} x {grid.ncols}" for grid in (first, second))
        raise ShapeError(f"cannot {action.format(*shapes)}")


class ShapeError(TypeError, ValueError):
    """Sage raises ``TypeError`` for shapes in arithmetic, and ``ValueError`` in solving."""


class MatrixBase(SageObject):
    _subclasses: ClassVar[dict[bool, type]] = {}
    _grid: Grid
    _variable: str | None
    _is_immutable = False

    def __init_subclass__(cls, polynomial: bool | None = None) -> None:
        if polynomial is not None:
            MatrixBase._subclasses[polynomial] = cls

    def _new(self, grid: Grid) -> Any:
        return wrap(grid, self._variable)

    def _elements(self, polys: Any) -> builtins.list[Any]:
        domain, ring = self._grid.domain, self.base_ring()
        if self._variable is None:
            return [domain.element(f) for f in polys]
        return [
            sage_polynomial(f, ring) if domain.is_rational else ring.element_class(ring, f) for f in polys
        ]

    def _scalar(self, value: Any) -> Any:
        if common_ring(self, value)[1] != self._variable:
            raise TypeError(f"{value!r} is not a constant")
        return to_poly(self._grid.domain, self._variable, value)

    def _with(self, other: Any) -> tuple[Grid, Grid, str | None]:
        """This matrix and another over their common ring, and its variable."""
        domain, variable = common_ring(self, other if is_matrix(other) else self)
        return to_grid(domain, variable, self), to_grid(domain, variable, other), variable

    def _require_square(self, feature: str) -> None:
        if not self.is_square():
            raise NotSquareError(
                f"{feature} needs a square matrix, not a {self.nrows()} x {self.ncols()} one"
            )

    def _change(self, grid: Grid) -> None:
        if self._is_immutable:
            raise ValueError("the matrix is immutable; change a copy of it instead")
        self._grid = grid

    def __reduce__(self) -> tuple[Any, ...]:
        return saved_as("matrix", grid_data(self._grid), self._variable, self._is_immutable)

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        return matrix_source(builder, self._grid, self._variable)

    def __copy__(self) -> Any:
        return self._new(self._grid)

    def _matrix_(self, ring: Any = None) -> Any:
        result = matrix(self.base_ring(), self.nrows(), self.ncols(), self.list())
        return result if ring is None else result.change_ring(ring)

    def __str__(self) -> builtins.str:
        return display.text(self._grid, self._variable)

    def _summary(self) -> builtins.str | None:
        name = f"matrix of degree {self._grid.degree()}" if self._variable else "matrix"
        return display.summary(self._grid.domain, self._grid.shape, self._grid.entries(), name)

    def _repr_(self) -> builtins.str:
        return self._summary() or builtins.str(self)

    def _repr_option(self, key: builtins.str) -> bool:
        return key == "ascii_art"

    def _latex_(self) -> builtins.str:
        return display.latex(self._grid, self._variable, self._summary())

    def __bool__(self) -> bool:
        return bool(self._grid)

    def _indices(self, key: Any, axis: int) -> builtins.list[int]:
        size = self._grid.shape[axis]
        if isinstance(key, slice):
            return builtins.list(range(size)[key])
        keys = key if isinstance(key, (builtins.list, tuple, range)) else [key]
        indices = [as_integer(index, "an index") for index in keys]
        for index in indices:
            if not -size <= index < size:
                raise IndexError(f"{('row', 'column')[axis]} index {index} is out of range for size {size}")
        return [index % size for index in indices]

    def _index(self, key: Any, axis: int) -> int:
        return self._indices(as_integer(key, "an index"), axis)[0]

    def _selection(self, key: Any) -> tuple[builtins.list[int], builtins.list[int], builtins.list[bool]]:
        """The rows, the columns, and for each whether it was given as a single index."""
        key = key if isinstance(key, tuple) else (key, slice(None))
        if len(key) != 2:
            raise IndexError("a matrix takes a row index and a column index")
        single = [not isinstance(part, (slice, builtins.list, tuple, range)) for part in key]
        return self._indices(key[0], 0), self._indices(key[1], 1), single

    def __getitem__(self, key: Any) -> Any:
        rows, columns, single = self._selection(key)
        part = self._grid.take_rows(rows).take_columns(columns)
        if all(single):
            return self._elements(part.entries())[0]
        return (
            tuple(self._elements(part.entries()))
            if single[0] and not isinstance(key, tuple)
            else self._new(part)
        )

    def __setitem__(self, key: Any, value: Any) -> None:
        (rows, columns, single), grid = self._selection(key), self._grid
        if all(single) or not (is_matrix(value) or isinstance(value, (builtins.list, tuple))):
            values = [self._scalar(value)] * (len(rows) * len(columns))
        else:
            is_flat = any(single) and not is_matrix(value) and len(value) == len(rows) * len(columns)
            block = to_grid(grid.domain, self._variable, [value] if is_flat else value)
            if not is_flat and block.shape != (len(rows), len(columns)):
                raise ValueError(f"the value must have {len(rows)} rows and {len(columns)} columns")
            values = block.entries()
        for n, r in enumerate(rows):
            row = builtins.list(grid.rows[r])
            for c, entry in zip(columns, values[n * len(columns) :]):
                row[c] = entry
            grid = grid.with_row(r, row)
        self._change(grid)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.rows())

    def base_ring(self) -> Any:
        """
        Return the ring of the entries.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x]]).base_ring() is R
            True
        """
        return entry_ring(self._grid.domain, self._variable)

    def nrows(self) -> int:
        """
        Return the number of rows.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix(2, 3).nrows()
            2
        """
        return self._grid.nrows

    def ncols(self) -> int:
        """
        Return the number of columns.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix(0, 3).ncols()
            3
        """
        return self._grid.ncols

    def dimensions(self) -> tuple[int, int]:
        """
        Return the numbers of rows and of columns.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix(2, 3).dimensions()
            (2, 3)
        """
        return self._grid.shape

    def is_square(self) -> bool:
        """
        Return whether there are as many rows as columns.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix(2, 3).is_square()
            False
        """
        return self.nrows() == self.ncols()

    def set_immutable(self) -> None:
        """
        Forbid changes, which makes the matrix hashable. A copy is mutable again.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x]]); M.set_immutable()
            sage: M.is_immutable(), copy(M).is_immutable()
            (True, False)
        """
        self._is_immutable = True

    def is_immutable(self) -> bool:
        """
        Return whether changes are forbidden.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x]]).is_immutable()
            False
        """
        return self._is_immutable

    def rows(self) -> builtins.list[tuple[Any, ...]]:
        """
        Return the rows, as tuples.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [0, j]]).rows()
            [(x, i), (0, j)]
        """
        return [tuple(self._elements(row)) for row in self._grid.rows]

    def columns(self) -> builtins.list[tuple[Any, ...]]:
        """
        Return the columns, as tuples.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [0, j]]).columns()
            [(x, 0), (i, j)]
        """
        return [tuple(self._elements(column)) for column in self._grid.columns()]

    def row(self, index: int) -> tuple[Any, ...]:
        """
        Return one row, as a tuple.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [0, j]]).row(-1)
            (0, j)
        """
        return tuple(self._elements(self._grid.rows[self._index(index, 0)]))

    def column(self, index: int) -> tuple[Any, ...]:
        """
        Return one column, as a tuple.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [0, j]]).column(1)
            (i, j)
        """
        return tuple(self._elements(self._grid.take_columns([self._index(index, 1)]).entries()))

    def diagonal(self) -> builtins.list[Any]:
        """
        Return the entries of the main diagonal.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [0, j]]).diagonal()
            [x, j]
        """
        return self._elements(self._grid.rows[n][n] for n in range(min(self._grid.shape)))

    def list(self) -> builtins.list[Any]:
        """
        Return the entries, row by row.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [0, j]]).list()
            [x, i, 0, j]
        """
        return self._elements(self._grid.entries())

    def str(self) -> builtins.str:
        """
        Return all the entries as text, where the prompt would show a summary.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: print(R.matrix([[x, i]]).str())
            [x i]
        """
        return builtins.str(self)


class NotSquareError(ArithmeticError, ValueError):
    """Sage raises ``ArithmeticError`` for the inverse of such a matrix, and ``ValueError`` elsewhere."""


def grid_data(grid: Grid) -> Any:
    return (
        domain_data(grid.domain),
        grid.nrows,
        int(grid.ncols),
        [entry_data(grid.domain, f) for f in grid.entries()],
    )


def grid_from_data(data: Any) -> Grid:
    algebra, m, n, entries = data
    check_shape(m, n)
    if len(entries) != m * n:
        raise ValueError("the number of entries does not match the shape")
    domain = any_domain_from_data(algebra)
    domain.require_matrices("a matrix")
    return Grid(
        domain, [[entry_from_data(domain, e) for e in entries[r * n : (r + 1) * n]] for r in range(m)], n
    )


@restores("matrix")
def _restore(data: Any, variable: str | None, is_immutable: bool) -> Any:
    grid = grid_from_data(data)
    if variable is None and grid.degree() > 0:
        raise ValueError("a constant matrix has a polynomial entry")
    entry_ring(grid.domain, variable)
    result = wrap(grid, variable)
    if is_immutable:
        result.set_immutable()
    return result
