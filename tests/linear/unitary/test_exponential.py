"""The exponential of a matrix."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import AA, QQ, RBF, RDF, RR, RealField, matrix

from sage_qpoly import QuaternionMatrix, Quaternions, UnprovedWarning
from tests.support.decompositions import Close, algebras, image
from tests.support.samples import random_constant_matrix, seeds

H = Quaternions()
i, j, k = H.gens()


@pytest.mark.slow
@given(algebras, seeds, st.integers(0, 3))
def test_the_exponential(algebra, random, n):
    A = random_constant_matrix(algebra, random, n, n, 2)
    series = term = image(A) ** 0
    for power in range(1, 300):
        series = series + (term := term * image(A) / power)
    for E, ring in (
        (A.exp(), RDF),
        (A.change_field(RDF).exp(), RDF),
        (A.exp(RealField(150)), RealField(150)),
    ):
        assert E.base_ring().base_ring() is ring and Close(E, ring)(image(E), series)
    assert all(z.contains_zero() for z in (image(A.exp(RBF)) - series).list())


def test_exponentials_that_are_exact_tiny_or_huge():
    assert QuaternionMatrix(H, "[0, i, 0; 0, 0, j; 0, 0, 0]").exp(AA) == matrix(
        H, [[1, i, k / 2], [0, 1, j], [0, 0, 1]]
    )
    assert QuaternionMatrix(H, "[i + j, 2; 1, -i - j]").exp(RR)[0, 0][3] == 0
    assert QuaternionMatrix(H, [[-5000]]).exp(RR)[0, 0][0] == RR(-5000).exp()
    with pytest.raises(ValueError, match="nilpotent"):
        QuaternionMatrix(H, [[i]]).exp(AA)
    for A in (QuaternionMatrix(H, [[1000]]), QuaternionMatrix(Quaternions(RDF), [[1000]])):
        with pytest.raises(OverflowError, match="beyond the range"):
            A.exp()


@pytest.mark.parametrize("field", [RR, RBF], ids=str)
def test_a_tiny_coordinate_keeps_its_bits_and_a_zero_one_is_zero(field):
    tiny = QQ(2) ** -3000
    E = QuaternionMatrix(H, [[1, 1], [1, 1 + tiny * (i + 2 * j)]]).exp(field)
    # The derivative of the corner is the integral of e^t cosh(t) e^(1 - t) cosh(1 - t).
    assert abs(RR(E[1, 1][1] / tiny) / (RR(1).exp() ** 2 / 2) - 1) < 1e-14
    assert all(not str(q[3]).strip("0.") for q in E.list())


def test_a_coordinate_that_is_zero_although_it_is_not_in_the_powers():
    A = QuaternionMatrix(H, [[1, 1, -1], [0, 1, 2], [0, 0, 1]]) / 3
    A[0, 2] = -QQ(1) / 9
    E = A.exp(RR)
    assert E[0, 2] == 0 and abs(E[0, 1][0] - RR(QQ(1) / 3).exp() / 3) < 1e-15


@pytest.mark.slow
def test_a_coordinate_beyond_the_limit_on_the_precision():
    # The inner sums cancel in all but 2^-200000.
    A = QuaternionMatrix(H, [[0, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, QQ(2) ** -200000 - 1], [0, 0, 0, 1]]) / 3
    with pytest.warns(UnprovedWarning, match="tiny coordinate"):
        assert A.exp(RR)[0, 3] == 0
    assert A.exp(RDF)[0, 3] == 0 and A.exp(RBF)[0, 3][0].contains_zero()
