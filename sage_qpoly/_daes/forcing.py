"""Exact symbolic vectors from everything that users may pass for the forcing or the initial value."""

import re
from collections.abc import Iterable

from sage.modules.free_module_element import vector
from sage.rings.qqbar import AlgebraicNumber, AlgebraicReal
from sage.rings.rational import Rational
from sage.structure.element import Element, Matrix, Vector

from .. import _abc
from .._algebra.domain import Domain, is_algebra_element, is_sequence
from .._algebra.domains import require_member
from .._compat import is_a, symbolics
from .._input.conversion import is_polynomial, to_poly
from .._input.entries import is_scipy_sparse, is_table, read_vector
from .._input.expressions import as_expression, is_expression
from .._input.inference import ring_of
from .._input.parser import in_sage_notation, words_in
from .._kernels import Poly
from .._numbers.algebraic.constants import constant
from .._numbers.algebraic.numbers import formula_of
from .._numbers.fields.conversion import supported_field
from .._numbers.fields.number_field import FiniteExtension
from .._numbers.fields.parameter_field import ParameterField
from .._numbers.fields.scalars import (
    NotFiniteError,
    Rationalize,
    check_finite,
    converted,
    float_parts,
    is_symbolic,
    rational,
)
from .._types import Expression, Input
from .modes import symbolic
from .symbolic.balls import sign_of
from .symbolic.steps import from_piecewise
from .symbolic.terms import as_rational, free_names, is_real, operator_name, with_operands


def time_variable(t: Input) -> Expression:
    if is_a(t, "sympy.Symbol") or (isinstance(t, str) and t.isidentifier()):
        return symbolics().SR.symbol(str(t))
    if not (is_symbolic(t) and t.is_symbol()):
        raise TypeError(f"t must be a symbolic variable, not {t!r}")
    return t


def _exact_number(parts: tuple[Input, Input], rationalize: Rationalize) -> Expression:
    real, imaginary = (rational(part, rationalize) for part in parts)
    return real + symbolics().SR(-1).sqrt() * imaginary


def without_floats(expression: Expression, rationalize: Rationalize) -> Expression:
    """Also without lazy algebraic numbers, and with steps in place of pieces."""
    if expression.operator() is None:
        check_finite(expression)
        number = expression.pyobject() if expression.is_numeric() else None
        if isinstance(number, (AlgebraicNumber, AlgebraicReal)):
            return expression.parent()(constant(formula_of(number), isinstance(number, AlgebraicReal)))
        parts = None if number is None else float_parts(number)
        return expression if parts is None else _exact_number(parts, rationalize)
    if operator_name(expression) == "piecewise":
        return without_floats(from_piecewise(expression), rationalize)
    operands = expression.operands()
    # A limit of integration may well be infinite.
    exact = [e if e.is_infinity() else without_floats(e, rationalize) for e in operands]
    return (
        expression
        if all(new is old for new, old in zip(exact, operands))
        else with_operands(expression, exact)
    )


def _from_sympy(value: Input, rationalize: Rationalize) -> Expression:
    expression = as_expression(value)
    floats = {atom: rational(atom, rationalize)._sympy_() for atom in expression.atoms() if atom.is_Float}
    try:
        return expression.xreplace(floats)._sage_()
    except (AttributeError, NotImplementedError):
        raise TypeError(f"Sage has no counterpart of SymPy's {type(value).__name__}") from None


def _from_polynomial(domain: Domain, f: Poly, t: Expression) -> list[Expression]:
    parts = map(domain.polynomial, domain.components(f))
    return [t.parent().sum(symbolic(domain.field, c) * t**n for n, c in enumerate(part)) for part in parts]


def _from_text(domain: Domain, text: str, t: Expression) -> list[Expression]:
    """The coordinates. Only this package's parser keeps the order of quaternions; Sage's knows functions."""
    if all(re.fullmatch(f"({'|'.join([str(t), *domain.names])})+", word) for word in words_in(text)):
        try:
            return _from_polynomial(domain, to_poly(domain, str(t), text), t)
        except ValueError:
            pass  # Such as 1/t. Sage's parser complains if the text is malformed.
    SR, field = symbolics().SR, domain.field
    numbers = {name: c for name, c in field.generators().items() if name not in (str(t), *field.parameters)}
    marked = in_sage_notation(text, [str(t), *domain.names, *numbers])
    units = [SR.symbol(f"unit_{name}_") for name in domain.names]
    repeats = 0
    for name, unit in zip(domain.names, units):
        marked, count = re.subn(rf"\b{name}\b", f" {unit} ", marked)
        repeats += count > 1
    # The generator goes by another name, since a symbol I or e would hide Sage's constant from then on.
    for name in numbers:
        marked = re.sub(rf"\b{name}\b", f"number_{name}_", marked)
    try:
        value = without_floats(SR(marked), None)
    except NotFiniteError:
        raise
    except TypeError as error:
        raise ValueError(f"cannot read {text!r} as an expression") from error
    value = value.subs({SR.symbol(f"number_{name}_"): symbolic(field, c) for name, c in numbers.items()})
    coordinates = [value.diff(unit) for unit in units]
    if repeats or any(c.has(unit) for c in coordinates for unit in units):
        raise ValueError(
            f"{text!r} must be linear in the units, and name each once; or give four coordinates"
        )
    return [value.subs(dict.fromkeys(units, 0)), *coordinates]


def real_expression(domain: Domain, value: Input, t: Expression, rationalize: Rationalize) -> Expression:
    """One entry of the real system. Text may name the generator of the field."""
    SR = symbolics().SR
    if isinstance(value, (Matrix, _abc.GridMatrix)):
        raise TypeError("a matrix cannot stand for a number or a function of the time")
    check_finite(value)
    if isinstance(value, str):
        return _from_text(domain.scalars, value, t)[0]
    if (parts := float_parts(value)) is not None:
        return _exact_number(parts, rationalize)
    if is_expression(value) and not is_symbolic(value):
        value = _from_sympy(value, rationalize)
    elif not isinstance(value, Element) or is_algebra_element(value):
        return SR(rational(value, rationalize))
    elif isinstance(value, _abc.Polynomial):
        scalars = value._domain.scalars
        (value,) = _from_polynomial(
            scalars, to_poly(scalars, str(t), value), SR.symbol(value.variable_name())
        )
    elif isinstance(field := supported_field(value.parent()), (FiniteExtension, ParameterField)):
        value = symbolic(field, field.imported(field.ring(value)))
    if SR(value).is_relational():
        raise TypeError(f"{value} is a relation, not a number or a function of the time")
    return without_floats(SR(value), rationalize)


def time_value(domain: Domain, value: object, t: Expression) -> Rational | Expression:
    """A rational where it is one."""
    if isinstance(value, float):
        return rational(value, True)
    expression = real_expression(domain, value, t, True)
    i = t.parent()(-1).sqrt()
    if free_names([expression]) or (not is_real(expression) and sign_of(i * expression)):
        raise TypeError(f"{value} is not a real number")
    exact = as_rational(expression)
    return expression if exact is None else exact


def _coordinates(domain: Domain, value: Input, t: Expression, rationalize: Rationalize) -> list[Expression]:
    if is_sequence(value) and len(value) == 1:
        value = value[0]
    if isinstance(value, str):
        return _from_text(domain, value, t)
    if not domain.is_scalar:
        if is_polynomial(value) and is_algebra_element(value[0]):
            own, name = ring_of([value], (domain, value.variable_name()))
            return _from_polynomial(own, to_poly(own, name, value, rationalize), t.parent().symbol(name))
        if is_algebra_element(value):
            require_member(domain, value)
            value = value.coefficient_tuple()
        if is_sequence(value):
            if len(value) != 4:
                raise ValueError(f"a quaternion has 4 coordinates, not {len(value)}")
            return converted(
                value, lambda c: real_expression(domain, c, t, rationalize), "coordinate {}".format
            )
    return [real_expression(domain, value, t, rationalize), *[t.parent().zero()] * (domain.dimension - 1)]


def _listed(values: Input, domain: Domain, name: str) -> list[Input]:
    if isinstance(values, Matrix):
        return list(values.list())
    if is_table(values) or is_scipy_sparse(values) or isinstance(values, str):
        entries = read_vector(values, as_row=False)
        if min(entries.shape) > 1 and entries.ncols != domain.dimension:
            raise ValueError(f"{name} must be a vector, not a {entries.nrows} x {entries.ncols} matrix")
        return entries.spread(entries.values, 0)
    is_iterable = isinstance(values, Iterable) and not isinstance(values, (dict, Element))
    return list(values) if is_iterable or is_sequence(values) else [values]


def real_vector(
    domain: Domain, values: Input, places: list[str], name: str, t: Expression, rationalize: Rationalize
) -> Vector:
    """The coordinates of an entry for each of these names, which may also be given one by one."""
    entries, length = _listed(values, domain, name), len(places)
    if len(entries) not in (length, length * domain.dimension):
        each = "" if domain.is_scalar else " of four coordinates each"
        raise ValueError(f"{name} must have {length} entries{each}, not {len(entries)}")
    scalars = domain if len(entries) == length else domain.scalars
    place = places.__getitem__ if len(entries) == length else f"{name}[{{}}]".format
    parts = converted(entries, lambda e: _coordinates(scalars, e, t, rationalize), place)
    return vector(symbolics().SR, [c for part in parts for c in part])
