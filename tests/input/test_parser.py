"""Polynomials as people type and paste them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import QQ, QuaternionAlgebra

from sage_qpoly import QuaternionPolynomialRing, Tessarines, solve_sylvester
from tests.support.samples import HAMILTON, variables

R = HAMILTON
x, i, j, k = variables(R)


@pytest.mark.parametrize(
    "text, value",
    [
        ("2i x^2", 2 * i * x**2),
        ("2*i*x**2", 2 * i * x**2),
        ("2ix²", 2 * i * x**2),
        ("x¹² − j", x**12 - j),
        ("\ufeff x\u00a0+\u2009i\r\n\t– 1\u200b", x + i - 1),
        ("j i", -k),
        ("(x - j)(x - i)", (x - j) * (x - i)),
        ("i·j×k", -1),
        ("0.1", QQ(1) / 10),
        (".5x + 2. + 1.5e-2 + 1E3", x / 2 + 1002 + QQ(3) / 200),
        ("007", 7),
        ("-x^2", -(x**2)),
        ("2^3^2", 512),
        ("[1 + i] x^{2}", x**2 * (1 + i)),
        ("3x/2", 3 * x / 2),
        ("1/2i", i / 2),
        ("j/i", k),
        ("(1 + i)⁻¹ + 2^-1", 1 - i / 2),
        ("x - -1 + +x", 2 * x + 1),
        ("x^0 + 0^0", 2),
        ("𝑥 + ２", x + 2),
        ("i^1000000000001", i),
    ],
)
def test_text(text, value):
    assert R(text) == value


@pytest.mark.parametrize(
    "text, error, message",
    [
        ("x + y", ValueError, "unknown name 'y'.* position 4"),
        ("x2", ValueError, "unknown name 'x2'"),
        ("x + 0,5", ValueError, "decimal comma.* position 5"),
        ("1 000", ValueError, "position 2"),
        ("1.2.3", ValueError, "position 3"),
        ("", ValueError, "end of text"),
        ("x +", ValueError, "end of text at position 3"),
        ("2(x + 1", ValueError, "unclosed.* position 1"),
        ("(x]", ValueError, "position 2"),
        ("x^(1/2)", ValueError, "not an integer"),
        ("x^i", ValueError, "not an integer"),
        ("x^x", ValueError, "not an integer"),
        ("1/x", ValueError, "not constant"),
        ("x₂", ValueError, "unknown name"),
        ("½", ValueError, "position 0"),
        ("1/(1 - 1)", ZeroDivisionError, "position 1"),
        ("__import__('os').getcwd()", ValueError, "unknown name"),
    ],
)
def test_bad_text(text, error, message):
    with pytest.raises(error, match=message):
        R(text)


@pytest.mark.filterwarnings("ignore:.* is read as")
@pytest.mark.slow
@settings(max_examples=400)
@given(st.text("xijk0129.,e+-*/^()²⁻− ", max_size=12))
def test_any_text_is_read_or_refused(text):
    try:
        f = R(text)
    except (ValueError, OverflowError, ZeroDivisionError) as error:
        assert "position" in str(error) or "limit" in str(error)
    else:
        assert f.degree() > 1000 or R(str(f)) == f


def test_other_names():
    S = QuaternionPolynomialRing(QuaternionAlgebra(QQ, -1, -1, names="e1,e2,e12"), "lam")
    f = S("e1e2 lam^2 + e12")
    assert str(f) == "e12*lam^2 + e12" and S(str(f)) == f


@pytest.mark.parametrize(
    "text, value",
    [
        ("(1 + i)*x + x*j - k", (1 + i + j) * x - k),
        ("x^2 j + 1", j * x**2 + 1),
        ("i*x*j", k * x),
        ("2x*(1 + j)", 2 * (1 + j) * x),
        ("x/j", -j * x),
    ],
)
def test_a_unit_to_the_right_of_the_variable_draws_a_warning(text, value):
    with pytest.warns(UserWarning, match=r"x\*j is read as j\*x.*use solve_sylvester\(a, -b, c\)"):
        assert R(text) == value
    assert R(str(value)) == value


def test_the_equations_that_were_meant_are_solved_as_the_warning_says():
    H = R.base_ring()
    z, others = solve_sylvester(H(1 + i), -H(j), H(k))
    assert z == H([2, 1, 1, 3]) / 5 and not others and (1 + i) * z + z * j == k
    assert solve_sylvester("1 + i", "-j", H(k)) == (z, [])
    (z,) = R("i*x - k").zeros(side="left")
    assert z * i == k


@pytest.mark.filterwarnings("error")
def test_products_of_polynomials_draw_no_warning():
    assert R("x*(x - j)*(x - i)*j + x/2") == x * (x - j) * (x - i) * j + x / 2
    assert str(QuaternionPolynomialRing(Tessarines())("x*j")) == "j*x"
