# Memory with one owner, and long GMP calls that can be interrupted or run out of memory.

cimport cython
from libc.stdlib cimport calloc, free, realloc

from gmp cimport mpz_clear, mpz_ptr, mpz_size, mpz_srcptr, mpz_struct, mpz_swap

ctypedef void (*BinaryOperation)(mpz_ptr, mpz_srcptr, mpz_srcptr) noexcept nogil


cdef extern from "guards.h" nogil:
    enum:
        CALL_INTERRUPTED
        CALL_OUT_OF_MEMORY
    bint can_allocate(size_t)
    int call_guarded(BinaryOperation, mpz_ptr, mpz_srcptr, mpz_srcptr, bint)


# GMP aborts when it finds no memory, so its short calls, which have no guard, must always find some.
cdef enum:
    HEADROOM = 8 << 20
cdef size_t spent = 0


cdef int out_of_memory(size_t size) except -1 with gil:
    raise MemoryError(f"failed to allocate {size} bytes")


cdef inline int spend(size_t size) except -1 nogil:
    """Account for new memory, and check now and then that the headroom is still there."""
    global spent
    spent += size
    if spent > HEADROOM // 4:
        spent = 0
        if not can_allocate(size + HEADROOM):
            out_of_memory(size)
    return 0


cdef void *allocate(size_t count, size_t size) except NULL nogil:
    spend(count * size)
    cdef void *block = calloc(count or 1, size)
    if block == NULL:
        out_of_memory(count * size)
    return block


cdef void *reallocate(void *old, size_t size) except NULL nogil:
    spend(size)
    cdef void *block = realloc(old, size)
    if block == NULL:
        out_of_memory(size)
    return block


cdef inline int call_unguarded(BinaryOperation operation, mpz_ptr result, mpz_srcptr x,
                               mpz_srcptr y) except -1 nogil:
    cdef int limbs = result._mp_alloc
    operation(result, x, y)
    return spend(8 * result._mp_alloc) if result._mp_alloc > limbs else 0


@cython.final
@cython.internal
cdef class Buffer:
    """Zeroed memory that lives as long as this object."""
    cdef void *data

    def __dealloc__(self):
        free(self.data)


cdef Buffer new_buffer(size_t count, size_t size):
    cdef Buffer buffer = Buffer.__new__(Buffer)
    buffer.data = allocate(count, size)
    return buffer


cdef int run_guarded(BinaryOperation operation, mpz_ptr result, mpz_srcptr x,
                     mpz_srcptr y) except -1 with gil:
    cdef mpz_struct fresh
    cdef bint is_interruptible = in_main_thread()
    PyErr_CheckSignals()
    cdef int outcome = call_guarded(operation, &fresh, x, y, is_interruptible)
    if outcome == CALL_INTERRUPTED:
        PyErr_CheckSignals()
        # The handler did not raise. It may be a timer's, which would never let the call finish.
        outcome = call_guarded(operation, &fresh, x, y, False)
    if outcome == CALL_OUT_OF_MEMORY:
        raise MemoryError("failed to allocate memory for GMP")
    mpz_swap(result, &fresh)
    mpz_clear(&fresh)
    return 0 if can_allocate(HEADROOM) else out_of_memory(HEADROOM)


cdef inline int guarded(BinaryOperation operation, mpz_ptr result, mpz_srcptr x,
                        mpz_srcptr y) except -1 nogil:
    """Call a GMP function so that Ctrl-C and a failed allocation raise, and nothing leaks."""
    if mpz_size(x) + mpz_size(y) >= GUARDED_LIMBS:
        return run_guarded(operation, result, x, y)
    return call_unguarded(operation, result, x, y)
