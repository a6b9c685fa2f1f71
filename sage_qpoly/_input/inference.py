"""The ring that a parent of Sage's stands for, and that of values that come without one."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import reduce

from sage.rings.abc import IntegerModRing
from sage.rings.real_double import RDF
from sage.structure.element import Element, Matrix

from .. import _abc
from .._algebra.compiled_domain import RATIONALS
from .._algebra.domain import Domain, is_algebra, is_algebra_element, is_sequence
from .._algebra.domains import common_domain, domain_of, domain_over, plainest_domain, scalar_domain
from .._algebra.named import Quaternions
from .._compat import is_univariate_ring
from .._numbers.algebraic.numbers import formula_of
from .._numbers.fields.algebraic_field import COMPLEX_ALGEBRAIC
from .._numbers.fields.conversion import (
    closure,
    common_field,
    constants_with,
    field_of,
    is_embedded,
    parameter_field,
    supported_field,
)
from .._numbers.fields.field import Field
from .._numbers.fields.parameter_field import PI, is_function_field
from .._numbers.fields.scalars import is_float, is_symbolic, is_symbolic_ring, refuse_dual_ring
from .._pari import require_pari_for_numbers
from .._types import Input, Number, Ring
from .conversion import (
    PLAIN_TYPES,
    SAGES_FRACTIONS,
    WIDER_ELEMENTS,
    depends_on,
    is_fraction,
    is_polynomial,
    to_poly,
    variables_of,
)
from .expressions import irrational_constants, is_expression, may_be_irrational
from .parser import RADICALS, constants_in, is_function, words_in
from .quaternions import foreign_coordinates, is_foreign_quaternion
from .ratios import as_sages_fraction, to_ratio

# The coefficients and the variable, if any.
EntryRing = tuple[Domain, str | None]

_UNITS = ("i", "j", "k")
# Text is likelier to mean a number by these, and then the parser refuses them by name.
_CONSTANTS = re.compile(r"e|E|(?i:pi|nan|inf|infinity|oo|none|null|true|false)")


def _flattened(values: Iterable[Input]) -> Iterator[Input]:
    for value in values:
        if isinstance(value, list):
            yield from _flattened(value)
        elif type(value) not in PLAIN_TYPES:
            yield value


def _coefficients(value: Input) -> Iterator[Number]:
    parts = (value.numerator(), value.denominator()) if isinstance(value, SAGES_FRACTIONS) else [value]
    for part in parts:
        yield from part.coefficients()


def _without_units(word: str, units: Iterable[str], names: list[str]) -> str:
    """In "ix" the unit is a factor. But "kappa" is a name, and so is "xi" unless `x` is one."""
    factors = f"(?:{'|'.join(sorted(units, key=len, reverse=True))})*"
    if re.fullmatch(factors, word):
        return ""
    for name in sorted(names, key=len):
        if name != word and not re.fullmatch(factors, name) and re.fullmatch(factors + name + factors, word):
            return name
    return word[-1] if re.fullmatch(factors, word[:-1]) and word[-1].isalpha() else word


def is_polynomial_ring(ring: Ring) -> bool:
    return is_univariate_ring(ring) or isinstance(ring, _abc.PolynomialRing)


def describe_ring(ring: Ring) -> EntryRing:
    if not is_polynomial_ring(ring):
        return domain_of(ring), None
    domain, variable = domain_of(ring.base_ring()), ring.variable_name()
    domain.field.require_new_name(variable)
    return domain, variable


def join_rings(first: EntryRing, second: EntryRing) -> EntryRing:
    (domain, variable), (other_domain, other_variable) = first, second
    if variable and other_variable and variable != other_variable:
        raise TypeError(f"cannot mix polynomials in {variable} and in {other_variable}")
    domain, variable = common_domain(domain, other_domain), variable or other_variable
    if variable in domain.field.parameters:
        raise TypeError(f"{variable} cannot be both the variable and a parameter")
    return domain, variable


def is_open_to_reading(ring: Ring, known: EntryRing, is_constant: bool) -> bool:
    """Whether only the values show which names of this ring are parameters, and which is the variable."""
    if is_algebra(ring):
        return is_symbolic_ring(ring.base_ring())
    field = supported_field(ring)
    if is_univariate_ring(ring) and field is not None:
        return is_constant or ring.variable_name() in known[0].field.parameters
    if is_polynomial_ring(ring) or isinstance(ring, IntegerModRing):
        return False
    return field is None or bool(field.parameters)


class _Survey:
    """What some values need."""

    def __init__(self, known: EntryRing) -> None:
        self.domain, self.variable = known
        self.names: dict[str, None] = {}
        self.occurring: set[str] = set()
        self.variables: dict[str, None] = {}
        self.words: dict[str, None] = {}
        self.parents: dict[Ring, None] = {}
        self.irrationals: list[Input] = []
        self.algebraic: list[Number] = []
        """Irrational numbers of ``AA`` and ``QQbar``, whose field depends on whether there are parameters."""
        self.typed_names: set[str] = set()
        self.unit_words: list[str] = []
        self.has_coordinates = False

    def _add_ring(self, ring: Ring, numbers: Iterable[Number]) -> None:
        """Floats are not taken for a field, nor are algebraic numbers that happen to be rational."""
        if is_algebra(ring) and self.domain.is_scalar:
            self.domain = common_domain(self.domain, plainest_domain(ring))
        field = supported_field(ring.base_ring() if is_algebra(ring) else ring)
        if field is None or not field.is_exact or field is self.domain.field:
            return
        if field.is_lazy:
            self.algebraic += [c for c in numbers if field.rational(field.imported(c)) is None]
        else:
            self.domain = domain_over(self.domain, common_field(self.domain.field, field))

    def add(self, value: Input, is_constant: bool) -> None:
        if isinstance(value, str):
            words = words_in(value)
            self.words.update(
                dict.fromkeys(w for w in words if w not in RADICALS and not _CONSTANTS.fullmatch(w))
            )
            self.irrationals += [value] * any(word in (*RADICALS, PI) for word in words)
        elif is_sequence(value):
            self.has_coordinates |= len(value) == 4
            for part in _flattened(value):
                self.add(part, is_constant)
        elif is_fraction(value):
            self.domain = common_domain(self.domain, value.numerator()._domain)
            self.variables[value.parent().variable_name()] = None
        elif is_algebra_element(value):
            self._add_ring(value.parent(), value.coefficient_tuple())
            if is_symbolic(value[0]):
                self.add(list(value), is_constant)
        elif is_foreign_quaternion(value):
            self.add(foreign_coordinates(value), is_constant)
        elif is_expression(value):
            self._add_names(value)
            self.irrationals += [value] * may_be_irrational(value if is_symbolic(value) else value.as_expr())
        elif isinstance(value, Element):
            self._add_element(value, is_constant)

    def _add_names(self, value: Input) -> None:
        self.names.update(dict.fromkeys(variables_of(value)))
        self.occurring.update(depends_on(value))

    def _add_element(self, value: Input, is_constant: bool) -> None:
        ring, field = value.parent(), supported_field(value.parent())
        refuse_dual_ring(ring)
        require_pari_for_numbers(ring)
        if is_polynomial(value) and not (is_constant and field):
            self.variables[value.variable_name()] = None
            base = value.base_ring()
            for c in value if is_symbolic(base.zero()) else ():
                self.add(c, is_constant)
            self._add_ring(base, (c for q in value for c in (q if is_algebra(base) else [q])))
        elif field is None or (field.parameters and not is_function_field(ring)):
            value = as_sages_fraction(value)
            self._add_names(value)
            self.parents.update({ring: None} if field else {})
            if isinstance(value, WIDER_ELEMENTS) or is_polynomial(value):
                self._add_ring(value.parent().base_ring(), _coefficients(value))
        elif field.is_exact and field.rational(field.imported(field.ring(value))) is None:
            self._add_ring(ring, [value])

    def read_words(self) -> None:
        known = [*self.domain.field.generators(), *self.variables, *self.names, *self.words]
        for word in self.words:
            stem = _without_units(word, self.domain.names or _UNITS, known)
            self.unit_words += [word] * (stem != word)
            if stem and stem not in self.domain.field.generators():
                self.names[stem] = None
                self.occurring.add(stem)
                self.typed_names.add(stem)

    def chosen_variable(self, is_constant: bool) -> str | None:
        taken = self.domain.field.parameters
        names = [name for name in (*self.variables, *self.names) if name not in taken]
        if is_constant:
            is_free = len(names) == 1 and not any(ring.is_field() for ring in self.parents)
            names = [
                n for n in names if n == "x" or n in self.variables or (is_free and n not in self.occurring)
            ]
        if self.variable or "x" in names or not names:
            return self.variable or ("x" if names else None)
        if len(names) > 1 and names[0] not in self.variables:
            if "s" not in names:
                raise TypeError(
                    f"any of {', '.join(names)} could be the variable; name it x or s, or give the ring"
                )
            return "s"
        return names[0]

    def _require_plain_units(self, parameter: str, variable: str) -> None:
        """A lone "k" may be a stiffness, and "kp" a gain. Beside "i" or "j" it is a unit."""
        units = [word.replace(variable, "") for word in self.unit_words]
        for word, unit in zip(self.unit_words, units):
            if unit not in _UNITS or not {"i", "j"}.intersection(units):
                raise ValueError(
                    f"beside the parameter {parameter}, {word!r} could hold a quaternion unit "
                    "or be another parameter; give the ring, or use other names"
                )

    def parameter_fields(self, variable: str | None) -> Iterator[Field]:
        """Those that the values come in, and one for the other names."""
        names = {n for n in self.names if n != variable and n in self.occurring and n not in self.variables}
        # Text would hide a product in "cx", and a call in "sin(x)".
        letter = variable or "x"
        names -= {w for w in self.words if is_function(w) or w.startswith(letter) or w.endswith(letter)}
        names -= set(self.domain.field.parameters)
        if self.domain.is_scalar and (typed := names & self.typed_names):
            self._require_plain_units(min(typed), letter)
        for field in map(field_of, self.parents):
            if variable not in field.parameters and names.intersection(field.parameters):
                names -= set(field.parameters)
                yield field
        if names:
            yield parameter_field(sorted(names))

    def with_constants(self, field: Field, variable: str | None) -> Field:
        """Beside parameters they need a number field. Beside a variable, `\\pi` becomes a parameter."""
        parts = {str(part): part for value in self.irrationals for part in irrational_parts(value)}
        if not (field.parameters or (variable and PI in parts and is_embedded(field) and not field.is_lazy)):
            return reduce(common_field, dict.fromkeys(field_of(c.parent()) for c in self.algebraic), field)
        algebraic, formulas = scalar_domain(COMPLEX_ALGEBRAIC), list(map(formula_of, self.algebraic))
        for name in sorted(parts.keys() - field.generators().keys()):
            with suppress(ArithmeticError, TypeError, ValueError):
                formulas.append(algebraic.real_number(to_poly(algebraic, None, parts[name], True)).formula)
        return common_field(field, parameter_field([PI] * (PI in parts), constants_with(formulas)))


def with_quaternions(domain: Domain) -> Domain:
    """Hamilton's, over a field that comes without an algebra."""
    return common_domain(domain, domain_of(Quaternions())) if domain.is_scalar else domain


def _read(domain: Domain, variable: str | None, value: Input) -> None:
    """As a polynomial, in which irrational parts may cancel, or else as a fraction."""
    try:
        to_poly(domain, variable, value, True)
    except (TypeError, ValueError):
        if variable is None:
            raise
        to_ratio(domain, variable, value, True)


def irrational_parts(value: Input) -> list[Input]:
    """Those that text or an expression spells out."""
    if isinstance(value, str):
        return list(constants_in(value))
    return (
        irrational_constants(value if is_symbolic(value) else value.as_expr()) if is_expression(value) else []
    )


def _with_irrationals(domain: Domain, variable: str | None, values: list[Input]) -> Domain:
    """The first domain that a value converts to. One that converts to none fails later, at its place."""
    for value in values:
        wider = [closure(domain.field.is_real), COMPLEX_ALGEBRAIC] if is_embedded(domain.field) else []
        for field in (domain.field, *wider):
            with suppress(ArithmeticError, TypeError, ValueError):
                _read(domain_over(domain, field), variable, value)
                domain = domain_over(domain, field)
                break
    return domain


def ring_of(
    values: Iterable[Input], known: EntryRing = (RATIONALS, None), is_constant: bool = False
) -> EntryRing:
    """
    The known ring, with the exact field and the variable that the values need. A value that does not fit
    fails when it is converted.

    The algebra is the known one, or else that of the first value that has one. Text with `i`, `j` or `k`, and
    four coordinates, fall back on Hamilton's. Every name but the variable's is a parameter. If the values are
    to be constant, only `x` and a name that never occurs can be the variable.
    """
    survey = _Survey(known)
    for value in _flattened(values):
        survey.add(value, is_constant)
    survey.read_words()
    domain, variable = survey.domain, survey.chosen_variable(is_constant)
    domain = domain_over(domain, reduce(common_field, survey.parameter_fields(variable), domain.field))
    domain = with_quaternions(domain) if survey.has_coordinates or survey.unit_words else domain
    if survey.irrationals or survey.algebraic:
        domain = domain_over(domain, survey.with_constants(domain.field, variable))
    return _with_irrationals(domain, variable, survey.irrationals), variable


def lone_unit(values: Iterable[Input], variable: str | None) -> str | None:
    """The word by which alone text brings in the quaternions. Only `i` with `j` leaves no doubt."""
    survey = _Survey((RATIONALS, variable))
    for value in _flattened(values):
        survey.add(value, False)
    if not survey.domain.is_scalar or survey.has_coordinates:
        return None
    survey.names.update(dict.fromkeys(filter(None, [variable])))
    survey.read_words()
    units = {word.replace(variable or "x", "") for word in survey.unit_words}
    # Beside a gain k, either of the others may be meant as the complex unit.
    return None if {"i", "j"} <= units else min(units, key=lambda unit: (len(unit), unit), default=None)


def float_fields(values: Iterable[Input]) -> Iterator[Field]:
    """Those of the floats among these numbers and quaternions."""
    for value in values:
        if is_sequence(value) or is_foreign_quaternion(value):
            yield from float_fields(value if is_sequence(value) else foreign_coordinates(value))
        elif is_algebra_element(value):
            yield from float_fields(value.coefficient_tuple())
        elif is_float(value):
            field = supported_field(value.parent() if isinstance(value, Element) else RDF)
            yield from [field] if field is not None and field.is_float else []


def with_operand(known: EntryRing, value: Input) -> EntryRing:
    """The ring of the arithmetic with a matrix or a scalar, which is inexact if that is."""
    if isinstance(value, float):
        return join_rings(known, describe_ring(RDF))
    if is_foreign_quaternion(value) and not is_expression(value):
        return join_rings(known, describe_ring(Quaternions(RDF)))
    if isinstance(value, Matrix):
        ring = value.base_ring()
        if not is_open_to_reading(ring, known, False):
            return join_rings(known, describe_ring(ring))
        return ring_of([ring.zero(), *(value.dict().values() if value.is_sparse() else value.list())], known)
    if isinstance(value, Element) and not is_open_to_reading(value.parent(), known, False):
        return join_rings(known, describe_ring(value.parent()))
    if isinstance(value, Element) or is_expression(value):
        return ring_of([value], known, True)[0], known[1]
    return known
