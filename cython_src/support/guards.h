/* Long GMP calls that an interrupt or a failed allocation can abandon without a leak.
 *
 * cysignals does not serve here.  Its sig_on() needs its own handler and the main thread, and is a
 * macro that changes between versions, so a build would be tied to the version that it saw. */
#ifndef SAGE_QPOLY_GUARDS_H
#define SAGE_QPOLY_GUARDS_H

#include <gmp.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>

enum { CALL_FINISHED, CALL_INTERRUPTED, CALL_OUT_OF_MEMORY };
enum { TRACKED_BLOCKS = 256, INTERRUPTS = 2 };

static const int interrupts[INTERRUPTS] = {SIGINT, SIGALRM};

/* The GIL admits one guarded call at a time. */
static struct {
    pthread_t thread;
    sigjmp_buf exit;
    volatile sig_atomic_t may_leave, caught[INTERRUPTS];
    struct sigaction usual_actions[INTERRUPTS];
    void *volatile blocks[TRACKED_BLOCKS];
    void *(*allocate)(size_t);
    void *(*reallocate)(void *, size_t, size_t);
    void (*release)(void *, size_t);
} guard;

static inline int can_allocate(size_t size)
{
    /* Volatile, or the compiler drops the pair of calls. */
    void *volatile block = malloc(size);
    int available = block != NULL;
    free(block);
    return available;
}

static inline int in_guarded_thread(void)
{
    return pthread_equal(pthread_self(), guard.thread);
}

static void leave_call(int outcome)
{
    guard.may_leave = 0;
    siglongjmp(guard.exit, outcome);
}

static void catch_interrupt(int number)
{
    if (!in_guarded_thread()) {
        pthread_kill(guard.thread, number);
        return;
    }
    guard.caught[number != interrupts[0]] = 1;
    if (guard.may_leave)
        leave_call(CALL_INTERRUPTED);
}

static void allow_leaving(void)
{
    guard.may_leave = 1;
    if (guard.caught[0] || guard.caught[1])
        leave_call(CALL_INTERRUPTED);
}

static void claim_interrupts(void)
{
    struct sigaction action = {.sa_handler = catch_interrupt};
    sigfillset(&action.sa_mask);
    for (int n = 0; n < INTERRUPTS; n++) {
        sigaction(interrupts[n], NULL, guard.usual_actions + n);
        if (guard.usual_actions[n].sa_handler != SIG_IGN)
            sigaction(interrupts[n], &action, NULL);
    }
}

/* Each signal that was caught now reaches its usual handler, once. */
static void release_interrupts(void)
{
    for (int n = 0; n < INTERRUPTS; n++)
        sigaction(interrupts[n], guard.usual_actions + n, NULL);
    for (int n = 0; n < INTERRUPTS; n++)
        if (guard.caught[n])
            raise(interrupts[n]);
}

static void track_block(void *old, void *block)
{
    for (int n = 0; n < TRACKED_BLOCKS; n++)
        if (guard.blocks[n] == old) {
            guard.blocks[n] = block;
            return;
        }
}

static void *tracked_resize(void *old, size_t size)
{
    guard.may_leave = 0;
    void *block = realloc(old, size);
    if (block == NULL)
        leave_call(CALL_OUT_OF_MEMORY);
    track_block(old, block);
    allow_leaving();
    return block;
}

static void *guard_allocate(size_t size)
{
    return in_guarded_thread() ? tracked_resize(NULL, size) : guard.allocate(size);
}

static void *guard_reallocate(void *old, size_t old_size, size_t size)
{
    return in_guarded_thread() ? tracked_resize(old, size) : guard.reallocate(old, old_size, size);
}

static void guard_release(void *block, size_t size)
{
    if (!in_guarded_thread()) {
        guard.release(block, size);
        return;
    }
    guard.may_leave = 0;
    track_block(block, NULL);
    free(block);
    allow_leaving();
}

/* The result is initialized here, and is the caller's to clear only if the call finishes. */
static int call_guarded(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), mpz_ptr result,
                        mpz_srcptr x, mpz_srcptr y, int is_interruptible)
{
    volatile int outcome = CALL_FINISHED;
    guard.thread = pthread_self();
    guard.caught[0] = guard.caught[1] = 0;
    for (int n = 0; n < TRACKED_BLOCKS; n++)
        guard.blocks[n] = NULL;
    mp_get_memory_functions(&guard.allocate, &guard.reallocate, &guard.release);
    mp_set_memory_functions(guard_allocate, guard_reallocate, guard_release);
    if (is_interruptible)
        claim_interrupts();
    switch (sigsetjmp(guard.exit, 1)) {
    case 0:
        allow_leaving();
        mpz_init(result);
        operation(result, x, y);
        guard.may_leave = 0;
        break;
    case CALL_INTERRUPTED:
        outcome = CALL_INTERRUPTED;
        break;
    default:
        outcome = CALL_OUT_OF_MEMORY;
    }
    for (int n = 0; outcome != CALL_FINISHED && n < TRACKED_BLOCKS; n++)
        free(guard.blocks[n]);
    mp_set_memory_functions(guard.allocate, guard.reallocate, guard.release);
    if (is_interruptible)
        release_interrupts();
    return outcome;
}

#endif
