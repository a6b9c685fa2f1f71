"""Dual quaternions and their polynomials: arithmetic, input, and geometry."""

from random import Random

import numpy
import pytest
from hypothesis import given
from sage.all import (
    AA,
    QQ,
    RBF,
    RDF,
    SR,
    RealField,
    TestSuite,
    identity_matrix,
    infinity,
    latex,
    matrix,
    pi,
    sage_eval,
    sage_input,
    sqrt,
    vector,
)
from scipy.spatial.transform import Rotation

from sage_qpoly import (
    DualQuaternions,
    MatrixPencil,
    PolynomialMatrix,
    QuaternionMatrix,
    Quaternions,
    RationalMatrix,
)

from .fields import CASES, FIELDS, GOLDEN, ONE_PARAMETER, Sampler
from .motions import DH, MOTIONS, image, random_pose, random_vector
from .samples import COQUATERNIONS, HAMILTON, seeds

TestSuite.__test__ = False
R, t, (i, j, k, e) = MOTIONS, MOTIONS.gen(), DH.gens()


def random_element(random):
    return DH([random.choice([0, 1, -1, 5, QQ(2**70) / 3]) for _ in range(8)])


def random_polynomial(random, degree):
    return R([random_element(random) for _ in range(degree + 1)])


@pytest.mark.parametrize("field", [QQ, GOLDEN, AA, ONE_PARAMETER, RDF], ids=str)
def test_the_test_suites_pass(field):
    for parent in (DualQuaternions(field), DualQuaternions(field)["t"]):
        TestSuite(parent).run(raise_on_failure=True)


@given(random=seeds)
def test_arithmetic_agrees_with_the_matrices(random):
    g, h = random_element(random), random_element(random)
    assert image(g * h) == image(g) * image(h) and image(g - h) == image(g) - image(h)
    assert (g * h).conjugate() == h.conjugate() * g.conjugate() and h.norm() == h * h.conjugate()
    assert (g * h).dual_conjugate() == g.dual_conjugate() * h.dual_conjugate() and h.is_unit() == bool(
        image(h).det()
    )
    assert DH(h.coefficient_tuple()) == DH(str(h)) == DH(h.primal(), h.dual()) == h
    if h.is_unit():
        assert image(g / h) == image(g) * ~image(h) and h**-2 * h**3 == h and h.study_projection().is_pose()


@given(random=seeds)
def test_polynomials(random):
    f, g, z = random_polynomial(random, 4), random_polynomial(random, 2), random_element(random)
    assert (f * g).list() == R([sum(f[m] * g[n - m] for m in range(n + 1)) for n in range(7)]).list()
    assert f(z) == sum(c * z**n for n, c in enumerate(f)) == f % (t - z) and R(str(f)) == f
    assert (
        f(z, side="left") == f.left_quo_rem(t - z)[1] and f(t + 1)(2) == f(3) and f(infinity) == f.list()[-1]
    )
    if g.primal():
        (q, r), (p, s) = f.right_quo_rem(g), f.left_quo_rem(g)
        assert (
            q * g + r == g * p + s == f
            and max(r.degree(), s.degree()) < g.primal().degree()
            and f * g / g == f
        )


@pytest.mark.parametrize("case", FIELDS)
def test_over_every_field(case):
    field, c = CASES[case][0], Sampler(case, Random(0)).numbers[0]
    h = (1 + c * e * j) * (2 + c * i)
    assert h.parent() is DualQuaternions(field) and h.is_pose() and h * ~h == 1
    assert (
        h.parent().from_matrix(h.matrix()).matrix() == h.matrix() and h.act_on_point([0, 0, 0])[1] == -2 * c
    )
    for value in (h, t - h):
        assert sage_eval(str(sage_input(value)).rpartition("\n")[::2]) == value


def test_coercion_in_both_orders():
    s, x, u = QQ["t"].gen(), HAMILTON.change_var("t").gen(), Quaternions().gen()
    for other, parent in (
        (2, DH),
        (u, DH),
        (s, R),
        (x, R),
        (0.5, DualQuaternions(RDF)),
        (sqrt(2), DualQuaternions(AA)),
    ):
        assert (e * other).parent() is (other + e).parent() is parent
    assert (
        u * j == k == -j * u
        and (x - u) * e == e * (t - i)
        and (GOLDEN.gen() * t).parent() is R.change_ring(GOLDEN)
    )
    for a, b in (
        (DH(2), 2),
        (i, u),
        (R(e), e),
        (t - i, x - u),
        (t, s),
        (DualQuaternions(GOLDEN)(i + e), i + e),
    ):
        assert a == b and b == a and hash(a) == hash(b)
    assert DH(R(e)) == e and QQ(DH(2)) == 2 and (t * ONE_PARAMETER.gen() + e).subs(c=2, t=3) == 6 + e


def test_input_and_printing():
    f = t**2 - (i + e * k / 2) * t + 3 * e
    rows = [[0, 0, 0, 0, 3, 0, 0, 0], [0, -1, 0, 0, 0, 0, 0, "-1/2"], [1, 0, 0, 0, 0, 0, 0, 0]]
    assert R(rows) == R("t² - (i + 0.5εk)t + 3e") == R({0: 3 * e, 1: tuple(rows[1]), 2: 1}) == f
    assert R(numpy.array([list(map(float, c)) for c in f]), rationalize=True) == f
    assert str(f) == "t^2 + (-i - 1/2*e*k)*t + 3*e" and R("(1 + e)^-3/(1 - ei)") == (1 - 3 * e) * (1 + e * i)
    assert latex(f) == r"t^{2} + \left(-i - \frac{1}{2} \epsilon k\right) t + 3 \epsilon"
    assert R("1E-2 t") == t / 100 and DualQuaternions(RDF)("1e-20*e") == 1e-20 * e


@given(random=seeds)
def test_the_action_is_the_defining_formula_and_keeps_incidence(random):
    g, h, (x, y, z) = random_pose(random), random_pose(random), (random_vector(random) for _ in range(3))
    moved = h.dual_conjugate() * DH([1, 0, 0, 0, 0, *x]) * h.conjugate() / h.norm()
    assert h.act_on_point(x) == vector(moved[5:]) and (g * h).matrix() == g.matrix() * h.matrix()

    def line(a, b):
        return vector([*(b - a), *a.cross_product(b - a)])

    def plane(a, b, c):
        normal = (b - a).cross_product(c - a)
        return vector([*normal, -normal * a])

    X, Y, Z = map(h.act_on_point, (x, y, z))
    assert h.act_on_line(line(x, y)) == line(X, Y) and h.act_on_plane(plane(x, y, z)) == plane(X, Y, Z)


@given(random=seeds)
def test_matrices_and_screws_go_both_ways(random):
    h = (
        random_pose(random, random.choice([1, 9]))
        if random.random() < 0.8
        else DH([2, 0, 0, 0, 0, *random_vector(random, 1)])
    )
    assert DH.from_matrix(h.matrix()).matrix() == DH.from_screw(*h.screw()).matrix() == h.matrix()
    assert DH.from_study_parameters(h.study_parameters()) == h
    direction, point, angle, distance = h.screw()
    axis = vector(RDF, direction).normalized() if direction else vector(RDF, 3)
    rotation = matrix(Rotation.from_rotvec(list(float(angle) * axis)).as_matrix())
    assert (rotation - h.matrix()[:3, :3]).norm() < 1e-12 and direction * point == 0
    assert (h.act_on_point(point) - point - float(distance) * axis).norm() < 1e-12
    for field in (RDF, RealField(100), RBF):
        floats = DualQuaternions(field)
        for g in (floats.from_screw(*floats(h).screw()), floats.from_matrix(h.matrix().change_ring(field))):
            assert g.is_pose() and (g.matrix().change_ring(RDF) - h.matrix()).norm() < 1e-12


def test_screws_with_familiar_angles():
    assert DH.from_screw([0, 0, 1], [1, 0, 0], pi).act_on_point([0, 0, 0]) == vector([2, 0, 0])
    assert DH.from_screw([0, 3, 4], angle=2 * pi, distance=10).act_on_point([0, 0, 0]) == vector([0, 6, 8])
    assert DualQuaternions(AA).from_screw([0, 0, 1], angle=pi / 4).matrix()[0, 0] == AA(2).sqrt() / 2
    assert (1 + k).act_on_point(SR.var("a, b, c")) == vector([-SR.var("b"), SR.var("a"), SR.var("c")])


@pytest.mark.parametrize(
    "call, error, words",
    [
        *(
            (lambda f=f: f([[e]]), TypeError, "dual quaternions have no matrices")
            for f in (matrix, QuaternionMatrix, RationalMatrix)
        ),
        (lambda: matrix(R, 2, 2), TypeError, "dual quaternions have no matrices"),
        (lambda: PolynomialMatrix(R, [[t]]), TypeError, "dual quaternions have no matrices"),
        (lambda: PolynomialMatrix([[t]]), TypeError, "dual quaternions have no matrices"),
        (lambda: MatrixPencil([[e]], [[1]]), TypeError, "dual quaternions have no matrices"),
        (lambda: ~e, ZeroDivisionError, "primal part is zero"),
        (lambda: t % e, ZeroDivisionError, "primal part is zero"),
        (lambda: 1 / t, ArithmeticError, "remainder"),
        (lambda: DH([1, 2, 3]), ValueError, "8 coordinates, not 3"),
        (lambda: DH([1, 0, 0, 0, 0, 0.5, 0, 0]), TypeError, "coordinate 5: 0.5 is inexact"),
        (lambda: R("t + 2e+1"), ValueError, "exponent or the dual unit"),
        (lambda: DH(t), TypeError, "not a constant"),
        (lambda: e * COQUATERNIONS.gen(), TypeError, "unsupported operand"),
        (lambda: DH["e"], ValueError, "e is the dual unit"),
        (lambda: DH["i"], ValueError, "already a generator"),
        (lambda: DualQuaternions(names="a,b,c,d"), ValueError, "always named"),
        (lambda: (1 + e).matrix(), ValueError, "no pose: it violates the Study condition.* is 2"),
        (lambda: (e * i).screw(), ValueError, "no pose: the norm of its primal part is zero"),
        (lambda: DH.from_study_parameters([1, 0, 0, 0, 1, 0, 0, 0]), ValueError, "Study condition"),
        (lambda: DualQuaternions(RDF)([1, 0, 0, 0, 1e-4, 0, 0, 0]).matrix(), ValueError, "Study condition"),
        (lambda: DH.from_matrix(identity_matrix(3)), ValueError, "4 x 4"),
        (lambda: DH.from_matrix(matrix.diagonal([1, 1, -1, 1])), ValueError, "no rotation"),
        (
            lambda: DualQuaternions(RDF).from_matrix(matrix.diagonal([1, 1, 1.001, 1])),
            ValueError,
            "no rotation",
        ),
        (lambda: DH.from_matrix((1 - e * i).matrix().T), ValueError, "last row"),
        (lambda: DH.from_screw([0, 0, 1], angle=pi / 4), TypeError, r"use DualQuaternions\(AA\)"),
        (lambda: DH.from_screw([0, 0, 1], angle=0.5), TypeError, r"DualQuaternions\(RDF\)"),
        (lambda: DH.from_screw([0, 0, 0], angle=pi), ValueError, "must not be zero"),
        (lambda: i.act_on_line([1, 2, 3]), ValueError, "6 coordinates"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()
