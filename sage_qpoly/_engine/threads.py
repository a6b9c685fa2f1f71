"""Images for many primes, on as many threads as Sage is told to use."""

import os
from _thread import LockType, allocate_lock, start_new_thread
from time import perf_counter
from typing import Protocol

from sage.parallel.parallelism import Parallelism

from .._kernels import Algebra, Image, Job

# Starting and joining a thread takes about a tenth of this.
THREADED_SECONDS = 1e-3


class Source(Protocol):
    """Whatever has an image for each prime. Only a compiled ``Job`` releases the GIL, and gets threads."""

    algebra: Algebra

    def image(self, prime: int, root: int) -> Image | None: ...


def thread_count() -> int:
    """Sage's setting for linear algebra if that exceeds 1, else ``SAGE_NUM_THREADS``, else 1."""
    chosen = int(Parallelism().get("linbox"))
    variable = os.environ.get("SAGE_NUM_THREADS", "")
    return chosen if chosen > 1 or not variable.isdecimal() else max(int(variable), 1)


def images(job: Source, primes: list[tuple[int, int]]) -> list[Image | None]:
    """The images in the order of their primes, so that nothing depends on the number of threads."""
    start = perf_counter()
    first, rest = job.image(*primes[0]), primes[1:]
    is_long = len(rest) > 1 and (perf_counter() - start) * len(rest) > THREADED_SECONDS
    if is_long and isinstance(job, Job) and thread_count() > 1:
        return [first, *_in_threads(job, rest, min(thread_count(), len(rest)))]
    return [first, *[job.image(*prime) for prime in rest]]


def _in_threads(job: Job, primes: list[tuple[int, int]], count: int) -> list[Image | None]:
    # No thread outlives the call, which is what makes a later fork safe.
    results: list[Image | None] = [None] * len(primes)
    pending = iter(range(len(primes)))
    errors: list[Exception] = []

    def work() -> None:
        try:
            for index in pending:
                results[index] = job.image(*primes[index])
        except Exception as error:
            errors.append(error)
            job.cancel()

    # Bare threads, because freeing a threading.Thread runs a callback that swallows an interrupt.
    started: list[LockType] = []
    finished: list[LockType] = []

    def help_out(running: LockType) -> None:
        work()
        finished.append(running)
        running.release()

    def wait() -> None:
        for running in started:
            while running not in finished:
                # A signal that another thread receives does not end a wait.
                running.acquire(timeout=0.05)

    try:
        for _ in range(count - 1):
            running = allocate_lock()
            running.acquire()
            try:
                start_new_thread(help_out, (running,))
            except RuntimeError:
                break  # The system has no more threads; those that run do all the work.
            started.append(running)
        work()
        wait()
    except BaseException:
        job.cancel()
        wait()
        raise
    if errors:
        raise errors[0]
    return results
