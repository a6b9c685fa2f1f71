"""Whether expressions vanish, and when they do not."""

from collections.abc import Iterable

from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._algebraic.roots import QQX, all_roots
from .terms import Expression, Verbatim, as_rational, subexpressions


def is_nonzero(expression: Expression, t: Expression) -> bool | None:
    """Whether it is certainly not the zero function; ``None`` if that depends on unknowns or is undecided."""
    expression = expression.expand()
    if expression.is_trivial_zero():
        return False
    for sample in (3, 7, 19):
        try:
            value = ComplexBallField(200)(expression.subs({t: ZZ(sample) / 11}))
        except (ArithmeticError, TypeError, ValueError, NotImplementedError):
            continue
        if not value.contains_zero():
            return True
    try:
        return False if expression.simplify_full().is_trivial_zero() else None
    except (NotImplementedError, RuntimeError, TypeError):
        return None  # Maxima cannot read it.


def _real_vanishing_factors(expression: Expression) -> list[Expression]:
    """The factors of a rational polynomial, but for those that evidently have no real zero."""
    names = [str(variable) for variable in expression.variables()]
    if not all(expression.is_polynomial(variable) for variable in expression.variables()) or any(
        not part.operands() and not part.is_symbol() and as_rational(part) is None
        for part in subexpressions(expression)
    ):
        return [expression]
    try:
        polynomial = PolynomialRing(QQ, names, len(names))(expression)
    except TypeError:
        return [expression]
    kept = []
    for factor, _ in polynomial.factor():
        if factor.is_univariate():
            vanishes = any(root.is_real for root in all_roots(QQX(factor.univariate_polynomial().list())))
        else:
            is_even = not any(n % 2 for exponents in factor.exponents() for n in exponents)
            vanishes = not (is_even and factor.constant_coefficient() and min(factor.coefficients()) > 0)
        kept += [expression.parent()(factor)] * vanishes
    return kept


def inequations(divisors: Iterable[Expression]) -> list[Expression]:
    """What real parameters must satisfy so that none of these is 0."""
    distinct = dict.fromkeys(
        Verbatim(factor)
        for divisor in divisors
        if divisor.variables()
        for factor in _real_vanishing_factors(divisor)
    )
    conditions = []
    for factor in (key.expression for key in distinct):
        variable, *others = factor.variables()
        rate = None if others else as_rational(factor.diff(variable))
        conditions.append(variable != -factor.subs({variable: 0}) / rate if rate else factor != 0)
    return conditions
