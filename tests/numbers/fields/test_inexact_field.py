"""What polynomials with floats for coordinates may do."""

import pytest
from sage.all import AA, QQ, RBF, RDF, RIF, RR, QuaternionAlgebra, RealField, matrix

from sage_qpoly import QuaternionMatrix, QuaternionPolynomialRing, frobenius_form
from tests.support.factors import expanded
from tests.support.fields import GOLDEN, w
from tests.support.samples import HAMILTON, variables

x, i, j, k = variables(HAMILTON)
f = x**3 + i * x + j
CLOSE = QQ(10) ** -14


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
            lambda g: matrix([[g]])(1).echelon_form(),
        ),
    ],
)
@pytest.mark.parametrize("field", [RDF, RBF], ids=str)
def test_floats_decide_no_rank(call, field):
    with pytest.raises(TypeError, match="inexact.*change_field"):
        call(f.change_field(field))


def test_float_zeros_over_irrational_invariants_are_fed_back():
    R = QuaternionPolynomialRing(QuaternionAlgebra(GOLDEN, -w, -1))
    g = R("x^2 - i")
    z = g.zeros(RDF).isolated[0]
    assert z in g.zeros(RDF) and max(map(abs, [*g(z), *g.right_mod(R.gen() - z)[0]])) < 1e-14


@pytest.mark.parametrize("field", [RealField(60), RBF, RIF], ids=str)
@pytest.mark.parametrize("digits", [800, 8000])
def test_a_tiny_singular_value_keeps_its_bits(field, digits):
    tiny = QQ(10) ** -digits
    large, small = QuaternionMatrix(HAMILTON.base_ring(), [[1, 1], [1, 1 + tiny]]).singular_values(field)
    assert abs(large - 2) < CLOSE and abs(small / tiny - QQ(1) / 2) < CLOSE


@pytest.mark.parametrize("field", [RDF, RR, RealField(200)], ids=str)
def test_factors_within_a_complex_plane(field):
    """Every coordinate of k is 0, by a cancellation."""
    for g, _ in (x**5 + (i + 2 * j) * x**2 + 3 * x + 1).factor(field):
        assert not str(g[0][3]).strip("0.") and abs(g[0][2] / g[0][1] - 2) < CLOSE


@pytest.mark.parametrize("field", [RR, RBF], ids=str)
def test_a_tiny_coordinate_of_a_factor_keeps_its_bits(field):
    small, smaller = (expanded((x**4 + i * x + 2 + j / QQ(2) ** n).factor(field)) for n in (100, 3000))
    for g, h in zip(small, smaller):
        assert abs(h[0][2] * 2**2900 / g[0][2] - 1) < CLOSE
