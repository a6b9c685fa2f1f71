"""Each operation on a matrix without zero divisors, by the best engine for the field of its entries."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..._algebra.word_domain import WordDomain
from ..._kernels import Poly
from . import determinant, finite, generic, popov, remainder, restriction
from .grid import Grid
from .popov import Form
from .remainder import Pivots

# From this many rows or columns on, it pays to look for a few that can stand for all.
LONG_SIDE = 200


def is_very_long(side: int, other: int) -> bool:
    return side >= max(LONG_SIDE, 4 * other)


class _Engine(NamedTuple):
    form: Callable[[Grid, Sequence[int], bool, bool], Form]
    kernel_basis: Callable[[Grid, Sequence[int]], Grid]
    rank: Callable[[Grid], int]
    independent_columns: Callable[[Grid, int], list[int]]
    divide: Callable[[Grid, Grid, Pivots, bool], tuple[Grid, Grid] | None] = generic.divide
    reduced_norm: Callable[[Grid], Poly] = generic.reduced_norm


_MODULAR = _Engine(
    popov.popov_form,
    popov.kernel_basis,
    popov.rank,
    popov.independent_columns,
    remainder.divide,
    determinant.reduced_norm,
)
_FINITE = _Engine(
    finite.popov_form,
    finite.kernel_basis,
    finite.rank,
    finite.independent_columns,
    finite.divide,
    finite.reduced_norm,
)
_RESTRICTED = _Engine(
    restriction.popov_form,
    restriction.kernel_basis,
    restriction.rank,
    restriction.independent_columns,
    restriction.divide,
)
_GENERIC = _Engine(generic.popov_form, generic.kernel_basis, generic.rank, generic.independent_columns)


def _engine_for(matrix: Grid) -> tuple[_Engine, Grid]:
    """The engine, and the matrix over the field in which it is to work."""
    if matrix.domain.field.is_rational:
        return _MODULAR, matrix
    if isinstance(matrix.domain, WordDomain):
        return _FINITE, matrix
    matrix.domain.field.require_exact("deciding a rank")
    small = matrix.over_smallest_field()
    field = small.domain.field
    if field.is_rational:
        return _MODULAR, small
    return _RESTRICTED if restriction.suits(field) else _GENERIC, small


def field_form(matrix: Grid, shifts: Sequence[int], cofactors: bool = False, kernel: bool = False) -> Form:
    """The form; with ``cofactors`` the rows that produce it; with ``kernel`` those that give zero too."""
    if cofactors and not kernel and len(rows := _generating_rows(matrix)) < matrix.nrows:
        form = _form(matrix.take_rows(rows), shifts, True, False)
        return form._replace(transformation=form.transformation.spread_columns(rows, matrix.nrows))
    return _form(matrix, shifts, cofactors, kernel)


def _generating_rows(matrix: Grid) -> Sequence[int]:
    """Few rows of a very tall matrix that span all. With all of them, cofactors need a huge square."""
    if not is_very_long(matrix.nrows, matrix.ncols):
        return range(matrix.nrows)
    sizes = [max(((f.degree, f.height) for f in row), default=(0, 0)) for row in matrix.rows]
    rows: list[int] = []
    rest = matrix
    # Each round enlarges the span. The simplest rows go first, and enough of them for constant cofactors.
    while outside := sorted((r for r, row in enumerate(rest.rows) if any(row)), key=sizes.__getitem__):
        rows += outside[: matrix.ncols * (sizes[outside[0]][0] + 2)]
        if 4 * len(rows) > matrix.nrows:
            return range(matrix.nrows)
        basis, pivots, _ = _form(matrix.take_rows(rows), [0] * matrix.ncols, False, False)
        division = field_division(matrix, basis, pivots, False)
        assert division is not None
        rest = division[1]
    return sorted(rows)


def _form(matrix: Grid, shifts: Sequence[int], cofactors: bool, kernel: bool) -> Form:
    engine, small = _engine_for(matrix)
    basis, pivots, U = form = engine.form(small, shifts, cofactors, kernel)
    return form if small is matrix else Form(basis.over(matrix.domain), pivots, U.over(matrix.domain))


def field_kernel(matrix: Grid, shifts: Sequence[int]) -> Grid:
    """The Popov basis of the left kernel, with one shift for each row."""
    engine, small = _engine_for(matrix)
    return engine.kernel_basis(small, shifts).over(matrix.domain)


def likely_kernel_image(matrix: Grid, images: Grid, attempt: int) -> Grid:
    """The Popov basis of the left kernel times ``images``, in all but finitely many attempts."""
    if matrix.domain.field.is_rational and matrix.nrows:
        return popov.likely_kernel_image(matrix, images, attempt)
    return field_form(field_kernel(matrix, [0] * matrix.nrows) * images, [0] * images.ncols).basis


def field_rank(matrix: Grid) -> int:
    engine, small = _engine_for(matrix)
    return engine.rank(small)


def independent_columns(matrix: Grid, attempt: int) -> list[int]:
    """Of a constant matrix. They are the first such columns in all but finitely many attempts."""
    engine, small = _engine_for(matrix)
    return engine.independent_columns(small, attempt)


def field_division(matrix: Grid, basis: Grid, pivots: Pivots, exact: bool) -> tuple[Grid, Grid] | None:
    """The quotient and the remainder by a Popov form; with ``exact``, ``None`` unless that is zero."""
    engine, small = _engine_for(matrix.stack(basis))
    rows = small.take_rows(range(matrix.nrows)), small.take_rows(range(matrix.nrows, small.nrows))
    division = engine.divide(*rows, pivots, exact)
    return division and (division[0].over(matrix.domain), division[1].over(matrix.domain))


def field_norm(matrix: Grid) -> Poly:
    """The reduced norm of a square matrix, as an entry over the scalars."""
    engine, small = _engine_for(matrix)
    value = engine.reduced_norm(small)
    return value if small is matrix else matrix.domain.scalars.adopt(small.domain.scalars, value)
