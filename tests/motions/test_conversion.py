"""Poses from and to SciPy."""

import numpy
import pytest
from hypothesis import given
from sage.all import RDF
from scipy.spatial import transform

from sage_qpoly import DualQuaternions
from tests.support.motions import DH, random_pose
from tests.support.samples import seeds

FLOATS = DualQuaternions(RDF)


@given(random=seeds)
def test_a_rotation(random):
    rotation = transform.Rotation.from_rotvec([random.randint(-30, 30) / 10 for _ in range(3)])
    for h in (FLOATS(rotation), DH(rotation, rationalize=True)):
        assert numpy.allclose(h.matrix()[:3, :3].numpy(float), rotation.as_matrix(), atol=1e-14)


@given(random=seeds)
def test_a_rigid_transform(random):
    h = random_pose(random)
    if not hasattr(transform, "RigidTransform"):
        with pytest.raises(ImportError, match=r"SciPy 1\.16"):
            h.to_scipy()
        return
    assert numpy.allclose(h.to_scipy().apply([1, 2, 3]), list(map(float, h.act_on_point([1, 2, 3]))))
    for back in (FLOATS(h.to_scipy()), DH(h.to_scipy(), rationalize=True)):
        assert back.is_pose() and numpy.allclose(back.matrix().numpy(float), h.matrix().numpy(float))
    assert list(DH("1 - ei").to_scipy().as_dual_quat(scalar_first=True)) == [1, 0, 0, 0, 0, 1, 0, 0]


def test_a_stack_is_refused():
    with pytest.raises(TypeError, match="a stack of 3"):
        FLOATS(transform.Rotation.identity(3))
