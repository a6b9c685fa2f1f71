"""
Bounds on how many bits of primes turn a congruence into a proof.

``docs/algorithms.rst`` derives them. Throughout, ``height`` bounds the bits of a candidate's rows, when each
row is written over one denominator.
"""

from functools import cached_property
from math import inf, lcm, log2

from ..._kernels import FormJob, Job, Lift, common_height
from .grid import Grid


def joint_height(matrix: Grid) -> int:
    """The bits of the largest integer when all entries have one denominator."""
    return common_height([matrix.entries()])


def identity_bits(job: Job, matrix: Grid) -> float:
    """
    Add the height of rows `u` and `h`: if `uM = h` holds modulo that many bits, it holds.

    Cleared of denominators, the two sides differ by less than the modulus. The rows of the job
    must contain those of `M`.
    """
    scales = job.denominators()
    excess = max([height - scale.bit_length() + 1 for height, scale in zip(job.heights(), scales)] + [0])
    terms = matrix.nrows * (matrix.degree() + 1) + 1
    return lcm(*set(scales)).bit_length() + excess + job.algebra.growth_bits + log2(terms) + 1


class MinorBounds:
    """Hadamard's bounds for the matrix of a job, whose rows it has scaled to integers."""

    def __init__(self, job: Job, matrix: Grid) -> None:
        self.matrix, self.norm_bits = matrix, job.norm_bits()

    def leading_bits(self, rank: int) -> float:
        """Bounds the Mahler measure, hence the leading coefficient, of each minor of this size."""
        largest = sorted(self.norm_bits, reverse=True)[:rank]
        return sum(largest) * self.matrix.domain.degree

    def determinant_bits(self) -> float:
        """Bounds every coefficient of the reduced norm, by its values on the unit circle."""
        size = self.matrix.nrows
        return self.leading_bits(size) + size * log2(self._degree + 1) * self.matrix.domain.degree / 2

    def cramer_bits(self, lift: Lift) -> float:
        """
        Bounds twice the scale and twice its products with the form, where that is the denominator of Cramer's
        rule: for independent rows that are constant, or square with a determinant of the highest degree.
        """
        (m, n), degrees = self.matrix.shape, [degree for _, degree in lift.signature]
        if len(degrees) < m or sum(degrees) < m * self._degree or (self._degree and m < n):
            return inf
        return (max(degrees, default=0) - self._degree + 1) * self.leading_bits(m) + 2

    def membership_bits(self, lift: Lift, height: int) -> float:
        """With this many bits, a row that lies in each row space modulo a prime lies in the true one."""
        terms = self.matrix.ncols * (lift.reach + self._degree + 1)
        row_norm = height + (log2(terms + 1) + self.matrix.algebra.growth_bits) / 2
        return row_norm + (lift.reach + 1) * sum(self.norm_bits)

    def keeps_degree(self, lift: Lift) -> bool:
        """Whether a minor of full size keeps its degree modulo the first prime of ``lift``."""
        if self._degree <= 0:
            return True
        if len(lift.signature) == self.matrix.nrows == self.matrix.ncols:
            return sum(degree for _, degree in lift.signature) == sum(self._row_degrees)
        image = self._leading_job.image(lift.images[0].prime, lift.images[0].root)
        return image is not None and len(image.signature) == len(lift.signature)

    @cached_property
    def _degree(self) -> int:
        return max([0, *self._row_degrees])

    @cached_property
    def _row_degrees(self) -> list[int]:
        return [max([entry.degree for entry in row], default=-1) for row in self.matrix.rows]

    @cached_property
    def _leading_job(self) -> FormJob:
        rows = [
            [entry.coefficient(d) for entry in row] for row, d in zip(self.matrix.rows, self._row_degrees)
        ]
        return FormJob(self.matrix.algebra, rows, [0] * self.matrix.ncols)
