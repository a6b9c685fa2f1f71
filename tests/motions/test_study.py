"""The Study condition, and the other zeros of motions with large algebraic coordinates."""

import pytest
from sage.all import AA, QQ, RealBallField, RealField, dumps, loads, prod

from sage_qpoly import DualQuaternions, QuaternionPolynomialRing, bennett_flip
from tests.support.factors import expanded
from tests.support.motions import MOTIONS

DH = DualQuaternions(AA)
t, (i, j, k, e) = QuaternionPolynomialRing(DH, "t").gen(), DH.gens()
a = sum(AA(p).sqrt() for p in (2, 3, 5, 7, 11, 13))


@pytest.mark.parametrize("bits", [1100, 6000])
def test_a_tiny_difference_needs_a_cofactor(bits):
    assert (t**2 + 1 + e * (a * i - (a + QQ(2) ** -bits) * j * t)).real_cofactor() == t**2 + 1
    assert (t**2 + 1 + e * (a * i - a * j * t)).real_cofactor() == 1


@pytest.mark.parametrize("digits", [200, 2000])
def test_huge_coordinates_do_not_hide_a_defect(digits):
    b = 10**digits * a
    assert not DH([1, b, 0, 0, 1 - b**2, b, 0, 0]).is_pose() and DH([1, b, 0, 0, -(b**2), b, 0, 0]).is_pose()


def test_a_flip_of_nearly_equal_norms():
    f, g = t - a * i, t - (a + QQ(2) ** -1100) * j - e * k
    p, q, f, g = (h.change_field(RealBallField(4000)) for h in (*bennett_flip(f, g), f, g))
    for difference in (p * q - f * g, p * p.conjugate() - g * g.conjugate()):
        assert all(c.contains_zero() and c.rad() < QQ(2) ** -3000 for h in difference.list() for c in h)


@pytest.mark.slow
def test_irrational_factors_are_motions_by_construction():
    assert str(MOTIONS("t^5 + it + j + 1 + ek").factor(AA).joints()).count("revolute") == 5
    factors = expanded(MOTIONS("t^5 + it + j + 1 + e(kt^2 + jt - i)").factor(AA))
    f, g = factors[1:3]
    assert all(h.is_motion_polynomial() for h in (*factors, prod(factors[1:4]), *bennett_flip(f, g)))
    assert prod(bennett_flip(f, g)) == f * g and (f(2) * g(3)).is_pose()
    assert not (f + e * i * QQ(2) ** -3000).is_motion_polynomial()


@pytest.mark.slow
def test_a_tiny_coordinate_of_a_rounded_factor_keeps_its_bits():
    field, tiny = RealField(60), QQ(2) ** -3000
    base, small = (MOTIONS("t^4 + it + j + 1") + MOTIONS("ek") * c for c in (1, tiny))
    for f, g in zip(expanded(base.factor(field)), expanded(small.factor(field))):
        assert [c * tiny for c in list(f[0])[4:]] == list(g[0])[4:] != [0] * 4


@pytest.mark.slow
def test_saved_factors_are_still_motions_by_construction():
    F = MOTIONS("t^4 + it^3 + jt + 2 + e(kt^2 + jt - i)").study_projection().factor(AA)
    assert str(loads(dumps(F)).joints()) == str(loads(dumps(F.joints()))) == str(F.joints())
    assert str(F.joints()).count("revolute") == 4
