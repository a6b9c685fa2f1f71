"""
The decompositions in doubles, over Hamilton's quaternions.

An m x n quaternion matrix is stored as an m x 2n complex array: the first row of each 2 x 2 block of its
complex matrix. So its memory holds the coordinates in order. On the complex matrix, LAPACK would mix the two
vectors of each value with those of close values. So quaternion reflections make the problem real, or verify
what LAPACK found.

REFERENCES:

[SLB2006]_ for the SVD.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeAlias

import numpy
from numpy.typing import NDArray
from scipy import linalg

from ..._interrupts import in_child_process
from ..._kernels import householder

Array: TypeAlias = NDArray[numpy.complex128]
Reals: TypeAlias = NDArray[numpy.float64]
Steps: TypeAlias = list[tuple[float, list[float]]]

_BITS = 53
# Doubles tell two values apart, or one from 0, if they differ by this part of the greatest.
CLEAR_GAP = 1e-10
# A Schur vector of the complex matrix is a new quaternion direction if this much of it is left.
_NEW_DIRECTION = 1e-3
# LAPACK applies up to this many reflections at once, if it is given the room.
_BLOCK = 64
# From about this many complex entries on, a call of LAPACK takes a second. It cannot be interrupted.
_LONG_ENTRIES = 600**2


def interruptibly(function: Callable[..., Any], a: Array | Reals, cost: float = 1, **options: object) -> Any:
    call = partial(function, a, **options)
    return call() if a.size * cost < _LONG_ENTRIES else in_child_process(call)


def _rescaled(operation: numpy.ufunc, coordinates: Reals, scales: Sequence[float]) -> Reals:
    """A new array. With the scales of a whole row, NumPy's inner loop is long and fast."""
    m, n, _ = coordinates.shape
    with numpy.errstate(over="ignore"):
        return operation(coordinates.reshape(m, 4 * n), numpy.tile(scales, n))


def from_coordinates(coordinates: Reals, scales: Sequence[float]) -> Array:
    """The coordinates, times the scales, are those in Hamilton's algebra."""
    return _rescaled(numpy.multiply, coordinates, scales).view(complex)


def to_coordinates(a: Array, scales: Sequence[float]) -> Reals:
    coordinates = numpy.ascontiguousarray(a).view(float).reshape(len(a), a.shape[1] // 2, 4)
    return _rescaled(numpy.divide, coordinates, scales).reshape(coordinates.shape)


def shifted(a: Array, exponents: int | NDArray[numpy.integer[Any]]) -> Array:
    """Times powers of 2, which themselves may lie beyond the doubles."""
    result = numpy.empty_like(a)
    with numpy.errstate(all="ignore"):
        result.real, result.imag = numpy.ldexp(a.real, exponents), numpy.ldexp(a.imag, exponents)
    return result


def image(a: Array) -> Array:
    result = numpy.empty((2 * a.shape[0], a.shape[1]), complex)
    result[::2] = a
    result[1::2, ::2], result[1::2, 1::2] = -a[:, 1::2].conj(), a[:, ::2].conj()
    return result


def from_first_columns(columns: Array) -> Array:
    result = numpy.empty((columns.shape[0] // 2, 2 * columns.shape[1]), complex)
    result[:, ::2], result[:, 1::2] = columns[::2], -columns[1::2].conj()
    return result


def star(a: Array) -> Array:
    return from_first_columns(a.conj().T)


def times(a: Array, b: Array) -> Array:
    """NumPy may have a BLAS of its own, and when calls alternate, the threads of the two stall each other."""
    return linalg.blas.zgemm(1, b.T, a.T).T if a.size and b.size else a @ b


def product(a: Array, b: Array) -> Array:
    return times(a, image(b))


def from_reals(values: Reals) -> Array:
    return numpy.kron(values, [1, 0]).astype(complex)


def diagonal(values: Reals | Array, nrows: int, ncols: int) -> Array:
    result, places = numpy.zeros((nrows, 2 * ncols), complex), numpy.arange(len(values))
    result[places, 2 * places] = values
    return result


def frobenius(a: Array) -> float:
    """BLAS avoids the overflow of the squares."""
    return float(linalg.norm(a.ravel(), check_finite=False)) if a.size else 0.0


def epsilon(bits: int = _BITS) -> float:
    return 2.0 ** (1 - min(bits, _BITS))


def noise(a: Array, bits: int = _BITS) -> float:
    """What rounding to so many bits, and then to doubles, may have done to an entry."""
    return 16 * epsilon(bits) * frobenius(a)


def is_hermitian(a: Array, bits: int) -> bool:
    return frobenius(a - star(a)) <= noise(a, bits)


def _planes(a: Array) -> Reals:
    """A copy in the kernel's order: by row, coordinate and column."""
    return numpy.ascontiguousarray(a).view(float).reshape(len(a), -1, 4).transpose(0, 2, 1).copy()


def _from_planes(planes: Reals) -> Array:
    return planes.transpose(0, 2, 1).copy().view(complex).reshape(len(planes), 2 * planes.shape[2])


def _unitary(vectors: Reals, steps: Steps, full: bool, inner: Reals | None = None, start: int = 0) -> Array:
    """
    The product of reflections and phases that begin in successive rows, and of a real matrix.

    Unless ``full``, it has only as many columns as there are steps.
    """
    size = vectors.shape[2]
    real = numpy.eye(size, size if full else start + len(steps))
    phases = numpy.tile([1.0, 0, 0, 0], (size, 1))
    if inner is not None:
        real[: len(inner), : len(inner)] = inner
    for n, (_, phase) in enumerate(steps, start):
        phases[n] = phase
    columns = image(phases.view(complex))[:, :1] * real.repeat(2, axis=0)
    if steps:
        # As a complex matrix, each is two complex reflections, just as LAPACK stores them.
        stored = image(_from_planes(vectors.transpose(2, 1, 0)[start:]))
        taus, room = (
            numpy.repeat([complex(tau) for tau, _ in steps], 2),
            _BLOCK * (real.shape[1] + _BLOCK + 1),
        )
        columns[2 * start :] = linalg.lapack.zunmqr("L", "N", stored, taus, columns[2 * start :], room)[0]
    return from_first_columns(columns)


def qr(a: Array, full: bool = True) -> tuple[Array, Array]:
    R, vectors = _planes(a), numpy.zeros((min(len(a), a.shape[1] // 2), 4, len(a)))
    steps, _ = householder(R, vectors, None)
    return _unitary(vectors, steps, full), _from_planes(R if full else R[: len(steps)])


def singular_values(a: Array) -> Reals:
    return interruptibly(linalg.svdvals, image(a))[::2]


def has_clearly_full_rank(a: Array) -> bool:
    values = singular_values(a)
    return bool(values[-1] > CLEAR_GAP * values[0])


def svd(a: Array, full: bool = False) -> tuple[Array, Reals, Array]:
    m, n = len(a), a.shape[1] // 2
    if m < n:
        V, values, U = svd(star(a), full)
        return U, values, V
    planes, left, right = _planes(a), numpy.zeros((n, 4, m)), numpy.zeros((n - 1, 4, n))
    left_steps, right_steps = householder(planes, left, right)
    bidiagonal = planes[:n, 0]
    try:
        U, values, Vh = interruptibly(linalg.svd, bidiagonal)
    except linalg.LinAlgError:
        U, values, Vh = interruptibly(linalg.svd, bidiagonal, lapack_driver="gesvd")
    return _unitary(left, left_steps, full, U), values, _unitary(right, right_steps, full, Vh.T, start=1)


def polar(a: Array) -> tuple[Array, Array]:
    U, values, V = svd(a)
    P = product(U * values.repeat(2), star(U))
    return P / 2 + star(P) / 2, product(U, star(V))


def least_squares(a: Array, b: Array | None, bits: int) -> Array:
    """The pseudoinverse, times ``b`` if there is one. Its factors act in turn, which keeps that stable."""
    U, values, V = svd(a)
    kept = values[values > epsilon(bits) * max(len(U), len(V)) * values[0]].repeat(2)
    rows = star(U[:, : len(kept)])
    with numpy.errstate(all="ignore"):
        return product(V[:, : len(kept)] / kept, rows if b is None else product(rows, b))


def cholesky(a: Array) -> Array | None:
    """``None`` unless this hermitian matrix is positive definite beyond the rounding of its diagonal."""
    L = numpy.zeros_like(a)
    for n, entry in enumerate(a[:, ::2].diagonal()):
        if not a[0, 0].real > 4 * epsilon() * abs(entry):
            return None
        L[n, 2 * n] = pivot = numpy.sqrt(a[0, 0].real)
        L[n + 1 :, 2 * n : 2 * n + 2] = column = a[1:, :2] / pivot
        a = a[1:, 2:] - product(column, star(column))
    return L


def _invariant_columns(a: Array) -> Array:
    """Columns that should span growing invariant subspaces. At least the first one does."""
    threshold = noise(a)
    try:
        vectors = interruptibly(linalg.schur, image(a), sort=lambda z: z.imag > threshold)[1]
    except linalg.LinAlgError:
        # Rounding moved an eigenvalue across the threshold while it was being sorted.
        vectors = interruptibly(linalg.schur, image(a))[1]
    basis, found = numpy.zeros_like(vectors), 0
    for vector in vectors.T:
        for _ in range(2):
            vector = vector - basis[:, :found] @ (vector.conj() @ basis[:, :found]).conj()
        if found < len(basis) and (length := frobenius(vector)) > _NEW_DIRECTION:
            basis[:, found : found + 2] = image(from_first_columns(vector[:, None] / length))
            found += 2
    return basis[::2, :found]


def _standard_phase(q: Array) -> Array:
    """The complex matrix of the unit that turns a non-real quaternion into the upper half plane."""
    turn = image(numpy.array([[1, 0] if q[0].imag >= 0 else [0, 1]], complex))
    u, v = (turn.conj().T @ image(q[None]) @ turn)[0]
    unit = numpy.array([[abs(u.imag) + numpy.hypot(u.imag, abs(v)), 1j * v]])
    return turn @ image(unit / frobenius(unit))


def in_order(Q: Array, eigenvalues: Reals | Array, order: NDArray[numpy.intp]) -> tuple[Array, Array]:
    """The eigenvectors, and the diagonal matrix of their values."""
    size = len(Q)
    return Q.reshape(size, size, 2)[:, order].reshape(size, -1), diagonal(eigenvalues[order], size, size)


def _sorted_eigenvectors(Q: Array, eigenvalues: Reals | Array) -> tuple[Array, Array]:
    return in_order(Q, eigenvalues, numpy.argsort(eigenvalues, kind="stable"))


def schur(a: Array, bits: int) -> tuple[Array, Array]:
    size, threshold = len(a), noise(a)
    if is_hermitian(a, bits):
        # Shifted to be semidefinite, it has its eigenvalues for singular values.
        shift = 1.5 * singular_values(a)[0]
        V = svd(diagonal(numpy.full(size, shift), size, size) - a)[2]
        # Rayleigh's quotients keep small eigenvalues, which the shift would swallow.
        return _sorted_eigenvectors(V, product(star(V), product(a, V))[:, ::2].diagonal().real)
    Q, T, done = from_reals(numpy.eye(size)), a.copy(), 0
    while done < size - 1:
        step = image(qr(_invariant_columns(T[done:, 2 * done :]))[0])
        Q[:, 2 * done :], T[:, 2 * done :] = (times(M[:, 2 * done :], step) for M in (Q, T))
        T[done:] = product(step.conj().T[::2], T[done:])
        first = done
        while done == first or (
            done < size and frobenius(T[done + 1 :, 2 * done : 2 * done + 2]) <= threshold
        ):
            T[done + 1 :, 2 * done : 2 * done + 2], done = 0, done + 1
    for n in range(size):
        block = slice(2 * n, 2 * n + 2)
        real, imaginary = T[n, 2 * n].real, numpy.hypot(T[n, 2 * n].imag, abs(T[n, 2 * n + 1]))
        if imaginary > threshold:
            phase = _standard_phase(T[n, block])
            Q[:, block], T[:, block] = Q[:, block] @ phase, T[:, block] @ phase
            T[n] = (phase.conj().T @ image(T[n : n + 1]))[0]
        T[n, block] = complex(real, imaginary if imaginary > threshold else 0), 0
    eigenvalues = T[:, ::2].diagonal()
    if abs(T - diagonal(eigenvalues, size, size)).max() > noise(a, bits):
        return Q, T
    return _sorted_eigenvectors(Q, eigenvalues)


def settle_zeros(T: Array, nullity: int) -> bool:
    """Write so many zeros on the diagonal of a Schur form, if all other eigenvalues stand clear of them."""
    small = numpy.flatnonzero(abs(T[:, ::2].diagonal()) <= CLEAR_GAP * frobenius(T))
    T[small, 2 * small] = 0
    return len(small) == nullity


def exp(a: Array) -> Array:
    with numpy.errstate(all="ignore"):
        return interruptibly(linalg.expm, image(a))[::2]
