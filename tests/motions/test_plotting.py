"""Pictures of chains of joints."""

import numpy
import pytest
from sage.all import QQ, vector

from tests.support.motions import CIRCLE, DH, MOTIONS

t = MOTIONS.gen()
i, j, k, e = DH.gens()


@pytest.mark.slow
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


@pytest.mark.slow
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


@pytest.mark.slow
@pytest.mark.parametrize("size", [100, 10**6])
def test_a_quick_turn_is_drawn_smoothly(size):
    M = (t - i) * (t - QQ(1) / 20 - j / size - e * i / size)
    curve = numpy.array(M.factor()._linkage(None, (0, 1, 0), None).curve)
    chords, width = numpy.diff(curve, axis=0), numpy.ptp(curve, axis=0).max()
    assert abs(curve[0] - curve[-1]).max() < 1e-12 and numpy.linalg.norm(chords, axis=1).max() < width / 20
    # No point of the exact curve is far from the drawn one.
    for value in (QQ(1) / 20 + QQ(n) / (3 * size) for n in range(-12, 13)):
        gaps = numpy.array(M(value).act_on_point([0, 1, 0]), float) - curve[:-1]
        shares = ((gaps * chords).sum(1) / (chords**2).sum(1)).clip(0, 1)
        assert numpy.linalg.norm(gaps - shares[:, None] * chords, axis=1).min() < width / 2000


@pytest.mark.slow
def test_joints_are_labelled_and_links_differ():
    first, *_, last = ((t - i) * (t - 1 - 2 * j - e * i) * (t + 2 - 3 * k - e * j)).factorizations()
    picture = first.plot(last)
    texts = [
        part["text"] for kind, part in picture.threejs_repr(picture.default_render_params()) if kind == "text"
    ]
    assert texts == ["J1", "J2", "J3", "J6", "J5", "J4"] and picture.aspect_ratio() == [1, 1, 1]
    # Beside one for each link there are those of the joints, their axes and the curve.
    assert len({tuple(texture.color) for texture in picture.texture_set()}) >= 5 + 3


@pytest.mark.slow
@pytest.mark.parametrize("size, distance", [(QQ(10) ** -6, 0), (1, 10**4)])
def test_a_small_or_distant_linkage_is_drawn_with_its_lengths(size, distance):
    far = 1 - e * j * distance
    first, second = (far * (t - i) * (t - 2 * k - size * e * i) * ~far).factorizations()
    (a, _, b, _), _ = first._linkage(second, (0, 0, 0), None)._places(1.0)
    assert (a - b).norm() == pytest.approx(float(first.denavit_hartenberg(second)[0][0]), rel=1e-6)
