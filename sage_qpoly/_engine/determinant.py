"""The reduced norm of a square matrix."""

from math import prod

from .._coefficients.compiled_domain import RATIONALS
from .._kernels import DeterminantJob, Lift, Poly
from .._polynomial_arithmetic.division import norm
from .._progress import report
from .bounds import MinorBounds
from .grid import Grid
from .threads import images


def reduced_norm(matrix: Grid) -> Poly:
    """The determinant of the image, lifted as an integer polynomial up to Hadamard's bound."""
    domain = matrix.domain
    if matrix.nrows <= 1:
        return norm(domain, matrix.rows[0][0]) if matrix.nrows else RATIONALS.one
    job = DeterminantJob(matrix.algebra, matrix.rows)
    bits = MinorBounds(job, matrix).determinant_bits() + 2
    lift, used = None, 0
    while lift is None or lift.bits <= bits:
        wanted = int((bits - (lift.bits if lift else 0)) / 30) + 1
        for image in filter(None, images(job, [matrix.algebra.prime(used + n) for n in range(wanted)])):
            if lift is None:
                lift = Lift(RATIONALS.algebra, image)
            else:
                lift.add(image)
        used += wanted
        report("reduced norm", f"{used} primes, {int(lift.bits) if lift else 0} bits")
    scale = prod(job.denominators()) ** domain.degree
    return lift.integer_entry() * RATIONALS.algebra.polynomial([1], scale)
