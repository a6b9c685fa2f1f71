"""A closed form holds on the whole range, or the integral stays."""

from random import Random

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import QQ, SR, arctan, exp, log, sqrt

from sage_qpoly import PolynomialMatrix
from sage_qpoly._daes.symbolic import antiderivative
from tests.support.daes import assert_value, scalar_solution, t


@pytest.mark.parametrize(
    "rate, f, t0, time, expected",
    [
        (0, sqrt((t - 20) ** 2 * (t - 40) ** 2), 0, 30, 22000 / 3),
        (0, exp(-sqrt((t + 20) ** 2)), -30, 0, 1.9999546),
        (0, t**t, 1, 2, 2.0504462),
        (1, sqrt(t**2 - 2 * t + 1), 0, 3, 1.1710964),
        (1, abs(t - 1), 0, 3, 1.1710964),
    ],
    ids=str,
)
def test_forcing_that_misleads_maxima(rate, f, t0, time, expected):
    assert_value(scalar_solution(rate, f, t0=t0), time, expected, 1e-7)


@pytest.mark.parametrize(
    "f, values, integrand",
    [
        ("t^(1/3)", {}, mpmath.cbrt),
        ("t^(-1/3)", {}, lambda s: 1 / mpmath.cbrt(s)),
        ("(c*(t + 9))^(2/3)", {"c": -8}, lambda s: mpmath.cbrt(-8 * (s + 9)) ** 2),
        ("t*(pi*c^3)^(1/3)", {"c": "pi - 4"}, lambda s: s * mpmath.cbrt(mpmath.pi * (mpmath.pi - 4) ** 3)),
        ("1/sqrt(g(t))", {"g": "t^(-3)"}, lambda s: 1 / mpmath.sqrt(s**-3)),
    ],
    ids=range(5),
)
def test_powers_of_negative_numbers_stay_on_their_branch(f, values, integrand):
    result = scalar_solution(0, SR(f), t0=-8).subs(values)
    assert result(-1)[0] == pytest.approx(complex(mpmath.quad(integrand, [-8, -1])))


def test_a_positive_irrational_power_has_no_pole():
    result = scalar_solution(0, t ** sqrt(2), t0=1)
    assert "integral_of" not in str(result) and result(0)[0] == pytest.approx(1 - 2**0.5)


def test_a_kink_in_an_equation_of_second_order():
    result = PolynomialMatrix("[x^2]").solve_ode([sqrt((t + 10) ** 6)], t, w0=[0, 0], t0=-20)
    assert result(0)[0] == 50000


@pytest.mark.parametrize(
    "f",
    ["log(t^2 + 1)", "t*sqrt(t^2 + 1)", "t*sqrt(2*t + 2)", "t^(1/3)*log(t)", "exp(sqrt(t))", "log(t)^2/t"],
)
def test_closed_forms_are_kept(f):
    result = scalar_solution(0, SR(f), t0=1)
    assert "integral" not in str(result)
    assert_value(result, 2, mpmath.quad(lambda x: float(SR(f).subs({t: float(x)})), [1, 2]), 1e-9)


@pytest.mark.parametrize(
    "f, proposal",
    [
        ("sqrt((t - 99)^2)", lambda s: 99 * s - s**2 / 2),
        ("1/(t^2 + 1)", lambda s: arctan((s + QQ(1) / 99) / (1 - s / 99))),
        ("1/(t^2 + 1)", lambda s: arctan(s) + sqrt((s - 99) ** 2) / (s - 99)),
        ("1/(t^2 + 1)", lambda s: arctan(s) + s / 10**400),
    ],
)
def test_a_false_proposal_is_refused(f, proposal, monkeypatch):
    monkeypatch.setattr(antiderivative, "proposed_antiderivative", lambda _, s: proposal(s))
    assert "integral_of" in str(scalar_solution(0, SR(f)))


# Each in a distance from its kink, and with functions of either Sage or mpmath.
SHAPES = [
    lambda u, m: m.sqrt(u**2),
    lambda u, m: m.sqrt(u**6),
    lambda u, m: m.sqrt(u**2 * (u - 3) ** 2),
    lambda u, m: m.sqrt(u),
    lambda u, m: u * m.sqrt(-u),
    lambda u, m: m.exp(-m.sqrt(u**2)),
    lambda u, m: m.log(u**2),
    lambda u, m: m.log(u**2 + 1),
    lambda u, m: m.log(abs(u)) * u,
    lambda u, m: abs(u) ** 3,
    lambda u, m: (u**2) ** (m.one / 3),
    lambda u, m: (u**4) ** (m.one * 3 / 4),
    lambda u, m: (u**3) ** (m.one / 3),
    lambda u, m: 2 ** abs(u),
]


class Symbolic:
    one, sqrt, exp, log = QQ.one(), *map(staticmethod, (sqrt, exp, log))


@given(st.integers(0, 10**6))
def test_distant_kinks_against_mpmath(seed):
    random = Random(seed)
    shape, kink = random.choice(SHAPES), random.choice([-1, 1]) * random.randint(15, 500)
    rate, power, direction = random.choice([0, 0, 1, -1]), random.randint(0, 1), random.choice([-1, 1])
    t0, time = kink - direction * random.randint(1, 6), kink + direction * random.randint(1, 6)
    f = t**power * shape(t - kink, Symbolic)
    result = scalar_solution(rate, f.expand() if random.random() < 0.5 else f, t0=t0)
    if "log" in str(result) and "integral" not in str(result) and " for t " in str(result):
        # The closed form has no value at the kink, and ends there.
        with pytest.raises(ArithmeticError):
            result(time)
        time = kink - QQ(direction) / 2
    ends = float(t0 - kink), float(time - kink)
    cuts = sorted({*ends, *(u for u in (0, 3) if min(ends) < u < max(ends))})
    with mpmath.workdps(25):
        expected = mpmath.quad(
            lambda u: mpmath.exp(rate * (u - ends[1])) * (u + kink) ** power * shape(u, mpmath.mp),
            cuts[::direction],
        )
    assert complex(result(time)[0]) == pytest.approx(complex(expected), rel=1e-12, abs=1e-12)
