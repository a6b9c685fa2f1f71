"""The bare matrix of fractions."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from ..._algebra.arithmetic.division import quo_rem
from ..._algebra.arithmetic.ratios import Ratio, adopted, total, whole
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._numbers.fields.scalars import Rationalize
from ..engine.grid import BaseGrid, Grid
from .lowest_terms import least_multiple, lowest_terms, numerator_over, over_one_denominator


class FractionGrid(BaseGrid[Ratio, "FractionGrid"]):
    """
    Each entry is in lowest terms, over a denominator of its own.

    One denominator for all can have far greater degree, so an algorithm clears only as much as it needs.
    """

    pole_multiple: Poly | None = None
    """A multiple of the pole polynomial, if the origin of the matrix shows one."""

    def _of_rows(self, rows: list[list[Ratio]], ncols: int) -> FractionGrid:
        return FractionGrid(self.domain, rows, ncols)

    @staticmethod
    def quotient(numerators: Grid, denominator: Poly | None = None) -> FractionGrid:
        domain = numerators.domain
        c = domain.scalars.one if denominator is None else denominator
        return FractionGrid.of_entries(
            domain, over_one_denominator(domain, numerators.entries(), c), *numerators.shape
        )

    def with_rows(self, rows: Iterable[Iterable[Ratio]], ncols: int) -> FractionGrid:
        """They are put in lowest terms."""
        return FractionGrid(self.domain, [[lowest_terms(self.domain, e) for e in row] for row in rows], ncols)

    def with_diagonal(self, entry: Ratio) -> FractionGrid:
        zero = whole(self.domain, self.domain.zero)
        rows = ([entry if r == c else zero for c in range(self.ncols)] for r in range(self.nrows))
        return self.with_rows(rows, self.ncols)

    def conjugate(self) -> FractionGrid:
        """It keeps the lowest terms. The involution of an algebra fixes the denominators."""
        conjugate, is_scalar = self.domain.conjugate, self.domain.is_scalar
        rows = [[Ratio(conjugate(f), conjugate(c) if is_scalar else c) for f, c in row] for row in self.rows]
        return FractionGrid(self.domain, rows, self.ncols)

    def over(self, domain: Domain, rationalize: Rationalize = None) -> FractionGrid:
        """The same matrix over a domain that holds its entries. These are never floats."""
        if domain is self.domain:
            return self
        rows = [[adopted(self.domain, domain, e) for e in row] for row in self.rows]
        moved = FractionGrid(domain, rows, self.ncols)
        # Modulo a prime more may cancel.
        is_reduction = domain.field.characteristic != self.domain.field.characteristic
        return moved.with_rows(rows, self.ncols) if is_reduction else moved

    def __add__(self, other: FractionGrid) -> FractionGrid:
        add = partial(total, self.domain)
        return self.with_rows((map(add, *pair) for pair in zip(self.rows, other.rows)), self.ncols)

    def __sub__(self, other: FractionGrid) -> FractionGrid:
        return self + -other

    def __mul__(self, other: FractionGrid) -> FractionGrid:
        (left, by_row), (right, by_column) = self.by_rows(), other.by_columns()
        rows = (
            [Ratio(f, c * d) for f, d in zip(row, by_column)] for row, c in zip((left * right).rows, by_row)
        )
        return self.with_rows(rows, other.ncols)

    def _cleared(self, multiples: Iterable[Poly]) -> Grid:
        rows = [[numerator_over(self.domain, e, c) for e in row] for row, c in zip(self.rows, multiples)]
        return Grid(self.domain, rows, self.ncols)

    def by_rows(self) -> tuple[Grid, list[Poly]]:
        """The numerators over the least denominator of each row, and those."""
        multiples = [least_multiple(self.domain.scalars, (c for _, c in row)) for row in self.rows]
        return self._cleared(multiples), multiples

    def by_columns(self) -> tuple[Grid, list[Poly]]:
        numerators, multiples = self.transpose().by_rows()
        return numerators.transpose(), multiples

    def denominator(self) -> Poly:
        return least_multiple(self.domain.scalars, (c for _, c in self.entries()))

    def as_polynomials(self) -> Grid | None:
        """If no entry has a denominator."""
        if any(c.degree for _, c in self.entries()):
            return None
        return Grid(self.domain, [[f for f, _ in row] for row in self.rows], self.ncols)

    def is_constant(self) -> bool:
        return all(max(f.degree, c.degree) == 0 for f, c in self.entries())

    def as_whole(self) -> tuple[Grid, Poly]:
        """The numerators over the least denominator of all, and that."""
        multiple = self.denominator()
        return self._cleared([multiple] * self.nrows), multiple

    def parts(self) -> tuple[Grid, FractionGrid]:
        """The polynomial part, and the strictly proper one."""
        domain = self.domain
        divisions = [[(*quo_rem(domain, f, domain.embed(c)), c) for f, c in row] for row in self.rows]
        polynomial = Grid(domain, [[q for q, _, _ in row] for row in divisions], self.ncols)
        return polynomial, FractionGrid(
            domain, [[Ratio(r, c) for _, r, c in row] for row in divisions], self.ncols
        )

    def degree(self) -> int | None:
        """The greatest excess of a numerator over its denominator; ``None`` for a zero matrix."""
        return max((f.degree - c.degree for f, c in self.entries() if f), default=None)
