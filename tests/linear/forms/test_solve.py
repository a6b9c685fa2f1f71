"""Inverses, linear systems and the division of polynomial matrices."""

from random import Random

import pytest
from hypothesis import given
from sage.all import vector

from sage_qpoly import PolynomialMatrix
from tests.support.samples import (
    EVERY,
    HAMILTON,
    QX,
    awkward_matrix,
    name,
    random_matrix,
    random_unimodular,
    seeds,
    variables,
)

R = HAMILTON
x, i, j, k = variables(R)


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_inverse_and_solving(R, random):
    M = awkward_matrix(R, random, degree=1)
    U, X = random_unimodular(R, random, M.nrows(), 1), random_matrix(R, random, 2, M.nrows(), 1)
    assert (U.inverse() * U).is_one() and (U**-2 * U**2).is_one()
    assert M.solve_left(X * M) * M == X * M
    Y = random_matrix(R, random, M.ncols(), 2, 1)
    assert M * M.solve_right(M * Y) == M * Y
    if M:
        with pytest.raises(ValueError, match="no polynomial solutions"):
            (M * R.gen() ** 9).solve_left(M)


def test_solving_for_a_vector():
    t = QX.gen()
    assert PolynomialMatrix(QX, [[t, 1], [0, t]]).solve_right(vector([t + 1, t])) == vector(QX, [1, 1])
    assert R.matrix([[i, x]]).solve_left([-k, j * x]) == (j,)


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_matrix_division_and_gcd(R, random):
    A = awkward_matrix(R, random, n=2, degree=3)
    B = random_matrix(R, random, 2, 2, 1) + R.gen() ** 2
    Q, rest = A.right_quo_rem(B)
    assert Q * B + rest == A and rest.degree() < 2
    Q, rest = A.conjugate_transpose().left_quo_rem(B)
    assert B * Q + rest == A.conjugate_transpose() and rest.degree() < 2
    first, second = awkward_matrix(R, random, n=2, degree=1) * B, random_matrix(R, random, 1, 2, 1, 1) * B
    G, U, V = first.right_xgcd(second)
    assert U * first + V * second == G == first.right_gcd(second) and G.is_hermite()
    assert G.solve_left(first) * G == first and G.solve_left(second) * G == second
    G, U, V = first.H.left_xgcd(second.H)
    assert first.H * U + second.H * V == G == first.H.left_gcd(second.H)


@pytest.mark.parametrize("degree", [198, 199, 200, 201, 700])
def test_long_matrix_quotients_across_the_cutoff(degree):
    random, x = Random(degree), HAMILTON.gen()
    B = random_matrix(HAMILTON, random, 2, 2, degree - 1) + x**degree
    Q, R = random_matrix(HAMILTON, random, 1, 2, degree), random_matrix(HAMILTON, random, 1, 2, degree - 1)
    assert (Q * B + R).right_quo_rem(B) == (Q, R)


@pytest.mark.parametrize("ring", EVERY[:2] + EVERY[-1:], ids=name)
@pytest.mark.parametrize("m, p, n", [(0, 0, 3), (0, 2, 3), (2, 0, 3), (2, 2, 0), (0, 0, 0)])
def test_division_of_empty_matrices(ring, m, p, n):
    A, B = PolynomialMatrix(ring, m, n), PolynomialMatrix(ring, p, n)
    assert [M.dimensions() for M in A.right_quo_rem(B)] == [(m, p), (m, n)]
    assert [M.dimensions() for M in A.T.left_quo_rem(B.T)] == [(p, m), (n, m)]
