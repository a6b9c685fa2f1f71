#!/bin/sh
# Makes sure that there is a C compiler that finds GMP's headers.
set -eu
flags=$(pkg-config --cflags gmp 2> /dev/null) || flags="-I$(brew --prefix gmp 2> /dev/null)/include" || flags=
echo '#include <gmp.h>' | ${CC:-cc} ${CPPFLAGS:-} $flags -E - > /dev/null 2>&1 ||
    "$(dirname "$0")/apt-install.sh" build-essential libgmp-dev
