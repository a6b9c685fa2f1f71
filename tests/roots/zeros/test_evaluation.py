"""Values and derivatives at a point, and the quick test for a zero."""

from random import Random

import numpy
import pytest
import sympy
from hypothesis import given
from sage.all import AA, QQ, RDF, QuaternionAlgebra, RealBallField, matrix, vector

from sage_qpoly._roots.zeros import evaluation
from tests.support.samples import (
    COQUATERNIONS,
    DIVISION,
    HAMILTON,
    QUATERNION,
    awkward_polynomial,
    name,
    random_polynomial,
    random_scalar,
    seeds,
    variables,
)
from tests.support.zeros import CUBICS, coordinate_equations, floats

S = COQUATERNIONS
x, i, j, k = variables(S)


def test_known_jacobian():
    expected = matrix([[2, -3, 5, 7], [3, 2, 7, -5], [5, 7, 2, -3], [7, -5, 3, 2]])
    assert S(CUBICS[2][0]).jacobian(0) == expected


@pytest.mark.parametrize("R", QUATERNION, ids=name)
@given(random=seeds)
def test_class_representation_and_jacobian(R, random):
    f, z, side = (
        awkward_polynomial(R, random),
        random_scalar(R.base_ring(), random),
        random.choice(["right", "left"]),
    )
    A, B = f.class_representation(z[0], z.reduced_norm())
    assert A + B * z == f(z)
    equations = coordinate_equations(f, side)
    assert f.jacobian(z, side) == matrix(
        [[e.derivative(v)(*z) for v in e.parent().gens()] for e in equations]
    )


def test_evaluation_over_other_fields():
    f = HAMILTON("x^2 - 2i")
    for field in (AA, RDF, RealBallField(80)):
        z = QuaternionAlgebra(field, -1, -1)([1, 1, 0, 0])
        assert f(z).parent() is z.parent() and floats(f(z + 1)) == vector([3, 2, 0, 0]) and z in f.zeros()
    assert (1.0, 1.0, 0, 0) in f.zeros() and "nonsense" not in f.zeros() and i not in f.zeros()


def test_inexact_points_at_high_degree():
    assert (0.5, 0.5, 0.5, 0.5) not in HAMILTON("x^50 - 5").zeros(RDF)
    assert (1.0, 5.0, 3.0, 4.0) not in S("x^14 - 5").zeros(RDF)
    f = random_polynomial(HAMILTON, Random(0), 60)
    for z in f.zeros(RealBallField(53)):
        scale = max(1.0, float(z.reduced_norm())) ** 30
        assert all(c.contains_zero() and c.rad() < 1e-9 * scale for c in f(z))


@pytest.mark.slow
@pytest.mark.parametrize("R", [HAMILTON, DIVISION[-1], COQUATERNIONS], ids=name)
@pytest.mark.parametrize("side", ["right", "left"])
def test_the_quick_test_takes_zeros_and_nothing_near_them(R, side):
    f, tiny = random_polynomial(R, Random(3), 3), QQ(10) ** -90
    other = "left" if side == "right" else "right"

    def is_evident(g, z, side):
        return evaluation.is_evident_zero(g._domain, g._bare, z.coefficient_tuple(), side)

    zeros = f.zeros(side=side).isolated
    assert zeros and all(is_evident(f, z, side) for z in zeros)
    for z in zeros[:2]:
        assert not any(evaluation.Evaluator(f._domain, f._bare, AA, side).value(z.coefficient_tuple()))
        assert not is_evident(f + tiny, z, side) and not is_evident(f, z, other)
        assert not any(is_evident(f, z + tiny * unit, side) for unit in z.parent().basis())
        # Every point with this real part passes the linear test of the norm, which vanishes at both roots.
        moved = z + tiny * z.parent().gen(0)
        assert not is_evident(f * f.conjugate(), moved, side)


@pytest.mark.parametrize("kind", [tuple, list, vector, numpy.array, sympy.Array])
def test_a_point_may_be_any_sequence_of_four_coordinates(kind):
    f = HAMILTON("x^2 + 1")
    assert f(kind([0, 1, 0, 0])) == 0 and f(kind([0, 2, 0, 0])) == -3
    assert kind([0, 1, 0, 0]) in f.zeros()


def test_a_matrix_is_no_point():
    with pytest.raises(ValueError, match="4 coordinates, not 2"):
        HAMILTON("x^2 + 1").jacobian(matrix(RDF, [[1, 2], [3, 4]]))
