"""What a saved matrix has besides its grid, and the source code that rebuilds it."""

from ..._algebra.saving import domain_data, domain_from_data
from ..._algebra.source import entry_source, public_name, ring_source
from ..._compat import SageInputBuilder, SageInputExpression
from ..._limits import as_integer, check_cuts, check_shape
from ..._linear.compact.base import holds_doubles
from ..._linear.engine.grid import Grid
from ..._types import SageMatrix, Saved
from .compaction import arrays
from .spaces import entry_ring


def array_data(grid: "arrays.ArrayGrid") -> Saved:
    return domain_data(grid.domain), grid.nrows, grid.ncols, grid.to_bytes()


def array_from_data(data: Saved) -> Grid:
    algebra, m, n, doubles = data
    check_shape(m, n)
    domain = domain_from_data(algebra)
    domain.require_matrices("a matrix")
    if not holds_doubles(domain):
        raise ValueError(f"the {domain.field.ring} is no field of doubles")
    return arrays.ArrayGrid.from_bytes(domain, m, n, doubles)


def cuts_from_data(data: Saved, shape: tuple[int, int]) -> tuple[list[int], list[int]]:
    rows, columns = ([as_integer(cut, "a cut") for cut in part] for part in data)
    check_cuts((rows, columns), shape)
    return rows, columns


def with_state(M: SageMatrix, is_immutable: bool, cuts: Saved) -> SageMatrix:
    M.subdivide(*cuts_from_data(cuts, M.dimensions()))
    if is_immutable:
        M.set_immutable()
    return M


def matrix_source(builder: SageInputBuilder, grid: Grid, variable: str | None) -> SageInputExpression:
    domain, ring = grid.domain, ring_source(builder, entry_ring(grid.domain, variable))
    constructor = public_name(builder, "PolynomialMatrix" if variable else "QuaternionMatrix")
    if not grid.nrows or not grid.ncols:
        return constructor(ring, *(builder.int(size) for size in grid.shape))
    return constructor(ring, [[entry_source(domain, f, variable) for f in row] for row in grid.rows])
