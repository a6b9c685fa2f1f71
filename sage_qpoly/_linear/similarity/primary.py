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
from ..._numbers.fields.field import Factors
from ..._progress import report
from ..._types import SagePolynomial
from ..engine.bounds import joint_height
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
from .lattices import echelon_rows, short_basis
from .subspaces import coordinates, extending_groups, null_space

_SIMPLE_TRIALS = 20
_FEW_EIGENVALUES, _KRYLOV_HEIGHT = 6, 24
# Bits that the powers of a matrix may gain and still count as not growing.
_POWER_GROWTH = 24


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
    factors, identity = domain.field.factor(characteristic), Grid.identity(domain, matrix.nrows)
    is_bare = domain.is_scalar and not bases
    least = 1 if is_bare or _has_many_eigenvalues(matrix, factors) else 2
    simple = [h for h, exponent in factors if exponent == 1 and h.degree() >= least]
    if is_bare:
        blocks = [new_block(h, domain.central(h), matrix.take_columns([])) for h in simple]
    else:
        generators = _generators(matrix, [characteristic // h for h in simple])
        blocks = [_simple_block(matrix, h, vector, short) for h, vector in zip(simple, generators)]
    for irreducible, exponent in (factor for factor in factors if factor[0] not in simple):
        report("primary form", f"a factor of degree {irreducible.degree()} to the power {exponent}")
        size = irreducible.degree() * exponent // domain.degree
        if irreducible.degree() == 1:
            value = matrix + matrix.with_diagonal(domain.central(irreducible).coefficient(0))
        else:
            value = times(matrix, identity, domain.central(irreducible))
        kernels = kernel_chain(value, size)
        if domain.is_scalar or irreducible.degree() % 2:
            blocks.extend(_chains(matrix, irreducible, value, kernels, short))
        else:
            # The polynomial may factor over the algebra, and then blocks come in halves.
            space = kernels[-1]
            restricted = coordinates(space, matrix * space)
            for generator, f in cyclic_decomposition(restricted):
                blocks.append(new_block(irreducible, f, space * krylov(restricted, generator, f.degree)))
    return sorted(blocks, key=block_order)


def _has_many_eigenvalues(matrix: Grid, factors: Factors) -> bool:
    """Then one Krylov matrix costs less than a null space for each, unless its entries swell."""
    field, count = matrix.domain.field, sum(h.degree() == exponent == 1 for h, exponent in factors)
    if count <= _FEW_EIGENVALUES + matrix.nrows // 8 or field.parameters or field.is_lazy:
        return False
    return (joint_height(matrix) if field.is_rational else matrix.height()) <= _KRYLOV_HEIGHT


def _generators(matrix: Grid, cofactors: list[SagePolynomial]) -> list[Grid]:
    """For each polynomial, the first nonzero value that it has at a trial vector. All share the powers."""
    domain, identity = matrix.domain, Grid.identity(matrix.domain, matrix.nrows)
    # A cofactor cannot annihilate all the unit vectors.
    simple = (trial_vector(identity, attempt) for attempt in range(_SIMPLE_TRIALS))
    vectors = chain(simple, (identity.take_columns([c]) for c in range(matrix.nrows)))
    waiting, found = dict(enumerate(map(domain.central, cofactors))), {}
    while waiting:
        length = max(f.degree for f in waiting.values()) + 1
        weights = Grid(
            domain, [[f.coefficient(n) for f in waiting.values()] for n in range(length)], len(waiting)
        )
        values = krylov(matrix, next(vectors), length) * weights
        for c, n in enumerate(list(waiting)):
            if value := values.take_columns([c]):
                found[n] = value
                del waiting[n]
    return [found[n] for n in range(len(cofactors))]


def _simple_block(matrix: Grid, irreducible: SagePolynomial, generator: Grid, short: bool) -> Block:
    """Any nonzero vector of a simple module generates it."""
    domain, size = matrix.domain, irreducible.degree() // matrix.domain.degree
    report("primary form", f"a factor of degree {irreducible.degree()}")
    if irreducible.degree() == 1:
        line = short_basis(generator, matrix.height()) if short else echelon_rows(generator.star()).star()
        return new_block(irreducible, domain.central(irreducible), line)
    powers = krylov(matrix, generator, size + 1)
    polynomial = domain.central(irreducible) if domain.is_scalar else relation(powers)
    return new_block(irreducible, polynomial, powers.take_columns(range(size)))


def kernel_chain(value: Grid, size: int) -> list[Grid]:
    """The kernels of the powers 0, 1, ... of a matrix, up to the one of the given dimension."""
    kernels = [value.take_columns([])]
    while (last := kernels[-1]).ncols < size:
        kernels.append(null_space(last.augment(value)).take_rows(range(last.ncols, last.ncols + value.ncols)))
        if kernels[-1].ncols <= last.ncols:
            raise ArithmeticError("an unproved step has gone wrong; switch proof.linear_algebra on")
    return kernels


def _short_generators(matrix: Grid, space: Grid, length: int) -> Grid:
    """A basis of a space whose vectors are short together with their images under the first powers."""
    powers = [space]
    while len(powers) < length:
        powers.append(matrix * powers[-1])
        # In a basis of integer chains the matrix is integral, and then its powers do not grow.
        if joint_height(powers[-1]) > 2 * joint_height(powers[1]) + _POWER_GROWTH:
            return space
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
