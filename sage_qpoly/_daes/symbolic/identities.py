"""
Proofs that an expression is 0 wherever it is defined, for real values of its symbols.

The expression is written as a polynomial with rational exponents in *atoms*, by rules that hold on every
branch: `e^u e^v = e^{u + v}`, `u^a u^b = u^{a + b}`, `u^a = e^{a \\log u}` and Euler's formulas. A function
to which no rule applies is an atom. Sage's simplifications are no proofs, as they use `\\log e^u = u`.
"""

from collections.abc import Iterable
from contextlib import suppress
from functools import reduce
from math import prod
from typing import Any, NamedTuple

from sage.arith.misc import gcd
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ..._compat import symbolics
from ..._numbers.algebraic.decisions import vanishes
from ..._numbers.algebraic.formula import Formula, as_formula, imaginary_unit
from ..._numbers.fields.conversion import algebraic_value
from ..._types import Expression
from .terms import Verbatim, as_rational, expanded, is_algebraic, is_real, operator_name

# Larger primes are not split off under a logarithm, and roots of unity of a higher order stay atoms.
_SMALL = 240


class _Atom(NamedTuple):
    """With the exponent `a`, an "exp" stands for `e^{a \\cdot content}`, and the others for their power."""

    kind: str
    content: Any = None
    depth: int = 0


_Monomial = frozenset[tuple[_Atom, Rational]]
_Terms = dict[_Monomial, Rational]
_I, _ONE = _Atom("i"), QQ.one()
# Each is a quotient of two of 1, the sine and the cosine.
_TRIGONOMETRIC = {"sin": "s1", "cos": "c1", "tan": "sc", "cot": "cs", "sec": "1c", "csc": "1s"}


def _term(powers: Iterable[tuple[_Atom, Rational]], coefficient: Rational = _ONE) -> _Terms:
    exponents: dict[_Atom, Rational] = {}
    for atom, exponent in powers:
        exponents[atom] = exponents.get(atom, QQ.zero()) + exponent
    squares, odd = divmod(int(exponents.pop(_I, 0)), 2)
    monomial = frozenset((atom, e) for atom, e in [*exponents.items(), (_I, QQ(odd))] if e)
    return {monomial: -coefficient if squares % 2 else coefficient} if coefficient else {}


def _sum(parts: Iterable[_Terms]) -> _Terms:
    total: _Terms = {}
    for part in parts:
        for monomial, c in part.items():
            total[monomial] = total.get(monomial, QQ.zero()) + c
    return {monomial: c for monomial, c in total.items() if c}


def _product(parts: Iterable[_Terms]) -> _Terms:
    def times(p: _Terms, q: _Terms) -> _Terms:
        return _sum(_term([*m, *n], c * d) for m, c in p.items() for n, d in q.items())

    return reduce(times, parts, _term([]))


def _around(kind: str, inner: _Terms, exponent: Rational = _ONE) -> _Terms:
    depth = max((atom.depth for monomial in inner for atom, _ in monomial), default=0)
    return _term([(_Atom(kind, frozenset(inner.items()), depth + 1), exponent)])


def _power(base: _Terms, exponent: Rational) -> _Terms:
    if exponent.denominator() == 1 and len(base) == 1:
        ((monomial, c),) = base.items()
        return _term([(atom, e * exponent) for atom, e in monomial], c**exponent)
    if exponent.denominator() == 1 and exponent >= 0:
        return _product([base] * int(exponent))
    scale = abs(gcd(list(base.values()))) if base else _ONE
    primitive = {monomial: c / scale for monomial, c in base.items()}
    return _product([_terms(symbolics().SR(scale) ** exponent), _around("power", primitive, exponent)])


def _logarithm(argument: Expression) -> _Terms:
    if operator_name(argument) == "exp" and is_algebraic(u := argument.operands()[0]):
        angle = algebraic_value(u).ball().imag()
        if abs(angle) < angle.parent().pi():
            return _terms(u)
    value = as_rational(argument)
    if value is None or value <= 0:
        return _around("log", _terms(argument))
    primes = value.numerator().factor(limit=_SMALL) / value.denominator().factor(limit=_SMALL)
    return _sum(_product([_term([], QQ(n)), _around("log", _term([], QQ(p)))]) for p, n in primes)


def _exponential(argument: _Terms) -> _Terms:
    SR = symbolics().SR
    (half_turn,) = _terms(SR(-1).sqrt() * SR.pi())

    def of_term(monomial: _Monomial, c: Rational) -> _Terms:
        if monomial == half_turn and c.denominator() <= _SMALL:
            return _terms(SR(-1) ** c)
        if [(atom.kind, e) for atom, e in monomial] == [("log", 1)]:
            return _power(dict(next(iter(monomial))[0].content), c)
        return _term([(_Atom("exp", monomial), c)])

    return _product(of_term(*term) for term in argument.items())


def _trigonometric(name: str, argument: _Terms) -> _Terms:
    unit = _term([] if name.endswith("h") else [(_I, _ONE)])
    up, down = (_exponential(_product([argument, unit, _term([], sign)])) for sign in (_ONE, -_ONE))
    half = _term([], _ONE / 2)
    sine = _product([_sum([up, _product([down, _term([], -_ONE)])]), half, _power(unit, -_ONE)])
    values = {"1": _term([]), "s": sine, "c": _product([_sum([up, down]), half])}
    above, below = (values[letter] for letter in _TRIGONOMETRIC[name.removesuffix("h")])
    return _product([above, _power(below, -_ONE)])


def _terms(expression: Expression) -> _Terms:
    name, operands = operator_name(expression), expression.operands()
    if (value := as_rational(expression)) is not None:
        return _term([], value)
    if name in ("add_vararg", "mul_vararg"):
        return (_sum if name == "add_vararg" else _product)(map(_terms, operands))
    if expression.is_numeric():
        real, imaginary = as_rational(expression.real_part()), as_rational(expression.imag_part())
        if real is not None and imaginary is not None:
            return _sum([_term([], real), _term([(_I, _ONE)], imaginary)])
    if is_algebraic(expression):
        return _term([(_Atom("number", Verbatim(expression)), _ONE)])
    if name == "pow":
        if (exponent := as_rational(operands[1])) is not None:
            return _power(_terms(operands[0]), exponent)
        return _exponential(_product([_terms(operands[1]), _logarithm(operands[0])]))
    if name == "exp":
        return _exponential(_terms(operands[0]))
    if name == "log" and len(operands) == 1:
        return _logarithm(operands[0])
    if name.removesuffix("h") in _TRIGONOMETRIC:
        return _trigonometric(name, _terms(operands[0]))
    if name == "abs" and is_real(operands[0]):
        return _power(_terms(operands[0] ** 2), _ONE / 2)
    if name in ("conjugate", "real_part", "imag_part") and is_real(operands[0]):
        return {} if name == "imag_part" else _terms(operands[0])
    return _term([(_Atom("other", Verbatim(expression)), _ONE)])


def _number(atom: _Atom, exponent: Rational) -> Formula:
    return imaginary_unit() if atom == _I else algebraic_value(atom.content.expression**exponent)


def _cancels(terms: _Terms) -> bool:
    """Each round removes the outermost root or denominator, and leaves only those within it."""
    bases = [atom for monomial in terms for atom, _ in monomial if atom.kind == "power"]
    if not bases:
        weights: dict[_Monomial, list[tuple[Rational, _Monomial]]] = {}
        for monomial, c in terms.items():
            numbers = frozenset(pair for pair in monomial if pair[0].kind in ("i", "number"))
            weights.setdefault(monomial - numbers, []).append((c, numbers))
        return all(
            vanishes(reduce(Formula.__add__, (_weight(*term) for term in weight)))
            for weight in sorted(weights.values(), key=len)
        )
    base = max(bases, key=lambda atom: atom.depth)
    classes: dict[Rational, list[tuple[Rational, _Terms]]] = {}
    for monomial, c in terms.items():
        exponent = dict(monomial).get(base, QQ.zero())
        rest = {monomial - {(base, exponent)}: c}
        classes.setdefault(exponent - exponent.floor(), []).append((exponent, rest))

    def cleared(parts: list[tuple[Rational, _Terms]]) -> _Terms:
        lowest = min(exponent for exponent, _ in parts)
        return _sum(_product([rest, _power(dict(base.content), e - lowest)]) for e, rest in parts)

    return all(_cancels(cleared(parts)) for parts in classes.values())


def _weight(coefficient: Rational, numbers: _Monomial) -> Formula:
    return prod((_number(*pair) for pair in numbers), start=as_formula(coefficient))


def is_zero(expression: Expression) -> bool:
    """Whether that is proved. ``False`` proves nothing."""
    if expression.is_trivial_zero():
        return True
    with suppress(ArithmeticError, TypeError, ValueError):
        return _cancels(_terms(expression)) or bool(expanded(expression).is_trivial_zero())
    return False
