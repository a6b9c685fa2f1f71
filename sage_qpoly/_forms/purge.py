"""Purging below a pivot by Euclid's algorithm, one elementary row operation at a time."""

from .._engine.grid import Grid
from .._kernels import Poly
from .._polynomial_arithmetic.division import inverse, leading_coefficient, norm, quotient


class _Reduction:
    """A matrix `H`, a transformation `T` with `TM = H`, and its inverse, as lists that change."""

    def __init__(self, matrix: Grid) -> None:
        self.domain, self.width = matrix.domain, matrix.ncols
        identity = Grid.identity(self.domain, matrix.nrows)
        self.rows, self.inverse_columns = matrix.augment(identity).rows, identity.columns()

    def swap(self, r: int, s: int) -> None:
        for vectors in (self.rows, self.inverse_columns):
            vectors[r], vectors[s] = vectors[s], vectors[r]

    def subtract(self, target: int, factor: Poly, source: int) -> None:
        rows, columns = self.rows, self.inverse_columns
        rows[target] = [entry - factor * other for entry, other in zip(rows[target], rows[source])]
        columns[source] = [entry + other * factor for entry, other in zip(columns[source], columns[target])]

    def divide(self, r: int, unit: Poly) -> None:
        factor = inverse(self.domain, unit)
        self.rows[r] = [factor * entry for entry in self.rows[r]]
        self.inverse_columns[r] = [entry * unit for entry in self.inverse_columns[r]]

    def result(self) -> tuple[Grid, Grid, Grid]:
        size = len(self.rows)
        form, transformation = Grid(self.domain, self.rows, self.width + size).split_columns(self.width)
        return form, Grid(self.domain, self.inverse_columns, size).transpose(), transformation


def purge_rows(
    matrix: Grid, row: int, column: int, others: range, permute: bool, monic: bool
) -> tuple[Grid, Grid, Grid]:
    """Purge ``column`` in the rows ``others``; return `(H, U, U^{-1})` with `M = UH`."""
    domain, state = matrix.domain, _Reduction(matrix)

    def entry(r: int) -> Poly:
        return state.rows[r][column]

    def refuse(what: str) -> ArithmeticError:
        return ZeroDivisionError(
            f"purge would have to invert {what}, a zero divisor; hermite_form needs no such step"
        )

    while any(entry(r) for r in others):
        if permute:
            nonzero = [r for r in (row, *others) if entry(r)]
            if len(nonzero) == 1:
                state.swap(row, nonzero[0])
                break
            usable = [r for r in nonzero if norm(domain, entry(r))] or nonzero
            state.swap(row, min(usable, key=lambda r: entry(r).degree))
        if not entry(row):
            raise ZeroDivisionError("the pivot is zero; pass permute=True to choose another")
        if not norm(domain, entry(row)):
            raise refuse("the pivot")
        for r in others:
            state.subtract(r, quotient(domain, entry(r), entry(row)), row)
        if not permute:
            break
    if monic and entry(row):
        if not norm(domain, leading_coefficient(entry(row))):
            raise refuse("the leading coefficient of the pivot")
        state.divide(row, leading_coefficient(entry(row)))
    return state.result()
