"""Complex eigenvalues, and the Jordan form."""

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
from .chains import extension_of, image_for_extension, jordan_chains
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


def _summands(matrix: Grid) -> list[tuple[list[int], Grid]]:
    """Each block alone may need a far smaller field than all together, as those of a Jordan form do."""
    return [(places, matrix.take_rows(places).take_columns(places)) for places in direct_summands(matrix)]


def matrix_eigenvalues(matrix: Grid) -> list[Number]:
    field = matrix.domain.field
    field.require_exact("an eigenvalue")
    polynomials = (characteristic_polynomial(part) for _, part in _summands(matrix.unsplit()))
    return eigenvalues(matrix.domain, field, [divisor for p in polynomials for divisor in field.factor(p)])


def jordan_form(matrix: Grid) -> tuple[Grid, Grid, list[int]]:
    """The form, by eigenvalue and then by descending size; its transformation; and where its blocks part."""
    target, image, chains = extension_of(matrix.domain), image_for_extension(matrix), []
    scalars = target.scalars if target.is_split else target
    for places, summand in _summands(image):
        part = summand.over_smallest_field() if len(places) > 1 else summand
        for block in primary_blocks(part):
            found = jordan_chains(block, block.basis, Grid.zero(part.domain, block.basis.ncols, 0), scalars)
            chains += [chain._replace(columns=chain.columns.spread(places, image.nrows)) for chain in found]
    chains.sort(key=lambda chain: (position(chain.root), -chain.block.nrows))
    J = Grid.block_diagonal(scalars, [chain.block for chain in chains])
    P = Grid.zero(scalars, image.nrows, 0).augment(*(chain.columns for chain in chains))
    step, ends = 2 if target.is_split else 1, accumulate(chain.block.nrows for chain in chains[:-1])
    return J.resplit(target), P.resplit(target), [end // step for end in ends if not end % step]


def eigenvectors(matrix: Grid) -> tuple[Grid, Grid]:
    """Over a definite algebra: the diagonal of the form, and the first column of each chain between zeros."""
    J, P, cuts = jordan_form(matrix)
    starts = [0, *cuts][: J.nrows]
    D = Grid.diagonal(J.domain, [J.rows[n][n] for n in range(J.nrows)], *J.shape)
    return D, P.transpose().take_rows(starts).spread(starts, J.nrows).transpose()
