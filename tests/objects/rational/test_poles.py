"""Poles, zeros and the exceptional locus of rational matrices with parameters."""

import pytest
from hypothesis import given
from sage.all import QQ, RDF, QQbar

from sage_qpoly import QuaternionPolynomialRing, Quaternions, RationalMatrix
from tests.support.samples import seeds

R = QuaternionPolynomialRing(Quaternions(QQ["a"]))


def test_poles_that_do_not_depend_on_parameters():
    assert RationalMatrix("[K/(s + 1)]").poles() == [-1]
    G = RationalMatrix("[K(s^3 - 2)/(s^2 + sqrt(2))^2]")
    assert (G.poles(RDF), G.zeros()) == (G.subs(K=1).poles(RDF), G.subs(K=1).zeros())


@pytest.mark.parametrize(
    "text",
    [
        "(s + 1)(T*s + 1)^2",
        "s^2 + T^2",
        "(s^2 + sqrt(2)*T*s + T^2)(s^2 + T^2)",
        "s^2 + T*s + T^2",
        "(s - T)(T*s^2 - 2/T)(s^2 + 1)",
    ],
)
def test_poles_that_are_rational_in_them(text):
    G = RationalMatrix(f"[1/({text})]")
    values = [z if z.parent() is QQbar else QQbar(z(QQ(7))) for z in G.poles()]
    assert sorted(values) == sorted(G.subs(T=7).poles())
    assert (~G).zeros(multiplicities=True) == G.poles(multiplicities=True)


def test_over_quaternions_a_pole_stands_for_its_class():
    G = RationalMatrix(R, "[1/((x - a)(x - i)), 1/(x - 1)]")
    assert list(map(str, G.poles())) == ["1*I", "1", "a"] and G.mcmillan_degree() == 3
    with pytest.raises(TypeError, match=r"x\^2 \+ a\^2 vanishes are not rational"):
        RationalMatrix(R, "[1/(x - a*i)]").poles()


@given(random=seeds)
def test_the_locus_is_where_the_form_changes(random):
    def product(count):
        factors = random.choices(
            ["(s + a)", "(s - 1)", "(s + 2)", "(s - a + 1)", "(a*s + 1)", "s", "a"], k=count
        )
        return "*".join(["1", *factors])

    rows = [
        [f"{product(random.randint(0, 2))}/({product(2)})" for _ in range(2)]
        for _ in range(random.randint(1, 2))
    ]
    G = RationalMatrix(QQ["a"].fraction_field()["s"], rows)
    form, locus = G.smith_mcmillan_form(), G.exceptional_locus()

    def is_generic(value):
        try:
            special, generic = G.subs(a=value).smith_mcmillan_form(), form.subs(a=value)
        except ZeroDivisionError:
            return False
        degrees = [
            [(g.numerator().degree(), g.denominator().degree()) for g in M.diagonal()]
            for M in (special, form)
        ]
        return special == generic and degrees[0] == degrees[1]

    for value in map(QQ, [-3, -2, -1, 0, "1/2", 1, 2, 3]):
        assert is_generic(value) == all(p(value) for p in locus)


def test_some_loci():
    def locus(*arguments):
        return sorted(map(str, RationalMatrix(*arguments).exceptional_locus()))

    assert locus("[1/(s + 1)]") == [] and locus("[1/(L*s + R)]") == ["L"]
    assert locus("[(s + I*a)/(s^2 + 1)]") == ["a + 1", "a - 1"] and locus("[(s + sqrt(2)*a)/(s^2 + 1)]") == [
        "a^2 + 1/2"
    ]
    assert locus(R, "[(x - a*i)/(x^2 + 1)]") == ["a", "a + 1", "a - 1"]
