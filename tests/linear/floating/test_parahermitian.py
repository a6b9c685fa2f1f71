"""SBR2, against its defining equations in the package's polynomial arithmetic, and against LAPACK."""

from random import Random

import numpy
import pytest
from hypothesis import given, settings
from sage.all import GF, QQ, RDF, QQbar

from sage_qpoly import PolynomialMatrix, show_progress
from sage_qpoly._linear.floating import parahermitian
from tests.support.samples import COQUATERNIONS, DIVISION, HAMILTON, QX, name, random_matrix, seeds


def largest(M):
    parts = (c for f in M.list() for q in f.list() for c in ([q] if M.base_ring().is_commutative() else q))
    return max(map(abs, parts), default=0)


def check(M, tol):
    D, H = M.parahermitian_evd(tol)
    x, adjoint = H.base_ring().gen(), H.reverse().H
    assert D.is_diagonal() and largest(H * M * adjoint - D) <= tol * largest(M)
    assert largest(H * adjoint - x ** max(H.degree(), 0)) <= tol * min(1, max(largest(M), 1e-6))
    return D, H


def sample(ring, random, size=3, degree=1):
    A = random_matrix(ring, random, size, size, degree)
    return A * A.reverse(degree).H


@pytest.mark.slow
@pytest.mark.parametrize("ring", [QX, HAMILTON, DIVISION[3]], ids=name)
@settings(max_examples=4)
@given(seeds)
def test_the_equations_hold(ring, random):
    A, scale = random_matrix(ring, random, 2, 2, 2), QQ(10) ** random.choice([0, 0, -4, 200, -200])
    M = sample(ring, random, 2) if random.random() < 0.5 else A + A.reverse(2).H
    if M == M.reverse().H:
        check(scale * M, 0.03)


def test_on_the_unit_circle_the_diagonal_holds_the_eigenvalues():
    M = sample(HAMILTON, Random(1))
    D, H = M.parahermitian_evd(1e-4)
    for z in (1, -1):
        values = sorted(float(d(z)[0]) * z ** (1 + H.degree()) for d in D.diagonal())
        lapacks = numpy.linalg.eigvalsh(numpy.array(z * M(z).real_matrix(), float))[::4]
        assert abs(values - lapacks).max() < 5e-3 * abs(lapacks).max()
    middle = [d[1 + H.degree()][0] for d in D.diagonal()]
    assert middle == sorted(middle, reverse=True) and H.coefficient_matrix(0) != 0
    assert M.parahermitian_evd(1e-2)[1].degree() < H.degree()


@pytest.mark.parametrize(
    "text",
    ["[0, 0; 0, 0]", "[2]", "[ix^2 + x - i]", "[1, j; -j, 1]", "[0, x^4; 1, 0]", "[2x, x; x, 2x]", "[]"],
)
def test_small_cases_are_exact(text):
    assert check(HAMILTON.matrix(text), 1e-12)[1].degree() <= 2


def test_rounding_errors_in_the_input_are_allowed():
    A = (random_matrix(HAMILTON, Random(0), 2, 2, 1) / 7).change_field(RDF)
    check(A * A.reverse().H, 0.01)


def test_it_starts_again_if_too_much_was_dropped(monkeypatch):
    monkeypatch.setattr(parahermitian, "_NEGLIGIBLE", (8, 2.0**-7))
    check(sample(QX, Random(0)), 0.01)


def test_progress_and_failure(capsys):
    M = sample(HAMILTON, Random(0))
    with show_progress(interval=0), pytest.raises(ArithmeticError, match="did not converge in 3 steps"):
        M.parahermitian_evd(1e-3, max_steps=3)
    assert "parahermitian EVD: step 3" in capsys.readouterr().out
    with pytest.raises(ArithmeticError, match="rounding errors exceed the tolerance"):
        HAMILTON.matrix("[1, j, 2; -j, 1, i; 2, -i, 5]").parahermitian_evd(1e-20)


@pytest.mark.parametrize(
    "M, message",
    [
        (HAMILTON.matrix("[x, 1; 1, x]"), "not parahermitian"),
        (HAMILTON.matrix("[x + 1]"), "middle at 1/2"),
        (HAMILTON.matrix("[1, 1]"), "needs a square matrix"),
        (COQUATERNIONS.matrix("[1]"), "needs a definite algebra"),
        (PolynomialMatrix(QQbar["x"], "[1]"), "needs real coordinates"),
        (PolynomialMatrix(GF(5)["x"], "[1]"), "needs real coordinates"),
        (HAMILTON.matrix("[10^400]"), "range of doubles"),
    ],
    ids=str,
)
def test_bad_input(M, message):
    with pytest.raises((ArithmeticError, TypeError, ValueError), match=message):
        M.parahermitian_evd(1e-3)


@pytest.mark.parametrize("tol", [0, -1, "1e-3", float("nan")])
def test_a_bad_tolerance(tol):
    with pytest.raises(ValueError, match="tol must be"):
        HAMILTON.matrix("[1]").parahermitian_evd(tol)
