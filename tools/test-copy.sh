#!/bin/sh
# Tests what install-copy.sh has put in $1 with the README's commands, of which $2 runs the doctests.
# The Makefile sets TESTS and DOCTESTS.
set -eu
. tools/from-readme.sh
cd "$1/source"
unset PYTHONPATH
python -c 'import sys, sage.version; print(sage.version.banner, "on Python", sys.version.split()[0])'
from_readme 'python examples/demo.py'
from_readme "$2" --nthreads 2 "$DOCTESTS"
from_readme 'python -m pytest' --numprocesses 2 "$TESTS"
