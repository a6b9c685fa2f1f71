"""The ring that comes with the values, and the warning where a user may have meant another."""

import pytest
from sage.all import (
    AA,
    QQ,
    FunctionField,
    LaurentPolynomialRing,
    PolynomialRing,
    PowerSeriesRing,
    QQbar,
    matrix,
)

from sage_qpoly import (
    MatrixPencil,
    PolynomialMatrix,
    QuaternionMatrix,
    QuaternionPolynomialRing,
    Quaternions,
    RationalMatrix,
)
from tests.support.fields import GAUSSIAN

S = QuaternionPolynomialRing(Quaternions(), "s")
i = S.base_ring().gen(0)


@pytest.mark.parametrize("c", [AA(2).sqrt(), QQbar.gen(), GAUSSIAN.gen()], ids=str)
def test_irrational_coefficients_of_wider_rings_are_kept(c):
    field = c.parent()
    s = field["s"].gen()
    G = RationalMatrix(matrix([[c / (s + 1)]]))
    assert G.base_ring() is s.parent().fraction_field() and G(1)[0, 0] == c / 2
    assert RationalMatrix("[1/(s + 1)]") * (c / s) == G / s
    for ring in (FunctionField, LaurentPolynomialRing):
        assert RationalMatrix([[c / ring(field, "s").gen()]])[0, 0] == c / s
    for ring in (PolynomialRing(field, "s, t"), PowerSeriesRing(field, "s"), s.parent().fraction_field()):
        assert PolynomialMatrix([[c * ring.gen(0), ring(c)]]).list() == [c * s, c]


@pytest.mark.parametrize(
    "unit, call",
    [
        ("k", lambda: RationalMatrix("[k/(s^2 + s + k)]")),
        ("j", lambda: RationalMatrix([["1/(x + 2j)"]])),
        ("j", lambda: RationalMatrix("[k/(s + 2j)]")),
        ("i", lambda: RationalMatrix("[k/(s + 2i)]")),
        ("k", lambda: RationalMatrix("[kz/(z - 1)]")),
        ("ki", lambda: RationalMatrix("[1 + ki/s]")),
        ("k", lambda: RationalMatrix("[1/s]").stack("[k]")),
        ("k", lambda: RationalMatrix.from_state_space("[0, 1; -k, -1]", [0, 1], [1, 0])),
        ("i", lambda: RationalMatrix.from_markov_parameters(["i", 1])),
        ("i", lambda: RationalMatrix.from_markov_parameters([1], D="i")),
        ("k", lambda: MatrixPencil.from_descriptor(None, "[-k]")),
        ("k", lambda: MatrixPencil("[s + k]")),
        ("i", lambda: PolynomialMatrix("[z^2 - i]")),
    ],
)
def test_a_lone_unit_in_a_system_draws_a_warning(unit, call):
    with pytest.warns(UserWarning, match=f"^{unit} is read as a quaternion"):
        assert not call().base_ring().is_commutative()


def test_each_meaning_can_be_written_as_the_warning_says():
    with pytest.warns(UserWarning, match="such as K, and for the complex unit write I") as caught:
        G = RationalMatrix("[k/(s^2 + s + k)]")
        pencil = MatrixPencil.from_descriptor(None, "[-k]")
    advice = [str(warning.message).partition("as in ")[2] for warning in caught]
    assert advice == [
        "RationalMatrix(QuaternionPolynomialRing(Quaternions(), 's'), rows)",
        "QuaternionMatrix(Quaternions(), rows)",
    ]
    assert RationalMatrix(S, "[k/(s^2 + s + k)]") == G == RationalMatrix(S, [[str(G[0, 0])]])
    assert MatrixPencil.from_descriptor(None, QuaternionMatrix(Quaternions(), "[-k]")) == pencil
    assert RationalMatrix("[K/(s^2 + s + K)]").subs(K=2) == RationalMatrix("[2/(s^2 + s + 2)]")
    assert RationalMatrix("[1/(s + 2I)]").poles() == [-2 * QQbar.gen()]
    assert RationalMatrix(QQ["k"]["s"], "[k/(s + k)]").subs(k=2) == RationalMatrix("[2/(s + 2)]")


@pytest.mark.filterwarnings("error")
def test_units_that_leave_no_doubt_draw_none():
    assert RationalMatrix("[i/s, j]") == RationalMatrix([[i / S.fraction_field().gen(), "j"]])
    assert RationalMatrix([["k/s", (0, 1, 0, 0)]]) == RationalMatrix(S, "[k/s]").augment("[i]")
    assert PolynomialMatrix("[x - i]")(0) == QuaternionMatrix("[-i]") == MatrixPencil("[-i]", "[1]").A
