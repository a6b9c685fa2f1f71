"""
Formulas that vanish whatever values some of their nodes have.

Such an identity is proved by expanding only the steps above those nodes, however deep they are themselves.
Samples modulo a prime choose the nodes, and prove nothing.
"""

from collections import Counter
from functools import partial
from random import Random
from typing import Any, NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..._types import Number, SagePolynomial
from .formula import Formula
from .work import TooHard, spend

_PRIME = 2**89 - 1


class _Step(NamedTuple):
    """An "add" is its first operand plus ``detail`` times its second. For an "atom" that says what it is."""

    kind: str
    operands: tuple[int, ...] = ()
    detail: Any = None


class _Multiple(NamedTuple):
    scale: Number
    place: int


class _Program:
    """Each node is a rational multiple of a step, and no two steps are alike. Step 0 is the number 1."""

    def __init__(self, uses_theorems: bool) -> None:
        self.places = {_Step("one"): 0}
        self.uses_theorems, self.has_theorems = uses_theorems, False
        self._known: dict[Formula, _Multiple] = {}

    def _multiple(self, scale: Number, step: _Step) -> _Multiple:
        return _Multiple(scale, self.places.setdefault(step, len(self.places)))

    def _of_node(self, node: Formula) -> _Multiple:
        if node.kind == "rational":
            return _Multiple(node.value, 0)
        if node.kind == "root":
            return self._multiple(node.value.lc(), _Step("atom", detail=(node.root, node.value.monic())))
        if node.kind == "sqrt":
            return self._multiple(QQ.one(), _Step("atom", detail=node))
        first, second = self._known[node.operands[0]], self._known[node.operands[-1]]
        (s, p), (t, q) = (first, second) if first.place <= second.place else (second, first)
        if node.kind == "neg":
            return _Multiple(-s, p)
        if node.kind == "invert":
            return self._multiple(~s, _Step("invert", (p,))) if p else _Multiple(~s, 0)
        if node.kind == "mul":
            return self._multiple(s * t, _Step("mul", (p, q))) if p and s and t else _Multiple(s * t, q)
        if p == q or not (s and t):
            return _Multiple(s + t, p if s else q)
        return self._multiple(s, _Step("add", (p, q), t / s))

    def read(self, formula: Formula) -> _Multiple:
        for node in formula.nodes(self._known.__contains__, enters_radicals=False):
            self.has_theorems |= node.equal is not None
            found = self.read(node.equal) if node.equal and self.uses_theorems else self._of_node(node)
            spend(10 + found.scale.height().nbits() / 100)
            self._known[node] = found
        return self._known[formula]


def _inverse(residue: int) -> int:
    if not residue % _PRIME:
        raise TooHard
    return pow(residue, -1, _PRIME)


class _Sample:
    """The values of the steps modulo the prime, for random atoms."""

    def __init__(self, steps: list[_Step]) -> None:
        self._steps, self._random = steps, partial(Random(0).randrange, _PRIME)
        ratios = {detail for kind, _, detail in steps if kind == "add"}
        self._ratios = {r: int(r.numerator()) * _inverse(int(r.denominator())) for r in ratios}
        self.values = [1] + [self._random() for _ in steps[1:]]
        self._update([place for place, step in enumerate(steps) if step.operands])

    def _update(self, places: list[int]) -> None:
        spend(len(places))
        values = self.values
        for place in places:
            kind, operands, ratio = self._steps[place]
            u, v = values[operands[0]], values[operands[-1]]
            value = u * v if kind == "mul" else u + self._ratios[ratio] * v if kind == "add" else _inverse(u)
            values[place] = value % _PRIME

    def inner_steps(self, last: int) -> list[int]:
        """From the last step down, those where a random value would keep the last from being 0."""
        inner: list[int] = []
        used = {last}
        for place in range(last, 0, -1):
            if place in used and (operands := self._steps[place].operands):
                own, self.values[place] = self.values[place], self._random()
                self._update(inner)
                if self.values[last]:
                    self.values[place], inner = own, [place, *inner]
                    used.update(operands)
        return inner


def _expands_to_zero(steps: list[_Step], inner: list[int]) -> bool:
    """Each step is a polynomial over a product of powers of the numerators of other steps."""
    free = sorted({operand for place in inner for operand in steps[place].operands} - {0, *inner})
    spend(len(free) ** 2)
    ring = PolynomialRing(QQ, len(free), "u")
    numerators = {0: ring.one(), **dict(zip(free, ring.gens()))}
    divisors: dict[int, Counter[int]] = {place: Counter() for place in numerators}

    def times(f: SagePolynomial, places: Counter[int]) -> SagePolynomial:
        for g in map(numerators.__getitem__, places.elements()):
            spend(10 + f.number_of_terms() * g.number_of_terms() * 3 / 4)
            f *= g
        return f

    for place in inner:
        kind, operands, detail = steps[place]
        p, q = operands[0], operands[-1]
        if kind == "invert":
            numerators[place], divisors[place] = times(ring.one(), divisors[p]), Counter([p])
        elif kind == "mul":
            numerators[place], divisors[place] = times(numerators[p], Counter([q])), divisors[p] + divisors[q]
        else:
            divisors[place] = common = divisors[p] | divisors[q]
            f, g = (times(numerators[n], common - divisors[n]) for n in operands)
            spend(10 + (f.number_of_terms() + g.number_of_terms()) / 4)
            numerators[place] = f + detail * g
    return not numerators[inner[-1]]


def is_identity(formula: Formula) -> bool:
    """After each node that equals another formula by a theorem is replaced by that, or as it stands."""
    for uses_theorems in (True, False):
        program = _Program(uses_theorems)
        (scale, last), steps = program.read(formula), list(program.places)
        if not scale:
            return True
        if not (sample := _Sample(steps)).values[last]:
            return _expands_to_zero(steps, sample.inner_steps(last))
        if not program.has_theorems:
            break
    return False
