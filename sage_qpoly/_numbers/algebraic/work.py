"""
A limit on the work of one attempt at a proof.

Each step pays its estimated cost before it starts, in units of about a microsecond. No clock is read, so
the speed of the machine changes no verdict.
"""

from collections.abc import Callable
from contextvars import ContextVar, copy_context
from math import inf
from typing import TypeVar

_Result = TypeVar("_Result")
_left: ContextVar[float] = ContextVar("work", default=inf)


class TooHard(Exception):
    """An attempt gives up."""


def attempt(work: float, job: Callable[..., _Result], *arguments: object) -> _Result | None:
    """The result, or ``None`` if the job gives up. No interrupt can leave the limit behind."""
    context = copy_context()
    context.run(_left.set, work)
    try:
        return context.run(job, *arguments)
    except TooHard:
        return None


def remaining() -> float:
    return _left.get()


def spend(work: float) -> None:
    if (left := _left.get() - work) < 0:
        raise TooHard
    _left.set(left)
