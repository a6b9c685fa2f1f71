"""The polynomial matrix class, completed by division, elimination and evaluation."""

from typing import Any

from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from .._coefficients.compiled_domain import sage_polynomial
from .._coefficients.domain import is_algebra_element, rational_form
from .._coefficients.scalars import requested
from .._engine.grid import Grid
from .._forms import echelon, euclid, solve, stability
from .._forms.purge import purge_rows
from .._input.conversion import is_polynomial, the_argument
from .._input.entries import read_entries
from .._limits import as_integer, check_option
from .._matrices.base import require_shape, wrap
from .._matrices.constant import QuaternionMatrix
from .._matrices.construction import describe_ring, grid_from_arguments, grid_of, ring_of_entries
from .._matrices.degrees import Shifts, checked_shifts, oriented
from .._matrices.normal_forms import MatrixWithNormalForms
from .._polynomial_arithmetic import powers
from .._polynomials.ring import QuaternionPolynomialRing


class PolynomialMatrix(MatrixWithNormalForms, polynomial=True):
    """
    A matrix of polynomials over a quaternion algebra or over ``QQ``.

    Call it as ``PolynomialMatrix(ring, rows)``, ``PolynomialMatrix(ring, m, n, entries=0)`` or
    ``PolynomialMatrix(rows)``. The rows may also be a matrix of Sage, NumPy, SciPy or SymPy, text, or
    a list of coefficient matrices, degree 0 first. Floats need ``rationalize``; see :doc:`input`.
    Coefficients in ``ZZ`` mean ``QQ``. ``matrix(M)`` converts back. ``M(z)`` evaluates each entry.

    Row operations multiply on the left, and column operations on the right. Over a split algebra
    every form is the preimage of the form of the rational image.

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

    def __init__(self, ring: Any, *args: Any, entries: Any = None, rationalize: bool | str = False) -> None:
        rationalize = requested(rationalize)
        if isinstance(ring, Parent):
            rows, (domain, variable) = None, describe_ring(ring)
        elif args or entries is not None:
            raise TypeError("give a polynomial ring and the rows, or one matrix")
        else:
            rows = read_entries(ring)
            domain, variable = ring_of_entries(rows)
        if variable is None:
            raise TypeError(f"the entries must lie in a polynomial ring, not in the {domain.ring}")
        self._variable = variable
        if rows is None:
            self._grid = grid_from_arguments(domain, variable, args, entries, rationalize)
        else:
            self._grid = grid_of(domain, variable, rows, rationalize)

    def __call__(self, z: Any = None, side: str = "right", **named: Any) -> Any:
        check_option("side", side, ("right", "left"))
        z = the_argument(str(self._variable), z, named)
        if self._grid.domain.is_rational and not is_algebra_element(z) and not is_polynomial(z):
            return self._matrix_()(z)
        if is_algebra_element(z) and z.base_ring() is not QQ:
            ring = QuaternionPolynomialRing(rational_form(z.parent()), str(self._variable))
            values = [f(z, side) for f in PolynomialMatrix(ring, self).list()]
            return QuaternionMatrix(z.parent(), self.nrows(), self.ncols(), values)
        grid, point, variable = self._with_scalar(z)
        images = grid.map(lambda f: powers.substitute(grid.domain, f, point, side))
        return wrap(images, variable if is_polynomial(z) else None)

    def j_conjugate_product(self, other: Any) -> Any:
        """
        Return the product under the twisted rule `xc = (j^{-1} c j) x`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, 1]]).j_conjugate_product(R.matrix([[i], [i]]))
            [-i*x + i]
        """
        first, second, variable = self._with(other)
        first.domain.require_quaternions("j_conjugate_product")
        require_shape(first.ncols == second.nrows, "multiply matrices of shapes {} and {}", first, second)
        odd = first.map(powers.odd_part)
        return wrap((first - odd) * second + odd * second.map(powers.j_conjugate), variable)

    def is_unimodular(self) -> bool:
        """
        Return whether the matrix is square and has a polynomial inverse.

        Coefficients in ``ZZ`` mean ``QQ``, so ``[2]`` is unimodular over ``ZZ['x']`` too.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i*x], [j*x, 1 - k*x^2]]).is_unimodular()
            True
        """
        return self.is_square() and solve.reduced_norm(self._grid).degree == 0

    is_invertible = is_unimodular

    def is_stable(self, discrete: bool = False) -> bool:
        """
        Return whether all solutions of `M(d/dt) w = 0`, or of the difference equation, tend to zero.

        That is, every root of the reduced norm has a negative real part, or with ``discrete`` lies
        inside the unit circle. The test is exact, so a root on the boundary gives ``False``. A tall
        matrix is tested on its greatest right divisor. Dependent columns leave free solutions, and
        give ``False``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x + 1 + i]]).is_stable(), R.matrix([[x + i]]).is_stable()
            (True, False)
        """
        grid = self._grid.unsplit()
        if grid.nrows != grid.ncols:
            grid = echelon.normal_form(grid, [0] * grid.ncols)[0].padded(grid.ncols)
        return (stability.is_schur if discrete else stability.is_hurwitz)(
            sage_polynomial(solve.reduced_norm(grid))
        )

    def _pair(self, other: Any, row_wise: bool, action: str) -> tuple[Grid, Grid, Any]:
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

    def right_quo_rem(self, B: Any) -> tuple[Any, ...]:
        """
        Return `(Q, R)` with `M = QB + R`, each column of `R` of lower degree than that of `B`.

        The pair is unique when `B` is square and column reduced. A ``ValueError`` says that there
        is none.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^2, j]]).right_quo_rem(R.matrix([[x - i, 0], [1, x]]))
            ([x + i     0], [-1  j])
        """
        first, second, result = self._pair(B, True, "divide matrices")
        return tuple(map(result, solve.right_quo_rem(first, second)))

    def left_quo_rem(self, B: Any) -> tuple[Any, ...]:
        """
        Return `(Q, R)` with `M = BQ + R`, each row of `R` of lower degree than that of `B`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[j*x^2]]).left_quo_rem(R.matrix([[x - i]]))
            ([j*x + k], [-j])
        """
        first, second, result = self._pair(B, False, "divide matrices")
        return tuple(map(result, solve.right_quo_rem(first, second)))

    def reduce(
        self, B: Any, shifts: Shifts = None, row_wise: bool = True, return_quotient: bool = False
    ) -> Any:
        """
        Return the normal form `R` of the rows modulo those of `B`; or `(Q, R)` with `M = QB + R`.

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

    def _xgcd(self, other: Any, row_wise: bool, cofactors: bool) -> Any:
        first, second, result = self._pair(other, row_wise, "find a common divisor of matrices")
        divisor, U = euclid.matrix_gcd(first.stack(second), cofactors)
        return tuple(map(result, (divisor, *U.split_columns(first.nrows)))) if cofactors else result(divisor)

    def right_gcd(self, B: Any) -> Any:
        """
        Return the greatest common right divisor: the square Hermite form of the rows of both.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x - i, 0], [0, x]]).right_gcd(R.matrix([[x^2 + 1, 1]]))
            [x - i     0]
            [    0     1]
        """
        return self._xgcd(B, True, False)

    def left_gcd(self, B: Any) -> Any:
        """
        Return the greatest common left divisor: the square Hermite form of the columns of both.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[(x - i)*(x - j)]]).left_gcd(R.matrix([[(x - i)*x]]))
            [x - i]
        """
        return self._xgcd(B, False, False)

    def right_xgcd(self, B: Any) -> Any:
        """
        Return `(G, U, V)` with `UM + VB = G`, the greatest common right divisor.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x]]).right_xgcd(R.matrix([[x - i]]))
            ([1], [-i], [i])
        """
        return self._xgcd(B, True, True)

    def left_xgcd(self, B: Any) -> Any:
        """
        Return `(G, U, V)` with `MU + BV = G`, the greatest common left divisor.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x]]).left_xgcd(R.matrix([[x - i]]))
            ([1], [-i], [i])
        """
        return self._xgcd(B, False, True)

    def _eliminate(self, row_wise: bool, first: int, second: int, position: int) -> Any:
        grid, axis = oriented(self._grid, row_wise), int(not row_wise)
        r, s, c = self._index(first, axis), self._index(second, axis), self._index(position, 1 - axis)
        if r == s:
            raise ValueError(f"the two {'rows' if row_wise else 'columns'} must differ")
        step = euclid.elimination_step(grid.domain, grid.rows[r][c], grid.rows[s][c])
        upper, lower = (step * grid.take_rows([r, s])).rows
        self._change(oriented(grid.with_row(r, upper).with_row(s, lower), row_wise))
        return self._new(oriented(step, row_wise))

    def eliminate_with_rows(self, r1: int, r2: int, column: int) -> Any:
        """
        Combine two rows, in place, so that ``column`` holds the GCRD of their entries and 0.

        Return the unimodular 2 x 2 matrix that was applied. Its first row holds Bezout cofactors,
        and its second those of the least common left multiple.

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

    def eliminate_with_columns(self, c1: int, c2: int, row: int) -> Any:
        """
        Combine two columns, in place, so that ``row`` holds the GCLD of their entries and 0.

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
    ) -> tuple[Any, ...]:
        """
        Clear the entries on one side of a pivot by Euclid's algorithm, and return `(H, U, U^{-1})`.

        INPUT:

        - ``pivot`` -- a row and a column

        - ``direction`` -- ``"down"`` or ``"up"`` for row operations and `M = UH`; ``"left"`` or
          ``"right"`` for column operations and `M = HU`

        - ``permute`` -- if ``True``, bring an entry of least degree to the pivot and divide, until
          the others vanish; if ``False``, divide once, which lowers their degrees

        - ``monic`` -- whether to make the pivot monic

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
        grid, (r, c) = oriented(self._grid, row_wise), (r, c) if row_wise else (c, r)
        others = range(r + 1, grid.nrows) if direction in ("down", "right") else range(r - 1, -1, -1)
        return tuple(self._new(oriented(g, row_wise)) for g in purge_rows(grid, r, c, others, permute, monic))

    def linearization(self) -> Any:
        """
        Return the first companion pencil.

        It has the finite and infinite divisors and the left indices of this matrix. Its right
        indices are larger by the degree minus 1.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x^2 + i*x + j]]).linearization()
            Pencil A + x*B of size 2 x 2:
            [x + i     j]
            [   -1     x]
        """
        from .._pencils.linearization import companion_pencil

        return companion_pencil(self._grid, str(self._variable))

    def kronecker_structure(self) -> Any:
        """
        Return the rank, the minimal indices, and the finite and infinite divisors of this matrix.

        The infinite divisors are those at 0 of the reversal with respect to its degree.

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
        from .._pencils.linearization import polynomial_structure

        return polynomial_structure(self._grid, str(self._variable))
