# Number-theoretic transforms of several sequences that lie side by side.

from libc.stdint cimport uint32_t
from libc.string cimport memset

from words cimport Field, mul_mod, transform_level, vector_addmul


cdef void fill_twiddles(uint32_t *w, Py_ssize_t levels, const Field *F) noexcept nogil:
    """Write 2^levels words: roots of unity in bit-reversed order, and then their inverses."""
    cdef Py_ssize_t level, n, half = (1 << levels) // 2
    cdef uint32_t roots[32]
    if not levels:
        return
    roots[levels] = pow_mod(least_nonsquare(F), (F.p - 1) >> levels, F)
    for level in reversed(range(levels)):
        roots[level] = mul_mod(roots[level + 1], roots[level + 1], F)
    memset(w, 0, half * sizeof(uint32_t))
    w[0] = w[half] = 1
    for level in range(levels - 1):
        vector_addmul(w + (1 << level), w, roots[level + 2], 1 << level, F)
        # The roots that a level adds are minus their own inverses, in the opposite order.
        for n in range(1 << level):
            w[half + (1 << level) + n] = F.p - w[(2 << level) - 1 - n]


cdef int transform(uint32_t *data, Py_ssize_t levels, Py_ssize_t width, const uint32_t *twiddles,
                   bint inverse, const Field *F, Timer *timer) except -1 nogil:
    """The width is a power of 2 or a multiple of MAX_LANES. The inverse leaves a factor 2^levels."""
    cdef Py_ssize_t step, level
    for step in range(levels):
        level = levels - 1 - step if inverse else step
        if width << levels > POLLED_WORDS:
            check_if_due(timer)
        transform_level(data, 1 << level, width << (levels - 1 - level),
                        twiddles + (inverse << (levels - 1)), inverse, F)
    return 0
