"""
Formulas, and their values in balls.

A formula is an expression in roots of rational polynomials, built with the four operations and with real
square roots.

REFERENCES:

[Joh2016]_ for ball arithmetic.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any

from sage.misc.weak_dict import WeakValueDictionary
from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.rational_field import QQ

from ..._types import Input, RationalPolynomial
from .isolation import START_PRECISION, precisions
from .roots import QQX, Root, degree_of_roots, square_root

_TANGLED_DEGREE = 1000
# Balls look for a value down to 2 to the minus this, and further by a multiple of the size of the input.
_LEAST_TELLING_BITS = 1024
# Python's own weak dictionaries run callbacks, which swallow any Ctrl-C that arrives in them.
_radicals = WeakValueDictionary()


class Formula:
    """
    A node of an expression.

    Its kind is "rational" with a ``value``; "root" with a ``root`` and the polynomial ``value``
    to evaluate there; or "add", "mul", "neg", "invert" or "sqrt" with ``operands``.
    A node of the last kind is called a radical.
    """

    __slots__ = (
        "__weakref__",
        "_axis",
        "_ball",
        "_input_bits",
        "_precision",
        "equal",
        "has_radicals",
        "images",
        "is_tangled",
        "kind",
        "operands",
        "parts",
        "root",
        "roots",
        "value",
    )

    def __init__(self, kind: str, *operands: "Formula", value: Any = None, root: Any = None) -> None:
        self.kind, self.operands, self.value, self.root = kind, operands, value, root
        self._ball: Any = None
        self._precision = 0
        self._axis: str | None = None
        self._input_bits = 0
        # Its expansion for each surd, and its value in each number field.
        self.images: dict[object, Any] = {}
        self.parts: Any = None  # what `radicals` found
        self.equal: Formula | None = None  # another formula that has this value by a theorem
        self.roots: frozenset[Root] = operands[0].roots if operands else frozenset([root] if root else [])
        if operands and not operands[-1].roots <= self.roots:
            self.roots |= operands[-1].roots
        # Whether it divides by a number of so many roots that an exact test might never end.
        self.is_tangled: bool = bool(operands) and (operands[0].is_tangled or operands[-1].is_tangled)
        if kind == "invert" and len(self.roots) > 3 and degree_of_roots(self.roots) > _TANGLED_DEGREE:
            self.is_tangled = True
        self.has_radicals: bool = kind == "sqrt" or (
            bool(operands) and (operands[0].has_radicals or operands[-1].has_radicals)
        )

    @property
    def may_hide_zero(self) -> bool:
        """Whether it may be 0 although no test that is tried unasked shows so."""
        return self.is_tangled or self.has_radicals

    def operations(self) -> int:
        return sum(1 for _ in self.nodes())

    def input_bits(self) -> int:
        """The size of its largest leaf."""
        for node in self.nodes(lambda node: node._input_bits > 0):
            node._input_bits = max([operand._input_bits for operand in node.operands] or [_leaf_bits(node)])
        return self._input_bits

    def known_to_equal(self, other: "Formula") -> "Formula":
        """A copy of this inner node that remembers a theorem."""
        twin = Formula(self.kind, *self.operands)
        twin.equal = other
        return twin

    def _folds_with(self, other: "Formula") -> bool:
        """Whether both are polynomials in one root, so that an operation can be done at once."""
        return not (self.operands or other.operands) and (
            self.root is other.root or not (self.root and other.root)
        )

    def _leaf(self, other: "Formula", value: Input) -> "Formula":
        root = self.root or other.root
        return value_at(root, value) if root else Formula("rational", value=value)

    def __add__(self, other: Input) -> "Formula":
        other = as_formula(other)
        for first, second in ((self, other), (other, self)):
            if first.kind == "rational" and not first.value:
                return second
        return (
            self._leaf(other, self.value + other.value)
            if self._folds_with(other)
            else Formula("add", self, other)
        )

    def __mul__(self, other: Input) -> "Formula":
        other = as_formula(other)
        if other.kind == "rational" and self.kind != "rational":
            self, other = other, self
        if self.kind == "rational" and (not self.value or self.value.is_one()):
            return other if self.value else self
        # Reducing a product modulo a polynomial of high degree costs more than a ball does.
        if self._folds_with(other) and (not self.root or self.root.degree == 2):
            return self._leaf(other, self.value * other.value)
        return Formula("mul", self, other)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Formula":
        return Formula("neg", self) if self.operands else self._leaf(self, -self.value)

    def __invert__(self) -> "Formula":
        """The inverse of a formula that is known not to vanish."""
        if self.root and self.root.degree == 2:
            return value_at(self.root, self.value.inverse_mod(self.root.polynomial))
        return as_formula(~self.value) if self.kind == "rational" else Formula("invert", self)

    def __sub__(self, other: Input) -> "Formula":
        return self + -as_formula(other)

    def __truediv__(self, other: Input) -> "Formula":
        return self * ~as_formula(other)

    def sqrt(self) -> "Formula":
        """The positive root of a formula that is known to be positive. Alike formulas get one radical."""
        if self.kind == "rational":
            return value_at(square_root(self.value)) if self.value else self
        return _radicals.setdefault(self.steps(), Formula("sqrt", self))

    def steps(self) -> tuple[object, ...]:
        """A key that is equal for formulas that do the same operations on the same numbers."""
        places: dict[Formula, int] = {}
        steps: dict[object, int] = {}
        for node in self.nodes(enters_radicals=False):
            operands = [node] if node.kind == "sqrt" else [places[operand] for operand in node.operands]
            places[node] = steps.setdefault((node.kind, node.root, node.value, *operands), len(steps))
        return tuple(steps)

    def nodes(
        self, is_done: Callable[["Formula"], bool] = lambda node: False, enters_radicals: bool = True
    ) -> Iterator["Formula"]:
        """Each node that is not done, after its operands. No depth overflows the stack."""
        stack, seen = [(self, False)], set()
        while stack:
            node, ready = stack.pop()
            if ready:
                yield node
            elif node not in seen and not is_done(node):
                seen.add(node)
                stack.append((node, True))
                if enters_radicals or node.kind != "sqrt":
                    stack.extend([(operand, False) for operand in node.operands])

    def apply(self, values: list[Any]) -> Any:
        """The operation of this inner node, on values in any field."""
        if self.kind == "mul":
            return values[0] * values[1]
        if self.kind == "add":
            return values[0] + values[1]
        if self.kind == "sqrt":
            return values[0].sqrt()
        return -values[0] if self.kind == "neg" else ~values[0]

    def with_leaves(
        self,
        image: Callable[[Root, RationalPolynomial], "Formula"],
        radical_image: Callable[["Formula"], "Formula"] = lambda radical: radical,
    ) -> "Formula":
        """The same operations after replacing the polynomials in roots, and the outermost radicals."""
        new: dict[Formula, Formula] = {}
        for node in self.nodes(enters_radicals=False):
            if node.kind == "sqrt":
                new[node] = radical_image(node)
            elif node.operands:
                new[node] = node.apply([new[operand] for operand in node.operands])
            else:
                new[node] = image(node.root, node.value) if node.root else node
        return new[self]

    def conjugate(self) -> "Formula":
        return self.with_leaves(lambda root, polynomial: value_at(root.conjugate(), polynomial))

    def real(self) -> "Formula":
        return self if self.ball().imag().is_zero() else (self + self.conjugate()) / 2

    def imag(self) -> "Formula":
        if self.ball().imag().is_zero():
            return as_formula(0)
        return (self.conjugate() - self) * imaginary_unit() / 2

    def restrict_to_axis(self, axis: str) -> None:
        """Record that the value is "real" or "imag", so that its balls are."""
        self._axis, self._ball = axis, self.ball()
        self._project()

    def _project(self) -> None:
        ball = self._ball
        self._ball = ball.parent()(ball.real()) if self._axis == "real" else ball.parent()(0, ball.imag())

    def ball(self, precision: int = START_PRECISION) -> ComplexBall:
        """A ball computed with at least this working precision."""
        if self._precision >= precision:
            return self._ball
        field = ComplexBallField(precision)
        for node in self.nodes(lambda node: node._precision >= precision):
            if node.kind == "sqrt":
                node._ball = field(node.operands[0]._ball.real().sqrtpos())
            elif node.operands:
                node._ball = node.apply([operand._ball for operand in node.operands])
            elif node.kind == "root":
                node._ball = node.value(field(node.root.ball(precision)))
            else:
                node._ball = field(node.value)
            if node._axis:
                node._project()
            node._precision = precision
        return self._ball

    def accurate_ball(self, bits: int, negligible_bits: int | None = None) -> ComplexBall:
        """
        A ball with this relative accuracy.

        A formula that may vanish needs ``negligible_bits``, and may get a ball around 0 that is so small.
        """
        for precision in precisions():
            if precision > bits:
                ball = self.ball(precision)
                if ball.accuracy() >= bits or (
                    negligible_bits is not None and ball.contains_zero() and ball.rad() << negligible_bits < 1
                ):
                    return ball

    def telling_bits(self) -> int:
        """Hardly any formula of this size that is not 0 comes below 2 to the minus this."""
        return _LEAST_TELLING_BITS + 4 * self.input_bits()

    def telling_ball(self) -> ComplexBall:
        """One that excludes 0, or else is that small."""
        return self.accurate_ball(1, self.telling_bits())


def _leaf_bits(leaf: Formula) -> int:
    if not leaf.root:
        return int(leaf.value.height().nbits())
    value, minimal = (max(c.height().nbits() for c in f) for f in (leaf.value, leaf.root.polynomial))
    return int(max(value, leaf.root.degree * minimal // 2))


def only_zero(formulas: Sequence[Formula]) -> int:
    """The index of the one formula among these that is known to vanish."""
    near = list(range(len(formulas)))
    for precision in precisions():
        if len(near) <= 1:
            break
        near = [n for n in near if formulas[n].ball(precision).contains_zero()]
    (index,) = near
    return index


def as_formula(value: Input) -> Formula:
    return value if isinstance(value, Formula) else Formula("rational", value=QQ(value))


def value_at(root: Root, polynomial: RationalPolynomial = QQX.gen()) -> Formula:  # noqa: B008
    """A rational polynomial at a root; by default, the root itself."""
    if polynomial.degree() >= root.degree:
        polynomial %= root.polynomial
    if polynomial.degree() <= 0:
        return as_formula(polynomial[0])
    if root.degree == 2 and not root.index:
        # Both roots of a quadratic are written in terms of the second.
        return value_at(root.conjugates.roots[1], polynomial(-root.polynomial[1] - QQX.gen()))
    return Formula("root", value=polynomial, root=root)


@cache
def imaginary_unit() -> Formula:
    return value_at(square_root(-1))
