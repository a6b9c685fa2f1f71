# From modular images to rational polynomials, with one denominator for each row.
#
# Nothing here is a proof. A prime whose image is wrong only ends up in the denominator, so enough
# right images outvote it.

cimport cython
from libc.math cimport log2
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memcpy

from gmp cimport (mpz_abs, mpz_addmul_ui, mpz_get_si, mpz_mul, mpz_mul_si, mpz_neg,
                  mpz_ptr, mpz_set, mpz_set_ui, mpz_sgn, mpz_srcptr, mpz_submul_ui, mpz_swap,
                  mpz_tdiv_q, mpz_tdiv_q_2exp)

cdef enum:
    # A value counts as reconstructed when it leaves this many bits of the modulus unused, beyond
    # the logarithm of the number of Euclidean steps.
    SPARE_BITS = 12


cdef inline void set_combination(mpz_ptr out, mpz_srcptr x, int64_t u, mpz_srcptr y,
                                 int64_t v) noexcept:
    mpz_mul_si(out, x, u)
    if v >= 0:
        mpz_addmul_ui(out, y, v)
    else:
        mpz_submul_ui(out, y, -v)


cdef bint lehmer_steps(mpz_ptr pairs, mpz_ptr scratch) noexcept:
    """Do the Euclidean steps with small quotients that the leading words decide, if any."""
    cdef Py_ssize_t n, shift = max(big_bits(pairs) - 62, 0)
    cdef int64_t a = 1, b = 0, c = 0, d = 1, u, v, quotient
    mpz_tdiv_q_2exp(scratch, pairs, shift)
    u = mpz_get_si(scratch)
    mpz_tdiv_q_2exp(scratch, pairs + 1, shift)
    v = mpz_get_si(scratch)
    while v + c > 0 and v + d > 0:
        quotient = (u + a) // (v + c)
        if quotient >> SPARE_BITS or quotient != (u + b) // (v + d):
            break
        a, c = c, a - quotient * c
        b, d = d, b - quotient * d
        u, v = v, u - quotient * v
    if not b:
        return False
    for n in range(0, 4, 2):
        set_combination(scratch, pairs + n, a, pairs + n + 1, b)
        set_combination(scratch + 1, pairs + n, c, pairs + n + 1, d)
        mpz_swap(pairs + n, scratch)
        mpz_swap(pairs + n + 1, scratch + 1)
    return True


cdef bint find_denominator(mpz_ptr denominator, mpz_srcptr value, mpz_srcptr modulus,
                           Py_ssize_t spare) except -1:
    """Monagan's rule: stop Euclid before its largest quotient, if that has over `spare` bits."""
    cdef Bigs state = Bigs(6)
    cdef mpz_ptr remainders = state.z, cofactors = state.z + 2, quotient = state.z + 4
    cdef Py_ssize_t n, gap, widest = spare
    mpz_set(remainders, modulus)
    mpz_abs(remainders + 1, value)
    mpz_set_ui(cofactors + 1, 1)
    while big_bits(remainders) > widest:
        poll_interrupts()
        gap = big_bits(remainders) - big_bits(remainders + 1)
        if gap > widest:
            widest = gap
            mpz_abs(denominator, cofactors + 1)
        if not mpz_sgn(remainders + 1):
            break
        if not lehmer_steps(remainders, quotient):
            guarded(mpz_tdiv_q, quotient, remainders, remainders + 1)
            mpz_neg(quotient, quotient)
            for n in range(0, 4, 2):
                add_product(state.z + n, quotient, state.z + n + 1)
                mpz_swap(state.z + n, state.z + n + 1)
    return widest > spare


@cython.final
cdef class Lift:
    """The images of one signature, and what they say about the matrix that they come from."""
    cdef Algebra algebra
    cdef readonly list images
    cdef readonly tuple signature
    cdef readonly Py_ssize_t reach
    cdef readonly double bits           # at most the binary logarithm of the modulus
    cdef readonly double agreeing_bits  # the same, for the primes that agree with the last result
    cdef readonly Py_ssize_t height     # of the last result, each row over one denominator
    cdef Py_ssize_t nrows, ncols, hardest_row, room
    cdef Bigs denominators              # of each row, or 0 while unknown
    cdef ChineseRemainder remainder

    def __cinit__(self, Algebra algebra not None, Image first not None):
        self.algebra, self.signature = algebra, first.signature
        self.nrows, self.ncols = first.nrows, first.ncols
        self.denominators = Bigs(self.nrows)
        self.images = []
        self.add(first)

    def add(self, Image image not None):
        if image.nrows != self.nrows or image.ncols != self.ncols:
            raise ValueError("the images differ in shape")
        image.signature = self.signature  # That of a sparse image is larger than its words.
        self.images.append(image)
        self.bits += log2(image.prime) - 1e-6
        self.reach = max(self.reach, image.reach)
        self.remainder = None

    def forget(self):
        """Drop the denominators found so far."""
        self.denominators = Bigs(self.nrows)

    cdef int prepare(self) except -1:
        if self.remainder is None:
            self.remainder = ChineseRemainder([(<Image>image).prime for image in self.images])
            self.room = big_bits(self.remainder.modulus.z)
            self.room -= SPARE_BITS + word_bits(self.room)
        return 0

    cdef bint enlarge(self, mpz_ptr denominator, mpz_srcptr value) except -1:
        """Multiply `denominator` by that of the residue `value`, if it shows."""
        cdef Big factor = new_big()
        cdef mpz_srcptr modulus = self.remainder.modulus.z
        if not find_denominator(factor.z, value, modulus, big_bits(modulus) - self.room):
            return False
        guarded(mpz_mul, denominator, denominator, factor.z)
        return big_bits(denominator) <= self.room

    cdef Py_ssize_t probe_height(self, const uint32_t *probes, mpz_srcptr denominator) except -2:
        """The height of a probe over this denominator, or -1 if that does not clear it."""
        cdef Big value = new_big()
        self.remainder.set_multiplier(denominator)
        self.remainder.lift(value.z, probes, 1)
        if big_bits(value.z) > self.room:
            return -1
        return max(big_bits(value.z), big_bits(denominator))

    def estimate_height(self):
        """Find a denominator for the probe of each row; return a likely height, or None."""
        self.prepare()
        cdef Buffer buffer = new_buffer(len(self.images), sizeof(uint32_t))
        cdef uint32_t *probes = <uint32_t *>buffer.data
        cdef Big value = new_big()
        cdef mpz_ptr denominator, previous = NULL
        cdef Py_ssize_t step, r, n, height, estimate = 0
        for step in range(self.nrows):
            r = (self.hardest_row + step) % self.nrows
            denominator = self.denominators.z + r
            for n in range(len(self.images)):
                probes[n] = (<Image>self.images[n]).probes[r]
            if not mpz_sgn(denominator) and previous != NULL:
                mpz_set(denominator, previous)
            height = self.probe_height(probes, denominator) if mpz_sgn(denominator) else -1
            if height < 0:
                mpz_set_ui(denominator, 1)
                self.remainder.set_multiplier(denominator)
                self.remainder.lift(value.z, probes, 1)
                if self.enlarge(denominator, value.z):
                    height = self.probe_height(probes, denominator)
            if height < 0:
                mpz_set_ui(denominator, 0)
                self.hardest_row = r
                return None
            estimate, previous = max(estimate, height), denominator
        return estimate + 4

    cdef Buffer gather(self, Py_ssize_t entry, Py_ssize_t *size):
        """The words of an entry, image after image, each padded to the longest."""
        cdef Image image
        cdef Py_ssize_t n, count
        size[0] = 0
        for image in self.images:
            size[0] = max(size[0], image.starts[entry + 1] - image.starts[entry])
        cdef Buffer buffer = new_buffer(size[0] * len(self.images), sizeof(uint32_t))
        for n, image in enumerate(self.images):
            count = image.starts[entry + 1] - image.starts[entry]
            memcpy(<uint32_t *>buffer.data + n * size[0], image.words + image.starts[entry],
                   count * sizeof(uint32_t))
        return buffer

    cdef Poly lift_entry(self, Py_ssize_t entry, mpz_ptr denominator, Py_ssize_t *excess):
        """Lift an entry, enlarging the denominator as needed; None if the modulus is too small."""
        cdef Py_ssize_t size, n = 0
        cdef Buffer residues = self.gather(entry, &size)
        if not size:
            return self.algebra.zero
        cdef Poly result = new_poly(self.algebra, size // self.algebra.dimension)
        cdef Big value = new_big()
        while n < size:
            poll_interrupts()
            self.remainder.lift(value.z, <uint32_t *>residues.data + n, size)
            if big_bits(value.z) <= self.room:
                excess[0] = max(excess[0], big_bits(value.z) - big_bits(denominator) + 1)
                result.set_entry(n, value.z)
                n += 1
            elif self.enlarge(denominator, value.z):
                self.remainder.set_multiplier(denominator)
                n = result.arena.used = 0
            else:
                return None
        return normalized(result, denominator)

    def integer_entry(self):
        """The first entry, taken to have integer coordinates below half the modulus."""
        cdef Py_ssize_t excess = 0
        self.prepare()
        self.room = big_bits(self.remainder.modulus.z)
        return self.lift_entry(0, ONE.z, &excess) if self.nrows and self.ncols else None

    def rows(self):
        """The rational matrix, after `estimate_height` has succeeded; None if more primes are needed."""
        self.prepare()
        cdef Py_ssize_t r, c, n, excess, count = len(self.images)
        cdef Buffer buffer = new_buffer(count, 1)
        cdef char *disagrees = <char *>buffer.data
        cdef mpz_ptr denominator
        cdef list result = [], row
        self.height = 0
        for r in range(self.nrows):
            denominator, excess, row = self.denominators.z + r, 0, []
            if not mpz_sgn(denominator):
                mpz_set_ui(denominator, 1)
            self.remainder.set_multiplier(denominator)
            for c in range(self.ncols):
                row.append(self.lift_entry(r * self.ncols + c, denominator, &excess))
                if row[-1] is None:
                    mpz_set_ui(denominator, 0)
                    return None
            result.append(row)
            self.height = max(self.height, big_bits(denominator) + excess)
            for n in range(count):
                disagrees[n] |= not self.remainder.weights[n]
        self.agreeing_bits = self.bits
        for n in range(count):
            if disagrees[n]:
                self.agreeing_bits -= log2(self.remainder.fields[n].p)
        return result
