# Interrupts go through Python, which runs whatever handler is installed, and only in the main thread.

from cpython.exc cimport PyErr_CheckSignals
from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

import threading

cdef enum:
    POLLS_PER_CHECK = 8
    # Without the GIL, a check may have to wait for it.
    MILLISECONDS_PER_CHECK = 20

cdef unsigned int polls = 0

cdef struct Timer:
    unsigned int polls
    long long due
    const bint *cancelled


class Cancelled(Exception):
    """A part of some work was abandoned, because the whole was cancelled."""


cdef class Task:
    """Work whose parts may run in several threads."""
    cdef bint cancelled

    def cancel(self):
        """Make the parts in progress, and all later ones, raise `Cancelled`."""
        self.cancelled = True

    cdef Timer new_timer(self) noexcept:
        return Timer(0, 0, &self.cancelled)


cdef inline int poll_interrupts() except -1:
    """Like any Python code, a handler may let other threads run."""
    global polls
    polls += 1
    return 0 if polls % POLLS_PER_CHECK else PyErr_CheckSignals()


cdef int check_if_due(Timer *timer) except -1 nogil:
    cdef timespec clock
    clock_gettime(CLOCK_MONOTONIC, &clock)
    cdef long long now = 1000LL * clock.tv_sec + clock.tv_nsec // 1000000, due = timer.due
    if now >= due:
        timer.due = now + MILLISECONDS_PER_CHECK
        if due:
            with gil:
                PyErr_CheckSignals()
    return 0


cdef int abandon() except -1 with gil:
    raise Cancelled


cdef inline int poll_without_gil(Timer *timer) except -1 nogil:
    """The timer belongs to one thread."""
    timer.polls += 1
    if timer.cancelled != NULL and timer.cancelled[0]:
        abandon()
    return 0 if timer.polls % (8 * POLLS_PER_CHECK) else check_if_due(timer)


cdef bint in_main_thread() except -1:
    return threading.get_ident() == threading.main_thread().ident
