"""The maps between an entry and the entries of its matrix images, row by row."""

from functools import cache

from sage.matrix.constructor import matrix

from .coordinates import UNITS
from .domain import Domain, EntryMap
from .splitting import splitting_matrix


@cache
def to_split_image(domain: Domain) -> list[EntryMap]:
    return [domain.linear_map(domain.scalars, [row]) for row in splitting_matrix(domain.table).rows()]


@cache
def from_split_image(domain: Domain) -> list[EntryMap]:
    """Their values add up to the preimage."""
    columns = splitting_matrix(domain.table).inverse().columns()
    return [domain.scalars.linear_map(domain, zip(column)) for column in columns]


@cache
def to_real_image(domain: Domain) -> list[EntryMap]:
    """That image is the matrix of left multiplication."""
    if domain.is_rational:
        return [domain.real_part]
    images = matrix([sum(domain.table.left_matrix(unit), ()) for unit in UNITS])
    return [domain.linear_map(domain.scalars, [column]) for column in images.columns()]
