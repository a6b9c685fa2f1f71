"""The number field in which some formulas lie, where that is small enough to be worth finding."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import count

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from ..._types import Number, SageMatrix
from ..algebraic.compositum import Compositum, compositum, number_field
from ..algebraic.formula import Formula, as_formula, value_at
from ..algebraic.numbers import without_radicals
from ..algebraic.roots import QQX, Root, degree_of_roots, root_near
from .field import RATIONAL_FIELD, Field
from .number_field import FiniteExtension

# Restriction of scalars costs the cube of the degree. Past this, formulas are cheaper.
MAX_SMALL_DEGREE = 16
# Real numbers may come in complex roots, whose field is larger than their own.
_MAX_DEGREE_OF_ROOTS = 2 * MAX_SMALL_DEGREE
# Relations that would make a field smaller than it looks are sought only among roots of this many bits.
_RELATED_HEIGHT = 16


class _Whole(FiniteExtension):
    """The field of some roots. Its numbers go back to formulas in those very roots."""

    def __init__(self, roots: Compositum) -> None:
        super().__init__(roots.numbers)
        self.generator, self._roots = roots.generator, roots

    @cached_property
    def _tower(self) -> tuple[list[Formula], SageMatrix]:
        """A basis over the field of the first root, and the matrix that gives coordinates in it."""
        formulas, numbers = [as_formula(1)], [self.numbers.one()]
        for n, ((root, image), step) in enumerate(zip(self._roots.images.items(), self._roots.steps)):
            numbers = [image**e * c for e in range(step) for c in numbers]
            if n:
                formulas = [value_at(root, QQX.gen() ** e) * f for e in range(step) for f in formulas]
        return formulas, ~matrix(QQ, [c.list() for c in numbers])

    def formula(self, c: Number) -> Formula:
        (basis, change), first, size = self._tower, next(iter(self._roots.images)), self._roots.steps[0]
        coordinates = list(c.vector() * change)
        parts = (QQX(coordinates[n * size : (n + 1) * size]) for n in range(len(basis)))
        formula = sum((value_at(first, part) * f for part, f in zip(parts, basis)), as_formula(0))
        formula.images[self._roots] = c
        return formula

    def from_formula(self, formula: Formula) -> Number | None:
        formula = without_radicals(formula)
        return self._roots.value(formula) if formula.roots <= self._roots.images.keys() else None


class _Subfield(FiniteExtension):
    """What one number of a compositum generates."""

    def __init__(self, whole: _Whole, element: Number) -> None:
        super().__init__(number_field(element.minpoly()))
        self._whole, self._element = whole, element
        self._powers = matrix(QQ, [power.list() for power in element.powers(self.degree)])
        self._pivots = self._powers.pivots()
        self._section = ~self._powers.matrix_from_columns(self._pivots)

    @cached_property
    def generator(self) -> Root:
        return root_near(self.numbers.polynomial(), self._whole.formula(self._element).ball)

    def restricted(self, c: Number) -> Number | None:
        coordinates = c.vector()
        own = vector(QQ, [coordinates[n] for n in self._pivots]) * self._section
        return self.numbers(list(own)) if own * self._powers == coordinates else None

    def formula(self, c: Number) -> Formula:
        return self._whole.formula(self._whole.numbers(list(c.vector() * self._powers)))

    def from_formula(self, formula: Formula) -> Number | None:
        value = self._whole.from_formula(formula)
        return None if value is None else self.restricted(value)


_whole, _subfield = lru_cache(maxsize=64)(_Whole), lru_cache(maxsize=64)(_Subfield)


def _generated(whole: _Whole, numbers: Iterable[Number]) -> Field:
    field = _subfield(whole, element := whole.numbers.zero())
    for c in numbers:
        if field.restricted(c) is None:
            # All but finitely many of these sums generate both.
            sums = (_subfield(whole, element + k * c) for k in count(1))
            field = next(larger for larger in sums if larger.restricted(c) is not None)
            element = field._element
    return RATIONAL_FIELD if field.degree == 1 else field


def field_of_formulas(formulas: Sequence[Formula], is_real: bool, at_any_cost: bool = False) -> Field | None:
    """A number field that holds them, and is real if they are; ``None`` if it would be large."""
    if not at_any_cost and any(f.has_radicals for f in formulas):
        return None
    formulas = list(map(without_radicals, formulas))
    roots = frozenset().union(*(f.roots for f in formulas))
    if not roots:
        return RATIONAL_FIELD
    height = max(c.height().nbits() for root in roots for c in root.polynomial)
    if not at_any_cost and height > _RELATED_HEIGHT and degree_of_roots(roots) > _MAX_DEGREE_OF_ROOTS:
        return None
    if (joint := compositum(roots, None if at_any_cost else _MAX_DEGREE_OF_ROOTS)) is None:
        return None
    field: Field
    field = whole = _whole(joint)
    if whole.degree > MAX_SMALL_DEGREE or (is_real and not whole.is_real):
        field = _generated(whole, map(joint.value, formulas))
    return field if at_any_cost or field.numbers.degree() <= MAX_SMALL_DEGREE else None
