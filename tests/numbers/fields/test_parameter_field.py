"""Parameters, in every way that they can be given."""

import pytest
import sympy
from hypothesis import given
from sage.all import (
    AA,
    CDF,
    GF,
    QQ,
    SR,
    FunctionField,
    I,
    QQbar,
    QuadraticField,
    QuaternionAlgebra,
    dumps,
    loads,
    matrix,
    pi,
    sage_eval,
    sage_input,
    sqrt,
)

from sage_qpoly import (
    MatrixPencil,
    PolynomialMatrix,
    QuaternionPolynomialRing,
    Quaternions,
    RationalMatrix,
    frobenius_form,
    invariant_factors,
    pade_delay,
)
from tests.support.fields import ONE_PARAMETER
from tests.support.samples import seeds

t = SR.var("t")
H = Quaternions(ONE_PARAMETER)
R = QuaternionPolynomialRing(H)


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
    assert pencil.eigenvalues() == [-2] and pencil.exceptional_locus() == []
    with pytest.warns(UserWarning, match="subs ignores c: there are no parameters"):
        assert pencil.subs(c=1) == pencil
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


def test_fractions_in_the_variable_are_no_parameters():
    M = PolynomialMatrix("[x, 1; 2, x]")
    for field in (QQ["x"].fraction_field(), QQ["x, y"].fraction_field()):
        assert M.change_ring(field).inverse() == ~matrix(field, [[field.gen(), 1], [2, field.gen()]])


def test_a_name_of_both_a_unit_and_a_parameter():
    with pytest.warns(UserWarning, match="k names both"), pytest.raises(ValueError, match="both a unit and"):
        QuaternionPolynomialRing(Quaternions(QQ["k"]))("k")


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
        (
            lambda: R.matrix([["x + c"]]) * matrix(AA, [[2]]),
            TypeError,
            "beside parameters",
        ),
        (
            lambda: PolynomialMatrix("[x]").change_field(GF(7)["c"].fraction_field()),
            TypeError,
            "positive characteristic",
        ),
        (lambda: PolynomialMatrix("[x]").change_ring(CDF), TypeError, "not supported"),
        (lambda: MatrixPencil("[a + b]"), TypeError, "could be the variable"),
        (lambda: MatrixPencil(matrix(SR, [[SR("x + sin(c)")]])), TypeError, "sin"),
        (lambda: MatrixPencil(matrix(SR, [[SR("x + sqrt(c)")]])), TypeError, "sqrt"),
        (lambda: MatrixPencil("[x + sqrt(pi)]"), TypeError, r"sqrt\(pi\), which is not in"),
        (lambda: MatrixPencil("[x + I*alg + sqrt(2)]"), ValueError, "alg is already a generator"),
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


@pytest.mark.parametrize(
    "text", ["I", "sqrt(2)", "sqrt(-3)", "sqrt(8)/2", "(I + sqrt(3))", "sqrt(1 + sqrt(2))"]
)
def test_an_irrational_number_stands_beside_parameters(text):
    M, value = PolynomialMatrix(f"[x - {text}*w, 1/(w + {text}); 0, x]"), QQbar(SR(text))
    expression = SR(f"x - {text}*w")
    for entry in (expression, expression._sympy_()):
        assert PolynomialMatrix([[entry]]) == M[:1, :1]
    assert M.subs(w=3).change_field(QQbar) == PolynomialMatrix(
        QQbar["x"], [[[-3 * value, 1], 1 / (3 + value)], [0, "x"]]
    )
    assert loads(dumps(M)).parent() is M.parent() and loads(dumps(M)) == M == sage_eval(
        str(sage_input(M)).rpartition("\n")[::2]
    )
    assert abs(complex(M._sympy_()[0, 1].subs("w", 3)) - complex(1 / (3 + value))) < 1e-14


def test_the_constants_are_those_that_occur():
    gaussian = QuadraticField(-1, "I")["w"].fraction_field()
    pencil = MatrixPencil("[x - I*w]")
    assert pencil.A.base_ring() is gaussian and PolynomialMatrix(
        "[x/(w + I)]"
    ).conjugate() == PolynomialMatrix("[x/(w - I)]")
    assert PolynomialMatrix("[x + w]") * I == PolynomialMatrix("[I*x + I*w]")
    assert PolynomialMatrix("[x + sqrt(4)*w]").base_ring().base_ring().base_ring() is QQ
    assert PolynomialMatrix([["x + w", AA(2).sqrt()]]) == PolynomialMatrix("[x + w, sqrt(2)]")
    product = PolynomialMatrix("[x + I*w]") * PolynomialMatrix("[x + sqrt(2)*v]")
    assert product.subs(v=1, w=2).change_field(QQbar) == PolynomialMatrix("[(x + 2I)(x + sqrt(2))]")
    assert PolynomialMatrix("[x + a*b]").subs(a=sqrt(2)) == PolynomialMatrix("[x + sqrt(2)*b]")


@pytest.mark.parametrize("constant, is_split", [("I", True), ("sqrt(2)", False)])
@given(random=seeds)
def test_forms_with_irrational_constants(constant, is_split, random):
    def entry():
        return "{}x + {}*{}*w + {}".format(
            *(random.randint(-2, 2) for _ in range(2)), constant, random.choice(["0", "i", "j"])
        )

    ring = PolynomialMatrix(f"[x + {constant}*w*i + j]").base_ring()
    M = ring.matrix([[entry(), entry()], [random.randint(0, 1), "x"]])
    form, U = M.hermite_form(transformation=True)
    assert U * M == form and ~U * form == M and ring._domain.is_split == is_split


def test_pi_is_a_parameter_with_a_known_value():
    G = RationalMatrix("[1/(s + 2*pi*f)]")
    assert RationalMatrix([[1 / SR("s + 2*pi*f")]]) == G == RationalMatrix("[1/(s + a*f)]").subs(a=2 * pi)
    assert G._sympy_()[0, 0] == sympy.sympify("1/(s + 2*pi*f)")
    assert RationalMatrix("[(s^2 + 4*pi^2)/(s + 1)]")(2 * pi * I) == 0 == PolynomialMatrix("[s - pi]")(pi)
    fixed = G.subs(f=50)
    assert fixed(1j)[0, 0] == pytest.approx(1 / (1j + 100 * float(pi)), rel=1e-15)
    assert fixed.to_state_space().A[0, 0] == -float(100 * pi) and str(fixed.display(4)) == "[1/(s + 314.2)]"


@pytest.mark.parametrize(
    "operator",
    ["x - I*w", "x^2 + 4*pi^2", "x^2 + sqrt(2)*w*x + w^2", "(x^2 + I*x + 1)(x + w)", "x - 2*pi*I*w"],
)
def test_differential_equations_with_such_constants(operator):
    forcing, M = (2 * pi * t).sin(), PolynomialMatrix(f"[{operator}]")
    (u,) = M.solve_ode([forcing], t, [0] * M.degree()).solution
    coefficients = SR(operator.replace(")(", ")*(")).coefficients(SR("x"), sparse=False)
    residual = sum(c * u.diff(t, n) for n, c in enumerate(coefficients)) - forcing
    values = {SR("w"): QQ(3) / 7}
    assert (
        abs(CDF(residual.subs(values).subs({t: QQ(4) / 5}))) < 1e-12 > abs(CDF(u.subs(values).subs({t: 0})))
    )


def test_a_symbolic_point_still_gives_a_symbolic_value():
    G = RationalMatrix("[K/(s + 1)]")
    assert G(pi).base_ring() is G(sqrt(2)).base_ring() is SR


def test_matrices_over_the_algebraic_numbers_meet_parameters():
    for kind, text in ((RationalMatrix, "1/(s + sqrt(2))"), (PolynomialMatrix, "s + sqrt(2)")):
        M, gain = kind(f"[{text}]"), kind("[K*s]")
        assert M * gain == gain * M == kind(f"[K*s*({text})]") and M == kind(f"[{text} + 0*a]")
        assert (M * gain)(I).subs(K=1) == M(I) * I


def test_the_roots_of_a_cubic_need_a_value_for_pi():
    solution = PolynomialMatrix("[s^3 + s + pi]").solve_ode([1], t, [1, 0, 0])
    with pytest.raises(ValueError, match=r"subs\(pi="):
        solution(1)
    assert solution.subs(pi=3)(1) == PolynomialMatrix("[s^3 + s + 3]").solve_ode([1], t, [1, 0, 0])(1)
    general = PolynomialMatrix("[s^3 + s + a]").solve_ode([1], t, [1, 0, 0])
    assert general.subs(a=pi).subs(pi=3)(1) == general.subs(a=3)(1)


def test_every_kind_of_operand_may_bring_parameters_to_algebraic_numbers():
    M, N = RationalMatrix("[1/(s + sqrt(2))]"), RationalMatrix("[K]", var="s")
    product = RationalMatrix("[K/(s + sqrt(2))]")
    assert M * SR.var("K") == M * matrix(N) == product and M * pi == product.subs(K=pi)
    assert M * pade_delay("T", 1) == RationalMatrix("[(2 - T*s)/((2 + T*s)(s + sqrt(2)))]")
    assert M.solve_right(product) == M.solve_left(product) == N and N.solve_right(M) * N == M
    assert list(M.solve_right([SR.var("K")])) == (N * ~M).list()


@pytest.mark.parametrize("point", ["exp(I*w)", "I*w", "exp(1)", "sqrt(w)", "2.5*I*w", "2.5*pi"])
def test_a_value_at_a_symbolic_point_has_the_constant_pi(point):
    z, w = SR(point), SR.var("w")
    expected = complex((z + pi).subs({w: 2}))
    values = PolynomialMatrix("[s + pi]")(z)[0, 0], 1 / RationalMatrix("[1/(s + pi)]")(z)[0, 0]
    for value in values:
        assert complex(SR(value).subs({w: 2})) == pytest.approx(expected)
        assert complex(SR(abs(value)).subs({w: 2})) == pytest.approx(abs(expected))
    assert not SR("pi").variables()


def test_the_value_at_pi_stays_in_the_field_of_the_matrix():
    M = PolynomialMatrix("[x + 1, pi^2 - 1; 1, x - 1]")
    assert M(pi) == M(sympy.pi) == M("pi") and M(pi).rank() == 1
    assert M(sympy.E)[0, 1] == pi**2 - 1


@pytest.mark.parametrize("constant", ["pi", "3"])
def test_a_symbolic_pole_is_found_where_it_does_not_show(constant):
    with pytest.raises(ZeroDivisionError, match="is a pole"):
        RationalMatrix(f"[1/(s^2 - (a + {constant})^2)]")(SR(f"a + {constant}"))
