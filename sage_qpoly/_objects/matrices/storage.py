"""The two ways in which a Sage matrix can hold a grid: lazily with the bridge, and eagerly without it."""

import operator
from typing import TYPE_CHECKING, Any

from sage.matrix.matrix_generic_dense import Matrix_generic_dense

from ..._bridge_loader import bridge
from ..._types import MatrixEntry


class EagerMatrix(Matrix_generic_dense):
    """
    It holds all its entries as Sage objects, and beside them the grid.

    A new matrix is filled by ``_hold_grid`` or ``_hold_entries``, and ``_bare`` is then its grid. A subclass
    converts between the two, with ``_elements`` and ``_element`` one way and ``_grid_of`` the other.
    """

    _known: tuple[list[MatrixEntry], Any] | None = None
    # Whether `_bare` is at hand without a pass over the whole matrix.
    _has_current_grid = False

    def _hold_entries(self, entries: list[MatrixEntry]) -> None:
        # This is how Sage restores its own, and it checks nothing.
        self._unpickle(entries, 0)

    def _hold_grid(self, grid: Any) -> None:
        entries = self._elements(self.base_ring(), grid)
        self._hold_entries(entries.copy())
        self._known = entries, grid

    @property
    def _bare(self) -> Any:
        # Sage's compiled methods write entries without notice, so the grid is checked against them.
        entries, known = self.list(), self._known
        if known is None or not all(map(operator.is_, entries, known[0])):
            known = self._known = entries, self._grid_of(self.nrows(), self.ncols(), entries)
        return known[1]


if TYPE_CHECKING or bridge is None:  # noqa: SIM108
    StoredMatrix = EagerMatrix
else:
    StoredMatrix = bridge.LazyMatrix
