"""Polynomials and matrices in SymPy, against its own arithmetic."""

from random import Random

import pytest
import sympy
from sage.all import AA, QQ, RBF, RDF, NumberField, QQbar, QuadraticField

from sage_qpoly import PolynomialMatrix, QuaternionMatrix, RationalMatrix
from tests.support.samples import COQUATERNIONS, HAMILTON, QX, random_matrix, random_polynomial, variables

x, i, j, k = variables(HAMILTON)
t, c = sympy.symbols("x c")


def test_products_agree():
    f, g = (random_polynomial(HAMILTON, Random(seed), 2) / 3 for seed in (1, 2))
    product = sympy.sympify(f) * g._sympy_()
    assert isinstance(product, sympy.Quaternion) and HAMILTON(product) == f * g
    assert list(map(sympy.expand, product.args)) == list((f * g)._sympy_().args)


def test_real_coefficients_give_a_plain_expression():
    assert (x**2 / 2 + 1)._sympy_() == t**2 / 2 + 1 and COQUATERNIONS("x")._sympy_() == t


@pytest.mark.parametrize("R", [QX, HAMILTON], ids=["field", "quaternions"])
@pytest.mark.parametrize("shape", [(2, 3), (0, 2)])
def test_matrices_come_back(R, shape):
    M = random_matrix(R, Random(0), *shape, 1)
    assert M._sympy_().shape == shape and PolynomialMatrix(R, sympy.sympify(M)) == M


def test_constant_and_rational_matrices():
    assert QuaternionMatrix("[i, 2]")._sympy_().tolist() == [[sympy.Quaternion(0, 1), sympy.Quaternion(2)]]
    assert RationalMatrix("[c/(x + 1)]")._sympy_() == sympy.Matrix([[c / (t + 1)]])
    assert RationalMatrix(HAMILTON, "[i/x]")._sympy_()[0, 0] == sympy.Quaternion(0, 1 / t)


@pytest.mark.parametrize(
    "number, expected",
    [
        (-AA(2).sqrt(), -sympy.sqrt(2)),
        (QuadraticField(-3).gen() + 1, 1 + sympy.sqrt(3) * sympy.I),
        ((QX.gen() ** 3 - 3 * QX.gen() + 1).roots(AA)[1][0], sympy.CRootOf(t**3 - 3 * t + 1, 1)),
        (QQbar(QQ(1) / 3), sympy.Rational(1, 3)),
        (RDF(0.1), sympy.Float(0.1)),
        (1 / (2 * QQ["c"].gen() + 1), 1 / (2 * c + 1)),
    ],
)
def test_numbers_of_each_field(number, expected):
    assert HAMILTON.change_field(number.parent())((0, number, 0, 0))._sympy_().b == expected


def test_what_sympy_cannot_hold_is_refused():
    with pytest.raises(TypeError, match="only Hamilton's quaternions"):
        COQUATERNIONS("x + j")._sympy_()
    with pytest.raises(TypeError, match="exact"):
        (x + i).change_field(RBF)._sympy_()
    with pytest.raises(TypeError, match="embedding"):
        (NumberField(QX.gen() ** 3 - 2, "a").gen() * x)._sympy_()


@pytest.mark.parametrize("R", [HAMILTON, COQUATERNIONS])
@pytest.mark.parametrize("field", [QQ, RBF], ids=str)
def test_a_multiple_by_sympys_number_is_still_ours(R, field):
    M = R.matrix("[x, j]").change_field(field)
    assert sympy.Rational(1, 2) * M == M / 2 and type(sympy.Integer(2) * M) is PolynomialMatrix
    assert M not in [t] and t != M and M[0, 1] not in [t] and t != M[0, 1]
