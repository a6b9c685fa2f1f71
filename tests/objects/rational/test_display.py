"""Rational matrices as engineers write them."""

import pytest
from hypothesis import given
from sage.all import QQ, latex

from sage_qpoly import RationalMatrix
from tests.support.samples import HAMILTON, QX, awkward_rational_matrix, seeds

STYLES = [{}, {"factored": True}, {"time_constants": True}]


@pytest.mark.parametrize(
    "text, options, expected",
    [
        ("12.8/(16.7s + 1)", {"time_constants": True}, "12.8/(16.7*s + 1)"),
        ("12.8/(16.7s + 1)", {"digits": 3}, "0.766/(s + 0.0599)"),
        ("(2s + 1)/(4s^3 + 8s^2 + 4s)", {"factored": True}, "0.5*(s + 0.5)/(s*(s + 1)^2)"),
        ("1/(s^2 - 2)", {"factored": True}, "1/(s^2 - 2)"),
        ("1/(s^2 - 2)", {"factored": True, "digits": 3}, "1/((s + 1.41)*(s - 1.41))"),
        ("1e-9/(s + 1/3)", {}, "1e-9/(s + 1/3)"),
        ("1/(s + sqrt(2))", {}, "1/(s + sqrt(2))"),
        ("K/(T*s + 1)", {"time_constants": True}, "K/(T*s + 1)"),
        ("12.8*K/(16.7s + 1 + 12.8*K)", {"digits": 3}, "0.766*K/(s + 0.766*K + 0.0599)"),
        ("K/(s + pi*sqrt(2))", {"digits": 3}, "K/(s + 4.44)"),
        ("K*I/(s + sqrt(2))", {}, "I*K/(s + sqrt(2))"),
        ("0", {"factored": True}, "0"),
    ],
)
def test_the_text(text, options, expected):
    assert str(RationalMatrix([[text]], var="s").display(**options)) == f"[{expected}]"


def test_the_latex():
    assert r"\frac{12.8}{16.7 s + 1}" in latex(
        RationalMatrix("[12.8/(16.7s + 1)]").display(time_constants=True)
    )
    assert r"2.5 \times 10^{-9}" in latex(RationalMatrix("[2.5e-9/s]").display())
    G = RationalMatrix("[1/(s + sqrt(2))]")
    assert r"\sqrt{2}" in latex(G) and r"\sqrt{2}" in latex(G.display())


def test_text_with_parameters_reads_back():
    G = RationalMatrix("[(0.5*K - 1/(3T))/(1.5s^2 + (0.7*K + 1)/(T + 2)*s - T/K), -K/T/s]")
    for options in STYLES:
        for g in G.list():
            assert (
                RationalMatrix(
                    G.base_ring(), [[str(RationalMatrix(G.base_ring(), [[g]]).display(**options))[1:-1]]]
                )[0, 0]
                == g
            )


@pytest.mark.parametrize("R", [QX, HAMILTON], ids=["field", "quaternions"])
@given(random=seeds)
def test_the_text_reads_back(R, random):
    G = awkward_rational_matrix(R, random, 1, 1) / random.choice([1, 3, -8])
    for options in STYLES:
        assert RationalMatrix(R, [[str(G.display(**options))[1:-1]]]) == G
        error = RationalMatrix(R, [[str(G.display(30, **options))[1:-1]]]) - G
        assert abs(error.reduced_norm()(QQ(1009) / 7)) <= abs(G.reduced_norm()(QQ(1009) / 7)) / 10**25


def test_bad_digits():
    with pytest.raises(ValueError, match="digits must be positive"):
        RationalMatrix("[1/s]").display(0)
