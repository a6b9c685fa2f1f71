"""Row and column modules and common multiples, against Singular's modules of the real matrices."""

import pytest
from hypothesis import given, settings
from sage.all import AA, GF, QQ, RDF, TestSuite, latex, matrix, prod, vector
from sage.modules.free_module import FreeModule_generic

from sage_qpoly import PolynomialMatrix, QuaternionPolynomialRing, Quaternions
from tests.support.fields import Sampler
from tests.support.samples import (
    COQUATERNIONS,
    DIVISION,
    HAMILTON,
    QX,
    SPLIT,
    awkward_matrix,
    name,
    random_matrix,
    random_unimodular,
    real_image,
    seeds,
    variables,
)
from tests.support.singular import common_rows, includes, same_rows

R, (x, i, j, k) = HAMILTON, variables(HAMILTON)
rings = pytest.mark.parametrize("R", [QX, HAMILTON, DIVISION[-1], COQUATERNIONS, SPLIT[-2]], ids=name)
brief = settings.get_profile("brief")


def small_pair(R, random):
    """Singular is slow on huge numbers."""
    n = random.choice([0, 1, 1, 2, 2])

    def small():
        while (M := awkward_matrix(R, random, n=n, degree=1))._grid.height() > 10:
            pass
        return M

    A, B = small(), small()
    return (random_matrix(R, random, 2, B.nrows(), 1, 1) * B if random.random() < 0.3 else A), B


@rings
@brief
@given(seeds)
def test_inclusion_sum_and_intersection_agree_with_singular(R, random):
    A, B = small_pair(R, random)
    M, N, a, b = A.row_module(), B.row_module(), real_image(A), real_image(B)
    assert (M <= N, M >= N, M == N) == (includes(b, a), includes(a, b), same_rows(a, b))
    assert (M < N, M.is_submodule(N), M.rank()) == (M <= N and M != N, M <= N, A.rank())
    assert all(tuple(row) in N for row in A.rows()) == (M <= N)
    assert same_rows(real_image((M + N).basis_matrix()), a.stack(b))
    assert same_rows(real_image(M.intersection(N).basis_matrix()), common_rows(A, B))
    assert A.left_lcm(B).row_module() == M.intersection(N) and A.left_lcm(B).is_hermite()
    assert A.is_right_coprime(B) == includes(a.stack(b), matrix.identity(QX, a.ncols()))


@rings
@given(seeds)
def test_columns_are_the_mirror_of_rows(R, random):
    A = awkward_matrix(R, random, degree=1)
    B, C = awkward_matrix(R, random, m=A.nrows(), degree=1), awkward_matrix(R, random, m=A.ncols(), n=1)
    M, N = A.column_module(), B.column_module()
    assert A * C in M and (A * C).list() in M and all(v in M for v in M.basis())
    assert M + N == A.augment(B).column_module() and M.intersection(N) == A.right_lcm(B).column_module()
    assert A.right_lcm(B) == A.H.left_lcm(B.H).H and A.is_left_coprime(B) == A.H.is_right_coprime(B.H)
    assert PolynomialMatrix(M.basis_matrix()).T == A.hermite_form(False, row_wise=False)
    same = (A * random_unimodular(R, random, A.ncols(), 1)).column_module()
    assert same == M and hash(same) == hash(M)


@rings
@given(seeds)
def test_the_saturation_and_the_quotient(R, random):
    A = awkward_matrix(R, random, degree=1)
    N = A.row_module()
    S = N.saturation()
    assert N <= S and S.rank() == N.rank() and S.saturation() == S
    assert set(PolynomialMatrix(S.basis_matrix()).central_invariants()) <= {1}
    invariants = N.quotient_invariants()
    presentation = PolynomialMatrix(R, matrix.diagonal(R, [1] * (A.ncols() - len(invariants)) + invariants))
    assert presentation.central_invariants() == A.central_invariants() and 1 not in invariants
    assert [
        d.conjugate() if R is not QX else d for d in A.H.column_module().quotient_invariants()
    ] == invariants


@pytest.mark.parametrize("case", ["golden", "AA", "parameters", "H golden", "H gaussian", "H parameter"])
@settings(brief, max_examples=3)
@given(seeds)
def test_other_fields(case, random):
    sampler = Sampler(case, random)
    A, B, C = sampler.matrix(1, 2, 1), sampler.matrix(2, 2, 1), sampler.matrix(1, 2, 0)
    M, N = A.row_module(), B.row_module()
    assert C * B in N and M.intersection(N) <= M <= M + N == A.stack(B).row_module()
    assert M.rank() + N.rank() == (M + N).rank() + M.intersection(N).rank()


def test_finite_fields():
    for ring in (GF(2)["x"], QuaternionPolynomialRing(Quaternions(GF(9)))):
        N = PolynomialMatrix(ring, "[x^2, x; 0, x^2 + x]").row_module()
        assert (
            ("x^3 + x^2", 0) in N
            and ("x^2", 0) not in N
            and N.quotient_invariants() == [ring("x"), ring("x^3 + x^2")]
        )
        TestSuite(N).run()


def test_what_is_a_member():
    N = R.matrix([[x - i, j]]).row_module()
    assert 0 in N and [x - i, j] in N and ("x - i", "j") in N and R.matrix([[x - i, j]]) in N
    assert not any(
        v in N for v in (1, "x", None, (x - i,), (x - i, j, 0), R.matrix([[x - i], [j]]), ("y", 0))
    )
    assert (AA(2).sqrt() * (x - i), AA(2).sqrt() * j) not in N
    with pytest.raises(TypeError, match="0.5 is inexact"):
        (0.5, 0) in N  # noqa: B015


def test_modules_of_different_kinds_do_not_mix():
    M = R.matrix([[x, 0], [0, x]])
    for other in (M.column_module(), M[:, :1].row_module(), M.change_field(AA).row_module(), M, 1):
        assert M.row_module() != other
        for combine in ("__add__", "intersection", "is_submodule"):
            with pytest.raises(TypeError, match="another left module of degree 2 over the same ring"):
                getattr(M.row_module(), combine)(other)
    assert sum([M.row_module(), M[:1].row_module()]) == M.row_space()
    with pytest.raises(TypeError, match="needs exact coordinates"):
        M.change_field(RDF).row_module()
    with pytest.raises(TypeError, match="use change_field"):
        M.row_module(QQ)
    assert "ColSpan" in latex(M.column_module()) and "written as a row" in repr(M.column_module())


def test_over_a_field_it_is_still_one_of_sages_modules():
    t = QX.gen()
    M = PolynomialMatrix(QX, [[t, 1, 0], [t**2, t + 1, 1]])
    ours, sages = M.row_module(), matrix(M).row_module()
    assert (
        isinstance(ours, FreeModule_generic) and ours == sages and sages == ours and (ours != sages) is False
    )
    assert ours + sages == sages + ours == ours.intersection(sages) == sages.intersection(ours) == ours
    assert (
        ours <= QX**3
        and ours < QX**3
        and ours.is_submodule(QX**3)
        and sum([ours]) == ours == M.T.column_module()
    )
    v = vector(QX, [t + t**3, 1 + t + t**2, t])
    assert v in ours and tuple(v) in ours and v.change_ring(QX.fraction_field()) in ours and v / t not in ours
    assert ours.linear_combination_of_basis(ours.coordinates(v)) == v == ours(v) and ours.gen(0) in ours
    assert repr(ours).startswith("Free module of degree 3 and rank 2") and ours.ambient_module() is QX**3
    assert M.row_module(QX.fraction_field()).dimension() == 2 and ours.scale(t) < ours
    assert prod(ours.quotient_invariants()) == 0
    TestSuite(ours).run()


@pytest.mark.filterwarnings("ignore:You are constructing a free module")
def test_the_whole_module_text_and_floats():
    N = R.matrix([[x - i, j]]).row_module()
    assert N < R**2 and N + R.matrix([[1, 0]]).row_module() == R**2 != N and N.gens() == N.basis()
    assert "[x - i, j]" in N and "[x, j]" not in N
    assert vector(RDF, [0, 0]) in PolynomialMatrix("[x, 1]").row_module()
