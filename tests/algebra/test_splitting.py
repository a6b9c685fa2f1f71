"""A split algebra as the 2 x 2 matrices."""

import pytest
from hypothesis import given
from sage.all import QQ, NumberField, QuaternionAlgebra, diagonal_matrix, matrix

from sage_qpoly import Conectarines, Nectarines, QuaternionPolynomialRing, split_matrix
from sage_qpoly._algebra import splitting
from tests.support.fields import GOLDEN, w, y
from tests.support.samples import SPLIT, name, random_scalar, seeds


@pytest.mark.parametrize("R", SPLIT, ids=name)
@given(random=seeds)
def test_split_matrix_is_an_isomorphism(R, random):
    p, q = (random_scalar(R.base_ring(), random) for _ in range(2))
    assert split_matrix(p * q) == split_matrix(p) * split_matrix(q)
    assert split_matrix(p).det() == p.reduced_norm()


def test_customary_splittings():
    assert split_matrix(Nectarines()([1, 2, 3, 5])) == matrix([[-4, 5], [-1, 6]])
    assert split_matrix(Conectarines()([1, 2, 3, 5])) == matrix([[-2, 7], [-3, 4]])


def test_an_algebra_that_splits_only_by_a_norm_equation():
    R = QuaternionPolynomialRing(QuaternionAlgebra(GOLDEN, w + 7, (101 + 3 * w) ** 2 - (w + 7) * 37**2))
    i, j, _ = map(split_matrix, R.base_ring().gens())
    assert (i * i, j * j) == tuple(R.base_ring().invariants()) and i * j == -j * i


@pytest.mark.parametrize(
    "field",
    [
        NumberField(3 * y**2 - 2, "w"),
        NumberField(y**2 - y / 2 + QQ(1) / 3, "w"),
        NumberField(2 * y**3 - y - 3, "w"),
        NumberField(y**2 - 2, "u").extension(3 * y**2 - 1, "w"),
    ],
    ids=range(4),
)
def test_a_norm_equation_over_a_field_whose_generator_is_no_integer(field):
    w = field.gen()
    R = QuaternionPolynomialRing(QuaternionAlgebra(field, w, (17 * w + 23) ** 2 - w * (31 * w - 5) ** 2))
    i, j, _ = map(split_matrix, R.base_ring().gens())
    assert (i * i, j * j) == tuple(R.base_ring().invariants()) and i * j == -j * i
    M = R.matrix("[x - i, j; 1, x]")
    H, U = M.hermite_form(transformation=True)
    assert U * M == H == R.matrix("[1, x; 0, x^2 - ix - j]")


def test_a_wrong_zero_from_pari_is_refused(monkeypatch):
    form, pari = diagonal_matrix(QQ, [1, 1, -13]), splitting.pari
    x, y, z = splitting.isotropic_vector(form)
    assert x * x + y * y == 13 * z * z != 0
    monkeypatch.setattr(splitting, "pari", lambda gram: pari(diagonal_matrix(QQ, [1, 1, -5])))
    with pytest.raises(ArithmeticError, match="PARI did not find"):
        splitting.isotropic_vector(form)
