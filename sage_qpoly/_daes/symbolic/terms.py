"""The parts of a symbolic expression."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import reduce
from importlib import import_module
from typing import cast

from sage.arith.misc import gcd
from sage.modules.free_module_element import vector
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import Vector

from ..._compat import is_a, symbolics
from ..._numbers.algebraic.roots import QQX, rational_factors
from ..._types import Expression

UNIT_STEPS = ("heaviside", "unit_step")
# Each is real for real arguments.
_REAL_FUNCTIONS = (
    *("add_vararg", "mul_vararg", "exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh"),
    *("arctan", "arcsinh", "erf", "erfc", "gamma", "conjugate", "max", "min", "floor", "ceil", "frac", "sgn"),
    *("coth", "sech", "csch", "erfi", "zeta", "airy_ai", "airy_bi", "sin_integral", *UNIT_STEPS),
)
# These cannot be rebuilt from their operands.
OPAQUE = ("piecewise", "cases", "hypergeometric", "integrate", "sum")
# What Sage raises for a substitution without a value. The last is its fault in an indefinite integral.
UNDEFINED = (ArithmeticError, RuntimeError, ValueError, AttributeError)
_FUNCTION, DERIVATIVE = "sage.symbolic.function.Function", "sage.symbolic.operators.FDerivativeOperator"


def operator_name(expression: Expression) -> str:
    """Empty for an atom. The derivatives of a function have its name and primes."""
    operator = expression.operator()
    if is_a(operator, DERIVATIVE):
        return str(operator.function().name()) + "'" * len(operator.parameter_set())
    return str(operator.name() if is_a(operator, _FUNCTION) else getattr(operator, "__name__", ""))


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


def is_root(expression: Expression) -> bool:
    """Whether it is a power whose exponent is no integer."""
    if operator_name(expression) != "pow":
        return False
    exponent = as_rational(expression.operands()[1])
    return exponent is None or exponent.denominator() > 1


def _weight(term: Expression) -> Rational:
    return as_rational(factors(term)[-1]) or QQ.one()


def _is_merged(power: Expression, exponent: Expression) -> bool:
    """Whether Sage multiplies the two exponents, although that may change the branch."""
    (u, inner), outer = power.operands(), power**exponent
    if is_nonnegative(u) or ((fraction := as_rational(inner)) is not None and abs(fraction) < 1):
        return False
    is_kept = operator_name(outer) == "pow" and outer.operands()[0].is_trivially_equal(power)
    return not (is_kept or (is_nonnegative(power) and is_nonnegative(outer)))


def root(base: Expression, exponent: Expression) -> Expression:
    """The principal power. Sage would rewrite `(u^n)^a` and `(e^u)^a`, and takes `(-8)^{2/3}` for 4."""
    weights, fraction = list(map(_weight, summands(base))), as_rational(exponent)
    if fraction is not None and fraction in ZZ:
        return base**exponent
    is_at_risk = fraction and fraction.denominator() % 2 and min(weights, default=0) < 0
    if is_at_risk and (content := abs(gcd(weights))) != 1:
        return base.parent()(content) ** exponent * root(base / content, exponent)
    first, *others = [f for f in factors(base) if not (f.is_numeric() or f.is_positive())] or [base]
    name, operands = operator_name(first), first.operands()
    if not others and name in ("exp", "pow") and (base / first).is_positive():
        u = operands[0]
        if name == "exp" and not is_real(u):
            return (base / first * (u.cosh() + u.sinh())) ** exponent
        if name == "pow" and _is_merged(first, exponent):
            count = as_rational(operands[1])
            if count and count != -1 and (count - 1) / 2 in ZZ and is_real(u):
                return (base / first) ** exponent * abs(u) ** ((count - 1) * exponent) * root(u, exponent)
            return (base * abs(u)) ** exponent / abs(u) ** exponent
    return base**exponent


def with_operands(expression: Expression, operands: list[Expression]) -> Expression:
    SR, operator = expression.parent(), expression.operator()
    if is_root(expression):
        return root(*map(SR, operands))
    return cast(Expression, tuple(operands)) if operator is tuple else SR(operator(*operands))


def replaced(expression: Expression, values: Mapping[Expression, Expression | Rational | int]) -> Expression:
    """Sage's ``subs``, but every power stays on its branch."""
    if not any(map(is_root, subexpressions(expression))) or operator_name(expression) in OPAQUE:
        return expression.subs(values)
    for old, new in values.items():
        if expression.is_trivially_equal(old):
            return expression.parent()(new)
    return with_operands(expression, [replaced(operand, values) for operand in expression.operands()])


def expanded(expression: Expression) -> Expression:
    """Sage's ``expand``, but every power stays on its branch."""
    if not any(is_root(part) and not is_algebraic(part) for part in subexpressions(expression)):
        return expression.expand()
    if operator_name(expression) in OPAQUE:
        return expression
    return multiplied_out(with_operands(expression, list(map(expanded, expression.operands()))))


def known_function(name: str) -> Callable[..., Expression]:
    return import_module("sage.symbolic.expression").symbol_table["functions"][name]


def free_names(expressions: Iterable[Expression]) -> dict[str, Expression]:
    """The symbols that no integral binds, and the unknown functions."""
    names = {}
    for expression in expressions:
        operator, operands = expression.operator(), expression.operands()
        function = operator.function() if is_a(operator, DERIVATIVE) else operator
        if expression.is_symbol():
            names[str(expression)] = expression
        elif is_a(function, "sage.symbolic.function.SymbolicFunction"):
            names[function.name()] = function
        if operator_name(expression) in ("integral_of", "integrate", "sum") and len(operands) == 4:
            names |= {name: e for name, e in free_names(operands[:1]).items() if name != str(operands[1])}
            operands = operands[2:]
        names |= free_names(operands)
    return names


def with_new_dummies(expression: Expression, taken: Collection[str]) -> Expression:
    """The same, but no integral binds one of these names."""
    if not any(operator_name(part) == "integral_of" for part in subexpressions(expression)):
        return expression
    operands = [with_new_dummies(operand, taken) for operand in expression.operands()]
    if operator_name(expression) == "integral_of" and str(s := operands[1]) in taken:
        new = new_symbol(str(s), {*taken, *map(str, expression.variables())})
        operands[:2] = replaced(operands[0], {s: new}), new
    return with_operands(expression, operands)


def new_symbol(name: str, taken: Collection[str]) -> Expression:
    """One about which nothing is assumed: for a positive `s`, Sage would rewrite `|s|`."""
    while name in taken or symbolics().SR.symbol(name).is_real():
        name += "_"
    return symbolics().SR.symbol(name)


def as_rational(expression: Expression) -> Rational | None:
    value = expression.pyobject() if expression.is_numeric() else None
    return QQ(value) if isinstance(value, (int, Integer, Rational)) else None


def has_complex_number(expression: Expression) -> bool:
    return any(part.is_numeric() and not part.is_real() for part in subexpressions(expression))


def is_algebraic(expression: Expression) -> bool:
    """Whether it is made of exact numbers by arithmetic and radicals."""
    name, operands = operator_name(expression), expression.operands()
    if name == "pow":
        return as_rational(operands[1]) is not None and is_algebraic(operands[0])
    if name in ("add_vararg", "mul_vararg"):
        return all(map(is_algebraic, operands))
    return bool(expression.is_numeric() and expression.is_exact())


def is_real(expression: Expression) -> bool:
    """Whether it is evidently so wherever it is defined, for real values of its symbols."""
    name, operands = operator_name(expression), expression.operands()
    if not operands:
        return not expression.is_numeric() or bool(expression.imag_part().is_trivial_zero())
    if name == "log" or is_root(expression):
        return is_nonnegative(operands[0]) and is_real(operands[-1])
    if name in ("bessel_J", "bessel_I") or (name == "gamma" and len(operands) == 2):
        is_entire = name != "gamma" and operands[0].is_integer()
        return all(map(is_real, operands)) and (is_entire or is_nonnegative(operands[1]))
    keeps_reals = name in (*_REAL_FUNCTIONS, "pow", "integral_of")
    return name in ("abs", "real_part", "imag_part") or (keeps_reals and all(map(is_real, operands)))


def is_nonnegative(expression: Expression) -> bool:
    """Whether it is evidently so, in the same sense."""
    name, operands = operator_name(expression), expression.operands()
    if not operands:
        return not expression.is_symbol() and is_real(expression) and bool(expression.is_positive())
    if name in ("add_vararg", "mul_vararg"):
        return all(map(is_nonnegative, operands))
    if name == "pow":
        is_square = (exponent := as_rational(operands[1])) is not None and (exponent / 2).denominator() == 1
        return is_real(expression) and (is_square or is_nonnegative(operands[0]))
    return name in ("abs", "exp", "cosh", *UNIT_STEPS) and is_real(expression)


def height(expressions: Iterable[Expression]) -> int:
    """The bits of the largest rational number within them."""
    numbers = (as_rational(part) for expression in expressions for part in subexpressions(expression))
    return max((int(c.height().nbits()) for c in numbers if c is not None), default=0)


def as_polynomial(expression: Expression, s: Expression) -> Polynomial | None:
    """A polynomial with rational coefficients."""
    if not expression.is_polynomial(s):
        return None
    coefficients = [as_rational(s.parent()(c)) for c in expression.expand().list(s)]
    return None if any(c is None for c in coefficients) else QQX(coefficients)


def prime_factors(polynomial: Polynomial) -> list[Polynomial]:
    return [QQX(factor.list()) for factor, _ in rational_factors(polynomial)]


def rational_zeros(expression: Expression, s: Expression) -> list[Rational]:
    polynomial = as_polynomial(expression, s)
    return [-f[0] for f in prime_factors(polynomial) if f.degree() == 1] if polynomial else []


def singular_bases(expression: Expression, s: Expression, with_roots: bool = True) -> list[Expression]:
    """What stands under a logarithm, or a power that is not natural. Positive exponents may be left out."""
    bases = []
    for part in subexpressions(expression):
        name, operands = operator_name(part), part.operands()
        exponent = as_rational(operands[1]) if name == "pow" else 1
        if exponent is None:
            is_singular = with_roots or operands[1].has(s) or not operands[1].is_positive()
        else:
            is_singular = name == "log" or exponent < 0 or (with_roots and exponent not in ZZ)
        if is_singular:
            bases.append(operands[0])
    return [base for base in bases if base.has(s)]


def is_switch(expression: Expression) -> bool:
    """Whether it is made of numbers and unit steps alone."""
    name = operator_name(expression)
    if name in ("add_vararg", "mul_vararg"):
        return all(as_rational(part) is not None or is_switch(part) for part in expression.operands())
    return name in UNIT_STEPS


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
    # A switch stays whole, so that it is exactly 0 where the other factors may be undefined.
    switches = [operand for operand in operands if is_switch(operand)]
    product = reduce(
        lambda p, q: zero.add(*(f * g for f in summands(p) for g in summands(q))),
        (multiplied_out(operand) for operand in operands if not is_switch(operand)),
        zero + 1,
    )
    return zero.add(*(term.mul(*switches) for term in summands(product))) if switches else product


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
            weight = _weight(term)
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
        except UNDEFINED:
            return None
        return None if result.is_infinity() else result

    def is_off(term: Expression) -> bool:
        switches = filter(is_switch, factors(term))
        return any(result is not None and result.is_trivial_zero() for result in map(at_value, switches))

    return all(at_value(term) is not None or is_off(term) for term in summands(expression))
