"""
Hermite and Popov forms, rank and kernels.

A matrix over a split algebra is handled through its 2 x 2 matrix representation.

REFERENCES:

[BLV2006]_ for the Hermite form as a shifted Popov form.
"""

from collections.abc import Sequence

from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational

from ..engine.dispatch import field_form, field_kernel, field_rank, is_very_long
from ..engine.grid import Grid
from ..engine.popov import STEEP


def hermite_shifts(ncols: int) -> list[int]:
    return [STEEP * (ncols - column) for column in range(ncols)]


def unsplit_shifts(matrix: Grid, shifts: Sequence[int]) -> list[int]:
    """The shifts for ``matrix.unsplit()``: both columns of a block get the same one."""
    return [shift for shift in shifts for _ in range(2 if matrix.domain.is_split else 1)]


def normal_form(
    matrix: Grid,
    shifts: Sequence[int],
    transformation: bool = False,
    by_degree: bool = False,
    kernel: bool = True,
) -> tuple[Grid, Grid]:
    """The nonzero rows of the Popov form, and on request a transformation, square with ``kernel``."""
    shifts = unsplit_shifts(matrix, shifts)
    basis, pivots, U = field_form(matrix.unsplit(), shifts, transformation, transformation and kernel)
    if by_degree:
        order = sorted(range(basis.nrows), key=lambda r: pivots[r][1] + shifts[pivots[r][0]])
        basis = basis.take_rows(order)
        if transformation:
            U = U.take_rows([*order, *range(len(order), U.nrows)])
    return basis.resplit(matrix.domain), U.resplit(matrix.domain)


def hermite_form(matrix: Grid, zero_rows: bool, transformation: bool) -> tuple[Grid, Grid]:
    """The form, and on request the rows of the transformation that give it."""
    # Over a split algebra, a row of the kernel completes the last row if the rank is not an integer.
    kernel = zero_rows or (matrix.domain.is_split and not is_very_long(*matrix.shape))
    H, U = normal_form(matrix, hermite_shifts(matrix.ncols), transformation, kernel=kernel)
    H = H.padded(matrix.nrows) if zero_rows else H
    return H, U.take_rows(range(H.nrows)) if transformation else U


def kernel_basis(matrix: Grid, shifts: Sequence[int] | None = None) -> Grid:
    """The Popov basis of the left kernel."""
    shifts = unsplit_shifts(matrix, shifts or [0] * matrix.nrows)
    return field_kernel(matrix.unsplit(), shifts).resplit(matrix.domain)


def kernel_rows(matrix: Grid, basis: str) -> Grid:
    """In Hermite form for a constant matrix or the basis ``"echelon"``, and else in Popov form."""
    is_echelon = basis == "echelon" or matrix.degree() <= 0
    return kernel_basis(matrix, hermite_shifts(matrix.nrows) if is_echelon else None)


def pivot_columns(matrix: Grid) -> tuple[int, ...]:
    """The columns that do not depend on those before them."""
    image = matrix.unsplit()
    pivots = field_form(image, hermite_shifts(image.ncols))[1]
    return tuple(sorted({column * matrix.ncols // image.ncols for column, _ in pivots}))


def coefficient_columns(matrix: Grid) -> Grid:
    """A constant matrix whose columns have the same constant relations."""
    return matrix.take_rows([]).stack(*map(matrix.coefficient, range(matrix.degree() + 1)))


def rank(matrix: Grid) -> Rational:
    count = field_rank(matrix.unsplit())
    if not matrix.domain.is_split:
        return ZZ(count)
    return ZZ(count) / 2 if count % 2 else ZZ(count // 2)
