"""Coprime fractions, and the finite poles and zeros that they show."""

from .._engine.dispatch import field_form
from .._engine.grid import Grid
from .._forms import euclid, solve
from .._forms.relations import relations_by_column
from .._polynomial_arithmetic.division import quotient_by_central
from .._types import SagePolynomial
from .grid import FractionGrid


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


def _shorter_side(matrix: FractionGrid) -> FractionGrid:
    """The conjugate transpose has the same poles and zeros."""
    return matrix.star() if matrix.ncols < matrix.nrows else matrix


def pole_count(matrix: FractionGrid) -> int:
    """The degree of the denominator, as one of a matrix without zero divisors."""
    D = left_denominator(_shorter_side(matrix)).unsplit()
    return sum(row[r].degree for r, row in enumerate(D.rows))


def pole_polynomial(matrix: FractionGrid) -> SagePolynomial:
    return matrix.domain.polynomial(solve.reduced_norm(left_denominator(_shorter_side(matrix)))).monic()


def zero_polynomial(matrix: FractionGrid) -> SagePolynomial:
    """The product of the central invariants of the numerator, which bases of its rows and columns keep."""
    core = left_fraction(_shorter_side(matrix))[1].unsplit()
    while core.nrows != core.ncols or not (norm := solve.reduced_norm(core)):
        core = field_form(core.star(), [0] * core.nrows).basis
    return matrix.domain.polynomial(norm).monic()
