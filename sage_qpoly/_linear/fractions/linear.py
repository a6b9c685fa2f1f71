"""
Linear algebra over the fractions.

A system is solved by multiplying its right-hand side by a determinant, so that the solution is polynomial.
"""

from collections.abc import Sequence
from math import prod

from ..._algebra.arithmetic.ratios import Ratio
from ..._kernels import Poly
from ..._types import Number
from ..engine.determinant import adjugate
from ..engine.dispatch import field_rank
from ..engine.grid import Grid
from ..forms import echelon, solve
from ..similarity.subspaces import direct_summands
from .coprime import left_fraction
from .grid import FractionGrid

# Up to this size, looking for structure in a matrix costs more than it can save on the inverse.
_SMALL_SIZE = 8


def _right_fraction(matrix: FractionGrid) -> list[Grid]:
    """
    Some `(N, D)` with `GD = N`.

    A coprime one spares the minors of `N` their common factors, which pays where it is compiled.
    """
    domain, n = matrix.domain, matrix.ncols
    if domain.field.is_rational or domain.field.is_finite:
        return [M.star() for M in reversed(left_fraction(matrix.star()))]
    numerators, denominators = matrix.by_columns()
    return [numerators, Grid.diagonal(domain, list(map(domain.embed, denominators)), n, n)]


def right_quotient(rows: Grid, divisor: Grid, norm: Poly | None = None) -> tuple[Grid, Poly] | None:
    """The numerators of `BM^{-1}` over the reduced norm of `M`, and that; ``None`` if it is zero."""
    if not (norm := solve.reduced_norm(divisor) if norm is None else norm):
        return None
    numerators = solve.solve_left(divisor, rows.map(rows.domain.embed(norm).__mul__))
    assert numerators is not None
    return numerators, norm


def independent_rows(matrix: Grid) -> list[int]:
    """Those that do not depend on the rows before them, in a matrix without zero divisors."""
    count = field_rank(matrix)
    if count == matrix.nrows or field_rank(matrix.take_rows(range(count))) == count:
        return list(range(count))
    chosen: list[int] = []
    for r in range(matrix.nrows):
        if len(chosen) < count and field_rank(matrix.take_rows([*chosen, r])) > len(chosen):
            chosen.append(r)
    return chosen


def _solution(matrix: Grid, target: Grid) -> tuple[Grid, Poly] | None:
    """Of `XM = B` without zero divisors. Its free unknowns are zero."""
    rows = independent_rows(matrix)
    basis = matrix.take_rows(rows)
    columns = independent_rows(basis.star())
    quotient = right_quotient(target.take_columns(columns), basis.take_columns(columns))
    assert quotient is not None
    numerators, norm = quotient
    if len(columns) < matrix.ncols and numerators * basis != target.map(matrix.domain.embed(norm).__mul__):
        return None
    return numerators.spread_columns(rows, matrix.nrows), norm


def solve_left(matrix: FractionGrid, target: FractionGrid) -> FractionGrid | None:
    """A solution of `XM = B`, if there is one."""
    both, m = _right_fraction(matrix.stack(target))[0], matrix.nrows
    solution = _solution(both.take_rows(range(m)).unsplit(), both.take_rows(range(m, both.nrows)).unsplit())
    return (
        None if solution is None else FractionGrid.quotient(solution[0].resplit(matrix.domain), solution[1])
    )


def _inverse(matrix: FractionGrid) -> FractionGrid:
    domain, numerators = matrix.domain, matrix.as_polynomials()
    N, D = _right_fraction(matrix) if numerators is None else (numerators, None)
    # The numerator of a coprime fraction has far smaller minors than its entries suggest.
    norm = solve.reduced_norm(N) if N.nrows > _SMALL_SIZE or D is not None else None
    if domain.field.is_rational and N.nrows and (found := adjugate(N, norm)) is not None:
        return FractionGrid.quotient(found[0] if D is None else D * found[0], found[1])
    quotient = right_quotient(Grid.identity(domain, N.nrows) if D is None else D, N, norm)
    if quotient is None:
        raise ZeroDivisionError("the matrix is singular" + ": its reduced norm is zero" * domain.is_split)
    return FractionGrid.quotient(*quotient)


def inverse(matrix: FractionGrid) -> FractionGrid:
    """Block by block, since the determinant of the whole would only have to cancel again."""
    summands = direct_summands(matrix) if matrix.nrows > _SMALL_SIZE else []
    if len(summands) < 2:
        return _inverse(matrix)
    rows = [list(row) for row in matrix.rows]
    for places in summands:
        for r, row in zip(places, _inverse(matrix.take(places, places)).rows):
            for c, entry in zip(places, row):
                rows[r][c] = entry
    return FractionGrid(matrix.domain, rows, matrix.ncols)


def reduced_norm(matrix: FractionGrid) -> Ratio:
    """Over the scalars, and not in lowest terms."""
    domain, (numerators, denominators) = matrix.domain, matrix.by_rows()
    return Ratio(solve.reduced_norm(numerators), prod(denominators * domain.degree, start=domain.scalars.one))


def echelon_form(
    matrix: FractionGrid, zero_rows: bool = True, transformation: bool = False
) -> list[FractionGrid]:
    """The reduced form, and on request the rows of the transformation that give it."""
    domain, (m, n) = matrix.domain, matrix.shape
    extended = matrix.augment(FractionGrid.quotient(Grid.identity(domain, m))) if transformation else matrix
    image = _right_fraction(extended.star())[0].star().unsplit()
    columns = image.take_rows(independent_rows(image)).star()
    quotient = right_quotient(columns, columns.take_rows(independent_rows(columns)))
    assert quotient is not None
    form, U = quotient[0].star().resplit(domain).padded(m).split_columns(n)
    kept = range(m if zero_rows else sum(map(any, form.rows)))
    return [FractionGrid.quotient(M.take_rows(kept), quotient[1]) for M in (form, U)[: 1 + transformation]]


def pivot_columns(matrix: FractionGrid) -> tuple[int, ...]:
    step, image = 2 if matrix.domain.is_split else 1, matrix.by_rows()[0].unsplit()
    return tuple(sorted({column // step for column in independent_rows(image.star())}))


def kernel_basis(matrix: FractionGrid) -> Grid:
    """The polynomial Popov basis of the left kernel."""
    return echelon.kernel_basis(matrix.by_columns()[0])


def minimal_indices(matrix: FractionGrid) -> list[int]:
    """The left ones; over a split algebra, those of the matrix representation."""
    image = matrix.by_columns()[0].unsplit()
    # A row that depends on others with constant weights has the index 0, and a tall matrix has many.
    rows: Sequence[int] = range(image.nrows)
    if image.ncols * (image.degree() + 1) < image.nrows:
        rows = echelon.pivot_columns(echelon.coefficient_columns(image.star()))
    kernel = echelon.kernel_basis(image.take_rows(rows))
    return [0] * (image.nrows - len(rows)) + sorted(max(f.degree for f in row) for row in kernel.rows)


def kernel_rows(matrix: FractionGrid, basis: str) -> FractionGrid:
    kernel = FractionGrid.quotient(kernel_basis(matrix))
    return kernel if basis == "computed" else echelon_form(kernel)[0]


def rank(matrix: FractionGrid) -> Number:
    return echelon.rank(matrix.by_rows()[0])


def size(matrix: FractionGrid) -> tuple[int, int]:
    """The greatest degree and height of a numerator or a denominator."""
    parts = [matrix.domain.one, *(part for entry in matrix.entries() for part in entry)]
    return max(f.degree for f in parts), max(f.height for f in parts)
