"""
Which Sage and cysignals are installed, as far as compiled code depends on it.

The build runs this file as a script, so it imports nothing from the package.
"""

import json
from importlib import import_module, metadata
from pathlib import Path
from zlib import crc32

# These fix the layout of a matrix and of a number in memory, and the macros of cysignals.
_DECLARATIONS = {
    "sage": [
        *(f"structure/{name}.pxd" for name in ("sage_object", "category_object", "parent", "element")),
        *(f"matrix/matrix{name}.pxd" for name in ("0", "1", "2", "", "_dense")),
        *(f"rings/{name}.pxd" for name in ("integer", "rational")),
    ],
    "cysignals": ["signals.pxd", "macros.h", "struct_signals.h", "cysignals_config.h"],
}


def _folders(package: str) -> list[Path]:
    return list(dict.fromkeys(map(Path, import_module(package).__path__)))


def label() -> str:
    """Two builds with the same version can differ, so it ends in a checksum of their declarations."""
    paths = (
        folder / name
        for package, names in _DECLARATIONS.items()
        for name in names
        for folder in _folders(package)
    )
    checksum = crc32(b"".join(path.read_bytes() for path in paths if path.is_file()))
    try:
        cysignals = metadata.version("cysignals")
    except metadata.PackageNotFoundError:
        cysignals = "unversioned"  # as Debian's is
    sage = import_module("sage.version").version
    return f"Sage {sage} and cysignals {cysignals} (checksum {checksum:08x})"


if __name__ == "__main__":
    roots = [str(folder.parent) for package in _DECLARATIONS for folder in _folders(package)]
    headers = [str(folder / part) for folder in _folders("sage") for part in ("cpython", "ext")]
    headers += [*map(str, _folders("cysignals")), *roots]
    print(json.dumps({"label": label(), "roots": roots, "headers": headers}))
