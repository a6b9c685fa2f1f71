"""
The order in which numbers and roots are listed.

A list must not wait for a proof that two of its keys are equal. So keys that stay undecided are a tie.
"""

from collections.abc import Iterable
from functools import cmp_to_key, lru_cache

from .decisions import Effort, Verdict, decide
from .formula import Formula, value_at
from .roots import Root

# Refining two roots this far costs less than any attempt to prove that their real parts are equal.
_CHEAP_PRECISIONS = 512, 1024


def compare(first: Iterable[Formula], second: Iterable[Formula]) -> int:
    """The lexicographic order of sequences of real values, as -1, 0 or 1."""
    for p, q in zip(first, second):
        difference = p.ball().real() - q.ball().real()
        if difference.contains_zero():
            if decide(gap := p - q, Effort.QUICK) is not Verdict.NONZERO:
                continue
            difference = gap.accurate_ball(8).real()
        return 1 if difference > 0 else -1
    return 0


@lru_cache(maxsize=256)
def _compare_real_parts(first: Root, second: Root) -> int:
    if first.rational_real_part is not None and first.rational_real_part == second.rational_real_part:
        return 0
    for precision in _CHEAP_PRECISIONS if first is not second else ():
        p, q = first.ball(precision).real(), second.ball(precision).real()
        if not p.overlaps(q):
            return 1 if p > q else -1
    doubled = [value_at(root) + value_at(root.conjugate()) for root in (first, second)]
    return 0 if first is second else compare(doubled[:1], doubled[1:])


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
