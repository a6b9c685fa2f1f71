"""Fields and their numbers as plain data. A field that has data of its own is saved as an object."""

from collections.abc import Iterator
from functools import cache, partial
from importlib import import_module

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField
from sage.rings.real_double import RDF
from sage.rings.real_mpfi import RealIntervalField, RealIntervalField_class
from sage.rings.real_mpfr import RealField, RealField_class

from ..._pari import in_any_thread, require_pari
from ..._pickling import restores
from ..._types import Number, Ring, Saved
from ..algebraic.numbers import algebraic, formula_of, root_of_formula
from ..algebraic.saving import formula_data, formula_from_data, rational_data, rational_from_data
from .conversion import field_of, known_fields
from .field import RATIONAL_FIELD, Field
from .inexact_field import is_enclosure
from .number_field import FiniteExtension

# To prove a longer number prime can take hours.
_PROVED_BITS = 1024

_SINGLE = {"QQ": QQ, "AA": AA, "QQbar": QQbar, "RDF": RDF}
_BY_PRECISION = {
    "floats": (RealField_class, RealField),
    "balls": (RealBallField, RealBallField),
    "intervals": (RealIntervalField_class, RealIntervalField),
}


@in_any_thread
def field_data(field: Ring) -> Saved:
    for name, known in _SINGLE.items():
        if field is known:
            return name, 0, {}
    for name, (kind, _) in _BY_PRECISION.items():
        if isinstance(field, kind):
            return name, int(field.precision()), {"rnd": field.rounding_mode()} if name == "floats" else {}
    return field_of(field)


def field_from_data(data: Saved) -> Ring:
    if isinstance(data, Field):
        return data.ring
    name, precision, options = data
    return _SINGLE[name] if name in _SINGLE else _BY_PRECISION[name][1](precision, **options)


def _identity(names: Saved, coefficients: Saved, base: Saved, embedding: Saved) -> Saved:
    """The ball that marks an embedding differs between builds of Sage, but its root does not."""
    root = embedding and root_of_formula(formula_from_data(embedding))
    return names, coefficients, base and _identity(*base), root


@restores("number field", since=4)
def _restore_number_field(names: Saved, coefficients: Saved, base: Saved, embedding: Saved) -> Field:
    *_, root = wanted = _identity(names, coefficients, base, embedding)

    def is_wanted(field: Field) -> bool:
        data = field.data() if isinstance(field, FiniteExtension) else None
        return bool(data and data[:2] == wanted[:2] and _identity(*data) == wanted)

    # Sage tells fields apart by how they were asked for, so one that is in use comes before a new one.
    if known := next(filter(is_wanted, known_fields()), None):
        return known
    require_pari("building a number field")
    name, typeset, variable = names
    if base is not None:
        below = _restore_number_field(*base)
        numbers = [below.exported(below.numbers(list(map(rational_from_data, c)))) for c in coefficients]
        return field_of(below.ring.extension(PolynomialRing(below.ring, variable)(numbers), name))
    polynomial = PolynomialRing(QQ, variable)(list(map(rational_from_data, coefficients)))
    value = root and (AA if root.is_real else QQbar)(root.plain)

    def customary() -> Iterator[Ring]:
        if root and polynomial.degree() == 2 and polynomial.is_monic() and not polynomial[1]:
            yield QuadraticField(-polynomial[0], name)
            yield QuadraticField(-polynomial[0], name, latex_name=typeset)
        if root and (order := polynomial.is_cyclotomic(certificate=True)):
            yield CyclotomicField(order, name)
        yield NumberField(polynomial, name, embedding=value)

    found = next(filter(is_wanted, map(FiniteExtension, customary())), None)
    return field_of(
        found.ring if found else NumberField(polynomial, name, embedding=value, latex_name=typeset)
    )


@restores("parameter field", since=4)
def _restore_parameter_field(
    names: Saved, kind: str, is_integral: bool, constants: Field = RATIONAL_FIELD
) -> Field:
    base = ZZ if is_integral else constants.ring
    if kind == "function field":
        return field_of(import_module("sage.rings.function_field.constructor").FunctionField(QQ, *names))
    return field_of(
        PolynomialRing(base, *names)
        if kind == "univariate"
        else PolynomialRing(base, names, len(names), order=kind)
    )


@cache
def _finite_field(p: int, modulus: tuple[int, ...] = (), name: str = "", prefix: str | None = None) -> Field:
    """In Sage's default implementation, whichever others are in use."""
    require_pari("building a finite field")
    if not ZZ(p).is_pseudoprime():
        raise ValueError(f"{p} is no prime")
    build = GF if ZZ(p).nbits() <= _PROVED_BITS else partial(GF, proof=False)
    if not name:
        return field_of(build(p))
    size, polynomial = ZZ(p) ** len(modulus), PolynomialRing(build(p), "x")([*modulus, 1])
    # Another Sage may build its algebraic closure from other polynomials.
    if prefix is not None and (ring := build(size, prefix=prefix)).modulus() == polynomial:
        return field_of(ring)
    return field_of(build(size, name, modulus=polynomial))


@restores("finite field", since=8)
def _restore_finite_field(*data: Saved) -> Field:
    if len(data) == 1:
        return _finite_field(*data)
    p, modulus, name, prefix = data
    return _finite_field(p, tuple(modulus), name, prefix)


@in_any_thread
def number_data(value: Number) -> Saved:
    field = value.parent()
    if field is QQ:
        return rational_data(value)
    if field is AA or field is QQbar:
        return formula_data(formula_of(value))
    if field.is_exact():
        c = field_of(field).imported(value)
        if field_of(field).is_finite:
            return field_of(field).order(c)
        if field_of(field).parameters:
            parts = [c.numerator(), c.denominator()]
            plain = int if field_of(field).constants.is_rational else number_data
            return [sorted((tuple(map(int, e)), plain(n)) for e, n in part.dict().items()) for part in parts]
        return list(map(rational_data, c.list()))
    if isinstance(field, RealBallField):
        parts = [value.mid(), value.rad()]
    else:
        parts = value.endpoints() if is_enclosure(field) else [RealField(field.precision())(value)]
    return [rational_data(part.exact_rational()) for part in parts]


def number_from_data(field: Ring, data: Saved) -> Number:
    if field is QQ:
        return rational_from_data(data)
    if field is AA or field is QQbar:
        return algebraic(field, formula_from_data(data))
    own = field_of(field)
    if own.is_finite:
        return own.point(data)
    if own.parameters:
        constant = ZZ if own.constants.is_rational else partial(number_from_data, own.constants.ring)
        return own.exported(
            own.numbers(*(own.numbers.ring()({e: constant(n) for e, n in part}) for part in data))
        )
    numbers = list(map(rational_from_data, data))
    if isinstance(field, RealBallField) and len(numbers) == 2:
        # Arb rounds even an exact radius up, so one just below it restores the same ball.
        ball = field(numbers[0], numbers[1] * (1 - QQ(2) ** -31))
        if ball.rad().exact_rational() >= numbers[1]:
            return ball
    return own.exported(own.numbers(numbers)) if own.is_exact else field(*numbers)
