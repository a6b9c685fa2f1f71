# A change of shift by linear algebra in the quotient by the row space.
#
# The monomials x^k e_c are reduced in the new order. The first one of each column that depends on
# those before it gives the row with its pivot there. For a determinant of degree D this costs
# about D^3 / 2 products, however steep the shift.

cimport cython
from libc.stdint cimport INT64_MIN, int64_t, uint32_t
from libc.string cimport memcpy, memmove

from words cimport (DELAYED_TERMS, MAX_LANES, Field, add_mod, inverse_mod, mul_mod, sub_mod,
                    vector_addmul, vector_combine, vector_scale)

cdef struct Monomial:
    Py_ssize_t column
    Py_ssize_t degree
    Py_ssize_t position     # in a vector of the quotient


cdef inline Py_ssize_t round_up(Py_ssize_t n, Py_ssize_t unit) noexcept:
    return (n + unit - 1) // unit * unit


@cython.final
@cython.internal
cdef class Quotient:
    """The quotient by rows in Popov form, restricted to their pivot columns."""
    cdef WordMatrix matrix
    cdef Py_ssize_t rank, size, found
    cdef Buffer word_buffer, monomial_buffer
    cdef Monomial *current      # the next monomial of each column; its position starts the column
    cdef Monomial *independent  # the monomials found so far, at the positions of their pivots
    cdef uint32_t *tails        # x^degree e_pivot, reduced, for each row
    cdef uint32_t *powers       # the current monomials, reduced
    cdef uint32_t *echelon      # at a pivot's position, a row holds the multiple of that monomial
    cdef uint32_t *overflow

    def __cinit__(self, WordMatrix matrix, Py_ssize_t rank, Py_ssize_t dimension):
        self.matrix, self.rank = matrix, rank
        self.size = round_up(max(dimension, 1), MAX_LANES)
        # Rows are combined a whole panel at a time, so zero rows complete the last panels.
        cdef Py_ssize_t panels = round_up(rank, DELAYED_TERMS)
        cdef Py_ssize_t count = panels + rank + round_up(dimension + 1, DELAYED_TERMS)
        self.word_buffer = new_buffer(count * self.size + panels + MAX_LANES, sizeof(uint32_t))
        self.monomial_buffer = new_buffer(rank + dimension, sizeof(Monomial))
        self.current = <Monomial *>self.monomial_buffer.data
        self.independent = self.current + rank
        # A register that straddles two cache lines takes twice as long to load.
        self.tails = <uint32_t *>round_up(<Py_ssize_t>self.word_buffer.data, MAX_LANES * sizeof(uint32_t))
        self.powers = self.tails + panels * self.size
        self.echelon = self.powers + rank * self.size
        self.overflow = self.tails + count * self.size

    cdef int load(self) except -1 nogil:
        cdef const Row *rows = self.matrix.rows
        cdef Py_ssize_t r, c, k, position = 0
        for c in range(self.rank):
            self.matrix.poll()
            self.current[c] = Monomial(rows[c].pivot, 0, position)
            for r in range(self.rank):
                for k in range(rows[c].degree):
                    self.tails[r * self.size + position + k] = sub_mod(
                        0, self.matrix.coefficient(rows + r, MAIN, rows[c].pivot, k),
                        &self.matrix.field)
            position += rows[c].degree
        for c in range(self.rank):
            if rows[c].degree:
                self.powers[c * self.size + self.current[c].position] = 1
            else:
                memcpy(self.powers + c * self.size, self.tails + c * self.size,
                       self.size * sizeof(uint32_t))
        return 0

    cdef void multiply_by_x(self, uint32_t *vector) noexcept nogil:
        cdef Py_ssize_t c, top
        for c in range(self.rank):
            self.overflow[c] = 0
            if self.matrix.rows[c].degree:
                top = self.current[c].position + self.matrix.rows[c].degree - 1
                self.overflow[c], vector[top] = vector[top], 0
        memmove(vector + 1, vector, (self.size - 1) * sizeof(uint32_t))
        vector[0] = 0
        c = 0
        while c < self.rank:
            vector_combine(vector, self.tails + c * self.size, self.overflow + c, self.size,
                           &self.matrix.field)
            c += DELAYED_TERMS

    cdef void eliminate(self, uint32_t *vector) noexcept nogil:
        """Clear the pivot positions, a panel of mutually reduced rows at a time."""
        cdef uint32_t factors[DELAYED_TERMS]
        cdef Py_ssize_t first = 0, t, position
        while first < self.found:
            for t in range(DELAYED_TERMS):
                factors[t] = 0
                if first + t < self.found:
                    position = self.independent[first + t].position
                    factors[t], vector[position] = sub_mod(0, vector[position], &self.matrix.field), 0
            vector_combine(vector, self.echelon + first * self.size, factors, self.size,
                           &self.matrix.field)
            first += DELAYED_TERMS

    cdef void adjoin(self, Monomial monomial) noexcept nogil:
        """Keep the eliminated vector after the last echelon row, with its pivot as given."""
        cdef const Field *F = &self.matrix.field
        cdef uint32_t *vector = self.echelon + self.found * self.size
        cdef uint32_t *other
        cdef uint32_t factor = inverse_mod(vector[monomial.position], F)
        cdef Py_ssize_t t
        vector[monomial.position] = 1
        vector_scale(vector, factor, self.size, F)
        for t in range(self.found - self.found % DELAYED_TERMS, self.found):
            other = self.echelon + t * self.size
            factor, other[monomial.position] = other[monomial.position], 0
            vector_addmul(other, vector, sub_mod(0, factor, F), self.size, F)
        self.independent[self.found] = monomial
        self.found += 1

    cdef Py_ssize_t least_column(self, const int64_t *shifts) noexcept nogil:
        cdef Py_ssize_t c, best = -1
        cdef int64_t weight, least = 0
        for c in range(self.rank):
            weight = self.current[c].degree + shifts[self.current[c].column]
            if self.current[c].degree >= 0 and (best < 0 or weight < least):
                best, least = c, weight
        return best

    cdef int write_relations(self, WordMatrix out, const int64_t *shifts,
                             char *is_pivot) except -1 nogil:
        """Write the pivot columns of the shifted Popov form; `is_pivot` is zeroed scratch."""
        cdef Py_ssize_t c = self.least_column(shifts), position, t
        cdef uint32_t *vector
        cdef Monomial *monomial
        while c >= 0:
            self.matrix.poll()
            monomial, vector = self.current + c, self.echelon + self.found * self.size
            memcpy(vector, self.powers + c * self.size, self.size * sizeof(uint32_t))
            self.eliminate(vector)
            position = 0
            while position < self.size and (is_pivot[position] or not vector[position]):
                position += 1
            if position < self.size:
                is_pivot[position] = True
                self.adjoin(Monomial(monomial.column, monomial.degree, position))
                self.multiply_by_x(self.powers + c * self.size)
                monomial.degree += 1
            else:
                out.set_coefficient(out.rows + c, MAIN, monomial.column, monomial.degree, 1)
                for t in reversed(range(self.found)):
                    out.set_coefficient(out.rows + c, MAIN, self.independent[t].column,
                                        self.independent[t].degree,
                                        vector[self.independent[t].position])
                trim(&out.rows[c].parts[MAIN])
                monomial.degree = -1
            c = self.least_column(shifts)
        return 0


cdef bint restrict_to_likely_pivots(int64_t *restriction, WordMatrix matrix, Py_ssize_t rank,
                                    const int64_t *shifts) except -1:
    """Write shifts that confine the pivots to the columns that hold them at one value of x."""
    cdef WordMatrix value = matrix.sibling(rank, 0)
    cdef const Field *F = &matrix.field
    cdef Py_ssize_t r, c, k, value_rank
    cdef uint32_t total, point = F.p // 1009
    with nogil:
        for r in range(rank):
            matrix.poll()
            for c in range(matrix.widths[MAIN]):
                total = 0
                for k in reversed(range(matrix.part_degree(matrix.rows + r, MAIN) + 1)):
                    total = add_mod(mul_mod(total, point, F),
                                    matrix.coefficient(matrix.rows + r, MAIN, c, k), F)
                value.set_coefficient(value.rows + r, MAIN, c, 0, total)
            trim(&value.rows[r].parts[MAIN])
        value_rank = value.weak_popov(value.rows, rank, Order(MAIN, shifts))
    for c in range(matrix.widths[MAIN]):
        restriction[c] = INT64_MIN // 4
    for r in range(value_rank):
        restriction[value.rows[r].pivot] = 0
    return value_rank == rank


cdef int complete_relations(WordMatrix relations, WordMatrix matrix, Py_ssize_t rank) except -1 nogil:
    """Fill in the other columns and the carried parts, by subtracting each row's remainder."""
    cdef Row *remainder = relations.rows + rank
    cdef Row *row
    cdef Py_ssize_t r
    for r in range(rank):
        row = relations.rows + r
        relations.add_multiple(remainder, row, 1, 0)
        matrix.reduce_row(remainder, matrix.rows, rank, MAIN)
        relations.add_multiple(row, remainder, matrix.field.p - 1, 0)
        relations.add_multiple(remainder, remainder, matrix.field.p - 1, 0)
        remainder.reach = 0
    return 0


cdef int approach_shift(WordMatrix matrix, Py_ssize_t rank, const int64_t *shifts,
                        bint always) except -1:
    """
    Replace the first `rank` rows, a weak Popov form, by a basis of the same module that is
    nearly always the Popov form for `shifts`. Do nothing where that would not pay.
    """
    cdef Py_ssize_t r, dimension = 0, width = matrix.widths[MAIN], reach = -DEGREE_LIMIT
    for r in range(rank):
        dimension += matrix.rows[r].degree
    if not always and KRYLOV_DIVISOR * dimension > rank * rank * rank:
        return 0
    cdef Buffer restriction = new_buffer(width, sizeof(int64_t))
    cdef Order order = Order(MAIN, NULL)
    if rank < width:
        if not restrict_to_likely_pivots(<int64_t *>restriction.data, matrix, rank, shifts):
            return 0
        order.shifts = <int64_t *>restriction.data
    with nogil:
        matrix.popov(matrix.rows, rank, order)
    dimension = 0
    for r in range(rank):
        dimension += matrix.rows[r].degree
        reach = max(reach, matrix.rows[r].reach - matrix.rows[r].degree)
    cdef Quotient quotient = Quotient(matrix, rank, dimension)
    cdef Buffer flags = new_buffer(quotient.size, 1)
    cdef WordMatrix relations = matrix.sibling(rank + 1, matrix.widths[CARRIED])
    with nogil:
        quotient.load()
        quotient.write_relations(relations, shifts, <char *>flags.data)
        for r in range(rank):
            # A reduced basis has the predictable degree property.
            relations.rows[r].reach = max(0, reach + relations.part_degree(relations.rows + r, MAIN))
        if rank < width or matrix.widths[CARRIED]:
            complete_relations(relations, matrix, rank)
        for r in range(rank):
            matrix.rows[r], relations.rows[r] = relations.rows[r], matrix.rows[r]
    return 0
