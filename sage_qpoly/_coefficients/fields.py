"""The fields in which coordinates can lie, and their numbers as plain data."""

from collections.abc import Iterable

from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField
from sage.rings.real_double import RDF
from sage.rings.real_mpfi import RealIntervalField, RealIntervalField_class
from sage.rings.real_mpfr import RealField, RealField_class

from .._algebraic_numbers.numbers import algebraic, formula_of
from .._algebraic_numbers.saving import formula_data, formula_from_data, rational_data, rational_from_data
from .._limits import MAX_PRECISION
from .._types import Number, Ring, Saved

_SINGLE = {"QQ": QQ, "AA": AA, "QQbar": QQbar, "RDF": RDF}
_BY_PRECISION = {
    "floats": (RealField_class, RealField),
    "balls": (RealBallField, RealBallField),
    "intervals": (RealIntervalField_class, RealIntervalField),
}


def is_enclosure(field: Ring) -> bool:
    return isinstance(field, (RealBallField, RealIntervalField_class))


def without_noise(numbers: Iterable[Number]) -> list[Number]:
    """Sage prints an algebraic zero as a small interval until it is asked whether that is zero."""
    return [c.parent().zero() if c.parent() is AA and not c else c for c in numbers]


def field_data(field: Ring) -> tuple[str, int, dict[str, str]]:
    for name, known in _SINGLE.items():
        if field is known:
            return name, 0, {}
    for name, (kind, _) in _BY_PRECISION.items():
        if isinstance(field, kind):
            if field.precision() > MAX_PRECISION:
                raise OverflowError(f"the precision exceeds the limit of {MAX_PRECISION} bits")
            return name, int(field.precision()), {"rnd": field.rounding_mode()} if name == "floats" else {}
    raise TypeError(f"the ring must be AA, RDF, or a field of real floats, balls or intervals, not {field}")


def field_from_data(data: tuple[str, int, dict[str, str]]) -> Ring:
    name, precision, options = data
    return _SINGLE[name] if name in _SINGLE else _BY_PRECISION[name][1](precision, **options)


def number_data(value: Number) -> Saved:
    field = value.parent()
    if field is QQ:
        return rational_data(value)
    if field is AA or field is QQbar:
        return formula_data(formula_of(value))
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
    return field(*map(rational_from_data, data))
