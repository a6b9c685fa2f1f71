"""SymPy's quaternions, and Sage's over the symbolic ring."""

import pytest
import sympy
from sage.all import AA, QQ, SR, QuaternionAlgebra, matrix, pi, sqrt

from sage_qpoly import PolynomialMatrix, QuaternionMatrix, solve_sylvester
from tests.support.samples import COQUATERNIONS, HAMILTON, variables

x, i, j, k = variables(HAMILTON)
H, t = HAMILTON.base_ring(), sympy.Symbol("x")
SYMBOLIC = QuaternionAlgebra(SR, -1, -1)


@pytest.mark.parametrize(
    "make", [sympy.Quaternion, lambda *c: SYMBOLIC(list(map(SR, c)))], ids=["SymPy", "SR"]
)
def test_exact_coordinates(make):
    q, expected = make(1, sympy.Rational(1, 2), 0, -3), 1 + i / 2 - 3 * k
    assert QuaternionMatrix([[q]]).list() == [expected] and HAMILTON([q, q]) == expected * (x + 1)
    assert (QuaternionMatrix(H, [[j]]) * q).list() == [j * expected]
    assert solve_sylvester(q, 0, q) == (1, [])
    irrational = QuaternionMatrix([[make(0, sympy.sqrt(2), 0, 0)]])
    assert irrational.base_ring().base_ring() is AA and irrational**2 == -2
    with pytest.raises(TypeError, match="row 0, column 0.*0.5.* is inexact"):
        QuaternionMatrix([[make(0.5, 0, 0, 0)]])
    with pytest.raises(TypeError, match="not in the Quaternion Algebra"):
        COQUATERNIONS(q)


def test_whole_matrices():
    assert QuaternionMatrix(sympy.Matrix([[sympy.Quaternion(0, 1, 0, 0), 2]])).list() == [i, 2]
    M = QuaternionMatrix(matrix(SYMBOLIC, [[SYMBOLIC([0, 0, sqrt(3), QQ(1) / 2])]]))
    assert M**2 == QQ(-13) / 4
    with pytest.raises(TypeError, match="pi"):
        QuaternionMatrix([[SYMBOLIC([pi, 0, 0, 0])]])


def test_sympys_coordinates_may_be_polynomials():
    assert PolynomialMatrix([[sympy.Quaternion(t**2, 1, t / 2, 0)]]).list() == [x**2 + i + j * x / 2]
    with pytest.raises(TypeError, match="not a constant"):
        QuaternionMatrix(H, [[sympy.Quaternion(t, 0, 0, 0)]])
