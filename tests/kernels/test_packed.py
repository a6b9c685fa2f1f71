"""Packed matrices, against Sage's product of real matrices and against lists of entries."""

from random import Random

import pytest
from sage.all import QQ

from sage_qpoly import PolynomialMatrix
from sage_qpoly import _kernels as kernels
from sage_qpoly._linear.compact.packed import PackedGrid
from tests.support.samples import EVERY, HAMILTON, QX, name, random_matrix, real_image, ring


def packed_product(A, B):
    f = kernels.packed_product(A._grid.packed, B._grid.packed, A.nrows(), A.ncols(), B.ncols(), True)
    return A._new(PackedGrid(A._grid.domain, f, A.nrows(), B.ncols()))


@pytest.mark.parametrize("R", [*EVERY, ring(-(2**70), 3)], ids=name)
def test_the_product_modulo_primes(R, each_path):
    random = Random(name(R))
    for m, inner, n, bound in [
        (1, 1, 1, 9),
        (2, 17, 3, 2**62),
        (3, 2, 9, 2**200),
        (0, 2, 2, 1),
        (2, 0, 2, 1),
    ]:
        A, B = random_matrix(R, random, m, inner, 0, bound) / 6, random_matrix(R, random, inner, n, 0) / 5
        assert real_image(packed_product(A, B)) == real_image(A) * real_image(B)


def test_a_product_of_several_blocks_whose_last_rows_are_zero():
    A, B = (random_matrix(QX, Random(0), m, n, 0) for m, n in [(3, 150), (150, 20)])
    A[2, :], B[70:, :] = 0 * A[2, :], 0 * B[70:, :]
    assert real_image(packed_product(A, B)) == real_image(A) * real_image(B)


@pytest.mark.parametrize("bits", range(8, 15))
def test_the_greatest_product_that_the_bound_allows(bits):
    c = 2**bits - 1
    row, column = HAMILTON.matrix([[(c, c, c, c)] * 7]), HAMILTON.matrix([[(-c, c, c, c)]] * 7)
    assert packed_product(row, column)[0, 0][0][0] == -28 * c**2


def test_only_constants_with_much_of_a_denominator_in_common_are_packed():
    def is_packed(entry):
        return isinstance(PolynomialMatrix(QX, 6, 6, entry)._grid, PackedGrid)

    assert is_packed(lambda r, c: QQ(1) / (r + c + 1)) and is_packed(lambda r, c: QQ(r + c) / 3**5000)
    assert not is_packed(lambda r, c: QQ(1) / (2**100 + 6 * r + c)) and not is_packed(QX.gen())


def test_a_product_with_many_zeros_is_left_to_be_done_entry_by_entry():
    def is_done(entry):
        f = PolynomialMatrix(QX, 100, 100, entry)._grid.packed
        return kernels.packed_product(f, f, 100, 100, 100) is not None

    assert is_done(lambda r, c: 3**200) and not is_done(3**200)


def test_bad_arguments_are_refused():
    f, q = PolynomialMatrix(QX, [[1, 2]])._grid.packed, HAMILTON.matrix([[1, 2]])._grid.packed
    with pytest.raises(ValueError, match="shapes"):
        kernels.packed_product(f, f, 1, 1, 1)
    with pytest.raises(TypeError, match="different algebras"):
        kernels.packed_product(f, q, 1, 2, 1)
    assert kernels.gather(f, [0], [-1, 5, 1]).numerators() == [0, 0, 2]
