"""The numbers that a solution gives, against known values and SciPy's integrators."""

import math
import pickle
import signal
from random import Random

import numpy
import pytest
from cysignals.alarm import AlarmInterrupt, alarm
from cysignals.pysignals import changesignal
from hypothesis import given
from hypothesis import strategies as st
from sage.all import (
    AA,
    QQ,
    RDF,
    RIF,
    RR,
    SR,
    I,
    QQbar,
    RealSet,
    bessel_J,
    cases,
    companion_matrix,
    cos,
    cosh,
    dirac_delta,
    exp,
    floor,
    function,
    heaviside,
    hypergeometric,
    identity_matrix,
    lambert_w,
    latex,
    log,
    matrix,
    max_symbolic,
    pari,
    pi,
    piecewise,
    prod,
    sgn,
    sin,
    sqrt,
    vector,
)
from sage.calculus.calculus import symbolic_sum
from scipy.integrate import solve_ivp
from scipy.linalg import expm

from sage_qpoly import MatrixPencil

from .models import mechanical_model
from .samples import HAMILTON, QX, variables

t, c, x = SR.var("t"), SR.var("c"), QX.gen()
half = QQ(1) / 2


def scalar(rate, f, x0=0, t0=0):
    """`x' + rate x = f`"""
    return MatrixPencil([[rate]], [[1]]).solve_dae([f], t, x0=[x0], t0=t0)


def system(polynomial):
    return MatrixPencil(-companion_matrix(polynomial, "bottom"), identity_matrix(polynomial.degree()))


def assert_value(result, time, expected, tolerance=1e-12):
    """Both ways to a number give it."""
    for value in (result(time)[0], result.solution[0].subs({t: time}).n()):
        assert complex(value) == pytest.approx(complex(expected), rel=tolerance, abs=tolerance / 100)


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
    assert_value(scalar(rate, f, t0=t0), time, expected, 3e-6)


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
        (lambert_w(t), 0, exp(1), math.e - 1),
        (abs(t + I) * t, 0, sqrt(3), 7 / 3),
        (sin(t) / t, -1, 1, 1.892166140734366),
        (abs(t) * log(t), 1, 0, 0.25),
        (log(abs(t - 1)), 0, 2, -2),
        (cos(t) / sqrt(1 - t), 0, 1, 1.499596609713972),
        (exp(t) / sqrt(1 - t**2), 0, 1, 3.104379017855555),
        (abs(t - 1).diff(t), 0, 2.5, 0.5),
        (piecewise([((1, 2), 1 / (t - 3))], var=t), 0, 4, -math.log(2)),
        (lambert_w(t) * sgn(t - exp(1)), 0, exp(1), 1 - math.e),
        (
            abs(t + I) * t * (heaviside(t - 3.3) - heaviside(t - 3.301)),
            0,
            4,
            (11.896601**1.5 - 11.89**1.5) / 3,
        ),
        (symbolic_sum(cos(c * t), c, 1, 2, hold=True), 0, 1, math.sin(1) + math.sin(2) / 2),
        (1 / t, -1, -2, math.log(2)),
        (1 / (1 + t**2), -1, 1, math.pi / 2),
    ],
    ids=str,
)
def test_integrals_across_whatever_the_forcing_holds(f, t0, time, expected):
    assert_value(scalar(0, f, t0=t0), time, expected)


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
    result = scalar(0, f)
    for evaluate in (lambda: result(2), lambda: result.solution[0].subs({t: 2}).n()):
        with pytest.raises(ArithmeticError, match="diverges|impulse"):
            evaluate()


def test_closed_forms_stay_real_and_closed():
    for f in (t * exp(-(t**2)), exp(-(t**2)), 1 / (t - 1), 1 / (t**2 + t + 1), sqrt(t), 2**t * cosh(t)):
        (entry,) = scalar(0, f).solution
        assert "integral" not in str(entry) and entry.subs({t: half}).n().parent() is RR


def test_an_integral_has_any_precision_and_range():
    value = scalar(0, 1 / (2 + cos(t))).solution[0].subs({t: 2 * pi})
    assert abs(value.n(300) - (2 * pi / sqrt(3)).n(300)) < 1e-88 and RIF(value).overlaps(
        RIF(2 * pi / sqrt(3))
    )
    assert_value(scalar(1, heaviside(t - 1)), 5000, 1)
    assert scalar(1, heaviside(t - 1) - heaviside(t - 2))(100)[0] == pytest.approx(
        math.exp(-98) - math.exp(-99), rel=1e-14, abs=0
    )


def test_a_parameter_named_like_the_variable_of_integration():
    s = SR.var("s")
    result = scalar(0, s * t + abs(t))
    assert result.solution[0].subs({s: 2, t: 2}).n() == pytest.approx(6) == result(2, s=2)[0]
    with pytest.raises(TypeError, match="c has no value"):
        scalar(0, abs(t - c)).solution[0].subs({t: 1}).n()
    assert scalar(0, abs(t - c))([2], c=1)[0, 0] == pytest.approx(1)


def test_a_solution_as_the_next_forcing():
    inner = scalar(0, sin(t) / (1 + t**2)).solution[0]
    parts = t * inner - scalar(0, t * sin(t) / (1 + t**2)).solution[0]
    assert_value(scalar(0, inner), 2, parts.subs({t: 2}).n())


def test_decimals_are_consistent():
    assert MatrixPencil("[1, 1; x + 1, 0]").solve_dae([0.3, 0], t, x0=[0.1, 0.2]).conditions == []
    assert list(MatrixPencil([[1], [3]], [[0], [0]]).solve_dae([0.1 * t, 0.3 * t], t).solution) == [t / 10]


def test_near_and_exact_resonance():
    pencil = MatrixPencil("[x, -1; 2, x]")
    assert_value(pencil.solve_dae([sin(sqrt(2.0) * t), 0], t, x0=[0, 0]), half, 0.162409, 3e-6)
    for root in (sqrt(2), AA(2).sqrt()):
        exact = pencil.solve_dae([sin(root * t), 0], t, x0=[0, 0])
        assert_value(exact, half, 0.162409, 3e-6)
        assert "integral" not in str(exact)


def test_forcing_at_an_eigenvalue_of_high_degree():
    pencil = system(x**3 - 2)
    for rate in (pencil.eigenvalues()[2], AA(2).nth_root(3), QQbar(2).nth_root(3) * QQbar.zeta(3)):
        result = pencil.solve_dae([0, 0, exp(rate * t)], t, x0=[0, 0, 0])
        augmented = numpy.array([[0, 1, 0, 0], [0, 0, 1, 0], [2, 0, 0, 1], [0, 0, 0, complex(rate)]])
        assert_value(result, 1, expm(augmented)[0, 3])


def test_cancellation_does_not_reach_the_values():
    pencil = MatrixPencil([[-1, -2], [-(QQ(10) ** -60), -1]], [[1, 0], [0, 1]])
    assert list(pencil.solve_dae([0, 0], t, x0=[0, 1])(1)) == pytest.approx([2 * math.e, math.e], rel=1e-15)


def test_what_the_solution_divides_by_is_a_condition():
    assert str(scalar(1, exp(c * t)).conditions) == "[c != -1]"
    w = SR.var("w")
    result = system(x**2 + 4).solve_dae([0, t * sin(w * t)], t, x0=[0, 0])
    assert sorted(map(str, result.conditions)) == ["w != -2", "w != 2"]
    assert pickle.loads(pickle.dumps(result)) == result and not result.subs(w=1).conditions
    with pytest.raises(ValueError, match="violate the condition w != 2"):
        result(1, w=2.0)
    both = scalar(1, exp(c * t) * cos(w * t))
    assert len(both.conditions) == len(both.subs(w=0).conditions) == 1
    assert list(result(1, w=3)) == pytest.approx(
        system(x**2 + 4).solve_dae([0, t * sin(3 * t)], t, [0, 0])(1)
    )


@pytest.mark.parametrize("polynomial", [x**4 + 1, x**4 + x + 1, (x**3 - 2) ** 2, x**8 + x + 3], ids=str)
def test_solutions_with_algebraic_numbers_are_safe_and_exact(polynomial):
    pencil, n = system(polynomial), polynomial.degree()
    result = pencil.solve_dae([0] * n, t, x0=[1] * n)
    assert str(result.solution.subs({t: 0})) == str(vector([1] * n))
    assert all(e.expand().is_trivial_zero() for e in result.solution.diff(t) + pencil.A * result.solution)
    expected = expm(-pencil.A.change_ring(RDF).numpy()).sum(axis=1)
    assert list(result(1)) == pytest.approx(expected) == [e.subs({t: 1}).n() for e in result.solution]
    assert pickle.loads(pickle.dumps(result)) == result and pari(x**4 - 1).factor().nrows() == 3


FACTORS = [x, x + 1, x**2 + 1, x**2 - 2, x**2 + x + 3, x**2 + 2, x**3 - x + 2, x**4 + 1, x**3 + 3 * x + 1]
# Each with a version for SciPy. They resonate with the factors, and break only at multiples of 1/2.
FORCINGS = [
    (SR(0), lambda s: 0),
    (t**2 - 1, lambda s: s * s - 1),
    (t * sin(t + 1), lambda s: s * math.sin(s + 1)),
    (cos(sqrt(2) * t), lambda s: math.cos(math.sqrt(2) * s)),
    (exp(-t) * cos(t) ** 2 + t * exp(-t), lambda s: math.exp(-s) * (math.cos(s) ** 2 + s)),
    (cosh(sqrt(2) * t) * sin(2 * t), lambda s: math.cosh(math.sqrt(2) * s) * math.sin(2 * s)),
    (t * exp(-(t**2)), lambda s: s * math.exp(-s * s)),
    (log(t**2 + 1), lambda s: math.log(s * s + 1)),
    (1 / (t + 4), lambda s: 1 / (s + 4)),
    (abs(t - half), lambda s: abs(s - 0.5)),
    (heaviside(t - 1) * sin(t), lambda s: (s > 1) * math.sin(s)),
    (sgn(t + half), lambda s: math.copysign(1, s + 0.5)),
]


@given(st.integers(0, 10**6))
def test_against_scipy(seed):
    """An ODE and an algebraic equation for its last unknown, mixed by integer matrices."""
    random = Random(seed)
    polynomial = prod(random.choice(FACTORS) ** random.choice([1, 1, 2]) for _ in range(2))
    polynomial = polynomial if polynomial.degree() <= 6 else polynomial.factor()[0][0]
    n, t0, sign = polynomial.degree(), random.choice([0, half, -1]), random.choice([1, -1])
    F, weights = companion_matrix(polynomial), [random.randint(-2, 2) for _ in range(n)]
    forcing = [random.choice(FORCINGS) if row < 2 else FORCINGS[0] for row in range(n)]
    y0 = [random.randint(-3, 3) for _ in range(n)]
    A = (-F).stack(-vector(weights)).augment(vector([0] * n + [1]))
    B = matrix.diagonal([1] * n + [0])
    L, U = (matrix(n + 1, lambda r, c: random.randint(-1, 1) if r > c else int(r == c)) for _ in range(2))
    f, x0 = L * vector(SR, [g for g, _ in forcing] + [0]), ~U.T * vector([*y0, vector(weights) * vector(y0)])
    result = MatrixPencil(L * A * U.T, L * B * U.T).solve_dae(f, t, x0=x0, t0=t0)

    times, y, expected = [float(t0) + sign * step / 2 for step in range(5)], numpy.array(y0, float), []
    for span in zip(times, times[1:]):
        low, high = min(span) + 1e-14, max(span) - 1e-14

        def slope(s, y, low=low, high=high):
            return F.change_ring(RDF).numpy() @ y + [g(min(max(s, low), high)) for _, g in forcing]

        y = solve_ivp(slope, span, y, method="DOP853", rtol=1e-12, atol=1e-12).y[:, -1]
        expected.append((~U.T).change_ring(RDF).numpy() @ [*y, y @ weights])
    assert result.index == 1 and numpy.allclose(result(numpy.array(times[1:])), expected, 1e-8, 1e-8)
    assert abs(result.solution[0].subs({t: QQ(times[1])}).n() - expected[0][0]) < 1e-8


def test_a_mechanical_model_is_summarized_evaluated_and_drawn():
    pencil, f, x0 = mechanical_model(t)
    result = pencil.solve_dae(f, t, x0=x0)
    assert result.index == 3 and len(repr(result)) < 200 and len(latex(result)) < 300
    assert "x[10] = " in str(result)
    times = numpy.linspace(0, 10, 1001)
    values = result(times)
    assert values.shape == (1001, 11) and list(values[0]) == x0
    slopes = (values[2:] - values[:-2]) / 0.02
    residuals = (
        slopes @ pencil.B.change_ring(RDF).numpy().T + values[1:-1] @ pencil.A.change_ring(RDF).numpy().T
    )
    assert numpy.allclose(residuals[49], [float(SR(entry).subs({t: 0.5})) for entry in f], atol=1e-3)
    picture = result.plot((t, 0, 10), unknowns=[0, 10], plot_points=11, thickness=2)
    assert [list(line.ydata) for line in picture] == values[::100, [0, 10]].T.tolist()


def test_times_of_every_kind():
    result = system(x**2 + 1).solve_dae([0, 0], t, x0=[0, 1])
    assert result(pi) == vector(RDF, [0, -1]) and result([0, pi / 2]) == matrix(RDF, [[0, 1], [1, 0]])
    assert result(numpy.float32(0.5)) == result("1/2") == result(half) and result([]).dimensions() == (0, 2)
    assert (result(numpy.arange(3)) == result(range(3)).numpy()).all()
    for bad, message in [(c, "not a real"), (1j, "not a real"), ([0, math.nan], "time 1: nan")]:
        with pytest.raises(TypeError, match=message):
            result(bad)


def test_unknowns_need_values():
    g = function("g")
    result = MatrixPencil("[x + 1, 1]").solve_dae([g(t)], t)
    with pytest.raises(ValueError, match="give values to g, u1"):
        result(1)
    with pytest.raises(ValueError, match="h is no constant"):
        result.subs(h=1)
    value = result.subs({g(t): t**2, result.free_functions[0]: sin(t)})
    assert (value.solution[0].diff(t) + value.solution[0] + value.solution[1] - t**2).is_trivial_zero()
    assert not value.free_functions and scalar(0, g(t))(2, g=abs(t))[0] == pytest.approx(2)


def test_impulses_and_gaps_in_values():
    result = MatrixPencil("[1, x; 0, 1]").solve_dae([0, heaviside(t - 0.1)], t)
    assert result([0, 0.1, 1]) == matrix(RDF, [[0, 0], [0, 1], [0, 1]])
    pole = MatrixPencil([[1]], [[0]]).solve_dae([1 / t + hypergeometric([1], [2], t)], t)
    assert pole(1)[0] == pytest.approx(math.e) and len(pole.plot(-1, 1, plot_points=5)) == 1
    assert pickle.loads(pickle.dumps(pole)) == pole
    with pytest.raises(ArithmeticError, match="at 0.0"):
        pole([1, 0])


def test_a_quaternion_solution():
    X, i, j, k = variables(HAMILTON)
    result = MatrixPencil(HAMILTON.matrix([[X - i, 0], [-j, 1]])).solve_dae([0, 0], t, x0=[1, j])
    for copy in (result, pickle.loads(pickle.dumps(result))):
        assert [list(q) for q in copy.quaternions()] == [[cos(t), sin(t), 0, 0], [0, 0, cos(t), -sin(t)]]
        assert copy.quaternions(pi / 2) == [i, -k]
    with pytest.raises(TypeError, match="quaternion algebra"):
        scalar(0, 1).quaternions()


def test_an_interrupt_stops_an_integral():
    result = scalar(0, sin(t**3))
    result(1)  # Sage imports lazily, and an interrupted import stays broken.
    for delay in (0.1, 0.2, 0.3):
        with pytest.raises(AlarmInterrupt):
            alarm(delay)
            result(10**4)
    with changesignal(signal.SIGALRM, signal.default_int_handler), pytest.raises(KeyboardInterrupt):
        alarm(0.2)
        result(10**4)
    assert result(1)[0] == pytest.approx(0.23384524559381661)


def test_a_closed_form_ends_at_a_pole():
    result = scalar(0, 1 / (t - 1) ** 2 + 1 / (t + 2))
    for copy in (result, pickle.loads(pickle.dumps(result))):
        assert "for t > -2 and t < 1" in repr(copy) and copy(half)[0] == pytest.approx(1 + math.log(1.25))
        with pytest.raises(ArithmeticError, match="at 2.0"):
            copy(2)
    with pytest.raises(ArithmeticError):
        scalar(0, 1 / t**2, t0=c)(1, c=-1)


def test_values_never_capture_the_variable_of_integration():
    s = SR.var("s")
    assert scalar(0, function("g")(t)).subs(g=s * t)(2, s=3)[0] == pytest.approx(6)
    assert scalar(0, abs(t - c)).subs(c=s)(2, s=1)[0] == pytest.approx(1)
    with pytest.raises(ValueError, match=r"g\(0\) is no constant"):
        scalar(0, function("g")(t)).subs({function("g")(0): 1})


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
    assert scalar(1, t**10)(1e-6)[0] == pytest.approx(1e-66 / 11 * (1 - 1e-6 / 12), rel=1e-12, abs=0)
    assert scalar(0, exp(-(t**2)), t0=15)(16)[0] == pytest.approx(6.39e-100, rel=1e-2, abs=0)
    assert MatrixPencil([[1]], [[0]]).solve_dae([sgn(1 - t.tanh())], t)(100)[0] == 1
    assert abs(scalar(0, cos(t))(1e300)[0]) <= 1


def test_a_float_meets_its_decimal():
    value = scalar(0, dirac_delta(t - 0.1), t0=c).solution[0]
    assert value.subs({c: 0.1, t: 1}).n() == 1
