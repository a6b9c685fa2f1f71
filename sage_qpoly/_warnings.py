"""Warnings, which name the line of the user's code that led to them."""

import inspect
from types import CodeType, FrameType
from typing import Any
from warnings import warn_explicit

# Python remembers what it has shown for each module, and so would warn only of the first input at a prompt.
_shown: dict[tuple[str, CodeType], dict[Any, Any]] = {}


class UnprovedWarning(UserWarning):
    """
    The answer rests on a number that is zero to the stated precision, but was not proved to be zero.

    :doc:`proofs` says when this can happen. The filter below turns such an answer into an error.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: import warnings
        sage: warnings.simplefilter("error", UnprovedWarning)
        sage: f = QuaternionPolynomialRing()("x^3 + 2*i*x + j")
        sage: all(f(z) == 0 for z in f.zeros())
        True
    """


def is_library(frame: FrameType) -> bool:
    """Whether it runs Sage's code or this package's."""
    return frame.f_globals.get("__name__", "").partition(".")[0] in (__package__, "sage")


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Each message is shown once for each line outside this package and Sage."""
    frame = inspect.currentframe()
    assert frame
    while frame.f_back and is_library(frame):
        frame = frame.f_back
    code, module = frame.f_code, frame.f_globals.get("__name__", "")
    shown = _shown.setdefault((code.co_filename, code), {})
    warn_explicit(message, category, code.co_filename, frame.f_lineno, module, shown)
