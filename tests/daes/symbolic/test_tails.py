"""Improper integrals are enclosed, or say that they are not."""

import mpmath
import pytest
from sage.all import SR, RealBallField, RealIntervalField, log, sin

from sage_qpoly import UnprovedWarning
from tests.support.daes import scalar_solution, t

BALLS = RealBallField(80)
ONE = BALLS(1)


@pytest.mark.parametrize(
    "f, expected",
    [
        ("sin(t)/t", ONE.Si()),
        ("(1 - cos(t))/t^2", ONE.Si() + ONE.cos() - 1),
        ("cos(t)*log(t)", -ONE.Si()),
        ("cos(t)/sqrt(sin(t))", 2 * ONE.sin().sqrt()),
        ("cos(t)*sin(t)^(-99/100)", 100 * ONE.sin() ** (ONE / 100)),
        ("t^t*(log(t) + 1) + sin(t)/t", ONE.Si()),
    ],
    ids=lambda value: str(value)[:24],
)
def test_the_ball_holds_the_integral(f, expected):
    # The parameter keeps Maxima away, and the integral starts at 1 since f is undefined at 0.
    result = scalar_solution(0, SR(f) * SR.var("c"), t0=1).subs(c=-1)
    ball = BALLS(RealIntervalField(80)(result.solution[0].subs({t: 0})))
    assert ball.overlaps(expected) and ball.accuracy() > 70


@pytest.mark.slow
def test_a_tail_without_a_bound_comes_with_a_warning():
    result = scalar_solution(0, sin(t) / log(t / 2), t0=1)
    expected = mpmath.quad(lambda x: mpmath.sin(x) / mpmath.log(x / 2), [1, 0])
    with pytest.warns(UnprovedWarning, match="near a singular point"):
        assert result(0)[0] == pytest.approx(float(expected))
