# The denominator of a fraction that is known by its residue.

from libc.stdint cimport int64_t

from gmp cimport (mpz_abs, mpz_addmul_ui, mpz_get_si, mpz_mul_si, mpz_neg, mpz_ptr, mpz_set, mpz_set_ui,
                  mpz_sgn, mpz_srcptr, mpz_submul_ui, mpz_swap, mpz_tdiv_q, mpz_tdiv_q_2exp)

cdef enum:
    # A value counts as reconstructed when it leaves this many bits of the modulus unused, beyond
    # the logarithm of the number of Euclidean steps.
    SPARE_BITS = 12


cdef inline void set_combination(mpz_ptr out, mpz_srcptr x, int64_t u, mpz_srcptr y,
                                 int64_t v) noexcept:
    mpz_mul_si(out, x, u)
    if v >= 0:
        mpz_addmul_ui(out, y, v)
    else:
        mpz_submul_ui(out, y, -v)


cdef bint lehmer_steps(mpz_ptr pairs, mpz_ptr scratch) noexcept:
    """Do the Euclidean steps with small quotients that the leading words decide, if any."""
    cdef Py_ssize_t n, shift = max(big_bits(pairs) - 62, 0)
    cdef int64_t a = 1, b = 0, c = 0, d = 1, u, v, quotient
    mpz_tdiv_q_2exp(scratch, pairs, shift)
    u = mpz_get_si(scratch)
    mpz_tdiv_q_2exp(scratch, pairs + 1, shift)
    v = mpz_get_si(scratch)
    while v + c > 0 and v + d > 0:
        quotient = (u + a) // (v + c)
        if quotient >> SPARE_BITS or quotient != (u + b) // (v + d):
            break
        a, c = c, a - quotient * c
        b, d = d, b - quotient * d
        u, v = v, u - quotient * v
    if not b:
        return False
    for n in range(0, 4, 2):
        set_combination(scratch, pairs + n, a, pairs + n + 1, b)
        set_combination(scratch + 1, pairs + n, c, pairs + n + 1, d)
        mpz_swap(pairs + n, scratch)
        mpz_swap(pairs + n + 1, scratch + 1)
    return True


cdef bint find_denominator(mpz_ptr denominator, mpz_srcptr value, mpz_srcptr modulus,
                           Py_ssize_t spare) except -1:
    """Monagan's rule: stop Euclid before its largest quotient, if that has over `spare` bits."""
    cdef Bigs state = Bigs(6)
    cdef mpz_ptr remainders = state.z, cofactors = state.z + 2, quotient = state.z + 4
    cdef Py_ssize_t n, gap, widest = spare
    mpz_set(remainders, modulus)
    mpz_abs(remainders + 1, value)
    mpz_set_ui(cofactors + 1, 1)
    while big_bits(remainders) > widest:
        poll_interrupts()
        gap = big_bits(remainders) - big_bits(remainders + 1)
        if gap > widest:
            widest = gap
            mpz_abs(denominator, cofactors + 1)
        if not mpz_sgn(remainders + 1):
            break
        if not lehmer_steps(remainders, quotient):
            guarded(mpz_tdiv_q, quotient, remainders, remainders + 1)
            mpz_neg(quotient, quotient)
            for n in range(0, 4, 2):
                add_product(state.z + n, quotient, state.z + n + 1)
                mpz_swap(state.z + n, state.z + n + 1)
    return widest > spare
