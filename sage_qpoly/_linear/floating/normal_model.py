"""
Minimal state-space models of a real transfer matrix that survive rounding.

The principal part at each pole gives a triangular block in balls. If the blocks nearly cancel each other, a
triangular change of basis mends that. It puts them in series, or makes their states orthonormal on a boundary
near that of stability. Either way the poles stay on the diagonal. The precision rises until all entries can
be rounded.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import accumulate, pairwise, product
from math import factorial
from typing import NamedTuple

import numpy
from sage.matrix.constructor import matrix
from sage.matrix.special import block_matrix
from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.real_mpfr import RR
from scipy import linalg

from ..._numbers.algebraic.isolation import precisions
from ..._numbers.algebraic.roots import Root
from ..._progress import report
from ..._types import Ring, SageMatrix, SagePolynomial
from ..fractions.divisors import pole_polynomial
from ..fractions.grid import FractionGrid
from .response import Array, Reals, in_balls, rates

Model = tuple[Reals, Reals, Reals]
# Poles that are so many times slower than the next may be better served by a boundary beyond them.
_GAP = 100
# A cascade is tried for up to so many states.
_MAX_CASCADE = 40
_ROUNDED_BITS, _UNDERFLOW = 64, RR(2) ** -1100


class _Imprecise(ArithmeticError):
    """The balls have grown too wide."""


class Pole(NamedTuple):
    root: Root
    order: int
    """In the common denominator."""
    states: int


class _State(NamedTuple):
    row: dict[int, ComplexBall]
    """Its row of `A`, by how far each entry lies before the diagonal."""
    inputs: list[ComplexBall]
    outputs: list[ComplexBall]
    is_real: bool


def order_of(poles: list[Pole]) -> int:
    """The states of a real model, in which a pole above the axis also stands for its conjugate."""
    return sum(pole.states * (2 - pole.root.is_real) for pole in poles)


def poles_of(G: FractionGrid) -> list[Pole]:
    """Those that are real or above the axis."""
    field, denominator = G.domain.field, G.domain.polynomial(G.denominator())
    factors = field.factor(pole_polynomial(G)) if denominator.degree() else []
    pairs = ((root, int(denominator.valuation(h)), count) for h, count in factors for root in field.roots(h))
    return [Pole(*pole) for pole in pairs if pole[0].is_real or pole[0].is_upper]


def _principal_parts(
    numerators: list[SagePolynomial], denominator: SagePolynomial, pole: Pole
) -> list[list[ComplexBall]]:
    """For each numerator, the coefficients of the powers -1, -2, ... of the distance to the pole."""
    ring, order = denominator.parent(), pole.order
    z = ring.base_ring()(pole.root.ball(ring.base_ring().precision()))

    def taylor(f: SagePolynomial, start: int) -> SagePolynomial:
        return ring([f.derivative(n)(z) / factorial(n) if n else f(z) for n in range(start, start + order)])

    reciprocal = taylor(denominator, order).inverse_series_trunc(order)
    return [(taylor(f, 0) * reciprocal).padded_list(2 * order)[:order][::-1] for f in numerators]


def _states_at(
    pole: Pole, parts: list[list[ComplexBall]], shape: tuple[int, int], field: Ring
) -> list[_State]:
    """
    The states are independent columns of the Hankel matrix of the principal part.

    They are taken from the last block on. The shift by one block then leads from each to those taken before.
    """
    (p, m), order = shape, pole.order
    columns = [
        [
            parts[r * m + c][n + shift] if n + shift < order else field.zero()
            for n in range(order)
            for r in range(p)
        ]
        for shift in range(order + 1)
        for c in range(m)
    ]
    rest, chosen, rows = list(columns), list[int](), list[int]()
    for shift in reversed(range(order)):
        for _ in range(m):
            places = product(range(shift * m, shift * m + m), range(order * p))
            c, r = max(places, key=lambda place: rest[place[0]][place[1]].below_abs().lower())
            if not (pivot := rest[c])[r].contains_zero():
                chosen, rows = [c, *chosen], [r, *rows]
                rest = [[a - own[r] / pivot[r] * b for a, b in zip(own, pivot)] for own in rest]
    if len(chosen) != pole.states:
        raise _Imprecise
    hankel = matrix(field, columns).transpose().matrix_from_rows(rows)
    weights, z = (
        hankel.matrix_from_columns(chosen).inverse() * hankel,
        field(pole.root.ball(field.precision())),
    )
    return [
        _State(
            {0: z} | {n - k: weights[n, other + m] for k, other in enumerate(chosen) if other // m < c // m},
            [weights[n, other] for other in range(m)],
            columns[c][:p],
            pole.root.is_real,
        )
        for n, c in enumerate(chosen)
    ]


def _with_conjugates(states: list[_State]) -> list[_State]:
    """Each complex state is followed by its conjugate."""
    both = []
    for state in states:
        row = {gap * (1 if state.is_real else 2): a for gap, a in state.row.items()}
        both.append(state._replace(row=row))
        if not state.is_real:
            inputs, outputs = ([c.conjugate() for c in part] for part in (state.inputs, state.outputs))
            both.append(_State({gap: a.conjugate() for gap, a in row.items()}, inputs, outputs, False))
    return both


def _gramian(states: list[_State], boundary: ComplexBall, is_discrete: bool) -> list[list[ComplexBall]]:
    """
    The solution of Lyapunov's equation, for the line with this real part or the circle with this radius.

    It is negative definite for poles beyond the boundary.
    """
    P = [[boundary] * len(states) for _ in states]
    mirrors = [
        ({gap: a.conjugate() for gap, a in s.row.items()}, [b.conjugate() for b in s.inputs]) for s in states
    ]
    for r, own in enumerate(states):
        for c, (row, inputs) in enumerate(mirrors[: r + 1]):
            if is_discrete:
                terms = {(g, h): a * b for (g, a), (h, b) in product(own.row.items(), row.items())}
                divisor = boundary**2 - terms.pop((0, 0))
            else:
                terms = {(g, 0): a for g, a in own.row.items() if g} | {
                    (0, h): b for h, b in row.items() if h
                }
                divisor = 2 * boundary - own.row[0] - row[0]
            total = sum(map(ComplexBall.__mul__, own.inputs, inputs))
            P[r][c] = sum((a * P[r - g][c - h] for (g, h), a in terms.items()), total) / divisor
            P[c][r] = P[r][c].conjugate()
    return P


def _real_part(M: SageMatrix) -> SageMatrix:
    return matrix(M.base_ring(), *M.dimensions(), [z.real() for z in M.list()])


def _lower_inverse(L: SageMatrix) -> SageMatrix:
    """Its columns have very different sizes, which Arb's pivots would not survive."""
    scales = matrix.diagonal(L.base_ring(), [~c for c in L.diagonal()], sparse=False)
    return scales * (L * scales).inverse()


def _cholesky(P: SageMatrix) -> tuple[SageMatrix, SageMatrix]:
    """The lower factor and its inverse. By halves, so that the balls widen only a few times."""
    if (half := P.nrows() // 2) == 0:
        if not P[0, 0].real() > 0:
            raise _Imprecise
        return P.parent()(root := P[0, 0].sqrt()), P.parent()(~root)
    first, first_inverse = _cholesky(P[:half, :half])
    below = P[half:, :half] * first_inverse.T
    second, second_inverse = _cholesky(P[half:, half:] - below * below.T)
    zero, corner = 0 * P[:half, half:], -second_inverse * below * first_inverse
    blocks = [[first, zero], [below, second]], [[first_inverse, zero], [corner, second_inverse]]
    return block_matrix(blocks[0], subdivide=False), block_matrix(blocks[1], subdivide=False)


def _rounded(M: SageMatrix) -> Reals:
    """Each entry is accurate beside the largest of its row."""
    for row in M.rows():
        if (
            not max(z.rad() for z in row) << _ROUNDED_BITS
            <= max(z.below_abs().lower() for z in row) + _UNDERFLOW
        ):
            raise _Imprecise
    return numpy.reshape([0.0 if z.contains_zero() else float(z.real()) for z in M.list()], M.dimensions())


class _Triangular:
    """The real model of some states. A real state is twice the real or imaginary part of a complex one."""

    def __init__(self, states: list[_State]) -> None:
        self.states = states = _with_conjugates(states)
        field, size = states[0].row[0].parent(), len(states)
        self.to_real, n, i = matrix(field, size, size), 0, field(0, 1)
        while n < size:
            block = matrix(field, [[1]] if states[n].is_real else [[1, 1], [-i, i]])
            self.to_real.set_block(n, n, block)
            n += block.nrows()
        self.adjoint = matrix(field, size, size, [z.conjugate() for z in self.to_real.T.list()])
        halves = [1 if s.is_real else field(1) / 2 for s in states]
        from_real = self.adjoint * matrix.diagonal(field, halves, sparse=False)
        entries = {(r, r - gap): a for r, s in enumerate(states) for gap, a in s.row.items()}
        A = matrix(field, size, size, entries, sparse=False)
        B, C = matrix(field, [s.inputs for s in states]), matrix(field, [s.outputs for s in states]).T
        self.A, self.B, self.C = map(
            _real_part, (self.to_real * A * from_real, self.to_real * B, C * from_real)
        )

    def cascade(self) -> Model:
        """The sections in series. Its basis is `B, AB, \\dots`, made triangular by operations on columns."""
        size, basis = self.A.nrows(), self.A.parent()()
        rest = [
            column
            for M in accumulate([self.A] * size, lambda M, A: A * M, initial=self.B)
            for column in M.columns()
        ]
        for r in range(size):
            if (
                n := next((n for n, column in enumerate(rest) if not column[r].contains_zero()), None)
            ) is None:
                raise _Imprecise
            pivot = rest.pop(n)
            rest = [column - column[r] / pivot[r] * pivot for column in rest]
            basis.set_column(r, [*[0] * r, *pivot[r:]])
        inverse = _lower_inverse(basis)
        return _rounded_model(inverse * self.A * basis, inverse * self.B, self.C * basis)

    def orthonormal(self, boundary: ComplexBall, is_discrete: bool, sign: int) -> Model:
        gramian = matrix(boundary.parent(), _gramian(self.states, boundary, is_discrete))
        L, inverse = _cholesky(_real_part(self.to_real * gramian * self.adjoint) * sign)
        return _rounded_model(inverse * self.A * L, inverse * self.B, self.C * L)


def _rounded_model(A: SageMatrix, B: SageMatrix, C: SageMatrix) -> Model:
    rows = _rounded(A.augment(B))
    return rows[:, : A.ncols()], rows[:, A.ncols() :], _rounded(C)


def _offsets(modes: Array) -> list[float]:
    """
    The distances of the boundary from that of stability that are worth a try.

    The first is far below the damping of every pole. Each other one passes over a group of much slower poles.
    """
    sizes = sorted(abs(modes[modes != 0]))
    offsets = []
    for least in [0, *(high for low, high in pairwise(sizes) if high > _GAP * low)]:
        faster = modes[abs(modes) >= least]
        scales = numpy.where(faster.real != 0, abs(faster.real), abs(faster))
        offsets.append(float(min(scales[scales > 0], default=1)) / (2 * len(modes) + 1))
    return list(dict.fromkeys(offsets))


def _scaled(A: Reals, B: Reals, C: Reals, slowest: float) -> Model:
    """
    By powers of 2, so that no block of this upper triangular `A` is driven faster than it moves.

    Larger entries beside the diagonal would spoil the exponential of `A` at long steps.
    """
    exponents, end = numpy.zeros(len(A), int), len(A)
    with numpy.errstate(divide="ignore"):
        sizes, inputs = numpy.log2(abs(A)), numpy.log2(abs(B))
    while end:
        start = end - 1 - int(end > 1 and A[end - 1, end - 2] != 0)
        if end - start == 2 and A[start, start + 1]:
            exponents[start] = round((sizes[start, start + 1] - sizes[start + 1, start]) / 2)
        drives = numpy.hstack([sizes[start:end, end:] + exponents[end:], inputs[start:end]])
        rate = max(slowest, *abs(linalg.eigvals(A[start:end, start:end])))
        if numpy.isfinite(drive := (drives - exponents[start:end, None]).max()):
            exponents[start:end] += round(drive - numpy.log2(rate))
        end = start
    column = exponents[:, None]
    return numpy.ldexp(A, exponents - column), numpy.ldexp(B, -column), numpy.ldexp(C, exponents)


def normal_models(G: FractionGrid, poles: list[Pole], is_discrete: bool) -> Iterator[Model]:
    """`(A, B, C)` with a block for each pole, then as a cascade, and then orthonormal for each boundary."""
    (numerators, denominator), bits = G.as_whole(), precisions()
    modes, precision = rates((pole.root for pole in poles), is_discrete), next(bits)

    @cache
    def states(precision: int) -> list[list[_State]]:
        report("state-space model", f"{len(poles)} poles, {precision} bits")
        *above, below = (in_balls(G.domain, f, precision) for f in (*numerators.entries(), denominator))
        return [_states_at(z, _principal_parts(above, below, z), G.shape, below.base_ring()) for z in poles]

    def modal() -> list[Model]:
        return [_rounded_model(own.A, own.B, own.C) for own in map(_Triangular, states(precision))]

    def cascade() -> list[Model]:
        # The numerator is then expanded at the slowest poles first, which cancels least.
        groups = sorted(states(precision), key=lambda own: -abs(own[0].row[0].mid() - is_discrete))
        return [_Triangular([state for own in groups for state in own]).cascade()]

    def orthonormal(offset: float) -> list[Model]:
        field, sides = ComplexBallField(precision), dict[int, list[_State]]()
        boundary = field(offset).exp() if is_discrete else field(offset)
        for pole, own in zip(poles, states(precision)):
            z = pole.root.ball(precision)
            sign = 1 if (z.abs() if is_discrete else z.real()).mid() < boundary.real().mid() else -1
            sides.setdefault(sign, []).extend(own)
        return [_Triangular(own).orthonormal(boundary, is_discrete, sign) for sign, own in sides.items()]

    is_small = order_of(poles) <= _MAX_CASCADE
    kinds: list[Callable[[], list[Model]]] = [modal, cascade] if is_small else [modal]
    kinds += [partial(orthonormal, offset) for offset in _offsets(modes)]
    for parts in kinds:
        # The model is controllable, and the balls shrink to the true values.
        while True:
            try:
                As, Bs, Cs = zip(*parts())
                break
            except (_Imprecise, ZeroDivisionError):
                precision = next(bits)
        # The exponential of an upper triangular matrix is found without pivots, which would mix the sizes.
        model = linalg.block_diag(*As)[::-1, ::-1], numpy.vstack(Bs)[::-1], numpy.hstack(Cs)[:, ::-1]
        yield model if is_discrete else _scaled(*model, min(abs(modes[modes != 0]), default=1))
