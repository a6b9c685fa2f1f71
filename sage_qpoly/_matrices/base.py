"""What polynomial and constant matrices share: arithmetic and linear algebra, both done on their grid."""

from __future__ import annotations

import builtins
import operator
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Any, TypeAlias, cast

from sage.categories.fields import Fields
from sage.matrix.args import MatrixArgs
from sage.matrix.constructor import matrix
from sage.matrix.matrix_generic_dense import Matrix_generic_dense
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix, Vector
from sage.structure.sage_object import SageObject

from .._coefficients.domain import Domain, is_algebra, is_algebra_element, is_sequence
from .._coefficients.domains import domain_over, is_same_algebra, scalar_domain
from .._coefficients.elements import checked_axis
from .._coefficients.printing import latex_text
from .._coefficients.saving import first_format
from .._compat import SageInputBuilder, SageInputExpression, unless_sage_calls
from .._engine.grid import Grid, complement, oriented
from .._fields.conversion import field_of, supported_field
from .._fields.field import Field
from .._fields.scalars import Rationalize, requested
from .._forms import echelon, solve
from .._forms.locus import as_list, smith_locus
from .._input.conversion import to_poly
from .._input.entries import Entries, is_table, read_entries
from .._input.inference import describe_ring, ring_of
from .._input.substitution import given_values, substitution
from .._kernels import Poly
from .._limits import as_integer, bounded_power, check_option, check_shape, require_square
from .._pickling import restores, saved_as
from .._polynomial_arithmetic import division
from .._polynomials.matrix_hooks import NO_DETERMINANT
from .._types import (
    Input,
    MatrixEntry,
    Number,
    Reduction,
    Ring,
    SageMatrix,
    SagePolynomial,
    SageVector,
    Saved,
    Self,
    WithTransformation,
)
from . import display
from .construction import common_ring, describe, grid_of, require_shape, sage_matrix, scalar_grid, to_grid
from .inherited import sages_keywords
from .saving import cuts_from_data, grid_data, grid_from_data, matrix_source
from .sided import COLUMNS, ROWS, SidedMatrix
from .spaces import entry_ring, space_of, space_over
from .vectors import VectorTuple, as_vector, is_flat, is_line

Solution: TypeAlias = "SageMatrix | SageVector | VectorTuple"
Solver: TypeAlias = Callable[[Grid, Grid], Grid | None]


def wrap(grid: Grid, variable: str | None) -> Any:
    """A ``PolynomialMatrix``, or without a variable a ``QuaternionMatrix`` or a Sage matrix."""
    if variable is None and grid.domain.is_scalar:
        return sage_matrix(grid)
    space = space_of(grid.domain, variable, grid.nrows, grid.ncols)
    return space.Element._of(space, grid)


class GridMatrix(SidedMatrix):
    """
    A Sage matrix that also holds its entries as a grid.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: M = block_matrix([[matrix(R, [[x, i]]), 1]]); M
        [x i|1]
        sage: M.stack(M.conjugate(), subdivide=True)
        [ x  i| 1]
        [-----+--]
        [ x -i| 1]
        sage: M.apply_map(lambda f: f^2).subdivision(0, 0), M.pivots()
        ([x^2  -1], (0,))
        sage: TestSuite(M).run(); TestSuite(M.parent()).run()
    """

    __array_ufunc__ = _sympy_ = None  # NumPy and SymPy then leave products with their scalars to this class.
    _known: tuple[list[MatrixEntry], Grid] | None = None

    @classmethod
    def _of_entries(cls, space: Ring, entries: list[MatrixEntry]) -> Self:
        result = Matrix_generic_dense.__new__(cls, space)
        # This is how Sage restores its own, and it checks nothing.
        result._unpickle(entries, 0)
        return result

    @classmethod
    def _of(cls, space: Ring, grid: Grid) -> Self:
        entries = cls._elements(space.base_ring(), grid)
        result = cls._of_entries(space, entries.copy())
        result._known = entries, grid
        return result

    @classmethod
    def _from_input(cls, grid: Grid, variable: str | None, unknown: Iterable[str]) -> Self:
        for name in unknown:
            raise TypeError(f"{cls.__name__}() got an unexpected keyword argument {name!r}")
        return cls._of(space_of(grid.domain, variable, *grid.shape), grid)

    def __init__(self, *args: Input, **kwds: Input) -> None:
        """Sage calls this with a space. From a ring and rows, ``__new__`` has built the whole matrix."""
        if args and isinstance(args[0], MatrixSpace):
            self._fill(*args, **kwds)

    def _fill(self, space: Ring, entries: Input = None, copy: bool = True, coerce: bool = True) -> None:
        # Sage takes a quaternion for 0 if its unreliable `bool` says so.
        if is_algebra_element(scalar := entries.entries if isinstance(entries, MatrixArgs) else entries):
            grid = scalar_grid(*self._constant(scalar), *space.dims())
            entries = self._elements(space.base_ring(), grid)
        elif space.is_sparse():
            given = entries if isinstance(entries, MatrixArgs) else MatrixArgs(space=space, entries=entries)
            stored, zero = given.dict(), space.base_ring().zero()
            entries = [stored.get(divmod(n, space.ncols()), zero) for n in range(space.dimension())]
        super().__init__(space, entries, copy, coerce)

    @staticmethod
    def _elements(ring: Ring, grid: Grid) -> list[MatrixEntry]:
        raise NotImplementedError

    @property
    def _variable(self) -> str | None:
        return None

    @property
    def _grid(self) -> Grid:
        # Sage's compiled methods write entries without notice, so the grid is checked against them.
        entries, known = self.list(), self._known
        if known is None or not all(map(operator.is_, entries, known[0])):
            grid = grid_of(*describe(self), Entries(self.nrows(), self.ncols(), entries))
            known = self._known = entries, grid
        return known[1]

    def _new(self, grid: Grid) -> Self:
        return wrap(grid, self._variable)

    def _subdivided_alike(self, other: SageMatrix) -> Any:
        other.subdivide(*self.subdivisions())
        return other

    def _constant(self, value: Input) -> tuple[Domain, Poly]:
        domain, variable = describe(self)
        if common_ring(self, value)[1] != variable:
            raise TypeError(f"{value!r} is not a constant")
        return domain, to_poly(domain, variable, value)

    def _entry(self, value: Input) -> MatrixEntry:
        domain, f = self._constant(value)
        return self._elements(self.base_ring(), Grid(domain, [[f]], 1))[0]

    def _block(self, value: Input) -> Self:
        return self._new(to_grid(*describe(self), value))

    def _row(self, values: Input) -> SageMatrix:
        """A vector or a flat sequence as a matrix, in a ring that also holds this one."""
        if isinstance(values, Vector):
            return values.row()
        domain, variable = common_ring(self, *values)
        return wrap(to_grid(domain, variable, [list(values)]), variable)

    def _with(self, other: Input) -> tuple[Grid, Grid, str | None]:
        """This matrix and another over their common ring, and its variable."""
        if isinstance(other, Matrix):
            domain, variable = common_ring(self, other)
            return to_grid(domain, variable, self), to_grid(domain, variable, other), variable
        entries, (own, variable) = read_entries(other), describe(self)
        domain = domain_over(own, ring_of(entries.values, (own, variable), not variable)[0].field)
        return to_grid(domain, variable, self), grid_of(domain, variable, entries), variable

    def _with_scalar(self, value: Input) -> tuple[Grid, Poly, str | None]:
        if isinstance(value, (str, list, dict)) or getattr(value, "ndim", False):
            raise TypeError(f"expected a matrix or a scalar, not a {type(value).__name__}")
        domain, variable = common_ring(self, value)
        return to_grid(domain, variable, self), to_poly(domain, variable, value), variable

    def _require_square(self, feature: str) -> None:
        require_square(feature, *self.dimensions())

    def _test_minpoly(self, **options: Input) -> None:
        """There is no minimal polynomial, but the characteristic one of the real image annihilates."""
        if self.is_square() and self._grid.domain.field.is_rational:
            coefficients = self.real_matrix().charpoly("eigenvalue")
            self._tester(**options).assertFalse(sum(c * self**n for n, c in enumerate(coefficients)))

    def matrix_space(
        self, nrows: int | None = None, ncols: int | None = None, sparse: bool | None = None
    ) -> Ring:
        """Return the space of the matrices over the same ring that have this shape."""
        shape = self.nrows() if nrows is None else nrows, self.ncols() if ncols is None else ncols
        return MatrixSpace(self.base_ring(), *shape, True) if sparse else space_of(*describe(self), *shape)

    def new_matrix(
        self,
        nrows: int | None = None,
        ncols: int | None = None,
        entries: Input = None,
        coerce: bool = True,
        copy: bool = True,
        sparse: bool | None = None,
    ) -> Self:
        """Return an element of :meth:`matrix_space`, by default its zero."""
        return self.matrix_space(nrows, ncols, sparse)(entries, coerce=coerce, copy=copy)

    def _with_entries_in(self, ring: Ring, rationalize: Rationalize = None) -> SageMatrix:
        """In Sage's class if this package has none there."""
        space = space_over(ring, *self.dimensions())
        if issubclass(space.Element, GridMatrix):
            domain, variable = describe_ring(ring)
            return self._subdivided_alike(wrap(to_grid(domain, variable, self, rationalize), variable))
        if (field := supported_field(ring)) and field.ring is ring and self._variable not in field.parameters:
            return self._subdivided_alike(sage_matrix(to_grid(scalar_domain(field), None, self, rationalize)))
        entries = self.list()
        if is_algebra(ring) and is_algebra(self.base_ring()) and is_same_algebra(self._grid.domain, ring):
            entries = [ring(list(map(ring.base_ring(), q))) for q in entries]
        return self._subdivided_alike(space(entries))

    @unless_sage_calls(_with_entries_in)
    def change_ring(self, ring: Ring, rationalize: bool | str = False) -> SageMatrix:
        """
        Return a copy with its coordinates in a field, or with its entries in a ring that is no field.

        Floats go to an exact field only with ``rationalize``; see :doc:`input`. For ``QQ``, a matrix that has
        only rational numbers for entries, and rational coordinates already, becomes Sage's.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x - i/4, 1]]).change_ring(RDF); M
            [x - 0.25*i        1.0]
            sage: M.change_ring(QQ, rationalize=True).hermite_form()
            [x - 1/4*i         1]
        """
        grid, field = self._grid, supported_field(ring)
        is_done = (
            ring is grid.domain.field.ring is QQ
            and grid.degree() <= 0
            and all(map(grid.domain.is_central, grid.entries()))
        )
        if field is None and ring in Fields():
            # Sage's matrices hold numbers of any field.
            with suppress(TypeError, ValueError):
                return self._with_entries_in(ring)
            field = field_of(ring)
        if field is None or field.ring is not ring or is_done or self._variable in field.parameters:
            return self._with_entries_in(ring, requested(rationalize))
        return self._subdivided_alike(
            self._new(grid.over(domain_over(grid.domain, field), requested(rationalize)))
        )

    def subs(self, *args: Input, **kwds: Input) -> SageMatrix:
        """
        Return the matrix with the values that a dictionary or keywords give to parameters or the variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: M = PolynomialMatrix("[x + c, 1/d]"); M.subs(c=1), M.subs(c=1, d=0.5, x=2)
            ([x + 1   1/d], [3 2])
        """
        values = given_values(self._variable, args, kwds)
        domain, value = substitution(self._grid.domain, values)
        result = self._new(Grid(domain, self._grid.map(value).rows, self.ncols()))
        return self._subdivided_alike(result(values[self._variable]) if self._variable in values else result)

    substitute = subs

    def exceptional_locus(self) -> list[SagePolynomial]:
        """
        Return irreducible polynomials in the parameters, off whose zeros the Smith form is the generic one.

        Where none vanishes, the matrix and its Smith form have values, and the one is the form of the other.
        With one parameter no polynomial is superfluous. With several, one may be, or may only cover a
        smaller set.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: M = PolynomialMatrix("[x - c, 0; 0, (x - 1)(x + c)]")
            sage: M.exceptional_locus(), M.subs(c=1).elementary_divisors()
            ([c, c - 1], [x - 1, x^2 - 1])
        """
        domain = self._grid.domain
        domain.field.require_exact("exceptional_locus")
        return as_list(domain, smith_locus(self._grid)) if domain.field.parameters else []

    def sparse_matrix(self) -> SageMatrix:
        """Return the matrix in a sparse space, unless Sage cannot tell its entries from 0."""
        with suppress(TypeError):
            result = self._subdivided_alike(self.new_matrix(entries=self.dict(), sparse=True))
            if result.list() == self.list():
                return result
        raise NotImplementedError(f"Sage's sparse matrices over the {self.base_ring()} lose entries")

    # Saving and printing

    def __reduce__(self) -> Reduction:
        data, cuts = (grid_data(self._grid), self._variable, self.is_immutable()), self.subdivisions()
        kind, extra = ("subdivided matrix", [cuts]) if any(cuts) else ("matrix", [])
        return saved_as(kind, *data, *extra, since=first_format(self._grid.domain))

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        return matrix_source(builder, self._grid, self._variable)

    def _summary(self) -> str | None:
        grid = self._grid
        name = f"matrix of degree {grid.degree()}" if self._variable else "matrix"
        return display.summary(grid.domain, grid.shape, grid.entries(), name)

    __repr__ = SageObject.__repr__

    def _repr_(self) -> str:
        summary = self._summary()
        # Where the shape is the cause, Sage's prompt adds the advice.
        return summary + display.ADVICE * display.fits(*self.dimensions()) if summary else self.str()

    def _latex_(self) -> str:
        if summary := self._summary():
            return latex_text(summary + display.ADVICE)
        return display.table_latex(display.cells(self._grid, self._variable, True), self.subdivisions())

    # Arithmetic, with matrices and scalars of any compatible ring

    __hash__ = Matrix_generic_dense.__hash__

    def __bool__(self) -> bool:
        return bool(self._grid)

    def __eq__(self, other: object) -> bool:
        try:
            if isinstance(other, Matrix):
                first, second, _ = self._with(other)
                return first == second
            return not isinstance(other, (str, list, tuple, dict)) and not self - other
        except TypeError:
            return False

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __neg__(self) -> Self:
        return self._new(-self._grid)

    def __pos__(self) -> Self:
        return self.__copy__()

    def _sum(self, other: Input, operation: Callable[[Grid, Grid], Grid]) -> GridMatrix:
        if isinstance(other, Matrix):
            first, second, variable = self._with(other)
            action = "add or subtract matrices of shapes {} and {}"
            require_shape(first.shape == second.shape, action, first, second)
        else:
            first, scalar, variable = self._with_scalar(other)
            second = scalar_grid(first.domain, scalar, *first.shape)
        return wrap(operation(first, second), variable)

    def __add__(self, other: Input) -> GridMatrix:
        return self._sum(other, operator.add)

    __radd__ = __add__

    def __sub__(self, other: Input) -> GridMatrix:
        return self._sum(other, operator.sub)

    def __rsub__(self, other: Input) -> GridMatrix:
        return self._sum(other, lambda first, second: second - first)

    def _product(self, other: Input, reflected: bool) -> Any:
        if isinstance(other, Vector) or is_line(other):
            row = self._row(other)
            return as_vector(self._product(row if reflected else row.transpose(), reflected))
        if not isinstance(other, Matrix):
            grid, scalar, variable = self._with_scalar(other)
            return wrap(grid.map(lambda f: scalar * f if reflected else f * scalar), variable)
        first, second, variable = self._with(other)
        if reflected:
            first, second = second, first
        require_shape(first.ncols == second.nrows, "multiply matrices of shapes {} and {}", first, second)
        check_shape(first.nrows, second.ncols)
        return wrap(first * second, variable)

    def __mul__(self, other: Input) -> Any:
        return self._product(other, False)

    def __rmul__(self, other: Input) -> Any:
        return self._product(other, True)

    __matmul__, __rmatmul__ = __mul__, __rmul__

    def __truediv__(self, other: Input) -> GridMatrix:
        if isinstance(other, Matrix):
            _, divisor, variable = self._with(other)
            return self * ~wrap(divisor, variable)
        grid, scalar, variable = self._with_scalar(other)
        if grid.domain.field.is_exact:
            inverse = solve.inverse(Grid(grid.domain, [[scalar]], 1), "divisor").rows[0][0]
        else:
            inverse = division.inverse(grid.domain, scalar)
        return wrap(grid.map(lambda f: f * inverse), variable)

    def __invert__(self) -> Self:
        self._require_square("the inverse")
        return self._new(solve.inverse(self._grid))

    def __pow__(self, exponent: int) -> Self:
        self._require_square("a power")
        exponent, domain = as_integer(exponent, "the exponent"), self._grid.domain
        if not exponent:
            return self._new(Grid.identity(domain, self.nrows()))
        base, width = self if exponent > 0 else ~self, domain.dimension * self.nrows()
        return self._new(bounded_power(base._grid, abs(exponent), lambda g: (width, g.degree(), g.height())))

    # Rearranging

    def conjugate(self) -> Self:
        """Return the matrix of conjugate entries."""
        return self._subdivided_alike(self._new(self._grid.map(lambda f: f.conjugate())))

    def conjugate_transpose(self, axis: Input = None) -> Self:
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
        star.subdivide(*reversed(self.subdivisions()))
        if axis is None:
            return star
        # By the images of the units, so that floats which only change their sign are not rounded.
        axis = checked_axis(axis)
        grid, _, variable = star._with_scalar(axis)
        domain = grid.domain
        images = (to_poly(domain, variable, ~axis * unit * axis) for unit in axis.parent().basis())
        turn = domain.linear_map(domain, zip(*(domain.terms(image)[0] for image in images)))
        return star._subdivided_alike(wrap(grid.map(turn), variable))

    def _joined(self, other: Input, subdivide: bool, axis: int) -> GridMatrix:
        if is_flat(other):
            other = self._row(other).transpose() if axis else self._row(other)
        first, second, variable = self._with(other)
        action = ("stack", "augment")[axis] + " matrices of shapes {} and {}"
        require_shape(first.shape[1 - axis] == second.shape[1 - axis], action, first, second)
        check_shape(first.shape[axis] + second.shape[axis], first.shape[1 - axis])
        result = wrap(first.augment(second) if axis else first.stack(second), variable)
        if subdivide:
            size, ours = first.shape[axis], self.subdivisions()
            theirs: Sequence[list[int]] = other.subdivisions() if isinstance(other, Matrix) else ([], [])
            cuts: list[list[int]] = [own if own == others else [] for own, others in zip(ours, theirs)]
            cuts[axis] = [*ours[axis], size, *(size + cut for cut in theirs[axis])]
            result.subdivide(*cuts)
        return result

    @sages_keywords(bottom="other")
    def stack(self, other: Input, subdivide: bool = False) -> GridMatrix:
        """Return this matrix above another, or above a row, over their common ring."""
        return self._joined(other, subdivide, ROWS)

    @sages_keywords(right="other")
    def augment(self, other: Input, subdivide: bool = False) -> GridMatrix:
        """Return this matrix to the left of another, or of a column, over their common ring."""
        return self._joined(other, subdivide, COLUMNS)

    def tensor_product(self, A: SageMatrix, subdivide: bool = True) -> GridMatrix:
        """Return the matrix of the blocks `m_{rc} A`. Over quaternions it does not respect products."""
        first, second, variable = self._with(A)
        check_shape(first.nrows * second.nrows, first.ncols * second.ncols)
        rows = [[f * g for f in row for g in other] for row in first.rows for other in second.rows]
        result = wrap(Grid(first.domain, rows, first.ncols * second.ncols), variable)
        if subdivide and result.list():
            result.subdivide(*([n * step for n in range(1, m)] for m, step in zip(first.shape, second.shape)))
        return result

    def elementwise_product(self, right: SageMatrix) -> GridMatrix:
        """Return the matrix of the products of corresponding entries, in this order."""
        first, second, variable = self._with(right)
        require_shape(first.shape == second.shape, "multiply entries of shapes {} and {}", first, second)
        rows = [list(map(operator.mul, *pair)) for pair in zip(first.rows, second.rows)]
        return wrap(Grid(first.domain, rows, first.ncols), variable)

    @sages_keywords(phi="function")
    def apply_map(
        self, function: Callable[[MatrixEntry], Input], R: Ring | None = None, sparse: bool | None = None
    ) -> SageMatrix:
        """Return the matrix of the values, over ``R``; by default over the same ring, if they lie in it."""
        values = list(map(function, self.list()))
        if R is None:
            try:
                return self._subdivided_alike(self.new_matrix(entries=list(map(self._entry, values))))
            except TypeError:
                R = matrix(*self.dimensions(), values).base_ring()
        return self._subdivided_alike(space_over(R, *self.dimensions())([R(value) for value in values]))

    # Linear algebra

    def is_scalar(self, a: Input = None) -> bool:
        """Return whether this is a multiple of an identity matrix; with ``a``, whether it is that one."""
        return bool(self.is_square() and (not self.nrows() or self == (self[0, 0] if a is None else a)))

    def is_one(self) -> bool:
        """Return whether this is an identity matrix."""
        return self.is_scalar(1)

    def is_invertible(self) -> bool:
        """Return whether the matrix is square and has an inverse over the same ring."""
        grid = self._grid
        if not self.is_square() or grid.degree() <= 0:
            return bool(self.is_square() and self.rank() == self.nrows())
        return solve.reduced_norm(grid).degree == 0

    is_unit = is_invertible

    def denominator(self) -> Number:
        """Return the least common denominator of all the coordinates."""
        return self._grid.domain.denominator(self._grid.entries())

    @sages_keywords(cutoff=None)
    def echelon_form(
        self,
        transformation: bool = False,
        include_zero_rows: bool = True,
        algorithm: str | None = None,
        row_wise: bool = True,
    ) -> WithTransformation[Self]:
        """
        Return the reduced row echelon form `E`, or `(E, U)` with `U` invertible and `UM = E`.

        For a polynomial matrix it is the Hermite form. Unless ``row_wise``, use columns, so that `MU = E`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[j, -k], [1, i]]).echelon_form()
            [1 i]
            [0 0]
            sage: QuaternionMatrix(H, [[j, -k], [1, i]]).echelon_form(row_wise=False)
            [ 1  0]
            [-j  0]
        """
        # Sage takes the algorithm first.
        transformation = transformation and not isinstance(transformation, str)
        grid = oriented(self._grid, row_wise)
        forms = [oriented(M, row_wise) for M in echelon.hermite_form(grid, include_zero_rows, transformation)]
        return tuple(map(self._new, forms)) if transformation else self._new(forms[0])

    @sages_keywords(cutoff=None)
    def echelonize(self, algorithm: str | None = None) -> None:
        """Replace the matrix by its :meth:`echelon_form`, in place."""
        self.set_block(0, 0, self.echelon_form())

    def pivots(self) -> tuple[int, ...]:
        """
        Return the indices of the columns that are independent of those before them.

        Over a split algebra a column counts if half of it is.
        """
        return echelon.pivot_columns(self._grid)

    def nonpivots(self) -> tuple[int, ...]:
        """Return the indices of the columns that are no :meth:`pivots`."""
        return tuple(complement(self.pivots(), self.ncols()))

    def pivot_rows(self) -> tuple[int, ...]:
        """Return the indices of the rows that are independent of those before them."""
        return echelon.pivot_columns(self._grid.star())

    def rank(self, algorithm: str | None = None) -> Number:
        """
        Return the number of independent rows, which is also that of independent columns.

        Over a split algebra it is half the rank of the image.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i], [j, k]]).rank(), R.matrix([[1, i], [j, -k]]).rank()
            (2, 1)
            sage: S = SplitQuaternions()
            sage: QuaternionMatrix(S, [[1 + S.gen(1)]]).rank()
            1/2
        """
        return echelon.rank(self._grid)

    def determinant(self, *args: Input, **kwds: Input) -> SagePolynomial:
        """
        Return the determinant over a field. Over quaternions, point to :meth:`reduced_norm`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i], [j, k]]).det()
            Traceback (most recent call last):
            ...
            NotImplementedError: quaternions do not commute, so there is no determinant; use reduced_norm()
        """
        if not self._grid.domain.is_scalar:
            raise NotImplementedError(NO_DETERMINANT)
        return cast(SagePolynomial, self.reduced_norm())

    det = determinant

    def reduced_norm(self) -> Number | SagePolynomial:
        """
        Return the determinant of the `2n \\times 2n` image, known for polynomials as Pdet.

        It is central and multiplicative, and it vanishes exactly when the matrix is singular.
        Over a field it is the determinant.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [j, x]]).reduced_norm()
            x^4 + 1
        """
        self._require_square("the reduced norm")
        return self._commutative(Grid(self._grid.domain.scalars, [[solve.reduced_norm(self._grid)]], 1))[0, 0]

    def inverse(self) -> Self:
        """
        Return the inverse.

        A singular matrix raises a ``ZeroDivisionError``. A polynomial matrix whose inverse is not
        polynomial raises an ``ArithmeticError``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i], [j, k]]).inverse()
            [   1/2 -1/2*j]
            [-1/2*i -1/2*k]
        """
        return ~self

    inverse_of_unit = inverse

    def _solve(self, target: Input, on_the_left: bool, solver: Solver = solve.solve_left) -> Solution:
        is_vector = (
            is_sequence(target) and not is_table(target) and not any(isinstance(e, list) for e in target)
        )
        rows = [list(target)] if on_the_left and is_vector else [[e] for e in target] if is_vector else target
        M, B, variable = self._with(rows)
        if is_vector and not len(target) and not on_the_left:
            B = Grid(B.domain, [], 1)
        fits = M.ncols == B.ncols if on_the_left else M.nrows == B.nrows
        require_shape(fits, "solve a system of shape {} for a right-hand side of shape {}", M, B)
        solution = solver(oriented(M, on_the_left), oriented(B, on_the_left))
        if solution is None:
            raise ValueError(f"matrix equation has no {'polynomial ' if variable else ''}solutions")
        result = wrap(oriented(solution, on_the_left), variable)
        return as_vector(result) if is_vector else result

    @sages_keywords(extend=None)
    def solve_left(self, B: Input, check: bool = True) -> Solution:
        """
        Return a solution `X` of `XM = B`, with entries in the same ring.

        ``B`` is a matrix or one row. A ``ValueError`` says that there is no solution, whatever
        ``check`` is.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i], [x - j]]).solve_left(R.matrix([[2]]))
            [ i - j -i + j]
        """
        return self._solve(B, True)

    @sages_keywords(extend=None)
    def solve_right(self, B: Input, check: bool = True) -> Solution:
        """
        Return a solution `X` of `MX = B`, with entries in the same ring.

        ``B`` is a matrix or one column. A ``ValueError`` says that there is no solution, whatever
        ``check`` is.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i]]).solve_right([x^2 + 1])
            (x + i,)
        """
        return self._solve(B, False)

    @sages_keywords(proof=None)
    def left_kernel_matrix(self, basis: str = "default", algorithm: str | None = None) -> Self:
        """
        Return a matrix whose rows are a basis of all `v` with `vM = 0`.

        It is in Hermite form for a constant matrix or ``basis="echelon"``, and else in Popov form.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H = Quaternions(); i, j, k = H.gens()
            sage: QuaternionMatrix(H, [[1, i], [j, -k]]).left_kernel_matrix()
            [1 j]
        """
        return self._new(_kernel(self._grid, basis))

    @sages_keywords(proof=None)
    def right_kernel_matrix(self, basis: str = "default", algorithm: str | None = None) -> Self:
        """
        Return a matrix whose rows, as in Sage, are a basis of all `v` with `Mv = 0`.

        So ``M * K.transpose()`` is zero.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H = Quaternions(); i, j, k = H.gens()
            sage: M = QuaternionMatrix(H, [[1, i], [j, -k]])
            sage: K = M.right_kernel_matrix(); K
            [1 i]
            sage: (M * K.transpose()).is_zero()
            True
        """
        return self._new(_kernel(self._grid.star(), basis).star().transpose())

    def _commutative(self, grid: Grid) -> SageMatrix:
        ring = entry_ring(grid.domain, self._variable)
        return matrix(ring, *grid.shape, self._elements(ring, grid))

    def real_matrix(self) -> SageMatrix:
        """
        Return the Sage matrix with each entry replaced by its 4 x 4 :func:`real_matrix`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x + i]]).real_matrix()
            [ x -1  0  0]
            [ 1  x  0  0]
            [ 0  0  x -1]
            [ 0  0  1  x]
        """
        return self._commutative(self._grid.real())

    def split_matrix(self) -> SageMatrix:
        """
        Return the Sage matrix with each entry replaced by its 2 x 2 :func:`split_matrix`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(SplitQuaternions()); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x + i]]).split_matrix()
            [ x  1]
            [-1  x]
        """
        self._grid.domain.require_split("split_matrix")
        return self._commutative(self._grid.unsplit())

    def complex_matrix(self) -> SageMatrix:
        """
        Return the `2m \\times 2n` image over the field that `i` generates.

        The entry `u + vj` becomes the block with rows `(u, v)` and `(j^2 \\bar v, \\bar u)`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H = Quaternions(); i, j, k = H.gens()
            sage: QuaternionMatrix(H, [[1 + 2*i + 3*j + 4*k]]).complex_matrix()
            [ 2*I + 1  4*I + 3]
            [ 4*I - 3 -2*I + 1]
        """
        grid, domain = self._grid, self._grid.domain
        domain.require_quaternions("complex_matrix")
        b, root = domain.ring.invariants()[1], _square_root(domain.field, domain.table.a)
        w, x, y, z = map(self._commutative, grid.components())
        blocks = [[w + root * x, y + root * z], [b * (y - root * z), w - root * x]]
        m, n = self.dimensions()
        ring = blocks[0][0].base_ring()
        return matrix(ring, 2 * m, 2 * n, lambda r, c: blocks[r % 2][c % 2][r // 2, c // 2])

    def str(self, rep_mapping: Input = None, *args: Input, **kwds: Input) -> builtins.str:
        """Return all the entries as text, where the prompt would show a summary. The options are Sage's."""
        if rep_mapping is None and not args and not kwds.keys() & {"zero", "plus_one", "minus_one"}:
            rep_mapping = display.full_text
        return super().str(rep_mapping, *args, **kwds)


def _square_root(field: Field, square: Number) -> Number:
    """In the field, or else in the one that it generates."""
    a, name = field.exported(square), "I" if square == -1 else "s"
    if field.is_lazy:
        return QQbar(a).sqrt()
    if (root := field.square_root(square)) is not None:
        return field.exported(root)
    if not field.is_exact:
        return field.ring.complex_field()(a).sqrt()
    if field.is_rational:
        return QuadraticField(a, name).gen()
    name += "_" * (name in field.generators())
    return field.ring.extension(PolynomialRing(field.ring, name)([-a, 0, 1]), name).gen()


def _kernel(grid: Grid, basis: str) -> Grid:
    check_option("basis", basis, ("default", "computed", "echelon"))
    return echelon.kernel_basis(
        grid, echelon.hermite_shifts(grid.nrows) if basis == "echelon" or grid.degree() <= 0 else None
    )


@restores("matrix")
@restores("subdivided matrix", since=3)
def _restore(data: Saved, variable: str | None, is_immutable: bool, cuts: Saved = ([], [])) -> SageMatrix:
    grid = grid_from_data(data)
    if variable is None and grid.degree() > 0:
        raise ValueError("a constant matrix has a polynomial entry")
    result = wrap(grid, variable)
    result.subdivide(*cuts_from_data(cuts, grid.shape))
    if is_immutable:
        result.set_immutable()
    return result
