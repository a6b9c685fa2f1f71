"""
The jobs on packed rationals that FLINT, through Sage's integer matrices, does faster than the kernels.

Each function takes packed matrices with their sizes, and returns ``None`` to leave the job to the kernels.
"""

import threading
from functools import cache

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._kernels import Poly
from ..._types import SageMatrix

# `python -m benchmarks.cutoffs` shows these. FLINT wins products of at least this size and height,
MIN_PRODUCT_SIZE, MIN_PRODUCT_HEIGHT = 8, 12000
# and the other jobs from this size on and up to this height.
MIN_SIZE, MAX_HEIGHT = 4, 128
# It lifts each column of a solution apart, so that there may be only this many, unless the matrix is small.
MAX_COLUMNS, SMALL_SIZE = 4, 12
# Sage cannot interrupt a determinant, and the kernels win the larger ones.
MAX_DETERMINANT_SIZE = 32
_CHECK_MODULUS = 2**31 - 1


@cache
def _has_flint() -> bool:
    """A small passagemath has only generic matrices."""
    return hasattr(MatrixSpace(ZZ, 1).zero(), "_solve_flint")


def _is_at_hand(f: Poly) -> bool:
    """Sage's guard against interrupts is safe only in the main thread."""
    return f.algebra.dimension == 1 and _has_flint() and threading.current_thread() is threading.main_thread()


def _numerators(f: Poly, nrows: int, ncols: int) -> SageMatrix:
    numerators = f.numerators()
    numerators += [0] * (nrows * ncols - len(numerators))
    return MatrixSpace(ZZ, nrows, ncols)(list(map(Integer, numerators)), coerce=False)


def _is_evenly_long(f: Poly, count: int) -> bool:
    """FLINT may treat every entry as if it were the longest."""
    return 2 * sum(map(int.bit_length, f.numerators())) >= count * max(f.height, MIN_PRODUCT_HEIGHT)


def product(f: Poly, g: Poly, nrows: int, inner: int, ncols: int) -> Poly | None:
    if min(nrows, inner, ncols) < MIN_PRODUCT_SIZE or min(f.height, g.height) < MIN_PRODUCT_HEIGHT:
        return None
    if not (_is_at_hand(f) and _is_evenly_long(f, nrows * inner) and _is_evenly_long(g, inner * ncols)):
        return None
    numerators = _numerators(f, nrows, inner) * _numerators(g, inner, ncols)
    return f.algebra.polynomial(numerators.list(), f.denominator * g.denominator)


def solve_right(f: Poly, g: Poly, size: int, ncols: int) -> Poly | None:
    """The only solution of `MX = B`. A singular matrix is left to the kernels too."""
    is_narrow = ncols <= MAX_COLUMNS or max(size, ncols) <= SMALL_SIZE
    if not (size >= MIN_SIZE and is_narrow and max(f.height, g.height) <= MAX_HEIGHT and _is_at_hand(f)):
        return None
    M, B = _numerators(f, size, size), _numerators(g, size, ncols)
    X, denominator = M._solve_flint(B)
    # Without columns Sage does not ask FLINT, which answers a singular matrix by a denominator of 0.
    if not (ncols and denominator > 0):
        return None
    # FLINT has proved its answer. This only guards against a change in Sage's private method.
    if (M * (X % _CHECK_MODULUS) - denominator * B) % _CHECK_MODULUS:
        return None
    return f.algebra.polynomial((f.denominator * X).list(), denominator * g.denominator)


def determinant(f: Poly, size: int) -> Poly | None:
    if not (MIN_SIZE <= size <= MAX_DETERMINANT_SIZE and f.height <= MAX_HEIGHT and _is_at_hand(f)):
        return None
    return f.algebra.polynomial([_numerators(f, size, size).determinant()], f.denominator**size)
