"""A function counts as analytic, or as real, only where it is."""

import mpmath
import pytest
from sage.all import QQ, SR, gamma

from sage_qpoly import MatrixPencil
from tests.support.daes import scalar_solution, t


@pytest.mark.parametrize("t0", ["0", "1/1000"])
def test_the_incomplete_gamma_function_has_a_branch_point(t0):
    def antiderivative(z):
        return z * mpmath.gammainc(1.5, z) - mpmath.gammainc(2.5, z)

    expected = antiderivative(1) - antiderivative(float(QQ(t0)))
    result = scalar_solution(0, gamma(QQ("3/2"), t), t0=t0)
    assert result(1)[0] == pytest.approx(float(expected), rel=1e-14, abs=0)


@pytest.mark.parametrize("name, f", [("bessel_J(0, t)", mpmath.j0), ("sech(t)", mpmath.sech)])
def test_the_root_of_a_real_function_is_differentiated_without_a_warning(name, f):
    result = MatrixPencil("[1, x; 0, 1]").solve_dae([0, SR(f"sqrt(2 + {name})")], t)
    assert result(1)[0] == pytest.approx(float(-mpmath.diff(lambda s: mpmath.sqrt(2 + f(s)), 1)))


@pytest.mark.parametrize(
    "f, t0, time, expected",
    [
        ("arccosh(t)", 1, 3, "3*arccosh(3) - sqrt(8)"),
        (
            "arccosh(t)",
            "1001/1000",
            3,
            "3*arccosh(3) - sqrt(8) - (1001*arccosh(1001/1000) - sqrt(2001))/1000",
        ),
        ("arcsin(t)", -1, 0, "1 - pi/2"),
        ("arccos(t)", 0, 1, "1"),
        ("arctanh(t)", 0, "99/100", "99/100*arctanh(99/100) + log(199/10000)/2"),
        ("arctan(t)", -1, 99, "99*arctan(99) - pi/4 - log(4901)/2"),
        ("arcsinh(t)", -7, 99, "99*arcsinh(99) - 7*arcsinh(7) - sqrt(9802) + sqrt(50)"),
    ],
)
def test_inverse_functions_near_their_branch_points(f, t0, time, expected):
    value = scalar_solution(0, SR(f), t0=t0)(time)[0]
    assert value == pytest.approx(float(SR(expected).n(100)), rel=1e-14, abs=0)
