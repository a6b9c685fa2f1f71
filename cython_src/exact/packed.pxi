# A constant matrix, packed into one polynomial whose coefficients are its entries, row by row.
#
# Sums, conjugates, multiples and comparisons are then those of the polynomial. The rest is here.

from libc.math cimport pow
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memset

from gmp cimport mpz_cmp, mpz_divexact, mpz_lcm, mpz_mul, mpz_set_ui
from words cimport Field, mul_mod, prime_field, vector_combine


def pack(Algebra algebra not None, list rows not None, bint always=False):
    """None unless the entries are constant, and their common denominator is short or `always` is set."""
    cdef Big common = new_big(), scale = new_big(), value = new_big()
    cdef Py_ssize_t n = 0, c, count = 0, nonzero = 0, bits = 0, d = algebra.dimension
    cdef View x, y
    cdef Poly f
    for row in rows:
        for f in row:
            check_algebra(f, algebra)
            if f.vector.length > 1:
                return None
            count, nonzero = count + 1, nonzero + f.vector.length
            bits += big_bits(f.view_denominator(&x)) - 1
    if count > DEGREE_LIMIT:
        return None
    mpz_set_ui(common.z, 1)
    for row in rows:
        for f in row:
            if f.denominator_slot != 1 and mpz_cmp(common.z, f.view_denominator(&x)):
                poll_interrupts()
                guarded(mpz_lcm, common.z, common.z, &x.z)
                if not always and big_bits(common.z) > 2 * bits // nonzero + SPARE_DENOMINATOR_BITS:
                    return None
    cdef Poly result = new_poly(algebra, count)
    for row in rows:
        poll_interrupts()
        for f in row:
            if f.vector.length and mpz_cmp(common.z, f.view_denominator(&x)):
                poll_interrupts()
                guarded(mpz_divexact, scale.z, common.z, &x.z)
                for c in range(d):
                    guarded(mpz_mul, value.z, f.entry(&y, c), scale.z)
                    result.set_entry(n + c, value.z)
            else:
                for c in range(f.size()):
                    result.set_entry(n + c, f.entry(&y, c))
            n += d
    return finished(result, common.z)


def unpack(Poly f not None, Py_ssize_t nrows, Py_ssize_t ncols):
    """The rows."""
    return [[packed_entry(f, r * ncols + c) for c in range(ncols)] for r in range(nrows)]


cdef Poly packed_entry(Poly f, Py_ssize_t place):
    cdef Py_ssize_t c, d = f.algebra.dimension
    for c in range(d if place < f.vector.length else 0):
        if f.vector.slots[place * d + c]:
            return f.normalized_like(f.select(place, 1, 1, 0))
    return f.algebra.zero


def recast(Poly f not None, Algebra algebra not None, bint keeps_denominator=True):
    """The same list of coordinates, in groups of the dimension of another algebra."""
    cdef Poly result = new_poly(algebra, units(f.size(), algebra.dimension))
    cdef Py_ssize_t n
    cdef View view
    for n in range(f.size()):
        poll_interrupts()
        result.set_entry(n, f.entry(&view, n))
    return finished(result, f.view_denominator(&view) if keeps_denominator else ONE.z)


def gather(Poly f not None, starts, offsets):
    """The matrix whose entry in row r and column c is at the place `starts[r] + offsets[c]` of this one."""
    cdef Py_ssize_t start, place, c, u, n = 0, ncols = len(offsets), d = f.algebra.dimension
    cdef Buffer buffer = new_buffer(ncols, sizeof(Py_ssize_t))
    cdef Py_ssize_t *columns = <Py_ssize_t *>buffer.data
    cdef Poly result = new_poly(f.algebra, len(starts) * ncols)
    cdef View view
    cdef int64_t slot
    for c in range(ncols):
        columns[c] = offsets[c]
    for r in range(len(starts)):
        poll_interrupts()
        start = starts[r]
        for c in range(ncols):
            place = start + columns[c]
            for u in range(d if 0 <= place < f.vector.length else 0):
                slot = f.vector.slots[place * d + u]
                if slot < FIRST_OFFSET:
                    result.vector.slots[n + u] = slot
                else:
                    result.set_entry(n + u, view_slot(&view, f.vector.arena, slot))
            n += d
    return f.normalized_like(result)


cdef struct Shape:
    # Of a product: the first factor is nrows x inner, and the second inner x ncols.
    Py_ssize_t nrows, inner, ncols


cdef int load_right_rows(uint32_t *block, Poly g, Py_ssize_t first, Py_ssize_t count, Py_ssize_t ncols,
                         const Field *F) except -1:
    """Some rows, each entry as the matrix by which it multiplies a row of coordinates from the right."""
    cdef Py_ssize_t d = g.algebra.dimension, width = d * ncols, t, n, p
    cdef uint32_t table[16]
    cdef uint32_t word
    for n in range(16):
        table[n] = big_residue(g.algebra.table.z + n, F)
    memset(block, 0, count * d * width * sizeof(uint32_t))
    for t in range(count):
        poll_interrupts()
        for n in range(min(width, g.size() - (first + t) * width)):
            block[d * t * width + n] = word = entry_residue(&g.vector, (first + t) * width + n, F)
            for p in range(1, d):
                block[(d * t + p) * width + (n ^ p)] = mul_mod(word, table[4 * p + (n & 3)], F)
    return 0


cdef int packed_product_modulo(uint32_t *out, Poly f, Poly g, Shape shape, const Field *F) except -1:
    """Add the product of the numerators. The second factor comes in blocks that stay in the cache."""
    cdef Py_ssize_t d = f.algebra.dimension, width = d * shape.ncols, height = PACKED_BLOCK // d
    cdef Py_ssize_t step, first, count, r, t, start
    cdef Buffer buffer = new_buffer(d * min(height, shape.inner) * width, sizeof(uint32_t))
    cdef uint32_t *block = <uint32_t *>buffer.data
    cdef uint32_t factors[PACKED_BLOCK]
    for step in range(units(shape.inner, height)):
        first = step * height
        load_right_rows(block, g, first, min(height, shape.inner - first), shape.ncols, F)
        for r in range(shape.nrows):
            poll_interrupts()
            start = d * (r * shape.inner + first)
            count = min(d * min(height, shape.inner - first), f.size() - start)
            for t in range(count):
                factors[t] = entry_residue(&f.vector, start + t, F)
            vector_combine(out + r * width, block, width, factors, count, width, F)
    return 0


cdef double count_nonzero(Poly f) noexcept:
    cdef Py_ssize_t n, count = 0
    cdef int64_t *slots = f.vector.slots
    if f.algebra.dimension == 1:
        for n in range(f.vector.length):
            count += slots[n] != 0
    else:
        for n in range(0, f.size(), 4):
            count += (slots[n] | slots[n + 1] | slots[n + 2] | slots[n + 3]) != 0
    return count


cdef bint is_faster_packed(Poly f, Poly g, Shape shape, double primes) noexcept:
    """Than entry by entry, by an estimate of both times in nanoseconds."""
    cdef double d = f.algebra.dimension, results = d * shape.nrows * shape.ncols
    cdef double terms = results * d * shape.inner
    cdef double f_count = count_nonzero(f), g_count = count_nonzero(g)
    cdef double f_limbs = 1 + f.arena.used / (d * f_count), g_limbs = 1 + g.arena.used / (d * g_count)
    cdef double limb_products = f_limbs * g_limbs / max(1.0, pow(min(f_limbs, g_limbs) / 30, 0.55))
    # Entry by entry, a term with a zero costs only a look.
    cdef double nonzero_terms = d * d * f_count * g_count / shape.inner
    cdef double direct = nonzero_terms * (25 + 0.7 * limb_products) + 2 * terms / (d * d)
    direct += 150 * (f.vector.length + g.vector.length)
    cdef double loads = f.size() * (1 + 2 * f_limbs) + g.size() * (d + 2 * g_limbs)
    return primes * (0.12 * terms + loads + results * (8 + primes / 4)) + 1500 * (primes - 1) < 5000 + direct


def packed_product(Poly f not None, Poly g not None, Py_ssize_t nrows, Py_ssize_t inner, Py_ssize_t ncols,
                   bint always=False):
    """By its images modulo primes. None if it is faster entry by entry, unless `always`."""
    cdef Algebra algebra = f.algebra
    cdef Shape shape = Shape(nrows, inner, ncols)
    check_algebra(g, algebra)
    if min(nrows, inner, ncols) < 0 or f.vector.length > nrows * inner or g.vector.length > inner * ncols:
        raise ValueError("the factors do not have these shapes")
    if not f.vector.length or not g.vector.length:
        return algebra.zero
    cdef Py_ssize_t bits = f.vector.bits + g.vector.bits + algebra.growth_bits + word_bits(inner)
    cdef Py_ssize_t n, count = units(bits + 1, 29), size = algebra.dimension * nrows * ncols
    if nrows * ncols > DEGREE_LIMIT or not (always or is_faster_packed(f, g, shape, count)):
        return None
    cdef list primes = [nth_prime(n) for n in range(count)]
    cdef Buffer images = new_buffer(count * size, sizeof(uint32_t))
    cdef Poly result = new_poly(algebra, nrows * ncols)
    cdef Field F
    cdef View x, y
    for n in range(count):
        F = prime_field(primes[n])
        packed_product_modulo(<uint32_t *>images.data + n * size, f, g, shape, &F)
    set_from_residues(result, 0, <uint32_t *>images.data, size, primes)
    return over_denominators(result, f.view_denominator(&x), g.view_denominator(&y))
