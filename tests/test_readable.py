"""On small examples the transformations are those that a person would write down."""

import pytest
from hypothesis import given
from sage.all import QQ, diagonal_matrix

from sage_qpoly import MatrixPencil, PolynomialMatrix, QuaternionMatrix, frobenius_form, quasi_jordan_form

from .samples import DIVISION, HAMILTON, QX, SPLIT, name, seeds, variables

R = HAMILTON
x, i, j, k = variables(R)


def coordinates(*matrices):
    return [c for M in matrices for f in M.list() for q in R(f).list() for c in q]


def is_rational(*matrices):
    return not any(letter in str(M) for M in matrices for letter in "ijk")


@pytest.mark.parametrize("q", [i, 0])
def test_a_swap_suffices(q):
    D, U, V = R.matrix([[x - q, 1], [0, x - q]]).smith_form()
    assert D == R.matrix([[1, 0], [0, (x - q) ** 2]])
    assert U == R.matrix([[1, 0], [x - q, -1]]) and V == R.matrix([[0, 1], [1, q - x]])


@pytest.mark.parametrize(
    "rows",
    [
        [[x - i, 0], [0, x - i]],
        [[x - i, 0], [0, x - j]],
        [[x - i, 0, 0], [0, x - j, 0], [0, 0, x - k]],
        [[x - j, 1, 0], [0, x - j, 1], [0, 0, x - j]],
        [[x**2, x], [x + i, 0], [0, x]],
        [[x, 0], [0, x + 1]],
    ],
    ids=range(6),
)
def test_smith_transformations_are_small(rows):
    M = R.matrix(rows)
    D, U, V = M.smith_form()
    assert U * M * V == D == M.smith_form(transformation=False)
    assert max(c.height() for c in coordinates(U, V)) <= 2


@pytest.mark.parametrize("ring", [*DIVISION[:2], *SPLIT[:1], SPLIT[-1]], ids=name)
@given(random=seeds)
def test_a_rational_matrix_has_rational_smith_transformations(ring, random):
    s, m, n = QX.gen(), random.randint(0, 7), random.randint(1, 7)
    rows = [[random.choice([0, 0, 0, s, s**2 + 1, s * (s + 1) / 2]) for _ in range(n)] for _ in range(m)]
    M = ring.matrix(m, n, sum(rows, []))
    D, U, V = M.smith_form()
    assert is_rational(D, U, V) and U * M * V == D and U.is_unimodular() and V.is_unimodular()
    assert not m or str(D) == str(PolynomialMatrix(QX, rows).smith_form(transformation=False))


@pytest.mark.parametrize("entries", [[1, 2], [1, 1, 2], [1, 1, 2, 2, 3, 4, 5, 6]], ids=str)
def test_a_rational_matrix_has_rational_similarity_transformations(entries):
    A = QuaternionMatrix(R.base_ring(), diagonal_matrix(QQ, entries))
    for form in (frobenius_form, quasi_jordan_form):
        F, P = form(A, transformation=True)
        assert is_rational(F, P) and A * P == P * F
    assert is_rational(*MatrixPencil(A, A**0).kronecker_form(transformation=True)[1:])


def test_a_cyclic_vector_is_small():
    A = QuaternionMatrix(R.base_ring(), [[i, 0], [0, i]])
    F, P = frobenius_form(A, transformation=True)
    assert A * P == P * F and max(c.height() for c in coordinates(P)) == 1
