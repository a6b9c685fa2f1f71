"""
Python drops a Ctrl-C that arrives in a finalizer, in the callback of a weak reference, or in a function that
the symbolic ring calls back. It only tells ``sys.unraisablehook``, from where the interrupt is raised again.
"""

import sys
from collections.abc import Callable
from itertools import chain
from traceback import walk_stack, walk_tb
from types import FrameType

_Hook = Callable[["sys.UnraisableHookArgs"], object]


def _is_ours(frame: FrameType) -> bool:
    return bool(frame.f_globals.get("__name__", "").partition(".")[0] == __package__)


def keeping_interrupts(hook: _Hook) -> _Hook:
    """A hook for the interrupts of this package's calls. It passes everything else on."""

    def keep(dropped: "sys.UnraisableHookArgs") -> None:
        interrupt, caller = dropped.exc_value, sys._getframe().f_back
        frames = chain(walk_tb(dropped.exc_traceback), walk_stack(caller))
        if not (caller and isinstance(interrupt, KeyboardInterrupt) and any(_is_ours(f) for f, _ in frames)):
            hook(dropped)
            return

        def raise_again(*_: object) -> None:
            raise interrupt

        # A new signal would arrive within this hook. A trace function runs at the caller's next instruction,
        # and Python removes it once it has raised.
        caller.f_trace, caller.f_trace_opcodes = raise_again, True
        sys.settrace(lambda *_: None)

    return keep
