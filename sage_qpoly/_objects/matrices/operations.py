"""The operations that do not depend on how a matrix holds its entries: as polynomials, or as fractions."""

from __future__ import annotations

import builtins
import operator
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from importlib import import_module
from typing import Any, NamedTuple, TypeAlias

from sage.matrix.args import MatrixArgs
from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer import Integer
from sage.structure.dynamic_class import DynamicMetaclass
from sage.structure.element import Matrix, Vector, parent
from sage.structure.sage_object import SageObject

from ..._algebra.compiled_domain import RATIONALS
from ..._algebra.domain import Domain, is_algebra_element, is_sequence
from ..._algebra.domains import domain_over
from ..._algebra.printing import latex_text
from ..._compat import array_ndim, is_sympys_comparison, is_sympys_operator, prepare_sage
from ..._input.conversion import is_fraction
from ..._input.entries import Entries, read_entries
from ..._input.inference import ring_of, with_operand
from ..._limits import (
    as_integer,
    bounded_power,
    check_kernel,
    check_option,
    check_shape,
    check_square,
    require_square,
)
from ..._linear.engine.grid import Grid, complement, oriented
from ..._numbers.fields.conversion import constants_with, field_of
from ..._numbers.fields.scalars import Rationalize, requested
from ..._pari import require_pari_for_numbers, require_pari_if_relative
from ..._types import (
    Expression,
    Input,
    MatrixEntry,
    Number,
    Ring,
    SageMatrix,
    SagePolynomial,
    SageVector,
    Self,
    WithTransformation,
)
from ..polynomials.matrix_hooks import MATRIX_CLASSES, NO_DETERMINANT
from . import display
from .construction import require_scalar_fits, require_shape
from .inherited import sages_keywords
from .sided import COLUMNS, ROWS, SidedMatrix
from .spaces import space_over
from .vectors import VectorTuple, as_vector, is_flat, is_line

Solution: TypeAlias = "SageMatrix | SageVector | VectorTuple"
Bare: TypeAlias = Any
"""A ``Grid`` or a ``FractionGrid``, whichever the class holds. They have the same arithmetic."""
BareEntry: TypeAlias = Any
"""An entry of that, a ``Poly`` or a ``Ratio``."""
# Making an entry and reading it back takes about this many times as long as packing one.
_SMALL_PART = 16
# A list of so many entries is made sooner than a grid.
_FEW_ENTRIES = 9


def characteristic_of(kind: Input) -> int:
    """That of a ring, or of the entries of a space of matrices; 0 for any other parent or type."""
    with suppress(AttributeError, NotImplementedError, TypeError):
        return int((kind.base_ring() if isinstance(kind, MatrixSpace) else kind).characteristic())
    return 0


def require_scalar(value: Input) -> None:
    if isinstance(value, (str, list, dict)) or array_ndim(value):
        raise TypeError(f"expected a matrix or a scalar, not a {type(value).__name__}")


class LinearAlgebra(NamedTuple):
    """The algorithms for one kind of grid. Each works on rows."""

    inverse: Callable[[Bare], Bare]
    solve_left: Callable[[Bare, Bare], Bare | None]
    echelon_form: Callable[[Bare, bool, bool], Sequence[Bare]]
    kernel_rows: Callable[[Bare, str], Bare]
    pivot_columns: Callable[[Bare], tuple[int, ...]]
    rank: Callable[[Bare], Number]
    size: Callable[[Bare], tuple[int, int]]


class MatrixOperations(SidedMatrix):
    """Arithmetic with matrices and scalars of any compatible ring, joining, linear algebra and printing."""

    __array_ufunc__ = None  # NumPy then leaves products with its scalars to this class.

    # What a subclass supplies

    _linear: LinearAlgebra
    _solutions = "solutions"

    @staticmethod
    def _space(domain: Domain, variable: Any, nrows: int, ncols: int) -> Ring:
        raise NotImplementedError

    @staticmethod
    def _elements(ring: Ring, grid: Bare) -> list[MatrixEntry]:
        raise NotImplementedError

    def _element(self, grid: Bare, r: int, c: int) -> MatrixEntry:
        return self._elements(self.base_ring(), grid._of_rows([[grid.entry(r, c)]], 1))[0]

    @property
    def _ring(self) -> tuple[Domain, builtins.str | None]:
        raise NotImplementedError

    def _read(self, entries: Entries) -> Bare:
        """These entries, as a grid over the ring of this matrix."""
        raise NotImplementedError

    @staticmethod
    def _wrap(grid: Bare, variable: builtins.str | None) -> Any:
        raise NotImplementedError

    def _with(self, other: Input) -> tuple[Bare, Bare, builtins.str | None]:
        """This matrix and another over their common ring, and its variable."""
        raise NotImplementedError

    def _with_scalar(self, value: Input) -> tuple[Bare, BareEntry, builtins.str | None]:
        raise NotImplementedError

    def _grids(self) -> list[Grid]:
        """The polynomials that make it up."""
        return [self._bare]

    def _flat_row(self, values: Input) -> SageMatrix:
        """A flat sequence as a matrix, in a ring that also holds this one."""
        raise NotImplementedError

    def _reciprocal(self, grid: Bare, scalar: BareEntry) -> BareEntry:
        raise NotImplementedError

    def _summary(self) -> builtins.str | None:
        raise NotImplementedError

    def _sympy_entry(self, entry: BareEntry) -> Expression:
        raise NotImplementedError

    def _cells(self) -> list[list[builtins.str]]:
        """The LaTeX of each entry."""
        raise NotImplementedError

    # Making matrices

    @classmethod
    def _of(cls, space: Ring, grid: Bare) -> Self:
        result = SidedMatrix.__new__(cls, space)  # type: ignore[call-arg]
        result._hold_grid(grid)
        return result

    def _grid_of(self, nrows: int, ncols: int, entries: list[MatrixEntry]) -> Bare:
        return self._read(Entries(nrows, ncols, entries))

    @property
    def _variable(self) -> Any:
        return str(self.base_ring().variable_name())

    def __init__(self, *args: Input, **kwds: Input) -> None:
        """Sage calls this with a space. From a ring and rows, ``__new__`` has built the whole matrix."""
        if args and isinstance(args[0], MatrixSpace):
            prepare_sage("matrices")
            if isinstance(type(self), DynamicMetaclass):
                # Sage derives a class for each category, and would then make a new space for each such class.
                self.__class__ = args[0].element_class = args[0].Element
            self._fill(*args, **kwds)

    def _fill(self, space: Ring, entries: Input = None, copy: bool = True, coerce: bool = True) -> None:
        given = entries if isinstance(entries, MatrixArgs) else MatrixArgs(space=space, entries=entries)
        require_pari_for_numbers(space)
        scalar, is_integer = given.entries, isinstance(given.entries, (int, Integer))
        if scalar is None or (is_integer and not scalar):
            stored = {}
        elif is_integer or is_algebra_element(scalar) or parent(scalar) is space.base_ring():
            # Sage takes a quaternion for 0 if its unreliable `bool` says so.
            entry = self._entry(scalar)
            require_scalar_fits(entry == space.base_ring().zero(), *space.dims())
            stored = {(n, n): entry for n in range(min(space.dims()))}
        elif space.is_sparse():
            stored = given.dict()
        else:
            self._hold_entries(list(given.list(coerce)))
            return
        sparse = Entries(self.nrows(), self.ncols(), list(stored.values()), list(stored))
        if sparse.nrows * sparse.ncols <= _FEW_ENTRIES:
            self._hold_entries(sparse.spread(sparse.values, space.base_ring().zero()))
        else:
            self._hold_grid(self._read(sparse))

    def _new(self, grid: Bare) -> Self:
        return self._wrap(grid, self._variable)

    def _block(self, value: Input) -> Self:
        return self._new(self._read(read_entries(value)))

    def _subdivided_alike(self, other: SageMatrix) -> Any:
        other.subdivide(*self.subdivisions())
        return other

    def _beside(self, other: Input) -> MatrixOperations:
        """This matrix, as a rational one if the operand is such a matrix, or holds our fractions."""
        rational = MATRIX_CLASSES["rational"]
        if isinstance(self, rational):
            return self
        if isinstance(other, rational):
            return rational(self, var=other._variable)  # type: ignore[attr-defined]
        for value in filter(is_fraction, other if isinstance(other, (list, tuple)) else [other]):
            return rational(self, var=value.parent().variable_name())
        return self

    def _row(self, values: Input) -> SageMatrix:
        return values.row() if isinstance(values, Vector) else self._beside(values)._flat_row(values)

    def _brings_parameters(self, operand: Input) -> bool:
        if isinstance(operand, MatrixOperations):
            return bool(operand._bare.domain.field.parameters)
        known = RATIONALS, self._variable
        with suppress(TypeError, ValueError):
            is_rows = isinstance(operand, (list, tuple))
            domain, _ = (
                ring_of(operand, known, not self._variable) if is_rows else with_operand(known, operand)
            )
            return bool(domain.field.parameters)
        return False

    def _fit_for(self, other: Input) -> Any:
        """Beside parameters, algebraic numbers need a number field."""
        field = self._bare.domain.field
        if not (field.is_lazy and self._brings_parameters(other)):
            return self
        numbers = (c for M in self._grids() for f in M.entries() for q in M.domain.terms(f) for c in q)
        return self.change_field(constants_with(list(map(field.formula, numbers))).ring)

    def _fitted(self, other: Input) -> tuple[MatrixOperations, Input]:
        return self._fit_for(other), other._fit_for(self) if isinstance(other, MatrixOperations) else other

    def _operands(self, other: Input, is_scalar: bool = False) -> tuple[Bare, Bare, Callable[[Bare], Any]]:
        """Both over their common ring, and the function that makes a matrix over that."""
        if type(other) is type(self) and other.base_ring() is self.base_ring():
            return self._bare, other._bare, self._new
        host, other = self._beside(other)._fitted(other)
        first, second, variable = host._with_scalar(other) if is_scalar else host._with(other)
        return first, second, lambda grid: host._wrap(grid, variable)

    def _require_square(self, feature: str) -> None:
        require_square(feature, *self.dimensions())

    def _test_minpoly(self, **options: Input) -> None:
        """There is no minimal polynomial, but the characteristic one of the real matrix annihilates."""
        if self.is_square() and self._bare.domain.field.is_rational:
            coefficients = self.real_matrix().charpoly("eigenvalue")
            self._tester(**options).assertFalse(sum(c * self**n for n, c in enumerate(coefficients)))

    def matrix_space(
        self, nrows: int | None = None, ncols: int | None = None, sparse: bool | None = None
    ) -> Ring:
        """Return the space of the matrices over the same ring that have this shape."""
        shape = self.nrows() if nrows is None else nrows, self.ncols() if ncols is None else ncols
        return MatrixSpace(self.base_ring(), *shape, True) if sparse else self._space(*self._ring, *shape)

    def _space_over(self, ring: Ring) -> Ring:
        """A matrix that Sage's means reduce modulo a prime gets Sage's class."""
        is_reduction = ring.characteristic() != self.base_ring().characteristic()
        return (MatrixSpace if is_reduction else space_over)(ring, *self.dimensions())

    def change_field(self, K: Ring, rationalize: bool | builtins.str = False) -> Self:
        """
        Return the same matrix over the same algebra, with its coordinates in the field ``K``.

        Floats go to an exact field only with ``rationalize``; see :doc:`input`. A rational matrix needs an
        exact field.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x - i/4, 1]]).change_field(RDF); M
            [x - 0.25*i        1.0]
            sage: M.change_field(QQ, rationalize=True).hermite_form()
            [x - 1/4*i         1]
            sage: RationalMatrix("[1/(x^2 - 2)]").change_field(AA).base_ring()
            Fraction Field of Univariate Polynomial Ring in x over Algebraic Real Field
        """
        domain = domain_over(self._bare.domain, field_of(K))
        return self._subdivided_alike(self._new(self._over(domain, requested(rationalize))))

    def _over(self, domain: Domain, rationalize: Rationalize) -> Bare:
        return self._bare.over(domain, rationalize)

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

    def sparse_matrix(self) -> SageMatrix:
        """Return the matrix in a sparse space, unless Sage cannot tell its entries from 0."""
        require_pari_for_numbers(self.base_ring())
        with suppress(TypeError):
            result = self._subdivided_alike(self.new_matrix(entries=self.dict(), sparse=True))
            if result.list() == self.list():
                return result
        require_pari_if_relative(self.base_ring())
        raise NotImplementedError(f"Sage's sparse matrices over the {self.base_ring()} lose entries")

    @sages_keywords(phi="function")
    def apply_map(
        self, function: Callable[[MatrixEntry], Input], R: Ring | None = None, sparse: bool | None = None
    ) -> SageMatrix:
        """
        Return the matrix of the values of ``function`` at the entries, over the ring ``R``.

        By default the ring of this matrix is kept, if the values lie in it.
        """
        values = list(map(function, self.list()))
        if R is None:
            # Degrees or lifts must not be reduced modulo a prime.
            kinds = {id(kind): kind for kind in map(parent, values)}.values()
            own = self._ring[0].field.characteristic
            if max(map(characteristic_of, kinds), default=own) == own:
                with suppress(TypeError):
                    return self._subdivided_alike(self.new_matrix(entries=list(map(self._entry, values))))
            R = matrix(*self.dimensions(), values).base_ring()
        return self._subdivided_alike(self._space_over(R)([R(value) for value in values]))

    # Printing

    __repr__ = SageObject.__repr__

    def _repr_(self) -> builtins.str:
        summary = self._summary()
        # Where the shape is the cause, Sage's prompt adds the advice.
        return summary + display.ADVICE * display.fits(*self.dimensions()) if summary else self.str()

    def _latex_(self) -> builtins.str:
        if summary := self._summary():
            return latex_text(summary + display.ADVICE)
        return display.table_latex(self._cells(), self.subdivisions())

    def _sympy_(self) -> Any:
        sympy = import_module("sympy")
        if is_sympys_comparison(sys._getframe(1)):
            return NotImplemented
        if is_sympys_operator(sys._getframe(1)):
            # SymPy then leaves the product with its scalar to this class.
            raise sympy.SympifyError(type(self))
        grid = self._bare
        return sympy.Matrix(*grid.shape, list(map(self._sympy_entry, grid.entries())))

    def str(self, rep_mapping: Input = None, *args: Input, **kwds: Input) -> builtins.str:
        """Return all the entries as text, where the prompt would show a summary. The options are Sage's."""
        if rep_mapping is None and not args and not kwds.keys() & {"zero", "plus_one", "minus_one"}:
            rep_mapping = display.full_text
        return super().str(rep_mapping, *args, **kwds)

    # Arithmetic

    __hash__ = SidedMatrix.__hash__

    def __bool__(self) -> bool:
        return bool(self._bare)

    def _is_congruent_only(self, other: object) -> bool:
        """Whether a comparison would reduce one of this package's objects modulo a prime."""
        own = self._bare.domain.field.characteristic
        if isinstance(other, MatrixOperations):
            return own != other._bare.domain.field.characteristic
        return not own and bool(characteristic_of(parent(other)))

    def __eq__(self, other: object) -> bool:
        try:
            if parent(other) is not parent(self) and self._is_congruent_only(other):
                return False
            if isinstance(other, Matrix):
                first, second, _ = self._operands(other)
                return bool(first == second)
            return not isinstance(other, (builtins.str, list, tuple, dict)) and not self - other
        except TypeError:
            return False

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __neg__(self) -> Self:
        return self._new(-self._bare)

    def __pos__(self) -> Self:
        return self.__copy__()

    def _sum(self, other: Input, operation: Callable[[Bare, Bare], Bare]) -> Any:
        first, second, result = self._operands(other, not isinstance(other, Matrix))
        if isinstance(other, Matrix):
            action = "add or subtract matrices of shapes {} and {}"
            require_shape(first.shape == second.shape, action, first, second)
        else:
            require_scalar_fits(not second, *first.shape)
            second = first.with_diagonal(second)
        return result(operation(first, second))

    def __add__(self, other: Input) -> Any:
        return self._sum(other, operator.add)

    __radd__ = __add__

    def __sub__(self, other: Input) -> Any:
        return self._sum(other, operator.sub)

    def __rsub__(self, other: Input) -> Any:
        return self._sum(other, lambda first, second: second - first)

    def _product(self, other: Input, reflected: bool) -> Any:
        if isinstance(other, Vector) or is_line(other):
            row = self._row(other)
            return as_vector(self._product(row if reflected else row.transpose(), reflected))
        first, second, result = self._operands(other, not isinstance(other, Matrix))
        if not isinstance(other, Matrix):
            return result(first.scaled(second, reflected))
        if reflected:
            first, second = second, first
        require_shape(first.ncols == second.nrows, "multiply matrices of shapes {} and {}", first, second)
        check_shape(first.nrows, second.ncols)
        return result(first * second)

    def __mul__(self, other: Input) -> Any:
        return self._product(other, False)

    def __rmul__(self, other: Input) -> Any:
        return self._product(other, True)

    __matmul__, __rmatmul__ = __mul__, __rmul__

    def __truediv__(self, other: Input) -> Any:
        first, second, result = self._operands(other, not isinstance(other, Matrix))
        if isinstance(other, Matrix):
            return self * ~result(second)
        return result(first.scaled(self._beside(other)._reciprocal(first, second), False))

    def conjugate(self) -> Self:
        """
        Return the matrix of conjugate entries. The variable and the parameters count as real.

        Over a field the coefficients become their complex conjugates. Over quaternions `i`, `j` and `k`
        change their signs, and the coordinates stay as they are, even complex ones; see :doc:`conventions`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[I/(s + I)]").conjugate() == RationalMatrix("[-I/(s - I)]")
            True
        """
        return self._subdivided_alike(self._new(self._bare.conjugate()))

    # Rearranging and joining, with no entry made

    def transpose(self) -> Self:
        """Return the transpose. Over quaternions it does not reverse products, as the conjugate one does."""
        result = self._new(self._bare.transpose())
        if self._subdivisions is not None:
            result.subdivide(*reversed(self.subdivisions()))
        return result

    def matrix_from_rows_and_columns(self, rows: Iterable[int], columns: Iterable[int]) -> Self:
        """Return the matrix of the entries in these rows and columns, which may repeat."""
        rows, columns = ([as_integer(n, "an index") for n in indices] for indices in (rows, columns))
        for name, indices, size in ("column", columns, self.ncols()), ("row", rows, self.nrows()):
            if indices and not (0 <= min(indices) and max(indices) < size):
                raise IndexError(f"{name} index out of range")
        check_shape(len(rows), len(columns))
        is_small = _SMALL_PART * len(rows) * len(columns) <= self.nrows() * self.ncols()
        if is_small and not self._has_current_grid:
            # A loop that edits one row at a time must not bring the whole grid up to date in each turn.
            return super().matrix_from_rows_and_columns(rows, columns)
        return self._new(self._bare.take(rows, columns))

    def matrix_from_rows(self, rows: Iterable[int]) -> Self:
        """Return the matrix of these rows."""
        return self.matrix_from_rows_and_columns(rows, range(self.ncols()))

    def matrix_from_columns(self, columns: Iterable[int]) -> Self:
        """Return the matrix of these columns."""
        return self.matrix_from_rows_and_columns(range(self.nrows()), columns)

    def _joined(self, other: Input, subdivide: bool, axis: int) -> Any:
        if is_flat(other):
            other = self._row(other).transpose() if axis else self._row(other)
        first, second, joined = self._operands(other)
        action = ("stack", "augment")[axis] + " matrices of shapes {} and {}"
        require_shape(first.shape[1 - axis] == second.shape[1 - axis], action, first, second)
        check_shape(first.shape[axis] + second.shape[axis], first.shape[1 - axis])
        result = joined(first.augment(second) if axis else first.stack(second))
        if subdivide:
            size, ours = first.shape[axis], self.subdivisions()
            theirs: Sequence[list[int]] = other.subdivisions() if isinstance(other, Matrix) else ([], [])
            cuts: list[list[int]] = [own if own == others else [] for own, others in zip(ours, theirs)]
            cuts[axis] = [*ours[axis], size, *(size + cut for cut in theirs[axis])]
            result.subdivide(*cuts)
        return result

    @sages_keywords(bottom="other")
    def stack(self, other: Input, subdivide: bool = False) -> Any:
        """Return this matrix above another, or above a row, over their common ring."""
        return self._joined(other, subdivide, ROWS)

    @sages_keywords(right="other")
    def augment(self, other: Input, subdivide: bool = False) -> Any:
        """Return this matrix to the left of another, or of a column, over their common ring."""
        return self._joined(other, subdivide, COLUMNS)

    def tensor_product(self, A: SageMatrix, subdivide: bool = True) -> Any:
        """Return the matrix of the blocks `m_{rc} A`. Over quaternions it does not respect products."""
        first, second, product = self._operands(A)
        check_shape(first.nrows * second.nrows, first.ncols * second.ncols)
        rows = [[f * g for f in row for g in other] for row in first.rows for other in second.rows]
        result = product(first.with_rows(rows, first.ncols * second.ncols))
        if subdivide and all(result.dimensions()):
            result.subdivide(*([n * step for n in range(1, m)] for m, step in zip(first.shape, second.shape)))
        return result

    def elementwise_product(self, right: SageMatrix) -> Any:
        """Return the matrix of the products of corresponding entries, in this order."""
        first, second, result = self._operands(right)
        require_shape(first.shape == second.shape, "multiply entries of shapes {} and {}", first, second)
        return result(first.entrywise_product(second))

    # Linear algebra

    def is_scalar(self, a: Input = None) -> bool:
        """Return whether this is a multiple of the identity, or with ``a`` whether it is ``a`` times that."""
        return bool(self.is_square() and (not self.nrows() or self == (self[0, 0] if a is None else a)))

    def is_one(self) -> bool:
        """Return whether this is an identity matrix."""
        return self.is_scalar(1)

    @sages_keywords(cutoff=None)
    def echelonize(self, algorithm: builtins.str | None = None) -> None:
        """Replace the matrix by its :meth:`echelon_form`, in place."""
        self.set_block(0, 0, self.echelon_form())

    def nonpivots(self) -> tuple[int, ...]:
        """Return the indices of the columns that are not among the :meth:`pivots`."""
        return tuple(complement(self.pivots(), self.ncols()))

    def __invert__(self) -> Self:
        self._require_square("the inverse")
        return self._new(self._linear.inverse(self._bare))

    def __pow__(self, exponent: int) -> Self:
        self._require_square("a power")
        if not (exponent := as_integer(exponent, "the exponent")):
            grid, one, _ = self._with_scalar(1)
            return self._new(grid.with_diagonal(one))
        base = (self if exponent > 0 else ~self)._bare
        width = base.domain.dimension * self.nrows()
        return self._new(bounded_power(base, abs(exponent), lambda grid: (width, *self._linear.size(grid))))

    @sages_keywords(cutoff=None)
    def echelon_form(
        self,
        transformation: bool | builtins.str = False,
        include_zero_rows: bool = True,
        algorithm: builtins.str | None = None,
        row_wise: bool = True,
    ) -> WithTransformation[Self]:
        """
        Return the reduced row echelon form `E`, which for a polynomial matrix is the Hermite form.

        With ``transformation``, return `(E, U)` with `U` invertible and `UM = E`. If ``row_wise`` is false,
        column operations are used, so that `MU = E`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[j, -k], [1, i]]).echelon_form()
            [1 i]
            [0 0]
            sage: QuaternionMatrix(H, [[j, -k], [1, i]]).echelon_form(row_wise=False)
            [ 1  0]
            [-j  0]
            sage: RationalMatrix("[x, i; j*x, -k]").echelon_form()
            [  1 i/x]
            [  0   0]
        """
        # Sage takes the algorithm first.
        transformation = bool(transformation) and not isinstance(transformation, builtins.str)
        grid = oriented(self._bare, row_wise)
        if transformation and include_zero_rows:
            check_square(grid.nrows)
        forms = self._linear.echelon_form(grid, include_zero_rows, transformation)
        results = tuple(self._new(oriented(form, row_wise)) for form in forms[: 1 + transformation])
        return results if transformation else results[0]

    def pivots(self) -> tuple[int, ...]:
        """
        Return the indices of the columns that are independent of those before them.

        Over a split algebra, a column counts if at least one of its two columns in the
        :term:`matrix representation` does.
        """
        return self._linear.pivot_columns(self._bare)

    def pivot_rows(self) -> tuple[int, ...]:
        """Return the indices of the rows that are independent of those before them."""
        return self._linear.pivot_columns(self._bare.star())

    def rank(self, algorithm: builtins.str | None = None) -> Number:
        """
        Return the number of independent rows, which is also that of independent columns.

        For a polynomial or rational matrix this is the normal rank. Over a split algebra it is half the rank
        of the 2 x 2 matrix representation.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i], [j, k]]).rank(), R.matrix([[1, i], [j, -k]]).rank()
            (2, 1)
            sage: S = SplitQuaternions()
            sage: QuaternionMatrix(S, [[1 + S.gen(1)]]).rank()
            1/2
        """
        return self._linear.rank(self._bare)

    def determinant(
        self, algorithm: builtins.str | None = None, *args: Input, **kwds: Input
    ) -> SagePolynomial:
        """
        Return the determinant of a matrix whose coefficients lie in a field.

        Over quaternions there is none, and the error points to :meth:`reduced_norm`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i], [j, k]]).det()
            Traceback (most recent call last):
            ...
            NotImplementedError: quaternions do not commute, so there is no determinant; use reduced_norm()
        """
        if not self._bare.domain.is_scalar:
            raise NotImplementedError(NO_DETERMINANT)
        return self.reduced_norm()

    det = determinant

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
            sage: RationalMatrix("[x, i; j, x]").inverse()
            [ (x^3 + k*x)/(x^4 + 1) (-i*x^2 - j)/(x^4 + 1)]
            [(-j*x^2 - i)/(x^4 + 1)  (x^3 - k*x)/(x^4 + 1)]
        """
        return ~self

    inverse_of_unit = inverse

    @sages_keywords(extend=None)
    def solve_left(self, B: Input, check: bool = True) -> Solution:
        """
        Return a solution `X` of `XM = B`, with entries in the same ring.

        ``B`` is a matrix or one row. If there is no solution, a ``ValueError`` is raised, even if ``check``
        is false. For floats, see :meth:`solve_right`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i], [x - j]]).solve_left(R.matrix([[2]]))
            [ i - j -i + j]
        """
        return self._solve(B, True, self._linear.solve_left, self._solutions)

    @sages_keywords(extend=None)
    def solve_right(self, B: Input, check: bool = True) -> Solution:
        """
        Return a solution `X` of `MX = B`, with entries in the same ring.

        ``B`` is a matrix or one column. If there is no solution, a ``ValueError`` is raised, even if
        ``check`` is false.

        A square :class:`QuaternionMatrix` of floats must not be singular to their precision. For one that is
        not square, `X` is the shortest solution in least squares, as in Sage; see :doc:`arrays`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i]]).solve_right([x^2 + 1])
            (x + i,)
        """
        return self._solve(B, False, self._linear.solve_left, self._solutions)

    @sages_keywords(proof=None)
    def left_kernel_matrix(
        self, basis: builtins.str = "default", algorithm: builtins.str | None = None
    ) -> Self:
        """
        Return a matrix whose rows are a basis of all `v` with `vM = 0`.

        For a constant or a rational matrix the basis is in echelon form, and for a polynomial matrix it is in
        Popov form. Ask for ``basis="echelon"`` to get the Hermite form of a polynomial basis. Ask for
        ``basis="computed"`` to get the ``minimal_kernel_basis`` of a rational matrix.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H = Quaternions(); i, j, k = H.gens()
            sage: QuaternionMatrix(H, [[1, i], [j, -k]]).left_kernel_matrix()
            [1 j]
            sage: R = QuaternionPolynomialRing()
            sage: RationalMatrix(R, "[i/x; 1]").left_kernel_matrix()
            [   1 -i/x]
        """
        return self._new(self._kernel(self._bare, basis))

    @sages_keywords(proof=None)
    def right_kernel_matrix(
        self, basis: builtins.str = "default", algorithm: builtins.str | None = None
    ) -> Self:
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
        return self._new(self._kernel(self._bare.star(), basis).star().transpose())

    def _kernel(self, grid: Bare, basis: builtins.str) -> Bare:
        check_option("basis", basis, ("default", "computed", "echelon"))
        check_kernel(grid.nrows, self.rank)
        return self._linear.kernel_rows(grid, basis)

    def _solve(
        self,
        target: Input,
        on_the_left: bool,
        solve_left: Callable[[Bare, Bare], Bare | None],
        wanted: builtins.str,
    ) -> Solution:
        is_vector = (
            is_sequence(target) and array_ndim(target) < 2 and not any(isinstance(e, list) for e in target)
        )
        rows = [list(target)] if on_the_left and is_vector else [[e] for e in target] if is_vector else target
        host, rows = self._fitted(rows)
        M, B, variable = host._with(rows)
        if is_vector and not len(target) and not on_the_left:
            B = B.with_rows([], 1)
        fits = M.ncols == B.ncols if on_the_left else M.nrows == B.nrows
        require_shape(fits, "solve a system of shape {} for a right-hand side of shape {}", M, B)
        check_shape(*((B.nrows, M.nrows) if on_the_left else (M.ncols, B.ncols)))
        solution = solve_left(oriented(M, on_the_left), oriented(B, on_the_left))
        if solution is None:
            raise ValueError(f"matrix equation has no {wanted}")
        result = self._wrap(oriented(solution, on_the_left), variable)
        return as_vector(result) if is_vector else result
