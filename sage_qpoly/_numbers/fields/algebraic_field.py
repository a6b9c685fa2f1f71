"""
``AA`` and ``QQbar``, with formulas for numbers.

Sage's own elements would build a number field of all their operands at the first test for zero.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cmp_to_key
from typing import Any

from sage.categories.fields import Fields
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import FieldElement
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent
from sage.structure.richcmp import op_EQ, op_NE

from ..._compat import FieldParent
from ..._pari import require_pari_over
from ..._types import Input, Number, Ring, SagePolynomial
from ..algebraic.decisions import vanishes
from ..algebraic.formula import Formula, as_formula, value_at
from ..algebraic.guesses import own_roots, roots_by_lattice_reduction
from ..algebraic.numbers import formula_of, of_settled
from ..algebraic.order import compare, position
from ..algebraic.roots import Root
from ..algebraic.tidying import as_fraction, settled
from .field import Factors, Field
from .small_field import field_of_formulas


class _Value(FieldElement):
    def __init__(self, parent: Ring, formula: Formula) -> None:
        FieldElement.__init__(self, parent)
        self.formula = formula

    def _with(self, formula: Formula) -> "_Value":
        return self.__class__(self.parent(), formula)

    def _repr_(self) -> str:
        return repr(self.parent().field.exported(self))

    def _add_(self, other: "_Value") -> "_Value":
        return self._with(self.formula + other.formula)

    def _sub_(self, other: "_Value") -> "_Value":
        return self._with(self.formula - other.formula)

    def _mul_(self, other: "_Value") -> "_Value":
        return self._with(self.formula * other.formula)

    def _div_(self, other: "_Value") -> "_Value":
        return self * ~other

    def _neg_(self) -> "_Value":
        return self._with(-self.formula)

    def __invert__(self) -> "_Value":
        if not self:
            raise ZeroDivisionError("division by zero")
        return self._with(~self.formula)

    def __bool__(self) -> bool:
        if self.formula.operands and vanishes(self.formula):
            self.formula = as_formula(0)
        return bool(self.formula.operands or self.formula.value)

    def _richcmp_(self, other: "_Value", relation: int) -> bool:
        if relation not in (op_EQ, op_NE):
            return NotImplemented
        return (self.formula is other.formula or not self - other) == (relation == op_EQ)

    def __hash__(self) -> int:
        return 0


class _Values(FieldParent):
    """Sage's polynomials ask their field for gcds and factors."""

    Element = _Value

    def __init__(self, field: "AlgebraicField") -> None:
        FieldParent.__init__(self, QQ, category=Fields().Infinite())
        self.field = field

    def _repr_(self) -> str:
        return repr(self.field.ring)

    def characteristic(self) -> Integer:
        return ZZ.zero()

    def _element_constructor_(self, value: Input = 0) -> _Value:
        return self.element_class(self, as_formula(value))

    def _coerce_map_from_(self, ring: Parent) -> bool:
        return bool(QQ.has_coerce_map_from(ring))

    def _gcd_univariate_polynomial(self, f: SagePolynomial, g: SagePolynomial) -> SagePolynomial:
        field = self.field
        if min(f.degree(), g.degree()) == 0:
            return f.parent().one()
        small = field.smallest([*f, *g])
        if small is not field:
            f, g = (field.in_subfield(small, p) for p in (f, g))
            require_pari_over(small.ring, "a common divisor")
            return field.from_subfield(small, f.gcd(g))
        while g:
            g = field.monic(g)
            f, g = g, f % g
        return field.monic(f) if f else f

    def _factor_univariate_polynomial(self, f: SagePolynomial) -> Factorization:
        return Factorization(self.field.factor(f), f.leading_coefficient(), sort=False, simplify=False)


class AlgebraicField(Field):
    is_lazy = True

    def __init__(self, ring: Ring) -> None:
        self.ring, self.is_real = ring, ring is AA
        super().__init__(ring, _Values(self))

    def imported(self, value: Number) -> Number:
        return self.numbers(formula_of(value))

    def exported(self, c: Any) -> Number:
        if c.formula.kind == "rational":
            return self.ring(c.formula.value)
        formula = as_fraction(settled(c.formula, self.is_real))
        if formula.kind == "rational":
            c.formula = formula  # A later comparison need not prove it again.
        return of_settled(self.ring, formula)

    def rational(self, c: Number) -> Number | None:
        return c.formula.value if c.formula.kind == "rational" else None

    def are_zero(self, numbers: Sequence[Number]) -> bool:
        # One that is evidently nonzero spares the exact test of the others.
        return all(c.formula.ball().contains_zero() for c in numbers) and not any(numbers)

    def are_plainly_zero(self, numbers: Sequence[Number]) -> bool:
        return all(self.rational(c) == 0 for c in numbers)

    def may_hide_zero(self, c: Number) -> bool:
        return c.formula.may_hide_zero

    def conjugate(self, c: Number) -> Number:
        return c if self.is_real else self.numbers(c.formula.conjugate())

    def cost(self, c: Number) -> int:
        return len(c.formula.roots)

    def order(self, c: Number) -> Any:
        return cmp_to_key(compare)([c.formula.real(), c.formula.imag()])

    def square_root(self, c: Number) -> Number | None:
        if not c:
            return c
        return None if self.is_real and self.sign(c) < 0 else self.numbers(self.complex_square_root(c))

    def smallest(self, numbers: Iterable[Number]) -> Field:
        return field_of_formulas([c.formula for c in numbers], self.is_real) or self

    def formula(self, c: Number) -> Formula:
        return c.formula

    def from_formula(self, formula: Formula) -> Number | None:
        return None if self.is_real and not vanishes(formula.imag()) else self.numbers(formula)

    # Polynomials

    def in_subfield(self, small: Field, polynomial: SagePolynomial) -> SagePolynomial:
        return small.polynomials([small.from_formula(c.formula) for c in polynomial])

    def from_subfield(self, small: Field, polynomial: SagePolynomial) -> SagePolynomial:
        return self.polynomials([self.numbers(small.formula(c)) for c in polynomial])

    def monic(self, polynomial: SagePolynomial) -> SagePolynomial:
        *lower, leading = polynomial.list()
        inverse = ~leading
        return self.polynomials([*(c * inverse for c in lower), 1])

    def minimal_polynomial(self, root: Root) -> SagePolynomial:
        if root.is_real or not self.is_real:
            return self.polynomials([self.numbers(-value_at(root)), 1])
        z, mirror = value_at(root), value_at(root.conjugate())
        return self.polynomials([self.numbers(z * mirror), self.numbers(-z - mirror), 1])

    def _roots(self, polynomial: SagePolynomial) -> list[tuple[Root, int]]:
        """With their multiplicities, and over the reals without those below the axis."""
        found: Counter[Root] = Counter()
        formulas = [c.formula for c in polynomial]

        def guesses() -> Iterator[Root]:
            own = own_roots(formulas)
            # Among the roots of one polynomial a guess is quick to check.
            if len({root.conjugates for root in own}) <= 1 or self.smallest(polynomial) is self:
                yield from own
            if self.smallest(polynomial) is self:
                yield from roots_by_lattice_reduction(formulas)

        for root in filter(self._stands_for_a_factor, guesses()):
            while vanishes(self.value_at(root, polynomial)):
                polynomial = self._quotient(polynomial, self.minimal_polynomial(root))
                found[root] += 1
            if polynomial.degree() == 0:
                break
        if polynomial.degree() > 0:
            small = field_of_formulas([c.formula for c in polynomial], self.is_real, at_any_cost=True)
            assert small is not None
            for factor, exponent in small.factor(self.in_subfield(small, polynomial)):
                found.update(dict.fromkeys(filter(self._stands_for_a_factor, small.roots(factor)), exponent))
        return sorted(found.items(), key=lambda pair: position(pair[0]))

    def _stands_for_a_factor(self, root: Root) -> bool:
        return not self.is_real or root.is_real or root.is_upper

    def _quotient(self, polynomial: SagePolynomial, monic: SagePolynomial) -> SagePolynomial:
        """Sage would test the remainder for zero once more."""
        rest, quotient = polynomial.list(), []
        while len(rest) > monic.degree():
            quotient.append(top := rest.pop())
            for n, c in enumerate(monic.list()[:-1], len(rest) - monic.degree()):
                rest[n] -= top * c
        return self.polynomials(quotient[::-1])

    def factor(self, polynomial: SagePolynomial) -> Factors:
        return [(self.minimal_polynomial(root), exponent) for root, exponent in self._roots(polynomial)]

    def roots(self, irreducible: SagePolynomial) -> list[Root]:
        return self.all_roots(irreducible)

    def all_roots(self, polynomial: SagePolynomial) -> list[Root]:
        roots = [root for root, _ in self._roots(polynomial)]
        pairs = ((root.conjugate(), root) if self.is_real else (root,) for root in roots)
        return list(dict.fromkeys(root for pair in pairs for root in pair))

    def splits(self, a: Number, b: Number) -> bool:
        return not self.is_real or max(self.sign(a), self.sign(b)) > 0


REAL_ALGEBRAIC, COMPLEX_ALGEBRAIC = AlgebraicField(AA), AlgebraicField(QQbar)
