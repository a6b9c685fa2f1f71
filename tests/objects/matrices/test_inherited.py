"""Every method that the matrices inherit from Sage."""

from copy import copy

import pytest
from sage.all import QQ, Permutation, loads, matrix
from sage.structure.element import Matrix

from sage_qpoly import PolynomialMatrix, QuaternionMatrix, QuaternionPolynomialRing, RationalMatrix
from sage_qpoly._objects.matrices.inherited import KEPT, KEPT_BY_SPACES, ON_THE_PATTERN, QuaternionMatrixSpace
from tests.support.matrices import FRACTIONAL, specimens
from tests.support.public_names import own_members
from tests.support.samples import HAMILTON, QX

R, H = HAMILTON, HAMILTON.base_ring()


def inherited_calls(M, N):
    """For each kept name, a call and the value that the lists of entries give."""
    a, b, c, d = M.list()
    e, f, g, h = N.list()
    swap, cut = Permutation([2, 1]), copy(M)
    cut.subdivide(1, 1)

    def after(name, *args):
        changed = copy(M)
        changed.rank()
        getattr(changed, name)(*args)
        assert (changed * 1).list() == changed.list()
        return changed

    return {
        "C": lambda: (M.C, [q.conjugate() for q in (a, b, c, d)]),
        "H": lambda: (M.H, [q.conjugate() for q in (a, c, b, d)]),
        "T transpose": lambda: (M.T, [a, c, b, d]),
        "antitranspose": lambda: (M.antitranspose(), [d, b, c, a]),
        "commutator": lambda: (M.commutator(N)[0, 0], a * e + b * g - e * a - f * c),
        "anticommutator": lambda: (M.anticommutator(N)[0, 0], a * e + b * g + e * a + f * c),
        "base_extend base_ring": lambda: (M.base_extend(M.base_ring()), [a, b, c, d]),
        "block_sum": lambda: (M[:1].block_sum(N[:1, :1]), [a, b, 0, 0, 0, e]),
        "category parent": lambda: (M.parent() in M.parent().category() and bool(M.category()), True),
        "delete_columns delete_rows": lambda: (M.delete_columns([0]).delete_rows([1]), [b]),
        "dense_coefficient_list": lambda: (M.dense_coefficient_list(), [a, b, c, d]),
        "dense_matrix": lambda: (M.dense_matrix(), [a, b, c, d]),
        "diagonal list": lambda: (M.diagonal(), [a, d]),
        "dict monomial_coefficients": lambda: (M.dict(), {(0, 0): a, (0, 1): b, (1, 1): d}),
        "items": lambda: (dict(M.items()), M.dict()),
        "dimensions nrows ncols is_square": lambda: (
            (M[:1].dimensions(), M[:1].is_square()),
            ((1, 2), False),
        ),
        "dump dumps save": lambda: (loads(M.dumps()), [a, b, c, d]),
        "rename reset_name get_custom_name": lambda: (repr(after("rename", "M")), "M"),
        "is_alternating is_skew_symmetric": lambda: (
            [(M - M.T).is_alternating(), M.is_skew_symmetric()],
            [1, 0],
        ),
        "is_symmetric": lambda: ([(M + M.T).is_symmetric(), M.is_symmetric()], [True, False]),
        "is_dense is_sparse": lambda: ([M.is_dense(), M.is_sparse()], [True, False]),
        "is_idempotent": lambda: ([(M**0).is_idempotent(), M.is_idempotent()], [True, False]),
        "is_immutable is_mutable set_immutable": lambda: (after("set_immutable").is_mutable(), False),
        "is_singular": lambda: ([M.is_singular(), M[:1].stack(e * M[:1]).is_singular()], [False, True]),
        "is_zero": lambda: ([M.is_zero(), M[1:, :1].is_zero(), M[:1, :1].is_zero()], [False, True, False]),
        "nullity left_nullity right_nullity": lambda: ([M[:1].left_nullity(), M[:1].right_nullity()], [0, 1]),
        "matrix_from_columns matrix_from_rows": lambda: (
            M.matrix_from_rows([1]).matrix_from_columns([1]),
            [d],
        ),
        "matrix_from_rows_and_columns submatrix": lambda: (M.submatrix(0, 1), [b, d]),
        "matrix_window set_block": lambda: (after("set_block", 1, 0, N[:1]), [a, b, e, f]),
        "numpy": lambda: (M.numpy(dtype=object)[0, 1], b),
        "permute_columns with_permuted_columns": lambda: (after("permute_columns", swap), [b, a, d, c]),
        "permute_rows with_permuted_rows": lambda: (M.with_permuted_rows(swap), [c, d, a, b]),
        "permute_rows_and_columns with_permuted_rows_and_columns": lambda: (
            after("permute_rows_and_columns", swap, swap),
            [d, c, b, a],
        ),
        "randomize": lambda: (after("randomize") != M, True),
        "reverse_rows_and_columns": lambda: (after("reverse_rows_and_columns"), [d, c, b, a]),
        "subdivision subdivision_entry": lambda: (cut.subdivision(0, 1), [b]),
        "subdivisions get_subdivisions str": lambda: (
            (cut.H.subdivisions(), "-+-" in cut.str()),
            (([1], [1]), 1),
        ),
        "trace": lambda: (M.trace(), a + d),
        "trace_of_product": lambda: (M.trace_of_product(N), a * e + b * g + c * f + d * h),
        "density": lambda: (M.density(), QQ(3) / 4),
        "get_bandwidth": lambda: (M.get_bandwidth(), 1),
        "is_diagonal": lambda: ([M.is_diagonal(), (M**0 * a).is_diagonal()], [False, True]),
        "is_triangular": lambda: ([M.is_triangular("upper"), M.is_triangular()], [True, False]),
        "nonzero_positions": lambda: (M.nonzero_positions(), [(0, 0), (0, 1), (1, 1)]),
        "nonzero_positions_in_column": lambda: (M.nonzero_positions_in_column(0), [0]),
        "nonzero_positions_in_row": lambda: (M.nonzero_positions_in_row(1), [1]),
        "zero_pattern_matrix": lambda: (M.zero_pattern_matrix(), [0, 0, 1, 0]),
    }


@pytest.mark.parametrize("ring", [R, FRACTIONAL, H, FRACTIONAL.base_ring()], ids=str)
def test_every_public_name_is_right_or_refuses(ring):
    cls = PolynomialMatrix if isinstance(ring, QuaternionPolynomialRing) else QuaternionMatrix
    M, N = cls(ring, [["i/2", "1/3 + j/7"], [0, "k/5"]]), cls(ring, [["j", "k"], ["1 + i", "i"]])
    checked = set()
    for names, call in inherited_calls(M, N).items():
        checked.update(names.split())
        if hasattr(matrix(QQ, 2), names.split()[0]):
            value, expected = call()
            assert (value.list() if isinstance(value, Matrix) else value) == expected, names
    assert M.elementwise_product(matrix(N)).list() == [f * g for f, g in zip(M.list(), N.list())]
    assert checked == KEPT | ON_THE_PATTERN
    own = {name.partition(".")[2] for name in own_members() if name.startswith(f"{cls.__name__}.")}
    public = {name for name in [*dir(matrix(H, 2)), *dir(cls), *dir(M)] if name[0] != "_"}
    refused = public - own - checked
    assert len(refused) > 100 and not refused & set(dir(M))
    for method in refused:
        with pytest.raises(NotImplementedError, match=f"{method} .*; use "):
            getattr(M, method)()


def test_over_the_rationals_sages_methods_work():
    M = specimens()["rational"]
    assert M.adjugate() * M == M.det() and M.charpoly("t") == matrix(M).charpoly("t") and "minors" in dir(M)
    assert M.elementary_divisors() == [1, M.det()] and M.left_kernel().dimension() == 0
    assert M.minimal_approximant_basis(2) == matrix(M).minimal_approximant_basis(2)
    M.add_to_entry(0, 0, 1)
    assert M.det() == QX("x^3 + x^2 - 2")


@pytest.mark.filterwarnings("ignore:You are constructing a free module")
@pytest.mark.parametrize("ring", [R, H, R.fraction_field()], ids=str)
def test_every_public_name_of_a_space_is_kept_or_refuses(ring):
    cls = (
        RationalMatrix if ring is R.fraction_field() else PolynomialMatrix if ring is R else QuaternionMatrix
    )
    for shape in [(1, 1), (2, 2), (2, 3)]:
        space = cls(ring, *shape).parent()
        assert space.is_commutative() is False
        refused = {name for name in dir(space) if name[0] != "_"} - KEPT_BY_SPACES - {"is_commutative"}
        assert {"center", "ideal", "quotient", "submodule"} <= refused
        for method in refused:
            with pytest.raises(NotImplementedError, match=f"{method} is not offered"):
                getattr(space, method)()
    A, q = cls(ring, "[i, 1; 0, j]"), ring(H.gen(1))
    space = A.parent()
    assert space.linear_combination([(A, q)]) == q * A != A * q
    assert space.linear_combination([(A, q)], factor_on_left=False) == A * q
    assert space.bracket(A, q * A) == A * q * A - q * A * A and space.prod([A, q * A]) == A * q * A
    assert space.from_base_ring(q) == space.diagonal_matrix([q, q]) == q * space.one()
    assert space.sum_of_terms([((0, 1), q)]) == q * space.basis()[0, 1] == space([0, q, 0, 0])
    if hasattr(space, "zeta"):
        assert space.zeta() == -space.one() and not space.is_prime_field()


def test_spaces_over_fields_keep_sages_methods():
    assert PolynomialMatrix(QX, 1, 1).parent().is_commutative()
    assert not isinstance(matrix(H, 2).parent(), QuaternionMatrixSpace)
