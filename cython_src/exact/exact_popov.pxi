# Mulders and Storjohann over the algebra itself. It beats the modular engine on tiny matrices.

from libc.stdint cimport int64_t

from gmp cimport mpz_abs, mpz_mul, mpz_neg, mpz_sgn


cdef Poly leading_inverse(Poly f):
    """The inverse of the leading coefficient, over the rationals or a division algebra."""
    cdef Algebra algebra = f.algebra
    cdef Py_ssize_t c, start = f.size() - algebra.dimension
    cdef Big norm = new_big(), value = new_big()
    cdef View x, y
    for c in range(algebra.dimension):
        guarded(mpz_mul, value.z, f.entry(&x, start + c), &x.z)
        if c:
            mpz_neg(value.z, value.z)
        add_product(norm.z, value.z, algebra.scalar(c, c))
    if not mpz_sgn(norm.z):
        raise ZeroDivisionError("a pivot is a zero divisor")
    cdef Poly result = new_poly(algebra, 1)
    for c in range(algebra.dimension):
        guarded(mpz_mul, value.z, f.entry(&x, start + c), f.view_denominator(&y))
        if (c > 0) != (mpz_sgn(norm.z) < 0):
            mpz_neg(value.z, value.z)
        result.set_entry(c, value.z)
    mpz_abs(norm.z, norm.z)
    return normalized(result, norm.z)


cdef list monic_row(list row, Py_ssize_t column):
    cdef Poly factor = leading_inverse(row[column])
    return [product(factor, entry) if (<Poly>entry).vector.length else entry for entry in row]


cdef list cancel_leading(list row, list monic, Py_ssize_t column):
    """Subtract the multiple of a monic row that removes the leading term in its pivot column."""
    cdef Poly f = row[column], entry, own
    cdef Py_ssize_t gap = f.vector.length - (<Poly>monic[column]).vector.length
    cdef Poly factor = f.normalized_like(f.select(f.vector.length - 1, 1, 1, gap))
    return [signed_sum(entry, product(factor, own), -1) if own.vector.length else entry
            for entry, own in zip(row, monic)]


cdef inline Py_ssize_t length_at(row, Py_ssize_t column) except -1:
    return (<Poly>(<list>row)[column]).vector.length


cdef Py_ssize_t leading_column(list row, const int64_t *shifts) except -2:
    cdef Py_ssize_t c, best = -1
    for c in range(len(row)):
        if length_at(row, c) and (
                best < 0 or length_at(row, c) + shifts[c] >= length_at(row, best) + shifts[best]):
            best = c
    return best


def exact_popov(Algebra algebra not None, rows, list shifts):
    """The nonzero rows of the shifted Popov form, and the column and degree of each pivot."""
    cdef Py_ssize_t c, other, width = len(shifts)
    cdef Buffer buffer = new_buffer(width, sizeof(int64_t))
    cdef int64_t *weights = <int64_t *>buffer.data
    cdef list row, owners = [None] * width
    cdef bint changed = True
    for c in range(width):
        weights[c] = shifts[c]
    for row in rows:
        if len(row) != width:
            raise ValueError("there must be one shift for each column")
        for entry in row:
            check_algebra(entry, algebra)
        c = leading_column(row, weights)
        while c >= 0 and owners[c] is not None:
            poll_interrupts()
            if length_at(row, c) < length_at(owners[c], c):
                row, owners[c] = owners[c], monic_row(row, c)
            row = cancel_leading(row, owners[c], c)
            c = leading_column(row, weights)
        if c >= 0:
            owners[c] = monic_row(row, c)
    cdef list columns = [c for c in range(width) if owners[c] is not None]
    while changed:
        changed = False
        for c in columns:
            for other in columns:
                while other != c and length_at(owners[c], other) >= length_at(owners[other], other):
                    poll_interrupts()
                    owners[c], changed = cancel_leading(owners[c], owners[other], other), True
    return [owners[c] for c in columns], [(c, length_at(owners[c], c) - 1) for c in columns]
