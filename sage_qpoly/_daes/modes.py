"""The numbers of a field as symbolic expressions, and the roots of its polynomials as the rates of modes."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from .._algebraic_numbers.constants import constant
from .._algebraic_numbers.formula import Formula, value_at
from .._algebraic_numbers.roots import QQX, Root, roots_of
from .._coefficients.domain import Domain
from .._compat import symbolics
from .._fields.algebraic_field import COMPLEX_ALGEBRAIC
from .._fields.conversion import number
from .._fields.field import Field
from .._input.conversion import to_poly
from .._input.expressions import may_be_irrational, symbols_of
from .._symbolic.terms import Verbatim, factors, multiplied_out, summands
from .._types import Expression, Number, SageMatrix, SagePolynomial


class Pair(NamedTuple):
    """`x + iy`, where `i` is a formal unit: the parts themselves may be complex."""

    x: Expression
    y: Expression

    def plus(self, other: "Pair") -> "Pair":
        return Pair(self.x + other.x, self.y + other.y)

    def times(self, other: "Pair") -> "Pair":
        x, y = self
        return Pair(multiplied_out(x * other.x - y * other.y), multiplied_out(x * other.y + y * other.x))

    def scaled(self, factor: Expression | int) -> "Pair":
        return Pair(self.x * factor, self.y * factor)

    def value_of(self, field: Field, polynomial: SagePolynomial) -> "Pair":
        value = zero = self.scaled(0)
        for coefficient in reversed(polynomial.list()):
            value = value.times(self).plus(Pair(zero.x + symbolic(field, coefficient), zero.y))
        return value

    def size(self) -> Expression:
        """What its inverse divides by."""
        return self.x if self.y.is_trivial_zero() else (self.x**2 + self.y**2).expand()


def _by_radicals(formula: Formula) -> Expression | None:
    """If it is a polynomial in square roots."""
    SR, values = symbolics().SR, dict[Formula, Expression]()
    if any(root.degree > 2 for root in formula.roots):
        return None
    for node in formula.nodes():
        if node.kind == "invert":
            return None
        if node.operands:
            values[node] = node.apply([values[operand] for operand in node.operands]).expand()
        elif node.root:
            centre, unit = -node.root.polynomial[1] / 2, 1 if node.root.is_real else SR(-1).sqrt()
            values[node] = (
                node.value(centre) + node.value[1] * unit * SR(abs(node.root.polynomial(centre))).sqrt()
            )
        else:
            values[node] = SR(node.value)
    return values[formula]


def _whole(formula: Formula, is_real: bool) -> Expression:
    radicals = _by_radicals(formula)
    return symbolics().SR(constant(formula, is_real)) if radicals is None else radicals


def _parts(formula: Formula) -> Pair:
    return Pair(_whole(formula.real(), True), _whole(formula.imag(), True))


def symbolic(field: Field, c: Number) -> Number:
    """A rational stays one."""
    if (value := field.rational(c)) is not None:
        return value
    if not field.parameters:
        return _whole(field.formula(c), field.is_real)
    SR = symbolics().SR
    return SR(c.numerator()) / SR(c.denominator())


def symbolic_matrix(field: Field, M: SageMatrix) -> SageMatrix:
    return (
        M
        if field.is_rational
        else matrix(symbolics().SR, *M.dimensions(), [symbolic(field, c) for c in M.list()])
    )


def collected(scalars: Domain, expression: Expression) -> Expression:
    """With the rational functions of the parameters before like terms added up, and factored."""
    SR, field, weights = symbolics().SR, scalars.field, dict[Verbatim, Number]()
    for term in summands(expression):
        weight, rest = field.numbers.one(), SR.one()
        for factor in factors(term):
            if set(symbols_of(factor)) <= set(field.parameters) and not may_be_irrational(factor):
                weight *= scalars.polynomial(to_poly(scalars, None, factor))[0]
            else:
                rest *= factor
        weights[Verbatim(rest)] = weights.get(Verbatim(rest), 0) + weight

    def factored(polynomial: SagePolynomial) -> Expression:
        primes = polynomial.change_ring(QQ).factor()
        return SR.prod(SR(p) ** exponent for p, exponent in primes) * primes.unit()

    return SR.sum(
        factored(c.numerator()) / factored(c.denominator()) * key.expression
        for key, c in weights.items()
        if c
    )


class Eigenvalue(NamedTuple):
    """A root, or a pair of conjugate ones."""

    value_of: Callable[[SagePolynomial], Pair]
    copies: int


class UnknownRoots(NamedTuple):
    """Symbols for all the roots of a polynomial with parameters, which is written in the first of them."""

    polynomial: Expression
    symbols: list[Expression]


def _at_rate(field: Field, rate: Pair, count: int) -> Eigenvalue:
    return Eigenvalue(partial(rate.value_of, field), count)


def _at_root(field: Field, root: Root) -> Eigenvalue:
    if field.is_real:
        return Eigenvalue(lambda f: _parts(field.value_at(root, f)), 1 if root.is_real else 2)
    return Eigenvalue(lambda f: Pair(_whole(field.value_at(root, f), False), symbolics().SR(0)), 1)


def _of_quadratic(field: Field, quadratic: SagePolynomial) -> list[Eigenvalue]:
    """Either form holds for either sign of the discriminant. The signs of its terms choose the likelier."""
    SR, centre = symbolics().SR, -quadratic[1] / 2
    square = centre * centre - quadratic[0]
    is_real = min((square.numerator() * square.denominator()).coefficients()) > 0
    square = square if is_real else -square
    root = field.square_root(square)
    offset = SR(symbolic(field, square)).sqrt() if root is None else SR(symbolic(field, root))
    middle = SR(symbolic(field, centre))
    if is_real:
        return [_at_rate(field, Pair(middle + sign * offset, SR(0)), 1) for sign in (-1, 1)]
    return [_at_rate(field, Pair(middle, offset), 2)]


def known_roots(field: Field, irreducible: SagePolynomial) -> list[Root] | None:
    """``None`` if they depend on parameters."""
    if not field.parameters:
        return field.roots(irreducible)
    values = list(map(field.rational, irreducible))
    return None if any(c is None for c in values) else roots_of(QQX(values))


def modes_of(
    field: Field, irreducible: SagePolynomial, new_symbol: Callable[[], Expression]
) -> tuple[list[Eigenvalue], list[UnknownRoots]]:
    SR, roots = symbolics().SR, known_roots(field, irreducible)
    if roots is not None:
        kept = [
            root for root in roots if root.is_real or root.is_upper or not (field.is_real or field.parameters)
        ]
        if field.parameters:
            return [_at_rate(field, _parts(value_at(root)), 1 if root.is_real else 2) for root in kept], []
        return [_at_root(field, root) for root in kept], []
    if irreducible.degree() == 1:
        return [_at_rate(field, Pair(SR(symbolic(field, -irreducible[0])), SR(0)), 1)], []
    if irreducible.degree() == 2:
        return _of_quadratic(field, irreducible), []
    rates = [Pair(new_symbol(), SR(0)) for _ in range(irreducible.degree())]
    unknown = UnknownRoots(rates[0].value_of(field, irreducible).x, [rate.x for rate in rates])
    return [_at_rate(field, rate, 1) for rate in rates], [unknown]


def found_roots(roots: UnknownRoots) -> dict[Expression, Expression] | None:
    """Their values, once the polynomial has lost its parameters."""
    polynomial, symbols = roots
    if len(polynomial.variables()) > 1:
        return None
    field = COMPLEX_ALGEBRAIC
    coefficients = [number(field, c) for c in polynomial.coefficients(symbols[0], sparse=False)]
    found = field.all_roots(field.polynomials(coefficients))
    if len(found) < len(symbols):
        raise ValueError("the solution is undefined for these values, at which two of its roots meet")
    return {symbol: _whole(value_at(root), root.is_real) for symbol, root in zip(symbols, found)}
