"""
The decompositions in doubles, over Hamilton's quaternions.

An m x n matrix is the m x 2n complex array of the first rows of the blocks of its image, so its memory holds
the coordinates in order. LAPACK on the image would mix the two vectors of each value with those of close
values. So quaternion reflections make the problem real, or verify what LAPACK found.
"""

from typing import NamedTuple, TypeAlias

import numpy
from numpy.typing import NDArray
from scipy import linalg

Array: TypeAlias = NDArray[numpy.complex128]
Reals: TypeAlias = NDArray[numpy.float64]

EPSILON = 2.0**-52
# A Schur vector of the image is a new quaternion direction if this much of it is left.
_NEW_DIRECTION = 1e-3
# LAPACK applies up to this many reflections at once, if it is given the room.
_BLOCK = 64


def image(a: Array) -> Array:
    result = numpy.empty((2 * a.shape[0], a.shape[1]), complex)
    result[::2] = a
    result[1::2, ::2], result[1::2, 1::2] = -a[:, 1::2].conj(), a[:, ::2].conj()
    return result


def _from_first_columns(columns: Array) -> Array:
    result = numpy.empty((columns.shape[0] // 2, 2 * columns.shape[1]), complex)
    result[:, ::2], result[:, 1::2] = columns[::2], -columns[1::2].conj()
    return result


def star(a: Array) -> Array:
    return _from_first_columns(a.conj().T)


def product(a: Array, b: Array) -> Array:
    return a @ image(b)


def from_reals(values: Reals) -> Array:
    return numpy.kron(values, [1, 0]).astype(complex)


def diagonal(values: Reals | Array, nrows: int, ncols: int) -> Array:
    result, places = numpy.zeros((nrows, 2 * ncols), complex), numpy.arange(len(values))
    result[places, 2 * places] = values
    return result


def frobenius(a: Array) -> float:
    """BLAS avoids the overflow of the squares."""
    return float(linalg.norm(a.ravel(), check_finite=False)) if a.size else 0.0


def noise(a: Array) -> float:
    """What rounding may have done to an entry."""
    return 16 * EPSILON * frobenius(a)


def is_hermitian(a: Array) -> bool:
    return frobenius(a - star(a)) <= noise(a)


class _Reflection(NamedTuple):
    """`1 - \\tau y y^*`, which takes a column to its length times a phase in the first place."""

    y: Array
    tau: float
    phase: Array
    length: float

    def of_columns(self, a: Array) -> Array:
        parts = self.y.conj().T @ a
        return a - self.y @ image(self.tau * (parts[:1] - image(parts[1:])[1:]))

    def of_rows(self, a: Array) -> Array:
        y = image(self.y)
        return a - (a @ (self.tau * y)) @ y.conj().T


def _reflection(column: Array) -> _Reflection:
    # The noise in a singular matrix can become subnormal, where a quotient has few bits.
    exponent = int(numpy.frexp(abs(column).max())[1])
    x = numpy.ldexp(numpy.ascontiguousarray(column).view(float), -exponent).view(complex)
    length, head = frobenius(x), frobenius(x[0])
    direction = x[:1] / head if head > EPSILON**2 else numpy.array([[1 + 0j, 0]])
    if not x[1:].any():
        y, tau, phase = numpy.zeros_like(x), 0.0, direction
    else:
        y, tau, phase = x @ (image(direction).conj().T / (head + length)), 1 + head / length, -direction
    y[0] = 1, 0
    return _Reflection(y, tau, image(phase), float(numpy.ldexp(length, exponent)))


def _unitary(reflections: list[_Reflection], size: int, inner: Reals | None = None, start: int = 0) -> Array:
    """The product of reflections and phases that begin in successive rows, and of a real matrix."""
    real = numpy.eye(size)
    if inner is not None:
        real[: len(inner), : len(inner)] = inner
    phases = numpy.tile([1 + 0j, 0], size)
    vectors = numpy.zeros((2 * size, 2 * len(reflections)), complex, order="F")
    for n, reflection in enumerate(reflections):
        row = 2 * (n + start)
        phases[row : row + 2], vectors[row:, 2 * n : 2 * n + 2] = reflection.phase[:, 0], image(reflection.y)
    columns = phases[:, None] * real.repeat(2, axis=0)
    if reflections:
        # The image of one is two complex reflections, just as LAPACK stores them.
        taus, rows = numpy.repeat([complex(r.tau) for r in reflections], 2), slice(2 * start, None)
        room = _BLOCK * (size + _BLOCK + 1)
        columns[rows] = linalg.lapack.zunmqr("L", "N", vectors[rows], taus, columns[rows], room)[0]
    return _from_first_columns(columns)


def _clear_column(a: Array) -> tuple[_Reflection, Array, Array]:
    """What makes the first column real; and the rest of the first row, and of the others."""
    reflection = _reflection(a[:, :2])
    rest = reflection.of_columns(a[:, 2:])
    return reflection, reflection.phase.conj().T[:1] @ image(rest[:1]), rest[1:]


def qr(a: Array) -> tuple[Array, Array]:
    R, reflections, rest = numpy.zeros_like(a), [], a
    for n in range(min(len(a), a.shape[1] // 2)):
        reflection, R[n : n + 1, 2 * n + 2 :], rest = _clear_column(rest)
        R[n, 2 * n] = reflection.length
        reflections.append(reflection)
    return _unitary(reflections, len(a)), R


def _bidiagonalize(a: Array) -> tuple[list[_Reflection], Reals, list[_Reflection]]:
    """For a matrix that is not wide."""
    left, right = [], []
    while a.shape[1]:
        reflection, row, a = _clear_column(a)
        left.append(reflection)
        if row.size:
            right.append(_reflection(star(row)))
            a = right[-1].of_rows(a)
            a[:, :2] = a[:, :2] @ right[-1].phase
    return left, numpy.diag([r.length for r in left]) + numpy.diag([r.length for r in right], 1), right


def singular_values(a: Array) -> Reals:
    return linalg.svdvals(image(a))[::2]


def svd(a: Array) -> tuple[Array, Reals, Array]:
    m, n = len(a), a.shape[1] // 2
    if m < n:
        V, values, U = svd(star(a))
        return U, values, V
    left, bidiagonal, right = _bidiagonalize(a)
    try:
        U, values, Vh = linalg.svd(bidiagonal)
    except linalg.LinAlgError:
        U, values, Vh = linalg.svd(bidiagonal, lapack_driver="gesvd")
    return _unitary(left, m, U), values, _unitary(right, n, Vh.T, start=1)


def polar(a: Array) -> tuple[Array, Array]:
    U, values, V = svd(a)
    U, V = U[:, : 2 * len(values)], V[:, : 2 * len(values)]
    P = product(U * values.repeat(2), star(U))
    return P / 2 + star(P) / 2, product(U, star(V))


def pseudoinverse(a: Array) -> Array:
    U, values, V = svd(a)
    kept = values[values > EPSILON * max(len(U), len(V)) * values[0]].repeat(2)
    return product(V[:, : len(kept)] / kept, star(U[:, : len(kept)]))


def cholesky(a: Array) -> Array | None:
    """``None`` unless the matrix, which is hermitian, is positive definite."""
    L = numpy.zeros_like(a)
    for n in range(len(a)):
        if not a[0, 0].real > 0:
            return None
        L[n, 2 * n] = pivot = numpy.sqrt(a[0, 0].real)
        L[n + 1 :, 2 * n : 2 * n + 2] = column = a[1:, :2] / pivot
        a = a[1:, 2:] - product(column, star(column))
    return L


def _invariant_columns(a: Array) -> Array:
    """Columns that should span growing invariant subspaces. At least the first one does."""
    threshold = noise(a)
    try:
        vectors = linalg.schur(image(a), sort=lambda z: z.imag > threshold)[1]
    except linalg.LinAlgError:
        # Rounding moved an eigenvalue across the threshold while it was being sorted.
        vectors = linalg.schur(image(a))[1]
    basis, found = numpy.zeros_like(vectors), 0
    for vector in vectors.T:
        for _ in range(2):
            vector = vector - basis[:, :found] @ (vector.conj() @ basis[:, :found]).conj()
        if found < len(basis) and (length := frobenius(vector)) > _NEW_DIRECTION:
            basis[:, found : found + 2] = image(_from_first_columns(vector[:, None] / length))
            found += 2
    return basis[::2, :found]


def _standard_phase(q: Array) -> Array:
    """The image of the unit that turns a quaternion which is not real into the upper half plane."""
    turn = image(numpy.array([[1, 0] if q[0].imag >= 0 else [0, 1]], complex))
    u, v = (turn.conj().T @ image(q[None]) @ turn)[0]
    unit = numpy.array([[abs(u.imag) + numpy.hypot(u.imag, abs(v)), 1j * v]])
    return turn @ image(unit / frobenius(unit))


def schur(a: Array) -> tuple[Array, Array]:
    size, threshold = len(a), noise(a)
    if is_hermitian(a):
        # Shifted to be semidefinite, it has its eigenvalues for singular values.
        shift = 1.5 * singular_values(a)[0]
        _, values, V = svd(diagonal(numpy.full(size, shift), size, size) - a)
        return V, diagonal(shift - values, size, size)
    Q, T, done = from_reals(numpy.eye(size)), a.copy(), 0
    while done < size - 1:
        step = image(qr(_invariant_columns(T[done:, 2 * done :]))[0])
        Q[:, 2 * done :], T[:, 2 * done :] = Q[:, 2 * done :] @ step, T[:, 2 * done :] @ step
        T[done:] = (step.conj().T @ image(T[done:]))[::2]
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
    if abs(T - diagonal(eigenvalues, size, size)).max() > threshold:
        return Q, T
    order = numpy.argsort(eigenvalues)
    return Q.reshape(size, size, 2)[:, order].reshape(size, -1), diagonal(eigenvalues[order], size, size)


def exp(a: Array) -> Array:
    with numpy.errstate(all="ignore"):
        return linalg.expm(image(a))[::2]
