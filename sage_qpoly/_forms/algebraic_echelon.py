"""Gauss-Jordan elimination for constant matrices with algebraic coordinates, which no prime reduces."""

from collections.abc import Sequence
from math import prod
from typing import Any

from .._engine.grid import Grid
from .._engine.popov import Form


def _eliminate(rows: list[list[Any]], columns: Sequence[int], zero: Any, one: Any) -> list[tuple[int, Any]]:
    """Reduce ``rows`` in place, and return each pivot's column and its factor in the determinant."""
    pivots: list[tuple[int, Any]] = []
    for column in columns:
        done = len(pivots)
        # Proving an entry nonzero is cheap and proving it zero is not, so try the evident ones first.
        unused = sorted(range(done, len(rows)), key=lambda r: not rows[r][column].is_evidently_nonzero())
        chosen = next((r for r in unused if rows[r][column]), None)
        if chosen is None:
            for row in rows[done:]:
                row[column] = zero
            continue
        rows[done], rows[chosen] = rows[chosen], rows[done]
        pivots.append((column, rows[done][column] if chosen == done else -rows[done][column]))
        inverse = ~rows[done][column]
        rows[done] = [one if c == column else inverse * entry for c, entry in enumerate(rows[done])]
        for r, row in enumerate(rows):
            if r != done:
                pairs = enumerate(zip(row, rows[done]))
                rows[r] = [zero if c == column else entry - row[column] * own for c, (entry, own) in pairs]
    return pivots


def _pivots(matrix: Grid) -> list[tuple[int, Any]]:
    domain = matrix.domain
    return _eliminate([list(row) for row in matrix.rows], range(matrix.ncols), domain.zero, domain.one)


def algebraic_rank(matrix: Grid) -> int:
    return len(_pivots(matrix))


def algebraic_norm(matrix: Grid) -> Any:
    pivots, scalars = _pivots(matrix), matrix.domain.scalars
    if len(pivots) < matrix.nrows:
        return scalars.zero
    return prod((scalars.from_coordinates([pivot.norm()]) for _, pivot in pivots), start=scalars.one)


def algebraic_echelon_form(matrix: Grid, shifts: Sequence[int], cofactors: bool, kernel: bool) -> Form:
    domain, (m, n) = matrix.domain, matrix.shape
    rows = matrix.augment(Grid.identity(domain, m)).rows
    pivots = _eliminate(rows, sorted(range(n), key=lambda c: -shifts[c]), domain.zero, domain.one)
    form, transformation = Grid(domain, rows, n + m).split_columns(n)
    return Form(
        form.take_rows(range(len(pivots))),
        [(column, 0) for column, _ in pivots],
        transformation.take_rows(range(m if kernel else len(pivots))),
    )


def algebraic_kernel(matrix: Grid, shifts: Sequence[int]) -> Grid:
    basis, _, U = algebraic_echelon_form(matrix, range(matrix.ncols, 0, -1), True, True)
    return U.take_rows(range(basis.nrows, matrix.nrows))
