# Products of polynomial matrices modulo a prime: classical, or by transforms of all their entries at once.

from cpython.pyport cimport PY_SSIZE_T_MAX
from libc.stdint cimport uint32_t
from libc.string cimport memcpy, memset

from words cimport MAX_LANES, Field, add_runs, dense_product, inverse_mod, lanes, vector_combine, vector_scale

# One part of some rows, as a matrix of its own.
cdef struct Block:
    Row *rows
    Py_ssize_t count
    int part
    Py_ssize_t width

# The factors are cut into pieces whose products fit a transform.
cdef struct Plan:
    Py_ssize_t levels
    Py_ssize_t left
    Py_ssize_t right
    double cost


cdef inline Part *part_of(Block block, Py_ssize_t r) noexcept nogil:
    return &block.rows[r].parts[block.part]


cdef inline Block main_block(WordMatrix matrix) noexcept nogil:
    return Block(matrix.rows, matrix.count, MAIN, matrix.widths[MAIN])


cdef Py_ssize_t block_length(Block block) noexcept nogil:
    """The degree plus one."""
    cdef Py_ssize_t r, used = 0
    for r in range(block.count):
        used = max(used, part_of(block, r).used)
    return units(used, block.width) if used else 0


cdef inline Py_ssize_t point_words(Block block) noexcept nogil:
    """What one value of the matrix takes, padded as the transform needs it."""
    cdef Py_ssize_t words = block.count * block.width
    return 1 << word_bits(words - 1) if words < MAX_LANES else units(words, MAX_LANES) * MAX_LANES


cdef Plan cheapest_plan(Py_ssize_t left_length, Py_ssize_t right_length, Py_ssize_t most_levels, Block left,
                        Block right) noexcept nogil:
    cdef Py_ssize_t levels, points, piece, shorter = min(left_length, right_length)
    cdef double words = (left.count + right.count) * right.width
    cdef double value = left.count * (left.width * right.width * (2 if right.width < 8 else 0.17) + 60)
    cdef Plan plan, best = Plan(0, 1, 1, 0)
    for levels in range(min(most_levels, word_bits(left_length + right_length - 2)) + 1):
        points = 1 << levels
        piece = units(shorter, units(shorter, points - points // 4))
        plan = Plan(levels, piece, points + 1 - piece, 0)
        if right_length < left_length:
            plan.left, plan.right = plan.right, plan.left
        plan.cost = units(right_length, plan.right) * (words * (3 + 0.5 * levels) + value)
        plan.cost += point_words(left) * (3 + 0.5 * levels)
        plan.cost = 3000 + plan.cost * points * units(left_length, plan.left)
        if not levels or plan.cost < best.cost:
            best = plan
    return best


cdef int gather_piece(uint32_t *values, Block block, Py_ssize_t first, Py_ssize_t length, Py_ssize_t points,
                      const Field *F) except -1 nogil:
    cdef Py_ssize_t r, own, width = block.width, stride = point_words(block)
    memset(values, 0, points * stride * sizeof(uint32_t))
    for r in range(block.count):
        own = units(part_of(block, r).used, width)
        if own > first:
            extend(part_of(block, r), own * width)
            add_runs(values + r * width, stride, part_of(block, r).words + first * width, width,
                     min(length, own - first), width, F)
            trim(part_of(block, r))
    return 0


cdef int add_piece(Block out, const uint32_t *values, Py_ssize_t offset, Py_ssize_t length,
                   const Field *F) except -1 nogil:
    """Add x^offset times these first terms, except those of negative degree."""
    cdef Py_ssize_t r, width = out.width, stride = point_words(out), first = max(-offset, 0)
    for r in range(out.count):
        extend(part_of(out, r), (offset + length) * width)
        add_runs(part_of(out, r).words + (offset + first) * width, width, values + first * stride + r * width,
                 stride, length - first, width, F)
    return 0


cdef int multiply_values(uint32_t *C, const uint32_t *A, const uint32_t *B, Block out, Block left,
                         Block right,
                         Py_ssize_t points, WordMatrix matrix) except -1 nogil:
    cdef Py_ssize_t A_words = point_words(left), B_words = point_words(right), C_words = point_words(out)
    cdef Py_ssize_t n, r
    # Large matrices go row by row, between which a signal is looked for.
    cdef Py_ssize_t rows = 1 if B_words > POLLED_WORDS // 64 else out.count
    memset(C, 0, points * C_words * sizeof(uint32_t))
    for n in range(points):
        r = 0
        while r < out.count:
            matrix.poll()
            dense_product(C + n * C_words + r * out.width, A + n * A_words + r * left.width,
                          B + n * B_words, rows,
                          left.width, out.width, &matrix.field)
            r += rows
    return 0


cdef int add_by_transforms(WordMatrix matrix, Block out, Block left, Block right, Py_ssize_t start,
                           Py_ssize_t stop, Py_ssize_t left_length, Plan plan) except -1 nogil:
    cdef const Field *F = &matrix.field
    cdef Py_ssize_t points = 1 << plan.levels, first = max(start + 1 - left_length, 0), u, v, a, b
    cdef Py_ssize_t A_words = point_words(left), B_words = point_words(right), C_words = point_words(out)
    cdef uint32_t *A = matrix.workspace(points * (A_words + B_words + C_words + 1))
    cdef uint32_t *B = A + points * A_words
    cdef uint32_t *C = B + points * B_words
    cdef uint32_t *twiddles = C + points * C_words
    fill_twiddles(twiddles, plan.levels, F)
    for u in range(units(left_length, plan.left)):
        a = u * plan.left
        gather_piece(A, left, a, plan.left, points, F)
        vector_scale(A, inverse_mod(points, F), min(plan.left, left_length - a) * A_words, F)
        transform(A, plan.levels, A_words, twiddles, False, F, &matrix.timer)
        for v in range(units(min(block_length(right), stop - a) - first, plan.right)):
            b = first + v * plan.right
            if a + b + points > start:
                gather_piece(B, right, b, plan.right, points, F)
                transform(B, plan.levels, B_words, twiddles, False, F, &matrix.timer)
                multiply_values(C, A, B, out, left, right, points, matrix)
                transform(C, plan.levels, C_words, twiddles, True, F, &matrix.timer)
                add_piece(out, C, a + b - start, min(points, stop - a - b), F)
    return 0


cdef int add_classically(WordMatrix matrix, Block out, Block left, Block right, Py_ssize_t start,
                         Py_ssize_t stop, Py_ssize_t left_length) except -1 nogil:
    """A polynomial times a row is one combination of the shifts of that row."""
    cdef Py_ssize_t r, t, k, used, words = (stop - start) * out.width, margin = (left_length - 1) * out.width
    cdef uint32_t *factors = matrix.workspace(left_length + margin + stop * out.width)
    cdef uint32_t *padded = factors + left_length + margin
    for r in range(out.count):
        extend(part_of(out, r), words)
    for t in range(right.count):
        used = min(part_of(right, t).used, stop * out.width)
        if not used:
            continue
        memset(padded - margin, 0, (margin + stop * out.width) * sizeof(uint32_t))
        memcpy(padded, part_of(right, t).words, used * sizeof(uint32_t))
        for r in range(out.count):
            matrix.poll()
            for k in range(left_length):
                factors[k] = word_at(part_of(left, r), k * left.width + t)
            vector_combine(part_of(out, r).words, padded + start * out.width, -out.width, factors,
                           left_length,
                           words, &matrix.field)
    return 0


cdef int multiply_blocks(WordMatrix matrix, Block out, Block left, Block right, Py_ssize_t start=0,
                         Py_ssize_t stop=PY_SSIZE_T_MAX) except -1 nogil:
    """Set `out` to the product's terms of degrees start, ..., stop - 1, divided by x^start."""
    cdef Py_ssize_t left_length = min(block_length(left), stop), right_length = min(block_length(right), stop)
    cdef Py_ssize_t r
    for r in range(out.count):
        truncate(part_of(out, r), 0)
    stop = min(stop, left_length + right_length - 1)
    if not left_length or not right_length or stop <= start:
        return 0
    cdef Plan plan = cheapest_plan(left_length, right_length - max(start + 1 - left_length, 0),
                                   transform_levels(matrix.field.p), left, right)
    # Both costs are in cycles, roughly.
    cdef double classical = <double>left.count * left.width * (
        80 + (left_length + 4) * (4 + (stop - start) * out.width * (0.17 if lanes > 1 else 1.5)))
    if classical < plan.cost:
        add_classically(matrix, out, left, right, start, stop, left_length)
    else:
        add_by_transforms(matrix, out, left, right, start, stop, left_length, plan)
    for r in range(out.count):
        trim(part_of(out, r))
    return 0


cdef void swap_blocks(Block first, Block second) noexcept nogil:
    cdef Py_ssize_t r
    cdef Part kept
    for r in range(first.count):
        kept = part_of(first, r)[0]
        part_of(first, r)[0] = part_of(second, r)[0]
        part_of(second, r)[0] = kept


cdef int copy_terms(Block out, Block block, Py_ssize_t length) except -1 nogil:
    """Set `out` to the matrix modulo x^length."""
    cdef Py_ssize_t r, used
    for r in range(block.count):
        used = min(part_of(block, r).used, length * block.width)
        truncate(part_of(out, r), 0)
        if used:
            extend(part_of(out, r), used)
            memcpy(part_of(out, r).words, part_of(block, r).words, used * sizeof(uint32_t))
            trim(part_of(out, r))
    return 0
