# Polynomials as integer coordinates over one denominator, and their linear operations.

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free

from gmp cimport (mpz_cmp, mpz_cmp_si, mpz_divexact, mpz_gcd, mpz_get_si, mpz_lcm, mpz_mul,
                  mpz_mul_si, mpz_neg, mpz_ptr, mpz_set, mpz_set_ui, mpz_srcptr)


@cython.final
@cython.no_gc
cdef class Poly:
    """
    An immutable polynomial over an `Algebra`, which builds it.

    The denominator is positive and shares no factor with all the numerators.
    """
    cdef readonly Algebra algebra
    cdef Vector vector
    cdef Arena arena
    cdef int64_t denominator_slot

    def __init__(self):
        raise TypeError("use Algebra.polynomial")

    def __dealloc__(self):
        free(self.vector.slots)
        free(self.vector.arena)

    cdef inline Py_ssize_t size(self) noexcept nogil:
        return self.vector.length * self.algebra.dimension

    cdef inline mpz_srcptr entry(self, View *view, Py_ssize_t n) noexcept nogil:
        return view_entry(view, &self.vector, n)

    cdef inline mpz_srcptr view_denominator(self, View *view) noexcept:
        return view_slot(view, self.vector.arena, self.denominator_slot)

    cdef inline int set_entry(self, Py_ssize_t n, mpz_srcptr value) except -1 nogil:
        self.vector.slots[n] = pack_integer(&self.vector, &self.arena, value)
        return 0

    cdef Poly normalized_like(self, Poly numerator):
        cdef View view
        return normalized(numerator, self.view_denominator(&view))

    @property
    def degree(self):
        return self.vector.length - 1

    @property
    def height(self):
        """The bit length of the largest numerator or of the denominator."""
        cdef View view
        return max(self.vector.bits, big_bits(self.view_denominator(&view)))

    @property
    def denominator(self):
        cdef View view
        return to_python(self.view_denominator(&view))

    def numerators(self):
        """The integer coordinates, coefficient by coefficient from degree 0."""
        cdef View view
        cdef Py_ssize_t n
        cdef list result = []
        for n in range(self.size()):
            poll_interrupts()
            result.append(to_python(self.entry(&view, n)))
        return result

    def valuation(self):
        """The least degree of a term; 0 for the zero polynomial."""
        return low_zeros(&self.vector, self.algebra.dimension)

    def __bool__(self):
        return self.vector.length != 0

    def __eq__(self, other):
        if not isinstance(other, Poly):
            return NotImplemented
        cdef Poly g = <Poly>other
        cdef View x, y
        cdef Py_ssize_t n
        if self.algebra is not g.algebra or self.vector.length != g.vector.length:
            return False
        for n in range(self.size()):
            if mpz_cmp(self.entry(&x, n), g.entry(&y, n)):
                return False
        return not mpz_cmp(self.view_denominator(&x), g.view_denominator(&y))

    def __hash__(self):
        return hash((self.denominator, *self.numerators()))

    def __add__(self, Poly other not None):
        return signed_sum(self, other, 1)

    def __sub__(self, Poly other not None):
        return signed_sum(self, other, -1)

    def __mul__(self, Poly other not None):
        return product(self, other)

    def __neg__(self):
        return self.negate(15)

    cpdef Poly negate(self, int components):
        """Change the sign of the coordinates in a bit mask."""
        cdef Poly result = new_poly(self.algebra, self.vector.length)
        cdef Py_ssize_t n, mask = self.algebra.dimension - 1
        cdef View view
        cdef int64_t slot
        for n in range(self.size()):
            slot = self.vector.slots[n]
            if slot < FIRST_OFFSET:
                result.vector.slots[n] = -slot if components >> (n & mask) & 1 else slot
                continue
            poll_interrupts()
            self.entry(&view, n)
            if components >> (n & mask) & 1:
                view.z._mp_size = -view.z._mp_size
            result.set_entry(n, &view.z)
        return finished(result, self.view_denominator(&view))

    def conjugate(self):
        return self.negate(14) if self.algebra.dimension == 4 and self.vector.length else self

    cdef Poly select(self, Py_ssize_t first, Py_ssize_t step, Py_ssize_t count, Py_ssize_t shift):
        """Numerators with the coefficient of degree first + k*step at degree shift + k."""
        cdef Poly result = new_poly(self.algebra, count + shift if count else 0)
        cdef Py_ssize_t k, c, d = self.algebra.dimension
        cdef View view
        for k in range(count):
            poll_interrupts()
            for c in range(d):
                result.set_entry((shift + k) * d + c, self.entry(&view, (first + k * step) * d + c))
        return result

    cpdef Poly slice(self, Py_ssize_t start, Py_ssize_t stop):
        """The terms of degrees start, ..., stop - 1, divided by x^start, which may be negative."""
        cdef Py_ssize_t first = max(start, 0), end = min(stop, self.vector.length)
        if start == 0 and end == self.vector.length:
            return self
        if end <= first:
            return self.algebra.zero
        check_degree(-max(start, -DEGREE_LIMIT - 1))
        return self.normalized_like(self.select(first, 1, end - first, first - start))

    def shift(self, Py_ssize_t n):
        """The product with x^n, without the terms of negative degree."""
        return self.slice(-n, self.vector.length)

    def coefficient(self, Py_ssize_t n):
        return self.slice(n, n + 1) if 0 <= n < self.vector.length else self.algebra.zero

    def reverse(self, Py_ssize_t degree):
        """The polynomial whose coefficient k is coefficient degree - k of this one."""
        check_degree(degree)
        cdef Py_ssize_t count = max(0, min(degree + 1, self.vector.length))
        return self.normalized_like(self.select(count - 1, -1, count, degree + 1 - count))

    def derivative(self):
        cdef Poly result = new_poly(self.algebra, max(self.vector.length - 1, 0))
        cdef Py_ssize_t n, d = self.algebra.dimension
        cdef Big value = new_big()
        cdef View view
        for n in range(result.size()):
            poll_interrupts()
            mpz_mul_si(value.z, self.entry(&view, n + d), n // d + 1)
            result.set_entry(n, value.z)
        return self.normalized_like(result)


@cython.final
cdef class LinearMap:
    """A linear map between algebras: an integer matrix, acting on columns, over a denominator."""
    cdef Algebra source, target
    cdef Bigs matrix
    cdef Big denominator

    def __cinit__(self, Algebra source not None, Algebra target not None, list entries,
                  denominator=1):
        cdef Py_ssize_t n
        if len(entries) != source.dimension * target.dimension or denominator <= 0:
            raise ValueError("a linear map needs a full matrix and a positive denominator")
        self.source, self.target = source, target
        self.matrix, self.denominator = Bigs(len(entries)), new_big()
        for n in range(self.matrix.count):
            set_from_python(self.matrix.z + n, entries[n])
        set_from_python(self.denominator.z, denominator)

    def __call__(self, Poly f not None):
        """Map every coefficient."""
        check_algebra(f, self.source)
        cdef Py_ssize_t k, r, c, rows = self.target.dimension, columns = self.source.dimension
        cdef Poly result = new_poly(self.target, f.vector.length)
        cdef Big value = new_big()
        cdef View view
        for k in range(f.vector.length):
            poll_interrupts()
            for r in range(rows):
                mpz_set_ui(value.z, 0)
                for c in range(columns):
                    add_product(value.z, self.matrix.z + r * columns + c,
                                f.entry(&view, k * columns + c))
                result.set_entry(k * rows + r, value.z)
        guarded(mpz_mul, value.z, self.denominator.z, f.view_denominator(&view))
        return normalized(result, value.z)


cdef inline int check_algebra(Poly f, Algebra algebra) except -1:
    if f is None or f.algebra is not algebra:
        raise TypeError("the polynomials are over different algebras")
    return 0


cdef inline Py_ssize_t low_zeros(const Vector *vector, Py_ssize_t dimension) noexcept:
    cdef Py_ssize_t n = 0
    while vector.length and not vector.slots[n]:
        n += 1
    return n >> 2 if dimension == 4 else n


cdef Poly new_poly(Algebra algebra, Py_ssize_t length):
    """Room for `length` coefficients, all zero; `finished` or `normalized` completes it."""
    check_degree(length - 1)
    cdef Poly result = Poly.__new__(Poly)
    result.algebra = algebra
    result.vector.slots = <int64_t *>allocate(length * algebra.dimension, sizeof(int64_t))
    result.vector.length = length
    return result


cdef Poly finished(Poly f, mpz_srcptr denominator):
    """Complete new numerators with a positive denominator that is coprime to them."""
    cdef Py_ssize_t n, size = f.size()
    cdef uint64_t inline_bits = 0
    cdef int64_t slot
    cdef View view
    while size and not f.vector.slots[size - 1]:
        size -= 1
    f.vector.length = (size + 3) >> 2 if f.algebra.dimension == 4 else size
    for n in range(size):
        slot = f.vector.slots[n]
        if slot < FIRST_OFFSET:
            inline_bits |= -slot if slot < 0 else slot
        else:
            f.vector.bits = max(f.vector.bits, big_bits(f.entry(&view, n)))
    f.vector.bits = max(f.vector.bits, word_bits(inline_bits))
    f.denominator_slot = pack_integer(&f.vector, &f.arena, denominator)
    return f


cdef int take_content(mpz_ptr common, Poly f, Timer *timer) except -1 nogil:
    """Replace `common` by its gcd with all the numerators."""
    cdef Py_ssize_t n, size = f.size(), step
    cdef View view
    for step in range(size):
        # From both ends in turn: quotients and monic polynomials are least divisible at one end.
        n = size - 1 - step // 2 if step & 1 else step // 2
        if f.vector.slots[n]:
            poll_without_gil(timer)
            guarded(mpz_gcd, common, common, f.entry(&view, n))
            if mpz_cmp_si(common, 1) == 0:
                break
    return 0


cdef Poly normalized(Poly f, mpz_srcptr denominator):
    """Complete new numerators with a positive denominator, in lowest terms."""
    if mpz_cmp_si(denominator, 1) == 0:
        return finished(f, denominator)
    cdef Big common = new_big()
    cdef Timer timer = Timer(0, 0, NULL)
    mpz_set(common.z, denominator)
    take_content(common.z, f, &timer)
    return cancelled_by(f, denominator, common)


cdef Poly cancelled_by(Poly f, mpz_srcptr denominator, Big common):
    if mpz_cmp_si(common.z, 1) == 0:
        return finished(f, denominator)
    cdef Py_ssize_t n, size = f.size()
    cdef View view
    cdef Poly result = new_poly(f.algebra, f.vector.length)
    cdef Big value = new_big()
    for n in range(size):
        poll_interrupts()
        guarded(mpz_divexact, value.z, f.entry(&view, n), common.z)
        result.set_entry(n, value.z)
    guarded(mpz_divexact, value.z, denominator, common.z)
    return finished(result, value.z)


cdef Poly signed_sum(Poly f, Poly g, int sign):
    check_algebra(g, f.algebra)
    if not g.vector.length:
        return f
    if not f.vector.length:
        return g if sign > 0 else g.negate(15)
    cdef Big common = new_big(), f_scale = new_big(), g_scale = new_big(), value = new_big()
    cdef View x, y
    cdef Py_ssize_t n, f_size = f.size(), g_size = g.size()
    guarded(mpz_lcm, common.z, f.view_denominator(&x), g.view_denominator(&y))
    guarded(mpz_divexact, f_scale.z, common.z, &x.z)
    guarded(mpz_divexact, g_scale.z, common.z, &y.z)
    if sign < 0:
        mpz_neg(g_scale.z, g_scale.z)
    cdef Poly result = new_poly(f.algebra, max(f.vector.length, g.vector.length))
    cdef int64_t f_factor = mpz_get_si(f_scale.z), g_factor = mpz_get_si(g_scale.z)
    if max(f.vector.bits + big_bits(f_scale.z), g.vector.bits + big_bits(g_scale.z)) < INLINE_BITS:
        for n in range(f_size):
            result.vector.slots[n] = f.vector.slots[n] * f_factor
        for n in range(g_size):
            result.vector.slots[n] += g.vector.slots[n] * g_factor
        return normalized(result, common.z)
    for n in range(result.size()):
        poll_interrupts()
        mpz_set_ui(value.z, 0)
        if n < f_size:
            add_product(value.z, f.entry(&x, n), f_scale.z)
        if n < g_size:
            add_product(value.z, g.entry(&y, n), g_scale.z)
        result.set_entry(n, value.z)
    return normalized(result, common.z)


@cython.final
@cython.internal
cdef class IntegerRow:
    """A sequence of polynomials times their least common denominator."""
    cdef Big denominator
    cdef list given, owners
    cdef Buffer buffer
    cdef Vector *vectors
    cdef Py_ssize_t count, bits, length

    def __cinit__(self, Algebra algebra, entries):
        cdef Poly f
        cdef View view
        cdef Py_ssize_t n
        self.given = list(entries)
        self.owners = self.given.copy()
        self.count = len(self.owners)
        self.buffer = new_buffer(self.count, sizeof(Vector))
        self.vectors = <Vector *>self.buffer.data
        self.denominator = new_big()
        mpz_set_ui(self.denominator.z, 1)
        for f in self.owners:
            check_algebra(f, algebra)
            if f.denominator_slot != 1 and mpz_cmp(self.denominator.z, f.view_denominator(&view)):
                poll_interrupts()
                guarded(mpz_lcm, self.denominator.z, self.denominator.z, &view.z)
        for n in range(self.count):
            f = self.owners[n]
            if f.vector.length and mpz_cmp(self.denominator.z, f.view_denominator(&view)):
                self.owners[n] = f = self.cleared(f)
            self.vectors[n] = f.vector
            self.bits = max(self.bits, f.vector.bits)
            self.length = max(self.length, f.vector.length)

    cdef list numerators(self):
        """The scaled polynomials."""
        cdef Poly f
        return [f if f.denominator_slot == 1 else finished(f.select(0, 1, f.vector.length, 0), ONE.z)
                for f in self.owners]

    cdef Poly cleared(self, Poly f):
        cdef Poly result = new_poly(f.algebra, f.vector.length)
        cdef Big scale = new_big(), value = new_big()
        cdef View view
        cdef Py_ssize_t n
        guarded(mpz_divexact, scale.z, self.denominator.z, f.view_denominator(&view))
        for n in range(f.size()):
            poll_interrupts()
            guarded(mpz_mul, value.z, f.entry(&view, n), scale.z)
            result.set_entry(n, value.z)
        return finished(result, ONE.z)
