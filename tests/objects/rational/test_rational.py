"""Transfer matrices as systems: models, poles and zeros, stability and pictures."""

import control
import numpy
import pytest
from sage.all import AA, CBF, CDF, QQ, RBF, RDF, ComplexField, I, QQbar, RealField, matrix
from scipy import sparse

from sage_qpoly import MatrixPencil, RationalMatrix
from tests.support.fields import CUBIC
from tests.support.samples import HAMILTON, QX, variables

x, i, j, k = variables(HAMILTON)
t = QX.gen()


def test_classes_stand_for_quaternion_poles():
    G = RationalMatrix("[(x - 2j)/(x - 1 - i), 0; 0, 1/x]")
    assert G.poles() == [0, 1 + I] and G.zeros() == [2 * I] and G.mcmillan_degree() == 2
    assert G.poles() == MatrixPencil(x - G.minimal_realization()[0]).eigenvalues()
    assert RationalMatrix(HAMILTON, "[1/(x^2 + 1), i]").poles(multiplicities=True) == [(I, 2)]


@pytest.mark.parametrize(
    "ring, target",
    [(AA, QQbar), (RDF, CDF), (CDF, CDF), (RBF, CBF), (CBF, CBF), (RealField(99), ComplexField(99))],
)
def test_zeros_in_other_rings(ring, target):
    zeros = RationalMatrix("[(s^2 + 2)(3s - 1)^2/s^4]").zeros(ring)
    assert [z.parent() for z in zeros] == [target] * 4 and zeros[0].real() == 0 == zeros[2].imag()
    assert all(abs(CDF(z) - w) < 1e-15 for z, w in zip(zeros, (-(2**0.5) * 1j, 2**0.5 * 1j, 1 / 3, 1 / 3)))


def test_stability_is_exact_and_ignores_what_cancels():
    tiny = QQ(10) ** -50
    assert (
        RationalMatrix([[1 / (t**2 + tiny * t + 1)]]).is_stable()
        and not RationalMatrix("[1/(s^2 + 1)]").is_stable()
    )
    assert (
        RationalMatrix("[(s - 1)/(s^2 - 1), s]").is_stable()
        and RationalMatrix(HAMILTON, "[1/(x + 1 + i)]").is_stable()
    )
    assert [RationalMatrix([[(t - a) / t]]).is_minimum_phase(True) for a in (1 - tiny, 1, -1)] == [
        True,
        False,
        False,
    ]
    G = RationalMatrix("[1/(s + 1), 2/(s + 3); 1/(s + 1), 1/(s + 1)]")
    assert G.zeros() == [1] and not G.is_minimum_phase() and G[:1].is_minimum_phase()


def test_models_as_users_have_them():
    A = sparse.csr_matrix([[0, 1], [-2, -0.1]])
    G = RationalMatrix.from_state_space(A, numpy.array([0, 1], "uint8"), [[1, 0]], 0, rationalize=True)
    assert G == 1 / (t**2 + t / 10 + 2)
    s = QQ["s"].gen()
    assert RationalMatrix.from_state_space([[-1]], [1], [1], [[s]], var="s") == s + 1 / (s + 1)
    assert RationalMatrix.from_state_space([[-1]], [1], [1], matrix([[s]])) == s + 1 / (s + 1)
    assert RationalMatrix.from_markov_parameters([1, -1], "s") == s + 1 / (s + 1)
    assert RationalMatrix.from_state_space([[s]], [1], [1], s) == RationalMatrix("[s + 1/(x - s)]")
    assert RationalMatrix.from_state_space([[-1]], [1], [1], t) == t + 1 / (t + 1)
    assert RationalMatrix.from_state_space("[-a]", [1], [1], "b", var="s") == RationalMatrix(
        "[b + 1/(s + a)]"
    )
    assert RationalMatrix.from_markov_parameters(
        numpy.ones((2, 1, 2)), [3, 4], rationalize=True
    ) == RationalMatrix("[3 + 1/(x - 1), 4 + 1/(x - 1)]")


def test_a_plot_marks_each_place_once():
    picture = RationalMatrix("[1/(s + 1)^2, 0; 0, (s + 1)(s^2 + 4)]").plot_poles_and_zeros(title="G")
    marked = {p.options()["legend_label"]: list(p) for p in picture if p.options().get("legend_label")}
    assert marked == {"pole": [(-1, 0)], "zero": [(-1, 0), (0, -2), (0, 2)]}
    assert [p.string.strip() for p in picture if hasattr(p, "string")] == ["2"]
    assert RationalMatrix([[1]]).plot_poles_and_zeros(discrete=True).matplotlib() is not None


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda: RationalMatrix(control.tf([1], [1, 0.5])), TypeError, "0.5 is inexact; pass rationalize"),
        (lambda: RationalMatrix(control.frd([1, 2], [1, 2])), TypeError, "FrequencyResponseData is neither"),
        (lambda: RationalMatrix("[s]").to_state_space(), ValueError, "improper"),
        (lambda: RationalMatrix("[i/s, j]").to_transfer_function(), TypeError, "no quaternions"),
        (lambda: RationalMatrix("[I/s]").to_transfer_function(), TypeError, "real coefficients"),
        (lambda: RationalMatrix("[a/s]").to_state_space(), TypeError, "subs"),
        (lambda: RationalMatrix("[1e400/s]").to_transfer_function(), OverflowError, "range of doubles"),
        (lambda: RationalMatrix("[1e-400/s]").to_state_space(), OverflowError, "range of doubles"),
        (lambda: RationalMatrix("[1/(s^2 + a)]").poles(), TypeError, "pole_polynomial"),
        (lambda: RationalMatrix(CUBIC["x"], "[x - u]").zeros(), (TypeError, ValueError), "embedding"),
        (lambda: RationalMatrix("[s]").zeros(QQ), TypeError, "the ring must be"),
        (lambda: RationalMatrix("[s]").markov_parameters(-1), ValueError, "non-negative"),
        (lambda: RationalMatrix.from_state_space([[0.5]], [1], [1]), TypeError, "A: row 0, column 0: 0.5"),
        (lambda: RationalMatrix.from_state_space([[1]], [1, 1], [1]), ValueError, "B is 2 x 1"),
        (lambda: RationalMatrix.from_state_space([[1]], None, [1]), TypeError, "needs B"),
        (lambda: RationalMatrix.from_state_space([[1]], [1], [1], [[t, t]]), ValueError, "D is 1 x 2"),
        (
            lambda: RationalMatrix.from_state_space([[i]], [1], [1], var="i"),
            ValueError,
            "already a generator",
        ),
        (lambda: RationalMatrix.from_markov_parameters([]), TypeError, "one or more"),
        (lambda: RationalMatrix.from_markov_parameters([1, [1, 2]]), ValueError, "parameter 1 is 1 x 2"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()
