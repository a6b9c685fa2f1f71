"""Spaces of columns over a field or a division algebra, each given by a basis."""

from itertools import count
from typing import Any

from ..engine.dispatch import field_form, independent_columns
from ..engine.grid import BaseGrid, Grid, complement
from ..forms.echelon import hermite_shifts
from ..forms.solve import solve_right


def null_space(matrix: Grid) -> Grid:
    """The basis of all `v` with `Mv = 0` that is the identity in the free rows."""
    basis, pivots, _ = field_form(matrix, hermite_shifts(matrix.ncols))
    bound = [column for column, _ in pivots]
    free = complement(bound, matrix.ncols)
    stacked = (-basis.take_columns(free)).stack(Grid.identity(matrix.domain, len(free)))
    return stacked.spread(bound + free, matrix.ncols)


def coordinates(basis: Grid, vectors: Grid) -> Grid:
    """The `X` with `basis \\cdot X = vectors`, which must lie in the span."""
    solution = solve_right(basis, vectors)
    assert solution is not None
    return solution


def extending_groups(known: Grid, candidates: Grid, size: int, dimension: int) -> list[int]:
    """
    The first of each group of ``size`` candidates that extend independent columns to a basis.

    The span of all has the given dimension, and a group is either wholly in or wholly out.
    """
    matrix = known.augment(candidates)
    for attempt in count():
        # Independence modulo one prime proves independence, so any prime that finds enough will do.
        columns = independent_columns(matrix, attempt)
        firsts = [c - known.ncols for c in columns[known.ncols :: size]]
        whole = [*range(known.ncols), *(known.ncols + first + n for first in firsts for n in range(size))]
        if len(columns) == dimension and columns == whole and not any(first % size for first in firsts):
            return firsts
    raise AssertionError("the primes never end")


def is_evidently_invertible(matrix: Grid, attempt: int) -> bool:
    """Whether the prime of this number proves it."""
    return len(independent_columns(matrix, attempt)) == matrix.ncols


def direct_summands(matrix: BaseGrid[Any, Any]) -> list[list[int]]:
    """The indices of each block in the finest block diagonal form that a permutation gives."""
    left, summands = set(range(matrix.nrows)), []
    while left:
        places = [min(left)]
        left.remove(places[0])
        for r in places:
            reached = [c for c in sorted(left) if matrix.rows[r][c] or matrix.rows[c][r]]
            left.difference_update(reached)
            places += reached
        summands.append(sorted(places))
    return summands
