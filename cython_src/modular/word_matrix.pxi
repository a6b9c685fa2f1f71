# Polynomial matrices modulo a prime, and their Popov forms after Mulders and Storjohann.
#
# A row has a main part, and a carried part that undergoes the same row operations. Each part
# stores its terms degree by degree, so that a row operation is one long vector operation.

cimport cython
from libc.stdint cimport INT64_MAX, INT64_MIN, int64_t, uint32_t
from libc.stdlib cimport free, qsort
from libc.string cimport memset

from words cimport Field, inverse_mod, mul_mod, sub_mod, vector_addmul, vector_scale

cdef enum:
    MAIN = 0
    CARRIED = 1

cdef struct Part:
    uint32_t *words         # the coefficient of x^k in column c is at k*width + c
    Py_ssize_t used         # all words from here to the capacity are zero
    Py_ssize_t capacity

cdef struct Row:
    Part parts[2]
    Py_ssize_t pivot        # the column of the leading term, or -1
    Py_ssize_t degree       # its degree
    int64_t weight          # its shifted degree
    uint32_t inverse        # the inverse of its coefficient, or 0 until that is needed
    Py_ssize_t reach        # bounds the degrees of the row as a combination of the input rows

# Terms of one part are ordered by shifted degree, then by column.
cdef struct Order:
    int part
    const int64_t *shifts   # NULL when they are all equal


cdef int compare_leading_terms(const void *x, const void *y) noexcept nogil:
    cdef const Row *first = <const Row *>x
    cdef const Row *second = <const Row *>y
    if first.weight != second.weight:
        return -1 if first.weight < second.weight else 1
    return compare_pivots(x, y)


cdef int compare_pivots(const void *x, const void *y) noexcept nogil:
    cdef Py_ssize_t first = (<const Row *>x).pivot, second = (<const Row *>y).pivot
    return (first > second) - (first < second)


cdef inline void trim(Part *part) noexcept nogil:
    cdef Py_ssize_t used = part.used
    while used and not part.words[used - 1]:
        used -= 1
    part.used = used


cdef inline int extend(Part *part, Py_ssize_t used) except -1 nogil:
    if used > part.capacity:
        part.words = <uint32_t *>reallocate(part.words, (used + used // 2) * sizeof(uint32_t))
        memset(part.words + part.capacity, 0, (used + used // 2 - part.capacity) * sizeof(uint32_t))
        part.capacity = used + used // 2
    part.used = max(part.used, used)
    return 0


cdef inline uint32_t word_at(const Part *part, Py_ssize_t n) noexcept nogil:
    return part.words[n] if n < part.used else 0


class Cancelled(Exception):
    """An image was abandoned because its job was cancelled."""


@cython.final
@cython.internal
cdef class WordMatrix:
    """A matrix over F_p[x]. It is built with the GIL and worked on without it."""
    cdef Field field
    cdef Row *rows
    cdef Py_ssize_t count
    cdef Py_ssize_t widths[2]
    cdef Py_ssize_t *indices        # scratch: one for each column, then one for each row
    cdef const bint *cancelled
    cdef Timer timer

    def __dealloc__(self):
        cdef Py_ssize_t n
        for n in range(self.count):
            free(self.rows[n].parts[MAIN].words)
            free(self.rows[n].parts[CARRIED].words)
        free(self.rows)
        free(self.indices)

    cdef int prepare(self, Py_ssize_t count, Py_ssize_t main, Py_ssize_t carried) except -1:
        self.rows = <Row *>allocate(count, sizeof(Row))
        self.count = count
        self.widths[MAIN], self.widths[CARRIED] = main, carried
        self.indices = <Py_ssize_t *>allocate(main + carried + count, sizeof(Py_ssize_t))
        return 0

    cdef WordMatrix sibling(self, Py_ssize_t count, Py_ssize_t carried):
        """A zero matrix over the same field, with the same main width."""
        cdef WordMatrix other = WordMatrix.__new__(WordMatrix)
        other.field, other.cancelled = self.field, self.cancelled
        other.prepare(count, self.widths[MAIN], carried)
        return other

    cdef inline int poll(self) except -1 nogil:
        poll_without_gil(&self.timer)
        if self.cancelled[0]:
            with gil:
                raise Cancelled
        return 0

    cdef inline uint32_t coefficient(self, const Row *row, int part, Py_ssize_t column,
                                     Py_ssize_t degree) noexcept nogil:
        return word_at(&row.parts[part], degree * self.widths[part] + column)

    cdef inline int set_coefficient(self, Row *row, int part, Py_ssize_t column, Py_ssize_t degree,
                                    uint32_t value) except -1 nogil:
        extend(&row.parts[part], degree * self.widths[part] + column + 1)
        row.parts[part].words[degree * self.widths[part] + column] = value
        return 0

    cdef inline Py_ssize_t part_degree(self, const Row *row, int part) noexcept nogil:
        return (row.parts[part].used - 1) // self.widths[part] if row.parts[part].used else -1

    cdef Py_ssize_t entry_degree(self, const Row *row, int part, Py_ssize_t column,
                                 Py_ssize_t at_most) noexcept nogil:
        while at_most >= 0 and not self.coefficient(row, part, column, at_most):
            at_most -= 1
        return at_most

    cdef inline int add_multiple(self, Row *row, const Row *other, uint32_t factor,
                                 Py_ssize_t shift) except -1 nogil:
        """Add factor * x^shift * other."""
        cdef int part
        cdef Py_ssize_t used, offset
        self.poll()
        for part in range(2):
            used, offset = other.parts[part].used, shift * self.widths[part]
            if used:
                extend(&row.parts[part], offset + used)
                vector_addmul(row.parts[part].words + offset, other.parts[part].words, factor, used,
                              &self.field)
                trim(&row.parts[part])
        row.reach = max(row.reach, other.reach + shift)
        return 0

    cdef inline uint32_t leading_inverse(self, Row *row, int part) noexcept nogil:
        if not row.inverse:
            row.inverse = inverse_mod(self.coefficient(row, part, row.pivot, row.degree), &self.field)
        return row.inverse

    cdef void scale_row(self, Row *row, uint32_t factor) noexcept nogil:
        cdef int part
        for part in range(2):
            vector_scale(row.parts[part].words, factor, row.parts[part].used, &self.field)
        row.inverse = 0

    cdef inline void find_leading_term(self, Row *row, Order order, int64_t ceiling) noexcept nogil:
        """Locate the leading term, whose shifted degree is at most `ceiling`."""
        cdef const Part *part = &row.parts[order.part]
        cdef Py_ssize_t width = self.widths[order.part], column, degree, top
        row.inverse, row.pivot, row.weight = 0, -1, INT64_MIN
        if not part.used:
            return
        if order.shifts == NULL and ceiling * width < part.used + width:
            top = ceiling - (ceiling * width >= part.used)
        else:
            top = self.part_degree(row, order.part)
        if order.shifts == NULL:
            row.pivot, row.degree, row.weight = part.used - 1 - top * width, top, top
            return
        for column in range(width):
            degree = min(top, ceiling - order.shifts[column])
            while degree >= 0 and degree + order.shifts[column] >= row.weight:
                if word_at(part, degree * width + column):
                    row.pivot, row.degree = column, degree
                    row.weight = degree + order.shifts[column]
                degree -= 1

    cdef int separate_pivots(self, Row *rows, Py_ssize_t count, Order order) except -1 nogil:
        """
        Reach a weak Popov form by adding multiples of rows to other rows, which stay in place.

        The rows take turns, one degree at a time, which keeps the carried parts short.
        """
        cdef Py_ssize_t *owners = self.indices
        cdef Py_ssize_t *queue = self.indices + self.widths[order.part]
        cdef Py_ssize_t n, head = 0, waiting = count
        cdef int64_t weight
        cdef uint32_t factor
        cdef Row *row
        cdef Row *owner
        for n in range(self.widths[order.part]):
            owners[n] = -1
        for n in range(count):
            self.poll()
            self.find_leading_term(rows + n, order,
                                   INT64_MAX // 2 if order.shifts else rows[n].parts[order.part].used)
            queue[n] = n
        while waiting:
            n = queue[head]
            head, waiting = (head + 1) % count, waiting - 1
            row, weight = rows + n, rows[n].weight
            while row.pivot >= 0 and row.weight >= weight and owners[row.pivot] >= 0:
                if rows[owners[row.pivot]].degree > row.degree:
                    n, owners[row.pivot] = owners[row.pivot], n
                    row, weight = rows + n, rows[n].weight
                owner = rows + owners[row.pivot]
                factor = mul_mod(self.coefficient(row, order.part, row.pivot, row.degree),
                                 self.leading_inverse(owner, order.part), &self.field)
                self.add_multiple(row, owner, sub_mod(0, factor, &self.field),
                                  row.degree - owner.degree)
                self.find_leading_term(row, order, row.weight)
            if row.pivot >= 0 and owners[row.pivot] < 0:
                owners[row.pivot] = n
            elif row.pivot >= 0:
                queue[(head + waiting) % count] = n
                waiting += 1
        return 0

    cdef Py_ssize_t weak_popov(self, Row *rows, Py_ssize_t count, Order order) except -1 nogil:
        """Reach a weak Popov form with its zero rows last, and return its rank."""
        cdef Py_ssize_t n, rank = 0
        self.separate_pivots(rows, count, order)
        for n in range(count):
            if rows[n].pivot >= 0:
                rows[rank], rows[n] = rows[n], rows[rank]
                rank += 1
        return rank

    cdef int reduce_row(self, Row *row, const Row *basis, Py_ssize_t rank, int part,
                        bint keep_quotient=False) except -1 nogil:
        """
        Take the remainder by rows in Popov form, from the highest excess of degree down.

        The quotient, if it is kept, goes to the carried part.
        """
        cdef Py_ssize_t n, excess = -1, top = self.part_degree(row, part)
        cdef uint32_t factor
        for n in range(rank):
            excess = max(excess, top - basis[n].degree)
        while excess >= 0:
            for n in range(rank):
                factor = self.coefficient(row, part, basis[n].pivot, basis[n].degree + excess)
                if factor:
                    self.add_multiple(row, basis + n, self.field.p - factor, excess)
                    if keep_quotient:
                        self.set_coefficient(row, CARRIED, n, excess, factor)
            excess -= 1
        return 0

    cdef Py_ssize_t popov(self, Row *rows, Py_ssize_t count, Order order) except -1 nogil:
        """Reach the Popov form, by ascending pivot and with its zero rows last; return its rank."""
        cdef Py_ssize_t n, rank = self.weak_popov(rows, count, order)
        qsort(rows, rank, sizeof(Row), compare_leading_terms)
        for n in range(rank):
            self.scale_row(rows + n, self.leading_inverse(rows + n, order.part))
            self.reduce_row(rows + n, rows, n, order.part)
        qsort(rows, rank, sizeof(Row), compare_pivots)
        return rank
