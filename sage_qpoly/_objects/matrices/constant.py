"""Matrices over a quaternion algebra."""

from __future__ import annotations

from math import hypot
from typing import TYPE_CHECKING, cast

from sage.matrix.matrix_space import MatrixSpace
from sage.misc.lazy_import import lazy_import
from sage.rings.infinity import infinity
from sage.rings.real_arb import RBF, RealBallField
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR
from sage.structure.parent import Parent

from ..._algebra.coordinates import UNITS
from ..._algebra.elements import checked_axis
from ..._compat import optional_module
from ..._input.entries import read_entries
from ..._input.inference import describe_ring, with_quaternions
from ..._limits import as_integer
from ..._linear.engine.grid import Grid
from ..._linear.forms import solve
from ..._linear.similarity import conjugacy, jordan
from ..._linear.similarity.cyclic import characteristic_polynomial
from ..._linear.unitary import congruence, exponential, orthogonal, spectral
from ..._numbers.fields.inexact_field import InexactField
from ..._numbers.fields.scalars import requested
from ..._types import Graphics, Input, MatrixEntry, Number, Ring, SagePolynomial, Self, WithTransformation
from ..polynomials.matrix_hooks import MATRIX_CLASSES
from .base import GridMatrix, wrap
from .construction import grid_from_arguments, grid_of, ring_of_entries
from .inherited import sages_keywords
from .routes import Route

if TYPE_CHECKING:
    from ..._linear.unitary import doubles
else:
    lazy_import("sage_qpoly._linear.unitary", "doubles")


# Rounding an exact matrix costs its exponential as many bits as its norm has.
_MAX_NORM_FOR_DOUBLES = 2**10


class QuaternionMatrix(GridMatrix):
    """
    A constant matrix over a quaternion algebra, which may be a division algebra or split.

    Call it as ``QuaternionMatrix(algebra, rows)``, ``QuaternionMatrix(algebra, m, n, entries=0)`` or
    ``QuaternionMatrix(rows)``. The rows may also be given as a matrix of Sage, NumPy, SciPy or SymPy, or as
    text. Floats need ``rationalize``; see :doc:`input`. This is a Sage matrix, but ``matrix(M)`` and
    ``matrix(algebra, rows)`` return Sage's generic class; see :doc:`conventions`.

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
        if isinstance(algebra, Parent):
            domain, variable = describe_ring(algebra)
            if variable is not None:
                raise TypeError(f"{algebra} is a polynomial ring; use PolynomialMatrix")
            domain.require_quaternions("QuaternionMatrix")
            grid = grid_from_arguments(domain, None, args, entries, requested(rationalize))
        elif args or entries is not None:
            raise TypeError("give a quaternion algebra and the rows, or one matrix")
        else:
            rows = read_entries(algebra)
            domain = with_quaternions(ring_of_entries(rows, is_constant=True, rationalize=rationalize)[0])
            domain.require_quaternions("QuaternionMatrix")
            grid = grid_of(domain, None, rows, requested(rationalize))
        return cls._from_input(grid, None, kwds)

    _variable = None

    @staticmethod
    def _elements(ring: Ring, grid: Grid) -> list[MatrixEntry]:
        return [*grid.domain.constants(grid.entries())]

    def _square_grid(self, feature: str) -> Grid:
        self._require_square(feature)
        return self._grid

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

    def right_eigenvalues(self) -> list[Number]:
        """
        Return the complex `\\lambda` with `Mv = v\\lambda`, in ``QQbar`` and with multiplicity.

        Over a :term:`definite algebra` there are `n` of them. Each stands for its similarity class, and has
        an imaginary part of at least 0. Over any other algebra they are the `2n` eigenvalues of the
        :term:`matrix representation`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[j, 1], [0, 2]]).right_eigenvalues()
            [1*I, 2]
        """
        return jordan.matrix_eigenvalues(self._square_grid("right_eigenvalues"))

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

    # The methods that need lengths, and so a definite algebra

    def QR(self, ring: Ring | None = None, full: bool = True) -> tuple[Self, Self]:
        """
        Return `(Q, R)` with `A = QR`, `Q` unitary, and `R` upper triangular with a real diagonal `\\ge 0`.

        If ``full`` is false, `Q` has only as many columns as the rank of `A`. For an `m \\times n` matrix of
        floats it then has `\\min(m, n)` columns.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[3*i, 1], [4*j, k]])
            sage: Q, R = A.QR(); R
            [     5 -7/5*i]
            [     0    1/5]
            sage: Q*R == A and Q.is_unitary()
            True
        """
        route, size = Route(self, "QR", ring), min(self.dimensions())
        if (a := route.in_doubles(lambda a: doubles.has_clearly_full_rank(a[:, : 2 * size]))) is not None:
            Q, R = map(route.from_array, doubles.qr(a))
        else:
            Q, R = map(route.result, orthogonal.qr(route.exact, full or route.is_approximate))
        return (Q, R) if full or Q.ncols() <= size else (Q[:, :size], R[:size])

    def _spectrum_in_doubles(self, route: Route[Self], values: doubles.Reals) -> list[Number] | None:
        """With exact zeros; ``None`` if an exact matrix may have values that repeat or are lost."""
        if not route.is_approximate:
            values[(rank := self.rank()) :] = 0
            distinct = [*values[:rank], 0]
            if any(high - low < doubles.CLEAR_GAP * values[0] for high, low in zip(distinct, distinct[1:])):
                return None
        return route.numbers(values)

    def singular_values(self, ring: Ring | None = None) -> list[Number]:
        """
        Return the `\\min(m, n)` singular values of an `m \\times n` matrix, in descending order.

        If the entries are balls with a radius, the results enclose the singular values of every matrix within
        the balls.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[i, j], [0, k]]).singular_values()
            [1.618033988749895?, 0.618033988749895?]
            sage: QuaternionMatrix(H, [[1, i], [j, -k]]).singular_values(RDF)
            [2.0, 0.0]
        """
        route = Route(self, "singular_values", ring)
        a = route.in_doubles(lambda _: True)
        if a is not None and (values := self._spectrum_in_doubles(route, doubles.singular_values(a))):
            return values
        if not route.encloses_all():
            return list(map(route.number, spectral.singular_values(route.exact)))
        # By Weyl's inequality, no value moves further than the matrix does.
        balls, radius = RealBallField(route.field.ring.precision()), route.radius()
        centres = map(route.number, spectral.singular_values(route.centre))
        return [route.field.ring(balls(value).add_error(radius)) for value in centres]

    def SVD(self, ring: Ring | None = None) -> tuple[Self, Self, Self]:
        """
        Return `(U, S, V)` with `A = USV^*`, `U` and `V` unitary, and the :meth:`singular_values` in `S`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[i, j, 0], [0, k, 1]])
            sage: U, S, V = A.SVD(); S
            [1.732050807568878?                  0                  0]
            [                 0                  1                  0]
            sage: U*S*V.H == A and U.is_unitary() and V.is_unitary()
            True

        REFERENCES:

        [SLB2006]_ for the method in doubles.
        """
        route = Route(self, "SVD", ring)
        if (a := route.in_doubles(lambda _: True)) is not None:
            U, values, V = doubles.svd(a)
            # The vectors in doubles serve the exact values too.
            values[:] = self._spectrum_in_doubles(route, values) or self.singular_values(ring)
            S = doubles.diagonal(values, *self.dimensions())
            return route.from_array(U), route.from_array(S), route.from_array(V)
        left, exact, right = spectral.svd(route.exact)
        middle = orthogonal.real_diagonal(left.domain, exact, self.dimensions())
        return route.result(left), route.result(middle), route.result(right)

    def polar_decomposition(self, ring: Ring | None = None) -> tuple[Self, Self]:
        """
        Return `(P, U)` with `A = PU` and `P` positive semidefinite, the square root of `AA^*`.

        `U` has the shape of `A`, and orthonormal rows or columns. It is unique if `A` has full rank.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[2*i, j], [i, 2*j]]).polar_decomposition()
            (
            [2 1]  [i 0]
            [1 2], [0 j]
            )
        """
        route = Route(self, "polar_decomposition", ring)
        if (a := route.in_doubles(lambda a: doubles.has_clearly_full_rank(a))) is not None:
            P, U = map(route.from_array, doubles.polar(a))
        else:
            P, U = map(route.result, spectral.polar(route.exact))
        return P, U

    def schur(self, ring: Ring | None = None) -> tuple[Self, Self]:
        """
        Return `(Q, T)` with `A = QTQ^*`, `Q` unitary, and `T` upper triangular.

        The diagonal of `T` holds the :meth:`right_eigenvalues`. If `A` is normal, for example hermitian or
        unitary, `T` is diagonal and the columns of `Q` are eigenvectors.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[2, j], [-j, 2]])
            sage: Q, T = A.schur(); T
            [1 0]
            [0 3]
            sage: Q*T*Q.H == A
            True
        """
        route = Route(self, "schur", ring)
        self._require_square("schur")
        if (a := route.in_doubles(lambda _: spectral.count_classes(route.exact) == self.nrows())) is not None:
            unitary, triangular = doubles.schur(a, route.bits)
            if route.is_approximate or doubles.settle_zeros(triangular, self.nrows() - self.rank()):
                return route.from_array(unitary), route.from_array(triangular)
        matrix = route.exact
        if route.is_approximate:
            matrix = route.hermitian(matrix.star()) or matrix
        Q, T = map(route.result, spectral.schur(matrix))
        above = (T[r, c].reduced_norm() for c in range(T.ncols()) for r in range(c))
        if route.is_approximate and all(size <= route.negligible for size in above):
            T = T.new_matrix(entries={(n, n): q for n, q in enumerate(T.diagonal())})
        return Q, T

    def _positive_squares(self, route: Route[Self]) -> list[congruence.Square] | None:
        matrix = route.hermitian(route.exact.star()) if self.is_square() else None
        return None if matrix is None else congruence.positive_squares(matrix)

    def is_positive_definite(self) -> bool:
        """
        Return whether the matrix is hermitian, with `v^*Av > 0` for all `v \\ne 0`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: [QuaternionMatrix(H, [[c, j], [-j, 1]]).is_positive_definite() for c in (2, 1)]
            [True, False]
        """
        route = Route(self, "is_positive_definite", None)
        if self.is_square() and route.is_approximate and (a := route.in_doubles()) is not None:
            return doubles.is_hermitian(a, route.bits) and doubles.cholesky(a) is not None
        squares = self._positive_squares(route)
        return squares is not None and len(squares) == self.nrows()

    def is_positive_semidefinite(self) -> bool:
        """
        Return whether the matrix is hermitian, with `v^*Av \\ge 0` for all `v`.

        For floats this is decided up to rounding error; see :doc:`decompositions`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: [QuaternionMatrix(H, [[c, j], [-j, 1]]).is_positive_semidefinite() for c in (1, 0)]
            [True, False]
        """
        route = Route(self, "is_positive_semidefinite", None)
        if route.is_approximate and self.is_square() and self:
            return bool((self + route.field.ring(RR(route.negligible).sqrt())).is_positive_definite())
        return self._positive_squares(route) is not None

    def cholesky(self, ring: Ring | None = None) -> Self:
        """
        Return the lower triangular `L` with a positive diagonal and `A = LL^*`.

        As in Sage, `A` must be positive definite. :meth:`hermitian_factor` takes a semidefinite one too.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[4, 2*j], [-2*j, 10]]).cholesky()
            [ 2  0]
            [-j  3]
        """
        route = Route(self, "cholesky", ring)
        self._require_square("cholesky")
        if route.is_approximate and (a := route.in_doubles()) is not None:
            if not doubles.is_hermitian(a, route.bits):
                raise ValueError("the matrix is not Hermitian")
            if (L := doubles.cholesky(a)) is not None:
                return route.from_array(L)
        elif (matrix := route.hermitian(route.exact.star())) is None:
            raise ValueError("the matrix is not Hermitian")
        elif (squares := congruence.positive_squares(matrix)) is not None and len(squares) == matrix.nrows:
            return route.result(congruence.factor_of(matrix, squares).star())
        raise ValueError("the matrix is not positive definite")

    def hermitian_factor(self, axis: Input = None, ring: Ring | None = None, lower: bool = False) -> Self:
        """
        Return a `B` with as many rows as the rank, and ``A == B.conjugate_transpose(axis) * B``.

        For the nonstandard :func:`involution` with an ``axis``, every hermitian matrix has such a factor.
        Without an axis, the matrix must be positive semidefinite. `B` is upper triangular if the leading
        principal submatrices up to the rank are invertible. With ``lower``, the same holds with rows and
        columns counted from the lower right corner.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[2*j, 2*i], [-2*i, 4 + 2*j]])
            sage: B = A.hermitian_factor(axis=i); B
            [1 + j i + k]
            [    0     2]
            sage: B.conjugate_transpose(i) * B == A
            True
        """
        route = Route(self, "hermitian_factor", ring)
        self._require_square("hermitian_factor")
        if lower:
            return self[::-1, ::-1].hermitian_factor(axis, ring)[::-1, ::-1]
        unit = None if axis is None else route.take_in(checked_axis(axis))
        matrix = route.hermitian(congruence.adjoint(route.exact, unit))
        if matrix is None:
            raise ValueError("the matrix is not Hermitian" + f" for the axis {axis}" * (axis is not None))
        if unit is not None:
            return route.result(
                congruence.factor_of(matrix, list(congruence.squares(matrix, unit, route.negligible)), unit)
            )
        if (squares := congruence.positive_squares(matrix, route.negligible)) is None:
            raise ValueError(
                "the matrix is not positive semidefinite; one that is Hermitian for an axis need not be"
            )
        return route.result(congruence.factor_of(matrix, squares))

    @sages_keywords(algorithm=None)
    def pseudoinverse(self, ring: Ring | None = None) -> Self:
        """
        Return the Moore-Penrose inverse, by default over the same field.

        For an `m \\times n` matrix of floats of precision `p`, a singular value counts as 0 if it is below
        `2^{1 - p} \\max(m, n)` times the greatest one.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[1, i], [j, -k]]).pseudoinverse()
            [   1/4 -1/4*j]
            [-1/4*i  1/4*k]
        """
        ring = None if ring is self._grid.domain.field.ring else ring
        route = Route(self, "pseudoinverse", ring)
        if not route.is_approximate:
            inverse = orthogonal.pseudoinverse(route.exact)
            is_own = ring is None and route.domain.field.is_exact
            return self._new(inverse.over(route.domain)) if is_own else route.result(inverse)
        if (a := route.in_doubles()) is not None:
            return route.from_array(doubles.pseudoinverse(a, route.bits))
        U, values, V = spectral.compact_svd(route.exact)
        cutoff = max(self.dimensions()) * RR(2) ** (1 - route.bits)
        inverses = [~s if (s / values[0]).accurate_ball(8).real().mid() > cutoff else 0 * s for s in values]
        return route.result(V * orthogonal.real_diagonal(U.domain, inverses) * U.star())

    def exp(self, ring: Ring | None = RDF) -> Self:
        """
        Return the matrix exponential, in floats or in balls.

        The ring ``AA`` is possible only for a nilpotent matrix.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[j]]).exp()
            [0.5403023058681398 + 0.8414709848078965*j]
            sage: QuaternionMatrix(H, [[0, k/3], [0, 0]]).exp(AA)
            [    1 1/3*k]
            [    0     1]
        """
        route = Route(self, "exp", ring)
        self._require_square("exp")
        if route.encloses_all():
            return route.result(exponential.enclosed_exp(self._grid, cast(InexactField, route.field)))
        if (a := route.in_doubles(lambda a: doubles.frobenius(a) <= _MAX_NORM_FOR_DOUBLES)) is not None:
            return route.from_array(doubles.exp(a))
        if not isinstance(route.field, InexactField):
            return route.result(exponential.exact_exp(route.exact))
        return route.result(exponential.rounded_exp(route.exact, route.field))

    def norm(self, p: Input = 2) -> Number:
        """
        Return a matrix norm in ``RDF``, as Sage does.

        For ``p=2`` it is the greatest singular value, and for ``p="frob"`` it is the Frobenius norm. For
        ``p=1`` it is the greatest sum of the lengths of the entries in a column, and for ``p=Infinity`` the
        greatest such sum in a row.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[3*i, 4*j]]); A.norm(), A.norm(1), A.norm(Infinity)
            (5.0, 4.0, 7.0)
        """
        route = Route(self, "norm", RDF)
        route.refuse_radius()
        floats = route.rounded()
        if p == 2:
            return max(floats.singular_values(), default=RDF.zero())
        if p not in ("frob", 1, infinity):
            raise ValueError(f"p must be 2, 'frob', 1 or Infinity, not {p!r}")
        lines = floats.columns() if p == 1 else floats.rows()
        sizes = [[hypot(*(c * s for c, s in zip(q, route.scales))) for q in line] for line in lines]
        total = hypot(*(hypot(*line) for line in sizes)) if p == "frob" else max(map(sum, sizes), default=0)
        return route.finite(RDF(total))

    def plot_numerical_range(self, plot_points: int = 360, **options: Input) -> Graphics:
        """
        Return a picture of the complex numbers `v^*Av` with `v^*v = 1`, and of the eigenvalues.

        The whole numerical range consists of the similarity classes of these numbers. The part above the real
        axis is convex, and is drawn as the region within its tangents in ``plot_points`` directions. The
        other options go to Sage's graphics.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: QuaternionMatrix(H, [[2*i, 1], [0, 1 + 3*j]]).plot_numerical_range()
            Graphics object consisting of 5 graphics primitives
        """
        route = Route(self, "the numerical range", RDF)
        self._require_square("the numerical range")
        if not self.nrows():
            raise ValueError("a matrix without rows has no unit vectors, so its numerical range is empty")
        if as_integer(plot_points, "plot_points") < 2:
            raise ValueError("plot_points must be at least 2")
        drawing = optional_module(
            "sage_qpoly._linear.unitary.numerical_range", "scipy", "the numerical range"
        )
        return drawing.picture(Route(route.rounded(), route.feature, RDF).array(), int(plot_points), options)


def _agree(first: QuaternionMatrix, second: Input, tol: float) -> bool:
    if not tol:
        return bool(first == second)
    difference = (first - second).change_field(RBF)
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
