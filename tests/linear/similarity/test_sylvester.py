"""Sylvester's equation, against the linear system in all coordinates."""

from random import Random

import numpy
import pytest
from hypothesis import given
from sage.all import AA, QQ, RBF, QuadraticField, matrix, vector

from sage_qpoly import QuaternionMatrix, Quaternions, SplitQuaternions, solve_sylvester
from tests.support.samples import (
    ALGEBRAS,
    QUATERNION,
    constant_matrix,
    name,
    random_constant_matrix,
    random_scalar,
    seeds,
)
from tests.support.similarity import with_few_eigenvalues

H = Quaternions()
i, j, k = H.gens()


def coordinates(M):
    return vector(QQ, M.list() if M.base_ring() is QQ else [c for q in M.list() for c in q])


@pytest.mark.slow
@given(seeds)
@pytest.mark.parametrize("algebra", [QQ, *ALGEBRAS[::2], H], ids=str)
def test_sylvesters_equation(algebra, random):
    m, n = random.choice([0, 1, 2, 3, 3]), random.choice([0, 1, 2, 3, 3])
    A, B = (with_few_eigenvalues(algebra, random, size) for size in (m, n))
    B = random.choice([B, B, random_constant_matrix(algebra, random, n, n, 2**70), A if m == n else B])
    Z = random_constant_matrix(algebra, random, m, n)
    C = random.choice([Z, A * Z - Z * B])
    units = [
        constant_matrix(algebra, m, n, [e * int(place == other) for other in range(m * n)])
        for place in range(m * n)
        for e in ([1] if algebra is QQ else algebra.basis())
    ]
    system = matrix(QQ, len(units), len(units), [coordinates(A * E - E * B) for E in units])
    if coordinates(C) not in system.row_space():
        with pytest.raises(ValueError, match="no solution"):
            solve_sylvester(A, B, C)
        return
    X, basis = solve_sylvester(A, B, C)
    assert A * X - X * B == C and type(X) is type(C)
    assert list(map(coordinates, basis)) == list(system.left_kernel().basis())


def test_sylvesters_equation_from_other_input():
    A = QuaternionMatrix(H, [[i, 1], [0, 2]])
    assert len(solve_sylvester(A, A, 0)[1]) == 6 and solve_sylvester(A, 3, [[0], [1]])[0][1, 0] == -1
    X, _ = solve_sylvester("[i, 1; 0, 2]", numpy.array([[3]]), [["j"], [1]])
    assert A * X - 3 * X == QuaternionMatrix([[j], [1]])
    for field in (QuadraticField(2), AA, QQ["c"].fraction_field()):
        B = QuaternionMatrix(Quaternions(field), [[j, 0], [1, AA(2).sqrt() if field is AA else field.gen()]])
        X, basis = solve_sylvester(A, B, A * i - i * B)
        assert A * X - X * B == A * i - i * B and len(basis) == 2 and all(A * Z == Z * B for Z in basis)
    with pytest.raises(ValueError, match="needs a square matrix"):
        solve_sylvester(A[:1], A, A)
    with pytest.raises(ValueError, match="must be 2 x 2, not 1 x 2"):
        solve_sylvester(A, A, A[:1])
    with pytest.raises(TypeError, match="exact"):
        solve_sylvester(A.change_field(RBF), A, A)
    with pytest.raises(TypeError, match="cannot mix"):
        solve_sylvester(A, QuaternionMatrix(SplitQuaternions(), [[1]]), 0)


@pytest.mark.slow
@pytest.mark.parametrize("R", QUATERNION, ids=name)
@given(random=seeds)
def test_sylvester(R, random):
    a, b, z = (random_scalar(R.base_ring(), random, 1) for _ in range(3))
    b = random.choice([b, a, a.conjugate()])
    solution, kernel = solve_sylvester(a, b, a * z - z * b)
    assert a * solution - solution * b == a * z - z * b
    assert all(a * h == h * b for h in kernel)
    images = [(a * e - e * b).coefficient_tuple() for e in R.base_ring().basis()]
    assert len(kernel) == 4 - matrix(images).rank()


@pytest.mark.parametrize("algebra", [QQ, *ALGEBRAS], ids=str)
def test_the_commutant_of_a_generic_matrix_is_in_echelon_form(algebra):
    A = random_constant_matrix(algebra, Random(0), 3, 3) / 5
    X, basis = solve_sylvester(A, A, 0)
    rows = matrix(QQ, list(map(coordinates, basis)))
    assert not X and all(A * Z == Z * A for Z in basis) and rows == rows.rref()
    assert rows.rank() == len(basis) == (3 if algebra is QQ else 6)
