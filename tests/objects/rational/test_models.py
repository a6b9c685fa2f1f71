"""Delays, and fractions in the place of parameters."""

import control
import pytest
from hypothesis import given
from sage.all import QQ, SR, PowerSeriesRing

from sage_qpoly import QuaternionPolynomialRing, Quaternions, RationalMatrix, pade_delay
from tests.support.samples import seeds

s = QQ["s"].gen()
LOOP = RationalMatrix("[K/(s + 1 + K), a]")


@pytest.mark.parametrize("order", [0, 1, 2, 7])
def test_pade_delay_agrees_with_the_series(order):
    f, x = pade_delay(0.3, order), PowerSeriesRing(QQ, "s", default_prec=2 * order + 2).gen()
    assert (f.numerator()(x) / f.denominator()(x) - (-3 * x / 10).exp()).valuation() == 2 * order + 1
    assert f * f(-s) == 1 and f.denominator().degree() == order
    assert RationalMatrix([[pade_delay("T", order)]], var="s").subs(T=0.3) == RationalMatrix([[f]], var="s")


def test_the_refusal_of_a_delay_names_its_cure():
    for entry in ("exp(-2*s)/(s + 1)", SR("exp(-2*s)")):
        with pytest.raises((TypeError, ValueError), match="pade_delay"):
            RationalMatrix([[entry]])
    assert pade_delay(0, 3) == 1 and str(pade_delay(2, 1, var="p")) == "(-p + 1)/(p + 1)"


@pytest.mark.parametrize(
    "controller",
    [
        "2 + 0.5/s",
        2 + 1 / (2 * s),
        SR("2 + 1/(2*s)"),
        SR("2 + 1/(2*s)")._sympy_(),
        control.tf([2, 0.5], [1, 0]),
        RationalMatrix("[2 + 0.5/s]"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_controller_closes_the_loop(controller):
    assert LOOP.subs(K=controller) == RationalMatrix("[(2s + 0.5)/(s^2 + 3s + 0.5), a]")
    assert LOOP.subs(K=controller, a=1).base_ring() is QQ["s"].fraction_field()


@given(random=seeds)
def test_a_fraction_is_substituted_as_at_each_point(random):
    R = QuaternionPolynomialRing(Quaternions(QQ["K", "c"]), "s")
    a, b, c = (random.randint(1, 5) for _ in range(3))
    G = RationalMatrix(R, f"[(K^2*i + c)/(s - {a}*K*j), 1/(K + {b})]")
    point = QQ(1009) / 7
    assert G.subs(K=(s + c) / s, c=2)(point) == G.subs(K=(point + c) / point, c=2)(point)


def test_a_controller_may_bring_parameters_and_roots():
    G = RationalMatrix("[K/s]")
    assert G.subs(K="K(1 + 1/(T*s))") == RationalMatrix("[K(T*s + 1)/(T*s^2)]")
    assert str(G.subs(K="Ts")) == "[Ts/s]"
    assert G.subs(K="sqrt(2)/s", s=2)[0, 0] ** 2 == QQ(1) / 8


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_name_that_could_be_a_product_with_the_variable():
    lag = RationalMatrix("[K/(T*s + 1)]")
    assert lag.subs(K="(Ts + 1)/s") == RationalMatrix("[1/s]")
    assert str(lag.subs(K=1, T="Ts")) == "[1/Ts/(s + 1/Ts)]"
    with pytest.warns(UserWarning, match=r"Ts is read as a new parameter; for the product, write T\*s"):
        assert lag.subs(K="Ts + 1").subs(Ts=1) == lag.subs(K=2)


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: LOOP.subs(K="-s - 1"), ZeroDivisionError, "a denominator is zero"),
        (lambda: LOOP.subs(K=RationalMatrix("[1/s, 1]")), TypeError, "K: "),
        (lambda: LOOP.subs(K=control.tf([1], [1, 2], 0.1)), ValueError, "time base"),
        (lambda: pade_delay(1, -1), ValueError, "the order"),
        (lambda: pade_delay("s", 1), TypeError, "a number or a parameter"),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
