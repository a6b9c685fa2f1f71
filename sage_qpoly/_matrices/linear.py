"""The linear algebra that polynomial and constant matrices share."""

from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.number_field.number_field import QuadraticField

from .._coefficients.domain import is_sequence
from .._engine.grid import Grid
from .._forms import echelon, solve
from .._input.entries import is_table
from .._limits import check_option
from .._polynomials.matrix_hooks import NO_DETERMINANT
from .arithmetic import as_vector
from .base import require_shape, wrap
from .operations import MatrixWithOperations


class MatrixWithLinearAlgebra(MatrixWithOperations):
    def is_zero(self) -> bool:
        """
        Return whether every entry is zero.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix(2, 3).is_zero()
            True
        """
        return not self

    def is_one(self) -> bool:
        """
        Return whether this is an identity matrix.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix(2, 2, 1).is_one()
            True
        """
        return self._grid == Grid.identity(self._grid.domain, self.nrows())

    def rank(self) -> Any:
        """
        Return the number of independent rows, which is also that of independent columns.

        Over a split algebra it is half the rank of the rational image.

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

    def determinant(self, *args: Any, **kwds: Any) -> Any:
        """
        Return the determinant over ``QQ['x']``. Over quaternions, point to :meth:`reduced_norm`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[1, i], [j, k]]).det()
            Traceback (most recent call last):
            ...
            NotImplementedError: quaternions do not commute, so there is no determinant; use reduced_norm()
        """
        if not self._grid.domain.is_rational:
            raise NotImplementedError(NO_DETERMINANT)
        return self.reduced_norm()

    det = determinant

    def reduced_norm(self) -> Any:
        """
        Return the determinant of the `2n \\times 2n` image, known for polynomials as Pdet.

        It is rational and multiplicative, and it vanishes exactly when the matrix is singular.
        Over ``QQ['x']`` it is the determinant.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [j, x]]).reduced_norm()
            x^4 + 1
        """
        self._require_square("the reduced norm")
        return self._rational(Grid(self._grid.domain.scalars, [[solve.reduced_norm(self._grid)]], 1))[0, 0]

    def inverse(self) -> Any:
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

    def _solve(self, target: Any, on_the_left: bool) -> Any:
        is_flat = is_sequence(target) and not is_table(target)
        is_vector = is_flat and not any(isinstance(e, list) for e in target)
        rows = [list(target)] if on_the_left and is_vector else [[e] for e in target] if is_vector else target
        M, B, variable = self._with(rows)
        if is_vector and not len(target) and not on_the_left:
            B = Grid(B.domain, [], 1)
        fits = M.ncols == B.ncols if on_the_left else M.nrows == B.nrows
        require_shape(fits, "solve a system of shape {} for a right-hand side of shape {}", M, B)
        solution = solve.solve_left(M, B) if on_the_left else solve.solve_right(M, B)
        if solution is None:
            raise ValueError(f"matrix equation has no {'polynomial ' if variable else ''}solutions")
        result = wrap(solution, variable)
        return as_vector(result) if is_vector else result

    def solve_left(self, B: Any, check: bool = True) -> Any:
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

    def solve_right(self, B: Any, check: bool = True) -> Any:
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

    def left_kernel_matrix(self, basis: str = "default") -> Any:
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

    def right_kernel_matrix(self, basis: str = "default") -> Any:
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

    def _rational(self, grid: Grid) -> Any:
        result = wrap(grid, self._variable)
        return result if self._variable is None else matrix(result)

    def real_matrix(self) -> Any:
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
        return self._rational(self._grid.real())

    def split_matrix(self) -> Any:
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
        return self._rational(self._grid.unsplit())

    def complex_matrix(self) -> Any:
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
        domain = self._grid.domain
        domain.require_quaternions("complex_matrix")
        a, b, _ = domain.table
        if not domain.has_rational_coordinates:
            root = domain.scalars.ring.algebraic_closure()(a).sqrt()
        else:
            root = a.sqrt() if a.is_square() else QuadraticField(a, "I" if a == -1 else "s").gen()
        w, x, y, z = (
            self._rational(
                Grid(
                    domain.scalars,
                    [[domain.components(f)[n] for f in row] for row in self._grid.rows],
                    self.ncols(),
                )
            )
            for n in range(4)
        )
        blocks = [[w + root * x, y + root * z], [b * (y - root * z), w - root * x]]
        m, n = self.dimensions()
        ring = blocks[0][0].base_ring()
        return matrix(ring, 2 * m, 2 * n, lambda r, c: blocks[r % 2][c % 2][r // 2, c // 2])


def _kernel(grid: Grid, basis: str) -> Grid:
    check_option("basis", basis, ("default", "computed", "echelon"))
    return echelon.kernel_basis(
        grid, echelon.hermite_shifts(grid.nrows) if basis == "echelon" or grid.degree() <= 0 else None
    )
