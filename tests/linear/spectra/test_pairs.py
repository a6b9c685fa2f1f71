"""Latent roots and Jordan pairs, against the defining equation, the pencil, and SciPy."""

from functools import reduce
from random import Random

import numpy
import pytest
from hypothesis import given, settings
from sage.all import AA, CDF, GF, QQ, RBF, RDF, ZZ, QQbar, QuadraticField, RealField, matrix
from scipy import linalg

from sage_qpoly import PolynomialMatrix, QuaternionPolynomialRing, Quaternions
from tests.support.fields import CUBIC, GOLDEN
from tests.support.samples import (
    COQUATERNIONS,
    DIVISION,
    HAMILTON,
    QX,
    name,
    random_matrix,
    random_polynomial,
    random_unimodular,
    seeds,
)

R = HAMILTON
brief = settings.get_profile("brief")


def residual(M, X, J):
    return sum(
        (M.coefficient_matrix(n) * X * J**n for n in range(1, M.degree() + 1)), M.coefficient_matrix(0) * X
    )


def check_pair(M, X, J):
    """Independent chains: an eigenvector of `J` that `X` maps to zero would be a dependence."""
    assert residual(M, X, J) == 0
    size = J.nrows()
    assert all(
        J[r, c] == 0 or c == r or (c == r + 1 and J[r, c] == 1) for r in range(size) for c in range(size)
    )
    starts = [c for c in range(size) if not c or J[c - 1, c] == 0]
    for c in starts:
        own = [d for d in starts if J[d, d] == J[c, c]]
        vectors = X.matrix_from_columns(own)
        # Over quaternions they must be independent over the numbers that commute with the eigenvalue.
        if not X.base_ring().is_commutative():
            vectors = vectors.stack(vectors * J[c, c])
        assert vectors != 0 if len(own) == 1 else vectors.rank() == len(own)


def structured(ring, random):
    """With repeated roots, long chains, and roots at infinity."""
    x, size = ring.gen(), random.randint(0, 2)
    linear = x - random_polynomial(ring, random, 0, 1)
    factors = [1, 1, x, x - 1, x**2 + 1, x**2 - 2, linear, linear]
    diagonal = [ring(random.choice(factors)) * random.choice(factors) for _ in range(size)]
    D = PolynomialMatrix(ring, matrix.diagonal(ring, diagonal))
    return (
        random_unimodular(ring, random, size, random.randint(0, 1), 1)
        * D
        * random_unimodular(ring, random, size, 0, 1)
    )


@pytest.mark.slow
@pytest.mark.parametrize("ring", [QX, HAMILTON, DIVISION[1], DIVISION[3]], ids=name)
@brief
@given(seeds)
def test_a_pair_has_all_the_chains(ring, random):
    M = structured(ring, random) if random.random() < 0.7 else random_matrix(ring, random, 2, 2, 1, 2)
    if M.rank() == M.nrows():
        X, J = M.jordan_pair()
        check_pair(M, X, J)
        roots, diagonal = M.latent_roots(), J.diagonal()
        if ring is not QX:
            unit = CDF(ring.base_ring().invariants()[0]).sqrt()
            diagonal = [CDF(q[0]) + CDF(q[1]) * unit for q in diagonal]
        assert roots == M.linearization().eigenvalues() and len(roots) == len(diagonal)
        assert all(abs(CDF(z) - CDF(w)) < 1e-13 for z, w in zip(roots, diagonal))


@pytest.mark.slow
@pytest.mark.parametrize("ring", [COQUATERNIONS, DIVISION[2]], ids=name)
@settings(brief, max_examples=6)
@given(seeds)
def test_algebras_that_split_over_the_reals(ring, random):
    M = structured(ring, random)
    X, J = M.jordan_pair()
    assert (
        residual(M, X, J) == 0
        and M.latent_roots() == M.linearization().eigenvalues() == J.right_eigenvalues()
    )


@pytest.mark.parametrize(
    "ring, text",
    [
        (GOLDEN["x"], "[x^2 - w, 1; 0, x - 1]"),
        (AA["x"], "[x - sqrt(2), 1; 0, (x - sqrt(2))(x^2 + 1)]"),
        (QQbar["x"], "[x^2 - I, x; 0, x - I]"),
        (QuaternionPolynomialRing(Quaternions(GOLDEN)), "[x - w*i, j; 0, x - 1]"),
        (QuaternionPolynomialRing(Quaternions(AA)), "[(x - sqrt(2)*i)(x - j)]"),
        (R, "[x^2 + i*x + 1 + i, 1; 1, x]"),
        (R, "[(x^2 + 1)^2 (x - j), 0; 1, 1]"),
        (GF(4)["x"], "[x^2 + x + 1, 1; 0, x^3 + 1]"),
        (QQ["c"].fraction_field()["x"], "[(x - c)^2, 1; 0, x - 1/c]"),
    ],
    ids=str,
)
def test_other_fields(ring, text):
    M = PolynomialMatrix(ring, text)
    X, J = M.jordan_pair()
    check_pair(M, X, J)
    assert (
        len(M.latent_roots()) == J.nrows() == M.reduced_norm().degree() // (1 if ring.is_commutative() else 2)
    )


def test_roots_in_a_named_field():
    M = PolynomialMatrix("[x^2 - 2, 1; 0, x]")
    K = QuadraticField(2)
    assert set(M.latent_roots(K)) == {0, K.gen(), -K.gen()} and M.jordan_pair(K)[1].base_ring() is K
    check_pair(M.change_field(GF(9)), *M.jordan_pair(GF(9)))
    S = PolynomialMatrix(QuaternionPolynomialRing(Quaternions(GF(5))), "[x - i]")
    assert S.latent_roots() == [2, 3] and residual(S, *S.jordan_pair()) == 0
    for method in (M.latent_roots, M.jordan_pair):
        with pytest.raises(
            ValueError, match=r"roots of x\^2 - 2 are latent roots outside the Rational Field"
        ):
            method(QQ)
    with pytest.raises(TypeError, match="must be AA, or floats"):
        R.matrix("[x - i]").jordan_pair(QQ)


def test_a_split_algebra_in_floats_and_with_an_odd_number_of_roots():
    M = COQUATERNIONS.matrix("[x - 2j - i]")
    assert max(map(abs, residual(M, *M.jordan_pair(RDF))[0, 0])) < 1e-14
    with pytest.raises(TypeError, match="complex_matrix"):
        COQUATERNIONS.matrix("[x - i]").jordan_pair(RDF)
    M = COQUATERNIONS.matrix("[(1 + j)x + 2]")
    with pytest.raises(ValueError, match="odd number 1 of latent roots.*split_matrix"):
        M.jordan_pair()
    assert M.latent_roots() == [-1] == PolynomialMatrix(M.split_matrix()).jordan_pair()[1].list()


@pytest.mark.parametrize("ring", [QX, HAMILTON], ids=name)
@settings(brief, max_examples=3)
@given(seeds)
def test_doubles_agree_with_scipy(ring, random):
    M = (random_matrix(ring, random, 5, 5, 2) / 7).change_field(RDF)
    X, J = M.jordan_pair()
    assert residual(M, X, J).norm() < 1e-12 * X.norm() * max(J.norm(), 1) ** 2 and J.is_diagonal()
    C, B, A = (
        numpy.array(PolynomialMatrix(RDF["x"], M.real_matrix()).coefficient_matrix(n), float)
        for n in range(3)
    )
    one = numpy.eye(len(A))
    scipys = linalg.eigvals(numpy.block([[0 * one, one], [-C, -B]]), linalg.block_diag(one, A))
    roots = M.latent_roots()
    assert len(roots) == 10 and all(
        z.parent() is CDF and abs(scipys - complex(z)).min() < 1e-9 for z in roots
    )


def test_rings_of_floats():
    M = PolynomialMatrix("[x^2 + 2, 1; 0, x]")
    X, J = M.jordan_pair(RealField(200))
    assert residual(M, X, J).norm() < 1e-55 and J[0, 0].imag() == -RealField(200)(2).sqrt()
    assert all(z.contains_zero() for z in residual(M, *M.jordan_pair(RBF)).list())
    assert R.matrix("[10^200*x - i, 1; 1, 10^200*x]").jordan_pair(RDF)[0].norm() < 10
    with pytest.raises(ValueError, match="balls with a radius"):
        (M.change_field(RBF) / 3).latent_roots()


@pytest.mark.parametrize("text", ["[x, 1; x^2, x]", "[x, 1]", "[x, i; jx, -k]", "[x, 0; 0, 0]"])
@pytest.mark.parametrize("field", [QQ, GF(5)], ids=str)
def test_a_singular_polynomial_is_refused(text, field):
    M = PolynomialMatrix(text).change_field(field)
    for method in (M.latent_roots, M.jordan_pair, M.solvents):
        with pytest.raises(ValueError, match="singular.*kronecker_structure"):
            method()
    assert M.kronecker_structure().right_indices


@pytest.mark.parametrize("kind", ["real", "hermitian", "copies", "long chains"])
def test_rounded_chains_of_repeated_roots_stay_independent(kind):
    random, x = Random(0), R.gen()
    A = random_matrix(R if kind == "hermitian" else QX, random, 8, 8, 1)
    if kind == "hermitian":
        M = x**2 + A + A.H
    elif kind == "real":
        M = x**2 + R.matrix(A)
    else:
        B = QX.gen() ** 2 + A[:3, :3]
        M = B.block_sum(B) if kind == "copies" else B * B
        M = random_unimodular(QX, random, M.nrows(), 0) * M * random_unimodular(QX, random, M.nrows(), 0)
    X, J = M.jordan_pair(RDF)
    stacked = reduce(lambda above, n: above.stack(X * J**n), range(1, M.degree()), X)
    values = stacked.singular_values()
    assert len(values) == J.nrows() and values[-1] > 1e-9 * values[0]
    assert residual(M, X, J).norm() < 1e-11 * values[0] * max(J.norm(), 1)


def test_a_ring_is_never_ignored():
    plain = PolynomialMatrix(CUBIC["x"], "[x^2 + 1]")
    for M in (plain, PolynomialMatrix(GF(3)["x"], "[x^2 + 1]")):
        for ring in (CDF, RDF, "junk"):
            with pytest.raises(TypeError, match="embedding"):
                M.solvents(ring)
    with pytest.raises(TypeError, match="the ring must be"):
        PolynomialMatrix("[2x - 1]").solvents(ZZ)
