"""Results in radicals."""

import re
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import AA, CBF, SR, QQbar, latex, matrix, sqrt, vector

from sage_qpoly import MatrixPencil, QuaternionMatrix, QuaternionPolynomialRing, Quaternions, in_radicals
from tests.support.samples import (
    COQUATERNIONS,
    HAMILTON,
    QX,
    random_constant_matrix,
    random_polynomial,
    seeds,
)

x = QX.gen()


def is_written_in_radicals(expression, number):
    is_plain = set(re.findall(r"[A-Za-z.?]+", str(expression))) <= {"sqrt", "I"}
    ball = CBF(expression)
    return is_plain and ball.overlaps(CBF(number)) and ball.rad() < 1e-6 * (1 + abs(complex(number)))


@pytest.mark.slow
@given(seeds, st.integers(1, 4), st.sampled_from([1, 2, 30]))
def test_every_root_up_to_degree_four(random, degree, bound):
    f = x**degree + random_polynomial(QX, random, degree - 1, bound) / random.choice([1, 3])
    roots = f.roots(QQbar, multiplicities=False)
    assert all(map(is_written_in_radicals, in_radicals(roots), roots))


@pytest.mark.slow
@pytest.mark.parametrize(
    "text", ["x^2 + ix + 1 + j", "x^2 - 1 - 2i - 3j", "(x^2 - 2)(x - i)", "x^2 + (1 + k)x + 2i"]
)
@pytest.mark.parametrize("R", [HAMILTON, COQUATERNIONS], ids=["division", "split"])
def test_zeros_in_radicals(R, text):
    zeros = R(text).zeros().isolated
    written = R(text).roots(ring=SR)
    assert len(written) == len(zeros)
    assert all(is_written_in_radicals(*pair) for p, q in zip(written, zeros) for pair in zip(p, q))


def test_eigenvalues_and_matrices_in_radicals():
    assert in_radicals(MatrixPencil(matrix([[x, 2], [1, x]])).eigenvalues()) == [-sqrt(2), sqrt(2)]
    A = QuaternionMatrix("[1 + i, j; 2k, 3]")
    for values in (A.right_eigenvalues(), A.singular_values(), list(A.SVD()[2][0, 0])):
        assert all(map(is_written_in_radicals, in_radicals(values), values))
    assert str(in_radicals(QuaternionMatrix("[1, 1; j, 0]").QR()[1])[0, 0]) == "sqrt(2)"
    assert [(str(z), m) for z, m in HAMILTON("(x^2 - 2)^2").roots(SR, True)] == [
        ("-sqrt(2)", 2),
        ("sqrt(2)", 2),
    ]
    with pytest.raises(ValueError, match="degree 5, and radicals are found only up to 4"):
        in_radicals(HAMILTON("x^5 - x - 1").zeros().isolated)
    with pytest.raises(TypeError, match="in_radicals"):
        HAMILTON("x").zeros(SR)
    with pytest.raises(TypeError, match="takes exact numbers"):
        in_radicals(0.5)


def test_radicals_of_generic_quartics_and_of_other_things():
    values = random_constant_matrix(Quaternions(), Random(0), 4, 4).singular_values()
    assert list(map(complex, in_radicals(values))) == pytest.approx(list(map(float, values)))
    assert in_radicals(vector(AA, [1, sqrt(2)])) == vector(SR, [1, sqrt(2)])
    with pytest.raises(TypeError, match="in_radicals takes"):
        in_radicals(HAMILTON.gen())


def test_radicals_typeset_as_radicals():
    R = QuaternionPolynomialRing()
    zero = R("x^2 - i").zeros().isolated[0]
    for value in (in_radicals(zero), in_radicals([zero]), R.change_ring(AA)("x - sqrt(2)*j")):
        assert r"\sqrt{" in latex(value) and "sqrt(" not in latex(value)
