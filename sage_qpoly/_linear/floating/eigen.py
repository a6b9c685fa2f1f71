"""
Right eigenvalues and eigenvectors, from the Schur form.

The complex matrix has each class twice. The Schur form over quaternions has it once, so no pairs are guessed.
"""

import numpy
from numpy.typing import NDArray
from scipy import linalg

from ..unitary import doubles
from ..unitary.doubles import Array

# A vector is scaled down when it passes this size. One step of the substitution cannot then overflow.
_LARGE = 1e100


def _ascending(values: Array, noise: float) -> NDArray[numpy.intp]:
    """By real part and then by imaginary part. Real parts that differ only by rounding count as equal."""
    order = numpy.argsort(values.real, kind="stable")
    groups = numpy.cumsum(numpy.diff(values.real[order], prepend=-numpy.inf) > noise)
    return order[numpy.lexsort((values.imag[order], groups))]


def eigenvalues(a: Array, bits: int) -> Array:
    values = doubles.schur(a, bits)[1][:, ::2].diagonal()
    return values[_ascending(values, doubles.noise(a, bits))]


def real_matrix_eigenvalues(a: Array, bits: int) -> Array:
    """For real entries: the usual eigenvalues, in both half planes."""
    values = doubles.interruptibly(linalg.eigvals, a[:, ::2].real)
    return values[_ascending(values, doubles.noise(a, bits))]


def _triangular_eigenvectors(T: Array) -> Array:
    """The diagonal is complex, so the complex matrix is triangular too. Each even column gives a vector."""
    size, scale = len(T), abs(T).max() or 1
    T, least = doubles.image(T / scale), doubles.noise(T / scale) or 1
    X, values = numpy.eye(2 * size, dtype=complex)[:, ::2].copy(), T.diagonal()[::2]
    for r in reversed(range(2 * size - 2)):
        later = X[:, r // 2 + 1 :]
        gaps = values[r // 2 + 1 :] - T[r, r]
        sums = T[r, r + 1 :] @ later[r + 1 :]
        # As in LAPACK, a repeated eigenvalue is moved by a rounding error.
        later[r] = sums / numpy.where(abs(gaps) < doubles.epsilon(), doubles.epsilon(), gaps)
        # A quotient of two rounding errors would make independent vectors nearly dependent.
        later[r, (abs(gaps) < least) & (abs(sums) < least)] = 0
        if (large := abs(later[r]) > _LARGE).any():
            later[:, large] /= abs(later[r, large])
    return doubles.from_first_columns(X / numpy.linalg.norm(X, axis=0))


def eigenvectors(a: Array, bits: int) -> tuple[Array, Array]:
    """A diagonal `D`, and `P` with columns of length 1 and `AP = PD`."""
    Q, T = doubles.schur(a, bits)
    vectors, values = doubles.product(Q, _triangular_eigenvectors(T)), T[:, ::2].diagonal()
    P, D = doubles.in_order(vectors, values, _ascending(values, doubles.noise(a, bits)))
    return D, P
