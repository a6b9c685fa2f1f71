# cython: language_level=3, boundscheck=False, cdivision=True, auto_pickle=False, binding=False
"""
The compiled kernels: integers, words and doubles in and out.

They know GMP and libc, and nothing of Sage. The parts below form one
extension, so that the C compiler can inline across them.
"""

include "finite/all.pxi"
include "support/long_calls.pxi"
include "support/integers.pxi"
include "lifting/chinese_remainder.pxi"
include "exact/algebra.pxi"
include "exact/polynomial.pxi"
include "exact/fractions.pxi"
include "exact/product_classical.pxi"
include "exact/product_kronecker.pxi"
include "exact/product_transform.pxi"
include "exact/product.pxi"
include "exact/packed.pxi"
include "exact/quotient.pxi"
include "exact/exact_popov.pxi"
include "modular/word_krylov.pxi"
include "lifting/images.pxi"
include "lifting/reduction.pxi"
include "lifting/form_job.pxi"
include "lifting/arithmetic_jobs.pxi"
include "modular/sparse_echelon.pxi"
include "lifting/denominators.pxi"
include "lifting/reconstruction.pxi"
include "floating/aberth.pxi"
include "floating/newton.pxi"
include "floating/householder.pxi"
include "floating/lattice.pxi"
