"""
Structured input at sizes that a detour through a dense matrix could not afford.

Each call runs in a child with caps on its memory and its time. ``benchmarks/cliffs.py`` has the wider sweep.
"""

from random import Random

import pytest
from sage.all import GF, QQ, QuadraticField, identity_matrix, matrix, prod, var

from sage_qpoly import MatrixPencil, PolynomialMatrix, RationalMatrix, solve_sylvester
from sage_qpoly._linear.engine import dispatch
from tests.support.long_jobs import in_capped_child
from tests.support.pencils import lists
from tests.support.samples import COQUATERNIONS, HAMILTON, QX, name, random_matrix

x = QX.gen()
ROW = PolynomialMatrix(QX, 1, 4000, [1] * 4000)
COLUMN = ROW.transpose()
LONG = 10**6 * 3


@pytest.mark.parametrize(
    "call",
    [
        ROW.smith_form,
        ROW.right_kernel_matrix,
        ROW.basis_completion,
        COLUMN.minimal_kernel_basis,
        lambda: COLUMN.hermite_form(transformation=True),
        lambda: COLUMN.echelon_form(transformation=True),
        lambda: COLUMN.popov_form(transformation=True),
        lambda: COLUMN.minimal_approximant_basis(2),
        lambda: ROW.solve_right(ROW),
        lambda: ROW.right_gcd(ROW),
        lambda: ROW.is_equivalent(ROW, transformation=True),
        lambda: ROW.solve_ode([0], var("t")),
        lambda: MatrixPencil(ROW).kronecker_form(transformation=True),
        lambda: RationalMatrix(ROW).smith_mcmillan_form(transformation=True),
        lambda: RationalMatrix(ROW).right_coprime_fraction(),
        lambda: RationalMatrix("[1/x^20000]").minimal_realization(),
        lambda: RationalMatrix("[1/x^2000, 0; 0, 1/x^2000]").minimal_realization(),
        lambda: HAMILTON.matrix(f"[x^{LONG}, 1; 1, x^{LONG}]").reduced_norm(),
    ],
)
def test_a_result_past_a_limit_is_refused_before_the_work(call):
    outcome = in_capped_child(call)
    assert outcome.startswith("OverflowError") and "limit" in outcome


@pytest.mark.slow
def test_a_basis_of_solutions_past_the_limit_is_refused():
    one = identity_matrix(QQ, 100)
    assert in_capped_child(lambda: solve_sylvester(one, one, 0), 900).startswith("OverflowError")


def assert_quick(check):
    def call():
        assert check()

    assert in_capped_child(call) == "answer"


@pytest.mark.slow
@pytest.mark.parametrize("R", [QX, GF(2)["x"], GF(65521)["x"], HAMILTON], ids=str)
def test_the_smith_form_of_a_long_chain(R):
    y, size = R.gen(), 40 if R is HAMILTON else 100
    M = PolynomialMatrix(R, size, size, lambda r, c: y - r if r == c else int(c == r + 1))

    def check():
        D, U, V = M.smith_form()
        return U * M * V == D and D.diagonal() == [1] * (size - 1) + [prod(M.diagonal())]

    assert_quick(check)


@pytest.mark.parametrize("R", [QX, GF(3)["x"], QuadraticField(2)["x"], HAMILTON, COQUATERNIONS], ids=str)
def test_the_smith_form_of_a_diagonal_matrix_with_several_invariant_factors(R):
    y = R.gen()
    M = PolynomialMatrix(R, 8, 8, lambda r, c: (y - r % 3) * (r == c))
    D, U, V = M.smith_form()
    assert U * M * V == D and U.is_unimodular() and V.is_unimodular()
    assert D.diagonal()[5:] == [y * (y - 1), y * (y - 1) * (y - 2), y * (y - 1) * (y - 2)]


@pytest.mark.slow
@pytest.mark.parametrize("R", [QX, GF(5)["x"], COQUATERNIONS], ids=str)
def test_a_very_tall_system(R):
    """Its last row is needed."""
    y = R.gen()
    M = PolynomialMatrix(R, 4000, 2, lambda r, c: y * (r * (c + 1) % 3 + y * c) if r < 3999 else c + 1)
    target = PolynomialMatrix(R, [[y + 1, 2]])
    assert_quick(lambda: M.solve_left(target) * M == target)


@pytest.mark.slow
def test_a_transfer_matrix_with_very_many_inputs():
    G = RationalMatrix(QX, 1, 3200, lambda r, c: (c + 1) / (x - c % 3))

    def check():
        A, B, C, _ = G.minimal_realization()
        is_realized = A.nrows() == 3 and C * ~(5 - A) * B == G(5)
        form = G.transpose().smith_mcmillan_form()
        is_reduced = form[0, 0] == 1 / (x * (x - 1) * (x - 2))
        return is_realized and is_reduced and G.right_minimal_indices() == [0] * 3197 + [1, 1]

    assert_quick(check)


@pytest.mark.slow
@pytest.mark.parametrize("R", [QX, HAMILTON, COQUATERNIONS], ids=name)
@pytest.mark.parametrize("shape", [(1, 2, 1), (2, 2, 2), (2, 2, 1), (2, 1, 1)], ids=str)
def test_the_structure_of_long_entries_is_that_of_their_pencil(R, shape):
    (m, n, rank), random = shape, Random(0)
    M = random_matrix(R, random, m, rank, 1) * random_matrix(R, random, rank, n, 1)
    M[:, 0] *= R.gen() ** 15
    right, *others = lists(M.linearization().kronecker_structure())
    assert lists(M.kronecker_structure()) == ([index - M.degree() + 1 for index in right], *others)
    assert M.kronecker_structure().rank == M.rank()


def test_the_structure_of_a_lacunary_matrix_needs_no_dense_pencil():
    structure = PolynomialMatrix([[x**3000, 2], [1, x]]).kronecker_structure()
    assert (structure.infinite_divisors, structure.finite_dimension) == ([2999], 3001)


@pytest.mark.slow
@pytest.mark.parametrize("field", [QQ, GF(65521)], ids=str)
def test_very_many_simple_eigenvalues(field):
    A = matrix(field, 120, 120, lambda r, c: r * (r == c) + (c == r + 1))

    pencil = MatrixPencil(A, A**0)

    def check():
        K, P, Q = pencil.kronecker_form(transformation=True)
        # Sage's products modulo a prime go to BLAS, which cannot live under a cap on memory.
        M, D, P, Q = (PolynomialMatrix(field["x"], X) for X in (A, K.A, P, Q))
        return M * Q == Q * D and P * Q == 1 and sorted(K.A.diagonal()) == A.diagonal()

    assert_quick(check)


@pytest.mark.slow
@pytest.mark.parametrize(
    "entry",
    [
        lambda r, c: 1 if r == c else x**100 * 10**100 * (r < 30 <= c),
        lambda r, c: (x**50 + 10**20) * (r == c),
    ],
    ids=["unimodular", "diagonal"],
)
def test_an_inverse_that_is_far_smaller_than_its_bound(entry):
    G = RationalMatrix(QX, 60, 60, entry)
    assert_quick(lambda: G.inverse()(2) * G(2) == 1)


def test_the_simplest_rows_of_a_very_tall_matrix_give_its_cofactors():
    M = random_matrix(QX, Random(0), 300, 2, 3).stack(PolynomialMatrix(QX, [[x**2000, 1], [1, 0], [1, 1]]))
    H, U = M.hermite_form(include_zero_rows=False, transformation=True)
    assert U * M == H == 1 and U.degree() == 0


@pytest.mark.parametrize("R", [QX, HAMILTON], ids=name)
def test_many_inputs_leave_the_controller_form_as_it_is(R, monkeypatch):
    G = RationalMatrix(random_matrix(R, Random(0), 1, 2, 1) * random_matrix(R, Random(1), 2, 9, 1)) / (
        x**3 + 2
    )
    expected = G.minimal_realization()
    monkeypatch.setattr(dispatch, "LONG_SIDE", 1)
    assert G.minimal_realization() == expected


def test_none_still_asks_for_no_transformation():
    M = PolynomialMatrix([[x, 1]])
    assert M.popov_form(None) == M.hermite_form(transformation=None) == M and M.is_equivalent(M, None) is True
