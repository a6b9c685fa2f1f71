"""SymPy's symbols that do not commute."""

import pytest
import sympy

from sage_qpoly import MatrixPencil, PolynomialMatrix, RationalMatrix

x, (u, v) = sympy.Symbol("x"), sympy.symbols("u v", commutative=False)


@pytest.mark.parametrize(
    "call",
    [
        lambda: PolynomialMatrix([[x * (u * v - v * u)]]),
        lambda: RationalMatrix([[(u * v - v * u) / x]]),
        lambda: MatrixPencil(sympy.Matrix([[u, v]]), [[1, 0]]),
        lambda: PolynomialMatrix("[x + c]").subs(c=u * v - v * u),
        lambda: PolynomialMatrix("[x + 1]")(u * v - v * u),
        lambda: PolynomialMatrix([[x * sympy.MatrixSymbol("u", 2, 2)]]),
    ],
)
def test_a_parameter_must_commute(call):
    with pytest.raises(TypeError, match="the symbol u is not commutative"):
        call()


def test_the_variable_need_not():
    assert PolynomialMatrix([[u**2 + 1]]) == PolynomialMatrix("[u^2 + 1]")
