"""Exact singular values and Schur forms."""

from random import Random

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import QQ, RBF, RR, dumps, loads, proof

from sage_qpoly import QuaternionMatrix, Quaternions, UnprovedWarning
from tests.support.decompositions import REAL_BALLS, RINGS, algebras, awkward, check_schur, repeated
from tests.support.samples import random_constant_matrix, seeds

H = Quaternions()
i, j, k = H.gens()


@pytest.mark.slow
@given(algebras, seeds, st.sampled_from(RINGS), st.integers(0, 3))
def test_the_schur_form_of_exact_input(algebra, random, ring, n):
    A = awkward(algebra, random, n, n)
    T, scale = check_schur(A, ring), float(-algebra.invariants()[0]) ** 0.5
    found = [complex(REAL_BALLS(q[0]), scale * float(REAL_BALLS(q[1]))) for q in T.diagonal()]
    assert numpy.allclose(found, list(map(complex, A.right_eigenvalues())), rtol=1e-12, atol=0)


@pytest.mark.slow
@given(algebras, seeds, st.integers(1, 4), st.booleans())
def test_repeated_values_are_found_exactly(algebra, random, n, is_real):
    A = repeated(algebra, random, n, is_real)
    Q, T = A.schur()
    assert T.is_diagonal() and Q * T * Q.H == A and Q.is_unitary()
    U, S, V = A.SVD()
    assert U * S * V.H == A and U.is_unitary() and V.is_unitary()
    check_schur(A, is_normal=True)


@pytest.mark.parametrize(
    "text", ["[0, 1, 0; 0, 0, 1; 1, 0, 0]", "[i, 1, 0; -1, 0, 2; 0, -2, 3i]", "[0, 1 + j; -1 + j, 0]"]
)
def test_normal_matrices_that_are_real_or_complex(text):
    A = QuaternionMatrix(H, text)
    Q, T = A.schur()
    assert T.is_diagonal() and Q * T * Q.H == A and Q.is_unitary()


@pytest.mark.slow
def test_a_proof_that_would_not_end_gives_a_warning():
    A = random_constant_matrix(H, Random(0), 3, 3)
    Q, T = A.schur()
    product = Q * T * Q.H
    assert (product - A).norm() == 0 and product != 2 * A and "i" in str(product)
    assert all(c.contains_zero() for q in (product - A).change_field(RBF).list() for c in q)
    with pytest.warns(UnprovedWarning, match=r"below 2\^-\d{4} for 0"):
        assert product[0, 0] == A[0, 0]
    with proof.WithProof("linear_algebra", False):
        assert product == A


@pytest.mark.slow
def test_results_are_ordinary_algebraic_numbers():
    A = QuaternionMatrix(H, [[1, i, 0], [j, 2, k], [0, 1, 1]])
    (U, S, V), x = A.SVD(), QQ["x"].gen()
    largest = S[0, 0][0]
    assert largest.minpoly().divides((A.H * A).reduced_charpoly()(x**2))
    assert largest == A.singular_values()[0] == max((A.H * A).right_eigenvalues()).sqrt()
    assert U.rank() == 3 and S.singular_values() == A.singular_values()
    assert loads(dumps(U)) * loads(dumps(S)) * loads(dumps(V)).H == A
    P = A[:2, :2].polar_decomposition()[0]
    assert P.right_eigenvalues()[::-1] == A[:2, :2].singular_values() and (P * ~P).is_one()


@pytest.mark.slow
def test_a_schur_factor_equals_what_was_saved_of_it():
    A = QuaternionMatrix(H, [[1, i, j], [k, 2, 1], [0, 1 + j, i]])
    factors = A.schur()
    assert loads(dumps(factors)) == factors == A.schur() and factors[0] != -factors[0]


def test_the_schur_form_of_a_complex_matrix_shows_its_zeros():
    A = QuaternionMatrix("[1, 2, 0; 0, i, 1; 1, 0, 3]")
    Q, T = A.schur(RR)
    assert all(list(q).count(0) >= 2 for q in Q.list() + T.list()) and (Q * T * Q.H - A).norm() < 1e-14
    assert "0.?e" not in str(A.schur())


@pytest.mark.slow
def test_a_real_eigenvalue_of_a_real_matrix_gets_a_real_column():
    A = QuaternionMatrix("[1, 2, 0, 1, 0; 0, 1, 1, 1, -3; 1, 0, 3, 1, 2; 1, 1, 1, 0, 0; -2, 1, 0, 0, 9]")
    Q, T = A.schur()
    assert "0.?e" not in str((Q, T)) and [q[1] > 0 for q in T.diagonal()] == [False, True, True, False, False]
    Q, T = Q.change_field(RR), T.change_field(RR)
    assert (Q * T * Q.H - A).norm() < 1e-13 and (Q.H * Q - 1).norm() < 1e-14


def test_rational_polar_factors_are_found_without_noise():
    P = QuaternionMatrix("[2, 1, 0, 0, 0; 1, 2, 1, 0, 0; 0, 1, 2, 1, 0; 0, 0, 1, 2, 1; 0, 0, 0, 1, 1]")
    U = P.parent()(j)
    assert str((P * U).polar_decomposition()) == str((P, U))
    assert (P * U).polar_decomposition(RR) == (P.change_field(RR), U.change_field(RR))
