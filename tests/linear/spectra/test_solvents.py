"""Solvents, against a full search over small fields, Singular's varieties, and the zeros of polynomials."""

from itertools import product

import pytest
from hypothesis import given, settings
from sage.all import AA, CDF, GF, QQ, RDF, PolynomialRing, QQbar, matrix

from sage_qpoly import PolynomialMatrix, QuaternionPolynomialRing, Quaternions
from tests.support.samples import (
    COQUATERNIONS,
    DIVISION,
    HAMILTON,
    QX,
    name,
    random_constant_matrix,
    random_polynomial,
    random_scalar,
    seeds,
)

R = HAMILTON


def value(M, S):
    return sum(M.coefficient_matrix(n) * S**n for n in range(M.degree() + 1))


def with_repeated_roots(ring, random):
    x = ring.gen()

    def factor():
        entries = [random.choice([0, 0, 0, 1, 1, -1]) for _ in range(4)]
        return PolynomialMatrix(ring, [[x, 0], [0, random.choice([x, x, x, 1])]]) - matrix(2, entries)

    while (M := factor() * factor()).rank() < 2:
        pass
    return M


@pytest.mark.parametrize("order", [2, 3])
@given(seeds)
def test_a_finite_field_gives_all(order, random):
    M = with_repeated_roots(GF(order)["x"], random)
    every = (matrix(GF(order), 2, entries) for entries in product(range(order), repeat=4))
    assert sorted(S.list() for S in M.solvents()) == sorted(S.list() for S in every if value(M, S) == 0)


@pytest.mark.slow
@settings(max_examples=60)
@given(seeds)
def test_their_number_agrees_with_singular(random):
    M, ring = with_repeated_roots(QX, random), PolynomialRing(QQ, 4, "a")
    ideal = ring.ideal(value(M, matrix(2, ring.gens())).list())
    if ideal.dimension() > 0:
        with pytest.raises(ValueError, match="infinitely many solvents"):
            M.solvents()
        return
    found = list(M.solvents())
    count = 0 if ideal.dimension() < 0 else ideal.radical().vector_space_dimension()
    assert len(found) == count and all(value(M, S) == 0 and found.count(S) == 1 for S in found)
    for field in (AA, QQ):
        assert len(list(M.solvents(field))) == sum(all(c in field for c in S.list()) for S in found)


@pytest.mark.slow
@pytest.mark.parametrize("ring", [HAMILTON, DIVISION[1], DIVISION[2], COQUATERNIONS], ids=name)
@settings.get_profile("brief")
@given(seeds)
def test_at_size_one_the_real_solvents_are_the_zeros(ring, random):
    x, z = ring.gen(), random_scalar(ring.base_ring(), random, 1)
    f = random.choice([x - z, x - z.conjugate(), x - 1, x + random_polynomial(ring, random, 0, 1)]) * (x - z)
    zeros = f.zeros()
    if zeros.is_finite():
        found = [S[0, 0] for S in ring.matrix([[f]]).solvents(AA)]
        assert len(found) == len(zeros) and all(z in zeros for z in found)
    else:
        with pytest.raises(ValueError, match="infinitely many solvents"):
            ring.matrix([[f]]).solvents(AA)


@pytest.mark.slow
@settings(max_examples=3)
@given(seeds)
def test_a_right_factor_over_the_quaternions_is_found(random):
    A, B = (random_constant_matrix(R.base_ring(), random, 2, 2, 2) for _ in range(2))
    M = (R.gen() - R.matrix(A)) * (R.gen() - R.matrix(B))
    found = list(M.solvents(RDF))
    assert len(found) == 6 and all(value(M, S).norm() < 1e-9 for S in found)
    assert min((S - B).norm() for S in found) < 1e-14


@pytest.mark.parametrize(
    "text, count",
    [
        ("[x - 1, 0; 0, x - 1]", 1),
        ("[x^2, -1; 0, x^2]", 0),
        ("[1, x; 0, 1]", 0),
        # Each subspace that has only one of the two eigenvectors of 0 is singular.
        ("[x, 0, 0; 0, x, 0; 0, 0, (x - 1)(x - 2)]", 2),
    ],
)
@pytest.mark.parametrize("ring", [QX, HAMILTON], ids=name)
def test_several_eigenvectors_need_not_give_a_family(ring, text, count):
    M = PolynomialMatrix(ring, text)
    assert [value(M, S) for S in M.solvents()] == [0] * count


def test_rings():
    M = PolynomialMatrix("[(x^2 + 1)(x^2 - 2)(x - 3)]")
    lists = [list(M.solvents(ring)) for ring in (None, CDF, AA, RDF, QQ)]
    assert [(len(own), own[0].base_ring()) for own in lists] == [
        (5, QQbar),
        (5, CDF),
        (3, AA),
        (3, RDF),
        (1, QQ),
    ]
    assert [S.base_ring() for S in M.change_field(RDF).solvents()] == [CDF] * 5
    assert [S.dimensions() for S in R.matrix(0, 0).solvents()] == [(0, 0)]
    (S,) = PolynomialMatrix(QQ["c"].fraction_field()["x"], "[x, -1; c, x]").solvents()
    assert str(S.list()) == "[0, 1, -c, 0]"
    with pytest.raises(TypeError, match="the ring must be"):
        R.matrix("[x^2 - i]").solvents(CDF)


def test_finite_families():
    ring = QuaternionPolynomialRing(Quaternions(GF(3)))
    f = ring("x^2 + 1")
    zeros = [z for z in map(ring.base_ring(), product(GF(3), repeat=4)) if f(z) == 0]
    assert sorted(list(S[0, 0]) for S in ring.matrix([[f]]).solvents()) == sorted(map(list, zeros))
    assert len(list(PolynomialMatrix(GF(19)["x"], "[x^2 - 1, 0; 0, x^2 - 1]").solvents())) == 2 + 20 * 19
    with pytest.raises(ValueError, match="too many subspaces"):
        PolynomialMatrix(GF(65537)["x"], "[x^2 - 1, 0; 0, x^2 - 1]").solvents()


def test_subsets_that_start_with_dependent_vectors_are_not_searched():
    x = QX.gen()
    M = PolynomialMatrix(matrix.diagonal([(x - 2 * n) * (x - 2 * n - 1) for n in range(14)]))
    assert value(M, next(M.solvents(QQ))) == 0
