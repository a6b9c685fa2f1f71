# From an exact matrix to one of words, and from a result in words back to the algebra.
#
# Modulo a prime with a = s^2, the quaternion w + x i + y j + z k becomes the matrix
# [[w + s x, b (y + s z)], [y - s z, w - s x]], so one commutative algorithm serves every algebra.

cimport cython
from libc.math cimport log2
from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport free

from gmp cimport mpz_abs, mpz_fdiv_ui, mpz_get_d_2exp, mpz_mul, mpz_set_ui, mpz_sgn
from words cimport Field, add_mod, inverse_mod, mul_mod, prime_field, residue, sub_mod


@cython.final
cdef class Image:
    """A matrix over the algebra modulo a prime. Images with equal signatures lift together."""
    cdef readonly uint32_t prime, root
    cdef readonly tuple signature
    cdef readonly Py_ssize_t reach      # bounds the degree of a matrix that maps the input to it
    cdef Py_ssize_t nrows, ncols
    cdef Py_ssize_t *starts             # of each entry in `words`, and then the end
    cdef uint32_t *words
    cdef uint32_t *probes               # a fixed pseudo-random sum of the words of each row

    def __dealloc__(self):
        free(self.starts)
        free(self.words)
        free(self.probes)

    cdef int measure(self, WordMatrix matrix, const Row *rows, Py_ssize_t block,
                     int first_part) except -1 nogil:
        cdef Py_ssize_t c, u, v, top, degree, entry = 0
        cdef int part
        for _ in range(self.nrows):
            matrix.poll()
            for part in range(first_part, 2):
                top = max(matrix.part_degree(rows, part), matrix.part_degree(rows + block - 1, part))
                for c in range(matrix.widths[part] // block):
                    degree = -1
                    for u in range(block):
                        for v in range(c * block, (c + 1) * block):
                            if degree < top:
                                degree = max(degree, matrix.entry_degree(rows + u, part, v, top))
                    self.starts[entry + 1] = self.starts[entry] + (degree + 1) * block * block
                    entry += 1
            self.reach = max(self.reach, rows[0].reach, rows[block - 1].reach)
            rows += block
        return 0

    cdef int fill(self, WordMatrix matrix, const Row *rows, Py_ssize_t block, int first_part,
                  uint32_t root, uint32_t b) except -1 nogil:
        cdef const Field *F = &matrix.field
        cdef uint32_t half = F.p // 2 + 1, top_left, top_right, bottom_left, bottom_right
        cdef uint32_t over_2s = mul_mod(half, inverse_mod(root, F), F), over_b = inverse_mod(b, F)
        cdef Py_ssize_t c, k, entry = 0
        cdef uint32_t *out
        cdef int part
        for _ in range(self.nrows):
            matrix.poll()
            for part in range(first_part, 2):
                for c in range(matrix.widths[part] // block):
                    out = self.words + self.starts[entry]
                    for k in range((self.starts[entry + 1] - self.starts[entry]) >> (2 * block - 2)):
                        if block == 1:
                            out[k] = matrix.coefficient(rows, part, c, k)
                            continue
                        top_left = matrix.coefficient(rows, part, 2 * c, k)
                        top_right = mul_mod(matrix.coefficient(rows, part, 2 * c + 1, k), over_b, F)
                        bottom_left = matrix.coefficient(rows + 1, part, 2 * c, k)
                        bottom_right = matrix.coefficient(rows + 1, part, 2 * c + 1, k)
                        out[4 * k] = mul_mod(top_left + bottom_right, half, F)
                        out[4 * k + 1] = mul_mod(top_left + F.p - bottom_right, over_2s, F)
                        out[4 * k + 2] = mul_mod(top_right + bottom_left, half, F)
                        out[4 * k + 3] = mul_mod(top_right + F.p - bottom_left, over_2s, F)
                    entry += 1
            rows += block
        return 0

    cdef void sum_probes(self, const Field *F) noexcept nogil:
        cdef Py_ssize_t r, entry, n
        cdef uint64_t total
        cdef uint32_t state
        for r in range(self.nrows):
            for entry in range(r * self.ncols, (r + 1) * self.ncols):
                total, state = self.probes[r], <uint32_t>entry * 2654435761u
                for n in range(self.starts[entry], self.starts[entry + 1]):
                    state = state * 1664525u + 1013904223u
                    total += <uint64_t>self.words[n] * ((state >> 27) + 1)
                self.probes[r] = residue(total, F)


cdef Image read_image(WordMatrix matrix, const Row *rows, Py_ssize_t count, Py_ssize_t block,
                      int first_part, uint32_t root, uint32_t b, tuple signature):
    """Map `count` rows back to the algebra, without the main part if `first_part` is CARRIED."""
    cdef Image image = Image.__new__(Image)
    image.prime, image.root, image.signature = matrix.field.p, root, signature
    image.nrows = count // block
    image.ncols = (matrix.widths[CARRIED] + (matrix.widths[MAIN] if first_part == MAIN else 0)) // block
    with nogil:
        image.starts = <Py_ssize_t *>allocate(image.nrows * image.ncols + 1, sizeof(Py_ssize_t))
        image.measure(matrix, rows, block, first_part)
        image.words = <uint32_t *>allocate(image.starts[image.nrows * image.ncols], sizeof(uint32_t))
        image.probes = <uint32_t *>allocate(image.nrows, sizeof(uint32_t))
        image.fill(matrix, rows, block, first_part, root, b)
        image.sum_probes(&matrix.field)
    return image


cdef class Job:
    """
    A matrix over the rationals or a quaternion algebra, with its rows scaled to integers.

    Its first `width` columns are the main part, and the others are carried along. A subclass
    adds `image(prime, root)`, a pure function that releases the GIL and returns None for a
    prime that it cannot use.
    """
    cdef readonly Algebra algebra
    cdef list rows
    cdef Py_ssize_t block
    cdef Py_ssize_t widths[2]
    cdef bint cancelled

    def __init__(self, Algebra algebra not None, rows, Py_ssize_t width):
        self.algebra, self.block = algebra, 1 if algebra.dimension == 1 else 2
        self.rows = [IntegerRow(algebra, row) for row in rows]
        lengths = {(<IntegerRow>row).count for row in self.rows} or {width}
        if len(lengths) > 1 or not 0 <= width <= min(lengths):
            raise ValueError("the rows do not form a matrix of that width")
        self.widths[MAIN], self.widths[CARRIED] = width, min(lengths) - width

    def cancel(self):
        """Make the images in progress, and all later ones, raise `Cancelled`."""
        self.cancelled = True

    def denominators(self):
        """The factor by which each row was scaled."""
        return [to_python((<IntegerRow>row).denominator.z) for row in self.rows]

    def heights(self):
        """The bits of the largest integer in each scaled row."""
        return [(<IntegerRow>row).bits for row in self.rows]

    def norm_bits(self):
        """For each scaled row, at least the binary logarithm of its Euclidean norm."""
        cdef Big total = new_big(), partial = new_big(), weight = new_big()
        cdef Py_ssize_t d = self.algebra.dimension, c, t, n
        cdef IntegerRow row
        cdef View view
        cdef long exponent
        cdef double mantissa
        cdef list result = []
        for row in self.rows:
            mpz_set_ui(total.z, 0)
            for c in range(d):
                mpz_set_ui(partial.z, 0)
                for t in range(row.count):
                    for n in range(row.vectors[t].length):
                        poll_interrupts()
                        view_entry(&view, row.vectors + t, n * d + c)
                        add_product(partial.z, &view.z, &view.z)
                mpz_abs(weight.z, self.algebra.scalar(c, c))
                guarded(mpz_mul, partial.z, partial.z, weight.z)
                add_product(total.z, partial.z, ONE.z)
            mantissa = mpz_get_d_2exp(&exponent, total.z)
            result.append((exponent + log2(mantissa)) / 2 + 1e-6 if mpz_sgn(total.z) else 0.0)
        return result

    cdef uint32_t b_modulo(self, uint32_t prime) noexcept:
        return mpz_fdiv_ui(self.algebra.scalar(2, 2), prime) if self.block == 2 else 1

    cdef WordMatrix reduction(self, uint32_t prime, uint32_t root):
        """The matrix modulo a prime, or None if the prime divides a denominator."""
        cdef WordMatrix matrix = WordMatrix.__new__(WordMatrix)
        cdef IntegerRow row
        cdef Py_ssize_t r
        cdef uint32_t b = self.b_modulo(prime)
        cdef Buffer buffer = new_buffer(len(self.rows), sizeof(Vector *))
        cdef const Vector **entries = <const Vector **>buffer.data
        for r, row in enumerate(self.rows):
            if not mpz_fdiv_ui(row.denominator.z, prime):
                return None
            entries[r] = row.vectors
        matrix.field, matrix.cancelled = prime_field(prime), &self.cancelled
        matrix.prepare(self.block * len(self.rows), self.block * self.widths[MAIN],
                       self.block * self.widths[CARRIED])
        with nogil:
            for r in range(matrix.count // self.block):
                self.load(matrix, matrix.rows + r * self.block, MAIN, entries[r], root, b)
                self.load(matrix, matrix.rows + r * self.block, CARRIED,
                          entries[r] + self.widths[MAIN], root, b)
        return matrix

    cdef int load(self, WordMatrix matrix, Row *rows, int part, const Vector *entries,
                  uint32_t root, uint32_t b) except -1 nogil:
        # Local copies, which the compiler knows that no store can change.
        cdef Field field = matrix.field
        cdef Vector entry
        cdef const Field *F = &field
        cdef Py_ssize_t c, k, n, length = 0, width = matrix.widths[part]
        cdef uint32_t w, x, y, z
        cdef Part *upper = &rows[0].parts[part]
        cdef Part *lower = &rows[self.block - 1].parts[part]
        for c in range(self.widths[part]):
            length = max(length, entries[c].length)
        extend(upper, length * width)
        extend(lower, length * width)
        for c in range(self.widths[part]):
            entry = entries[c]
            for k in range(entry.length):
                if entry.arena or not k & 1023:
                    matrix.poll()
                n = k * width + c * self.block
                if self.block == 1:
                    upper.words[n] = entry_residue(&entry, k, F)
                    continue
                w = entry_residue(&entry, 4 * k, F)
                x = mul_mod(root, entry_residue(&entry, 4 * k + 1, F), F)
                y = entry_residue(&entry, 4 * k + 2, F)
                z = mul_mod(root, entry_residue(&entry, 4 * k + 3, F), F)
                upper.words[n], upper.words[n + 1] = add_mod(w, x, F), mul_mod(b, y + z, F)
                lower.words[n], lower.words[n + 1] = sub_mod(y, z, F), sub_mod(w, x, F)
        trim(upper)
        trim(lower)
        return 0
