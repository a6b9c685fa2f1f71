"""
How close to 0 a formula can come without being 0.

Its value is a quotient of algebraic integers whose conjugates are below `2^u` and `2^l`. The norm of
a nonzero one is at least 1, so in a field of degree `D` the value is at least `2^{-(D - 1)u - l}`.
"""

from collections import Counter
from math import perm, prod

from .formula import Formula


def field_degree(formula: Formula) -> int:
    """An upper bound."""
    counts = Counter(root.conjugates for root in formula.roots)
    return prod(perm(len(conjugates.roots), count) for conjugates, count in counts.items())


def _leaf_bits(leaf: Formula) -> tuple[int, int]:
    if not leaf.root:
        return leaf.value.numerator().nbits(), leaf.value.denominator().nbits()
    radius = max(root.first_ball.above_abs().upper().ceil() for root in leaf.root.conjugates.roots)
    denominator = leaf.value.denominator() * leaf.root.scale ** leaf.value.degree()
    size = sum(abs(c) * radius**n for n, c in enumerate(leaf.value))
    return (size * denominator).ceil().nbits(), denominator.nbits()


def separation_bits(formula: Formula) -> int:
    """A value below 2 to the minus this is 0."""
    bits: dict[Formula, tuple[int, int]] = {}
    for node in formula.nodes():
        if not node.operands:
            bits[node] = _leaf_bits(node)
            continue
        (u, l), (v, m) = bits[node.operands[0]], bits[node.operands[-1]]
        options = {
            "add": (max(u + m, v + l) + 1, l + m),
            "mul": (u + v, l + m),
            "neg": (u, l),
            "invert": (l, u),
        }
        bits[node] = options[node.kind]
    u, l = bits[formula]
    return int((field_degree(formula) - 1) * u + l)
