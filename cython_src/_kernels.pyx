# cython: language_level=3, boundscheck=False, cdivision=True, auto_pickle=False, binding=False
"""
The compiled kernels: integers and words in, integers and words out.

They know GMP and libc, and nothing of Sage. The parts below form one
extension, so that the C compiler can inline across them.
"""

include "support/cutoffs.pxi"
include "support/interrupts.pxi"
include "support/memory.pxi"
include "support/integers.pxi"
include "modular/primes.pxi"
include "lifting/chinese_remainder.pxi"
include "exact/algebra.pxi"
include "exact/polynomial.pxi"
include "exact/product_classical.pxi"
include "exact/product_kronecker.pxi"
include "exact/product_transform.pxi"
include "exact/product.pxi"
include "exact/quotient.pxi"
include "exact/exact_popov.pxi"
include "modular/word_matrix.pxi"
include "modular/word_krylov.pxi"
include "lifting/images.pxi"
include "lifting/jobs.pxi"
include "modular/sparse_echelon.pxi"
include "lifting/reconstruction.pxi"
