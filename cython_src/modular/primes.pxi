# Word-size primes, and powers and square roots modulo them.

from libc.stdint cimport uint32_t

from words cimport Field, lanes, mul_mod, prime_field, processor_lanes

cdef enum:
    PRIME_CEILING = 1 << 30
    PRIME_FLOOR = 1 << 29

lanes = processor_lanes()


def limit_lanes(int most):
    """Use vector instructions of at most this many words, or none for 1; return the number in use."""
    global lanes
    lanes = min(most, processor_lanes())
    return lanes


cdef uint32_t pow_mod(uint32_t base, uint32_t exponent, const Field *F) noexcept nogil:
    cdef uint32_t power = 1
    while exponent:
        if exponent & 1:
            power = mul_mod(power, base, F)
        base = mul_mod(base, base, F)
        exponent >>= 1
    return power


cdef bint is_strong_probable_prime(uint32_t base, const Field *F) noexcept nogil:
    cdef uint32_t exponent = F.p - 1, power
    while exponent % 2 == 0:
        exponent //= 2
        power = pow_mod(base, exponent, F)
        if power != 1:
            return power == F.p - 1
    return True


cdef bint is_prime(uint32_t n) noexcept nogil:
    """For odd n between PRIME_FLOOR and PRIME_CEILING, where these three bases are a proof."""
    if n % 3 == 0 or n % 5 == 0 or n % 7 == 0 or n % 11 == 0 or n % 13 == 0:
        return False
    cdef Field F = prime_field(n)
    return (is_strong_probable_prime(2, &F) and is_strong_probable_prime(7, &F)
            and is_strong_probable_prime(61, &F))


cdef inline Py_ssize_t transform_levels(uint32_t p) noexcept nogil:
    """The longest transform modulo a prime has 2 to this many points."""
    return trailing_zeros(p - 1)


cdef list known_primes = []


cdef uint32_t nth_prime(size_t index) except 0:
    """Those with the longest transforms come first, and among them the largest."""
    cdef uint32_t n, step
    while <size_t>len(known_primes) <= index:
        # Another thread may add primes during the poll, but not after it.
        poll_interrupts()
        n = known_primes[-1] if known_primes else PRIME_FLOOR + PRIME_FLOOR // 2 + 1
        step = 1 << transform_levels(n)
        while True:
            n -= 2 * step
            if n < PRIME_FLOOR:
                step //= 2
                n = PRIME_CEILING - step + 1
            if step == 1:
                raise OverflowError("the result is too large for word-size primes")
            if is_prime(n):
                break
        known_primes.append(n)
    return known_primes[index]


cdef inline bint is_nonzero_square(uint32_t x, const Field *F) noexcept nogil:
    return pow_mod(x, F.p // 2, F) == 1


cdef uint32_t least_nonsquare(const Field *F) noexcept nogil:
    cdef uint32_t x = 2
    while is_nonzero_square(x, F):
        x += 1
    return x


cdef uint32_t sqrt_mod(uint32_t square, const Field *F) noexcept nogil:
    """A root of a nonzero square: keep square^e * nonsquare^f = 1 while halving e and f."""
    cdef uint32_t nonsquare = least_nonsquare(F), e = F.p // 2, f = 0
    while e % 2 == 0:
        e //= 2
        f //= 2
        if mul_mod(pow_mod(square, e, F), pow_mod(nonsquare, f, F), F) != 1:
            f += F.p // 2
    return mul_mod(pow_mod(square, (e + 1) // 2, F), pow_mod(nonsquare, f // 2, F), F)
