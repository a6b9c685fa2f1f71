"""Formulas as numbers of the field that the user asks for."""

from sage.rings.qqbar import AA
from sage.rings.real_arb import RealBallField

from .._algebraic_numbers.decisions import settled
from .._algebraic_numbers.expansion import rational_value
from .._algebraic_numbers.formula import Formula, as_formula
from .._algebraic_numbers.numbers import algebraic
from .._algebraic_numbers.separation import field_degree
from .._coefficients.domain import Domain
from .._coefficients.extension import algebra_over
from .._coefficients.fields import field_data, is_enclosure
from .._types import AlgebraElement, Number, Ring
from .components import Point

# A formula is expanded, to see whether it is rational, if its roots span at most this degree.
_CHEAP_DEGREE = 32


def simplified(formula: Formula) -> Formula:
    """A rational in place of the formula, where that is quick to show."""
    value = rational_value(formula) if field_degree(formula) <= _CHEAP_DEGREE else None
    return formula if value is None else as_formula(value)


class Rounding:
    """Into ``AA``, or into floats, balls or intervals that have all their bits right."""

    def __init__(self, domain: Domain, ring: Ring | None) -> None:
        self.field = AA if ring is None else ring
        if field_data(self.field)[0] in ("QQ", "QQbar"):
            raise TypeError(f"the ring must be AA or an inexact real field, not {ring}; see also roots()")
        self.algebra = algebra_over(domain, self.field)

    def number(self, formula: Formula) -> Number:
        if self.field is AA:
            return algebraic(AA, simplified(formula))
        formula = settled(formula, True)
        if formula.kind == "rational":
            return self.field(formula.value)
        bits = self.field.precision()
        ball = formula.accurate_ball(bits + 8).real()
        return self.field(RealBallField(bits)(ball).round() if is_enclosure(self.field) else ball.mid())

    def element(self, point: Point) -> AlgebraElement:
        return self.algebra([self.number(c) for c in point])
