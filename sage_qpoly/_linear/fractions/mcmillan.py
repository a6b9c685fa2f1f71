"""The Smith-McMillan form, and its counterpart at infinity."""

from ..._algebra.arithmetic.division import monic, norm
from ..._algebra.arithmetic.ratios import Ratio, whole
from ..engine.dispatch import field_kernel, field_norm, field_rank
from ..engine.grid import Grid
from ..forms import smith
from .coprime import left_denominator, left_fraction, shorter_side
from .grid import FractionGrid
from .lowest_terms import numerator_over


def _cyclic_form(matrix: FractionGrid) -> FractionGrid | None:
    """
    The usual form over a division algebra, with all poles in its first entry and all zeros in its last.

    It is the diagonal of the Hermite form, and so the same as the form with transformations has.
    """
    domain, size = matrix.domain, matrix.nrows
    if size < 2 or matrix.ncols != size:
        return None
    D, N = left_fraction(matrix)
    if not (determinant := field_norm(N)):
        return None
    poles = left_denominator(matrix.take(range(size), [0]).star()).rows[0][0]
    if poles.degree < sum(row[r].degree for r, row in enumerate(D.rows)):
        return None
    first, last = N.split_columns(size - 1)
    zeros = (field_kernel(first, [0] * size) * last).rows[0][0]
    if domain.degree * zeros.degree < determinant.degree:
        return None
    entries = [Ratio(poles, norm(domain, poles)), *[whole(domain, domain.one)] * (size - 2)]
    entries.append(whole(domain, monic(domain, zeros)))
    zero = whole(domain, domain.zero)
    return matrix.with_rows(
        ([e if r == c else zero for c in range(size)] for r, e in enumerate(entries)), size
    )


def smith_mcmillan_form(matrix: FractionGrid) -> FractionGrid:
    """From a coprime fraction, whose degrees are far lower than those over one denominator."""
    domain = matrix.domain
    if domain.is_quaternion and not domain.is_split:
        if (form := _cyclic_form(matrix)) is not None:
            return form
        # No form is canonical here, so it must be found in the same way as with transformations.
        numerators, denominator = matrix.as_whole()
        return FractionGrid.quotient(smith.smith_form(numerators), denominator)
    scalars, (D, N) = domain.scalars, (M.unsplit() for M in left_fraction(shorter_side(matrix)))
    ratios = list(map(Ratio, smith.smith_diagonal(N), reversed(smith.smith_diagonal(D))))
    denominator = ratios[0].denominator if ratios else scalars.one
    diagonal = [numerator_over(scalars, ratio, denominator) for ratio in ratios]
    shape = (side * domain.degree for side in matrix.shape)
    return FractionGrid.quotient(Grid.diagonal(scalars, diagonal, *shape).resplit(domain), denominator)


def form_with_transformations(matrix: FractionGrid) -> tuple[FractionGrid, Grid, Grid]:
    numerators, denominator = matrix.as_whole()
    S, U, V = smith.smith_form_with_transformations(numerators)
    return FractionGrid.quotient(S, denominator), U, V


def orders_at_infinity(matrix: FractionGrid) -> list[int]:
    """The ascending exponents of `1/x` in the form at infinity of ``matrix``, once it is unsplit."""
    if (degree := matrix.degree()) is None:
        return []
    numerators, denominators = matrix.by_rows()
    # The reversal of a monic denominator is a unit at 0.
    rows = [
        [f.reverse(degree + c.degree) if f else f for f in row]
        for row, c in zip(numerators.rows, denominators)
    ]
    image = Grid(matrix.domain, rows, matrix.ncols).unsplit()
    return [valuation - degree for valuation in smith.valuations(image, field_rank(image))]
