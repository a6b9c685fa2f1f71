"""Integrals, closed forms and jumps in a solution, against known values."""

import math
import pickle
import signal

import pytest
from cysignals.alarm import AlarmInterrupt, alarm
from cysignals.pysignals import changesignal
from sage.all import (
    CIF,
    QQ,
    RIF,
    RR,
    SR,
    I,
    RealSet,
    assuming,
    bessel_J,
    cases,
    cos,
    cosh,
    dirac_delta,
    exp,
    floor,
    function,
    heaviside,
    integrate,
    lambert_w,
    log,
    max_symbolic,
    pi,
    piecewise,
    sgn,
    sin,
    sqrt,
)
from sage.calculus.calculus import symbolic_sum

from sage_qpoly import MatrixPencil, UnprovedWarning
from tests.support.daes import assert_value, scalar_solution
from tests.support.long_jobs import until_the_alarm

t, c = SR.var("t"), SR.var("c")
half = QQ(1) / 2


@pytest.mark.parametrize(
    "rate, f, t0, time, expected",
    [
        (1, t * exp(-(t**2)), 0, 2, 0.172981),
        (0, exp(-(t**4)), -1, half, 1.338696),
        (1, sqrt(t), 0, 1, 0.461920),
        (0, exp(-(t**3)), 0, 1, 0.807511),
    ],
    ids=str,
)
def test_smooth_forcing(rate, f, t0, time, expected):
    assert_value(scalar_solution(rate, f, t0=t0), time, expected, 3e-6)


@pytest.mark.slow
@pytest.mark.parametrize(
    "f, t0, time, expected",
    [
        (heaviside(t - 1) - heaviside(t - 2), 0, 1000, 1),
        (heaviside(t - 500) - heaviside(t - 500.001), 0, 1000, 0.001),
        (exp(-10000 * (t - 377) ** 2), 0, 1000, math.sqrt(math.pi) / 100),
        (heaviside(t), 0, -3, 0),
        (heaviside(sin(t)), 0, 7, 7 - math.pi),
        (sgn(t - 1), 0, 5, 3),
        (abs(t - 1), 3, 0, -2.5),
        (floor(t), 0, 3.5, 4.5),
        (max_symbolic(t, 1), 0, 2, 2.5),
        (t ** (QQ(1) / 3) * sgn(t), 0, 8, 12),
        (piecewise([((0, 1), t), ([1, 2.5], 0.5)], var=t), 0, 4, 1.25),
        (piecewise([((-1, 1), 1), (RealSet.unbounded_above_closed(1), 1 / t)], var=t), 0, 3, 1 + math.log(3)),
        (cases([(t < 1, t), (t <= 2, 3), (True, 0)]), 0, 5, 3.5),
        (t * dirac_delta(2 * t - 3), 0, 2, 0.75),
        (t * dirac_delta(2 * t - 3), 0, 1, 0),
        (t * dirac_delta(3 - 2 * t), 2, 1, -0.75),
        (dirac_delta(t) + abs(t), 0, 2, 3),
        (t**2 * dirac_delta(t - 3).diff(t), 0, 4, -6),
        (I * abs(t) + 1, 0, 2, 2 + 2j),
        (sqrt(t) * abs(t), 0, -1, -0.4j),
        (bessel_J(1, t) * heaviside(t), -1, 2, 1 - 0.22389077914123567),
        (abs(t + I) * t, 0, sqrt(3), 7 / 3),
        (sin(t) / t, -1, 1, 1.892166140734366),
        (abs(t) * log(t), 1, 0, 0.25),
        (log(abs(t - 1)), 0, 2, -2),
        (cos(t) / sqrt(1 - t), 0, 1, 1.499596609713972),
        (exp(t) / sqrt(1 - t**2), 0, 1, 3.104379017855555),
        (abs(t - 1).diff(t), 0, 2.5, 0.5),
        (piecewise([((1, 2), 1 / (t - 3))], var=t), 0, 4, -math.log(2)),
        (
            abs(t + I) * t * (heaviside(t - 3.3) - heaviside(t - 3.301)),
            0,
            4,
            (11.896601**1.5 - 11.89**1.5) / 3,
        ),
        (symbolic_sum(cos(c * t), c, 1, 2, hold=True), 0, 1, math.sin(1) + math.sin(2) / 2),
        (log(exp(I * t)), 0, 4, (8 - 2 * math.pi * (4 - math.pi)) * 1j),
        (abs(log(t)), -2, -1, 3.1713373886516396),
        (sqrt(log(t)), half / 2, half, 0.24878014120508j),
        (integrate(2 * c, c, 0, t, hold=True), 0, 3, 9),
        (1 / t, -1, -2, math.log(2)),
        (1 / (1 + t**2), -1, 1, math.pi / 2),
    ],
    ids=str,
)
def test_integrals_across_whatever_the_forcing_holds(f, t0, time, expected):
    assert_value(scalar_solution(0, f, t0=t0), time, expected)


@pytest.mark.parametrize("f, sign", [(lambert_w(t), 1), (lambert_w(t) * sgn(t - exp(1)), -1)], ids=str)
def test_an_estimated_error_comes_with_a_warning(f, sign):
    with pytest.warns(UnprovedWarning) as caught:
        assert_value(scalar_solution(0, f), exp(1), sign * (math.e - 1))
    assert any("bits, but its error" in str(warning.message) for warning in caught)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:the values of lambert_w")
@pytest.mark.parametrize(
    "f",
    [
        cos(t) / (t - 1),
        dirac_delta(t**2 - 1),
        dirac_delta(t - 1) * heaviside(t - 1),
        lambert_w(t) * (1 + exp(-(10**8) * (t - 1.3) ** 2)),
    ],
    ids=str,
)
def test_an_integral_says_when_it_cannot(f):
    result = scalar_solution(0, f)
    for evaluate in (lambda: result(2), lambda: result.solution[0].subs({t: 2}).n()):
        with pytest.raises(ArithmeticError, match="diverges|impulse"):
            evaluate()


def test_closed_forms_stay_real_and_closed():
    for f in (t * exp(-(t**2)), exp(-(t**2)), 1 / (t - 1), 1 / (t**2 + t + 1), sqrt(t), 2**t * cosh(t)):
        (entry,) = scalar_solution(0, f).solution
        assert "integral" not in str(entry) and entry.subs({t: half}).n().parent() is RR


def test_an_integral_has_any_precision_and_range():
    value = scalar_solution(0, 1 / (2 + cos(t))).solution[0].subs({t: 2 * pi})
    assert abs(value.n(300) - (2 * pi / sqrt(3)).n(300)) < 1e-88 and RIF(value).overlaps(
        RIF(2 * pi / sqrt(3))
    )
    assert_value(scalar_solution(1, heaviside(t - 1)), 5000, 1)
    assert scalar_solution(1, heaviside(t - 1) - heaviside(t - 2))(100)[0] == pytest.approx(
        math.exp(-98) - math.exp(-99), rel=1e-14, abs=0
    )


def test_a_parameter_named_like_the_variable_of_integration():
    s = SR.var("s")
    result = scalar_solution(0, s * t + abs(t))
    assert result.solution[0].subs({s: 2, t: 2}).n() == pytest.approx(6) == result(2, s=2)[0]
    with pytest.raises(TypeError, match="c has no value"):
        scalar_solution(0, abs(t - c)).solution[0].subs({t: 1}).n()
    assert scalar_solution(0, abs(t - c))([2], c=1)[0, 0] == pytest.approx(1)


@pytest.mark.slow
def test_an_interrupt_stops_an_integral():
    result = scalar_solution(0, sin(t**3))
    result(1)  # Sage imports lazily, and an interrupted import stays broken.

    def integrate_too_far():
        with pytest.raises(ArithmeticError, match="beyond the quadrature"):
            result(10**4)

    for delay in (0.1, 0.2, 0.3):
        with pytest.raises(AlarmInterrupt):
            alarm(delay)
            until_the_alarm(integrate_too_far)
    with changesignal(signal.SIGALRM, signal.default_int_handler), pytest.raises(KeyboardInterrupt):
        alarm(0.2)
        until_the_alarm(integrate_too_far)
    assert result(1)[0] == pytest.approx(0.23384524559381661)


def test_a_closed_form_ends_at_a_pole():
    result = scalar_solution(0, 1 / (t - 1) ** 2 + 1 / (t + 2))
    for copy in (result, pickle.loads(pickle.dumps(result))):
        assert "for t > -2 and t < 1" in repr(copy) and copy(half)[0] == pytest.approx(1 + math.log(1.25))
        with pytest.raises(ArithmeticError, match="at 2.0"):
            copy(2)
    with pytest.raises(ArithmeticError):
        scalar_solution(0, 1 / t**2, t0=c)(1, c=-1)


def test_values_never_capture_the_variable_of_integration():
    s = SR.var("s")
    assert scalar_solution(0, function("g")(t)).subs(g=s * t)(2, s=3)[0] == pytest.approx(6)
    assert scalar_solution(0, abs(t - c)).subs(c=s)(2, s=1)[0] == pytest.approx(1)
    with pytest.raises(ValueError, match=r"g\(0\) is no constant"):
        scalar_solution(0, function("g")(t)).subs({function("g")(0): 1})


def test_consistency_with_jumps():
    chain = MatrixPencil("[1, x; 0, 1]")
    for x0 in ([0, 0], [0, 1]):
        assert chain.solve_dae([0, heaviside(t)], t, x0=x0).conditions == []
    for f, x0 in ((heaviside(t), [0, 7]), (heaviside(t), [5, 1]), (abs(t), [2, 0])):
        with pytest.raises(ValueError, match="x0 is inconsistent"):
            chain.solve_dae([0, f], t, x0=x0)
    assert list(chain.solve_dae([0, sqrt(t) * heaviside(t - 1)], t, x0=[0, 0])(4)) == [-0.25, 2]
    with pytest.raises(ValueError, match="undefined at t = 0"):
        chain.solve_dae([0, sqrt(t)], t, x0=[0, 0])
    twice = MatrixPencil([[1], [1]], [[0], [0]])
    with pytest.raises(ValueError, match="f is inconsistent"):
        twice.solve_dae([heaviside(t - 5), 0], t)
    late = twice.solve_dae([abs(t - 2), t - 2], t, t0=3)
    assert late(4)[0] == 2
    for call in (lambda: late(1), lambda: twice.solve_dae([c, 1], t)(1)):
        with pytest.raises(ValueError, match="fails at t = 1.0|give values to c"):
            call()


@pytest.mark.parametrize(
    "f, expected",
    [(abs(t - 1), [0, 1, 0.5]), (max_symbolic(t**2, 1), [0, 0, 1]), (t - floor(t), [0, -1, 0.5])],
)
def test_derivatives_of_nonsmooth_forcing(f, expected):
    assert list(MatrixPencil("[1, x, 0; 0, 1, x; 0, 0, 1]").solve_dae([0, 0, f], t)(half)) == expected


def test_tiny_values_have_all_their_digits():
    assert scalar_solution(1, t**10)(1e-6)[0] == pytest.approx(1e-66 / 11 * (1 - 1e-6 / 12), rel=1e-12, abs=0)
    assert scalar_solution(0, exp(-(t**2)), t0=15)(16)[0] == pytest.approx(6.39e-100, rel=1e-2, abs=0)
    assert MatrixPencil([[1]], [[0]]).solve_dae([sgn(1 - t.tanh())], t)(100)[0] == 1
    assert abs(scalar_solution(0, cos(t))(1e300)[0]) <= 1


def test_times_and_jumps_are_ordered_exactly():
    third, tiny = QQ(1) / 3, QQ(10) ** -200
    step = MatrixPencil([[1]], [[0]]).solve_dae([heaviside(t - third)], t)
    assert step([third - tiny, third, third + tiny]).list() == [0, 1, 1]
    kick = scalar_solution(0, dirac_delta(t - third))
    assert kick([third - tiny, third, third + tiny]).list() == [0, 0, 1]
    for result in (scalar_solution(0, abs(t), t0=third), scalar_solution(0, t * heaviside(t - third))):
        assert result(third + tiny)[0] == pytest.approx(1e-200 / 3, rel=1e-15, abs=0)
    tiny = QQ(10) ** -40
    near = scalar_solution(0, cos(t) / sqrt(abs(t - third)), t0=third - tiny)
    assert near(third + tiny)[0] == pytest.approx(4e-20 * math.cos(1 / 3), rel=1e-15, abs=0)


def test_a_jump_that_cannot_be_placed_comes_with_a_warning():
    with pytest.warns(UnprovedWarning, match=r"is 0 to \d+ bits"):
        assert MatrixPencil([[1]], [[0]]).solve_dae([sgn(1 - t.tanh())], t)(10**5)[0] == 0


def test_an_integral_that_nearly_cancels_keeps_its_bits():
    result = scalar_solution(0, sgn(t - 1))
    assert result([2, 2 + QQ(10) ** -100]).list() == [0, 1e-100]
    tiny = QQ(10) ** -800
    value = result.solution[0].subs({t: 2 + tiny})
    assert abs(value.n() / tiny - 1) < 1e-15 and RIF(value).relative_diameter() < 1e-15
    assert tiny in RIF(value) and tiny in CIF(value).real()
    odd = scalar_solution(0, sin(t) * abs(t), t0=-1).solution[0].subs({t: 1})
    assert RIF(odd).contains_zero() and float(odd) == 0
    with pytest.warns(UnprovedWarning, match=r"is 0 to \d+ bits"):
        assert odd.n() == 0


def test_a_costly_integral_that_looks_like_zero_comes_with_a_warning():
    with pytest.warns(UnprovedWarning, match=r"is 0 to \d+ bits"):
        assert scalar_solution(0, sqrt(abs(t)) * sin(t), t0=-1)(1)[0] == 0


@pytest.mark.slow
def test_an_indefinite_integral_has_no_initial_value():
    with pytest.raises(ValueError, match="f is undefined at t = 1"):
        scalar_solution(0, integrate(t**t, t, hold=True), t0=1)


def test_only_a_step_switches_off_what_is_undefined():
    with pytest.raises(ArithmeticError, match="undefined"):
        MatrixPencil([[1]], [[0]]).solve_dae([sin(t) / t + heaviside(t - 1)], t)(0)


def test_substitution_keeps_a_root_on_its_branch():
    identity = MatrixPencil([[1]], [[0]])
    assert identity.solve_dae([sqrt(c / t)], t)(-4, c=1)[0] == 0.5j
    assert identity.solve_dae([sqrt(function("g")(t))], t)(-4, g=1 / t)[0] == 0.5j
    turned = identity.solve_dae([sqrt(c + exp(I * t))], t)(4, c=0)[0]
    assert complex(turned) == pytest.approx(-complex(math.cos(2), math.sin(2)))


@pytest.mark.slow
def test_what_is_assumed_of_other_symbols_does_not_reach_an_integral():
    with assuming(SR.var("s") > 0):
        assert scalar_solution(0, abs(t), t0=-2)(0)[0] == 2
