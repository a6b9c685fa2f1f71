"""Quotient rings, against arithmetic in the polynomial ring."""

import pytest
from hypothesis import given
from sage.all import AA, GF, QQ, QuadraticField, TestSuite, dumps, infinity, latex, loads, matrix, sqrt

from sage_qpoly import Cotessarines, QuaternionPolynomialRing, Quaternions, Tessarines
from tests.support.samples import (
    COQUATERNIONS,
    HAMILTON,
    QX,
    WITH_TESSARINES,
    awkward_polynomial,
    seeds,
    variables,
)

R, (x, i, j, k) = HAMILTON, variables(HAMILTON)


@pytest.mark.parametrize("ring", WITH_TESSARINES, ids=str)
@given(seeds)
def test_arithmetic_is_that_of_the_remainders(ring, random):
    c = QX(random.choice(["x", "x^2 + 1", "x^2 - 1", "x^2", "3*x^3 - 2"]))
    Q, f, g = ring.quotient(c), awkward_polynomial(ring, random), awkward_polynomial(ring, random)
    assert (Q(f) * Q(g)).lift() == (f * g) % ring(c) and Q(f) - g == Q(f - g) and Q(f) ** 3 == Q(f**3)
    assert Q(f + g * c) == Q(f) and hash(Q(f + g * c)) == hash(Q(f))
    if not ring.is_commutative():
        assert Q(f).is_unit() == (f.reduced_norm().gcd(c) == 1)
    if Q(f).is_unit():
        assert Q(f) * ~Q(f) == 1 == Q(f) ** -2 * f * f and Q(g) / f * f == g
    else:
        with pytest.raises(ZeroDivisionError, match="has no inverse modulo"):
            ~Q(f)


@pytest.mark.slow
@pytest.mark.parametrize(
    "algebra",
    [
        Quaternions(),
        COQUATERNIONS.base_ring(),
        Quaternions(GF(3)),
        Quaternions(QuadraticField(2)),
        Tessarines(),
    ],
    ids=str,
)
@pytest.mark.parametrize("modulus", ["x^2 + 1", "0", "1"])
def test_sages_suite(algebra, modulus):
    Q = QuaternionPolynomialRing(algebra).quotient(modulus)
    TestSuite(Q).run(raise_on_failure=True, max_runs=30)
    assert loads(dumps(Q)) is Q and (Q.one() == 0) == (modulus == "1") == (Q.cardinality() == 1)


def test_equal_ideals_give_one_ring():
    Q = R.quotient(x**2 + 1)
    assert (
        Q
        is R.quotient(R.ideal(2 * x**2 + 2))
        is R.quo((j * (x**2 + 1)) * R)
        is R.quotient([x**3 + x, x**4 - 1])
    )
    assert Q.cover_ring() is R and Q.defining_ideal() == R.ideal(Q.modulus()) and Q.cardinality() is infinity
    assert R.quotient(R.ideal(x - i)).cardinality() == 1 and R.quotient(x**2 + 1, "y") is not Q
    assert "x^{2} + 1" in latex(Q) and Q.change_field(AA).modulus() == x**2 + 1


def test_conversions():
    Q = R.quotient(x**2 + 1)
    f = Q(i * x + 2)
    assert Q(str(f)) == Q("ix + 2") == Q([2, i]) == f == R.quotient(x**4 - 1, "y")(x * i + 2).lift()
    assert Q(R.quotient(x**4 - 1)(x**3)) == -Q.gen() and QQ(Q(x**2)) == -1 and R.base_ring()(Q(j)) == j
    assert Q(0.5, rationalize=True) * 2 == 1
    with pytest.raises(TypeError, match="has no value in"):
        Q(R.quotient(x**2).gen())
    assert R(f) == i * x + 2 and R.quotient(x**2, "t")("sqrt(4)*x").lift() == 2 * x and f != sqrt(2)
    with pytest.raises(TypeError, match="no matrices over a quotient ring"):
        matrix(Q, [[1, i], [j, 1]])


def test_a_finite_quotient_lists_its_elements():
    Q = QuaternionPolynomialRing(Quaternions(GF(3))).quotient("x + 1")
    assert len(set(Q)) == 81 and sum(f.is_unit() for f in Q) == 48


def test_powers():
    Q = QuaternionPolynomialRing(Quaternions(GF(7))).quotient("x^2 + 1")
    assert Q.gen() ** (4 * 10**30 + 1) == Q.gen() and R.quotient(x**2 + 1).gen() ** 10**30 == 1
    with pytest.raises(OverflowError):
        R.quotient(x**2 - 2).gen() ** 10**30


def test_what_is_no_two_sided_ideal_of_the_ring():
    for ideal in (x - i, (x - i) * R):
        with pytest.raises(ValueError, match="is not two-sided"):
            R.quotient(ideal)
    with pytest.raises(TypeError, match="the ideal belongs to"):
        R.quotient(COQUATERNIONS.ideal("x"))


def test_a_commutative_modulus_of_zero_divisors():
    ring = QuaternionPolynomialRing(Cotessarines(GF(5)))
    x, i, _, _ = variables(ring)
    Q = ring.quotient((1 + i) * x**2 + (1 - i) * (x - 1))
    assert (
        Q.cardinality() == 5**6 and Q((1 - i) * x) == Q(1 - i) and Q((1 + i) * x) != 0 == Q((1 + i) * x) ** 2
    )
