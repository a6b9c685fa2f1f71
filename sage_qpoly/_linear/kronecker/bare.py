"""The bare pencil: two sparse matrices, with constants of a domain or with integers as entries."""

from collections.abc import Callable, Sequence
from math import lcm
from typing import Generic

from ..._algebra.compiled_domain import RATIONALS
from ..._algebra.domain import Domain
from ..._algebra.domains import smallest_domain
from ..._algebra.representations import to_real_matrix, to_split_matrix
from ..._algebra.saving import domain_data, domain_from_data, entry_data, entry_from_data
from ..._kernels import Poly
from ..._limits import check_stored
from ..._types import Saved
from ..engine.grid import Grid
from ..engine.sparse import Entry, Other, Sparse, as_grid, in_blocks, primitive


class Pair(Generic[Entry]):
    """The pencil `A + xB`."""

    def __init__(self, A: Sparse[Entry], B: Sparse[Entry]) -> None:
        self.A: Sparse[Entry] = A
        self.B: Sparse[Entry] = B
        self.nrows, self.ncols = self.shape = A.shape

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pair) and self.A == other.A and self.B == other.B

    def each(self, function: Callable[[Sparse[Entry]], Sparse[Other]]) -> "Pair[Other]":
        return Pair(function(self.A), function(self.B))

    def transpose(self) -> "Pair[Entry]":
        return Pair(self.A.transpose(), self.B.transpose())

    def take(self, rows: Sequence[int], columns: Sequence[int]) -> "Pair[Entry]":
        return Pair(*(M.take_rows(rows).take_columns(columns) for M in (self.A, self.B)))

    def components(self) -> list["Pair[Entry]"]:
        return [self.take(*places) for places in self.component_places()]

    def component_places(self) -> list[tuple[list[int], list[int]]]:
        """The finest direct sum that permutations reveal. A zero row or column is a part of its own."""
        transpose, parts = self.transpose(), []
        rows_left, columns_left = set(range(self.nrows)), set(range(self.ncols))
        for start in range(self.nrows):
            if start not in rows_left:
                continue
            rows_left.remove(start)
            rows, columns = [start], []
            for r in rows:
                for c in (self.A.rows[r].keys() | self.B.rows[r].keys()) & columns_left:
                    reached = (transpose.A.rows[c].keys() | transpose.B.rows[c].keys()) & rows_left
                    columns_left.remove(c)
                    rows_left -= reached
                    columns.append(c)
                    rows += reached
            parts.append((sorted(rows), sorted(columns)))
        return parts + [([], [c]) for c in sorted(columns_left)]


def grids(domain: Domain, pencil: Pair[Poly]) -> tuple[Grid, Grid]:
    return as_grid(domain, pencil.A), as_grid(domain, pencil.B)


def unsplit(domain: Domain, pencil: Pair[Poly]) -> tuple[Domain, Pair[Poly]]:
    """A pencil without zero divisors: the matrix representation if the algebra splits, else itself."""
    if not domain.is_split:
        return domain, pencil
    return domain.scalars, pencil.each(lambda M: in_blocks(M, to_split_matrix(domain)))


def over_smallest_field(domain: Domain, pencil: Pair[Poly]) -> tuple[Domain, Pair[Poly]]:
    small = smallest_domain(domain, [f for M in (pencil.A, pencil.B) for row in M.rows for f in row.values()])
    return small, pencil if small is domain else pencil.each(
        lambda M: M.map(lambda f: small.adopt(domain, f))
    )


def with_small_integers(pencil: Pair[int]) -> Pair[int]:
    """An equivalent pencil in which no row and no column has a common factor."""
    for _ in range(2):
        width = pencil.ncols
        columns = Sparse(list(map(primitive, pencil.A.augment(pencil.B).rows)), 2 * width).transpose()
        pencil = Pair(columns.take_rows(range(width)), columns.take_rows(range(width, 2 * width)))
    return pencil


def image_size(domain: Domain) -> int:
    """How many rows of :func:`integer_image` stand for one."""
    return 2 if domain.is_split else domain.dimension


def integer_image(domain: Domain, pencil: Pair[Poly]) -> Pair[int]:
    """Up to scaling: the matrix representation if the algebra splits, and else the real matrix."""
    if not domain.is_scalar:
        blocks = to_split_matrix(domain) if domain.is_split else to_real_matrix(domain)
        pencil = pencil.each(lambda M: in_blocks(M, blocks))
    scales = [
        lcm(*{f.denominator for f in (*a.values(), *b.values())})
        for a, b in zip(pencil.A.rows, pencil.B.rows)
    ]

    def scaled(matrix: Sparse[Poly]) -> Sparse[int]:
        rows = [
            {c: f.numerators()[0] * (scale // f.denominator) for c, f in row.items()}
            for row, scale in zip(matrix.rows, scales)
        ]
        return Sparse(rows, matrix.ncols)

    return with_small_integers(pencil.each(scaled))


def from_integers(pencil: Pair[int]) -> Pair[Poly]:
    return pencil.each(lambda M: M.map(lambda entry: RATIONALS.algebra.polynomial([entry])))


def pencil_data(domain: Domain, pencil: Pair[Poly]) -> Saved:
    entries = [[(r, c, entry_data(domain, f)) for r, c, f in M.items()] for M in (pencil.A, pencil.B)]
    return domain_data(domain), pencil.nrows, pencil.ncols, entries


def pencil_from_data(data: Saved) -> tuple[Domain, Pair[Poly]]:
    algebra, m, n, entries = data
    domain = domain_from_data(algebra)
    domain.require_matrices("a pencil")

    def matrix(items: Saved) -> Sparse[Poly]:
        check_stored(m, n, len(items))
        rows: list[dict[int, Poly]] = [{} for _ in range(m)]
        for r, c, entry in items:
            f = entry_from_data(domain, entry)
            if not (type(c) is int and 0 <= r < m and 0 <= c < n and f and f.degree == 0):
                raise ValueError("an entry is out of range, or is no nonzero constant")
            rows[r][c] = f
        return Sparse(rows, n)

    return domain, Pair(*map(matrix, entries))
