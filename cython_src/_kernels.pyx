# cython: language_level=3, boundscheck=False, cdivision=True, auto_pickle=False, binding=False
"""
The compiled kernels: integers and words in, integers and words out.

They know GMP and libc, and nothing of Sage. The parts below form one
extension, so that the C compiler can inline across them.
"""

include "cutoffs.pxi"
include "interrupts.pxi"
include "memory.pxi"
include "integers.pxi"
include "primes.pxi"
include "chinese_remainder.pxi"
include "algebra.pxi"
include "polynomial.pxi"
include "product_classical.pxi"
include "product_kronecker.pxi"
include "product_transform.pxi"
include "product.pxi"
include "quotient.pxi"
include "exact_popov.pxi"
include "word_matrix.pxi"
include "word_krylov.pxi"
include "images.pxi"
include "jobs.pxi"
include "sparse_echelon.pxi"
include "reconstruction.pxi"
