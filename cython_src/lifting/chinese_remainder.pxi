# Chinese remaindering along a product tree.

cimport cython
from libc.stdint cimport uint32_t, uint64_t

from gmp cimport (mpz_add, mpz_addmul_ui, mpz_cmpabs, mpz_divexact_ui, mpz_fdiv_r, mpz_fdiv_ui,
                  mpz_mul, mpz_mul_ui, mpz_ptr, mpz_set, mpz_set_ui, mpz_sgn, mpz_srcptr, mpz_sub,
                  mpz_submul_ui, mpz_tdiv_q_2exp)
from words cimport Field, inverse_mod, mul_mod, prime_field


@cython.final
@cython.internal
cdef class PrimeTree:
    """The product of the primes start, ..., stop - 1 of an array; `start` is even."""
    cdef const Field *fields
    cdef Py_ssize_t start, stop
    cdef Big product, scratch
    cdef PrimeTree left, right
    cdef Bigs cofactors     # at a leaf: the product without each pair of primes

    cdef inline uint64_t partner(self, Py_ssize_t n) noexcept:
        return self.fields[n ^ 1].p if n ^ 1 < self.stop else 1

    cdef int build(self, const Field *fields, Py_ssize_t start, Py_ssize_t stop) except -1:
        cdef Py_ssize_t n, middle = start + (stop - start) // 4 * 2
        poll_interrupts()
        self.fields, self.start, self.stop = fields, start, stop
        self.product, self.scratch = new_big(), new_big()
        if stop - start > FLAT_REMAINDER_PRIMES:
            self.left, self.right = PrimeTree(), PrimeTree()
            self.left.build(fields, start, middle)
            self.right.build(fields, middle, stop)
            return guarded(mpz_mul, self.product.z, self.left.product.z, self.right.product.z)
        mpz_set_ui(self.product.z, 1)
        for n in range(start, stop, 2):
            mpz_mul_ui(self.product.z, self.product.z, fields[n].p * self.partner(n))
        self.cofactors = Bigs((stop - start + 1) // 2)
        for n in range(start, stop, 2):
            mpz_divexact_ui(self.cofactors.z + (n - start) // 2, self.product.z,
                            fields[n].p * self.partner(n))
        return 0

    cdef int remainders(self, uint32_t *out, mpz_srcptr value, bint times_others) except -1:
        """Reduce `value`, or its product with all the other primes, modulo each prime."""
        cdef Py_ssize_t n
        cdef PrimeTree child, sibling
        poll_interrupts()
        if self.left is None:
            for n in range(self.start, self.stop):
                if times_others:
                    mpz_mul_ui(self.scratch.z, self.cofactors.z + (n - self.start) // 2,
                               self.partner(n))
                    out[n] = mul_mod(mpz_fdiv_ui(self.scratch.z, self.fields[n].p),
                                     mpz_fdiv_ui(value, self.fields[n].p), self.fields + n)
                else:
                    out[n] = mpz_fdiv_ui(value, self.fields[n].p)
            return 0
        for child, sibling in (self.left, self.right), (self.right, self.left):
            mpz_set(self.scratch.z, value)
            if times_others:
                guarded(mpz_mul, self.scratch.z, value, sibling.product.z)
            guarded(mpz_fdiv_r, self.scratch.z, self.scratch.z, child.product.z)
            child.remainders(out, self.scratch.z, times_others)
        return 0

    cdef int weighted_sum(self, mpz_ptr total, const uint32_t *terms) except -1:
        """The sum of terms[n] * product / prime n."""
        cdef Py_ssize_t n
        cdef uint64_t pair
        mpz_set_ui(total, 0)
        if self.left is None:
            for n in range(self.start, self.stop, 2):
                pair = terms[n] * self.partner(n) + <uint64_t>terms[n + 1] * self.fields[n].p
                mpz_addmul_ui(total, self.cofactors.z + (n - self.start) // 2, pair)
            return 0
        poll_interrupts()
        self.left.weighted_sum(self.scratch.z, terms)
        add_product(total, self.scratch.z, self.right.product.z)
        self.right.weighted_sum(self.scratch.z, terms)
        return add_product(total, self.scratch.z, self.left.product.z)


@cython.final
@cython.internal
cdef class ChineseRemainder:
    """Lifts residues modulo distinct primes, times a chosen multiplier, to the integer nearest 0."""
    cdef Py_ssize_t count
    cdef Buffer field_buffer, word_buffer, reciprocal_buffer
    cdef Field *fields
    cdef uint32_t *inverse_cofactors
    cdef uint32_t *weights
    cdef uint32_t *terms
    cdef double *reciprocals
    cdef PrimeTree tree
    cdef Big modulus, half

    def __cinit__(self, list primes):
        cdef Py_ssize_t n
        self.count = len(primes)
        self.field_buffer = new_buffer(self.count, sizeof(Field))
        # The spare zero at the end partners the last term of an odd count.
        self.word_buffer = new_buffer(3 * self.count + 1, sizeof(uint32_t))
        self.reciprocal_buffer = new_buffer(self.count, sizeof(double))
        self.reciprocals = <double *>self.reciprocal_buffer.data
        self.fields = <Field *>self.field_buffer.data
        self.inverse_cofactors = <uint32_t *>self.word_buffer.data
        self.weights = self.inverse_cofactors + self.count
        self.terms = self.weights + self.count
        for n in range(self.count):
            self.fields[n] = prime_field(primes[n])
            self.reciprocals[n] = 1.0 / self.fields[n].p
        self.tree = PrimeTree()
        self.tree.build(self.fields, 0, self.count)
        self.modulus, self.half = self.tree.product, new_big()
        mpz_set_ui(self.half.z, 1)
        self.tree.remainders(self.weights, self.half.z, True)
        mpz_tdiv_q_2exp(self.half.z, self.modulus.z, 1)
        for n in range(self.count):
            self.weights[n] = inverse_mod(self.weights[n], self.fields + n)
            self.inverse_cofactors[n] = self.weights[n]

    cdef int set_multiplier(self, mpz_srcptr multiplier) except -1:
        cdef Py_ssize_t n
        self.tree.remainders(self.weights, multiplier, False)
        for n in range(self.count):
            self.weights[n] = mul_mod(self.weights[n], self.inverse_cofactors[n], self.fields + n)
        return 0

    cdef int lift(self, mpz_ptr value, const uint32_t *residues, Py_ssize_t stride) except -1:
        cdef Py_ssize_t n
        cdef double quotient = 0
        for n in range(self.count):
            self.terms[n] = mul_mod(residues[n * stride], self.weights[n], self.fields + n)
            quotient += self.terms[n] * self.reciprocals[n]
        if not quotient:
            mpz_set_ui(value, 0)
            return 0
        self.tree.weighted_sum(value, self.terms)
        # The quotient by the modulus is the sum of the terms over their primes, rounded.
        mpz_submul_ui(value, self.modulus.z, <unsigned long>(quotient + 0.5))
        if mpz_cmpabs(value, self.half.z) > 0:
            guarded(mpz_sub if mpz_sgn(value) > 0 else mpz_add, value, value, self.modulus.z)
        return 0
