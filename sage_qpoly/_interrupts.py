"""Ctrl-C in the places where Python would drop it, or would not notice it."""

import os
import pickle
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import chain
from traceback import walk_stack, walk_tb
from types import FrameType
from typing import TypeVar, cast
from weakref import finalize

_Result = TypeVar("_Result")
_Hook = Callable[["sys.UnraisableHookArgs"], object]


def _is_ours(frame: FrameType) -> bool:
    return bool(frame.f_globals.get("__name__", "").partition(".")[0] == __package__)


def keeping_interrupts(hook: _Hook) -> _Hook:
    """
    A value for ``sys.unraisablehook`` that raises the dropped interrupts of this package's calls again.

    Python drops any exception in a finalizer, in the callback of a weak reference, and in some functions that
    the symbolic ring calls. Everything else is passed on to the given hook.
    """

    def keep(dropped: "sys.UnraisableHookArgs") -> None:
        interrupt, caller = dropped.exc_value, sys._getframe().f_back
        frames = chain(walk_tb(dropped.exc_traceback), walk_stack(caller))
        if not (caller and isinstance(interrupt, KeyboardInterrupt) and any(_is_ours(f) for f, _ in frames)):
            hook(dropped)
            return

        def raise_again(*_: object) -> None:
            raise interrupt

        # A new signal would arrive within this hook. A trace function runs at the caller's next instruction,
        # and once it has raised, Python drops it and stops tracing. A debugger then gets its place back.
        caller.f_trace, caller.f_trace_opcodes = partial(raise_again), True
        if tracer := sys.gettrace():
            finalize(caller.f_trace, sys.settrace, tracer)
        sys.settrace(lambda *_: None)

    return keep


def in_child_process(call: Callable[[], _Result]) -> _Result:
    """For a long call that cannot be interrupted, but can be killed. If the child fails, it is made here."""
    reader, writer = os.pipe()
    with open(reader, "rb") as source, open(writer, "wb") as sink:
        try:
            child = os.fork()
        except OSError:
            return call()
        if not child:
            try:
                source.close()
                pickle.dump(call(), sink)
                sink.flush()
            finally:
                os._exit(0)
        try:
            sink.close()
            with suppress(EOFError, pickle.UnpicklingError):
                return cast(_Result, pickle.load(source))
        finally:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
    return call()
