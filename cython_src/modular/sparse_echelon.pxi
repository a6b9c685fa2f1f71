# Sparse vectors modulo a prime, and echelon bases of their spans.
#
# A basis vector has a 1 at its pivot and a 0 at the pivots of all earlier ones. Columns from `width`
# on are carried: they undergo the same operations, and never hold a pivot.

cimport cython
from libc.stdint cimport UINT64_MAX, uint32_t, uint64_t
from libc.stdlib cimport free, qsort

from words cimport Field, inverse_mod, mul_mod, prime_field, residue

cdef enum:
    # Columns, and the counts of their entries, stay below this.
    SPARSE_LIMIT = 1 << 30

cdef struct Term:
    uint32_t column
    uint32_t value


cdef int compare_columns(const void *x, const void *y) noexcept nogil:
    cdef uint32_t first = (<const Term *>x).column, second = (<const Term *>y).column
    return (first > second) - (first < second)


@cython.final
@cython.no_gc
cdef class WordVector:
    """Nonzero residues with their columns, in no order."""
    cdef Term *terms
    cdef Py_ssize_t count
    cdef bint in_basis

    def __dealloc__(self):
        free(self.terms)

    cdef inline void append(self, uint32_t column, uint32_t value) noexcept:
        if value:
            self.terms[self.count] = Term(column, value)
            self.count += 1

    cdef uint32_t at(self, uint32_t column) noexcept:
        cdef Py_ssize_t n
        for n in range(self.count):
            if self.terms[n].column == column:
                return self.terms[n].value
        return 0

    cdef WordVector tail(self, uint32_t start):
        """A copy of the columns from `start` on, numbered from 0."""
        cdef WordVector result = new_word_vector(self.count)
        cdef Term term
        for term in self.terms[:self.count]:
            if term.column >= start:
                result.append(term.column - start, term.value)
        return result

    cdef int check_width(self, Py_ssize_t width) except -1:
        cdef Term term
        for term in self.terms[:self.count]:
            if term.column >= width:
                raise ValueError("the vector is too long")
        return 0


cdef WordVector new_word_vector(Py_ssize_t capacity):
    cdef WordVector vector = WordVector.__new__(WordVector)
    vector.terms = <Term *>allocate(capacity, sizeof(Term))
    return vector


def word_vectors(rows, prime):
    """Reduce dictionaries from columns to integers."""
    cdef list result = []
    cdef WordVector vector
    cdef dict row
    for row in rows:
        vector = new_word_vector(len(row))
        for column, value in row.items():
            poll_interrupts()
            vector.append(column, value % prime)
        result.append(vector)
    return result


@cython.final
@cython.internal
cdef class ColumnQueue:
    """The main columns by their number of entries, in a tree whose root is the least."""
    cdef Py_ssize_t width
    cdef uint64_t *tree         # a count in the upper half of a word, and its column in the lower
    cdef uint32_t *counts
    cdef list holders           # the vectors that have had an entry in each column; None once it is done

    def __cinit__(self, Py_ssize_t width):
        self.width, self.holders = width, [[] for _ in range(width)]
        self.tree = <uint64_t *>allocate(2 * width + 2, sizeof(uint64_t))
        self.counts = <uint32_t *>allocate(width, sizeof(uint32_t))
        self.tree[1] = UINT64_MAX

    def __dealloc__(self):
        free(self.tree)
        free(self.counts)

    cdef inline int gain(self, uint32_t column, WordVector vector) except -1:
        if column < self.width:
            self.counts[column] += 1
            (<list>self.holders[column]).append(vector)
        return 0

    cdef inline void lose(self, uint32_t column) noexcept:
        if column < self.width:
            self.counts[column] -= 1

    cdef int update(self, uint32_t column) except -1:
        cdef Py_ssize_t node = self.width + column
        if column >= self.width:
            return 0
        self.tree[node] = (UINT64_MAX if self.holders[column] is None
                           else <uint64_t>self.counts[column] << 32 | column)
        while node > 1:
            node //= 2
            self.tree[node] = min(self.tree[2 * node], self.tree[2 * node + 1])
        return 0


@cython.final
cdef class Echelon:
    """
    A growing basis modulo a prime. It starts as that of `vectors`, with pivots that keep it sparse.

    The columns in `last` get a pivot only when no other can. `relations` holds the carried part of
    each vector whose main part depends on the others. An interrupt leaves the object unusable.
    """
    cdef Field field
    cdef Py_ssize_t width, length
    cdef list basis
    cdef readonly list relations
    cdef readonly Py_ssize_t rank
    cdef uint32_t *pivot_columns
    # A sum in the making: its values, its columns, and for each column the last pass that met it.
    cdef uint32_t *work
    cdef uint32_t *touched
    cdef uint64_t *passes
    cdef uint64_t current_pass
    cdef Py_ssize_t touched_count

    def __cinit__(self, uint32_t prime, Py_ssize_t width, vectors=(), Py_ssize_t carried=0, last=()):
        if not (0 <= width < SPARSE_LIMIT and 0 <= carried < SPARSE_LIMIT - width):
            raise ValueError("the width is out of range")
        self.field, self.width, self.length = prime_field(prime), width, width + carried
        self.basis, self.current_pass = [], 1
        self.pivot_columns = <uint32_t *>allocate(width, sizeof(uint32_t))
        self.work = <uint32_t *>allocate(self.length, sizeof(uint32_t))
        self.touched = <uint32_t *>allocate(self.length, sizeof(uint32_t))
        self.passes = <uint64_t *>allocate(self.length, sizeof(uint64_t))
        cdef list copies = [(<WordVector?>vector).tail(0) for vector in vectors]
        self.eliminate(copies, set(last))
        self.relations = [(<WordVector>v).tail(width) for v in copies if not (<WordVector>v).in_basis]

    def __dealloc__(self):
        free(self.pivot_columns)
        free(self.work)
        free(self.touched)
        free(self.passes)

    cdef int eliminate(self, list vectors, set last) except -1:
        """After Markowitz: take the shortest column, and in it the shortest vector."""
        cdef ColumnQueue queue = ColumnQueue(self.width)
        cdef WordVector vector, pivot
        cdef uint32_t column
        cdef Term term
        cdef list holders
        for vector in vectors:
            poll_interrupts()
            vector.check_width(self.length)
            for term in vector.terms[:vector.count]:
                queue.gain(term.column, vector)
        for column in range(self.width):
            queue.counts[column] += SPARSE_LIMIT if column in last else 0
            queue.update(column)
        while queue.tree[1] != UINT64_MAX:
            poll_interrupts()
            column, pivot = <uint32_t>queue.tree[1], None
            holders, queue.holders[column] = queue.holders[column], None
            queue.update(column)
            for vector in holders:
                if not vector.in_basis and (pivot is None or vector.count < pivot.count):
                    pivot = vector if vector.at(column) else pivot
            if pivot is not None:
                self.adopt(pivot, column)
                self.clear_column(pivot, column, holders, queue)
        return 0

    cdef int adopt(self, WordVector vector, uint32_t column) except -1:
        cdef uint32_t inverse = inverse_mod(vector.at(column), &self.field)
        cdef Py_ssize_t n
        for n in range(vector.count):
            vector.terms[n].value = mul_mod(vector.terms[n].value, inverse, &self.field)
        self.basis.append(vector)
        vector.in_basis, self.pivot_columns[self.rank] = True, column
        self.rank += 1
        return 0

    cdef int clear_column(self, WordVector pivot, uint32_t column, list holders,
                          ColumnQueue queue) except -1:
        cdef WordVector vector
        cdef Term term
        cdef uint32_t entry
        for term in pivot.terms[:pivot.count]:
            self.work[term.column] = term.value
        for vector in holders:
            poll_interrupts()
            entry = 0 if vector.in_basis else vector.at(column)
            if entry:
                self.add_pivot(vector, pivot, self.field.p - entry, queue)
        for term in pivot.terms[:pivot.count]:
            self.work[term.column] = 0
            queue.lose(term.column)
            queue.update(term.column)
        return 0

    cdef int add_pivot(self, WordVector vector, WordVector pivot, uint64_t factor,
                       ColumnQueue queue) except -1:
        """Add a multiple of the pivot, whose values are in `work`, in place."""
        cdef Py_ssize_t n, count = vector.count, missing = pivot.count
        cdef Field field = self.field
        cdef Term term
        vector.count = 0
        for n in range(count):
            term = vector.terms[n]
            if self.work[term.column]:
                self.passes[term.column] = self.current_pass
                missing -= 1
                term.value = residue(term.value + factor * self.work[term.column], &field)
                if not term.value:
                    queue.lose(term.column)
            vector.append(term.column, term.value)
        if missing:
            vector.terms = <Term *>reallocate(vector.terms, (vector.count + missing) * sizeof(Term))
            for term in pivot.terms[:pivot.count]:
                if self.passes[term.column] != self.current_pass:
                    vector.append(term.column, residue(factor * term.value, &field))
                    queue.gain(term.column, vector)
        self.current_pass += 1
        return 0

    cdef int accumulate(self, const Term *terms, Py_ssize_t count, uint64_t factor) except -1:
        cdef Field field = self.field
        cdef uint32_t *work = self.work
        cdef Term term
        poll_interrupts()
        for term in terms[:count]:
            if not work[term.column] and self.passes[term.column] != self.current_pass:
                self.passes[term.column] = self.current_pass
                self.touched[self.touched_count] = term.column
                self.touched_count += 1
            work[term.column] = residue(work[term.column] + factor * term.value, &field)
        return 0

    cdef WordVector take_sum(self):
        cdef WordVector result = new_word_vector(self.touched_count)
        cdef uint32_t column
        for column in self.touched[:self.touched_count]:
            result.append(column, self.work[column])
            self.work[column] = 0
        self.touched_count = 0
        self.current_pass += 1
        return result

    def combination(self, WordVector weights not None, list vectors not None):
        """The sum of these multiples of vectors that are no longer than those of the basis."""
        cdef WordVector vector
        cdef Term term
        weights.check_width(len(vectors))
        for term in weights.terms[:weights.count]:
            vector = <WordVector?>vectors[term.column]
            vector.check_width(self.length)
            self.accumulate(vector.terms, vector.count, term.value)
        return self.take_sum()

    def insert(self, WordVector vector not None):
        """Reduce a vector. Return (True, the new basis vector), or else (False, the carried part)."""
        cdef Py_ssize_t r
        cdef Term term
        vector.check_width(self.length)
        self.accumulate(vector.terms, vector.count, 1)
        for r in range(self.rank):
            if self.work[self.pivot_columns[r]]:
                vector = <WordVector>self.basis[r]
                self.accumulate(vector.terms, vector.count, self.field.p - self.work[self.pivot_columns[r]])
        vector = self.take_sum()
        for term in vector.terms[:vector.count]:
            if term.column < self.width:
                self.adopt(vector, term.column)
                return True, vector
        return False, vector.tail(self.width)

    def pivots(self):
        return [self.pivot_columns[r] for r in range(self.rank)]

    cdef dict reduced_rows(self):
        """For each pivot, the other terms of its row in the reduced echelon form."""
        cdef dict rows = {}
        cdef WordVector vector, later
        cdef Term term
        cdef Py_ssize_t r
        for r in reversed(range(self.rank)):
            vector = <WordVector>self.basis[r]
            for term in vector.terms[:vector.count]:
                later = rows.get(term.column)
                if later is not None:
                    self.accumulate(later.terms, later.count, self.field.p - term.value)
                elif term.column != self.pivot_columns[r]:
                    self.accumulate(&term, 1, 1)
            rows[self.pivot_columns[r]] = vector = self.take_sum()
            qsort(vector.terms, vector.count, sizeof(Term), compare_columns)
        return rows

    def image(self):
        """
        The reduced echelon form, ready to be lifted. The signature lists each pivot with the other
        columns of its row, whose values are the coefficients of that row's one polynomial.
        """
        cdef dict rows = self.reduced_rows()
        cdef Image image = Image.__new__(Image)
        cdef WordVector vector
        cdef Py_ssize_t r, n, size = 0
        cdef list signature = []
        for vector in rows.values():
            size += vector.count
        image.prime, image.root, image.nrows, image.ncols = self.field.p, 1, self.rank, 1
        image.starts = <Py_ssize_t *>allocate(self.rank + 1, sizeof(Py_ssize_t))
        image.words = <uint32_t *>allocate(size, sizeof(uint32_t))
        image.probes = <uint32_t *>allocate(self.rank, sizeof(uint32_t))
        for r, pivot in enumerate(sorted(rows)):
            poll_interrupts()
            vector = rows[pivot]
            image.starts[r + 1] = image.starts[r] + vector.count
            for n in range(vector.count):
                image.words[image.starts[r] + n] = vector.terms[n].value
            signature.append((pivot, tuple([vector.terms[n].column for n in range(vector.count)])))
        image.signature = tuple(signature)
        image.sum_probes(&self.field)
        return image
