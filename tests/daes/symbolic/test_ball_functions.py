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
