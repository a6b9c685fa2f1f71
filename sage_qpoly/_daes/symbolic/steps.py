"""
Piecewise functions, rewritten with Heaviside steps.

Steps have derivatives, and they survive every substitution.
"""

import operator
from collections.abc import Iterator
from functools import reduce

from sage.rings.infinity import infinity

from ..._numbers.fields.scalars import is_symbolic
from ..._types import Expression
from ..._warnings import UnprovedWarning, warn
from .terms import (
    OPAQUE,
    UNIT_STEPS,
    as_polynomial,
    as_rational,
    factors,
    free_names,
    has_complex_number,
    is_nonnegative,
    is_real,
    is_root,
    known_function,
    operator_name,
    prime_factors,
    replaced,
    root,
    slope,
    subexpressions,
    with_operands,
)


def _indicator(larger: Expression, smaller: Expression, is_strict: bool) -> Expression:
    step = known_function("unit_step")
    return 1 - step(smaller - larger) if is_strict else step(larger - smaller)


def from_piecewise(expression: Expression) -> Expression:
    """Outside its pieces the function is 0."""
    SR = expression.parent()
    variable, total = expression.operands()[1], SR.zero()
    for domain, value in expression.items():
        for interval in domain:
            term = SR(value)
            if interval.lower() != -infinity:
                term *= _indicator(variable, SR(interval.lower()), interval.lower_open())
            if interval.upper() != infinity:
                term *= _indicator(SR(interval.upper()), variable, interval.upper_open())
            total += term
    return total


def _from_cases(expression: Expression) -> Expression:
    total, undecided = expression.parent().zero(), expression.parent().one()
    for case in expression.operands()[0].operands():
        condition, value = case.operands()
        relation = condition.operator()
        if relation in (operator.gt, operator.ge):
            holds = _indicator(condition.lhs(), condition.rhs(), relation is operator.gt)
        elif relation in (operator.lt, operator.le):
            holds = _indicator(condition.rhs(), condition.lhs(), relation is operator.lt)
        elif condition.is_numeric():
            holds = condition.parent()(int(bool(condition)))
        else:
            raise ValueError(f"the condition {condition} is no inequality")
        total, undecided = total + undecided * holds * value, undecided * (1 - holds)
    return total


def _from_sum(expression: Expression) -> Expression:
    term, index, low, high = expression.operands()
    if not (low.is_numeric() and high.is_numeric() and low.is_integer() and high.is_integer()):
        return expression
    indices = range(int(low), int(high) + 1)
    return expression.parent().sum(with_steps(replaced(term, {index: n})) for n in indices)


def with_steps(expression: Expression) -> Expression:
    """Finite sums are written out too."""
    name = operator_name(expression)
    if not any(operator_name(part) in ("cases", "piecewise", "sum") for part in subexpressions(expression)):
        return expression
    if name == "sum":
        return _from_sum(expression)
    if name in ("cases", "piecewise"):
        return with_steps(_from_cases(expression) if name == "cases" else from_piecewise(expression))
    return with_operands(expression, [with_steps(operand) for operand in expression.operands()])


def _integer_powers(product: Expression, t: Expression) -> Iterator[tuple[Expression, int]]:
    """Its factors and their multiplicities, which a polynomial may hide."""
    for factor in factors(product):
        is_power = operator_name(factor) == "pow" and not is_root(factor)
        base, count = factor.operands() if is_power else (factor, 1)
        polynomial = as_polynomial(base, t)
        if polynomial and not polynomial.is_squarefree():
            yield t.parent()(polynomial.leading_coefficient()), int(count)
            for prime in prime_factors(polynomial):
                yield t.parent()(prime(t)), int(polynomial.valuation(prime) * count)
        else:
            yield base, int(count)


def with_absolute_values(expression: Expression, t: Expression) -> Expression:
    """Real squares come out of roots, as in `\\sqrt{t^2 - 2t + 1} = |t - 1|`, so that their kinks show."""
    if not any(is_root(part) and part.has(t) for part in subexpressions(expression)):
        return expression
    if operator_name(expression) in OPAQUE:
        return expression
    operands = [with_absolute_values(operand, t) for operand in expression.operands()]
    if is_root(expression):
        outside = inside = t.parent().one()
        for base, count in _integer_powers(operands[0], t):
            even = 2 * int(count / 2) if base.has(t) and is_real(base) else 0
            outside, inside = outside * abs(base) ** (even * operands[1]), inside * base ** (count - even)
        if outside.has(t):
            return outside * root(inside, operands[1])
    return with_operands(expression, operands)


def without_kinks(expression: Expression) -> Expression:
    name, kinks = operator_name(expression), ("abs", "sgn", "max", "min")
    if name == "integral_of" or not any(operator_name(part) in kinks for part in subexpressions(expression)):
        return expression
    operands = [without_kinks(operand) for operand in expression.operands()]
    if name not in kinks or has_complex_number(expression):
        return with_operands(expression, operands)
    step = known_function("unit_step")
    if name in ("abs", "sgn"):
        return (2 * step(operands[0]) - 1) * (operands[0] if name == "abs" else 1)
    return reduce(lambda p, q: q + (p - q) * step(p - q if name == "max" else q - p), operands)


def _is_upper(expression: Expression) -> bool:
    """Whether it evidently stays in the closed upper half-plane, where roots and logarithms do not jump."""
    name, operands = operator_name(expression), expression.operands()
    if is_real(expression):
        return True
    if name in ("add_vararg", "mul_vararg"):
        others = [operand for operand in operands if not is_nonnegative(operand)]
        return all(map(_is_upper, others)) and (name == "add_vararg" or len(others) == 1)
    if name == "log" or (name == "pow" and 0 < (as_rational(operands[1]) or 0) < 1):
        return _is_upper(operands[0])
    return bool(expression.is_numeric() and expression.imag_part().is_positive())


def _may_cross_a_cut(part: Expression, t: Expression) -> bool:
    name, arguments = operator_name(part), part.operands()
    if name == "log" or is_root(part):
        return arguments[0].has(t) and not _is_upper(arguments[0])
    if name in ("arg", "arctan2", "arccot"):
        return part.has(t) and not is_nonnegative(arguments[-1])
    return name.startswith("arc") and part.has(t) and not is_real(arguments[0])


def derivative(expression: Expression, t: Expression, order: int = 1) -> Expression:
    """With an impulse at every jump."""
    expression = with_absolute_values(with_steps(expression), t)
    for part in subexpressions(expression):
        # An unknown function counts as one that causes no jump.
        if _may_cross_a_cut(part, t) and all(map(is_symbolic, free_names([part]).values())):
            warn(
                f"{part} is differentiated as if it were continuous, which is not proved: if it crosses its "
                "branch cut, an impulse is missing there from the solution or from its conditions",
                UnprovedWarning,
            )
    return without_kinks(expression).diff(t, order)


def breakpoints(expression: Expression, t: Expression) -> list[Expression]:
    """The times of the jumps, kinks and impulses whose arguments are linear, within integrals too."""
    points = []
    for part in subexpressions(without_kinks(with_steps(expression))):
        if operator_name(part) == "integral_of":
            points += breakpoints(*part.operands()[:2])
        elif operator_name(part).rstrip("'") in (*UNIT_STEPS, "dirac_delta") and part.has(t):
            argument = part.operands()[0]
            if (rate := slope(argument, t)) is not None:
                points.append(-argument.subs({t: 0}) / rate)
    return [point for point in points if not free_names([point])]
