"""Certified balls around roots, and the starts that doubles give them."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import CBF, QQ, ZZ, ComplexBallField, ComplexField, chebyshev_T, pari, prod

from sage_qpoly._numbers.algebraic import isolation
from sage_qpoly._numbers.algebraic.roots import all_roots
from tests.support.models import damped_chain
from tests.support.samples import HAMILTON, QX, random_polynomial, seeds

s, ten = QX.gen(), QQ(10)
t = ZZ["x"].gen()


def assert_isolated(polynomial):
    """The real roots are Sturm's count, and all of them multiply out to the polynomial."""
    roots = all_roots(polynomial)
    assert sum(root.is_real for root in roots) == pari(polynomial).polsturm()
    field = ComplexBallField(200)
    factors = [field["s"]([-field(root.ball(256)), 1]) for root in roots]
    product, sizes = prod(factors), prod(field["s"]([abs(f[0]), 1]) for f in factors)
    assert product.degree() == polynomial.degree()
    for ball, size, c in zip(product, sizes, polynomial.monic()):
        assert ball.overlaps(field(c)) and ball.rad() <= size.real().upper() >> 150


@pytest.mark.slow
@pytest.mark.parametrize(
    "polynomial",
    [
        ten**1000 * (s - 1) ** 2 - 2,
        ten**1000 * (s - 1) ** 2 + 2,
        ten**1000 * (s - 1) ** 7 - 2,
        ten**1000 * (s**2 + 1) ** 5 - s,
        ten**1000 * (ten**10 * (s - 1) ** 2 - 2) ** 3 - 3,
        (ten**30 * s - 1) ** 2 + s**24,
        s**40 - 2 * (ten**20 * s - 1) ** 2,
        s**3 + ten**310 * s**2 + 1,
        s**60 + ten**1000 * s**7 + ten**-1000,
        prod(s - n for n in range(40)) + 1,
        s**13 + 3 * (ten**30 * s - 1) ** 4,
        (s - ten**1000) ** 2 + 2,
        (s**8 + ten**60 * s**2 + 1)(s - QQ(1) / 3),
        (ten**200 * (s**2 + 1) ** 3 + 2)(7 * s + 5),
        prod(s**2 + n for n in range(1, 30)) + ten**-200 * s,
        (s**14 - s - 1)(ten**400 * s),
        s**2 - (4 + ten**-800) * s + ten**-1600,
        (s**2 + s * ten**-3 + ten**-900)(s * (s - 6)),
    ],
    ids=range(18),
)
def test_hard_roots_are_isolated(polynomial):
    assert_isolated(polynomial)


@given(st.integers(0, 10**6))
def test_sparse_and_badly_scaled_roots_are_isolated(seed):
    random = Random(seed)
    reach = random.choice([3, 70, 1000])
    terms = [random.randint(-9, 9) * ten ** random.randint(-reach, reach) * s**n for n in range(12)]
    assert_isolated((s**12 + 1 + sum(random.sample(terms, 3))).radical())


@pytest.mark.parametrize("axis", [0, QQ(-1) / 3, ten**50])
def test_exactly_the_roots_on_an_axis_of_symmetry_have_a_rational_real_part(axis):
    """The squares of the distances are near -3, -1 +- 10^-40 I and 2, so four roots just miss the axis."""
    even = (s**2 + 3) * ((s**2 + 1) ** 2 + ten**-80) * (s**2 - 2) - ten**-100
    roots = all_roots(even(s - axis))
    assert [root.degree for root in roots] == [8] * 8
    on_axis = [root for root in roots if root.rational_real_part is not None]
    assert [root.rational_real_part for root in on_axis] == [axis] * 2
    assert all(abs(root.ball(400).imag() ** 2 - 3) < ten**-50 for root in on_axis)
    assert on_axis == [root for root in roots if root.ball(1000).real().contains_exact(axis)]


def test_a_lightly_damped_structure():
    values = damped_chain(40).linearization().eigenvalues()
    first, last = (ComplexField(60)(z) for z in (values[0], values[-1]))
    assert len(values) == 80 and all(z.real() < 0 for z in values)
    assert abs(first - ComplexField(60)("-0.366765339", "-1.136916243")) < 1e-9
    assert abs(values[-1].real() * ten**96 + QQ(84688765) / ten**7) < 1e-7
    assert abs(last.imag() - 6.461129482) < 1e-9


def test_pari_takes_over_if_the_iteration_stalls(monkeypatch):
    monkeypatch.setattr(isolation, "_SWEEPS", 0)
    assert_isolated(s**3 + ten**200 * s**2 + 7)


@pytest.mark.slow
@pytest.mark.parametrize(
    "p, suits_doubles",
    [
        (t**11 - t - 1, True),
        (t**12 - t - 1, True),
        (t**20 + 2**400 * t + 3, True),
        (ZZ["x"](random_polynomial(HAMILTON, Random(0), 40).companion_polynomial()), True),
        (t**30 - 2 * (100 * t - 1) ** 2, False),
        (prod(t - n for n in range(1, 31)) + 1, False),
        (chebyshev_T(70, t) * 2 - 1, False),
    ],
)
def test_roots_are_isolated_whether_or_not_doubles_find_them(p, suits_doubles):
    balls = [ball for ball, _ in isolation.isolate(p)]
    roots = [z for z in map(ComplexField(2000), pari(p).polroots(precision=2000)) if z.imag() >= 0]
    field = balls[0].parent()
    assert sorted(sum(ball.overlaps(field(z)) for z in roots) for ball in balls) == [1] * len(roots)
    if suits_doubles:
        points = isolation._polished(isolation._Rounded(p, 256), *isolation._from_doubles(p)[:2])
        assert all(
            any((z - root).above_abs() < z.above_abs() / 10**30 for z in points) for root in map(field, roots)
        )


@given(seeds)
def test_the_sweep_finds_every_overlap(random):
    balls = [
        CBF(random.randint(0, 9), random.randint(0, 9)).add_error(random.random() ** 4 * 3) for _ in range(6)
    ]
    assert isolation._are_disjoint(balls) == all(
        not z.overlaps(w) for n, z in enumerate(balls) for w in balls[:n]
    )


@pytest.mark.parametrize("p", [prod(t - n for n in range(1, 41)) + 1, chebyshev_T(70, t) * 2 - 1])
def test_values_find_the_roots_that_the_coefficients_in_doubles_miss(p):
    unit, points, error = isolation._from_doubles(p)
    found, _ = isolation._by_values(p, unit, points, 10**4)
    expected = sorted(float(z.real()) for z in pari(p).polroots(precision=300))
    assert error > 1e-3 and sorted(z.real * 2.0**unit for z in found) == pytest.approx(expected, rel=1e-12)
