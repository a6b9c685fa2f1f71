"""Sylvester's equation and the equivalences, against the linear system in all coordinates."""

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import AA, QQ, RBF, RDF, QuadraticField, QuaternionAlgebra, matrix, vector

from sage_qpoly import (
    QuaternionMatrix,
    Quaternions,
    SplitQuaternions,
    Tessarines,
    absolute_value,
    are_congruent,
    real_matrix,
    rotation_matrix,
    solve_sylvester,
)

from .samples import (
    HAMILTON,
    QUATERNION,
    awkward_matrix,
    awkward_polynomial,
    constant_matrix,
    random_constant_matrix,
    random_invertible,
    random_scalar,
    seeds,
)

H = Quaternions()
i, j, k = H.gens()
ALGEBRAS = [R.base_ring() for R in QUATERNION]


def coordinates(M):
    return vector(QQ, M.list() if M.base_ring() is QQ else [c for q in M.list() for c in q])


def with_few_eigenvalues(algebra, random, n):
    choices = [0, 1] if algebra is QQ else [0, 1, algebra.gen(0), algebra.gen(1), 1 + algebra.gen(1)]
    entries = [random.choice(choices) * int(r <= c) for r in range(n) for c in range(n)]
    P = random_invertible(algebra, random, n, 1)
    return P * constant_matrix(algebra, n, n, entries) * ~P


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
        solve_sylvester(A.change_ring(RDF), A, A)
    with pytest.raises(TypeError, match="cannot mix"):
        solve_sylvester(A, QuaternionMatrix(SplitQuaternions(), [[1]]), 0)


@given(st.sampled_from(ALGEBRAS), seeds, st.integers(0, 3))
def test_consimilarity(algebra, random, n):
    A, P, j = with_few_eigenvalues(algebra, random, n), random_invertible(algebra, random, n), algebra.gen(1)
    B = ~(~j * P * j) * A * P
    consimilar, Q = A.is_consimilar(B, transformation=True)
    assert consimilar and ~(~j * Q * j) * A * Q == B and B.is_consimilar(A)
    if A.reduced_norm():
        assert A.is_consimilar(2 * B, transformation=True) == (False, None) or not n


def test_similar_is_not_consimilar():
    A, B = QuaternionMatrix([[i]]), QuaternionMatrix([[j]])
    assert A.is_similar(B) and not A.is_consimilar(B) and not A.is_consimilar([[i, 0], [0, i]])


@given(st.sampled_from(QUATERNION), seeds)
def test_the_left_j_conjugate_product(R, random):
    (f, g), x, j = (awkward_polynomial(R, random) for _ in range(2)), R.gen(), R.base_ring().gen(1)
    terms = (
        j**-n * a * j**n * b * x ** (m + n) for m, a in enumerate(f.list()) for n, b in enumerate(g.list())
    )
    assert f.j_conjugate_product(g, side="left") == sum(terms, R(0))
    A, B = awkward_matrix(R, random, 2, 2), awkward_matrix(R, random, 2, 1)
    assert A.j_conjugate_product(B, side="left").H == B.H.j_conjugate_product(A.H)


@given(st.sampled_from(QUATERNION), seeds)
def test_conjugate_polynomials(R, random):
    f, c = awkward_polynomial(R, random), random_invertible(R.base_ring(), random, 1)[0, 0]
    g = ~c * f * c
    conjugate, h = f.is_conjugate(g, witness=True)
    assert conjugate and ~h * f * h == g and f.is_conjugate(g + 1, witness=True) == (False, None)


def test_each_coefficient_may_be_similar_without_the_polynomials_being_conjugate():
    assert not HAMILTON("ix^2 + jx + k").is_conjugate("ix^2 + jx - k")
    S = QUATERNION[4]
    assert not S("(i + j)x + 1").is_conjugate(1) and not S("(i + j)x + i + j").is_conjugate(
        "(i + j)x + 2i + 2j"
    )


@given(st.sampled_from([H, QuaternionAlgebra(QQ, -2, QQ(-5) / 3)]), seeds)
def test_congruence(algebra, random):
    p, c = random_scalar(algebra, random, 1), random_invertible(algebra, random, 1)[0, 0]
    for q in (3 * c.conjugate() * p * c, 2 * p.conjugate(), p):
        congruent, h = are_congruent(p, q, witness=True)
        assert congruent and h != 0 and h.conjugate() * p * h == q
    assert are_congruent(p, -p) == (p[0] == 0) and are_congruent(p, 0) == (p == 0)


def test_congruence_with_an_irrational_ratio():
    q = Quaternions(AA)([AA(3).sqrt(), 1, 1, 1])
    congruent, h = are_congruent(1 + i, q, witness=True)
    assert (
        congruent
        and h.conjugate() * (1 + i) * h == q
        and are_congruent(1 + i, 1 + i + j, True) == (False, None)
    )


@given(st.sampled_from(ALGEBRAS), seeds)
def test_the_matrices_of_linear_maps(algebra, random):
    a, b, z = (random_scalar(algebra, random) for _ in range(3))
    assert list(real_matrix(a, b) * vector(z)) == list(a * z * b) and real_matrix(a, QQ(1)) == real_matrix(a)
    q = random_invertible(algebra, random, 1)[0, 0]
    assert list(rotation_matrix(q) * vector(z)[1:]) == list(q * z * ~q)[1:] and rotation_matrix(q).det() == 1


def test_the_absolute_value():
    assert (
        absolute_value(QuaternionAlgebra(QQ, -2, -5)([1, 1, 1, 1])) == AA(18).sqrt()
        and absolute_value(0) == 0
    )
    assert absolute_value(Quaternions(AA)([AA(2).sqrt(), 1, 1, 0])) == 2 and absolute_value(-3) == 3
    assert absolute_value(Quaternions(RDF)([3 * 2.0**900, 0, 4 * 2.0**900, 0])) == 5 * 2.0**900
    assert absolute_value(Quaternions(RBF)([RBF(0, 1e-9), 0, 0, 0])).contains_exact(0)
    assert (rotation_matrix(Quaternions(RDF)([1, 2, 3, 4])) - rotation_matrix(H([1, 2, 3, 4]))).norm() < 1e-15


@pytest.mark.parametrize("scale", [1e-200, 1e-160, 1e155, 1e300])
def test_a_rotation_does_not_depend_on_the_scale(scale):
    turn = rotation_matrix(Quaternions(RDF)([scale, 0, 0, scale]))
    assert turn.list() == pytest.approx([0, -1, 0, 1, 0, 0, 0, 0, 1])


def test_refusals():
    with pytest.raises(TypeError, match="write a column as"):
        solve_sylvester(matrix.identity(4), [[2]], [1, 2, 3, 4])
    S = SplitQuaternions()
    for call in (absolute_value, lambda q: are_congruent(q, q)):
        with pytest.raises(ValueError, match="norm is not positive"):
            call(S.gen(1))
    with pytest.raises(ZeroDivisionError, match="norm is zero"):
        rotation_matrix(1 + S.gen(1))
    with pytest.raises(TypeError, match="quaternion algebra"):
        rotation_matrix(Tessarines().gen())
    with pytest.raises(ValueError, match="side must be"):
        HAMILTON("x").j_conjugate_product(1, side="up")
