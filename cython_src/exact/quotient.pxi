# Classical division by a rational polynomial, which is central.

from gmp cimport (mpz_abs, mpz_cmp_si, mpz_divexact, mpz_gcd, mpz_mul, mpz_neg, mpz_ptr, mpz_set,
                  mpz_set_ui, mpz_sgn)


def central_quotient(Poly f not None, Poly g not None):
    """
    The quotient of `f` by a nonzero rational polynomial.

    The common denominator grows only when a step needs it to, so an exact quotient costs no
    more than its own height.
    """
    if g.algebra.dimension != 1:
        raise TypeError("the divisor must be rational")
    if not g.vector.length:
        raise ZeroDivisionError("division by zero")
    cdef Py_ssize_t d = f.algebra.dimension, degree = g.vector.length - 1
    cdef Py_ssize_t length = max(f.vector.length - degree, 0), k, c, n, window
    cdef Bigs terms = Bigs(length * d), growth = Bigs(length), scratch = Bigs(3)
    cdef mpz_ptr denominator = scratch.z, common = scratch.z + 1, value = scratch.z + 2, term
    cdef View x, leading
    g.entry(&leading, degree)
    mpz_set_ui(denominator, 1)
    for k in reversed(range(length)):
        window = min(degree, length - 1 - k)
        mpz_abs(common, &leading.z)
        for c in range(d):
            term = terms.z + k * d + c
            guarded(mpz_mul, term, f.entry(&x, (k + degree) * d + c), denominator)
            mpz_neg(term, term)
            for n in range(1, window + 1):
                poll_interrupts()
                add_product(term, term + n * d, g.entry(&x, degree - n))
            guarded(mpz_gcd, common, common, term)
        if mpz_sgn(&leading.z) < 0:
            mpz_neg(common, common)
        guarded(mpz_divexact, growth.z + k, &leading.z, common)
        mpz_neg(common, common)
        for n in range(k * d, (k + 1) * d):
            guarded(mpz_divexact, terms.z + n, terms.z + n, common)
        poll_interrupts()
        if mpz_cmp_si(growth.z + k, 1):
            guarded(mpz_mul, denominator, denominator, growth.z + k)
            for n in range((k + 1) * d, (k + 1 + window) * d):
                poll_interrupts()
                guarded(mpz_mul, terms.z + n, terms.z + n, growth.z + k)

    # A term missed the growth of the steps after it had left the window.
    cdef Poly result = new_poly(f.algebra, length)
    mpz_set(common, g.view_denominator(&x))
    for k in range(length):
        poll_interrupts()
        if k > degree:
            guarded(mpz_mul, common, common, growth.z + k - degree - 1)
        for n in range(k * d, (k + 1) * d):
            guarded(mpz_mul, value, terms.z + n, common)
            result.set_entry(n, value)
    return over_denominators(result, denominator, f.view_denominator(&x))
