# One round of the reduction of a lattice, by Lenstra, Lenstra and Lovász, on the leading bits of its basis.
#
# Rounding can only make the result less short: the transformation is exact, and so it is unimodular.

cimport cython
from libc.math cimport fabs, floor, ldexp, sqrt
from libc.stdint cimport int64_t

from gmp cimport mpz_get_d_2exp

cdef enum:
    # A round sees this many bits. Its transformation has about as many, and multiplies the rounding errors.
    VISIBLE_BITS = 24
    EXACT_BITS = 52

# Neither is a ratio of small integers, so that no tie in a small lattice is left to the rounding.
cdef double LOVASZ = 0.9371, ROUNDING = 0.4973


cdef inline void subtract_multiple(double *row, const double *other, double factor,
                                   Py_ssize_t count) noexcept:
    cdef Py_ssize_t c
    for c in range(count):
        row[c] -= factor * other[c]


cdef inline double inner_product(const double *row, const double *other, Py_ssize_t count) noexcept:
    cdef Py_ssize_t c
    cdef double total = 0
    for c in range(count):
        total += row[c] * other[c]
    return total


@cython.final
@cython.internal
cdef class LeadingBits:
    """Each row holds its coordinates in an orthonormal basis, which are triangular, and then its weights."""
    cdef Buffer numbers, row_buffer, bound_buffer
    cdef double **rows
    cdef double *bounds         # on the weights of each row
    cdef Py_ssize_t rank

    def __cinit__(self, Poly f, Py_ssize_t rank, Py_ssize_t width):
        cdef Py_ssize_t r
        self.rank, self.numbers = rank, new_buffer(2 * rank * rank, sizeof(double))
        self.row_buffer = new_buffer(rank, sizeof(double *))
        self.bound_buffer = new_buffer(rank, sizeof(double))
        self.rows, self.bounds = <double **>self.row_buffer.data, <double *>self.bound_buffer.data
        for r in range(rank):
            self.rows[r] = <double *>self.numbers.data + 2 * rank * r
            self.rows[r][rank + r] = self.bounds[r] = 1
        self.orthogonalize(f, width)

    cdef int orthogonalize(self, Poly f, Py_ssize_t width) except -1:
        """A small identity matrix beside the basis keeps the rows independent, and the weights short."""
        cdef Py_ssize_t r, s, c, stride = width + self.rank
        cdef Buffer buffer = new_buffer(self.rank * stride, sizeof(double))
        cdef double *vector
        cdef double *unit
        cdef double mantissa
        cdef long exponent = 0
        cdef View view
        for r in range(self.rank):
            poll_interrupts()
            vector = <double *>buffer.data + r * stride
            for c in range(min(width, f.size() - r * width)):
                mantissa = mpz_get_d_2exp(&exponent, f.entry(&view, r * width + c))
                if exponent > f.vector.bits - 2 * EXACT_BITS:
                    vector[c] = ldexp(mantissa, exponent - f.vector.bits)
            vector[width + r] = ldexp(1, -VISIBLE_BITS)
            for s in range(r):
                unit = <double *>buffer.data + s * stride
                self.rows[r][s] = inner_product(vector, unit, width + s + 1)
                subtract_multiple(vector, unit, self.rows[r][s], width + s + 1)
            self.rows[r][r] = sqrt(inner_product(vector, vector, stride))
            for c in range(stride):
                vector[c] /= self.rows[r][r]
        return 0

    cdef bint shorten(self, Py_ssize_t r) noexcept:
        """By the rows before it. Return False rather than let a weight be rounded."""
        cdef Py_ssize_t s, c
        cdef double *row = self.rows[r]
        cdef double multiple, bound = self.bounds[r]
        for s in reversed(range(r)):
            if fabs(row[s]) > (1 - ROUNDING) * fabs(self.rows[s][s]):
                multiple = floor(row[s] / self.rows[s][s] + ROUNDING)
                bound += fabs(multiple) * self.bounds[s]
                if not bound < ldexp(1, EXACT_BITS):
                    return False
                subtract_multiple(row, self.rows[s], multiple, s + 1)
                subtract_multiple(row + self.rank, self.rows[s] + self.rank, multiple, self.rank)
        if bound > self.bounds[r]:
            bound = 0
            for c in range(self.rank, 2 * self.rank):
                bound = max(bound, fabs(row[c]))
        self.bounds[r] = bound
        return True

    cdef void exchange(self, Py_ssize_t r, double length) noexcept:
        """With the row before it. A rotation restores the triangle."""
        cdef double cosine = self.rows[r][r - 1] / length, sine = self.rows[r][r] / length
        cdef double *row
        cdef Py_ssize_t s
        self.rows[r - 1], self.rows[r] = self.rows[r], self.rows[r - 1]
        self.bounds[r - 1], self.bounds[r] = self.bounds[r], self.bounds[r - 1]
        for s in range(r - 1, self.rank):
            row = self.rows[s]
            row[r - 1], row[r] = cosine * row[r - 1] + sine * row[r], cosine * row[r] - sine * row[r - 1]
        self.rows[r - 1][r] = 0

    cdef int reduce(self) except -1:
        # Each exchange lowers the product of the leading minors by a fixed factor.
        cdef Py_ssize_t r = 1
        cdef double square
        while r < self.rank and self.shorten(r):
            poll_interrupts()
            square = inner_product(self.rows[r] + r - 1, self.rows[r] + r - 1, 2)
            if square < LOVASZ * self.rows[r - 1][r - 1] * self.rows[r - 1][r - 1]:
                self.exchange(r, sqrt(square))
                r = max(r - 1, 1)
            else:
                r += 1
        return 0


def shortening_weights(Poly f not None, Py_ssize_t nrows, Py_ssize_t ncols):
    """A unimodular matrix that shortens the rows of this one. Both are packed, and rational."""
    if f.algebra.dimension != 1 or min(nrows, ncols) < 0 or f.vector.length > nrows * ncols:
        raise ValueError("the basis must be a rational matrix of this shape")
    cdef LeadingBits basis = LeadingBits.__new__(LeadingBits, f, nrows, ncols)
    cdef Poly weights = new_poly(f.algebra, nrows * nrows)
    cdef Py_ssize_t r, c
    basis.reduce()
    for r in range(nrows):
        for c in range(nrows):
            weights.vector.slots[r * nrows + c] = <int64_t>basis.rows[r][nrows + c]
    return finished(weights, ONE.z)
