"""The field that holds two others, and numbers moved between fields."""

import pytest
import sympy
from sage.all import AA, GF, QQ, RDF, SR, ZZ, I, NumberField, Qp, QQbar, QuadraticField, Zmod

from sage_qpoly import MatrixPencil, PolynomialMatrix, Quaternions
from tests.support.fields import CUBIC, GAUSSIAN, GOLDEN, PARAMETERS, field_of, w
from tests.support.samples import HAMILTON, variables

x, i, j, k = variables(HAMILTON)
f = x**3 + i * x + j


def test_two_fields_meet_in_a_third():
    other = QuadraticField(2, "r").gen()
    assert [field_of(w * x + c * x) for c in (other, I, AA(1), 0.5)] == [AA, QQbar, AA, RDF]
    assert field_of(SR.var("c") * x + SR.var("d") * x) is PARAMETERS
    assert field_of(w * x + SR.var("c") * x) is w.parent()["c"].fraction_field()
    for c in (CUBIC.gen(), GF(5)(1)):
        with pytest.raises(TypeError):
            w * x + c * x


def test_symbolic_constants_convert():
    R, root = HAMILTON.change_ring(AA), AA(2).sqrt()
    forms = "x - sqrt(2) i", "x - i sqrt(8)/2", [(0, -SR(2).sqrt(), 0, 0), 1], [(0, -sympy.sqrt(2), 0, 0), 1]
    assert all(R(form) == x - root * i for form in forms)
    assert HAMILTON.change_ring(GOLDEN)("sqrt(5) x") == w * x == HAMILTON.change_ring(GOLDEN)(SR("sqrt(5)*x"))
    assert HAMILTON.change_ring(GAUSSIAN)("I i") == I * i and HAMILTON("sqrt(4) + I^2") == 1
    K = QuadraticField(-3, "r")
    assert HAMILTON.change_ring(K)("I sqrt(3)") == K.gen() == HAMILTON.change_ring(K)(I * SR(3).sqrt())
    for ring, text in ((HAMILTON, "sqrt(2)"), (R, "I"), (HAMILTON.change_ring(CUBIC), "sqrt(u^2)")):
        with pytest.raises(TypeError, match="not in the"):
            ring(text)


@pytest.mark.parametrize(
    "field, cause",
    [(Zmod(9), "positive characteristic"), (Qp(5), "not supported"), (ZZ["c"]["d"], "not supported")],
    ids=str,
)
def test_other_fields_are_refused(field, cause):
    for call in (
        Quaternions,
        f.change_ring,
        lambda K: PolynomialMatrix(K["x"], [[1]]),
        MatrixPencil("[x]").change_ring,
    ):
        with pytest.raises(TypeError, match=cause):
            call(field)


def test_from_a_relative_field_to_its_base():
    L = CUBIC.extension(CUBIC["y"]([1, 0, 1]), "v")
    M = PolynomialMatrix(L["x"], [[L["x"].gen() - CUBIC.gen() ** 2]])
    assert M.change_field(CUBIC)[0, 0] == CUBIC["x"].gen() - CUBIC.gen() ** 2
    with pytest.raises(TypeError, match="does not lie in"):
        (M * L.gen()).change_field(CUBIC)


@pytest.mark.parametrize("sign", [1, -1])
def test_an_embedding_tells_close_roots_apart(sign):
    y = QQ["y"].gen()
    root = 1 + sign * AA(2).sqrt() / 10**200
    field = NumberField((10**200 * (y - 1)) ** 2 - 2, "w", embedding=root)
    assert PolynomialMatrix(field["s"], "[s + w - 1]").is_stable() == (sign > 0)
