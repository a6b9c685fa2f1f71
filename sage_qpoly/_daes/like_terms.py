"""The collection of like terms whose coefficients lie in one field, where Sage does not see that."""

from collections.abc import Callable
from functools import cache

from .._algebra.domain import Domain
from .._compat import symbolics
from .._input.conversion import to_poly
from .._input.expressions import may_be_irrational, symbols_of
from .._numbers.algebraic.constants import Constant
from .._numbers.algebraic.formula import as_formula
from .._numbers.fields.conversion import algebraic_value
from .._numbers.fields.field import Field
from .._types import Expression, Number, SagePolynomial
from .modes import in_symbols, symbolic, symbolic_value
from .symbolic.terms import Verbatim, as_rational, factors, is_algebraic, summands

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


def _factored(constants: Field, polynomial: SagePolynomial) -> Expression:
    if polynomial.is_constant():
        return in_symbols(polynomial)
    primes = polynomial.change_ring(constants.ring).factor()
    return symbolics().SR.prod(in_symbols(p) ** exponent for p, exponent in primes) * symbolic(
        constants, constants.numbers(primes.unit())
    )


def _with_parameters(scalars: Domain, expression: Expression) -> Expression:
    SR, field = symbolics().SR, scalars.field

    def is_weight(factor: Expression) -> bool:
        is_rational = factor.is_exact() and not may_be_irrational(factor)
        return is_rational and set(symbols_of(factor)) <= set(field.parameters)

    @cache
    def number(factor: Verbatim) -> Number:
        return scalars.polynomial(to_poly(scalars, None, factor.expression))[0]

    terms = []
    for rest, weights in _grouped(expression, is_weight).items():
        if c := field.numbers.sum(field.numbers.prod(number(Verbatim(f)) for f in w) for w in weights):
            terms.append(
                _factored(field.constants, c.numerator())
                / _factored(field.constants, c.denominator())
                * rest.expression
            )
    return SR.sum(terms)


def _is_plain(factor: Expression) -> bool:
    """Whether the symbolic ring computes with it."""
    if factor.is_numeric():
        return not isinstance(factor.pyobject(), Constant)
    return all(as_rational(operand) is not None for operand in factor.operands())


def _with_radicals(expression: Expression) -> Expression:
    SR, terms = symbolics().SR, []
    for rest, weights in _grouped(expression, is_algebraic).items():
        products = list(map(SR.prod, weights))
        if not all(_is_plain(factor) for weight in weights for factor in weight):
            products = summands(symbolic_value(sum(map(algebraic_value, products), as_formula(0)), False))
        terms += [product * rest.expression for product in products]
    return SR.sum(terms)


def collected(scalars: Domain, expression: Expression) -> Expression:
    if scalars.field.is_rational:
        return expression
    return _with_parameters(scalars, expression) if scalars.field.parameters else _with_radicals(expression)
