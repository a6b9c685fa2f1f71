"""The benchmarked jobs. Coordinates are random in [-9, 9], over Hamilton's algebra unless said."""

from collections.abc import Callable, Iterator
from functools import partial
from math import prod
from operator import mul
from random import Random
from typing import Any, NamedTuple

import numpy
from sage.all import (
    AA,
    QQ,
    SR,
    ZZ,
    ComplexBallField,
    RealBallField,
    block_diagonal_matrix,
    companion_matrix,
    heaviside,
    matrix,
    pari,
)

from sage_qpoly import MatrixPencil, PolynomialMatrix, frobenius_form
from sage_qpoly._algebraic_numbers import roots, terms
from tests import textbook
from tests.fields import GOLDEN
from tests.models import ladder_circuit, mechanical_model, sparse_pencil
from tests.samples import (
    COQUATERNIONS,
    HAMILTON,
    QX,
    disguised,
    random_constant_matrix,
    random_matrix,
    random_polynomial,
    sage_rows,
)
from tests.test_zeros import CUBICS

from .measure import Call

H = HAMILTON.base_ring()


class Job(NamedTuple):
    """``target`` is the least speed-up over the baseline; below 1 it allows a multiple of its time."""

    name: str
    ours: Call
    baseline_name: str = ""
    baseline: Call | None = None
    target: float | None = None
    note: Callable[[Any], str] | None = None


def polynomials(*degrees: int, ring: Any = HAMILTON) -> list[Any]:
    random = Random(sum(degrees))
    return [random_polynomial(ring, random, degree) for degree in degrees]


def generic(*fs: Any) -> list[Any]:
    return [H["x"](f.list()) for f in fs]


def square(size: int, degree: int, ring: Any = HAMILTON, bound: int = 9) -> Any:
    return random_matrix(ring, Random(size), size, size, degree, bound)


def unreduced(size: int, ring: Any = HAMILTON, bound: int = 9) -> Any:
    """A matrix of degree 2 times a unimodular one of degree 4, the product of two triangles."""
    random = Random(size)

    def triangle(sign: int) -> Any:
        return PolynomialMatrix(
            ring,
            size,
            size,
            lambda r, c: random_polynomial(ring, random, 2) if (r - c) * sign > 0 else int(r == c),
        )

    return triangle(1) * triangle(-1) * square(size, 2, ring, bound)


def polynomial_jobs() -> Iterator[Job]:
    f, g = polynomials(3, 3)
    F, G = generic(f, g)
    yield Job("product, degree 3", partial(mul, f, g), "Sage's H['x']", partial(mul, F, G), 4)
    for degree, multiple in ((1000, 8), (10000, 4)):
        f, g = polynomials(degree, degree)
        F, G = (ZZ["x"](h.components()[0]) for h in (f, g))
        name = f"product, degree {degree:,}"
        yield Job(name, partial(mul, f, g), "one ZZ['x'] product", partial(mul, F, G), 1 / multiple)
    f, g = polynomials(600, 300)
    F, G = generic(f, g)
    yield Job(
        "division, degree 600 by 300", lambda: f.right_quo_rem(g), "Sage's H['x']", lambda: F.quo_rem(G), 30
    )
    f, g, common = polynomials(100, 100, 100)
    f, g = f * common, g * common
    yield Job(
        "GCRD, degree 200",
        lambda: f.right_gcd(g),
        "textbook",
        partial(textbook.right_gcd, *generic(f, g)),
        1000,
    )
    f, g = polynomials(100, 100)
    yield Job(
        "xgcd, degree 100",
        lambda: f.right_xgcd(g),
        "textbook",
        partial(textbook.right_xgcd, *generic(f, g)),
        100,
    )


def hermite(name: str, M: Any, target: float) -> Job:
    return Job(name, M.hermite_form, "textbook", partial(textbook.hermite_form, sage_rows(M)), target)


def popov(name: str, M: Any, target: float) -> Job:
    return Job(
        name, M.popov_form, "textbook", partial(textbook.popov_form, sage_rows(M), [0] * M.ncols()), target
    )


def form_jobs() -> Iterator[Job]:
    M = square(8, 4)
    textbook_hermite = hermite("Hermite, 8 x 8, degree 4", M, 300)
    yield textbook_hermite
    yield Job(
        "Hermite, 16 x 16, degree 4",
        square(16, 4).hermite_form,
        "textbook at 8 x 8",
        textbook_hermite.baseline,
        8,
    )
    yield popov("Popov, 12 x 12", unreduced(12), 30)
    yield hermite("Hermite over QQ['x'], 16 x 16, degree 4", square(16, 4, QX), 25)
    yield Job("Smith, 8 x 8, degree 4", partial(M.smith_form, False), "our Hermite", M.hermite_form, 1 / 2)
    for ring, suffix in ((HAMILTON, ""), (QX, " over QQ['x']")):
        small = square(2, 2, ring)
        yield hermite(f"Hermite{suffix}, 2 x 2, degree 2", small, 1)
        yield popov(f"Popov{suffix}, 2 x 2, degree 2", small, 1)
    small = square(2, 2)
    yield hermite("Smith, 2 x 2, degree 2", small, 1)._replace(
        ours=partial(small.smith_form, False), baseline_name="textbook Hermite"
    )
    yield Job("Hermite with U, 8 x 8, degree 4", partial(M.hermite_form, transformation=True))
    yield Job("Smith with U and V, 8 x 8, degree 4", M.smith_form)
    split = square(8, 4, COQUATERNIONS)
    yield Job("split Hermite, 8 x 8, degree 4", split.hermite_form)
    yield Job("split Popov, 12 x 12", unreduced(12, COQUATERNIONS).popov_form)
    yield Job("split Smith, 8 x 8, degree 4", partial(split.smith_form, False))


def linear_algebra_jobs() -> Iterator[Job]:
    C = random_constant_matrix(H, Random(0), 50, 50)
    real = C.real_matrix()
    yield Job(
        "inverse, constant 50 x 50",
        C.inverse,
        "Sage, 200 x 200 real image",
        lambda: real.__copy__().inverse(),
        1,
    )
    M = square(16, 16)
    S = matrix(H["x"], sage_rows(M))
    yield Job("matrix product, 16 x 16, degree 16", lambda: M * M, "Sage's generic one", lambda: S * S, 30)
    M = random_matrix(HAMILTON, Random(0), 8, 4, 4)
    yield Job(
        "kernel, 8 x 4, degree 4",
        M.minimal_kernel_basis,
        "textbook",
        partial(textbook.kernel_basis, sage_rows(M)),
        20,
    )


def mixed_pencil(copies: int, algebra: Any = QQ) -> Any:
    """Each copy is 22 x 22: all four kinds of block, of sizes 2 and 3."""
    x, image = QX.gen(), 1 if algebra is QQ or algebra is COQUATERNIONS.base_ring() else 2
    sizes = [2, 3] * copies
    finite = [(x - n // 2 - 1, size) for n, size in enumerate(sizes)] * image
    plain = MatrixPencil.from_structure(
        right_indices=sizes,
        left_indices=sizes,
        infinite_divisors=sizes,
        finite_divisors=finite,
        base_ring=algebra,
    )
    return disguised(plain, Random(copies), 9)


def bits(matrices: Any) -> str:
    def height(M: Any) -> int:
        entries = M.list() if M.base_ring() is QQ else [c for q in M.list() for c in q]
        return max(c.height().nbits() for c in entries)

    return ", ".join(f"{name} {height(M):,} bits" for name, M in zip("PQ", matrices[1:]))


def pencil_jobs() -> Iterator[Job]:
    A = random_constant_matrix(QQ, Random(0), 40, 40)
    T = partial(pari(A).matfrobenius, 2)
    yield Job("Frobenius, 40 x 40", partial(frobenius_form, A, True), "T", T, 20, bits)
    f, g = (QX.gen() ** 20 + random_polynomial(QX, Random(seed), 19) for seed in (1, 2))
    change = matrix(QQ, 80, 80, lambda r, c: Random(80 * r + c).randint(-1, 1) if r > c else int(r == c))
    change *= change.transpose()
    D = change * block_diagonal_matrix([companion_matrix(h) for h in (f, f, f * g)]) * change.inverse()
    yield Job(
        "Frobenius, derogatory 80 x 80",
        partial(frobenius_form, D, True),
        "PARI",
        partial(pari(D).matfrobenius, 2),
        None,
        bits,
    )
    for name, pencil, target in [
        ("rational 44 x 44", mixed_pencil(2), 4),
        ("rational 88 x 88", mixed_pencil(4), 1 / 2.5),
        ("quaternion 22 x 22", mixed_pencil(1, H), 1),
        ("split 22 x 22", mixed_pencil(2, COQUATERNIONS.base_ring()), None),
    ]:
        yield Job(f"Kronecker, {name}", partial(pencil.kronecker_form, True), "T", T, target, bits)
    for name, algebra, size in (("rational", QQ, 8), ("quaternion", H, 5)):
        pencil = MatrixPencil(*(random_constant_matrix(algebra, Random(seed), size, size) for seed in (1, 2)))
        yield Job(f"extended and checked, {name} {size} x {size}", partial(extend_and_check, pencil))
    t, times = SR.var("t"), numpy.linspace(0, 10, 1000)
    model, f, x0 = mechanical_model(t)
    for name, forcing in (("sine", f), ("step", [heaviside(t - 1) if entry else 0 for entry in f])):
        yield Job(f"DAE, 11 x 11, {name}, at 1,000 times", partial(model.solve_dae(forcing, t, x0=x0), times))


def extend_and_check(pencil: Any) -> None:
    K, P, Q = pencil.kronecker_form(transformation=True, extend=True)
    if P * pencil.A * Q != K.A or P * pencil.B * Q != K.B:
        raise AssertionError("the transformations are wrong")


def afresh(call: Call) -> Any:
    """Without the roots that an earlier call has isolated, and the expansions that it has made."""
    roots._known.clear()
    for function in vars(terms).values():
        if hasattr(function, "cache_clear") and function is not terms._variables:
            function.cache_clear()
    return call()


def zero_jobs() -> Iterator[Job]:
    (f,) = polynomials(100)
    isolate = partial(f.companion_polynomial().roots, ComplexBallField(53), multiplicities=False)
    name = "isolating the companion's roots"
    yield Job(
        "zeros, degree 100, as balls",
        partial(afresh, lambda: f.zeros(RealBallField(53)).isolated),
        name,
        isolate,
        1 / 4,
    )
    for number, (coefficients, *_) in enumerate(CUBICS, 1):
        printed = partial(lambda g: repr(g.zeros()), COQUATERNIONS(coefficients))
        yield Job(
            f"zeros, cubic {number}, exact and printed", partial(afresh, printed), "the same", isolate, 1 / 10
        )
    x, random = COQUATERNIONS.gen(), Random(20)
    g = (
        prod(x - COQUATERNIONS((10 * n, random.randint(-1, 1), random.randint(2, 3), 1)) for n in range(20))
        + 1
    )
    yield Job(
        "zeros, split, degree 20",
        partial(afresh, lambda: g.zeros().isolated),
        note=lambda zeros: f"{len(zeros)} zeros",
    )


def field_jobs() -> Iterator[Job]:
    random = Random(6)
    M = random_matrix(HAMILTON, random, 6, 6, 3) + GOLDEN.gen() * random_matrix(HAMILTON, random, 6, 6, 3)
    # Sage's own polynomials over this algebra fail, so the textbook method runs on ours.
    baseline = partial(textbook.hermite_form, M.rows())
    yield Job("Hermite over QQ(sqrt(5)), 6 x 6, degree 3", M.hermite_form, "textbook", baseline, 30)
    f, g = polynomials(30, 6)
    yield Job("linear factors, degree 30, as balls", partial(afresh, partial(f.factor, RealBallField(53))))
    yield Job("linear factors, degree 6, exact and printed", partial(afresh, lambda: repr(g.factor(AA))))
    for name, pencil in (("circuit", ladder_circuit()), ("random", sparse_pencil(Random(0), 10, 10))):
        yield Job(
            f"structure and locus, {name} 10 x 10",
            partial(structure_and_locus, pencil.A, pencil.B),
        )


def structure_and_locus(A: Any, B: Any) -> Any:
    pencil = MatrixPencil(A, B)
    return repr(pencil.kronecker_structure()), pencil.exceptional_locus()


GROUPS = {
    "polynomials": polynomial_jobs,
    "forms": form_jobs,
    "linear": linear_algebra_jobs,
    "pencils": pencil_jobs,
    "zeros": zero_jobs,
    "fields": field_jobs,
}
