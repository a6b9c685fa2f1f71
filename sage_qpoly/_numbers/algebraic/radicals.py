"""
Formulas as linear combinations of products of radicals, with coefficients that hold no radical.

A radical is the square root of a formula. A vector of length 1 is a vector without radicals, times one
radical. In the equations of unitary matrices the radicals meet in pairs, so each coefficient vanishes by
itself.
"""

from functools import lru_cache
from math import prod

from ..._types import RationalPolynomial
from .formula import Formula, as_formula, value_at
from .pari_polynomials import from_pari, pari_polynomial
from .roots import QQX, integral_polynomial
from .work import TooHard, attempt, spend

Parts = dict[frozenset[Formula], Formula]
"""The coefficient of each product of distinct radicals."""

_PRODUCT_WORK, _SEPARATION_WORK = 40, 10**7
_MAX_FACTORED_DEGREE = 12
_NONE: frozenset[Formula] = frozenset()


def _times(p: Formula, q: Formula) -> Formula:
    """Polynomials in one root stay so, which keeps the terms of different roots apart in an expansion."""
    return value_at(p.root, p.value * q.value) if p.root and p.root is q.root else p * q


@lru_cache(maxsize=256)
def _reciprocal(p: Formula) -> Formula:
    return value_at(p.root, p.value.inverse_mod(p.root.polynomial)) if p.root else ~p


def _gather(parts: Parts, radicals: frozenset[Formula], coefficient: Formula) -> None:
    total = parts[radicals] + coefficient if radicals in parts else coefficient
    parts[radicals] = total
    if total.kind == "rational" and not total.value:
        del parts[radicals]


def _product(first: Parts, second: Parts) -> Parts:
    spend(_PRODUCT_WORK * len(first) * len(second))
    total: Parts = {}
    for left, p in first.items():
        for right, q in second.items():
            term = {left ^ right: _times(p, q)}
            for radical in left & right:
                term = _product(term, _parts(radical.operands[0]))
            for radicals, coefficient in term.items():
                _gather(total, radicals, coefficient)
    return total


def _depth(radical: Formula) -> int:
    return sum(node.kind == "sqrt" for node in radical.nodes())


def _mirror(parts: Parts, radical: Formula) -> Parts:
    """A sum whose product with this one is rid of an outermost radical."""
    if all(radical in key for key in parts):
        return {frozenset([radical]): as_formula(1)}
    return {key: -c if radical in key else c for key, c in parts.items()}


def _times_mirror(parts: Parts, mirror: Parts, radical: Formula) -> Parts:
    return {key: c for key, c in _product(parts, mirror).items() if radical not in key}


def _inverse(parts: Parts) -> Parts:
    numerator = {_NONE: as_formula(1)}
    while radicals := _NONE.union(*parts):
        mirror = _mirror(parts, outermost := max(radicals, key=_depth))
        parts, numerator = _times_mirror(parts, mirror, outermost), _product(numerator, mirror)
    # A mirror may be 0, where a radical is the root of a square.
    if not parts or parts[_NONE].telling_ball().contains_zero():
        raise TooHard
    return _product(numerator, {_NONE: _reciprocal(parts[_NONE])})


def _node_parts(node: Formula) -> Parts:
    if node.kind == "sqrt":
        return {frozenset([node]): as_formula(1)}
    if not node.operands:
        return {_NONE: node} if node.value else {}
    first, second = node.operands[0].parts, node.operands[-1].parts
    if node.kind == "add":
        total = dict(first)
        for radicals, coefficient in second.items():
            _gather(total, radicals, coefficient)
        return total
    if node.kind == "mul":
        return _product(first, second)
    return {key: -c for key, c in first.items()} if node.kind == "neg" else _inverse(first)


def _parts(formula: Formula) -> Parts:
    for node in formula.nodes(lambda node: node.parts is not None, enters_radicals=False):
        node.parts = _node_parts(node)
    return formula.parts


def _conditions(parts: Parts) -> list[Formula]:
    radicals = _NONE.union(*parts)
    if not radicals or all(c.ball().contains_zero() for c in parts.values()):
        return list(parts.values())
    mirror = _mirror(parts, outermost := max(radicals, key=_depth))
    value = sum((prod(key, start=c) for key, c in mirror.items()), as_formula(0))
    if not value.telling_ball().contains_zero():
        return _conditions(_times_mirror(parts, mirror, outermost))
    beside = {key - {outermost}: c for key, c in parts.items() if outermost in key}
    return _conditions(beside) + _conditions({key: c for key, c in parts.items() if outermost not in key})


def conditions_without_radicals(formula: Formula) -> list[Formula]:
    """If all of these vanish, so does the formula."""
    return _conditions(_parts(formula))


def separated(formula: Formula) -> tuple[Formula, list[Formula]] | None:
    """The part without radicals, and the coefficients of the others; ``None`` if they are too many."""
    if (parts := attempt(_SEPARATION_WORK, _parts, formula)) is None:
        return None
    return parts.get(_NONE, as_formula(0)), [c for key, c in parts.items() if key]


@lru_cache(maxsize=64)
def _square_root_modulo(square: RationalPolynomial, minimal: RationalPolynomial) -> RationalPolynomial | None:
    """It serves all the roots of the minimal polynomial. The norm of a square is a square."""
    if minimal.degree() > _MAX_FACTORED_DEGREE or not minimal.resultant(square).is_square():
        return None
    field, scale = pari_polynomial(integral_polynomial(minimal), "y"), minimal.denominator()
    images = field.nfroots(pari_polynomial([-pari_polynomial(square(QQX.gen() / scale), "y"), 0, 1], "x"))
    return from_pari(images[0])(scale * QQX.gen()) if len(images) else None


def square_root_within(formula: Formula) -> Formula:
    """The root of a positive formula; no radical if that is a square in the field of its one root."""
    folded = formula if formula.has_radicals else (separated(formula) or [formula])[0]
    if folded.root and (image := _square_root_modulo(folded.value, folded.root.polynomial)):
        value = value_at(folded.root, image)
        return value if value.accurate_ball(8).real() > 0 else -value
    return folded.sqrt()
