"""
The reduced norm and the adjugate of a square matrix, computed modulo primes up to Hadamard's bound.

REFERENCES:

See [FLINT]_ for the same method on integer matrices.
"""

from math import prod
from operator import mul

from ..._algebra.arithmetic.division import norm
from ..._algebra.compiled_domain import RATIONALS
from ..._kernels import MAX_DEGREE, AdjugateJob, DeterminantJob, FormJob, Lift, Poly, UnsuitablePoints
from .bounds import MinorBounds
from .grid import Grid
from .lifting import integer_rows, lifted_rows

# Below this, the bounds by rows and by columns differ too little to compare them.
_UNEVEN_HEIGHT = 64
# Values at many points pay while the bounds overestimate the size of a result by less than this factor.
_LOOSE_BOUND, _WORD_BITS = 4, 30


def reduced_norm(matrix: Grid) -> Poly:
    """The determinant of the matrix representation, lifted as an integer polynomial."""
    domain = matrix.domain
    if matrix.nrows <= 1:
        return norm(domain, matrix.rows[0][0]) if matrix.nrows else RATIONALS.one
    if matrix.height() > _UNEVEN_HEIGHT:
        # Hadamard's bound counts one large column once for every row.
        matrix = min(matrix, matrix.star(), key=lambda M: sum(max(f.height for f in row) for row in M.rows))
    job = DeterminantJob(matrix.algebra, matrix.rows)
    divisors = [prod(job.denominators()) ** domain.degree], [1]
    bits = MinorBounds(job, matrix).determinant_bits() + 1
    return integer_rows(job, RATIONALS.algebra, "reduced norm", bits, divisors)[0][0]


def adjugate(matrix: Grid, known_norm: Poly | None = None) -> tuple[Grid, Poly] | None:
    """
    Numerators of the inverse and their central denominator, from values at many points.

    It is ``None`` if the matrix may be singular, or is too large for those. The work follows the bounds on
    the result, so it is also ``None`` if a known reduced norm falls far short of them.
    """
    domain, size = matrix.domain, matrix.nrows
    if (degree := domain.degree * matrix.determinant_degree_bound()) > MAX_DEGREE:
        return None
    job = AdjugateJob(matrix.algebra, matrix.rows, degree + 1)
    bits = MinorBounds(job, matrix).determinant_bits() + 2
    if (
        known_norm is not None
        and _LOOSE_BOUND * (known_norm.degree + 1) * (known_norm.height + _WORD_BITS) < (degree + 1) * bits
    ):
        return None
    try:
        rows = integer_rows(job, matrix.algebra, "inverse", bits, ([1] * size, [1] * (size + 1)))
    except UnsuitablePoints:
        return None
    scales = [domain.from_integers([scale, 0, 0, 0][: domain.dimension]) for scale in job.denominators()]
    return Grid(domain, [list(map(mul, row[:size], scales)) for row in rows], size), domain.real_part(
        rows[0][size]
    )


def squarefree_modulo_a_prime(matrix: Grid) -> bool:
    """Whether one image of the reduced norm is. If that has the true degree, the norm is squarefree too."""
    image = DeterminantJob(matrix.algebra, matrix.rows).image(*matrix.algebra.prime(0))
    if image is None:
        return False
    lift = Lift(RATIONALS.algebra, image)
    lift.trust_scale()
    rows = lifted_rows(lift)
    assert rows is not None
    residue = rows[0][0]
    divisor = FormJob(RATIONALS.algebra, [[residue], [residue.derivative()]], [0]).image(image.prime, 1)
    return divisor is not None and divisor.signature == ((0, 0),)
