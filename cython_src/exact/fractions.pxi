# Many polynomials over one long denominator, put in lowest terms with one long gcd.
#
# What any of them shares with the denominator divides the product of one numerator of each. As a rule that
# product shares little, and a multiplication takes a tenth of the time of a gcd.

cimport cython

from gmp cimport (mpz_cmp, mpz_gcd, mpz_mul, mpz_ptr, mpz_set, mpz_set_ui, mpz_sgn, mpz_size, mpz_srcptr,
                  mpz_tdiv_r)

cdef enum:
    # A batch has this many entries at most, so that one that cancels much slows few others.
    BATCHED_ENTRIES = 64
    # It pays for a denominator of more limbs than this, and from this many on it runs without the GIL.
    BATCHED_LIMBS = 2
    UNLOCKED_LIMBS = 100


@cython.final
@cython.internal
cdef class Fractions:
    """A list that takes new numerators, and has them `done` after `cancel_pending`."""
    cdef list done, pending
    cdef Poly zero
    cdef Bigs integers
    cdef mpz_ptr denominator, product, factor
    cdef Timer timer

    def __cinit__(self, Algebra algebra):
        self.done, self.pending, self.zero, self.integers = [], [], algebra.zero, Bigs(3)
        self.denominator = self.integers.z
        self.product, self.factor = self.integers.z + 1, self.integers.z + 2

    cdef int append(self, Poly numerators, mpz_srcptr denominator) except -1:
        if len(self.pending) >= BATCHED_ENTRIES or mpz_cmp(denominator, self.denominator):
            self.cancel_pending()
            mpz_set(self.denominator, denominator)
        self.pending.append(numerators)
        return 0

    cdef int multiply_by(self, Poly f) except -1 nogil:
        """Take a numerator into the product, and tell whether it could. A pivot's would make it zero."""
        cdef View view
        cdef Py_ssize_t n
        for n in range(f.size()):
            guarded(mpz_tdiv_r, self.factor, f.entry(&view, n), self.denominator)
            if mpz_sgn(self.factor):
                guarded(mpz_mul, self.product, self.product, self.factor)
                guarded(mpz_tdiv_r, self.product, self.product, self.denominator)
                return True
        return False

    cdef int cancel_pending(self) except -1:
        cdef bint is_batched = len(self.pending) > 2 and mpz_size(self.denominator) > BATCHED_LIMBS
        cdef list included = [False] * len(self.pending)
        cdef Big common = new_big()
        cdef Poly f
        cdef Py_ssize_t n
        if is_batched:
            mpz_set_ui(self.product, 1)
            for n, f in enumerate(self.pending):
                poll_interrupts()
                included[n] = self.multiply_by(f)
            guarded(mpz_gcd, self.product, self.product, self.denominator)
        for n, f in enumerate(self.pending):
            poll_interrupts()
            mpz_set(common.z, self.product if included[n] else self.denominator)
            if mpz_size(common.z) >= UNLOCKED_LIMBS:
                with nogil:
                    take_content(common.z, f, &self.timer)
            elif mpz_cmp(common.z, ONE.z):
                take_content(common.z, f, &self.timer)
            self.done.append(f if f is self.zero else cancelled_by(f, self.denominator, common))
        self.pending = []
        return 0
