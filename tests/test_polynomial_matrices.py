from copy import copy
from random import Random

import pytest
from hypothesis import given
from sage.all import QQ, RR, SR, ZZ, QQbar, latex, matrix, vector

from sage_qpoly import PolynomialMatrix, QuaternionMatrix, square_roots

from .samples import (
    COQUATERNIONS,
    DIVISION,
    EVERY,
    HAMILTON,
    QX,
    awkward_matrix,
    awkward_polynomial,
    name,
    random_matrix,
    random_polynomial,
    random_unimodular,
    real_image,
    seeds,
    variables,
)

R = HAMILTON
x, i, j, k = variables(R)


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_arithmetic_agrees_with_the_real_image(R, random):
    M = awkward_matrix(R, random)
    N, f = awkward_matrix(R, random, m=M.ncols()), awkward_polynomial(R, random)
    assert real_image(M * N) == real_image(M) * real_image(N) and M.real_matrix() == real_image(M)
    assert (M * N).conjugate_transpose() == N.conjugate_transpose() * M.conjugate_transpose()
    assert (f * M).list() == [f * e for e in M.list()] and (M * f).list() == [e * f for e in M.list()]
    assert M + M - 3 * M == -M and PolynomialMatrix(matrix(M)) == M


def test_long_entries_multiply_correctly():
    for bound in (9, 2**100):
        M, N = (random_matrix(R, Random(seed), 2, 2, 120, bound) for seed in (1, 2))
        assert (M * N)[0, 1] == M[0, 0] * N[0, 1] + M[0, 1] * N[1, 1]


def test_scalars_keep_their_side():
    for M in (R.matrix([[i]]), QuaternionMatrix(R.base_ring(), [[i]])):
        assert ((j * M)[0, 0], (M * j)[0, 0], (M * R.matrix([[j]]))[0, 0], (M / j)[0, 0]) == (-k, k, k, -k)
    assert (matrix(R, [[j]]) * R.matrix([[i]]))[0, 0] == -k
    assert (i * PolynomialMatrix(QX, [[QX.gen()]])).base_ring() is R


def test_indexing():
    M = R.matrix([[1, 2, 3], [i, j, x]])
    assert M[1, -1] == x and M[0] == (1, 2, 3) and M[:, 1:] == R.matrix([[2, 3], [j, x]])
    assert M[1, :] == R.matrix([[i, j, x]]) and M[[1, 0], 0] == R.matrix([[i], [1]]) and M[:0, :].ncols() == 3
    M[0] = [0, k, 0]
    M[:, 2] = R.matrix([[5], [6]])
    M[1, 0] = "x^2"
    assert M == R.matrix([[0, k, 5], [x**2, j, 6]])


def test_mutation_reaches_nothing_else():
    M = R.matrix(2, 2, x)
    H, duplicate, part = M.hermite_form(), copy(M), M[:, :]
    H[0, 0], duplicate[0, 1], part[1, 0] = 7, 7, 7
    assert M == R.matrix(2, 2, x) == M.hermite_form()
    M[0, 0] = 0
    assert M.rank() == 1 and M.hermite_form() == R.matrix([[0, x], [0, 0]])
    zero = R.matrix(2, 2).hermite_form()
    zero[0, 0] = 1
    assert zero.list() == [1, 0, 0, 0]
    M.set_immutable()
    with pytest.raises(ValueError, match="immutable"):
        M.swap_rows(0, 1)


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


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_inverse_and_solving(R, random):
    M = awkward_matrix(R, random, degree=1)
    U, X = random_unimodular(R, random, M.nrows(), 1), random_matrix(R, random, 2, M.nrows(), 1)
    assert (U.inverse() * U).is_one() and (U**-2 * U**2).is_one()
    assert M.solve_left(X * M) * M == X * M
    Y = random_matrix(R, random, M.ncols(), 2, 1)
    assert M * M.solve_right(M * Y) == M * Y
    if M:
        with pytest.raises(ValueError, match="no polynomial solutions"):
            (M * R.gen() ** 9).solve_left(M)


def test_solving_for_a_vector():
    t = QX.gen()
    assert PolynomialMatrix(QX, [[t, 1], [0, t]]).solve_right(vector([t + 1, t])) == vector(QX, [1, 1])
    assert R.matrix([[i, x]]).solve_left([-k, j * x]) == (j,)


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_matrix_division_and_gcd(R, random):
    A = awkward_matrix(R, random, n=2, degree=3)
    B = random_matrix(R, random, 2, 2, 1) + R.gen() ** 2
    Q, rest = A.right_quo_rem(B)
    assert Q * B + rest == A and rest.degree() < 2
    Q, rest = A.conjugate_transpose().left_quo_rem(B)
    assert B * Q + rest == A.conjugate_transpose() and rest.degree() < 2
    first, second = awkward_matrix(R, random, n=2, degree=1) * B, random_matrix(R, random, 1, 2, 1, 1) * B
    G, U, V = first.right_xgcd(second)
    assert U * first + V * second == G == first.right_gcd(second) and G.is_hermite()
    assert G.solve_left(first) * G == first and G.solve_left(second) * G == second
    G, U, V = first.H.left_xgcd(second.H)
    assert first.H * U + second.H * V == G == first.H.left_gcd(second.H)


@given(seeds)
def test_stability_agrees_with_exact_roots(random):
    t = QX.gen()
    f = random_polynomial(QX, random, 3, 3) * random.choice([1, t + 1, t**2 + 1, 2 * t + 1, t**2 + t + 1])
    f = random.choice([f, QX([abs(c) for c in f])])
    roots = f.roots(QQbar, multiplicities=False) if f else [QQbar(1)]
    M = PolynomialMatrix(QX, [[f]])
    assert M.is_stable() == all(z.real() < 0 for z in roots)
    assert M.is_stable(discrete=True) == all(z.norm() < 1 for z in roots)


def test_stability_on_the_boundary():
    tiny = QQ(1) / 10**40
    assert [R.matrix([[x + i + e]]).is_stable() for e in (tiny, 0, -tiny)] == [True, False, False]
    unit = (3 * j + 4) / 5
    assert [R.matrix([[x - unit * (1 + e)]]).is_stable(True) for e in (-tiny, 0, tiny)] == [
        True,
        False,
        False,
    ]
    assert R.matrix([[x + 1], [x - 1]]).is_stable() and not R.matrix([[1, x]]).is_stable()
    assert R.matrix([[i]]).is_stable(True) and not R.matrix([[x - 1]]).is_stable(True)


@pytest.mark.parametrize("R", [QX, HAMILTON], ids=name)
@pytest.mark.parametrize(
    "pivot, direction, expected",
    [
        ((0, 0), "down", [["1", "-9 - 10x", "-19 - 20x"], ["0", "1110(x + 1)^2", "2220(x + 1)^2"]]),
        ((1, 2), "up", [["-4620(x + 1)^2", "-2310(x + 1)^2", "0"], ["21 + 20x", "11 + 10x", "1"]]),
        ((0, 0), "right", [["1", "0", "0"], ["-99 - 100x", "11100(x + 1)^2", "0"]]),
        ((1, 2), "left", [["0", "-23100(x + 1)^2", "101 + 100x"], ["0", "0", "1"]]),
    ],
)
def test_known_purges(R, pivot, direction, expected):
    M = PolynomialMatrix(R, 2, 3, lambda r, c: [100 * r + 10 * c + 110, 100 * r + 10 * c + 111])
    assert M.purge(pivot, direction, monic=True)[0] == PolynomialMatrix(R, expected)


@pytest.mark.parametrize("R", [QX, *DIVISION], ids=name)
@pytest.mark.parametrize("direction", ["down", "up", "left", "right"])
@given(random=seeds)
def test_purge(R, direction, random):
    M, (r, c) = random_matrix(R, random, 3, 3, 2, 1), (random.randrange(3), random.randrange(3))
    permute = not M[r, c] or random.random() < 0.5
    H, U, U_inv = M.purge((r, c), direction, permute, monic=True)
    assert (U * H if direction in ("down", "up") else H * U) == M and (U * U_inv).is_one()
    purged = {"down": H[r + 1 :, c], "up": H[:r, c], "right": H[r, c + 1 :], "left": H[r, :c]}[direction]
    assert purged.is_zero() if permute else purged.degree() < H[r, c].degree()
    assert not H[r, c] or H[r, c].is_monic()


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_elimination_step(R, random):
    M = awkward_matrix(R, random, 2, 2)
    rows, columns = copy(M), copy(M)
    E, F = rows.eliminate_with_rows(0, 1, 1), columns.eliminate_with_columns(0, 1, 1)
    assert E * M == rows and rows[1, 1] == 0 and E.is_unimodular()
    assert M * F == columns and columns[1, 1] == 0 and F.is_unimodular()


def test_evaluation():
    M = R.matrix([[(x - i) * (x - j), x]])
    assert M(i) == QuaternionMatrix(R.base_ring(), [[2 * k, i]]) and M(i, side="left")[0, 0] == 0
    assert PolynomialMatrix(QX, [["x^2", 1]])(3) == matrix([[9, 1]])
    assert PolynomialMatrix(QX, [["x^2", 1]])(i)[0, 0] == -1 and M(x + 1)[0, 1] == x + 1


def test_vectors_and_sages_keywords():
    M = R.matrix([[x, i], [j, 1]])
    assert M * vector([1, 2]) == (x + 2 * i, j + 2) and vector([1, 2]) * M == (x + 2 * j, i + 2)
    assert M(x=2) == M(2) and M.with_rescaled_row(0, j, start_col=1)[0] == (x, -k)
    assert M(square_roots(2 * j).isolated[1]) == M(1 + j) and (x**3).derivative(x, 2) == 6 * x
    assert M(SR.var("x") + 1) == M(x + 1)


def test_display():
    M = R.matrix([[x / 2, i]])
    assert latex(M) == "\\left(\\begin{array}{rr}\n\\frac{1}{2} x & i\n\\end{array}\\right)"
    for large in (R.matrix(30, 30, x), M * ZZ(10) ** 50000):
        assert len(repr(large)) < 300 > len(latex(large)) and str(large).startswith("[")


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: R.matrix([[1, 2], [3]]), ValueError, "row 1 has 1"),
        (lambda: R.matrix(2, 2, [1, 2, 3]), ValueError, "4 entries"),
        (lambda: R.matrix(2, 3, 1), TypeError, "square"),
        (lambda: R.matrix(-1, 3), ValueError, "non-negative"),
        (lambda: R.matrix(2, 3) * R.matrix(2, 3), TypeError, "2 x 3 and 2 x 3"),
        (lambda: R.matrix(2, 3) + R.matrix(3, 2), TypeError, "2 x 3 and 3 x 2"),
        (lambda: R.matrix(2, 3).stack(R.matrix(2, 2)), TypeError, "stack"),
        (lambda: R.matrix(2, 3).solve_left(R.matrix(2, 2)), ValueError, "shape"),
        (lambda: R.matrix([[1]]) * COQUATERNIONS.matrix([[1]]), TypeError, "cannot mix"),
        (lambda: R.matrix([[1]]) * QQ["y"].gen(), TypeError, "cannot mix"),
        (lambda: R.matrix([[QQ["y"].gen()]]), TypeError, "in y"),
        (lambda: (R.matrix([[1]]) * 0.5).rank(), TypeError, "inexact"),
        (lambda: PolynomialMatrix(matrix(RR["x"], [[1]])), TypeError, "inexact"),
        (lambda: PolynomialMatrix(matrix(QQ, [[1]])), TypeError, "polynomial ring"),
        (lambda: R.matrix(2, 3).popov_form(shifts=[0, 0]), ValueError, "3 columns"),
        (lambda: R.matrix(2, 3).minimal_kernel_basis(shifts=[0, 0, 0]), ValueError, "2 rows"),
        (lambda: R.matrix(1, 1).popov_form(shifts=[0.5]), TypeError, "integer"),
        (lambda: R.matrix(1, 1).popov_form(order="size"), ValueError, "order"),
        (lambda: R.matrix(2, 2).inverse(), ZeroDivisionError, "singular"),
        (lambda: R.matrix(2, 2, x).inverse(), ArithmeticError, "not unimodular"),
        (lambda: R.matrix(2, 3).inverse(), ArithmeticError, "square"),
        (lambda: R.matrix(2, 3).reduced_norm(), ValueError, "square"),
        (lambda: R.matrix(2, 2).det(), NotImplementedError, "reduced_norm"),
        (lambda: R.matrix([[1]]).right_quo_rem(R.matrix([[0]])), ZeroDivisionError, "zero"),
        (lambda: R.matrix([[x, 0]]).right_quo_rem(R.matrix([[1, 1]])), ValueError, "no remainder"),
        (lambda: R.matrix(2, 2)[2, 0], IndexError, "out of range"),
        (lambda: R.matrix(2, 2).purge((2, 0)), IndexError, "out of range"),
        (lambda: R.matrix([[0], [1]]).purge(permute=False), ZeroDivisionError, "pivot is zero"),
        (lambda: COQUATERNIONS.matrix([["1 + j"], ["1 - j"]]).purge(), ZeroDivisionError, "zero divisor"),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
