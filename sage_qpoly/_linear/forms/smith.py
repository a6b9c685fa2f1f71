"""The Smith (Jacobson) form, from the Hermite form of an equivalent matrix that is generic enough."""

from typing import NamedTuple

from ..._algebra.arithmetic import central
from ..._algebra.arithmetic.central import is_squarefree
from ..._algebra.arithmetic.division import quo_rem
from ..._kernels import Poly
from ..._types import SagePolynomial
from ..engine.dispatch import field_form, field_norm, field_rank
from ..engine.grid import Grid
from .contents import sure_mixer
from .echelon import hermite_shifts
from .trials import mixers


class Diagonalization(NamedTuple):
    """`U M \\cdot mixer = diag(diagonal) \\cdot triangle`, and the triangle is unipotent."""

    diagonal: list[Poly]
    U: Grid
    mixer: Grid
    triangle: Grid


def _cleared_rows(hermite: Grid) -> Grid | None:
    """Each row divided on the left by its pivot, if the pivots form a chain and divide their rows."""
    domain = hermite.domain
    diagonal = [row[r] for r, row in enumerate(hermite.rows)]
    if not all(central.is_total_divisor(domain, f, g) for f, g in zip(diagonal, diagonal[1:])):
        return None
    rows = []
    for r, (pivot, row) in enumerate(zip(diagonal, hermite.rows)):
        if pivot != domain.one:
            divisions = [quo_rem(domain, entry, pivot, "left") for entry in row[r + 1 :]]
            if any(remainder for _, remainder in divisions):
                return None
            row = [*row[:r], domain.one, *(quotient for quotient, _ in divisions)]
        rows.append(row)
    return Grid(domain, rows, hermite.ncols)


def diagonalize(matrix: Grid, transformation: bool = False) -> Diagonalization | None:
    """Diagonalize a matrix without zero divisors; ``None`` if its columns are dependent."""
    n, trials = matrix.ncols, mixers(matrix)
    # The first mixer usually works. For the others, the transformation waits until one does.
    mixer, with_U = next(trials), transformation
    while True:
        hermite, _, U = field_form(matrix * mixer, hermite_shifts(n), with_U, with_U)
        if hermite.nrows < n:
            return None
        if (triangle := _cleared_rows(hermite)) is None:
            # A finite field may have no constants that will do.
            mixer, with_U = next(trials, None) or mixer * sure_mixer(hermite), False
        elif with_U == transformation:
            return Diagonalization([row[r] for r, row in enumerate(hermite.rows)], U, mixer, triangle)
        else:
            with_U = True


def _unipotent_inverse(triangle: Grid) -> Grid:
    """By back substitution. Few columns have entries above the diagonal, and only those need it."""
    identity = Grid.identity(triangle.domain, triangle.nrows)
    upper = triangle - identity
    columns = [c for c, column in enumerate(upper.columns()) if any(column)]
    rows = identity.take_rows([])
    for n, c in reversed(list(enumerate(columns))):
        row = identity.take_rows([c]) - upper.take([c], columns[n + 1 :]) * rows
        rows = row.stack(rows)
    return identity - upper.take_columns(columns) * rows


def _field_smith_form(matrix: Grid, transformation: bool) -> tuple[list[Poly], Grid, Grid]:
    domain, (m, n) = matrix.domain, matrix.shape
    compression = None
    result = diagonalize(matrix, transformation) if m >= n else None
    if result is None:
        # Column operations first leave independent columns, and usually much smaller ones.
        columns, _, compression = field_form(matrix.star(), [0] * m, transformation, transformation)
        result = diagonalize(columns.star(), transformation)
        assert result is not None
    if not transformation:
        return result.diagonal, result.U, result.U
    V = result.mixer * _unipotent_inverse(result.triangle)
    if compression is not None:
        V = compression.star() * Grid.block_diagonal(domain, [V, Grid.identity(domain, n - V.nrows)])
    return result.diagonal, result.U, V


def _squarefree_invariants(matrix: Grid) -> list[SagePolynomial] | None:
    """The central invariants, when a squarefree determinant settles them. It pays where numbers grow."""
    if matrix.nrows != matrix.ncols or not matrix.nrows or matrix.domain.field.is_finite:
        return None
    determinant = matrix.domain.polynomial(field_norm(matrix))
    if not determinant or not is_squarefree(determinant):
        return None
    size = matrix.nrows * matrix.domain.degree
    return [determinant.parent().one()] * (size - 1) + [determinant.monic()]


def smith_diagonal(matrix: Grid) -> list[Poly]:
    """The nonzero entries of the form of a matrix without zero divisors."""
    invariants = _squarefree_invariants(matrix) if matrix.domain.is_scalar else None
    if invariants is not None:
        return [matrix.domain.central(invariant) for invariant in invariants]
    return _field_smith_form(matrix, False)[0]


def smith_form(matrix: Grid) -> Grid:
    if (scalar := matrix.as_scalar()) is not None:
        return smith_form(scalar).over(matrix.domain)
    image = matrix.unsplit()
    return Grid.diagonal(image.domain, smith_diagonal(image), *image.shape).resplit(matrix.domain)


def smith_form_with_transformations(matrix: Grid) -> tuple[Grid, ...]:
    if (scalar := matrix.as_scalar()) is not None:
        return tuple(grid.over(matrix.domain) for grid in smith_form_with_transformations(scalar))
    image = matrix.unsplit()
    diagonal, U, V = _field_smith_form(image, True)
    D = Grid.diagonal(image.domain, diagonal, *image.shape)
    return tuple(grid.resplit(matrix.domain) for grid in (D, U, V))


def central_invariants(matrix: Grid) -> list[SagePolynomial]:
    image = matrix.unsplit()
    invariants = _squarefree_invariants(image)
    if invariants is not None:
        return invariants
    return [
        s
        for entry in _field_smith_form(image, False)[0]
        for s in central.central_invariants(image.domain, entry)
    ]


def valuations(matrix: Grid, rank: int) -> list[int]:
    """The orders at 0 of the entries of the form. Modulo a power of `x` it shows those below that."""
    if field_rank(matrix.coefficient(0)) == rank:
        return [0] * rank
    identity, order = Grid.identity(matrix.domain, matrix.ncols), 1
    found: list[int] = []
    while len(found) < rank:
        order *= 2
        diagonal = smith_diagonal(matrix.truncate(order).stack(identity.shift(order)))
        found = [f.degree for f in diagonal if f.degree < order]
    return found
