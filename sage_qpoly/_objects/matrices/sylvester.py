"""Sylvester's equation, for quaternions and for matrices."""

from functools import reduce
from itertools import chain

from ..._algebra.domain import is_algebra_element, is_sequence
from ..._algebra.domains import domain_over
from ..._algebra.elements import sylvester_solutions
from ..._input.conversion import to_poly
from ..._input.entries import Entries, is_matrix, read_entries
from ..._input.inference import float_fields, ring_of, with_quaternions
from ..._input.quaternions import is_foreign_quaternion, is_quaternion_array
from ..._limits import ShapeError, require_square
from ..._linear.similarity import sylvester
from ..._numbers.fields.conversion import common_field
from ..._numbers.fields.field import Field
from ..._numbers.fields.scalars import is_symbolic, requested
from ..._types import AlgebraElement, Input, SageMatrix
from . import floats
from .base import wrap
from .construction import grid_of, ring_of_entries, scalar_grid
from .exchange import grid_of_array


def _float_field(parts: list[Entries]) -> Field | None:
    """That in which the floats among the entries meet, if there are any."""
    # One of Sage's matrices tells by its zero, which its ring makes a float or not.
    values = (M.values if M.source is None else [M.source.base_ring().zero()] for M in parts)
    fields = set(float_fields(chain.from_iterable(values)))
    return reduce(common_field, fields) if fields else None


def _needs_reading(value: Input) -> bool:
    is_symbolic_quaternion = is_algebra_element(value) and is_symbolic(value[0])
    return isinstance(value, str) or is_foreign_quaternion(value) or is_symbolic_quaternion


def _of_quaternions(
    values: list[Input], field: Field | None, mode: bool | str
) -> tuple[AlgebraElement, list[AlgebraElement]]:
    if field is None and not any(map(_needs_reading, values)):
        return sylvester_solutions(*values)
    domain = with_quaternions(ring_of(values, is_constant=True)[0])
    if field is None or mode:
        return sylvester_solutions(*(domain.element(to_poly(domain, None, value, mode)) for value in values))
    domain.require_quaternions("solve_sylvester in floats")
    domain = domain_over(domain, common_field(domain.field, field))
    grids = (scalar_grid(domain, to_poly(domain, None, value), 1, 1) for value in values)
    return floats.solve_sylvester(*grids).constant(0, 0), []


def solve_sylvester(
    a: Input, b: Input, c: Input, rationalize: bool | str = False
) -> tuple[AlgebraElement, list[AlgebraElement]] | tuple[SageMatrix, list[SageMatrix]]:
    """
    Solve Sylvester's equation `az - zb = c`.

    The result is a pair of one solution and a basis, over the field, of the solutions for `c = 0`. Together
    they describe all solutions. If there is no solution, a ``ValueError`` is raised.

    The arguments are quaternions, or matrices over a quaternion algebra or a field. If some of them are
    matrices, a scalar stands for that multiple of the identity.

    If there are floats, the solution is found in floats. It must then be unique to their precision, so the
    basis is empty. With ``rationalize`` the floats are read as exact numbers instead; see :doc:`input`.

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
        sage: list(solve_sylvester(0.5*i, 2*j, 3)[0])  # abs tol 1e-14
        [0.0, 0.4, 1.6, 0.0]
        sage: solve_sylvester(0.5*i, 2*j, 3, rationalize=True)
        (2/5*i + 8/5*j, [])

    REFERENCES:

    [Jam1968]_ for matrices without common eigenvalues.
    """
    mode = requested(rationalize)
    a, b, c = (wrap(grid_of_array(v, None, mode), None) if is_quaternion_array(v) else v for v in (a, b, c))
    given = [read_entries(value) if is_matrix(value) else None for value in (a, b, c)]
    parts = [M or Entries(1, 1, [value]) for M, value in zip(given, (a, b, c))]
    field = _float_field(parts)
    if not any(given):
        return _of_quaternions([a, b, c], field, mode)
    if any(is_sequence(value) and not M for M, value in zip(given, (a, b, c))):
        raise TypeError("a flat list beside a matrix is ambiguous; write a column as [[p], [q], ...]")
    A, B, C = given
    for square in filter(None, (A, B)):
        require_square("solve_sylvester", *square.shape)
    sizes = C.shape if C else [M.nrows for M in (A or B, B or A) if M]
    m, n = A.nrows if A else sizes[0], B.nrows if B else sizes[1]
    if C and C.shape != (m, n):
        raise ShapeError(f"the right-hand side must be {m} x {n}, not {C.nrows} x {C.ncols}")
    domain, _ = ring_of_entries(*parts, is_constant=True, rationalize=mode)
    if field is not None and not mode:
        domain = domain_over(domain, common_field(domain.field, field))
    grids = (
        grid_of(domain, None, M, mode)
        if M
        else scalar_grid(domain, to_poly(domain, None, value, mode), *shape)
        for M, value, shape in zip(given, (a, b, c), [(m, m), (n, n), (m, n)])
    )
    if domain.field.is_float:
        return wrap(floats.solve_sylvester(*grids), None), []
    domain.field.require_exact("solve_sylvester")
    if (solutions := sylvester.solve(*grids)) is None:
        raise ValueError(
            "AX - XB = C has no solution: A and B share an eigenvalue, and C is outside the range"
        )
    return wrap(solutions[0], None), [wrap(Z, None) for Z in solutions[1]]
