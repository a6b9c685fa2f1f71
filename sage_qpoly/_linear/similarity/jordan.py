"""Complex eigenvalues, and the Jordan form."""

from collections.abc import Iterator
from itertools import accumulate

from sage.rings.qqbar import QQbar

from ..._algebra.domain import Domain
from ..._numbers.algebraic.formula import value_at
from ..._numbers.algebraic.numbers import algebraic
from ..._numbers.algebraic.order import position
from ..._numbers.algebraic.roots import Root
from ..._numbers.fields.field import Factors, Field
from ..._types import Number
from ..engine.grid import Grid
from .chains import Chain, extension_of, image_for_extension, jordan_chains
from .cyclic import characteristic_polynomial
from .primary import primary_blocks
from .subspaces import direct_summands


def class_roots(domain: Domain, field: Field, divisors: Factors) -> list[Root]:
    """The roots of these elementary divisors; over a definite algebra, one for each class."""
    roots = sorted((root for h, exponent in divisors for root in field.roots(h) * exponent), key=position)
    if domain.is_definite:
        real = [root for root in roots if root.is_real]
        roots = sorted([root for root in roots if root.is_upper] + real[::2], key=position)
    return roots


def eigenvalues(domain: Domain, field: Field, divisors: Factors) -> list[Number]:
    field.require_embedding("an eigenvalue")
    return [algebraic(QQbar, value_at(root)) for root in class_roots(domain, field, divisors)]


def summands(matrix: Grid) -> list[tuple[list[int], Grid]]:
    """Each block alone may need a far smaller field than all together, as those of a Jordan form do."""
    return [(places, matrix.take_rows(places).take_columns(places)) for places in direct_summands(matrix)]


def matrix_eigenvalues(matrix: Grid) -> list[Number]:
    field = matrix.domain.field
    field.require_exact("an eigenvalue")
    polynomials = (characteristic_polynomial(part) for _, part in summands(matrix.unsplit()))
    return eigenvalues(matrix.domain, field, [divisor for p in polynomials for divisor in field.factor(p)])


def chain_order(chain: Chain) -> tuple[object, int]:
    """By eigenvalue, and then by descending size."""
    return position(chain.root), -chain.block.nrows


def matrix_chains(image: Grid, target: Domain) -> Iterator[Chain]:
    """Those of a matrix without zero divisors, in no order."""
    for places, summand in summands(image):
        part = summand.over_smallest_field() if len(places) > 1 else summand
        for block in primary_blocks(part):
            found = jordan_chains(block, block.basis, Grid.zero(part.domain, block.basis.ncols, 0), target)
            yield from (chain._replace(columns=chain.columns.spread(places, image.nrows)) for chain in found)


def joined(domain: Domain, nrows: int, chains: list[Chain]) -> tuple[Grid, Grid]:
    """All their columns, and all their blocks."""
    columns = Grid.zero(domain, nrows, 0).augment(*(chain.columns for chain in chains))
    return columns, Grid.block_diagonal(domain, [chain.block for chain in chains])


def jordan_form(matrix: Grid) -> tuple[Grid, Grid, list[int]]:
    """The form, its transformation, and where its blocks part."""
    target, image = extension_of(matrix.domain), image_for_extension(matrix)
    scalars = target.scalars if target.is_split else target
    chains = sorted(matrix_chains(image, scalars), key=chain_order)
    P, J = joined(scalars, image.nrows, chains)
    step, ends = 2 if target.is_split else 1, accumulate(chain.block.nrows for chain in chains[:-1])
    return J.resplit(target), P.resplit(target), [end // step for end in ends if not end % step]


def eigenvectors(matrix: Grid) -> tuple[Grid, Grid]:
    """Over a definite algebra: the diagonal of the form, and the first column of each chain between zeros."""
    J, P, cuts = jordan_form(matrix)
    starts = [0, *cuts][: J.nrows]
    D = Grid.diagonal(J.domain, [J.rows[n][n] for n in range(J.nrows)], *J.shape)
    return D, P.transpose().take_rows(starts).spread(starts, J.nrows).transpose()
