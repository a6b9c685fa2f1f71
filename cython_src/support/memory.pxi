# Memory with one owner, and long GMP calls that can be interrupted or run out of memory.

cimport cython
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.stdlib cimport calloc, free, realloc

from gmp cimport BinaryOperation, mpz_clear, mpz_ptr, mpz_size, mpz_srcptr, mpz_struct, mpz_swap

ctypedef int (*InterruptibleCall)(BinaryOperation, mpz_ptr, mpz_srcptr, mpz_srcptr) except -1


cdef extern from * nogil:
    """
    static inline int can_allocate(size_t size)
    {
        /* Volatile, or the compiler drops the pair of calls. */
        void *volatile block = malloc(size);
        int available = block != NULL;
        free(block);
        return available;
    }
    """
    bint can_allocate(size_t)


# GMP aborts when it finds no memory, so each of its calls must be sure to find enough.
cdef enum:
    # Short calls share this much.
    HEADROOM = 8 << 20
    # A long one asks for this many times the size of its operands. GMP 6 takes up to 6 times that.
    WORKSPACE_RATIO = 8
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


cdef InterruptibleCall interruptible_call = NULL


def borrow_interruptible_call(capsule):
    """Make long calls of GMP in the main thread through the bridge, so that Ctrl-C stops them."""
    global interruptible_call
    interruptible_call = <InterruptibleCall>PyCapsule_GetPointer(capsule, "interruptible call")


cdef int run_guarded(BinaryOperation operation, mpz_ptr result, mpz_srcptr x,
                     mpz_srcptr y) except -1 with gil:
    cdef mpz_struct fresh
    cdef size_t workspace = WORKSPACE_RATIO * 8 * (mpz_size(x) + mpz_size(y))
    cdef bint is_interruptible = interruptible_call != NULL and in_main_thread()
    PyErr_CheckSignals()
    if not can_allocate(workspace + HEADROOM):
        out_of_memory(workspace)
    if is_interruptible:
        interruptible_call(operation, &fresh, x, y)
        mpz_swap(result, &fresh)
        mpz_clear(&fresh)
    else:
        operation(result, x, y)
    return 0


cdef inline int guarded(BinaryOperation operation, mpz_ptr result, mpz_srcptr x,
                        mpz_srcptr y) except -1 nogil:
    """Call a GMP function so that Ctrl-C and a lack of memory raise, and nothing leaks."""
    if mpz_size(x) + mpz_size(y) >= GUARDED_LIMBS:
        return run_guarded(operation, result, x, y)
    return call_unguarded(operation, result, x, y)
