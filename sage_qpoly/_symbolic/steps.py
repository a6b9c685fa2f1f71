"""Functions given in pieces, rewritten with steps. Those have derivatives, and survive every substitution."""

import operator

from sage.rings.infinity import infinity

from .terms import Expression, known_function, operator_name, subexpressions, with_operands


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
            holds = int(bool(condition))
        else:
            raise ValueError(f"the condition {condition} is no inequality")
        total, undecided = total + undecided * holds * value, undecided * (1 - holds)
    return total


def with_steps(expression: Expression) -> Expression:
    if not any(operator_name(part) in ("cases", "piecewise") for part in subexpressions(expression)):
        return expression
    convert = {"cases": _from_cases, "piecewise": from_piecewise}.get(operator_name(expression))
    if convert is not None:
        return with_steps(convert(expression))
    return with_operands(expression, [with_steps(operand) for operand in expression.operands()])
