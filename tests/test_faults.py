"""Interrupts, exhausted memory and absurd input. The last two run in a child with a cap on memory."""

import faulthandler
import os
import resource
import signal
import time
from contextlib import suppress
from functools import partial
from pathlib import Path
from random import Random

import pytest
import sympy
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import SR, ZZ, LaurentPolynomialRing, PolynomialRing, RealField
from scipy import sparse

from sage_qpoly import MatrixPencil, QuaternionMatrix, Tessarines
from sage_qpoly._engine.sparse import Sparse, diagonal
from sage_qpoly._engine.sparse_spaces import nth_prime, rank_modulo
from sage_qpoly._pencils.bare import Pair
from sage_qpoly._pencils.staircase import staircase

from .samples import HAMILTON, random_matrix, random_polynomial, variables

R = HAMILTON
x, i, j, k = variables(R)


def dense(degree, bits):
    """Quick to build, at any size."""
    f = random_polynomial(R, Random(bits), min(degree, 63), 2**bits)
    while f.degree() < degree:
        f += (f * j).shift(f.degree() + 1)
    return f


LONG_JOBS = {
    "transform product": lambda: (dense(2**15 - 1, 1000), lambda f: f * f),
    "Kronecker product": lambda: (dense(1023, 200000), lambda f: f * f),
    "classical product": lambda: (dense(3, 20000000), lambda f: f * f),
    "quotient": lambda: (dense(8191, 400), lambda f: f // f.truncate(9)),
    "gcd": lambda: (dense(2**16 - 1, 4), lambda f: f.right_gcd(f.reverse() + x)),
    "matrix product": lambda: (random_matrix(R, Random(0), 40, 40, 4, 2**3000), lambda M: M * M),
    "Hermite": lambda: (random_matrix(R, Random(0), 30, 30, 8), lambda M: M.hermite_form()),
    "reduced norm": lambda: (random_matrix(R, Random(0), 12, 12, 100, 2**99), lambda M: M.reduced_norm()),
}


def interrupted(call, delay):
    """The processor time that the call used after its interrupt. A busy machine does not add to that."""
    with pytest.raises(AlarmInterrupt):
        start = time.thread_time()
        alarm(delay)
        try:
            call()
        finally:
            cancel_alarm()
    return time.thread_time() - start - delay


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


@pytest.mark.parametrize("stage", ["elimination", "staircase"])
def test_an_interrupt_stops_the_sparse_kernel(stage):
    size, random = 2500, Random(0)
    scattered = Sparse([{random.randrange(size): n + 1 for n in range(12)} for _ in range(size)], size)
    pencil = Pair(scattered.stack(Sparse([{0: 1}], size)), diagonal(1, size).stack(Sparse([{}], size)))
    call = partial(rank_modulo, scattered) if stage == "elimination" else partial(staircase, pencil)
    assert interrupted(lambda: call(nth_prime(0)), 0.2) < 0.5
    assert MatrixPencil("[x, 1]").kronecker_structure().right_indices == [1]


def memory_bytes(field):
    return int(Path("/proc/self/statm").read_text().split()[field]) * resource.getpagesize()


def test_a_thousand_interrupts_leak_nothing(monkeypatch):
    monkeypatch.setenv("SAGE_NUM_THREADS", "2")
    f, g, M = dense(255, 20000), dense(8191, 500), random_matrix(R, Random(0), 12, 12, 4)
    jobs, random = [lambda: f * f, lambda: g * g, lambda: g // g.truncate(50), M.hermite_form], Random(0)

    completed = []

    def interrupt(count):
        pending = iter(range(count))
        while True:
            # One signal can, rarely, raise a second time while the first exception is being handled.
            with suppress(AlarmInterrupt):
                for n in pending:
                    try:
                        try:
                            alarm(random.uniform(0.001, 0.012))
                            jobs[n % 4]()
                            completed.append(n)
                        finally:
                            cancel_alarm()
                    except AlarmInterrupt:
                        pass
                return memory_bytes(1)

    settled = interrupt(100)
    assert interrupt(1000) - settled < 30 * 2**20
    # Python ignores an interrupt that lands in a finalizer, which is rare.
    assert len(completed) <= 5


def in_capped_child(call, megabytes=300):
    """The name of the exception that the call raises, if Sage still works afterwards."""
    reader, writer = os.pipe()
    child = os.fork()
    if not child:
        try:
            faulthandler.disable()  # It would report the signal by which cysignals leaves GMP.
            signal.signal(signal.SIGXCPU, signal.SIG_DFL)
            resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
            # Use up what earlier tests have freed, so that the call really has this much and no more.
            size, ballast = memory_bytes(0), []
            resource.setrlimit(resource.RLIMIT_AS, (size, resource.RLIM_INFINITY))
            with suppress(MemoryError):
                while True:
                    ballast.append(bytes(50000))
            resource.setrlimit(resource.RLIMIT_AS, (size + megabytes * 2**20,) * 2)
            try:
                call()
                outcome = "answer"
            except Exception as error:
                outcome = f"{type(error).__name__}: {error}"[:300]
            if (x - i) * (x + i) == x**2 + 1:
                os.write(writer, outcome.encode())
        finally:
            os._exit(0)
    os.close(writer)
    os.waitpid(child, 0)
    with os.fdopen(reader) as pipe:
        return pipe.read()


@pytest.mark.parametrize("name", ["transform product", "Kronecker product", "classical product", "quotient"])
@pytest.mark.parametrize("megabytes", [2, 30])
def test_a_failed_allocation_raises(name, megabytes):
    operand, job = LONG_JOBS[name]()
    assert in_capped_child(lambda: job(operand), megabytes).startswith("MemoryError")


def test_a_failed_allocation_in_the_engine_raises():
    M = R.matrix(300, 300, x)
    M[0, 0] = x**1000000
    assert in_capped_child(M.hermite_form).startswith("MemoryError")


@pytest.mark.parametrize(
    "call",
    [
        lambda: x ** (10**12),
        lambda: (x + i) ** (10**12),
        lambda: (x + i) ** (10**6),
        lambda: Tessarines()((1, 1, 0, 0)) ** (10**12),
        lambda: R(3) ** (10**12),
        lambda: x.shift(10**18),
        lambda: x.reverse(10**18),
        lambda: R({10**12: 1}),
        lambda: R(SR("x") ** (10**12)),
        lambda: R(PolynomialRing(ZZ, "x", sparse=True)({10**12: 1})),
        lambda: R.random_element(10**12),
        lambda: R("x^(10^12)"),
        lambda: R("(x + 1)^100000"),
        lambda: R("9^9^9^9"),
        lambda: R("1e999999999999"),
        lambda: R("(" * 100000),
        lambda: R("2^" * 100000 + "2"),
        lambda: R("1" * (10**8 + 1)),
        lambda: R.matrix(10**9, 10**9),
        lambda: R.matrix(10**12, 0),
        lambda: R.matrix([[x]]).shift(10**18),
        lambda: R.matrix([[x, 1], [1, 0]]) ** (10**12),
        lambda: QuaternionMatrix(R.base_ring(), [[2, 1], [1, i]]) ** (10**12),
        lambda: R.matrix([[x**100000]]).linearization(),
        lambda: MatrixPencil.from_structure(right_indices=[10**12]),
        lambda: MatrixPencil.from_descriptor(None, sparse.coo_matrix((10**9, 10**9))),
        lambda: R.matrix(sparse.identity(10**5)),
        lambda: R((sympy.Symbol("x") + 1) ** (10**12)),
        lambda: R(LaurentPolynomialRing(ZZ, "x").gen() ** (10**12)),
        lambda: (x**2 - i).zeros(RealField(10**9)),
    ],
)
def test_absurd_input_is_refused(call):
    outcome = in_capped_child(call)
    assert outcome.startswith(("OverflowError", "ValueError")) and "limit" in outcome


@pytest.mark.parametrize(
    "call",
    [
        lambda: R.matrix([[x, 1, 0], [i, x, 1], [1, 1, x]]).popov_form(shifts=[10**18, 0, -(10**18)]),
        lambda: (x + i).shift(-(10**18)) + (x + i).truncate(10**18) + (x + i)[10**18] + x.derivative(10**18),
        lambda: R("-" * 100000 + "x"),
        lambda: R(" + ".join(f"x^{n}" for n in range(20000))),
        lambda: R("x^1000000 + 1") * R("x^1000000"),
    ],
)
def test_extreme_input_is_answered(call):
    assert in_capped_child(call) == "answer"
