"""The choice of storage: the ways by which a constant matrix gets into a compact grid."""

from itertools import product
from math import lcm
from typing import TYPE_CHECKING, TypeGuard

from sage.misc.lazy_import import lazy_import
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..._algebra.compiled_domain import RATIONALS
from ..._algebra.domain import Domain
from ..._input.entries import Entries
from ..._linear.compact.base import CompactGrid, holds_doubles, lies_within
from ..._linear.compact.packed import SHORT_DENOMINATOR_BITS, PackedGrid
from ..._linear.engine.grid import Grid
from ..._numbers.fields.scalars import NotFiniteError, Rationalize
from ..._types import Number, SageMatrix

if TYPE_CHECKING:
    from ..._linear.compact import arrays as arrays
else:
    lazy_import("sage_qpoly._linear.compact", "arrays")

_ENTRIES_AT_A_TIME = 4096


def compact(grid: Grid) -> Grid:
    """The same matrix in the storage that suits it."""
    if isinstance(grid, CompactGrid):
        return grid
    if grid.domain.field.is_rational:
        return PackedGrid.of(grid)
    return arrays.ArrayGrid.of(grid) if holds_doubles(grid.domain) and grid.degree() <= 0 else grid


def is_array(grid: Grid) -> TypeGuard["arrays.ArrayGrid"]:
    return isinstance(grid, CompactGrid) and holds_doubles(grid.domain)


def first_not_finite(grid: Grid) -> tuple[int, int, Number | float] | None:
    """The row, the column and the value of an infinite or undefined float in a constant matrix."""
    if is_array(grid):
        return grid.first_not_finite()
    if not grid.domain.field.is_float:
        return None
    numbers = ((n, c) for n, f in enumerate(grid.entries()) for q in grid.domain.terms(f) for c in q)
    return next(((*divmod(n, grid.ncols), c) for n, c in numbers if c.is_infinity() or c.is_NaN()), None)


def require_finite(grid: Grid, feature: str) -> None:
    if place := first_not_finite(grid):
        raise NotFiniteError("{} needs finite numbers, but row {}, column {} has {}".format(feature, *place))


def over(grid: Grid, domain: Domain, rationalize: Rationalize = None) -> Grid:
    """The same matrix over a domain that holds its entries."""
    if domain is grid.domain:
        return grid
    if isinstance(grid, PackedGrid) and holds_doubles(domain) and lies_within(grid.domain, domain):
        grid = arrays.ArrayGrid.of(grid)
    return compact(grid.over(domain, rationalize))


def read_whole(domain: Domain, entries: Entries) -> Grid | None:
    """The entries, if they are such that they need not be converted one by one."""
    if not (holds_doubles(domain) or domain.field.is_rational):
        return None
    ring = None if entries.source is None or entries.places is not None else entries.source.base_ring()
    if ring is ZZ or ring is QQ:
        packed = _packed_rationals(entries.source)
        return None if packed is None else over(packed, domain)
    if holds_doubles(domain):
        return arrays.ArrayGrid.of_values(domain, entries.shape, entries.values, entries.places)
    return None if len(entries.values) else PackedGrid(domain, domain.zero, *entries.shape)


def _packed_rationals(M: SageMatrix) -> Grid | None:
    """One of Sage's dense matrices."""
    (m, n), common = M.dimensions(), 1
    if M.base_ring() is QQ:
        # In parts, because the common denominator of many different ones would take quadratic time.
        height, width = _ENTRIES_AT_A_TIME // (n + 1) + 1, _ENTRIES_AT_A_TIME
        for r, c in product(range(0, m, height), range(0, n, width)):
            common = lcm(common, (M if m * n <= width else M[r : r + height, c : c + width]).denominator())
            if common.bit_length() > SHORT_DENOMINATOR_BITS:
                return None
        M = (M if common == 1 else common * M).change_ring(ZZ)
    return PackedGrid(RATIONALS, RATIONALS.algebra.polynomial(M.list(), common), m, n)
