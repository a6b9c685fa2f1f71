"""Builds the Cython kernels. The rest of the configuration is in pyproject.toml."""

import os
import shlex
import subprocess
import sys
from glob import glob

from Cython.Build import cythonize
from setuptools import Extension, setup


def output_of(*command: str) -> str | None:
    """What a helper prints, if it is installed and succeeds."""
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None


def under_prefix(*prefixes: str | None) -> tuple[list[str], list[str]] | None:
    for prefix in prefixes:
        if prefix and os.path.exists(os.path.join(prefix, "include", "gmp.h")):
            return [os.path.join(prefix, "include")], [os.path.join(prefix, "lib")]
    return None


def from_pkg_config() -> tuple[list[str], list[str]] | None:
    flags = output_of("pkg-config", "--cflags-only-I", "--libs-only-L", "gmp")
    if flags is None:
        return None
    words = shlex.split(flags)
    return [w[2:] for w in words if w.startswith("-I")], [w[2:] for w in words if w.startswith("-L")]


# A Sage built from source, or installed by conda, keeps GMP under its own prefix.
include_dirs, library_dirs = (
    under_prefix(os.environ.get("SAGE_LOCAL"), sys.prefix)
    or from_pkg_config()
    or under_prefix(output_of("brew", "--prefix", "gmp"))
    or ([], [])
)

# These hold the headers and their declarations.
folders = ["cython_src/support", "cython_src/modular", "cython_src/floating"]
kernels = Extension(
    "sage_qpoly._kernels",
    sources=["cython_src/_kernels.pyx"],
    depends=sorted(glob("cython_src/*/*.h")),
    include_dirs=[*folders, *include_dirs],
    library_dirs=library_dirs,
    runtime_library_dirs=library_dirs,
    libraries=["gmp", "m"],
    extra_compile_args=["-O3"],
)

setup(ext_modules=cythonize([kernels], include_path=folders, build_dir="build"))
