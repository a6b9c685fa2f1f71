"""Editing and reading a matrix that holds a grid, against Sage's generic matrix of the same entries."""

import pickle
import tracemalloc
from copy import copy, deepcopy
from random import Random

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import AA, RDF, MatrixSpace, Permutation, diagonal_matrix, identity_matrix, matrix
from sage.matrix.matrix_generic_dense import Matrix_generic_dense

from sage_qpoly import QuaternionMatrix, RationalMatrix
from sage_qpoly._bridge_loader import bridge
from sage_qpoly._objects.matrices.base import GridMatrix
from tests.support.samples import COQUATERNIONS, HAMILTON, QX, random_matrix, seeds

with_the_bridge = pytest.mark.skipif(bridge is None, reason="without the bridge every entry is made at once")

KINDS = {
    "polynomial": lambda random: random_matrix(COQUATERNIONS, random, 3, 4, 1),
    "constant polynomial": lambda random: random_matrix(QX, random, 3, 4, 0) / 2,
    "packed": lambda random: random_matrix(HAMILTON, random, 3, 4, 0).constant_matrix() / 3,
    "doubles": lambda random: KINDS["packed"](random).change_field(RDF),
    "algebraic": lambda random: KINDS["packed"](random).change_field(AA),
    "rational": lambda random: RationalMatrix(random_matrix(HAMILTON, random, 3, 4, 1)) / HAMILTON.gen(),
}


def edit(random, value):
    r, s, c = random.randrange(3), random.randrange(3), random.randrange(4)
    return random.choice(
        [
            lambda M: M.__setitem__((r, c), value),
            lambda M: M.__setitem__((r, c), 0),
            lambda M: M.swap_rows(r, s),
            lambda M: M.swap_columns(r, c),
            lambda M: M.set_block(0, 2, M[1:, :2]),
            lambda M: M.permute_rows(Permutation([2, 3, 1]).to_permutation_group_element()),
            lambda M: M.reverse_rows_and_columns(),
        ]
    )


@given(st.sampled_from(list(KINDS)), seeds)
@pytest.mark.parametrize("from_entries", [False, True])
def test_edits_between_reads_and_arithmetic(from_entries, kind, random):
    M = KINDS[kind](random)
    entries, ring, copies = (+M).list(), M.base_ring(), []
    model = MatrixSpace(ring, 3, 4, implementation=Matrix_generic_dense)(entries)
    M = M.parent()(entries) if from_entries else M
    for _ in range(8):
        value = ring.gen() if random.random() < 0.5 else ring(random.randint(-3, 3))
        step = edit(random, value)
        step(M), step(model)
        if random.random() < 0.4:
            copies.append((random.choice([copy, deepcopy, lambda M: 1 * M])(M), model.list()))
        if random.random() < 0.3:
            assert M[1, 2] == model[1, 2] and M.T.list() == model.T.list()
    assert M.list() == (M + 0).list() == model.list() and all(N.list() == was for N, was in copies)


@pytest.mark.parametrize("kind", KINDS)
def test_an_immutable_matrix_keeps_its_entries_and_hash(kind):
    M = KINDS[kind](Random(0))
    same = M.parent()((+M).list())
    M.set_immutable(), same.set_immutable()
    with pytest.raises(ValueError, match="immutable"):
        M[0, 0] = 1
    assert M == same and hash(M) == hash(same) and copy(M).is_mutable()


@pytest.mark.parametrize("kind", KINDS)
def test_lines_and_errors_of_submatrices(kind):
    M = KINDS[kind](Random(0))
    M.subdivide([1], [2, 3])
    assert M.T.subdivisions() == ([2, 3], [1]) and copy(M).subdivisions() == M.subdivisions()
    assert M.matrix_from_rows(iter([2, 2])).rows() == [M[2]] * 2 and M.delete_columns([0]) == M[:, 1:]
    for call in (
        lambda: M.matrix_from_rows([3]),
        lambda: M.matrix_from_columns([-1]),
        lambda: M.submatrix(2, 2, 2),
    ):
        with pytest.raises(IndexError, match="index out of range"):
            call()


@pytest.mark.parametrize("dtype", [int, float])
def test_a_loop_over_rows_never_reads_the_whole_matrix(dtype, monkeypatch):
    a = numpy.arange(4 * 16 * 16, dtype=dtype).reshape(16, 16, 4)
    A, grid_of, updated = QuaternionMatrix(a), QuaternionMatrix._grid_of, []
    monkeypatch.setattr(QuaternionMatrix, "_grid_of", lambda M, *args: updated.append(M) or grid_of(M, *args))
    for r in range(1, 16):
        A[r, :] -= 2 * A[r - 1, :]
        a[r] -= 2 * a[r - 1]
    assert not any(M is A for M in updated) and (A.numpy(float) == a).all()


def test_a_diagonal_matrix_reads_only_its_diagonal(monkeypatch):
    R, read, counts = HAMILTON, GridMatrix._read, []
    monkeypatch.setattr(
        GridMatrix, "_read", lambda M, given: counts.append(len(given.values)) or read(M, given)
    )
    for M in MatrixSpace(R, 9)(2), matrix(R, 9, 9, R.base_ring()(2)), diagonal_matrix(R, [2] * 9):
        assert (M * M).list() == (4 * identity_matrix(9)).list()
    assert max(counts) == 9


@pytest.mark.parametrize("read", [lambda M: M.list(), lambda M: M[1, 1], lambda M: M + M])
def test_an_edit_from_another_thread_during_a_read_is_not_lost(read, monkeypatch):
    M, waiting = QuaternionMatrix("[1, 2; 3, 4]"), [7]
    M[0, 0] = 5

    def interrupted(method):
        def edit_first(*args):
            result = method(*args)
            while waiting:
                M.set_block(1, 1, M.new_matrix(1, 1, [waiting.pop()]))
            return result

        return edit_first

    for name in "_grid_of", "_element":
        monkeypatch.setattr(QuaternionMatrix, name, interrupted(getattr(QuaternionMatrix, name)))
    read(M), M + M
    assert M.list() == (1 * M).list() == [5, 2, 3, 7]


@with_the_bridge
@pytest.mark.parametrize("dtype", [int, float])
def test_no_entry_is_made_until_it_is_asked_for(dtype, monkeypatch):
    A, made = QuaternionMatrix(numpy.ones((30, 30, 4), dtype)), []
    element, i = QuaternionMatrix._element, A.base_ring().gen()
    monkeypatch.setattr(QuaternionMatrix, "_elements", None)
    monkeypatch.setattr(QuaternionMatrix, "_element", lambda *args: made.append(args[2:]) or element(*args))
    B = QuaternionMatrix(pickle.loads(pickle.dumps(copy((A * A.H + 1).T[5:, ::2].stack(i * A[:2, :15] / 2)))))
    assert dtype is int or "rows" not in vars(A.elementwise_product(A)._grid) | vars(A._grid)
    assert B != A and B.rank() > 0 and repr(B).startswith("27 x 15") and B.numpy(float).any() and not made
    assert B[1, 2] == B[1, 2] == 120 and made == [(1, 2)]


@with_the_bridge
@pytest.mark.slow
def test_more_edits_and_reads_than_a_matrix_keeps_entries():
    size = int((1.1 * bridge.MAX_KEPT_ENTRIES) ** 0.5)
    a = numpy.random.default_rng(0).standard_normal((size, size, 4))
    A = QuaternionMatrix(a)
    A.reverse_rows_and_columns()
    assert list(A[0, 1]) == a[-1, -2].tolist() and (A.numpy(float) == a[::-1, ::-1]).all()
    assert (A.parent()(A.list()).numpy(float) == a[::-1, ::-1]).all()


@with_the_bridge
@pytest.mark.slow
def test_a_large_matrix_of_doubles_takes_at_most_twice_its_array():
    a = numpy.ones((2000, 2000, 4))
    tracemalloc.start()
    try:
        A = QuaternionMatrix(a)
        A[0, 0] = A[5, 7]
        assert "2000 x 2000" in repr(A) and sum(A[r, 0][0] for r in range(2000)) == 2000
        held, _ = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert a.nbytes <= held < 2 * a.nbytes
