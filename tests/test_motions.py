"""Factorizations of motions, their synthesis, and their pictures."""

from itertools import combinations
from math import factorial
from random import Random

import numpy
import pytest
from hypothesis import given
from sage.all import AA, QQ, RBF, RDF, RealBallField, RealField, infinity, matrix, prod, vector

from sage_qpoly import DualQuaternions, bennett_flip, interpolate_poses, minimal_motion

from .fields import CUBIC, GAUSSIAN, GOLDEN, ONE_PARAMETER
from .motions import DH, MOTIONS, irrational_motion, random_pose, random_rotation, random_vector, rotations
from .samples import seeds

R, t, (i, j, k, e), s = MOTIONS, MOTIONS.gen(), DH.gens(), QQ["t"].gen()
FLOATS = R.change_ring(RDF)
ELLIPSE, CIRCLE = t**2 + 1 + e * (i - j * t / 2), t**2 + 1 + e * (i - j * t)
# The poses at infinity, 1 and 0 of an example in the manual of rational-linkages.
BENNETT_POSES = [
    [0, 10, 37, -84, 0, -3, -6, -3],
    [0, 84, -21, -287, 0, -30, 3, -9],
    [0, 17, -33, -89, 0, -6, 5, -3],
]


def factors(F):
    return [f for f, exponent in F for _ in range(exponent)]


def check(F, M):
    """Exactly, or where the factors are irrational in balls that are narrow."""
    parts = factors(F)
    assert [f.degree() for f in parts] == [1] * M.degree() and F.unit().degree() == 0
    if F.unit().base_ring().base_ring() in (AA, RDF, RBF):
        parts, balls = [f.change_ring(RBF) for f in parts], M.change_ring(RBF)
        size = max(abs(float(c.mid())) for h in balls for c in h)
        assert all(
            c.above_abs() < RBF(1e-9 * size)
            for h in prod(parts, F.unit().change_ring(RBF)) - balls
            for c in h
        )
        assert all(h[4].above_abs() < RBF(1e-9 * size) for f in parts for h in f.norm())
    else:
        assert prod(parts, F.unit()) == M and all(f.is_motion_polynomial() for f in parts)
    return parts


def same_pose(g, h):
    return matrix([list(g), list(h)]).rank() == 1


def test_a_planar_four_bar_and_viviani():
    found = {tuple(factors(F)) for F in R("t^2 + (ej - 3k)t - 2 + ei").factorizations()}
    assert found == {(t - k, t - 2 * k + e * j), (t - 2 * k + e * j / 3, t - k + 2 * e * j / 3)}
    M = R("t^2 + (-j - k + ej - ek)t - i")
    (only,) = M.factorizations()
    assert factors(only) == [t - k + e * j, t - j - e * k]
    curve = vector([-4 * s**2, -2 * s**3 + 2 * s, 2 * s**3 + 2 * s]) / (s**2 + 1) ** 2
    assert M.trajectory((0, 0, 0)) == curve and minimal_motion(curve) == M


def test_the_plane_fold_6r():
    M = R("t^3 + (-2i - 4j + ek)t^2 + (-4 + k - 7ei + 2ej)t + 3i - 3j - 7e - ek")
    zeros = [[-f[0] for f in check(F, M)] for F in M.factorizations()]
    assert len(zeros) == 6 and [i, 3 * j + e * k, i + j - 2 * e * k] in zeros
    assert [
        (47 * i + 23 * j + 24 * e * k) / 37,
        (-93 * i + 1440 * j - 164 * e * k) / 481,
        (12 * i + 5 * j - 17 * e * k) / 13,
    ] in zeros


@pytest.mark.parametrize("ring", [AA, RDF, RealField(90), RealBallField(90)], ids=str)
def test_a_bennett_linkage_through_three_poses(ring):
    [(M, values)] = interpolate_poses(BENNETT_POSES)
    assert values == [infinity, 1, 0] and 444 * M[0] == DH([0, 22134, -42966, -115878, 0, -7812, 6510, -3906])
    with pytest.raises(ArithmeticError, match="use ring=AA"):
        M.factor()
    first, second = M.factorizations(ring)
    wanted = {
        "-1.38983921232033093346881376217": "0.279825759083019485812760223432",
        "-0.451277534925448570375206210881": "-0.116474033505763806406780927111",
    }
    balls, bound = RealBallField(120), 1e-15 if ring is RDF else 1e-26
    for F in (first, second):
        h = -factors(F)[0][0].change_ring(balls)
        assert sum(abs(h[0] - balls(a)) + abs(h[5] - balls(b)) < balls(bound) for a, b in wanted.items()) == 1
        assert F.unit() == DH(BENNETT_POSES[0]) and [joint.kind for joint in F.joints()] == ["revolute"] * 2


@given(random=seeds)
def test_each_order_of_the_norms_gives_one_factorization(random):
    planted, unit = rotations(random, random.randint(0, 3)), random_pose(random)
    planted.insert(
        random.randint(0, len(planted)), t - 1 - e * DH([0, *random_vector(random, 1), 0, 0, 0, 0])
    )
    M = prod(planted, R(unit))
    found = [check(F, M) for F in M.factorizations()]
    assert planted in found and len({tuple(f.norm() for f in parts) for parts in found}) == len(
        found
    ) == factorial(M.degree())
    assert M.factor().unit() == unit and M.real_cofactor() == 1


def test_a_long_product_gets_its_own_short_factors_back():
    planted = rotations(Random(0), 20)
    assert factors(prod(planted).factor()) == planted


def test_repeated_norms():
    M = (t - i) * (t - j - e * k) * (t - 2 * k) * (t - i + e * j)
    assert len([check(F, M) for F in M.factorizations()]) == 4


@pytest.mark.parametrize("ring", [AA, RDF, RBF], ids=str)
@pytest.mark.parametrize("degree", [3, 4])
def test_irreducible_norms(ring, degree):
    random = Random(degree)
    M = irrational_motion(random, degree)
    found = list(M.factorizations(ring))
    assert len(found) == factorial(degree) and len({str(F) for F in found}) == len(found)
    for F in found[:: degree - 2]:
        check(F, M)


@given(random=seeds)
def test_a_translation_at_infinity(random):
    planted = rotations(random, 2)
    planted.insert(random.randint(0, 2), 1 + e * (i + random.randint(-2, 2) * j) * t)
    M = random_pose(random) * prod(planted)
    found = [check(F, M) for F in M.factorizations()]
    assert len(found) == 6 and planted in found and check(M.factor(RDF), M)
    assert sorted(joint.kind for joint in M.factor().joints()) == ["prismatic", "revolute", "revolute"]
    assert check((M * CIRCLE).factor(), M * CIRCLE)


def test_translations_along_a_circle_and_an_ellipse():
    assert CIRCLE.real_cofactor() == 1 and check(CIRCLE.factor(), CIRCLE)
    assert ELLIPSE.real_cofactor() == s**2 + 1 and check(
        ((s**2 + 1) * ELLIPSE).factor(), (s**2 + 1) * ELLIPSE
    )
    for M in (CIRCLE, (s**2 + 1) * ELLIPSE, (t - 1 - e * i) * (t - 1 - e * j)):
        with pytest.raises(ValueError, match="infinitely many"):
            M.factorizations()
    for method in (ELLIPSE.factor, ELLIPSE.factorizations, (ELLIPSE * (t - 2 * i) * (s**2 + 4)).factor):
        with pytest.raises(ArithmeticError, match=r"real_cofactor\(\) t\^2 \+ 1$"):
            method()


def special_product(random, count):
    """Few primal parts, so that conjugates meet, and few axes, so that the dual parts cancel too."""
    primals, planted = [i, -i, j, -j, k, 2 * k, -2 * k, DH(0)], []
    for _ in range(count):
        p = planted[-1][0].primal() if planted and random.random() < 0.45 else random.choice(primals)
        p, v = DH(p), random.choice([0, 0, i, j, k, i + j])
        planted.append(t - p - e * ((p * v - v * p) / 2 if p else v))
    return prod(planted)


@pytest.mark.parametrize("seed", range(8))
def test_every_product_of_linear_motions_factors(seed):
    """So the criterion is necessary, and the cofactor is least."""
    random = Random(seed)
    for _ in range(25):
        M = special_product(random, random.randint(2, 7))
        assert M.real_cofactor() == 1 and check(M.factor(), M)


@given(random=seeds)
def test_every_bounded_motion_factors_with_its_cofactor(random):
    primes = [s**2 + 1, s**2 + 1, s**2 + 2]
    denominator = prod(random.choice(primes) for _ in range(random.randint(1, 3)))
    v = R([DH([0, *random_vector(random, 1), 0, 0, 0, 0]) for _ in range(denominator.degree())])
    left, right = (
        prod(t - random.choice([i, j, -i + e * k, i + j]) for _ in range(random.randint(0, 2))) for _ in "lr"
    )
    M = left * (denominator + e * v) * right
    S = M.real_cofactor()
    assert S.is_monic() and check((S * M).factor(), S * M) and (S * M).real_cofactor() == 1
    for p, _ in S.factor():
        with pytest.raises(ArithmeticError, match="real_cofactor"):
            ((S // p) * M).factor()


@pytest.mark.parametrize(
    "denominator", [s**2 + 7, s**4 + 1, s**3 - 2, s**2 - 2, (s**2 + 7) * (s - 1)], ids=str
)
@pytest.mark.parametrize("ring", [AA, RDF], ids=str)
def test_real_factors_that_need_the_reals(denominator, ring):
    M = (denominator + e * (i + 2 * j * t)) * (t - k)
    M *= M.real_cofactor()
    with pytest.raises(ArithmeticError, match="use ring=AA"):
        M.factor()
    check(M.factor(ring), M)


@pytest.mark.parametrize("c", [GOLDEN.gen(), CUBIC.gen(), ONE_PARAMETER.gen(), AA(2).sqrt()], ids=str)
def test_other_fields(c):
    M = (t - c * i - e * j) * (t - 2 - j - c * e * k) * (t - c - e * i)
    assert len([check(F, M) for F in M.factorizations()]) == 6
    N = (s**2 + 1) * (t**2 + 1 + e * (i - c * j * t))
    assert check(N.factor(), N)


def test_a_motion_in_floats_is_the_nearest_exact_one():
    exact = irrational_motion(Random(1), 3) / 7
    M = exact.change_ring(RDF)
    assert M.is_motion_polynomial() and not M.change_ring(QQ, rationalize="binary").is_motion_polynomial()
    for F, G in zip(M.factorizations(), exact.factorizations(RDF)):
        assert all(abs(c) < 1e-12 for f, g in zip(factors(F), factors(G)) for c in (f - g)[0])


@given(random=seeds)
def test_a_joint_leaves_its_axis_in_place(random):
    f, value = t - random_rotation(random), random.randint(-5, 5)
    joint = f.joint()
    line = vector([*joint.direction, *joint.moment])
    assert f(value).act_on_line(line) == line and f(value).act_on_point(joint.point) == joint.point
    assert joint.point.cross_product(joint.direction) == joint.moment and joint.point * joint.direction == 0
    assert (random_pose(random) * f).joint() == joint == f.conjugate().joint() != (t - e * i).joint()
    assert (t - 3).joint().kind == "fixed" and (t - e * i).trajectory((0, 0, 0)) == vector([2 / s, 0, 0])


@given(random=seeds)
def test_the_bennett_flip(random):
    f, g = rotations(random, 2)
    f = random.choice([f, t - 1 - e * i])
    a, b = bennett_flip(f, g)
    assert a * b == f * g and (a.norm(), b.norm()) == (g.norm(), f.norm()) and bennett_flip(a, b) == (f, g)
    assert bennett_flip(-f[0], -g[0]) == (-a[0], -b[0])


@given(random=seeds)
def test_trajectories_and_the_least_motion_for_them(random):
    M, point = prod(rotations(random, random.randint(0, 3)), R(random_pose(random))), random_vector(random)
    curve = M.trajectory(point)
    assert vector(c(7) for c in curve) == M(7).act_on_point(point)
    least = minimal_motion(curve)
    assert (
        least.trajectory((0, 0, 0)) == curve and least.is_motion_polynomial() and least.degree() <= M.degree()
    )


def test_the_least_motions_of_curves_that_are_not_circular():
    for curve, degree in (("[-2/(t^2 + 1), t/(t^2 + 1), 0]", 2), ([s, s**2, s**3], 3), ([1 / s, 0, 1], 1)):
        M = minimal_motion(curve)
        assert M.degree() == degree and M.primal().is_central() and M.is_motion_polynomial()
    assert minimal_motion([s, s**2, s**3]).trajectory((0, 0, 1)) == vector([s, s**2, s**3 + 1])


@given(random=seeds)
def test_poses_of_a_motion_are_interpolated(random):
    count, bound = random.choice([3, 4]), random.choice([1, 9])
    M = prod(t - random_rotation(random, bound) for _ in range(count - 1))
    poses = [random.choice([1, -3]) * M(value) for value in random.sample(range(-5, 6), count)]
    if not any(same_pose(g, h) for g, h in combinations(poses, 2)):
        for motion, values in interpolate_poses(poses):
            assert motion.is_motion_polynomial() and motion.degree() == count - 1
            assert all(same_pose(motion(value), pose) for value, pose in zip(values, poses, strict=True))


def test_four_random_poses_have_two_cubics_or_none():
    outcomes = set()
    for seed in range(8):
        random = Random(seed)
        poses = [random_pose(random) for _ in range(4)]
        # The quadric on their span has real lines exactly when its determinant is positive.
        determinant = matrix(4, 4, lambda m, n, p=poses: (p[m] * p[n].conjugate())[4]).det()
        outcomes.add(determinant > 0)
        if determinant < 0:
            with pytest.raises(ValueError, match="no real cubic"):
                interpolate_poses(poses)
            continue
        first, second = interpolate_poses(poses)
        assert first[1] != second[1] and first[0].is_motion_polynomial()
        assert all(same_pose(first[0](value), pose) for value, pose in zip(first[1], poses))
        floats, values = interpolate_poses(poses, RDF)[0]
        assert (floats(values[3]).matrix() - poses[3].matrix()).norm() < 1e-9
        assert check(second[0].factor(RDF), second[0]) and len(list(floats.factorizations())) == 6
    assert outcomes == {True, False}


def test_special_poses():
    planar = [DH(1), 1 + k + e * i, 2 + k - e * j, k + 3 * e * i]
    for poses in (
        planar[:3],
        planar,
        [DH(1), 1 + k, (2 + i) * (1 + e * (i + 3 * j)), (3 + j) * (1 + e * (j + 2 * k))],
    ):
        for motion, values in interpolate_poses(poses):
            assert motion.is_motion_polynomial()
            assert all(
                (motion(value).matrix() - pose.matrix()).change_ring(RDF).norm() < 1e-12
                for value, pose in zip(values, poses)
            )
    floats = [DualQuaternions(RDF).from_screw([1, n, 0], [0, 0, n], 0.3 * n, 0.1 * n) for n in range(3)]
    [(M, values)] = interpolate_poses(floats)
    assert all((M(value).matrix() - pose.matrix()).norm() < 1e-12 for value, pose in zip(values, floats))


@given(random=seeds)
def test_rounding_keeps_a_prismatic_joint(random):
    planted = [t + f[0] / 10 for f in rotations(random, 2)]
    planted.insert(random.randint(0, 2), t - QQ(random.randint(-9, 9)) / 10 - e * (3 * i + j) / 10)
    M = prod(f.change_ring(RDF) for f in planted)
    for F in M.factorizations():
        check(F, prod(planted))
        assert sorted(joint.kind for joint in F.joints()) == ["prismatic", "revolute", "revolute"]
    assert all(abs(c) < 1e-12 for h in M.study_projection() - M for c in h)


def test_typed_decimals_are_exact():
    assert FLOATS("t^2 + 0.25 + 0.3ei - 0.6ejt").real_cofactor() == 1
    assert FLOATS("t^2 + 0.1 + 0.3ei - 0.7ejt").real_cofactor() == RDF["t"]([0.1, 0, 1])


@given(random=seeds)
def test_rounding_keeps_poses_on_a_sphere(random):
    floats, centre = DualQuaternions(RDF), random_vector(random) / 7
    poses = [
        floats.from_screw([random.random() for _ in range(3)], centre, random.random()) for _ in range(4)
    ]
    for given_ in (poses, numpy.array([list(map(float, h)) for h in poses[:3]]), [h.matrix() for h in poses]):
        [(M, values)] = interpolate_poses(given_)
        assert all((M(value).matrix() - pose.matrix()).norm() < 1e-10 for value, pose in zip(values, poses))
    with pytest.raises(ValueError, match="poses 0 and 1 are the same"):
        interpolate_poses([poses[0], 3.3 * poses[0], poses[1]])


def test_joints_lie_where_the_unit_puts_them():
    (joint,) = ((1 - e * i) * (1 + i) * (t - k)).factor().joints()
    assert (joint.direction, joint.point) == (vector([0, -1, 0]), vector([2, 0, 0]))


def test_the_next_steps_with_irrational_factors_end():
    (M, _), _ = interpolate_poses(
        [1, (1 - e * i) * (1 + i), (1 - 2 * e * j) * (1 + j), (1 + e * k) * (2 + k)]
    )
    assert str(M.factor().joints()).count("revolute") == 3
    f, g, _ = factors(R("t^3 + it + j + 1 + ek").factor(AA))
    assert str(bennett_flip(f, g)).count("t") == 2 and f(1).matrix().n().det().round() == 1
    for text in (
        "(t^2 + 1 + e(it + j))(t^3 + it + j + 1 + ek)",
        "(t^4 + t + 1 + ei)(t^4 + t + 1)",
        "(t^4 + 1)(t^4 + 1 + ei)",
    ):
        assert check(R(text).factor(RDF), R(text)) and check(F := R(text).factor(AA), R(text))
        assert str(F) and str(F.joints()).count("revolute") == R(text).degree()


def test_the_links_of_a_picture_are_rigid_and_the_loop_closes():
    first, second = ((t - i) * (t - 2 * j - e * i - 1)).factorizations()
    linkage = first._linkage(second, (0, 1, 0), None)
    lengths = []
    for value in (-3.0, 0.0, 0.7, float("inf")):
        (a, _, b, _), (d, _, c, _) = linkage._places(value)
        lengths.append(vector([(a - b).norm(), (b - c).norm(), (c - d).norm(), (d - a).norm()]))
    assert all((row - lengths[0]).norm() < 1e-9 for row in lengths) and min(lengths[0]) > 0.01
    # Bennett's condition
    assert abs(lengths[0][0] - lengths[0][2]) + abs(lengths[0][1] - lengths[0][3]) < 1e-4
    boxes = [vector(sum(frame.bounding_box(), ())) for frame in first.animate(second, frames=5)]
    assert len(boxes) == 5 and all((box - boxes[0]).norm() < 1e-9 for box in boxes)


@pytest.mark.parametrize(
    "M",
    [
        (t - 1 - e * i) * (t - k),
        (1 + e * i * t) * (t - k - e * j),
        t - e * i,
        CIRCLE,
        t - i,
        (t - i) * (t - 2 * j),
    ],
    ids=str,
)
def test_pictures_of_other_chains(M):
    low, high = M.factor().plot().bounding_box()
    assert 0 < (vector(high) - vector(low)).norm() < 100 and len(M.factor().animate(frames=2)) == 2


@pytest.mark.parametrize(
    "call, error, words",
    [
        (
            lambda: (t - i - e * i).factor(),
            ValueError,
            "no motion polynomial: it violates the Study condition",
        ),
        (lambda: (e * t).real_cofactor(), ValueError, "no motion polynomial: the norm of its primal part"),
        (lambda: R(0).factor(), ValueError, "no motion polynomial"),
        (lambda: (t + e).trajectory((0, 0, 0)), ValueError, r"dual part of its norm is 2\*t"),
        (lambda: (t**2 + e * i).factor(), ArithmeticError, "multiple pole at a real root of t,"),
        (lambda: ((t**2 - 2) ** 2 + e * i).real_cofactor(), ArithmeticError, "multiple pole"),
        (lambda: (1 + e * i * t**2).factor(), ArithmeticError, "more than one degree"),
        (lambda: (t - i).change_ring(GAUSSIAN).factor(), TypeError, "real coordinates"),
        (lambda: (t - i).factor(GAUSSIAN), TypeError, "real coordinates"),
        (lambda: (t - i / 3).change_ring(RBF).factor(), TypeError, "radius"),
        (lambda: (t**2 - i).joint(), ValueError, "only a linear polynomial"),
        (lambda: bennett_flip(t - i, t - j), ValueError, "same norm"),
        (lambda: bennett_flip(t - i, 2 * t - j), ValueError, "monic"),
        (lambda: bennett_flip(t - i, j), TypeError, "two linear motion polynomials"),
        (lambda: interpolate_poses([1, i]), ValueError, "three or four"),
        (
            lambda: interpolate_poses([1, i, 1 + e]),
            ValueError,
            "pose 2: this is no pose: it violates the Study",
        ),
        (lambda: interpolate_poses([1, i, -2 * i]), ValueError, "poses 1 and 2 are the same"),
        (
            lambda: interpolate_poses([1, i, (1 + j) * (1 + e * (i + j))]),
            ValueError,
            "poses 0 and 1 differ by a single",
        ),
        (lambda: (t - e * i).factor().plot(interval=numpy.array([-1, 2])), ValueError, "must avoid 0"),
        (
            lambda: (FLOATS("t^2 + 0.1 + 0.3ei - 0.7ejt") * FLOATS("t^2 + 0.1")).factor(),
            ValueError,
            "within rounding",
        ),
        (lambda: FLOATS("(t - 0.1 - ei)(t - 0.1 - ej)(t - 0.7k)").factor(), ValueError, "within rounding"),
        (lambda: FLOATS("(t - 100i)(t - 200j)(t - 300k)(t - 400i) + e t^4").factor(), ValueError, "Study"),
        (lambda: FLOATS("1 - 6e-2ei"), ValueError, "exponent or the dual unit"),
        (lambda: R(numpy.ones((8, 4), int)), ValueError, "degree 0: .*8 coordinates, not 4"),
        (lambda: R([1, 0, 0, 1, 0, -1, 1, 0]), ValueError, "one coefficient or eight"),
        (lambda: DH(i.matrix()), TypeError, "from_matrix"),
        (lambda: minimal_motion([1 / s, 1]), ValueError, "3 coordinates"),
        (lambda: minimal_motion("[i/t, 0, 0]"), TypeError, "real coefficients"),
        (lambda: (t - i).factor().plot((t - j).factor()), ValueError, "different motions"),
        (lambda: (t - e * i).factor().plot(t=0), ZeroDivisionError, "prismatic joint is at infinity"),
        (lambda: R(i).factor().plot(), ValueError, "does not move"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()
