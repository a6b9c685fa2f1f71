"""The Denavit-Hartenberg parameters of a loop."""

import pytest
from hypothesis import given, settings
from sage.all import AA, QQ, RBF, RDF, SR, cos, matrix, pi, prod, sin

from sage_qpoly import DualQuaternions
from tests.support.motions import DH, MOTIONS, irrational_motion, random_pose, rotations
from tests.support.samples import seeds

t = MOTIONS.gen()
i, j, k, e = DH.gens()


def table(M, ring=None, **options):
    first, *_, last = M.factorizations(ring)
    return first.denavit_hartenberg(last, **options)


def closes(rows):
    def link(a, alpha, d, theta):
        turn = [[cos(theta), -sin(theta), 0, 0], [sin(theta), cos(theta), 0, 0], [0, 0, 1, d], [0, 0, 0, 1]]
        twist = [[1, 0, 0, a], [0, cos(alpha), -sin(alpha), 0], [0, sin(alpha), cos(alpha), 0], [0, 0, 0, 1]]
        return matrix(RDF, turn) * matrix(RDF, twist)

    numbers = matrix(RDF, rows)
    return (prod(link(*row) for row in numbers) - 1).norm() < 1e-10 * (1 + numbers.norm())


def is_bennetts(rows):
    (a, alpha, _), (b, beta, _), *opposite = numbers = matrix(RDF, rows)
    gaps = [*(numbers[:2] - matrix(opposite)).list(), *numbers.column(2), a * sin(beta) - b * sin(alpha)]
    return max(map(abs, gaps)) < 1e-9 * (1 + a + b)


@settings(max_examples=10)
@given(random=seeds)
def test_a_quadratic_motion_gives_bennetts_linkage(random):
    M = prod(rotations(random, 2))
    rows = table(M, angles=True)
    assert closes(rows) and is_bennetts([row[:3] for row in rows]) and all(row[0] >= 0 for row in rows)
    moved = matrix(RDF, table(random_pose(random) * M * random_pose(random), angles=True))
    rounded = matrix(RDF, table(M, RDF, angles=True))
    assert closes(moved) and closes(rounded) and (moved - rounded)[:, ::2].norm() < 1e-8 * (1 + moved.norm())


@settings(max_examples=5)
@given(random=seeds)
def test_longer_and_irrational_loops_close(random):
    assert closes(table(prod(rotations(random, 3)), angles=True))
    rows = table(irrational_motion(random, 2), AA, angles=True)
    assert closes(rows) and is_bennetts([row[:3] for row in rows])


def test_the_numbers_are_exact():
    rows = [(QQ(1) / 2, pi / 2, 0), (QQ(3) / 10, SR("arctan(3/4)"), 0)]
    assert table((t - i) * (t - 2 * j - e * i)) == rows * 2
    first, second = DualQuaternions(QQ["c"].fraction_field())["t"]("(t - i)(t - 2j - c*e*i)").factorizations()
    assert [tuple(x.subs(c=1) for x in row) for row in first.denavit_hartenberg(second)] == rows * 2


@pytest.mark.parametrize("ring", [None, RDF])
@pytest.mark.parametrize(
    "M, zero_columns",
    [
        ((t - k) * (t - 1 - 2 * k - e * i), [1, 2]),
        ((t - i) * (t - 1 - 2 * j), [0, 2]),
        ((t - i) * (t - 2 * i), [0, 1, 2]),
        ((t - 1 - e * i) * (t - k), []),
        ((1 + e * i * t) * (t - k - e * j), []),
        ((t - 1 - e * i - e * k) * (t - k) * (t - 2 * j - e * i), []),
        ((t - 1 - e * i) * (t - e * j), [0]),
    ],
    ids=["planar", "spherical", "coaxial", "slider", "slider at infinity", "six joints", "sliders only"],
)
def test_special_loops(M, zero_columns, ring):
    rows = table((3 + i - 2 * j) * (1 - e * k) * M, ring, angles=True)
    assert len(rows) == 2 * M.degree() and closes(rows)
    assert all(row[n] == 0 for row in rows for n in zero_columns)


def test_bad_input():
    F = ((t - i) * (t - 2 * j)).factor()
    with pytest.raises(ValueError, match="different motions"):
        F.denavit_hartenberg(((t - i) * (t - 2 * j - e * i / 10**20)).factor())
    with pytest.raises(TypeError, match="two factorizations"):
        F.denavit_hartenberg(t - i)
    with pytest.raises(TypeError, match="balls"):
        table(F.value(), RBF)
    with pytest.raises(ValueError, match="does not move"):
        (t - 1).factor().denavit_hartenberg((t - 2).factor())


def test_floats_keep_the_lengths_far_from_the_origin_and_beside_a_fixed_factor():
    M, far = (t - i) * (t - 2 * k - e * i), 1 - e * j * 10**8
    turned = DualQuaternions(RDF).from_screw([1, 2, 3], [0.3, 0.1, 0.7], 0.7, 0.2) * (M * (t - 3))
    for rows in (table(far * M * ~far, RDF), table(turned)):
        assert sorted(row[0] for row in rows) == pytest.approx([0.3, 0.3, 0.5, 0.5], abs=1e-6)


def test_a_slider_in_floats_stays_one_under_a_unit():
    M = DualQuaternions(RDF).from_screw([1, 2, 3], [0.3, 0.1, 0.7], 0.7, 0.2) * ((t - 3 - e * i) * (t - k))
    assert sorted(joint.kind for joint in M.factor().joints()) == ["prismatic", "revolute"]


@pytest.mark.parametrize("scale, distance", [(10**9, 1), (QQ(1) / 10**9, 1), (1, 2 * 10**8)])
def test_floats_keep_a_slider_under_a_large_unit(scale, distance):
    M = scale * (1 - e * j * distance) * (t - 3 - e * i) * (t - k)
    twists = [abs(float(row[1])) for row in table(M, RDF)]
    assert twists == pytest.approx([float(pi / 2)] * 4)


def test_a_fixed_factor_in_floats_is_no_slider():
    unit = DualQuaternions(RDF).from_screw([1, 2, 3], [0.3, 0.1, 0.7], 0.7, 0.2)
    for F in (unit * ((t - i) * (t - 2 * k - e * i) * (t - 3))).factorizations():
        assert sorted(joint.kind for joint in F.joints()) == ["fixed", "revolute", "revolute"]


@pytest.mark.parametrize("root", [QQ(1000) / 3, QQ(10000) / 3])
def test_the_noise_of_a_large_root_is_no_slider(root):
    unit = (1 + 2 * i + 3 * j) * (1 + e * (i + 5 * k) / 3) * (t - root)
    for rest in (t - root - k - e * i / 7, (t - i / root) * (t - 2 * j / root - e * i)):
        assert len(table(unit * rest, RDF)) == 2 * rest.degree()
