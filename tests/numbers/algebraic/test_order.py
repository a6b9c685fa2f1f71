"""Exact equality and order of algebraic numbers, however close they are."""

import pytest
from sage.all import AA, QQ, RBF, RIF, RR, QQbar, RealField, prod

from sage_qpoly import QuaternionMatrix
from tests.support.pencils import pencil_of
from tests.support.samples import HAMILTON, QX, variables

R, H = HAMILTON, HAMILTON.base_ring()
x, i, j, k = variables(R)
s, ten = QX.gen(), QQ(10)


def test_close_zeros_and_eigenvalues():
    gap = AA(2).sqrt() / ten**17
    assert [z[0] for z in (x**2 - 2 * x + 1 - 2 / ten**34).zeros()] == [1 - gap, 1 + gap]
    A = QuaternionMatrix(H, [[1, 2], [ten**-34, 1]])
    J, P = A.jordan_form(transformation=True)
    assert [J[n, n][0] for n in range(2)] == [1 - gap, 1 + gap] and A * P == P * J


def test_zeros_of_badly_scaled_polynomials():
    f = ten**10 * x - 1 + i * x**12
    assert len(f.zeros()) == 12 and all(f(z) == 0 for z in f.zeros())
    zeros = (x**3 + ten**310 * x**2 + 1).zeros()
    assert len(zeros.isolated) == len(zeros.classes) == 1 and RR(zeros.isolated[0][0]) == RR(-(ten**310))


@pytest.mark.parametrize("field", [AA, RR, RBF, RIF, RealField(200)], ids=str)
def test_a_tiny_coordinate_is_not_zero_and_a_zero_one_is(field):
    # The zeros are cube roots of a quaternion, so they keep its direction.
    for z in (x**3 - 2 - i - j / ten**900).zeros(field):
        assert abs(RR(z[2] / z[1] * ten**900) - 1) < 1e-14 and not str(z[3]).strip("0.")
    small = ((x + 1) ** 2 - 1 - 2 / ten**300).zeros(field).isolated[1][0]
    assert abs(RR(small * ten**300) - 1) < 1e-14


def test_close_eigenvalues_are_ordered_exactly():
    tiny = ten**-60
    factors = [(s - 1 - tiny) ** 2 + 1, (s - 1) ** 2 + 4, s - 1 + tiny, s - 1, (s - 1) ** 2 - 2 * tiny**2]
    root = AA(2).sqrt() * tiny
    i = QQbar.gen()
    expected = [1 - root, 1 - tiny, 1 - 2 * i, 1, 1 + 2 * i, 1 + tiny - i, 1 + tiny + i, 1 + root]
    assert pencil_of(prod(factors)).eigenvalues() == expected
    assert [z[0] for z in R(prod(factors[2:])).zeros()] == [1 - root, 1 - tiny, 1, 1 + root]


def test_equal_real_parts_tie():
    polynomial = (s**3 - 2) * (4 * s**3 + 1)
    ours = pencil_of(polynomial).eigenvalues()
    assert ours == sorted(polynomial.roots(QQbar, False))


@pytest.fixture
def no_number_fields(monkeypatch):
    """Sage's number fields are what takes minutes."""
    (x**2 - 2).zeros().isolated  # noqa: B018  (the first number that is made tries one out)

    def refuse(*_, **__):
        raise AssertionError("a number field was needed")

    monkeypatch.setattr("sage.rings.qqbar.ANRoot.exactify", refuse)


@pytest.mark.parametrize("f", [x**2 + i * x + 1 + j, x**4 + i * x**3 + (2 + j) * x + 1 + k], ids=str)
def test_equal_zeros_of_different_polynomials(f, no_number_fields):
    zeros = f.zeros().isolated
    assert zeros == [z + 1 for z in f(x + 1).zeros()] == [2 * z for z in f(2 * x).zeros()]
    assert all(~z in f.reverse().zeros().isolated and z in ((x - j) * f).zeros().isolated for z in zeros)
    assert zeros[0] != f(x + 1).zeros().isolated[0] + 1 + ten**-500


def test_ties_and_zero_coordinates_need_no_number_field(no_number_fields):
    eigenvalues = pencil_of((s**2 + 3) ** 4 - 2 * ten**-6 * s**2).eigenvalues()
    assert list(map(complex, eigenvalues)) == sorted(
        map(complex, eigenvalues), key=lambda z: (z.real, z.imag)
    )
    zeros = ((x - 1) ** 3 + ten**-50 * (i + j)).zeros()
    assert len(zeros) == 3 and "0.?" not in str(zeros)


def test_equal_eigenvalues_of_two_calls(no_number_fields):
    assert pencil_of(s**30 + s + 1).eigenvalues() == pencil_of(s**30 + s + 1).eigenvalues()
