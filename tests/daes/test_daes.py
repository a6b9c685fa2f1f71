"""Equations with parameters and algebraic numbers, checked by giving values to the parameters."""

import pytest
from sage.all import RIF, SR, QuadraticField, matrix, vector

from sage_qpoly import MatrixPencil

t = SR.var("t")


@pytest.mark.slow
@pytest.mark.parametrize(
    "text, f, values",
    [
        ("[c*x + 1]", ["sin(t)"], {"c": 2}),
        ("[c*x + d, 1; -1, x]", ["exp(-t)", 0], {"c": 2, "d": 1}),
        ("[c*x + d, 1; -1, x]", ["t", "heaviside(t - 1/2)"], {"c": 1, "d": 7}),
        ("[x + c, 1; 0, x + c]", [0, "exp(-c*t)"], {"c": 3}),
        ("[x, -1; 2, x]", ["c", 0], {"c": 3}),
        ("[x, -1, 0; 0, x, -1; c, 1, x]", [0, 0, 1], {"c": 5}),
        ("[x + c*i + j]", ["k"], {"c": 2}),
        ("[x, c; -c, x]", ["sin(c*t)", 0], {"c": 3}),
    ],
)
def test_a_dae_agrees_with_its_specializations(text, f, values):
    pencil = MatrixPencil(text)
    x0 = [1] * pencil.ncols()
    general, fixed = (
        pencil.solve_dae(f, t, x0=x0),
        [g if g in (0, 1, "k") else SR(g).subs(**values) for g in f],
    )
    expected = (pencil.subs(values) if "c" in text else pencil).solve_dae(fixed, t, x0=x0)(1)
    assert (general.subs(values)(1) - expected).norm() < 1e-12


def test_a_dae_names_its_exceptions():
    solution = MatrixPencil("[c*x + 1, 1; 1, d]").solve_dae([0, t], t)
    A, B = (matrix(SR, rows) for rows in ([[1, 1], [1, SR("d")]], [[SR("c"), 0], [0, 0]]))
    residual = B * solution.solution.diff(t) + A * solution.solution - vector([0, t])
    assert residual.simplify_full().is_zero()
    for values in ({"c": 0}, {"d": 0}):
        with pytest.raises(ValueError, match="condition|undefined"):
            solution.subs(values)


@pytest.mark.parametrize(
    "text, f",
    [
        ("[x + I]", ["sin(t)"]),
        ("[x, c; -c, x]", ["sin(c*t)", 0]),
        ("[x + c/(c + 1)]", ["exp(t/(c + 1) - t)"]),
    ],
)
def test_resonance_has_a_closed_form(text, f):
    pencil = MatrixPencil(text)
    x = pencil.solve_dae(f, t, x0=[0] * len(f)).solution
    residual = x.diff(t) + matrix(SR, pencil.A) * x - vector(SR, f)
    assert "integral" not in str(x) and not x.subs(t=0) and residual.subs(c=2, t=1).n().norm() < 1e-12


def test_algebraic_identities_are_no_conditions():
    pencil = MatrixPencil("[1, 0*x; 0, sqrt(2)]")
    assert not pencil.solve_dae([0, "sqrt(6)"], t, x0=[0, "sqrt(3)"]).conditions
    with pytest.raises(ValueError, match="inconsistent"):
        pencil.solve_dae([0, "sqrt(6)"], t, x0=[0, "sqrt(3) + 10^-400"])


@pytest.mark.parametrize("text", ["[x + c]", "[x + sqrt(2)]", "[x + sqrt(2), sqrt(3); 1, x]"])
def test_intervals_stay_in_a_solution(text):
    pencil = MatrixPencil(text)
    wide, sharp = (
        pencil.solve_dae([v] * pencil.nrows(), t, x0=[0] * pencil.nrows()) for v in (RIF(1, 1.001), 1)
    )
    values = {"c": 2, "t": 1}
    assert not wide.solution[0].is_exact()
    assert abs((wide.solution[0] - sharp.solution[0]).subs(**values).n()) < 1e-2


def test_a_generator_does_not_hide_a_constant():
    for K in (QuadraticField(2, "e"), QuadraticField(3, "pi"), QuadraticField(-2, "I")):
        pencil = MatrixPencil(matrix([[K.gen()]]), matrix([[1]]))
        assert abs(pencil.solve_dae([0], t, x0=[str(K.gen())])(0)[0] - complex(K.gen())) < 1e-15
    assert not SR("2*e + 2*pi + 2*I").variables()


@pytest.mark.parametrize(
    "text", ["[x + sqrt(2), 1; 1, x + sqrt(3)]", "[x - I, 1; 1, x]", "[x, -1, 0; 0, x, -1; sqrt(2), 1, x]"]
)
def test_a_dae_with_radicals(text):
    pencil = MatrixPencil(text)
    x0 = [1] * pencil.ncols()
    A = matrix([[complex(c) for c in row] for row in pencil.A])
    assert (pencil.solve_dae([0] * len(x0), t, x0=x0)(1) - (-A).exp() * vector(x0)).norm() < 1e-12
