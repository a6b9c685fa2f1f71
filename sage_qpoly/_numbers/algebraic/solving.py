"""
Algebraic numbers as symbolic expressions in radicals.

The classical formulas give every root of a polynomial, and balls choose the right one. No radicand is a
negative real number, so no rounding can choose a branch.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from itertools import product

from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.rational_field import QQ

from ..._compat import symbolics
from ..._pari import has_pari
from ..._types import Expression, Number, RationalPolynomial
from .formula import Formula, value_at
from .isolation import precisions
from .numbers import root_of_formula
from .roots import QQX, Root, all_roots
from .separation import degree_bound

# The minimal polynomial of a formula is sought if its roots span at most this degree.
_MAX_DEGREE = 64
# A radical is sought for printing up to this degree and height, and printed up to this length.
_PRINTED_DEGREE, _PRINTED_BITS, _PRINTED_LENGTH = 24, 128, 40


class _NoFormula(Exception):
    pass


def _ball(expression: Expression, precision: int) -> ComplexBall:
    # Asked for a ball, Sage prints each part into error messages that it then discards.
    return ComplexBallField(precision)(ComplexIntervalField(precision)(expression))


def _real_root(value: Expression, n: int) -> Expression:
    """Of a real number that is not 0."""
    ball = next(b for p in precisions() if not (b := _ball(value, p).real()).contains_zero())
    if ball < 0:
        return _real_root(-value, n) * (-1 if n % 2 else symbolics().SR(-1).sqrt())
    # Sage does not see that sqrt(1/2) is a multiple of sqrt(2).
    scale = value.denominator() if value.is_numeric() else 1
    return (value * scale**n) ** QQ((1, n)) / scale


def _roots_of_unity(n: int) -> list[Expression]:
    SR = symbolics().SR
    turn = SR(-1).sqrt() * SR(3).sqrt() / 2
    return [SR(1), SR(-1)] if n == 2 else [SR(1), turn - QQ((1, 2)), -turn - QQ((1, 2))]


def _cardano(p: Number, q: Number) -> list[Expression]:
    """The roots of `y^3 + py + q`."""
    discriminant = q**2 / 4 + p**3 / 27
    offset = _real_root(symbolics().SR(discriminant), 2)
    cubes = -q / 2 + offset, -q / 2 - offset
    u, v = (_real_root(cube, 3) if discriminant > 0 else cube ** QQ((1, 3)) for cube in cubes)
    _, turn, back = _roots_of_unity(3)
    return [u + v, turn * u + back * v, back * u + turn * v]


def _descartes(p: Number, q: Number, r: Number) -> list[Expression]:
    """The roots of `y^4 + py^2 + qy + r`, from its two real quadratic factors."""
    resolvent = all_roots(QQX([-(q**2), p**2 - 4 * r, 2 * p, 1]))
    positive = (z for z in resolvent if z.is_real and value_at(z).accurate_ball(8).real() > 0)
    z = _root(min(positive, key=lambda z: z.degree))
    s = _real_root(z, 2)
    return [
        (t * s + sign * _real_root(-z - 2 * p - 2 * t * q / s, 2)) / 2
        for t, sign in product((1, -1), repeat=2)
    ]


def _candidates(root: Root, centred: RationalPolynomial, y: RationalPolynomial) -> list[Expression]:
    for n in (2, 3):
        if all(exponent % n == 0 for exponent in centred.exponents()):
            power = root.image(y**n)
            one = _real_root(_root(power), n) if power.is_real else _root(power) ** QQ((1, n))
            return [unit * one for unit in _roots_of_unity(n)]
    if root.degree > 4:
        raise _NoFormula(root.degree)
    return _cardano(centred[1], centred[0]) if root.degree == 3 else _descartes(*centred.list()[2::-1])


@lru_cache(maxsize=64)
def _root(root: Root) -> Expression:
    centre, x = -root.polynomial[root.degree - 1] / root.degree, QQX.gen()
    if root.degree == 1:
        return symbolics().SR(centre)
    near = [centre + y for y in _candidates(root, root.polynomial(x + centre), x - centre)]
    for precision in precisions():
        near = [z for z in near if _ball(z, precision).overlaps(root.ball(precision))]
        if len(near) <= 1:
            break
    if not near:
        raise ArithmeticError(f"Sage simplified the roots of {root.polynomial} wrongly")
    return near[0]


def step_by_step(formula: Formula, tidy: Callable[[Expression], Expression] = lambda z: z) -> Expression:
    """The same operations on radicals for its roots."""
    values: dict[Formula, Expression] = {}
    for node in formula.nodes():
        if node.operands:
            values[node] = tidy(node.apply([values[operand] for operand in node.operands]))
        elif node.root:
            z = _root(node.root)
            values[node] = sum((c * z**n for n, c in enumerate(node.value)), 0 * z)
        else:
            values[node] = symbolics().SR(node.value)
    return values[formula]


def radical_expression(formula: Formula) -> Expression:
    """Its minimal polynomial mostly gives a shorter one than its own roots do."""
    try:
        if formula.roots and (formula.root or degree_bound(formula) <= _MAX_DEGREE):
            with suppress(_NoFormula):
                return _root(root_of_formula(formula))
        return step_by_step(formula)
    except _NoFormula as error:
        raise ValueError(
            f"this number needs a root of a polynomial of degree {error}, and radicals are found only up to 4"
        ) from None


def short_radical(formula: Formula) -> Expression | None:
    """One that a reader would rather see than digits, if it is quick to find."""
    if degree_bound(formula) > _PRINTED_DEGREE or formula.input_bits() > _PRINTED_BITS or not has_pari():
        return None
    with suppress(ImportError, _NoFormula):
        expression = _root(root_of_formula(formula))
        return expression if len(str(expression)) <= _PRINTED_LENGTH else None
    return None
