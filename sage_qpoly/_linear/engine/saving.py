"""Grids as plain data."""

from ..._algebra.saving import domain_data, domain_from_data, entry_data, entry_from_data
from ..._limits import check_shape
from ..._types import Saved
from .grid import Grid


def grid_data(grid: Grid) -> Saved:
    return (
        domain_data(grid.domain),
        grid.nrows,
        int(grid.ncols),
        [entry_data(grid.domain, f) for f in grid.entries()],
    )


def grid_from_data(data: Saved) -> Grid:
    algebra, m, n, entries = data
    check_shape(m, n)
    if len(entries) != m * n:
        raise ValueError("the number of entries does not match the shape")
    domain = domain_from_data(algebra)
    domain.require_matrices("a matrix")
    return Grid.of_entries(domain, [entry_from_data(domain, e) for e in entries], m, n)
