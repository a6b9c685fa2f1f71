from fractions import Fraction
from random import Random

import pytest
from hypothesis import given
from sage.all import (
    GF,
    QQ,
    ZZ,
    Algebras,
    Domains,
    Qp,
    QuaternionAlgebra,
    Rings,
    latex,
    set_random_seed,
    vector,
)
from sage.all import TestSuite as Suite

from sage_qpoly import QuaternionPolynomialRing, Tessarines

from . import textbook
from .samples import (
    COQUATERNIONS,
    DIVISION,
    HAMILTON,
    INTEGRAL_DIVISION,
    QUATERNION,
    QX,
    SPLIT,
    awkward_polynomial,
    name,
    random_polynomial,
    random_scalar,
    real_block,
    seeds,
    variables,
)
from .test_algebras import COMMUTATIVE

ALL_RINGS = QUATERNION + [QuaternionPolynomialRing(algebra) for algebra in COMMUTATIVE]
x, i, j, k = variables(HAMILTON)


@pytest.mark.parametrize("R", ALL_RINGS, ids=name)
def test_test_suite(R):
    Suite(R).run(raise_on_failure=True)
    Suite(R.an_element()).run(raise_on_failure=True)


def test_category():
    assert HAMILTON.category().is_subcategory(Algebras(QQ)) and HAMILTON not in Rings().Commutative()
    assert HAMILTON in Domains() and COQUATERNIONS not in Domains()


@pytest.mark.parametrize("R", ALL_RINGS, ids=name)
@given(random=seeds)
def test_arithmetic_agrees_with_the_real_image(R, random):
    f, g = (awkward_polynomial(R, random, 5) for _ in range(2))
    F, G = real_block(f), real_block(g)
    assert real_block(f * g) == F * G and real_block(f + g) == F + G and real_block(f - g) == F - G
    assert real_block(f**3) == F**3 and real_block(f.derivative()) == F.derivative()
    assert R(str(f)) == f == R(f.list()) == R.from_components(*f.components())


@pytest.mark.parametrize("R", QUATERNION, ids=name)
@given(random=seeds)
def test_norm_and_evaluation(R, random):
    f, z = awkward_polynomial(R, random, 5), random_scalar(R.base_ring(), random)
    assert f.reduced_norm() == f * f.conjugate() and f.reduced_trace() == f + f.conjugate()
    assert f(z) == sum(c * z**n for n, c in enumerate(f)) == f % (R.gen() - z)
    assert f(z, side="left") == sum(z**n * c for n, c in enumerate(f)) == f.left_quo_rem(R.gen() - z)[1]


def test_coercion_keeps_the_side():
    sage_x = HAMILTON.base_ring()["x"].gen()
    assert (j * (i * x)).list() == [0, -k] and ((i * x) * j).list() == [0, k]
    assert (j * sage_x) * (i * x) == -k * x**2 and (i * x) * (j * sage_x) == k * x**2
    for value in (2, ZZ(2), QQ(1) / 2, QX.gen(), ZZ["x"].gen(), sage_x, i):
        assert (value * x).parent() is (x * value).parent() is (value + x).parent() is HAMILTON


@pytest.mark.parametrize("R", QUATERNION, ids=name)
def test_equal_objects_have_equal_hashes(R):
    t, i, _, _ = variables(R)
    pairs = [(R(3), 3), (R(QQ(1) / 3), QQ(1) / 3), (R(i), i), (t**2 - 1, QX.gen() ** 2 - 1), (R(0), 0)]
    if R in INTEGRAL_DIVISION:
        pairs.append((i * t - 1, i * R.base_ring()["x"].gen() - 1))
    assert all(ours == theirs and hash(ours) == hash(theirs) for ours, theirs in pairs)
    assert hash(i * t - QQ(1) / 3) == hash(R("ix - 1/3"))


def test_constants_convert_back():
    H = HAMILTON.base_ring()
    assert H(HAMILTON(i)).parent() is H and HAMILTON(i) in H and x not in H and int(HAMILTON(2)) == 2
    assert x * Fraction(1, 2) == x / 2 and HAMILTON(vector([0, 1, 0, 0])) == i


def test_printing():
    f = (1 + i) * x**3 - j * x**2 - x + QQ(1) / 2 - k
    assert repr(f) == "(1 + i)*x^3 - j*x^2 - x + 1/2 - k"
    assert latex(f) == r"\left(1 + i\right) x^{3} - j x^{2} - x + \frac{1}{2} - k"
    huge = ZZ(10) ** 200000 * x + i
    assert repr(huge).startswith("Polynomial of degree 1 ") and HAMILTON(str(huge)) == huge


def test_random_element_follows_the_seed():
    set_random_seed(5)
    first = HAMILTON.random_element(4)
    set_random_seed(5)
    assert first == HAMILTON.random_element(4) != HAMILTON.random_element(4)


def test_known_values():
    F, G = x * (x - i) * (x - j), x * (x - k)
    assert F.right_quo_rem(G) == (x - i - j + k, (-1 - i + j + k) * x) == (F // G, F % G)
    assert F.left_quo_rem(G) == (x - i - j + k, (-1 + i - j + k) * x)
    assert F.right_gcd(G) == x
    assert F.left_lcm(G) == x**4 - j * x**3 + x**2 - j * x
    assert F.right_lcm(G) == x**4 - i * x**3 + x**2 - i * x
    assert (((x - i) * (x - j))(j), ((x - i) * (x - j))(i)) == (0, 2 * k)
    assert (i * x**2 + j * x).right_quo_rem(i * x) == (x + k, 0)
    assert (i * x**2 + j * x).left_quo_rem(i * x) == (x - k, 0)


@pytest.mark.parametrize("R", ALL_RINGS, ids=name)
@given(random=seeds)
def test_division(R, random):
    f, g = awkward_polynomial(R, random, 7), awkward_polynomial(R, random, 4)
    assert g.right_divides(f * g) and g.left_divides(g * f)
    if not real_block(g).det():
        with pytest.raises(ZeroDivisionError, match="norm zero" if g else "by zero"):
            f.right_quo_rem(g)
        assert not g.right_divides(1)
        return
    (q, r), (p, s) = f.right_quo_rem(g), f.left_quo_rem(g)
    assert f == q * g + r == g * p + s and max(r.degree(), s.degree()) < g.degree()
    assert (f * g).right_quo_rem(g) == (g * f).left_quo_rem(g) == (f, 0)


@pytest.mark.parametrize("degrees", [(98, 49), (100, 50), (450, 60), (330, 300), (600, 1)])
def test_division_across_the_cutoff(degrees):
    f, g = (random_polynomial(HAMILTON, Random(d), d, 2) for d in degrees)
    q, r = f.right_quo_rem(g)
    assert q * g + r == f and r.degree() < g.degree()


@pytest.mark.parametrize("R", INTEGRAL_DIVISION, ids=name)
@given(random=seeds)
def test_gcd_agrees_with_the_textbook(R, random):
    common = awkward_polynomial(R, random, 2)
    f, g = (awkward_polynomial(R, random, 4) * common for _ in range(2))
    sage_ring = R.base_ring()["x"]
    assert f.right_gcd(g) == textbook.right_gcd(sage_ring(f.list()), sage_ring(g.list()))


@pytest.mark.parametrize("R", QUATERNION, ids=name)
@given(random=seeds)
def test_bezout_and_multiples_on_both_sides(R, random):
    common = awkward_polynomial(R, random, 1)
    f, g = (awkward_polynomial(R, random) * common for _ in range(2))
    d, u, v = f.right_xgcd(g)
    assert u * f + v * g == d == f.right_gcd(g) and d.right_divides(f) and d.right_divides(g)
    multiple, u, v = f.left_xlcm(g)
    assert u * f == v * g == multiple == f.left_lcm(g)
    if f.reduced_norm() and g.reduced_norm():
        assert (multiple * d).reduced_norm() == (f * g).reduced_norm().monic()
    f, g = f.conjugate(), g.conjugate()
    d, u, v = f.left_xgcd(g)
    assert f * u + g * v == d == f.left_gcd(g) and d.left_divides(f) and d.left_divides(g)
    multiple, u, v = f.right_xlcm(g)
    assert f * u == g * v == multiple == f.right_lcm(g)


@pytest.mark.parametrize("R", SPLIT, ids=name)
@given(random=seeds)
def test_a_split_gcd_is_monic_where_it_can_be(R, random):
    t = R.gen()
    f = t**2 + random_polynomial(R, random, 1, 1)
    assert (f * t).right_gcd(f * (t + 1)) == f == f.left_gcd(0) == f.left_lcm(1)


@pytest.mark.parametrize("R", QUATERNION, ids=name)
@given(random=seeds)
def test_bound_and_similarity(R, random):
    t = R.gen()
    f, c = t**2 + random_polynomial(R, random, 1, 1), (t - 1) ** random.randint(0, 2)
    bound = (c * f).bound()
    assert (c * f).right_divides(bound) and (c * f).is_total_divisor(bound * f)
    assert not any((c * f).right_divides(bound // h) for h, _ in bound.factor())
    assert (c * f).central_factor() == c * f.central_factor()
    assert f.is_similar(f.conjugate()) and not f.is_similar(f * t)


@pytest.mark.parametrize("R", DIVISION, ids=name)
@given(random=seeds)
def test_j_conjugate_product(R, random):
    (t, _, j, _), f, g = variables(R), awkward_polynomial(R, random), awkward_polynomial(R, random)
    terms = (a * (~j) ** m * b * j**m * t ** (m + n) for m, a in enumerate(f) for n, b in enumerate(g))
    assert f.j_conjugate_product(g) == sum(terms)
    assert R.matrix([[f]]).j_conjugate_product(R.matrix([[g]]))[0, 0] == f.j_conjugate_product(g)


def test_powers_that_stay_small():
    t, i, j, _ = variables(COQUATERNIONS)
    assert COQUATERNIONS(i) ** (10**30 + 1) == i and ((i + j) * t) ** (10**30) == 0
    assert (1 + (i + j) * t) ** (10**12) == 1 + 10**12 * (i + j) * t == (1 - (i + j) * t) ** -(10**12)


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: x // 0, ZeroDivisionError, "zero"),
        (lambda: x / (x + 1), ArithmeticError, "remainder"),
        (lambda: x**-1, ArithmeticError, "no inverse"),
        (lambda: x ** (QQ(1) / 2), TypeError, "integer"),
        (lambda: x + COQUATERNIONS.gen(), TypeError, "unsupported operand"),
        (lambda: x.right_gcd(COQUATERNIONS.base_ring().gen(0)), TypeError, "lies in"),
        (lambda: x.right_gcd(COQUATERNIONS.gen()), TypeError, "Quaternion Algebra"),
        (lambda: x.right_gcd(QQ["y"].gen()), TypeError, "in y"),
        (lambda: x * GF(5)(2), TypeError, "unsupported operand"),
        (lambda: HAMILTON(GF(5)(2)), TypeError, "not a rational"),
        (lambda: x(i, side="middle"), ValueError, "side"),
        (lambda: QuaternionPolynomialRing(QuaternionAlgebra(GF(5), -1, -1)), TypeError, "characteristic"),
        (lambda: QuaternionPolynomialRing(QuaternionAlgebra(Qp(5), -1, -1)), TypeError, "not supported"),
        (lambda: QuaternionPolynomialRing(names="i"), ValueError, "generator"),
        (lambda: QuaternionPolynomialRing(Tessarines()).gen().right_gcd(1), TypeError, "Tessarines"),
        (lambda: QuaternionPolynomialRing(Tessarines()).matrix([[1]]), TypeError, "Tessarines"),
        (lambda: COQUATERNIONS("(1 + j)x").right_monic(), ZeroDivisionError, "norm is zero"),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
