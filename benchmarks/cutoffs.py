"""Time the algorithms on both sides of each cutoff: ``python -m benchmarks.cutoffs``."""

from functools import partial
from random import Random
from typing import Any

from sage_qpoly import _kernels as kernels
from sage_qpoly._engine import popov
from sage_qpoly._forms.echelon import hermite_shifts
from sage_qpoly._polynomial_arithmetic import division
from tests.samples import HAMILTON, QX, random_matrix, random_polynomial

from .measure import Call, duration, seconds


def compare(case: str, calls: dict[str, Call]) -> None:
    print(
        f"{case:44}", *(f"{name} {duration(seconds(call, 0.2)):>9}" for name, call in calls.items()), sep="  "
    )


def with_setting(module: Any, name: str, value: int, call: Call) -> Call:
    def run() -> None:
        original = getattr(module, name)
        setattr(module, name, value)
        try:
            call()
        finally:
            setattr(module, name, original)

    return run


def products() -> None:
    for bits, lengths in (
        (4, (12, 20, 32)),
        (40, (64, 128, 256)),
        (200, (2, 4, 64, 256)),
        (1400, (64, 256)),
        (3000, (64, 256)),
    ):
        for length in lengths:
            f = random_polynomial(HAMILTON, Random(0), length - 1, 2**bits)._poly
            methods = ("words",) * (bits < 50) + ("classical", "transform", "kronecker")
            compare(
                f"product, length {length}, {bits} bits",
                {m: partial(kernels.product_by, f, f, m) for m in methods},
            )


def quotients() -> None:
    for degree in (100, 200, 400, 1600):
        f, g = (random_polynomial(HAMILTON, Random(seed), degree) for seed in (1, 2))
        divide = partial((f * g).right_quo_rem, g)
        setting = partial(with_setting, division, "CLASSICAL_QUOTIENT_LENGTH")
        compare(f"exact quotient, degree {degree}", {str(n): setting(n, divide) for n in (12, 50, 200)})


def forms() -> None:
    for ring, name in ((QX, "EXACT_RATIONAL_SIZE"), (HAMILTON, "EXACT_QUATERNION_SIZE")):
        for m, n, degree in (
            (2, 1, 5),
            (2, 1, 9),
            (2, 1, 19),
            (2, 2, 2),
            (2, 2, 4),
            (3, 3, 1),
            (3, 3, 2),
            (4, 4, 0),
        ):
            form = random_matrix(ring, Random(0), m, n, degree).hermite_form
            calls = {
                "exact": with_setting(popov, name, 10**6, form),
                "modular": with_setting(popov, name, 0, form),
            }
            compare(f"{name}, {m} x {n}, degree {degree}", calls)
    for size, degree in ((4, 4), (4, 16), (4, 64), (4, 256), (8, 16), (8, 64), (8, 256)):
        grid = random_matrix(QX, Random(0), size, size, degree)._grid
        jobs = {
            k: kernels.FormJob(grid.domain.algebra, grid.rows, hermite_shifts(size), krylov=k)
            for k in (True, False)
        }
        prime = grid.domain.algebra.prime(0)
        calls = {f"krylov={k}": partial(job.image, *prime) for k, job in jobs.items()}
        compare(f"image, rank {size}, determinant of degree {size * degree}", calls)


products()
quotients()
forms()
