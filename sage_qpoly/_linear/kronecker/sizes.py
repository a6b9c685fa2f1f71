"""The indices and infinite divisors of a pencil over any exact field, by the best method for its entries."""

from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._numbers.fields.number_field import FiniteExtension
from ..engine.restriction import restriction_of
from ..similarity.primary import primary_blocks
from .bare import Pair, grids, integer_image, over_smallest_field
from .invariants import invariants
from .separation import separate
from .toeplitz import Sizes, sizes_by_ranks


def _by_restriction(domain: Domain, pencil: Pair[Poly]) -> tuple[Sizes, int]:
    """The rational pencil has each block equally many times."""
    copies = 1
    if not domain.field.is_rational:
        maps = restriction_of(domain)
        domain, pencil, copies = maps.small, pencil.each(maps.restricted_sparse), maps.size
    found, copies = invariants(integer_image(domain, pencil)), copies * domain.dimension
    right, left, infinite = (sorted(sizes)[::copies] for sizes in (found.right, found.left, found.infinite))
    return Sizes(right, left, infinite), sum(right + left + infinite) + found.finite_dimension // copies


def _by_separation(domain: Domain, pencil: Pair[Poly]) -> tuple[Sizes, int]:
    """Over a finite field nothing grows, so the form itself is cheap."""
    right, left, N, J, *_ = separate(*grids(domain, pencil))
    infinite = [
        block.polynomial.degree for block in primary_blocks(N, domain.field.polynomials.gen() ** N.nrows)
    ]
    return Sizes(right, left, infinite), sum(right + left + infinite) + J.nrows


def sizes_and_rank(domain: Domain, pencil: Pair[Poly]) -> tuple[Sizes, int]:
    """Of a pencil without zero divisors."""
    domain, pencil = over_smallest_field(domain, pencil)
    if domain.field.is_rational or isinstance(domain.field, FiniteExtension):
        return _by_restriction(domain, pencil)
    parts = pencil.components()
    if len(parts) == 1:
        return (_by_separation if domain.field.is_finite else sizes_by_ranks)(domain, pencil)
    found = [sizes_and_rank(domain, part) for part in parts]
    lists = (sorted(size for sizes, _ in found for size in sizes[n]) for n in range(3))
    return Sizes(*lists), sum(rank for _, rank in found)
