# Newton's method on the four coordinate equations of a polynomial, in doubles. It only finds where
# a run at a higher precision should start.

cimport cython
from libc.float cimport DBL_EPSILON
from libc.math cimport fabs, isfinite, sqrt
from libc.string cimport memcpy, memset


cdef inline double largest(const double *values) noexcept:
    return max(fabs(values[0]), fabs(values[1]), fabs(values[2]), fabs(values[3]))


@cython.final
cdef class DoubleNewton:
    """The coefficients come from degree 0 up, and e_p e_q is table[4*p + q] times e_(p xor q)."""
    cdef double table[16]
    cdef Buffer coefficients
    cdef Py_ssize_t length
    cdef double columns[5][4]   # the derivative along each unit, and then the value
    cdef double noise           # of that value

    def __cinit__(self, table, coefficients):
        cdef Py_ssize_t n
        self.table, self.length = table, len(coefficients)
        self.coefficients = new_buffer(4 * self.length, sizeof(double))
        for n in range(4 * self.length):
            (<double *>self.coefficients.data)[n] = coefficients[n // 4][n % 4]

    cdef void evaluate(self, const double *z) noexcept:
        """By Horner's scheme and the product rule."""
        cdef double following[5][4]
        cdef double size = 0, radius = 0, term
        cdef const double *coefficient
        cdef Py_ssize_t n, c, p, q
        memset(self.columns, 0, sizeof(self.columns))
        for p in range(4):
            radius += fabs(z[p]) * sqrt(fabs(self.table[5 * p]))
        for n in reversed(range(self.length)):
            coefficient = <double *>self.coefficients.data + 4 * n
            memset(following, 0, sizeof(following))
            for p in range(4):
                following[4][p] += coefficient[p]
                for q in range(4):
                    term = self.table[4 * p + q]
                    following[q][p ^ q] += term * self.columns[4][p]
                    for c in range(5):
                        following[c][p ^ q] += term * self.columns[c][p] * z[q]
            memcpy(self.columns, following, sizeof(following))
            size = size * radius / 2 + largest(coefficient)
        self.noise = 64 * DBL_EPSILON * size

    cdef bint solve(self, double *correction) noexcept:
        """By Gauss-Jordan with pivoting; False if the Jacobi matrix is singular, or anything overflowed."""
        cdef double factor
        cdef Py_ssize_t n, r, c, best
        for n in range(4):
            best = n
            for r in range(n, 4):
                if fabs(self.columns[n][r]) > fabs(self.columns[n][best]):
                    best = r
            if self.columns[n][best] == 0:
                return False
            for c in range(5):
                self.columns[c][n], self.columns[c][best] = self.columns[c][best], self.columns[c][n]
            for r in range(4):
                factor = self.columns[n][r] / self.columns[n][n]
                for c in range(5 if r != n else 0):
                    self.columns[c][r] -= factor * self.columns[c][n]
        for n in range(4):
            correction[n] = self.columns[4][n] / self.columns[n][n]
        return isfinite(correction[0] + correction[1] + correction[2] + correction[3])

    def run(self, start, Py_ssize_t max_steps, double tolerance):
        """
        Iterate while doubles serve and the steps exceed the tolerance. Return the last point, the number
        of steps, and whether those converged as they do at a simple zero.
        """
        cdef double z[4]
        cdef double correction[4]
        cdef double previous = 0
        cdef Py_ssize_t n, steps = 0
        cdef bint is_sharp = False
        z = start
        while steps < max_steps:
            poll_interrupts()
            self.evaluate(z)
            is_noise = not largest(self.columns[4]) > self.noise
            if not self.solve(correction):
                break
            is_sharp = largest(correction) <= min(1e-11 * largest(z), previous / 1000)
            if is_sharp or is_noise or largest(correction) <= tolerance * largest(z):
                break
            for n in range(4):
                z[n] -= correction[n]
            previous, steps = largest(correction), steps + 1
        return [z[n] for n in range(4)], steps, is_sharp
