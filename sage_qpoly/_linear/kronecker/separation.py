"""
A pencil written as `LKR`, where `K` has its singular blocks, its infinite part and its finite part.

The columns of `L` that belong to the right singular blocks come from a minimal basis of the kernel. A
projection along them leaves a pencil whose left singular blocks come off in the same way, after a conjugate
transposition. What then remains is regular.

If small integer bases make the pencil block diagonal, then `L` and `R` can be small too, although their
inverses are not. So every step here keeps to `L` and `R`, and to short bases. Its subspaces are guessed from
a few primes, and are proved afterwards: each system that follows is solved exactly, `N` is nilpotent, and `L`
and `R` have full rank modulo a prime.

REFERENCES:

[BT2012]_ for the Wong sequences.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import accumulate, count
from typing import NamedTuple

from ..._progress import report
from ..._types import SagePolynomial
from ..engine.dispatch import independent_columns, likely_kernel_image
from ..engine.grid import Grid, complement
from ..forms.solve import inverse, reduced_norm, solve_left, solve_right
from ..similarity.cyclic import characteristic_polynomial
from ..similarity.lattices import echelon_rows, left_inverse, short_minimal_basis, short_rows
from ..similarity.subspaces import coordinates
from .blocks import block_pencil


class Separation(NamedTuple):
    """`A + xB = LKR`, where `K` has the blocks `L_e`, their transposes, `I + xN`, and `xI + J`."""

    right: list[int]
    left: list[int]
    N: Grid
    J: Grid
    core: tuple[Grid, Grid]
    """A regular pencil with the characteristic polynomial of `J`. Its entries can be far smaller."""
    L: Grid
    R: Grid

    def star(self) -> "Separation":
        """The separation of the conjugate transpose, for a pencil with one kind of singular block."""
        # The core serves only for its norm, which is the same.
        N, J, L, R = (M.star() for M in (self.N, self.J, self.R, self.L))
        return Separation(self.left, self.right, N, J, self.core, L, R)

    def characteristic(self) -> SagePolynomial:
        A, B = self.core
        if self.J.height() < _height(A, B):
            return characteristic_polynomial(self.J)
        return A.domain.polynomial(reduced_norm(B.shift(1) - A)).monic()


_Step = Callable[[Grid, Grid], Separation]


class _Unlucky(Exception):
    """A step has trusted a prime, and a later one has shown it wrong."""


def _solved(solution: Grid | None) -> Grid:
    if solution is None:
        raise _Unlucky
    return solution


def separate(A: Grid, B: Grid) -> Separation:
    """With invertible `L` and `R`."""
    # Only finitely many primes are unlucky.
    for doubling in count():
        with suppress(_Unlucky):
            return _separate(A, B, 2**doubling - 1)
    raise AssertionError("the attempts never end")


def _separate(A: Grid, B: Grid, attempt: int) -> Separation:
    """The steps leave out the blocks of index 0, for which any further rows and columns will do."""

    def starred(step: _Step) -> _Step:
        return lambda A, B: step(A.star(), B.star()).star()

    regular = partial(_regular, attempt=attempt)
    without_right_blocks = starred(
        partial(_peel_right_blocks, attempt=attempt, separate_rest=starred(regular))
    )
    found = _peel_right_blocks(A, B, attempt, without_right_blocks)
    zero_rows, zero_columns = _completion(found.L.star(), attempt), _completion(found.R, attempt)
    before, after = found.L.split_columns(sum(found.right))
    return found._replace(
        right=[0] * zero_columns.nrows + found.right,
        left=[0] * zero_rows.nrows + found.left,
        L=before.augment(zero_rows.star(), after),
        R=zero_columns.stack(found.R),
    )


def quasi_weierstrass(A: Grid, B: Grid) -> tuple[Grid, Grid, Grid, Grid]:
    """`N`, `J`, `P` and `Q` for a regular pencil. Without an infinite part, `Q` is the identity."""
    found = separate(A.star(), B.star()).star()
    return found.N, found.J, inverse(found.L), inverse(found.R)


def _completion(rows: Grid, attempt: int) -> Grid:
    """The unit vectors that make them a basis."""
    pivots = independent_columns(rows, attempt)
    if len(pivots) < rows.nrows:
        raise _Unlucky
    return Grid.identity(rows.domain, rows.ncols).take_rows(complement(pivots, rows.ncols))


def _height(A: Grid, B: Grid) -> int:
    return max(A.height(), B.height())


def _wong_limit(A: Grid, B: Grid, space: Grid, attempt: int, least: int = -1) -> tuple[Grid, int]:
    """
    Repeat `W \\mapsto W B^{-1} A` on an echelon basis of rows, until the dimension settles or is ``least``.

    The number of steps comes second.
    """
    steps = 0
    # A wrong guess could make the dimension go up and down for ever.
    while space.nrows != least and steps <= A.nrows:
        following = likely_kernel_image(B.stack(space), A.padded(A.nrows + space.nrows), attempt)
        if following.nrows == space.nrows:
            break
        space, steps = following, steps + 1
    return space, steps


def _regular(A: Grid, B: Grid, attempt: int) -> Separation:
    """For a pencil whose singular blocks all have the index 0."""
    rows, columns = (independent_columns(M, attempt) for M in (A.augment(B).star(), A.stack(B)))
    report("Kronecker form", f"the regular part, of size {len(rows)}")
    core = A.take(rows, columns), B.take(rows, columns)
    A0, B0 = (M.take_columns(columns).star() for M in (A, B))
    infinite, index = _wong_limit(A0, B0, A0.take_rows([]), attempt)
    finite, _ = _wong_limit(B0, A0, echelon_rows(B0), attempt, len(columns) - infinite.nrows)
    height = _height(A, B)
    L = short_rows(infinite, height).stack(short_rows(finite, height)).star()
    if not L.ncols == len(rows) == len(columns):
        raise _Unlucky
    A, B = _solved(solve_right(L, A.augment(B))).split_columns(A.ncols)
    first, last = range(infinite.nrows), range(infinite.nrows, L.ncols)
    N = power = _solved(solve_left(A.take_rows(first), B.take_rows(first)))
    J = _solved(solve_left(B.take_rows(last), A.take_rows(last)))
    for _ in range(max(index - 1, 0).bit_length()):
        power *= power
    if power:
        raise _Unlucky
    return Separation([], [], N, J, core, L, A.take_rows(first).stack(B.take_rows(last)))


def _right_chains(A: Grid, B: Grid, attempt: int) -> tuple[list[int], Grid]:
    """
    The ascending right indices but 0, and their columns of `L`.

    The kernel of `L_e` is `(1, -x, x^2, \\ldots)`, so `B` maps it to the same with one term less.
    """
    module = likely_kernel_image((A - B.shift(1)).star(), B.star(), attempt)
    vectors = sorted((module.take_rows([r]).star() for r in range(module.nrows)), key=Grid.degree)
    vectors = short_minimal_basis(vectors, _height(A, B))
    columns = (v.coefficient(n) for v in vectors for n in range(v.degree() + 1))
    return [v.degree() + 1 for v in vectors], A.take_columns([]).augment(*columns)


def _peel_right_blocks(A: Grid, B: Grid, attempt: int, separate_rest: _Step) -> Separation:
    report("Kronecker form", f"the singular blocks of a {A.nrows} x {A.ncols} pencil")
    indices, chains = _right_chains(A, B, attempt)
    if not indices:
        return separate_rest(A, B)
    if len(independent_columns(chains, attempt)) < chains.ncols:
        raise _Unlucky
    both = A.augment(B)
    if chains.nrows == chains.ncols:
        T, others = coordinates(chains, both), Grid.zero(A.domain, *both.shape)
    else:
        T = left_inverse(chains) * both
        others = both - chains * T
    (T0, T1), rest = T.split_columns(A.ncols), separate_rest(*others.split_columns(A.ncols))
    X, R = _decouple(indices, T0, T1, rest)
    return rest._replace(right=indices, L=chains.augment(chains * X + rest.L), R=R.stack(rest.R))


def _decouple(indices: list[int], T0: Grid, T1: Grid, rest: Separation) -> tuple[Grid, Grid]:
    """
    The `X` and `R` with `T = KR + XGS`, for the singular blocks `K` and the separation `LGS` of the rest.

    Along a block, `X_n G_0 - X_{n+1} G_1` is known. Where `G_1` has a left inverse that runs forward from
    `X = 0`, and in the infinite part, where `G_0` is the identity, backward.
    """
    domain = T0.domain
    blocks = block_pencil(domain, [], rest.left, [rest.N], [rest.J])
    G0, G1 = (Grid.block_diagonal(domain, [block[n] for block in blocks]) for n in (0, 1))
    empty = [Grid.zero(domain, *A.shape) for A, _ in blocks]
    forward = Grid.block_diagonal(
        domain, [*(B for _, B in blocks[:-2]), empty[-2], blocks[-1][1]]
    ).transpose()
    backward = Grid.block_diagonal(domain, [*empty[:-2], blocks[-2][0], empty[-1]]).transpose()
    ends = [end - 1 for end in accumulate(indices)]
    inner = complement(ends, T0.nrows)
    differences = T0.take_rows(inner) - T1.take_rows(r + 1 for r in inner)
    known = _solved(solve_left(rest.R, differences)).spread(inner, T0.nrows)
    # All the blocks that are long enough take each step together. The longest come last.
    ahead = behind = Grid.zero(domain, len(indices), G0.nrows)
    X = [Grid.zero(domain, 1, G0.nrows)] * T0.nrows
    for step in range(1, indices[-1]):
        active = [(end + 1 - index + step, end - step) for index, end in zip(indices, ends) if index > step]
        ahead, behind = (M.take_rows(range(M.nrows - len(active), M.nrows)) for M in (ahead, behind))
        ahead = (ahead * G0 - known.take_rows(r - 1 for r, _ in active)) * forward
        behind = (behind * G1 + known.take_rows(r for _, r in active)) * backward
        for n, (first, last) in enumerate(active):
            X[first] += ahead.take_rows([n])
            X[last] += behind.take_rows([n])
    weights = Grid.stack(*X)
    lower, upper = T1 - weights * G1 * rest.R, T0.take_rows(ends) - weights.take_rows(ends) * G0 * rest.R
    parts = (
        lower.take_rows(range(end + 1 - e, end + 1)).stack(upper.take_rows([n]))
        for n, (e, end) in enumerate(zip(indices, ends))
    )
    return weights, Grid.stack(*parts)
