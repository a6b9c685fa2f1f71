import pytest
from hypothesis import given
from sage.all import AA, GF, QQ, RDF, ZZ, block_diagonal_matrix, companion_matrix, matrix, pari, prod

from sage_qpoly import (
    QuaternionMatrix,
    frobenius_form,
    invariant_factors,
    quasi_jordan_form,
    squarefree_basis,
)

from .samples import (
    COQUATERNIONS,
    DIVISION,
    HAMILTON,
    QUATERNION,
    QX,
    name,
    random_invertible,
    real_image,
    seeds,
    split_image,
)

x = QX.gen()
H = HAMILTON.base_ring()
i, j, k = H.gens()


def companions(polynomials):
    return block_diagonal_matrix([companion_matrix(f) for f in polynomials])


def derogatory(algebra, random):
    """A disguised triangular matrix with few distinct classes on its diagonal."""
    if algebra is QQ:
        pool = [x, x - 1, x**2 + 1, x**2 - 2]
        A = companions(
            prod(random.choices(pool, k=random.randint(1, 3))) for _ in range(random.randint(1, 3))
        )
    else:
        size, (i, j, _) = random.randint(0, 4), algebra.gens()
        pool = [0, 1, i, -i, (1 + 2 * j) * i * ~(1 + 2 * j), 1 + j]
        A = QuaternionMatrix(
            algebra,
            size,
            size,
            lambda r, c: random.choice(pool if r == c else [0, 0, 1, j] if r < c else [0]),
        )
    P = random_invertible(algebra, random, A.nrows(), 1)
    return P * A * P.inverse()


def test_known_forms():
    assert quasi_jordan_form(matrix([[-3, 1, 2], [1, -1, 0], [1, 0, -2]])) == companions(
        [x**3 + 6 * x**2 + 8 * x + 2]
    )
    A = matrix([[1, 1, 1, 0], [-2, -1, 0, -1], [0, 0, -1, -1], [0, 0, 2, 1]])
    assert quasi_jordan_form(A) == companions([(x**2 + 1) ** 2])
    A = QuaternionMatrix(H, [[2, 2, 2], [0, 0, 0], [-2, -2, -2]])
    J, P = A.jordan_form(transformation=True)
    assert J == matrix([[0, 1, 0], [0, 0, 0], [0, 0, 0]]) and A * P == P * J and P.rank() == 3


def test_the_squarefree_basis_does_not_factor():
    h, g = (x**2 - 1) * (x**2 + 3), x * (x - 5)
    A = companions([h * x, h**2 * g])
    basis, exponents = squarefree_basis(A)
    assert basis == [x - 5, x, h] and exponents == matrix([[0, 1, 1], [1, 1, 2]])
    assert quasi_jordan_form(A) == companions([x - 5, x, h**2, x, h])
    assert len(squarefree_basis(A, basis="irreducible")[0]) == 5


@given(seeds)
def test_invariant_factors_agree_with_pari(random):
    A = derogatory(QQ, random)
    factors = [QX(f) for f in pari(A).matfrobenius(1)][::-1]
    assert invariant_factors(A) == factors and frobenius_form(A) == companions(factors)


@pytest.mark.parametrize("R", [QX, *QUATERNION], ids=name)
@given(random=seeds)
def test_transformations(R, random):
    A = derogatory(R.base_ring(), random)
    forms = [frobenius_form(A, True), quasi_jordan_form(A, True), quasi_jordan_form(A, True, "irreducible")]
    for F, P in forms:
        assert A * P == P * F and real_image(P).change_ring(QQ).is_invertible()
    assert frobenius_form(A, True) == forms[0] and frobenius_form(A) == forms[0][0]


@pytest.mark.parametrize("R", DIVISION, ids=name)
@given(random=seeds)
def test_quaternion_invariant_factors_are_smith_entries(R, random):
    A = derogatory(R.base_ring(), random)
    factors = invariant_factors(A)
    assert all(f.is_total_divisor(g) for f, g in zip(factors, factors[1:]))
    invariants = [s for f in factors for s in (f.central_factor(), f.bound()) if s != 1]
    theirs = pari(real_image(A).change_ring(QQ)).matfrobenius(1) if A.nrows() else []
    assert invariants == [QX(f) for f in theirs][::-2]


@given(seeds)
def test_split_invariant_factors_are_those_of_the_image(random):
    A = derogatory(COQUATERNIONS.base_ring(), random)
    assert invariant_factors(A) == invariant_factors(split_image(A).change_ring(QQ))


@pytest.mark.parametrize("R", QUATERNION, ids=name)
@given(random=seeds)
def test_conjugating_matrix(R, random):
    A = derogatory(R.base_ring(), random)
    P = random_invertible(R.base_ring(), random, A.nrows())
    B = P * A * P.inverse()
    similar, T = A.is_similar(B, transformation=True)
    assert similar and T.inverse() * B * T == A
    assert not A.nrows() or A.is_similar(B + 1, transformation=True) == (False, None)


def test_similarity_sees_more_than_the_eigenvalues():
    def triangle(corner):
        return QuaternionMatrix(H, [[i, corner], [0, i]])

    assert triangle(j).is_similar(triangle(0)) and not triangle(1).is_similar(triangle(0))
    assert triangle(j).jordan_form() == triangle(0) and triangle(1 + j).jordan_form() == triangle(1)


@pytest.mark.parametrize("R", [*DIVISION[:2], DIVISION[3], COQUATERNIONS], ids=name)
@given(random=seeds)
def test_jordan_form(R, random):
    A = derogatory(R.base_ring(), random)
    J, P = A.jordan_form(transformation=True)
    assert A * P == P * J and P.rank() == A.nrows()
    if R is not COQUATERNIONS:
        assert J.base_ring().base_ring() is AA
        assert all(q[1] >= 0 and q[2] == q[3] == 0 for q in J.diagonal())
        assert all(
            J[r, c] == 0 or (c == r + 1 and J[r, c] == 1)
            for r in range(J.nrows())
            for c in range(J.nrows())
            if r != c
        )


def test_jordan_form_with_real_irrational_and_quartic_eigenvalues():
    A = QuaternionMatrix(H, companions([(x**2 - 2) ** 2, x**3 - 2, x**2 + 7]))
    J, P = A.jordan_form(transformation=True)
    assert A * P == P * J and P.rank() == 9
    assert [q[0] for q in J.diagonal()] == [z.real() for z in A.right_eigenvalues()]


def test_empty_matrix():
    assert (
        invariant_factors(matrix(ZZ, 0, 0)) == [] and frobenius_form(matrix(QQ, 0, 0), True)[1].nrows() == 0
    )


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: frobenius_form(matrix(QQ, 2, 3)), ValueError, "square"),
        (lambda: frobenius_form(matrix(RDF, 2, 2)), TypeError, "inexact"),
        (lambda: frobenius_form(1), TypeError, "expected a matrix"),
        (lambda: quasi_jordan_form(matrix([[1]]), basis="prime"), ValueError, "basis"),
        (lambda: frobenius_form(matrix(GF(5), 2, 2)), TypeError, "characteristic"),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
