"""
The tests mirror the package, so that the tests of a file can be found from its name.

Those of ``sage_qpoly/_linear/forms/smith.py`` are in ``tests/linear/forms/test_smith.py``, and those of its
whole folder are in ``tests/linear/forms/test_forms.py``. A file in ``tests/kernels`` is named after a file
or a folder of ``cython_src``.
"""

import ast
from pathlib import Path

import pytest

import sage_qpoly

TESTS, PACKAGE = Path(__file__).parent, Path(sage_qpoly.__file__).parent
WHOLE_PACKAGE = [
    "advice",
    "build",
    "cliffs",
    "examples",
    "interrupts",
    "layout",
    "matrix_hints",
    "package",
    "public_names",
    "saving",
    "threads",
]
TEST_FILES = sorted(path.relative_to(TESTS) for path in TESTS.rglob("test_*.py"))


def mirrored(module):
    """Its path in the package, without the suffix and the leading underscores."""
    return Path(*(part.lstrip("_") for part in module.relative_to(PACKAGE).with_suffix("").parts))


MODULES = {mirrored(path) for path in PACKAGE.rglob("*.py") if path.name != "__init__.py"}
FOLDERS = {folder for module in MODULES for folder in module.parents} - {Path()}
KERNELS = {Path("kernels", path.stem.lstrip("_")) for path in (TESTS.parent / "cython_src").rglob("*")}


def has_a_subject(test_file):
    subject = test_file.with_name(test_file.stem.removeprefix("test_"))
    return (
        subject in MODULES | KERNELS
        or (subject.parent in FOLDERS and subject.name == subject.parent.name)
        or str(subject) in WHOLE_PACKAGE
    )


def imported_names(path):
    """Each part of each dotted name that a file imports."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            for name in [getattr(node, "module", None) or "", *(alias.name for alias in node.names)]:
                yield from name.split(".")


def test_each_test_file_names_a_module_or_a_folder():
    assert [str(path) for path in TEST_FILES if not has_a_subject(path)] == []


def test_a_misplaced_file_is_noticed():
    for path in (
        "test_smith.py",
        "linear/forms/test_other.py",
        "linear/test_forms.py",
        "linear/test_saving.py",
    ):
        assert not has_a_subject(Path(path))


def test_each_folder_has_its_tests():
    tested = {folder for path in TEST_FILES for folder in path.parents}
    assert Path("linear/forms") in FOLDERS and (FOLDERS | {Path("kernels")}) - tested == set()


@pytest.mark.slow
def test_no_test_file_is_imported():
    names = {path.stem for path in TEST_FILES}
    assert [str(path) for path in TESTS.rglob("*.py") if names.intersection(imported_names(path))] == []
