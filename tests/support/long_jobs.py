"""Computations that keep each kernel busy, and what measures their memory."""

import os
import resource
import signal
import time
from contextlib import suppress
from pathlib import Path
from random import Random

from sage.all import GF

from sage_qpoly import PolynomialMatrix
from tests.support.finite import finite_polynomial
from tests.support.samples import HAMILTON, random_matrix, random_polynomial, variables

R = HAMILTON
x, i, j, k = variables(R)


def dense(degree, bits):
    """Quick to build, at any size."""
    f = random_polynomial(R, Random(bits), min(degree, 63), 2**bits)
    while f.degree() < degree:
        f += (f * j).shift(f.degree() + 1)
    return f


def dense_over(order, size, degree):
    """A square matrix over a finite field, which is as quick to build."""
    ring, random = GF(order, "a")["x"], Random(order)
    M = PolynomialMatrix(ring, size, size, [finite_polynomial(ring, random, 15) for _ in range(size**2)])
    while M.degree() < degree:
        M += M * M * ring.gen() ** (M.degree() + 1)
    return M


# Each takes seconds, so that a kernel which ran on to its end would overstay the time that a test allows.
LONG_JOBS = {
    "transform product": lambda: (dense(2**17 - 1, 1000), lambda f: f * f),
    "Kronecker product": lambda: (dense(1023, 200000), lambda f: f * f),
    "classical product": lambda: (dense(2, 10000000), lambda f: f * f),
    "quotient": lambda: (dense(8191, 400), lambda f: f // f.truncate(9)),
    "gcd": lambda: (dense(2**18 - 1, 4), lambda f: f.right_gcd(f.reverse() + x)),
    "matrix product": lambda: (random_matrix(R, Random(0), 56, 56, 4, 2**5000), lambda M: M * M),
    "Hermite": lambda: (random_matrix(R, Random(0), 30, 30, 8), lambda M: M.hermite_form()),
    "reduced norm": lambda: (random_matrix(R, Random(0), 16, 16, 99, 2**400), lambda M: M.reduced_norm()),
    "Hermite over GF(2)": lambda: (dense_over(2, 32, 4000), lambda M: M.hermite_form()),
    "determinant over a wide field": lambda: (dense_over(2**61 - 1, 32, 1300), lambda M: M.det()),
    "kernel over GF(256)": lambda: (dense_over(256, 20, 1300)[:, :16], lambda M: M.minimal_kernel_basis()),
}


def until_the_alarm(call):
    """Repeats the call while the timer runs, so that this returns only if the interrupt is lost."""
    while signal.getitimer(signal.ITIMER_REAL)[0]:
        call()
    time.sleep(1)  # The signal may still be on its way.


def memory_bytes(field):
    return int(Path("/proc/self/statm").read_text().split()[field]) * resource.getpagesize()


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
