# From modular images to rational polynomials, with one denominator for each row.
#
# Nothing here is a proof. A prime whose image is wrong only ends up in the denominator, so enough
# right images outvote it.

cimport cython
from libc.math cimport log2
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memcpy

from gmp cimport mpz_abs, mpz_cmp, mpz_lcm, mpz_mul, mpz_set, mpz_set_ui, mpz_srcptr

cdef enum:
    # An entry is lifted without the GIL if its integers and their primes make this many pairs.
    UNLOCKED_RESIDUES = 2000


@cython.final
@cython.internal
cdef class Denominator:
    """A positive integer, with its weights for the primes that it last met."""
    cdef Big value
    cdef ChineseRemainder primes
    cdef Buffer known_weights

    cdef Buffer weights(self, ChineseRemainder primes):
        if self.primes is not primes:
            self.known_weights, self.primes = primes.weights(self.value.z), primes
        return self.known_weights


cdef Denominator new_denominator(mpz_srcptr value):
    cdef Denominator result = Denominator.__new__(Denominator)
    result.value = new_big()
    mpz_abs(result.value.z, value)
    return result


@cython.final
cdef class Lift(Task):
    """The images of one signature, and what they say about the matrix that they come from."""
    cdef Algebra algebra
    cdef readonly list images
    cdef readonly tuple signature
    cdef readonly Py_ssize_t nrows, ncols, reach
    cdef readonly double bits           # at most the binary logarithm of the modulus
    cdef readonly bint has_scale        # whether every image has one
    cdef readonly bint is_certain       # whether the scale is taken to be the denominator
    cdef Py_ssize_t hardest_row
    cdef list denominators              # of each row, or None while unknown
    cdef list row_divisors, column_divisors
    cdef set wrong_primes
    cdef ChineseRemainder primes

    def __cinit__(self, Algebra algebra not None, Image first not None):
        self.algebra, self.signature, self.has_scale = algebra, first.signature, True
        self.nrows, self.ncols, self.images = first.nrows, first.ncols, []
        self.add(first)
        self.forget()

    def add(self, Image image not None):
        if image.nrows != self.nrows or image.ncols != self.ncols:
            raise ValueError("the images differ in shape")
        image.signature = self.signature  # That of a sparse image is larger than its words.
        self.images.append(image)
        image.share_layout(self.images[0])
        self.bits += log2(image.prime) - 1e-6
        self.reach, self.has_scale = max(self.reach, image.reach), self.has_scale and image.scale != 0
        self.primes = None

    def forget(self):
        """Drop the denominators found so far."""
        self.denominators, self.wrong_primes, self.is_certain = [None] * self.nrows, set(), False

    @property
    def words(self):
        """How many residues there are to lift."""
        return (<Image>self.images[0]).starts[self.nrows * self.ncols] * len(self.images)

    @property
    def agreeing_bits(self):
        """Like `bits`, for the primes that agree with the entries lifted so far."""
        return self.bits - sum([log2(prime) for prime in self.wrong_primes])

    cdef Lifter new_lifter(self):
        if self.primes is None:
            self.primes = ChineseRemainder([(<Image>image).prime for image in self.images])
        cdef Lifter lifter = Lifter.__new__(Lifter, self.primes)
        lifter.timer = self.new_timer()
        lifter.room -= 0 if self.is_certain else SPARE_BITS + word_bits(lifter.room)
        return lifter

    cdef Denominator enlarged(self, Denominator denominator, Lifter lifter):
        """Its product with the denominator of the residue that was last lifted, if that shows."""
        cdef Big factor = new_big()
        cdef mpz_srcptr modulus = self.primes.modulus.z
        if not find_denominator(factor.z, lifter.value, modulus, big_bits(modulus) - lifter.room):
            return None
        if denominator is not None:
            guarded(mpz_mul, factor.z, factor.z, denominator.value.z)
        return new_denominator(factor.z) if big_bits(factor.z) <= lifter.room else None

    cdef Denominator lifted_scale(self, Lifter lifter):
        """The integer that the scales come from, if the modulus is large enough to show it."""
        cdef Buffer scales = new_buffer(len(self.images), sizeof(uint32_t))
        cdef Py_ssize_t n
        if not self.has_scale:
            return None
        for n in range(len(self.images)):
            (<uint32_t *>scales.data)[n] = (<Image>self.images[n]).scale
        lifter.lift(<uint32_t *>scales.data, 1, self.primes.inverse_cofactors)
        return new_denominator(lifter.value) if big_bits(lifter.value) <= lifter.room else None

    cdef Py_ssize_t probe_height(self, Lifter lifter, const uint32_t *probes,
                                 Denominator denominator) except -2:
        """The height of a probe over this denominator, or -1 if that does not clear it."""
        if denominator is None:
            return -1
        lifter.lift(probes, 1, denominator.weights(self.primes))
        if big_bits(lifter.value) > lifter.room:
            return -1
        return max(big_bits(lifter.value), big_bits(denominator.value.z))

    def estimate_height(self):
        """Find a denominator for the probe of each row; return a likely height, or None."""
        cdef Lifter lifter = self.new_lifter()
        cdef Buffer buffer = new_buffer(len(self.images), sizeof(uint32_t))
        cdef uint32_t *probes = <uint32_t *>buffer.data
        cdef Denominator denominator = None, previous = None, scale = self.lifted_scale(lifter)
        cdef Py_ssize_t step, r, n, height = -1, estimate = 0
        for step in range(self.nrows):
            r = (self.hardest_row + step) % self.nrows
            for n in range(len(self.images)):
                probes[n] = (<Image>self.images[n]).probes[r]
            for denominator in (self.denominators[r] or previous, scale):
                height = self.probe_height(lifter, probes, denominator)
                if height >= 0:
                    break
            if height < 0 and scale is not None:
                # It may lack only a small factor.
                denominator = self.enlarged(scale, lifter)
                height = self.probe_height(lifter, probes, denominator)
            if height < 0:
                lifter.lift(probes, 1, self.primes.inverse_cofactors)
                denominator = self.enlarged(None, lifter)
                height = self.probe_height(lifter, probes, denominator)
            if height < 0:
                self.denominators[r], self.hardest_row = None, r
                return None
            self.denominators[r] = previous = denominator
            estimate = max(estimate, height)
        return estimate + 4

    def trust_scale(self, row_divisors=None, column_divisors=None):
        """
        Take the scale, and its products with all coordinates, to be integers below half the modulus.

        Each entry is then divided by the integers that are given for its row and its column.
        """
        if not self.has_scale:
            raise ValueError("an image has no scale")
        self.forget()
        self.is_certain = True
        self.denominators = [self.lifted_scale(self.new_lifter())] * self.nrows
        if row_divisors is not None:
            self.row_divisors = positive_integers(row_divisors, self.nrows)
            self.column_divisors = positive_integers(column_divisors, self.ncols)

    cdef Buffer gather(self, Py_ssize_t entry, Py_ssize_t *size):
        """The words of an entry, image after image, each padded to the longest."""
        cdef Py_ssize_t n, count
        cdef const Py_ssize_t *starts
        size[0] = 0
        for n in range(len(self.images)):
            starts = (<Image>self.images[n]).starts + entry
            size[0] = max(size[0], starts[1] - starts[0])
        cdef Buffer buffer = new_buffer(size[0] * len(self.images), sizeof(uint32_t))
        for n in range(len(self.images) if size[0] else 0):
            starts = (<Image>self.images[n]).starts + entry
            count = starts[1] - starts[0]
            memcpy(<uint32_t *>buffer.data + n * size[0], (<Image>self.images[n]).words + starts[0],
                   count * sizeof(uint32_t))
        return buffer

    cdef int lift_numerators(self, Poly out, Lifter lifter, const uint32_t *residues,
                             Buffer weights) except -1 nogil:
        """Return False at the first that is too large."""
        cdef Py_ssize_t n, size = out.size()
        cdef int64_t word
        out.arena.used = 0
        for n in range(size):
            if self.primes.count <= 2:
                out.vector.slots[n] = word = lifter.lift_to_word(residues + n, size, <uint32_t *>weights.data)
                if word_bits(-word if word < 0 else word) <= lifter.room:
                    continue
            lifter.lift(residues + n, size, weights)
            if big_bits(lifter.value) > lifter.room:
                return False
            out.set_entry(n, lifter.value)
        return True

    cdef int lift_entry(self, Fractions out, Lifter lifter, Py_ssize_t entry) except -1:
        """Enlarge the row's denominator as needed. Return False if the modulus is too small."""
        cdef Py_ssize_t size, r = entry // self.ncols
        cdef Buffer residues = self.gather(entry, &size), weights
        if not size:
            out.pending.append(self.algebra.zero)
            return True
        cdef Poly result = new_poly(self.algebra, size // self.algebra.dimension)
        cdef Denominator denominator = self.denominators[r] or new_denominator(ONE.z)
        cdef bint fits = False
        while not fits:
            weights = denominator.weights(self.primes)
            if size * self.primes.count < UNLOCKED_RESIDUES:
                fits = self.lift_numerators(result, lifter, <uint32_t *>residues.data, weights)
            else:
                with nogil:
                    fits = self.lift_numerators(result, lifter, <uint32_t *>residues.data, weights)
            if not fits:
                self.denominators[r] = denominator = self.enlarged(denominator, lifter)
                if denominator is None:
                    return False
        self.note_wrong_primes(weights)
        mpz_set(lifter.value, denominator.value.z)
        if self.row_divisors is not None:
            guarded(mpz_mul, lifter.value, lifter.value, (<Big>self.row_divisors[r]).z)
            guarded(mpz_mul, lifter.value, lifter.value, (<Big>self.column_divisors[entry % self.ncols]).z)
        out.append(result, lifter.value)
        return True

    cdef int note_wrong_primes(self, Buffer weights) except -1:
        cdef Py_ssize_t n
        for n in range(self.primes.count):
            if not (<uint32_t *>weights.data)[n]:
                self.wrong_primes.add(self.primes.fields[n].p)
        return 0

    def entries(self, Py_ssize_t start, Py_ssize_t stop):
        """
        Some entries, counted row by row, after `estimate_height` has succeeded or after `trust_scale`.

        It is None if more primes are needed. Several threads may ask at once.
        """
        cdef Lifter lifter = self.new_lifter()
        cdef Fractions result = Fractions.__new__(Fractions, self.algebra)
        cdef Py_ssize_t entry
        result.timer = self.new_timer()
        for entry in range(max(start, 0), min(stop, self.nrows * self.ncols)):
            poll_interrupts()
            if not self.lift_entry(result, lifter, entry):
                return None
        result.cancel_pending()
        return result.done


cdef list positive_integers(values, Py_ssize_t count):
    cdef list result = [new_big() for _ in range(count)]
    if len(values) != count or min(values, default=1) <= 0:
        raise ValueError("there must be one positive divisor for each row and column")
    for big, value in zip(result, values):
        set_from_python((<Big>big).z, value)
    return result


def common_height(rows):
    """The bits of the largest integer when each row is written over one denominator."""
    cdef Big common = new_big()
    cdef Py_ssize_t excess, height = 0
    cdef Poly f
    cdef View view
    for row in rows:
        mpz_set_ui(common.z, 1)
        excess = 0
        for f in row:
            if f is None:
                raise TypeError("an entry is None")
            poll_interrupts()
            if mpz_cmp(common.z, f.view_denominator(&view)):
                guarded(mpz_lcm, common.z, common.z, &view.z)
            excess = max(excess, f.vector.bits - big_bits(&view.z) + 1)
        height = max(height, big_bits(common.z) + excess)
    return height
