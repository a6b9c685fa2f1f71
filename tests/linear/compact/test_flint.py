"""What goes to FLINT, against the kernels and the defining equations."""

from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from hypothesis import given
from sage.all import QQ, ZZ, matrix

from sage_qpoly import PolynomialMatrix
from sage_qpoly._linear.compact import flint
from tests.support.samples import QX, random_matrix, real_image, seeds


def outcome(call):
    try:
        return call()
    except (ValueError, ZeroDivisionError) as error:
        return str(error)


@given(seeds)
def test_flint_and_the_kernels_agree(random):
    size, bound = random.choice([4, 5, 13]), random.choice([1, 9, 2**100])
    inner = size - (random.random() < 0.4)
    M = random_matrix(QX, random, size, inner, 0, bound) * random_matrix(QX, random, inner, size, 0, 2) / -6
    B = random_matrix(QX, random, size, random.choice([0, 1, 3]), 0) / 35
    calls = [
        M.inverse,
        M.det,
        lambda: M.solve_right(B),
        lambda: M.solve_right(M * B),
        lambda: M.solve_left(B.T),
    ]
    # In another thread the kernels do everything.
    with ThreadPoolExecutor(1) as executor:
        assert list(map(outcome, calls)) == list(executor.map(outcome, calls))
    assert M.det() == real_image(M).det() and M * M.solve_right(M * B) == M * B


def test_each_job_reaches_flint():
    M, long = (random_matrix(QX, Random(0), 8, 8, 0, bound) / 3 for bound in (9, 2**13000))
    f, g = M._grid.packed, long._grid.packed
    assert flint.solve_right(f, f, 8, 8) == (M**0)._grid.packed and flint.determinant(f, 8)
    assert flint.product(g, g, 8, 8, 8) == (long * long)._grid.packed
    assert real_image(long * long) == real_image(long) ** 2
    uneven = (M + 2**13000)._grid.packed
    assert flint.product(uneven, g, 8, 8, 8) is None


def test_a_wrong_answer_of_sages_private_method_is_not_used(monkeypatch):
    class Changed:
        def __init__(self, M):
            self.M = M

        def _solve_flint(self, B):
            return B, ZZ(1)

        def __mul__(self, X):
            return self.M * X

    numerators = flint._numerators
    monkeypatch.setattr(
        flint, "_numerators", lambda f, m, n: (Changed if n > 1 else matrix)(numerators(f, m, n))
    )
    M = PolynomialMatrix(QX, matrix.hilbert(5))
    assert M * M.solve_right(M[:, :1]) == M[:, :1]


@pytest.mark.parametrize("ring", [ZZ, QQ])
def test_sages_matrices_come_in_whole(ring):
    S = matrix(ring, 90, 60, lambda r, c: ring(r * c - 7) if ring is ZZ else QQ(r - c) / (r % 7 + 1))
    assert PolynomialMatrix(QX, S).list() == S.list()
    S = matrix(QQ, 90, 60, lambda r, c: QQ(1) / (1 if r < 80 else 2**60 + 60 * r + c))
    assert PolynomialMatrix(QX, S).list() == S.list()
