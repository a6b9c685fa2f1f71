"""Whether expressions vanish, and when they do not."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from sage.rings.complex_arb import ComplexBallField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..._numbers.algebraic.decisions import vanishes
from ..._numbers.algebraic.roots import QQX, all_roots
from ..._numbers.fields.conversion import algebraic_value
from ..._types import Expression
from .balls import ball_of, sign_of
from .identities import is_zero
from .steps import breakpoints, with_absolute_values, with_steps, without_kinks
from .terms import (
    UNIT_STEPS,
    Verbatim,
    as_rational,
    expanded,
    free_names,
    known_function,
    new_symbol,
    operator_name,
    replaced,
    subexpressions,
)
from .values import values_at


def _has_nonzero_sample(expression: Expression, t: Expression, t0: Expression | int) -> bool:
    """One value that excludes 0 is a proof. Any number of values that hold 0 prove nothing."""
    if not expression.has(t):
        rows = values_at([expression], t, [QQ.zero()], 8)
    else:
        balls = [ball_of(time, ComplexBallField(64)) for time in (t0, *breakpoints(expression, t))]
        starts = [ball.real().upper().exact_rational() for ball in balls]
        times = [start + QQ(n) / 11 for start in starts if start >= starts[0] for n in (3, 7, 19)]
        rows = values_at([expression], t, times, 8, is_sample=True)
    return any(row is not None and not row[0].contains_zero() for row in rows)


def _has_impulse(expression: Expression, t: Expression, t0: Expression | int) -> bool:
    """Values leave impulses out, but an integral across one that strikes after `t_0` shows it."""
    s = new_symbol("s", set(map(str, expression.variables())))
    for part in subexpressions(expression):
        for time in breakpoints(part, t) if operator_name(part) == "dirac_delta" else ():
            if sign_of(time - t0) > 0:
                ends = (t0 + 10 * time) / 11, (12 * time - t0) / 11
                integral = known_function("integral_of")(replaced(expression, {t: s}), s, *ends)
                (row,) = values_at([integral], t, [QQ.zero()], 8, is_sample=True)
                if row is not None and not row[0].contains_zero():
                    return True
    return False


def is_nonzero(expression: Expression, t: Expression, t0: Expression | int = 0) -> bool | None:
    """``True`` if it is not 0 at some time after `t_0`, ``False`` if it is 0 at all times, or ``None``."""
    if expanded(expression).is_trivial_zero():
        return False
    if free_names([expression, t.parent()(t0 if expression.has(t) else 0)]).keys() <= {str(t)}:
        with suppress(ArithmeticError):
            if _has_nonzero_sample(expression, t, t0) or _has_impulse(expression, t, t0):
                return True
    if not expression.variables() and expression.is_exact():
        with suppress(TypeError):
            return not vanishes(algebraic_value(expression))
    plain = with_absolute_values(with_steps(expression), t)
    return False if is_zero(plain) or is_zero(without_kinks(plain)) else None


def one_sided_value(expression: Expression, t: Expression, time: Expression, side: int) -> Expression:
    """The value just before a time for the side -1, and just after it for 1. Impulses are left out."""
    expression, values = without_kinks(with_steps(expression)), {}
    for part in subexpressions(expression):
        name = operator_name(part).rstrip("'")
        if name not in (*UNIT_STEPS, "dirac_delta") or part.operands()[0].variables() != (t,):
            continue
        argument = part.operands()[0]
        value = replaced(argument, {t: time})
        if free_names([value]) or not ball_of(value, ComplexBallField(64)).imag().contains_zero():
            continue
        sign = sign_of(value)
        if not sign and not free_names([rate := replaced(argument.diff(t), {t: time})]):
            sign = side * sign_of(rate)
        if sign:
            values[part] = int(name in UNIT_STEPS and sign > 0)
    return replaced(replaced(expression, values), {t: time})


def _is_polynomial(expression: Expression) -> bool:
    return all(expression.is_polynomial(variable) for variable in expression.variables())


def _real_vanishing_factors(expression: Expression) -> list[Expression]:
    """The factors of a rational polynomial, but for those that evidently have no real zero."""
    names = [str(variable) for variable in expression.variables()]
    if not names:
        return []
    if not _is_polynomial(expression) or any(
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
        for factor in _real_vanishing_factors(divisor if _is_polynomial(divisor) else divisor.numerator())
    )
    conditions: list[Any] = []
    for factor in (key.expression for key in distinct):
        variable, *others = factor.variables()
        rate = None if others else as_rational(factor.diff(variable))
        conditions.append(variable != -factor.subs({variable: 0}) / rate if rate else factor != 0)
    return conditions
