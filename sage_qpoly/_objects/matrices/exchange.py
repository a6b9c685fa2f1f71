"""From an array of coordinates to a matrix of quaternions, and back."""

from importlib import import_module
from typing import Any

from sage.rings.real_double import RDF

from ..._algebra.compiled_domain import CompiledDomain
from ..._algebra.domain import Domain
from ..._algebra.domains import domain_of
from ..._algebra.named import Quaternions
from ..._input.conversion import plain_numbers
from ..._input.entries import Entries
from ..._input.quaternions import coordinate_array, has_quaternion_dtype, require_hamiltons
from ..._limits import check_shape
from ..._linear.compact.base import holds_doubles
from ..._linear.compact.packed import PackedGrid
from ..._linear.engine.grid import Grid
from ..._numbers.fields.scalars import NotFiniteError, Rationalize
from ..._types import Input
from .compaction import arrays, first_not_finite
from .construction import grid_of, ring_of_entries


def grid_of_array(
    value: Input, domain: Domain | None, rationalize: Rationalize, shape: tuple[int, ...] = ()
) -> Grid:
    """Without a domain it is Hamilton's, in doubles for an array of floats, unless they are to be exact."""
    check_shape(*value.shape[:2])
    if shape and shape != value.shape[:2]:
        raise ValueError(
            "the entries form a {} x {} matrix, not a {} x {} one".format(*value.shape[:2], *shape)
        )
    if domain is not None and has_quaternion_dtype(value):
        require_hamiltons(domain, "an array of numpy-quaternion")
    numpy, array = import_module("numpy"), coordinate_array(value)
    m, n, _ = array.shape
    # Wider floats would lose digits in doubles.
    kind = array.dtype.kind if array.dtype.itemsize <= 8 else "O"
    if domain is None and (kind in "biuf" or not array.size):
        domain = domain_of(Quaternions(RDF) if kind == "f" and not rationalize else Quaternions())
    if domain is not None and kind in "biuf" and holds_doubles(domain):
        grid = arrays.ArrayGrid(domain, numpy.array(array, float, order="C"))
        if place := first_not_finite(grid):
            raise NotFiniteError("row {}, column {}: {} is not a finite number".format(*place))
        return grid
    if isinstance(domain, CompiledDomain) and kind in "biu" and domain.scales[-1] == 1:
        return PackedGrid(domain, domain.algebra.polynomial(array.ravel().tolist()), m, n)
    entries = Entries(m, n, list(map(tuple, plain_numbers(array.reshape(-1, 4)))))
    if domain is None:
        domain = ring_of_entries(entries, is_constant=True, rationalize=rationalize)[0]
    return grid_of(domain, None, entries, rationalize)


def array_of_grid(grid: Grid, dtype: Input) -> Any:
    """A new array of a dtype of floats or of numpy-quaternion."""
    numpy, doubles = import_module("numpy"), arrays.ArrayGrid.of(grid)
    if dtype.kind != "f":
        require_hamiltons(grid.domain, "an array of numpy-quaternion")
    with numpy.errstate(over="ignore"):
        # The sum turns -0.0 into 0.0.
        array = (doubles.array + 0.0).astype(dtype if dtype.kind == "f" else float, copy=False)
    if not numpy.isfinite(array).all() and not first_not_finite(grid):
        raise OverflowError(f"the coordinates go beyond the range of {array.dtype}")
    return array if dtype.kind == "f" else array.view(dtype)[..., 0]
