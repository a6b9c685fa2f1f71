"""The Gram-Schmidt process without square roots. Those are taken last, one for each column."""

from collections.abc import Sequence
from typing import NamedTuple

from ..._algebra.domain import Domain
from ..._algebra.domains import domain_over
from ..._numbers.algebraic.formula import Formula
from ..._numbers.fields.algebraic_field import REAL_ALGEBRAIC
from ..._progress import report
from ..._types import Number
from ..engine.grid import Grid
from ..forms.echelon import pivot_columns
from ..similarity.subspaces import coordinates


class Orthogonal(NamedTuple):
    """Orthogonal columns, the squares of their lengths, and the echelon matrix that gives back the input."""

    columns: Grid
    norms: list[Number]
    factor: Grid

    def lengths(self) -> list[Formula]:
        return [self.columns.domain.field.formula(norm).sqrt() for norm in self.norms]

    def unit_columns(self) -> Grid:
        return over_reals(self.columns) * real_diagonal(self.columns.domain, [~r for r in self.lengths()])


def real_domain(domain: Domain) -> Domain:
    return domain_over(domain, REAL_ALGEBRAIC)


def over_reals(matrix: Grid) -> Grid:
    return matrix.over(real_domain(matrix.domain))


def real_diagonal(domain: Domain, values: Sequence[Formula], shape: tuple[int, int] | None = None) -> Grid:
    real = real_domain(domain)
    entries = [real.scalar(real.field.numbers(value)) for value in values]
    return Grid.diagonal(real, entries, *(shape or [len(values)] * 2))


def squared_length(column: Grid) -> Number:
    return column.domain.real_number((column.star() * column).rows[0][0])


def split_off(column: Grid, norm: Number, others: Grid) -> tuple[Grid, Grid]:
    """The coefficients of the others along a nonzero column, and what is left of them."""
    domain = column.domain
    if domain.field.is_lazy:
        # Once a ball excludes 0, the division makes no exact test.
        norm.formula.accurate_ball(64)
    inverse = domain.scalar(~norm)
    coefficients = (column.star() * others).map(lambda f: inverse * f)
    return coefficients, others - column * coefficients


def orthogonalize(matrix: Grid, is_independent: bool = False) -> Orthogonal:
    """A column that depends on those before it gives none."""
    domain, rest = matrix.domain, matrix
    columns, norms, rows = matrix.take_columns([]), [], []
    while rest.ncols and columns.ncols < matrix.nrows:
        report("orthogonal basis", f"{columns.ncols} columns")
        done = matrix.ncols - rest.ncols
        column, rest = rest.split_columns(1)
        if is_independent or column:
            norms.append(squared_length(column))
            coefficients, rest = split_off(column, norms[-1], rest)
            columns = columns.augment(column)
            rows.append([domain.zero] * done + [domain.one] + coefficients.rows[0])
    return Orthogonal(columns, norms, Grid(domain, rows, matrix.ncols))


def qr(matrix: Grid, least_columns: int) -> tuple[Grid, Grid]:
    """`R` is in echelon form. It has zero rows only if the rank is below this number of columns of `Q`."""
    units = Grid.diagonal(matrix.domain, [matrix.domain.one] * least_columns, matrix.nrows, least_columns)
    basis = orthogonalize(matrix.augment(units))
    echelon = over_reals(basis.factor.split_columns(matrix.ncols)[0])
    return basis.unit_columns(), real_diagonal(matrix.domain, basis.lengths()) * echelon


def pseudoinverse(matrix: Grid) -> Grid:
    """With bases `C` of the columns and `R` of the rows it is `R^* (C^* A R^*)^{-1} C^*`."""
    star, pivots = matrix.star(), pivot_columns(matrix)
    if len(pivots) == matrix.ncols:
        return coordinates(star * matrix, star)
    if len(pivots) == matrix.nrows:
        return coordinates(matrix * star, matrix).star()
    before, after = star.take_columns(pivot_columns(star)), star.take_rows(pivots)
    return before * coordinates(after * matrix * before, after)
