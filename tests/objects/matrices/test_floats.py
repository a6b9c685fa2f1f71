"""Linear algebra in floats, against the exact results and by exact residuals."""

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import CDF, QQ, RBF, RDF, RR, RealField, matrix

from sage_qpoly import QuaternionMatrix, Quaternions, solve_sylvester
from sage_qpoly._linear.similarity import jordan
from sage_qpoly._objects.matrices.routes import Route
from tests.support.decompositions import DEFINITE, awkward, diagonal, unitary
from tests.support.samples import (
    CUSTOMARY_SPLIT,
    random_constant_matrix,
    random_invertible,
    ring,
    seeds,
)

H = Quaternions()
i, j, k = H.gens()
SPLIT = [R.base_ring() for R in (*CUSTOMARY_SPLIT, ring(-1, 3))]
algebras, definite = st.sampled_from(DEFINITE + SPLIT), st.sampled_from(DEFINITE)
fields = st.sampled_from([RDF, RDF, RR, RealField(24), RealField(100)])


def exact(M):
    return M.change_field(QQ, rationalize="binary")


def size(M):
    return max((abs(c) for q in M.list() for c in q), default=0)


def is_small(residual, scale, field):
    return size(residual) <= scale * QQ(2) ** (11 - field.precision())


def is_near(floats, expected, field):
    return floats.dimensions() == expected.dimensions() and is_small(
        exact(floats) - expected, 50 * size(expected), field
    )


@given(algebras, fields, seeds)
def test_inverse_and_square_systems(algebra, field, random):
    n, columns = random.randint(0, 4), random.randint(0, 2)
    A = (random_invertible(algebra, random, n) / 3).change_field(field)
    B = random_constant_matrix(algebra, random, n, columns, random.choice([0, 9, 2**200])).change_field(field)
    X, Y, E = A.solve_right(B), A.solve_left(B.T), exact(A)
    assert X.base_ring() is Y.base_ring() is (~A).base_ring() is A.base_ring() and A.is_invertible()
    assert is_small(E * exact(X) - exact(B), size(E) * size(exact(X)), field)
    assert is_small(exact(Y) * E - exact(B).T, size(E) * size(exact(Y)), field)
    assert is_small(E * exact(~A) - 1, size(E) * size(exact(~A)), field)


@given(algebras, fields, seeds)
def test_rank_and_singular_matrices(algebra, field, random):
    n = random.randint(1, 3)
    inner = random.randrange(n)
    A = random_constant_matrix(algebra, random, n, inner, 2) * random_constant_matrix(
        algebra, random, inner, n, 2
    )
    floats = (A / 7).change_field(field)
    assert floats.rank() == A.rank() and not floats.is_invertible()
    with pytest.raises(
        ZeroDivisionError, match=f"singular to the precision of its floats, {field.prec()} bits"
    ):
        floats.inverse()
    with pytest.raises(ValueError, match="singular"):
        floats.solve_right([1] * n)


@given(definite, fields, seeds)
def test_least_squares_are_those_of_the_exact_pseudoinverse(algebra, field, random):
    m, n = random.choice([(4, 2), (2, 3), (3, 1), (0, 2), (2, 0)])
    inner = random.randint(0, min(m, n))
    A = random_constant_matrix(algebra, random, m, inner, 2) * random_constant_matrix(
        algebra, random, inner, n, 2
    )
    B = random_constant_matrix(algebra, random, m, 2)
    floats = A.change_field(field)
    assert is_near(floats.solve_right(B), A.pseudoinverse() * B, field)
    assert is_near(floats.H.solve_left(B.H), (A.pseudoinverse() * B).H, field)


def test_a_split_system_that_is_not_square():
    A = QuaternionMatrix(SPLIT[0], "[1, j; i, 2; 1 + j, k]")
    X = QuaternionMatrix(SPLIT[0], "[i; 3 + k]")
    assert is_near(A.change_field(RDF).solve_right(A * X), X, RDF)
    assert QuaternionMatrix(SPLIT[0], "[1 + j]").change_field(RDF).rank() == QQ(1) / 2


def test_the_units_of_rows_and_columns_do_not_matter():
    A, D = QuaternionMatrix(H, "[1, i; j, 2]"), diagonal(H, [QQ(10) ** -100, 10**100])
    for field in RDF, RealField(100):
        assert is_near(D * ~(D * A * D).change_field(field) * D, ~A, field)
        assert is_near(D**2 * ~(A * D**2).change_field(field), ~A, field)


@pytest.mark.parametrize("exponent", [-1000, 1000])
def test_huge_and_tiny_matrices_stay_in_doubles(exponent, monkeypatch):
    monkeypatch.delattr(Route, "centre")
    A, c = QuaternionMatrix(numpy.random.default_rng(0).standard_normal((5, 5, 4))), 2.0**exponent
    G, T = A * A.H, A[:, :2]
    for function, degrees in [
        (lambda c: (A * c).QR(), [0, 1]),
        (lambda c: (A * c).SVD(), [0, 1, 0]),
        (lambda c: (A * c).polar_decomposition(), [1, 0]),
        (lambda c: (G * c).schur()[1:], [1]),
        (lambda c: (A * c).eigenmatrix_right()[:1], [1]),
        (lambda c: [(G * c).cholesky(), ~(A * c), (T * c).pseudoinverse()], [0.5, -1, -1]),
        (lambda c: [A.solve_right(T * c), (T * c).solve_right(A * c), (A * c).solve_left(G)], [1, 0, -1]),
        (lambda c: [solve_sylvester(A * c, G * c, A)[0], solve_sylvester(A, G, A * c)[0]], [-1, 1]),
    ]:
        for scaled, plain, degree in zip(function(c), function(1), degrees, strict=True):
            assert (scaled * c**-degree - plain).norm() < 1e-12 * plain.norm()
    assert numpy.allclose([z / c for z in (A * c).right_eigenvalues()], A.right_eigenvalues())
    assert ((T * T.H * c).rank(), (A * c).rank(tol=4 * c)) == (2, A.rank(tol=4))


def test_an_empty_right_side_needs_no_exact_inverse(monkeypatch):
    A = QuaternionMatrix(H, "[1, i; j, 2]").change_field(RDF)
    monkeypatch.delattr(Route, "centre")
    assert A.solve_right(A[:, :0]) == A[:, :0] == solve_sylvester(A, A[:0, :0], A[:, :0])[0]
    with pytest.raises(ValueError, match="singular"):
        (0 * A).solve_right(A[:, :0])


def test_a_matrix_on_which_elimination_is_unstable():
    size, random = 70, numpy.random.default_rng(0)
    real = numpy.eye(size) - numpy.tri(size, k=-1)
    real[:, -1] = 1
    A, B = QuaternionMatrix(real[..., None] * [1, 0, 0, 0]), QuaternionMatrix(random.random((size, 1, 4)))
    assert (A * A.solve_right(B) - B).norm() < 1e-12


def test_the_tolerance_of_the_rank():
    A = diagonal(H, [i, j / 10**5, k / 10**20])
    floats = A.change_field(RDF)
    assert [floats.rank(tol=tol) for tol in (None, 0, 1e-6, QQ(1) / 10, 1)] == [2, 3, 2, 1, 0]
    assert (A.rank(), A.rank(tol=1e-6), A.change_field(RealField(100)).rank()) == (3, 2, 3)
    assert (A * 10**400).rank(tol=10**390) == 2
    for tol in (-1, float("nan"), "1", 1j):
        with pytest.raises(ValueError, match="tol must be a real number"):
            floats.rank(tol=tol)


@given(algebras, st.sampled_from([RDF, RR, RealField(70)]), seeds)
def test_eigenvalues_come_in_the_order_of_the_exact_ones(algebra, field, random):
    i = algebra.gen(0)
    values = random.sample([0, 1, i, 2 * i, 1 + i, 1 + 3 * i, -2], random.randint(0, 3))
    P = unitary(algebra, random, len(values)) if algebra in DEFINITE else diagonal(algebra, [1] * len(values))
    A = P * diagonal(algebra, values) * ~P
    # Beyond doubles the order is that of the stored numbers, so these must be exact.
    found = (A * A.denominator()).change_field(field).right_eigenvalues()
    assert all(z.parent() is field.complex_field() for z in found)
    assert numpy.allclose([CDF(z / A.denominator()) for z in found], list(map(CDF, A.right_eigenvalues())))


@given(definite, seeds)
def test_eigenvectors_in_doubles(algebra, random):
    n = random.randint(0, 4)
    A = awkward(algebra, random, n, n).change_field(RDF)
    D, P = A.eigenmatrix_right()
    assert D.is_diagonal() and (A * P - P * D).norm() <= 1e-13 * A.norm()
    assert numpy.allclose([P[:, c].norm() for c in range(n)], 1)
    scale = float(-algebra.invariants()[0]) ** 0.5
    assert numpy.allclose([CDF(q[0], scale * q[1]) for q in D.diagonal()], A.right_eigenvalues())


def test_repeated_and_defective_eigenvalues():
    T = QuaternionMatrix(H, "[1, j, 0; 0, 1, k; i, 0, 2]")
    assert (T * diagonal(H, [i, j, k]) * ~T).change_field(RDF).eigenmatrix_right()[1].rank(tol=1e-6) == 3
    T = QuaternionMatrix(numpy.random.default_rng(0).standard_normal((30, 30, 4)))
    A = T * diagonal(H, [1, 2 + i] * 15) * ~T
    D, P = A.eigenmatrix_right()
    assert P.rank(tol=1e-3) == 30 and (A * P - P * D).norm() < 1e-13 * A.norm()
    chain = QuaternionMatrix(H, 40, 40, lambda r, c: i if r == c else int(c == r + 1)).change_field(RDF)
    D, P = chain.eigenmatrix_right()
    assert (chain * P - P * D).norm() < 1e-13 and P.rank() == 1


def test_a_large_exact_matrix_gets_its_eigenvectors_in_doubles(monkeypatch):
    A = QuaternionMatrix(numpy.random.default_rng(0).integers(0, 256, (13, 13, 3)))
    monkeypatch.delattr(jordan, "eigenvectors")
    D, P = A.eigenmatrix_right(RDF)
    assert (A * P - P * D).norm() < 1e-13 * A.norm() and P.rank() == 13


@pytest.mark.parametrize("text", ["[j, 1; 0, 2]", "[i, 1; 0, i]", "[0, -1; 1, 0]", "[1, i; j, k]"])
def test_exact_eigenvectors(text):
    A = QuaternionMatrix(H, text)
    found = A.eigenvectors_right()
    assert all(v and A * v == v * value for value, vectors, _ in found for v in vectors)
    assert sum(count for *_, count in found) == 2
    assert sum(len(vectors) for _, vectors, _ in found) == 1 + A.jordan_form().is_diagonal()


@given(definite, st.sampled_from([None, RDF, RealField(70)]), seeds)
def test_thin_factors(algebra, field, random):
    A = awkward(algebra, random, *random.choice([(4, 2), (1, 3), (2, 2), (0, 2)]))
    A, (m, n), least = A if field is None else A.change_field(field), A.dimensions(), min(A.dimensions())
    U, S, V = (M.change_field(RDF) for M in A.SVD(full=False))
    Q, R = (M.change_field(RDF) for M in A.QR(full=False))
    assert (U.dimensions(), S.dimensions(), V.dimensions()) == ((m, least), (least, least), (n, least))
    assert Q.ncols() == (A.rank() if field is None else least) == R.nrows()
    assert max((U * S * V.H - A).norm(), (Q * R - A).norm()) <= 1e-13 * A.norm()
    assert all((M.H * M - 1).norm() < 1e-13 for M in (U, V, Q))


@pytest.mark.slow
def test_a_tall_matrix_needs_no_square_factor():
    A = QuaternionMatrix(numpy.random.default_rng(0).standard_normal((20000, 2, 4)))
    X = QuaternionMatrix(H, "[i; 2]")
    for M in A, A.H:
        (Q, R), (U, S, V) = M.QR(full=False), M.SVD(full=False)
        assert max((Q * R - M).norm(), (U * S * V.H - M).norm()) < 1e-10 and M.rank() == 2
    assert (A.solve_right(A * X) - X).norm() < 1e-13 and (A.pseudoinverse() * A - 1).norm() < 1e-13
    for call in A.QR, A.SVD, A.H.SVD:
        with pytest.raises(OverflowError, match="20000 x 20000.*full=False"):
            call()
    tall = QuaternionMatrix(numpy.ones((20000, 1, 4), int))
    for call in A.polar_decomposition, tall.left_kernel_matrix, lambda: tall * tall.H:
        with pytest.raises(OverflowError, match="20000 x 20000"):
            call()


@pytest.mark.parametrize("field", [RDF, RR], ids=str)
@pytest.mark.parametrize("method", ["inverse", "rank", "right_eigenvalues", "eigenmatrix_right", "SVD", "QR"])
def test_entries_that_are_not_finite(method, field):
    algebra = Quaternions(field)
    A = QuaternionMatrix(algebra, 2, 2).new_matrix(entries=[1, 0, algebra([0, field("inf"), 0, 0]), 1])
    with pytest.raises(ValueError, match="needs finite numbers, but row 1, column 0 has"):
        getattr(A, method)()


def test_results_beyond_the_doubles_and_balls_are_refused():
    with pytest.raises(OverflowError, match="beyond the range"):
        (diagonal(H, [i]).change_field(RDF) * 1e-200).solve_right([1e200])
    huge = QuaternionMatrix(numpy.full((3, 3, 4), 1e308))
    for M in huge, huge.block_sum(huge[:1, :1] * 1e-308 * 1e-300):
        with pytest.raises(OverflowError, match="beyond the range"):
            M.right_eigenvalues()
    assert huge.rank() == 1 and (diagonal(H, [i]).change_field(RDF) * 1e-320).is_invertible()
    balls = diagonal(H, [i]).change_field(RBF)
    for call in balls.inverse, lambda: balls.rank(tol=0.5):
        with pytest.raises(TypeError, match="exact coordinates"):
            call()


@given(algebras, fields, seeds)
def test_sylvesters_equation(algebra, field, random):
    m, n = random.randint(0, 3), random.randint(0, 3)
    A, B, C = (random_constant_matrix(algebra, random, *shape, 2) / 4 for shape in [(m, m), (n, n), (m, n)])
    X, basis = solve_sylvester((A + 50).change_field(field), B, C)
    assert basis == [] and X.base_ring().base_ring() is field
    assert is_near(X, solve_sylvester(A + 50, B, C)[0], field)


@pytest.mark.parametrize("field", [RDF, RealField(100)], ids=str)
@pytest.mark.parametrize("text", ["[i, 1; 0, 2]", "[j, 1; 0, j]", "[0, 0; 0, 0]"])
def test_sylvesters_equation_with_a_common_eigenvalue(text, field):
    A, T = QuaternionMatrix(H, text), QuaternionMatrix(H, "[1, k; 3, 1/7]")
    B = (T * A * ~T).change_field(field)
    for C in T, 0:
        with pytest.raises(ValueError, match="no unique solution.*rationalize=True"):
            solve_sylvester(A, B, C)


def test_sylvesters_equation_takes_floats_in_every_form():
    A, B, C = [[0.1, 1], [0, 2]], [[-0.5]], [[1], [3]]
    expected, _ = solve_sylvester(A, B, C, rationalize=True)
    assert expected == matrix(QQ, [[-1], [QQ(18) / 5]]) / 3
    for convert in (list, numpy.array, lambda rows: matrix(RDF, rows)):
        X, _ = solve_sylvester(*map(convert, (A, B, C)))
        assert X.base_ring() is RDF and (X - expected).norm() < 1e-14
    z, _ = solve_sylvester(0.5 * i, (0, 0, 2, 0), 3)
    assert numpy.allclose(list(z), [0, 0.4, 1.6, 0])
    array = numpy.array([[[0.1, 0, 0, 0]]])
    assert solve_sylvester(array, 0, i, rationalize=True)[0].list() == [10 * i]
    assert solve_sylvester(QuaternionMatrix(array), 0, i, rationalize=True)[0].list() == [10 * i]
