"""The matrices of a system as MATLAB saves them."""

import numpy
import pytest
from scipy import sparse

from sage_qpoly import MatrixPencil, RationalMatrix


@pytest.mark.parametrize("empty", [numpy.zeros((0, 0), "uint8"), sparse.csc_matrix((0, 0)), "[]"])
def test_an_empty_matrix_is_the_default(empty):
    A, B, C = [[0, 1], [-2, -3]], [0, 1], [1, 0]
    assert RationalMatrix.from_state_space(A, B, C, empty, empty) == RationalMatrix("[1/(x^2 + 3x + 2)]")
    assert MatrixPencil.from_descriptor(empty, A, B, C, empty) == MatrixPencil.from_descriptor(None, A, B, C)
    assert MatrixPencil.from_descriptor(empty, A, empty, empty, empty) == MatrixPencil("[x, -1; 2, x + 3]")
    assert RationalMatrix.from_state_space(empty, empty, empty, [[1, 2]], empty) == RationalMatrix("[1, 2]")
    assert RationalMatrix.from_markov_parameters([1, 1], empty) == RationalMatrix("[1/(x - 1)]")
