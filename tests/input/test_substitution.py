"""Values for the variable, as ``subs`` takes them."""

import pytest
from sage.all import AA, QQ, SR, QuadraticField, matrix

from sage_qpoly import (
    DualQuaternions,
    MatrixPencil,
    PolynomialMatrix,
    QuaternionMatrix,
    QuaternionPolynomialRing,
    Quaternions,
    RationalMatrix,
)
from tests.support.fields import ONE_PARAMETER

H = Quaternions(ONE_PARAMETER)
R = QuaternionPolynomialRing(H)


def test_values_for_the_variable():
    assert PolynomialMatrix("[x, 1]").subs(2) == matrix([[2, 1]]) and R("x + i").subs(2) == R("2 + i")
    assert str(PolynomialMatrix("[x + c]").subs(x="d")) == "[c + d]"
    assert PolynomialMatrix("[x + i]")("j") == R.matrix("[i + j]")
    M = PolynomialMatrix(matrix([[QQ["x"].gen() + QuadraticField(2).gen()]]))
    assert M(QuadraticField(3).gen())[0, 0] == AA(2).sqrt() + AA(3).sqrt()
    assert PolynomialMatrix(matrix([[SR["x"].gen() + SR("d")]])) == PolynomialMatrix("[x + d]")


@pytest.mark.parametrize(
    "make",
    [
        lambda: RationalMatrix("[c/(s^2 + s + c)]"),
        lambda: PolynomialMatrix("[x + c]"),
        lambda: QuaternionMatrix("[c*i + j]"),
        lambda: MatrixPencil("[x + c]"),
        lambda: R("x + c"),
        lambda: R.fraction_field()("i/(x + c)"),
        lambda: DualQuaternions(ONE_PARAMETER)("i + c ej"),
    ],
)
def test_an_unknown_name_draws_a_warning(make):
    value = make()
    with pytest.warns(UserWarning, match="subs ignores Kp: the parameters are c"):
        assert value.subs(Kp=2) == value
    assert value.subs(c=2) == value.subs(in_dict={"c": 2}) != value


def test_the_warning_says_when_there_are_no_parameters():
    with pytest.warns(UserWarning, match="ignores c, d: there are no parameters, and the variable is x"):
        assert PolynomialMatrix("[x + 1]").subs(c=2, d=3, x=1) == matrix([[2]])
