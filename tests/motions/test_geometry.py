"""Poses as actions, as matrices and as screws."""

import numpy
import pytest
from hypothesis import given
from sage.all import AA, QQ, RBF, RDF, SR, RealField, matrix, pi, vector
from scipy.spatial.transform import Rotation

from sage_qpoly import DualQuaternions
from tests.support.motions import DH, random_pose, random_vector
from tests.support.samples import seeds

i, j, k, e = DH.gens()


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


@pytest.mark.slow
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


@pytest.mark.parametrize("field", [QQ, RDF, AA])
@given(random=seeds)
def test_the_nearest_rotation_is_the_polar_factor(field, random):
    h = random_pose(random)
    typed = h.matrix().numpy(float).round(random.randint(1, 3))
    pose = DualQuaternions(field).from_matrix(typed, nearest=True)
    U, _, V = numpy.linalg.svd(typed[:3, :3])
    found = pose.matrix().change_ring(RDF).numpy()
    assert abs(found[:3, :3] - U @ V).max() < 1e-14 and abs(found[:, 3] - typed[:, 3]).max() < 1e-12
    assert DH.from_matrix(h.matrix(), nearest=True).matrix() == h.matrix()


def test_the_refusal_of_a_typed_rotation_names_its_cure():
    typed = [[0.707, -0.707, 0, 0], [0.707, 0.707, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]
    with pytest.raises(ValueError, match="nearest=True"):
        DualQuaternions(RDF).from_matrix(typed)
    assert DualQuaternions(AA).from_matrix(typed, nearest=True)[3] == AA(2).sqrt() - 1
    small = numpy.array(typed) * [1e-20, 1e-20, 1e-20, 1]
    assert DualQuaternions(RDF).from_matrix(small, nearest=True).screw()[2] == pytest.approx(float(pi / 4))
    with pytest.raises(ValueError, match="determinant must be positive"):
        DH.from_matrix(numpy.diag([1, 1, -1, 1]), nearest=True)
