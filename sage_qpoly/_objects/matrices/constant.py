"""Matrices over a quaternion algebra."""

from __future__ import annotations

from importlib import import_module
from math import hypot
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.real_arb import RBF
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR
from sage.structure.parent import Parent

from ..._algebra.coordinates import UNITS
from ..._input.entries import read_entries
from ..._input.inference import describe_ring, with_quaternions
from ..._input.quaternions import is_quaternion_array
from ..._limits import as_tolerance
from ..._linear.engine.grid import Grid
from ..._linear.forms import solve
from ..._linear.similarity import conjugacy, jordan
from ..._linear.similarity.cyclic import characteristic_polynomial, hermitian_determinant, minimal_polynomial
from ..._numbers.fields.conversion import transfer
from ..._numbers.fields.scalars import requested
from ..._roots.zeros.left_eigenvalues import LeftEigenvalues
from ..._types import Input, MatrixEntry, Number, Ring, SagePolynomial, WithTransformation
from ..polynomials.matrix_hooks import MATRIX_CLASSES
from . import floats
from .base import GridMatrix, wrap
from .compaction import first_not_finite, is_array
from .construction import grid_from_arguments, grid_of, ring_of_entries
from .decompositions import Decompositions
from .exchange import array_of_grid, grid_of_array
from .routes import Route


def _inverse(matrix: Grid) -> Grid:
    return floats.inverse(matrix) if matrix.domain.field.is_float else solve.inverse(matrix)


def _solve_left(matrix: Grid, target: Grid) -> Grid | None:
    if matrix.domain.field.is_float and target.degree() <= 0:
        return floats.solve_right(matrix.star(), target.star()).star()
    return solve.solve_left(matrix, target)


class QuaternionMatrix(Decompositions):
    """
    A constant matrix over a quaternion algebra, which may be a division algebra or split.

    Call it as ``QuaternionMatrix(algebra, rows)``, ``QuaternionMatrix(algebra, m, n, entries=0)`` or
    ``QuaternionMatrix(rows)``. The rows may also be given as a matrix of Sage, NumPy, SciPy or SymPy, or as
    text. Floats need ``rationalize`` or an algebra over floats; see :doc:`input`. An array of shape
    ``(m, n, 4)`` holds the coordinates, and one of shape ``(m, n, 3)`` those of pure quaternions. If such an
    array has floats, the matrix is by default over ``RDF``; see :doc:`arrays`.

    This is a Sage matrix, but ``matrix(M)`` and ``matrix(algebra, rows)`` return Sage's generic class; see
    :doc:`conventions`.

    The decompositions, such as :meth:`QR` and :meth:`SVD`, need a :term:`definite algebra`. Each ``ring``
    argument says where the coordinates of the result lie, as in :meth:`QuaternionPolynomial.zeros`. See
    :doc:`decompositions` for how the results are computed, and how accurate they are.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H.<i,j,k> = Quaternions()
        sage: M = QuaternionMatrix(H, [[1, i], [j, k]])
        sage: j*M, M*j
        (
        [ j -k]  [ j  k]
        [-1  i], [-1 -i]
        )
    """

    def __new__(
        cls,
        algebra: Input,
        *args: Input,
        entries: Input = None,
        rationalize: bool | str = False,
        **kwds: Input,
    ) -> QuaternionMatrix:
        if isinstance(algebra, MatrixSpace):
            return super().__new__(cls, algebra)
        mode = requested(rationalize)
        if isinstance(algebra, Parent):
            domain, variable = describe_ring(algebra)
            if variable is not None:
                raise TypeError(f"{algebra} is a polynomial ring; use PolynomialMatrix")
            domain.require_quaternions("QuaternionMatrix")
            given = args if entries is None else (*args, entries)
            if len(given) in (1, 3) and is_quaternion_array(given[-1]):
                grid = grid_of_array(given[-1], domain, mode, given[:-1])
            else:
                grid = grid_from_arguments(domain, None, args, entries, mode)
        elif args or entries is not None:
            raise TypeError("give a quaternion algebra and the rows, or one matrix")
        elif is_quaternion_array(algebra):
            grid = grid_of_array(algebra, None, mode)
        else:
            rows = read_entries(algebra)
            domain = with_quaternions(ring_of_entries(rows, is_constant=True, rationalize=rationalize)[0])
            domain.require_quaternions("QuaternionMatrix")
            grid = grid_of(domain, None, rows, mode)
        return cls._from_input(grid, None, kwds)

    _variable = None
    _linear = GridMatrix._linear._replace(inverse=_inverse, solve_left=_solve_left)

    @staticmethod
    def _elements(ring: Ring, grid: Grid) -> list[MatrixEntry]:
        return [*grid.constants()]

    def _element(self, grid: Grid, r: int, c: int) -> MatrixEntry:
        return grid.constant(r, c)

    def _square_grid(self, feature: str) -> Grid:
        self._require_square(feature)
        return self._grid

    def _with(self, other: Input) -> tuple[Grid, Grid, str | None]:
        if is_quaternion_array(other):
            return self._grid, grid_of_array(other, self._grid.domain, None), None
        return super()._with(other)

    def numpy(self, dtype: Input = None, *args: Input, **kwds: Input) -> Any:
        """
        Return a new NumPy array. With a ``dtype`` of floats it has shape ``(m, n, 4)``, and the coordinates.

        They are rounded to doubles first. The ``dtype`` may also be that of numpy-quaternion. Without one,
        the array has shape ``(m, n)`` and holds Sage's quaternions.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[1 + i/2, 3*k]]).numpy(dtype=float).tolist()
            [[[1.0, 0.5, 0.0, 0.0], [0.0, 0.0, 0.0, 3.0]]]
        """
        kind = import_module("numpy").dtype(object if dtype is None else dtype)
        if kind.kind == "f" or kind.name == "quaternion":
            return array_of_grid(self._grid, kind)
        return super().numpy(dtype, *args, **kwds)

    def rank(self, algorithm: str | None = None, tol: float | None = None) -> Number:
        """
        Return the number of independent rows, which is also that of independent columns.

        Over a split algebra it is half the rank of the 2 x 2 matrix representation.

        With a ``tol`` it is the number of singular values above ``tol``, which is a numerical result. For an
        `m \\times n` matrix of floats of precision `p`, the default is `2^{1 - p} \\max(m, n)` times the
        greatest singular value. An exact matrix is rounded to 53 bits first.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[1, i], [j, -k]]).rank()
            1
            sage: A = QuaternionMatrix(H, [[1, i], [j, 10^-9 - k]]).change_field(RDF)
            sage: A.rank(), A.rank(tol=1e-6)
            (2, 1)
            sage: S = SplitQuaternions()
            sage: QuaternionMatrix(S, [[1 + S.gen(1)]]).rank()
            1/2
        """
        field, bound = self._grid.domain.field, None if tol is None else as_tolerance(tol)
        if field.is_float:
            return floats.rank(self._grid, bound)
        if bound is None or not field.is_exact:
            return super().rank()
        rounded = self.change_field(RDF)._grid
        return floats.rank(self.change_field(RR)._grid if first_not_finite(rounded) else rounded, bound)

    def is_invertible(self) -> bool:
        """Return whether the matrix is square and has an :meth:`inverse`."""
        if self.is_square() and self._grid.domain.field.is_float:
            return floats.is_invertible(self._grid)
        return super().is_invertible()

    is_unit = is_invertible
    rref = GridMatrix.echelon_form

    def rank_factorization(self) -> tuple[QuaternionMatrix, QuaternionMatrix]:
        """
        Return `(C, E)` with `M = CE`, where `E` consists of the nonzero rows of the echelon form.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[j, -k], [1, i]]).rank_factorization()
            (
            [j]
            [1], [1 i]
            )
        """
        columns, rows = solve.rank_factorization(self._grid)
        return self._new(columns), self._new(rows)

    def is_hermitian(self, axis: Input = None, tol: float = 0) -> bool:
        """
        Return whether the matrix equals its conjugate transpose, for the involution with this ``axis``.

        With a ``tol``, the Frobenius :meth:`norm` of the difference may be as large as ``tol``. In a split
        algebra `(a, b)` that norm is computed with `-|a|` and `-|b|` in place of `a` and `b`. For balls, the
        bound must hold for every matrix within them. The tests :meth:`is_skew_hermitian`, :meth:`is_unitary`
        and :meth:`is_normal` use ``axis`` and ``tol`` in the same way.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[1, i], [-i, 2]]).is_hermitian()
            True
        """
        return self.is_square() and _agree(self, self.conjugate_transpose(axis), tol)

    def is_skew_hermitian(self, axis: Input = None, tol: float = 0) -> bool:
        """
        Return whether the matrix equals minus its conjugate transpose.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[j]]).is_skew_hermitian()
            True
        """
        return self.is_square() and _agree(self, -self.conjugate_transpose(axis), tol)

    def is_unitary(self, axis: Input = None, tol: float = 0) -> bool:
        """
        Return whether the conjugate transpose is the inverse.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[3/5, 4/5*j], [4/5*j, 3/5]]).is_unitary()
            True
        """
        return self.is_square() and _agree(self * self.conjugate_transpose(axis), 1, tol)

    def is_normal(self, axis: Input = None, tol: float = 0) -> bool:
        """
        Return whether the matrix commutes with its conjugate transpose.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[i, 1], [0, i]]).is_normal()
            False
        """
        star = self.conjugate_transpose(axis)
        return self.is_square() and _agree(self * star, star * self, tol)

    def reduced_trace(self) -> Number:
        """
        Return the trace of the `2n \\times 2n` :term:`matrix representation`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[1 + i, j], [k, 2]]).reduced_trace()
            6
        """
        self._require_square("the reduced trace")
        return sum((2 * q[0] for q in self.diagonal()), self.base_ring().base_ring().zero())

    def reduced_charpoly(self, var: str = "x") -> SagePolynomial:
        """
        Return the characteristic polynomial of the `2n \\times 2n` :term:`matrix representation`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[0, i], [j, 0]]).reduced_charpoly()
            x^4 + 1
        """
        polynomial = characteristic_polynomial(self._square_grid("reduced_charpoly").unsplit())
        return self._grid.domain.field.exported_polynomial(polynomial, var)

    def minpoly(self, var: str = "x") -> SagePolynomial:
        """
        Return the monic polynomial over the field of least degree that vanishes at this matrix.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[i, 1], [0, j]])
            sage: p = A.minpoly(); p, p(A) == 0
            (x^4 + 2*x^2 + 1, True)
            sage: QuaternionMatrix(H, [[i, 1], [0, -i]]).minpoly("t")
            t^2 + 1
        """
        grid = self._square_grid("minpoly")
        grid.domain.field.require_exact("minpoly")
        return grid.domain.field.exported_polynomial(minimal_polynomial(grid.unsplit()), var)

    minimal_polynomial = minpoly

    def moore_determinant(self) -> Number:
        """
        Return Moore's determinant of a hermitian matrix, a square root of its :meth:`reduced_norm`.

        Over a :term:`definite algebra` it is the product of the eigenvalues. For a matrix of floats, which
        must be hermitian up to rounding, it is that of the exact values of its hermitian part, rounded.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[1, i + j], [-i - j, 1]])
            sage: A.moore_determinant(), A.reduced_norm()
            (-1, 1)
        """
        grid, field = self._square_grid("moore_determinant"), self._grid.domain.field
        if field.is_exact:
            hermitian = grid if grid == grid.star() else None
        else:
            route = Route(self, "moore_determinant", None)
            hermitian = route.hermitian(route.exact.star())
        if hermitian is None:
            raise ValueError(
                "the matrix is not Hermitian, so it has no Moore determinant; use reduced_norm()"
            )
        return field.exported(transfer(hermitian.domain.field, field, hermitian_determinant(hermitian)))

    def left_eigenvalues(self, ring: Ring | None = None) -> LeftEigenvalues:
        """
        Return the set of the `z` with `Av = zv` for some `v \\ne 0`, for a matrix with at most two rows.

        Unlike the :meth:`right_eigenvalues`, they do not form similarity classes, and similar matrices have
        different ones. They lie in the algebra over the reals, and ``ring`` says how they are written, as in
        :meth:`QuaternionPolynomial.zeros`. Over a :term:`definite algebra` a 2 x 2 matrix has one value, two,
        or a sphere of them. Over any other algebra they fill a hypersurface, for which only ``in`` is
        offered.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: values = QuaternionMatrix(H, [[0, i], [-i, 0]]).left_eigenvalues(); values
            Left eigenvalues: 1 sphere
              sphere with centre 0 and radius 1, orthogonal to i
            sage: [z in values for z in (1, j, 3/5 + 4/5*k, i)]
            [True, True, True, False]
        """
        grid = self._square_grid("left_eigenvalues")
        if grid.nrows > 2:
            raise NotImplementedError(
                "left eigenvalues are found only up to size 2, because beyond that they are not the zeros "
                "of a polynomial with its coefficients on one side; z is one if (A - z).is_invertible() is "
                "False"
            )
        return LeftEigenvalues(grid, ring)

    def right_eigenvalues(self) -> list[Number]:
        """
        Return the complex `\\lambda` with `Mv = v\\lambda`, in ``QQbar`` and with multiplicity.

        Over a :term:`definite algebra` there are `n` of them. Each stands for its similarity class, and has
        an imaginary part of at least 0. Over any other algebra they are the `2n` eigenvalues of the
        :term:`matrix representation`. They are sorted by their real parts, and then by their imaginary parts.
        Those of a matrix of floats are complex floats.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[j, 1], [0, 2]]); A.right_eigenvalues()
            [1*I, 2]
            sage: A.change_field(RDF).right_eigenvalues()  # abs tol 1e-14
            [1.0*I, 2.0]
        """
        grid = self._square_grid("right_eigenvalues")
        return floats.eigenvalues(grid) if grid.domain.field.is_float else jordan.matrix_eigenvalues(grid)

    def jordan_form(
        self, transformation: bool = False, subdivide: bool = True
    ) -> WithTransformation[QuaternionMatrix]:
        """
        Return the Jordan form `J`, or with ``transformation`` a pair `(J, P)` with `MP = PJ`.

        Over a :term:`definite algebra`, the coordinates lie in ``AA`` and the diagonal holds the
        :meth:`right_eigenvalues`. Over any other algebra the coordinates lie in ``QQbar``, where the algebra
        splits, and `J` is the matrix whose :term:`matrix representation` is in Jordan form. As in Sage, lines
        separate the blocks unless ``subdivide`` is false.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: M = QuaternionMatrix(H, [[j, j], [0, j]])
            sage: J, P = M.jordan_form(transformation=True); J
            [i 1]
            [0 i]
            sage: M*P == P*J
            True
        """
        J, P, cuts = jordan.jordan_form(self._square_grid("jordan_form"))
        form = self._new(J)
        if subdivide:
            form.subdivide(cuts, cuts)
        return (form, self._new(P)) if transformation else form

    def is_similar(
        self, other: Input, transformation: bool = False
    ) -> bool | tuple[bool, QuaternionMatrix | None]:
        """
        Return whether `M = T^{-1} N T` for some invertible `T`, where `N` is ``other``.

        With ``transformation``, return ``(True, T)`` or ``(False, None)``, as Sage does.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: M, N = QuaternionMatrix(H, [[i, 0], [0, j]]), QuaternionMatrix(H, [[0, -1], [1, 0]])
            sage: similar, T = M.is_similar(N, transformation=True)
            sage: similar, T*M == N*T
            (True, True)
        """
        first, second, variable = self._with(other)
        if variable is not None:
            raise TypeError("is_similar needs a constant matrix")
        self._require_square("is_similar")
        return _similarity(first, second, transformation)

    def is_consimilar(
        self, other: Input, transformation: bool = False
    ) -> bool | tuple[bool, QuaternionMatrix | None]:
        """
        Return whether `\\tilde P^{-1} M P = N` for some invertible `P`, where `N` is ``other``.

        Here `\\tilde P = j^{-1}Pj`, which is `-jPj` in Hamilton's quaternions. The condition means that `jM`
        is similar to `jN`. With ``transformation``, return ``(True, P)`` or ``(False, None)``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: M, N = QuaternionMatrix(H, [[1]]), QuaternionMatrix(H, [[k]])
            sage: consimilar, P = M.is_consimilar(N, transformation=True)
            sage: consimilar, ~(-j*P*j) * M * P == N, M.is_similar(N)
            (True, True, False)
        """
        first, second, variable = self._with(other)
        if variable is not None:
            raise TypeError("is_consimilar needs a constant matrix")
        self._require_square("is_consimilar")
        j = first.domain.constant(UNITS[2])
        return _similarity(second.map(j.__mul__), first.map(j.__mul__), transformation)


def _agree(first: QuaternionMatrix, second: Input, tol: float) -> bool:
    if not tol:
        return bool(first == second)
    difference = first - second
    if is_array(grid := difference._grid):
        return hypot(*grid.lengths().ravel().tolist()) <= float(tol)
    difference = difference.change_field(RBF)
    a, b = map(abs, difference.base_ring().invariants())
    squares = (w**2 + a * x**2 + b * y**2 + a * b * z**2 for w, x, y, z in difference.list())
    return bool(RBF.sum(squares).above_abs().sqrt() <= RBF(tol))


def _similarity(
    first: Grid, second: Grid, transformation: bool
) -> bool | tuple[bool, QuaternionMatrix | None]:
    if not transformation:
        return conjugacy.are_similar(first, second)
    T = conjugacy.conjugator(first, second)
    return (False, None) if T is None else (True, wrap(T, None))


MATRIX_CLASSES["constant"] = QuaternionMatrix
