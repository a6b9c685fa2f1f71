"""The maps between an entry and the entries of its matrix images, row by row."""

from functools import cache

from sage.matrix.constructor import matrix

from .._types import SageMatrix
from .coordinates import UNITS
from .domain import Domain, EntryMap
from .splitting import splitting_matrix


def _square(domain: Domain, rows: SageMatrix, size: int) -> list[list[EntryMap]]:
    return [
        [domain.linear_map(domain.scalars, [rows[size * r + c]]) for c in range(size)] for r in range(size)
    ]


@cache
def to_split_image(domain: Domain) -> list[list[EntryMap]]:
    return _square(domain, splitting_matrix(domain.table), 2)


@cache
def from_split_image(domain: Domain) -> list[EntryMap]:
    """Their values add up to the preimage."""
    columns = splitting_matrix(domain.table).inverse().columns()
    return [domain.scalars.linear_map(domain, zip(column)) for column in columns]


@cache
def to_real_image(domain: Domain) -> list[list[EntryMap]]:
    """That image is the matrix of left multiplication."""
    if domain.is_rational:
        return [[domain.real_part]]
    return _square(domain, matrix([sum(domain.table.left_matrix(unit), ()) for unit in UNITS]).transpose(), 4)
