"""The conversion of formulas to the algebraic numbers, floats or balls that the user asks for."""

from collections.abc import Callable

from sage.rings.abc import ComplexBallField, ComplexDoubleField, ComplexField, ComplexIntervalField
from sage.rings.qqbar import AA, QQbar

from ..._algebra.domain import Domain
from ..._algebra.domains import algebra_over
from ..._numbers.algebraic.expansion import rational_value
from ..._numbers.algebraic.formula import Formula, as_formula
from ..._numbers.algebraic.numbers import algebraic
from ..._numbers.algebraic.roots import CHEAP_DEGREE, degree_of_roots
from ..._numbers.fields.algebraic_field import COMPLEX_ALGEBRAIC, REAL_ALGEBRAIC
from ..._numbers.fields.conversion import closure, supported_field
from ..._numbers.fields.field import Field
from ..._numbers.fields.inexact_field import InexactField
from ..._numbers.fields.scalars import is_symbolic_ring
from ..._types import AlgebraElement, Number, Ring
from .components import Point


def simplified(formula: Formula) -> Formula:
    """A rational in place of the formula, where that is quick to show."""
    value = rational_value(formula) if degree_of_roots(formula.roots) <= CHEAP_DEGREE else None
    return formula if value is None else as_formula(value)


def require_real(domain: Domain, feature: str) -> None:
    domain.field.require_embedding(feature)
    if not domain.field.is_real:
        raise TypeError(f"{feature} needs real coordinates, not those of the {domain.field.ring}")


def result_field(domain: Domain, ring: Ring | None) -> Field:
    """That of ``ring``; by default the algebraic numbers, or the floats that the input has."""
    source = domain.field
    source.require_embedding("a result over the real or complex numbers")
    if ring is None:
        return closure(source.is_real) if source.is_exact else source
    field = supported_field(ring)
    if not source.is_real and field is not COMPLEX_ALGEBRAIC:
        raise TypeError(f"with coordinates in the {source.ring} the ring must be QQbar, not {ring}")
    if source.is_real and (field is None or (field.is_exact and field is not REAL_ALGEBRAIC)):
        raise TypeError(
            f"the ring must be AA, RDF, or a field of real floats, balls or intervals, not {ring}"
            + "; for radicals, pass the exact result to in_radicals()" * is_symbolic_ring(ring)
        )
    assert field is not None
    return field


def complex_rounding(ring: Ring | None) -> Callable[[Formula], Number]:
    """Into ``QQbar``, or into the complex floats, balls or intervals that go with a real or complex field."""
    if ring is None or ring is AA or ring is QQbar:
        return lambda z: algebraic(QQbar, simplified(z))
    is_complex = isinstance(ring, (ComplexBallField, ComplexDoubleField, ComplexField, ComplexIntervalField))
    field = supported_field(ring.zero().real().parent() if is_complex else ring)
    if not isinstance(field, InexactField):
        raise TypeError(f"the ring must be QQbar, AA, or a field of floats, balls or intervals, not {ring}")
    target = ring if is_complex else ring.complex_field()
    return lambda z: target(field.rounded(z.real()), field.rounded(z.imag()))


class Rounding:
    """Into algebraic numbers, or into floats, balls or intervals that have all their bits right."""

    def __init__(self, domain: Domain, ring: Ring | None) -> None:
        self.field = result_field(domain, ring)
        self.algebra = algebra_over(domain, self.field.ring)

    def number(self, formula: Formula) -> Number:
        if isinstance(self.field, InexactField):
            return self.field.rounded(formula)
        return algebraic(self.field.ring, simplified(formula))

    def element(self, point: Point) -> AlgebraElement:
        return self.algebra([self.number(c) for c in point])
