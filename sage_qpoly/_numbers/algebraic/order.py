"""
The order in which numbers and roots are listed.

A list must not wait for a proof that two of its keys are equal. So keys that stay undecided are a tie.
"""

from collections.abc import Iterable
from functools import cmp_to_key, lru_cache

from .decisions import Effort, Verdict, decide
from .formula import Formula, value_at
from .isolation import START_PRECISION
from .roots import Root

# Balls this narrow cost less than any attempt to prove that two numbers are equal.
_CHEAP_PRECISIONS = START_PRECISION, 512, 1024


def _compare(p: Formula, q: Formula) -> int:
    for precision in _CHEAP_PRECISIONS:
        difference = p.ball(precision).real() - q.ball(precision).real()
        if difference.is_zero():
            return 0
        if not difference.contains_zero():
            return 1 if difference > 0 else -1
    if decide(gap := p - q, Effort.QUICK) is not Verdict.NONZERO:
        return 0
    return 1 if gap.accurate_ball(8).real() > 0 else -1


def compare(first: Iterable[Formula], second: Iterable[Formula]) -> int:
    """The lexicographic order of sequences of real values, as -1, 0 or 1."""
    return next(filter(None, map(_compare, first, second)), 0)


@lru_cache(maxsize=256)
def _compare_real_parts(first: Root, second: Root) -> int:
    known = first.rational_real_part
    if first is second or (known is not None and known == second.rational_real_part):
        return 0
    return _compare(*(value_at(root) + value_at(root.conjugate()) for root in (first, second)))


def _compare_roots(first: Root, second: Root) -> int:
    if first is second:
        return 0
    p, q = first.ball().real(), second.ball().real()
    if not p.overlaps(q):
        return 1 if p > q else -1
    upper = (root if root.is_upper else root.conjugate() for root in (first, second))
    if not (first.is_real and second.is_real) and (order := _compare_real_parts(*upper)):
        return order
    # The roots differ, so one part of their difference outweighs the other in the end.
    gap = (value_at(first) - value_at(second)).accurate_ball(8)
    return 1 if max(gap.real().mid(), gap.imag().mid(), key=abs) > 0 else -1


# A key that orders roots by their real and then their imaginary part.
position = cmp_to_key(_compare_roots)
