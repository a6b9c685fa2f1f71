"""The tests for the types of other libraries."""

import re
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import numpy
from scipy.sparse import csr_array, spmatrix

import sage_qpoly
from sage_qpoly._compat import is_a


def test_each_class_that_is_named_by_its_path_exists():
    source = "".join(path.read_text() for path in Path(sage_qpoly.__file__).parent.rglob("*.py"))
    paths = set(re.findall(r'is_a\(\w+, "([\w.]+)"\)', source))
    assert len(paths) > 10
    # Only `make` installs numpy-quaternion, because pip could replace the NumPy of another Sage for it.
    for path in paths if find_spec("quaternion") else paths - {"quaternion.quaternion"}:
        module, _, name = path.rpartition(".")
        # An older SciPy derives its sparse arrays from its sparse matrices.
        is_old = name == "sparray" and issubclass(csr_array, spmatrix)
        assert is_old or isinstance(getattr(import_module(module), name), type)


def test_a_library_that_is_not_installed_has_no_instances():
    assert is_a(numpy.zeros(1), "numpy.ndarray") and not is_a([0], "numpy.ndarray")
    assert not is_a(0, "absent.Number")
