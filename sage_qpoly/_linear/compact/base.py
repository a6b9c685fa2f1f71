"""What the compact grids share."""

from functools import cached_property

from sage.rings.real_double import RDF

from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..engine.grid import Grid


def holds_doubles(domain: Domain) -> bool:
    return domain.field.ring is RDF


def lies_within(domain: Domain, other: Domain) -> bool:
    """Whether all its entries keep their coordinates in the other, apart from the field."""
    return domain.is_scalar or other.has_table_of(domain)


class CompactGrid(Grid):
    """
    It is a grid like any other, but makes its ``rows`` only for an algorithm that reads them.

    A subclass replaces the operations that users apply to whole matrices.
    """

    def __init__(self, domain: Domain, nrows: int, ncols: int) -> None:
        self.domain, self.nrows, self.ncols = domain, nrows, ncols

    def _unpacked(self) -> list[list[Poly]]:
        raise NotImplementedError

    @cached_property
    def rows(self) -> list[list[Poly]]:  # type: ignore[override]
        return self._unpacked()

    def degree(self) -> int:
        return 0 if self else -1

    def star(self) -> Grid:
        return self.conjugate().transpose()
