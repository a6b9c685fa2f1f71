"""Like terms added up, where the symbolic ring does not see that their weights are numbers of one field."""

from collections.abc import Callable
from functools import cache

from sage.rings.rational_field import QQ

from .._algebraic_numbers.constants import Constant
from .._algebraic_numbers.formula import as_formula
from .._coefficients.domain import Domain
from .._compat import symbolics
from .._fields.conversion import algebraic_value
from .._input.conversion import to_poly
from .._input.expressions import may_be_irrational, symbols_of
from .._symbolic.terms import Verbatim, as_rational, factors, operator_name, summands
from .._types import Expression, Number, SagePolynomial
from .modes import in_symbols, symbolic_value

# The factors of each weight, by the rest of its term.
Groups = dict[Verbatim, list[list[Expression]]]


def _grouped(expression: Expression, is_weight: Callable[[Expression], bool]) -> Groups:
    SR, groups = symbolics().SR, Groups()
    is_known_weight = cache(lambda key: is_weight(key.expression))
    for term in summands(expression):
        weight, rest = list[Expression](), list[Expression]()
        for factor in factors(term):
            (weight if is_known_weight(Verbatim(factor)) else rest).append(factor)
        groups.setdefault(Verbatim(SR.prod(rest)), []).append(weight)
    return groups


def _factored(polynomial: SagePolynomial) -> Expression:
    if polynomial.is_constant():
        return in_symbols(polynomial)
    primes = polynomial.change_ring(QQ).factor()
    return symbolics().SR.prod(in_symbols(p) ** exponent for p, exponent in primes) * QQ(primes.unit())


def _with_parameters(scalars: Domain, expression: Expression) -> Expression:
    SR, field = symbolics().SR, scalars.field

    def is_weight(factor: Expression) -> bool:
        return set(symbols_of(factor)) <= set(field.parameters) and not may_be_irrational(factor)

    @cache
    def number(factor: Verbatim) -> Number:
        return scalars.polynomial(to_poly(scalars, None, factor.expression))[0]

    terms = []
    for rest, weights in _grouped(expression, is_weight).items():
        if c := field.numbers.sum(field.numbers.prod(number(Verbatim(f)) for f in w) for w in weights):
            terms.append(_factored(c.numerator()) / _factored(c.denominator()) * rest.expression)
    return SR.sum(terms)


def _is_radical(factor: Expression) -> bool:
    is_root = operator_name(factor) == "pow" and all(as_rational(e) is not None for e in factor.operands())
    return bool(is_root or factor.is_numeric())


def _with_radicals(expression: Expression) -> Expression:
    """Square roots stay, unless they meet a number that prints as a decimal."""
    SR, terms = symbolics().SR, []
    for rest, weights in _grouped(expression, _is_radical).items():
        products = list(map(SR.prod, weights))
        if any(f.is_numeric() and isinstance(f.pyobject(), Constant) for w in weights for f in w):
            products = summands(symbolic_value(sum(map(algebraic_value, products), as_formula(0)), False))
        terms += [product * rest.expression for product in products]
    return SR.sum(terms)


def collected(scalars: Domain, expression: Expression) -> Expression:
    if scalars.field.is_rational:
        return expression
    return _with_parameters(scalars, expression) if scalars.field.parameters else _with_radicals(expression)
