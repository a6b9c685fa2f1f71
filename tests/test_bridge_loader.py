"""The bridge is in use, and the package gives the same results without it."""

import os

import pytest

from sage_qpoly import QuaternionMatrix
from sage_qpoly._bridge_loader import bridge
from sage_qpoly._installed_sage import label
from sage_qpoly._objects.matrices.storage import EagerMatrix
from tests.support.samples import in_new_process

WORK = """
    import warnings
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RuntimeWarning)
        from sage_qpoly import *
        from sage.all import RDF
        M = QuaternionMatrix("[1, i; j, k]")
        M[0, 0] = 2
        x = QuaternionPolynomialRing().gen()
        assert (2**2000000 * x + 1) ** 2 == 2**4000000 * x**2 + 2**2000001 * x + 1
        print((M * M.change_field(RDF)).list(), sys.modules.get("sage_qpoly._bridge"))
    print(*(w.message for w in caught if w.category is RuntimeWarning), sep="\\n=====\\n")
"""
RESULT = "[4.0 + k, 2.0*i - j, -i + 2.0*j, -1.0 - k] None"


def test_the_bridge_is_in_use_unless_it_is_switched_off():
    is_off = bool(os.environ.get("SAGE_QPOLY_NO_BRIDGE"))
    assert isinstance(QuaternionMatrix("[i]"), EagerMatrix) == (bridge is None) == is_off
    assert is_off or bridge.built_for == label()


@pytest.mark.slow
@pytest.mark.parametrize(
    "change, cause",
    [
        ("sys.modules['sage_qpoly._bridge'] = None", "it was not built"),
        ("import sage.all, sage.version; sage.version.version = '99.1'", f"for {label()}, not Sage 99.1 and"),
        (
            "import importlib.metadata as m; real = m.version; "
            "m.version = lambda name: '0.7' if name == 'cysignals' else real(name)",
            "cysignals 0.7 (",
        ),
    ],
    ids=["missing", "another Sage", "another cysignals"],
)
def test_a_bridge_that_does_not_fit_is_never_imported(change, cause, monkeypatch):
    monkeypatch.delenv("SAGE_QPOLY_NO_BRIDGE", raising=False)
    result, _, warning = in_new_process(f"\n    import sys; {change}{WORK}").partition("\n")
    assert result == RESULT and cause in warning and "=====" not in warning
    assert "-m pip install --force-reinstall --no-deps --no-cache-dir --editable" in warning


@pytest.mark.slow
def test_the_switch_silences_the_warning(monkeypatch):
    monkeypatch.setenv("SAGE_QPOLY_NO_BRIDGE", "1")
    assert in_new_process(f"\n    import sys{WORK}") == f"{RESULT}\n\n"
