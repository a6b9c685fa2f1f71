"""Coprime fractions, from the relations among the rows."""

from ..._algebra.arithmetic.division import quotient_by_central
from ..engine.grid import Grid
from ..forms import euclid
from ..forms.relations import relations_by_column
from .grid import FractionGrid


def shorter_side(matrix: FractionGrid) -> FractionGrid:
    """The conjugate transpose has the same poles and zeros."""
    return matrix.star() if matrix.ncols < matrix.nrows else matrix


def left_denominator(matrix: FractionGrid) -> Grid:
    """The Popov basis of the polynomial rows whose product with the matrix is polynomial."""
    numerators, denominators = matrix.by_columns()
    return relations_by_column(numerators, list(map(matrix.domain.embed, denominators)), [0] * matrix.nrows)


def left_fraction(matrix: FractionGrid, bezout: bool = False) -> list[Grid]:
    """
    `(D, N)` with `DG = N`, and on request `(X, Y)` with `DX + NY = I`.

    They are coprime, because `D` without a common left divisor would span more of those rows.
    """
    domain, (numerators, denominators), D = matrix.domain, matrix.by_columns(), left_denominator(matrix)
    rows = [
        [quotient_by_central(domain, f, c) for f, c in zip(row, denominators)]
        for row in (D * numerators).rows
    ]
    N = Grid(domain, rows, matrix.ncols)
    if not bezout:
        return [D, N]
    return [D, N, *(M.star() for M in euclid.matrix_gcd(D.augment(N).star(), True)[1].split_columns(D.ncols))]
