#!/bin/sh
# Copies the project to $1/source, and installs it by the README's command in the Sage of $1/env, whose python
# must be on PATH.
set -eu
. tools/from-readme.sh
work="$PWD/$1"
rm -rf "$work/source"
mkdir -p "$work/source"
cp -r setup.py pyproject.toml constraints.txt README.rst LICENSE CITATION.cff \
    cython_src sage_qpoly docs doctests examples tests tools "$work/source"
cd "$work/source"
rm -f sage_qpoly/*.so
unset PYTHONPATH

# Sage was built against the packages that came with it, so pip must not replace those by pinned ones.
# They are listed once, before the first run adds its own.
own="$work/env/.own-packages"
[ -s "$own" ] || python -m pip list --format freeze | sed 's/==.*/==/; s/^/^/; s/[-_.]/[-_.]/g' |
    grep -v -i -e '^.cython==' -e '^.setuptools==' > "$own"
grep -v -i -f "$own" constraints.txt > "$work/constraints.txt"
export PIP_CONSTRAINT="$work/constraints.txt"

from_readme 'python -m pip install --editable ".[test]"' --quiet
