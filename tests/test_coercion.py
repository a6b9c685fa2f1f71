"""Mixed arithmetic, changes of the field, and what floats may do."""

import operator
from itertools import product

import pytest
import sympy
from sage.all import (
    AA,
    GF,
    QQ,
    RBF,
    RDF,
    RIF,
    RR,
    SR,
    ZZ,
    I,
    Qp,
    QQbar,
    QuadraticField,
    QuaternionAlgebra,
    TestSuite,
    block_matrix,
    latex,
    matrix,
    sage_eval,
    sage_input,
)

from sage_qpoly import (
    MatrixPencil,
    PolynomialMatrix,
    QuaternionMatrix,
    QuaternionPolynomialRing,
    Quaternions,
    SplitQuaternions,
    Tessarines,
    frobenius_form,
)

from .fields import CUBIC, GAUSSIAN, GOLDEN, ONE_PARAMETER, PARAMETERS, RELATIVE, w
from .samples import HAMILTON, in_new_process, variables

x, i, j, k = variables(HAMILTON)
f = x**3 + i * x + j
SCALARS = [
    (AA(2).sqrt(), AA),
    (SR(2).sqrt(), AA),
    (SR(-2).sqrt(), QQbar),
    (w, GOLDEN),
    (I, I.parent()),
    (CUBIC.gen(), CUBIC),
    (SR.var("c"), ONE_PARAMETER),
    (PARAMETERS.gen(), PARAMETERS),
    (RR(0.5), RR),
    (0.5, RDF),
    (RBF(0.5), RBF),
]


def field_of(value):
    ring = value.base_ring()
    while hasattr(ring, "invariants") or hasattr(ring, "_domain"):
        ring = ring.base_ring()
    return ring


@pytest.mark.parametrize("c, field", SCALARS, ids=str)
def test_a_scalar_finds_the_common_ring_in_both_orders(c, field):
    values = x, i, QuaternionMatrix([[i, 1], [0, j]]), matrix([[x, j], [0, 1]])
    for value, op in product(values, (operator.mul, operator.add)):
        assert op(c, value) == op(value, c) and field_of(op(c, value)) is field_of(op(value, c)) is field
    assert (x - c)(c) == 0 and (c * x - c * i) / c == x - i


def test_two_fields_meet_in_a_third():
    other = QuadraticField(2, "r").gen()
    assert [field_of(w * x + c * x) for c in (other, I, AA(1), 0.5)] == [AA, QQbar, AA, RDF]
    assert field_of(SR.var("c") * x + SR.var("d") * x) is PARAMETERS
    for c in (CUBIC.gen(), SR.var("c"), GF(5)(1)):
        with pytest.raises(TypeError):
            w * x + c * x


def test_a_zero_can_be_used_again():
    for z in f.zeros():
        assert (x - z).parent() is (z - x).parent() is HAMILTON.change_ring(AA)
        q, r = f.right_quo_rem(x - z)
        assert not r and q * (x - z) == f and (x - z).right_divides(f) and f.right_gcd(x - z) == x - z
    assert list((x - z - 1).zeros()) == [z + 1] and matrix([[f, x - z]])(z) == 0


def test_coercion_does_not_depend_on_what_came_first():
    output = in_new_process("""
        from sage.all import AA, QQ, QuadraticField, QuaternionAlgebra
        K = QuadraticField(5, "w")
        H, early = QuaternionAlgebra(QQ, -1, -1), QuaternionAlgebra(K, -1, -1)
        assert H.gen(0) != early.gen(0)
        from sage_qpoly import QuaternionPolynomialRing
        x, y = QuaternionPolynomialRing(H).gen(), QuaternionPolynomialRing(early).gen()
        print(x - K.gen() * early.gen(1), y * H.gen(0) * early.gen(1) - x)
    """)
    assert output.strip() == "x - w*j (-1 + k)*x"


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


@pytest.mark.parametrize("field", [GOLDEN, RELATIVE, AA, QQbar, PARAMETERS, RDF, RR, RBF, RIF], ids=str)
def test_change_ring_there_and_back(field):
    g = x**2 - i * x / 4 + 3 * j
    for value in (
        g,
        matrix([[g, 1]]),
        QuaternionMatrix([[i, QQ(1) / 2]]),
        MatrixPencil(matrix([[x - j / 2]])),
    ):
        moved = value.change_ring(field)
        back = moved.change_ring(QQ, rationalize=True)
        assert (
            field_of(moved) is field and back == value and field_of(back) is QQ and type(back) is type(value)
        )
        if not field.is_exact():
            with pytest.raises(TypeError, match="rationalize=True"):
                moved.change_ring(QQ)
    assert PolynomialMatrix("[x/2]").change_ring(field).base_ring() is field["x"]


def test_sages_own_matrices_still_get_entries_in_their_ring():
    ours = QuaternionMatrix(Quaternions(), [[2]])
    for field in (QQ, GOLDEN, AA):
        theirs = matrix(field, [[1]])
        assert [c.parent() for c in theirs.augment(ours).list()] == [field] * 2
        assert block_matrix(field, [[theirs, ours]]).list() == [1, 2]
        for call in (theirs.augment, lambda M, theirs=theirs: theirs.set_block(0, 0, M)):
            with pytest.raises((TypeError, ValueError)):
                call(ours * i)


@pytest.mark.parametrize("field", [GOLDEN, AA, PARAMETERS], ids=str)
def test_rings_pass_their_test_suite(field):
    for algebra in (Quaternions, SplitQuaternions, Tessarines):
        TestSuite(QuaternionPolynomialRing(algebra(field))).run(raise_on_failure=True)


@pytest.mark.parametrize(
    "value",
    [w * f, f * AA(2).sqrt(), f * RR(0.1), MatrixPencil("[x + c/d]"), matrix([[RELATIVE.gen() * x]])],
    ids=str,
)
def test_sage_input(value):
    assert sage_eval(str(sage_input(value)).rpartition("\n")[::2]) == value


@pytest.mark.parametrize("field", [RDF, RR, RBF], ids=str)
def test_what_floats_can_do(field):
    g, h = f.change_ring(field), (x - i / 2).change_ring(field)
    assert g * h == f * (x - i / 2) and g(j) == f(j) and g(field(0.5)) == f(QQ(1) / 2)
    assert g.right_quo_rem(h) == f.right_quo_rem(x - i / 2) and g.left_quo_rem(h) == f.left_quo_rem(x - i / 2)
    assert str(g.zeros()) == str(f.zeros(field)) and str(g.factor()) == str(f.factor(field))
    assert (matrix([[g, 1]]) * matrix([[h], [2]]) / 2)[0, 0] == (g * h + 2) / 2


def test_the_zeros_of_floats_are_those_of_their_exact_values():
    g = (x - RDF(0.1)) ** 2
    assert g.zeros(AA).cardinality() == g.change_ring(QQ, "binary").zeros().cardinality() != 1


@pytest.mark.parametrize(
    "call",
    [
        *(
            lambda g: g.right_gcd(x),
            lambda g: g.left_lcm(x),
            lambda g: g.right_divides(x),
            lambda g: g.central_factor(),
        ),
        *(lambda g: g.is_irreducible(), lambda g: g.is_similar(x), lambda g: g.bound()),
        *(
            lambda g: matrix([[g]]).rank(),
            lambda g: matrix([[g]]).hermite_form(),
            lambda g: matrix([[g]]).smith_form(),
        ),
        *(
            lambda g: matrix([[g]]).purge(),
            lambda g: matrix([[g]]).is_stable(),
            lambda g: matrix([[g]]).is_reduced(),
        ),
        *(
            lambda g: matrix([[g]]).kronecker_structure(),
            lambda g: matrix([[g]]).linearization().kronecker_form(),
        ),
        *(
            lambda g: matrix([[g]])(1).jordan_form(),
            lambda g: frobenius_form(matrix([[g]])(1)),
            lambda g: ~matrix([[g]])(1),
        ),
    ],
)
@pytest.mark.parametrize("field", [RDF, RBF], ids=str)
def test_floats_decide_no_rank(call, field):
    with pytest.raises(TypeError, match="inexact.*change_ring"):
        call(f.change_ring(field))


@pytest.mark.parametrize(
    "field, cause",
    [(GF(5), "positive characteristic"), (Qp(5), "not supported"), (ZZ["c"]["d"], "not supported")],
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


@pytest.mark.parametrize("field", [GOLDEN, AA, QQbar, PARAMETERS, RDF, RBF], ids=str)
def test_equal_polynomials_have_equal_hashes(field):
    g = x**2 - i * x / 4
    assert hash(g.change_ring(field)) == hash(g)
    h = g * field.an_element() + j
    assert len({h, h.parent()(h.list()), g}) == 2


def test_comparison_with_symbolic_constants():
    root = SR(2).sqrt()
    assert root * x - root * (x - 1) == root and x * root != root and x != SR.var("y").sin()


def test_a_real_zero_set_holds_no_complex_point():
    assert [z in (x**2 + 1).zeros() for z in (I, QQbar(I), I * i * I, QQbar(1) * j)] == [
        False,
        False,
        True,
        True,
    ]
    assert I in (x**2 + 1).change_ring(QQbar).zeros()


def test_sages_polynomials_and_matrices_as_operands():
    s, z = QQ["x"].gen(), AA(2).sqrt() * i
    assert s - z == x - z == -(z - s) and i * GOLDEN["x"].gen() == GOLDEN["x"].gen() * i == i * x
    assert f * matrix([[w]]) == matrix([[w]]) * f == matrix([[w * f]])
    assert SR(2).sqrt() * Tessarines().gen() == Tessarines().gen() * AA(2).sqrt()


def test_float_zeros_over_irrational_invariants_are_fed_back():
    R = QuaternionPolynomialRing(QuaternionAlgebra(GOLDEN, -w, -1))
    g = R("x^2 - i")
    z = g.zeros(RDF).isolated[0]
    assert z in g.zeros(RDF) and max(map(abs, [*g(z), *g.right_mod(R.gen() - z)[0]])) < 1e-14


def test_the_complex_unit_is_typeset_apart():
    assert latex(x - I * i) == r"x - \mathrm{I} i"


def test_integer_roots_are_refused():
    with pytest.raises(TypeError, match="the ring must be"):
        (x**2 - QQ(1) / 4).roots(ring=ZZ)


def test_rows_of_float_polynomials_keep_their_ring():
    f = 0.5 * QuaternionPolynomialRing()("x + i")
    assert (
        PolynomialMatrix([[f, 1]]) == f.parent().matrix([[f, 1]])
        and PolynomialMatrix([[f]]).base_ring() is f.parent()
    )
    assert PolynomialMatrix([[f]], rationalize=True).base_ring() is QuaternionPolynomialRing()
