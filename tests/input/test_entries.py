"""Sparse arrays that list several values for one place."""

import numpy
import pytest
from sage.all import QQ, QQbar
from scipy import sparse

from sage_qpoly import MatrixPencil, PolynomialMatrix, QuaternionMatrix, RationalMatrix


def piled(values, dtype=None):
    """The row with their sum, and then 1."""
    data = numpy.array([1, *values], dtype=dtype)
    return sparse.coo_matrix((data, ([0] * len(data), [1] + [0] * len(values))), shape=(1, 2))


@pytest.mark.parametrize(
    "values, dtype, total",
    [
        ([0.1, 0.2, -0.3], float, 0),
        ([0.1, 0.6], "float32", QQ(7) / 10),
        ([1e20, 1, -1e20], float, 1),
        ([100, 100], "int8", 200),
        ([True, True], bool, 1),
    ],
)
def test_duplicates_are_added_exactly(values, dtype, total):
    array = piled(values, dtype)
    assert MatrixPencil(array, array, rationalize=True).A.list() == [total, 1]
    assert RationalMatrix(array, rationalize=True).list() == [total, 1]
    assert QuaternionMatrix(array, rationalize=True).list() == [total, 1]
    assert PolynomialMatrix([array, array], rationalize=True)(1).list() == [2 * total, 2]
    assert array.nnz == len(values) + 1


def test_duplicates_may_be_complex_and_still_need_rationalize():
    assert PolynomialMatrix(QQbar["x"], piled([0.1j, 0.2j]), rationalize=True)[0, 0] == QQbar.gen() * 3 / 10
    with pytest.raises(TypeError, match="row 0, column 0: 0.5 is inexact"):
        RationalMatrix(piled([0.5, 0.5]))
