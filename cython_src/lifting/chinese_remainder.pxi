# Chinese remaindering along a product tree. Several threads may lift with the same one.

cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from gmp cimport (mp_limb_t, mpn_addmul_1, mpz_add, mpz_cmpabs, mpz_divexact_ui, mpz_fdiv_r,
                  mpz_limbs_finish, mpz_limbs_write, mpz_mul, mpz_mul_ui, mpz_ptr, mpz_set, mpz_set_ui,
                  mpz_sgn, mpz_size, mpz_srcptr, mpz_sub, mpz_submul_ui, mpz_tdiv_q_2exp)
from words cimport Field, inverse_mod, limbs_residue, mul_mod, prime_field


@cython.final
@cython.internal
cdef class PrimeTree:
    """The product of the primes start, ..., stop - 1 of an array; `start` is even."""
    cdef const Field *fields
    cdef Py_ssize_t start, stop, limbs
    cdef Big product
    cdef PrimeTree left, right
    cdef Buffer cofactors     # at a leaf: the product without each pair of primes, in `limbs` limbs

    cdef inline uint64_t partner(self, Py_ssize_t n) noexcept nogil:
        return self.fields[n ^ 1].p if n ^ 1 < self.stop else 1

    cdef inline mp_limb_t *cofactor(self, Py_ssize_t n) noexcept nogil:
        return <mp_limb_t *>self.cofactors.data + (n - self.start) // 2 * self.limbs

    cdef int build(self, const Field *fields, Py_ssize_t start, Py_ssize_t stop) except -1:
        cdef Py_ssize_t n, middle = start + (stop - start) // 4 * 2
        poll_interrupts()
        self.fields, self.start, self.stop, self.product = fields, start, stop, new_big()
        if stop - start > FLAT_REMAINDER_PRIMES:
            self.left, self.right = PrimeTree(), PrimeTree()
            self.left.build(fields, start, middle)
            self.right.build(fields, middle, stop)
            return guarded(mpz_mul, self.product.z, self.left.product.z, self.right.product.z)
        cdef Big cofactor = new_big()
        mpz_set_ui(self.product.z, 1)
        for n in range(start, stop, 2):
            mpz_mul_ui(self.product.z, self.product.z, fields[n].p * self.partner(n))
        self.limbs = mpz_size(self.product.z)
        self.cofactors = new_buffer(units(stop - start, 2) * self.limbs, sizeof(mp_limb_t))
        for n in range(start, stop, 2):
            mpz_divexact_ui(cofactor.z, self.product.z, fields[n].p * self.partner(n))
            memcpy(self.cofactor(n), cofactor.z._mp_d, mpz_size(cofactor.z) * sizeof(mp_limb_t))
        return 0

    cdef int remainders(self, uint32_t *out, mpz_srcptr value, bint times_others) except -1:
        """Reduce `value`, or its product with all the other primes, modulo each prime."""
        cdef Py_ssize_t n
        cdef PrimeTree child, sibling
        cdef const Field *F
        poll_interrupts()
        if self.left is None:
            for n in range(self.start, self.stop):
                F = self.fields + n
                out[n] = big_residue(value, F)
                if times_others:
                    out[n] = mul_mod(mul_mod(out[n], self.partner(n), F),
                                     limbs_residue(self.cofactor(n), self.limbs, F), F)
            return 0
        cdef Big part = new_big()
        for child, sibling in (self.left, self.right), (self.right, self.left):
            mpz_set(part.z, value)
            if times_others:
                guarded(mpz_mul, part.z, value, sibling.product.z)
            guarded(mpz_fdiv_r, part.z, part.z, child.product.z)
            child.remainders(out, part.z, times_others)
        return 0

    cdef int weighted_sum(self, mpz_ptr total, const uint32_t *terms, mpz_ptr scratch,
                          Timer *timer) except -1 nogil:
        """The sum of terms[n] * product / prime n. It takes one scratch integer for each level."""
        cdef Py_ssize_t n, pair
        cdef mp_limb_t *limbs
        if self.left is None:
            limbs = mpz_limbs_write(total, self.limbs + 1)
            memset(limbs, 0, (self.limbs + 1) * sizeof(mp_limb_t))
            for pair in range(units(self.stop - self.start, 2)):
                n = self.start + 2 * pair
                limbs[self.limbs] += mpn_addmul_1(
                    limbs, self.cofactor(n), self.limbs,
                    terms[n] * self.partner(n) + <uint64_t>terms[n + 1] * self.fields[n].p)
            mpz_limbs_finish(total, self.limbs + 1)
            return poll_without_gil(timer)
        self.left.weighted_sum(scratch, terms, scratch + 1, timer)
        guarded(mpz_mul, total, scratch, self.right.product.z)
        self.right.weighted_sum(scratch, terms, scratch + 1, timer)
        return add_product(total, scratch, self.left.product.z)


@cython.final
@cython.internal
cdef class ChineseRemainder:
    """Distinct primes, and what it takes to lift residues modulo them."""
    cdef Py_ssize_t count
    cdef Buffer field_buffer, reciprocal_buffer, inverse_cofactors
    cdef Field *fields
    cdef double *reciprocals
    cdef PrimeTree tree
    cdef Big modulus, half

    def __cinit__(self, list primes):
        cdef Py_ssize_t n
        self.count = len(primes)
        self.field_buffer = new_buffer(self.count, sizeof(Field))
        self.inverse_cofactors = new_buffer(self.count, sizeof(uint32_t))
        self.reciprocal_buffer = new_buffer(self.count, sizeof(double))
        self.fields, self.reciprocals = <Field *>self.field_buffer.data, <double *>self.reciprocal_buffer.data
        for n in range(self.count):
            self.fields[n] = prime_field(primes[n])
            self.reciprocals[n] = 1.0 / self.fields[n].p
        self.tree = PrimeTree()
        self.tree.build(self.fields, 0, self.count)
        self.modulus, self.half = self.tree.product, new_big()
        mpz_tdiv_q_2exp(self.half.z, self.modulus.z, 1)
        cdef uint32_t *inverses = <uint32_t *>self.inverse_cofactors.data
        self.tree.remainders(inverses, ONE.z, True)
        for n in range(self.count):
            inverses[n] = inverse_mod(inverses[n], self.fields + n)

    cdef Buffer weights(self, mpz_srcptr multiplier):
        """Those with which residues lift to their product with `multiplier`; `inverse_cofactors` for 1."""
        cdef Buffer buffer = new_buffer(self.count, sizeof(uint32_t))
        cdef uint32_t *weights = <uint32_t *>buffer.data
        cdef Py_ssize_t n
        self.tree.remainders(weights, multiplier, False)
        for n in range(self.count):
            weights[n] = mul_mod(weights[n], (<uint32_t *>self.inverse_cofactors.data)[n], self.fields + n)
        return buffer


@cython.final
@cython.internal
cdef class Lifter:
    """One thread's means to lift residues to the integer nearest 0, which it leaves in `value`."""
    cdef ChineseRemainder primes
    cdef Buffer terms
    cdef Bigs integers
    cdef mpz_ptr value
    cdef Py_ssize_t room    # the bits of a value that is believed
    cdef Timer timer

    def __cinit__(self, ChineseRemainder primes):
        # The spare zero at the end partners the last term of an odd count.
        self.primes, self.terms = primes, new_buffer(primes.count + 1, sizeof(uint32_t))
        self.integers = Bigs(word_bits(primes.count // FLAT_REMAINDER_PRIMES) + 3)
        self.value, self.room = self.integers.z, big_bits(primes.modulus.z)

    cdef int lift(self, const uint32_t *residues, Py_ssize_t stride, Buffer weights) except -1 nogil:
        cdef uint32_t *terms = <uint32_t *>self.terms.data
        cdef const uint32_t *factors = <uint32_t *>weights.data
        cdef const Field *fields = self.primes.fields
        cdef const double *reciprocals = self.primes.reciprocals
        cdef mpz_srcptr modulus = self.primes.modulus.z
        cdef Py_ssize_t n
        cdef double quotient = 0
        for n in range(self.primes.count):
            terms[n] = mul_mod(residues[n * stride], factors[n], fields + n)
            quotient += terms[n] * reciprocals[n]
        if not quotient:
            mpz_set_ui(self.value, 0)
            return 0
        self.primes.tree.weighted_sum(self.value, terms, self.value + 1, &self.timer)
        # The quotient by the modulus is the sum of the terms over their primes, rounded.
        mpz_submul_ui(self.value, modulus, <unsigned long>(quotient + 0.5))
        if mpz_cmpabs(self.value, self.primes.half.z) > 0:
            guarded(mpz_sub if mpz_sgn(self.value) > 0 else mpz_add, self.value, self.value, modulus)
        return 0

    cdef inline int64_t lift_to_word(self, const uint32_t *residues, Py_ssize_t stride,
                                     const uint32_t *weights) noexcept nogil:
        """The same for one prime or two, without GMP. The integer is returned, and fits in a slot."""
        cdef const Field *fields = self.primes.fields
        cdef int64_t partner = self.primes.tree.partner(0), modulus = partner * fields.p
        cdef int64_t value = partner * mul_mod(residues[0], weights[0], fields)
        if self.primes.count == 2:
            value += <int64_t>fields.p * mul_mod(residues[stride], weights[1], fields + 1)
            value -= modulus if value >= modulus else 0
        return value - (modulus if 2 * value > modulus else 0)
