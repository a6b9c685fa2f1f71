"""Zeros among formulas of so many roots that a proof might never end. Narrow balls decide on them."""

from typing import cast

from .._algebraic_numbers.roots import CHEAP_DEGREE, degree_of_roots
from .._coefficients.domain import Domain
from .._coefficients.generic_polynomial import GenericPoly
from .._fields.field import Field
from .._kernels import Poly
from .._types import Number

_CONVINCING_BITS = 1024


def _decided(field: Field, c: Number) -> Number:
    formula = field.formula(c)
    if degree_of_roots(formula.roots) <= CHEAP_DEGREE:
        return c
    return field.numbers(0 if formula.ball(_CONVINCING_BITS).contains_zero() else formula.tangled())


def decided(domain: Domain, f: Poly) -> Poly:
    """Each such coordinate is 0 plainly or not at all, and starts no exact test unasked."""
    if not domain.field.is_lazy:
        return f
    return domain.from_coordinates([_decided(domain.field, c) for q in cast(GenericPoly, f).terms for c in q])
