"""Ideals, against the span over QQ[x] of the products with the units."""

from itertools import product

import pytest
from hypothesis import given, settings
from sage.all import AA, GF, QQ, RDF, TestSuite, latex, matrix

from sage_qpoly import QuaternionPolynomialRing, Quaternions, Tessarines
from tests.support.samples import (
    ALL_RINGS,
    COQUATERNIONS,
    HAMILTON,
    QX,
    awkward_polynomial,
    random_polynomial,
    seeds,
    variables,
)
from tests.support.singular import common_rows, includes, same_rows

R, (x, i, j, k) = HAMILTON, variables(HAMILTON)
SIDES = ["left", "right", "twosided"]
brief = settings.get_profile("brief")


def rows(polynomials):
    return matrix(QX, len(polynomials), 4, [f.components() for f in polynomials])


def span(ring, generators, side):
    units = [1, *ring.base_ring().gens()]
    pairs = product(units if side != "right" else [1], units if side != "left" else [1])
    return rows([u * f * v for u, v in pairs for f in generators])


def generators_with_common_factors(ring, random):
    before, after = (random_polynomial(ring, random, random.randint(0, 1), 1) for _ in range(2))
    central = random.choice([1, ring.gen(), ring.gen() ** 2 + 1])
    return [
        central * before * random_polynomial(ring, random, 1, 1) * after for _ in range(random.randint(0, 2))
    ]


@pytest.mark.parametrize(
    "ring", [ring for ring in ALL_RINGS if abs(ring.base_ring().invariants()[0]) < 9], ids=str
)
@brief
@given(seeds)
def test_ideals_agree_with_singular(ring, random):
    side = random.choice(SIDES)
    first, second = (generators_with_common_factors(ring, random) for _ in range(2))
    I, J = ring.ideal(first, side=side), ring.ideal(second, side=side)
    a, b = span(ring, first, side), span(ring, second, side)
    assert same_rows(span(ring, [I.gen()], "right" if side == "right" else "left"), a)
    assert (I <= J, I == J, I.gen() == J.gen()) == (includes(b, a), same_rows(a, b), same_rows(a, b))
    assert all(f in J for f in first) == (I <= J) and I + J == ring.ideal(first + second, side=side)
    assert same_rows(span(ring, [I.intersection(J).gen()], side), common_rows(a, b))
    products = [
        ring.from_components(*f) * ring.from_components(*g) for f in a.rows()[:8] for g in b.rows()[:8]
    ]
    if side != "twosided":
        assert I * J == ring.ideal(products, side=(I * J).side()) and includes(
            span(ring, [(I * J).gen()], side), rows(products)
        )


@pytest.mark.parametrize("ring", ALL_RINGS, ids=str)
@given(seeds)
def test_the_generator_and_the_representatives_are_canonical(ring, random):
    f, g, h = (awkward_polynomial(ring, random, 2) for _ in range(3))
    for side, multiple in (("left", h * f), ("right", f * h), ("twosided", h * f * g)):
        I = ring.ideal(f, side=side)
        assert (
            ring.ideal(multiple, f + multiple, side=side).gen() == I.gen() == ring.ideal(I, side=side).gen()
        )
        assert (
            I.reduce(g + multiple) == I.reduce(g)
            and g - I.reduce(g) in I
            and I.reduce(g).degree() <= g.degree()
        )


def test_sides():
    left, right, both = R * (x - i), (x - i) * R, R.ideal(x**2 + 1)
    assert (
        left != right and both < left and both < right and not left <= right and R.ideal(x - i) == R.ideal(1)
    )
    assert R * x == x * R == R.ideal(x) and len({R * x, x * R, R.ideal(x), left, right}) == 3
    assert ((left + both).side(), right.intersection(both).side(), (R * x + x * R).side()) == tuple(SIDES)
    assert (
        left * ((x + i) * R) == both and left * both == both and (right * both).gen() == (x - i) * (x**2 + 1)
    )
    assert sum([left, R * (x - j)]).gen() == 1 and R.ideal().gen() == 0 and latex(left) != latex(right)
    with pytest.raises(TypeError, match="a left and a right ideal"):
        left + right
    with pytest.raises(TypeError, match="a right ideal times a left ideal"):
        right * left


def test_an_ideal_of_zero_divisors():
    x, _, j, _ = variables(COQUATERNIONS)
    I = COQUATERNIONS.ideal((1 + j) * x, side="left")
    assert I.gen().reduced_norm() == 0 and x not in I and (I + COQUATERNIONS * ((1 - j) * x)).gen() == x


def test_bad_input():
    I = R.ideal(x)
    assert QQ["y"].gen() not in I and "y" not in I and None not in I and COQUATERNIONS("jx") not in I
    assert QX.gen() in I and R.ideal(0.5 * x.change_field(RDF), rationalize=True) == I
    with pytest.raises(ValueError, match="side must be one of"):
        R.ideal(x, side="both")
    with pytest.raises(TypeError, match="generator 1.*in y"):
        R.ideal(x, QQ["y"].gen())
    with pytest.raises(TypeError, match="needs exact coordinates"):
        R.change_field(RDF).ideal(x)
    with pytest.raises(TypeError, match="another ideal of"):
        I + R.change_field(AA).ideal(x)


@pytest.mark.parametrize(
    "algebra",
    [Quaternions(GF(9)), Quaternions(AA), Quaternions(QQ["c"].fraction_field()), Tessarines(GF(5))],
    ids=str,
)
def test_other_fields(algebra):
    ring = QuaternionPolynomialRing(algebra)
    x, i, j, _ = variables(ring)
    I = ring.ideal((x - 1) * (x - j), x * (x + 1) * (x - j), side="left")
    assert I == ring * (x - j) and i * (x - j) in I and x not in I
    TestSuite(I).run()


def test_sages_idioms():
    left = R * (x - i)
    assert not R.ideal(0) and left and R.ideal(x, 1 + x) == 1 and left != 1 and left == 2 * x - 2 * i
    assert left * R == 1 == R.ideal(left, side="right") == left**0 and R.ideal(x) ** 3 == R.ideal(x**3)
    assert R.ideal(f for f in [x, x**2]) == x and R.ideal(R.ideal(x), side="left").side() == "left"
