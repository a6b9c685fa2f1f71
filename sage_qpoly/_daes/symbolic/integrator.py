"""
Arb's integrator, made safe to interrupt.

REFERENCES:

See ``acb_calc_integrate`` in [FLINT]_.
"""

import signal
import threading
from collections.abc import Callable
from contextlib import ExitStack

from cysignals.pysignals import changesignal
from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.rational import Rational
from sage.rings.real_mpfr import RealNumber

# Past this, Arb returns a ball that is too wide for use, but still holds the integral.
_MAX_EVALUATIONS = 10**6


def enclosure(
    field: ComplexBallField,
    function: Callable[[ComplexBall, bool], ComplexBall],
    ends: tuple[ComplexBall, ComplexBall],
    tolerance: Rational | RealNumber,
) -> ComplexBall:
    """
    Sage's callback loses a ``KeyboardInterrupt``, and in Sage 9.5 an interrupt between two callbacks
    kills the process. So a signal only stops the integrand, and is sent again once Arb has returned.
    """
    received: list[int] = []
    errors: list[Exception] = []

    def integrand(z: ComplexBall, analytic: bool) -> ComplexBall:
        # Arb finishes at once with zeros, but would go on subdividing after an exception.
        try:
            return field.zero() if received or errors else function(z, analytic)
        except Exception as error:
            errors.append(error)
            return field.zero()

    try:
        with ExitStack() as handlers:
            if threading.current_thread() is threading.main_thread():
                for number in (signal.SIGINT, signal.SIGALRM):
                    handlers.enter_context(changesignal(number, lambda n, _: received.append(n)))
            limits = {"eval_limit": _MAX_EVALUATIONS, "depth_limit": _MAX_EVALUATIONS // 100}
            value = field.integral(integrand, *ends, abs_tol=tolerance, use_heap=True, **limits)
    finally:
        if received:
            signal.raise_signal(received[0])
            raise InterruptedError("a signal stopped the integral")
    if errors:
        raise errors[0]
    return value
