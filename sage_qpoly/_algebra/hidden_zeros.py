"""Polynomials whose coordinates are formulas, and may be 0 without showing it."""

from collections.abc import Iterable
from typing import cast

from .._kernels import Poly
from .._numbers.algebraic.decisions import Verdict, decide
from .._numbers.algebraic.formula import as_formula
from .._types import Input
from .domain import Domain
from .generic_polynomial import GenericPoly


def reveal_zeros(domain: Domain, polynomials: Iterable[Poly]) -> None:
    """Make plain those that can be proved. The simplest come first, because the others are made of them."""
    if domain.field.is_lazy:
        numbers: Iterable[Input] = (c for f in polynomials for q in cast(GenericPoly, f).terms for c in q)
        for c in sorted(numbers, key=domain.field.cost):
            if not c.formula.is_tangled and decide(c.formula) is Verdict.ZERO:
                c.formula = as_formula(0)


def central_quo_rem(domain: Domain, f: Poly, divisor: Poly) -> tuple[Poly, Poly]:
    """By a central polynomial. The remainder's high terms are cut off, since a formula would hide their 0."""
    quotient = domain.central_quotient(f, domain.real_part(divisor))
    return quotient, (f - quotient * divisor).slice(0, divisor.degree)
