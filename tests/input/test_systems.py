"""The systems of python-control and SciPy as input."""

import control
import numpy
import pytest
from scipy import signal

from sage_qpoly import MatrixPencil, RationalMatrix

MODEL = [[0, 1], [-2, -0.5]], [[0], [1]], [[3, 1]], [[0]]
EXPECTED = RationalMatrix("[(s + 3)/(s^2 + 0.5s + 2)]")


def read(rows):
    return RationalMatrix(rows, rationalize=True)


def test_a_grid_of_transfer_functions():
    s = control.tf("s")
    rows = [[12.8 / (16.7 * s + 1), 2], [control.ss(*MODEL), signal.lti([1], [1, 0])]]
    expected = RationalMatrix("[12.8/(16.7s + 1), 2; (s + 3)/(s^2 + 0.5s + 2), 1/s]")
    assert read(rows) == expected == RationalMatrix(expected.base_ring(), rows, rationalize=True)
    array = numpy.empty((1, 2), object)
    array[0, 0], array[0, 1] = rows[0]
    assert read(array) == expected[:1]
    assert read([[control.tf([1], [1, 0], 0.1), control.tf([2], [1])]]) == RationalMatrix("[1/z, 2]")


def test_scipys_three_forms():
    assert read(signal.StateSpace(*MODEL)) == EXPECTED == read(signal.TransferFunction([1, 3], [1, 0.5, 2]))
    roots = signal.ZerosPolesGain([-3], [-0.1 + 2j, -0.1 - 2j], 0.5)
    assert read(roots) == RationalMatrix("[0.5(s + 3)/((s + 0.1)^2 + 4)]")
    assert read(signal.dlti([[1, 0], [0, 1]], [1, -0.5], dt=0.1)) == RationalMatrix(
        "[z/(z - 0.5); 1/(z - 0.5)]"
    )


@pytest.mark.parametrize("kind", [control.ss, signal.StateSpace])
def test_a_model_as_a_pencil(kind):
    pencil = MatrixPencil(kind(*MODEL), rationalize=True)
    expected = MatrixPencil.from_descriptor(None, *MODEL, rationalize=True)
    assert (pencil.A, pencil.B) == (expected.A, expected.B) and pencil.eigenvalues() == [-3]


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: read([[control.tf([1], [1, 0]), control.tf([1], [1, 0], 0.1)]]), "different sampling times"),
        (lambda: read([[control.tf([1], [1, 0], 0.2), control.tf([1], [1, 0], 0.1)]]), "0.2, 0.1"),
        (lambda: read([[control.ss([], [], [], [[1, 2]])]]), "column 0: .* one input and one output"),
        (lambda: read(signal.ZerosPolesGain([], [1j], 1)), "conjugate pairs"),
        (lambda: RationalMatrix([[control.tf([0.5], [1, 1])]]), "rationalize=True"),
        (lambda: MatrixPencil(control.tf([1], [1, 1]), rationalize=True), "state-space"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()
