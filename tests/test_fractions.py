"""The ring of fractions with a central denominator."""

from random import Random

import pytest
import sympy
from hypothesis import given
from sage.all import (
    AA,
    QQ,
    RBF,
    RDF,
    SR,
    FunctionField,
    LaurentPolynomialRing,
    TestSuite,
    exp,
    infinity,
    latex,
    matrix,
    sage_eval,
    sage_input,
    sin,
    sqrt,
)
from sage.categories.division_rings import DivisionRings

from sage_qpoly import QuaternionPolynomialRing, Quaternions, RationalMatrix, Tessarines

from .fields import CASES, GOLDEN, ONE_PARAMETER, Sampler
from .samples import (
    COQUATERNIONS,
    DIVISION,
    HAMILTON,
    QUATERNION,
    QX,
    awkward_polynomial,
    name,
    random_fraction,
    rational_image,
    seeds,
    variables,
)

TestSuite.__test__ = False
R, F = HAMILTON, HAMILTON.fraction_field()
x, i, j, k = variables(R)
t, X = QX.gen(), SR.var("x")


def image(g):
    return rational_image(g.parent().matrix([[g]]))


@pytest.mark.parametrize("R", [*QUATERNION, QuaternionPolynomialRing(Tessarines())], ids=name)
def test_the_test_suite_passes(R):
    TestSuite(R.fraction_field()).run(raise_on_failure=True)
    assert (R.fraction_field() in DivisionRings()) == (R in DIVISION)


@pytest.mark.parametrize("R", QUATERNION, ids=name)
@given(random=seeds)
def test_arithmetic_agrees_with_the_real_image(R, random):
    g, h = random_fraction(R, random), random_fraction(R, random)
    assert image(g * h) == image(g) * image(h) and image(g - h) == image(g) - image(h)
    assert image(g.derivative()) == image(g).apply_map(lambda f: f.derivative())
    assert g.reduced_norm() ** 2 == image(g).det() and 2 * g.reduced_trace() == image(g).trace()
    assert g.is_unit() == bool(image(g).det()) and g.parent()(str(g)) == g
    if g.is_unit():
        assert image(h / g) == image(h) * ~image(g) and g**-2 * g**3 == g
    else:
        with pytest.raises(ZeroDivisionError, match="norm zero" if g else "by zero"):
            h / g


@pytest.mark.parametrize("R", QUATERNION, ids=name)
@given(random=seeds)
def test_lowest_terms(R, random):
    g, c = random_fraction(R, random), awkward_polynomial(QX, random) or 1
    same = R.fraction_field()(g.numerator() * c, g.denominator() * c)
    assert (same.numerator(), same.denominator(), hash(same)) == (g.numerator(), g.denominator(), hash(g))
    assert g.denominator().is_monic() and g.denominator() == image(g).denominator().monic()


@pytest.mark.parametrize("case", [case for case, (ring, _) in CASES.items() if not ring.is_commutative()])
def test_over_every_field(case):
    sampler = Sampler(case, Random(2))
    ring, c = sampler.ring.fraction_field(), sampler.ring.gen() - sampler.numbers[0]
    f = sampler.polynomial(0) + sampler.ring.gen()
    g = ring(f * c, c * c)
    assert g.numerator() == f and g.denominator() == c and g * ~g == 1 and (g + g) * c == 2 * f
    assert sage_eval(str(sage_input(g)).rpartition("\n")[::2]) == g


def test_coercion_in_both_orders():
    g, w = F(1, x - i), GOLDEN.gen()
    for other in (2, QQ(1) / 2, i, x, t, 1 / t, R.base_ring()(3)):
        assert (g * other).parent() is (other + g).parent() is F and other * g == F(other) * g
    assert (x - i) * (1 / t) == (1 / t) * (x - i) == 1 - F(i) / x and (x - i) / g == (x - i) ** 2
    assert (w * g).parent() is (g + 1 / GOLDEN["x"].gen()).parent() is F.change_ring(GOLDEN)
    assert (sqrt(2) * g).parent() is F.change_ring(AA) and g * (1 / X) == g / x and F(1, x) == 1 / X
    assert (ONE_PARAMETER.gen() * g).subs(c=3) == 3 * g
    assert R(g * (x - i) ** 2) == x - i and QQ(F(2)) == 2 and QX(F(x)) == t and R.base_ring()(F(i)) == i
    assert QX.fraction_field()(F(1, x)) == 1 / t
    for a, b in ((F(x - i), x - i), (F(1, x), 1 / t), (F(i), i), (F(2), 2), (F.change_ring(GOLDEN)(g), g)):
        assert a == b and b == a and hash(a) == hash(b)
    with pytest.raises(TypeError):
        g + R.change_var("y").gen()


def test_sages_matrices_over_it_are_rational_matrices():
    g = F(1, x - i)
    for M in (matrix([[g, j]]), matrix(F, 1, 2, [g, j]), g * matrix([[1, t]]), R.matrix([[1, x]]) * g):
        assert type(M) is RationalMatrix and M[0, 0] == g
    assert matrix(GOLDEN, [[GOLDEN.gen()]]) * g == GOLDEN.gen() * g
    assert (matrix(R.base_ring(), [[j]]) * g)[0, 0] == j * g != (g * matrix(R.base_ring(), [[j]]))[0, 0]


def test_conversion():
    y, wanted = sympy.Symbol("x"), F(x + 1, x**2)
    laurent, function = LaurentPolynomialRing(QQ, "x").gen(), FunctionField(QQ, "x").gen()
    for value in (
        "(x + 1)/x^2",
        "x^-1 + x⁻²",
        "1/(x - 1 + 1/(x + 1))",
        *(1 / v + v**-2 for v in (X, y, t, laurent, function)),
    ):
        assert F(value) == wanted
    assert F((1 / t, 0, 1 / t**2, 0)) == (x + j) / F(x**2) and F(i * (1 / t)) == i / F(x)
    assert F("j/(x - i)") == j * F(1, x - i) != F("1/(x - i)*j")
    assert F(0.5 / (X + 0.1), rationalize=True) == F("0.5/(x + 0.1)") == F(5, 10 * x + 1)


def test_values():
    g = F(j, x - i)
    assert g(3) == j / (3 - i) and g(infinity) == 0 and F(j * x, 2 * x + 1)(infinity) == j / 2
    assert F(i * x, x + 1)(j) == i * j / (j + 1) and F(i * x, x + 1)(j, side="left") == ~(j + 1) * j * i
    assert g(x + 1) == F(j, x + 1 - i) and str(g("1/z")) == "(-k*z^2 + j*z)/(z^2 + 1)"
    assert g(0.5) == Quaternions(RDF)([0, 0, 0.4, -0.8]) and g(RBF(1, 0.001))[2].rad() > 0


def test_printing():
    assert str(F(-x + i / 2, x**3)) == "(-x + 1/2*i)/x^3" and str(F(2 * i, x + 1)) == "2*i/(x + 1)"
    assert latex(F(1, x - i)) == r"\frac{x + i}{x^{2} + 1}"
    assert repr(F(1, (x + 3) ** 1000)).startswith("Fraction of degrees 0 and 1000")


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda: F(1, 0), ZeroDivisionError, "division by zero"),
        (lambda: F("1/(x - x)"), ZeroDivisionError, "division by zero"),
        (lambda: F(1 / ((X + 1) ** 2 - X**2 - 2 * X - 1)), ZeroDivisionError, "denominator .* is zero"),
        (lambda: COQUATERNIONS.fraction_field()("1/(x + jx)"), ZeroDivisionError, "zero divisor"),
        (lambda: F(1, x - i)(j), ZeroDivisionError, "j is a pole"),
        (lambda: F(x)(infinity), ZeroDivisionError, "infinity is a pole"),
        (lambda: F(exp(-2 * X) / X), TypeError, r"e\^\(-2\*x\) is a time delay"),
        (lambda: F(sympy.exp(-sympy.Symbol("x"))), TypeError, r"exp\(-x\) is a time delay"),
        (lambda: F("2exp(-0.5x)/(x + 1)"), ValueError, r"exp\(-0.5x\) is a time delay"),
        (lambda: F("e^-x/x"), ValueError, r"e\^-x is a time delay"),
        (lambda: F(1 / (1 + sin(X))), TypeError, r"sin\(x\) is not a rational function"),
        (lambda: F(1 / sqrt(X)), TypeError, r"sqrt\(x\) is not a rational function"),
        (lambda: F(2**X), TypeError, r"2\^x is not a rational function"),
        (lambda: F("1/x(x + 1)"), ValueError, "may or may not belong to the denominator"),
        (lambda: F("1/(x + 1)^(10^9)"), OverflowError, "limit"),
        (lambda: F("(1/(x + 1))^(10^6)"), OverflowError, "limit"),
        (lambda: F(0.5 / X), TypeError, "pass rationalize=True"),
        (lambda: R.change_ring(RDF).fraction_field(), TypeError, "exact coordinates"),
        (lambda: R(F(1, x)), TypeError, "not a polynomial"),
        (lambda: 1 / (x - i), ArithmeticError, "fraction_field"),
        (lambda: ~(x - i), ArithmeticError, "fraction_field"),
        (lambda: R("1/(x - i)"), ValueError, "fraction_field"),
        (lambda: ~R.matrix([[x]]), ArithmeticError, "RationalMatrix"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()
