"""Division of rows by a matrix in Popov form."""

from collections.abc import Sequence

from ..._kernels import RemainderJob
from .bounds import identity_bits
from .grid import Grid, complement
from .lifting import candidates

Pivots = Sequence[tuple[int, int]]


def divide(matrix: Grid, basis: Grid, pivots: Pivots, exact: bool = False) -> tuple[Grid, Grid] | None:
    """
    Return `(Q, R)` with `M = QH + R`, and `R` of lower degree than each pivot in its column.

    With ``exact``, return ``None`` as soon as `R` is known not to be zero.
    """
    units = [r for r, (_, degree) in enumerate(pivots) if not degree]
    if not units:
        return _divide_modulo_primes(matrix, basis, pivots, exact)
    # A pivot of degree 0 is alone in its column, so that column of M is a column of Q.
    unit_columns, rows = [pivots[r][0] for r in units], complement(units, basis.nrows)
    columns = complement(unit_columns, matrix.ncols)
    known, narrow = matrix.take_columns(unit_columns), basis.take_columns(columns)
    division = _divide_modulo_primes(
        matrix.take_columns(columns) - known * narrow.take_rows(units),
        narrow.take_rows(rows),
        [(columns.index(pivots[r][0]), pivots[r][1]) for r in rows],
        exact,
    )
    if division is None:
        return None
    quotient = known.augment(division[0]).spread_columns(units + rows, basis.nrows)
    return quotient, division[1].spread_columns(columns, matrix.ncols)


def _divide_modulo_primes(matrix: Grid, basis: Grid, pivots: Pivots, exact: bool) -> tuple[Grid, Grid] | None:
    domain, rank, width = matrix.domain, basis.nrows, matrix.ncols
    if not rank:
        return None if exact and matrix else (matrix.take_columns([]), matrix)
    job = RemainderJob(matrix.algebra, basis.rows + matrix.rows, pivots)
    extra = identity_bits(job, basis.stack(matrix))
    for found in candidates(job, "division", lambda _, height: height + extra, (True,) if exact else None):
        remainder, quotient = Grid(domain, found.rows, width + rank).split_columns(width)
        return quotient, remainder
    return None
