"""Limits on the size of input, and the checks of counts and options."""

import operator
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from typing import TypeVar

from sage.rings.real_mpfr import RR

from ._kernels import MAX_DEGREE
from ._types import Input, Number

MAX_ENTRIES = 10**7
# A sparse matrix with a longer side stays sparse, and no algorithm makes a larger square for its own use.
MAX_SIDE = 10**4
MAX_POWER_BITS = 2**32
MAX_TEXT_LENGTH = 10**8
MAX_TEXT_NESTING = 100
MAX_PRECISION = 10**7
MAX_DECIMAL_EXPONENT = 10**6

_Factor = TypeVar("_Factor")


def as_integer(value: Input, name: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None


def as_count(value: Input, name: str) -> int:
    if (count := as_integer(value, name)) < 0:
        raise ValueError(f"{name} must be non-negative")
    return count


def as_tolerance(value: Input) -> Number:
    with suppress(TypeError, ValueError):
        if not isinstance(value, str) and RR(value) >= 0:
            return RR(value)
    raise ValueError(f"tol must be a real number of at least 0, not {value!r}")


def check_degree(degree: int) -> None:
    if degree > MAX_DEGREE:
        raise OverflowError(f"the degree exceeds the limit of {MAX_DEGREE}")


def check_exponent(decimal_exponent: float) -> None:
    if abs(decimal_exponent) > MAX_DECIMAL_EXPONENT:
        raise OverflowError(f"the decimal exponent exceeds the limit of {MAX_DECIMAL_EXPONENT}")


def check_text(text: str) -> None:
    if len(text) > MAX_TEXT_LENGTH:
        raise OverflowError(f"the text is longer than the limit of {MAX_TEXT_LENGTH} characters")


def clamp_degree(value: Input, name: str) -> int:
    """An integer that acts like ``value`` on every polynomial, and fits in a word."""
    return max(-MAX_DEGREE - 1, min(as_integer(value, name), MAX_DEGREE + 1))


def fits_densely(nrows: int, ncols: int) -> bool:
    return max(nrows, ncols) <= MAX_SIDE and nrows * ncols <= MAX_ENTRIES


def check_shape(nrows: int, ncols: int, advice: str = "") -> None:
    if nrows < 0 or ncols < 0:
        raise ValueError("the numbers of rows and columns must be non-negative")
    if max(nrows, ncols, nrows * ncols) > MAX_ENTRIES:
        raise OverflowError(
            f"this needs a dense {nrows} x {ncols} matrix, and those are limited to {MAX_ENTRIES} rows, "
            f"columns or entries{advice}"
        )


def check_square(*sizes: int) -> None:
    """Before the work on a result that has square matrices of these sizes."""
    for size in sizes:
        check_shape(size, size)


def check_kernel(nrows: int, rank: Callable[[], Number]) -> None:
    """Before the work on a basis of a left kernel. The rank is asked for only where it matters."""
    if nrows * nrows > MAX_ENTRIES and (nrows - rank()) * nrows > MAX_ENTRIES:
        check_square(nrows)


def check_work(nrows: int, ncols: int) -> None:
    """A tall matrix is within the limit, but the square that an algorithm puts beside it may not be."""
    if nrows * ncols > MAX_SIDE**2:
        check_shape(nrows, ncols)


def check_stored(nrows: int, ncols: int, entries: int) -> None:
    """The limit on a sparse matrix, in which a row or a column takes about the room of an entry."""
    if fits_densely(nrows, ncols):
        check_shape(nrows, ncols)
    elif nrows + ncols + entries > MAX_ENTRIES or min(nrows, ncols) < 0:
        raise OverflowError(
            f"a sparse matrix is limited to {MAX_ENTRIES} rows, columns and stored entries together"
        )


def check_cuts(cuts: Iterable[Iterable[int]], shape: tuple[int, int]) -> None:
    if not all(0 <= cut <= size for part, size in zip(cuts, shape) for cut in part):
        raise ValueError("a line between blocks is out of range")


def check_option(name: str, value: Input, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def bounded_power(
    base: _Factor, exponent: int, measure: Callable[[_Factor], tuple[int, int, int]]
) -> _Factor:
    """
    A power with a positive exponent, refused early if it is too large.

    ``measure`` gives the number of integers in each coefficient, the degree and the height.
    """
    power, reached = base, 1
    width, base_degree, base_height = measure(base)
    for bit in bin(exponent)[3:]:
        _, degree, height = measure(power)
        # Powers of a unipotent or periodic base stay within these sizes. Others grow in proportion.
        if degree > width * base_degree:
            degree = degree * exponent // reached
            check_degree(degree)
        if height > width * (base_height + exponent.bit_length()):
            height = height * exponent // reached
        if width * (degree + 1) * height > MAX_POWER_BITS:
            raise OverflowError(f"the power would exceed the limit of {MAX_POWER_BITS} bits")
        power, reached = power * power, 2 * reached  # type: ignore[operator]
        if bit == "1":
            power, reached = power * base, reached + 1
    return power


class ShapeError(TypeError, ValueError):
    """Sage raises ``TypeError`` for shapes in arithmetic, and ``ValueError`` in solving."""


class NotSquareError(ArithmeticError, ValueError):
    """Sage raises ``ArithmeticError`` for the inverse of such a matrix, and ``ValueError`` elsewhere."""


def require_square(feature: str, nrows: int, ncols: int) -> None:
    if nrows != ncols:
        raise NotSquareError(f"{feature} needs a square matrix, not a {nrows} x {ncols} one")
