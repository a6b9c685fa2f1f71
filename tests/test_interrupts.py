"""Interrupts under Sage's handler and under Python's, in any thread."""

import gc
import os
import signal
import sys
import threading
import time
from contextlib import contextmanager
from functools import partial
from random import Random

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from cysignals.pysignals import changesignal
from sage.all import RDF

from sage_qpoly import MatrixPencil, QuaternionMatrix
from sage_qpoly._interrupts import in_child_process, keeping_interrupts
from sage_qpoly._linear.engine.sparse import Sparse, diagonal
from sage_qpoly._linear.engine.sparse_spaces import nth_prime, rank_modulo
from sage_qpoly._linear.kronecker.bare import Pair
from sage_qpoly._linear.kronecker.staircase import staircase
from sage_qpoly._linear.unitary import doubles
from tests.support.interrupted_calls import CALLS
from tests.support.long_jobs import LONG_JOBS, R, dense, i, j, memory_bytes, until_the_alarm, x
from tests.support.samples import in_new_process, random_matrix


@pytest.fixture(autouse=True)
def no_callbacks_of_the_collector():
    """Hypothesis leaves one, and Python drops an interrupt that is raised inside it."""
    callbacks, gc.callbacks[:] = gc.callbacks[:], []
    yield
    gc.callbacks.extend(callbacks)


def interrupted(call, delay):
    """The processor time that the call used after its interrupt. A busy machine does not add to that."""
    with pytest.raises(AlarmInterrupt):
        start = time.thread_time()
        alarm(delay)
        try:
            until_the_alarm(call)
        finally:
            cancel_alarm()
    return time.thread_time() - start - delay


@pytest.mark.slow
@pytest.mark.parametrize(
    "name, threads", [*((name, 1) for name in LONG_JOBS), ("Hermite", 2), ("reduced norm", 2)]
)
def test_an_interrupt_stops_every_kernel(name, threads, monkeypatch):
    monkeypatch.setenv("SAGE_NUM_THREADS", str(threads))
    operand, job = LONG_JOBS[name]()
    before = operand + 0
    for delay in (0.01, 0.3):
        assert interrupted(lambda: job(operand), delay) < 0.5
    start = time.process_time()
    time.sleep(0.1)
    assert operand == before and time.process_time() - start < 0.08, "a thread is still working"
    assert R.matrix([[x - i], [x - j], [x**9]]).hermite_form()[0, 0] == 1


@pytest.mark.slow
def test_an_interrupt_stops_a_single_operation_of_gmp():
    f = R(2**200000000 // 7)
    g = f + 1
    assert interrupted(lambda: f * g, 0.1) < 0.5


@pytest.mark.parametrize("stage", ["elimination", "staircase"])
def test_an_interrupt_stops_the_sparse_kernel(stage):
    size, random = 2500, Random(0)
    scattered = Sparse([{random.randrange(size): n + 1 for n in range(12)} for _ in range(size)], size)
    pencil = Pair(scattered.stack(Sparse([{0: 1}], size)), diagonal(1, size).stack(Sparse([{}], size)))
    call = partial(rank_modulo, scattered) if stage == "elimination" else partial(staircase, pencil)
    assert interrupted(lambda: call(nth_prime(0)), 0.2) < 0.5
    assert MatrixPencil("[x, 1]").kronecker_structure().right_indices == [1]


@contextmanager
def python_alarm(handler, delay, interval=0):
    """A handler that is set through Python's own module, as ipykernel sets the one for Ctrl-C."""
    with changesignal(signal.SIGALRM, handler):
        signal.setitimer(signal.ITIMER_REAL, delay, interval)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)


@pytest.mark.slow
@pytest.mark.parametrize("name", LONG_JOBS)
def test_pythons_own_handler_stops_every_kernel(name):
    operand, job = LONG_JOBS[name]()
    start = time.thread_time()
    with pytest.raises(KeyboardInterrupt), python_alarm(signal.default_int_handler, 0.1):
        until_the_alarm(lambda: job(operand))
    assert time.thread_time() - start < 0.6


def test_ctrl_c_from_another_thread_under_pythons_handler():
    operand, job = LONG_JOBS["Hermite"]()
    sender = threading.Timer(0.2, lambda: signal.pthread_kill(threading.get_ident(), signal.SIGINT))
    start = time.thread_time()
    with changesignal(signal.SIGINT, signal.default_int_handler), pytest.raises(KeyboardInterrupt):
        sender.start()
        job(operand)
    assert time.thread_time() - start < 0.7


@pytest.mark.slow
def test_a_handler_that_does_not_raise_changes_no_result():
    f, ticks = dense(3, 2000000), []
    expected = f * f
    with python_alarm(lambda *_: ticks.append(x * x), 0.001, 0.001):
        assert f * f == expected
    assert len(ticks) > 10


@pytest.mark.slow
@pytest.mark.parametrize(
    "f", [lambda: dense(2**13 - 1, 1000), lambda: dense(1, 10000000)], ids=["polled", "guarded"]
)
def test_a_kernel_in_another_thread_leaves_the_interrupt_to_the_main_one(f):
    f, results = f(), []
    expected = f * f

    def work():
        alarm(0.02)
        results.append(f * f)
        finished.set()

    finished = threading.Event()
    with pytest.raises(AlarmInterrupt):
        threading.Thread(target=work).start()
        for _ in range(3000):
            time.sleep(0.01)
    assert finished.wait(30) and results == [expected]


def interrupt_a_thousand_times():
    f, g, M = dense(255, 20000), dense(8191, 500), random_matrix(R, Random(0), 12, 12, 4)
    jobs, random = [lambda: f * f, lambda: g * g, lambda: g // g.truncate(50), M.hermite_form], Random(0)

    def interrupt(count):
        for n in range(count):
            # A lost interrupt lets the job end, and a doubled one escapes from the loop.
            with pytest.raises(AlarmInterrupt):
                alarm(random.uniform(0.001, 0.012))
                until_the_alarm(jobs[n % 4])
        return memory_bytes(1)

    settled = interrupt(100)
    assert interrupt(1000) - settled < 30 * 2**20


@pytest.mark.slow
def test_a_thousand_interrupts_each_arrive_once_and_leak_nothing(monkeypatch):
    # Python ignores an interrupt that lands in a finalizer, and other tests leave many of those.
    monkeypatch.setenv("SAGE_NUM_THREADS", "2")
    in_new_process("from tests.test_interrupts import interrupt_a_thousand_times as run; run()")


def test_a_call_that_ignores_interrupts_is_killed_with_its_process():
    reader, writer = os.pipe()

    def deaf():
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGALRM])
        time.sleep(100)
        os.write(writer, b"it ran to its end")

    with pytest.raises(AlarmInterrupt):
        alarm(0.3)
        in_child_process(deaf)
    os.close(writer)
    with open(reader) as pipe:
        assert pipe.read() == ""


def test_lapack_gives_the_same_in_a_child_process(monkeypatch):
    A = QuaternionMatrix("[1, i, 2; j, 2, k; 3, 1 + i, 0]").change_field(RDF)
    expected = A.schur(), A.SVD(), A.exp(), A.singular_values()
    monkeypatch.setattr(doubles, "_LONG_ENTRIES", 0)
    assert (A.schur(), A.SVD(), A.exp(), A.singular_values()) == expected
    assert in_child_process(os.getppid) == os.getpid()
    with pytest.raises(ZeroDivisionError):
        in_child_process(lambda: 1 / 0)


class Dropping:
    def __init__(self, error):
        self.error = error

    def __del__(self):
        raise self.error


def test_an_interrupt_that_python_drops_within_a_call_is_raised_again(monkeypatch):
    passed_on = []
    monkeypatch.setattr(sys, "unraisablehook", keeping_interrupts(lambda e: passed_on.append(e.exc_type)))

    def within_a_call(error):
        return R.matrix([[x]]).apply_map(lambda f: (bool(Dropping(error)), f + 1)[1])

    for tracer in (lambda *_: None, sys.gettrace()):
        sys.settrace(tracer)
        with pytest.raises(AlarmInterrupt):
            within_a_call(AlarmInterrupt)
        assert sys.gettrace() is tracer and not passed_on
    assert within_a_call(ValueError) == R.matrix([[x + 1]])
    Dropping(KeyboardInterrupt)
    assert passed_on == [ValueError, KeyboardInterrupt]


@pytest.mark.slow
def test_public_calls_pass_interrupts_on_and_stay_right():
    output = in_new_process("from tests.support.interrupted_calls import interrupt_each as run; run(4)")
    assert output.splitlines() == list(CALLS)
