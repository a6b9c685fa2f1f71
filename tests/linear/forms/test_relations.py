"""Approximant, interpolant and relation bases, truncated solving, and completion."""

from random import Random

import pytest
from hypothesis import given
from sage.all import QQ, matrix, vector

from sage_qpoly import PolynomialMatrix
from tests.support.fields import CASES, ONE_PARAMETER, Sampler
from tests.support.samples import (
    COQUATERNIONS,
    EVERY,
    HAMILTON,
    QX,
    awkward_matrix,
    name,
    random_matrix,
    random_scalar,
    random_unimodular,
    real_image,
    seeds,
    variables,
)

x, i, j, k = variables(HAMILTON)


def sages_relations(F, modulus, shifts):
    """From the Hermite and Popov forms, which every Sage has."""
    (m, n), F, modulus = F.dimensions(), matrix(F), matrix(modulus)
    if not m or not n:
        return matrix.identity(QX, m)
    stacked = F.augment(matrix.identity(QX, m)).stack(modulus.augment(matrix(QX, n, m)))
    return PolynomialMatrix(stacked.hermite_form()[n:, n:]).popov_form(shifts=shifts)


def nonsingular(R, random, size):
    while (M := awkward_matrix(R, random, size, size)).rank() < size:
        pass
    return M


def index_of_relations(F, modulus):
    """The dimension over QQ of the image of F in the quotient, from Sage's forms of the real image."""

    def degree(M):
        return sum(f.degree() for f in real_image(M).hermite_form().diagonal()) if M.ncols() else 0

    return degree(modulus) - degree(F.stack(modulus))


@pytest.mark.slow
@given(random=seeds)
def test_the_three_bases_are_sages(random):
    F = awkward_matrix(QX, random)
    (m, n), t = F.dimensions(), QX.gen()
    shifts = [random.randint(-4, 4) for _ in range(m)]
    orders = [random.randint(0, 6) for _ in range(n)]
    points = [[QQ(random.randint(-2, 2)) / 2 for _ in range(order)] for order in orders]
    modulus = nonsingular(QX, random, n)
    for method, given_, mod in (
        ("minimal_approximant_basis", orders, matrix.diagonal(QX, [t**e for e in orders])),
        (
            "minimal_interpolant_basis",
            points,
            matrix.diagonal(QX, [QX.prod(t - z for z in p) for p in points]),
        ),
        ("minimal_relation_basis", matrix(modulus), modulus),
    ):
        basis = getattr(F, method)(given_, shifts)
        assert type(basis) is PolynomialMatrix and basis == sages_relations(F, mod, shifts)
        mirrored = given_.transpose() if method == "minimal_relation_basis" else given_
        assert getattr(F.T, method)(mirrored, shifts, row_wise=False) == basis.T
        # Sage 9.5 has only the first, and not for the order 0. Sage 10.8 errs at repeated points.
        is_simple = given_ is not points or all(len(set(p)) == len(p) for p in points)
        if m and n and all(orders) and is_simple and hasattr(matrix(F), method):
            assert basis == getattr(matrix(F), method)(given_, shifts, normal_form=True)


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY[1:6], ids=name)
@given(random=seeds)
def test_a_relation_basis_has_the_index_of_the_relations(R, random):
    m, n = random.randint(0, 2), random.randint(0, 2)
    F = random_matrix(R, random, m, n, 2, 1)
    while (modulus := random_matrix(R, random, n, n, 1, 1)).rank() < n:
        pass
    shifts = [random.randint(-2, 2) for _ in range(m)]
    P = F.minimal_relation_basis(modulus, shifts)
    assert P.is_popov(shifts) and P.is_square() and not (P * F).reduce(modulus)
    assert 2 * P.reduced_norm().degree() == index_of_relations(F, modulus)
    assert F.H.minimal_relation_basis(modulus.H, shifts, row_wise=False) == P.H


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_approximants_and_their_predicate(R, random):
    F, order = awkward_matrix(R, random), random.randint(1, 4)
    P = F.minimal_approximant_basis(order)
    assert P == F.minimal_relation_basis(PolynomialMatrix(R, F.ncols(), F.ncols(), R.gen() ** order))
    assert not (P * F).truncate(order) and P.is_minimal_approximant_basis(F, order, normal_form=True)
    assert (2 * P).is_minimal_approximant_basis(F, order)
    assert P.H.is_minimal_approximant_basis(F.H, order, row_wise=False)
    if F.nrows():
        assert not (2 * P).is_minimal_approximant_basis(F, order, normal_form=True)
        assert not P.shift(1).is_minimal_approximant_basis(F, order)
        assert not P[1:].is_minimal_approximant_basis(F, order)


@pytest.mark.parametrize("side", ["right", "left"])
@given(random=seeds)
def test_interpolation_at_quaternions(side, random):
    H, row_wise = HAMILTON.base_ring(), side == "right"
    points = [H(3), *(random_scalar(H, random, 1) + 10 * n * j for n in (1, 2))]
    F = PolynomialMatrix(HAMILTON, 2, 2, 1) + x * random_matrix(HAMILTON, random, 2, 2, 0) / 1009
    P = F.minimal_interpolant_basis(points, row_wise=row_wise)
    assert all(not (P * F if row_wise else F * P)(z, side=side) for z in points)
    assert P.reduced_norm().degree() == 12 and P.is_popov(row_wise=row_wise)


def test_repeated_points_and_points_of_one_class():
    one = HAMILTON.matrix([[1]])
    assert PolynomialMatrix(QX, [[1, 1]]).minimal_interpolant_basis([(0, 1), (2, 3)]).degree() == 4
    assert PolynomialMatrix(QX, [["x"]]).minimal_interpolant_basis([0, 0, 0]) == QX.gen() ** 2
    assert one.minimal_interpolant_basis([i, i]) == (x - i) ** 2
    assert one.minimal_interpolant_basis([i, j, k]) == x**2 + 1
    assert one.minimal_interpolant_basis([]) == one.minimal_approximant_basis(-3) == 1


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_truncated_solving(R, random):
    M, order = awkward_matrix(R, random), random.randint(1, 6)
    X, Y = awkward_matrix(R, random, n=M.nrows()), awkward_matrix(R, random, m=M.ncols())
    left, right = M.solve_left_series_trunc(X * M, order), M.solve_right_series_trunc(M * Y, order)
    assert not ((left - X) * M).truncate(order) and not (M * (right - Y)).truncate(order)
    assert max(left.degree(), right.degree()) < order
    unit = random_unimodular(R, random, 2, 0) + R.gen() * awkward_matrix(R, random, 2, 2)
    inverse = unit.inverse_series_trunc(order)
    assert (
        inverse.degree() < order and (unit * inverse).truncate(order) == (inverse * unit).truncate(order) == 1
    )


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_a_completion_adds_only_ones_to_the_smith_form(R, random):
    M = awkward_matrix(R, random)
    C = M.basis_completion()
    old, new = M.central_invariants(), M.stack(C).central_invariants()
    assert C.nrows() == (M.ncols() - M.rank()).ceil() and M.stack(C).rank() == M.ncols()
    assert new == [1] * (len(new) - len(old)) + old
    assert M.H.basis_completion(row_wise=False, algorithm="smith") == C.H


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_over_every_field(case):
    sampler = Sampler(case, Random(1))
    F = sampler.matrix(2, 1, 1)
    P = F.minimal_approximant_basis(2)
    assert P.is_popov() and not (P * F).truncate(2) and P.reduced_norm().is_term()
    X = F.solve_left_series_trunc(P[:1] * F + F[1:], 3)
    assert not (X * F - P[:1] * F - F[1:]).truncate(3)
    assert F.T.stack(F.T.basis_completion()).rank() == 2


@pytest.mark.slow
@pytest.mark.parametrize("R", [QX, HAMILTON, COQUATERNIONS], ids=name)
@given(random=seeds)
def test_the_route_for_parameters_agrees_with_the_kernels(R, random):
    F = awkward_matrix(R, random)
    shifts, orders = (
        [random.choice([0, 0, 1, -3, 50]) for _ in F.rows()],
        [random.randint(0, 3) for _ in F.columns()],
    )
    basis = F.change_field(ONE_PARAMETER).minimal_approximant_basis(orders, shifts)
    assert basis == F.minimal_approximant_basis(orders, shifts)


def test_vectors_give_vectors():
    t = QX.gen()
    M = PolynomialMatrix(QX, [[1 - t, 0], [0, t]])
    assert M.solve_left_series_trunc(vector([1, t]), 3) == vector([1 + t + t**2, 1])
    assert M.solve_right_series_trunc(vector([1, t]), 3) == vector([1 + t + t**2, 1])


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda M: M.inverse_series_trunc(3), ZeroDivisionError, "constant term of the matrix is singular"),
        (lambda M: M[:1].inverse_series_trunc(3), ArithmeticError, "square"),
        (lambda M: M.inverse_series_trunc(0), ValueError, "must be positive"),
        (lambda M: M.inverse_series_trunc(10**9), OverflowError, "limit"),
        (lambda M: M.solve_left_series_trunc([1, 0], 2), ValueError, r"no solutions modulo x\^2"),
        (lambda M: M.solve_right_series_trunc([1], 2), ValueError, "shape"),
        (lambda M: M.minimal_approximant_basis([1]), ValueError, "each of the 2 columns"),
        (lambda M: M.minimal_approximant_basis(1.5), TypeError, "must be an integer"),
        (lambda M: M.minimal_approximant_basis(2, [0]), ValueError, "each of the 2 rows"),
        (lambda M: M.minimal_interpolant_basis([[1]], row_wise=False), ValueError, "each of the 2 rows"),
        (lambda M: M.minimal_interpolant_basis([x]), TypeError, "not a constant"),
        (lambda M: M.minimal_interpolant_basis(1), TypeError, "must be a list"),
        (lambda M: M.minimal_relation_basis([[1, 1], [x, x]]), ValueError, "nonsingular"),
        (lambda M: M.minimal_relation_basis([[x]]), ValueError, "must be 2 x 2"),
        (lambda M: M.basis_completion(algorithm="fast"), ValueError, "algorithm must be"),
        (lambda M: M.is_minimal_approximant_basis([[1]], 2), ValueError, "matching shapes"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call(HAMILTON.matrix([[x, 0], [0, x - i]]))
