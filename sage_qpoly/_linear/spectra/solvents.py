"""
The solvents of a regular polynomial matrix, from a pair `(X, T)` that holds its eigenvalues.

Each solvent is `XTW(XW)^{-1}` for exactly one subspace `W` that `T` keeps, and on which `X` is invertible.
The *type* of a subspace lists the lengths of its chains for each eigenvalue. The kernel of a power is the
only subspace of its type. Those of any other type form an irreducible family, so if one of them gives a
solvent, infinitely many do.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import accumulate, chain, combinations_with_replacement, pairwise, product
from math import prod
from operator import add
from random import Random
from typing import NamedTuple

from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._numbers.algebraic.roots import Root
from ..._progress import report
from ..engine import generic
from ..engine.dispatch import field_form
from ..engine.grid import Grid
from ..engine.popov import Form
from ..forms.echelon import hermite_shifts
from ..similarity.chains import Chain
from ..similarity.cyclic import characteristic_polynomial, krylov, times
from ..similarity.primary import kernel_chain

# Over a finite field a family is searched in full, if it has at most so many choices of generators.
_MOST_TRIALS = 10**5
_Lengths = tuple[int, ...]


class Eigenspace(NamedTuple):
    """The generalized one of an irreducible polynomial."""

    kernels: list[Grid]
    """Of the powers 0, 1, ... of that polynomial at `T`."""
    degree: int
    units: list[Poly]
    """A basis, over the field, of the numbers that commute with the eigenvalue."""

    def chain_lengths(self) -> _Lengths:
        counts = [(high.ncols - low.ncols) // self.degree for low, high in pairwise(self.kernels)]
        return tuple(sum(count > n for count in counts) for n in range(counts[0]))

    def is_rigid(self, lengths: _Lengths) -> bool:
        return self.degree * sum(lengths) == self.kernels[lengths[0]].ncols

    def types(self) -> list[_Lengths]:
        """The largest come first."""
        first, *others = self.chain_lengths()
        found: list[_Lengths] = [(n,) for n in range(first, -1, -1)]
        for bound in others:
            found = [(*start, n) for start in found for n in range(min(bound, start[-1]), -1, -1)]
        return found


_Type = tuple[tuple[Eigenspace, _Lengths], ...]


def eigenspaces_over_field(T: Grid) -> list[Eigenspace]:
    domain, identity = T.domain, Grid.identity(T.domain, T.nrows)
    return [
        Eigenspace(
            kernel_chain(times(T, identity, domain.central(h)), h.degree() * exponent),
            h.degree(),
            [domain.one],
        )
        for h, exponent in domain.field.factor(characteristic_polynomial(T))
    ]


def eigenspaces_of_chains(domain: Domain, chains: list[Chain], is_real: bool) -> list[Eigenspace]:
    """For real solvents over a field, a root goes together with its conjugate."""
    ends = list(accumulate((chain.block.nrows for chain in chains), initial=0))
    identity, groups = Grid.identity(domain, ends[-1]), dict[Root, list[range]]()
    for (root, *_), places in zip(chains, map(range, ends, ends[1:])):
        groups.setdefault(root.conjugate() if is_real and not root.is_upper else root, []).append(places)
    return [
        Eigenspace(
            [
                identity.take_columns([c for own in places for c in own[:n]])
                for n in range(len(places[0]) + 1)
            ],
            2 if is_real and domain.is_scalar and not root.is_real else 1,
            [domain.one]
            if domain.is_scalar
            else list(map(domain.constant, UNITS[: 4 if root.is_real else 2])),
        )
        for root, places in groups.items()
    ]


def _types(
    choices: Sequence[tuple[Eigenspace, list[_Lengths]]], dimension: int, is_possible: Callable[[_Type], bool]
) -> Iterator[_Type]:
    """Those of this dimension, depth first. Nothing is added to a start that is not possible."""
    room = [*accumulate((space.degree * max(map(sum, own)) for space, own in reversed(choices)), initial=0)][
        ::-1
    ]
    stack: list[tuple[_Type, int]] = [((), dimension)]
    while stack:
        chosen, left = stack.pop()
        if 0 <= left <= room[len(chosen)] and is_possible(chosen):
            if len(chosen) == len(choices):
                yield chosen
            else:
                space, own = choices[len(chosen)]
                stack += [((*chosen, (space, n)), left - space.degree * sum(n)) for n in reversed(own)]


def _echelon(matrix: Grid) -> Form:
    """Many roots would need a huge number field, so their formulas are used as they are."""
    form = generic.popov_form if matrix.domain.field.is_lazy else field_form
    return form(matrix, hermite_shifts(matrix.ncols), False, False)


def _rank(matrix: Grid) -> int:
    return len(_echelon(matrix).pivots)


def _quotient(above: Grid, below: Grid) -> Grid | None:
    """The product with the inverse of a square matrix, if that has one."""
    basis, pivots, _ = _echelon(below.stack(above).star())
    is_invertible = [column for column, _ in pivots] == list(range(below.nrows))
    return basis.split_columns(below.nrows)[1].star() if is_invertible else None


class _Independence:
    """Whether `X` keeps the last rigid part of a type independent of the others."""

    def __init__(self, X: Grid) -> None:
        self.X, self.known = X, dict[tuple[int, ...], bool]()

    def _holds(self, parts: list[Grid]) -> bool:
        if (key := tuple(map(id, parts))) not in self.known:
            W = Grid.augment(*parts)
            self.known[key] = _rank(self.X * W) == W.ncols
        return self.known[key]

    def __call__(self, kind: _Type) -> bool:
        parts = [
            space.kernels[lengths[0]] for space, lengths in kind if lengths[0] and space.is_rigid(lengths)
        ]
        if not parts or not kind[-1][1][0]:
            return True
        # Two roots often share an eigenvector, and in so few roots that is quick to prove.
        return all(self._holds([part, parts[-1]]) for part in parts[:-1]) and self._holds(parts)


class _Family:
    """The subspaces of one type. Each has the rigid part, and a chain from each of some generators."""

    def __init__(self, X: Grid, T: Grid, kind: _Type) -> None:
        self.X, self.T = X, T
        rigid = (space.kernels[lengths[0]] for space, lengths in kind if space.is_rigid(lengths))
        self.rigid = T.take_columns([]).augment(*rigid)
        moving = [(space, n) for space, lengths in kind if not space.is_rigid(lengths) for n in lengths if n]
        self.sizes = [space.degree * n for space, n in moving]
        self.bases = [
            [
                space.kernels[n].take_columns([c]).scaled(unit, False)
                for c in range(space.kernels[n].ncols)
                for unit in space.units
            ]
            for space, n in moving
        ]

    def _subspace(self, generators: Iterable[Grid]) -> Grid:
        return self.rigid.augment(*(krylov(self.T, v, size) for v, size in zip(generators, self.sizes)))

    def _combination(self, basis: list[Grid], weights: Iterable[int]) -> Grid:
        domain = self.T.domain
        return reduce(
            add, (v.scaled(domain.scalar(domain.field.point(n)), False) for v, n in zip(basis, weights))
        )

    def has_a_solvent(self) -> bool:
        """
        In characteristic 0.

        The determinant of `XW` is homogeneous in each generator. A form of degree `d` is zero if it vanishes
        at all sums of `d` vectors of a basis, so these settle it if a first guess does not.
        """
        X, random = self.X, Random(0)
        if _rank(X * self.rigid.augment(*chain.from_iterable(self.bases))) < X.nrows:
            return False
        guess = [
            self._combination(basis, (int(random.random() * 1000) for _ in basis)) for basis in self.bases
        ]
        sums = (
            [reduce(add, terms) for terms in combinations_with_replacement(basis, size * X.domain.degree)]
            for basis, size in zip(self.bases, self.sizes)
        )
        return self._is_invertible(guess) or any(map(self._is_invertible, product(*sums)))

    def _is_invertible(self, generators: Iterable[Grid]) -> bool:
        report("solvents", "searching a family of subspaces")
        return _rank(self.X * self._subspace(generators)) == self.X.nrows

    def trials(self) -> int:
        """Over a finite field."""
        q = int(self.T.domain.field.ring.order())
        return prod((q ** len(basis) - 1) // (q - 1) for basis in self.bases)

    def _lines(self, basis: list[Grid]) -> Iterator[Grid]:
        """A vector on each, over a finite field."""
        for n in range(len(basis)):
            for weights in product(range(self.T.domain.field.ring.order()), repeat=n):
                yield self._combination(basis, (*weights, 1))

    def solvents(self) -> Iterator[Grid]:
        """If there is a generator, the field must be finite."""
        seen = set()
        for W in map(self._subspace, product(*map(self._lines, self.bases))):
            S = _quotient(self.X * (self.T * W), self.X * W)
            if S is not None and (key := tuple(S.entries()) if self.bases else ()) not in seen:
                seen.add(key)
                yield S


def solvents(X: Grid, T: Grid, spaces: list[Eigenspace]) -> Iterator[Grid]:
    """Whether they can be listed is decided at once."""
    is_finite, every = T.domain.field.is_finite, [(space, space.types()) for space in spaces]
    is_possible = _Independence(X)
    for n, (space, own) in enumerate(every):
        moving = [lengths for lengths in own if not space.is_rigid(lengths)]
        for kind in (
            _types([(space, moving), *every[:n], *every[n + 1 :]], X.nrows, is_possible) if moving else ()
        ):
            family = _Family(X, T, kind)
            if is_finite and family.trials() > _MOST_TRIALS:
                raise ValueError(
                    "an eigenvalue has several eigenvectors, and over this field they span too many "
                    "subspaces to search for solvents"
                )
            if not is_finite and family.has_a_solvent():
                raise ValueError(
                    "there are infinitely many solvents, because an eigenvalue has several eigenvectors to "
                    "choose from; jordan_pair() shows those"
                )
    listed = every if is_finite else [(space, list(filter(space.is_rigid, own))) for space, own in every]
    return (S for kind in _types(listed, X.nrows, is_possible) for S in _Family(X, T, kind).solvents())
