"""Time and peak memory of a call."""

import ctypes
import multiprocessing
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import chain
from pathlib import Path
from resource import RLIM_INFINITY, RLIMIT_AS, setrlimit
from time import perf_counter
from typing import Any

Call = Callable[[], Any]


def seconds(call: Call, budget: float = 1.0) -> float:
    """The best time of one call, over batches that together take about ``budget`` seconds."""
    start = perf_counter()
    call()
    best = perf_counter() - start
    batch = max(1, int(budget / 100 / best))
    while perf_counter() - start + best * batch < budget:
        before = perf_counter()
        for _ in range(batch):
            call()
        best = min(best, (perf_counter() - before) / batch)
    return best


def in_child(call: Call, seconds: float | None = None, megabytes: int | None = None) -> Any:
    """
    The value of a call in a forked process, whose memory and caches go with it.

    It is ``None`` if the call takes more than these seconds, or further megabytes.
    """

    def capped() -> Any:
        if megabytes is None:
            return call()
        setrlimit(RLIMIT_AS, (int(_status_megabytes("VmSize") + megabytes) << 20, RLIM_INFINITY))
        with suppress(MemoryError):
            return call()

    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(capped()))
    child.start()
    sender.close()
    value = receiver.recv() if receiver.poll(seconds) else None
    child.kill()
    child.join()
    return value


def _status_megabytes(field: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 2**10


def seconds_and_megabytes(call: Call, budget: float = 1.0) -> tuple[float, float]:
    """The time, and the peak memory beyond what Sage and the input hold. This needs Linux."""
    # Memory that was freed but kept would otherwise serve the call unseen.
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    before = _status_megabytes("VmRSS")
    return seconds(call, budget), _status_megabytes("VmHWM") - before


def duration(time: float) -> str:
    unit, scale = ("s", 1) if time >= 0.9995 else ("ms", 1e3) if time >= 0.9995e-3 else ("us", 1e6)
    return f"{time * scale:.3g} {unit}"


def ratio(multiple: float) -> str:
    """Our time, as a multiple of another, in words."""
    factor = max(multiple, 1 / multiple)
    return f"{factor:,.{0 if factor >= 10 else 1}f} x {'slower' if multiple > 1 else 'faster'}"


def print_table(widths: dict[str, int], rows: Iterable[list[str]]) -> None:
    """In reStructuredText, each row as soon as it is measured."""

    def show(row: list[str]) -> None:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths.values())).rstrip(), flush=True)

    rule = ["=" * width for width in widths.values()]
    for row in chain([rule, list(widths), rule], rows, [rule]):
        show(row)
