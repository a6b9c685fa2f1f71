# A product, a remainder and a determinant modulo a prime.

cimport cython
from libc.stdint cimport int64_t, uint32_t

from words cimport negate_if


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
                multiply_blocks(out, block_of(out, MAIN), block_of(left, MAIN), block_of(right, MAIN))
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
                divide_rows(matrix, Block(matrix.rows + rank, matrix.count - rank, MAIN, matrix.widths[MAIN]),
                            Block(matrix.rows, rank, MAIN, matrix.widths[MAIN]),
                            Block(matrix.rows + rank, matrix.count - rank, CARRIED, rank),
                            self.classical_length)
                for r in range(rank, matrix.count):
                    exact = exact and not matrix.rows[r].parts[MAIN].used
                image.read(matrix, matrix.rows + rank, matrix.count - rank, self.block, MAIN,
                           self.b_modulo(matrix))
        image.signature = (exact,)
        return image if is_usable else None


cdef Py_ssize_t distinct_pivots(WordMatrix matrix) except -1 nogil:
    """How many columns hold the leading term of some row."""
    cdef char *is_taken = <char *>matrix.scratch(matrix.widths[MAIN], 1)
    cdef Py_ssize_t r, column, count = 0
    for r in range(matrix.count):
        if matrix.rows[r].parts[MAIN].used:
            column = (matrix.rows[r].parts[MAIN].used - 1) % matrix.widths[MAIN]
            count, is_taken[column] = count + (not is_taken[column]), True
    return count


cdef int64_t flat_echelon(WordMatrix matrix, Relations relations, Py_ssize_t length) except -1 nogil:
    """
    Do all that constant row operations can towards a Popov form, many rows at a time. Return the factor that
    the determinant of the square matrix loses.
    """
    cdef Py_ssize_t n, size = matrix.count, width = size * length
    cdef Py_ssize_t *columns = <Py_ssize_t *>matrix.scratch(width, sizeof(Py_ssize_t))
    for n in range(width):
        columns[n] = width - 1 - n
    matrix.widths[MAIN] = width
    n = constant_popov(matrix, relations, columns)
    matrix.widths[MAIN] = size
    # The rows come in the reverse of the order in which their pivots were found.
    return negate_if(matrix.scale, size // 2 % 2, &matrix.field.prime) if n == size else 0


@cython.final
cdef class DeterminantJob(Job):
    """
    The determinant of the image of the scaled square matrix.

    For tests and timings, `krylov` forces or forbids that algorithm.
    """
    cdef Buffer shifts, constant_columns
    cdef Py_ssize_t krylov      # -1 leaves the choice to the cutoff

    def __init__(self, algebra, rows, krylov=None):
        Job.__init__(self, algebra, rows, len(rows))
        size, self.krylov = self.block * len(rows), -1 if krylov is None else krylov
        self.shifts = block_shifts([(size - c) << 32 for c in range(size)], size, 1)
        if all([(<IntegerRow>row).length <= 1 for row in self.rows]):
            self.constant_columns = heaviest_first([range(size, 0, -1)], 1)

    cdef int copy_settings(self, Job job, modulus) except -1:
        cdef DeterminantJob model = <DeterminantJob>job
        self.shifts, self.constant_columns, self.krylov = model.shifts, model.constant_columns, model.krylov
        return 0

    def image(self, uint32_t prime, uint32_t root):
        cdef WordMatrix matrix = self.new_matrix(prime)
        cdef Quotient quotient = Quotient.__new__(Quotient, matrix)
        cdef Determinant determinant = Determinant.__new__(
            Determinant, Approximant.__new__(Approximant, matrix, APPROXIMANT_ORDER))
        cdef Image image = new_image(prime, root)
        cdef bint is_usable
        with nogil:
            is_usable = self.load(matrix, root)
            if is_usable:
                self.find(matrix, determinant, quotient)
                matrix.focus(determinant.value.rows, 1, 1, 0)
                matrix.scale = 1
                image.read(matrix, matrix.rows, 1, 1, MAIN, 1)
        return image if is_usable else None

    cdef int find(self, WordMatrix matrix, Determinant determinant, Quotient quotient) except -1 nogil:
        cdef Py_ssize_t r, size = matrix.count, degree = block_length(block_of(matrix, MAIN)) - 1
        cdef Row *pivots
        if self.constant_columns is not None:
            r = constant_popov(matrix, quotient.relations, <Py_ssize_t *>self.constant_columns.data)
            return determinant.prepare(matrix.scale if r == size else 0)
        determinant.prepare(1)
        if size <= EXPANDED_SIZE or not self.krylov or (self.krylov < 0 and degree > KRYLOV_DEGREE):
            return determinant.absorb(matrix.rows, size)
        if size >= DENSE_SIZE and 2 * distinct_pivots(matrix) < size:
            determinant.scale(flat_echelon(matrix, quotient.relations, degree + 1))
        if determinant.has_rank(size):
            determinant.scale(matrix.leading_minor())
            matrix.normalize(matrix.rows, size, MAIN)
            quotient.prepare(size)
            pivots = matrix.spare_rows(size)
            quotient.write_diagonal(pivots, <int64_t *>self.shifts.data)
            for r in range(size):
                if pivots[r].parts[MAIN].used > 1:
                    determinant.multiply(Block(pivots + r, 1, MAIN, 1))
        return 0
