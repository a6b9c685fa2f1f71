# A product, a remainder and a determinant modulo a prime.

cimport cython
from libc.stdint cimport int64_t, uint32_t


@cython.final
cdef class ProductJob(Job):
    """The product of the scaled rows and columns, whose integers are below 2^bits."""
    cdef Job right
    cdef readonly Py_ssize_t bits

    def __init__(self, MatrixProduct product not None):
        if product.algebra.dimension == 4 and product.algebra.commutative:
            raise TypeError("a commutative algebra has no image in matrices")
        Job.__init__(self, product.algebra, product.rows, product.inner)
        columns = [(<IntegerRow>column).numerators() for column in product.columns]
        self.right = Job(product.algebra, zip(*columns), len(columns))
        self.bits = product.bits()
        self.words, self.height = self.words + self.right.words, max(self.height, self.right.height)

    cdef int copy_settings(self, Job job, modulus) except -1:
        self.right = (<ProductJob>job).right.modulo(modulus)
        self.height = max(self.height, self.right.height)
        return 0

    def image(self, uint32_t prime, uint32_t root):
        cdef WordMatrix left = self.new_matrix(prime), right = self.new_matrix(prime)
        cdef WordMatrix out = self.new_matrix(prime)
        cdef Image image = new_image(prime, root)
        cdef bint is_usable
        with nogil:
            is_usable = self.load(left, root) and self.right.load(right, root)
            if is_usable:
                out.prepare(left.count, right.widths[MAIN], 0)
                multiply_blocks(out, main_block(out), main_block(left), main_block(right))
                out.scale = 1
                image.read(out, out.rows, out.count, self.block, MAIN, self.b_modulo(out))
        return image if is_usable else None


@cython.final
cdef class RemainderJob(Job):
    """
    The remainders of the last rows by the first, which are a Popov form with the given pivots.

    An image holds the remainders beside the quotients. Its signature tells whether they vanish.
    """
    cdef Buffer pivots
    cdef Py_ssize_t rank, classical_length

    def __init__(self, algebra, rows, pivots, Py_ssize_t classical_length=CLASSICAL_DIVISION_LENGTH):
        width = len(rows[0])
        Job.__init__(self, algebra, rows, width)
        pivots = list(pivots)
        self.pivots = new_buffer(len(pivots), sizeof(Monomial))
        self.classical_length = max(classical_length, 0)
        for r, (column, degree) in enumerate(pivots):
            if not 0 <= column < width or degree < 0 or rows[r][column].degree != degree:
                raise ValueError("the pivots do not match the rows")
            (<Monomial *>self.pivots.data)[self.rank] = Monomial(column, degree)
            self.rank += 1

    cdef int copy_settings(self, Job job, modulus) except -1:
        cdef RemainderJob model = <RemainderJob>job
        self.pivots, self.rank, self.classical_length = model.pivots, model.rank, model.classical_length
        return 0

    def image(self, uint32_t prime, uint32_t root):
        cdef WordMatrix matrix = self.new_matrix(prime)
        cdef Image image = new_image(prime, root)
        cdef Py_ssize_t r, rank = self.block * self.rank
        cdef Monomial pivot
        cdef bint is_usable, exact = True
        with nogil:
            is_usable = self.load(matrix, root)
            if is_usable:
                self.undo_scaling(matrix)
                matrix.widths[CARRIED] = rank
                for r in range(rank):
                    pivot = (<Monomial *>self.pivots.data)[r // self.block]
                    matrix.rows[r].pivot = self.block * pivot.column + r % self.block
                    matrix.rows[r].degree = pivot.degree
                divide_rows(matrix, rank, self.classical_length)
                for r in range(rank, matrix.count):
                    exact = exact and not matrix.rows[r].parts[MAIN].used
                image.read(matrix, matrix.rows + rank, matrix.count - rank, self.block, MAIN,
                           self.b_modulo(matrix))
        image.signature = (exact,)
        return image if is_usable else None


@cython.final
cdef class DeterminantJob(Job):
    """The determinant of the image of the scaled square matrix, from the diagonal of its Hermite form."""
    cdef Buffer shifts, constant_columns

    def __init__(self, algebra, rows):
        Job.__init__(self, algebra, rows, len(rows))
        size = self.block * len(rows)
        self.shifts = block_shifts([(size - c) << 32 for c in range(size)], size, 1)
        if all([(<IntegerRow>row).length <= 1 for row in self.rows]):
            self.constant_columns = heaviest_first([range(size, 0, -1)], 1)

    cdef int copy_settings(self, Job job, modulus) except -1:
        cdef DeterminantJob model = <DeterminantJob>job
        self.shifts, self.constant_columns = model.shifts, model.constant_columns
        return 0

    def image(self, uint32_t prime, uint32_t root):
        cdef WordMatrix matrix = self.new_matrix(prime), result = self.new_matrix(prime)
        cdef Quotient quotient = Quotient.__new__(Quotient, matrix)
        cdef Image image = new_image(prime, root)
        cdef bint is_usable
        with nogil:
            is_usable = self.load(matrix, root)
            if is_usable:
                result.prepare(matrix.count + 2, 1, 0)
                result.set_coefficient(result.rows, MAIN, 0, 0, self.factor(matrix, quotient,
                                                                            result.rows + 2))
                trim(&result.rows.parts[MAIN])
                multiply_pivots(result)
                result.scale = 1
                image.read(result, result.rows, 1, 1, MAIN, 1)
        return image if is_usable else None

    cdef uint32_t factor(self, WordMatrix matrix, Quotient quotient, Row *pivots) except? 0 nogil:
        """Return the leading coefficient, and write the monic factors, of which some stay empty."""
        cdef const int64_t *shifts = <int64_t *>self.shifts.data
        cdef Py_ssize_t r, k, size = matrix.count
        if self.constant_columns is not None:
            r = constant_popov(matrix, quotient.relations, <Py_ssize_t *>self.constant_columns.data)
            return matrix.scale if r == size else 0
        if matrix.weak_popov(matrix.rows, size, Order(MAIN, NULL)) < size:
            return 0
        cdef uint32_t leading = matrix.leading_minor()
        if shifts != NULL and krylov_pays(matrix, size):
            matrix.normalize(matrix.rows, size, MAIN)
            quotient.prepare(size)
            quotient.write_diagonal(pivots, shifts)
            return leading
        matrix.popov(matrix.rows, size, Order(MAIN, shifts))
        for r in range(size):
            extend(&pivots[r].parts[MAIN], matrix.rows[r].degree + 1)
            for k in range(matrix.rows[r].degree + 1):
                pivots[r].parts[MAIN].words[k] = matrix.coefficient(matrix.rows + r, MAIN, r, k)
        return leading


cdef int multiply_pivots(WordMatrix column) except -1 nogil:
    """Multiply the first entry by all that are not empty. The second is scratch."""
    cdef Block total = Block(column.rows, 1, MAIN, 1), scratch = Block(column.rows + 1, 1, MAIN, 1)
    cdef Py_ssize_t r
    for r in range(2, column.count):
        if column.rows[r].parts[MAIN].used > 1:
            multiply_blocks(column, scratch, total, Block(column.rows + r, 1, MAIN, 1))
            swap_blocks(total, scratch)
    return 0
