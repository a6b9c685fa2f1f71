"""The numbers that a solution gives, against known values and SciPy's integrators."""

import math
import pickle
from random import Random

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import (
    AA,
    QQ,
    RDF,
    SR,
    QQbar,
    QuaternionAlgebra,
    companion_matrix,
    cos,
    cosh,
    dirac_delta,
    dumps,
    exp,
    function,
    heaviside,
    hypergeometric,
    identity_matrix,
    latex,
    loads,
    log,
    matrix,
    pari,
    pi,
    prod,
    sgn,
    sin,
    sqrt,
    vector,
)
from scipy.integrate import solve_ivp
from scipy.linalg import expm

from sage_qpoly import MatrixPencil, PolynomialMatrix, QuaternionPolynomialRing, UnprovedWarning
from tests.support.daes import assert_value, scalar_solution
from tests.support.fields import ONE_PARAMETER
from tests.support.models import mechanical_model
from tests.support.samples import HAMILTON, QX, variables

t, c, x = SR.var("t"), SR.var("c"), QX.gen()
half = QQ(1) / 2


def system(polynomial):
    return MatrixPencil(-companion_matrix(polynomial, "bottom"), identity_matrix(polynomial.degree()))


def test_a_solution_as_the_next_forcing():
    inner = scalar_solution(0, sin(t) / (1 + t**2)).solution[0]
    parts = t * inner - scalar_solution(0, t * sin(t) / (1 + t**2)).solution[0]
    assert_value(scalar_solution(0, inner), 2, parts.subs({t: 2}).n())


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
    assert str(scalar_solution(1, exp(c * t)).conditions) == "[c != -1]"
    w = SR.var("w")
    result = system(x**2 + 4).solve_dae([0, t * sin(w * t)], t, x0=[0, 0])
    assert sorted(map(str, result.conditions)) == ["w != -2", "w != 2"]
    assert pickle.loads(pickle.dumps(result)) == result and not result.subs(w=1).conditions
    with pytest.raises(ValueError, match="violate the condition w != 2"):
        result(1, w=2.0)
    both = scalar_solution(1, exp(c * t) * cos(w * t))
    assert len(both.conditions) == len(both.subs(w=0).conditions) == 1
    assert list(result(1, w=3)) == pytest.approx(
        system(x**2 + 4).solve_dae([0, t * sin(3 * t)], t, [0, 0])(1)
    )


@pytest.mark.slow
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


@pytest.mark.slow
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


@pytest.mark.slow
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
    assert not value.free_functions and scalar_solution(0, g(t))(2, g=abs(t))[0] == pytest.approx(2)


def test_impulses_and_gaps_in_values():
    result = MatrixPencil("[1, x; 0, 1]").solve_dae([0, heaviside(t - 0.1)], t)
    assert result([0, 0.1, 1]) == matrix(RDF, [[0, 0], [0, 1], [0, 1]])
    pole = MatrixPencil([[1]], [[0]]).solve_dae([1 / t + hypergeometric([1], [2], t)], t)
    assert pickle.loads(pickle.dumps(pole)) == pole
    with pytest.warns(UnprovedWarning, match="values of hypergeometric"):
        assert pole(1)[0] == pytest.approx(math.e) and len(pole.plot(-1, 1, plot_points=5)) == 1
        with pytest.raises(ArithmeticError, match="at 0.0"):
            pole([1, 0])


def test_a_quaternion_solution():
    X, i, j, k = variables(HAMILTON)
    result = MatrixPencil(HAMILTON.matrix([[X - i, 0], [-j, 1]])).solve_dae([0, 0], t, x0=[1, j])
    for copy in (result, pickle.loads(pickle.dumps(result))):
        assert [list(q) for q in copy.quaternions()] == [[cos(t), sin(t), 0, 0], [0, 0, cos(t), -sin(t)]]
        assert copy.quaternions(pi / 2) == [i, -k]
    with pytest.raises(TypeError, match="quaternion algebra"):
        scalar_solution(0, 1).quaternions()


def test_a_float_meets_its_decimal():
    value = scalar_solution(0, dirac_delta(t - 0.1), t0=c).solution[0]
    assert value.subs({c: 0.1, t: 1}).n() == 1


def test_a_solution_specializes_its_algebra():
    ring = QuaternionPolynomialRing(QuaternionAlgebra(ONE_PARAMETER, ONE_PARAMETER(-1), ONE_PARAMETER.gen()))
    pencil = MatrixPencil(ring.matrix("[x + j]"))
    (q,) = pencil.solve_dae([1], t, x0=[0]).subs(c=-2).quaternions(1)
    (expected,) = pencil.subs(c=-2).solve_dae([1], t, x0=[0]).quaternions(1)
    assert q.parent() is expected.parent() and max(map(abs, q - expected)) < 1e-12
    solution = pencil.solve_dae([0], t, x0=[1])
    assert abs(solution(1, c=SR("pi"))[0] - SR("cosh(sqrt(pi))")) < 1e-12
    assert solution.subs(SR("c") == 2) == solution.subs(c=2)


def test_a_parameter_may_be_a_keyword_of_python():
    solution = MatrixPencil("[x + lambda, 0; 0, x + mu]").solve_dae([1, 0], t, x0=[0, 1])
    expected = MatrixPencil("[x + 2, 0; 0, x + 3]").solve_dae([1, 0], t, x0=[0, 1])
    assert loads(dumps(solution)).subs({"lambda": 2, "mu": 3}) == expected


@pytest.mark.parametrize("text", ["[x + c, 1]", "[x + lambda, mu]"])
def test_the_hint_to_give_values_can_be_followed(text):
    result = MatrixPencil(text).solve_dae([function("g")(t)], t)
    with pytest.raises(ValueError, match="give values") as error:
        result(1)
    completed = eval("result." + str(error.value).partition("as in ")[2])
    residual = completed.solution[0].diff(t) + sum(completed.solution) - 1
    assert residual.expand().is_trivial_zero() and len(completed(1)) == 2


def test_the_other_hints_can_be_followed():
    with pytest.raises(ValueError, match="another name"):
        MatrixPencil(matrix([[QQ["e"].gen()]]), matrix([[1]])).solve_dae([0], t)
    assert MatrixPencil("[x + c]").solve_dae([0], t, x0=[1])(1, c=-1)[0] == math.e
    pencil = MatrixPencil("[x + i]")
    with pytest.raises(ValueError, match="name each once; or give four coordinates"):
        pencil.solve_dae(["i*sin(t) + i*cos(t)"], t)
    result = pencil.solve_dae(["i*(sin(t) + cos(t))"], t, x0=[0])
    assert result == pencil.solve_dae([(0, "sin(t) + cos(t)", 0, 0)], t, x0=[0])
    with pytest.raises(TypeError, match="call the solution"):
        result.quaternions([0, 1])
    assert list(result([0, 1])[1]) == list(result.quaternions(1)[0])
    spring = PolynomialMatrix("[s^2 + 4, 0; -s, 1]")
    with pytest.raises(ValueError, match=r"values \[w\[0\], w\[0\]'\] for unknown 0"):
        spring.solve_ode([0, 0], t, w0=[0, 0])
    with pytest.raises(ValueError, match=r"needs w0\[1\] - w0\[0\]' == 0"):
        spring.solve_ode([0, 0], t, w0=[[0, 2], 0])
    assert list(spring.solve_ode([0, 0], t, w0=[[0, 2], 2])(0)) == [0, 2]


def test_a_derivative_of_a_function_that_is_given_later_has_its_impulses():
    result = MatrixPencil("[1, x, 0; 0, 1, x; 0, 0, 1]").solve_dae([0, 0, function("g")(t)], t)
    assert "dirac_delta(t)" in str(result.subs(g=sqrt(t**2)).solution[0])
