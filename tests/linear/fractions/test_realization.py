"""State-space models of least size, and Markov parameters."""

import pytest
from hypothesis import given
from sage.all import QQ, block_matrix, ceil, matrix

from sage_qpoly import PolynomialMatrix, RationalMatrix
from tests.support.samples import (
    COQUATERNIONS,
    EVERY,
    QX,
    SPLIT,
    awkward_rational_matrix,
    name,
    random_constant_matrix,
    rational_image,
    real_image,
    seeds,
)

t = QX.gen()


def hankel_rank(parameters, nrows, ncols):
    blocks = [[real_image(parameters[r + c]) for c in range(ncols)] for r in range(nrows)]
    return matrix(QQ, block_matrix(blocks)).rank() if nrows and ncols and blocks[0][0].list() else 0


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_a_realization_multiplies_out_and_has_the_rank_of_the_hankel_matrix(R, random):
    G = awkward_rational_matrix(R, random)
    A, B, C, D = G.minimal_realization()
    assert RationalMatrix.from_state_space(A, B, C, D) == G and (type(D) is PolynomialMatrix) != G.is_proper()
    a, b, c, d = map(real_image, (A, B, C, D))
    for z in (5, -7):
        value = matrix(QQ, c) * (z - matrix(QQ, a)).solve_right(matrix(QQ, b)) + d.apply_map(
            lambda f, z=z: f(z), QQ
        )
        assert value == rational_image(G).apply_map(lambda g, z=z: g(z), QQ)
    size = G.denominator().degree()
    rank = hankel_rank(G.markov_parameters(2 * size), size, size)
    assert A.nrows() == (rank if R is QX else (QQ(rank) / 4).ceil())


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_a_descriptor_model_gives_its_transfer_matrix(R, random):
    size, m, n = random.randint(0, 3), random.randint(0, 2), random.randint(1, 2)
    shapes = (size, size), (size, size), (size, n), (m, size), (m, n)
    E, A, B, C, D = (random_constant_matrix(R.base_ring(), random, *shape, 1) for shape in shapes)
    E[:1, :] = 0 * E[:1, :]
    pencil = RationalMatrix(R, t * real_image(E) - real_image(A)) if R is QX else t * E - A
    if pencil.rank() < size:
        with pytest.raises(ZeroDivisionError, match="pencil xE - A is singular"):
            RationalMatrix.from_state_space(A, B, C, D, E)
        return
    G = RationalMatrix.from_state_space(A, B, C, D, E)
    e, a, b, c, d = (matrix(QQ, real_image(M)) for M in (E, A, B, C, D))
    assert real_image(G(1009)) == c * (1009 * e - a).solve_right(b) + d


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY[:6], ids=name)
@given(random=seeds)
def test_a_partial_realization_is_least(R, random):
    count, m, n, algebra = random.randint(1, 5), random.randint(1, 2), random.randint(1, 2), R.base_ring()
    parameters = [
        random_constant_matrix(algebra, random, m, n, random.choice([0, 1, 1])) for _ in range(count)
    ]
    G = RationalMatrix.from_markov_parameters(parameters)
    assert G.is_strictly_proper() and G.markov_parameters(count) == parameters
    least = sum(
        hankel_rank(parameters, r, count + 1 - r) - hankel_rank(parameters, r, count - r)
        for r in range(count + 1)
    )
    assert G.mcmillan_degree() * (1 if R is QX else 4) == least


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_enough_markov_parameters_give_the_matrix_back(R, random):
    G = awkward_rational_matrix(R, random, random.randint(1, 2), random.randint(1, 2))
    parameters = G.markov_parameters(2 * G.denominator().degree() + 1)
    assert RationalMatrix.from_markov_parameters(parameters, G.polynomial_part()) == G


def test_half_a_state_over_a_split_algebra():
    G = RationalMatrix(COQUATERNIONS, "[(1 + j)/(x + 1)]")
    assert (G.mcmillan_degree(), G.rank(), G.poles()) == (QQ(1) / 2, QQ(1) / 2, [-1])
    assert G.minimal_realization()[0].nrows() == 1 and G.is_stable()


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_a_descriptor_realization_has_the_least_size(R, random):
    G = awkward_rational_matrix(R, random)
    E, A, B, C, D = G.descriptor_realization()
    x = G.base_ring().gen()
    assert C * RationalMatrix(G.base_ring(), x * E - A).solve_right(B) + D == G if A.nrows() else D == G
    chains = len(G.infinite_poles()) / (2 if R in SPLIT else 1)
    assert A.nrows() == ceil(G.mcmillan_degree() + QQ(chains))
