# Householder's reduction of a matrix of Hamilton's quaternions in doubles, which LAPACK lacks.
#
# The reflection 1 - tau y y* takes a column to its length times a phase in the first place. Dividing
# that row by the phase leaves a real number. A matrix is indexed by row, coordinate and column.

from libc.math cimport fabs, frexp, hypot, ldexp, sqrt
from libc.string cimport memcpy, memset


cdef extern from "planes.h" nogil:
    void planes_add_multiple(double *, const double *, const double *, Py_ssize_t, Py_ssize_t)
    void planes_dot(double *, const double *, const double *, Py_ssize_t, Py_ssize_t)


cdef struct Reflection:
    double tau, length
    double phase[4]


cdef inline void copy_quaternion(double *target, Py_ssize_t target_stride, const double *source,
                                 Py_ssize_t stride, double real_factor, double pure_factor) noexcept:
    cdef Py_ssize_t u
    for u in range(4):
        target[u * target_stride] = source[u * stride] * (pure_factor if u else real_factor)


cdef inline void multiply_on_the_right(double *x, Py_ssize_t stride, const double *factor) noexcept:
    cdef double given[4]
    cdef double product[4]
    copy_quaternion(given, 1, x, stride, 1, 1)
    planes_dot(product, given, factor, 1, 1)
    copy_quaternion(x, stride, product, 1, 1, 1)


cdef Reflection make_reflection(double *y, Py_ssize_t count, Py_ssize_t stride) noexcept:
    """Turn a column into the vector of its reflection, which begins with 1."""
    cdef Reflection result
    cdef double greatest = 0, tail = 0, head = 0, length
    cdef double factor[4]
    cdef Py_ssize_t t, u
    cdef int exponent
    for u in range(4):
        for t in range(count):
            greatest = max(greatest, fabs(y[u * stride + t]))
    # The noise in a singular matrix can become subnormal, where a quotient has few bits.
    frexp(greatest, &exponent)
    for u in range(4):
        for t in range(count):
            y[u * stride + t] = ldexp(y[u * stride + t], -exponent)
            tail += y[u * stride + t] * y[u * stride + t] if t else 0
        head = hypot(head, y[u * stride])
    length = hypot(head, sqrt(tail))
    result.length, result.tau = ldexp(length, exponent), 1 + head / length if tail else 0
    for u in range(4):
        result.phase[u] = y[u * stride] / head if head > 1e-150 else u == 0
        y[u * stride] = u == 0
    if tail:
        copy_quaternion(factor, 1, result.phase, 1, 1 / (head + length), -1 / (head + length))
        copy_quaternion(result.phase, 1, result.phase, 1, -1, -1)
        for t in range(1, count):
            multiply_on_the_right(y + t, stride, factor)
    return result


cdef Reflection clear_column(double[:, :, ::1] a, Py_ssize_t k, double *y, double *work) noexcept:
    cdef Py_ssize_t m = a.shape[0], n = a.shape[2], width = n - k - 1, r
    cdef double q[4]
    for r in range(k, m):
        copy_quaternion(y + r, m, &a[r, 0, k], n, 1, 1)
        copy_quaternion(&a[r, 0, k], n, y + r, m, 0, 0)
    cdef Reflection reflection = make_reflection(y + k, m - k, m)
    memset(work, 0, 4 * n * sizeof(double))
    for r in range(k, m):
        copy_quaternion(q, 1, y + r, m, -reflection.tau, reflection.tau)
        planes_add_multiple(work, q, &a[r, 0, k] + 1, width, n)
    for r in range(k, m):
        copy_quaternion(q, 1, y + r, m, 1, 1)
        planes_add_multiple(&a[r, 0, k] + 1, q, work, width, n)
    memcpy(work, &a[k, 0, 0], 4 * n * sizeof(double))
    memset(&a[k, 0, 0], 0, 4 * n * sizeof(double))
    copy_quaternion(q, 1, reflection.phase, 1, 1, -1)
    planes_add_multiple(&a[k, 0, k] + 1, q, work + k + 1, width, n)
    a[k, 0, k] = reflection.length
    return reflection


cdef Reflection clear_row(double[:, :, ::1] a, Py_ssize_t k, double *y, double *work) noexcept:
    """To the right of the diagonal, by the reflection of the conjugate transpose of that part."""
    cdef Py_ssize_t n = a.shape[2], first = k + 1, r, c
    cdef double q[4]
    for c in range(first, n):
        copy_quaternion(y + c, n, &a[k, 0, c], n, 1, -1)
        copy_quaternion(&a[k, 0, c], n, y + c, n, 0, 0)
    cdef Reflection reflection = make_reflection(y + first, n - first, n)
    for c in range(first, n):
        copy_quaternion(work + c, n, y + c, n, -reflection.tau, reflection.tau)
    for r in range(first, a.shape[0]):
        planes_dot(q, &a[r, 0, first], y + first, n - first, n)
        planes_add_multiple(&a[r, 0, first], q, work + first, n - first, n)
        multiply_on_the_right(&a[r, 0, first], n, reflection.phase)
    a[k, 0, first] = reflection.length
    return reflection


def householder(double[:, :, ::1] a not None, double[:, :, ::1] left not None, double[:, :, ::1] right):
    """
    Make a matrix triangular with a real diagonal, in place; with ``right``, real and bidiagonal.

    Row k of ``left`` or ``right`` gets the vector of a reflection. Return tau and the phase for each.
    """
    cdef Py_ssize_t m = a.shape[0], n = a.shape[2], steps = min(m, n), k
    cdef Reflection step
    if (
        (a.shape[1], left.shape[0], left.shape[1], left.shape[2]) != (4, steps, 4, m)
        or right is not None and (right.shape[0], right.shape[1], right.shape[2]) != (steps - 1, 4, n)
    ):
        raise ValueError("the arrays do not fit together")
    cdef Buffer work = new_buffer(4 * n, sizeof(double))
    cdef list columns = [], rows = []
    for k in range(steps):
        poll_interrupts()
        step = clear_column(a, k, &left[k, 0, 0], <double *>work.data)
        columns.append((step.tau, step.phase))
        if right is not None and k + 1 < steps:
            step = clear_row(a, k, &right[k, 0, 0], <double *>work.data)
            rows.append((step.tau, step.phase))
    return columns, rows
