# One long call of GMP under `sig_on`, which the kernels borrow.
#
# cysignals stops a call by jumping out of it. So for its duration GMP allocates through the functions here,
# which no interrupt can cut short, and which note the blocks that a jump would lose.

from cpython.exc cimport PyErr_SetNone
from cpython.object cimport PyObject
from cpython.pycapsule cimport PyCapsule_New
from cpython.pythread cimport PyThread_get_thread_ident
from libc.stdlib cimport free, realloc
from libc.string cimport memset

from cysignals.signals cimport cysigs, sig_block, sig_error, sig_occurred, sig_off, sig_on, sig_unblock

from gmp cimport (Allocate, BinaryOperation, Reallocate, Release, mp_get_memory_functions,
                  mp_set_memory_functions, mpz_init, mpz_ptr, mpz_srcptr)


cdef extern from "Python.h":
    Py_ssize_t reference_count "Py_REFCNT"(PyObject *)


cdef enum:
    # GMP holds a few blocks for each level of its recursion.
    MOST_BLOCKS = 256

# The GIL admits one call at a time. Threads without the GIL go on with the usual functions.
cdef unsigned long calling_thread
cdef void *blocks[MOST_BLOCKS]
cdef Allocate usual_allocate
cdef Reallocate usual_reallocate
cdef Release usual_release


cdef void note_block(void *old, void *block) noexcept:
    cdef int n
    for n in range(MOST_BLOCKS):
        if blocks[n] == old:
            blocks[n] = block
            return


cdef void *resize_block(void *old, size_t size) noexcept:
    sig_block()
    cdef void *block = realloc(old, size)
    if block == NULL:
        PyErr_SetNone(MemoryError)
        sig_error()
    note_block(old, block)
    sig_unblock()
    return block


cdef inline bint is_calling_thread() noexcept:
    return <unsigned long>PyThread_get_thread_ident() == calling_thread


cdef void *allocate(size_t size) noexcept:
    return resize_block(NULL, size) if is_calling_thread() else usual_allocate(size)


cdef void *reallocate(void *old, size_t old_size, size_t size) noexcept:
    return resize_block(old, size) if is_calling_thread() else usual_reallocate(old, old_size, size)


cdef void release(void *block, size_t size) noexcept:
    if not is_calling_thread():
        usual_release(block, size)
        return
    sig_block()
    note_block(block, NULL)
    free(block)
    sig_unblock()


cdef int run_under_sig_on(BinaryOperation operation, mpz_ptr result, mpz_srcptr x, mpz_srcptr y) except -1:
    sig_on()
    mpz_init(result)
    operation(result, x, y)
    sig_off()
    return 0


cdef int run_interruptibly(BinaryOperation operation, mpz_ptr result, mpz_srcptr x, mpz_srcptr y) except -1:
    """For the main thread. The result is initialized here, and is the caller's only if nothing is raised."""
    global calling_thread
    cdef int n
    # Otherwise cysignals frees its last exception while it raises the next, and may send that signal twice.
    # While anything else holds that exception, there is no such risk, and this would collect garbage.
    if cysigs.exc_value != NULL and reference_count(cysigs.exc_value) == 1:
        sig_occurred()
    calling_thread = PyThread_get_thread_ident()
    memset(blocks, 0, sizeof(blocks))
    mp_get_memory_functions(&usual_allocate, &usual_reallocate, &usual_release)
    mp_set_memory_functions(allocate, reallocate, release)
    try:
        run_under_sig_on(operation, result, x, y)
        memset(blocks, 0, sizeof(blocks))
    finally:
        mp_set_memory_functions(usual_allocate, usual_reallocate, usual_release)
        for n in range(MOST_BLOCKS):
            free(blocks[n])
    return 0


interruptible_call = PyCapsule_New(<void *>run_interruptibly, "interruptible call", NULL)
