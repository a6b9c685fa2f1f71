"""The structure of transfer matrices: forms, poles and zeros, fractions, realizations."""

from random import Random

import control
import numpy
import pytest
from hypothesis import given
from sage.all import (
    AA,
    CBF,
    CDF,
    QQ,
    RBF,
    RDF,
    ComplexField,
    I,
    QQbar,
    RealField,
    block_matrix,
    diagonal_matrix,
    gcd,
    lcm,
    matrix,
)
from scipy import sparse

from sage_qpoly import MatrixPencil, PolynomialMatrix, RationalMatrix

from .fields import CASES, CUBIC, Sampler
from .samples import (
    COQUATERNIONS,
    DIVISION,
    EVERY,
    HAMILTON,
    QX,
    SPLIT,
    awkward_rational_matrix,
    is_unimodular,
    name,
    random_constant_matrix,
    random_unimodular,
    rational_image,
    real_image,
    seeds,
    variables,
)

x, i, j, k = variables(HAMILTON)
t = QX.gen()


def planted_diagonal(random, rank):
    """From two entries on, 1 is both a pole and a zero."""
    orders = {p: sorted(random.randint(-2, 2) for _ in range(rank)) for p in (t, t + 2, t**2 + 1)}
    orders[t - 1] = ([-2] + [0] * (rank - 2) + [1])[:rank]
    return [QX.fraction_field().prod(p ** e[r] for p, e in orders.items()) for r in range(rank)]


def disguise(R, random, diagonal, m, n):
    D = RationalMatrix(R, m, n, lambda r, c: diagonal[r] if r == c < len(diagonal) else 0)
    return D, random_unimodular(R, random, m, 1, 1) * D * random_unimodular(R, random, n, 1, 1)


def roots(polynomial):
    return sorted(
        (z for z, count in polynomial.roots(QQbar) for _ in range(count)), key=lambda z: (z.real(), z.imag())
    )


def hankel_rank(parameters, nrows, ncols):
    blocks = [[real_image(parameters[r + c]) for c in range(ncols)] for r in range(nrows)]
    return matrix(QQ, block_matrix(blocks)).rank() if nrows and ncols and blocks[0][0].list() else 0


def orders_from_minors(G):
    """The least order at infinity of the minors of each size is the sum of so many orders."""
    M = rational_image(G)
    sums = [0] + [
        min(g.denominator().degree() - g.numerator().degree() for g in M.minors(size) if g)
        for size in range(1, G.rank() + 1)
    ]
    return [after - before for before, after in zip(sums, sums[1:])]


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_a_planted_form_is_recovered(R, random):
    m, n = random.randint(1, 3), random.randint(1, 3)
    diagonal = planted_diagonal(random, random.choice([min(m, n), random.randint(0, min(m, n))]))
    D, G = disguise(R, random, diagonal, m, n)
    form, U, V = G.smith_mcmillan_form(transformation=True)
    assert U * G * V == form == D == G.smith_mcmillan_form() and is_unimodular(U) and is_unimodular(V)
    poles, zeros = (QX.prod(getattr(g, part)() for g in diagonal) for part in ("denominator", "numerator"))
    power = 1 if R is QX else 2
    assert (G.pole_polynomial(), G.zero_polynomial()) == (poles**power, zeros**power)
    assert G.mcmillan_degree() == poles.degree() + sum(G.infinite_poles()) / (2 if R in SPLIT else 1)
    if R is QX:
        assert (G.poles(), G.zeros()) == (roots(poles), roots(zeros))


@pytest.mark.parametrize("R", DIVISION, ids=name)
@given(random=seeds)
def test_a_planted_form_with_a_quaternion_pole_and_zero_in_one_class(R, random):
    y, u, v, _ = variables(R)
    pole, norm = R.fraction_field()(1, y - u), (y - u).reduced_norm()
    D, G = disguise(R, random, [pole, y - ~v * u * v], 2, 3)
    form, U, V = G.smith_mcmillan_form(transformation=True)
    assert U * G * V == form == G.smith_mcmillan_form() and form.numerator().is_smith()
    assert (
        form.numerator().is_equivalent(D.numerator()) and G.pole_polynomial() == G.zero_polynomial() == norm
    )
    assert G.minimal_realization()[0].reduced_charpoly() == norm


@given(random=seeds)
def test_poles_and_zeros_are_those_of_the_minors(random):
    G = awkward_rational_matrix(QX, random)
    M, rank = rational_image(G), G.rank()
    poles = lcm([QX.one()] + [g.denominator() for size in range(1, rank + 1) for g in M.minors(size)])
    assert G.pole_polynomial() == poles.monic()
    assert G.zero_polynomial() == (gcd([QX(g * poles) for g in M.minors(rank)]).monic() if rank else 1)
    orders = orders_from_minors(G)
    assert G.infinite_zeros() == [e for e in orders if e > 0]
    assert G.infinite_poles() == sorted(-e for e in orders if e < 0)


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_poles_are_as_many_as_zeros_and_minimal_indices(R, random):
    G = awkward_rational_matrix(R, random)
    finite = G.zero_polynomial().degree() / (2 if R in DIVISION else 1)
    total = finite + sum(G.infinite_zeros() + G.left_minimal_indices() + G.right_minimal_indices())
    assert total == G.mcmillan_degree() * (2 if R in SPLIT else 1)
    assert G(1 / t).mcmillan_degree() == G.mcmillan_degree()


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_coprime_fractions(R, random):
    G = awkward_rational_matrix(R, random)
    N, D, X, Y = G.right_coprime_fraction(bezout=True)
    assert G * D == N and X * N + Y * D == 1 and D.is_popov(row_wise=False) and D.rank() == G.ncols()
    assert (N, D) == G.right_coprime_fraction() and type(N) is type(D) is PolynomialMatrix
    D, N, X, Y = G.left_coprime_fraction(bezout=True)
    assert D * G == N and D * X + N * Y == 1 and D.is_popov() and (D, N) == G.left_coprime_fraction()


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_a_realization_multiplies_out_and_has_the_rank_of_the_hankel_matrix(R, random):
    G = awkward_rational_matrix(R, random)
    A, B, C, D = G.minimal_realization()
    assert RationalMatrix.from_state_space(A, B, C, D) == G and (type(D) is PolynomialMatrix) != G.is_proper()
    a, b, c, d = map(real_image, (A, B, C, D))
    for z in (5, -7):
        value = matrix(QQ, c) * (z - matrix(QQ, a)).solve_right(matrix(QQ, b)) + d.apply_map(
            lambda f, z=z: f(z), QQ
        )
        assert value == rational_image(G).apply_map(lambda g, z=z: g(z), QQ)
    size = G.denominator().degree()
    rank = hankel_rank(G.markov_parameters(2 * size), size, size)
    assert A.nrows() == (rank if R is QX else (QQ(rank) / 4).ceil())


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_a_descriptor_model_gives_its_transfer_matrix(R, random):
    size, m, n = random.randint(0, 3), random.randint(0, 2), random.randint(1, 2)
    shapes = (size, size), (size, size), (size, n), (m, size), (m, n)
    E, A, B, C, D = (random_constant_matrix(R.base_ring(), random, *shape, 1) for shape in shapes)
    E[:1, :] = 0 * E[:1, :]
    pencil = RationalMatrix(R, t * real_image(E) - real_image(A)) if R is QX else t * E - A
    if pencil.rank() < size:
        with pytest.raises(ZeroDivisionError, match="pencil xE - A is singular"):
            RationalMatrix.from_state_space(A, B, C, D, E)
        return
    G = RationalMatrix.from_state_space(A, B, C, D, E)
    e, a, b, c, d = (matrix(QQ, real_image(M)) for M in (E, A, B, C, D))
    assert real_image(G(1009)) == c * (1009 * e - a).solve_right(b) + d


@pytest.mark.parametrize("R", EVERY[:6], ids=name)
@given(random=seeds)
def test_a_partial_realization_is_least(R, random):
    count, m, n, algebra = random.randint(1, 5), random.randint(1, 2), random.randint(1, 2), R.base_ring()
    parameters = [
        random_constant_matrix(algebra, random, m, n, random.choice([0, 1, 1])) for _ in range(count)
    ]
    G = RationalMatrix.from_markov_parameters(parameters)
    assert G.is_strictly_proper() and G.markov_parameters(count) == parameters
    least = sum(
        hankel_rank(parameters, r, count + 1 - r) - hankel_rank(parameters, r, count - r)
        for r in range(count + 1)
    )
    assert G.mcmillan_degree() * (1 if R is QX else 4) == least


@pytest.mark.parametrize("R", EVERY, ids=name)
@given(random=seeds)
def test_enough_markov_parameters_give_the_matrix_back(R, random):
    G = awkward_rational_matrix(R, random, random.randint(1, 2), random.randint(1, 2))
    parameters = G.markov_parameters(2 * G.denominator().degree() + 1)
    assert RationalMatrix.from_markov_parameters(parameters, G.polynomial_part()) == G


@pytest.mark.parametrize("case", CASES)
def test_over_every_field(case):
    sampler = Sampler(case, Random(4))
    ring, c = sampler.ring, sampler.numbers[0]
    y = ring.gen()
    form = RationalMatrix(ring, [[1, 0], [0, (y - c) ** 2]]) / (y - c)
    G = sampler.invertible(2) * form * PolynomialMatrix(ring, [[1, y], [0, 1]])
    D, U, V = G.smith_mcmillan_form(transformation=True)
    assert U * G * V == D == form == G.smith_mcmillan_form() and G.pole_polynomial() == G.zero_polynomial()
    A, B, C, feedthrough = G.minimal_realization()
    assert A == c and RationalMatrix.from_state_space(A, B, C, feedthrough) == G
    N, D, X, Y = G.right_coprime_fraction(bezout=True)
    assert G * D == N and X * N + Y * D == 1 and G.mcmillan_degree() == (~G).mcmillan_degree()
    assert RationalMatrix.from_markov_parameters(G.markov_parameters(2), feedthrough) == G


def test_three_parameters():
    G = RationalMatrix(
        "[1/(s + a), b/(s + 1), 1/(s + c); 1/s, 1/(s + a), s/(s^2 + b); 1, c/(s + 2), 1/(s + a)]"
    )
    values = {"a": 3, "b": 5, "c": 7}
    assert G.smith_mcmillan_form().subs(values) == G.subs(values).smith_mcmillan_form()
    assert (
        RationalMatrix.from_state_space(*G.minimal_realization(), var="s") == G and G.mcmillan_degree() == 9
    )


@given(random=seeds)
def test_modes_that_repeat_beside_modes_that_do_not(random):
    modes = [random.choice([0, -1, -1, -2, n + 1]) for n in range(6)]
    A = diagonal_matrix(QQ, modes, sparse=False)
    A[0, 1] = random.randint(0, 1)
    B, C = (random_constant_matrix(QQ, random, *shape, 2) for shape in ((6, 3), (3, 6)))
    G = RationalMatrix.from_state_space(A, B, C)
    assert G == C * ~(t - A) * B and G.pole_polynomial() == G.minimal_realization()[0].charpoly()
    assert G.zero_polynomial() == QX.prod(g.numerator() for g in G.smith_mcmillan_form().diagonal() if g)


def test_half_a_state_over_a_split_algebra():
    G = RationalMatrix(COQUATERNIONS, "[(1 + j)/(x + 1)]")
    assert (G.mcmillan_degree(), G.rank(), G.poles()) == (QQ(1) / 2, QQ(1) / 2, [-1])
    assert G.minimal_realization()[0].nrows() == 1 and G.is_stable()


def test_classes_stand_for_quaternion_poles():
    G = RationalMatrix("[(x - 2j)/(x - 1 - i), 0; 0, 1/x]")
    assert G.poles() == [0, 1 + I] and G.zeros() == [2 * I] and G.mcmillan_degree() == 2
    assert G.poles() == MatrixPencil(x - G.minimal_realization()[0]).eigenvalues()
    assert RationalMatrix("[1/(x^2 + 1), i]").poles(multiplicities=True) == [(I, 2)]


@pytest.mark.parametrize(
    "ring, target",
    [(AA, QQbar), (RDF, CDF), (CDF, CDF), (RBF, CBF), (CBF, CBF), (RealField(99), ComplexField(99))],
)
def test_zeros_in_other_rings(ring, target):
    zeros = RationalMatrix("[(s^2 + 2)(3s - 1)^2/s^4]").zeros(ring)
    assert [z.parent() for z in zeros] == [target] * 4 and zeros[0].real() == 0 == zeros[2].imag()
    assert all(abs(CDF(z) - w) < 1e-15 for z, w in zip(zeros, (-(2**0.5) * 1j, 2**0.5 * 1j, 1 / 3, 1 / 3)))


def test_stability_is_exact_and_ignores_what_cancels():
    tiny = QQ(10) ** -50
    assert (
        RationalMatrix([[1 / (t**2 + tiny * t + 1)]]).is_stable()
        and not RationalMatrix("[1/(s^2 + 1)]").is_stable()
    )
    assert (
        RationalMatrix("[(s - 1)/(s^2 - 1), s]").is_stable() and RationalMatrix("[1/(x + 1 + i)]").is_stable()
    )
    assert [RationalMatrix([[(t - a) / t]]).is_minimum_phase(True) for a in (1 - tiny, 1, -1)] == [
        True,
        False,
        False,
    ]
    G = RationalMatrix("[1/(s + 1), 2/(s + 3); 1/(s + 1), 1/(s + 1)]")
    assert G.zeros() == [1] and not G.is_minimum_phase() and G[:1].is_minimum_phase()


def test_models_as_users_have_them():
    A = sparse.csr_matrix([[0, 1], [-2, -0.1]])
    G = RationalMatrix.from_state_space(A, numpy.array([0, 1], "uint8"), [[1, 0]], 0, rationalize=True)
    assert G == 1 / (t**2 + t / 10 + 2)
    s = QQ["s"].gen()
    assert RationalMatrix.from_state_space([[-1]], [1], [1], [[s]], var="s") == s + 1 / (s + 1)
    assert RationalMatrix.from_state_space([[-1]], [1], [1], matrix([[s]])) == s + 1 / (s + 1)
    assert RationalMatrix.from_markov_parameters([1, -1], "s") == s + 1 / (s + 1)
    assert RationalMatrix.from_state_space([[s]], [1], [1], s) == RationalMatrix("[s + 1/(x - s)]")
    assert RationalMatrix.from_state_space([[-1]], [1], [1], t) == t + 1 / (t + 1)
    assert RationalMatrix.from_state_space("[-a]", [1], [1], "b", var="s") == RationalMatrix(
        "[b + 1/(s + a)]"
    )
    assert RationalMatrix.from_markov_parameters(
        numpy.ones((2, 1, 2)), [3, 4], rationalize=True
    ) == RationalMatrix("[3 + 1/(x - 1), 4 + 1/(x - 1)]")


def test_a_plot_marks_each_place_once():
    picture = RationalMatrix("[1/(s + 1)^2, 0; 0, (s + 1)(s^2 + 4)]").plot_poles_and_zeros(title="G")
    marked = {p.options()["legend_label"]: list(p) for p in picture if p.options().get("legend_label")}
    assert marked == {"pole": [(-1, 0)], "zero": [(-1, 0), (0, -2), (0, 2)]}
    assert [p.string.strip() for p in picture if hasattr(p, "string")] == ["2"]
    assert RationalMatrix([[1]]).plot_poles_and_zeros(discrete=True).matplotlib() is not None


@given(random=seeds)
def test_python_control_agrees(random):
    size, m, n = random.randint(0, 4), random.randint(1, 3), random.randint(1, 3)
    shapes = (size, size), (size, n), (m, size), (m, n)
    arrays = [numpy.reshape([random.randint(-20, 20) / 10 for _ in range(a * b)], (a, b)) for a, b in shapes]
    system = control.ss(*arrays, dt=random.choice([0, 0.1]))
    G, z = RationalMatrix(system, rationalize=True), 0.3 + 1.7j
    assert G.base_ring().variable_name() == ("z" if system.dt else "s")
    for back in (G.to_state_space(), G.to_transfer_function()):
        assert back.isdtime() == system.isdtime()
        assert numpy.allclose(back(z, squeeze=False), system(z, squeeze=False))
    assert numpy.allclose(G(z).numpy(), system(z, squeeze=False))
    assert RationalMatrix(G.to_transfer_function(), rationalize=True) == G


def test_python_controls_transfer_functions():
    s, stable = control.tf("s"), RationalMatrix(control.tf([1, -0.25], [1, -0.5], 0.1), rationalize=True)
    assert stable.is_stable() and stable.is_minimum_phase() and not stable.is_stable(discrete=False)
    assert RationalMatrix((s + 1) / (s**2 + 0.3 * s), rationalize=True) == RationalMatrix(
        "[(s + 1)/(s^2 + 0.3s)]"
    )
    system = control.tf([[[1], [1, 0]]], [[[1, 1], [2]]])
    assert RationalMatrix(QX, system, rationalize=True) == RationalMatrix(system, rationalize=True, var="x")
    assert RationalMatrix(system, rationalize=True) == RationalMatrix("[1/(s + 1), s/2]")
    assert RationalMatrix("[1/(z - sqrt(2))]").to_state_space(dt=QQ(1) / 10).dt == 0.1


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda: RationalMatrix(control.tf([1], [1, 0.5])), TypeError, "0.5 is inexact; pass rationalize"),
        (lambda: RationalMatrix(control.frd([1, 2], [1, 2])), TypeError, "FrequencyResponseData is not"),
        (lambda: RationalMatrix("[s]").to_state_space(), ValueError, "improper"),
        (lambda: RationalMatrix("[i/s]").to_transfer_function(), TypeError, "no quaternions"),
        (lambda: RationalMatrix("[I/s]").to_transfer_function(), TypeError, "real coefficients"),
        (lambda: RationalMatrix("[a/s]").to_state_space(), TypeError, "subs"),
        (lambda: RationalMatrix("[1e400/s]").to_transfer_function(), OverflowError, "range of doubles"),
        (lambda: RationalMatrix("[1e-400/s]").to_state_space(), OverflowError, "range of doubles"),
        (lambda: RationalMatrix("[1/(s + a)]").poles(), TypeError, "pole_polynomial"),
        (lambda: RationalMatrix(CUBIC["x"], "[x - u]").zeros(), (TypeError, ValueError), "embedding"),
        (lambda: RationalMatrix("[s]").zeros(QQ), TypeError, "the ring must be"),
        (lambda: RationalMatrix("[s]").markov_parameters(-1), ValueError, "non-negative"),
        (lambda: RationalMatrix.from_state_space([[0.5]], [1], [1]), TypeError, "A: row 0, column 0: 0.5"),
        (lambda: RationalMatrix.from_state_space([[1]], [1, 1], [1]), ValueError, "B is 2 x 1"),
        (lambda: RationalMatrix.from_state_space([[1]], None, [1]), TypeError, "needs B"),
        (lambda: RationalMatrix.from_state_space([[1]], [1], [1], [[t, t]]), ValueError, "D is 1 x 2"),
        (
            lambda: RationalMatrix.from_state_space([[i]], [1], [1], var="i"),
            ValueError,
            "already a generator",
        ),
        (lambda: RationalMatrix.from_markov_parameters([]), TypeError, "one or more"),
        (lambda: RationalMatrix.from_markov_parameters([1, [1, 2]]), ValueError, "parameter 1 is 1 x 2"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()
