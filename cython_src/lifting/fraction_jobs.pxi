# An adjugate modulo a prime, and a proof that fractions are in lowest terms.

cimport cython
from libc.stdint cimport uint32_t
from libc.string cimport memcpy, memset

from words cimport Field, inverse_mod, mul_mod, vector_addmul, vector_scale


class UnsuitablePoints(Exception):
    """The values of a matrix do not give its adjugate."""


cdef uint32_t invert(uint32_t *square, Py_ssize_t size, Py_ssize_t *exchanged,
                     WordMatrix owner) except? 0 nogil:
    """In place, by Gauss and Jordan. Return the determinant; after 0 the words mean nothing."""
    cdef const Field *F = &owner.field.prime
    cdef uint32_t factor, determinant = 1
    cdef uint32_t *own
    cdef Py_ssize_t r, c, n
    for c in range(size):
        owner.poll_before(size * size)
        own, r = square + c * size, c
        while r < size and not square[r * size + c]:
            r += 1
        if r == size:
            return 0
        exchanged[c], determinant = r, mul_mod(determinant if r == c else F.p - determinant,
                                               square[r * size + c], F)
        for n in range(size if r != c else 0):
            own[n], square[r * size + n] = square[r * size + n], own[n]
        factor, own[c] = inverse_mod(own[c], F), 1
        vector_scale(own, factor, size, F)
        for r in range(size):
            factor = square[r * size + c]
            if factor and r != c:
                square[r * size + c] = 0
                vector_addmul(square + r * size, own, F.p - factor, size, F)
    for c in reversed(range(size)):
        for r in range(size if exchanged[c] != c else 0):
            own = square + r * size
            own[c], own[exchanged[c]] = own[exchanged[c]], own[c]
    return determinant


@cython.final
cdef class AdjugateJob(Job):
    """
    The inverse of the scaled square matrix times its reduced norm, which stands after the first row.

    Both have fewer than `length` terms, and come from their values at as many points. An image raises
    `UnsuitablePoints` if its prime has too few roots of unity, or the matrix is singular at a point.
    """
    cdef Py_ssize_t length

    def __init__(self, algebra, rows, Py_ssize_t length):
        Job.__init__(self, algebra, rows, len(rows))
        if not rows or length < max([(<IntegerRow>row).length for row in self.rows] + [1]):
            raise ValueError("the matrix must have rows, and no longer ones than its adjugate")
        self.length = length

    cdef int copy_settings(self, Job job, modulus) except -1:
        self.length = (<AdjugateJob>job).length
        return 0

    def image(self, uint32_t prime, uint32_t root):
        cdef WordMatrix matrix = self.new_matrix(prime)
        cdef Image image = new_image(prime, root)
        cdef bint is_usable
        if word_bits(self.length - 1) > transform_levels(prime):
            raise UnsuitablePoints("the primes with enough roots of unity are used up")
        with nogil:
            is_usable = self.load(matrix, root)
            if is_usable:
                self.find(matrix)
                matrix.scale = 1
                image.read(matrix, matrix.rows, matrix.count, self.block, MAIN, self.b_modulo(matrix))
        return image if is_usable else None

    cdef int find(self, WordMatrix matrix) except -1 nogil:
        cdef const Field *F = &matrix.field.prime
        cdef Py_ssize_t r, k, size = matrix.count, levels = word_bits(self.length - 1)
        cdef Py_ssize_t stride = padded(size * size + 1), width = size + self.block
        cdef uint32_t *values = <uint32_t *>matrix.scratch(stride << levels, sizeof(uint32_t))
        cdef uint32_t *twiddles = <uint32_t *>matrix.scratch(1 << levels, sizeof(uint32_t))
        cdef Py_ssize_t *exchanged = <Py_ssize_t *>matrix.scratch(size, sizeof(Py_ssize_t))
        cdef Transform transform = new_transform(twiddles, levels, stride, F, &matrix.timer)
        # The points are multiples of roots of unity, since those themselves are common eigenvalues.
        cdef uint32_t dilation = some_point(F), factor = 1
        cdef uint32_t *value
        cdef Part *part
        fill_twiddles(twiddles, levels, F)
        for r in range(size):
            part = &matrix.rows[r].parts[MAIN]
            for k in range(part.used):
                values[k // size * stride + r * size + k % size] = part.words[k]
        for k in range(block_length(block_of(matrix, MAIN))):
            vector_scale(values + k * stride, factor, stride, F)
            factor = mul_mod(factor, dilation, F)
        evaluate(&transform, values, 1 << levels, self.length)
        for k in range(self.length):
            value = values + k * stride
            value[size * size] = invert(value, size, exchanged, matrix)
            if not value[size * size]:
                with gil:
                    raise UnsuitablePoints("the matrix is singular at a point")
            vector_scale(value, value[size * size], size * size, F)
        memset(values + self.length * stride, 0, ((1 << levels) - self.length) * stride * sizeof(uint32_t))
        interpolate(&transform, values, 1 << levels, self.length)
        release(block_of(matrix, MAIN))
        matrix.widths[MAIN], factor, dilation = width, inverse_mod(1 << levels, F), inverse_mod(dilation, F)
        for k in range(self.length):
            vector_scale(values + k * stride, factor, stride, F)
            factor = mul_mod(factor, dilation, F)
        for r in range(size):
            matrix.poll_before(width * self.length)
            part = &matrix.rows[r].parts[MAIN]
            extend(part, width * self.length)
            for k in range(self.length):
                memcpy(part.words + k * width, values + k * stride + r * size, size * sizeof(uint32_t))
                if r < self.block:
                    part.words[k * width + size + r] = values[k * stride + size * size]
            trim(part)
        return 0


def are_evidently_coprime(Poly denominator not None, list numerators not None):
    """Whether one prime proves that it shares no factor with any of them. All are rational and not zero."""
    cdef Job job = Job(denominator.algebra, [[f] for f in [denominator, *numerators]], 1)
    if job.block != 1 or not denominator or not numerators:
        raise ValueError("the polynomials must be rational, and there must be some")
    cdef WordMatrix matrix = job.new_matrix(nth_prime(0))
    cdef Approximant approximant = Approximant.__new__(Approximant, matrix, APPROXIMANT_ORDER)
    cdef Block product, following, quotient
    cdef Py_ssize_t r
    with nogil:
        # A common factor keeps its degree if the denominator does.
        if not job.load(matrix, 1) or matrix.rows.parts[MAIN].used != denominator.vector.length:
            with gil:
                return False
        matrix.popov(matrix.rows, 1, Order(MAIN, NULL))
        product = Block(matrix.rows + 1, 1, MAIN, 1)
        following, quotient = Block(matrix.spare_rows(1), 1, MAIN, 1), Block(matrix.spare_rows(1), 1, MAIN, 1)
        for r in range(2, matrix.count):
            multiply_blocks(matrix, following, product, Block(matrix.rows + r, 1, MAIN, 1))
            divide_rows(matrix, following, Block(matrix.rows, 1, MAIN, 1), quotient)
            swap_blocks(product, following)
            truncate(part_of(following, 0), 0)
            truncate(part_of(quotient, 0), 0)
        matrix.count = 2
        approximant.weak_popov()
    return matrix.rows.parts[MAIN].used == 1
