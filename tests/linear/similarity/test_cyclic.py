"""Invariant factors and cyclic vectors, minimal polynomials, and Moore's determinant."""

import pytest
from hypothesis import given
from sage.all import AA, GF, QQ, RDF, matrix, pari, prod

from sage_qpoly import QuaternionMatrix, Quaternions, frobenius_form, invariant_factors
from tests.support.readable import coordinates
from tests.support.samples import (
    COQUATERNIONS,
    DIVISION,
    HAMILTON,
    QUATERNION,
    QX,
    awkward_polynomial,
    name,
    random_constant_matrix,
    random_invertible,
    random_scalar,
    real_image,
    seeds,
    split_image,
    variables,
)
from tests.support.similarity import companions, derogatory

R = HAMILTON
x, i, j, k = variables(R)


@given(seeds)
def test_invariant_factors_agree_with_pari(random):
    A = derogatory(QQ, random)
    factors = [QX(f) for f in pari(A).matfrobenius(1)][::-1]
    assert invariant_factors(A) == factors and frobenius_form(A) == companions(factors)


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


def test_a_cyclic_vector_is_small():
    A = QuaternionMatrix(R.base_ring(), [[i, 0], [0, i]])
    F, P = frobenius_form(A, transformation=True)
    assert A * P == P * F and max(c.height() for c in coordinates(P)) == 1


@pytest.mark.parametrize("ring", QUATERNION, ids=name)
@given(seeds)
def test_the_value_at_a_matrix_and_the_minimal_polynomial(ring, random):
    algebra, size = ring.base_ring(), random.randint(0, 3)
    A, f = random_constant_matrix(algebra, random, size, size, 1), awkward_polynomial(ring, random)
    if random.random() < 0.5:
        P = random_invertible(algebra, random, size)
        A = P * QuaternionMatrix(algebra, size, size, random_scalar(algebra, random, 1)) * ~P
    assert f(A) == sum((c * A**n for n, c in enumerate(f)), 0 * A) and type(f(A)) is QuaternionMatrix
    assert f(A, "left") == sum((A**n * c for n, c in enumerate(f)), 0 * A)
    p = A.minpoly()
    # Sage's own minpoly() of a rational matrix is sometimes wrong.
    expected = QX(pari(real_image(A).change_ring(QQ)).minpoly())
    assert p == expected and p(A) == 0 == ring(p)(A)


def test_values_at_other_matrices():
    f, rotation = HAMILTON("x^2 + ix + 1"), matrix([[0, -1], [1, 0]])
    assert (
        f(rotation)
        == f(x=rotation)
        == HAMILTON("i") * QuaternionMatrix(rotation)
        == f(rotation.change_ring(RDF))
    )
    assert COQUATERNIONS("jx")(rotation).base_ring() is COQUATERNIONS.base_ring()
    assert f(HAMILTON.matrix("[x, 1; 0, j]"))[0, 0] == f and f(matrix(AA, [[AA(2).sqrt()]]))[0, 0] == f(
        AA(2).sqrt()
    )
    finite = QuaternionMatrix(Quaternions(GF(3)), "[i, 1; 0, i]")
    assert finite.minpoly() == GF(3)["x"]("(x^2 + 1)^2") and finite.minpoly()(finite) == 0
    with pytest.raises(ValueError, match="needs a square matrix, not a 1 x 2 one"):
        f(matrix([[1, 2]]))


@pytest.mark.parametrize("ring", QUATERNION, ids=name)
@given(seeds)
def test_moores_determinant_is_that_of_a_congruent_diagonal(ring, random):
    algebra, size = ring.base_ring(), random.randint(0, 4)
    diagonal = [random.choice([0, 1, -1, -2, 3, 2**70]) for _ in range(size)]
    P = random_constant_matrix(algebra, random, size, size, 2)
    A = P.H * QuaternionMatrix(algebra, matrix.diagonal(QQ, diagonal)) * P
    assert A.moore_determinant() == prod(diagonal) * P.reduced_norm()


def test_moores_determinant_over_other_fields():
    A = QuaternionMatrix("[0, i + j, 0; -i - j, 0, k; 0, -k, 1/2]")
    for field in (QQ, GF(3), GF(25), AA, RDF, QQ["c"].fraction_field()):
        determinant = A.change_field(field).moore_determinant()
        assert determinant == -1 and determinant.parent() is field
    with pytest.raises(ValueError, match="not Hermitian"):
        QuaternionMatrix("[i]").moore_determinant()
