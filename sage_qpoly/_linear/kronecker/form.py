"""The Kronecker form: a separated pencil with its two regular parts in primary form."""

from collections.abc import Sequence
from typing import NamedTuple

from ..._algebra.arithmetic.division import inverse as inverse_of
from ..._algebra.domain import Domain
from ..._numbers.algebraic.order import position
from ..._types import SagePolynomial
from ..engine.grid import Grid
from ..engine.sparse import from_grid
from ..forms.solve import inverse
from ..similarity.chains import Chain, jordan_chains
from ..similarity.conjugacy import intertwiner
from ..similarity.primary import Block, block_order, change_of_basis, elementary_divisors, primary_blocks
from ..similarity.subspaces import coordinates
from .bare import Pair
from .blocks import block_pencil
from .separation import separate

Blocks = list[tuple[Grid, Grid]]


class KroneckerForm(NamedTuple):
    """Of a pencil without zero divisors. `P` and `Q` have no columns and rows unless asked for."""

    right: list[int]
    left: list[int]
    infinite: list[Block]
    finite: list[Block]
    P: Grid
    Q: Grid

    def blocks(self, finite: Sequence[Grid] | None = None) -> Blocks:
        """The two matrices of each block, with other matrices `J` if they are given."""
        finite = [block.matrix() for block in self.finite] if finite is None else finite
        return block_pencil(
            self.P.domain, self.right, self.left, [N.matrix() for N in self.infinite], list(finite)
        )

    def finite_divisors(self) -> list[tuple[SagePolynomial, int]]:
        # The divisors of x*I + J are those of -J.
        return [(mirrored(h), exponent) for h, exponent in elementary_divisors(self.finite)]

    def split_finite(self) -> tuple[Grid, Grid, Grid, Grid]:
        """The rows of `P` and the columns of `Q`: those before the finite part, and its own."""
        size = sum(block.polynomial.degree for block in self.finite)
        before, own = self.P.transpose().split_columns(self.P.nrows - size)
        return before.transpose(), own.transpose(), *self.Q.split_columns(self.Q.ncols - size)

    def with_monic_chains(self) -> "KroneckerForm":
        """Over a field: each singular block scaled so that its vector of the kernel is monic."""
        domain, row, column = self.P.domain, 0, 0
        rows, columns = [domain.one] * self.P.nrows, [domain.one] * self.Q.ncols
        for index, is_right in [(e, True) for e in self.right] + [(e, False) for e in self.left]:
            nrows, ncols = index + (not is_right), index + is_right
            last = self.Q.take_columns([column + index]) if is_right else self.P.take_rows([row + index])
            lead = next(filter(None, reversed((-last if index % 2 else last).entries())))
            scales = [lead, inverse_of(domain, lead)][:: 1 if is_right else -1]
            rows[row : row + nrows], columns[column : column + ncols] = (
                [scales[0]] * nrows,
                [scales[1]] * ncols,
            )
            row, column = row + nrows, column + ncols
        left, right = (Grid.diagonal(domain, line, len(line), len(line)) for line in (rows, columns))
        return self._replace(P=left * self.P, Q=self.Q * right)


def mirrored(polynomial: SagePolynomial) -> SagePolynomial:
    return polynomial(-polynomial.parent().gen()).monic()


def kronecker_form(A: Grid, B: Grid, transformations: bool) -> KroneckerForm:
    """Algebraic numbers go part by part, since each may need a far smaller field than all together."""
    places = Pair(from_grid(A), from_grid(B)).component_places() if A.domain.field.is_lazy else []
    if len(places) < 2:
        return _connected_form(A, B, transformations)
    forms = [_connected_form(A.take(*own), B.take(*own), transformations) for own in places]
    # Each block, with its kind and its place in the order, and its rows and columns in the direct sum.
    pieces, r, c = [], 0, 0
    for form in forms:
        blocks = ((kind, block) for kind, blocks in enumerate(form[:4]) for block in blocks)
        for (kind, block), (M, _) in zip(blocks, form.blocks()):
            key = block_order(block) if isinstance(block, Block) else block
            pieces.append((kind, key, block, range(r, r := r + M.nrows), range(c, c := c + M.ncols)))
    pieces.sort(key=lambda piece: piece[:2])
    right, left, infinite, finite = ([piece[2] for piece in pieces if piece[0] == kind] for kind in range(4))
    P, Q = _no_transformations(A)
    if transformations:
        rows, columns = ([n for own in places for n in own[side]] for side in (0, 1))
        P = Grid.block_diagonal(A.domain, [form.P for form in forms]).take_rows(
            r for p in pieces for r in p[3]
        )
        Q = Grid.block_diagonal(A.domain, [form.Q for form in forms]).take_columns(
            [c for p in pieces for c in p[4]]
        )
        P, Q = P.transpose().spread(rows, A.nrows).transpose(), Q.spread(columns, A.ncols)
    return KroneckerForm(right, left, infinite, finite, P, Q)


def _no_transformations(A: Grid) -> tuple[Grid, Grid]:
    return Grid.zero(A.domain, A.nrows, 0), Grid.zero(A.domain, 0, A.ncols)


def _connected_form(A: Grid, B: Grid, transformations: bool) -> KroneckerForm:
    domain, (m, n) = A.domain, A.shape
    degree = domain.degree
    right, left, N, J, _, L, R = found = separate(A, B)
    infinite, finite = (
        primary_blocks(N, domain.field.polynomials.gen() ** (N.nrows * degree), short=transformations),
        primary_blocks(J, found.characteristic(), transformations, transformations),
    )
    if not transformations:
        return KroneckerForm(right, left, infinite, finite, *_no_transformations(A))
    bases = Grid.block_diagonal(domain, [change_of_basis(N, infinite), change_of_basis(J, finite)])
    singular, regular = L.split_columns(m - bases.nrows)
    P = inverse(singular.augment(regular * bases))
    Q = coordinates(R, Grid.block_diagonal(domain, [Grid.identity(domain, n - bases.nrows), bases]))
    return KroneckerForm(right, left, infinite, finite, P, Q)


def extended_form(form: KroneckerForm, target: Domain) -> tuple[Blocks, Grid, Grid]:
    """The blocks and the transformations with true Jordan blocks."""
    P_before, P, Q_before, Q = form.split_finite()
    chains: list[Chain] = []
    start = 0
    for block in form.finite:
        own = range(start, start + block.polynomial.degree)
        chains += jordan_chains(block, Q.take_columns(own), P.take_rows(own), target)
        start = own.stop
    chains.sort(key=lambda chain: (chain.block.nrows, position(chain.root)))
    others = [(A.over(target), B.over(target)) for A, B in form.blocks([])]
    return (
        others + block_pencil(target, [], [], [], [chain.block for chain in chains]),
        P_before.over(target).stack(*(chain.rows for chain in chains)),
        Q_before.over(target).augment(*(chain.columns for chain in chains)),
    )


def equivalence(source: KroneckerForm, target: KroneckerForm) -> tuple[Grid, Grid]:
    """The `P` and `Q` that take one pencil to another of the same structure."""
    domain: Domain = source.P.domain
    X = intertwiner(domain, source.finite, target.finite)
    left, right = (
        Grid.block_diagonal(domain, [Grid.identity(domain, size - X.nrows), middle])
        for size, middle in ((source.P.nrows, X), (source.Q.ncols, inverse(X)))
    )
    return inverse(target.P) * (left * source.P), (source.Q * right) * inverse(target.Q)
