"""
The hints in the errors about input and matrices. Each is drawn, and then followed.

A paragraph of ``fixtures/matrix-hints.txt`` has a call that fails, the hint that it gives, and a true
statement that follows the hint.
"""

import re
from pathlib import Path

import numpy
import pytest
import sage.all

import sage_qpoly
from tests.support.fields import CUBIC, y
from tests.support.samples import COQUATERNIONS, HAMILTON, variables

HINTS = (Path(__file__).parent / "fixtures" / "matrix-hints.txt").read_text("utf-8").strip().split("\n\n")
H = HAMILTON.base_ring()
NAMES = {
    **vars(sage.all),
    **{name: getattr(sage_qpoly, name) for name in sage_qpoly.__all__},
    **dict(zip("xijk", variables(HAMILTON))),
    "numpy": numpy,
    "CUBIC": CUBIC,
    "y": y,
    "H": H,
    "R": HAMILTON,
    "S": COQUATERNIONS,
    "P": sage_qpoly.PolynomialMatrix,
    "G": sage_qpoly.RationalMatrix,
    "Q": sage_qpoly.QuaternionMatrix,
    "A": sage_qpoly.QuaternionMatrix(H, "[i, 1; 0, 2]"),
    "M": HAMILTON.matrix("[x, i; j, x]"),
    "balls": sage_qpoly.QuaternionMatrix(H, "[1/3]").change_field(sage.all.RBF),
}


@pytest.mark.parametrize("paragraph", HINTS, ids=lambda paragraph: paragraph.partition("\n")[0])
def test_a_hint_works_when_it_is_followed(paragraph):
    mistake, hint, remedy = paragraph.splitlines()
    with pytest.raises((ArithmeticError, NotImplementedError, TypeError, ValueError), match=re.escape(hint)):
        eval(mistake, NAMES)
    assert eval(remedy, NAMES)
