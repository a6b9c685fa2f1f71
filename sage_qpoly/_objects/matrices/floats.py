"""
Linear algebra for constant grids of floats, on the two routes of the decompositions.

The routes need a definite algebra. A matrix over any other, or over the field, is real: it is its own
matrix representation, and they take that as a matrix over Hamilton's quaternions.
"""

from collections.abc import Iterable
from itertools import starmap
from random import Random
from typing import TYPE_CHECKING

from sage.misc.lazy_import import lazy_import
from sage.rings.integer_ring import ZZ
from sage.rings.real_mpfr import RR, RealField

from ..._algebra.arithmetic.division import norm
from ..._algebra.domain import Domain
from ..._algebra.domains import domain_of
from ..._algebra.named import Quaternions
from ..._linear.engine.grid import Grid
from ..._linear.forms import solve
from ..._linear.similarity import jordan, sylvester
from ..._linear.unitary import orthogonal, spectral
from ..._types import Number
from .base import GridMatrix, wrap
from .compaction import compact, require_finite
from .routes import Route, doubles

if TYPE_CHECKING:
    from ..._linear.floating import eigen, systems
else:
    lazy_import("sage_qpoly._linear.floating", ["eigen", "systems"])


class SingularError(ZeroDivisionError, ValueError):
    """An inverse raises the first of these, and an equation without a solution the second."""


def _route(grid: Grid, feature: str) -> Route[GridMatrix]:
    if not grid.domain.is_definite:
        # The route would name a place in the representation.
        require_finite(grid, feature)
        grid = compact(grid).unsplit().over(domain_of(Quaternions(grid.domain.field.ring)))
    return Route(wrap(grid, None), feature, None)


def _restored(result: GridMatrix, domain: Domain) -> Grid:
    return result._grid if domain.is_definite else result._grid.components()[0].resplit(domain)


def _singular(route: Route[GridMatrix], subject: str, advice: str) -> SingularError:
    return SingularError(f"{subject} to the precision of its floats, {route.bits} bits; {advice}")


def _lengths(grid: Grid) -> list[Number]:
    return [RR(grid.domain.scalars.real_number(norm(grid.domain, f))).sqrt() for f in grid.entries()]


def _exact_inverse(route: Route[GridMatrix]) -> Grid | None:
    """``None`` if rounding the entries could have made the determinant 0, to first order."""
    try:
        inverse = solve.inverse(route.exact)
    except ZeroDivisionError:
        return None
    condition = RR.sum(p * q for p, q in zip(_lengths(route.exact), _lengths(inverse.transpose())))
    return inverse if condition < 2 ** (route.bits - 3) else None


def _relative_cutoff(route: Route[GridMatrix]) -> Number:
    """Rounding may have caused a singular value that is at most this part of the greatest."""
    return max(route.matrix.dimensions()) * RR(2) ** (1 - route.bits)


def exact_pseudoinverse(route: Route[GridMatrix]) -> Grid:
    """That of the exact values of floats, without the singular values that rounding may have caused."""
    U, values, V = spectral.compact_svd(route.exact)
    cutoff = _relative_cutoff(route)
    inverses = [~s if (s / values[0]).accurate_ball(8).real().mid() > cutoff else 0 * s for s in values]
    return V * orthogonal.real_diagonal(U.domain, inverses) * U.star()


def solve_right(matrix: Grid, target: Grid, feature: str = "solving") -> Grid:
    """The solution for a square matrix. For another, the shortest of the solutions in least squares."""
    if matrix.nrows and not target.ncols:
        # Whether the matrix is singular must be decided all the same.
        column = compact(Grid.zero(target.domain, target.nrows, 1))
        return solve_right(matrix, column, feature).take(range(matrix.ncols), [])
    route, right = _route(matrix, feature), _route(target, feature)
    is_square, a, b = matrix.nrows == matrix.ncols, route.in_doubles(), right.in_doubles()
    if a is not None and b is not None:
        X = (systems.solve if is_square else doubles.least_squares)(a, b, route.bits)
        solution = None if X is None else route.from_array(X, right.shift - route.shift)
    else:
        inverse = _exact_inverse(route) if is_square else exact_pseudoinverse(route)
        solution = None if inverse is None else route.result(inverse * right.exact.over(inverse.domain))
    if solution is None:
        advice = "use pseudoinverse() for least squares" * matrix.domain.is_definite
        advice = advice or "change_field(QQ, rationalize=True) makes it exact"
        raise _singular(route, "the matrix is singular", advice)
    return _restored(solution, matrix.domain)


def inverse(matrix: Grid) -> Grid:
    return solve_right(matrix, matrix.with_diagonal(matrix.domain.one), "the inverse")


def is_invertible(matrix: Grid) -> bool:
    """Of a square matrix, even if its inverse would overflow."""
    try:
        solve_right(matrix, Grid.zero(matrix.domain, matrix.nrows, 0), "is_invertible")
    except SingularError:
        return False
    return True


def rank(matrix: Grid, tol: Number | None) -> Number:
    route = _route(matrix, "the rank")
    if (a := route.in_doubles()) is not None:
        values = [RR(value) * RR(2) ** route.shift for value in doubles.singular_values(a).tolist()]
    else:
        values = route.matrix.singular_values(RealField(max(route.bits, 54))) if matrix else []
    if tol is None and values:
        tol = _relative_cutoff(route) * values[0]
    count = ZZ(sum(value > tol for value in values))
    return count if matrix.domain.is_definite else count / 2 if count % 2 else count // 2


def eigenvalues(matrix: Grid) -> list[Number]:
    route, is_definite = _route(matrix, "right_eigenvalues"), matrix.domain.is_definite
    if (a := route.in_doubles()) is not None:
        values = (eigen.eigenvalues if is_definite else eigen.real_matrix_eigenvalues)(a, route.bits)
        parts: Iterable[tuple[Number, Number]] = zip(route.numbers(values.real), route.numbers(values.imag))
    else:
        exact = jordan.matrix_eigenvalues(route.exact if is_definite else route.exact.components()[0])
        rounded = map(route.field.ring.complex_field(), exact)
        parts = ((route.finite(z.real()), route.finite(z.imag())) for z in rounded)
    return list(starmap(route.field.ring.complex_field(), parts))


def _exact_sylvester(routes: list[Route[GridMatrix]]) -> Grid | None:
    """``None`` also if a solution is so large that only a nearly singular equation can have it."""
    (A, B, C), random = (route.exact for route in routes), Random(0)
    # The given right side may happen to hide that, as 0 does.
    probe = C.map(lambda _: C.domain.from_integers([random.randint(-99, 99) for _ in range(4)]))
    for side in probe, C:
        solutions = sylvester.solve(A, B, side)
        if solutions is None or solutions[1]:
            return None
        X = solutions[0]
        a, b, c, x = (RR.sum(size**2 for size in _lengths(M)).sqrt() for M in (A, B, side, X))
        if (a + b) * x > c * 2 ** (routes[0].bits - 5):
            return None
    return X


def solve_sylvester(A: Grid, B: Grid, C: Grid) -> Grid:
    routes = [_route(M, "solve_sylvester") for M in (A, B, C)]
    route = routes[0]
    if not min(C.shape):
        return C
    if all(each.in_doubles() is not None for each in routes):
        # It needs the three in the same units, and scales them itself.
        X = systems.sylvester(route.array(), routes[1].array(), routes[2].array(), route.bits)
        solution = None if X is None else route.from_array(X)
    else:
        exact = _exact_sylvester(routes)
        solution = None if exact is None else route.result(exact)
    if solution is None:
        advice = "with rationalize=True it is solved exactly"
        raise _singular(
            route, "AX - XB = C has no unique solution, because A and B share an eigenvalue", advice
        )
    return _restored(solution, A.domain)
