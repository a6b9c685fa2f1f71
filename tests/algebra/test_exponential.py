"""Exponentials, logarithms and real powers, against Arb's exponential of the real matrix."""

from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from sage.all import AA, GF, QQ, RBF, RDF, RIF, ComplexBallField, I, QQbar, RealField, pi, vector

from sage_qpoly import (
    DualQuaternions,
    Quaternions,
    SplitQuaternions,
    Tessarines,
    quaternion_exp,
    quaternion_log,
    quaternion_power,
    real_matrix,
)
from tests.support.motions import DH, image, random_pose
from tests.support.samples import ALGEBRAS, random_scalar, seeds

H, S, WIDE = Quaternions(), SplitQuaternions(), RealField(300)
i, j, k, e = DH.gens()


def exponential(M):
    """The first column, which holds the coordinates."""
    return [WIDE(c.real().mid()) for c in M.change_ring(ComplexBallField(600)).exp().column(0)]


def agree(found, expected, bits):
    found, expected = vector(WIDE, list(found)), vector(WIDE, list(expected))
    return (found - expected).norm() <= expected.norm() / 2**bits


@pytest.mark.parametrize("algebra", ALGEBRAS[:-1], ids=str)
@given(random=seeds)
def test_quaternions(algebra, random):
    q = random_scalar(algebra, random, 2) / random.choice([1, 7, 10**30])
    expected = exponential(real_matrix(q))
    assert list(quaternion_exp(q)) == pytest.approx(list(map(float, expected)), rel=3e-16, abs=0)
    value = quaternion_exp(q, WIDE)
    assert agree(quaternion_exp(quaternion_log(value)), value, 200)
    assert agree(quaternion_power(value, QQ(1) / 3) ** 3, value, 200)


@given(random=seeds)
def test_poses(random):
    h = random_pose(random)
    assert agree(h.exp(WIDE), exponential(image(h)), 290)
    logarithm = h.log(WIDE)
    assert agree(logarithm.exp(), -h if h[0] < 0 else h, 280)
    r = QQ(random.randint(-20, 20)) / 21
    direction, point, angle, distance = h.screw()
    along = DualQuaternions(RDF).from_screw(direction, point, r * angle, r * distance)
    assert (h**r).is_pose() and ((h**r).matrix() - along.matrix()).norm() < 1e-11


@pytest.mark.parametrize("tiny", [QQ(10) ** -n for n in (8, 17, 100)], ids=str)
def test_near_the_identity_and_near_a_half_turn(tiny):
    for h, angle in ((1 + tiny * k, WIDE(tiny).arctan()), (tiny + k, WIDE(1 / tiny).arctan())):
        pose = (1 - e * j) * h * (1 - 3 * e * k) * (1 + e * j)
        expected = [float(WIDE(tiny**2).log1p() / 2), 0, 0, float(angle), 0, -2 * float(angle), 0, -3]
        assert list(pose.log()) == pytest.approx(expected, rel=3e-16, abs=0)
    assert quaternion_log(H([-1, 0, tiny, 0]))[2] == float(WIDE.pi() - WIDE(tiny).arctan())


def test_special_values():
    assert (1 - e * i) ** 0.25 == 1 - e * i / 4 and DH(-1).log() == 0 and DH(0).exp() == 1
    assert (
        quaternion_power(-4, 0.5) == 2 * H.gen(0)
        and quaternion_power(0, pi) == 0
        and quaternion_power(0, 0) == 1
    )
    assert list(quaternion_exp(S([0, 1, 1, 0]))) == [1, 1, 1, 0] and quaternion_log(S([1, 1, 1, 0]))[1] == 1
    assert ((1 + k) ** 2.0).base_ring() is QQ and (k ** AA(2).sqrt())[0] == pytest.approx(
        float((pi / 2**0.5).cos())
    )
    assert quaternion_exp(H([0, 10**40, 0, 0]))[0] == float(WIDE(10**40).cos())


def test_every_kind_of_exponent():
    assert (1 + e) ** sympy.Integer(2) == 1 + 2 * e and ((1 + k) ** sympy.Integer(2)).base_ring() is QQ
    assert k ** Fraction(1, 2) == k ** sympy.Rational(1, 2) == k**0.5
    assert quaternion_power(S.gen(1), 2) == 1 and quaternion_power(-2, -1) == -0.5
    assert (k - 1) ** Fraction(3) == 2 + 2 * k
    assert quaternion_power(S.gen(1), Fraction(2)) == quaternion_power(S.gen(1), sympy.Integer(2)) == 1


def test_a_negative_number_whose_pure_part_is_a_hidden_zero():
    zero = AA(2).sqrt() * AA(3).sqrt() - AA(6).sqrt()
    assert quaternion_log(Quaternions(AA)([-1, 0, zero, 0])) == quaternion_log(-1)


def test_between_distant_poses_in_floats():
    floats = DualQuaternions(RDF)
    a, turn = floats.from_screw([1, 2, 3], [2e5, 0, 0], 1, 2), floats.from_screw([0, 0, 1], angle=0.5)
    assert agree(a * (~a * (a * turn)) ** 0.5, a * turn**0.5, 45)
    assert (10**200 * turn).log()[3] == pytest.approx(0.25)


def test_balls_hold_the_value():
    h = (1 - e * i) * (1 + k) / 3
    for found, exact in zip(h.change_field(RBF).log(), h.log(WIDE)):
        assert found.rad() < 1e-14 and found.contains_exact(exact.exact_rational())


@given(random=seeds)
def test_balls_about_the_identity_hold_every_value(random):
    h = (1 - e * (i + 2 * k)) * DH((1, *(QQ(random.randint(-9, 9)) / 1000 for _ in range(3))))
    balls = DualQuaternions(RBF)([RBF(c).add_error(0.01) for c in h])
    for method in ("exp", "log"):
        for found, exact in zip(getattr(balls, method)(), getattr(h, method)(WIDE)):
            assert found.rad() < 0.5 and found.contains_exact(exact.exact_rational())


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: quaternion_log(0), ValueError, "real eigenvalue"),
        (lambda: quaternion_log(S([1, 0, 2, 0])), ValueError, "real eigenvalue"),
        (lambda: quaternion_power(S([-3, 1, 1, 0]), 0.5), ValueError, "real eigenvalue"),
        (lambda: quaternion_exp(1000), OverflowError, "beyond the range"),
        (lambda: quaternion_exp(1, AA), TypeError, "the ring must be"),
        (lambda: quaternion_exp(Tessarines()(1)), TypeError, "needs a quaternion algebra"),
        (lambda: quaternion_exp(Quaternions(QQbar)(1)), TypeError, "real coordinates"),
        (lambda: quaternion_exp(Quaternions(GF(5))(1)), TypeError, "no embedding"),
        (lambda: quaternion_log(Quaternions(RIF)([-1, RIF(-0.1, 0.2), 0, 0])), ValueError, "too wide"),
        (lambda: quaternion_exp(Quaternions(RIF)(RIF(0, 1)), RDF), TypeError, "no one value"),
        (lambda: quaternion_log(k), TypeError, r"h\.log\(\)"),
        (lambda: (1 + k + e).change_field(RDF).log(), ValueError, "no pose"),
        (lambda: (k - 1 + e).change_field(RDF) ** 0.5, ValueError, "no pose"),
        (lambda: (DualQuaternions(RBF)(RBF(0, 0.01)) + k).log(), ValueError, "both sides of a half turn"),
        (lambda: k**I, TypeError, "exponent"),
        (lambda: k ** "1/2", TypeError, "exponent"),
        (lambda: k ** (RBF(1) / 3), TypeError, "exponent"),
        (lambda: (1 + e) ** 0.5, ValueError, "no pose"),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
