"""The benchmarked jobs, in groups."""

from collections.abc import Callable, Iterator
from copy import copy
from functools import cache, partial
from math import prod
from operator import add, matmul, mul
from random import Random
from tempfile import NamedTemporaryFile
from typing import Any, NamedTuple

import numpy
from sage.all import (
    AA,
    GF,
    QQ,
    RDF,
    SR,
    ZZ,
    ComplexBallField,
    RealBallField,
    heaviside,
    load,
    matrix,
    pari,
    previous_prime,
    save,
)
from scipy import linalg

from sage_qpoly import (
    MatrixPencil,
    PolynomialMatrix,
    QuaternionMatrix,
    RationalMatrix,
    frobenius_form,
    from_split_matrix,
    invariant_factors,
    solve_bezout,
    solve_roth,
    solve_sylvester,
)
from sage_qpoly._numbers.algebraic import roots, terms
from tests.support.fields import GOLDEN
from tests.support.models import damped_chain, ladder_circuit, mechanical_model, sparse_pencil
from tests.support.motions import irrational_motion, rotations
from tests.support.samples import COQUATERNIONS, HAMILTON, QX, random_matrix, sage_rows
from tests.support.zeros import CUBICS

from .flint import FlintMatrix
from .inputs import (
    FOURIER_PRIME,
    H,
    constants,
    derogatory,
    mixed_pencil,
    over_finite_field,
    polynomials,
    square,
    unreduced,
    with_common_factor,
)
from .measure import Call, in_child


class Job(NamedTuple):
    """``target`` is the time aimed at: a multiple of the baseline's, or without one in seconds."""

    name: str
    ours: Call
    baseline_name: str = ""
    baseline: Call | None = None
    target: float | None = None
    tries_threads: bool = False


def uncached(M: Any, method: str, *args: Any, **kwds: Any) -> Call:
    """Sage's matrices remember their results."""
    return lambda: getattr(copy(M), method)(*args, **kwds)


def rational_jobs() -> Iterator[Job]:
    """The same problem, in the tools that Sage has for it."""
    M = square(10, 4, QX)
    yield Job(
        "Smith, 10 x 10, degree 4",
        partial(M.smith_form, False),
        "PARI",
        partial(pari(matrix(QX, M)).matsnf, 2),
    )
    for name, M, method in (
        ("Smith with U and V, 4 x 4, degree 4", square(4, 4, QX), "smith_form"),
        ("Hermite, 8 x 8, degree 4", square(8, 4, QX), "hermite_form"),
        ("Hermite, 2 x 2, degree 2", square(2, 2, QX), "hermite_form"),
        ("Popov, 12 x 12, degree 6", unreduced(12, QX), "popov_form"),
        ("Popov, 2 x 2, degree 2", square(2, 2, QX), "popov_form"),
        ("kernel, 8 x 4, degree 4", random_matrix(QX, Random(0), 8, 4, 4), "minimal_kernel_basis"),
    ):
        yield Job(name, getattr(M, method), "Sage", uncached(matrix(QX, M), method))
    M = square(16, 4, QX)
    yield Job("determinant, 16 x 16, degree 4", M.reduced_norm, "PARI", pari(matrix(QX, M)).matdet)
    A = constants(QQ, 40)
    yield Job(
        "Frobenius with P, 40 x 40",
        partial(frobenius_form, A, True),
        "PARI",
        partial(pari(A).matfrobenius, 2),
        1 / 20,
    )
    A = constants(QQ, 100)
    charpoly = uncached(A, "charpoly", algorithm="flint")
    yield Job("invariant factors, 100 x 100", partial(invariant_factors, A), "FLINT's charpoly", charpoly, 2)


def flint_jobs() -> Iterator[Job]:
    """Beside FLINT's matrices of integer polynomials. It cancels no inverse, and minimizes no kernel."""
    for size, degree in (4, 4), (4, 64), (8, 4), (8, 16), (16, 4), (16, 16), (32, 4):
        M, shape = square(size, degree, QX), f"{size} x {size}, degree {degree}"
        F = FlintMatrix.of(M)
        yield Job(f"product, {shape}", partial(mul, M, M), "FLINT", partial(mul, F, F))
        yield Job(f"determinant, {shape}", M.det, "FLINT", F.determinant)
        yield Job(f"inverse, {shape}", RationalMatrix(M).inverse, "FLINT", F.inverse, 1)
        for width in size - 1, size // 2:
            tall = M[:, :width]
            name, wide = f"kernel, {size} x {width}, degree {degree}", FlintMatrix.of(tall.transpose())
            yield Job(name, tall.minimal_kernel_basis, "FLINT", wide.null_space, 5)


def _finite_calls(q: int, size: int, degree: int, sages: bool = False) -> dict[str, Call]:
    """The same calls on our class or on Sage's. Only its determinant is remembered, and needs a copy."""
    ours = [over_finite_field(GF(q, "a"), size, size, degree, seed) for seed in (0, 1)]
    M, N = map(matrix, ours) if sages else ours
    tall, S = M[:, : size // 2], matrix(M)
    return {
        "product": partial(mul, M, N),
        "Popov": M.popov_form,
        "kernel": tall.minimal_kernel_basis,
        "approximant": partial(tall.minimal_approximant_basis, degree),
        "Hermite": M.hermite_form,
        "determinant": uncached(M, "det") if sages else M.det,
        "Popov from Sage and back": M.popov_form
        if sages
        else lambda: matrix(PolynomialMatrix(S).popov_form()),
    }


def finite_jobs() -> Iterator[Job]:
    """16 x 16 of degree 64, or 16 x 8: beside Sage, and over other fields beside our own first rows."""
    ours, sages = (_finite_calls(FOURIER_PRIME, 16, 64, sages) for sages in (False, True))
    for name, factor in zip(ours, (15, 100, 200, 40, 25, 50, 5)):
        yield Job(name, ours[name], "Sage", sages[name], 1 / factor)
    for label, q, factor in ("65521", 65521, 3), ("2^61 - 1", 2**61 - 1, 6), ("2", 2, 1):
        for name, call in _finite_calls(q, 16, 64).items():
            yield Job(f"{name}, GF({label})", call, f"ours at {FOURIER_PRIME}", ours[name], factor)
    for label, shape, factor in ("2 x 2", (FOURIER_PRIME, 2, 2), 2), ("GF(256)", (256, 16, 64), 1):
        ours, sages = (_finite_calls(*shape, sages) for sages in (False, True))
        for name in ours:
            yield Job(f"{name}, {label}", ours[name], "Sage", sages[name], factor)


def quaternion_jobs() -> Iterator[Job]:
    """Beside Sage's generic classes, or its matrices on the real image."""
    f, g = polynomials(3, 3)
    F, G = (H["x"](h.list()) for h in (f, g))
    yield Job("product, degree 3", partial(mul, f, g), "Sage's H['x']", partial(mul, F, G), 1 / 4)
    f, g = polynomials(600, 300)
    F, G = (H["x"](h.list()) for h in (f, g))
    yield Job(
        "division, degree 600 by 300",
        partial(f.right_quo_rem, g),
        "Sage's H['x']",
        partial(F.quo_rem, G),
        1 / 30,
    )
    M = square(16, 16)
    S = matrix(H["x"], sage_rows(M))
    yield Job("product, 16 x 16, degree 16", partial(mul, M, M), "Sage's H['x']", partial(mul, S, S), 1 / 30)
    A = constants(H, 50)
    yield Job("inverse, constant 50 x 50", A.inverse, "real image", uncached(A.real_matrix(), "inverse"), 1)
    A, b = constants(H, 100), constants(H, 100, 1, seed=1)
    real, column = (M.real_matrix().change_ring(ZZ) for M in (A, b))
    solve = uncached(real, "solve_right", column[:, 0])
    yield Job("solve, constant 100 x 100", partial(A.solve_right, b), "real image", solve, 1 / 4)


def on_fresh(operation: Callable[..., Any], *operands: Any) -> Call:
    """A negative is a new matrix, which remembers nothing of an earlier call. Both sides pay for it."""
    first, *others = operands
    return lambda: operation(-first, *others)


def storage_jobs() -> Iterator[Job]:
    """Where the mathematics is quick, beside the libraries whose storage a matrix could have used."""
    a, b = numpy.random.default_rng(0).standard_normal((2, 200, 200, 4))
    A, B = QuaternionMatrix(a), QuaternionMatrix(b)
    c, d = (M.complex_matrix().numpy() for M in (A, B))
    for name, ours, baseline, theirs, target in (
        ("sum", partial(add, A, B), "NumPy on the array", partial(add, a, b), 3),
        ("product", partial(mul, A, B), "NumPy on the image", partial(matmul, c, d), 1),
        ("SVD", on_fresh(QuaternionMatrix.SVD, A), "SciPy on the image", on_fresh(linalg.svd, c), 1),
        ("inverse", A.inverse, "SciPy on the image", partial(linalg.inv, c), None),
        ("eigenvalues", A.right_eigenvalues, "SciPy on the image", partial(linalg.eigvals, c), None),
        ("save and load", partial(through_a_file, A), "the array", partial(through_a_file, a), 1.5),
    ):
        yield Job(f"{name} in doubles, 200 x 200", ours, baseline, theirs, target)
    E, F = constants(H, 100), constants(H, 100, seed=2)
    real, columns = (M.real_matrix().change_ring(ZZ) for M in (E, F))
    theirs = on_fresh(mul, real, columns[:, ::4])
    yield Job("exact quaternion product, 100 x 100", on_fresh(mul, E, F), "real image", theirs, 1 / 2)
    M = square(32, 16, QX)
    theirs = on_fresh(mul, matrix(M), matrix(M))
    yield Job("product over QQ[x], 32 x 32, degree 16", on_fresh(mul, M, M), "Sage", theirs, 1 / 12)
    S, T, column = constants(QQ, 300), constants(QQ, 300, seed=2), constants(QQ, 300, 1, seed=1)
    fractions = matrix(QQ, 300, [Random(n).randint(-99, 99) / ZZ(n % 29 + 1) for n in range(300**2)])
    for name, operation, operands, target in (
        ("product", mul, (S, T), 1.5),
        ("product of fractions", mul, (fractions, fractions.T), 1.5),
        ("solve", lambda M, B: M.solve_right(B), (S, column), 1),
    ):
        ours = on_fresh(operation, *(PolynomialMatrix(QX, X) for X in operands))
        yield Job(f"rational {name}, 300 x 300", ours, "Sage", on_fresh(operation, *operands), target)
    small = constants(H, 2)
    generic = matrix(small)
    yield Job("quaternion product, 2 x 2", partial(mul, small, small), "Sage", partial(mul, generic, generic))
    ours, theirs = (partial(read_all, X) for X in (E, matrix(E)))
    yield Job("M[r, c] for all entries, 100 x 100", ours, "Sage", theirs)
    yield Job("the same, for the first time", on_fresh(read_all, E), "Sage", theirs)


def through_a_file(value: Any) -> Any:
    with NamedTemporaryFile(suffix=".sobj") as file:
        save(value, file.name)
        return load(file.name)


def read_all(M: Any) -> list[Any]:
    return [M[r, c] for r in range(M.nrows()) for c in range(M.ncols())]


def against_printing(name: str, form: Call, target: float) -> Job:
    """The baseline only writes the integers of the result in decimal."""

    def integers() -> list[Any]:
        return [ZZ(n) for f in form()._grid.entries() if f for n in (*f.numerators(), f.denominator)]

    numbers = in_child(integers)
    return Job(name, form, "decimal output", lambda: [n.str() for n in numbers], target, True)


def floor_jobs() -> Iterator[Job]:
    """Beside an easier problem of the same size."""
    for degree, multiple in ((1000, 8), (10000, 4)):
        f, g = polynomials(degree, degree)
        F, G = (ZZ["x"](h.components()[0]) for h in (f, g))
        yield Job(
            f"product, degree {degree:,}",
            partial(mul, f, g),
            "product in ZZ['x']",
            partial(mul, F, G),
            multiple,
        )
    f, g = with_common_factor(20000)
    F, G = map(GF(previous_prime(2**30))["x"], with_common_factor(20000, QX))
    yield Job(
        "GCRD, degree 20,000", partial(f.right_gcd, g), "gcd in GF(p)['x']", partial(F.gcd, G), 10, True
    )
    (f, g), (F, G) = polynomials(400, 400), polynomials(400, 400, ring=QX)
    yield Job("xgcd, degree 400", partial(f.right_xgcd, g), "xgcd in QQ['x']", partial(F.xgcd, G), 3, True)
    for size in (16, 24):
        yield against_printing(f"Hermite, {size} x {size}, degree 4", square(size, 4).hermite_form, 4)
    yield against_printing(
        "Hermite, 5 x 5, degree 3, 1,000 bits", square(5, 3, bound=2**1000).hermite_form, 4
    )
    yield against_printing("Popov, 8 x 8, degree 6, 1,000 bits", unreduced(8, bound=2**1000).popov_form, 8)
    for degree in (100, 400):
        (f,) = polynomials(degree)
        isolate = partial(f.companion_polynomial().roots, ComplexBallField(53), multiplicities=False)
        balls = partial(afresh, lambda f=f: f.zeros(RealBallField(53)).isolated)
        yield Job(f"zeros as balls, degree {degree}", balls, "the companion's roots", isolate, 2)


def form_jobs() -> Iterator[Job]:
    f, g = with_common_factor(200)
    yield Job("GCRD, degree 200", partial(f.right_gcd, g))
    f, g = polynomials(100, 100)
    yield Job("xgcd, degree 100", partial(f.right_xgcd, g))
    for prefix, ring in (("", HAMILTON), ("split ", COQUATERNIONS)):
        for size, degree in ((2, 2), (8, 4))[bool(prefix) :]:
            M, shape = square(size, degree, ring), f"{size} x {size}, degree {degree}"
            yield Job(f"{prefix}Hermite, {shape}", M.hermite_form)
            yield Job(f"{prefix}Smith, {shape}", partial(M.smith_form, False))
        yield Job(f"{prefix}Popov, 12 x 12, degree 6", unreduced(12, ring).popov_form)
    M = square(8, 4)
    yield Job("Popov, 2 x 2, degree 2", square(2, 2).popov_form)
    yield Job("Hermite with U, 8 x 8, degree 4", partial(M.hermite_form, transformation=True))
    yield Job("Smith with U and V, 8 x 8, degree 4", M.smith_form)
    yield Job("kernel, 8 x 4, degree 4", random_matrix(HAMILTON, Random(0), 8, 4, 4).minimal_kernel_basis)
    yield Job("Hermite over QQ, 16 x 16, degree 4", square(16, 4, QX).hermite_form)
    random = Random(6)
    M = random_matrix(HAMILTON, random, 6, 6, 3) + GOLDEN.gen() * random_matrix(HAMILTON, random, 6, 6, 3)
    yield Job("Hermite over QQ(sqrt(5)), 6 x 6, degree 3", M.hermite_form)


@cache
def yardstick() -> tuple[str, Call]:
    """For the jobs that no other tool does."""
    return "PARI, Frobenius at 40", partial(pari(constants(QQ, 40)).matfrobenius, 2)


def pencil_jobs() -> Iterator[Job]:
    yield Job("Frobenius with P, derogatory 80 x 80", partial(frobenius_form, derogatory(), True))
    for name, pencil, target in [
        ("rational 44 x 44", mixed_pencil(2), 1 / 4),
        ("rational 88 x 88", mixed_pencil(4), 2.5),
        ("rational 176 x 176", mixed_pencil(8), 1),
        ("quaternion 22 x 22", mixed_pencil(1, H), 1 / 72),
        ("split 22 x 22", mixed_pencil(2, COQUATERNIONS.base_ring()), None),
        ("generic 30 x 31", MatrixPencil(constants(QQ, 30, 31), constants(QQ, 30, 31, seed=1)), None),
    ]:
        yield Job(f"Kronecker, {name}", partial(pencil.kronecker_form, True), *yardstick(), target)
    large, half = (partial(mixed_pencil(copies).kronecker_form, True) for copies in (16, 8))
    yield Job("Kronecker, rational 352 x 352", large, "ours at 176", half, 12)
    for name, algebra, size in (("rational", QQ, 8), ("quaternion", H, 5)):
        pencil = MatrixPencil(*(constants(algebra, size, seed=seed) for seed in (1, 2)))
        yield Job(f"extended and checked, {name} {size} x {size}", partial(extend_and_check, pencil))
    for name, pencil in (("circuit", ladder_circuit()), ("random", sparse_pencil(Random(0), 10, 10))):
        yield Job(
            f"structure and locus, {name} 10 x 10", partial(structure_and_locus, pencil.A, pencil.B), target=2
        )
    t, times = SR.var("t"), numpy.linspace(0, 10, 1000)
    model, f, x0 = mechanical_model(t)
    for name, forcing in (("sine", f), ("step", [heaviside(t - 1) if entry else 0 for entry in f])):
        values = partial(model.solve_dae(forcing, t, x0=x0), times)
        yield Job(f"DAE, 11 x 11, {name}, at 1,000 times", values, target=2)


def extend_and_check(pencil: Any) -> None:
    K, P, Q = pencil.kronecker_form(transformation=True, extend=True)
    if P * pencil.A * Q != K.A or P * pencil.B * Q != K.B:
        raise AssertionError("the transformations are wrong")


def structure_and_locus(A: Any, B: Any) -> Any:
    pencil = MatrixPencil(A, B)
    return repr(pencil.kronecker_structure()), pencil.exceptional_locus()


def afresh(call: Call) -> Any:
    """Without the roots that an earlier call has isolated, and the expansions that it has made."""
    roots._known.clear()
    for function in vars(terms).values():
        if hasattr(function, "cache_clear") and function is not terms._variables:
            function.cache_clear()
    return call()


def zero_jobs() -> Iterator[Job]:
    cubics = [COQUATERNIONS(coefficients) for coefficients, *_ in CUBICS]
    for number, cubic in enumerate(cubics, 1):
        yield Job(
            f"zeros, split cubic {number}, exact and printed",
            partial(afresh, lambda f=cubic: repr(f.zeros())),
        )
        yield Job(f"Newton's method, split cubic {number}", cubic.newton_zeros, target=0.2)
    yield Job("Newton's method, no zero", COQUATERNIONS("x^2 - 1 - 2i - 3j - 4k").newton_zeros, target=1)
    (f,) = polynomials(10)
    checked = partial(afresh, lambda: all(f(z) == 0 for z in f.zeros()))
    charpoly = uncached(constants(QQ, 100), "charpoly", algorithm="flint")
    yield Job("zeros and f(z) == 0, degree 10", checked, "FLINT's charpoly at 100", charpoly, 5)
    x, random = COQUATERNIONS.gen(), Random(20)
    split = (
        prod(x - COQUATERNIONS((10 * n, random.randint(-1, 1), random.randint(2, 3), 1)) for n in range(20))
        + 1
    )
    yield Job("780 zeros, split, degree 20", partial(afresh, lambda: split.zeros().isolated))
    chain = damped_chain(40)
    printed = partial(afresh, lambda: repr(chain.linearization().eigenvalues()))
    yield Job("eigenvalues, 40 masses and one damper", printed, target=3)
    g, h = polynomials(30, 6)
    yield Job(
        "linear factors, degree 30, as balls", partial(afresh, partial(g.factor, RealBallField(53))), target=1
    )
    yield Job(
        "linear factors, degree 6, exact and printed", partial(afresh, lambda: repr(h.factor(AA))), target=1
    )


def decomposition_jobs() -> Iterator[Job]:
    floats = constants(H, 200).change_field(RDF) / 7
    image = floats.complex_matrix().numpy()
    for name, ours, theirs in (("QR", floats.QR, linalg.qr), ("Schur", floats.schur, linalg.schur)):
        yield Job(f"{name} in doubles, 200 x 200", ours, "SciPy on the image", partial(theirs, image))
    A = constants(H, 10)
    yield Job("exact QR, 10 x 10", partial(afresh, A.QR), target=2)
    yield Job("exact SVD, 10 x 10", partial(afresh, A.SVD))
    yield Job("exact Schur, 10 x 10", partial(afresh, A.schur))
    yield Job("pseudoinverse, 30 x 20", constants(H, 30, 20).pseudoinverse, target=2)
    deficient = constants(H, 30, 15) * constants(H, 15, 20, seed=1)
    yield Job("pseudoinverse, 30 x 20 of rank 15", deficient.pseudoinverse, target=2)
    yield Job(
        "Sylvester, 20 x 20",
        partial(solve_sylvester, *(constants(H, 20, seed=n) for n in range(3))),
        target=2,
    )
    A = constants(H, 20)
    yield Job("commutant, 20 x 20", partial(solve_sylvester, A, A, 0), *yardstick(), 1.1)


def system_jobs() -> Iterator[Job]:
    for prefix, algebra, target in (("", QQ, 1), ("quaternion ", H, None)):
        shapes = (40, 40), (40, 6), (6, 40), (6, 6)
        model = [constants(algebra, *shape, seed=n) for n, shape in enumerate(shapes)]
        G = RationalMatrix.from_state_space(*model)
        yield Job(f"{prefix}transfer matrix of the model", partial(RationalMatrix.from_state_space, *model))
        aim = (*yardstick(), 0.6) if prefix else ("", None, target)
        yield Job(f"{prefix}Smith-McMillan", G.smith_mcmillan_form, *aim)
        yield Job(f"{prefix}Smith-McMillan with U and V", partial(G.smith_mcmillan_form, True), target=target)
        yield Job(f"{prefix}minimal realization", G.minimal_realization, target=target)
        yield Job(f"{prefix}inverse", G.inverse)
    F = random_matrix(QX, Random(32), 8, 4, 31)
    for name, normal_form in (("Sage, Popov", True), ("Sage, weak Popov", False)):
        yield Job(
            "approximant basis, 8 x 4, order 32",
            partial(F.minimal_approximant_basis, 32),
            name,
            partial(matrix(F).minimal_approximant_basis, 32, normal_form=normal_form),
            1 / 20,
        )


def motion_jobs() -> Iterator[Job]:
    six, fifty = (prod(rotations(Random(count), count)) for count in (6, 50))
    yield Job("one factorization, 6 rotations", six.factor, target=0.005)
    yield Job("one factorization, 50 rotations", fifty.factor, target=1)
    yield Job("all 720, 6 rotations", lambda: list(six.factorizations()), target=2)
    cubic = irrational_motion(Random(3), 3)
    yield Job(
        "all 6 of a cubic, in AA and printed",
        partial(afresh, lambda: repr(list(cubic.factorizations(AA)))),
        target=1,
    )
    sextic = irrational_motion(Random(6), 6)
    yield Job("one of a sextic, in doubles", partial(afresh, partial(sextic.factor, RDF)))
    x = QX.gen()
    entries = prod(x - n for n in range(8)), (x**2 + 1) * prod(x - n for n in range(8, 14))
    diagonal = from_split_matrix(matrix.diagonal(entries, sparse=False), COQUATERNIONS.base_ring())
    yield Job("no split factorization, degree 8", lambda: list(diagonal.factorizations()), target=1)


def companion_pair(coefficients: list[Any]) -> tuple[Any, Any]:
    C, B, A = coefficients
    one = numpy.eye(len(A))
    return numpy.block([[0 * one, one], [-C, -B]]), linalg.block_diag(one, A)


def spectrum_jobs() -> Iterator[Job]:
    for ring, title in ((QX, "real"), (HAMILTON, "quaternion")):
        M = (random_matrix(ring, Random(20), 20, 20, 2, 10**6) / 7).change_field(RDF)
        parts = (M.coefficient_matrix(n) for n in range(3))
        arrays = [(C if ring is QX else C.complex_matrix()).numpy() for C in parts]
        baseline = partial(linalg.eig, *companion_pair(arrays))
        yield Job(
            f"Jordan pair, {title} 20 x 20 quadratic", partial(afresh, M.jordan_pair), "SciPy's QZ", baseline
        )
    A = random_matrix(HAMILTON, Random(5), 5, 5, 5)
    yield Job("SBR2, 5 x 5 of degree 10, definite", (A * A.reverse().H).parahermitian_evd, target=5)
    A = random_matrix(HAMILTON, Random(5), 5, 5, 10)
    yield Job("SBR2, 5 x 5 of degree 10, indefinite", (A + A.reverse().H).parahermitian_evd, target=5)
    A, B, C = (random_matrix(HAMILTON, Random(n), 6, 6, 2) for n in range(3))
    yield Job("Bezout, 6 x 6 of degree 2", partial(solve_bezout, A, B, C))
    yield Job("Roth, 6 x 6 of degree 2", partial(solve_roth, A, B, C))
    yield Job("intersection of their row modules", lambda: A.row_module().intersection(B.row_module()))


GROUPS: dict[str, Callable[[], Iterator[Job]]] = {
    "rational": rational_jobs,
    "flint": flint_jobs,
    "finite": finite_jobs,
    "quaternion": quaternion_jobs,
    "storage": storage_jobs,
    "floors": floor_jobs,
    "forms": form_jobs,
    "pencils": pencil_jobs,
    "spectra": spectrum_jobs,
    "systems": system_jobs,
    "motions": motion_jobs,
    "zeros": zero_jobs,
    "decompositions": decomposition_jobs,
}
