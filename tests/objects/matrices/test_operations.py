"""Conjugation over complex fields, against Sage's constant matrices at real points."""

from random import Random

import pytest
from sage.all import CC, QQ, RR, CyclotomicField, I, NumberField, QQbar, matrix

from sage_qpoly import (
    PolynomialMatrix,
    QuaternionMatrix,
    QuaternionPolynomialRing,
    Quaternions,
    RationalMatrix,
)
from tests.support.fields import CUBIC, GAUSSIAN, GOLDEN, y

FIELDS = {
    "QQbar": QQbar,
    "Gaussian": GAUSSIAN,
    "cyclotomic": CyclotomicField(5),
    "CM without an embedding": NumberField(5 * y**4 + 5 * y**2 + 1, "m"),
    "relative": GOLDEN.extension(y**2 + 1, "v"),
    "totally real": NumberField(y**3 - 3 * y + 1, "u"),
    "embedded, and not CM": NumberField(y**6 + 108, "d", embedding=CC(0, 2.2)),
    "real, and not totally": NumberField(y**3 - 2, "r", embedding=RR(1.2)),
}


def adjoint(A):
    """Of one of Sage's constant matrices. An embedding decides, where there is one."""
    if A.base_ring().coerce_embedding() is None:
        return A.H
    return A.change_ring(QQbar).H


def same(A, B):
    return A.change_ring(B.base_ring()) == B


def random_polynomials(field, random, m, n):
    return PolynomialMatrix(
        field["s"],
        m,
        n,
        lambda r, c: [random.randint(-2, 2) + random.randint(-2, 2) * field.gen() for _ in range(2)],
    )


def test_the_imaginary_unit_changes_its_sign():
    G = RationalMatrix("[I/s]")
    assert G.H == G.C == G.conjugate() == G.conjugate_transpose() == RationalMatrix("[-I/s]")
    assert RationalMatrix("[1/s, 2I/s]").pseudoinverse() == RationalMatrix("[s/5; -2I*s/5]")
    assert PolynomialMatrix("[I*s, 1]").pseudoinverse() == RationalMatrix("[-I*s; 1]") / (QQ["s"]("s^2 + 1"))


@pytest.mark.parametrize("name", FIELDS)
def test_conjugates_agree_with_sages_at_real_points(name):
    field = FIELDS[name]
    M = random_polynomials(field, Random(0), 1, 2)
    G = RationalMatrix(M) / field["s"]([7 * field.gen(), 1])
    for A in (M, G):
        for point in (QQ(0), QQ(1) / 3):
            value = adjoint(A(point))
            assert same(A.H(point), value) and same(A.conjugate_transpose()(point), value)
            assert same(A.conjugate()(point), value.T)
        assert A.H.H == A and (A * A.H).is_hermitian() and not A.is_hermitian()


@pytest.mark.parametrize("name", ["QQbar", "Gaussian", "CM without an embedding", "relative"])
@pytest.mark.parametrize("m, rank, n", [(2, 1, 3), (3, 2, 2), (2, 0, 1), (0, 0, 2)])
def test_the_pseudoinverse_satisfies_the_penrose_equations(name, m, rank, n):
    field, random = FIELDS[name], Random(1)
    M = random_polynomials(field, random, m, rank) * random_polynomials(field, random, rank, n)
    G = RationalMatrix(M) / field["s"]([field.gen(), 1])
    X = RationalMatrix(G.base_ring(), G.pseudoinverse())
    assert X.dimensions() == (n, m) and G * X * G == G and X * G * X == X
    for P in (G * X, X * G) if m else ():
        assert same(P(QQ(5)), adjoint(P(QQ(5))))


def test_the_predicates_conjugate():
    for cls in (PolynomialMatrix, RationalMatrix):
        hermitian, symmetric = cls("[s, I; -I, 1]"), cls("[s, I; I, 1]")
        assert hermitian.is_hermitian() and hermitian.is_normal() and (I * hermitian).is_skew_hermitian()
        assert not (symmetric.is_hermitian() or symmetric.is_normal() or symmetric.is_skew_hermitian())
        assert cls(QQbar["s"], "[3/5 + 4/5*I]").is_unitary()
        assert not cls(QQbar["s"], "[5/4, 3/4*I; -3/4*I, 5/4]").is_unitary()  # It is orthogonal.
        assert cls("[c*s, 1; 1, d]").is_hermitian()
    assert RationalMatrix("[(s - I)/(s + I)]").is_unitary()


def test_a_field_without_conjugation_is_refused():
    field = NumberField(y**3 - 2, "c", embedding=CC(-0.6, 1.1))
    M = PolynomialMatrix(field["s"], "[c*s]")
    with pytest.raises(TypeError, match=r"not closed under complex conjugation; use change_field\(QQbar\)"):
        M.conjugate()
    assert M.change_field(QQbar).H(1)[0, 0] == QQbar(field.gen()).conjugate()
    with pytest.raises(TypeError, match="complex conjugation needs an embedding"):
        RationalMatrix(NumberField(y**4 + y + 1, "u")["s"], "[u/s, 1]").pseudoinverse()
    G = RationalMatrix(CUBIC["s"], "[u/s, 1]")
    with pytest.warns(UserWarning, match="conjugated as real ones"):
        assert G.H == G.T
    field = NumberField(CUBIC.polynomial(), "u", embedding=CC(1.3).real())
    assert RationalMatrix(field["s"], "[u/s, 1]").H == RationalMatrix(field["s"], "[u/s; 1]")
    assert RationalMatrix(CUBIC["s"], "[1/s, 1]").H == RationalMatrix("[1/s; 1]")


@pytest.mark.parametrize("field", [QQbar, GAUSSIAN])
def test_the_involution_of_quaternions_fixes_complex_coordinates(field):
    H = Quaternions(field)
    A, R = QuaternionMatrix(H, "[I + I*i, j]"), QuaternionPolynomialRing(H)
    assert A.H == matrix(A).H == QuaternionMatrix(H, "[I - I*i; -j]")
    assert R.matrix(A).H == A.H and RationalMatrix(R, "[I*i/(x + I)]").H == RationalMatrix(
        R, "[-I*i/(x + I)]"
    )
    assert R.matrix(A).H[0, 0] == R(A[0, 0]).conjugate()
    with pytest.raises(ValueError, match="needs a definite algebra"):
        A.pseudoinverse()
