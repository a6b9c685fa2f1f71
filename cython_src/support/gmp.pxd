"""The part of GMP that the kernels and the bridge use."""

from libc.stdint cimport uint64_t

ctypedef void *(*Allocate)(size_t) noexcept
ctypedef void *(*Reallocate)(void *, size_t, size_t) noexcept
ctypedef void (*Release)(void *, size_t) noexcept


cdef extern from "gmp.h" nogil:
    ctypedef uint64_t mp_limb_t
    ctypedef long mp_size_t
    ctypedef struct mpz_struct "__mpz_struct":
        int _mp_alloc
        int _mp_size
        mp_limb_t *_mp_d
    ctypedef mpz_struct *mpz_ptr
    ctypedef const mpz_struct *mpz_srcptr

    void mp_get_memory_functions(Allocate *, Reallocate *, Release *)
    void mp_set_memory_functions(Allocate, Reallocate, Release)

    void mpz_init(mpz_ptr)
    void mpz_clear(mpz_ptr)
    void mpz_swap(mpz_ptr, mpz_ptr)
    mpz_srcptr mpz_roinit_n(mpz_ptr, const mp_limb_t *, mp_size_t)
    mp_limb_t *mpz_limbs_write(mpz_ptr, mp_size_t)
    void mpz_limbs_finish(mpz_ptr, mp_size_t)
    mp_limb_t mpn_addmul_1(mp_limb_t *, const mp_limb_t *, mp_size_t, mp_limb_t)
    void mpz_import(mpz_ptr, size_t, int, size_t, int, size_t, const void *)
    void *mpz_export(void *, size_t *, int, size_t, int, size_t, mpz_srcptr)

    void mpz_set(mpz_ptr, mpz_srcptr)
    void mpz_set_si(mpz_ptr, long)
    void mpz_set_ui(mpz_ptr, unsigned long)
    long mpz_get_si(mpz_srcptr)
    unsigned long mpz_get_ui(mpz_srcptr)
    double mpz_get_d_2exp(long *, mpz_srcptr)
    bint mpz_fits_slong_p(mpz_srcptr)
    size_t mpz_size(mpz_srcptr)
    size_t mpz_sizeinbase(mpz_srcptr, int)
    int mpz_sgn(mpz_srcptr)
    int mpz_cmp(mpz_srcptr, mpz_srcptr)
    int mpz_cmpabs(mpz_srcptr, mpz_srcptr)
    int mpz_cmp_si(mpz_srcptr, long)
    void mpz_setbit(mpz_ptr, unsigned long)

    void mpz_neg(mpz_ptr, mpz_srcptr)
    void mpz_abs(mpz_ptr, mpz_srcptr)
    void mpz_add(mpz_ptr, mpz_srcptr, mpz_srcptr)
    void mpz_add_ui(mpz_ptr, mpz_srcptr, unsigned long)
    void mpz_sub(mpz_ptr, mpz_srcptr, mpz_srcptr)
    void mpz_mul(mpz_ptr, mpz_srcptr, mpz_srcptr)
    void mpz_mul_si(mpz_ptr, mpz_srcptr, long)
    void mpz_mul_ui(mpz_ptr, mpz_srcptr, unsigned long)
    void mpz_addmul(mpz_ptr, mpz_srcptr, mpz_srcptr)
    void mpz_addmul_ui(mpz_ptr, mpz_srcptr, unsigned long)
    void mpz_submul(mpz_ptr, mpz_srcptr, mpz_srcptr)
    void mpz_submul_ui(mpz_ptr, mpz_srcptr, unsigned long)
    void mpz_divexact(mpz_ptr, mpz_srcptr, mpz_srcptr)
    void mpz_divexact_ui(mpz_ptr, mpz_srcptr, unsigned long)
    void mpz_fdiv_r(mpz_ptr, mpz_srcptr, mpz_srcptr)
    void mpz_tdiv_r(mpz_ptr, mpz_srcptr, mpz_srcptr)
    void mpz_tdiv_q(mpz_ptr, mpz_srcptr, mpz_srcptr)
    void mpz_tdiv_q_2exp(mpz_ptr, mpz_srcptr, unsigned long)
    unsigned long mpz_fdiv_ui(mpz_srcptr, unsigned long)
    void mpz_gcd(mpz_ptr, mpz_srcptr, mpz_srcptr)
    void mpz_lcm(mpz_ptr, mpz_srcptr, mpz_srcptr)


ctypedef void (*BinaryOperation)(mpz_ptr, mpz_srcptr, mpz_srcptr) noexcept nogil
