"""
A hermitian matrix as a sum of squares, for any involution.

This gives Cholesky's factor and the tests for definiteness.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from ..._algebra.arithmetic.division import inverse, norm
from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._types import Number
from ..engine.grid import Grid
from .orthogonal import over_reals, real_domain


class Square(NamedTuple):
    """The term `r^* d r`."""

    pivot: Poly
    row: Grid


def adjoint(matrix: Grid, axis: Poly | None) -> Grid:
    if axis is None:
        return matrix.star()
    before = inverse(matrix.domain, axis)
    return matrix.star().map(lambda f: before * f * axis)


def _size(domain: Domain, f: Poly) -> Number:
    return domain.scalars.real_number(norm(domain, f))


def _first_pivot(matrix: Grid) -> tuple[int, int] | None:
    places = [*((r, r) for r in range(matrix.nrows)), *combinations(range(matrix.nrows), 2)]
    return next(((r, c) for r, c in places if matrix.rows[r][c]), None)


def _stable_pivot(matrix: Grid, negligible: Number) -> tuple[int, int] | None:
    """For floats: the first on the diagonal that is not small, or else the largest."""
    sizes = {(r, c): _size(matrix.domain, f) for r, row in enumerate(matrix.rows) for c, f in enumerate(row)}
    largest = max(sizes.values(), default=0)
    if largest <= negligible:
        return None
    diagonal = ((r, r) for r in range(matrix.nrows) if 64 * sizes[r, r] >= largest)
    return next(diagonal, None) or max(sizes, key=sizes.__getitem__)


def squares(matrix: Grid, axis: Poly | None = None, negligible: Number | None = None) -> Iterator[Square]:
    """As many as the rank. The rows are triangular for as long as the leading minors are invertible."""
    domain, size, places = matrix.domain, matrix.nrows, list(range(matrix.nrows))
    while place := _first_pivot(matrix) if negligible is None else _stable_pivot(matrix, negligible):
        r, c = place
        vector = Grid.identity(domain, len(places)).take_columns([r])
        if r != c:
            # The entry and the one across the diagonal then add the same positive number to the pivot.
            entry = matrix.rows[r][c]
            scale = 1 if negligible is None else (_size(domain, entry).n(8).sqrt()).exact_rational()
            vector = vector.with_row(c, [inverse(domain, entry) * domain.constant(scale)])
        line = adjoint(vector, axis) * matrix
        pivot = (line * vector).rows[0][0]
        pivot = domain.embed(domain.real_part(pivot)) if axis is None else pivot
        row = Grid(domain, [[inverse(domain, pivot)]], 1) * line
        if r == c:
            row = row.with_row(0, [domain.one if n == r else f for n, f in enumerate(row.rows[0])])
        yield Square(pivot, row.spread_columns(places, size))
        kept = [n for n in range(len(places)) if n != r or r != c]
        matrix = (matrix - adjoint(row, axis) * line).take_rows(kept).take_columns(kept)
        places = [places[n] for n in kept]


def positive_squares(matrix: Grid, negligible: Number | None = None) -> list[Square] | None:
    """Those of a hermitian matrix, or ``None`` if it is not semidefinite."""
    found, domain = [], matrix.domain
    for square in squares(matrix, None, negligible):
        if domain.field.sign(domain.real_number(square.pivot)) < 0:
            return None
        found.append(square)
    return found


def _square_root(domain: Domain, pivot: Poly, axis: Poly | None) -> Poly:
    """One that the involution fixes, as it does the pivot."""
    real, formula = real_domain(domain), domain.field.formula
    part = formula(domain.real_number(pivot))
    if axis is not None and not domain.is_central(pivot):
        length = formula(_size(domain, pivot)).sqrt()
        direction = real.adopt(domain, pivot) + real.scalar(real.field.numbers(length))
        scale = ~((part + length) * 2).sqrt()
    elif axis is not None and domain.field.sign(domain.real_number(pivot)) < 0:
        units = map(domain.constant, UNITS[1:])
        across = next(filter(None, (axis * unit - unit * axis for unit in units)))
        direction, scale = real.adopt(domain, across), (-part / formula(_size(domain, across))).sqrt()
    else:
        direction, scale = real.one, part.sqrt()
    return direction * real.scalar(real.field.numbers(scale))


def factor_of(matrix: Grid, terms: list[Square], axis: Poly | None = None) -> Grid:
    """The `B` with `B^* B` equal to the sum of these squares of the matrix."""
    domain = matrix.domain
    roots = [_square_root(domain, term.pivot, axis) for term in terms]
    rows = over_reals(matrix.take_rows([]).stack(*(term.row for term in terms)))
    return Grid.diagonal(rows.domain, roots, len(roots), len(roots)) * rows
