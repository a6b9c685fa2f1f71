"""Linear algebra over the fractions."""

from random import Random

import pytest
from hypothesis import given
from sage.all import QQ, identity_matrix, infinity, sage_eval, sage_input

from sage_qpoly import PolynomialMatrix, RationalMatrix
from sage_qpoly._linear.engine.sparse_spaces import nth_prime
from tests.support.fields import CASES, Sampler
from tests.support.samples import (
    EVERY,
    QX,
    awkward_rational_matrix,
    name,
    random_matrix,
    rational_image,
    seeds,
)


def rank_at_a_point(G):
    return rational_image(G).apply_map(lambda g: g(10**9 + 7), QQ).rank()


@pytest.mark.slow
@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_linear_algebra(R, random):
    G = awkward_rational_matrix(R, random)
    (m, n), rank = G.dimensions(), G.rank()
    assert rank * (1 if R is QX else 4) == rank_at_a_point(G)
    left, right = G.left_kernel_matrix(), G.right_kernel_matrix().transpose()
    assert not left * G and not G * right and (left.rank(), right.rank()) == (m - rank, n - rank)
    E, U = G.echelon_form(transformation=True)
    assert U * G == E == G.echelon_form() == E.echelon_form() and U.is_invertible()
    X, Y = awkward_rational_matrix(R, random, 1, m), awkward_rational_matrix(R, random, n, 1)
    assert G.solve_left(X * G) * G == X * G and G * G.solve_right(G * Y) == G * Y
    if rank < m:
        with pytest.raises(ValueError, match="has no solutions"):
            G.solve_right(identity_matrix(m))
    if m == n == rank:
        assert G * ~G == ~G * G == G**-1 * G == G / G == 1 and G.reduced_norm() * (~G).reduced_norm() == 1
    elif m == n:
        assert not G.reduced_norm()
        with pytest.raises(ZeroDivisionError, match="singular"):
            G.inverse()


@given(random=seeds)
def test_over_the_rationals_it_agrees_with_sage(random):
    G = awkward_rational_matrix(QX, random)
    M = rational_image(G)
    assert type(M) is not RationalMatrix and RationalMatrix(M) == G == M
    assert G.echelon_form() == M.echelon_form() and (G.pivots(), G.pivot_rows()) == (
        M.pivots(),
        M.pivot_rows(),
    )
    if G.list():
        assert G.right_kernel_matrix() == M.right_kernel_matrix(basis="echelon")
    if G.is_square():
        assert G.det() == M.det() and G.trace() == M.trace() and G.charpoly("y") == M.charpoly("y")


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_over_every_field(case):
    sampler = Sampler(case, Random(3))
    ring, y = sampler.ring, sampler.ring.gen()
    G = RationalMatrix(sampler.constants(2, 2) + PolynomialMatrix(ring, 2, 2, y)) / (y - sampler.numbers[0])
    assert G * ~G == 1 and G(infinity) == 1 and G[:1].right_kernel_matrix().nrows() == 1
    assert G(7) * (7 - sampler.numbers[0]) == G.numerator()(7)
    assert sage_eval(str(sage_input(G)).rpartition("\n")[::2]) == G


@pytest.mark.parametrize("R", EVERY, ids=name)
def test_the_inverse_of_a_polynomial_matrix(R):
    """The second has a determinant that vanishes at roots of unity, and the third entries that cancel."""
    y, dense = R.gen(), random_matrix(R, Random(0), 3, 3, 2, 2**40) / 6
    for M in dense, [[0, y**8 - 1], [y + 1, y]], [[y, 1, 0], [0, y, 1], [0, 0, y + 2]]:
        G = RationalMatrix(R, M)
        image = rational_image(G.inverse())
        assert image * rational_image(G) == 1 and G.inverse().inverse() == G
    with pytest.raises(ZeroDivisionError, match="singular"):
        RationalMatrix(R, [[y, 1], [y**2, y]]).inverse()


def test_a_factor_that_the_first_prime_hides_still_cancels():
    y = QX.gen()
    f = nth_prime(0) * y + 1
    assert RationalMatrix([[f, 0], [0, y]]).inverse() == RationalMatrix([[1 / f, 0], [0, 1 / y]])
    assert (RationalMatrix([[f * y]]) / RationalMatrix([[f * (y + 1)]])[0, 0]).denominator() == y + 1
