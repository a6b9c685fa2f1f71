"""The size of the transformations, and the guesses that must not survive."""

from random import Random

import pytest
from sage.all import AA, QQ, ZZ, block_diagonal_matrix, identity_matrix, matrix, prod

from sage_qpoly import MatrixPencil
from sage_qpoly._algebra.compiled_domain import RATIONALS
from tests.support.pencils import lists
from tests.support.samples import HAMILTON, QX, disguised, random_invertible

x = QX.gen()


def plain(right=(), left=(), infinite=(), finite=(), algebra=QQ):
    return MatrixPencil.from_structure(
        right_indices=right,
        left_indices=left,
        infinite_divisors=infinite,
        finite_divisors=finite,
        base_ring=algebra,
    )


def transformations(pencil, form):
    K, P, Q = pencil.kronecker_form(transformation=True)
    assert K == form and P * pencil.A * Q == K.A and P * pencil.B * Q == K.B
    return P, Q


def bits(M):
    return max(c.height().nbits() for c in (M if M.base_ring() is QQ else M.real_matrix()).list())


@pytest.mark.slow
@pytest.mark.parametrize(
    "form",
    [
        plain([2, 3] * 4, [2, 3] * 4, [2, 3] * 4, [(x - n // 2, 2 + n % 2) for n in range(8)]),
        plain([0, 1, 6], [0, 0, 5], [1, 4], [(x, 4), (x, 1), (2 * x - 1, 3), (x**2 + 1, 2), x**2 + 1]),
        plain(right=[3] * 8),
        plain(infinite=[2, 3] * 5),
        plain(finite=[x - n for n in range(20)]),
        plain([2], [3], [2, 1], [(x - 1, 2)] * 2, HAMILTON.base_ring()),
    ],
    ids=["mixed", "uneven", "right", "infinite", "simple", "quaternions"],
)
def test_the_transformations_are_about_as_small_as_those_that_undo_the_disguise(form):
    random = Random(2)
    S, T = (random_invertible(form.base_ring(), random, size, 9) for size in (form.nrows(), form.ncols()))
    P, Q = transformations(MatrixPencil(S * form.A * T, S * form.B * T), form)
    assert max(bits(P), bits(Q)) <= max(bits(~S), bits(~T)) + 60


def test_a_textbook_pencil_has_transformations_that_fit_on_a_page():
    form = plain([1], [1], [2], [(x - 1, 2)])
    for seed in range(5):
        assert max(map(bits, transformations(disguised(form, Random(seed), 1), form))) <= 10


@pytest.mark.parametrize("count", [1, 3, 12])
@pytest.mark.parametrize(
    "rows", ["[1 + p*x]", "[x, p]", "[p*x; 1]", "[x, 1; p, 0]", "[x, 1; x, 1 + p]", "[x, 1, 0; p, x, 1/p]"]
)
def test_a_structure_that_the_first_primes_mistake(rows, count):
    """The reference is found from ranks, by other code."""
    p = prod(ZZ(RATIONALS.algebra.prime(n)[0]) for n in range(count))
    pencil = MatrixPencil(rows.replace("p", str(p)))
    form = MatrixPencil.from_structure(pencil.kronecker_structure())
    P, Q = transformations(disguised(pencil, Random(0)), form)
    assert P.is_invertible() and Q.is_invertible()


def test_each_part_of_an_algebraic_pencil_stays_in_its_own_field():
    """Together, the eigenvalues of these parts generate a field of degree 1,024."""
    parts = [matrix(AA, [[0, 1], [p, 0]]) for p in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29)]
    A = block_diagonal_matrix(
        *parts, matrix(AA, [[AA(2).sqrt(), 0]]), matrix(AA, [[1], [0]]), subdivide=False
    )
    B = block_diagonal_matrix(identity_matrix(AA, 20), matrix([[0, 1]]), matrix(2, 1), subdivide=False)
    order = [(7 * n + 3) % 23 for n in range(23)]
    pencil = MatrixPencil(A[order, order[::-1]], B[order, order[::-1]])
    K, P, Q = pencil.kronecker_form(transformation=True)
    assert (
        P * pencil.A * Q == K.A
        and P * pencil.B * Q == K.B
        and lists(K.kronecker_structure())[:3] == ([1], [0], [1])
    )
    assert sorted(z**2 for z in K.A[3:, 3:].diagonal())[::2] == [M[1, 0] for M in parts]
    assert K == pencil.kronecker_form()


def test_a_long_chain_of_decimals_keeps_its_own_size():
    random, size = Random(0), 20
    N = matrix(QQ, size, size, lambda r, c: random.randint(10**7, 10**8) / QQ(10**8) * (c == r + 1))
    P, Q = transformations(MatrixPencil(N**0, N), plain(infinite=[size]))
    assert max(bits(P), bits(Q)) <= 27 * size
