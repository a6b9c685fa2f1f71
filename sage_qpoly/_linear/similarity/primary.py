"""
The primary form, with Jordan blocks for the eigenvalues that lie in the field.

Each basis vector comes from the echelon basis of a canonical subspace, so that its height is that
of the subspace, however many blocks there are.
"""

from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

from ..._algebra.arithmetic import central
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._progress import report
from ..._types import SagePolynomial
from ..engine.grid import Grid
from ..forms.trials import trial_vector
from .cyclic import (
    characteristic_polynomial,
    companion,
    cyclic_decomposition,
    jordan_block,
    krylov,
    relation,
    times,
)
from .lattices import short_basis
from .subspaces import coordinates, extending_groups, null_space

_SIMPLE_TRIALS = 20


class Block(NamedTuple):
    """An invariant subspace on which a power of one central irreducible polynomial vanishes."""

    irreducible: SagePolynomial
    exponents: list[int]
    """Of the elementary divisors of the matrix representation: one over a field, else one or two."""
    polynomial: Poly
    basis: Grid

    def matrix(self) -> Grid:
        return block_matrix(self.basis.domain, self.irreducible, self.polynomial)


def block_matrix(domain: Domain, irreducible: SagePolynomial, polynomial: Poly) -> Grid:
    if irreducible.degree() == 1:
        return jordan_block(domain, domain.constant(-irreducible[0]), polynomial.degree)
    return companion(domain, polynomial)


def new_block(irreducible: SagePolynomial, polynomial: Poly, basis: Grid) -> Block:
    invariants = central.central_invariants(basis.domain, polynomial)
    return Block(
        irreducible, [s.degree() // irreducible.degree() for s in invariants if s != 1], polynomial, basis
    )


def block_order(block: Block) -> tuple[Any, ...]:
    return (
        block.polynomial.degree,
        block.basis.domain.field.polynomial_order(block.irreducible),
        block.exponents,
    )


def primary_blocks(
    matrix: Grid, characteristic: SagePolynomial | None = None, bases: bool = True, short: bool = False
) -> list[Block]:
    """
    The blocks by ascending size, in an order that depends only on the similarity class.

    Without ``bases``, a block may come with an empty one. With ``short``, a chain starts at a vector that
    makes all of it short, and not at one of an echelon basis.
    """
    domain, characteristic = matrix.domain, characteristic or characteristic_polynomial(matrix)
    identity, blocks = Grid.identity(domain, matrix.nrows), []
    for irreducible, exponent in domain.field.factor(characteristic):
        report("primary form", f"a factor of degree {irreducible.degree()} to the power {exponent}")
        size = irreducible.degree() * exponent // domain.degree
        if exponent == 1 and domain.is_scalar and not bases:
            blocks.append(new_block(irreducible, domain.central(irreducible), matrix.take_columns([])))
            continue
        if exponent == 1 and irreducible.degree() > 1:
            blocks.append(_simple_block(matrix, irreducible, characteristic // irreducible, size))
            continue
        value = times(matrix, identity, domain.central(irreducible))
        kernels = _kernel_chain(value, size)
        if domain.is_scalar or irreducible.degree() % 2:
            blocks.extend(_chains(matrix, irreducible, value, kernels, short))
        else:
            # The polynomial may factor over the algebra, and then blocks come in halves.
            space = kernels[-1]
            restricted = coordinates(space, matrix * space)
            for generator, f in cyclic_decomposition(restricted):
                blocks.append(new_block(irreducible, f, space * krylov(restricted, generator, f.degree)))
    return sorted(blocks, key=block_order)


def _simple_block(matrix: Grid, irreducible: SagePolynomial, cofactor: SagePolynomial, size: int) -> Block:
    """Any nonzero vector of a simple module generates it."""
    domain, identity = matrix.domain, Grid.identity(matrix.domain, matrix.nrows)
    # The cofactor cannot annihilate all the unit vectors.
    simple = (trial_vector(identity, attempt) for attempt in range(_SIMPLE_TRIALS))
    vectors = chain(simple, (identity.take_columns([c]) for c in range(matrix.nrows)))
    trials = (times(matrix, vector, domain.central(cofactor)) for vector in vectors)
    powers = krylov(matrix, next(filter(None, trials)), size + 1)
    polynomial = domain.central(irreducible) if domain.is_scalar else relation(powers)
    return new_block(irreducible, polynomial, powers.take_columns(range(size)))


def _kernel_chain(value: Grid, size: int) -> list[Grid]:
    """The kernels of the powers 0, 1, ... of a matrix, up to the one of the given dimension."""
    kernels = [value.take_columns([])]
    while (last := kernels[-1]).ncols < size:
        kernels.append(null_space(last.augment(value)).take_rows(range(last.ncols, last.ncols + value.ncols)))
    return kernels


def _short_generators(matrix: Grid, space: Grid, length: int) -> Grid:
    """A basis of a space whose vectors are short together with their images under the first powers."""
    powers = [space]
    while len(powers) < length:
        powers.append(matrix * powers[-1])
    # The pivots of an echelon basis lie in the last rows, so a basis that is short already stays as it is.
    chains = short_basis(Grid.stack(*reversed(powers)), matrix.height())
    return chains.take_rows(range(chains.nrows - space.nrows, chains.nrows))


def _chains(
    matrix: Grid, irreducible: SagePolynomial, value: Grid, kernels: list[Grid], short: bool
) -> Iterator[Block]:
    """From the longest down, start cycles at the vectors that the longer ones do not reach."""
    domain, degree = matrix.domain, irreducible.degree()
    reached = kernels[0]
    for level in reversed(range(1, len(kernels))):
        space, known = kernels[level], kernels[level - 1].augment(reached)
        if known.ncols < space.ncols:
            if short and domain.field.is_rational:
                space = _short_generators(matrix if degree > 1 else value, space, level * degree)
            powers = krylov(matrix, space, degree)
            groups = powers.take_columns(
                [n * space.ncols + c for c in range(space.ncols) for n in range(degree)]
            )
            for first in extending_groups(known, groups, degree, space.ncols):
                reached = reached.augment(groups.take_columns(range(first, first + degree)))
                generator = groups.take_columns([first])
                if degree == 1:
                    basis = krylov(value, generator, level).take_columns(range(level)[::-1])
                else:
                    basis = krylov(matrix, generator, level * degree)
                yield new_block(irreducible, domain.central(irreducible**level), basis)
        reached = value * reached


def change_of_basis(matrix: Grid, blocks: list[Block]) -> Grid:
    return matrix.take_columns([]).augment(*(block.basis for block in blocks))


def elementary_divisors(blocks: list[Block]) -> list[tuple[SagePolynomial, int]]:
    """Similar matrices have equal lists."""
    return [(block.irreducible, exponent) for block in blocks for exponent in block.exponents]
