# Aberth's iteration for all the roots of a polynomial, in doubles. It only approximates.

from libc.float cimport DBL_EPSILON
from libc.math cimport fabs, hypot


cdef inline double complex reciprocal(double complex z) noexcept:
    return z.conjugate() * (1 / (z.real * z.real + z.imag * z.imag))


cdef double complex logarithmic_slope(const double *coefficients, Py_ssize_t degree, double complex z,
                                      bint *is_noise) noexcept:
    """The slope over the value. Outside the unit disc the polynomial is reversed, against overflow."""
    cdef bint is_outside = hypot(z.real, z.imag) > 1
    cdef double complex point = reciprocal(z) if is_outside else z, value = 0, slope = 0
    cdef double c, size = 0, radius = hypot(point.real, point.imag)
    cdef Py_ssize_t n
    for n in range(degree + 1):
        c = coefficients[n if is_outside else degree - n]
        slope, value, size = slope * point + value, value * point + c, size * radius + fabs(c)
    is_noise[0] = hypot(value.real, value.imag) <= (4 + degree) * DBL_EPSILON * size
    slope = slope * (1 / size) * reciprocal(value * (1 / size))
    return (degree - slope * point) * point if is_outside else slope


def aberth_in_doubles(coefficients, points, Py_ssize_t sweeps):
    """Move one point towards each root, until its value is rounding noise; None if some never get there."""
    cdef Py_ssize_t n, m, degree = len(points)
    if len(coefficients) != degree + 1:
        raise ValueError("there must be one point for each root")
    cdef Buffer coefficient_buffer = new_buffer(degree + 1, sizeof(double))
    cdef Buffer point_buffer = new_buffer(degree, sizeof(double complex))
    cdef double *c = <double *>coefficient_buffer.data
    cdef double complex *z = <double complex *>point_buffer.data
    cdef double complex slope
    cdef bint is_noise = False
    cdef list moving = list(range(degree)), later
    for n in range(degree + 1):
        c[n] = coefficients[n]
    for n in range(degree):
        z[n] = points[n]
    for _ in range(sweeps):
        later = []
        for n in moving:
            poll_interrupts()
            slope = logarithmic_slope(c, degree, z[n], &is_noise)
            if not is_noise:
                for m in range(degree):
                    if m != n:
                        slope -= reciprocal(z[n] - z[m])
                z[n] -= reciprocal(slope)
                later.append(n)
        moving = later
    return None if moving else [z[n] for n in range(degree)]
