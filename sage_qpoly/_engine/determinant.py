"""The reduced norm of a square matrix."""

from math import prod

from .._coefficients.compiled_domain import RATIONALS
from .._kernels import DeterminantJob, Poly
from .._polynomial_arithmetic.division import norm
from .bounds import MinorBounds
from .grid import Grid
from .lifting import integer_rows


def reduced_norm(matrix: Grid) -> Poly:
    """The determinant of the image, lifted as an integer polynomial up to Hadamard's bound."""
    domain = matrix.domain
    if matrix.nrows <= 1:
        return norm(domain, matrix.rows[0][0]) if matrix.nrows else RATIONALS.one
    job = DeterminantJob(matrix.algebra, matrix.rows)
    divisors = [prod(job.denominators()) ** domain.degree], [1]
    bits = MinorBounds(job, matrix).determinant_bits() + 1
    return integer_rows(job, RATIONALS.algebra, "reduced norm", bits, divisors)[0][0]
