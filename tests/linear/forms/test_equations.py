"""Bezout's and Roth's equations, interpolation and resultants, against their definitions."""

import pytest
from hypothesis import given, settings
from sage.all import GF, QQ, RDF, SR, matrix, vector

from sage_qpoly import (
    PolynomialMatrix,
    QuaternionMatrix,
    QuaternionPolynomialRing,
    Quaternions,
    solve_bezout,
    solve_roth,
)
from tests.support.fields import Sampler
from tests.support.samples import (
    ALL_RINGS,
    COQUATERNIONS,
    DIVISION,
    EVERY,
    HAMILTON,
    QUATERNION,
    QX,
    awkward_matrix,
    awkward_polynomial,
    name,
    random_matrix,
    random_polynomial,
    random_scalar,
    real_image,
    seeds,
    variables,
)

R, (x, i, j, k) = HAMILTON, variables(HAMILTON)
FINITE = [GF(2)["x"], GF(9)["x"], QuaternionPolynomialRing(Quaternions(GF(3)))]
brief = settings.get_profile("brief")


def is_in_span(target, vectors):
    """Over QQ, for matrices over QQ[x] of one shape."""
    degree = max(f.degree() for M in (target, *vectors) for f in [QX.zero(), *M.list()]) + 1
    flat = [vector(QQ, [c for f in M.list() for c in f.padded_list(degree)]) for M in (target, *vectors)]
    return matrix(QQ, flat).rank() == matrix(QQ, len(vectors), len(flat[0]), flat[1:]).rank()


@pytest.mark.parametrize("ring", EVERY, ids=name)
@given(seeds)
def test_bezout_solves_what_can_be_solved(ring, random):
    A = awkward_matrix(ring, random, degree=1)
    B, C = (awkward_matrix(ring, random, n=A.ncols(), degree=1) for _ in range(2))
    if random.random() < 0.7:
        X0, Y0 = (awkward_matrix(ring, random, C.nrows(), M.nrows(), 1) for M in (A, B))
        C = X0 * A + Y0 * B
    elif not C.row_module() <= A.stack(B).row_module():
        with pytest.raises(ValueError, match="no solution: the greatest common right divisor"):
            solve_bezout(A, B, C)
        return
    else:
        X0, Y0 = solve_bezout(A, B, C)
    X, Y, P, Q = solve_bezout(A, B, C, homogeneous=True)
    assert (
        X * A + Y * B == C
        and P * A + Q * B == 0
        and (X - X0).augment(Y - Y0).row_module() <= P.augment(Q).row_module()
    )
    assert all(least <= other for least, other in zip(Y.row_degrees(), Y0.row_degrees()))
    assert solve_bezout(A.H, B.H, C.H, "right", True) == (X.H, Y.H, P.H, Q.H)


@pytest.mark.parametrize("ring", [QX, HAMILTON, COQUATERNIONS], ids=name)
@brief
@given(seeds)
def test_no_solution_has_a_lower_degree(ring, random):
    a, b, u, v = (random_polynomial(ring, random, random.randint(1, 3), 1) for _ in range(4))
    X, Y = solve_bezout(a, b, c := u * a + v * b)
    assert X * a + Y * b == c and X.parent() is ring
    units = [1] if ring is QX else [1, *ring.base_ring().gens()]
    terms = [
        ring.gen() ** n * e * f for f, count in ((a, 8), (b, Y.degree())) for n in range(count) for e in units
    ]
    images = [real_image(PolynomialMatrix(ring, [[f]])) for f in (c, *terms)]
    assert not Y or not is_in_span(images[0], images[1:])


@pytest.mark.parametrize("ring", ALL_RINGS, ids=str)
@brief
@given(seeds)
def test_polynomials_over_every_algebra(ring, random):
    a, b, u, v = (awkward_polynomial(ring, random, 2) for _ in range(4))
    X, Y = solve_bezout(a, b, a * u + b * v, side="right")
    assert a * X + b * Y == a * u + b * v and Y.degree() <= v.degree()
    X, Y = solve_roth(a, b, a * u + v * b)
    assert a * X + Y * b == a * u + v * b


def test_the_ways_to_give_an_equation():
    s, y = QQ["s"].gen(), SR.var("s")
    for values in [(s**2, 1, (s + 1) ** 3), (y**2, 1, (y + 1) ** 3), ("s^2", "1", "(s + 1)^3")]:
        assert solve_bezout(*values) == (s + 3, 3 * s + 1)
    assert solve_bezout(s, 0.5, 1, rationalize=True) == (0, 2) and solve_bezout(2, 0, 1) == (QQ("1/2"), 0)
    assert solve_bezout(matrix([[s, 0], [0, s]]), 2, s + 1) == (matrix.identity(2), matrix.identity(2) / 2)
    X, Y = solve_roth(
        A := QuaternionMatrix([[i], [j]]),
        B := QuaternionMatrix([[1, k]]),
        C := QuaternionMatrix([[i, 0], [j, 0]]),
    )
    assert A * X + Y * B == C and type(X) is QuaternionMatrix


def test_all_solutions_over_a_commutative_algebra():
    t, u, _, _ = variables(ALL_RINGS[-4])
    assert solve_bezout(t * (t + u), (t + 1) * (t + u), t + u, homogeneous=True) == (-1, 1, -t - 1, t)
    assert solve_roth(t**2, t + 1, t**3 + t) == (-2, t**2 + t)


def test_bad_equations():
    with pytest.raises(ValueError, match=r"left divisor of A and B is x - i, which does not divide C"):
        solve_bezout((x - i) * x, (x - i) * (x - j), x - j, side="right")
    with pytest.raises(ValueError, match=r"does not divide row 1 of C. It is\n\[x 0\]\n\[0 1\]"):
        solve_bezout("[x, 0]", "[0, 1]", "[x, 1; 1, 0]")
    with pytest.raises(ValueError, match="d = x - i of the Smith form of A and the entry e = x - i"):
        solve_roth(x - i, x - i, 1)
    with pytest.raises(ValueError, match="pass 1 x 1 matrices"):
        solve_bezout(R(0), 0, 0, homogeneous=True)
    for solve in (solve_bezout, solve_roth):
        with pytest.raises(ValueError, match="A is 1 x 2, B is 1 x 1, C is 2 x 2"):
            solve("[x, 1]", "[x]", "[1, 0; 0, 1]")
        with pytest.raises(TypeError, match="flat list is ambiguous"):
            solve([1, 2], x, 1)
        with pytest.raises(TypeError, match="rationalize"):
            solve(x.change_field(RDF), 1, 1)
        with pytest.raises(TypeError, match="in y, not in x"):
            solve(x, QQ["y"].gen(), 1)


@pytest.mark.parametrize("ring", EVERY, ids=name)
@brief
@given(seeds)
def test_roth_solves_exactly_when_the_block_matrices_are_equivalent(ring, random):
    m, p, q, n = (random.choice([0, 1, 1, 2, 2]) for _ in range(4))
    A, B = awkward_matrix(ring, random, m, p, 1), awkward_matrix(ring, random, q, n, 1)
    B = A if random.random() < 0.3 else B
    C = random_matrix(ring, random, m, B.ncols(), 1, 1)
    if random.random() < 0.5:
        C = (
            A * random_matrix(ring, random, p, B.ncols(), 1)
            + random_matrix(ring, random, m, B.nrows(), 1) * B
        )
    a, b, c = map(real_image, (A, B, C))
    first, second = (
        PolynomialMatrix(QX, a.augment(corner).stack(matrix(QX, b.nrows(), a.ncols()).augment(b)))
        for corner in (c, 0 * c)
    )
    if first.central_invariants() == second.central_invariants():
        X, Y = solve_roth(A, B, C)
        assert A * X + Y * B == C and X.reduce(B) == X
    else:
        with pytest.raises(ValueError, match="Roth's theorem"):
            solve_roth(A, B, C)


@pytest.mark.parametrize("ring", FINITE, ids=str)
def test_finite_fields(ring):
    A, B, U, V = (
        PolynomialMatrix(ring, text)
        for text in ("[x, 1; 0, x]", "[x^2, x; 0, x + 1]", "[1, x; x, 0]", "[x, 0; 1, 1]")
    )
    X, Y = solve_roth(A, B, A * U + V * B)
    assert A * X + Y * B == A * U + V * B
    X, Y = solve_bezout(A, B, U * A + V * B)
    assert X * A + Y * B == U * A + V * B


@pytest.mark.parametrize("case", ["golden", "AA", "parameters", "H golden", "H gaussian", "H parameter"])
@settings(brief, max_examples=3)
@given(seeds)
def test_other_fields(case, random):
    sampler = Sampler(case, random)
    A, B, U, V = (
        sampler.matrix(2, 1, 1),
        sampler.matrix(1, 1, 1),
        sampler.matrix(1, 1, 0),
        sampler.matrix(2, 1, 0),
    )
    X, Y = solve_roth(A, B, A * U + V * B)
    assert A * X + Y * B == A * U + V * B
    X, Y = solve_bezout(A, B, V.T * A + U * B)
    assert X * A + Y * B == V.T * A + U * B


@pytest.mark.parametrize("ring", ALL_RINGS, ids=str)
@given(seeds)
def test_interpolation_is_linear_algebra_over_the_field(ring, random):
    algebra, side = ring.base_ring(), random.choice(["left", "right"])
    points = [random_scalar(algebra, random, 1) for _ in range(random.randint(0, 4))]
    if points and not ring.is_commutative() and random.random() < 0.4:
        points[1:] = [~u * points[0] * u for u in algebra.gens()]
    known = awkward_polynomial(ring, random, 5)
    values = [known(z, side) if random.random() < 0.8 else algebra.one() for z in points]

    def exists(degree):
        terms = [ring.gen() ** n * e for n in range(degree + 1) for e in (1, *algebra.gens())]
        rows = [matrix(QX, 1, 4 * len(points), [c for z in points for c in f(z, side)]) for f in terms]
        return is_in_span(matrix(QX, 1, 4 * len(points), [c for w in values for c in w]), rows)

    if exists(9):
        f = ring.lagrange_polynomial(zip(points, values), side)
        assert [f(z, side) for z in points] == values and (not f or not exists(f.degree() - 1))
    else:
        with pytest.raises(ValueError, match="no polynomial has these values: the point"):
            ring.lagrange_polynomial(zip(points, values), side)


def test_points_that_clash():
    with pytest.raises(
        ValueError, match=r"points 1 \+ i, 1 - j and 1 \+ k lie on one sphere, with real part 1 and norm 2"
    ):
        R.lagrange_polynomial([(1 + i, 1), (2, 0), (1 - j, 0), (j, 3), (1 + k, 0)])
    with pytest.raises(ValueError, match="the point i is given two different values"):
        R.lagrange_polynomial([(i, 1), (j, 0), (i, 2)])
    with pytest.raises(ValueError, match="the points 1 and j have a common eigenvalue"):
        COQUATERNIONS.lagrange_polynomial([(1, 0), ("j", 1)])
    with pytest.raises(TypeError, match="pair 1: expected a point and its value"):
        R.lagrange_polynomial([(1, 2), (1, 2, 3)])
    assert (
        R.lagrange_polynomial({i: i, j: j, k: k})
        == x
        == R.lagrange_polynomial([(0.5, 0.5), (0, 0)], rationalize=True)
    )
    f = FINITE[-1].lagrange_polynomial([("i", 1), (0, "j"), (1, "k")])
    assert [f(z) for z in ("i", 0, 1)] == list(map(FINITE[-1], "1jk"))


@pytest.mark.parametrize("ring", QUATERNION, ids=name)
@given(seeds)
def test_the_resultant(ring, random):
    common = random_polynomial(ring, random, random.randint(0, 1), 1)
    f, g = (awkward_polynomial(ring, random, 2) * common for _ in range(2))
    assert f.resultant(g) == g.resultant(f) == f.conjugate().resultant(g.conjugate(), "left")
    if ring in DIVISION:
        assert (f.resultant(g) == 0) == (f.right_gcd(g) != 1)
    elif max(f.degree(), g.degree()) > 0:
        assert f.resultant(g) == 0 or f.right_gcd(g) == 1
    m, n = f.degree(), g.degree()
    if min(m, n) > 0:
        rows = [h.shift(d).padded_list(m + n) for h, count in ((f, n), (g, m)) for d in range(count)]
        assert f.resultant(g) ** 2 == real_image(QuaternionMatrix(rows)).det()


def test_resultants_by_value():
    f, g = QX("x^3 - 2*x + 5"), QX("3*x^2 + 1")
    assert R(f).resultant(g) == f.resultant(g) ** 2 and R(f).resultant(g).parent() is QQ
    h = x**3 + i * x + j
    assert h.resultant(x - 1 - k) == h(1 + k).reduced_norm() and FINITE[-1]("x - i").resultant("x - j") == 2
    assert [R(0).resultant(g) for g in (0, 1, x)] == [0, 1, 0] and R(2).resultant(x) == 4
