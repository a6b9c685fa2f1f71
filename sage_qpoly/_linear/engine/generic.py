"""
Forms over any exact field, by Mulders and Storjohann with monic pivots. No prime is involved.

A finite field comes here only if it has over 10^10 elements, which is more than any degree needs for points.

REFERENCES:

See [Sage]_ for the algorithm of Mulders and Storjohann.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from sage.rings.rational_field import QQ

from ..._algebra.arithmetic.division import inverse, leading_coefficient, monic, norm, quotient
from ..._algebra.arithmetic.powers import substitute
from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._progress import report
from .elimination import eliminate, is_odd, minor
from .grid import Grid, complement
from .popov import STEEP, Form
from .remainder import Pivots
from .sparse import Sparse, from_grid

Row = list[Any]
# Above this many times the size, a degree makes elimination faster than interpolation.
_ELIMINATED_DEGREE = 4


def _leading_column(row: Row, shifts: Sequence[int]) -> int | None:
    """Only an entry that appears to lead is asked for its true degree."""
    while candidates := [(len(f.terms) + shifts[c], c) for c, f in enumerate(row) if f.terms]:
        weight, column = max(candidates)
        if row[column].degree + 1 + shifts[column] == weight:
            return column
    return None


def _monic_row(domain: Domain, row: Row, column: int) -> Row:
    unit = inverse(domain, leading_coefficient(row[column]))
    return [monic(domain, f) if c == column else unit * f for c, f in enumerate(row)]


def _cancelled(row: Row, owner: Row, column: int) -> Row:
    """Minus the multiple of a row with a monic pivot that removes the leading term in that column."""
    degree = row[column].degree
    factor = -leading_coefficient(row[column]).shift(degree - owner[column].degree)
    result = [f + factor * g for f, g in zip(row, owner)]
    result[column] = result[column].slice(0, degree)
    return result


def _reduced(row: Row, owners: dict[int, Row], shifts: Sequence[int]) -> Row:
    """Of lower degree than each of these pivots in its column. The greatest term goes first."""
    while excess := [(row[c].degree + shifts[c], c) for c in owners if row[c].degree >= owners[c][c].degree]:
        column = max(excess)[1]
        row = _cancelled(row, owners[column], column)
    return row


def _weak_popov(domain: Domain, rows: list[Row], shifts: Sequence[int]) -> dict[int, Row]:
    """The nonzero rows by their pivots."""
    owners: dict[int, Row] = {}
    for done, row in enumerate(rows):
        report("form", f"{done} of {len(rows)} rows")
        while (c := _leading_column(row, shifts)) in owners:
            if row[c].degree < owners[c][c].degree:
                row, owners[c] = owners[c], _monic_row(domain, row, c)
            row = _cancelled(row, owners[c], c)
        if c is not None:
            owners[c] = _monic_row(domain, row, c)
    return owners


def _normalized(owners: dict[int, Row], shifts: Sequence[int]) -> list[Row]:
    for c in sorted(owners, key=lambda c: (owners[c][c].degree + shifts[c], c)):
        owners[c] = _reduced(owners.pop(c), owners, shifts)
    return [owners[c] for c in sorted(owners)]


def _with_identity(
    matrix: Grid, shifts: Sequence[int], carried: Sequence[int]
) -> tuple[dict[int, Row], list[int]]:
    gap = STEEP + max(carried, default=0) - min(shifts, default=0)
    weights = [*(shift + gap for shift in shifts), *carried]
    rows = matrix.augment(Grid.identity(matrix.domain, matrix.nrows)).rows
    return _weak_popov(matrix.domain, rows, weights), weights


def popov_form(matrix: Grid, shifts: Sequence[int], cofactors: bool, kernel: bool) -> Form:
    domain, (m, n) = matrix.domain, matrix.shape
    owners, weights = (
        _with_identity(matrix, shifts, [0] * m)
        if cofactors
        else (_weak_popov(domain, matrix.rows, shifts), shifts)
    )
    rows = _normalized(owners, weights)
    pivots = [(c, owners[c][c].degree) for c in sorted(owners) if c < n]
    form, U = Grid(domain, rows if kernel else rows[: len(pivots)], n + m).split_columns(n)
    return Form(form.take_rows(range(len(pivots))), pivots, U if cofactors else Grid(domain, [], m))


def kernel_basis(matrix: Grid, shifts: Sequence[int]) -> Grid:
    m, n = matrix.shape
    owners, weights = _with_identity(matrix, [0] * n, shifts)
    rows = _normalized({c: row for c, row in owners.items() if c >= n}, weights)
    return Grid(matrix.domain, rows, n + m).split_columns(n)[1]


def _value(matrix: Grid, point: int) -> Sparse[Poly]:
    z = matrix.domain.scalar(matrix.domain.field.point(point))
    return from_grid(matrix.map(lambda f: substitute(matrix.domain, f, z)))


def rank(matrix: Grid) -> int:
    """A minor that is not zero has no more central roots than its degree."""
    found = point = 0
    while found < min(matrix.shape) and point <= (found + 1) * max(matrix.degree(), 0):
        found, point = max(found, len(eliminate(matrix.domain, _value(matrix, point)))), point + 1
    return found


def independent_columns(matrix: Grid, attempt: int) -> list[int]:
    return sorted(_weak_popov(matrix.domain, matrix.rows, range(matrix.ncols, 0, -1)))


def divide(matrix: Grid, basis: Grid, pivots: Pivots, exact: bool = False) -> tuple[Grid, Grid] | None:
    """Reduce `[M | 0]` by `[H | -I]`. The order of the steps does not matter."""
    domain, n = matrix.domain, matrix.ncols
    owners = {c: row for (c, _), row in zip(pivots, basis.augment(-Grid.identity(domain, basis.nrows)).rows)}
    excess = [-owners[c][c].degree if c in owners else 0 for c in range(n)]
    rows = [_reduced(row + [domain.zero] * basis.nrows, owners, excess) for row in matrix.rows]
    remainder, quotient = Grid(domain, rows, n + basis.nrows).split_columns(n)
    return None if exact and remainder else (quotient, remainder)


def _constant_norm(domain: Domain, matrix: Sparse[Poly]) -> Poly:
    pivots = eliminate(domain, matrix)
    if len(pivots) < matrix.nrows:
        return domain.scalars.zero
    return -minor(domain, pivots) if is_odd(domain, pivots) else minor(domain, pivots)


def _interpolated_norm(matrix: Grid) -> Poly:
    """By Newton's divided differences at 0, 1, 2, ..., which in a finite field may coincide."""
    domain, scalars = matrix.domain, matrix.domain.scalars
    bound = matrix.determinant_degree_bound()
    values = [_constant_norm(domain, _value(matrix, point)) for point in range(domain.degree * bound + 1)]
    if domain.field.is_finite:
        pairs = [(domain.field.point(n), scalars.real_number(value)) for n, value in enumerate(values)]
        return scalars.central(domain.field.polynomials.lagrange_polynomial(pairs))
    total, monomial = scalars.zero, scalars.one
    for n in range(len(values)):
        total += values[0] * monomial
        monomial *= (scalars.one.shift(1) - scalars.constant(n)) * scalars.constant(QQ.one() / (n + 1))
        values = [high - low for low, high in pairwise(values)]
    return total


def _commuting_rows(matrix: Grid) -> list[Row]:
    """The matrix representation of a division algebra, with entries in its subfield that `i` generates."""
    domain = matrix.domain
    if domain.is_scalar:
        return list(matrix.rows)
    j, half = domain.constant(UNITS[2]), domain.constant(QQ.one() / 2)
    b, reciprocal = j * j, inverse(domain, j)
    rows: list[Row] = []
    for row in matrix.rows:
        # Each entry is u + vj.
        pairs = [(u := half * (f + f.negate(0b1100)), (f - u) * reciprocal) for f in row]
        rows.append([g for pair in pairs for g in pair])
        rows.append([g for u, v in pairs for g in (b * v.conjugate(), u.conjugate())])
    return rows


def _eliminated_norm(matrix: Grid) -> Poly:
    """After Bareiss. It suits few long entries, whose values at many points would be huge."""
    domain, rows, previous = matrix.domain, _commuting_rows(matrix), matrix.domain.one
    while rows:
        r = min((r for r, row in enumerate(rows) if row[0]), key=lambda r: rows[r][0].degree, default=None)
        if r is None:
            return domain.scalars.zero
        pivot, *own = [-f for f in rows.pop(r)] if r % 2 else rows.pop(r)
        rows = [
            [quotient(domain, pivot * f - first * g, previous) for f, g in zip(row, own)]
            for first, *row in rows
        ]
        previous = pivot
    return domain.real_part(previous)


def reduced_norm(matrix: Grid) -> Poly:
    """A row or a column with a single entry comes off first, which keeps a triangular matrix apart."""
    domain, factor = matrix.domain, matrix.domain.scalars.one
    while True:
        pattern = from_grid(matrix)
        singles = [(r, *row) for r, row in enumerate(pattern.rows) if len(row) == 1]
        singles += [(*column, c) for c, column in enumerate(pattern.transpose().rows) if len(column) == 1]
        if not singles:
            is_long = matrix.degree() > _ELIMINATED_DEGREE * matrix.nrows > 0
            return factor * (_eliminated_norm if is_long else _interpolated_norm)(matrix)
        r, c = singles[0]
        factor *= norm(domain, -matrix.rows[r][c] if (r + c) % 2 else matrix.rows[r][c])
        matrix = matrix.take_rows(complement([r], matrix.nrows)).take_columns(complement([c], matrix.ncols))
