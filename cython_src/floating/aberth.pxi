# Aberth's iteration for all the roots of a polynomial, in doubles. It only approximates.

from libc.float cimport DBL_EPSILON
from libc.math cimport cos, exp, fabs, fmax, hypot, log, sin


cdef inline double complex reciprocal(double complex z) noexcept:
    return z.conjugate() * (1 / (z.real * z.real + z.imag * z.imag))


cdef double complex logarithmic_slope(const double complex *coefficients, Py_ssize_t degree, double complex z,
                                      bint *is_noise) noexcept:
    """The slope over the value. Outside the unit disc the polynomial is reversed, against overflow."""
    cdef bint is_outside = hypot(z.real, z.imag) > 1
    cdef double complex point = reciprocal(z) if is_outside else z, value = 0, slope = 0
    cdef double c, size = 0, radius = hypot(point.real, point.imag)
    cdef Py_ssize_t n
    for n in range(degree + 1):
        c = coefficients[n if is_outside else degree - n].real
        slope, value, size = slope * point + value, value * point + c, size * radius + fabs(c)
    is_noise[0] = hypot(value.real, value.imag) <= (4 + degree) * DBL_EPSILON * size
    slope = slope * (1 / size) * reciprocal(value * (1 / size))
    return (degree - slope * point) * point if is_outside else slope


cdef double complex secular_slope(const double complex *nodes, const double complex *weights,
                                  Py_ssize_t degree, Py_ssize_t n, double complex z, bint *is_noise) noexcept:
    """The same for `(1 + sum of weight / (z - node)) * product of (z - node)`, without a pole at node `n`."""
    cdef double complex total = 1, derivative = 0, slope = 0, gap = z - nodes[n], term, inverse
    cdef double size = 1
    cdef Py_ssize_t m
    for m in range(degree):
        if m != n:
            inverse = reciprocal(z - nodes[m])
            term = weights[m] * inverse
            total, derivative, slope = total + term, derivative - term * inverse, slope + inverse
            size += fabs(term.real) + fabs(term.imag)
    cdef double complex value = gap * total + weights[n]
    derivative = total + gap * derivative
    size = size * hypot(gap.real, gap.imag) + hypot(z.real, z.imag) * hypot(derivative.real, derivative.imag)
    is_noise[0] = hypot(value.real, value.imag) <= 4 * DBL_EPSILON * size
    return slope + derivative * (1 / size) * reciprocal(value * (1 / size))


cdef Buffer complex_buffer(values):
    cdef Buffer buffer = new_buffer(len(values), sizeof(double complex))
    for n, value in zip(range(len(values)), values):
        (<double complex *>buffer.data)[n] = value
    return buffer


cdef int weigh(double complex *values, const double complex *nodes, Py_ssize_t degree) except -1:
    """Turn the logarithms of the values of a monic polynomial into the weights of its secular form."""
    cdef double complex product
    cdef double size, exponent
    cdef Py_ssize_t n, m
    for n in range(degree):
        poll_interrupts()
        product, exponent = cos(values[n].imag) + 1j * sin(values[n].imag), values[n].real
        for m in range(degree):
            if m != n:
                product *= reciprocal(nodes[n] - nodes[m])
            size = fabs(product.real) + fabs(product.imag)
            if not 1e-20 < size < 1e20:
                product, exponent = product * (1 / size), exponent + log(size)
        values[n] = product * exp(exponent)
    return 0


def aberth_in_doubles(numbers, points, Py_ssize_t sweeps, bint secular=False):
    """
    Move one point towards each root, until its value is rounding noise or the sweeps are used up. Return the
    points, and an estimate of their greatest relative error.

    The numbers are the real coefficients. With `secular` they are the logarithms of the values at the points,
    of a monic polynomial. That form is as well conditioned as the points are near to the roots.
    """
    cdef Py_ssize_t n, m, degree = len(points)
    if len(numbers) != degree + (not secular):
        raise ValueError("there must be one point for each root")
    cdef Buffer number_buffer = complex_buffer(numbers), point_buffer = complex_buffer(points)
    cdef Buffer node_buffer = complex_buffer(points)
    cdef double complex *c = <double complex *>number_buffer.data
    cdef double complex *z = <double complex *>point_buffer.data
    cdef double complex *nodes = <double complex *>node_buffer.data
    cdef double complex slope
    cdef double error = 0
    cdef bint is_noise = False
    cdef list moving = list(range(degree)), later
    if secular:
        weigh(c, nodes, degree)
    for _ in range(sweeps):
        later = []
        for n in moving:
            poll_interrupts()
            if secular:
                slope = secular_slope(nodes, c, degree, n, z[n], &is_noise)
            else:
                slope = logarithmic_slope(c, degree, z[n], &is_noise)
            if is_noise:
                error = fmax(error, 1 / (hypot(slope.real, slope.imag) * hypot(z[n].real, z[n].imag)))
                continue
            for m in range(degree):
                if m != n:
                    slope -= reciprocal(z[n] - z[m])
            z[n] -= reciprocal(slope)
            later.append(n)
        moving = later
    return [z[n] for n in range(degree)], 1 if moving else error
