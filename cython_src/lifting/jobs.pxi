# The three computations modulo a prime: a Popov form, a remainder and a determinant.

cimport cython
from libc.stdint cimport int64_t, uint32_t

from gmp cimport mpz_fdiv_ui
from words cimport inverse_mod, mul_mod, sub_mod


cdef Buffer block_shifts(shifts, Py_ssize_t width, Py_ssize_t block):
    """Each shift `block` times over; a null buffer if they are all equal."""
    cdef Py_ssize_t c
    if len(shifts) != width or not all([0 <= shift < 1 << 60 for shift in shifts]):
        raise ValueError("there must be one small non-negative shift for each column")
    if len(set(shifts)) <= 1:
        return Buffer.__new__(Buffer)
    cdef Buffer buffer = new_buffer(block * width, sizeof(int64_t))
    for c in range(block * width):
        (<int64_t *>buffer.data)[c] = shifts[c // block]
    return buffer


cdef Py_ssize_t shifted_popov(WordMatrix matrix, const int64_t *shifts, krylov) except -1:
    """Bring the main part to Popov form, by way of a reduced basis, and return its rank."""
    cdef Py_ssize_t rank = matrix.count
    if shifts != NULL:
        with nogil:
            rank = matrix.weak_popov(matrix.rows, rank, Order(MAIN, NULL))
        if krylov is not False:
            approach_shift(matrix, rank, shifts, krylov is True)
    with nogil:
        rank = matrix.popov(matrix.rows, rank, Order(MAIN, shifts))
    return rank


@cython.final
cdef class FormJob(Job):
    """
    The Popov form for `shifts`, in which every main term outweighs every carried one.

    `basis` asks for the rows with a pivot in the main part and `kernel` for the others; with
    `kernel` alone an image has no main part. `krylov` forces or forbids that algorithm. The
    signature lists the column and degree of each pivot.
    """
    cdef Buffer main_shifts, carried_shifts
    cdef bint basis, kernel
    cdef object krylov

    def __init__(self, algebra, rows, shifts, carried_shifts=(), basis=True, kernel=False,
                 krylov=None):
        Job.__init__(self, algebra, rows, len(shifts))
        self.main_shifts = block_shifts(shifts, self.widths[MAIN], self.block)
        self.carried_shifts = block_shifts(carried_shifts, self.widths[CARRIED], self.block)
        self.basis, self.kernel, self.krylov = basis, kernel, krylov

    def image(self, uint32_t prime, uint32_t root):
        cdef WordMatrix matrix = self.reduction(prime, root)
        if matrix is None:
            return None
        cdef Row *rows = matrix.rows
        cdef Py_ssize_t rank = 0, nullity, r
        if self.basis:
            rank = shifted_popov(matrix, <int64_t *>self.main_shifts.data, self.krylov)
        with nogil:
            if not self.basis:
                rank = matrix.weak_popov(rows, matrix.count, Order(MAIN, NULL))
            nullity = matrix.popov(rows + rank, matrix.count - rank,
                                   Order(CARRIED, <int64_t *>self.carried_shifts.data))
            for r in range(rank if self.basis and nullity else 0):
                matrix.reduce_row(rows + r, rows + rank, nullity, CARRIED)
        cdef Py_ssize_t start = 0 if self.basis else rank
        cdef Py_ssize_t stop = rank + nullity if self.kernel else rank
        if self.block == 2 and (rank % 2 or not come_in_pairs(rows + start, stop - start)):
            return None
        signature = tuple([
            (rows[r].pivot // self.block + (self.widths[MAIN] if self.basis and r >= rank else 0),
             rows[r].degree)
            for r in range(start, stop, self.block)])
        return read_image(matrix, rows + start, stop - start, self.block,
                          MAIN if self.basis else CARRIED, root, self.b_modulo(prime), signature)


cdef bint come_in_pairs(const Row *rows, Py_ssize_t count) noexcept:
    """Whether the pivots are those of a form over a division algebra."""
    cdef Py_ssize_t r
    for r in range(0, count - 1, 2):
        if (rows[r].pivot % 2 or rows[r + 1].pivot != rows[r].pivot + 1
                or rows[r + 1].degree != rows[r].degree):
            return False
    return count % 2 == 0


@cython.final
cdef class RemainderJob(Job):
    """
    The remainders of the last rows by the first, which are a Popov form with the given pivots.

    An image holds the remainders beside the quotients. Its signature tells whether they vanish.
    """
    cdef list pivots

    def __init__(self, algebra, rows, pivots):
        width = len(rows[0])
        Job.__init__(self, algebra, rows, width)
        self.pivots = list(pivots)
        for r, (column, degree) in enumerate(self.pivots):
            if not 0 <= column < width or degree < 0 or rows[r][column].degree != degree:
                raise ValueError("the pivots do not match the rows")

    def image(self, uint32_t prime, uint32_t root):
        cdef WordMatrix matrix = self.reduction(prime, root)
        if matrix is None:
            return None
        cdef Row *rows = matrix.rows
        cdef Py_ssize_t r, rank = self.block * len(self.pivots)
        cdef bint exact = True
        cdef Big denominator
        matrix.widths[CARRIED] = rank
        for r in range(rank):
            rows[r].pivot, rows[r].degree = self.pivots[r // self.block]
            rows[r].pivot = self.block * rows[r].pivot + r % self.block
        for r in range(matrix.count):
            # Undo the scaling to integers, which leaves the pivots monic.
            denominator = (<IntegerRow>self.rows[r // self.block]).denominator
            matrix.scale_row(rows + r, inverse_mod(mpz_fdiv_ui(denominator.z, prime), &matrix.field))
        with nogil:
            for r in range(rank, matrix.count):
                matrix.reduce_row(rows + r, rows, rank, MAIN, True)
                exact = exact and not rows[r].parts[MAIN].used
        return read_image(matrix, rows + rank, matrix.count - rank, self.block, MAIN, root,
                          self.b_modulo(prime), (exact,))


@cython.final
cdef class DeterminantJob(Job):
    """The determinant of the image of a square matrix, from the diagonal of its Hermite form."""
    cdef Buffer shifts

    def __init__(self, algebra, rows):
        Job.__init__(self, algebra, rows, len(rows))
        size = self.block * len(rows)
        self.shifts = block_shifts([(size - c) << 32 for c in range(size)], size, 1)

    def image(self, uint32_t prime, uint32_t root):
        cdef WordMatrix matrix = self.reduction(prime, root)
        if matrix is None:
            return None
        cdef WordMatrix result = matrix.sibling(2, 0)
        cdef Row *rows = matrix.rows
        cdef Py_ssize_t r, k
        cdef uint32_t leading
        result.widths[MAIN] = 1
        with nogil:
            leading = determinant_leading_coefficient(matrix)
        if leading:
            shifted_popov(matrix, <int64_t *>self.shifts.data, None)
            with nogil:
                result.set_coefficient(result.rows, MAIN, 0, 0, leading)
                for r in range(matrix.count):
                    for k in range(rows[r].degree + 1):
                        result.add_multiple(result.rows + 1, result.rows,
                                            matrix.coefficient(rows + r, MAIN, r, k), k)
                    result.add_multiple(result.rows, result.rows, prime - 1, 0)
                    result.rows[0], result.rows[1] = result.rows[1], result.rows[0]
        return read_image(result, result.rows, 1, 1, MAIN, 1, 1, ())


cdef uint32_t determinant_leading_coefficient(WordMatrix matrix) except? 0 nogil:
    """Reach a weak Popov form with the pivots on the diagonal; return 0 if there is none."""
    cdef Row *rows = matrix.rows
    cdef uint32_t leading = 1
    cdef Py_ssize_t r, other
    matrix.separate_pivots(rows, matrix.count, Order(MAIN, NULL))
    for r in range(matrix.count):
        while rows[r].pivot != r:
            other = rows[r].pivot
            if other < 0:
                return 0
            rows[r], rows[other] = rows[other], rows[r]
            leading = sub_mod(0, leading, &matrix.field)
        leading = mul_mod(leading, matrix.coefficient(rows + r, MAIN, r, rows[r].degree),
                          &matrix.field)
    return leading
