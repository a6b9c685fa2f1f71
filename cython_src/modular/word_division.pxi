# Division by a Popov form modulo a prime. Long quotients come from Newton's iteration.
#
# With each pivot column written backward from the degree of its pivot, the form is a power series
# that starts with the identity. The quotient, written backward, is a product with its inverse.

from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from words cimport sub_mod, vector_combine


cdef int divide_classically(WordMatrix matrix, Py_ssize_t rank, Py_ssize_t excess) except -1 nogil:
    """No row reaches the degree of another's pivot in that column, so one combination clears all pivots."""
    cdef const Row *basis = matrix.rows
    cdef Py_ssize_t r, n, shift, words = 0, width = matrix.widths[MAIN]
    cdef uint32_t any_factor
    cdef Row *row
    for n in range(rank):
        words = max(words, basis[n].parts[MAIN].used)
    cdef uint32_t *divisor = <uint32_t *>matrix.scratch(rank * (words + 1), sizeof(uint32_t))
    cdef uint32_t *factors = divisor + rank * words
    for n in range(rank):
        memcpy(divisor + n * words, basis[n].parts[MAIN].words, basis[n].parts[MAIN].used * sizeof(uint32_t))
    for r in range(rank, matrix.count):
        row = matrix.rows + r
        extend(&row.parts[MAIN], excess * width + words)
        extend(&row.parts[CARRIED], (excess + 1) * rank)
        for shift in reversed(range(excess + 1)):
            matrix.poll()
            any_factor = 0
            for n in range(rank):
                factors[n] = matrix.coefficient(row, MAIN, basis[n].pivot, basis[n].degree + shift)
                row.parts[CARRIED].words[shift * rank + n] = factors[n]
                any_factor |= factors[n]
                factors[n] = sub_mod(0, factors[n], &matrix.field)
            if any_factor:
                vector_combine(row.parts[MAIN].words + shift * width, divisor, words, factors, rank, words,
                               &matrix.field)
        trim(&row.parts[MAIN])
        trim(&row.parts[CARRIED])
    return 0


cdef int reverse_pivot_columns(WordMatrix matrix, Block out, const Row *rows, const Row *basis,
                               Py_ssize_t excess, Py_ssize_t length) except -1 nogil:
    cdef Py_ssize_t r, c, k, top
    for r in range(out.count):
        extend(part_of(out, r), length * out.width)
        for c in range(out.width):
            matrix.poll()
            top = basis[c].degree + excess
            for k in range(min(length, top + 1)):
                part_of(out, r).words[k * out.width + c] = matrix.coefficient(
                    rows + r, MAIN, basis[c].pivot, top - k)
        trim(part_of(out, r))
    return 0


cdef int invert_series(WordMatrix matrix, Block inverse, Block series, Py_ssize_t length) except -1 nogil:
    """Modulo x^length, for a constant term that is the identity."""
    cdef Py_ssize_t r, halvings, wanted, known = 1, size = series.count
    cdef Block error = Block(matrix.spare_rows(size), size, MAIN, size)
    cdef Block correction = Block(error.rows, size, CARRIED, size)
    copy_terms(inverse, series, 1)
    for halvings in reversed(range(word_bits(length - 1))):
        wanted = units(length, 1 << halvings)
        multiply_blocks(matrix, error, inverse, series, known, wanted)
        multiply_blocks(matrix, correction, error, inverse, 0, wanted - known)
        for r in range(size):
            add_words(part_of(inverse, r), part_of(correction, r), matrix.field.p - 1, known * size,
                      &matrix.field)
        known = wanted
    return 0


cdef int divide_rows(WordMatrix matrix, Py_ssize_t rank, Py_ssize_t classical_length) except -1 nogil:
    """Turn the rows after the first `rank`, a Popov form, into remainders that carry their quotients."""
    cdef Row *basis = matrix.rows
    cdef Row *rows = basis + rank
    cdef Py_ssize_t r, c, excess = -1, count = matrix.count - rank, width = matrix.widths[MAIN]
    cdef Block divisor = Block(basis, rank, MAIN, width), quotient = Block(rows, count, CARRIED, rank)
    for r in range(count):
        matrix.poll()
        for c in range(rank):
            excess = max(excess, matrix.entry_degree(rows + r, MAIN, basis[c].pivot) - basis[c].degree)
    if excess < 0:
        return 0
    if min(excess + 1, block_length(divisor)) <= classical_length:
        return divide_classically(matrix, rank, excess)
    cdef Block series = Block(matrix.spare_rows(rank), rank, MAIN, rank)
    cdef Block inverse = Block(series.rows, rank, CARRIED, rank)
    cdef Block backward = Block(matrix.spare_rows(count), count, MAIN, rank)
    cdef Block multiple = Block(backward.rows, count, CARRIED, width)
    reverse_pivot_columns(matrix, series, basis, basis, 0, excess + 1)
    reverse_pivot_columns(matrix, backward, rows, basis, excess, excess + 1)
    invert_series(matrix, inverse, series, excess + 1)
    multiply_blocks(matrix, quotient, backward, inverse, 0, excess + 1)
    for r in range(count):
        reverse_terms(part_of(quotient, r), rank, excess)
    multiply_blocks(matrix, multiple, quotient, divisor)
    for r in range(count):
        add_words(&rows[r].parts[MAIN], part_of(multiple, r), matrix.field.p - 1, 0, &matrix.field)
    return 0
