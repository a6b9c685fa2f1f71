"""Whole-matrix operations on compact grids, against Sage's generic matrices of the same entries."""

import operator
from copy import copy

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import QQ, RDF, matrix

from sage_qpoly import PolynomialMatrix, QuaternionMatrix, Quaternions, SplitQuaternions
from sage_qpoly._algebra.compiled_domain import RATIONALS
from sage_qpoly._kernels import MAX_DEGREE
from sage_qpoly._linear.compact.arrays import ArrayGrid
from sage_qpoly._linear.compact.packed import PackedGrid
from sage_qpoly._linear.engine.grid import Grid
from sage_qpoly._objects.matrices import compaction
from tests.support.samples import QUATERNION, SPLIT, name, random_constant_matrix, random_scalar, seeds

algebras = st.sampled_from([R.base_ring() for R in QUATERNION])


def sample(algebra, random, m, n):
    M = random_constant_matrix(algebra, random, m, n, random.choice([0, 1, 9, 2**62, 2**200]))
    return M / random.choice([1, 1, 6, 2**64 + 1])


def coordinates(M):
    return numpy.array([list(map(float, q)) for q in M.list()]).reshape(*M.dimensions(), 4)


def generic(M):
    return matrix(M.base_ring(), *M.dimensions(), M.list())


def operations(random, m, n, q):
    """Each works on our matrices, and on Sage's."""
    rows, columns = ([random.randrange(size) for _ in range(3 * bool(size))] for size in (m, n))
    return [
        (lambda A, B, C: A + B,) * 2,
        (lambda A, B, C: A - B,) * 2,
        (lambda A, B, C: -A,) * 2,
        (lambda A, B, C: A * C, lambda A, B, C: A._multiply_classical(C)),
        (lambda A, B, C: q * A, lambda A, B, C: A.parent()([q * p for p in A.list()])),
        (lambda A, B, C: A * q, lambda A, B, C: A.parent()([p * q for p in A.list()])),
        (lambda A, B, C: A.elementwise_product(B),) * 2,
        (lambda A, B, C: A.T,) * 2,
        (lambda A, B, C: A.H, lambda A, B, C: A.parent()([p.conjugate() for p in A.list()]).T),
        (lambda A, B, C: A.stack(B),) * 2,
        (lambda A, B, C: A.augment(B),) * 2,
        (lambda A, B, C: A.matrix_from_rows_and_columns(rows, columns),) * 2,
    ]


@given(algebras, seeds)
def test_packed_rationals_and_arrays_of_doubles(algebra, random):
    m, n, width = (random.choice([0, 1, 2, 3, 5]) for _ in range(3))
    exact = [sample(algebra, random, *shape) for shape in [(m, n), (m, n), (n, width)]]
    floats = [M.change_field(RDF) for M in exact]
    for ours, sages in operations(random, m, n, random_scalar(algebra, random)):
        result, expected, rounded = ours(*exact), sages(*map(generic, exact)), ours(*floats)
        assert result.dimensions() == expected.dimensions() and result.list() == expected.list()
        assert isinstance(result._grid, PackedGrid) and isinstance(rounded._grid, ArrayGrid)
        assert result._grid.height() == Grid.height(result._grid)
        error = abs(coordinates(rounded) - coordinates(expected)).max(initial=0)
        assert error <= 1e-9 * abs(coordinates(expected)).max(initial=0)


def test_one_long_denominator_is_not_carried_into_every_entry():
    A = QuaternionMatrix(numpy.ones((8, 8, 4), int))
    B = QuaternionMatrix(Quaternions(), 8, 8, QQ(3) ** -5000)
    for operation in (operator.add, operator.sub, lambda A, B: A.stack(B), lambda A, B: A.augment(B)):
        result = operation(A, B)
        assert not isinstance(result._grid, PackedGrid) and result == operation(generic(A), generic(B))


def test_an_algorithm_may_join_more_entries_than_one_polynomial_holds():
    width = MAX_DEGREE // 2 + 1
    row = PackedGrid(RATIONALS, RATIONALS.one.shift(width - 1), 1, width)
    assert row.stack(row).entry(1, width - 1) == RATIONALS.one


def test_a_long_row_of_fractions_is_refused_by_its_first_part(monkeypatch):
    lengths, row = [], matrix(QQ, [[QQ(1) / n for n in range(1, 20000)]])
    monkeypatch.setattr(compaction, "lcm", lambda _, part: lengths.append(part.nbits()) or int(part))
    assert (
        PolynomialMatrix(QQ["x"], row)[0, -1] == row[0, -1] and max(lengths) < row.denominator().nbits() / 4
    )


def test_an_error_names_the_entry_as_it_was_before_rounding():
    with pytest.raises(TypeError, match=r"^1/3\*i has coefficients"):
        QuaternionMatrix("[i/3]").change_ring(SplitQuaternions(RDF))


def test_a_product_in_several_strips():
    a, b = (numpy.random.default_rng(0).integers(-9, 9, (m, n, 4)) for m, n in [(3, 5), (5, 600)])
    floats = QuaternionMatrix(1.0 * a) * QuaternionMatrix(1.0 * b)
    assert (floats.numpy(float) == (QuaternionMatrix(a) * QuaternionMatrix(b)).numpy(float)).all()


@pytest.mark.parametrize("R", SPLIT, ids=name)
def test_the_matrix_representation_of_an_array(R):
    A = QuaternionMatrix(R.base_ring(), numpy.arange(24).reshape(2, 3, 4))
    grid = A.change_field(RDF)._grid
    assert numpy.allclose(grid.unsplit().array[..., 0], numpy.array(A.split_matrix().rows(), float))
    assert numpy.allclose(grid.unsplit().resplit(grid.domain).array, grid.array)


def test_rationals_are_rounded_as_sage_rounds_them():
    numbers = [QQ(1) / 3, QQ(2**53 + 1), QQ(2) ** -1074 * 3 / 4, QQ(10) ** 308, QQ(10) ** 400]
    for count in (4, 5):
        M = QuaternionMatrix(Quaternions(), [numbers[:count]]).change_field(RDF)
        assert [q[0] for q in M.list()] == list(map(RDF, numbers[:count]))


def test_doubles_overflow_in_silence_and_show_no_negative_zero(recwarn):
    M = QuaternionMatrix(numpy.array([[[1e300, 0, 0, 0]]]))
    assert (M * M)[0, 0][0].is_infinity() and list((M * 1e300 * 2)[0, 0])[1:] == [0, 0, 0]
    assert not recwarn and "-0" not in str(list((-M)[0, 0]) + list(copy(-M).list()[0]))
