"""
Look for cliffs: ``python -m benchmarks.cliffs [word ...]`` runs the cases whose names have all the words.

Each main method runs on each shape of input over each kind of field, at a usual size and at ten times that. A
case is marked if its time or its memory grows clearly faster than its input and its result together.
"""

import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import product
from random import Random
from typing import Any, NamedTuple

from sage.all import AA, GF, QQ, QuadraticField

from sage_qpoly import MatrixPencil, PolynomialMatrix, RationalMatrix
from tests.support.samples import COQUATERNIONS, HAMILTON

from .measure import duration, in_child, print_table, seconds_and_megabytes

COLUMNS = {"case": 52, "usual": 9, "tenfold": 9, "MB": 5, "time grows": 10, "result grows": 12, "cliff": 5}
SECONDS, MEGABYTES = 20, 3000
# Arithmetic on long numbers is not linear, so a case may grow this many times faster than its result.
SLACK = 10
# Less than these is no cliff, however it has grown.
QUICK_SECONDS, FEW_MEGABYTES = 1, 200


class Field(NamedTuple):
    ring: Any
    number: Any
    """One that does not lie in a smaller field."""
    size: int


FIELDS = {
    "QQ": Field(QQ["x"], 1, 10),
    "Hamilton": Field(HAMILTON, HAMILTON.base_ring().gen(0), 6),
    "split": Field(COQUATERNIONS, COQUATERNIONS.base_ring().gen(0), 6),
    "GF(65521)": Field(GF(65521)["x"], 1, 20),
    "GF(2)": Field(GF(2)["x"], 1, 20),
    "sqrt(2)": Field(QuadraticField(2)["x"], QuadraticField(2).gen(), 4),
    "AA": Field(AA["x"], AA(2).sqrt(), 3),
    "QQ(a)": Field(QQ["a"].fraction_field()["x"], QQ["a"].gen(), 3),
}


def _by_pattern(is_filled: Callable[[int, int, int], bool], field: Field, n: int) -> Any:
    """A pencil with `x - r` on its diagonal, and small constants where the pattern has them."""
    x, random = field.ring.gen(), Random(n)

    def entry(r: int, c: int) -> Any:
        if r == c:
            return x - r + (field.number if r == 0 else 0)
        return random.choice([1, -1, 3]) if is_filled(r, c, n) else 0

    return PolynomialMatrix(field.ring, n, n, entry)


def _unimodular(field: Field, n: int) -> Any:
    x = field.ring.gen()
    above = x**n * 10**20 + field.number
    return PolynomialMatrix(field.ring, n, n, lambda r, c: above if (r % 2, c - r) == (0, 1) else int(r == c))


def _repeated(field: Field, n: int) -> Any:
    return PolynomialMatrix(field.ring, n, n, field.ring.gen() + field.number * 10**20)


def _lacunary(field: Field, n: int) -> Any:
    x = field.ring.gen()
    return PolynomialMatrix(field.ring, [[x ** (20 * n), field.number], [1, x]])


def _wide(field: Field, n: int) -> Any:
    x, random = field.ring.gen(), Random(n)
    return PolynomialMatrix(
        field.ring, 2, 4 * n, lambda r, c: random.randint(0, 3) * x + field.number * (c % 3) + r
    )


SHAPES: dict[str, Callable[[Field, int], Any]] = {
    "bidiagonal": partial(_by_pattern, lambda r, c, n: c == r + 1),
    "banded": partial(_by_pattern, lambda r, c, n: abs(r - c) == 1),
    "triangular": partial(_by_pattern, lambda r, c, n: c < r),
    "block-diagonal": partial(_by_pattern, lambda r, c, n: r // 2 == c // 2),
    "sparse": partial(_by_pattern, lambda r, c, n: r % 5 == 0 and c == (7 * r + 3) % n),
    "unimodular": _unimodular,
    "repeated": _repeated,
    "lacunary": _lacunary,
    "wide": _wide,
    "tall": lambda field, n: _wide(field, n).transpose(),
}
METHODS: dict[str, Callable[[Any], Any]] = {
    "product": lambda M: M * M.transpose(),
    "rank": lambda M: M.rank(),
    "norm": lambda M: M.reduced_norm(),
    "Popov with U": lambda M: M.popov_form(transformation=True),
    "Hermite": lambda M: M.hermite_form(),
    "Hermite with U": lambda M: M.hermite_form(transformation=True),
    "Smith": lambda M: M.smith_form(False),
    "Smith with U and V": lambda M: M.smith_form(),
    "kernel": lambda M: M.minimal_kernel_basis(),
    "approximant": lambda M: M.minimal_approximant_basis(3),
    "inverse": lambda M: RationalMatrix(M).inverse(),
    "realization": lambda M: (
        RationalMatrix(M) / M.base_ring().gen() ** (M.degree() + 1)
    ).minimal_realization(),
    "structure": lambda M: M.kronecker_structure().rank,
    "Kronecker": lambda M: MatrixPencil(M).kronecker_form(transformation=True)[1:],
}


def _applies(shape: str, method: str) -> bool:
    if method in ("norm", "inverse"):
        return shape not in ("wide", "tall")
    return method != "Kronecker" or shape not in ("lacunary", "unimodular")


def _words(value: Any) -> int:
    """Roughly those of a result, with one for each zero."""
    if isinstance(value, tuple):
        return sum(map(_words, value))
    if isinstance(value, RationalMatrix):
        entries = [f for ratio in value._bare.entries() for f in ratio]
    elif hasattr(value, "_grid"):
        entries = value._grid.entries()
    elif hasattr(value, "nrows"):
        return value.nrows() * value.ncols() + len(str(list(filter(None, value.list())))) // 20
    else:
        return len(str(value)) // 20 + 1
    return sum(1 + (f.degree + 1) * (f.height // 64 + 1) for f in entries)


def _measured(field: str, shape: str, method: str, factor: int) -> tuple[float, float, int] | None:
    """The seconds, the megabytes, and the words of the input and the result; ``None`` beyond the caps."""
    M, results = SHAPES[shape](FIELDS[field], factor * FIELDS[field].size), []

    def call() -> None:
        # A refusal has no result, and so may take no time.
        with suppress(OverflowError):
            results.append(METHODS[method](M))

    return *seconds_and_megabytes(call, 0), _words((M, *results))


def cells(field: str, shape: str, method: str) -> list[str]:
    name = f"{method}, {shape}, {field}"
    usual, large = (
        in_child(partial(_measured, field, shape, method, n), SECONDS, MEGABYTES) for n in (1, 10)
    )
    if usual is None or large is None:
        return [name, duration(usual[0]) if usual else "stopped", "stopped", "", "", "", "yes"]
    growth, allowed = large[0] / usual[0], large[2] / usual[2]
    is_slow = large[0] > QUICK_SECONDS and growth > SLACK * allowed
    is_big = large[1] > FEW_MEGABYTES and large[1] * 2**20 > SLACK**2 * 8 * large[2]
    figures = duration(usual[0]), duration(large[0]), f"{large[1]:.0f}", f"{growth:.0f}", f"{allowed:.0f}"
    return [name, *figures, "yes" * (is_slow or is_big)]


def cases(words: list[str]) -> Iterator[tuple[str, str, str]]:
    for case in product(FIELDS, SHAPES, METHODS):
        if _applies(*case[1:]) and all(word in case for word in words):
            yield case


if __name__ == "__main__":
    print_table(COLUMNS, (cells(*case) for case in cases(sys.argv[1:])))
