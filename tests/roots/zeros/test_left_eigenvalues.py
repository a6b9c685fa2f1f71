"""Left eigenvalues, against the singularity of the real matrix and Singular's count of the solutions."""

from itertools import product

import pytest
from hypothesis import given, settings
from sage.all import AA, GF, QQ, RBF, RDF, PolynomialRing, QuaternionAlgebra, TestSuite, infinity, latex

from sage_qpoly import QuaternionMatrix, Quaternions
from tests.support.fields import GOLDEN, ONE_PARAMETER
from tests.support.samples import (
    COQUATERNIONS,
    DIVISION,
    HAMILTON,
    name,
    random_constant_matrix,
    random_scalar,
    real_image,
    seeds,
)

H = HAMILTON.base_ring()
i, j, k = H.gens()


def with_value(z, random, size):
    """A matrix of lower rank, plus `z`."""
    algebra = z.parent()
    return (
        random_constant_matrix(algebra, random, size, size - 1, 1)
        * random_constant_matrix(algebra, random, size - 1, size, 1)
        + z
    )


@pytest.mark.parametrize("ring", [*DIVISION, COQUATERNIONS], ids=name)
@given(seeds)
def test_membership_is_singularity(ring, random):
    z, other = (random_scalar(ring.base_ring(), random, 1) for _ in range(2))
    A = with_value(z, random, random.choice([1, 2, 2, 2]))
    values = A.left_eigenvalues()
    assert z in values and (other in values) == (real_image(A - other).det() == 0)
    assert tuple(map(RDF, z)) in values


@pytest.mark.slow
@pytest.mark.parametrize("ring", [HAMILTON, DIVISION[3]], ids=name)
@settings.get_profile("brief")
@given(seeds)
def test_the_list_is_right_and_complete(ring, random):
    A = random_constant_matrix(ring.base_ring(), random, 2, 2, 1)
    values = A.left_eigenvalues()
    assert all(z in values and (A - z).change_field(RDF).rank(tol=1e-10) < 2 for z in values.isolated)
    if values.is_finite() and A[0, 1] != 0:
        # An eigenvector then has a first entry that is not zero.
        unknowns = PolynomialRing(QQ, 4, "y")
        algebra = QuaternionAlgebra(unknowns.fraction_field(), *ring.base_ring().invariants())
        (a, b, c, d), y = (algebra(list(q)) for q in A.list()), algebra(list(unknowns.gens()))
        ideal = unknowns.ideal([unknowns(e) for e in c + d * y - (a + b * y) * y])
        if ideal.dimension() == 0:
            assert len(values) == len(ideal.variety(AA))


@given(seeds)
def test_a_sphere(random):
    a, b = random_scalar(H, random), random_scalar(H, random) + QQ("1/2")
    A = QuaternionMatrix([[a, b], [-10 * b, a + 2 * b]])
    values = A.left_eigenvalues()
    (sphere,) = values.spheres
    assert (sphere.centre, sphere.radius**2, sphere.normal) == (a + b, 9 * b.reduced_norm(), b)
    for u in (3 * i, 2 * i - j + 2 * k):
        assert a + b * (1 + u) in values and real_image(A - a - b * (1 + u)).det() == 0
    assert values.cardinality() is infinity and not values.isolated and sphere.centre not in values


def test_printing_and_rings():
    A = QuaternionMatrix("[0, 1; i, 0]")
    exact, rounded = A.left_eigenvalues(), A.left_eigenvalues(RDF)
    assert repr(rounded).splitlines()[:2] == [
        "Left eigenvalues: 2 isolated values",
        "  -0.7071067811865476 - 0.7071067811865476*i",
    ]
    assert all(z in exact for ring in (AA, RDF, RBF) for z in A.left_eigenvalues(ring)) and exact != rounded
    assert list(A.change_field(RDF).left_eigenvalues()) == list(rounded) and "0.7071 + 0.7071i" not in exact
    assert (
        "sphere with centre" in latex(QuaternionMatrix("[0, i; -i, 0]").left_eigenvalues())
        and "y" not in exact
    )
    assert repr(QuaternionMatrix(H, 0, 0).left_eigenvalues()) == "Left eigenvalues: none"
    assert list(QuaternionMatrix("[i, 1; 0, i]").left_eigenvalues()) == [i]
    assert len(QuaternionMatrix(Quaternions(GOLDEN), "[0, 1; w*j, 1]").left_eigenvalues()) == 2
    TestSuite(exact).run()


def test_a_finite_field():
    algebra = Quaternions(GF(3))
    A = QuaternionMatrix(algebra, "[i, 1 + j; k, 2]")
    values = A.left_eigenvalues()
    assert all((z in values) == ((A - z).rank() < 2) for z in map(algebra, product(GF(3), repeat=4)))


def test_refusals():
    with pytest.raises(NotImplementedError, match="only up to size 2, because"):
        QuaternionMatrix(H, 3, 3).left_eigenvalues()
    with pytest.raises(TypeError, match="form a hypersurface of degree 2, which cannot be listed"):
        list(QuaternionMatrix(COQUATERNIONS.base_ring(), "[j]").left_eigenvalues())
    with pytest.raises(TypeError, match="subs"):
        QuaternionMatrix(Quaternions(ONE_PARAMETER), "[c]").left_eigenvalues()
