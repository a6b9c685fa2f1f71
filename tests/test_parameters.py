"""Parameters, checked by giving them values on and off the exceptional locus."""

from itertools import product

import pytest
from hypothesis import given, settings
from sage.all import (
    AA,
    CDF,
    GF,
    QQ,
    RIF,
    SR,
    FunctionField,
    QuadraticField,
    QuaternionAlgebra,
    dumps,
    loads,
    matrix,
    prod,
    vector,
)

from sage_qpoly import (
    MatrixPencil,
    PolynomialMatrix,
    QuaternionMatrix,
    QuaternionPolynomialRing,
    Quaternions,
    frobenius_form,
    invariant_factors,
)

from .fields import ONE_PARAMETER, PARAMETERS, Sampler
from .models import ladder_circuit, sparse_pencil
from .samples import seeds

few = settings(max_examples=max(settings().max_examples // 6, 1))
t = SR.var("t")
H = Quaternions(ONE_PARAMETER)
R = QuaternionPolynomialRing(H)


def sizes(pencil):
    structure = pencil.kronecker_structure()
    return structure.rank, structure.right_indices, structure.left_indices, structure.infinite_divisors


def at(M, point):
    """By Sage's own substitution."""
    return matrix(QQ, *M.dimensions(), [c(*point) for c in M.list()])


def small_points(names):
    """Most of the loci that small coefficients give pass through some of them."""
    return product(map(QQ, (-2, -1, 0, 1, 2)), repeat=len(names))


@given(random=seeds)
def test_a_pencil_is_generic_off_its_locus(random):
    pencil = sparse_pencil(random, random.randint(1, 5), random.randint(1, 5), "c,d", 0.35).change_ring(
        PARAMETERS
    )
    locus = pencil.exceptional_locus()
    for point in (*small_points("cd"), (QQ(1009), QQ(-7919) / 3)):
        if all(p(*point) for p in locus):
            assert sizes(MatrixPencil(at(pencil.A, point), at(pencil.B, point))) == sizes(pencil)
    assert all(p(1009, -QQ(7919) / 3) and len(p.factor()) == 1 for p in locus)


@given(random=seeds)
def test_with_one_parameter_the_locus_of_a_pencil_is_exact(random):
    pencil = sparse_pencil(random, random.randint(1, 5), random.randint(1, 5), "c", 0.35).change_ring(
        ONE_PARAMETER
    )
    locus = prod(pencil.exceptional_locus(), ONE_PARAMETER.ring().one())
    for value in {*map(QQ, range(-2, 3)), *locus.roots(multiplicities=False)}:
        special = MatrixPencil(at(pencil.A, [value]), at(pencil.B, [value]))
        assert (sizes(special) == sizes(pencil)) == bool(locus(value)) and special == pencil.subs(c=value)


@pytest.mark.parametrize("name", ["parameters", "H parameter"])
@few
@given(random=seeds)
def test_the_smith_form_is_generic_off_the_locus(name, random):
    sample = Sampler(name, random)
    s, names = sample.ring.gen(), sample.field.variable_names()
    M = sample.matrix(2, 2, 1 if sample.is_field else 0) * PolynomialMatrix(
        sample.ring,
        [[s - sample.element(), random.randint(0, 1) * sample.number()], [0, s - sample.element()]],
    )
    locus, D = M.exceptional_locus(), M.smith_form(False)
    for point in small_points(names):
        values = dict(zip(names, point))
        if all(p(*point) for p in locus):
            special = M.subs(values)
            assert D.subs(values).is_smith() and special.is_equivalent(D.subs(values))
            assert special.central_invariants() == [
                QQ["x"]([c(*point) for c in f]) for f in M.central_invariants()
            ]


@pytest.mark.parametrize(
    "text, locus",
    [
        ("[x - c, 0; 0, x - d]", "[c - d]"),
        ("[x - c, 1; 0, x - d]", "[]"),
        ("[x - c, 1; d, x]", "[]"),
        ("[x, c; 0, x]", "[c]"),
        ("[c*x + 1]", "[c]"),
        ("[x/(c^2 - 2), 1]", "[c^2 - 2]"),
        ("[x^2 - c, 0; 0, x^2 + x + 1]", "[c^2 + c + 1]"),
        (R.matrix("[x - c*i, 0; 0, x - j]"), "[c, c + 1, c - 1, c^2 + 1]"),
        # At 0 the form becomes diag(1, x^2 + 1), which is not equivalent to the matrix.
        ("[x - c - i, 1; c*j, x - i]", "[c]"),
        ("[x, 1]", "[]"),
    ],
)
def test_loci_of_small_matrices(text, locus):
    assert str(PolynomialMatrix(text).exceptional_locus()) == locus


def test_the_locus_of_a_constant_matrix_is_where_its_rank_drops():
    assert str(QuaternionMatrix(H, "[1, i; j, c*k]").exceptional_locus()) == "[c + 1]"


def test_a_circuit():
    pencil = ladder_circuit()
    assert sizes(pencil) == (10, [], [], [1] * 4) and sorted(map(str, pencil.exceptional_locus())) == [
        "C",
        "L",
    ]
    ((h, exponent),) = pencil.kronecker_structure().finite_divisors
    assert h == matrix(pencil.polynomial_matrix()).det().monic() and exponent == 1
    assert pencil.subs(L=0).kronecker_structure().finite_dimension == 3 and pencil.subs(L=0, R=0).index() == 2


def test_rational_divisors_beside_parameters():
    """Sage takes `x^2 - x/2` over its quotients of integer polynomials for `x^2`."""
    structure = MatrixPencil("[x, c, d; 0, 2x - 1, 1; 0, 0, 1]").kronecker_structure()
    assert str(structure.finite_divisors) == "[(x - 1/2, 1), (x, 1)]"


@few
@given(random=seeds)
def test_finite_divisors_of_any_pencil(random):
    pencil = sparse_pencil(random, random.randint(1, 6), random.randint(1, 6), "c,d", 0.2).change_ring(
        PARAMETERS
    )
    point = QQ(1009), QQ(-7919) / 3
    special = MatrixPencil(at(pencil.A, point), at(pencil.B, point)).kronecker_structure()
    values = [(QQ["x"]([c(*point) for c in h]), e) for h, e in pencil.kronecker_structure().finite_divisors]
    assert sorted((p.monic(), e) for h, e in values for p, _ in h.factor()) == sorted(special.finite_divisors)


def test_parameters_in_the_invariants():
    (c,), R = ONE_PARAMETER.gens(), QuaternionPolynomialRing
    division, split = (R(QuaternionAlgebra(ONE_PARAMETER, *pair)) for pair in ((-1, c), (c, 1 - c)))
    assert division.matrix("[x - j, 0; 0, x + j]").elementary_divisors() == [1, division.gen() ** 2 - c]
    assert c in division.matrix("[x - j]").exceptional_locus()
    assert split.matrix("[1 + i + j]").rank() == QQ(1) / 2
    assert division("j x").subs(c=-3).base_ring() is QuaternionAlgebra(QQ, -1, -3)
    with pytest.raises(ZeroDivisionError, match="invariant"):
        division("j x").subs(c=0)


def test_parameters_that_do_not_occur_change_nothing():
    pencil = MatrixPencil(matrix(ONE_PARAMETER, [[2]]), [[1]])
    assert pencil.eigenvalues() == [-2] and pencil.subs(c=1) == pencil and pencil.exceptional_locus() == []
    assert PolynomialMatrix("[m*s + k1 + k2]").base_ring().base_ring().variable_names() == ("k1", "k2", "m")


def test_every_way_to_give_a_parameter():
    c, x = SR.var("c x")
    (u,), F = QQ["c"].gens(), FunctionField(QQ, "c")
    pencils = [
        MatrixPencil("[x + c, 1/c]"),
        MatrixPencil(matrix(SR, [[x + c, 1 / c]])),
        MatrixPencil([[(x + c)._sympy_(), (1 / c)._sympy_()]]),
        MatrixPencil([[u, 1 / u]], [[1, 0]]),
        MatrixPencil(matrix(F, [[F.gen(), ~F.gen()]]), [[1, 0]]),
        MatrixPencil(matrix(QQ["c,x"].fraction_field(), [[x + c, 1 / c]])),
    ]
    assert all(pencil == pencils[0] and str(pencil.exceptional_locus()) == "[c]" for pencil in pencils)
    assert invariant_factors([[u, 1], [0, u]]) == [(ONE_PARAMETER["x"].gen() - u) ** 2]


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
    expected = pencil.subs(values).solve_dae(fixed, t, x0=x0)(1)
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


def test_like_terms_with_radicals_are_added_up():
    x = MatrixPencil("[x, 1; -1, x + sqrt(2)]").solve_dae(["sin(t)", 0], t, x0=[0, 0]).solution
    assert x[0].is_trivially_equal(SR("cos(sqrt(2)*t/2)*exp(-sqrt(2)*t/2) + sqrt(2)/2*sin(t) - cos(t)"))
    x = MatrixPencil("[x + sqrt(2), sqrt(3); 1, x]").solve_dae([0, 0], t, x0=[1, 0]).solution
    assert [len(entry.operands()) for entry in x] == [2, 2] and "sqrt" not in str(x)


def test_like_terms_of_simple_models_are_added_up():
    x = MatrixPencil("[L*x + R]").solve_dae(["V*cos(w*t)"], t, x0=[0]).solution
    assert len(x[0].operands()) == 3 and "(-t*w)" not in str(x)
    assert str(MatrixPencil("[x + 1 + sqrt(2)]").solve_dae(["sqrt(2) + 1"], t, x0=[1]).solution) == "(1)"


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


def test_a_solution_specializes_its_algebra():
    ring = QuaternionPolynomialRing(QuaternionAlgebra(ONE_PARAMETER, ONE_PARAMETER(-1), ONE_PARAMETER.gen()))
    pencil = MatrixPencil(ring.matrix("[x + j]"))
    (q,) = pencil.solve_dae([1], t, x0=[0]).subs(c=-2).quaternions(1)
    (expected,) = pencil.subs(c=-2).solve_dae([1], t, x0=[0]).quaternions(1)
    assert q.parent() is expected.parent() and max(map(abs, q - expected)) < 1e-12
    solution = pencil.solve_dae([0], t, x0=[1])
    assert abs(solution(1, c=SR("pi"))[0] - SR("cosh(sqrt(pi))")) < 1e-12
    assert solution.subs(SR("c") == 2) == solution.subs(c=2)


def test_a_parameter_may_be_a_keyword_of_python():
    solution = MatrixPencil("[x + lambda, 0; 0, x + mu]").solve_dae([1, 0], t, x0=[0, 1])
    expected = MatrixPencil("[x + 2, 0; 0, x + 3]").solve_dae([1, 0], t, x0=[0, 1])
    assert loads(dumps(solution)).subs({"lambda": 2, "mu": 3}) == expected


@pytest.mark.parametrize("text", ["[x + c, 1; 1, x]", "[x + sqrt(2), 1; 1, x]", "[x + I, 1, 0]", "[x + I]"])
def test_a_structure_brings_its_field(text):
    structure = MatrixPencil(text).kronecker_structure()
    assert MatrixPencil.from_structure(structure).kronecker_structure() == structure


def test_fractions_in_the_variable_are_no_parameters():
    M = PolynomialMatrix("[x, 1; 2, x]")
    for field in (QQ["x"].fraction_field(), QQ["x, y"].fraction_field()):
        assert M.change_ring(field).inverse() == ~matrix(field, [[field.gen(), 1], [2, field.gen()]])


def test_values_for_the_variable():
    assert PolynomialMatrix("[x, 1]").subs(2) == matrix([[2, 1]]) and R("x + i").subs(2) == R("2 + i")
    assert str(PolynomialMatrix("[x + c]").subs(x="d")) == "[c + d]"
    assert PolynomialMatrix("[x + i]")("j") == R.matrix("[i + j]")
    M = PolynomialMatrix(matrix([[QQ["x"].gen() + QuadraticField(2).gen()]]))
    assert M(QuadraticField(3).gen())[0, 0] == AA(2).sqrt() + AA(3).sqrt()
    assert PolynomialMatrix(matrix([[SR["x"].gen() + SR("d")]])) == PolynomialMatrix("[x + d]")


def test_a_name_of_both_a_unit_and_a_parameter():
    with pytest.warns(UserWarning, match="k names both"), pytest.raises(ValueError, match="both a unit and"):
        QuaternionPolynomialRing(Quaternions(QQ["k"]))("k")


@pytest.mark.parametrize(
    "text", ["[x + sqrt(2), 1; 1, x + sqrt(3)]", "[x - I, 1; 1, x]", "[x, -1, 0; 0, x, -1; sqrt(2), 1, x]"]
)
def test_a_dae_with_radicals(text):
    pencil = MatrixPencil(text)
    x0 = [1] * pencil.ncols()
    A = matrix([[complex(c) for c in row] for row in pencil.A])
    assert (pencil.solve_dae([0] * len(x0), t, x0=x0)(1) - (-A).exp() * vector(x0)).norm() < 1e-12


@pytest.mark.parametrize(
    "call, error, cause",
    [
        (lambda: MatrixPencil("[x + c]").eigenvalues(), TypeError, "depend on c"),
        (lambda: R("x + c*i").zeros(), TypeError, "subs"),
        (lambda: PolynomialMatrix("[x + c]").is_stable(), TypeError, "subs"),
        (lambda: MatrixPencil("[x + 1/c]").subs(c=0), ZeroDivisionError, "pole"),
        (lambda: MatrixPencil("[x + c]").subs(x=0), ValueError, "no parameter"),
        (lambda: MatrixPencil("[x + t]").solve_dae([0], t), ValueError, "time"),
        (
            lambda: MatrixPencil(PolynomialMatrix(QQ["I"].fraction_field()["x"], "[I*x]")).solve_dae([0], t),
            ValueError,
            "another name",
        ),
        (lambda: MatrixPencil("[x + c]").subs(SR("c") != 0), ValueError, "does not give a value"),
        (lambda: PolynomialMatrix("[x + c, d]").subs(SR("c*d") == 1), ValueError, "does not give a value"),
        (lambda: PolynomialMatrix("[x]").subs(1, 2), TypeError, "by keyword"),
        (lambda: MatrixPencil("[x + cx]"), ValueError, "cx"),
        (lambda: MatrixPencil("[m*s + k]"), ValueError, "could hold a quaternion unit"),
        (lambda: PolynomialMatrix("[kd*s^2 + kp*s + ki]"), ValueError, "could hold a quaternion unit"),
        (lambda: PolynomialMatrix("[c*x + kp + i]"), ValueError, "'kp' could hold"),
        (lambda: MatrixPencil(matrix([[SR("I*c")]]), [[1]]), TypeError, "beside parameters"),
        (lambda: PolynomialMatrix("[x]").change_ring(GF(7)), TypeError, "positive characteristic"),
        (lambda: PolynomialMatrix("[x]").change_ring(CDF), TypeError, "not supported"),
        (lambda: MatrixPencil("[a + b]"), TypeError, "could be the variable"),
        (lambda: MatrixPencil(matrix(SR, [[SR("x + sin(c)")]])), TypeError, "sin"),
        (lambda: MatrixPencil(matrix(SR, [[SR("x + sqrt(2)*c")]])), TypeError, "sqrt"),
        (lambda: frobenius_form([[SR("x")]]), TypeError, "not a constant"),
        (
            lambda: QuaternionPolynomialRing(QuaternionAlgebra(ONE_PARAMETER, -1, -1), "c"),
            ValueError,
            "generator",
        ),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
