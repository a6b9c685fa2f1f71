#!/bin/sh
# Runs the tests of the kernels under AddressSanitizer and UndefinedBehaviorSanitizer.
set -eu
project=$(cd "$(dirname "$0")/.." && pwd)
work="$project/build/sanitize"
rm -rf "$work"
mkdir -p "$work"
cd "$project"
cp -r setup.py pyproject.toml README.rst LICENSE cython_src sage_qpoly tests "$work"
cd "$work"
rm -f sage_qpoly/*.so
flags="-fsanitize=address,undefined -fno-sanitize-recover=all"
# Python's own flags define signed overflow away, which would hide it.
CC=gcc CFLAGS="$flags -fno-wrapv -g" LDFLAGS="$flags" pip install --quiet --no-deps --target installed .
cp installed/sage_qpoly/*.so sage_qpoly

# Sage frees little at exit, so leaks are tested in tests/test_interrupts.py instead.
export ASAN_OPTIONS=detect_leaks=0:alloc_dealloc_mismatch=0
# Python's pools would hide the ends of short polynomials.
export PYTHONMALLOC=malloc
# cysignals cannot start if these signals already have a handler.
ASAN_OPTIONS=$ASAN_OPTIONS:handle_segv=0:handle_sigbus=0:handle_sigfpe=0
# The tests of exhausted memory cap the address space, of which the sanitizer reserves terabytes.
# A fork soon after a thread ends may leave the sanitizer's allocator locked for good in the child.
LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(gcc -print-file-name=libstdc++.so)" \
    python -m pytest --capture=sys --numprocesses 2 \
    --deselect tests/test_threads.py::test_forking_after_threads \
    --deselect tests/test_threads.py::test_the_hints_of_a_refusal_work \
    tests/kernels --ignore tests/kernels/test_memory.py tests/test_threads.py tests/algebra/arithmetic \
    tests/algebra/test_word_conversion.py \
    tests/linear/engine tests/linear/test_linear.py tests/linear/compact tests/objects/matrices/test_storage.py \
    tests/linear/forms tests/linear/kronecker tests/linear/unitary \
    tests/linear/fractions/test_linear.py tests/linear/similarity/test_lattices.py \
    tests/numbers/algebraic/test_isolation.py tests/roots/factoring/test_factoring.py \
    tests/roots/zeros/test_evaluation.py tests/roots/zeros/test_newton.py tests/objects/pencils \
    tests/objects/polynomials/test_element.py tests/objects/polynomials/test_ring.py \
    tests/objects/test_polynomial_matrix.py tests/objects/matrices/test_constant.py
