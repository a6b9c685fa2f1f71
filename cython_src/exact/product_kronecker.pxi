# Products by Kronecker substitution, with ten integer products for an algebra of dimension four.

from libc.string cimport memcpy

from gmp cimport (mp_limb_t, mpz_add, mpz_add_ui, mpz_mul, mpz_neg, mpz_ptr, mpz_roinit_n,
                  mpz_setbit, mpz_sgn, mpz_size, mpz_srcptr, mpz_struct, mpz_sub)


cdef Bigs evaluate_components(const Vector *f, Py_ssize_t d, Py_ssize_t width):
    """Each component at x = 2^(64 * width)."""
    cdef Bigs values = Bigs(d)
    cdef Py_ssize_t c, k, size = f.length * width
    cdef Buffer buffer
    cdef mp_limb_t *limbs
    cdef mpz_struct positive, negative
    cdef View view
    for c in range(d):
        buffer = new_buffer(2 * size, sizeof(mp_limb_t))
        limbs = <mp_limb_t *>buffer.data
        for k in range(f.length):
            poll_interrupts()
            view_entry(&view, f, k * d + c)
            memcpy(limbs + k * width + (size if view.z._mp_size < 0 else 0), view.z._mp_d,
                   mpz_size(&view.z) * sizeof(mp_limb_t))
        guarded(mpz_sub, values.z + c, mpz_roinit_n(&positive, limbs, size),
                mpz_roinit_n(&negative, limbs + size, size))
    return values


cdef int read_component(Poly out, Py_ssize_t shift, Py_ssize_t c, mpz_srcptr value,
                        Py_ssize_t width) except -1:
    """Split `value` into balanced digits of `width` limbs."""
    cdef Big digit = new_big(), base = new_big()
    cdef Py_ssize_t k, start, size = mpz_size(value)
    cdef bint carry = False
    cdef mpz_struct view
    mpz_setbit(base.z, 64 * width)
    for k in range(out.vector.length - shift):
        poll_interrupts()
        start = min(k * width, size)
        mpz_add_ui(digit.z, mpz_roinit_n(&view, value._mp_d + start, min(width, size - start)), carry)
        carry = big_bits(digit.z) >= 64 * width
        if carry:
            mpz_sub(digit.z, digit.z, base.z)
        if mpz_sgn(value) < 0:
            mpz_neg(digit.z, digit.z)
        out.set_entry((shift + k) * out.algebra.dimension + c, digit.z)
    return 0


cdef int product_kronecker(Poly out, Py_ssize_t shift, const Vector *f, const Vector *g,
                           Py_ssize_t bits) except -1:
    cdef Algebra algebra = out.algebra
    cdef Py_ssize_t d = algebra.dimension, width = bits // 64 + 1, p, q
    cdef Bigs u = evaluate_components(f, d, width), v = evaluate_components(g, d, width)
    cdef Bigs diagonal = Bigs(d), totals = Bigs(d), scratch = Bigs(2)
    cdef mpz_ptr term = scratch.z, factor = scratch.z + 1
    cdef BinaryOperation plus_or_minus
    for p in range(d):
        guarded(mpz_mul, diagonal.z + p, u.z + p, v.z + p)
        add_product(totals.z, diagonal.z + p, algebra.scalar(p, p))
    for q in range(d):
        for p in range(q):
            # u_p v_q +- u_q v_p = (u_p +- u_q)(v_p + v_q) - (u_p v_p +- u_q v_q)
            plus_or_minus = mpz_add if p == 0 or algebra.commutative else mpz_sub
            guarded(plus_or_minus, term, u.z + p, u.z + q)
            guarded(mpz_add, factor, v.z + p, v.z + q)
            guarded(mpz_mul, term, term, factor)
            guarded(plus_or_minus, factor, diagonal.z + p, diagonal.z + q)
            guarded(mpz_sub, term, term, factor)
            add_product(totals.z + (p ^ q), term, algebra.scalar(p, q))
    for p in range(d):
        read_component(out, shift, p, totals.z + p, width)
    return 0
