"""Polynomial solutions of linear systems, inverses, and division of matrices."""

from collections.abc import Sequence

from ..._algebra.arithmetic.division import norm, quo_rem
from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain
from ..._kernels import MAX_DEGREE, Poly
from ..._limits import check_degree
from ..compact.packed import determinant_by_flint, inverted_by_flint, solved_by_flint
from ..engine.dispatch import field_division, field_form, field_norm, field_rank
from ..engine.grid import Grid
from .echelon import hermite_shifts, unsplit_shifts
from .predicates import leading_matrix


def _reduce(rows: Grid, divisor: Grid, shifts: Sequence[int], exact: bool) -> tuple[Grid, Grid] | None:
    basis, pivots, cofactors = field_form(divisor, shifts, cofactors=True)
    division = field_division(rows, basis, pivots, exact)
    return division and (division[0] * cofactors, division[1])


def solve_left(matrix: Grid, target: Grid) -> Grid | None:
    """A solution of `XM = B`, if there is one."""
    if max(matrix.degree(), target.degree()) <= 0:
        solution = solve_right(matrix.star(), target.star())
        return None if solution is None else solution.star()
    image = matrix.unsplit()
    # For constants, prefer the first columns, as Sage's solvers do.
    shifts = hermite_shifts(image.ncols) if image.degree() <= 0 else [0] * image.ncols
    division = _reduce(target.unsplit(), image, shifts, exact=True)
    return None if division is None else division[0].resplit(matrix.domain)


def solve_right(matrix: Grid, target: Grid) -> Grid | None:
    """A solution of `MX = B`, if there is one."""
    if max(matrix.degree(), target.degree()) <= 0:
        solution = _solve_constant_right(matrix.unsplit(), target.unsplit())
        return None if solution is None else solution.resplit(matrix.domain)
    solution = solve_left(matrix.star(), target.star())
    return None if solution is None else solution.star()


def _solve_constant_right(matrix: Grid, target: Grid) -> Grid | None:
    """The solution whose free unknowns are zero, read off the echelon form of `[M | B]`."""
    if (solution := solved_by_flint(matrix, target)) is not None:
        return solution
    n = matrix.ncols
    basis, pivots, _ = field_form(matrix.augment(target), hermite_shifts(n + target.ncols))
    columns = [column for column, _ in pivots]
    return None if max(columns, default=-1) >= n else basis.split_columns(n)[1].spread(columns, n)


def inverse(matrix: Grid, name: str = "matrix") -> Grid:
    if (result := inverted_by_flint(matrix)) is not None:
        return result
    image = matrix.unsplit()
    basis, pivots, cofactors = field_form(image, [0] * image.ncols, cofactors=True)
    if basis.nrows < image.nrows:
        raise ZeroDivisionError(f"the {name} is singular")
    if any(degree for _, degree in pivots):
        raise ArithmeticError(
            f"the {name} is not unimodular, so its inverse is not polynomial; use RationalMatrix"
        )
    return cofactors.resplit(matrix.domain)


def reduced_norm(matrix: Grid) -> Poly:
    """The determinant of the matrix representation, as an entry over the scalars."""
    # Over a finite field, finding out that the degree passes the limit is quick anyway.
    if not matrix.domain.field.is_finite and 2 * matrix.nrows * matrix.degree() > MAX_DEGREE:
        image = matrix.unsplit()
        if field_rank(leading_matrix(image, [0] * image.ncols)) == image.nrows:
            check_degree(image.domain.degree * sum(max(f.degree for f in row) for row in image.rows))
    determinant = determinant_by_flint(matrix)
    return field_norm(matrix.unsplit()) if determinant is None else determinant


def rank_factorization(matrix: Grid) -> tuple[Grid, Grid]:
    """The pivot columns, and the nonzero rows of the echelon form, of a constant matrix."""
    image = matrix.unsplit()
    basis, pivots, _ = field_form(image, unsplit_shifts(matrix, hermite_shifts(matrix.ncols)))
    rows = basis.resplit(matrix.domain)
    columns = image.take_columns([column for column, _ in pivots])
    if matrix.domain.is_split and len(pivots) % 2:
        columns = columns.augment(Grid.zero(image.domain, image.nrows, 1))
    return columns.resplit(matrix.domain), rows


def divides_on_the_right(domain: Domain, f: Poly, g: Poly) -> bool:
    """Whether `g = qf` for some polynomial `q`."""
    domain.field.require_exact("divisibility")
    if norm(domain, f):
        return not quo_rem(domain, g, f)[1]
    # The equation is linear in the components of q, for a zero divisor in any algebra.
    multiples = [domain.components(domain.constant(unit) * f) for unit in UNITS]
    return (
        solve_left(Grid(domain.scalars, multiples, 4), Grid(domain.scalars, [domain.components(g)], 4))
        is not None
    )


def remainder_by(rows: Grid, divisor: Grid, shifts: Sequence[int]) -> tuple[Grid, Grid]:
    """`(Q, R)` with `A = QB + R`, and `R` the normal form modulo the rows of `B` for these shifts."""
    division = _reduce(rows.unsplit(), divisor.unsplit(), unsplit_shifts(divisor, shifts), exact=False)
    assert division is not None
    return division[0].resplit(rows.domain), division[1].resplit(rows.domain)


def right_quo_rem(rows: Grid, divisor: Grid) -> tuple[Grid, Grid]:
    """`(Q, R)` with `A = QB + R`, and each column of `R` of lower degree than that of `B`."""
    # Without rows on either side, or without columns, nothing is divided by zero.
    if not divisor and divisor.ncols and rows.nrows and (divisor.nrows or rows):
        raise ZeroDivisionError("division by a zero matrix")
    degrees = [max([entry.degree for entry in column] + [0]) for column in divisor.columns()]
    # The normal form has the least shifted degree of all remainders, so it is valid if any is.
    quotient, remainder = remainder_by(rows, divisor, [-degree for degree in degrees])
    if any(entry.degree >= degree for row in remainder.rows for entry, degree in zip(row, degrees)):
        raise ValueError("no remainder has lower degrees than the divisor")
    return quotient, remainder
