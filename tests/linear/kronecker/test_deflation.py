"""The smaller pencil keeps the determinant, up to a constant."""

from hypothesis import given
from sage.all import QQ, matrix

from sage_qpoly import MatrixPencil
from sage_qpoly._linear.kronecker.bare import integer_image
from sage_qpoly._linear.kronecker.deflation import in_best_unit, without_constant_pivots
from tests.support.samples import QX, seeds

x = QX.gen()


def integers(M):
    pencil = MatrixPencil(M)
    return integer_image(pencil._domain, pencil._pair)


def determinant(pair):
    return matrix(QX, *pair.shape, lambda r, c: pair.A.rows[r].get(c, 0) + x * pair.B.rows[r].get(c, 0)).det()


@given(seeds)
def test_sparse_models_in_small_units(random):
    size, unit = random.randint(1, 7), QQ(10) ** random.choice([0, -12, 9])

    def number(density):
        return random.randint(-99, 99) * (random.random() < density) / QQ(10)

    M = matrix(QX, size, size, lambda r, c: number(0.4) + unit * x * number(0.15) + (r == c))
    if expected := M.det():
        assert determinant(without_constant_pivots(integers(M))).monic() == expected.monic()
        assert (
            QX.prod(h**e for h, e in MatrixPencil(M).kronecker_structure().finite_divisors)
            == expected.monic()
        )


def test_a_node_without_a_capacitor_goes_and_picofarads_become_small_integers():
    c = x / 10**12
    M = matrix(QX, [[3 * c + 1, -1, 0], [-1, 2, -1], [0, -1, 7 * c + 2]])
    unit, pair = in_best_unit(without_constant_pivots(integers(M)))
    assert pair.shape == (2, 2) and unit > 10**10
    assert determinant(pair).monic() == M.det()(QQ(unit) * x).monic()
