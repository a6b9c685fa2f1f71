"""Progress reports of long computations."""

import sys
from time import monotonic


class show_progress:
    """
    Report the stage, primes and bits of long computations.

    Call it to switch the reports on or off, or use it in a ``with`` statement. They go to
    standard output, at most one line in each ``interval`` seconds, and are off by default.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: with show_progress(interval=0):
        ....:     N = R.matrix([[x, 10^6*i], [j, x]]).reduced_norm()
        reduced norm: 2 primes, 59 bits
    """

    _interval: float | None = None
    _last_report = 0.0

    def __init__(self, enabled: bool = True, interval: float = 1.0) -> None:
        self._previous = show_progress._interval
        show_progress._interval = float(interval) if enabled else None
        show_progress._last_report = monotonic()

    def __enter__(self) -> None:
        pass

    def __exit__(self, *exception: object) -> None:
        show_progress._interval = self._previous

    def __repr__(self) -> str:
        return f"progress reports are {'off' if show_progress._interval is None else 'on'}"


def report(stage: str, detail: str, at_once: bool = False) -> None:
    """A report before a long call that cannot report by itself must come ``at_once``."""
    interval = show_progress._interval
    if interval is not None and (at_once or monotonic() - show_progress._last_report >= interval):
        show_progress._last_report = monotonic()
        print(f"{stage}: {detail}", file=sys.stdout, flush=True)
