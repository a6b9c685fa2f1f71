"""The methods of a constant matrix that need lengths, and so a definite algebra."""

from __future__ import annotations

from itertools import groupby
from math import hypot
from operator import itemgetter
from typing import cast

from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.rings.real_arb import RealBallField
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR

from ..._algebra.elements import checked_axis
from ..._compat import optional_module
from ..._limits import as_integer, check_shape
from ..._linear.similarity import jordan
from ..._linear.unitary import congruence, exponential, orthogonal, spectral
from ..._numbers.fields.inexact_field import InexactField
from ..._types import Graphics, Input, MatrixEntry, Number, Ring, Self
from . import floats
from .base import GridMatrix
from .compaction import arrays
from .inherited import sages_keywords
from .routes import Route, doubles
from .vectors import VectorTuple

# Rounding an exact matrix costs its exponential as many bits as its norm has.
_MAX_NORM_FOR_DOUBLES = 2**10
_THIN_ADVICE = "; pass full=False for the thin factors"


class Decompositions(GridMatrix):
    """Each asks a ``Route`` whether to work exactly or in doubles."""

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
        check_shape(self.nrows(), self.nrows() if full else size, _THIN_ADVICE)
        if (a := route.in_doubles(lambda a: doubles.has_clearly_full_rank(a[:, : 2 * size]))) is not None:
            Q, R = map(route.from_array, doubles.qr(a, full), [0, route.shift])
        else:
            columns = self.nrows() if full else size if route.is_approximate else 0
            Q, R = map(route.result, orthogonal.qr(route.exact, columns))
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

    def SVD(self, ring: Ring | None = None, full: bool = True) -> tuple[Self, Self, Self]:
        """
        Return `(U, S, V)` with `A = USV^*`, `U` and `V` unitary, and the :meth:`singular_values` in `S`.

        If ``full`` is false, `S` is square. For an `m \\times n` matrix, `U` and `V` then have `\\min(m, n)`
        columns.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[i, j, 0], [0, k, 1]])
            sage: U, S, V = A.SVD(); S
            [1.732050807568878?                  0                  0]
            [                 0                  1                  0]
            sage: U*S*V.H == A and U.is_unitary() and V.is_unitary()
            True
            sage: [M.dimensions() for M in A.SVD(full=False)]
            [(2, 2), (2, 2), (3, 2)]

        REFERENCES:

        [SLB2006]_ for the method in doubles.
        """
        route, (m, n) = Route(self, "SVD", ring), self.dimensions()
        shape = (m, n) if full else (min(m, n), min(m, n))
        check_shape(max(shape), max(shape), _THIN_ADVICE)
        if (a := route.in_doubles(lambda _: True)) is not None:
            U, values, V = doubles.svd(a, full)
            # The vectors in doubles serve the exact values too.
            values[:] = self._spectrum_in_doubles(route, values) or self.singular_values(ring)
            S = doubles.diagonal(values, *shape)
            return route.from_array(U), route.from_array(S), route.from_array(V)
        left, exact, right = spectral.svd(route.exact, full)
        middle = orthogonal.real_diagonal(left.domain, exact, shape)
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
        check_shape(self.nrows(), self.nrows())
        if (a := route.in_doubles(lambda a: doubles.has_clearly_full_rank(a))) is not None:
            P, U = map(route.from_array, doubles.polar(a), [route.shift, 0])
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
                return route.from_array(unitary), route.from_array(triangular, route.shift)
        matrix = route.exact
        if route.is_approximate:
            matrix = route.hermitian(matrix.star()) or matrix
        Q, T = map(route.result, spectral.schur(matrix))
        above = (T[r, c].reduced_norm() for c in range(T.ncols()) for r in range(c))
        if route.is_approximate and all(size <= route.negligible for size in above):
            T = T.new_matrix(entries={(n, n): q for n, q in enumerate(T.diagonal())})
        return Q, T

    @sages_keywords(other=None)
    def eigenmatrix_right(self, ring: Ring | None = None) -> tuple[Self, Self]:
        """
        Return `(D, P)` with `AP = PD`, where `D` is diagonal and holds the :meth:`right_eigenvalues`.

        The columns of `P` are eigenvectors. If there are too few of them, the other columns are zero, as in
        Sage. In doubles every column has length 1 instead, and some are then nearly dependent.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[j, 1], [0, 2]])
            sage: D, P = A.eigenmatrix_right(); D
            [i 0]
            [0 2]
            sage: A*P == P*D
            True
        """
        route = Route(self, "eigenmatrix_right", ring)
        self._require_square("eigenmatrix_right")
        a = route.in_doubles(
            lambda a: doubles.has_clearly_full_rank(a) and spectral.count_classes(route.exact) == len(a)
        )
        if a is not None:
            D, P = map(route.from_array, floats.eigen.eigenvectors(a, route.bits), [route.shift, 0])
        else:
            D, P = map(route.result, jordan.eigenvectors(route.exact))
        return D, P

    @sages_keywords(other=None, extend=None)
    def eigenvectors_right(
        self, ring: Ring | None = None
    ) -> list[tuple[MatrixEntry, list[VectorTuple], Integer]]:
        """
        Return each eigenvalue `\\lambda`, as a quaternion, with vectors `v` and with its multiplicity.

        The vectors have `Av = v\\lambda`, and are the nonzero columns of :meth:`eigenmatrix_right`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: A = QuaternionMatrix(H, [[i, 1], [0, i]])
            sage: [(value, vectors, multiplicity)] = A.eigenvectors_right()
            sage: value, multiplicity, [A*v == v*value for v in vectors]
            (i, 2, [True])
        """
        D, P = self.eigenmatrix_right(ring)
        classes = groupby(zip(D.diagonal(), map(VectorTuple, P.columns())), key=itemgetter(0))
        found = ((value, [v for _, v in pairs]) for value, pairs in classes)
        return [(value, list(filter(None, vectors)), Integer(len(vectors))) for value, vectors in found]

    right_eigenmatrix, right_eigenvectors = eigenmatrix_right, eigenvectors_right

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
                return route.from_array(L, route.shift // 2)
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
            return route.from_array(doubles.least_squares(a, None, route.bits), -route.shift)
        return route.result(floats.exact_pseudoinverse(route))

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
        a = route.in_doubles(lambda a: doubles.frobenius(a) <= _MAX_NORM_FOR_DOUBLES)
        if a is not None and not route.shift:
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
        rounded = route.rounded()
        if p == 2:
            return max(rounded.singular_values(), default=RDF.zero())
        if p not in ("frob", 1, infinity):
            raise ValueError(f"p must be 2, 'frob', 1 or Infinity, not {p!r}")
        lengths = arrays.ArrayGrid.of(rounded._grid).lengths()
        lines = (lengths.T if p == 1 else lengths).tolist()
        total = hypot(*(hypot(*line) for line in lines)) if p == "frob" else max(map(sum, lines), default=0)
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
