"""Each hint in an error about algebras, fields, polynomials, zeros or motions works when it is followed."""

import re

import pytest
from sage.all import (
    AA,
    GF,
    QQ,
    RBF,
    RDF,
    SR,
    NumberField,
    QQbar,
    QuadraticField,
    QuaternionAlgebra,
    Zmod,
    identity_matrix,
    matrix,
    pi,
    vector,
)

from sage_qpoly import (
    DualQuaternions,
    QuaternionMatrix,
    QuaternionPolynomialRing,
    Quaternions,
    RationalMatrix,
    Tessarines,
    absolute_value,
    in_radicals,
    interpolate_poses,
    real_matrix,
)
from tests.support.samples import COQUATERNIONS, HAMILTON, QX

R, H, S = HAMILTON, HAMILTON.base_ring(), COQUATERNIONS
x, (i, j, k) = R.gen(), H.gens()
D = DualQuaternions()
MOTIONS, FLOAT_MOTIONS = D["t"], DualQuaternions(RDF)["t"]
PARAMETERS = QQ["c"].fraction_field()


def advises(hint, call, *args, **kwds):
    """The message, which must have this hint in it."""
    errors = (ArithmeticError, IndexError, NotImplementedError, TypeError, ValueError)
    with pytest.raises(errors, match=re.escape(hint)) as caught:
        call(*args, **kwds)
    return str(caught.value)


def exact(value):
    return value.change_field(QQ, rationalize=True)


def with_radius(f):
    return f.change_field(RBF) + RBF(0).add_error(1e-10)


def test_coefficients_and_series():
    f = 1 + i * x + x**2
    advises("see truncate and shift", f.__getitem__, slice(1, 2))
    assert f.truncate(2).shift(-1) == i
    advises("see inverse_series_trunc", f.power_trunc, -1, 2)
    assert f.inverse_series_trunc(2) == 1 - i * x
    advises("give the variable, a count, or both", f.derivative, x, 1, 1)
    assert f.derivative(x) == f.derivative(1) == f.derivative(x, 1) == i + 2 * x
    advises("over a field K use K['x']", QuaternionPolynomialRing, QQ)
    assert QQ["x"].gen() == x


def test_division_and_fractions():
    f, g = x**2, x - i
    advises("use right_quo_rem or left_quo_rem, or R.fraction_field()", f.__truediv__, g)
    assert f.right_quo_rem(g) == f.left_quo_rem(g) == (x + i, -1) and R.fraction_field()(f) / g * g == f
    advises("use R.fraction_field() or RationalMatrix", lambda: ~g)
    assert ~R.fraction_field()(g) * g == 1 == RationalMatrix([[g]]).inverse()[0, 0] * g


def test_fractions_of_floats():
    f = (x - i / 2).change_field(RDF)
    assert "fraction" not in advises("use right_quo_rem", (f + 1).__truediv__, f)
    advises("RationalMatrix, after change_field(QQ, rationalize=True)", lambda: ~f)
    assert RationalMatrix([[exact(f)]]).inverse()[0, 0] * (x - i / 2) == 1
    advises("change_field(QQ) of a ring, and change_field(QQ, rationalize=True)", f.parent().fraction_field)
    assert f.parent().change_field(QQ).fraction_field()(exact(f)) == x - i / 2


def test_the_determinant_of_sages_sparse_matrix():
    M = matrix(R, 1001, 1001, {(0, 0): x}, sparse=True)
    advises("use reduced_norm() of R.matrix(M)", R._matrix_determinant, M)
    assert R.matrix(M[:1, :1]).reduced_norm() == QX("x^2")


def test_what_replaces_sages_methods():
    f, g = (x - i) * (x - 2 * j), (x - k) * (x - 2 * j)
    advises("a QuaternionPolynomialRing has ideal()", R.fraction_field().ideal, x)
    assert 1 in R.ideal(1)
    advises("use right_gcd() or left_lcm() of the value()", f.factor().gcd, g.factor())
    assert f.factor().value().right_gcd(g) == x - 2 * j and f.left_lcm(g).degree() == 3
    advises("a QuaternionPolynomialRing has quotient()", R.fraction_field().quotient, x**2 + 1)
    advises(
        "use reduce() of that ideal for representatives, or the quotient by the two-sided", R.quotient, x - i
    )
    assert (R * (x - i)).reduce(x) == i and R.quotient(R.ideal(x - i)).one() == 0
    advises("use is_irreducible()", f.is_prime)
    assert not f.is_irreducible()
    advises("use absolute_value()", R(3 * i + 4 * j).abs)
    assert absolute_value(R(3 * i + 4 * j)[0]) == 5
    advises("call the larger ring with the element", f.base_extend, AA)
    assert R.change_field(AA)(f) == f
    advises("list() gives them", f.factor().sort)
    assert list(f.factor()) == [(x - i, 1), (x - 2 * j, 1)]
    advises("substitute it in the value()", f.factor(), i)
    assert f.factor().value()(i) == 4 * k


@pytest.mark.parametrize("field", [RDF, RBF], ids=str)
def test_floats_where_exact_numbers_are_needed(field):
    f = ((x - i) * (x - j / 2)).change_field(field)
    advises("use change_field(QQ, rationalize=True)", f.right_gcd, x - j / 2)
    assert exact(f).right_gcd(x - j / 2) == x - j / 2
    advises("pass rationalize=True", R, f)
    assert R(f, rationalize=True) == (x - i) * (x - j / 2)


def test_fields():
    advises("give the fraction 1/10", Tessarines(), 0.1)
    assert Tessarines()(QQ("1/10")) * 10 == 1
    advises("AA, QQbar, a field QQ(c, d, ...) of parameters, a finite field, or", Quaternions, Zmod(9))
    for field in (QQ, QuadraticField(2), AA, QQbar, QQ["c,d"].fraction_field(), GF(5), RDF, RBF):
        assert Quaternions(field).base_ring() is field
    plain, embedded = (NumberField(QX("x^2 - 2"), "a", embedding=e) for e in (None, RDF(1.4)))
    advises("NumberField(..., embedding=...)", R.change_field(plain)("x - a").zeros)
    assert list(R.change_field(embedded)("x - a").zeros()) == [AA(2).sqrt()]


def test_parameters():
    f = R.change_field(PARAMETERS)("x - c*i")
    advises("give them values with subs()", f.zeros)
    assert list(f.subs(c=2).zeros()) == [2 * i]
    advises("for a single quaternion must go to each coordinate", absolute_value, f[0])
    assert absolute_value(H([c.subs(c=2) for c in f[0]])) == 2


def test_indefinite_algebras():
    q = QuaternionAlgebra(QQ, -1, 3).gen(1)
    M = QuaternionMatrix([[q]])
    for call in (M.norm, lambda: absolute_value(q)):
        advises("use real_matrix(), or split_matrix() after change_field(AA)", call)
    assert real_matrix(q) ** 2 == 3 == M.real_matrix() ** 2 and M.change_field(AA).split_matrix() ** 2 == 3


def test_infinitely_many_factorizations():
    f = x**2 + 7
    advises("factor() gives one over the same ring", f.factorizations, AA)
    assert [g.degree() for g, _ in f.factor(AA)] == [1, 1]
    for f in (S("x^2 - 1"), MOTIONS("t^2 + 1")):
        advises("factor() gives one over the same ring", f.factorizations)
        assert sum(exponent for _, exponent in f.factor()) == 2 and f.factor().value() == f


def test_rings_of_zeros():
    f = x**2 - 2
    advises("the ring must be AA, RDF, or a field of real floats, balls or intervals", f.zeros, QQbar)
    assert [len(f.zeros(ring).isolated) for ring in (AA, RDF, RBF)] == [2, 2, 2]
    advises("pass the exact result to in_radicals()", f.zeros, SR)
    assert "sqrt(2)" in str(in_radicals(f.zeros()))
    g = R.change_field(QQbar)("x - I")
    advises("the ring must be QQbar", g.zeros, AA)
    assert list(g.zeros(QQbar)) == [QQbar.gen()]
    advises("works in RDF or a RealField", f.newton, 1, AA)
    assert abs(f.newton(1, RDF)[0] ** 2 - 2) < 1e-12
    advises("use zeros().classes", (x**2 + 1).roots, representatives=True, ring=SR)
    assert len((x**2 + 1).zeros().classes) == 1


def test_balls_with_a_radius():
    f = with_radius(x**2 + 1)
    for method in ("zeros", "factor", "classify_companion_roots"):
        advises("use change_field(QQ, rationalize=True)", getattr(f, method))
        assert getattr(exact(f), method)() == getattr(x**2 + 1, method)()


def test_infinite_zero_sets():
    sphere, family = (x**2 + 1).zeros(), S("(1 + j)(x - i)").zeros()
    advises("see its isolated, classes and lines", list, sphere)
    assert (len(sphere.isolated), len(sphere.classes), len(sphere.lines)) == (0, 1, 0)
    advises("in_class(r, n)", list, family)
    advises("such as in_class(r, n)", family.plot)
    advises("the class must be given exactly", family.in_class, 1.0, 0.0)
    assert len(list(family.in_class(1, 0))) == 1 and len(family.in_class(1, 0).plot())
    close = ((x - 1) * (x - 1 - QQ(2) ** -60)).zeros()
    advises("give the class exactly", close.in_class, 1.0, 1.0)
    assert list(close.in_class(1, 1)) == [1]


def test_an_exponential_that_is_not_algebraic():
    M = QuaternionMatrix([[i]])
    advises("ask for floats or balls", M.exp, AA)
    assert abs(M.exp(RDF)[0, 0][0] - RDF(1).cos()) < 1e-14 and M.exp(RBF)[0, 0][0].overlaps(RBF(1).cos())


def test_input_of_dual_quaternions():
    e = D.gen(3)
    advises("write E or *e", D, "2e+1")
    assert (D("2E+1"), D("2*e+1")) == (20, 2 * e + 1)
    for ring in (D, MOTIONS):
        advises("use DualQuaternions().from_matrix()", ring, identity_matrix(4))
    assert DualQuaternions().from_matrix(identity_matrix(4)) == 1
    numbers = [1, 0, 0, 0, 2, 0, 0, 0]
    advises("give a tuple, or a dictionary by degree", MOTIONS, numbers)
    assert MOTIONS(tuple(numbers)) == 1 + 2 * e and MOTIONS(dict(enumerate(numbers))) == MOTIONS("1 + 2t^4")
    h = D("i + ej")
    advises("use primal() and dual()", QuaternionMatrix, [[h]])
    assert QuaternionMatrix([[h.primal(), h.dual()]]).list() == [i, j]


def test_arithmetic_of_motions():
    M = MOTIONS("(t - i)(t - 2j - ei)")
    advises("conjugate() gives the inverse motion", lambda: ~M)
    assert M.conjugate()(3).act_on_point(M(3).act_on_point([1, 2, 3])) == vector([1, 2, 3])
    advises("use right_quo_rem or left_quo_rem", (M + 1).__truediv__, M)
    assert (M + 1).right_quo_rem(M) == (M + 1).left_quo_rem(M) == (1, 1)
    advises("use factor()", M.joint)
    assert len(M.factor().joints()) == 2
    h = D("1 + i + ei")
    advises("see study_projection()", h.matrix)
    assert h.study_projection().matrix().det() == 1


def test_factors_of_motions():
    M = MOTIONS("t^2 + 1 + ei - ejt/2")
    advises("after multiplying by the real_cofactor() t^2 + 1", M.factor)
    assert len((M * M.real_cofactor()).factor().joints()) == 4
    M = MOTIONS("t^2 + 2it + j")
    advises("use ring=AA or ring=RDF", M.factor)
    assert len(M.factor(ring=AA)) == len(M.factor(ring=RDF)) == 2
    M = DualQuaternions(PARAMETERS)["t"]("t^2 + 2it + cj")
    advises("give the parameters values, and use ring=AA", M.factor)
    assert len(M.subs(c=1).factor(ring=AA)) == 2


def test_motions_in_floats():
    M = with_radius(MOTIONS("(t - i)(t - 2j - ei)"))
    advises("use change_field(RDF)", M.factor)
    assert len(M.change_field(RDF).factor()) == 2
    text = "(t - 0.1 - ei)(t - 0.1 - ej)(t - 0.7k)"
    M = FLOAT_MOTIONS(text)
    advises("give those, or use change_field(QQ, rationalize=True) and study_projection()", M.factor)
    assert len(MOTIONS(text).factor().joints()) == len(exact(M).study_projection().factor(AA).joints()) == 3


def test_screws():
    advises("use DualQuaternions(AA) or DualQuaternions(RDF)", D.from_screw, [0, 0, 1], angle=pi / 4)
    advises("; use DualQuaternions(RDF)", D.from_screw, [0, 0, 1], angle=1)
    for field, angle in ((AA, pi / 4), (RDF, pi / 4), (RDF, 1)):
        turn = DualQuaternions(field).from_screw([0, 0, 1], angle=angle)
        assert abs(RDF(turn.matrix()[0, 0]) - RDF(angle).cos()) < 1e-14


def test_poses_with_parameters():
    ring = DualQuaternions(PARAMETERS)
    motion = MOTIONS("(t - i - ej)(t - 2j - ek)(t - 1 - 3k - ei)")
    poses = [ring(motion(n)) for n in range(4)]
    poses[1] *= ring("1 + (c - 1)*ei")
    advises("give numbers", interpolate_poses, poses)
    assert [M.degree() for M, _ in interpolate_poses([h.subs(c=1) for h in poses])] == [3, 3]
