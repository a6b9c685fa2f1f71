# The choice of a product algorithm, for polynomials and for matrices.

from gmp cimport mpz_mul, mpz_srcptr

cdef enum Method:
    IN_WORDS
    CLASSICAL
    TRANSFORM
    KRONECKER
    FASTEST


cdef inline Py_ssize_t product_bits(Algebra algebra, const Vector *f, const Vector *g) noexcept:
    return f.bits + g.bits + algebra.growth_bits + word_bits(min(f.length, g.length))


cdef Method fastest_method(Algebra algebra, const Vector *f, const Vector *g,
                           Py_ssize_t count) noexcept:
    """The method for a sum of `count` products of at most these lengths and heights."""
    cdef Py_ssize_t length = min(f.length, g.length)
    cdef Py_ssize_t small = min(f.bits, g.bits) // 64 + 1, large = max(f.bits, g.bits) // 64 + 1
    cdef Py_ssize_t primes = (product_bits(algebra, f, g) + 1) // 29 + 1
    if fits_two_words(algebra, f.bits, g.bits, count * length):
        if length <= (ONE_PRIME_CLASSICAL_LENGTH if primes == 1 else WORD_CLASSICAL_LENGTH):
            return IN_WORDS
    # The fast methods pad the small coefficients to the size of the large ones.
    elif length <= BIG_CLASSICAL_LENGTH * min(large // small, BIG_CLASSICAL_RATIO):
        return CLASSICAL
    if primes == 1 or (length >= TRANSFORM_LENGTH and primes <= TRANSFORM_PRIMES):
        return TRANSFORM
    return KRONECKER


cdef Poly numerator_product(Algebra algebra, Vector f, Vector g, Method method):
    if not f.length or not g.length:
        return new_poly(algebra, 0)
    cdef Poly out = new_poly(algebra, f.length + g.length - 1)
    cdef Py_ssize_t shift = drop_low_zeros(&f, algebra) + drop_low_zeros(&g, algebra)
    cdef Py_ssize_t bits = product_bits(algebra, &f, &g)
    if method == FASTEST:
        method = fastest_method(algebra, &f, &g, 1)
    if method == IN_WORDS:
        dot_in_words(out, shift, &f, &g, 1)
    elif method == CLASSICAL:
        dot_classical(out, shift, &f, &g, 1)
    elif method == KRONECKER or not product_transform(out, shift, &f, &g, bits):
        product_kronecker(out, shift, &f, &g, bits)
    return out


cdef inline Py_ssize_t drop_low_zeros(Vector *f, Algebra algebra) noexcept:
    cdef Py_ssize_t zeros = low_zeros(f, algebra.dimension)
    f.slots += zeros * algebra.dimension
    f.length -= zeros
    return zeros


cdef Poly over_denominators(Poly numerator, mpz_srcptr first, mpz_srcptr second):
    cdef Big denominator = new_big()
    guarded(mpz_mul, denominator.z, first, second)
    return normalized(numerator, denominator.z)


cdef Poly product(Poly f, Poly g, Method method=FASTEST):
    cdef View x, y
    check_algebra(g, f.algebra)
    return over_denominators(numerator_product(f.algebra, f.vector, g.vector, method),
                             f.view_denominator(&x), g.view_denominator(&y))


def product_by(Poly f not None, Poly g not None, str method):
    """The product by the method "words", "classical", "transform" or "kronecker"."""
    methods = {"words": IN_WORDS, "classical": CLASSICAL, "transform": TRANSFORM, "kronecker": KRONECKER}
    if method == "words" and not fits_two_words(f.algebra, f.vector.bits, g.vector.bits, f.vector.length):
        raise OverflowError("the product does not fit in two words")
    return product(f, g, methods[method])


cdef Poly dot_product(Algebra algebra, IntegerRow row, IntegerRow column):
    cdef Py_ssize_t t, length = 0
    cdef Vector f = Vector(NULL, NULL, row.length, row.bits)
    cdef Vector g = Vector(NULL, NULL, column.length, column.bits)
    cdef Method method = fastest_method(algebra, &f, &g, row.count)
    cdef Poly total
    for t in range(row.count):
        if row.vectors[t].length and column.vectors[t].length:
            length = max(length, row.vectors[t].length + column.vectors[t].length - 1)
    if not length:
        return algebra.zero
    if method == IN_WORDS:
        total = new_poly(algebra, length)
        dot_in_words(total, 0, row.vectors, column.vectors, row.count)
    elif method == CLASSICAL:
        total = new_poly(algebra, length)
        dot_classical(total, 0, row.vectors, column.vectors, row.count)
    else:
        total = algebra.zero
        for t in range(row.count):
            total = signed_sum(total, finished(
                numerator_product(algebra, row.vectors[t], column.vectors[t], FASTEST), ONE.z), 1)
        total = total.select(0, 1, total.vector.length, 0)
    return over_denominators(total, row.denominator.z, column.denominator.z)


def matrix_product(Algebra algebra not None, rows, columns):
    """The rows of the product of two matrices, the second given by its columns."""
    cdef list left = [IntegerRow(algebra, entries) for entries in rows]
    cdef list right = [IntegerRow(algebra, entries) for entries in columns]
    if len({(<IntegerRow>vector).count for vector in left + right}) > 1:
        raise ValueError("the rows and columns differ in length")
    return [[dot_product(algebra, row, column) for column in right] for row in left]
