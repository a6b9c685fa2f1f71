"""Matrices of polynomials. Each method checks its input, and calls an algorithm on grids."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from sage.matrix.constructor import matrix
from sage.matrix.matrix_polynomial_dense import Matrix_polynomial_dense
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from .._algebra.arithmetic import powers
from .._algebra.domain import is_algebra_element, is_sequence
from .._compat import symbolics
from .._daes.higher_order import solve_ode
from .._daes.modes import evaluated
from .._daes.solution import DAESolution
from .._input.conversion import is_polynomial, the_argument
from .._input.entries import Entries, read_entries
from .._input.expressions import as_expression, is_expression
from .._input.inference import describe_ring
from .._input.substitution import as_constant
from .._limits import (
    ShapeError,
    as_integer,
    check_degree,
    check_kernel,
    check_option,
    check_shape,
    check_square,
    require_square,
)
from .._linear.engine.grid import Grid, oriented
from .._linear.forms import (
    echelon,
    equivalence,
    euclid,
    predicates,
    relations,
    smith,
    solve,
    spans,
    stability,
)
from .._linear.forms.echelon import hermite_shifts
from .._linear.forms.purge import Step, purge_rows
from .._linear.kronecker.structure import KroneckerStructure
from .._numbers.fields.conversion import supported_field
from .._numbers.fields.parameter_field import PI
from .._numbers.fields.scalars import is_symbolic, requested
from .._pari import require_pari_for_numbers
from .._types import Input, MatrixEntry, Ring, SageMatrix, SagePolynomial, Self, WithTransformation
from .matrices.base import GridMatrix, wrap
from .matrices.compaction import compact
from .matrices.construction import (
    SYSTEM_VARIABLES,
    common_ring,
    for_matrices,
    grid_from_arguments,
    grid_of,
    require_shape,
    ring_of_entries,
    warn_of_a_lone_unit,
)
from .matrices.inherited import guard
from .matrices.operations import Solution
from .modules.submodule import Submodule, submodule
from .orientation import Shifts, by_vector, checked_shifts
from .pencils.linearization import companion_pencil, polynomial_structure
from .pencils.pencil import MatrixPencil
from .polynomials.matrix_hooks import MATRIX_CLASSES
from .spectra import Spectra


def _precision(d: Input) -> int:
    if as_integer(d, "the precision") <= 0:
        raise ValueError("the precision must be positive")
    check_degree(d - 1)
    return int(d)


def _for_each_line(values: list[Input], grid: Grid, row_wise: bool, name: str) -> list[Input]:
    if len(values) != grid.ncols:
        lines = "columns" if row_wise else "rows"
        raise ValueError(f"give {name} for each of the {grid.ncols} {lines}, not for {len(values)}")
    return values


def _shifts_of_basis(shifts: Shifts, grid: Grid, row_wise: bool) -> list[int]:
    check_square(grid.nrows)
    return checked_shifts(shifts, grid.nrows, "rows" if row_wise else "columns")


class PolynomialMatrix(Spectra):
    """
    A matrix of polynomials over a quaternion algebra or over a field.

    Call it as ``PolynomialMatrix(ring, rows)``, ``PolynomialMatrix(ring, m, n, entries=0)`` or
    ``PolynomialMatrix(rows)``. The rows may also be given as a matrix of Sage, NumPy, SciPy or SymPy, as
    text, or as a list of coefficient matrices that starts at degree 0. Floats need ``rationalize``; see
    :doc:`input`. Integer coefficients are treated as rational numbers. ``M(z)`` evaluates each entry at `z`.

    Over a :class:`QuaternionPolynomialRing`, Sage's ``matrix``, ``identity_matrix`` and the like return this
    class. Over ``K['x']`` they return Sage's own class, so ``matrix(M)`` converts back; see
    :doc:`conventions`.

    Row operations multiply on the left, and column operations multiply on the right. Over a split algebra,
    each normal form is the matrix whose :term:`matrix representation` is in that form.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: x = polygen(QQ)
        sage: M = PolynomialMatrix(matrix([[x, 0], [0, x], [1, x + 3]]))
        sage: M.hermite_form(include_zero_rows=False)
        [1 3]
        [0 x]
        sage: PolynomialMatrix(QQ['x'], [identity_matrix(2), matrix([[0, 1], [2, 0]])])
        [  1   x]
        [2*x   1]
        sage: PolynomialMatrix(QQ['s'], "[s - 0.5, 1; 0, s]")
        [s - 1/2       1]
        [      0       s]
    """

    def __new__(
        cls, ring: Input, *args: Input, entries: Input = None, rationalize: bool | str = False, **kwds: Input
    ) -> PolynomialMatrix:
        if isinstance(ring, MatrixSpace):
            return super().__new__(cls, ring)
        mode = requested(rationalize)
        if isinstance(ring, Parent):
            rows, (domain, variable) = None, for_matrices(describe_ring(ring))
        elif args or entries is not None:
            raise TypeError("give a polynomial ring and the rows, or one matrix")
        else:
            rows = read_entries(ring)
            domain, variable = ring_of_entries(rows, rationalize=mode)
            if variable in SYSTEM_VARIABLES:
                warn_of_a_lone_unit([rows], (domain, variable), "PolynomialMatrix({}, rows)")
        if variable is None:
            raise TypeError(f"the entries must lie in a polynomial ring, not in the {domain.ring}")
        if rows is None:
            return cls._from_input(grid_from_arguments(domain, variable, args, entries, mode), variable, kwds)
        return cls._from_input(grid_of(domain, variable, rows, mode), variable, kwds)

    @staticmethod
    def _elements(ring: Ring, grid: Grid) -> list[MatrixEntry]:
        if grid.domain.is_scalar:
            return [grid.domain.polynomial_in(ring, f) for f in grid.entries()]
        element = ring.element_class
        return [element(ring, f) for f in grid.entries()]

    def _element(self, grid: Grid, r: int, c: int) -> MatrixEntry:
        ring, domain, f = self.base_ring(), grid.domain, grid.entry(r, c)
        return domain.polynomial_in(ring, f) if domain.is_scalar else ring.element_class(ring, f)

    _solutions = "polynomial solutions"

    # Values

    def __call__(self, z: Input = None, side: str = "right", **named: Input) -> SageMatrix:
        check_option("side", side, ("right", "left"))
        z = the_argument(self._variable, z, named)
        z = as_expression(z) if is_expression(z) else z
        z = as_constant(self._grid.domain, z) if isinstance(z, str) else z
        has_pi = PI in self._grid.domain.field.parameters
        if has_pi and is_expression(z) and not (is_symbolic(z) and z.variables()):
            with suppress(TypeError):
                z = as_constant(self._grid.domain, z)
        if self._grid.domain.is_scalar and not is_algebra_element(z) and not is_polynomial(z):
            if has_pi and is_expression(z):
                SR = symbolics().SR
                return matrix(SR, *self.dimensions(), [evaluated(f, SR(z)) for f in self.list()])
            # Sage takes points of any ring, but does not join every two fields.
            try:
                return matrix(self)(z)
            except (TypeError, ValueError):
                z = as_constant(self._grid.domain, z)
        if is_algebra_element(z) and supported_field(z.base_ring()) is None:
            raise TypeError(f"a matrix has no value at a point with coordinates in the {z.base_ring()}")
        grid, point, variable = self._with_scalar(z)
        images = grid.map(lambda f: powers.substitute(grid.domain, f, point, side))
        return wrap(images, variable if is_polynomial(z) or point.degree > 0 else None)

    def _entry_at_matrix(self, point: SageMatrix, side: str) -> SageMatrix:
        """The value of the only entry, by Horner's rule."""
        require_square("the value of a polynomial", *point.dimensions())
        grid, A, variable = self._with(point)
        f, value = grid.entry(0, 0), compact(A.with_diagonal(A.domain.zero))
        check_degree(max(f.degree, 0) * A.degree())
        for n in reversed(range(f.degree + 1)):
            value = (value * A if side == "right" else A * value) + compact(A.with_diagonal(f.coefficient(n)))
        return wrap(value, variable if is_polynomial(point.base_ring().zero()) or A.degree() > 0 else None)

    def derivative(self, *args: Input) -> PolynomialMatrix:
        """
        Return the matrix of the derivatives. As in Sage, the variable and a count may be given.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: matrix([[i*x, x^2]]).derivative()
            [  i 2*x]
        """
        require_pari_for_numbers(self.base_ring())
        return self._subdivided_alike(self.new_matrix(entries=[f.derivative(*args) for f in self.list()]))

    def j_conjugate_product(self, other: Input, side: str = "right") -> PolynomialMatrix:
        """
        Return the product under the twisted rule `xc = (j^{-1} c j) x`, with `x` written on this side.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, 1]]).j_conjugate_product(R.matrix([[i], [i]]))
            [-i*x + i]
        """
        first, second, variable = self._with(other)
        first.domain.require_quaternions("j_conjugate_product")
        require_shape(first.ncols == second.nrows, "multiply matrices of shapes {} and {}", first, second)
        check_option("side", side, ("right", "left"))
        odd = (first if side == "right" else second).map(lambda f: powers.odd_part(first.domain, f))
        if side == "left":
            return wrap(first * (second - odd) + first.map(powers.j_conjugate) * odd, variable)
        return wrap((first - odd) * second + odd * second.map(powers.j_conjugate), variable)

    def is_unimodular(self) -> bool:
        """
        Return whether the matrix is square and has a polynomial inverse.

        Integer coefficients are treated as rational numbers, so ``[2]`` is unimodular even over ``ZZ['x']``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i*x], [j*x, 1 - k*x^2]]).is_unimodular()
            True
        """
        return self.is_invertible()

    def is_stable(self, discrete: bool = False) -> bool:
        """
        Return whether all solutions of `M(d/dt) w = 0`, or of the difference equation, tend to zero.

        This means that every root of the reduced norm has a negative real part, or with ``discrete`` that it
        lies inside the unit circle. The test is exact, so a root on the boundary gives ``False``. A matrix
        with more rows than columns is tested on its greatest right divisor. If the columns are dependent,
        part of the solution can be chosen freely, and the answer is ``False``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x + 1 + i]]).is_stable(), R.matrix([[x + i]]).is_stable()
            (True, False)

        REFERENCES:

        [Mei1995]_ for the Routh-Hurwitz test.
        """
        grid = self._grid.unsplit()
        if grid.nrows != grid.ncols:
            grid = echelon.normal_form(grid, [0] * grid.ncols)[0].padded(grid.ncols)
        test = stability.is_schur if discrete else stability.is_hurwitz
        return test(grid.domain.field, grid.domain.polynomial(solve.reduced_norm(grid)))

    # Degrees and coefficients

    def _oriented(self, shifts: Shifts, row_wise: bool) -> tuple[Grid, list[int]]:
        grid = oriented(self._grid, row_wise)
        return grid, checked_shifts(shifts, grid.ncols, "columns" if row_wise else "rows")

    def _degrees(self, shifts: Shifts, row_wise: bool) -> list[Integer]:
        grid, shifts = self._oriented(shifts, row_wise)
        lowest = min(shifts, default=0) - 1
        return [ZZ((predicates.leading_term(row, shifts) or [lowest])[0]) for row in grid.rows]

    def degree(self) -> Integer:
        """
        Return the greatest degree of an entry, or -1 if none is nonzero.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^2, i]]).degree()
            2
        """
        return ZZ(self._grid.degree())

    def is_constant(self) -> bool:
        """
        Return whether the degree is at most 0.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i]]).is_constant()
            True
        """
        return self._grid.degree() <= 0

    def row_degrees(self, shifts: Shifts = None) -> list[Integer]:
        """
        Return the shifted degree of each row. That of a zero row is the least shift minus 1.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^2, i], [0, 0]]).row_degrees(shifts=[0, 5])
            [5, -1]
        """
        return self._degrees(shifts, True)

    def column_degrees(self, shifts: Shifts = None) -> list[Integer]:
        """
        Return the shifted degree of each column. That of a zero column is the least shift minus 1.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^2, i], [0, 0]]).column_degrees()
            [2, 0]
        """
        return self._degrees(shifts, False)

    def degree_matrix(self, shifts: Shifts = None, row_wise: bool = True) -> SageMatrix:
        """
        Return the integer matrix of shifted degrees. That of a zero entry is the least shift minus 1.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^2, i, 0]]).degree_matrix()
            [ 2  0 -1]
        """
        grid, shifts = self._oriented(shifts, row_wise)
        degrees = [f.degree + s if f else min(shifts) - 1 for row in grid.rows for f, s in zip(row, shifts)]
        result = matrix(ZZ, grid.nrows, grid.ncols, degrees)
        return result if row_wise else result.transpose()

    def leading_matrix(self, shifts: Shifts = None, row_wise: bool = True) -> SageMatrix:
        """
        Return the constant matrix of the coefficients that reach the shifted degree of their row.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i*x^2, x], [j*x, k*x + 1]]).leading_matrix()
            [i 0]
            [j k]
        """
        return wrap(oriented(predicates.leading_matrix(*self._oriented(shifts, row_wise)), row_wise), None)

    def leading_positions(
        self, shifts: Shifts = None, row_wise: bool = True, return_degree: bool = False
    ) -> list[int] | tuple[list[int], list[int]]:
        """
        Return the last position at which each row reaches its shifted degree, or -1 for a zero row.

        With ``return_degree``, also return the degrees of those entries.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i*x^2, x], [j*x, k*x + 1]]).leading_positions(return_degree=True)
            ([0, 1], [2, 1])
        """
        grid, shifts = self._oriented(shifts, row_wise)
        positions = [(predicates.leading_term(row, shifts) or (0, -1))[1] for row in grid.rows]
        degrees = [row[c].degree if c >= 0 else -1 for row, c in zip(grid.rows, positions)]
        return (positions, degrees) if return_degree else positions

    def coefficient_matrix(self, d: Input, row_wise: bool = True) -> SageMatrix:
        """
        Return the constant matrix of the coefficients of degree ``d``.

        ``d`` may be a list with one degree for each row, or for each column if ``row_wise`` is false.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i*x^2, x + j]]).coefficient_matrix(0)
            [0 j]
        """
        return wrap(by_vector(lambda f, n: f.coefficient(n), self._grid, d, row_wise), None)

    def constant_matrix(self) -> SageMatrix:
        """
        Return the constant matrix of the coefficients of degree 0.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i*x^2, x + j]]).constant_matrix()
            [0 j]
        """
        return self.coefficient_matrix(0)

    def truncate(self, d: Input, row_wise: bool = True) -> PolynomialMatrix:
        """
        Return the terms of degree below ``d``.

        ``d`` may be a list with one degree for each row, or for each column if ``row_wise`` is false.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i*x^2, x + j]]).truncate(2)
            [    0 x + j]
        """
        return self._new(by_vector(lambda f, n: f.slice(0, n), self._grid, d, row_wise))

    def shift(self, d: Input, row_wise: bool = True) -> PolynomialMatrix:
        """
        Return the product with `x^d`, without its terms of negative degree.

        ``d`` may be a list with one exponent for each row, or for each column if ``row_wise`` is false.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i*x^2, x + j]]).shift(-1)
            [i*x   1]
        """
        return self._new(by_vector(lambda f, n: f.shift(n), self._grid, d, row_wise))

    def reverse(
        self, degree: Input = None, row_wise: bool = True, entry_wise: bool = False
    ) -> PolynomialMatrix:
        """
        Return the reversal `x^d M(1/x)`.

        By default `d` is the degree of the matrix. You can give another ``degree``, or a list with one for
        each row (for each column if ``row_wise`` is false). With ``entry_wise``, each entry is reversed at
        its own degree.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[i*x^2, x + j]]).reverse()
            [        i j*x^2 + x]
        """
        if entry_wise:
            return self._new(self._grid.map(lambda f: f.reverse(f.degree)))
        if (
            degree is not None
            and min(degree if isinstance(degree, (list, tuple)) else [degree], default=0) < 0
        ):
            raise ValueError("the degree must be non-negative")
        return self._new(
            by_vector(
                lambda f, n: f.reverse(n), self._grid, self.degree() if degree is None else degree, row_wise
            )
        )

    # Normal forms, and the tests for them

    def _satisfies(
        self,
        test: Callable[..., bool],
        shifts: Shifts,
        row_wise: bool,
        zero_vectors: bool,
        *options: str | None,
    ) -> bool:
        grid, shifts = self._oriented(shifts, row_wise)
        return (zero_vectors or not predicates.has_zero_row(grid)) and bool(test(grid, shifts, *options))

    def is_reduced(
        self, shifts: Shifts = None, row_wise: bool = True, include_zero_vectors: bool = True
    ) -> bool:
        """
        Return whether the nonzero rows of the leading matrix are independent.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i*x], [j, k]]).is_reduced(), R.matrix([[x, i*x], [j, -k]]).is_reduced()
            (True, False)
        """
        return self._satisfies(predicates.is_reduced, shifts, row_wise, include_zero_vectors)

    def is_weak_popov(
        self,
        shifts: Shifts = None,
        row_wise: bool = True,
        ordered: bool = False,
        include_zero_vectors: bool = True,
    ) -> bool:
        """
        Return whether the leading positions are distinct, or with ``ordered`` whether they ascend.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[1, i*x], [x, 1]])
            sage: M.is_weak_popov(), M.is_weak_popov(ordered=True)
            (True, False)
        """
        order = "pivot" if ordered else None
        return self._satisfies(predicates.is_weak_popov, shifts, row_wise, include_zero_vectors, order)

    def is_popov(
        self,
        shifts: Shifts = None,
        row_wise: bool = True,
        up_to_permutation: bool = False,
        include_zero_vectors: bool = True,
        order: str = "pivot",
    ) -> bool:
        """
        Return whether this is a weak Popov form with monic pivots of greatest degree in their columns.

        The rows must be in the given ``order``, unless ``up_to_permutation`` is set.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [j, x]]).is_popov(), R.matrix([[x, i], [j, k*x]]).is_popov()
            (True, False)
        """
        check_option("order", order, ("pivot", "degree"))
        wanted = None if up_to_permutation else order
        return self._satisfies(predicates.is_popov, shifts, row_wise, include_zero_vectors, wanted)

    def is_hermite(
        self, row_wise: bool = True, lower_echelon: bool | None = None, include_zero_vectors: bool = True
    ) -> bool:
        """
        Return whether this is an echelon form with monic pivots of greatest degree in their columns.

        By default the shape is the one that :meth:`hermite_form` returns. That is upper echelon for rows, and
        lower echelon if ``row_wise`` is false.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i], [0, x]]).is_hermite(), R.matrix([[1, x], [0, x]]).is_hermite()
            (True, False)
        """
        shifts = hermite_shifts(self.ncols() if row_wise else self.nrows())
        if lower_echelon is not None and bool(lower_echelon) == bool(row_wise):
            shifts.reverse()
        return self._satisfies(predicates.is_popov, shifts, row_wise, include_zero_vectors, "pivot")

    def is_smith(self) -> bool:
        """
        Return whether this is diagonal, with monic entries that each totally divide the next.

        Over a split algebra the test is applied to the :term:`matrix representation`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i, 0], [0, x^2 + 1]]).is_smith(), R.matrix(2, 2, x - i).is_smith()
            (True, False)
        """
        return predicates.is_smith(self._grid)

    def hermite_form(
        self,
        include_zero_rows: bool = True,
        transformation: bool = False,
        row_wise: bool = True,
        algorithm: str | None = None,
    ) -> WithTransformation[PolynomialMatrix]:
        """
        Return the Hermite form: upper echelon, with monic pivots of greatest degree in their columns.

        INPUT:

        - ``include_zero_rows`` -- whether to keep the zero rows, and the rows of `U` that give them

        - ``transformation`` -- whether to return `(H, U)`, with `U` unimodular and `UM = H`

        - ``row_wise`` -- if ``False``, use column operations, so that `MU = H`

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: u = 1 + i*x + j*x^2
            sage: M = R.matrix([[u, 0], [0, u], [1, u + 3]])
            sage: H, U = M.hermite_form(transformation=True); H
            [            1             3]
            [            0 x^2 + k*x - j]
            [            0             0]
            sage: U*M == H and U.is_unimodular()
            True

        REFERENCES:

        [BLV2006]_ for the Hermite form as a shifted Popov form, and [Sto1994]_ for modular methods.
        """
        grid = oriented(self._grid, row_wise)
        if transformation and include_zero_rows:
            check_square(grid.nrows)
        H, U = echelon.hermite_form(grid, include_zero_rows, transformation)
        form = self._new(oriented(H, row_wise))
        return (form, self._new(oriented(U, row_wise))) if transformation else form

    def popov_form(
        self,
        transformation: bool = False,
        shifts: Shifts = None,
        row_wise: bool = True,
        include_zero_vectors: bool = True,
        order: str = "pivot",
    ) -> WithTransformation[PolynomialMatrix]:
        """
        Return the Popov form, the canonical basis of least shifted degrees.

        INPUT:

        - ``transformation`` -- whether to return `(P, U)`, with `U` unimodular and `UM = P`

        - ``shifts`` -- an integer for each column, added to the degrees in it

        - ``row_wise`` -- if ``False``, use column operations, so that `MU = P`

        - ``include_zero_vectors`` -- whether to keep the zero rows; as in Sage, `U` stays square

        - ``order`` -- ``"pivot"``, or ``"degree"`` to sort by shifted degree and then by pivot

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[-3*x, x + 2*j], [-x + j, j]])
            sage: P, U = M.popov_form(transformation=True, row_wise=False); P
            [x + 2*j    -6*j]
            [      j x - 4*j]
            sage: U
            [ 0 -1]
            [ 1 -3]

        REFERENCES:

        [BLV2006]_ for shifted forms, and [Sto1994]_ for modular methods. For the algorithms modulo one prime,
        see [Sage]_ (Mulders and Storjohann), [PML]_ (PM-Basis) and [NS2020]_ (change of order).
        """
        check_option("order", order, ("pivot", "degree"))
        grid, shifts = self._oriented(shifts, row_wise)
        if transformation:
            check_square(grid.nrows)
        P, U = echelon.normal_form(grid, shifts, transformation, order == "degree")
        form = self._new(oriented(P.padded(grid.nrows) if include_zero_vectors else P, row_wise))
        return (form, self._new(oriented(U, row_wise))) if transformation else form

    def weak_popov_form(
        self,
        transformation: bool = False,
        shifts: Shifts = None,
        row_wise: bool = True,
        ordered: bool = False,
        include_zero_vectors: bool = True,
    ) -> WithTransformation[PolynomialMatrix]:
        """
        Return an ordered weak Popov form, namely the Popov form.

        The result is reconstructed from results modulo several primes, and only a canonical form allows that.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, x^2], [i, i*x + 1]]).weak_popov_form().is_weak_popov(ordered=True)
            True
        """
        return self.popov_form(transformation, shifts, row_wise, include_zero_vectors)

    def reduced_form(
        self,
        transformation: bool | None = None,
        shifts: Shifts = None,
        row_wise: bool = True,
        include_zero_vectors: bool = True,
    ) -> WithTransformation[PolynomialMatrix]:
        """
        Return a reduced form, namely the Popov form.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, x^2], [i, i*x + 1]]).reduced_form()
            [x 0]
            [i 1]
        """
        return self.popov_form(bool(transformation), shifts, row_wise, include_zero_vectors)

    def minimal_kernel_basis(
        self, shifts: Shifts = None, row_wise: bool = True, normal_form: bool = False
    ) -> PolynomialMatrix:
        """
        Return the basis `K` in Popov form of the left kernel, so that `KM = 0`.

        There is one shift for each row of `M`. If ``row_wise`` is false, the columns of `K` are a basis of
        the right kernel, so that `MK = 0`, and there is one shift for each column. Sage's keyword
        ``normal_form`` has no effect.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i], [x - j]]).minimal_kernel_basis()
            [-x - i  x + j]
        """
        grid = oriented(self._grid, row_wise)
        shifts = checked_shifts(shifts, grid.nrows, "rows" if row_wise else "columns")
        check_kernel(grid.nrows, self.rank)
        return self._new(oriented(echelon.kernel_basis(grid, shifts), row_wise))

    def is_minimal_kernel_basis(
        self, pmat: Input, shifts: Shifts = None, row_wise: bool = True, normal_form: bool = False
    ) -> bool:
        """
        Return whether this is a basis of the kernel of ``pmat`` in ordered weak Popov form.

        With ``normal_form``, it must be the basis in Popov form.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x + i, -x - j]]).is_minimal_kernel_basis(R.matrix([[x - i], [x - j]]))
            True
        """
        _, grid, _ = self._with(pmat)
        if (self.ncols(), self.nrows())[not row_wise] != grid.shape[not row_wise]:
            raise ValueError("the basis and the matrix do not have matching shapes")
        kernel = self._new(grid).minimal_kernel_basis(shifts, row_wise)
        return self._is_basis_like(kernel, shifts, row_wise, normal_form)

    def smith_form(
        self, transformation: bool = True, integral: None = None, exact: bool = True
    ) -> WithTransformation[PolynomialMatrix]:
        """
        Return `(D, U, V)`, where `D = UMV` is the Smith form, and `U` and `V` are unimodular.

        If ``transformation`` is false, return only `D`. It is diagonal, and each of its monic entries totally
        divides the next. Over a division algebra the entries are unique only up to similarity, but the
        :meth:`central_invariants` are canonical. Over a split algebra, `D` is the matrix whose
        :term:`matrix representation` is in Smith form. ``integral`` and ``exact`` are Sage's keywords, and
        only their defaults are supported.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x - i, 0], [0, x - j]])
            sage: D, U, V = M.smith_form(); D
            [      1       0]
            [      0 x^2 + 1]
            sage: U*M*V == D
            True
        """
        if integral not in (None, True, self.base_ring()) or not exact:
            raise NotImplementedError("the Smith form is computed only exactly, over the base ring")
        if not transformation:
            return self._new(smith.smith_form(self._grid))
        check_square(*self.dimensions())
        return tuple(map(self._new, smith.smith_form_with_transformations(self._grid)))

    def central_invariants(self) -> list[SagePolynomial]:
        """
        Return the nonzero invariant factors of the `2m \\times 2n` :term:`matrix representation`.

        They are polynomials over the field. For a matrix over a field they are the invariant factors of the
        matrix itself.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i, 1], [0, x - i]]).central_invariants()
            [1, 1, 1, x^4 + 2*x^2 + 1]
        """
        field = self._grid.domain.field
        return [
            field.exported_polynomial(invariant, self._variable)
            for invariant in smith.central_invariants(self._grid)
        ]

    def elementary_divisors(self, algorithm: str | None = None) -> list[MatrixEntry]:
        """
        Return the diagonal of the :meth:`smith_form`, as Sage does.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: diagonal_matrix(R, [x - i, x - j, 0]).elementary_divisors()
            [1, x^2 + 1, 0]
        """
        return list(self._new(smith.smith_form(self._grid)).diagonal())

    def is_equivalent(
        self, other: Input, transformation: bool = False
    ) -> bool | tuple[bool, PolynomialMatrix | None, PolynomialMatrix | None]:
        """
        Return whether ``other`` is `UMV` for unimodular `U` and `V`.

        With ``transformation``, return ``(True, U, V)`` or ``(False, None, None)``. Two matrices of one shape
        are equivalent when their :meth:`central_invariants` agree. The exception is rank 1 over a division
        algebra, where the two Smith entries must also be conjugate by a constant.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M, N = R.matrix(2, 2, x - i), R.matrix([[1, 0], [0, x^2 + 1]])
            sage: equivalent, U, V = M.is_equivalent(N, transformation=True)
            sage: equivalent, U*M*V == N
            (True, True)
            sage: f, g = (x - i)*(x - 2*i), (x - i)*(x - 2*j)
            sage: matrix([[f]]).is_equivalent([[g]]), diagonal_matrix([1, f]).is_equivalent([[1, 0], [0, g]])
            (False, True)
        """
        first, second, _ = self._with(other)
        if transformation:
            check_square(max(first.shape))
        equivalent = equivalence.are_equivalent(first, second)
        if not transformation:
            return equivalent
        if not equivalent:
            return False, None, None
        U, V = map(self._new, equivalence.transformations(first, second))
        return True, U, V

    # Division and elimination

    def _pair(
        self, other: Input, row_wise: bool, action: str
    ) -> tuple[Grid, Grid, Callable[[Grid], PolynomialMatrix]]:
        """Both matrices with their vectors as rows, and the function that wraps a result."""
        first, second, variable = self._with(other)
        require_shape(
            first.shape[row_wise] == second.shape[row_wise], action + " of shapes {} and {}", first, second
        )
        return (
            oriented(first, row_wise),
            oriented(second, row_wise),
            lambda g: wrap(oriented(g, row_wise), variable),
        )

    def right_quo_rem(self, B: Input) -> tuple[PolynomialMatrix, ...]:
        """
        Return `(Q, R)` with `M = QB + R`, where each column of `R` has a lower degree than that of `B`.

        The pair is unique when `B` is square and column reduced. If there is no such pair, a ``ValueError``
        is raised.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^2, j]]).right_quo_rem(R.matrix([[x - i, 0], [1, x]]))
            ([x + i     0], [-1  j])
        """
        first, second, result = self._pair(B, True, "divide matrices")
        return tuple(map(result, solve.right_quo_rem(first, second)))

    def left_quo_rem(self, B: Input) -> tuple[PolynomialMatrix, ...]:
        """
        Return `(Q, R)` with `M = BQ + R`, where each row of `R` has a lower degree than that of `B`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[j*x^2]]).left_quo_rem(R.matrix([[x - i]]))
            ([j*x + k], [-j])
        """
        first, second, result = self._pair(B, False, "divide matrices")
        return tuple(map(result, solve.right_quo_rem(first, second)))

    def reduce(
        self, B: Input, shifts: Shifts = None, row_wise: bool = True, return_quotient: bool = False
    ) -> WithTransformation[PolynomialMatrix]:
        """
        Return the normal form `R` of the rows modulo the row space of `B`.

        With ``return_quotient``, return `(Q, R)` with `M = QB + R`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^3]]).reduce(R.matrix([[x - i]]))
            [-i]
        """
        first, second, result = self._pair(B, row_wise, "reduce matrices")
        shifts = checked_shifts(shifts, first.ncols, "columns" if row_wise else "rows")
        Q, R = map(result, solve.remainder_by(first, second, shifts))
        return (Q, R) if return_quotient else R

    def _xgcd(self, other: Input, row_wise: bool, cofactors: bool) -> tuple[PolynomialMatrix, ...]:
        first, second, result = self._pair(other, row_wise, "find a common divisor of matrices")
        check_square(first.ncols)
        if cofactors:
            check_shape(first.ncols, max(first.nrows, second.nrows))
        divisor, U = euclid.matrix_gcd(first.stack(second), cofactors)
        return (
            tuple(map(result, (divisor, *U.split_columns(first.nrows)))) if cofactors else (result(divisor),)
        )

    def right_gcd(self, B: Input) -> PolynomialMatrix:
        """
        Return the greatest common right divisor: the square Hermite form of the rows of both.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i, 0], [0, x]]).right_gcd(R.matrix([[x^2 + 1, 1]]))
            [x - i     0]
            [    0     1]
        """
        return self._xgcd(B, True, False)[0]

    def left_gcd(self, B: Input) -> PolynomialMatrix:
        """
        Return the greatest common left divisor: the square Hermite form of the columns of both.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[(x - i)*(x - j)]]).left_gcd(R.matrix([[(x - i)*x]]))
            [x - i]
        """
        return self._xgcd(B, False, False)[0]

    def right_xgcd(self, B: Input) -> tuple[PolynomialMatrix, ...]:
        """
        Return `(G, U, V)` with `UM + VB = G`, the greatest common right divisor.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x]]).right_xgcd(R.matrix([[x - i]]))
            ([1], [-i], [i])
        """
        return self._xgcd(B, True, True)

    def left_xgcd(self, B: Input) -> tuple[PolynomialMatrix, ...]:
        """
        Return `(G, U, V)` with `MU + BV = G`, the greatest common left divisor.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x]]).left_xgcd(R.matrix([[x - i]]))
            ([1], [-i], [i])
        """
        return self._xgcd(B, False, True)

    def _lcm(self, other: Input, row_wise: bool) -> PolynomialMatrix:
        first, second, result = self._pair(other, row_wise, "find a common multiple of matrices")
        check_square(first.ncols, first.nrows + second.nrows)
        return result(euclid.matrix_gcd(spans.intersection(first, second), False)[0])

    def left_lcm(self, B: Input) -> PolynomialMatrix:
        """
        Return the least common left multiple `XM = YB`: the square Hermite form of the rows that both span.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i, 0], [0, 1]]).left_lcm(R.matrix([[x - j, 0], [0, x]]))
            [x^2 + 1       0]
            [      0       x]
        """
        return self._lcm(B, True)

    def right_lcm(self, B: Input) -> PolynomialMatrix:
        """
        Return the least common right multiple `MX = BY`: the square Hermite form of the columns that both
        span.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i]]).right_lcm([[x - 2*j]])
            [x^2 + (3/5*i - 6/5*j)*x + 8/5 + 6/5*k]
        """
        return self._lcm(B, False)

    def _is_coprime(self, other: Input, row_wise: bool) -> bool:
        first, second, _ = self._pair(other, row_wise, "find a common divisor of matrices")
        rows = spans.basis(first.stack(second))
        return rows.nrows == rows.ncols and rows == Grid.identity(rows.domain, rows.ncols)

    def is_right_coprime(self, B: Input) -> bool:
        """
        Return whether every common right divisor is unimodular, so that `XM + YB = I` has a solution.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[(x - i)*(x - j)]])
            sage: M.is_right_coprime([[x - i]]), M.is_right_coprime([[x - j]])
            (True, False)
        """
        return self._is_coprime(B, True)

    def is_left_coprime(self, B: Input) -> bool:
        """
        Return whether every common left divisor is unimodular, so that `MX + BY = I` has a solution.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: PolynomialMatrix("[s, 0; 0, s + 1]").is_left_coprime("[1; 1]")
            True
        """
        return self._is_coprime(B, False)

    def row_module(self, base_ring: Ring | None = None) -> Submodule:
        """
        Return the left module of all `vM`, as a :class:`Submodule`.

        Sage's ``base_ring`` names another ring of coefficients, and is for a matrix over a field only.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: N = R.matrix([[x - i, 1], [x - j, 0]]).row_module()
            sage: (0, x + i) in N, (0, x) in N
            (True, False)
        """
        if base_ring is None or base_ring is self.base_ring():
            return submodule(self._grid, self._variable, True)
        if not self._grid.domain.is_scalar:
            raise TypeError("the coefficients of a module lie in the ring of its matrix; use change_field()")
        return matrix(self).row_module(base_ring)

    def column_module(self) -> Submodule:
        """
        Return the right module of all `Mv`, as a :class:`Submodule`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: N = R.matrix([[x], [i]]).column_module()
            sage: (j*x, i*j) in N, (j*x, j*i) in N
            (True, False)
        """
        return submodule(self._grid.star(), self._variable, False)

    row_space, column_space = row_module, column_module

    def _eliminate(self, row_wise: bool, first: int, second: int, position: int) -> PolynomialMatrix:
        grid, axis = oriented(self._grid, row_wise), int(not row_wise)
        r, s, c = self._index(first, axis), self._index(second, axis), self._index(position, 1 - axis)
        if r == s:
            raise ValueError(f"the two {'rows' if row_wise else 'columns'} must differ")
        step = euclid.elimination_step(grid.domain, grid.rows[r][c], grid.rows[s][c])
        upper, lower = (step * grid.take_rows([r, s])).rows
        self.set_block(0, 0, self._new(oriented(grid.with_row(r, upper).with_row(s, lower), row_wise)))
        return self._new(oriented(step, row_wise))

    def eliminate_with_rows(self, r1: int, r2: int, column: int) -> PolynomialMatrix:
        """
        Combine two rows in place, so that one of their entries in ``column`` becomes 0.

        Row ``r1`` gets the greatest common right divisor of the two entries, and row ``r2`` gets the 0.
        Return the unimodular 2 x 2 matrix that was applied. Its first row holds the Bezout cofactors, and its
        second row holds the cofactors of the least common left multiple.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x, 1], [x - i, 0]])
            sage: M.eliminate_with_rows(0, 1, 0)
            [    -i      i]
            [-x + i      x]
            sage: M
            [     1     -i]
            [     0 -x + i]
        """
        return self._eliminate(True, r1, r2, column)

    def eliminate_with_columns(self, c1: int, c2: int, row: int) -> PolynomialMatrix:
        """
        Combine two columns in place, so that one of their entries in ``row`` becomes 0.

        Column ``c1`` gets the greatest common left divisor of the two entries, and column ``c2`` gets the 0.
        Return the unimodular 2 x 2 matrix that was applied on the right.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x, x - i]])
            sage: E = M.eliminate_with_columns(0, 1, 0); M
            [1 0]
        """
        return self._eliminate(False, c1, c2, row)

    def purge(
        self,
        pivot: tuple[int, int] = (0, 0),
        direction: str = "down",
        permute: bool = True,
        monic: bool = False,
        steps: bool = False,
    ) -> tuple[PolynomialMatrix | list[tuple[str, PolynomialMatrix]], ...]:
        """
        Clear the entries on one side of a pivot by Euclid's algorithm, and return `(H, U, U^{-1})`.

        INPUT:

        - ``pivot`` -- a row and a column

        - ``direction`` -- ``"down"`` or ``"up"`` for row operations and `M = UH`; ``"left"`` or
          ``"right"`` for column operations and `M = HU`

        - ``permute`` -- if ``True``, bring an entry of least degree to the pivot and divide, until
          the others vanish; if ``False``, divide once, which lowers their degrees

        - ``monic`` -- whether to make the pivot monic

        - ``steps`` -- whether to add a fourth value: each operation in words, with the matrix after it

        In a split algebra a step that would invert a zero divisor raises a ``ZeroDivisionError``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x, 1], [x - i, 0]])
            sage: H, U, U_inv = M.purge(monic=True); H
            [      1      -i]
            [      0 i*x + 1]
            sage: M == U*H and (U*U_inv).is_one()
            True
            sage: for text, after in M.purge(steps=True)[3]:
            ....:     print(text); print(after)
            subtract (1) * row 0 from row 1
            [ x  1]
            [-i -1]
            swap rows 0 and 1
            [-i -1]
            [ x  1]
            subtract (i*x) * row 0 from row 1
            [     -i      -1]
            [      0 i*x + 1]

        REFERENCES:

        The behaviour follows ``purge_rc`` of [rationalmatrices]_.
        """
        check_option("direction", direction, ("down", "up", "left", "right"))
        if not isinstance(pivot, (tuple, list)) or len(pivot) != 2:
            raise TypeError(f"the pivot must be a pair of a row and a column, not {pivot!r}")
        r, c = (as_integer(index, "an index of the pivot") for index in pivot)
        if not (0 <= r < self.nrows() and 0 <= c < self.ncols()):
            raise IndexError(
                f"the pivot ({r}, {c}) is out of range for a {self.nrows()} x {self.ncols()} matrix"
            )
        row_wise = direction in ("down", "up")
        self._grid.domain.field.require_exact("purge")
        grid, (r, c) = oriented(self._grid, row_wise), (r, c) if row_wise else (c, r)
        others = range(r + 1, grid.nrows) if direction in ("down", "right") else range(r - 1, -1, -1)
        record: list[Step] | None = [] if steps else None
        check_square(grid.nrows)
        grids = purge_rows(grid, r, c, others, permute, monic, record)
        forms = tuple(self._new(oriented(g, row_wise)) for g in grids)
        if record is None:
            return forms
        return *forms, [
            (s.text(self._variable, row_wise), self._new(oriented(s.after, row_wise))) for s in record
        ]

    # As a pencil

    def linearization(self) -> MatrixPencil:
        """
        Return the first companion pencil.

        It has the same finite divisors, infinite divisors and left minimal indices as this matrix. Its right
        minimal indices are larger by `d - 1`, where `d` is the degree of this matrix.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^2 + i*x + j]]).linearization()
            Pencil A + x*B of size 2 x 2:
            [x + i     j]
            [   -1     x]
        """
        return companion_pencil(self._grid, self._variable)

    def solve_ode(
        self, f: Input, t: Input, w0: Input = None, t0: Input = 0, rationalize: bool | str = True
    ) -> DAESolution:
        """
        Return the general solution `w` of `M(d/dt) w = f(t)`, for a matrix of any degree and shape.

        The arguments and the result are those of :meth:`MatrixPencil.solve_dae`, except that ``w0`` has a
        list for each unknown. That list holds its value at ``t0``, and its derivatives there below the
        highest one that occurs in the equations. You may leave out the brackets around a single unknown or a
        single value. See :doc:`daes`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: t = var("t")
            sage: PolynomialMatrix("[x^2 + 4]").solve_ode([4], t, w0=[0, 2])
            Solution of a DAE of index 0
              w[0] = -cos(2*t) + sin(2*t) + 1
            sage: PolynomialMatrix("[x^2 + 1, -1]").solve_ode([0], t)
            Solution of a DAE of index 0, with 1 free function
              w[0] = u1(t)
              w[1] = u1(t) + diff(u1(t), t, t)
        """
        return solve_ode(self._grid, f, t, w0, t0, requested(rationalize))

    def kronecker_structure(self) -> KroneckerStructure:
        """
        Return the rank, the minimal indices, and the finite and infinite divisors of this matrix.

        The infinite divisors are the elementary divisors at 0 of `x^d M(1/x)`, where `d` is the degree of the
        matrix.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^2, x^3], [0, 0]]).kronecker_structure()
            Kronecker structure of rank 1
              right indices:     1
              left indices:      0
              infinite divisors: none
              finite divisors:   x^2, x^2
        """
        return polynomial_structure(self._grid, self._variable)

    # Modulo a power of the variable, or modulo a matrix. Each basis is in Popov form whatever
    # ``normal_form`` is, because only a canonical one lifts.

    def _is_basis_like(
        self, canonical: GridMatrix, shifts: Shifts, row_wise: bool, normal_form: bool
    ) -> bool:
        if normal_form or self.dimensions() != canonical.dimensions():
            return bool(self == canonical)
        return bool(
            self.is_weak_popov(shifts, row_wise, True)
            and self.popov_form(False, shifts, row_wise) == canonical
        )

    def inverse_series_trunc(self, d: int) -> Self:
        """
        Return the inverse modulo `x^d`, which is the same on both sides.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i*x], [j*x, 1]]).inverse_series_trunc(3)
            [ k*x^2 + 1       -i*x]
            [      -j*x -k*x^2 + 1]
        """
        order = _precision(d)
        self._require_square("the inverse")
        return self._new(relations.series_inverse(self._grid, order))

    def _solve_modulo(self, B: Input, on_the_left: bool, d: int) -> Solution:
        solver = partial(relations.solve_left_series, order=_precision(d))
        return self._solve(B, on_the_left, solver, f"solutions modulo {self._variable}^{d}")

    def solve_left_series_trunc(self, B: Input, d: int) -> Solution:
        """
        Return a solution `X` of `XM = B` modulo `x^d`, or raise a ``ValueError`` if there is none.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i*x^2]]).solve_left_series_trunc([j*x], 3)
            (-k*x + j,)
        """
        return self._solve_modulo(B, True, d)

    def solve_right_series_trunc(self, B: Input, d: int) -> Solution:
        """
        Return a solution `X` of `MX = B` modulo `x^d`, or raise a ``ValueError`` if there is none.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i*x^2]]).solve_right_series_trunc([j*x], 3)
            (k*x + j,)
        """
        return self._solve_modulo(B, False, d)

    def minimal_approximant_basis(
        self, order: Input, shifts: Shifts = None, row_wise: bool = True, normal_form: bool = False
    ) -> Self:
        """
        Return the basis in Popov form of the rows `p` with `pM = 0` modulo `x^{order}`.

        ``order`` may be a list with one order for each column of `M`, and there is one shift for each row. If
        ``row_wise`` is false, the basis consists of columns `p` with `Mp = 0`, and rows and columns exchange
        their roles.

        EXAMPLES:

        The Padé approximant `(x + 2)/(2 - x)` of the exponential::

            sage: from sage_qpoly import *
            sage: x = polygen(QQ)
            sage: PolynomialMatrix([[1 + x + x^2/2], [-1]]).minimal_approximant_basis(3)
            [x^2 - 2*x + 2             2]
            [       -x + 2         x + 2]

        REFERENCES:

        [NV2017]_ for relation bases, of which this is a special case.
        """
        grid = oriented(self._grid, row_wise)
        listed = list(order) if is_sequence(order) else [order] * grid.ncols
        orders = [as_integer(n, "an order") for n in _for_each_line(listed, grid, row_wise, "an order")]
        check_degree(max(orders, default=0))
        basis = relations.approximant_basis(grid, orders, _shifts_of_basis(shifts, grid, row_wise))
        return self._new(oriented(basis, row_wise))

    def is_minimal_approximant_basis(
        self,
        pmat: Input,
        order: Input,
        shifts: Shifts = None,
        row_wise: bool = True,
        normal_form: bool = False,
    ) -> bool:
        """
        Return whether this is a basis of the approximants of ``pmat`` in ordered weak Popov form.

        With ``normal_form``, it must be the basis in Popov form.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: [R.matrix([[f]]).is_minimal_approximant_basis([[i*x]], 3) for f in (j*x^2, x^3)]
            [True, False]
        """
        _, grid, _ = self._with(pmat)
        if self.dimensions()[bool(row_wise)] != grid.shape[not row_wise]:
            raise ValueError("the basis and the matrix do not have matching shapes")
        basis = self._new(grid).minimal_approximant_basis(order, shifts, row_wise)
        return self._is_basis_like(basis, shifts, row_wise, normal_form)

    def minimal_interpolant_basis(
        self, points: Input, shifts: Shifts = None, row_wise: bool = True, normal_form: bool = False
    ) -> Self:
        """
        Return the basis in Popov form of the rows `p` for which `pM` vanishes at the points.

        You may give one list of points for each column of `M`. A point `z` that is listed `m` times asks for
        the right factor `(x - z)^m`. If ``row_wise`` is false, the basis consists of the columns `p` for
        which `Mp` has these factors on the left.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1], [x^2]]).minimal_interpolant_basis([1, i])
            [x - 1/2 - 1/2*i    -1/2 + 1/2*i]
            [   -1/2 + 1/2*i x - 1/2 - 1/2*i]

        REFERENCES:

        [NV2017]_ for relation bases, of which this is a special case.
        """
        if not is_sequence(points):
            raise TypeError(f"the points must be a list, not {points!r}")
        # Over an algebra, a tuple is the coordinates of one point.
        is_list = is_sequence if self._grid.domain.is_scalar else lambda value: isinstance(value, list)
        is_nested = len(points) and all(map(is_list, points))
        lists = list(points) if is_nested else [list(points)] * self.dimensions()[bool(row_wise)]
        _for_each_line(lists, oriented(self._grid, row_wise), row_wise, "a list of points")
        domain, _ = common_ring(self, *(z for listed in lists for z in listed))
        grid = oriented(self._grid.over(domain), row_wise)
        constants = [grid_of(domain, None, Entries(1, len(listed), listed)) for listed in lists]
        basis = relations.interpolant_basis(
            grid,
            [oriented(z, row_wise).entries() for z in constants],
            _shifts_of_basis(shifts, grid, row_wise),
        )
        return self._new(oriented(basis, row_wise))

    def minimal_relation_basis(
        self,
        mod: Input,
        shifts: Shifts = None,
        row_wise: bool = True,
        normal_form: bool = False,
        reduced_input: bool = False,
    ) -> Self:
        """
        Return the basis in Popov form of the rows `p` for which `pM` lies in the row space of ``mod``.

        The matrix ``mod`` must be nonsingular. If ``row_wise`` is false, the basis consists of the columns
        `p` for which `Mp` lies in its column space. Sage's keyword ``reduced_input`` has no effect.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[j]]).minimal_relation_basis([[x - i]])
            [x + i]

        REFERENCES:

        [NV2017]_ for relation bases, and [NS2020]_ for finding them by constant linear algebra.
        """
        first, second, variable = self._with(mod)
        grid, modulus = oriented(first, row_wise), oriented(second, row_wise)
        if modulus.shape != (grid.ncols, grid.ncols):
            raise ShapeError(
                f"the modulus must be {grid.ncols} x {grid.ncols}, not {second.nrows} x {second.ncols}"
            )
        basis = relations.relation_basis(grid, modulus, _shifts_of_basis(shifts, grid, row_wise))
        return wrap(oriented(basis, row_wise), variable)

    def basis_completion(self, row_wise: bool = True, algorithm: str = "approximant") -> Self:
        """
        Return the fewest rows that complete this matrix to one of full column rank.

        The new rows add only ones to the Smith form. So if the rows of this matrix are part of a unimodular
        matrix, they are completed to such a matrix. Both of Sage's values for ``algorithm`` give the same
        rows here, and they need not be the rows that Sage returns.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: M = R.matrix([[x - i, x - j]])
            sage: M.stack(M.basis_completion()).is_unimodular()
            True
        """
        check_option("algorithm", algorithm, ("approximant", "smith"))
        check_kernel(self.dimensions()[bool(row_wise)], self.rank)
        return self._new(oriented(relations.completion(oriented(self._grid, row_wise)), row_wise))


guard(PolynomialMatrix, Matrix_polynomial_dense)
MATRIX_CLASSES["polynomial"] = PolynomialMatrix
