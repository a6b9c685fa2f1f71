"""Every entry point takes the same input, and its errors say where the fault is and how to mend it."""

from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
import scipy.io
import sympy
from sage.all import (
    GF,
    QQ,
    RDF,
    RR,
    SR,
    ZZ,
    LaurentPolynomialRing,
    LaurentSeriesRing,
    QuadraticField,
    QuaternionAlgebra,
    Zmod,
    matrix,
)
from scipy import sparse

from sage_qpoly import (
    MatrixPencil,
    PolynomialMatrix,
    QuaternionMatrix,
    QuaternionPolynomialRing,
    Tessarines,
    are_similar,
    frobenius_form,
    invariant_factors,
    quasi_jordan_form,
    square_roots,
    squarefree_basis,
)
from tests.support.samples import COQUATERNIONS, HAMILTON, QX, variables

R, H = HAMILTON, HAMILTON.base_ring()
x, i, j, k = variables(R)
t, X, Z = SR.var("t"), SR.var("x"), sympy.Symbol("x")
s, laurent = QX.gen(), LaurentPolynomialRing(QQ, "x").gen()
ONE = [[1, 0], [0, 1]]
ENTRY_POINTS = {
    "R.matrix": R.matrix,
    "PolynomialMatrix": lambda M, **mode: PolynomialMatrix(QX, M, **mode),
    "with a shape": lambda M, **mode: PolynomialMatrix(QX, 2, 2, M, **mode),
    "coefficients": lambda M, **mode: PolynomialMatrix(QX, [numpy.eye(2, dtype=int), M], **mode),
    "QuaternionMatrix": lambda M, **mode: QuaternionMatrix(H, M, **mode),
    "QuaternionMatrix alone": QuaternionMatrix,
    "pencil A": lambda M, **mode: MatrixPencil(M, ONE, **mode),
    "pencil B": lambda M, **mode: MatrixPencil(ONE, M, **mode),
    "descriptor": lambda M, **mode: MatrixPencil.from_descriptor(M, M, M, M, M, **mode),
    **{f.__name__: f for f in (frobenius_form, invariant_factors, quasi_jordan_form, squarefree_basis)},
}
WHOLE, DECIMAL = [[3, 0], [200, 1]], [[3, 0], [0.1, 1]]
EXACT_FORMS = [
    WHOLE,
    tuple(map(tuple, WHOLE)),
    [[Fraction(3), "0"], [Decimal("2e2"), sympy.Integer(1)]],
    "[3, 0; 200, 1]",
    *(numpy.array(WHOLE, dtype=kind) for kind in ("uint8", "int16", ">i8", "uint64", object, str)),
    numpy.asfortranarray(WHOLE),
    *(kind(numpy.array(WHOLE, dtype="uint8")) for kind in (sparse.csc_matrix, sparse.lil_matrix)),
    sparse.csr_matrix(WHOLE).todense(),
    sparse.coo_matrix(([1, 2, 200, 1, 0], ([0, 0, 1, 1, 0], [0, 0, 0, 1, 1]))),
    *(kind(WHOLE) for kind in (sympy.Matrix, sympy.ImmutableMatrix, sympy.SparseMatrix)),
    *(matrix(ring, WHOLE) for ring in (ZZ, SR, QX.fraction_field(), QuadraticField(2), QQ["u,v"])),
    matrix(LaurentPolynomialRing(QQ, "x"), WHOLE),
    matrix(QQ, WHOLE, sparse=True),
    sympy.Array(WHOLE),
]
FLOAT_FORMS = [
    DECIMAL,
    *(numpy.array(DECIMAL, dtype=kind) for kind in ("float16", "float32", float, "complex64", complex)),
    *(sparse.csr_matrix(numpy.array(DECIMAL, dtype=kind)) for kind in ("float32", float)),
    sympy.Matrix(DECIMAL),
    *(matrix(ring, DECIMAL) for ring in (RDF, RR, SR, RR["x"])),
    matrix(RDF, DECIMAL, sparse=True),
]


def forms_for(entry_point, forms):
    # Coefficient matrices must be told apart from rows.
    return [M for M in forms if entry_point != "coefficients" or not isinstance(M, (list, tuple, str))]


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
def test_exact_matrices(entry_point):
    call = ENTRY_POINTS[entry_point]
    for M in forms_for(entry_point, EXACT_FORMS):
        assert call(M) == call(matrix(QQ, WHOLE)), repr(M)


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
def test_floats_are_blamed_in_place_and_the_advice_works(entry_point):
    call = ENTRY_POINTS[entry_point]
    for M in forms_for(entry_point, FLOAT_FORMS):
        with pytest.raises(
            TypeError, match=r"row 1, column 0: .*0\.(1|0999).* is inexact; pass rationalize=True"
        ):
            call(M)
        assert call(M, rationalize=True) == call(matrix(QQ, [[3, 0], [QQ(1) / 10, 1]])), repr(M)


def test_a_matlab_file(tmp_path):
    A = sparse.csc_matrix([[-0.1, 0], [1e-11, -6.674]])
    scipy.io.savemat(tmp_path / "model.mat", {"A": A, "B": numpy.uint8([[1], [0]]), "C": [[0, 2.5]], "D": 0})
    model = scipy.io.loadmat(tmp_path / "model.mat")
    pencil = MatrixPencil.from_descriptor(None, *(model[key] for key in "ABCD"), rationalize=True)
    assert pencil == MatrixPencil("[x + 0.1, 0, -1; -1e-11, x + 6.674, 0; 0, 2.5, 0]") and pencil.index() == 3


def test_the_input_is_left_as_it_was():
    A = sparse.coo_matrix(([1, 2], ([0, 0], [0, 0])), dtype="uint8")
    assert MatrixPencil.from_descriptor(None, A) == MatrixPencil("[x - 3]") and list(A.data) == [1, 2]


@pytest.mark.parametrize(
    "value",
    [
        *(X + 1, (X**2 - 1) / (X - 1), (X + SR("I")) * (X - SR("I")) - X**2 + X, X * (1 + 1 / X)),
        *(
            Z + 1,
            (Z**2 - 1) / (Z - 1),
            sympy.Poly(Z + 1),
            (Z + sympy.sqrt(2)) ** 2 - Z * (Z - 1 + sympy.sqrt(8)) - 1,
        ),
        *((s**2 - 1) / (s - 1), ZZ["x"].fraction_field()(2 * s + 2) / 2, laurent + 1, QQ["y,x"].gen(1) + 1),
        *(LaurentPolynomialRing(QQ, "y,x").gen(1) + 1, LaurentSeriesRing(QQ, "x").gen() + 1, "x + 1"),
    ],
    ids=str,
)
def test_polynomials_of_other_systems(value):
    assert R(value) == x + 1 and PolynomialMatrix([[value]]) == PolynomialMatrix(QX, [[s + 1]])
    assert MatrixPencil([[value]]) == MatrixPencil([[1]], [[1]])


@pytest.mark.parametrize(
    "value, cause",
    [
        *((v, "does not cancel") for v in (1 / X, 1 / (Z + 1), s / (s + 1))),
        *((v, "depends on y") for v in (X * SR.var("y"), Z + sympy.Symbol("y"), QQ["x,y"].gen(1))),
        *((v, "not a rational number") for v in (SR("sqrt(2)*x"), sympy.I * Z, sympy.sin(Z), GF(5)(1), None)),
        (sympy.Poly(Z + 4, modulus=5), r"GF\(5\)"),
        (1 / laurent, "negative degree"),
        (SR("sqrt(x)"), "exponent 1/2"),
        (LaurentSeriesRing(QQ, "x").gen().add_bigoh(5), "up to some order"),
    ],
    ids=str,
)
def test_values_that_do_not_fit(value, cause):
    with pytest.raises(TypeError, match=f"row 0, column 1: .*{cause}"):
        R.matrix([[1, value]])


def test_matrices_whose_ring_is_too_wide():
    assert MatrixPencil(matrix(SR, [[X, 1, 0], [0, X, 1]])).kronecker_structure().right_indices == [2]
    cleared = (s + 5) * matrix([[(s + 1) / (s + 5), 1], [1, 1]])
    assert PolynomialMatrix(QX, cleared) == PolynomialMatrix(cleared) == matrix([[s + 1, s + 5], [s + 5] * 2])
    floats = QuaternionAlgebra(RR, -1, 1)
    M = QuaternionMatrix(matrix(floats, 1, 1, [floats([0.1, 0, 1, 0])]), rationalize=True)
    assert M == QuaternionMatrix(COQUATERNIONS.base_ring(), "[0.1 + j]")
    assert PolynomialMatrix(ZZ["v"], [[2]]).is_unimodular()


@pytest.mark.parametrize(
    "rows, ring",
    [
        ("[s - 1, 2s]", QQ["s"]),
        ("[kappa, 1]", QQ["kappa"]),
        ("[xi, 1]", QQ["xi"]),
        ("[ix, 1]", R),
        ("[x, ix]", R),
        ("[lam, jlam]", QuaternionPolynomialRing(H, "lam")),
        ([[s, (0, 1, 0, 0)]], R),
        ([["x + i", COQUATERNIONS.base_ring().gen(1)]], COQUATERNIONS),
        ([numpy.eye(2, dtype=int)] * 2, QX),
    ],
    ids=str,
)
def test_the_ring_of_rows_that_come_without_one(rows, ring):
    assert PolynomialMatrix(rows).base_ring() is ring


def test_square_roots():
    expected = square_roots(H([2, 0, -2, -1]))
    for c in ("2 - 2j - k", numpy.array([2, 0, -2, -1]), ("2", 0, sympy.Integer(-2), -1), R("2 - 2j - k")):
        assert square_roots(c) == expected
    for c in ((2.0, 0.0, -2.0, -1.0), QuaternionAlgebra(RR, -1, -1)([2, 0, -2, -1])):
        with pytest.raises(TypeError, match="coordinate 0: .*pass rationalize=True"):
            square_roots(c)
        assert square_roots(c, rationalize=True) == expected
    assert [round(float(c), 6) for c in expected.isolated[1]] == [1.581139, 0, -0.632456, -0.316228]


def test_vectors_and_scalars_of_other_systems():
    assert R.matrix([[1, 0], [0, 2]]).solve_right(numpy.array([1, 2])) == (1, 1)
    assert R.matrix(1, 2, "[1 2]") == R.matrix([[1, 2]]) and R.matrix(2, 2, "[1 + i]") == 1 + i
    assert MatrixPencil.from_descriptor(None, "[1]", "2", "3", "0.5") == MatrixPencil("[x - 1, -2; 3, 1/2]")


PENCIL = MatrixPencil("[x + 1, 0; 0, 1]")


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: MatrixPencil([[1, 2], [3]], ONE), "A: .*row 0 has 2 entries and row 1 has 1"),
        (lambda: MatrixPencil(ONE, [[1, 2], 3]), "B: row 1 must be a list of entries, not 3"),
        (lambda: MatrixPencil(ONE, numpy.array([[1, 2], [numpy.nan, 0]]), True), "B: row 1, column 0: nan"),
        (
            lambda: MatrixPencil(sparse.csc_matrix([[0, numpy.inf]]), [[1, 1]], True),
            "A: row 0, column 1: inf",
        ),
        (lambda: MatrixPencil(numpy.ma.masked_equal(ONE, 0), ONE), "A: row 0, column 1: masked"),
        (lambda: MatrixPencil(numpy.array([[1, 2j]]), [[1, 1]], True), "row 0, column 1: 2j is not real"),
        (lambda: MatrixPencil([[s]], [[1]]), "A: row 0, column 0: x is not a constant"),
        (
            lambda: MatrixPencil([[i, COQUATERNIONS.base_ring().gen(0)]], [[1, 1]]),
            "row 0, column 1: i lies in",
        ),
        (lambda: MatrixPencil([[sympy.Symbol("k"), j]]), "k is already a generator"),
        (lambda: MatrixPencil([[sympy.Symbol(r"\mu")]]), "variable name"),
        (lambda: PENCIL.solve_dae([1, "1 000 sin(t)"], t), r"f\[1\]: unexpected '000'"),
        (lambda: PENCIL.solve_dae([1, sympy.Quaternion(1, 2)], t), r"f\[1\]: .*Quaternion"),
        (lambda: PENCIL.solve_dae([1, "sin t"], t), "argument of sin needs round brackets"),
        (lambda: MatrixPencil(sympy.Matrix([[Z, sympy.nan]])), "row 0, column 1: nan is not a finite"),
        (lambda: MatrixPencil("[x, Pi]"), "row 0, column 1: unknown name 'Pi'"),
        (lambda: MatrixPencil.from_descriptor([[1]], ONE), "E is 1 x 1, .* shape of A, which is 2 x 2"),
        (lambda: MatrixPencil.from_descriptor(None, ONE, [[1, 2]]), "B is 1 x 2, .* rows of A"),
        (lambda: MatrixPencil.from_descriptor(None, ONE, None, [[1], [2]]), "C is 2 x 1, .* columns of A"),
        (lambda: MatrixPencil.from_descriptor(None, ONE, ONE, ONE, 1), "D is 1 x 1, .* 2 x 2"),
        (lambda: MatrixPencil.from_descriptor(None, ONE, ONE, None, ONE), "D needs both B and C"),
        (lambda: MatrixPencil.from_descriptor(None, [[1, 2]]), "A is 1 x 2, but must be square"),
        (lambda: frobenius_form(matrix(Zmod(6), 2, 2, sparse=True)), "modulo 6"),
        (lambda: R.matrix([[0.5 * s, 1]]), "row 0, column 0: coefficient of degree 1: 0.5"),
        (lambda: R([(0.0, 1.0, 0.25, 0.0)]), "coefficient of degree 0: coordinate 2: 0.25"),
        (lambda: PENCIL.solve_dae([1, numpy.nan], t), r"f\[1\]: nan is not a finite"),
        (lambda: PENCIL.solve_dae([1, 1], t, x0=[sympy.oo, 0]), r"x0\[0\]: oo is not a finite"),
        (lambda: PENCIL.solve_dae([1, "sin(t"], t), r"f\[1\]: cannot read 'sin\(t'"),
        (lambda: PENCIL.solve_dae([1, 0.5 * t], t, rationalize=False), r"f\[1\]: 0.5 is inexact"),
        (lambda: PENCIL.solve_dae(numpy.eye(2), t), "f must be a vector, not a 2 x 2"),
    ],
)
def test_an_error_names_its_place(call, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda c: R.matrix([[1]]).solve_right([c]),
        lambda c: R.matrix([[1]]).__setitem__((0, 0), c),
        lambda c: R.from_components(c, 0, 0, 0),
        lambda c: x.right_gcd(c),
        lambda c: x.j_conjugate_product(c),
        lambda c: are_similar((c, 0, 0, 0), i),
        lambda c: Tessarines()(c),
        lambda c: MatrixPencil.from_structure(finite_divisors=[([c, 1], 1)]),
    ],
)
def test_where_floats_cannot_be_requested_the_advice_is_a_fraction(call):
    with pytest.raises(TypeError, match="0.1 is inexact; give the fraction") as error:
        call(0.1)
    call(QQ(str(error.value).split()[-1]))


@pytest.mark.parametrize(
    "call, advice, followed",
    [
        (
            lambda: MatrixPencil("[x^2]"),
            r"PolynomialMatrix\(M\).linearization\(\)",
            lambda: PolynomialMatrix("[x^2]").linearization() == MatrixPencil("[x, 0; -1, x]"),
        ),
        (
            lambda: R.matrix(numpy.ones((2, 1, 1), dtype=int)),
            r"use PolynomialMatrix\(list\(array\)\)",
            lambda: PolynomialMatrix(list(numpy.ones((2, 1, 1), dtype=int)))[0, 0] == s + 1,
        ),
        (lambda: R.matrix([1, 2]), r"one row as \[\[", lambda: R.matrix([[1, 2]]).ncols() == 2),
        (lambda: R.matrix("[2 x, 1]"), r"write \* in a product", lambda: R.matrix("[2*x, 1]").ncols() == 2),
        (lambda: R.matrix("[x -1, 1]"), "both sides of a sign", lambda: R.matrix("[x - 1, 1]").ncols() == 2),
        (lambda: QuaternionMatrix(R, [[1]]), "use PolynomialMatrix", lambda: PolynomialMatrix(R, [[1]]) == 1),
        (
            lambda: MatrixPencil("[x, 1]").quasi_weierstrass_form(),
            r"kronecker_form\(\)",
            lambda: MatrixPencil("[x, 1]").kronecker_form() == MatrixPencil("[x, 1]"),
        ),
    ],
)
def test_other_advice(call, advice, followed):
    with pytest.raises((TypeError, ValueError), match=advice):
        call()
    assert followed()
