"""Numbers of a field as symbolic expressions, and eigenvalues as the rates of exponential solutions."""

from collections.abc import Callable
from functools import partial, reduce
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from .._compat import symbolics
from .._numbers.algebraic.constants import constant
from .._numbers.algebraic.formula import Formula, as_formula, value_at
from .._numbers.algebraic.numbers import root_of_formula
from .._numbers.algebraic.roots import Root
from .._numbers.algebraic.solving import step_by_step
from .._numbers.fields.algebraic_field import COMPLEX_ALGEBRAIC
from .._numbers.fields.conversion import field_of, number
from .._numbers.fields.field import Field
from .._numbers.fields.parameter_field import PI
from .._numbers.fields.scalars import is_symbolic
from .._types import Expression, Input, Number, SageMatrix, SagePolynomial
from .symbolic.terms import multiplied_out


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


def symbolic_value(formula: Formula, is_real: bool) -> Expression:
    """Written out if it is a polynomial in square roots."""
    if any(root.degree > 2 for root in formula.roots) or any(n.kind == "invert" for n in formula.nodes()):
        return symbolics().SR(constant(formula, is_real))
    return step_by_step(formula, lambda z: z.expand())


def symbol_of(parameter: str) -> Expression:
    return symbolics().SR.pi() if parameter == PI else symbolics().SR.symbol(parameter)


def evaluated(f: SagePolynomial, z: Input) -> Input:
    """At a symbolic point, Sage would make the parameter pi a variable, which hides the constant."""
    field = field_of(f.base_ring())
    if PI in field.parameters and is_symbolic(z):
        coefficients = (symbolic(field, field.imported(c)) for c in reversed(f.list()))
        return reduce(lambda value, c: value * z + c, coefficients, z.parent().zero())
    return f(z)


def in_symbols(polynomial: SagePolynomial) -> Expression:
    """Sage's own conversion refuses a name such as ``lambda``."""
    SR = symbolics().SR
    symbols = list(map(symbol_of, polynomial.parent().variable_names()))
    constants = field_of(polynomial.base_ring())
    return SR.sum(
        SR.prod(map(pow, symbols, [exponents] if exponents in ZZ else exponents)) * symbolic(constants, c)
        for exponents, c in polynomial.dict().items()
    )


def symbolic(field: Field, c: Number) -> Number:
    """A rational stays one."""
    if (value := field.rational(c)) is not None:
        return value
    if not field.parameters:
        return symbolic_value(field.formula(c), field.is_real)
    return in_symbols(c.numerator()) / in_symbols(c.denominator())


def symbolic_matrix(field: Field, M: SageMatrix) -> SageMatrix:
    return (
        M
        if field.is_rational
        else matrix(symbolics().SR, *M.dimensions(), [symbolic(field, c) for c in M.list()])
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


def _in_one_root(formula: Formula) -> Formula:
    """If that root is quadratic, as the parts of `(-1 + i)/\\sqrt{2}` are."""
    root = root_of_formula(formula)
    return value_at(root) if root.degree <= 2 else formula


def _at_root(field: Field, root: Root) -> Eigenvalue:
    has_radicals = not field.is_rational and root.degree == 4

    def value_of(polynomial: SagePolynomial) -> Pair:
        z = field.value_at(root, polynomial)
        parts = [z.real(), z.imag()] if field.is_real else [z, as_formula(0)]
        return Pair(*(symbolic_value(_in_one_root(p) if has_radicals else p, field.is_real) for p in parts))

    return Eigenvalue(value_of, 2 if field.is_real and not root.is_real else 1)


def _of_quadratic(field: Field, quadratic: SagePolynomial) -> list[Eigenvalue]:
    """Either form holds for either sign of the discriminant. The signs of its terms choose the likelier."""
    SR, centre = symbolics().SR, -quadratic[1] / 2
    square = centre * centre - quadratic[0]
    terms = (square.numerator() * square.denominator()).coefficients()
    is_real = not field.constants.is_real or min(map(field.constants.sign, terms)) > 0
    square = square if is_real else -square
    root = field.square_root(square)
    offset = SR(symbolic(field, square)).sqrt() if root is None else SR(symbolic(field, root))
    middle = SR(symbolic(field, centre))
    if is_real:
        return [_at_rate(field, Pair(middle + sign * offset, SR(0)), 1) for sign in (-1, 1)]
    return [_at_rate(field, Pair(middle, offset), 2)]


def known_roots(field: Field, irreducible: SagePolynomial) -> list[Root] | None:
    """``None`` if they depend on parameters."""
    plain = field.constant_polynomial(irreducible)
    return None if plain is None else field.constants.roots(plain)


def modes_of(
    field: Field, irreducible: SagePolynomial, roots: list[Root] | None, new_symbol: Callable[[], Expression]
) -> tuple[list[Eigenvalue], list[UnknownRoots]]:
    SR = symbolics().SR
    if roots is not None:
        kept = [root for root in roots if root.is_real or root.is_upper or not field.constants.is_real]
        if not field.parameters:
            return [_at_root(field, root) for root in kept], []
        plain = [_at_root(field.constants, root) for root in kept]
        return [
            _at_rate(field, mode.value_of(field.constants.polynomials.gen()), mode.copies) for mode in plain
        ], []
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
    if len(polynomial.variables()) > 1 or polynomial.has(symbol_of(PI)):
        return None
    field = COMPLEX_ALGEBRAIC
    coefficients = [number(field, c) for c in polynomial.coefficients(symbols[0], sparse=False)]
    found = field.all_roots(field.polynomials(coefficients))
    if len(found) < len(symbols):
        raise ValueError("the solution is undefined for these values, at which two of its roots meet")
    return {symbol: symbolic_value(value_at(root), root.is_real) for symbol, root in zip(symbols, found)}
