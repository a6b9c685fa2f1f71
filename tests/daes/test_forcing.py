"""Everything that may be passed for the forcing or the initial value."""

from fractions import Fraction

import numpy
import pytest
import sympy
from sage.all import (
    QQ,
    RDF,
    RR,
    SR,
    QuadraticField,
    cases,
    exp,
    function,
    hypergeometric,
    matrix,
    sin,
    vector,
)
from scipy import sparse

from sage_qpoly import MatrixPencil, PolynomialMatrix, QuaternionPolynomialRing, Quaternions
from tests.support.samples import HAMILTON, variables

R, H = HAMILTON, HAMILTON.base_ring()
x, i, j, k = variables(R)
t = SR.var("t")


def test_forcing_and_initial_values():
    pencil, T = MatrixPencil("[x + 1, 0; 0, 1]"), sympy.Symbol("t", real=True)
    expected = pencil.solve_dae([sin(t / 10), t**2 / 2], t, x0=[QQ(1) / 10, 0])
    for f, time in [
        ([sin(0.1 * t), 0.5 * RR["t"].gen() ** 2], t),
        (sympy.Matrix([sympy.sin(0.1 * T), T**2 / 2]), T),
        (numpy.array([[sympy.sin(T / 10)], [sympy.Poly(T**2 / 2)]], dtype=object), T),
        (["sin(0.1t)", "0.5t²"], "t"),
        ("[sin(t/10); t^2/2]", t),
        (vector([sin(t / 10), t**2 / 2]), t),
    ]:
        assert pencil.solve_dae(f, time, x0=[QQ(1) / 10, 0]) == expected
    for x0 in (
        *(
            [0.1, 0],
            numpy.float32([0.1, 0]),
            sparse.csc_matrix([[0.1], [0]]),
            "[0.1 0]",
            [[Fraction(1, 10)], [0]],
        ),
        *(sympy.Matrix([0.1, 0]), vector(RDF, [0.1, 0]), matrix([[0.1, 0]])),
    ):
        assert pencil.solve_dae([sin(t / 10), t**2 / 2], t, x0=x0, t0=0.0) == expected
    unknown = pencil.solve_dae([0, sympy.Function("g")(T)], T).solution[1]
    assert str(unknown) == str(function("g")(t))
    assert MatrixPencil("[1, 0; x, 0]").solve_dae([0.1 * t, 0.1], t).conditions == []


@pytest.mark.parametrize(
    "text, coordinates",
    [
        ("i(1 + sin(t))", (0, 1 + sin(t), 0, 0)),
        ("it + sin (t)", (sin(t), t, 0, 0)),
        ("2t(1 - exp(-t)) − kexp(t)/t²", (2 * t * (1 - exp(-t)), 0, 0, -exp(t) / t**2)),
        ("1.5e-1tsin(t) g(t) + k1 j", (3 * t * sin(t) * function("g")(t) / 20, 0, SR.var("k1"), 0)),
    ],
)
def test_forcing_text_may_leave_out_the_sign_of_a_product(text, coordinates):
    solution = MatrixPencil(R.matrix([[1]])).solve_dae([text], t).solution
    assert all((found - c).expand().is_trivial_zero() for found, c in zip(solution, coordinates, strict=True))


def test_floats_within_special_functions():
    half, identity = QQ(1) / 2, MatrixPencil([[1]], [[0]])
    for f in (lambda c: cases([(t < 1, c), (True, t)]), lambda c: hypergeometric([c, 1], [2], t)):
        assert str(identity.solve_dae([f(0.5)], t).solution[0]) == str(f(half))


def test_forcing_of_a_quaternion_system():
    pencil = MatrixPencil("[x + i]")
    expected = pencil.solve_dae([(1, 0, 0, -t)], t, x0=[j])
    for f in (["1 + jit"], "[1 - kt]", QuaternionPolynomialRing(H, "t")("1 - kt"), [H["t"]([1, -k])]):
        assert pencil.solve_dae(f, t, x0=numpy.array([[0, 0, 1.0, 0]])) == expected
    assert pencil.solve_dae(["0.1 + exp(-t) j"], t) == pencil.solve_dae([QQ(1) / 10, 0, exp(-t), 0], t)
    with pytest.raises(ValueError, match="give four coordinates"):
        pencil.solve_dae(["sin(t) (i*j - j*i)"], t)


def test_forcing_text_knows_the_generator():
    K = QuadraticField(5, "w")
    pencil, w = MatrixPencil(matrix([[K.gen()]]), matrix([[1]])), K.gen()
    assert pencil.solve_dae(["w*t"], t, x0=["2w"]) == pencil.solve_dae([SR(5).sqrt() * t], t, x0=[2 * w])
    pencil = MatrixPencil(QuaternionPolynomialRing(Quaternions(K)).matrix("[x + i]"))
    assert (
        pencil.solve_dae(["w*j"], t)
        == pencil.solve_dae([0, 0, "w", 0], t)
        == pencil.solve_dae([0, 0, w, 0], t)
    )


@pytest.mark.parametrize("value", [matrix([[2]]), PolynomialMatrix("[x, 1]"), SR.var("c") == 1], ids=range(3))
def test_a_matrix_or_a_relation_is_no_time(value):
    with pytest.raises(TypeError, match="t0: .*(a matrix cannot|is a relation)"):
        PolynomialMatrix("[x + 1]").solve_ode([1], t, w0=[0], t0=value)
