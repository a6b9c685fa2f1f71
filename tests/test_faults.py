"""Exhausted memory and absurd input, in a child with a cap on memory."""

import os
import resource
import signal
from contextlib import suppress

import pytest
import sympy
from sage.all import SR, ZZ, LaurentPolynomialRing, PolynomialRing, RealField
from scipy import sparse

from sage_qpoly import MatrixPencil, QuaternionMatrix, Tessarines

from .long_jobs import LONG_JOBS, R, i, memory_bytes, x


def in_capped_child(call, megabytes=300):
    """The name of the exception that the call raises, if Sage still works afterwards."""
    reader, writer = os.pipe()
    child = os.fork()
    if not child:
        try:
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
        lambda: (x**2 - i).zeros(RealField(10**8)),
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
