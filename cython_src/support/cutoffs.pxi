# Where one algorithm gives way to another. `python -m benchmarks.cutoffs` times both sides.

cdef enum:
    # Lengths are those of the shorter factor. A product is classical up to this length:
    ONE_PRIME_CLASSICAL_LENGTH = 20     # in words, when one prime would hold its coefficients;
    WORD_CLASSICAL_LENGTH = 100         # in words, when every sum fits in two;
    BIG_CLASSICAL_LENGTH = 3            # with GMP, times the ratio of the heights,
    BIG_CLASSICAL_RATIO = 16            # which counts up to this.
    # With several primes, the transform beats Kronecker substitution from this length on,
    TRANSFORM_LENGTH = 128
    TRANSFORM_PRIMES = 100              # up to this many primes.
    # Chinese remaindering is a flat sum up to this many primes, and a tree above.
    FLAT_REMAINDER_PRIMES = 64
    # GMP calls on this many limbs take milliseconds, so they are made interruptible.
    GUARDED_LIMBS = 16000
    # An image changes its shift by linear algebra while the determinant has a degree of at most
    # the cube of the rank over this.
    KRYLOV_DIVISOR = 2
    # But for steep shifts it is split into blocks once that degree exceeds this times the rank plus 2. Linear
    # algebra is slower by then, though it finds a denominator and so needs half the primes.
    BLOCKED_DEGREE = 16
    # An image of a determinant comes from linear algebra while the entries have at most this degree.
    KRYLOV_DEGREE = 4
    # From this size on it starts with constant elimination, unless most rows have a pivot of their own.
    DENSE_SIZE = 40
    # An approximant basis takes up to this many steps one by one.
    APPROXIMANT_ORDER = 32
    MANY_ROWS = 32                      # From this many rows on, it takes half as many.
    # Rows are reduced by halving while the longest has more words than this over their number,
    HALVING_WORDS = 8000
    HALVING_WORDS_PER_ROW = 150         # and than this times their number,
    TALL_HALVING_WORDS = 1500           # or than this if there are more rows than columns.
    # A quotient modulo a prime is classical if it or its divisor has at most this many terms.
    CLASSICAL_DIVISION_LENGTH = 200
    # A transform goes level by level on blocks of twice this many words, which fit the first cache.
    CACHED_WORDS = 1 << 12
    # The values of a tile of a product take about this many words, or as many as the right factor does.
    TILE_WORDS = 1 << 20
    # A product that takes fewer cycles classically is not worth a plan.
    PLANNING_CYCLES = 4000
    # Two polynomials over a finite field are multiplied directly if one has at most this many terms.
    SHORT_FACTOR_LENGTH = 24
    # A packed matrix has one denominator, which may exceed twice the usual bits of its entries' by this many.
    SPARE_DENOMINATOR_BITS = 256
    # A packed product takes this many rows of words at a time from its second factor.
    PACKED_BLOCK = 64
    # A pass over this many words takes long enough to look for a signal.
    POLLED_WORDS = 1 << 16
