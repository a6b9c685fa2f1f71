"""The parts of a symbolic expression."""

from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from importlib import import_module
from typing import Any

from sage.modules.free_module_element import vector
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import Vector

from .._compat import symbolics

# An element of the symbolic ring, which a small Sage lacks.
Expression = Any

STEPS = ("heaviside", "unit_step")


def operator_name(expression: Expression) -> str:
    """Empty for an atom. The derivatives of a function have its name and primes."""
    operator = expression.operator()
    if hasattr(operator, "parameter_set"):
        return str(operator.function().name()) + "'" * len(operator.parameter_set())
    return str(operator.name() if hasattr(operator, "name") else getattr(operator, "__name__", ""))


def _operands(expression: Expression, operation: str) -> list[Expression]:
    return list(expression.operands()) if operator_name(expression) == operation else [expression]


def summands(expression: Expression) -> list[Expression]:
    return [] if expression.is_trivial_zero() else _operands(expression, "add_vararg")


def factors(expression: Expression) -> list[Expression]:
    return _operands(expression, "mul_vararg")


def subexpressions(expression: Expression) -> Iterator[Expression]:
    yield expression
    for operand in expression.operands():
        yield from subexpressions(operand)


def with_operands(expression: Expression, operands: list[Expression]) -> Expression:
    operator = expression.operator()
    return expression.parent()(operator(*operands)) if operator is not tuple else tuple(operands)


def known_function(name: str) -> Callable[..., Expression]:
    return import_module("sage.symbolic.expression").symbol_table["functions"][name]


def free_names(expressions: Iterable[Expression]) -> dict[str, Expression]:
    """The symbols that no integral binds, and the unknown functions."""
    names, unknown = {}, import_module("sage.symbolic.function").SymbolicFunction
    for expression in expressions:
        operator, operands = expression.operator(), expression.operands()
        function = operator.function() if hasattr(operator, "parameter_set") else operator
        if expression.is_symbol():
            names[str(expression)] = expression
        elif isinstance(function, unknown):
            names[function.name()] = function
        if operator_name(expression) in ("integral_of", "integrate", "sum") and len(operands) == 4:
            names |= {name: e for name, e in free_names(operands[:1]).items() if name != str(operands[1])}
            operands = operands[2:]
        names |= free_names(operands)
    return names


def as_rational(expression: Expression) -> Rational | None:
    value = expression.pyobject() if expression.is_numeric() else None
    return QQ(value) if isinstance(value, (int, Integer, Rational)) else None


def multiplied_out(expression: Expression) -> Expression:
    """Sage's ``expand`` also works inside functions, where it turns `e^{-(t - 100)^2}` into cancellation."""
    name, operands, zero = operator_name(expression), expression.operands(), expression.parent().zero()
    if name == "add_vararg":
        return zero.add(*map(multiplied_out, operands))
    if name == "pow" and (count := as_rational(operands[1])) is not None and count > 0 and count in ZZ:
        operands = operands[:1] * int(count) if len(summands(operands[0])) > 1 else []
    elif name != "mul_vararg":
        operands = []
    if not operands:
        return expression
    return reduce(
        lambda p, q: zero.add(*(f * g for f in summands(p) for g in summands(q))),
        map(multiplied_out, operands),
    )


class Verbatim:
    """An expression as the key of a dictionary. Its own ``==`` would try to prove an identity."""

    def __init__(self, expression: Expression) -> None:
        self.expression = expression

    def __hash__(self) -> int:
        return hash(self.expression)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Verbatim) and bool(self.expression.is_trivially_equal(other.expression))


def rational_parts(entries: Iterable[Expression]) -> list[tuple[Vector, Expression]]:
    """A symbolic vector as a sum of rational vectors times different products."""
    SR, entries = symbolics().SR, list(entries)
    parts: dict[Verbatim, Vector] = {}
    for n, entry in enumerate(entries):
        for term in summands(multiplied_out(SR(entry))):
            weight = as_rational(factors(term)[-1]) or QQ.one()
            parts.setdefault(Verbatim(term / weight), vector(QQ, len(entries)))[n] += weight
    return [(weights, key.expression) for key, weights in parts.items()]


def split_constant(term: Expression, t: Expression) -> tuple[Expression, Expression]:
    """The factors of a product that are free of `t`, and the others."""
    parts = [term.parent().one()] * 2
    for factor in factors(term):
        parts[factor.has(t)] *= factor
    return parts[0], parts[1]


def slope(expression: Expression, t: Expression) -> Expression | None:
    """The derivative of an expression that is linear in `t`; ``None`` for any other."""
    products = [split_constant(term, t) for term in summands(expression.expand()) if term.has(t)]
    if all(rest.is_trivially_equal(t) for _, rest in products):
        return sum((constant for constant, _ in products), expression.parent().zero())
    return None


def is_defined(expression: Expression, s: Expression, value: Expression) -> bool:
    """A term that a step switches off may be anything."""

    def at_value(part: Expression) -> Expression | None:
        try:
            result = part.subs({s: value})
        except (ArithmeticError, RuntimeError, ValueError):
            return None
        return None if result.is_infinity() else result

    def is_off(term: Expression) -> bool:
        switches = [f for f in factors(term) if any(operator_name(e) in STEPS for e in subexpressions(f))]
        return any(result is not None and result.is_trivial_zero() for result in map(at_value, switches))

    return all(at_value(term) is not None or is_off(term) for term in summands(expression))
