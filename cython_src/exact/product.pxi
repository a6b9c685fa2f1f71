# The choice of a product algorithm, for polynomials and for matrices.

cimport cython
from libc.math cimport pow
from libc.stdint cimport int64_t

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


cdef inline bint is_one(Poly f) noexcept:
    cdef const int64_t *slots = f.vector.slots
    return (f.vector.length == 1 and slots[0] == 1 and f.denominator_slot == 1
            and (f.algebra.dimension == 1 or not (slots[1] or slots[2] or slots[3])))


cdef Poly product(Poly f, Poly g, Method method=FASTEST):
    cdef View x, y
    check_algebra(g, f.algebra)
    if is_one(f) or is_one(g):
        return g if is_one(f) else f
    return over_denominators(numerator_product(f.algebra, f.vector, g.vector, method),
                             f.view_denominator(&x), g.view_denominator(&y))


def product_by(Poly f not None, Poly g not None, str method):
    """The product by the method "words", "classical", "transform" or "kronecker"."""
    methods = {"words": IN_WORDS, "classical": CLASSICAL, "transform": TRANSFORM, "kronecker": KRONECKER}
    if method == "words" and not fits_two_words(f.algebra, f.vector.bits, g.vector.bits, f.vector.length):
        raise OverflowError("the product does not fit in two words")
    return product(f, g, methods[method])


cdef Poly dot_product(Algebra algebra, IntegerRow row, IntegerRow column):
    cdef Py_ssize_t t, length = 0, terms = 0, last = 0
    cdef Vector f = Vector(NULL, NULL, row.length, row.bits)
    cdef Vector g = Vector(NULL, NULL, column.length, column.bits)
    cdef Method method = fastest_method(algebra, &f, &g, row.count)
    cdef Poly total
    for t in range(row.count):
        if row.vectors[t].length and column.vectors[t].length:
            length = max(length, row.vectors[t].length + column.vectors[t].length - 1)
            terms, last = terms + 1, t
    if not terms:
        return algebra.zero
    if terms == 1:
        # The common denominators would only have to be cancelled again.
        return product(row.given[last], column.given[last])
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


cdef struct Sizes:
    # Of the nonzero entries in one column of the left factor, or one row of the right.
    double terms, limbs


@cython.final
cdef class MatrixProduct:
    """The product of two matrices, the second given by its columns."""
    cdef Algebra algebra
    cdef list rows, columns
    cdef Py_ssize_t inner
    cdef Vector left, right     # the greatest length and height in each factor

    def __cinit__(self, Algebra algebra not None, rows, columns):
        self.algebra = algebra
        self.rows = [IntegerRow(algebra, entries) for entries in rows]
        self.columns = [IntegerRow(algebra, entries) for entries in columns]
        counts = {(<IntegerRow>vector).count for vector in self.rows + self.columns} or {0}
        if len(counts) > 1:
            raise ValueError("the rows and columns differ in length")
        self.inner, self.left, self.right = counts.pop(), envelope(self.rows), envelope(self.columns)

    def denominators(self):
        """The factors by which the rows and the columns were scaled."""
        return [[to_python((<IntegerRow>line).denominator.z) for line in lines]
                for lines in (self.rows, self.columns)]

    cdef Py_ssize_t bits(self) noexcept:
        return product_bits(self.algebra, &self.left, &self.right) + word_bits(self.inner)

    def entry_by_entry(self):
        """The rows of the product."""
        return [[dot_product(self.algebra, row, column) for column in self.columns] for row in self.rows]

    def is_faster_modulo_primes(self):
        """By an estimate of both times, in nanoseconds."""
        cdef Py_ssize_t t, d = self.algebra.dimension, m = len(self.rows), n = len(self.columns)
        cdef bint in_words = fits_two_words(self.algebra, self.left.bits, self.right.bits, self.inner)
        cdef double direct = 0, primes = self.bits() // 29 + 1
        cdef double length = self.left.length + self.right.length - 1
        cdef Sizes f, g
        if min(m, n, self.inner) < 2 or (d == 4 and self.algebra.commutative):
            return False
        for t in range(self.inner):
            f, g = sizes_at(self.rows, t, d), sizes_at(self.columns, t, d)
            direct += 2 * f.terms * g.terms if in_words else 25 * f.terms * g.terms + 0.7 * f.limbs * g.limbs
        # GMP's products, and those of long entries, are less than quadratic.
        cdef double shorter = min(self.left.length, self.right.length)
        cdef double limbs = min(self.left.bits, self.right.bits) / 64.0
        direct *= d * d / max(1.0, shorter / 20, pow(shorter * limbs / 30, 0.55))
        cdef double products = length * m * n * self.inner * (8 if d == 4 else 1) * (0.15 + 2.0 / n)
        cdef double loads = d * self.inner * (m * self.left.length * (3 + self.left.bits / 200.0)
                                              + n * self.right.length * (3 + self.right.bits / 200.0))
        cdef double lifts = d * length * m * n * (25 + primes / 8)
        return 50000 + primes * (20000 + products + loads + lifts) < direct


cdef Vector envelope(list lines) noexcept:
    cdef Vector result = Vector(NULL, NULL, 0, 0)
    cdef IntegerRow line
    for line in lines:
        result.length, result.bits = max(result.length, line.length), max(result.bits, line.bits)
    return result


cdef Sizes sizes_at(list lines, Py_ssize_t t, Py_ssize_t dimension) noexcept:
    cdef Sizes sizes = Sizes(0, 0)
    cdef IntegerRow line
    cdef Py_ssize_t terms
    for line in lines:
        terms = line.vectors[t].length - low_zeros(line.vectors + t, dimension)
        sizes.terms += terms
        sizes.limbs += terms * units(line.vectors[t].bits, 64)
    return sizes
