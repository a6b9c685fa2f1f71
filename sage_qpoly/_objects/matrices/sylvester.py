"""Sylvester's equation, for quaternions and for matrices."""

from ..._algebra.domain import is_sequence
from ..._algebra.elements import sylvester_solutions
from ..._input.conversion import to_poly
from ..._input.entries import Entries, is_table, read_entries
from ..._input.inference import ring_of, with_quaternions
from ..._limits import ShapeError, require_square
from ..._linear.similarity import sylvester
from ..._types import AlgebraElement, Input, SageMatrix
from .base import wrap
from .construction import grid_of, ring_of_entries, scalar_grid


def _is_matrix(value: Input) -> bool:
    if isinstance(value, str):
        return "[" in value or "{" in value
    return is_table(value) or (is_sequence(value) and any(map(is_sequence, value)))


def solve_sylvester(
    a: Input, b: Input, c: Input
) -> tuple[AlgebraElement, list[AlgebraElement]] | tuple[SageMatrix, list[SageMatrix]]:
    """
    Solve Sylvester's equation `az - zb = c`.

    The result is a pair of one solution and a basis, over the field, of the solutions for `c = 0`. Together
    they describe all solutions. If there is no solution, a ``ValueError`` is raised.

    The arguments are quaternions, or matrices over a quaternion algebra or a field. If some of them are
    matrices, a scalar stands for that multiple of the identity.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H = Quaternions(); i, j, k = H.gens()
        sage: solve_sylvester(i, 2*j, 3)
        (i + 2*j, [])
        sage: solve_sylvester(i, i, 2*k)
        (j, [1, i])
        sage: X, basis = solve_sylvester([[i, 1], [0, 2]], [[j]], [[2 + j], [5]]); X.list()
        [0, 2 + j]
        sage: [Z.list() for Z in basis]
        [[1 - k, 0], [i + j, 0]]

    REFERENCES:

    [Jam1968]_ for matrices without common eigenvalues.
    """
    given = [read_entries(value) if _is_matrix(value) else None for value in (a, b, c)]
    if not any(given):
        if any(isinstance(value, str) for value in (a, b, c)):
            algebra = with_quaternions(ring_of([a, b, c], is_constant=True)[0])
            a, b, c = (algebra.element(to_poly(algebra, None, value)) for value in (a, b, c))
        return sylvester_solutions(a, b, c)
    if any(is_sequence(value) and not M for M, value in zip(given, (a, b, c))):
        raise TypeError("a flat list beside a matrix is ambiguous; write a column as [[p], [q], ...]")
    A, B, C = given
    for square in filter(None, (A, B)):
        require_square("solve_sylvester", *square.shape)
    sizes = C.shape if C else [M.nrows for M in (A or B, B or A) if M]
    m, n = A.nrows if A else sizes[0], B.nrows if B else sizes[1]
    if C and C.shape != (m, n):
        raise ShapeError(f"the right-hand side must be {m} x {n}, not {C.nrows} x {C.ncols}")
    parts = (M or Entries(1, 1, [value]) for M, value in zip(given, (a, b, c)))
    domain, _ = ring_of_entries(*parts, is_constant=True)
    domain.field.require_exact("solve_sylvester")
    grids = (
        grid_of(domain, None, M) if M else scalar_grid(domain, to_poly(domain, None, value), *shape)
        for M, value, shape in zip(given, (a, b, c), [(m, m), (n, n), (m, n)])
    )
    if (solutions := sylvester.solve(*grids)) is None:
        raise ValueError(
            "AX - XB = C has no solution: A and B share an eigenvalue, and C is outside the range"
        )
    return wrap(solutions[0], None), [wrap(Z, None) for Z in solutions[1]]
