"""Hermite and Popov forms, rank and kernels. A split algebra is handled on its image."""

from collections.abc import Sequence
from typing import Any

from sage.rings.integer_ring import ZZ

from .._engine import popov
from .._engine.grid import Grid
from .._engine.popov import STEEP, Form
from .algebraic_echelon import algebraic_echelon_form, algebraic_rank


def hermite_shifts(ncols: int) -> list[int]:
    return [STEEP * (ncols - column) for column in range(ncols)]


def image_shifts(matrix: Grid, shifts: Sequence[int]) -> list[int]:
    """The shifts for ``matrix.unsplit()``: both columns of a block get the same one."""
    return [shift for shift in shifts for _ in range(2 if matrix.domain.is_split else 1)]


def field_form(matrix: Grid, shifts: Sequence[int], cofactors: bool = False, kernel: bool = False) -> Form:
    """The Popov form of a matrix whose coefficients have no zero divisors."""
    if matrix.domain.has_rational_coordinates:
        return popov.popov_form(matrix, shifts, cofactors, kernel)
    return algebraic_echelon_form(matrix, shifts, kernel)


def normal_form(
    matrix: Grid, shifts: Sequence[int], transformation: bool = False, by_degree: bool = False
) -> tuple[Grid, Grid]:
    """The nonzero rows of the Popov form, and on request the square transformation."""
    shifts = image_shifts(matrix, shifts)
    basis, pivots, U = field_form(matrix.unsplit(), shifts, transformation, transformation)
    if by_degree:
        order = sorted(range(basis.nrows), key=lambda r: pivots[r][1] + shifts[pivots[r][0]])
        basis = basis.take_rows(order)
        if transformation:
            U = U.take_rows([*order, *range(len(order), U.nrows)])
    return basis.resplit(matrix.domain), U.resplit(matrix.domain)


def kernel_basis(matrix: Grid, shifts: Sequence[int] | None = None) -> Grid:
    """The Popov basis of the left kernel."""
    image = matrix.unsplit()
    if matrix.domain.has_rational_coordinates:
        kernel = popov.kernel_basis(image, image_shifts(matrix, shifts or [0] * matrix.nrows))
    else:
        basis, _, U = algebraic_echelon_form(image, hermite_shifts(image.ncols), True)
        kernel = U.take_rows(range(basis.nrows, image.nrows))
    return kernel.resplit(matrix.domain)


def rank(matrix: Grid) -> Any:
    image = matrix.unsplit()
    count = popov.rank(image) if image.domain.has_rational_coordinates else algebraic_rank(image)
    if not matrix.domain.is_split:
        return ZZ(count)
    return ZZ(count) / 2 if count % 2 else ZZ(count // 2)
