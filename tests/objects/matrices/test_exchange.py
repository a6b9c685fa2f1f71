"""Arrays in, and arrays out."""

import numpy
import pytest
from sage.all import AA, QQ, RDF, RealField, sqrt

from sage_qpoly import PolynomialMatrix, QuaternionMatrix, Quaternions, SplitQuaternions, invariant_factors
from tests.support.samples import QUATERNION, name

H = Quaternions()
i, j, k = H.gens()
COUNTS = numpy.arange(24).reshape(2, 3, 4)


@pytest.mark.parametrize(
    "dtype", [bool, numpy.uint8, int, numpy.float16, numpy.float32, float, ">f8", object]
)
@pytest.mark.parametrize("width", [3, 4])
def test_the_last_axis_holds_the_coordinates(dtype, width):
    array = COUNTS[..., :width].astype(dtype)
    M = QuaternionMatrix(array)
    assert M.base_ring() is (Quaternions(RDF) if array.dtype.kind == "f" else H) and M.dimensions() == (2, 3)
    assert list(M[1, 2]) == [0] * (4 - width) + list(map(int, array[1, 2]))
    assert M.numpy(dtype=float).shape == (2, 3, 4) and (M.numpy(float)[..., -width:] == array).all()


@pytest.mark.parametrize("field", [QQ, RDF, RealField(100), AA], ids=str)
@pytest.mark.parametrize("R", QUATERNION[::2] + QUATERNION[3:4], ids=name)
def test_any_algebra_takes_an_array(R, field):
    algebra = R.change_field(field).base_ring()
    M = QuaternionMatrix(algebra, COUNTS)
    assert M[1, 0] == algebra([12, 13, 14, 15]) and (M.numpy(float) == COUNTS).all()


@pytest.mark.parametrize("dtype", [int, float])
def test_no_memory_is_shared(dtype):
    array = COUNTS.astype(dtype)
    M, strided = QuaternionMatrix(array), QuaternionMatrix(array.transpose(1, 0, 2)[::-1])
    array[:], M.numpy(float)[:] = 0, 0
    assert (M.numpy(float) == COUNTS).all() and strided == M.T[::-1, :]


@pytest.mark.parametrize("shape", [(0, 3, 4), (2, 0, 3), (0, 0, 4)])
@pytest.mark.parametrize("dtype", [int, float, object])
def test_empty_arrays(shape, dtype):
    M = QuaternionMatrix(numpy.zeros(shape, dtype))
    assert M.dimensions() == shape[:2] and M.numpy(float).shape == (*shape[:2], 4)


def test_floats_become_exact_only_on_request():
    array = numpy.array([[[0.1, 0.5, 0]]])
    for given in array, array.astype(numpy.float32):
        assert QuaternionMatrix(given, rationalize=True).list() == [i / 10 + j / 2]
    with pytest.raises(TypeError, match="row 0, column 0: coordinate 1: 0.1 is inexact; pass rationalize"):
        QuaternionMatrix(H, array)
    assert QuaternionMatrix(numpy.array([[[2**70, QQ(1) / 3, sqrt(2), 0]]], object))[0, 0][2] == AA(2).sqrt()


def test_an_array_may_follow_the_shape():
    assert QuaternionMatrix(H, 2, 3, COUNTS) == QuaternionMatrix(H, 2, 3, entries=COUNTS)
    assert QuaternionMatrix(H, 2, 3, COUNTS / 2, rationalize=True) == QuaternionMatrix(COUNTS) / 2
    with pytest.raises(ValueError, match="a 2 x 3 matrix, not a 3 x 2 one"):
        QuaternionMatrix(H, 3, 2, COUNTS)


def test_an_array_is_an_operand():
    A = QuaternionMatrix(H, [[1, i], [j, k]])
    assert A * A.solve_right(COUNTS) == QuaternionMatrix(COUNTS) == A.augment(COUNTS)[:, 2:]


@pytest.mark.parametrize(
    "array, error, message",
    [
        (numpy.ones((2, 2, 5)), ValueError, r"\(m, n, 4\).*not \(2, 2, 5\)"),
        (numpy.ones((1, 2, 2, 4)), ValueError, "two dimensions, not 4"),
        (numpy.where(COUNTS == 18, numpy.nan, 1), ValueError, "row 1, column 1: nan is not a finite"),
        (numpy.ma.masked_equal(COUNTS[..., :3], 4), TypeError, "row 0, column 1 is masked"),
        (COUNTS + 1j, TypeError, "not real"),
        (numpy.broadcast_to(0.0, (4000, 4000, 4)), OverflowError, "4000 x 4000"),
    ],
)
def test_bad_arrays(array, error, message):
    with pytest.raises(error, match=message):
        QuaternionMatrix(array)


@pytest.mark.parametrize("reader", [PolynomialMatrix, invariant_factors])
def test_other_readers_do_not_guess_what_the_axes_mean(reader):
    with pytest.raises(ValueError, match=r"QuaternionMatrix\(array\).*PolynomialMatrix\(list\(array\)\)"):
        reader(COUNTS)


def test_other_dtypes():
    A = QuaternionMatrix(H, [[i / 3, 10**60]])
    assert A[:, :1].numpy(dtype="float32").dtype == numpy.float32
    with pytest.warns(PendingDeprecationWarning):
        assert A.numpy().shape == (1, 2) and A.numpy(dtype=object)[0, 0] == i / 3
    for M, dtype in (A, "float32"), (A * 10**300, float):
        with pytest.raises(OverflowError, match="beyond the range"):
            M.numpy(dtype)


def test_numpy_quaternion():
    quaternion = pytest.importorskip("quaternion", reason="numpy-quaternion comes only with `make test`")
    array = quaternion.as_quat_array(1.0 * COUNTS)
    M, q = QuaternionMatrix(array.T), quaternion.quaternion(1, 2, 0.5, -1)
    assert M == QuaternionMatrix(COUNTS).T and (M.numpy(dtype=array.dtype) == array.T).all()
    assert ((M * q).numpy(array.dtype) == array.T * q).all() and (
        (q * M).numpy(array.dtype) == q * array.T
    ).all()
    assert QuaternionMatrix([[q]], rationalize=True).list() == [1 + 2 * i + j / 2 - k]
    assert QuaternionMatrix(H, array, rationalize=True) == QuaternionMatrix(COUNTS)
    masked = numpy.ma.masked_array(array, COUNTS[..., 0] == 12)
    with pytest.raises(TypeError, match=r"row 1, column 0 is masked.*filled\(0\)"):
        QuaternionMatrix(masked)
    assert QuaternionMatrix(masked.filled(0))[1, 0] == 0
    split = QuaternionMatrix(SplitQuaternions(), COUNTS)
    for call in (lambda: QuaternionMatrix(split.base_ring(), array), lambda: split.numpy(array.dtype)):
        with pytest.raises(TypeError, match="Hamilton's quaternions"):
            call()
