"""Rational matrices as matrices: input, arithmetic, linear algebra and values."""

from copy import copy
from random import Random

import numpy
import pytest
import sympy
from hypothesis import given
from sage.all import (
    AA,
    CBF,
    CDF,
    QQ,
    RDF,
    RR,
    SR,
    FunctionField,
    I,
    QQbar,
    TestSuite,
    block_matrix,
    diagonal_matrix,
    exp,
    identity_matrix,
    infinity,
    latex,
    matrix,
    pi,
    random_matrix,
    sage_eval,
    sage_input,
    sqrt,
    vector,
)

from sage_qpoly import PolynomialMatrix, QuaternionMatrix, RationalMatrix

from .fields import CASES, GOLDEN, Sampler
from .samples import (
    COQUATERNIONS,
    EVERY,
    HAMILTON,
    QX,
    awkward_rational_matrix,
    name,
    random_fraction,
    rational_image,
    seeds,
    variables,
)

TestSuite.__test__ = False
R, F = HAMILTON, HAMILTON.fraction_field()
x, i, j, k = variables(R)
t, s = QX.gen(), QQ["s"].gen()


def rank_at_a_point(G):
    return rational_image(G).apply_map(lambda g: g(10**9 + 7), QQ).rank()


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_arithmetic_agrees_with_the_real_image(R, random):
    G = awkward_rational_matrix(R, random)
    K, g = awkward_rational_matrix(R, random, m=G.ncols()), random_fraction(R, random)
    assert rational_image(G * K) == rational_image(G) * rational_image(K) and (G * K).H == K.H * G.H
    assert (g * G).list() == [g * e for e in G.list()] and (G * g).list() == [e * g for e in G.list()]
    assert G + G - 3 * G == -G and G.numerator() == G * G.denominator() and bool(G) == any(G.list())
    assert G.real_matrix() == rational_image(G) and G.derivative().list() == [
        e.derivative() for e in G.list()
    ]
    assert G.stack(G).augment(K.new_matrix(2 * G.nrows(), 1))[G.nrows() :, :-1] == G
    assert RationalMatrix(R, *G.dimensions(), list(map(str, G.list()))) == G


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


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_expansions_leave_a_remainder_of_their_order(R, random):
    G, precision = awkward_rational_matrix(R, random), random.randint(-2, 4)
    for point, local, back in ((0, t, t), (-1, t + 1, t - 1), (infinity, 1 / t, 1 / t)):
        terms = G.expansion(precision, point)
        rest = G - sum(
            (M * RationalMatrix(R, G.ncols(), G.ncols(), local**n) for n, M in terms.items()), 0 * G
        )
        assert (rest(back) / t**precision).denominator()(0) and max(
            terms, default=precision - 1
        ) == precision - 1
    assert (
        G - G.polynomial_part()
    ).is_strictly_proper() and G.is_proper() == G.polynomial_part().is_constant()


@pytest.mark.parametrize("case", CASES)
def test_over_every_field(case):
    sampler = Sampler(case, Random(3))
    ring, y = sampler.ring, sampler.ring.gen()
    G = RationalMatrix(sampler.constants(2, 2) + PolynomialMatrix(ring, 2, 2, y)) / (y - sampler.numbers[0])
    assert G * ~G == 1 and G(infinity) == 1 and G[:1].right_kernel_matrix().nrows() == 1
    assert G(7) * (7 - sampler.numbers[0]) == G.numerator()(7)
    assert sage_eval(str(sage_input(G)).rpartition("\n")[::2]) == G


@pytest.mark.parametrize("R", [QX, HAMILTON, COQUATERNIONS], ids=name)
def test_the_test_suites_pass(R):
    G = RationalMatrix(R, "[1/x, 1; x, 2/(x + 1)]")
    TestSuite(G).run(raise_on_failure=True)
    TestSuite(G.parent()).run(raise_on_failure=True)


def test_every_way_to_write_one_matrix():
    wanted, S, y = RationalMatrix(matrix([[1 / (2 * s + 1), s]])), SR.var("s"), sympy.Symbol("s")
    f, floats = FunctionField(QQ, "s").gen(), RR["s"].gen()
    for rows in (
        "[1/(2s + 1), s]",
        "G = [0.5/(s+0.5) s]",
        str(wanted),
        [[1 / (2 * s + 1), s]],
        matrix([[1 / (2 * S + 1), S]]),
        sympy.Matrix([[1 / (2 * y + 1), y]]),
        matrix([[1 / (2 * f + 1), f]]),
        wanted,
    ):
        G = RationalMatrix(rows)
        assert G == wanted and G.parent() is wanted.parent()
    for rows in ([[0.5 / (S + 0.5), S]], matrix([[0.5 / (floats + 0.5), floats]])):
        assert RationalMatrix(rows, rationalize=True) == wanted
    for ring in (s.parent(), wanted.base_ring(), f.parent()):
        assert RationalMatrix(ring, 1, 2, ["1/(2s + 1)", s]).parent() is wanted.parent()


def test_the_entries_decide_the_ring():
    def described(G):
        return G.base_ring().variable_name(), G.base_ring().base_ring()

    assert described(RationalMatrix(numpy.eye(2, dtype=int))) == ("x", QQ)
    assert described(RationalMatrix("[1/(z - sqrt(2))]")) == ("z", AA)
    assert described(RationalMatrix([[1 / (SR.var("s") + I)]])) == ("s", QQbar)
    assert described(RationalMatrix([[i * (1 / s), s]])) == ("s", R.base_ring())
    assert described(RationalMatrix([[1 / (GOLDEN["s"].gen() + 1)]])) == ("s", GOLDEN)
    assert described(RationalMatrix("[1/(z - a)]", var="z"))[1].variable_names() == ("a",)
    assert described(RationalMatrix([[1 / sum(QQ["a, s"].gens())]]))[1].variable_names() == ("a",)
    assert described(RationalMatrix(QuaternionMatrix("[c i]")))[0] == "x"
    assert RationalMatrix("[alpha(s + 1), Kp(s + 1)]").subs(alpha=1, Kp=2) == matrix([[s + 1, 2 * s + 2]])
    assert RationalMatrix(RationalMatrix("[1/x]"), var="s") == 1 / s


def test_arithmetic_with_every_other_kind_of_matrix():
    G = F.matrix("[1/x, i; j, 1]")
    for M in (
        identity_matrix(2),
        R.matrix("[x, k; 0, 1]"),
        QuaternionMatrix("[1, k; 0, 2]"),
        matrix([[1 / t, 0], [1, t]]),
    ):
        same = F.matrix(M)
        results = [M * G, G * M, M + G, M - G, G / M]
        assert results == [same * G, G * same, same + G, same - G, G * ~same]
        assert all(type(result) is RationalMatrix for result in results) and M == same and same == M
    P = R.matrix("[x, k; 0, 1]")
    assert P / G == P * ~G and P.stack(G) == F.matrix(P).stack(G) and P / F(x) == F.matrix(P) / x
    assert P * G[0] == F.matrix(P) * G[0] == (1 + j, i) and G.solve_right(G * (x, k)) == (x, k)
    assert PolynomialMatrix(G * x) == G.numerator() and R.matrix(F.matrix(P)) == P
    scalar = RationalMatrix("[1/x, 1]")
    assert scalar * vector([t, 1]) == vector([2]) and (sqrt(2) * scalar).base_ring().base_ring() is AA
    assert (i * scalar).base_ring() is F and type(PolynomialMatrix([[t]]) * scalar) is RationalMatrix


def test_sages_habits():
    G = F.matrix("[1/x, i; j, 1]")
    for M in (
        block_matrix([[G, F(1)], [F(0), G]]),
        diagonal_matrix(F, [1, x]),
        random_matrix(F, 2),
        G.T,
        G[:1],
        G**0,
    ):
        assert type(M) is RationalMatrix
    K = copy(G)
    K[0, 0] = "1/(x - i)"
    K.rescale_row(1, F(k, x))
    assert K == F.matrix("[1/(x - i), i; -i/x, k/x]") and K.mcmillan_degree() == 2 and G[0, 0] == F(1, x)
    assert G.apply_map(lambda g: g**2)[0] == (F(1, x**2), -1) and G.tensor_product(G)[1, 1] == F(1, x)
    assert G.conjugate_transpose(axis=j) == F.matrix("[1/x, -j; i, 1]")
    assert G.change_ring(GOLDEN).base_ring() is F.change_ring(GOLDEN) and r"\frac{1}{x} & i" in latex(G)
    scalar = RationalMatrix("[1/x, 1]")
    assert matrix([[t, 1]]).change_ring(scalar.base_ring()).stack(scalar) == matrix([[t, 1], [1 / t, 1]])
    assert repr(RationalMatrix(QX, 30, 30, 1 / t)).startswith(
        "30 x 30 matrix with denominators of degree up to 1"
    )
    with pytest.raises(NotImplementedError, match="reduced_norm"):
        G.det()


def test_values():
    G, w = RationalMatrix("[1/(s + 1), s]"), SR.var("w")
    assert G(1) == G(s=1) == G("1") == G(1) == G.subs(s=1) == matrix([[QQ(1) / 2, 1]])
    assert G(I) == matrix([[(1 - I) / 2, I]]) and G(sqrt(2))[0, 0] == AA(2).sqrt() - 1
    assert (
        G(i) == QuaternionMatrix([[(1 - i) / 2, i]])
        and G(pi)[0, 0] == 1 / (pi + 1)
        and G(I * w)[0, 1] == I * w
    )
    assert G(1j) == G(CDF(0, 1)) == matrix(CDF, [[0.5 - 0.5j, 1j]]) and G(1j).base_ring() is CDF
    assert G(1.0).base_ring() is RDF and G(RR(1)).base_ring() is RR and G(CBF(0, 1)).base_ring() is CBF
    assert RationalMatrix("[(2s + 1)/(s + 1)]")(SR(infinity)) == 2 and F("(2x + i)/x")(SR(infinity)) == 2
    assert (
        RationalMatrix("[1/(s + I)]")(0.5) == matrix(CDF, [[0.4 - 0.8j]])
        and RationalMatrix("[1/(s + I)]")(RR(0)) == -I
    )
    z = QQ["z"].gen()
    assert G((z - 1) / (z + 1)) == RationalMatrix("[(z + 1)/(2z), (z - 1)/(z + 1)]")
    assert type(G(-s)) is RationalMatrix and G(-s) == RationalMatrix("[1/(1 - s), -s]")


def test_a_value_at_a_float_has_all_its_digits():
    G = RationalMatrix([[1 / QX.prod(t - n for n in range(1, 41))]])
    for z, exact in ((20.5, QQ(41) / 2), (20 + 0.5j, 20 + I / 2), (20 + exp(I * pi * 1.0) / 2, QQ(39) / 2)):
        assert abs(G(z)[0, 0] / CDF(G(exact)[0, 0]) - 1) < 1e-15


def test_values_for_parameters_may_cancel_or_lower_the_degree():
    G = RationalMatrix("[(s + 1)/(L*s + R)]")
    assert (
        G.subs(L=1, R=1) == 1
        and G.subs(L=0, R=2) == (s + 1) / 2
        and G.subs(R=0)(1) == RationalMatrix("[2/L]", var="s")(0)
    )


@pytest.mark.parametrize(
    "call, error, words",
    [
        *((lambda G, z=z: G(z), ZeroDivisionError, "is a pole: the denominator") for z in (0, 0.0, I, 1j, j)),
        (lambda G: G(SR(1 + I) ** 2 / 2), ZeroDivisionError, "is a pole"),
        (lambda G: RationalMatrix("[1/(10s - 1)]")(0.1), ZeroDivisionError, "0.1 is a pole"),
        (lambda G: RationalMatrix("[1/(s^2 - 2s - 1)]")(1 + sqrt(2)), ZeroDivisionError, "is a pole"),
        (lambda G: (s**2 * G)(infinity), ZeroDivisionError, "infinity is a pole"),
        (lambda G: G(identity_matrix(2)), TypeError, "one point, not a matrix"),
        (lambda G: G([1, 2, 3, 4]), TypeError, "one point, not a list"),
        (lambda G: R.matrix([[x]])([1, 2, 3, 4]), TypeError, "not a list"),
        (lambda G: (s**2 * G)(SR(infinity)), ZeroDivisionError, "infinity is a pole"),
        (lambda G: RationalMatrix("[1/(s + a)]")(2j), TypeError, "values for the parameters"),
        (lambda G: RationalMatrix("[1/(s + a)]")(0.5), TypeError, "values for the parameters"),
        *(
            (lambda G, text=text: RationalMatrix(text), ValueError, "may or may not belong")
            for text in ("[1/2s]", "[5/2(s + 1)]", "[K/T(s + 1)]", "[1/s(2)]")
        ),
        (lambda G: RationalMatrix("[Kexp(-2s)/s]"), ValueError, "is a time delay"),
        (lambda G: RationalMatrix("[pade(2)/s]"), ValueError, r"pade\(2\) is not a rational function"),
        (lambda G: RationalMatrix("[exp(-1)/s]"), ValueError, r"exp\(-1\) is not an algebraic number"),
        (lambda G: G.stack(G).inverse(), ZeroDivisionError, "the matrix is singular"),
        (lambda G: G.inverse(), ArithmeticError, "square"),
        (lambda G: G / 0, ZeroDivisionError, "division by zero"),
        (lambda G: G * G, TypeError, "shapes 1 x 2 and 1 x 2"),
        (lambda G: G + 1, TypeError, "must be square"),
        (lambda G: G + RationalMatrix("[1/z, 1]"), TypeError, "in s and in z"),
        (lambda G: 0.5 * G, TypeError, "needs exact coefficients"),
        (lambda G: G.change_ring(RDF), TypeError, "needs exact coefficients"),
        (lambda G: G.expansion(2, i), ValueError, "commutes"),
        (lambda G: PolynomialMatrix(G), TypeError, "row 0, column 0: .*RationalMatrix"),
        (lambda G: RationalMatrix("[1, 1/(s - s)]"), ZeroDivisionError, "row 0, column 1: division by zero"),
        (lambda G: RationalMatrix("[1, exp(-z)/z]"), ValueError, r"column 1: exp\(-z\) is a time delay"),
        (lambda G: RationalMatrix("[tanh(s)/s]"), ValueError, r"tanh\(s\) is not a rational function"),
        (lambda G: RationalMatrix([[exp(-SR.var("s") * SR.var("T"))]]), TypeError, "is a time delay"),
        (lambda G: RationalMatrix([[1 / (SR.var("s") + 0.5)]]), TypeError, "pass rationalize=True"),
        (lambda G: RationalMatrix(QQ, [[1]]), TypeError, "ring of fractions or polynomials"),
        (lambda G: RationalMatrix(G, sparse=True), TypeError, "unexpected keyword"),
        (lambda G: RationalMatrix("[1/(c*s + c)]").subs(c=0), ZeroDivisionError, "denominator is zero"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call(RationalMatrix("[1/s, 1/(s^2 + 1)]"))
