"""
The pole polynomial and the zero polynomial of a rational matrix.

They are the products of the denominators and of the numerators of the Smith-McMillan form, but they are
computed without that form.
"""

from ..._algebra.arithmetic.division import quotient_by_central
from ..._kernels import Poly
from ..._types import SagePolynomial
from ..engine.dispatch import field_form
from ..engine.grid import Grid, complement
from ..forms import solve
from .coprime import left_denominator, left_fraction, shorter_side
from .grid import FractionGrid
from .linear import reduced_norm
from .lowest_terms import gcd


def _doubtful_poles(matrix: FractionGrid, numerators: Grid, common: Poly) -> Poly:
    """It vanishes at each pole that more than the first entry of the form has, over a field."""
    domain = matrix.domain
    if matrix.pole_multiple is not None and 2 * matrix.pole_multiple.degree < 3 * common.degree:
        return quotient_by_central(domain, matrix.pole_multiple, common)
    places = [divmod(n, matrix.ncols) for n, (_, c) in enumerate(matrix.entries()) if c == common]
    if not places:
        return common
    # At the other poles, the numerator has rank 1.
    (r, c), divisor = places[0], common
    for row in numerators.take_rows(complement([r], matrix.nrows)).rows:
        for n in complement([c], matrix.ncols):
            divisor = gcd(domain, divisor, row[n] * numerators.rows[r][c] - row[c] * numerators.rows[r][n])
    return quotient_by_central(domain, common, divisor)


def _without_cyclic_poles(matrix: FractionGrid) -> tuple[Poly, FractionGrid]:
    """
    Poles that only the first entry of the form has, as most of a model's do; and a matrix with the others.

    A coprime denominator for them would have huge numbers.
    """
    domain = matrix.domain
    if not domain.is_scalar:
        return domain.scalars.one, matrix
    numerators, common = matrix.as_whole()
    cyclic, others = common, _doubtful_poles(matrix, numerators, common)
    while (others := gcd(domain, cyclic, others)).degree > 0:
        cyclic = quotient_by_central(domain, cyclic, others)
    return cyclic, FractionGrid.quotient(numerators, quotient_by_central(domain, common, cyclic))


def pole_count(matrix: FractionGrid) -> int:
    """The degree of a coprime denominator, as one of a matrix without zero divisors."""
    cyclic, rest = _without_cyclic_poles(matrix)
    D = left_denominator(shorter_side(rest)).unsplit()
    return cyclic.degree + sum(row[r].degree for r, row in enumerate(D.rows))


def _poles(matrix: FractionGrid) -> Poly:
    cyclic, rest = _without_cyclic_poles(matrix)
    return cyclic * solve.reduced_norm(left_denominator(shorter_side(rest)))


def pole_polynomial(matrix: FractionGrid) -> SagePolynomial:
    return matrix.domain.polynomial(_poles(matrix)).monic()


def zero_polynomial(matrix: FractionGrid) -> SagePolynomial:
    domain = matrix.domain
    if domain.is_scalar and matrix.nrows == matrix.ncols and (determinant := reduced_norm(matrix)):
        f, c = determinant
        # The division is exact, so the low terms of the product cannot reach the quotient.
        poles = _poles(matrix)
        length = f.degree + poles.degree - c.degree
        low, other = (max(g.degree - length, 0) for g in (f, poles))
        product = (f.shift(-low) * poles.shift(-other)).shift(low + other)
        return domain.polynomial(quotient_by_central(domain, product, c)).monic()
    # Bases of the rows and of the columns of a coprime numerator keep its invariants.
    core = left_fraction(shorter_side(matrix))[1].unsplit()
    while core.nrows != core.ncols or not (norm := solve.reduced_norm(core)):
        core = field_form(core.star(), [0] * core.nrows).basis
    return domain.polynomial(norm).monic()
