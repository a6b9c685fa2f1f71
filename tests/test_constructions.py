"""Preimages, components, radicals, squarefree bases, steps and column forms."""

import re
from math import prod
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import AA, CBF, QQ, RBF, RDF, SR, I, QQbar, QuadraticField, dumps, loads, matrix, sqrt, vector

from sage_qpoly import (
    Conectarines,
    Cotangerines,
    Cotessarines,
    MatrixPencil,
    Nectarines,
    QuaternionMatrix,
    Quaternions,
    SplitQuaternions,
    Tangerines,
    Tessarines,
    from_split_matrix,
    in_radicals,
    split_isomorphism,
    split_matrix,
    squarefree_basis,
)

from .samples import (
    COQUATERNIONS,
    DIVISION,
    EVERY,
    HAMILTON,
    QX,
    SPLIT,
    awkward_matrix,
    random_constant_matrix,
    random_polynomial,
    random_scalar,
    seeds,
)

x = QX.gen()
splits = st.sampled_from([R.base_ring() for R in SPLIT])


@given(st.sampled_from(SPLIT), seeds)
def test_the_inverse_of_split_matrix(R, random):
    algebra, M = R.base_ring(), awkward_matrix(R, random)
    q, A = random_scalar(algebra, random), random_constant_matrix(algebra, random, 2, 1)
    assert (
        from_split_matrix(split_matrix(q), algebra) == q and from_split_matrix(A.split_matrix(), algebra) == A
    )
    assert from_split_matrix(M.split_matrix(), algebra) == M


@pytest.mark.parametrize("field", [RDF, AA, QuadraticField(3)], ids=str)
def test_preimages_over_other_fields(field):
    q = SplitQuaternions(field)([field(3).sqrt(), 2, 3, 0])
    assert (
        from_split_matrix(split_matrix(q)) == q and from_split_matrix(split_matrix(q)).parent() is q.parent()
    )
    assert split_isomorphism(q.parent(), Nectarines(field))(q)[2] == 2


@given(splits, splits, seeds)
def test_isomorphisms_of_split_algebras(source, target, random):
    there, back = split_isomorphism(source, target), split_isomorphism(target, source)
    p, q = random_scalar(source, random), random_scalar(source, random)
    assert there(p * q + 1) == there(p) * there(q) + 1 and back(there(p)) == p and there(p).parent() is target


@given(seeds)
@pytest.mark.parametrize("named", [Tessarines, Cotessarines, Tangerines, Cotangerines])
@pytest.mark.parametrize("field", [QQ, AA, RDF, RBF, QuadraticField(2)], ids=str)
def test_components_multiply_one_by_one(named, field, random):
    algebra = named(field)
    p, q = (
        random_scalar(algebra, random) * (field(2).sqrt() if field.is_exact() and field is not QQ else 1)
        for _ in range(2)
    )
    assert (p * q).components() == tuple(u * v for u, v in zip(p.components(), q.components()))
    assert algebra.from_components(p.components()) == p and all(c == 1 for c in algebra.one().components())


def test_an_isomorphism_is_inverted_and_saved():
    there, q = split_isomorphism(SplitQuaternions(), Nectarines()), SplitQuaternions()([1, 2, 3, 4])
    assert (~there)(there(q)) == q and there.is_injective() and there.is_surjective()
    assert loads(dumps(there))(q) == there(q)


def test_bad_images():
    assert Tessarines().from_components([1, SR(I)]) == Tessarines()([1, 1, 1, -1]) / 2
    for call, error, message in (
        (lambda: from_split_matrix([[1, 2]]), ValueError, "even numbers"),
        (lambda: from_split_matrix("[i, 0; 0, 1]"), TypeError, "commute"),
        (lambda: from_split_matrix([[1, 0], [0, 1]], Quaternions()), ValueError, "division algebra"),
        (lambda: split_isomorphism(Conectarines(), Nectarines(AA)), TypeError, "two fields"),
        (lambda: split_isomorphism(Conectarines(), QQ), TypeError, "quaternion algebra"),
        (lambda: Tessarines().from_components([1]), ValueError, "2 components"),
        (lambda: Cotessarines().from_components([1, I, 0, 0]), (TypeError, ValueError), "I"),
    ):
        with pytest.raises(error, match=message):
            call()


def is_written_in_radicals(expression, number):
    is_plain = set(re.findall(r"[A-Za-z.?]+", str(expression))) <= {"sqrt", "I"}
    ball = CBF(expression)
    return is_plain and ball.overlaps(CBF(number)) and ball.rad() < 1e-6 * (1 + abs(complex(number)))


@given(seeds, st.integers(1, 4), st.sampled_from([1, 2, 30]))
def test_every_root_up_to_degree_four(random, degree, bound):
    f = x**degree + random_polynomial(QX, random, degree - 1, bound) / random.choice([1, 3])
    roots = f.roots(QQbar, multiplicities=False)
    assert all(map(is_written_in_radicals, in_radicals(roots), roots))


@pytest.mark.parametrize(
    "text", ["x^2 + ix + 1 + j", "x^2 - 1 - 2i - 3j", "(x^2 - 2)(x - i)", "x^2 + (1 + k)x + 2i"]
)
@pytest.mark.parametrize("R", [HAMILTON, COQUATERNIONS], ids=["division", "split"])
def test_zeros_in_radicals(R, text):
    zeros = R(text).zeros().isolated
    written = R(text).roots(ring=SR)
    assert len(written) == len(zeros)
    assert all(is_written_in_radicals(*pair) for p, q in zip(written, zeros) for pair in zip(p, q))


def test_eigenvalues_and_matrices_in_radicals():
    assert in_radicals(MatrixPencil(matrix([[x, 2], [1, x]])).eigenvalues()) == [-sqrt(2), sqrt(2)]
    A = QuaternionMatrix("[1 + i, j; 2k, 3]")
    for values in (A.right_eigenvalues(), A.singular_values(), list(A.SVD()[2][0, 0])):
        assert all(map(is_written_in_radicals, in_radicals(values), values))
    assert str(in_radicals(QuaternionMatrix("[1, 1; j, 0]").QR()[1])[0, 0]) == "sqrt(2)"
    assert [(str(z), m) for z, m in HAMILTON("(x^2 - 2)^2").roots(SR, True)] == [
        ("-sqrt(2)", 2),
        ("sqrt(2)", 2),
    ]
    with pytest.raises(ValueError, match="degree 5, and radicals are found only up to 4"):
        in_radicals(HAMILTON("x^5 - x - 1").zeros().isolated)
    with pytest.raises(TypeError, match="in_radicals"):
        HAMILTON("x").zeros(SR)
    with pytest.raises(TypeError, match="takes exact numbers"):
        in_radicals(0.5)


def test_radicals_of_generic_quartics_and_of_other_things():
    values = random_constant_matrix(Quaternions(), Random(0), 4, 4).singular_values()
    assert list(map(complex, in_radicals(values))) == pytest.approx(list(map(float, values)))
    assert in_radicals(vector(AA, [1, sqrt(2)])) == vector(SR, [1, sqrt(2)])
    with pytest.raises(TypeError, match="in_radicals takes"):
        in_radicals(HAMILTON.gen())


@given(st.sampled_from(SPLIT), seeds)
def test_purge_ends_over_a_split_algebra(R, random):
    null = from_split_matrix([[0, 1], [0, 0]], R.base_ring())
    M = R.matrix([[random_polynomial(R, random, 2)], [random.choice([null, null * R.gen() + 1])]])
    try:
        H, U, _ = M.purge()
    except ZeroDivisionError as error:
        assert "a zero divisor" in str(error)
    else:
        assert U * H == M and H[1, 0] == 0


def test_a_vanishing_companion_is_a_verdict():
    assert COQUATERNIONS(0).singular_points() == []
    f = COQUATERNIONS("(1 + j)x^2 - i - k")
    (result,) = f.classify_companion_roots()
    assert not f.companion_polynomial() and result.verdict == "vanishing companion" and result.point is None
    assert all(t in f.singular_points() and f.is_singular_point(t) for t in (0, QQ(7) / 3))


@given(seeds, st.sampled_from(["squarefree", "irreducible"]))
def test_the_squarefree_basis_of_polynomials(random, kind):
    primes = [x, x - 1, x + 2, x**2 + 1, x**3 - 2]
    exponents = matrix([[random.choice([0, 0, 1, 2]) for _ in primes] for _ in range(random.randint(1, 3))])
    polynomials = [3 * prod(h**e for h, e in zip(primes, row)) for row in exponents]
    basis, table = squarefree_basis(polynomials, basis=kind)
    assert [3 * prod(h**e for h, e in zip(basis, row)) for row in table] == polynomials
    used = [tuple(column) for column in exponents.columns() if column]
    assert prod(basis, start=QX(1)).is_squarefree() and len(basis) == len(
        set(used) if kind == "squarefree" else used
    )


def test_polynomials_of_other_kinds_for_a_squarefree_basis():
    assert str(squarefree_basis(["s^2 - 1", "s + 1"])[0]) == "[s - 1, s + 1]"
    assert squarefree_basis([HAMILTON("(x^2 + 1)^2")]) == ([x**2 + 1], matrix([[2]]))
    assert squarefree_basis(["x - 0.1"], rationalize=True)[0] == [x - QQ(1) / 10]
    for values, message in (([x, 0], "polynomial 1 is 0"), ([HAMILTON("x - i")], "not central")):
        with pytest.raises(ValueError, match=message):
            squarefree_basis(values)


@given(st.sampled_from([QX, *DIVISION]), seeds, st.sampled_from(["down", "up", "left", "right"]))
def test_the_steps_of_purge_can_be_followed_by_hand(R, random, direction):
    M = awkward_matrix(R, random, 3, 3, 1)
    *forms, steps = M.purge((1, 1), direction, monic=True, steps=True)
    assert tuple(forms) == M.purge((1, 1), direction, monic=True)
    for text, after in steps:
        line = "row" if direction in ("down", "up") else "column"
        places = [int(n) for n in re.findall(rf"(?:{line}s?|and) (\d)", text)]
        factor = R(text[text.find("(") : text.rfind(")") + 1]) if "(" in text else None
        assert factor is None or (") * row" in text if line == "row" else " * (" in text)
        if text.startswith("swap"):
            getattr(M, f"swap_{line}s")(*places)
        elif text.startswith("subtract"):
            getattr(M, f"add_multiple_of_{line}")(places[1], places[0], -factor)
        else:
            getattr(M, f"rescale_{line[:3]}")(places[0], factor)
        assert M == after
    assert M == forms[0]


@given(st.sampled_from(EVERY), seeds)
def test_the_column_echelon_form(R, random):
    M = awkward_matrix(R, random)
    assert M.echelon_form(True, row_wise=False) == M.hermite_form(transformation=True, row_wise=False)
    if R is not QX:
        A = QuaternionMatrix(M.constant_matrix())
        E, U = A.echelon_form(transformation=True, row_wise=False)
        assert A * U == E == A.H.rref().H and U.is_invertible()
