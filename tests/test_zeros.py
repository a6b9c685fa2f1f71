from random import Random

import pytest
from hypothesis import given
from sage.all import (
    AA,
    QQ,
    RDF,
    RIF,
    SR,
    PolynomialRing,
    QQbar,
    QuaternionAlgebra,
    RealBallField,
    RealField,
    latex,
    matrix,
    prod,
    vector,
)

from sage_qpoly import Cotessarines, QuaternionPolynomialRing, Tessarines, square_roots

from .samples import (
    COQUATERNIONS,
    CUSTOMARY_SPLIT,
    HAMILTON,
    QUATERNION,
    QX,
    awkward_polynomial,
    name,
    random_polynomial,
    random_scalar,
    seeds,
    variables,
)
from .test_algebras import COMMUTATIVE

S = COQUATERNIONS
x, i, j, k = variables(S)

# Examples 10.1 to 10.4 of Janovská and Opfer, ETNA 41 (2014): the coefficients, the companion
# polynomial, the numbers of zeros and singular points, and one zero from the paper's tables.
CUBICS = [
    (
        [(2, -2, 2, 3), (-4, -5, 1, 1), (-1, 0, -5, -1), (2, 2, -1, 0)],
        [-5, -6, 61, 24, -59, -14, 7],
        (15, 6),
        (2.450727144208431, 0.977395660928656, 0.317301767845470, -1.652159929881599),
    ),
    (
        [(1, -5, -2, 0), (3, 3, -2, 4), (-4, -3, -5, 2), (-3, -4, 1, -2)],
        [22, -32, 0, -40, -26, 66, 20],
        (7, 4),
        (-0.084025738354299, 1.111175126311441, -0.574783886624049, 0.584853095346396),
    ),
    (
        [(7, 6, 5, 1), (2, 3, 5, 7), (4, -3, 2, 1), (1, 3, 2, 4)],
        [59, 0, -63, -14, -34, -26, -10],
        (3, 2),
        (-0.099473954608707, -1.081012068817781, -0.782231163978552, -1.127180514797187),
    ),
    (
        [(0, 2, 0, 5), (0, 1, 0, 1), (-2, -4, 4, 1), (1, 0, 4, -2)],
        [-21, -6, -26, 10, 7, -32, -19],
        (3, 0),
        (0.781247091809576, 0.634161128551769, -0.200695566535362, 0.065867128807512),
    ),
]


def floats(z):
    return vector(RDF, list(z))


def is_near(z, others):
    return any((floats(z) - floats(other)).norm() < 1e-9 * (1 + floats(z).norm()) for other in others)


@pytest.mark.parametrize("coefficients, companion, counts, published", CUBICS)
def test_the_published_cubics(coefficients, companion, counts, published):
    f = S(coefficients)
    zeros, singular = f.zeros(), f.singular_points()
    assert f.companion_polynomial() == QX(companion) and (len(zeros), len(singular)) == counts
    assert is_near(published, zeros.isolated) and len({tuple(floats(z)) for z in zeros}) == counts[0]
    assert all(f(z) == 0 and z in zeros and z + QQ(1) / 10**30 not in zeros for z in zeros)
    assert all(f.is_singular_point(z) and z not in zeros for z in singular)
    found = f.newton_zeros(trials=30)
    assert found and all(is_near(z, zeros.isolated) and z in zeros for z in found)
    complex_classes = [result.point for result in f.classify_companion_roots() if result.verdict == "zero"]
    assert 2 * len(complex_classes) == 6 - counts[1] and all(z in zeros for z in complex_classes)


def test_known_square_roots():
    A = S.base_ring()
    sets = [square_roots(A(c)) for c in [(1, 2, 3, 4), (-2, 1, 2, 0), (2, 1, 2, 0), (4, 6, 5, 1)]]
    assert [len(zeros) for zeros in sets] == [0, 0, 4, 2]
    two, six = AA(2).sqrt(), AA(6).sqrt()
    expected = [(two / 2, two / 2, two, 0), (six / 2, six / 6, six / 3, 0)]
    expected = [tuple(-c for c in z) for z in expected[::-1]] + expected
    assert [z.coefficient_tuple() for z in sets[2]] == expected


def test_known_degenerate_sets():
    zeros = (x**2 + 1).zeros()
    (piece,) = zeros.classes
    assert (piece.kind, piece.real_part, piece.norm) == (
        "hyperboloid",
        0,
        1,
    ) and 3 * i + 2 * j + 2 * k in zeros
    assert not zeros.isolated and not zeros.is_finite()
    assert [piece.kind for piece in HAMILTON("x^2 + 1").zeros().classes] == ["sphere"]
    lines = ((x - 1) * (x - j)).zeros().lines
    assert [(tuple(line.point), tuple(line.direction)) for line in lines] == [
        (tuple(j), tuple(i + k)),
        ((1, 0, 0, 0), tuple(i - k)),
    ]
    assert [tuple(z) for z in (x**2 + 1 + (1 + j) * (x - i)).zeros()] == [(0, 1, 0, 0)]
    f = x**2 + S.base_ring()([-15, 6, -6, -20]) / 25 * x + 1
    assert f.companion_polynomial() == QX([1, QQ(-7) / 5, 1]) * QX([1, QQ(1) / 5, 1]) and f.zeros().is_empty()
    assert [result.verdict for result in f.classify_companion_roots()] == ["singular point"] * 2


def test_known_jacobian():
    expected = matrix([[2, -3, 5, 7], [3, 2, 7, -5], [5, 7, 2, -3], [7, -5, 3, 2]])
    assert S(CUBICS[2][0]).jacobian(0) == expected


def coordinate_equations(f, side="right"):
    """The four coordinates of f(z), by the multiplication of Sage's generic quaternions or of our parents."""
    ring = PolynomialRing(QQ, 4, "z")
    units = [f.base_ring().one(), *f.base_ring().gens()]

    def times(p, q):
        table = [(s * t, (e * g).coefficient_tuple()) for s, e in zip(p, units) for t, g in zip(q, units)]
        return [sum(weight * product[n] for weight, product in table) for n in range(4)]

    value = [ring.zero()] * 4
    for c in reversed(f.list()):
        value = times(value, ring.gens()) if side == "right" else times(ring.gens(), value)
        value = [v + coordinate for v, coordinate in zip(value, c.coefficient_tuple())]
    return value


def degenerate_polynomial(R, random):
    t = R.gen()
    factors = [
        t - random_scalar(R.base_ring(), random, 1),
        t - random.randint(-1, 1),
        random_polynomial(R, random, 1, 1),
    ]
    return random.choice(
        [random_polynomial(R, random, 2, 1), random.choice(factors) * random.choice(factors)]
    )


@pytest.mark.parametrize(
    "R",
    [HAMILTON, QUATERNION[2], *CUSTOMARY_SPLIT[:2], *map(QuaternionPolynomialRing, COMMUTATIVE)],
    ids=name,
)
@given(random=seeds)
def test_zeros_agree_with_groebner_bases(R, random):
    f, side = degenerate_polynomial(R, random), random.choice(["right", "left"])
    zeros, equations = f.zeros(side=side), coordinate_equations(f, side)
    ideal = equations[0].parent().ideal(equations)
    members = zeros.isolated + [piece.an_element() for piece in zeros.classes]
    members += [line.point + t * line.direction for line in zeros.lines for t in (0, 2)]
    assert all(abs(equation(*floats(z))) < 1e-7 for z in members for equation in equations)
    if ideal.dimension() <= 0:
        assert zeros.is_finite() and len(zeros) == count_real_points(ideal)
    # A hyperplane in general position meets each line once, and no isolated zero.
    cut = ideal + [vector([1, 17, -131, 1009]) * vector(ideal.ring().gens()) - QQ(7) / 1013]
    if cut.dimension() <= 0:
        assert count_real_points(cut) == len(zeros.lines) and not zeros.classes and zeros.is_fully_listed()


def count_real_points(ideal):
    """The signature of Hermite's trace form."""
    if ideal.dimension() < 0:
        return 0
    basis, groebner = list(ideal.normal_basis()), ideal.groebner_basis()
    products = [[(p * q).reduce(groebner) for q in basis] for p in basis]
    traces = [sum(row[n].monomial_coefficient(b) for n, b in enumerate(basis)) for row in products]
    form = matrix(
        QQ,
        [
            [sum(t * p.monomial_coefficient(b) for t, b in zip(traces, basis)) for p in row]
            for row in products
        ],
    )
    roots = form.charpoly().roots(AA)
    return sum(multiplicity * root.sign() for root, multiplicity in roots)


@pytest.mark.parametrize("R", CUSTOMARY_SPLIT, ids=name)
@given(random=seeds)
def test_every_planted_zero_is_listed(R, random):
    z = random_scalar(R.base_ring(), random, 1)
    f = random.choice([degenerate_polynomial(R, random), awkward_polynomial(R, random, 1)]) * (R.gen() - z)
    zeros = f.zeros()
    parts = [zeros.in_class(z[0], z.reduced_norm())] + ([zeros] if zeros.is_fully_listed() else [])
    for part in parts:
        on_line = [
            matrix(AA, [vector(line.point) - vector(z), vector(line.direction)]).rank() == 1
            for line in part.lines
        ]
        in_class = [(piece.real_part, piece.norm) == (z[0], z.reduced_norm()) for piece in part.classes]
        assert z in part and sum(on_line + in_class + [tuple(w) == tuple(z) for w in part.isolated]) == 1
        assert f.reduced_norm() == 0 or (z in f.roots()) == (not any(on_line + in_class))


@pytest.mark.parametrize("R", [HAMILTON, S, QuaternionPolynomialRing(Tessarines())], ids=name)
@given(random=seeds)
def test_newton_finds_no_other_zero(R, random):
    f = degenerate_polynomial(R, random)
    zeros = f.zeros(RDF)
    for z in f.newton_zeros(trials=2, seed=random.randrange(99), max_steps=60):
        assert z in zeros and (not zeros.is_finite() or is_near(z, zeros.isolated))


@pytest.mark.parametrize("R", QUATERNION, ids=name)
@given(random=seeds)
def test_class_representation_and_jacobian(R, random):
    f, z, side = (
        awkward_polynomial(R, random),
        random_scalar(R.base_ring(), random),
        random.choice(["right", "left"]),
    )
    A, B = f.class_representation(z[0], z.reduced_norm())
    assert A + B * z == f(z)
    equations = coordinate_equations(f, side)
    assert f.jacobian(z, side) == matrix(
        [[e.derivative(v)(*z) for v in e.parent().gens()] for e in equations]
    )


@pytest.mark.parametrize("ring", [RDF, RealField(200), RealBallField(53), RealBallField(300), RIF], ids=str)
def test_inexact_rings(ring):
    f = S(CUBICS[0][0])
    zeros = f.zeros(ring)
    for z, exact in zip(zeros, f.zeros(), strict=True):
        assert z.parent().base_ring() is ring and z in zeros and z + ring(1) / 10**7 not in zeros
        for c, true in zip(z, exact):
            error = RealBallField(400)(c) - RealBallField(400)(true)
            assert float(error.above_abs()) < 2.0 ** (3 - ring.precision()) * abs(float(true))
        assert len(zeros.in_class(z[0], z.reduced_norm())) == 1


def test_clustered_and_multiple_zeros():
    t, i, j, _ = variables(HAMILTON)
    tiny = QQ(1) / 10**50
    assert len(((t - i) * (t - (1 + tiny) * j)).zeros(RDF)) == 2 and len(((t - i) * (t - j)).zeros()) == 1
    assert len(((t - i) ** 5).zeros()) == 1 and len(((t**2 - 2) * (t**2 - 2 - tiny)).zeros()) == 4
    assert (t**2 - 2 * tiny**2 * i).zeros(RDF).isolated[1][1] == 1e-50


def test_kernels_that_coincide_at_irrational_roots():
    f = S(CUBICS[0][0])(x**2)
    real = f.companion_polynomial().number_of_real_roots()
    # Opposite roots share their kernel, so those classes hold no zero.
    assert len(f.zeros(RDF)) == real * (real - 1) // 2 - real // 2


def test_constants_and_vanishing_norms():
    assert S(3).zeros().is_empty() and S(1 + j).zeros().is_empty() and latex(S(3).zeros()) == r"\emptyset"
    everything = S(0).zeros()
    assert i + 7 in everything and not everything.is_finite()
    assert [piece.kind for piece in everything.in_class(1, 1).classes] == ["cone"]
    assert HAMILTON(0).zeros().in_class(0, -1).is_empty()
    assert [piece.kind for piece in ((1 + j) * (x**2 + 1)).zeros().classes] == ["hyperboloid"]
    assert ((x - i) * (1 + j)).zeros().is_empty() and not ((1 + j) * x).zeros().is_fully_listed()
    family = ((1 + j) * (x - i)).zeros()
    (z,) = family.in_class(AA(2).sqrt(), 1)
    assert z in family and z[0] == AA(2).sqrt() and i not in family.in_class(1, 0)


def test_a_split_polynomial_with_the_most_zeros():
    random = Random(3)
    factors = [x - (1 + 3 * n) - (u := random_scalar(S.base_ring(), random) + 40) * j * ~u for n in range(5)]
    assert len(prod(factors).zeros()) == len(prod(factors).roots()) == 45


def test_commutative_algebras():
    T, C = QuaternionPolynomialRing(Tessarines()), QuaternionPolynomialRing(Cotessarines())
    f = T("x^3 + (1 + i + 2j)x + k - 3")
    assert len(f.zeros()) == 9 and all(f(z) == 0 for z in f.zeros())
    assert len(C("x^2 - 2").zeros()) == 16 and C("x^2 - i").zeros().is_empty()
    assert [str(z) for z in T("x^2 + 1").roots()] == ["-i", "-k", "k", "i"]
    assert not T("(1 + j)x").zeros().is_finite() and T("1 + j").zeros().is_empty()
    (line,) = C("(3 - i - j - k)(x - 1)").zeros().lines
    assert line.point + 5 * line.direction in C("(3 - i - j - k)(x - 1)").zeros()
    for method in ("singular_points", "factor", "companion_polynomial"):
        with pytest.raises(TypeError, match="Tessarines"):
            getattr(f, method)()


def test_evaluation_over_other_fields():
    f = HAMILTON("x^2 - 2i")
    for field in (AA, RDF, RealBallField(80)):
        z = QuaternionAlgebra(field, -1, -1)([1, 1, 0, 0])
        assert f(z).parent() is z.parent() and floats(f(z + 1)) == vector([3, 2, 0, 0]) and z in f.zeros()
    assert (1.0, 1.0, 0, 0) in f.zeros() and "nonsense" not in f.zeros() and i not in f.zeros()


def test_newton_reports_failure():
    with pytest.raises(ZeroDivisionError, match="singular"):
        (x**2 - i).newton(0)
    with pytest.raises(ArithmeticError, match="no convergence in 3 steps"):
        (x**2 - i).newton(1000, max_steps=3)
    assert S("x^2 - 1 - 2i - 3j - 4k").newton_zeros(trials=3, max_steps=30) == []


def test_plots(tmp_path):
    for f in (x**2 * (x**2 - 1), (x**2 + 1) * (x - 1) * (x - j), HAMILTON("(x^2 + 1)(x - 2 - j)"), S(1)):
        f.zeros().plot().save(str(tmp_path / "zeros.png"))
        assert (tmp_path / "zeros.png").stat().st_size > 1000
        low, high = f.zeros(RealBallField(53)).plot(dimension=3).bounding_box()
        assert f == 1 or low[0] < high[0]


def test_bad_input():
    with pytest.raises(TypeError, match="ring must be"):
        x.zeros(QQ)
    with pytest.raises(ValueError, match="side"):
        x.zeros(side="both")
    with pytest.raises(TypeError, match="infinite"):
        len((x**2).zeros())


def test_newton_does_not_stop_on_the_way_to_infinity():
    f = CUSTOMARY_SPLIT[1]("(j - k)x^3 + (1 - i - j)x^2 + (i + j)x - 1 - i + k")
    found = f.newton_zeros(trials=12)
    assert found and all(is_near(z, f.zeros().isolated) for z in found)
    assert HAMILTON("x(x - 1e-20)").newton(QQ(1) / 10**20)[0] == 1e-20


def test_inexact_points_at_high_degree():
    assert (0.5, 0.5, 0.5, 0.5) not in HAMILTON("x^50 - 5").zeros(RDF)
    assert (1.0, 5.0, 3.0, 4.0) not in S("x^14 - 5").zeros(RDF)
    f = random_polynomial(HAMILTON, Random(0), 60)
    for z in f.zeros(RealBallField(53)):
        scale = max(1.0, float(z.reduced_norm())) ** 30
        assert all(c.contains_zero() and c.rad() < 1e-9 * scale for c in f(z))


def test_zeros_mix_with_other_numbers():
    t, i, _, _ = variables(HAMILTON)
    assert (t - i).zeros().isolated == [i] and (t - i).zeros(RDF).isolated[0] * i == -1
    assert all(root in (t**2 - 2).zeros() for root in (SR(2).sqrt(), QQbar(2).sqrt(), -AA(2).sqrt()))
    near = 1 + QQ(1) / 10**15
    assert [z[0] for z in ((t - near) * (t - 1 - 5 * i)).zeros()] == [1, near]
    assert "e-" not in repr(QuaternionPolynomialRing(Tessarines())("x^2 + i").zeros())


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_rational_member_of_each_class_that_has_one(side):
    f = HAMILTON("(x^2 - 3x + 3)(x^2 + 7)(x^2 + 1)(x^4 + 2)(x - 2 - j)")
    roots = f.roots(side, representatives=True)
    assert [(z.reduced_trace(), z.reduced_norm()) for z in roots] == [(0, 1), (3, 3), (4, 5)]
    assert all(f(z, side) == 0 for z in roots) and f.roots(side) == roots[2:]
    for text, count in (("x^2 + 7", 1), ("x^2", 1), ("(x - 1)(x - j)", 2), ("(1 + j)(x^2 - 2)", 1)):
        g = COQUATERNIONS(text)
        roots = g.roots(side, representatives=True)
        assert len(roots) == count and all(g(z, side) == 0 for z in roots) and not g.roots(side)
