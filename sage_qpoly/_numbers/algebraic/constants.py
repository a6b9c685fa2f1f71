"""
Algebraic numbers as coefficients of symbolic expressions.

The symbolic ring compares its coefficients at moments when a call to PARI corrupts Sage, and
elements of ``AA`` and ``QQbar`` call it to compare. The numbers here stand in for them. They
decide by balls and expansions alone, and where those fail two of them are unequal, but neither is less.
"""

import operator
from collections.abc import Callable
from functools import cached_property

from sage.categories.fields import Fields
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.pushout import pushout
from sage.libs.pari import pari
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField_quadratic
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.structure.element import Element, FieldElement
from sage.structure.parent import Parent
from sage.structure.richcmp import op_EQ, op_NE, rich_to_bool
from sage.structure.unique_representation import UniqueRepresentation

from ..._compat import symbolics
from ..._pari import has_pari
from ..._pickling import restores, saved_as
from ..._types import Input, Reduction, Saved
from ..fields.scalars import float_parts
from .decisions import Effort, Verdict, decide
from .formula import Formula, as_formula, imaginary_unit
from .numbers import own_formula, unsettled
from .saving import formula_data, formula_from_data
from .tidying import as_fraction, on_its_axes, settled

_HASHED_BITS = RealField(24)


def _element(formula: Formula) -> Element:
    if formula.kind == "rational":
        return formula.value
    return Constant(ConstantField(AA if formula.ball().imag().is_zero() else QQbar), formula)


def _simplified(formula: Formula) -> Element:
    """A rational where that is evident, and otherwise a constant, real where that is evident."""
    return _element(as_fraction(on_its_axes(formula, False, Effort.GLANCE), Effort.GLANCE))


def _hash(formula: Formula) -> int:
    if formula.kind == "rational":
        return hash(formula.value)
    ball = formula.accurate_ball(64, 256)
    return hash(complex(_HASHED_BITS(ball.real().mid()), _HASHED_BITS(ball.imag().mid())))


class Constant(FieldElement):
    """The value of a formula."""

    def __init__(self, parent: "ConstantField", formula: Formula) -> None:
        FieldElement.__init__(self, parent)
        self._formula = formula
        self._hash = _hash(formula).__index__

    def __reduce__(self) -> Reduction:
        return saved_as("symbolic constant", formula_data(self._formula), self.parent().field is AA)

    @cached_property
    def _number(self) -> Element:
        return unsettled(self.parent().field, self._formula)

    def _algebraic_(self, field: Parent) -> Element:
        return field(self._number)

    def minpoly(self) -> Element:
        return self._number.minpoly()

    def radical_expression(self) -> Element:
        return self._number.radical_expression()

    def _repr_(self) -> str:
        return repr(self._number)

    def _latex_(self) -> str:
        return str(latex(self._number))

    def _maxima_init_(self, interface: object = None) -> str:
        return str(self._number._maxima_init_())

    def __float__(self) -> float:
        return float(self._number)

    def __complex__(self) -> complex:
        return complex(self._number)

    # The symbolic ring silently drops an interrupt that arrives in this method, so it runs no Python code.
    __hash__ = property(operator.attrgetter("_hash"))

    def _operate(self, other: "Constant", operation: Callable[[Formula, Formula], Formula]) -> Element:
        return _simplified(operation(self._formula, other._formula))

    def _add_(self, other: "Constant") -> Element:
        return self._operate(other, operator.add)

    def _sub_(self, other: "Constant") -> Element:
        return self._operate(other, operator.sub)

    def _mul_(self, other: "Constant") -> Element:
        return self._operate(other, operator.mul)

    def _div_(self, other: "Constant") -> Element:
        return self * ~other

    def _neg_(self) -> "Constant":
        return Constant(self.parent(), -self._formula)

    def __invert__(self) -> "Constant":
        if decide(self._formula, Effort.GLANCE) is not Verdict.NONZERO:
            raise ZeroDivisionError("division by an algebraic number that is zero, or cannot be told from it")
        return Constant(self.parent(), ~self._formula)

    def __pow__(self, exponent: Input, modulus: None = None) -> Input:
        if isinstance(self, Constant) and float_parts(exponent):
            return self._number.n(exponent.prec() if isinstance(exponent, Element) else 53) ** exponent
        if not isinstance(self, Constant) or isinstance(exponent, Constant) or exponent not in ZZ:
            raise TypeError("this power stays symbolic")
        exponent = ZZ(exponent)
        half = self ** (abs(exponent) // 2) if abs(exponent) > 1 else ZZ.one()
        power = half * half * self if exponent % 2 else half * half
        return ~power if exponent < 0 else power

    def __abs__(self) -> Element:
        if self.parent().field is QQbar:
            # The symbolic ring would take a refusal here to mean that the number is its own absolute value.
            return symbolics().SR(self * self.conjugate()).sqrt()
        return -self if self < 0 else self

    def __bool__(self) -> bool:
        return decide(self._formula, Effort.GLANCE) is not Verdict.ZERO

    def _richcmp_(self, other: "Constant", relation: int) -> bool:
        if self._formula is other._formula:
            return rich_to_bool(relation, 0)
        if (ball := self._formula.ball() - other._formula.ball()).contains_zero():
            verdict = decide(difference := self._formula - other._formula, Effort.GLANCE)
            if verdict is Verdict.UNDECIDED and relation in (op_EQ, op_NE):
                return relation == op_NE
            if verdict is not Verdict.NONZERO:
                return rich_to_bool(relation, 0)
            ball = difference.accurate_ball(8)
        part = ball.imag() if ball.real().contains_zero() else ball.real()
        return rich_to_bool(relation, 1 if part.mid() > 0 else -1)

    def real(self) -> Element:
        return self if self.parent().field is AA else _simplified(self._formula.real())

    def imag(self) -> Element:
        return _simplified(self._formula.imag())

    def conjugate(self) -> "Constant":
        return self if self.parent().field is AA else Constant(self.parent(), self._formula.conjugate())


def _is_gaussian(ring: Parent) -> bool:
    return isinstance(ring, NumberField_quadratic) and ring.gen() ** 2 == -1 and ring.gen().imag() == 1


class ConstantField(UniqueRepresentation, Parent):
    """The constants whose values lie in ``AA``, or in ``QQbar``."""

    Element = Constant

    def __init__(self, field: Parent) -> None:
        Parent.__init__(self, base=QQ, category=Fields())
        self.field = field
        self.register_embedding(SetMorphism(Hom(self, field), lambda constant: constant._number))

    def _repr_(self) -> str:
        return f"Symbolic constants in the {self.field}"

    def characteristic(self) -> Integer:
        return ZZ.zero()

    def _element_constructor_(self, value: Input) -> Constant:
        if isinstance(value, Constant) and (self.field is QQbar or value.parent() is self):
            return Constant(self, value._formula)
        if isinstance(value, Element) and self.field is QQbar and _is_gaussian(value.parent()):
            return Constant(self, imaginary_unit() * value[1] + value[0])
        return Constant(self, as_formula(value))

    def _coerce_map_from_(self, ring: Parent) -> bool:
        is_complex = isinstance(ring, ConstantField) or _is_gaussian(ring)
        return bool(QQ.has_coerce_map_from(ring) or (is_complex and self.field is QQbar))

    def _pushout_(self, ring: Parent) -> Parent | None:
        return ConstantField(QQbar) if _is_gaussian(ring) else pushout(self.field, ring)


def _empty_stack_of_pari() -> None:
    """Sage raises a SystemError if the collector frees part of that stack during a symbolic operation."""
    if has_pari() and pari.getstack():
        # Before it resizes the stack, cypari2 moves every object to the heap.
        pari.allocatemem(pari.stacksize(), pari.stacksizemax(), silent=True)


def constant(formula: Formula, is_real: bool) -> Element:
    """What the symbolic ring may hold for this value. This function itself may call PARI."""
    imaginary_unit()  # Its first use factors a polynomial.
    element = _element(as_fraction(settled(formula, is_real)))
    _empty_stack_of_pari()
    return element


@restores("symbolic constant", since=3)
def _restore(data: Saved, is_real: bool) -> Element:
    return _element(as_fraction(settled(formula_from_data(data), is_real, Effort.GLANCE), Effort.GLANCE))


class SymbolicForm:
    """The method by which the symbolic ring converts a number. Only those with a formula have it."""

    def __get__(self, number: Element | None, owner: type) -> Callable[[Parent], Element]:
        formula = own_formula(number)
        if number is None or formula is None:
            raise AttributeError("_symbolic_")
        return lambda ring: ring(constant(formula, number.parent() is AA))


def only_formulas_have_a_symbolic_form() -> bool:
    """This needs no symbolic ring, which is slow to start, and which a small Sage lacks."""
    ours, theirs = unsettled(QQbar, imaginary_unit()), (AA(3), QQbar.gen())
    return isinstance(ours._symbolic_(lambda c: c), Constant) and not any(
        hasattr(c, "_symbolic_") for c in theirs
    )
