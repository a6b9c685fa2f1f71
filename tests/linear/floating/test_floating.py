"""Larger problems in doubles, against SciPy on the complex matrices."""

import numpy
import pytest
from scipy import linalg

from sage_qpoly._linear.floating import eigen, systems
from sage_qpoly._linear.unitary import doubles
from sage_qpoly._linear.unitary.doubles import frobenius, image, product


def gaussian(m, n, seed):
    return numpy.random.default_rng(seed).standard_normal((m, 4 * n)).view(complex)


def with_condition(size, condition):
    U, V = (doubles.qr(gaussian(size, size, seed))[0] for seed in (1, 2))
    return product(U * numpy.geomspace(1, 1 / condition, size).repeat(2), V)


@pytest.mark.parametrize("condition", [1, 1e6, 1e12])
def test_solutions_are_backward_stable(condition):
    a, b = with_condition(30, condition), gaussian(30, 2, 3)
    for x in systems.solve(a, b, 53), doubles.least_squares(a, b, 53):
        assert frobenius(product(a, x) - b) < 1e-14 * frobenius(a) * frobenius(x)


def test_a_condition_beyond_the_precision_is_singular():
    b = gaussian(30, 1, 3)
    assert systems.solve(with_condition(30, 1e17), b, 53) is None
    assert systems.solve(with_condition(30, 1e8), b, 24) is None


def test_least_squares():
    a, b = gaussian(40, 7, 0), gaussian(40, 2, 1)
    assert numpy.allclose(image(doubles.least_squares(a, b, 53)), linalg.lstsq(image(a), image(b))[0])


def test_eigenvalues_and_vectors():
    a = gaussian(25, 25, 0)
    D, P = eigen.eigenvectors(a, 53)
    upper = [z for z in linalg.eigvals(image(a)) if z.imag > 0]
    assert numpy.allclose(eigen.eigenvalues(a, 53), numpy.sort(upper))
    assert frobenius(product(a, P) - product(P, D)) < 1e-13 * frobenius(a)


@pytest.mark.parametrize("gap, scale", [(9, 1), (1e-9, 1), (9, 1e-250)])
def test_sylvesters_equation(gap, scale):
    a, c = gaussian(12, 12, 0) * scale, gaussian(12, 12, 1) * scale
    b = a + doubles.from_reals(gap * scale * numpy.eye(12))
    x = systems.sylvester(a, b, c, 53)
    assert frobenius(product(a, x) - product(x, b) - c) < 1e-14 * frobenius(a) * frobenius(x)
    assert systems.sylvester(a, a, 0 * c, 53) is None
