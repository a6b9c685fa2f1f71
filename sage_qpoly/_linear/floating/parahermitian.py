"""
The eigenvalue decomposition of a parahermitian matrix, by second-order sequential best rotations (SBR2).

Each step finds the largest coefficient off the diagonal, delays a row and its column to bring it to the
middle power, and removes it there by a rotation. That moves its square onto the diagonal, so the steps end.

An array holds coordinates in Hamilton's quaternions. It is indexed by row, unit, column and power, so that a
rotation of two rows is one product of real matrices.
"""

from collections.abc import Iterator
from itertools import count
from math import atan2, cos, hypot, isfinite, sin

import numpy
from numpy.typing import NDArray
from sage.rings.real_double import RDF

from ..._algebra.coordinates import UNITS, Table
from ..._algebra.domain import Domain
from ..._progress import report
from ..engine.grid import Grid

Reals = NDArray[numpy.float64]

# The steps aim at this part of the tolerance. The rest is left for trimming.
_AIM = 0.9
# While they run, end coefficients below one of these parts of it are dropped. The first mostly will do.
_NEGLIGIBLE = 2.0**-7, 2.0**-12, 0
# Input may differ from its paraconjugate by so many rounding errors.
_NOISE = 64
_LEAST_UNITARY_TOL = 1e-10
_LEFT_UNITS = numpy.array([Table(-1, -1, False).left_matrix(unit) for unit in UNITS], float)
_SIGNS = numpy.array([1.0, -1, -1, -1])[:, None, None]


def paraconjugate(a: Reals) -> Reals:
    return a.swapaxes(0, 2)[..., ::-1] * _SIGNS


def _product(a: Reals, b: Reals) -> Reals:
    length = a.shape[3] + b.shape[3] - 1
    first, second = (numpy.fft.rfft(c, 1 << length.bit_length()) for c in (a, b))
    values = numpy.einsum("uvw,ruct,cwst->rvst", _LEFT_UNITS, first, second, optimize=True)
    return numpy.fft.irfft(values)[..., :length]


def _squares(a: Reals) -> Reals:
    """Those of the lengths of the quaternions."""
    return numpy.einsum("ruct,ruct->rct", a, a)


def _margins(squares: Reals, bound: float) -> tuple[int, int]:
    """How many powers at each end have nothing above the bound."""
    sizes = squares.max((0, 1))
    kept = numpy.flatnonzero(sizes >= min(bound**2 or 5e-324, sizes.max()))
    return int(kept[0]), len(sizes) - 1 - int(kept[-1])


def _padded(a: Reals, before: int, after: int) -> Reals:
    return numpy.pad(a, [(0, 0)] * (a.ndim - 1) + [(before, after)])


def _delay(a: Reals, delay: int) -> None:
    """What passes the end is lost."""
    a, delay = (a, delay) if delay > 0 else (a[..., ::-1], -delay)
    a[..., delay:], a[..., :delay] = a[..., :-delay], 0


def _rotation(first: float, second: float, between: Reals) -> Reals:
    """The real matrix of the rotation that diagonalizes a hermitian matrix of two rows."""
    size = hypot(*between)
    angle = atan2(2 * size, first - second) / 2
    Q = cos(angle) * numpy.eye(8)
    Q[:4, 4:] = sine = sin(angle) / size * (between @ _LEFT_UNITS.reshape(4, 16)).reshape(4, 4)
    Q[4:, :4] = -sine.T
    return Q


class _Iteration:
    """`S` is `HM` times the paraconjugate of `H`, but for what was dropped."""

    def __init__(self, M: Reals, bound: float, unitary_bound: float) -> None:
        self.S, self.squares, self.bounds = M.copy(), _squares(M), (bound, unitary_bound)
        self.H = numpy.eye(len(M))[:, None, :, None] * numpy.eye(4)[0, :, None, None]
        self._clear_diagonal()

    def _clear_diagonal(self) -> None:
        self.squares[numpy.diag_indices(len(self.S))] = 0

    def _delay_row(self, c: int, delay: int) -> None:
        """The arrays grow only if something would pass their ends that is not negligible."""
        if (lack := abs(delay) - _margins(self.squares[c : c + 1], self.bounds[0])[delay > 0]) > 0:
            self.S, self.squares = _padded(self.S, lack, lack), _padded(self.squares, lack, lack)
        if (lack := abs(delay) - _margins(_squares(self.H[c : c + 1]), self.bounds[1])[delay > 0]) > 0:
            self.H = _padded(self.H, lack * (delay < 0), lack * (delay > 0))
        for part in (self.S[c, :, :c], self.S[c, :, c + 1 :], self.H[c]):
            _delay(part, delay)

    def step(self, r: int, c: int, power: int) -> None:
        if delay := power - self.S.shape[3] // 2:
            self._delay_row(c, delay)
            self.S[r, :, c] = self.S[c, :, r, ::-1] * _SIGNS[:, 0]
        S, H, both, middle = self.S, self.H, [r, c], self.S.shape[3] // 2
        Q = _rotation(S[r, 0, r, middle], S[c, 0, c, middle], S[r, :, c, middle])

        def rotated(rows: Reals) -> Reals:
            return (Q @ rows.reshape(8, -1)).reshape(rows.shape)

        H[both], rows = rotated(H[both]), rotated(S[both])
        rows[:, :, both] = rotated(paraconjugate(rows[:, :, both]))
        squares = _squares(rows)
        for n, own in enumerate(both):
            S[own], S[:, :, own] = rows[n], paraconjugate(rows[n : n + 1])[:, :, 0]
            self.squares[own], self.squares[:, own] = squares[n], squares[n, :, ::-1]
        self._clear_diagonal()

    def run(self, tol: float, steps: Iterator[int], max_steps: int) -> Reals:
        while True:
            place = numpy.unravel_index(self.squares.argmax(), self.squares.shape)
            if (excess := self.squares[place] ** 0.5 / (_AIM * tol)) <= 1:
                return self.H
            if (step := next(steps)) >= max_steps:
                raise ArithmeticError(
                    f"the rotations did not converge in {max_steps} steps: a coefficient off the diagonal is "
                    f"still {excess:.3g} times too large; raise tol or max_steps"
                )
            report("parahermitian EVD", f"step {step + 1}, {excess:.3g} times too large off the diagonal")
            self.step(*map(int, place))


def _checked(M: Reals, H: Reals, tol: float, unitary_tol: float) -> tuple[Reals, Reals] | None:
    """The result for this `H`, if it meets the tolerances."""
    S, gram = _product(_product(H, M), paraconjugate(H)), _product(H, paraconjugate(H))
    gram[:, 0, :, H.shape[3] - 1] -= numpy.eye(len(H))
    D = (S + paraconjugate(S)) / 2 * numpy.eye(len(H))[:, None, :, None]
    margin = min(_margins(_squares(D), tol * (1 - _AIM)))
    D[..., :margin] = D[..., D.shape[3] - margin :] = 0
    if _squares(S - D).max() > tol**2 or _squares(gram).max() > unitary_tol**2:
        return None
    order = numpy.argsort(-D[:, 0, :, D.shape[3] // 2].diagonal(), kind="stable")
    return D[order][:, :, order], H[order]


def _decomposition(M: Reals, tol: float, unitary_tol: float, max_steps: int) -> tuple[Reals, Reals]:
    """`(D, H)`, with `H` trimmed as far as the tolerances allow. They bound the lengths of the errors."""
    steps = count()
    for negligible in _NEGLIGIBLE:
        H = _Iteration(M, negligible * tol, negligible * unitary_tol).run(tol, steps, max_steps)
        for part in (1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 64, 0):
            before, after = _margins(_squares(H), part * unitary_tol)
            if found := _checked(M, H[..., before : H.shape[3] - after], tol, unitary_tol):
                return found
    raise ArithmeticError(
        "the rotations did not converge, because rounding errors exceed the tolerance; raise tol"
    )


def _as_grid(domain: Domain, a: Reals, scales: Reals) -> Grid:
    coordinates = (a.transpose(0, 2, 3, 1) / scales)[..., : domain.dimension] + 0.0
    rows = [[domain.from_coordinates(list(map(RDF, f.ravel().tolist()))) for f in row] for row in coordinates]
    return Grid(domain, rows, len(a))


def diagonalized(matrix: Grid, tol: float, bits: int, max_steps: int) -> tuple[Grid, Grid]:
    """For a square matrix of doubles that were rounded to so many bits. It is checked here."""
    domain, degree = matrix.domain, matrix.degree()
    if degree < 0:
        return matrix, Grid.identity(domain, matrix.nrows)
    degree += min(f.valuation() for f in matrix.entries() if f)
    coordinates = numpy.zeros((*matrix.shape, degree + 1, 4))
    for (r, c), f in zip(numpy.ndindex(matrix.shape), matrix.entries()):
        coordinates[r, c, : f.degree + 1, : domain.dimension] = domain.terms(f) or 0
    s, t = (abs(float(c)) ** 0.5 for c in domain.table[:2])
    scales, size = numpy.array([1, s, t, s * t]), abs(coordinates).max()
    if not isfinite(size):
        raise OverflowError("parahermitian_evd needs coordinates within the range of doubles")
    M, epsilon = (coordinates / size * scales).transpose(0, 3, 1, 2), 2.0 ** (1 - min(bits, 53))
    if numpy.linalg.norm(M - paraconjugate(M)) > _NOISE * epsilon * numpy.linalg.norm(M):
        raise ValueError("the matrix is not parahermitian: it differs from M.reverse().H")
    if degree % 2:
        raise ValueError(
            f"a parahermitian matrix needs a middle power, but this one has the middle at {degree}/2"
        )
    unitary_tol = min(tol, max(tol * size, _LEAST_UNITARY_TOL))
    D, H = _decomposition(M, tol * scales.min(), unitary_tol * scales.min(), max_steps)
    return _as_grid(domain, D * size, scales), _as_grid(domain, H, scales)
