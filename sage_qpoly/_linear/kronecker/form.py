"""The Kronecker form: a separated pencil with its two regular parts in primary form."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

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


class Piece(NamedTuple):
    """One block of a form, with its rows of `P` and its columns of `Q`."""

    kind: int
    """It counts right, left, infinite and finite blocks from 0."""
    block: int | Block
    rows: Grid
    columns: Grid

    def order(self) -> tuple[int, Any]:
        return self.kind, block_order(self.block) if isinstance(self.block, Block) else self.block

    def with_monic_chain(self) -> "Piece":
        if isinstance(self.block, Block):
            return self
        # The kernel of L_e is (1, -x, x^2, ...).
        last = (self.rows if self.kind else self.columns.transpose()).rows[-1]
        lead = next(-f if self.block % 2 else f for f in reversed(last) if f)
        scales = [lead, inverse_of(self.rows.domain, lead)]
        above, below = reversed(scales) if self.kind else scales
        return self._replace(rows=self.rows.scaled(above, True), columns=self.columns.scaled(below, True))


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

    def pieces(self) -> Iterator[Piece]:
        kinds: list[Sequence[int | Block]] = [self.right, self.left, self.infinite, self.finite]
        blocks, r, c = ((kind, block) for kind, own in enumerate(kinds) for block in own), 0, 0
        for (kind, block), (A, _) in zip(blocks, self.blocks()):
            rows, columns = range(r, r := r + A.nrows), range(c, c := c + A.ncols)
            yield Piece(kind, block, self.P.take_rows(rows), self.Q.take_columns(columns))

    def with_pieces(self, pieces: Sequence[Piece]) -> "KroneckerForm":
        """They must be in the order of the form, and fit its `P` and `Q`."""
        kinds: list[Any] = [[piece.block for piece in pieces if piece.kind == kind] for kind in range(4)]
        P = self.P.take_rows([]).stack(*(piece.rows for piece in pieces))
        Q = self.Q.take_columns([]).augment(*(piece.columns for piece in pieces))
        return KroneckerForm._make([*kinds, P, Q])

    def with_monic_chains(self) -> "KroneckerForm":
        """Over a field: each singular block scaled so that its vector of the kernel is monic."""
        return self.with_pieces([piece.with_monic_chain() for piece in self.pieces()])


def mirrored(polynomial: SagePolynomial) -> SagePolynomial:
    return polynomial(-polynomial.parent().gen()).monic()


def kronecker_form(A: Grid, B: Grid, transformations: bool) -> KroneckerForm:
    """Algebraic numbers go part by part, since each may need a far smaller field than all together."""
    places = Pair(from_grid(A), from_grid(B)).component_places() if A.domain.field.is_lazy else []
    if len(places) < 2:
        return _connected_form(A, B, transformations)
    pieces = []
    for rows, columns in places:
        form = _connected_form(A.take(rows, columns), B.take(rows, columns), transformations)
        if transformations:
            P = form.P.spread_columns(rows, A.nrows)
            form = form._replace(P=P, Q=form.Q.spread(columns, A.ncols))
        pieces += list(form.pieces())
    return form.with_pieces(sorted(pieces, key=Piece.order))


def _connected_form(A: Grid, B: Grid, transformations: bool) -> KroneckerForm:
    domain, (m, n) = A.domain, A.shape
    degree = domain.degree
    right, left, N, J, _, L, R = found = separate(A, B)
    infinite, finite = (
        primary_blocks(N, domain.field.polynomials.gen() ** (N.nrows * degree), short=transformations),
        primary_blocks(J, found.characteristic(), bases=transformations, short=transformations),
    )
    if not transformations:
        return KroneckerForm(right, left, infinite, finite, Grid.zero(domain, m, 0), Grid.zero(domain, 0, n))
    bases = Grid.block_diagonal(domain, [change_of_basis(N, infinite), change_of_basis(J, finite)])
    singular, regular = L.split_columns(m - bases.nrows)
    P = inverse(singular.augment(regular * bases))
    S = Grid.block_diagonal(domain, [Grid.identity(domain, n - bases.nrows), bases])
    # A system saves a product of long numbers, unless its own right-hand side is the longer factor.
    Q = inverse(R) * S if bases.height() > R.height() else coordinates(R, S)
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
