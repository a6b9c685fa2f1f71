"""The package as a whole: its names, its layers and its start."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest
import sage.all
from sage.matrix.matrix_generic_dense import Matrix_generic_dense

import sage_qpoly
from tests.support.public_names import own_members

PACKAGE = Path(sage_qpoly.__file__).parent
LAYERS = [
    *("_version", "_types", "_compat", "_kernels", "_limits", "_pickling", "_former_names", "_progress"),
    *("_flags", "_listing", "_plotting", "_warnings", "_pari", "_interrupts", "_installed_sage"),
    *("_bridge_loader", "_wide_kernels", "_abc", "_numbers", "_algebra", "_input", "_linear", "_roots"),
    *("_daes", "_objects", "_motions", "_guest"),
]


def python(*arguments):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, cwd=PACKAGE.parent)


def test_no_name_shadows_one_of_sages():
    assert not set(sage_qpoly.__all__) & set(vars(sage.all))


def test_every_public_name_has_an_example():
    members = own_members()
    # A method that does what Sage's namesake does shares the example of its class.
    sages = {name for name in members if hasattr(Matrix_generic_dense, name.partition("Matrix.")[2])}
    assert len(members) > 300 and all(members[name].__doc__ for name in sages)
    assert [name for name in members.keys() - sages if "sage: " not in (members[name].__doc__ or "")] == []


def imports_of(path):
    """The modules of the package that a file imports, inside its functions too."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level:
            source = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            yield from (source / a.name for a in node.names) if source.is_dir() else [source]


@pytest.mark.slow
def test_imports_go_one_way():
    def layer(module):
        return LAYERS.index(module.relative_to(PACKAGE).parts[0])

    graph = {path.with_suffix(""): set(imports_of(path)) for path in PACKAGE.glob("_*/**/*.py")}
    assert [(a, b) for a, imported in graph.items() for b in imported if layer(b) > layer(a)] == []
    assert len(list(TopologicalSorter(graph).static_order())) > 100


def test_without_sage_the_import_says_what_to_run():
    message = python("-S", "-c", "import sage_qpoly").stderr
    assert 'pip install ".[passagemath]"' in message and "python -m pip install ." in message


def test_a_sage_that_needs_another_cysignals_says_what_to_run(tmp_path, monkeypatch):
    (tmp_path / "sage").mkdir()
    (tmp_path / "sage" / "__init__.py").write_text("raise ImportError('cysignals.signals does not export f')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert "pip install --upgrade cysignals" in python("-S", "-c", "import sage_qpoly").stderr
