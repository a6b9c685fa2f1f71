"""
A matrix over a number field as a rational one, so that the modular engine proves its forms too. In the same
way, one over a finite field whose elements exceed a word becomes one over its prime field.

Take a basis over the small field with `d` elements. Each row is replaced by its multiples with these, and
each column by its `d` coordinates, which all get that column's shift. The multiples of a row of a Popov form
are then rows of a Popov form, so the result consists of every `d`-th row of the rational form.
"""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from types import ModuleType
from typing import cast

from ..._algebra.compiled_domain import RATIONALS
from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain
from ..._algebra.domains import domain_over, scalar_domain
from ..._algebra.word_domain import WordDomain
from ..._kernels import Poly
from ..._numbers.fields.conversion import field_of
from ..._numbers.fields.field import RATIONAL_FIELD, Field
from ..._numbers.fields.finite_field import FiniteField
from ..._numbers.fields.number_field import FiniteExtension
from . import finite, popov
from .grid import Grid
from .popov import Form
from .remainder import Pivots
from .sparse import Sparse, as_grid, from_grid

# The work grows with the cube of the degree. Above this one, the generic engine is faster on a finite field.
_MAX_FINITE_DEGREE = 16


def _prime_domain(field: FiniteField) -> Domain:
    return scalar_domain(field_of(field.ring.prime_subfield()))


def suits(field: Field) -> bool:
    if not isinstance(field, FiniteField):
        return isinstance(field, FiniteExtension)
    return 1 < field.degree <= _MAX_FINITE_DEGREE and isinstance(_prime_domain(field), WordDomain)


class Restriction:
    """An algebra with rational invariants keeps its quaternions. Any other is taken apart into numbers."""

    def __init__(self, domain: Domain) -> None:
        self.domain, numbers = domain, domain.field.numbers
        self.degree = int(numbers.degree())
        if isinstance(field := domain.field, FiniteField):
            self.small, self.engine = _prime_domain(field), cast(ModuleType, finite)
            self.digits, self.from_digits = field.digits, field.from_digits
        else:
            self.small = RATIONALS if domain.rational_table is None else domain_over(domain, RATIONAL_FIELD)
            self.engine, self.digits, self.from_digits = popov, lambda c: c.list(), numbers
        units = UNITS if self.small.dimension < domain.dimension else UNITS[:1]
        self.basis = [
            domain.from_coordinates([power * c for c in unit[: domain.dimension]])
            for unit in units
            for power in numbers.gen().powers(self.degree)
        ]
        self.size = len(self.basis)

    def parts(self, f: Poly) -> list[Poly]:
        """The entries over the small field that stand for one."""
        terms = [list(map(self.digits, q)) for q in self.domain.terms(f)]
        groups = [range(4)] if self.small.dimension == 4 else [[n] for n in range(self.domain.dimension)]
        return [
            self.small.from_coordinates([q[n][power] for q in terms for n in group])
            for group in groups
            for power in range(self.degree)
        ]

    def _entry(self, parts: Sequence[Poly]) -> Poly:
        length, d = max(f.degree for f in parts) + 1, self.degree
        if not length:
            return self.domain.zero
        zero = [self.small.field.ring.zero()] * self.small.dimension
        terms = [[*self.small.terms(f), *[zero] * (length - 1 - f.degree)] for f in parts]
        return self.domain.from_coordinates(
            [
                self.from_digits(list(c))
                for coefficient in zip(*terms)
                for start in range(0, self.size, d)
                for c in zip(*coefficient[start : start + d])
            ]
        )

    def restricted(self, matrix: Grid) -> Grid:
        return as_grid(self.small, self.restricted_sparse(from_grid(matrix)))

    def restricted_sparse(self, matrix: Sparse[Poly]) -> Sparse[Poly]:
        rows = [
            {
                self.size * c + n: part
                for c, f in row.items()
                for n, part in enumerate(self.parts(e * f))
                if part
            }
            for row in matrix.rows
            for e in self.basis
        ]
        return Sparse(rows, self.size * matrix.ncols)

    def restored(self, matrix: Grid) -> Grid:
        size = self.size
        rows = [
            [self._entry(row[c : c + size]) for c in range(0, len(row), size)] for row in matrix.rows[::size]
        ]
        return Grid(self.domain, rows, matrix.ncols // size)

    def shifts(self, shifts: Sequence[int]) -> list[int]:
        return [shift for shift in shifts for _ in range(self.size)]


restriction_of = lru_cache(maxsize=64)(Restriction)


def popov_form(matrix: Grid, shifts: Sequence[int], cofactors: bool, kernel: bool) -> Form:
    maps = restriction_of(matrix.domain)
    basis, pivots, U = maps.engine.popov_form(maps.restricted(matrix), maps.shifts(shifts), cofactors, kernel)
    own = [(column // maps.size, degree) for column, degree in pivots[:: maps.size]]
    return Form(maps.restored(basis), own, maps.restored(U))


def kernel_basis(matrix: Grid, shifts: Sequence[int]) -> Grid:
    maps = restriction_of(matrix.domain)
    return maps.restored(maps.engine.kernel_basis(maps.restricted(matrix), maps.shifts(shifts)))


def divide(matrix: Grid, basis: Grid, pivots: Pivots, exact: bool) -> tuple[Grid, Grid] | None:
    maps = restriction_of(matrix.domain)
    own = [(maps.size * column + n, degree) for column, degree in pivots for n in range(maps.size)]
    division = maps.engine.divide(maps.restricted(matrix), maps.restricted(basis), own, exact)
    return division and (maps.restored(division[0]), maps.restored(division[1]))


def rank(matrix: Grid) -> int:
    maps = restriction_of(matrix.domain)
    return maps.engine.rank(maps.restricted(matrix)) // maps.size


def independent_columns(matrix: Grid, attempt: int) -> list[int]:
    maps = restriction_of(matrix.domain)
    found = Counter(c // maps.size for c in maps.engine.independent_columns(maps.restricted(matrix), attempt))
    return [column for column, count in found.items() if count == maps.size]
