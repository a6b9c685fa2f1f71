"""The finite divisors and the eigenvalues of a pencil."""

from math import prod
from random import Random

import scipy.linalg
from hypothesis import given, settings
from sage.all import AA, QQ, SR, I, QQbar, matrix

from sage_qpoly import MatrixPencil, PolynomialMatrix
from tests.support import models
from tests.support.fields import PARAMETERS, at_point
from tests.support.models import sparse_pencil
from tests.support.pencils import descriptor, lists
from tests.support.samples import COQUATERNIONS, HAMILTON, QX, seeds, variables

few = settings(max_examples=max(settings().max_examples // 6, 1))
x = QX.gen()


def test_the_modes_out_of_reach():
    # Those with a node at a third of the rod are the modes of a rod of that length.
    short = matrix(QQ, 9, 9, lambda r, c: {0: -2, 1: 1}.get(abs(r - c), 0)) * QQ(40401) / 100
    divisors = descriptor(None, *models.rod(29, 9)).kronecker_structure().finite_divisors
    assert prod(h**e for h, e in divisors) == short.charpoly()


def test_the_eigenvalues_are_those_of_scipy():
    E, A = models.constrained_chain(Random(1), 4)
    expected = [z for z in scipy.linalg.eigvals(A.toarray(), E.toarray()) if abs(z) < 1e3]
    found = [complex(z) for z in descriptor(E, A).eigenvalues()]
    assert len(found) == len(expected) == 6 and all(min(abs(z - w) for w in found) < 1e-9 for z in expected)


def test_rational_divisors_beside_parameters():
    """Sage takes `x^2 - x/2` over its quotients of integer polynomials for `x^2`."""
    structure = MatrixPencil("[x, c, d; 0, 2x - 1, 1; 0, 0, 1]").kronecker_structure()
    assert str(structure.finite_divisors) == "[(x - 1/2, 1), (x, 1)]"


@few
@given(random=seeds)
def test_finite_divisors_of_any_pencil(random):
    pencil = sparse_pencil(random, random.randint(1, 6), random.randint(1, 6), "c,d", 0.2).change_field(
        PARAMETERS
    )
    point = QQ(1009), QQ(-7919) / 3
    special = MatrixPencil(at_point(pencil.A, point), at_point(pencil.B, point)).kronecker_structure()
    values = [(QQ["x"]([c(*point) for c in h]), e) for h, e in pencil.kronecker_structure().finite_divisors]
    assert sorted((p.monic(), e) for h, e in values for p, _ in h.factor()) == sorted(special.finite_divisors)


def test_divisors_over_quaternions():
    t, i, j, _ = variables(HAMILTON)
    for entry, divisors in ((t - 2, [(x - 2, 1)] * 2), (t - i, [(x**2 + 1, 1)])):
        structure = MatrixPencil(HAMILTON.matrix([[entry]])).kronecker_structure()
        assert structure.finite_divisors == divisors and structure.rank == 1
    structure = MatrixPencil(COQUATERNIONS.matrix([["1 + j"]])).kronecker_structure()
    assert lists(structure) == ([0], [0], [1], []) and structure.rank == QQ(1) / 2


def test_pencils_with_radicals():
    pencil = MatrixPencil(matrix(SR, [[SR(2).sqrt(), 1], [2, SR(2).sqrt()]]), matrix(QQ, 2, 2))
    assert pencil.base_ring() is AA and pencil.rank() == 1
    pencil = MatrixPencil("[x - I, 1; 0, x - I]")
    assert pencil.base_ring() is QQbar and str(pencil.kronecker_structure().finite_divisors) == "[(x - I, 2)]"
    assert MatrixPencil([[I, 1], [0, I]], [[1, 0], [0, 1]]).eigenvalues() == [-I, -I]


def test_a_long_entry_with_an_irrational_leading_coefficient():
    y = AA["x"].gen()
    f = AA(2).sqrt() * y**5 + y**2
    divisors = PolynomialMatrix([[0, f]]).kronecker_structure().finite_divisors
    assert prod(h**e for h, e in divisors) == f.monic()
