"""Complex eigenvalues, and the Jordan form."""

from collections.abc import Iterable

from sage.rings.qqbar import QQbar

from .._algebraic_numbers.decisions import position
from .._algebraic_numbers.formula import value_at
from .._algebraic_numbers.numbers import algebraic
from .._algebraic_numbers.roots import roots_of
from .._coefficients.domain import Domain
from .._engine.grid import Grid
from .._types import Number, RationalPolynomial
from .chains import extension_of, jordan_chains
from .primary import primary_blocks


def eigenvalues(domain: Domain, divisors: Iterable[tuple[RationalPolynomial, int]]) -> list[Number]:
    """The roots of elementary divisors of the image, one for each class over a definite algebra."""
    roots = sorted(
        (root for factor, exponent in divisors for root in roots_of(factor) * exponent), key=position
    )
    if domain.is_definite:
        real = [root for root in roots if root.is_real]
        roots = sorted([root for root in roots if root.is_upper] + real[::2], key=position)
    return [algebraic(QQbar, value_at(root)) for root in roots]


def jordan_form(matrix: Grid) -> tuple[Grid, Grid]:
    """The form, by eigenvalue and then by descending size, and its transformation."""
    target, image = extension_of(matrix.domain), matrix.unsplit()
    chains = [
        chain
        for block in primary_blocks(image)
        for chain in jordan_chains(block, block.basis, Grid.zero(image.domain, block.basis.ncols, 0))
    ]
    chains.sort(key=lambda chain: (position(chain.root), -chain.block.nrows))
    scalars = extension_of(image.domain)
    J = Grid.block_diagonal(scalars, [chain.block for chain in chains])
    P = Grid.zero(scalars, image.nrows, 0).augment(*(chain.columns for chain in chains))
    return J.resplit(target), P.resplit(target)
