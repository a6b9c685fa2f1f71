"""Differential equations as they are written on paper."""

import pytest
import sympy
from hypothesis import given, settings
from sage.all import SR, exp, integrate, matrix, pi, sin, vector
from sage.symbolic.function_factory import function

from sage_qpoly import PolynomialMatrix, solve_linear_ode
from tests.support.samples import seeds

t, m, k, x = SR.var("t m k x")
u, v, f = (function(name)(t) for name in "uvf")


@settings(max_examples=8)
@given(random=seeds)
def test_the_solution_satisfies_the_equations(random):
    a, b, c = (random.randint(-3, 3) for _ in range(3))

    def residuals(u, v):
        return [
            u.diff(t, 2) + a * (u - t).diff(t) - v,
            c * u + v.diff(t) + b * v - exp(t) if c == 0 else v - c * u,
        ]

    for residual in residuals(*solve_linear_ode(residuals(u, v), [u, v], t).solution):
        assert residual.expand().simplify_full().is_trivial_zero()


def test_each_way_to_write_one_equation():
    expected = PolynomialMatrix("[x^2 + 0.5x + 4]").solve_ode([sin(t)], t, [1, 0]).solution
    T, U = sympy.Symbol("t"), sympy.Function("u")
    left = U(T).diff(T, 2) + 0.5 * U(T).diff(T)
    for arguments in [
        (u.diff(t, 2) + 0.5 * u.diff(t) == sin(t) - 4 * u, u, t),
        ([u.diff(t, 2) + (u.diff(t) + 8 * u - 2 * sin(t)) / 2], [u.operator()], "t"),
        (sympy.Eq(left, sympy.sin(T) - 4 * U(T)), U, T),
        (sympy.Eq(sympy.Matrix([left]), sympy.Matrix([sympy.sin(T) - 4 * U(T)])), U, T),
        ([sympy.Eq(sympy.Matrix([left]), sympy.Matrix([sympy.sin(T) - 4 * U(T)]))], U, T),
        (sympy.Matrix([left + 4 * U(T) - sympy.sin(T)]), sympy.Matrix([U(T)]), T),
    ]:
        assert solve_linear_ode(*arguments, w0=[1, 0]).solution == expected


def test_parameters_constants_and_vectors():
    assert solve_linear_ode(m * u.diff(t) + x * u == 0, u, t, 1, t0=2).subs(m=1, x=3).solution[0] == exp(
        6 - 3 * t
    )
    assert solve_linear_ode(u.diff(t, 2) == -4 * pi**2 * u, u, t, [0, 2 * pi]).solution[0] == sin(2 * pi * t)
    w = vector([u, v])
    assert solve_linear_ode(w.diff(t) - matrix([[0, 1], [-1, 0]]) * w, w, t, [0, 1]).solution[0] == sin(t)
    assert solve_linear_ode([u == f, v == k * u.diff(t)], [u, v], t).solution[1] == k * f.diff(t)


@pytest.mark.parametrize(
    "equation, unknowns, cause",
    [
        (u.diff(t) + u * v, [u, v], r"the term u\(t\)\*v\(t\) is not linear"),
        (u.diff(t) ** 2 + u, u, r"the term diff\(u\(t\), t\)\^2 is not linear"),
        (u.diff(t) + abs(u), u, r"abs\(u\(t\)\) is not linear"),
        (u.diff(t) + integrate(u, t), u, "integrate"),
        ([u, v.diff(t) + t * v], [u, v], r"equation 1: the term t\*v\(t\) is time-varying"),
        (u.diff(t) + f * u, u, "time-varying"),
        (u.diff(t) + u.subs(t=t - 1), u, r"u\(t - 1\) takes an unknown at another time"),
        (u.diff(t) + sin(k) * u, u, r"sin\(k\)"),
        (u < 1, u, "relation"),
        (False, u, r"write Eq\(left, right\)"),
        (u, x, "an unknown must be a function"),
        (u, [u, u], "listed twice"),
        (u, function("u")(x), "a function of t alone"),
    ],
    ids=str,
)
def test_bad_input(equation, unknowns, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        solve_linear_ode(equation, unknowns, t)
