"""The exponential of a matrix: in balls on its complex matrix, or exactly if the series ends."""

from sage.matrix.constructor import matrix as sage_matrix
from sage.rings.complex_arb import ComplexBallField
from sage.rings.rational_field import QQ
from sage.rings.real_arb import RealBallField

from ..._algebra.domain import Domain
from ..._algebra.domains import domain_over
from ..._numbers.algebraic.isolation import precisions
from ..._numbers.fields.conversion import field_of, transfer
from ..._numbers.fields.inexact_field import InexactField, is_enclosure
from ..._types import Number
from ..._warnings import UnprovedWarning, warn
from ..engine.grid import Grid
from ..similarity.cyclic import characteristic_polynomial, times

# How many more bits than the result's may go to cancellation.
_MAX_LOST_BITS = 2**16


def exact_exp(matrix: Grid) -> Grid:
    """By Lindemann's theorem no other matrix than a nilpotent one has an algebraic exponential."""
    domain = matrix.domain
    if any(characteristic_polynomial(matrix).list()[:-1]):
        raise ValueError("exp is algebraic only for a nilpotent matrix; ask for floats or balls")
    total = term = Grid.identity(domain, matrix.nrows)
    for n in range(1, matrix.nrows):
        term = term * matrix * Grid.diagonal(domain, [domain.constant(1 / QQ(n))] * term.nrows, *term.shape)
        total += term
    return total


def _coordinates(matrix: Grid, precision: int) -> list[Number]:
    """Those of the exponential, entry after entry."""
    domain, balls, size = matrix.domain, field_of(RealBallField(precision)), matrix.nrows
    table = domain.rational_table
    a, b = table[:2] if table else (transfer(domain.field, balls, c) for c in domain.table[:2])
    s, t = (balls.ring(-c).sqrt() for c in (a, b))
    scales, complexes = [1, s, t, s * t], ComplexBallField(precision)
    image = sage_matrix(complexes, 2 * size)
    for r, row in enumerate(matrix.rows):
        for c, f in enumerate(row):
            for q in domain.terms(f):
                w, x, y, z = (transfer(domain.field, balls, value) * scale for value, scale in zip(q, scales))
                u, v = complexes(w, x), complexes(y, z)
                image[2 * r : 2 * r + 2, 2 * c : 2 * c + 2] = [[u, v], [-v.conjugate(), u.conjugate()]]
    first_rows = image.exp().matrix_from_rows(range(0, 2 * size, 2)).list() if size else []
    parts = [part for z in first_rows for part in (z.real(), z.imag())]
    return [part / scales[n % 4] for n, part in enumerate(parts)]


def _as_grid(domain: Domain, field: InexactField, balls: list[Number], size: int) -> Grid:
    target, numbers = domain_over(domain, field), list(map(field.from_ball, balls))
    entries = [target.from_coordinates(numbers[n : n + 4]) for n in range(0, len(numbers), 4)]
    return Grid(target, [entries[r * size : (r + 1) * size] for r in range(size)], size)


def enclosed_exp(matrix: Grid, field: InexactField) -> Grid:
    """Of every matrix within some balls."""
    return _as_grid(matrix.domain, field, _coordinates(matrix, field.ring.precision() + 32), matrix.nrows)


def _zero_coordinates(matrix: Grid, suspects: set[int]) -> set[int]:
    """
    Those among them that are 0 in the exponential.

    Let `A = S + N` be Jordan's decomposition. A coordinate is a sum of algebraic multiples of `e^\\lambda`.
    By Lindemann's theorem it is 0 only if each multiple is, that is, if it is 0 in every `S^n e^N`.
    """
    domain, modulus = matrix.domain, characteristic_polynomial(matrix)
    squarefree, x = modulus // modulus.gcd(modulus.derivative()), modulus.parent().gen()
    semisimple = x
    while value := squarefree(semisimple) % modulus:
        semisimple = (semisimple - value * squarefree.derivative()(semisimple).inverse_mod(modulus)) % modulus
    series = term = x**0
    for n in range(1, matrix.nrows):
        series += (term := term * (x - semisimple) / n % modulus)
    identity = Grid.identity(domain, matrix.nrows)
    power, S = (times(matrix, identity, domain.central(f)) for f in (series, semisimple))
    for _ in range(squarefree.degree()):
        parts = [part for f in power.entries() for part in domain.components(f)]
        if not (suspects := {n for n in suspects if not parts[n]}):
            break
        power *= S
    return suspects


def rounded_exp(matrix: Grid, field: InexactField) -> Grid:
    """Of an exact matrix, with all bits right."""
    bits, zeros = field.ring.precision(), None
    for precision in precisions(bits + 64):
        balls = _coordinates(matrix, precision)
        vague = {n for n, ball in enumerate(balls) if not field.can_round(ball)}
        is_last = precision > bits + _MAX_LOST_BITS
        if zeros is None and vague and (is_last or all(field.is_worth_a_proof(balls[n]) for n in vague)):
            zeros = _zero_coordinates(matrix, vague)
        if not (vague := vague.difference(zeros or ())):
            break
        if is_last:
            if not all(field.is_worth_a_proof(balls[n]) for n in vague):
                raise OverflowError(f"the exponential is too large to settle in {_MAX_LOST_BITS} more bits")
            if not is_enclosure(field.ring):
                size = max(balls[n].above_abs().upper() for n in vague).n(digits=2)
                warn(f"a tiny coordinate of the exponential, below {size}, is given as 0", UnprovedWarning)
            break
    balls = [ball.parent().zero() if n in (zeros or ()) else ball for n, ball in enumerate(balls)]
    return _as_grid(matrix.domain, field, balls, matrix.nrows)
