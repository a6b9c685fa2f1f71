"""Imports the bridge, the extension that is tied to one Sage, if it was built for this one."""

import os
import re
import shlex
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from ._installed_sage import label
from ._kernels import borrow_interruptible_call
from ._warnings import warn

_NAME = f"{__package__}._bridge"
_SWITCH = "SAGE_QPOLY_NO_BRIDGE"


def _checked_import() -> ModuleType:
    spec = find_spec(_NAME)
    if spec is None or spec.origin is None:
        raise ImportError("it was not built")
    # Importing it to ask would already be unsafe.
    compiled, wanted = Path(spec.origin).read_bytes(), label()
    if wanted.encode() not in compiled:
        found = re.search(rb"Sage \S+ and cysignals \S+ \(checksum \w+\)", compiled)
        raise ImportError(f"it was built for {found[0].decode() if found else 'another Sage'}, not {wanted}")
    return import_module(_NAME)


def _rebuilding() -> str:
    clone = Path(__file__).parents[1]
    command = f"{shlex.quote(sys.executable)} -m pip install --force-reinstall --no-deps --no-cache-dir"
    if (clone / "cython_src").is_dir():
        return f"run\n    {command} --editable {shlex.quote(str(clone))}"
    return f"run this in a clone of the project, or with its git URL in place of the dot:\n    {command} ."


def _load() -> ModuleType | None:
    if os.environ.get(_SWITCH):
        return None
    try:
        module = _checked_import()
    except (ImportError, OSError, TypeError, ValueError) as error:
        warn(
            f"sage_qpoly runs without its bridge to Sage, because {error}. The results are the same, but "
            f"large matrices are slower. To build the bridge, {_rebuilding()}\n"
            f"To do without it and without this warning, set {_SWITCH}=1.",
            RuntimeWarning,
        )
        return None
    borrow_interruptible_call(module.interruptible_call)
    return module


bridge = _load()
