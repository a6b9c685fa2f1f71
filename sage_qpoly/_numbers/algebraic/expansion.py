"""
Formulas expanded to quotients of polynomials in their roots.

The terms are grouped by the roots that they involve, and each group is reduced alone. A sum over
many pairs of roots thus never meets a field of large degree.
"""

from collections import Counter
from functools import reduce
from typing import Any

from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ

from ..._types import Number
from . import terms
from .formula import Formula
from .roots import degree_of_roots
from .terms import Key, Products, Term
from .work import TooHard, spend

Groups = dict[Key, Term | Products]
# Up to this degree of all the roots, a term is small enough to be kept on its node.
_SMALL_DEGREE = 1000


class Fraction:
    """
    A numerator over a product of powers of the numerators of other fractions.

    Their formulas would not do as divisors: one that is proved to be rational gets another numerator.
    """

    __slots__ = ("divisors", "groups")

    def __init__(self, groups: Groups, divisors: "Counter[Fraction]") -> None:
        self.groups, self.divisors = groups, divisors


def _union(*keys: Key) -> Key:
    union = tuple(sorted({root for key in keys for root in key}, key=lambda root: root.serial_number))
    if len(union) > terms.MAX_ROOTS_IN_A_TERM:
        raise TooHard
    return union


def _gather(groups: Groups, key: Key, term: Term | Products) -> None:
    groups[key] = terms.add(groups[key], term) if key in groups else term


class Expansion:
    """A formula as a quotient of reduced polynomials. It raises ``TooHard`` if there is none."""

    def __init__(self, formula: Formula, may_factor: bool = True) -> None:
        # One imaginary square root joins the coefficients, that of -1 if it is there.
        surds = [
            root for root in formula.roots if root.degree == 2 and not root.polynomial[1] and not root.is_real
        ]
        surds = surds if may_factor else []
        self.surd = min(surds, key=lambda root: (root.polynomial[0] != 1, root.serial_number), default=None)
        self._known: dict[Formula, Fraction] = {}
        self._fraction = self._expand(formula)
        self._key, self._numerator = self._collected(self._fraction.groups)

    def _expand(self, formula: Formula) -> Fraction:
        if formula.has_radicals:
            raise TooHard
        is_small = degree_of_roots(formula.roots) <= _SMALL_DEGREE
        for node in formula.nodes(self._is_known):
            self._known[node] = fraction = self._expand_node(node)
            # Small terms are kept for the next formula that has this node.
            if is_small or max(map(len, fraction.groups)) <= 1:
                node.images[self.surd] = fraction
        return self._known[formula]

    def _is_known(self, node: Formula) -> bool:
        if node.equal and node.equal.kind == "rational":
            self._known[node] = self._expand_node(node.equal)
        elif self.surd in node.images:
            self._known[node] = node.images[self.surd]
        return node in self._known

    def _expand_node(self, node: Formula) -> Fraction:
        groups: Groups
        divisors: Counter[Fraction] = Counter()
        if node.kind == "rational":
            return Fraction({(): terms.constant(node.value)}, divisors)
        if node.kind == "root":
            is_surd = node.root is self.surd
            leaf = terms.in_one_root(node.value, node.root.scale, is_surd)
            return Fraction({() if is_surd else (node.root,): leaf}, divisors)
        first, second = self._known[node.operands[0]], self._known[node.operands[-1]]
        if node.kind == "neg":
            groups, divisors = self._product({(): terms.constant(-1)}, first.groups), first.divisors
        elif node.kind == "invert":
            groups, divisors = self._times({(): terms.constant(1)}, first.divisors), Counter([first])
        elif node.kind == "mul":
            groups, divisors = self._product(first.groups, second.groups), first.divisors + second.divisors
        else:
            groups, divisors = {}, first.divisors | second.divisors
            for part in (first, second):
                for key, term in self._times(part.groups, divisors - part.divisors).items():
                    _gather(groups, key, term)
        return Fraction(groups, divisors)

    def _product(self, first: Groups, second: Groups) -> Groups:
        product: Groups = {}
        for left_key, left in first.items():
            for right_key, right in second.items():
                spend(100)
                key = _union(left_key, right_key)
                factors = terms.moved(left, left_key, key), terms.moved(right, right_key, key)
                term = terms.multiply(*factors, bool(left_key and right_key))
                # Only a shared root makes the degrees grow; other reductions can wait for the end.
                shared = len(key) < len(left_key) + len(right_key)
                _gather(product, key, terms.reduced(term, key, self.surd) if shared else term)
        return product

    def _times(self, groups: Groups, divisors: Counter[Fraction]) -> Groups:
        return reduce(self._product, (divisor.groups for divisor in divisors.elements()), groups)

    def _collected(self, groups: Groups) -> tuple[Key, Term]:
        """One reduced term, in the roots whose groups do not vanish alone."""
        reduced: dict[Key, Any] = {}
        for key, group in groups.items():
            term = terms.reduced(group, key, self.surd)
            _gather(reduced, () if term.polynomial.is_constant() else key, term)
        nonzero = {key: term for key, term in reduced.items() if term.scale and term.polynomial}
        for conjugates in {key[0].conjugates for key in nonzero if len(key) == 1}:
            keys = [(root,) for root in conjugates.roots]
            if all(key in nonzero for key in keys) and (
                trace := terms.trace([nonzero[key] for key in keys], conjugates.roots[0])
            ):
                nonzero = {key: term for key, term in nonzero.items() if key not in keys}
                _gather(nonzero, (), trace)
        union = _union(*nonzero)
        total: Term | Products = terms.constant(0)
        for key, term in nonzero.items():
            total = terms.add(total, terms.moved(term, key, union))
        return union, terms.reduced(total, union, self.surd)

    def _quotient(self) -> tuple[Key, Term, Term]:
        key, denominator = self._collected(self._times({(): terms.constant(1)}, self._fraction.divisors))
        union = _union(key, self._key)
        parts = terms.moved(self._numerator, self._key, union), terms.moved(denominator, key, union)
        return union, terms.reduced(parts[0], union, self.surd), terms.reduced(parts[1], union, self.surd)

    def is_zero(self) -> bool:
        """Whether the relations show that."""
        return not (self._numerator.scale and self._numerator.polynomial)

    def rational_value(self) -> Number | None:
        """The value, if the relations show it to be rational; else ``None``."""
        if self.is_zero():
            return QQ.zero()
        _, numerator, denominator = self._quotient()
        top, bottom = numerator.polynomial, denominator.polynomial
        if top * bottom.lc() != bottom * top.lc():
            return None
        return numerator.scale * top.lc() / (denominator.scale * bottom.lc())

    def plain_value(self) -> Number:
        if (value := self.rational_value()) is not None:
            return QQbar(value)
        key, numerator, denominator = self._quotient()
        return terms.plain_number(numerator, key, self.surd) / terms.plain_number(denominator, key, self.surd)


def rational_value(formula: Formula) -> Number | None:
    """The value of a formula, if its expansion shows that to be rational; else ``None``."""
    if formula.kind == "rational":
        return formula.value
    try:
        return Expansion(formula).rational_value()
    except TooHard:
        return None


def plain_value(formula: Formula) -> Number:
    """The value as Sage would hold it, in ``QQbar``, from as few roots as the expansion leaves."""
    try:
        return Expansion(formula).plain_value()
    except TooHard:
        return plain_tree(formula)


def plain_tree(formula: Formula) -> Number:
    """The value by Sage's own lazy operations."""
    values: dict[Formula, Any] = {}
    for node in formula.nodes():
        if node.operands:
            values[node] = node.apply([values[operand] for operand in node.operands])
        else:
            values[node] = QQbar(node.value(node.root.plain) if node.root else node.value)
    return values[formula]
