"""Public calls that are interrupted, and then made again on the same operand."""

import signal
from math import prod
from random import Random

from sage.all import AA, RDF, SR, RealBallField, matrix, vector

from sage_qpoly import MatrixPencil, QuaternionMatrix, RationalMatrix, solve_sylvester
from tests.support.fields import Sampler
from tests.support.long_jobs import until_the_alarm
from tests.support.models import damped_chain
from tests.support.motions import rotations
from tests.support.samples import COQUATERNIONS, HAMILTON, QX, random_matrix, random_polynomial


def constants(size):
    return lambda random: QuaternionMatrix(random_matrix(HAMILTON, random, size, size, 0).constant_matrix())


def polynomials(ring, degree):
    return lambda random: random_polynomial(ring, random, degree)


def are_close(first, second):
    """Each is a list of factors."""
    A, B = (prod(M.change_field(RDF) for M in factors) for factors in (first, second))
    return (A - B).norm() < 1e-9 * A.norm()


def holds_in_balls(f, factors):
    balls = RealBallField(100)
    product = prod(g.change_field(balls) ** e for g, e in factors)
    difference = product.parent()(factors.unit()) * product - f.change_field(balls)
    return all(c.contains_zero() and c.rad() < 1e-9 for q in difference.list() for c in q)


def solves(pencil, solution):
    t = SR.var("t")
    x = vector(solution.solution)
    residual = matrix(pencil.A) * x + matrix(pencil.B) * x.diff(t) - vector([t] * len(x))
    return all(abs(c.subs(t=1 / SR(100)).n(100)) < 1e-15 for c in residual)


def _chain(random):
    return damped_chain(random.randint(12, 20)) + random.randint(0, 10**6)


def _is_hermite_form(M, result):
    return result[1] * M == result[0] and result[0].is_hermite()


def _hermite_form(M):
    return M.hermite_form(transformation=True)


# The operand, the call, and what its result must satisfy.
CALLS = {
    "schur": (constants(5), lambda A: A.schur(), lambda A, r: are_close([A, r[0]], r)),
    "SVD": (constants(4), lambda A: A.SVD(), lambda A, r: are_close([A, r[2]], r[:2])),
    "Jordan form": (
        constants(4),
        lambda A: A.jordan_form(transformation=True),
        lambda A, r: are_close([A, r[1]], r[::-1]),
    ),
    "Sylvester": (
        constants(8),
        lambda A: solve_sylvester(A, A.T, A),
        lambda A, r: A * r[0] - r[0] * A.T == A,
    ),
    "zeros": (
        polynomials(HAMILTON, 12),
        lambda f: f.zeros().isolated,
        lambda f, zeros: len(zeros) == 12 and all(f(z) == 0 for z in zeros),
    ),
    "split zeros": (
        polynomials(COQUATERNIONS, 5),
        lambda f: f.zeros().isolated,
        lambda f, zeros: zeros and all(f(z) == 0 for z in zeros),
    ),
    "real factors": (polynomials(HAMILTON, 5), lambda f: f.factor(AA), holds_in_balls),
    "rational factors": (
        lambda random: HAMILTON(random_polynomial(HAMILTON, random, 2).companion_polynomial()),
        lambda f: f.factor(),
        lambda f, factors: len(factors) > 1 and factors.value() == f,
    ),
    "eigenvalues": (
        _chain,
        lambda M: M.linearization().eigenvalues(),
        lambda M, values: len(values) == 2 * M.nrows() and abs(sum(map(complex, values)) + 1) < 1e-9,
    ),
    "number field": (lambda r: Sampler("H golden", r).matrix(4, 4, 2), _hermite_form, _is_hermite_form),
    "parameter": (lambda r: Sampler("H parameter", r).matrix(2, 2, 1), _hermite_form, _is_hermite_form),
    "Kronecker form": (
        lambda random: MatrixPencil(random_matrix(HAMILTON, random, 7, 8, 1)),
        lambda pencil: pencil.kronecker_form(transformation=True),
        lambda pencil, r: r[1] * pencil.A * r[2] == r[0].A and r[1] * pencil.B * r[2] == r[0].B,
    ),
    "transfer matrix": (
        lambda random: RationalMatrix(random_matrix(QX, random, 6, 6, 3)),
        lambda G: ~G,
        lambda G, inverse: G * inverse == 1,
    ),
    "motion": (lambda r: prod(rotations(r, 5)), lambda f: f.factor(), lambda f, F: F.value() == f),
    "DAE": (
        lambda random: MatrixPencil(random_matrix(QX, random, 3, 3, 1)),
        lambda pencil: pencil.solve_dae([SR.var("t")] * 3, SR.var("t"), x0=[0] * 3),
        solves,
    ),
}


def interrupted_operand(make, call, random):
    """``None`` if the interrupt is lost. Each call gets a new operand, which has cached nothing."""
    operand = make(random)

    def call_and_renew():
        nonlocal operand
        call(operand)
        operand = make(random)

    try:
        signal.setitimer(signal.ITIMER_REAL, random.uniform(0.001, 0.1))
        until_the_alarm(call_and_renew)
    except KeyboardInterrupt:
        return operand
    return None


def interrupt_each(times):
    """
    Under Python's handler, because this is about the Python code and its caches.

    Sage's handler jumps out of NTL even while that holds the lock of ``malloc``, which can hang any session.
    """
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    lost = []
    for name, (make, call, is_right) in CALLS.items():
        random = Random(name)
        # An interrupted import of Sage's can leave a module half built.
        call(make(random))
        operands = [interrupted_operand(make, call, random) for _ in range(times)]
        stopped = [operand for operand in operands if operand is not None]
        lost += [name] * (times - len(stopped))
        assert all(is_right(operand, call(operand)) for operand in stopped[-2:]), name
        print(name)
    # Sage's compiled code clears about one interrupt in ten thousand, without calling any hook.
    assert len(lost) <= 1, f"interrupts were lost in {lost}"
