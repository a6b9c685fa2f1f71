"""
Formulas as elements of ``AA`` and ``QQbar``.

This is the one place that relies on the private parts of Sage's algebraic numbers. ``_guest`` tries them
out first. Where they have changed, the numbers are ordinary ones, which are only slower.
"""

import operator
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from itertools import product
from typing import Any

from sage.misc.weak_dict import WeakValueDictionary
from sage.rings import qqbar
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField
from sage.structure.element import Element
from sage.structure.sage_object import SageObject

from ..._compat import SageInputBuilder, SageInputExpression, prepare_sage
from ..._pari import has_pari, require_pari
from ..._pickling import restores, saved_as
from ..._types import Descriptor, Input, Number, Reduction, Ring, Saved
from .decisions import Effort, Verdict, decide, small_fraction, vanishes
from .expansion import plain_tree, plain_value, rational_value
from .formula import Formula, as_formula, only_zero, value_at
from .radicals import separated
from .roots import QQX, Root, all_roots, root_of_number, square_root
from .saving import formula_data, formula_from_data
from .tidying import on_its_axes, settled

# Up to this degree of its roots, arithmetic looks at once whether a result is 0, so that it prints so.
_TIDY_DEGREE = 16
# The operations in Sage's lazy numbers that formulas have too. A tree of them may share its branches, so
# it is followed only so far.
_OPERATIONS: dict[object, Callable[..., Formula]] = {
    **{f: f for f in (operator.add, operator.sub, operator.mul, operator.truediv)},
    "-": operator.neg,
    "~": operator.invert,
}
_MAX_DEPTH = 12

_in_use = WeakValueDictionary()


class FormulaDescriptor(getattr(qqbar, "ANDescr", object)):  # type: ignore[misc]
    """What Sage's algebraic numbers ask of their description, answered from a formula."""

    def __init__(self, formula: Formula, is_complex: bool) -> None:
        self.formula, self._is_complex = formula, is_complex

    def __reduce__(self) -> Reduction:
        return saved_as("algebraic number", formula_data(self.formula), self._is_complex)

    def is_complex(self) -> bool:
        return self._is_complex

    def neg(self, number: Number) -> "FormulaDescriptor":
        return FormulaDescriptor(-self.formula, self._is_complex)

    def invert(self, number: Number) -> "FormulaDescriptor":
        return FormulaDescriptor(~self.formula, self._is_complex)

    def conjugate(self, number: Number) -> "FormulaDescriptor":
        return FormulaDescriptor(self.formula.conjugate(), True) if self._is_complex else self

    def real(self, number: Number) -> Descriptor:
        return _described(settled(self.formula.real(), True), False) if self._is_complex else self

    def imag(self, number: Number) -> Descriptor:
        return _described(settled(self.formula.imag(), True) if self._is_complex else as_formula(0), False)

    def _interval_fast(self, precision: int) -> Number:
        # Past its first precision Sage is after a sign, and would next ask for a number field.
        if precision > 64 and decide(self.formula, Effort.GLANCE) is Verdict.ZERO:
            self.formula = as_formula(0)
        if self.formula.ball().contains_zero():
            self.formula.telling_ball()  # Sage would round a ball around 0 to 0, and ask no further.
        ball = self.formula.accurate_ball(precision - 4, precision)
        # A part that may be 0 gets the centre 0, so that rounding does not choose a side of a branch cut.
        real, imaginary = (
            part.parent()(0).add_error(part.above_abs()) if part.contains_zero() else part
            for part in (ball.real(), ball.imag())
        )
        if self._is_complex:
            return ComplexIntervalField(precision)(ball.parent()(real, imaginary))
        return RealIntervalField(precision)(real)

    def exactify(self) -> Descriptor:
        fraction = small_fraction(self.formula) or QQ.zero()
        if vanishes(self.formula - fraction):
            return qqbar.ANRational(fraction)
        require_pari("the number field of an algebraic number")
        number = plain_value(without_radicals(self.formula))
        number = number if self._is_complex else AA(number.real())
        number.exactify()
        if isinstance(number._descr, qqbar.ANRational):
            return number._descr
        exact = _exact_descriptor()(self.formula, self._is_complex)
        exact.__dict__.update(number._descr.__dict__, in_field=number._descr)
        return exact

    def handle_sage_input(
        self, builder: SageInputBuilder, coerce: bool, is_qqbar: bool
    ) -> SageInputExpression:
        exact = self.exactify()
        return getattr(exact, "in_field", exact).handle_sage_input(builder, coerce, is_qqbar)


@cache
def _exact_descriptor() -> type[FormulaDescriptor]:
    class ExactDescriptor(FormulaDescriptor, qqbar.ANExtensionElement):
        """A number whose field Sage has found. It keeps its formula, so that nothing changes for it."""

        def __new__(cls, *_: object) -> "ExactDescriptor":
            return SageObject.__new__(cls)

        def exactify(self) -> "ExactDescriptor":
            return self

    return ExactDescriptor


def _described(formula: Formula, is_complex: bool) -> Descriptor:
    is_rational = formula.kind == "rational"
    return qqbar.ANRational(formula.value) if is_rational else FormulaDescriptor(formula, is_complex)


def _operate(left: Number, right: Number, operation: Callable[[Formula, Formula], Formula]) -> Descriptor:
    if operation is operator.truediv and not right:
        raise ZeroDivisionError("division by zero in algebraic field")
    is_complex = left._descr.is_complex() or right._descr.is_complex()
    formula = operation(formula_of(left), formula_of(right))
    if all(root.degree <= _TIDY_DEGREE for root in formula.roots):
        formula = on_its_axes(formula, not is_complex, Effort.GLANCE)
    return _described(formula, is_complex)


def _operate_in_a_field(
    left: Number, right: Number, operation: Callable[[Formula, Formula], Formula]
) -> Descriptor:
    """One operand is Sage's own. A quadratic one, such as ``I``, is cheap to take into the formula."""
    foreign = right if isinstance(left._descr, FormulaDescriptor) else left
    method = _operate if foreign._descr.generator().field().degree() == 2 else qqbar.an_binop_expr
    return method(left, right, operation)


def operations_with(others: set[type]) -> dict[tuple[type, type], Callable[..., Descriptor]]:
    """The rows that Sage's table of operations needs for a formula beside each kind of descriptor."""
    kinds: tuple[type, type] = FormulaDescriptor, _exact_descriptor()
    methods = {
        **dict.fromkeys((qqbar.ANRational, *kinds), _operate),
        qqbar.ANExtensionElement: _operate_in_a_field,
    }
    return {
        operands: methods.get(other, qqbar.an_binop_expr)
        for kind, other in product(kinds, others.union(kinds))
        for operands in ((kind, other), (other, kind))
    }


def formulas_survive_arithmetic() -> bool:
    ours, theirs = AA(_described(value_at(square_root(2)), False)), AA(2).sqrt()
    quotient = (1 + ours) / (ours * ours - ours)
    return (
        (not has_pari() or (ours.minpoly().list() == [-2, 0, 1] and (QQbar.gen() * ours).imag() > 1))
        and isinstance((quotient * ours)._descr, FormulaDescriptor)
        and all(2 < total < 3 < total * quotient for total in (ours + theirs, theirs + ours))
    )


def own_formula(number: Input) -> Formula | None:
    """The formula of an algebraic number that comes from this package."""
    descriptor = getattr(number, "_descr", None)
    return (
        descriptor.formula if isinstance(descriptor, FormulaDescriptor) else getattr(number, "_formula", None)
    )


def known_formula(number: Input) -> Formula | None:
    """That of :func:`own_formula`, or of an algebraic number that is plainly rational."""
    is_rational = isinstance(getattr(number, "_descr", None), getattr(qqbar, "ANRational", ()))
    return as_formula(number) if is_rational else own_formula(number)


def unsettled(field: Ring, formula: Formula) -> Number:
    """The number, with nothing decided about it."""
    prepare_sage("symbolic_constants")
    if prepare_sage("formulas"):
        return field(_described(formula, field is QQbar))
    plain, ball = plain_tree(formula), formula.ball()
    if ball.imag().is_zero():
        plain = plain.real()
    number = field(QQbar.gen() * plain.imag() if ball.real().is_zero() else plain)
    number.interval(ComplexIntervalField(64))
    number._formula = formula
    return number


def algebraic(field: Ring, formula: Formula, effort: Effort = Effort.QUICK) -> Number:
    """An element of ``QQbar``, or of ``AA`` for a formula whose value is real. A part that is 0 shows so."""
    return of_settled(field, settled(formula, field is AA, effort))


def of_settled(field: Ring, formula: Formula) -> Number:
    if field is AA or formula.kind != "root":
        return unsettled(field, formula)
    # To compare two equal elements of QQbar, Sage finds their number fields unless they are one object.
    return _in_use.setdefault((formula.root, formula.value), unsettled(field, formula))


@restores("algebraic number")
def _restore(data: Saved, is_complex: bool) -> Descriptor:
    number: Any = algebraic(QQbar if is_complex else AA, formula_from_data(data), Effort.GLANCE)
    return number.__reduce__()[1][0]


def formula_of(number: Input) -> Formula:
    """The formula of a rational or algebraic number. One from elsewhere costs its minimal polynomial."""
    if not (isinstance(number, Element) and (number.parent() is AA or number.parent() is QQbar)):
        return as_formula(number)
    return _foreign_formula(number)


def _foreign_formula(number: Number, depth: int = 0) -> Formula:
    """Sage's operations are taken apart, so that numbers made of the same few roots get to share them."""
    if (formula := known_formula(number)) is not None:
        return formula
    parts = getattr(number._descr, "__dict__", {}) if depth < _MAX_DEPTH else {}
    operation = _OPERATIONS.get(parts.get("_op"))
    operands = [parts[name] for name in ("_left", "_right", "_arg") if name in parts]
    if operation and operands:
        return operation(*(_foreign_formula(operand, depth + 1) for operand in operands))
    if type(number._descr).__name__ == "ANExtensionElement":
        require_pari("the number field of an algebraic number")
        field, element, embedding = number.as_number_field_element()
        if field is not QQ:
            return value_at(root_of_number(embedding(field.gen())), QQX(element.list()))
    return value_at(root_of_number(number))


def root_of_formula(formula: Formula) -> Root:
    if formula.root:
        return formula.root.image(formula.value)
    return root_of_number(unsettled(QQbar, without_radicals(formula)))


@lru_cache(maxsize=256)
def _radical_as_root(radical: Formula) -> Formula:
    radicand = without_radicals(radical.operands[0])
    roots = all_roots(root_of_formula(radicand).polynomial(QQX.gen() ** 2))
    return value_at(roots[only_zero([value_at(root) - radical for root in roots])])


def without_radicals(formula: Formula) -> Formula:
    """An equal formula. Each radical that does not cancel costs its minimal polynomial."""
    if not formula.has_radicals:
        return formula
    parts = separated(formula)
    if parts is not None and all(decide(c) is Verdict.ZERO for c in parts[1]):
        value = rational_value(parts[0])
        return parts[0] if value is None else as_formula(value)
    return formula.with_leaves(value_at, _radical_as_root)


def without_noise(numbers: Iterable[Number]) -> list[Number]:
    """Sage prints an algebraic zero as a small interval until it is asked whether that is zero."""
    return [c.parent().zero() if c.parent() in (AA, QQbar) and not c else c for c in numbers]
