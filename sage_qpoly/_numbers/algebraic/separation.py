"""
Separation bounds, which say how close to 0 a formula can come without being 0.

The value of a formula is a quotient of two algebraic integers, whose conjugates are below `2^u` and `2^l`.
The norm of a nonzero algebraic integer is at least 1. So in a field of degree `D`, a nonzero value is at
least `2^{-(D - 1)u - l}`.

REFERENCES:

See [BFMSS2001]_.
"""

from typing import NamedTuple

from sage.rings.integer import Integer

from .formula import Formula
from .roots import degree_of_roots
from .work import TooHard


class _Size(NamedTuple):
    """A quotient, whose denominator is an integer times an algebraic integer."""

    numerator_bits: int
    integer: Integer
    denominator_bits: int = 0


def _leaf_size(leaf: Formula) -> _Size:
    if not leaf.root:
        return _Size(leaf.value.numerator().nbits(), leaf.value.denominator())
    radius = max(root.first_ball.above_abs().upper().ceil() for root in leaf.root.conjugates.roots)
    denominator = leaf.value.denominator() * leaf.root.scale ** leaf.value.degree()
    size = sum(abs(c) * radius**n for n, c in enumerate(leaf.value))
    return _Size((size * denominator).ceil().nbits(), denominator)


def _combined(kind: str, p: _Size, q: _Size) -> _Size:
    below = p.denominator_bits + q.denominator_bits
    if kind == "add":
        common = p.integer.lcm(q.integer)
        bits = max(
            f.numerator_bits + (common // f.integer).nbits() + below - f.denominator_bits for f in (p, q)
        )
        return _Size(bits + 1, common, below)
    if kind == "mul":
        return _Size(p.numerator_bits + q.numerator_bits, p.integer * q.integer, below)
    if kind == "sqrt":
        # The root of a quotient is that of the product of its two parts, over the same denominator.
        return p._replace(numerator_bits=(p.numerator_bits + p.integer.nbits() + p.denominator_bits + 1) // 2)
    return p if kind == "neg" else _Size(p.integer.nbits() + p.denominator_bits, Integer(1), p.numerator_bits)


def degree_bound(formula: Formula) -> int:
    """For the field that holds every step of it."""
    radicals = sum(node.kind == "sqrt" for node in formula.nodes()) if formula.has_radicals else 0
    return degree_of_roots(formula.roots) << radicals


def separation_bits(formula: Formula, limit: int) -> int:
    """A value below 2 to the minus this is 0. It gives up if that exceeds the limit."""
    sizes: dict[Formula, _Size] = {}
    degree = degree_bound(formula)
    for node in formula.nodes():
        known = [sizes[operand] for operand in node.operands]
        sizes[node] = size = _combined(node.kind, known[0], known[-1]) if known else _leaf_size(node)
        bits = (degree - 1) * size.numerator_bits + size.integer.nbits() + size.denominator_bits
        if bits > limit:
            raise TooHard
    return int(bits)
