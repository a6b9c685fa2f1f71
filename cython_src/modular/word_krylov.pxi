# A change of shift by linear algebra in the quotient by the row space.
#
# The monomials x^k e_c are reduced in the new order. The first one of each column that depends on
# those before it gives the row with its pivot there. For a determinant of degree D this costs
# about D^3 / 2 products, however steep the shift.

cimport cython
from libc.stdint cimport INT64_MIN, int64_t, uint32_t
from libc.string cimport memcpy, memmove

from scalars cimport Word, words_combine
from words cimport MAX_LANES, Field, add_mod, mul_mod, sub_mod

cdef struct Monomial:
    Py_ssize_t column       # counted among the pivot columns
    Py_ssize_t degree


@cython.final
@cython.internal
cdef class Quotient:
    """The quotient by rows in Popov form, restricted to their pivot columns."""
    cdef WordMatrix matrix
    cdef Relations relations
    cdef Py_ssize_t rank, dimension, size
    cdef Py_ssize_t *starts     # of each column in a vector
    cdef Py_ssize_t *degrees    # of the next monomial of each column, or -1 when it has its row
    cdef Monomial *independent
    cdef Word *tails        # x^degree e_pivot, reduced, for each row
    cdef Word *powers       # the next monomials, reduced
    cdef Word *overflow

    def __cinit__(self, WordMatrix matrix):
        self.matrix, self.relations = matrix, Relations.__new__(Relations)

    cdef int prepare(self, Py_ssize_t rank) except -1 nogil:
        cdef const Row *rows = self.matrix.rows
        cdef Py_ssize_t r, c, k
        self.starts = <Py_ssize_t *>self.matrix.scratch(2 * rank + 1, sizeof(Py_ssize_t))
        for c in range(rank):
            self.starts[c + 1] = self.starts[c] + rows[c].degree
        self.rank, self.dimension, self.degrees = rank, self.starts[rank], self.starts + rank + 1
        self.size = units(max(self.dimension, 1), MAX_LANES) * MAX_LANES
        self.relations.prepare(self.matrix, self.dimension, self.dimension)
        self.independent = <Monomial *>self.matrix.scratch(self.dimension, sizeof(Monomial))
        self.tails = <Word *>self.matrix.scratch((2 * self.size + 1) * rank, sizeof(Word))
        self.powers, self.overflow = self.tails + rank * self.size, self.tails + 2 * rank * self.size
        for r in range(rank):
            self.matrix.poll()
            for c in range(rank):
                for k in range(rows[c].degree):
                    self.tails[r * self.size + self.starts[c] + k] = sub_mod(
                        0, self.matrix.coefficient(rows + r, MAIN, rows[c].pivot, k),
                        &self.matrix.field.prime)
            if rows[r].degree:
                self.powers[r * self.size + self.starts[r]] = 1
            else:
                memcpy(self.powers + r * self.size, self.tails + r * self.size, self.size * sizeof(Word))
        return 0

    cdef void multiply_by_x(self, Word *vector) noexcept nogil:
        cdef Py_ssize_t c
        for c in range(self.rank):
            self.overflow[c] = 0
            if self.starts[c + 1] > self.starts[c]:
                self.overflow[c], vector[self.starts[c + 1] - 1] = vector[self.starts[c + 1] - 1], 0
        memmove(vector + 1, vector, (self.size - 1) * sizeof(Word))
        vector[0] = 0
        words_combine(vector, self.tails, self.size, self.overflow, self.rank, self.size, &self.matrix.field)

    cdef Py_ssize_t least_column(self, const int64_t *shifts) noexcept nogil:
        cdef Py_ssize_t c, best = -1
        cdef int64_t weight, least = 0
        for c in range(self.rank):
            weight = self.degrees[c] + shifts[self.matrix.rows[c].pivot]
            if self.degrees[c] >= 0 and (best < 0 or weight < least):
                best, least = c, weight
        return best

    cdef Py_ssize_t next_pivot(self, const int64_t *shifts) except -2 nogil:
        """Insert monomials until one is dependent, and return its column; -1 when all have had one."""
        cdef Py_ssize_t c = self.least_column(shifts)
        while c >= 0:
            self.matrix.poll()
            memcpy(self.relations.next_vector(), self.powers + c * self.size, self.dimension * sizeof(Word))
            if not self.relations.insert():
                break
            self.independent[self.relations.rank - 1] = Monomial(c, self.degrees[c])
            self.multiply_by_x(self.powers + c * self.size)
            self.degrees[c] += 1
            c = self.least_column(shifts)
        return c

    cdef int write_relations(self, Row *out, const int64_t *shifts) except -1 nogil:
        """Write the pivot columns of the shifted Popov form."""
        cdef const Row *rows = self.matrix.rows
        cdef Py_ssize_t t, c = self.next_pivot(shifts)
        while c >= 0:
            out[c].pivot, out[c].degree, self.degrees[c] = rows[c].pivot, self.degrees[c], -1
            self.matrix.set_coefficient(out + c, MAIN, out[c].pivot, out[c].degree, 1)
            for t in reversed(range(self.relations.rank)):
                self.matrix.set_coefficient(out + c, MAIN, rows[self.independent[t].column].pivot,
                                            self.independent[t].degree, self.relations.multiple(t))
            trim(&out[c].parts[MAIN])
            c = self.next_pivot(shifts)
        return 0

    cdef int write_diagonal(self, Row *out, const int64_t *shifts) except -1 nogil:
        """For steep shifts, write only the pivots that are not 1, each as a row of one column."""
        cdef Py_ssize_t c, t, done = 0
        cdef Part *pivot
        while done < self.dimension:
            c = self.next_pivot(shifts)
            pivot = &out[c].parts[MAIN]
            extend(pivot, self.degrees[c] + 1)
            for t in range(self.degrees[c]):
                pivot.words[t] = self.relations.multiple(done + t)
            pivot.words[self.degrees[c]], self.degrees[c], done = 1, -1, self.relations.rank
        return 0


cdef inline uint32_t some_point(const Field *F) noexcept nogil:
    """One that differs from prime to prime, and that no input is likely to favour."""
    return F.p // 1009


cdef const int64_t *likely_pivots(WordMatrix matrix, Py_ssize_t rank,
                                  const int64_t *shifts) except? NULL nogil:
    """Shifts that confine the pivots to the columns that hold them at one x; NULL if those are too few."""
    cdef Row *value = matrix.spare_rows(rank)
    cdef int64_t *restriction = <int64_t *>matrix.scratch(matrix.widths[MAIN], sizeof(int64_t))
    cdef const Field *F = &matrix.field.prime
    cdef Py_ssize_t r, c, k
    cdef uint32_t total, point = some_point(F)
    for r in range(rank):
        matrix.poll()
        for c in range(matrix.widths[MAIN]):
            total = 0
            for k in reversed(range(matrix.part_degree(matrix.rows + r, MAIN) + 1)):
                total = add_mod(mul_mod(total, point, F), matrix.coefficient(matrix.rows + r, MAIN, c, k), F)
            matrix.set_coefficient(value + r, MAIN, c, 0, total)
        trim(&value[r].parts[MAIN])
    if matrix.weak_popov(value, rank, Order(MAIN, shifts)) < rank:
        return NULL
    for c in range(matrix.widths[MAIN]):
        restriction[c] = INT64_MIN // 4
    for r in range(rank):
        restriction[value[r].pivot] = 0
    return restriction


cdef int complete_relations(Row *relations, WordMatrix matrix, Py_ssize_t rank) except -1 nogil:
    """Fill in the other columns and the carried parts, by subtracting each row's remainder."""
    cdef Row *remainder = matrix.spare_rows(1)
    cdef Py_ssize_t r
    for r in range(rank):
        matrix.add_multiple(remainder, relations + r, 1, 0)
        matrix.reduce_row(remainder, matrix.rows, rank, MAIN)
        matrix.add_multiple(relations + r, remainder, matrix.field.p - 1, 0)
        truncate(&remainder.parts[MAIN], 0)
        truncate(&remainder.parts[CARRIED], 0)
        remainder.reach = 0
    return 0


cdef bint krylov_pays(WordMatrix matrix, Py_ssize_t rank) noexcept nogil:
    return KRYLOV_DIVISOR * determinant_degree(matrix, rank) <= rank * rank * rank


cdef Py_ssize_t reach_excess(const Row *rows, Py_ssize_t rank) noexcept nogil:
    """Degrees are predictable, so a combination of reduced rows reaches at most its degree plus this."""
    cdef Py_ssize_t r, excess = -DEGREE_LIMIT
    for r in range(rank):
        excess = max(excess, rows[r].reach - rows[r].degree)
    return excess


cdef int change_shift(Quotient quotient, Py_ssize_t rank, const int64_t *shifts) except -1 nogil:
    """
    Turn the first `rank` rows, a weak Popov form, into the Popov form for `shifts`.

    If they are all the rows, square, and of one degree, the scale is that of Cramer's rule.
    """
    cdef Py_ssize_t r, reach, old_degree = 0, new_degree = 0
    cdef Order order = Order(MAIN, NULL)
    cdef Row *rows = quotient.matrix.rows
    cdef const Field *F = &quotient.matrix.field.prime
    cdef bint is_wide = rank < quotient.matrix.widths[MAIN]
    if is_wide:
        order.shifts = likely_pivots(quotient.matrix, rank, shifts)
        if order.shifts == NULL:
            return quotient.matrix.popov(rows, rank, Order(MAIN, shifts))
        quotient.matrix.weak_popov(rows, rank, order)
    cdef uint32_t leading = quotient.matrix.leading_minor() if rank == quotient.matrix.count else 0
    quotient.matrix.normalize(rows, rank, MAIN)
    quotient.prepare(rank)
    cdef Row *relations = quotient.matrix.spare_rows(rank)
    quotient.write_relations(relations, shifts)
    reach = reach_excess(rows, rank)
    for r in range(rank):
        old_degree, new_degree = max(old_degree, rows[r].degree), max(new_degree, relations[r].degree)
    if leading:
        quotient.matrix.scale = mul_mod(pow_mod(leading, max(new_degree - old_degree, 0) + 1, F),
                                        quotient.relations.minor, F)
    for r in range(rank):
        relations[r].reach = max(0, reach + quotient.matrix.part_degree(relations + r, MAIN))
    if is_wide or quotient.matrix.widths[CARRIED]:
        complete_relations(relations, quotient.matrix, rank)
    for r in range(rank):
        rows[r], relations[r] = relations[r], rows[r]
    return quotient.matrix.popov(rows, rank, Order(MAIN, shifts)) if is_wide else rank
