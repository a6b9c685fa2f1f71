"""Short bases, against Sage's saturation and its reduction."""

from random import Random

import pytest
from hypothesis import given
from sage.all import QQ, ZZ, matrix

from sage_qpoly import PolynomialMatrix, QuaternionMatrix
from sage_qpoly._kernels import shortening_weights
from sage_qpoly._linear.compact.packed import coordinates_of
from sage_qpoly._linear.engine.grid import Grid
from sage_qpoly._linear.similarity.lattices import left_inverse, short_basis
from tests.support.samples import DIVISION, QX, name, random_constant_matrix, random_invertible, seeds


def grid(M):
    return (M if isinstance(M, QuaternionMatrix) else PolynomialMatrix(QX, M))._grid


@given(seeds)
def test_a_basis_spans_the_integer_vectors_and_is_as_short_as_sages(random):
    rank, bound = random.randint(1, 7), random.choice([1, 9, 2**70])
    M = random_constant_matrix(QQ, random, rank + random.randint(0, 5), rank, bound)
    M = (
        M.apply_map(lambda entry: entry * (random.random() < 0.8))
        * random_invertible(QQ, random, rank, 99)
        / 7
    )
    found = short_basis(grid(M), bound.bit_length()).numbers().T
    lattice = (7 * M).T.change_ring(ZZ).saturation()
    assert found.change_ring(ZZ).row_module() == lattice.row_module()
    assert found.height() <= 4 * lattice.LLL().height()


@pytest.mark.parametrize("R", [QX, *DIVISION[:3]], ids=name)
def test_hidden_columns_reappear_and_have_a_short_left_inverse(R):
    algebra, random = R.base_ring(), Random(1)
    M = random_constant_matrix(algebra, random, 18, 6)
    hidden = grid(M * random_invertible(algebra, random, 6, 10**6))
    basis = short_basis(hidden, 12)
    dual = left_inverse(basis)
    assert dual * basis == Grid.identity(basis.domain, 6) and basis * (dual * hidden) == hidden
    assert basis.height() <= grid(M).height() + 3 and dual.height() <= 20


def test_a_space_without_short_vectors_keeps_its_echelon_basis():
    M = random_constant_matrix(QQ, Random(0), 5, 2, 2**200)
    assert short_basis(grid(M), 4).numbers() == M * ~M[3:]


@given(seeds)
def test_the_weights_are_unimodular_whatever_the_rows_are(random):
    m, n = random.randint(1, 9), random.randint(1, 9)
    M = matrix(QQ, m, n, lambda r, c: random.randint(-2, 2) << random.choice([0, 0, 30, 60, 3000]))
    weights = shortening_weights(coordinates_of(grid(M)).packed, m, n).numerators()
    assert abs(matrix(ZZ, m, m, weights + [0] * (m * m - len(weights))).det()) == 1
