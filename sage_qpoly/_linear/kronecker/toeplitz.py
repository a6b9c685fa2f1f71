"""
The minimal indices and infinite divisors over any exact field, from the ranks of block Toeplitz matrices.

The kernel vectors of degree below `k` form a space of dimension `\\sum \\max(0, k - e)`, where `e` runs over
the indices. In the Toeplitz matrix of the reversed pencil, the `k`-th row of blocks raises the rank by the
rank of the pencil, less one for each infinite block of size `k` or more.
"""

from collections.abc import Callable
from contextlib import suppress
from itertools import count, pairwise
from typing import NamedTuple

from sage.rings.rational_field import QQ

from ..._algebra.domain import Domain
from ..._algebra.domains import specialization
from ..._kernels import Poly
from ..._numbers.fields.field import RATIONAL_FIELD
from ..engine.dispatch import field_rank
from ..engine.elimination import eliminate
from ..engine.sparse import Sparse
from ..engine.sparse_spaces import nth_prime, rank_modulo
from .bare import Pair, grids, integer_image
from .invariants import rank_at_least
from .pattern import holding_left_kernel, holding_right_kernel, pattern_rank


class Sizes(NamedTuple):
    """Each list ascends."""

    right: list[int]
    left: list[int]
    infinite: list[int]


def _banded(diagonal: Sparse[Poly], below: Sparse[Poly], nrows: int, ncols: int) -> Sparse[Poly]:
    """With so many rows and columns of blocks."""
    width = diagonal.ncols
    rows = [
        {
            width * n + c: f
            for n, M in ((r, diagonal), (r - 1, below))
            if 0 <= n < ncols
            for c, f in M.rows[s].items()
        }
        for r in range(nrows)
        for s in range(diagonal.nrows)
    ]
    return Sparse(rows, width * ncols)


def for_right_indices(pencil: Pair[Poly], k: int) -> Sparse[Poly]:
    return _banded(pencil.A, pencil.B, k + 1, k)


def for_left_indices(pencil: Pair[Poly], k: int) -> Sparse[Poly]:
    return for_right_indices(pencil.transpose(), k).transpose()


def for_infinity(pencil: Pair[Poly], k: int) -> Sparse[Poly]:
    return _banded(pencil.B, pencil.A, k, k)


def _at_some_point(domain: Domain, pencil: Pair[Poly]) -> tuple[Domain, Pair[Poly]] | None:
    """A rational pencil whose ranks are lower bounds."""
    if domain.field.parameters and domain.field.constants.is_rational and domain.rational_table is not None:
        point = [QQ(nth_prime(n + 1) % 10007) for n in range(len(domain.field.parameters))]
        special, value = specialization(domain, RATIONAL_FIELD, point)
        with suppress(ZeroDivisionError):
            return special, pencil.each(lambda M: M.map(value))
    return None


class _Ranks:
    def __init__(self, domain: Domain, pencil: Pair[Poly]) -> None:
        self.domain, self.pencil, self.special = domain, pencil, _at_some_point(domain, pencil)

    def of(self, build: Callable[[Pair[Poly], int], Sparse[Poly]], k: int, at_most: int) -> int:
        if self.special is not None:
            domain, matrix = self.special[0], build(self.special[1], k)
            found = rank_modulo(integer_image(domain, Pair(matrix, matrix)).A, nth_prime(0))
            if found == at_most * domain.dimension:
                return at_most
        return len(eliminate(self.domain, build(self.pencil, k)))

    def indices(self, build: Callable[[Pair[Poly], int], Sparse[Poly]], width: int, rank: int) -> list[int]:
        indices: list[int] = []
        # The indices add up to no more than this, which bounds the nullities from below.
        total = rank - sum(self.infinite(rank)) if width > rank else 0
        for k in count(1):
            if len(indices) == width - rank:
                break
            at_most = k * width - sum(k - index for index in indices)
            indices += [k - 1] * (at_most - self.of(build, k, min(at_most, k * rank + total)))
        return indices

    def infinite(self, rank: int) -> list[int]:
        longer, known = [rank - self.of(for_infinity, 1, rank)], 0
        while longer[-1]:
            known += rank - longer[-1]
            longer.append(known + rank - self.of(for_infinity, len(longer) + 1, known + rank))
        return [size for size, (low, high) in enumerate(pairwise(longer), 1) for _ in range(low - high)]

    def of_pencil(self) -> int:
        at_most = pattern_rank(self.pencil)
        if self.special and rank_at_least(integer_image(*self.special)) == at_most * self.domain.dimension:
            return at_most
        A, B = grids(self.domain, self.pencil)
        return field_rank(A + B.shift(1))


def sizes_by_ranks(domain: Domain, pencil: Pair[Poly]) -> tuple[Sizes, int]:
    """With the rank."""
    ranks = _Ranks(domain, pencil)
    rank = ranks.of_pencil()
    wide, tall = holding_right_kernel(pencil, rank), holding_left_kernel(pencil, rank)
    right = _Ranks(domain, wide).indices(for_right_indices, wide.ncols, rank - pencil.ncols + wide.ncols)
    left = _Ranks(domain, tall).indices(for_left_indices, tall.nrows, rank - pencil.nrows + tall.nrows)
    return Sizes(right, left, ranks.infinite(rank)), rank
