"""
Shifted Popov forms, their transformations and kernels: computed modulo primes, lifted and proved.

REFERENCES:

[BLV2006]_ for shifted forms, and [Sto1994]_ for modular methods. For the algorithms modulo one prime, see
[Sage]_ (Mulders and Storjohann), [PML]_ (PM-Basis) and [NS2020]_ (change of order).
"""

from collections.abc import Sequence
from math import log2
from typing import NamedTuple

from sage.structure.proof.all import linear_algebra as wants_proof

from ..._kernels import FormJob, Lift, exact_popov
from .bounds import MinorBounds, identity_bits, joint_height
from .grid import Grid
from .lifting import CONFIRMATION_BITS, Candidate, candidates
from .remainder import Pivots, divide

# A gap between shifts that no degree can bridge.
STEEP = 2**40
# A proof by more primes beats one by division while it needs at most this many times the bits
# that the result itself does.
PROOF_OVERHEAD = 1.5
# Up to this many coefficients, Euclid over the algebra beats the primes, as
# `python -m benchmarks.cutoffs` shows.
EXACT_RATIONAL_SIZE = 27
EXACT_QUATERNION_SIZE = 18


class Form(NamedTuple):
    """The nonzero rows of a Popov form by ascending pivot, and the rows of a transformation."""

    basis: Grid
    pivots: Pivots
    """The column and the degree of each pivot."""
    transformation: Grid
    """Its first rows map the input to ``basis``. Any others are the Popov basis of the kernel."""


def small_shifts(shifts: Sequence[int]) -> list[int]:
    """Shifts from 0 upward that order the terms in the same way."""
    if not any(shifts):
        return list(shifts)
    levels = sorted(set(shifts))
    small = dict.fromkeys(levels[:1], 0)
    for lower, upper in zip(levels, levels[1:]):
        small[upper] = small[lower] + min(upper - lower, STEEP)
    return [small[shift] for shift in shifts]


def popov_form(matrix: Grid, shifts: Sequence[int], cofactors: bool = False, kernel: bool = False) -> Form:
    """The form; with ``cofactors`` the rows that produce it; with ``kernel`` those that give zero too."""
    shifts = small_shifts(shifts)
    if _is_tiny(matrix):
        return _without_primes(matrix, shifts, cofactors, kernel)
    return _with_cofactors(matrix, shifts, kernel) if cofactors else _basis_only(matrix, shifts)


def _is_tiny(matrix: Grid) -> bool:
    if matrix.nrows <= 1:
        return True
    limit = EXACT_RATIONAL_SIZE if matrix.domain.is_scalar else EXACT_QUATERNION_SIZE
    size = matrix.nrows * matrix.ncols
    return size <= limit and size * (matrix.degree() + 1) <= limit


def _without_primes(matrix: Grid, shifts: list[int], cofactors: bool, kernel: bool) -> Form:
    domain, (m, n) = matrix.domain, matrix.shape
    if not cofactors:
        rows, pivots = exact_popov(matrix.algebra, matrix.rows, shifts)
        return Form(Grid(domain, rows, n), pivots, Grid(domain, [], m))
    weights = [shift + STEEP for shift in shifts] + [0] * m
    rows, pivots = exact_popov(matrix.algebra, matrix.augment(Grid.identity(domain, m)).rows, weights)
    rank = sum(column < n for column, _ in pivots)
    form, transformation = Grid(domain, rows if kernel else rows[:rank], n + m).split_columns(n)
    return Form(form.take_rows(range(rank)), pivots[:rank], transformation)


def _with_cofactors(matrix: Grid, shifts: list[int], kernel: bool) -> Form:
    domain, (m, n) = matrix.domain, matrix.shape
    job = FormJob(
        matrix.algebra, matrix.augment(Grid.identity(domain, m)).rows, shifts, [0] * m, kernel=kernel
    )
    extra = identity_bits(job, matrix)
    for lift, rows, *_ in candidates(job, "form and transformation", lambda _, height: height + extra):
        form, transformation = Grid(domain, rows, n + m).split_columns(n)
        pivots = [pivot for pivot in lift.signature if pivot[0] < n]
        basis = form.take_rows(range(len(pivots)))
        # U*M = H holds. A square U is unimodular because the image has the same pivot degrees.
        if len(rows) == m or not wants_proof() or divide(matrix, basis, pivots, exact=True):
            return Form(basis, pivots, transformation)
    raise AssertionError("the candidates never end")


def _basis_only(matrix: Grid, shifts: list[int]) -> Form:
    job = FormJob(matrix.algebra, matrix.rows, shifts)
    bounds = MinorBounds(job, matrix)
    proof = (
        _EchelonProof(job, matrix) if matrix.degree() <= 0 else _RowSpaceProof(matrix, bounds, any(shifts))
    )
    for candidate in candidates(
        job, "form", proof.bits_needed, cramer_bits=bounds.cramer_bits, needs_reach=proof.needs_reach
    ):
        basis = Grid(matrix.domain, candidate.rows, matrix.ncols)
        if candidate.lift.is_certain or not wants_proof() or proof.holds(candidate, basis):
            return Form(basis, candidate.lift.signature, Grid(matrix.domain, [], matrix.nrows))
    raise AssertionError("the candidates never end")


class _EchelonProof:
    """A constant `M` is its own pivot columns times its form, and no image has a greater rank."""

    needs_reach = False

    def __init__(self, job: FormJob, matrix: Grid) -> None:
        self.matrix, heights = matrix, job.heights()
        self.extra = max(heights, default=0) + job.algebra.growth_bits + log2(len(heights) + 1) + 1
        self.height = 0

    def bits_needed(self, lift: Lift, height: int) -> float:
        return max(height, self.height) + self.extra

    def holds(self, candidate: Candidate, basis: Grid) -> bool:
        # The identity mixes the rows, so they need one denominator. The next candidate waits for its bits.
        self.height = joint_height(basis)
        if self.height > PROOF_OVERHEAD * candidate.height + 60:
            self.height = 0
            return divide(self.matrix, basis, candidate.lift.signature, exact=True) is not None
        return candidate.bits > self.height + self.extra


class _RowSpaceProof:
    """That a candidate `H` has the row space of `M`, without the transformation between them."""

    needs_reach = True

    def __init__(self, matrix: Grid, bounds: MinorBounds, shifted: bool) -> None:
        self.matrix, self.bounds, self.shifted = matrix, bounds, shifted

    def bits_needed(self, lift: Lift, height: int) -> float:
        membership = self.bounds.membership_bits(lift, height)
        rank = len(lift.signature)
        settles_it = rank == self.matrix.nrows or self.shifted
        if settles_it and membership < PROOF_OVERHEAD * (2 * height + 60):
            return membership
        if self.bounds.keeps_degree(lift):
            return 0
        return min(membership, self.bounds.leading_bits(rank))

    def holds(self, candidate: Candidate, basis: Grid) -> bool:
        lift, _, height, bits = candidate
        matrix, pivots = self.matrix, lift.signature
        if bits > self.bounds.membership_bits(lift, height):
            # H lies in the row space of M, so it is enough that rank and index agree.
            if basis.nrows == matrix.nrows:
                return True
            if self.shifted:
                return _has_rank_and_index(matrix, pivots)
        elif bits <= self.bounds.leading_bits(basis.nrows) and not (
            bits == lift.bits and self.bounds.keeps_degree(lift)
        ):
            return False  # The primes may all hide a common factor of the minors, as in [p*x + 1].
        return divide(matrix, basis, pivots, exact=True) is not None


def _has_rank_and_index(matrix: Grid, pivots: Pivots) -> bool:
    """Whether the pivot columns span the rank, with a determinant of the degree of the pivots."""
    if len(pivots) < matrix.ncols and rank(matrix) != len(pivots):
        return False
    reduced = _basis_only(matrix.take_columns([column for column, _ in pivots]), [0] * len(pivots))
    return len(reduced.pivots) == len(pivots) and (
        sum(degree for _, degree in reduced.pivots) == sum(degree for _, degree in pivots)
    )


def kernel_basis(matrix: Grid, shifts: Sequence[int] | None = None) -> Grid:
    """The Popov basis of the left kernel, with one shift for each row of ``matrix``."""
    domain, (m, n) = matrix.domain, matrix.shape
    rows = matrix.augment(Grid.identity(domain, m)).rows
    job = FormJob(matrix.algebra, rows, [0] * n, small_shifts(shifts or [0] * m), basis=False, kernel=True)
    extra = identity_bits(job, matrix)
    # K*M = 0 is the whole proof: an image has at least the true nullity, and K has monic pivots.
    return Grid(domain, next(candidates(job, "kernel", lambda _, height: height + extra)).rows, m)


def likely_kernel_image(matrix: Grid, images: Grid, attempt: int) -> Grid:
    """The Popov basis of the left kernel times ``images``. The kernel is not lifted, so this has no proof."""
    rows, shifts = matrix.augment(images).rows, [0] * images.ncols
    job = FormJob(matrix.algebra, rows, [0] * matrix.ncols, shifts, basis=False, kernel=True)
    confirmation = CONFIRMATION_BITS * (attempt + 1)
    found = next(candidates(job, "kernel", lambda _, height: height + confirmation, first_prime=attempt))
    return Grid(matrix.domain, found.rows, images.ncols)


def independent_columns(matrix: Grid, prime_index: int) -> list[int]:
    """The first independent columns of a constant matrix modulo a prime; none if it is unusable."""
    algebra, n = matrix.algebra, matrix.ncols
    image = FormJob(algebra, [row[::-1] for row in matrix.rows], [0] * n).image(*algebra.prime(prime_index))
    return [] if image is None else [n - 1 - column for column, _ in reversed(image.signature)]


def rank(matrix: Grid) -> int:
    """The largest rank of an image, over more primes than can divide a larger minor."""
    algebra, largest = matrix.algebra, min(matrix.shape)
    job = FormJob(algebra, matrix.rows, [0] * matrix.ncols)
    bounds = MinorBounds(job, matrix)
    found, bits, used = 0, 0, 0
    while found < largest and bits <= (bounds.leading_bits(found + 1) if wants_proof() else 60):
        prime, root = algebra.prime(used)
        image = job.image(prime, root)
        used += 1
        if image is not None:
            found, bits = max(found, len(image.signature)), bits + prime.bit_length() - 1
    return found
