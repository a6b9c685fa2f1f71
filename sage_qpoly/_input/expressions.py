"""Rational polynomials from the symbolic expressions of Sage and of SymPy."""

from collections.abc import Sequence
from math import prod

from .._coefficients.compiled_domain import RATIONALS
from .._coefficients.scalars import Rationalize, is_about_a_float, is_from, is_symbolic, rational
from .._kernels import Poly
from .._limits import check_degree
from .._polynomial_arithmetic.division import quo_rem
from .._polynomial_arithmetic.powers import power
from .._types import Expression, Input

_SAGE_OPERATIONS = {"add_vararg": "sum", "mul_vararg": "product", "pow": "power"}
_SYMPY_OPERATIONS = {"is_Add": "sum", "is_Mul": "product", "is_Pow": "power"}
# Irrational parts can cancel, as in (x + I)*(x - I). That is tried if it takes at most so many terms.
_MAX_EXPANDED_TERMS = 10**4


def is_expression(value: object) -> bool:
    return is_symbolic(value) or (
        hasattr(value, "as_expr") and hasattr(value, "is_Poly") and is_from("sympy", value)
    )


def as_expression(value: Input) -> Expression:
    if is_symbolic(value):
        return value
    if value.is_Poly and value.domain.is_FiniteField:
        raise TypeError(f"its coefficients lie in {value.domain}")
    return value.as_expr()


def symbols_of(expression: Input) -> list[str]:
    return sorted(map(str, expression.variables() if is_symbolic(expression) else expression.free_symbols))


def _operation(expression: Input) -> tuple[str | None, Sequence[Input]]:
    if is_symbolic(expression):
        name = getattr(expression.operator(), "__name__", "")
        return ("symbol" if expression.is_symbol() else _SAGE_OPERATIONS.get(name)), expression.operands()
    kind = next((kind for test, kind in _SYMPY_OPERATIONS.items() if getattr(expression, test)), None)
    return ("symbol" if expression.is_Symbol else kind), expression.args


def _fraction(expression: Input, rationalize: Rationalize) -> tuple[Poly, Poly]:
    # Both systems would expand a power before any limit is checked, so walk the expression instead.
    one, (kind, operands) = RATIONALS.one, _operation(expression)
    if kind == "symbol":
        return one.shift(1), one
    if kind is None or not symbols_of(expression):
        return RATIONALS.constant(expression, rationalize), one
    if kind == "power":
        exponent = rational(operands[1], rationalize)
        if not exponent.is_integral():
            raise TypeError(f"the exponent {exponent} is not an integer")
        f, g = (power(RATIONALS, part, abs(int(exponent))) for part in _fraction(operands[0], rationalize))
        return (f, g) if exponent >= 0 else (g, f)
    numerator, denominator = RATIONALS.zero if kind == "sum" else one, one
    for f, g in (_fraction(operand, rationalize) for operand in operands):
        numerator = numerator * g + f * denominator if kind == "sum" else numerator * f
        denominator *= g
        check_degree(max(numerator.degree, denominator.degree))
    return numerator, denominator


def _expanded_terms(expression: Input) -> int:
    """An upper bound, or else any number above the limit."""
    kind, operands = _operation(expression)
    sizes = [_expanded_terms(operand) for operand in operands]
    if kind == "power" and not symbols_of(operands[1]):
        size = max(sizes[0], 2) ** int(min(abs(complex(operands[1])) + 1, 64))
    else:
        size = prod(sizes) if kind == "product" else max(sum(sizes), 1)
    return min(size, _MAX_EXPANDED_TERMS + 1)


def exact_quotient(f: Poly, g: Poly) -> Poly:
    quotient, remainder = quo_rem(RATIONALS, f, g)
    if remainder:
        raise TypeError("its denominator does not cancel")
    return quotient


def _polynomial(variable: str | None, expression: Input, rationalize: Rationalize) -> Poly:
    others = [name for name in symbols_of(expression) if name != variable]
    if others:
        raise TypeError(f"it depends on {others[0]}")
    return exact_quotient(*_fraction(expression, rationalize))


def from_expression(variable: str | None, value: Input, rationalize: Rationalize) -> Poly:
    expression = as_expression(value)
    try:
        return _polynomial(variable, expression, rationalize)
    except TypeError as error:
        if is_about_a_float(error) or _expanded_terms(expression) > _MAX_EXPANDED_TERMS:
            raise
    return _polynomial(variable, expression.expand(), rationalize)
