# cython: language_level=3, auto_pickle=False, binding=False
"""
The bridge: all that is compiled against the user's Sage and cysignals.

Only ``_bridge_loader`` may import it, because a build for other versions could crash.
"""

include "bridge/lazy_matrix.pxi"
include "bridge/long_calls.pxi"
include "bridge/rationals.pxi"
include "bridge/word_polynomials.pxi"


# The loader looks for this text in the file, before it imports that.
cdef extern from *:
    const char *BUILT_FOR

built_for = BUILT_FOR.decode()
