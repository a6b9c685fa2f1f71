"""Determinants and reduced norms."""

from random import Random

import pytest
from hypothesis import given
from sage.all import QQ, QuadraticField

from sage_qpoly import PolynomialMatrix, invariant_factors
from tests.support.fields import Sampler
from tests.support.kernels import RINGS
from tests.support.samples import (
    EVERY,
    QX,
    awkward_matrix,
    name,
    random_constant_matrix,
    random_matrix,
    random_polynomial,
    real_image,
    seeds,
)


@pytest.mark.slow
@pytest.mark.parametrize("size", [1, 2, 16, 17, 21])
def test_determinants_and_invariant_factors_agree_with_sage(size, each_path):
    A = random_constant_matrix(QQ, Random(size), size, size) / 6
    assert PolynomialMatrix(QX, A).reduced_norm() == A.det() and invariant_factors(A) == [A.charpoly()]
    twice = A.block_sum(A)
    assert invariant_factors(twice) == [A.charpoly()] * 2
    assert (QX.gen() - PolynomialMatrix(QX, twice)).reduced_norm() == A.charpoly() ** 2


@pytest.mark.parametrize("R", RINGS[:2], ids=name)
def test_a_norm_with_one_large_column(R):
    M = random_matrix(R, Random(0), 3, 3, 1)
    M.rescale_col(1, random_polynomial(R, Random(1), 1, 2**200))
    assert M.reduced_norm() ** (1 if R is QX else 2) == real_image(M).det()


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_reduced_norm(R, random):
    size = random.randint(0, 3)
    M = awkward_matrix(R, random, size, size)
    for t in (0, 3, QQ(-7) / 5):
        determinant = real_image(M).apply_map(lambda f, t=t: f(t), QQ).det()
        assert M.reduced_norm()(t) ** (1 if R is QX else 2) == determinant
    N = awkward_matrix(R, random, size, size, 1)
    assert (M * N).reduced_norm() == M.reduced_norm() * N.reduced_norm()


@pytest.mark.slow
@pytest.mark.parametrize("size", [40, 41, 42, 43])
@pytest.mark.parametrize("constant_rows", [0, 7])
def test_a_dense_pencil_keeps_the_sign_of_its_determinant(size, constant_rows):
    A, B = (random_constant_matrix(QQ, Random(seed), size, size) for seed in (0, 1))
    B[:constant_rows] = 0
    assert PolynomialMatrix(QX, A + QX.gen() * B).det()(1009) == (A + 1009 * B).det()
    A[size - 1], B[size - 1] = A[9], B[9]
    assert not PolynomialMatrix(QX, A + QX.gen() * B).det()


@pytest.mark.slow
@pytest.mark.parametrize("name", ["golden", "AA", "parameters", "H golden", "H irrational", "S golden"])
def test_long_entries_over_other_fields(name):
    sample = Sampler(name, Random(5))
    y, short = sample.ring.gen(), sample.matrix(3, 3, 0)
    M = short + PolynomialMatrix(sample.ring, [[0, y**40, 1], [y, 1, 0], [1, sample.numbers[0], y**2]])
    M[0, 0] = 0
    assert M.reduced_norm()(2) == PolynomialMatrix(sample.ring, M(2)).reduced_norm()
    M[2, :] = M[0, :] + M[1, :]
    assert not M.reduced_norm()


def test_a_lacunary_determinant_over_a_number_field():
    y = QuadraticField(2, "w")["y"].gen()
    w = y.base_ring().gen()
    assert PolynomialMatrix([[y**800, w], [1, y]]).det() == y**801 - w
