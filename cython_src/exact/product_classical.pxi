# Classical sums of products of integer polynomials.
#
# Like the other product algorithms, these write the numerators of x^shift times the result into a
# new polynomial `out`.

from libc.stdint cimport int64_t

from gmp cimport mp_limb_t, mpz_ptr, mpz_roinit_n, mpz_set_ui, mpz_struct
from words cimport int128_t, uint128_t


cdef inline bint fits_two_words(Algebra algebra, Py_ssize_t f_bits, Py_ssize_t g_bits,
                                Py_ssize_t terms) noexcept:
    return (max(f_bits, g_bits, algebra.growth_bits) <= INLINE_BITS
            and f_bits + g_bits + algebra.growth_bits + word_bits(terms) <= 127)


cdef inline int set_two_words(Poly out, Py_ssize_t n, int128_t value) except -1:
    cdef uint128_t size = -value if value < 0 else value
    cdef mp_limb_t limbs[2]
    cdef mpz_struct view
    if not size >> INLINE_BITS:
        out.vector.slots[n] = <int64_t>value
        return 0
    limbs[0], limbs[1] = <mp_limb_t>size, <mp_limb_t>(size >> 64)
    return out.set_entry(n, mpz_roinit_n(&view, limbs, -2 if value < 0 else 2))


cdef int dot_in_words(Poly out, Py_ssize_t shift, const Vector *fs, const Vector *gs,
                      Py_ssize_t count) except -1:
    cdef Py_ssize_t d = out.algebra.dimension, k, t, n, p, q
    cdef const int64_t *table = out.algebra.word_table
    cdef const int64_t *f
    cdef const int64_t *g
    cdef int128_t totals[4]
    cdef int128_t sums[4]
    for k in range(out.vector.length - shift):
        poll_interrupts()
        totals[:] = [0, 0, 0, 0]
        for p in range(d):
            sums[:] = [0, 0, 0, 0]
            for t in range(count):
                f, g = fs[t].slots, gs[t].slots
                for n in range(max(0, k + 1 - gs[t].length), min(k + 1, fs[t].length)):
                    if d == 1:
                        sums[0] += <int128_t>f[n] * g[k - n]
                    else:
                        for q in range(4):
                            sums[q] += <int128_t>f[4 * n + p] * g[4 * (k - n) + q]
            for q in range(d):
                totals[p ^ q] += sums[q] * table[4 * p + q]
        for p in range(d):
            set_two_words(out, (shift + k) * d + p, totals[p])
    return 0


cdef int dot_classical(Poly out, Py_ssize_t shift, const Vector *fs, const Vector *gs,
                       Py_ssize_t count) except -1:
    cdef Py_ssize_t d = out.algebra.dimension, k, c, p, t, n
    cdef Big total = new_big(), partial = new_big()
    cdef mpz_ptr target
    cdef int64_t scalar, f_slot, g_slot
    cdef View x, y
    for k in range(out.vector.length - shift):
        for c in range(d):
            mpz_set_ui(total.z, 0)
            for p in range(d):
                scalar = out.algebra.word_table[4 * p + (p ^ c)]
                target = &total.z[0] if scalar == 1 or scalar == -1 else &partial.z[0]
                mpz_set_ui(partial.z, 0)
                for t in range(count):
                    for n in range(max(0, k + 1 - gs[t].length), min(k + 1, fs[t].length)):
                        f_slot, g_slot = fs[t].slots[d * n + p], gs[t].slots[d * (k - n) + (p ^ c)]
                        if f_slot and g_slot:
                            poll_interrupts()
                            view_slot(&x, fs[t].arena, f_slot)
                            if scalar == -1:
                                x.z._mp_size = -x.z._mp_size
                            add_product(target, &x.z, view_slot(&y, gs[t].arena, g_slot))
                if target != total.z:
                    add_product(total.z, partial.z, out.algebra.scalar(p, p ^ c))
            out.set_entry((shift + k) * d + c, total.z)
    return 0
