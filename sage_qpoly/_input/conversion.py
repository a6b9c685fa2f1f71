"""Polynomials of the kernels from everything that users may pass for one."""

from collections.abc import Mapping, Sequence

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from .._coefficients.compiled_domain import RATIONALS
from .._coefficients.domain import Domain, is_algebra, is_algebra_element, is_sequence, table_of
from .._coefficients.scalars import Rationalize, converted, is_about_a_float, rational
from .._kernels import Poly
from .._limits import as_integer, check_degree
from .._types import Input
from .expressions import exact_quotient, from_expression, is_expression, symbols_of
from .parser import parse

PLAIN_TYPES = (Integer, Rational, int, float)
# Elements of rings that hold more than the polynomials in one variable.
_WIDER_ELEMENTS = (FractionFieldElement, LaurentPolynomial, LaurentSeries, MPolynomial, PowerSeries)


def is_polynomial(value: Input) -> bool:
    """Whether this is a polynomial of Sage's or of this package."""
    return isinstance(value, Polynomial) or (isinstance(value, Element) and hasattr(value, "_poly"))


def variables_of(value: Input) -> list[str]:
    """The names of the variables in anything but text. An element of a ring with only one has that one."""
    if is_expression(value):
        return symbols_of(value)
    if not is_polynomial(value) and not isinstance(value, _WIDER_ELEMENTS):
        return []
    if value.parent().ngens() == 1:
        return list(value.parent().variable_names())
    parts = (value.numerator(), value.denominator()) if isinstance(value, FractionFieldElement) else [value]
    return sorted({str(name) for part in parts for name in part.variables()})


def in_same_ring(domain: Domain, variable: str | None, value: Input) -> Input:
    """Return ``value``, unless it is a polynomial of another ring, which only ``R(value)`` converts."""
    if is_polynomial(value):
        if variable and value.variable_name() != variable:
            raise TypeError(f"{value!r} is a polynomial in {value.variable_name()}, not in {variable}")
        if (
            is_algebra(value.base_ring())
            and not domain.is_rational
            and table_of(value.base_ring()) != domain.table
        ):
            raise TypeError(
                f"{value!r} has coefficients in the {value.base_ring()}, not in the {domain.ring}"
            )
    return value


def the_argument(variable: str, z: Input, named: dict[str, Input]) -> Input:
    """The point in a call ``f(z)`` or ``f(x=z)``."""
    if set(named) != ({variable} if z is None else set()):
        raise TypeError(f"give one value for {variable}")
    return named.get(variable, z)


def _is_formula(value: object) -> bool:
    if type(value) in PLAIN_TYPES or is_algebra_element(value):
        return False
    return isinstance(value, (str, *_WIDER_ELEMENTS)) or is_polynomial(value) or is_expression(value)


def _coordinates(domain: Domain, value: Input, rationalize: Rationalize) -> Sequence[Rational]:
    if _is_formula(value):
        value = domain.element(to_poly(domain, None, value, rationalize))
    elif is_sequence(value) and len(value) == 4 and any(map(_is_formula, value)):
        value = converted(value, lambda c: _coordinates(RATIONALS, c, rationalize)[0], "coordinate {}".format)
    return domain.coordinates_of(value, rationalize)


def plain_numbers(values: Input) -> Sequence[Input]:
    """Python's numbers for those of an array. A float of another width must keep its type."""
    dtype = getattr(values, "dtype", None)
    return values.tolist() if dtype is not None and (dtype.kind in "biu" or dtype.char == "d") else values


def _from_coefficients(domain: Domain, values: Sequence[Input], rationalize: Rationalize) -> Poly:
    check_degree(len(values) - 1)
    values = plain_numbers(values)
    if all(type(value) is int for value in values):
        return domain.embed(RATIONALS.algebra.polynomial(list(values)))
    coefficients = converted(
        values, lambda value: _coordinates(domain, value, rationalize), "coefficient of degree {}".format
    )
    return domain.from_coordinates([c for coefficient in coefficients for c in coefficient])


def _from_terms(domain: Domain, terms: Mapping[Input, Input], rationalize: Rationalize) -> Poly:
    degrees = [as_integer(degree, "a degree") for degree in terms]
    if min(degrees, default=0) < 0:
        raise ValueError("a polynomial has no term of negative degree")
    check_degree(max(degrees, default=0))
    values = [0] * (max(degrees, default=-1) + 1)
    for degree, value in zip(degrees, terms.values()):
        values[degree] = value
    return _from_coefficients(domain, values, rationalize)


def _from_polynomial(domain: Domain, value: Input, rationalize: Rationalize) -> Poly:
    if hasattr(value, "_poly"):
        return domain.adopt(value._domain, value._poly)
    check_degree(value.degree())
    if value.base_ring() is QQ or value.base_ring() is ZZ:
        return domain.central(value)
    return _from_coefficients(domain, value.list(), rationalize)


def _from_wider_ring(variable: str | None, value: Input, rationalize: Rationalize) -> Poly:
    others = [name for name in variables_of(value) if name != variable]
    if isinstance(value, FractionFieldElement):
        parts = value.numerator(), value.denominator()
        f = exact_quotient(*(_from_wider_ring(variable, part, rationalize) for part in parts))
    elif isinstance(value, Polynomial):
        f = _from_polynomial(RATIONALS, value, rationalize)
    elif isinstance(value, (LaurentSeries, PowerSeries)) and value.prec() != infinity:
        raise TypeError("it is known only up to some order")
    else:
        # All exponents but one are 0, or the value is refused below.
        pairs = (
            value.dict().items() if hasattr(value, "dict") else zip(value.exponents(), value.coefficients())
        )
        terms = {e if e in ZZ else sum(e): c for e, c in pairs}
        if min(terms, default=0) < 0:
            raise TypeError("it has a term of negative degree")
        f = _from_terms(RATIONALS, terms, rationalize)
    if others and (f.degree > 0 or value.parent().ngens() > 1):
        raise TypeError(f"it depends on {others[0]}")
    return f


def _from_function(variable: str | None, value: Input, rationalize: Rationalize) -> Poly:
    """The rational polynomial that an expression, or an element of a wider ring, is equal to."""
    try:
        return (from_expression if is_expression(value) else _from_wider_ring)(variable, value, rationalize)
    except TypeError as error:
        if is_about_a_float(error) or not variables_of(value):
            raise
        wanted = f"a rational polynomial in {variable}" if variable else "a constant"
        raise TypeError(f"{value} is not {wanted}: {error}") from None


def _lists_coefficients(domain: Domain, value: Input) -> bool:
    """A tuple or vector of numbers is one element of the algebra. A list or an array is the coefficients."""
    if isinstance(value, tuple):
        return domain.is_rational or any(is_algebra_element(c) or isinstance(c, tuple) for c in value)
    return isinstance(value, list) or (hasattr(value, "tolist") and is_sequence(value))


def to_poly(domain: Domain, variable: str | None, value: Input, rationalize: Rationalize = None) -> Poly:
    """Convert ``value``, which must be a constant when there is no variable."""
    if type(value) in PLAIN_TYPES and domain.has_rational_coordinates:
        value = value if type(value) is Integer else rational(value, rationalize)
        return domain.embed(RATIONALS.algebra.polynomial([int(value.numerator())], int(value.denominator())))
    if isinstance(value, str):
        return parse(domain, variable, value)
    if is_polynomial(value):
        if variable is None and value.degree() > 0:
            raise TypeError(f"{value} is not a constant")
        return _from_polynomial(domain, value, rationalize)
    if _is_formula(value):
        return domain.adopt(RATIONALS, _from_function(variable, value, rationalize))
    if variable is not None and isinstance(value, dict):
        return _from_terms(domain, value, rationalize)
    if variable is not None and _lists_coefficients(domain, value):
        return _from_coefficients(domain, value, rationalize)
    return domain.from_coordinates(_coordinates(domain, value, rationalize))
