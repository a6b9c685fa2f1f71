"""The Smith-McMillan form, and its counterpart at infinity."""

from random import Random

import pytest
from hypothesis import given
from sage.all import QQ, QQbar, diagonal_matrix, matrix

from sage_qpoly import RationalMatrix
from tests.support.samples import (
    DIVISION,
    EVERY,
    QX,
    SPLIT,
    awkward_rational_matrix,
    is_unimodular,
    name,
    random_constant_matrix,
    random_unimodular,
    seeds,
    variables,
)

t = QX.gen()


def planted_diagonal(random, rank):
    """From two entries on, 1 is both a pole and a zero."""
    orders = {p: sorted(random.randint(-2, 2) for _ in range(rank)) for p in (t, t + 2, t**2 + 1)}
    orders[t - 1] = ([-2] + [0] * (rank - 2) + [1])[:rank]
    return [QX.fraction_field().prod(p ** e[r] for p, e in orders.items()) for r in range(rank)]


def disguise(R, random, diagonal, m, n):
    D = RationalMatrix(R, m, n, lambda r, c: diagonal[r] if r == c < len(diagonal) else 0)
    return D, random_unimodular(R, random, m, 1, 1) * D * random_unimodular(R, random, n, 1, 1)


def roots(polynomial):
    return sorted(
        (z for z, count in polynomial.roots(QQbar) for _ in range(count)), key=lambda z: (z.real(), z.imag())
    )


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_a_planted_form_is_recovered(R, random):
    m, n = random.randint(1, 3), random.randint(1, 3)
    diagonal = planted_diagonal(random, random.choice([min(m, n), random.randint(0, min(m, n))]))
    D, G = disguise(R, random, diagonal, m, n)
    form, U, V = G.smith_mcmillan_form(transformation=True)
    assert U * G * V == form == D == G.smith_mcmillan_form() and is_unimodular(U) and is_unimodular(V)
    poles, zeros = (QX.prod(getattr(g, part)() for g in diagonal) for part in ("denominator", "numerator"))
    power = 1 if R is QX else 2
    assert (G.pole_polynomial(), G.zero_polynomial()) == (poles**power, zeros**power)
    assert G.mcmillan_degree() == poles.degree() + sum(G.infinite_poles()) / (2 if R in SPLIT else 1)
    if R is QX:
        assert (G.poles(), G.zeros()) == (roots(poles), roots(zeros))


@pytest.mark.slow
@pytest.mark.parametrize("R", DIVISION, ids=name)
@given(random=seeds)
def test_a_planted_form_with_a_quaternion_pole_and_zero_in_one_class(R, random):
    y, u, v, _ = variables(R)
    pole, norm = R.fraction_field()(1, y - u), (y - u).reduced_norm()
    D, G = disguise(R, random, [pole, y - ~v * u * v], 2, 3)
    form, U, V = G.smith_mcmillan_form(transformation=True)
    assert U * G * V == form == G.smith_mcmillan_form() and form.numerator().is_smith()
    assert (
        form.numerator().is_equivalent(D.numerator()) and G.pole_polynomial() == G.zero_polynomial() == norm
    )
    assert G.minimal_realization()[0].reduced_charpoly() == norm


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_poles_are_as_many_as_zeros_and_minimal_indices(R, random):
    G = awkward_rational_matrix(R, random)
    finite = G.zero_polynomial().degree() / (2 if R in DIVISION else 1)
    total = finite + sum(G.infinite_zeros() + G.left_minimal_indices() + G.right_minimal_indices())
    assert total == G.mcmillan_degree() * (2 if R in SPLIT else 1)
    assert G(1 / t).mcmillan_degree() == G.mcmillan_degree()


@pytest.mark.slow
@pytest.mark.parametrize("R", DIVISION[:3], ids=name)
@pytest.mark.parametrize("bound", [1, 9])
@pytest.mark.parametrize("size", [2, 3])
def test_the_form_of_a_quaternion_model_is_the_one_that_the_transformations_give(R, bound, size):
    random, shapes = Random(size), [(3, 3), (3, size), (size, 3), (size, size)]
    G = RationalMatrix.from_state_space(
        *(random_constant_matrix(R.base_ring(), random, *s, bound) for s in shapes)
    )
    form, U, V = G.smith_mcmillan_form(transformation=True)
    assert G.smith_mcmillan_form() == form == U * G * V


@given(seeds)
def test_a_model_with_repeated_and_hidden_modes_has_the_poles_of_its_entries(random):
    A = diagonal_matrix(QQ, [random.randint(0, 2) for _ in range(5)])
    B, C = (random_constant_matrix(QQ, random, *shape, 1) for shape in ((5, 3), (random.randint(2, 3), 5)))
    G = RationalMatrix.from_state_space(A, B, C)
    diagonal = list(filter(None, G.smith_mcmillan_form().diagonal()))
    assert matrix(G) == C * ~(t - A) * B
    assert G.pole_polynomial() == QX.prod(g.denominator() for g in diagonal)
    assert G.zero_polynomial() == QX.prod(g.numerator() for g in diagonal)
