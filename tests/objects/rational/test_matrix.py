"""Rational matrices as Sage's matrices."""

from copy import copy

import pytest
from hypothesis import given
from sage.all import (
    AA,
    QQ,
    RDF,
    SR,
    I,
    TestSuite,
    block_matrix,
    diagonal_matrix,
    exp,
    identity_matrix,
    infinity,
    latex,
    matrix,
    random_matrix,
    sqrt,
    vector,
)

from sage_qpoly import PolynomialMatrix, QuaternionMatrix, RationalMatrix
from tests.support.fields import GOLDEN
from tests.support.samples import (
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


@pytest.mark.slow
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


@pytest.mark.parametrize("R", [QX, HAMILTON, COQUATERNIONS], ids=name)
def test_the_test_suites_pass(R):
    G = RationalMatrix(R, "[1/x, 1; x, 2/(x + 1)]")
    TestSuite(G).run(raise_on_failure=True)
    TestSuite(G.parent()).run(raise_on_failure=True)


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
        (lambda G: G.change_field(RDF), TypeError, "needs exact coefficients"),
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


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(seeds)
def test_the_paraconjugate_is_the_adjoint_at_the_mirrored_point(R, random):
    G = awkward_rational_matrix(R, random)
    F = awkward_rational_matrix(R, random, m=G.ncols())
    for discrete, mirror in ((False, -7), (True, QQ(1) / 7)):
        star = G.paraconjugate(discrete)
        assert star(7) == G(mirror).H and star.paraconjugate(discrete) == G
        assert (G * F).paraconjugate(discrete) == F.paraconjugate(discrete) * star


def test_the_paraconjugate_conjugates_complex_coefficients():
    assert RationalMatrix("[I/(s + I)]").paraconjugate() == RationalMatrix("[I/(s + I)]")
    assert RationalMatrix("[1/(z - I)]").paraconjugate() == RationalMatrix("[z/(1 + I*z)]")
