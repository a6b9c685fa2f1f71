"""Polynomials over a field, and their fractions, from the symbolic expressions of Sage and of SymPy."""

from collections.abc import Iterable, Sequence
from math import prod

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational

from .._algebra.arithmetic.division import FRACTIONS_ADVICE, quo_rem
from .._algebra.arithmetic.powers import power
from .._algebra.arithmetic.ratios import Ratio
from .._algebra.domain import Domain
from .._compat import is_a
from .._kernels import Poly
from .._limits import check_degree
from .._numbers.fields.field import Field
from .._numbers.fields.parameter_field import PI
from .._numbers.fields.scalars import Rationalize, is_about_a_float, is_float, is_symbolic, rational
from .._types import Expression, Input

_SAGE_OPERATIONS = {"add_vararg": "sum", "mul_vararg": "product", "pow": "power"}
_SYMPY_OPERATIONS = {"is_Add": "sum", "is_Mul": "product", "is_Pow": "power"}
# Irrational parts can cancel, as in (x + I)*(x - I). That is tried if it takes at most so many terms.
_MAX_EXPANDED_TERMS = 10**4


def is_expression(value: object) -> bool:
    return is_symbolic(value) or is_a(value, "sympy.Expr") or is_a(value, "sympy.Poly")


def as_expression(value: Input, variable: str | None = None) -> Expression:
    if is_symbolic(value):
        return value
    if value.is_Poly and value.domain.is_FiniteField:
        raise TypeError(f"its coefficients lie in {value.domain}")
    for symbol in sorted(value.free_symbols, key=str):
        if not symbol.is_commutative and str(symbol) != variable:
            raise TypeError(f"the symbol {symbol} is not commutative, but a parameter must be")
    return value.as_expr()


def symbols_of(expression: Input) -> list[str]:
    return sorted(map(str, expression.variables() if is_symbolic(expression) else expression.free_symbols))


def _operation(expression: Input) -> tuple[str | None, Sequence[Input]]:
    if is_symbolic(expression):
        name = getattr(expression.operator(), "__name__", "")
        return ("symbol" if expression.is_symbol() else _SAGE_OPERATIONS.get(name)), expression.operands()
    kind = next((kind for test, kind in _SYMPY_OPERATIONS.items() if getattr(expression, test)), None)
    return ("symbol" if expression.is_Symbol else kind), expression.args


def may_be_irrational(expression: Input) -> bool:
    """Whether it has more than rational operations on symbols, rationals and floats."""
    kind, operands = _operation(expression)
    if kind is None:
        value = expression.pyobject() if is_symbolic(expression) and expression.is_numeric() else expression
        return not (
            isinstance(value, (int, Integer, Rational))
            or is_float(value)
            or getattr(value, "is_Number", False)
        )
    return (kind == "power" and not _is_integer(operands[1])) or any(map(may_be_irrational, operands))


def irrational_constants(expression: Input) -> list[Input]:
    """The parts without symbols that rational operations do not explain."""
    kind, operands = _operation(expression)
    if kind is None or (kind == "power" and not _is_integer(operands[1])):
        return [expression] * (may_be_irrational(expression) and not symbols_of(expression))
    return [part for operand in operands for part in irrational_constants(operand)]


def _is_integer(exponent: Input) -> bool:
    return bool(
        exponent.is_numeric() and exponent.is_integer() if is_symbolic(exponent) else exponent.is_Integer
    )


def _fraction(
    scalars: Domain, variable: str | None, expression: Input, mode: Rationalize
) -> tuple[Poly, Poly]:
    # Both systems would expand a power before any limit is checked, so walk the expression instead.
    one, (kind, operands) = scalars.one, _operation(expression)
    if kind == "symbol" or (kind is None and PI in scalars.field.parameters and str(expression) == PI):
        name = str(expression)
        return one.shift(1) if name == variable else scalars.scalar(scalars.field.generators()[name]), one
    is_whole = scalars.field.is_rational or (kind == "power" and not _is_integer(operands[1]))
    if kind is None or (is_whole and not symbols_of(expression)):
        return scalars.constant(expression, mode), one
    if kind == "power":
        exponent = rational(operands[1], mode)
        if not exponent.is_integral():
            raise TypeError(f"the exponent {exponent} is not an integer")
        f, g = (
            power(scalars, part, abs(int(exponent)))
            for part in _fraction(scalars, variable, operands[0], mode)
        )
        if exponent < 0 and not f:
            raise ZeroDivisionError(f"the denominator {operands[0]} is zero")
        return (f, g) if exponent >= 0 else (g, f)
    numerator, denominator = scalars.zero if kind == "sum" else one, one
    for f, g in (_fraction(scalars, variable, operand, mode) for operand in operands):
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


def exact_quotient(scalars: Domain, f: Poly, g: Poly) -> Poly:
    quotient, remainder = quo_rem(scalars, f, g)
    if remainder:
        raise TypeError(f"its denominator does not cancel; {FRACTIONS_ADVICE}")
    return quotient


def require_known(field: Field, variable: str | None, names: Iterable[str]) -> None:
    for name in names:
        if name != variable and name not in field.parameters:
            raise TypeError(f"it depends on {name}")


def not_rational(part: object, is_delay: bool) -> str:
    if is_delay:
        return (
            f"{part} is a time delay, which is not rational; use its Padé approximant, pade_delay(T, order)"
        )
    return f"{part} is not a rational function"


def _require_rational(variable: str, expression: Input) -> None:
    kind, operands = _operation(expression)
    if kind == "symbol" or variable not in symbols_of(expression):
        return
    if kind is None or (
        kind == "power" and (symbols_of(operands[1]) or rational(operands[1], True) not in ZZ)
    ):
        function = expression.operator() if is_symbolic(expression) else expression.func
        raise TypeError(not_rational(expression, str(function) == "exp"))
    for operand in operands:
        _require_rational(variable, operand)


def ratio_from_expression(scalars: Domain, variable: str, value: Input, rationalize: Rationalize) -> Ratio:
    expression = as_expression(value, variable)
    _require_rational(variable, expression)
    require_known(scalars.field, variable, symbols_of(expression))
    return Ratio(*_fraction(scalars, variable, expression, rationalize))


def from_expression(scalars: Domain, variable: str | None, value: Input, rationalize: Rationalize) -> Poly:
    def polynomial(expression: Input) -> Poly:
        require_known(scalars.field, variable, symbols_of(expression))
        return exact_quotient(scalars, *_fraction(scalars, variable, expression, rationalize))

    expression = as_expression(value, variable)
    try:
        return polynomial(expression)
    except TypeError as error:
        if is_about_a_float(error) or _expanded_terms(expression) > _MAX_EXPANDED_TERMS:
            raise
    return polynomial(expression.expand())
