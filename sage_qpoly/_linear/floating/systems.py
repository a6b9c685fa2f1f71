"""
Square systems and Sylvester's equation, by LAPACK on the complex matrices.

Each returns ``None`` if its equation is singular to the precision of the input.
"""

from functools import partial

import numpy
from numpy.typing import NDArray
from scipy import linalg
from scipy.linalg import lapack

from ..unitary.doubles import (
    Array,
    epsilon,
    frobenius,
    from_first_columns,
    image,
    interruptibly,
    noise,
    shifted,
    times,
)

# Elimination is backward stable while no entry grows by more than this times the size. It nearly always is.
_MAX_GROWTH = 4
# An LU decomposition takes as long as an SVD of this part of its entries.
_LU_COST = 1 / 16
_EXPONENT_OF_ZERO = -(10**4)


def _exponents(a: Array) -> NDArray[numpy.intc]:
    """Scaling by powers of 2 rounds nothing. Their exponents, unlike the powers, cannot overflow."""
    return numpy.where(a, numpy.frexp(numpy.maximum(abs(a.real), abs(a.imag)))[1], _EXPONENT_OF_ZERO)


def _solve_scaled(A: Array, B: Array, least_rcond: float) -> Array | None:
    factors, pivots, is_singular = lapack.zgetrf(A)
    if not abs(factors).max() <= _MAX_GROWTH * len(A):
        # Reflections are slower, but stable for every matrix. Their triangle is its own LU decomposition.
        Q, factors = linalg.qr(A, check_finite=False)
        B, pivots = times(Q.conj().T, B), numpy.arange(len(A), dtype=pivots.dtype)
        is_singular = not factors.diagonal().all()
    if is_singular or not lapack.zgecon(factors, abs(A).sum(0).max())[0] >= least_rcond:
        return None
    return lapack.zgetrs(factors, pivots, B)[0]


def solve(a: Array, b: Array, bits: int) -> Array | None:
    """Rows and columns are scaled first, so that their units do not make the matrix look singular."""
    A, B = image(a), image(b)[:, ::2]
    sizes = _exponents(A)
    rows = sizes.max(1)[:, None]
    columns, sides = (sizes - rows).max(0), (_exponents(B) - rows).max(0)
    with numpy.errstate(all="ignore"):
        call = partial(_solve_scaled, B=shifted(B, -rows - sides), least_rcond=4 * epsilon(bits))
        X = interruptibly(call, shifted(A, -rows - columns), cost=_LU_COST)
    return None if X is None else from_first_columns(shifted(X, sides - columns[:, None]))


def _sylvester_of_images(A: Array, B: Array, C: Array, least_gap: float) -> Array | None:
    (S, U), (T, V) = linalg.schur(A), linalg.schur(B)
    # One step of inverse iteration estimates the least singular value of the map, from a fixed start.
    probe = numpy.random.default_rng(0).standard_normal(C.shape).astype(complex)
    for side in "CN":
        probe, scale, is_close = lapack.ztrsyl(S, T, probe / frobenius(probe) * least_gap, side, side, -1)
        if is_close or not 0 < frobenius(probe) < scale:
            return None
    Y, scale, _ = lapack.ztrsyl(S, T, times(times(U.conj().T, C), V), isgn=-1)
    return times(times(U, Y), V.conj().T) / scale


def sylvester(a: Array, b: Array, c: Array, bits: int) -> Array | None:
    """The only solution of `AX - XB = C`."""
    size = max(_exponents(a).max(), _exponents(b).max())
    with numpy.errstate(all="ignore"):
        a, b, c = (shifted(M, -size) for M in (a, b, c))
        A, B, C, gap = image(a), image(b), image(c), noise(a, bits) + noise(b, bits)
        X = interruptibly(lambda _: _sylvester_of_images(A, B, C, gap), max(A, B, key=len))
        # Each half of the rows gives a matrix of quaternions, but only their mean keeps the small residual.
        return None if X is None else X[::2] / 2 + _from_second_rows(X[1::2]) / 2


def _from_second_rows(rows: Array) -> Array:
    result = numpy.empty_like(rows)
    result[:, ::2], result[:, 1::2] = rows[:, 1::2].conj(), -rows[:, ::2].conj()
    return result
