"""The text of a whole matrix."""

import re

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import QQ, sage_eval, sage_input

from sage_qpoly import MatrixPencil, PolynomialMatrix
from tests.support.samples import EVERY, HAMILTON, awkward_matrix, name, seeds, variables

R = HAMILTON
x, i, j, k = variables(R)


@pytest.mark.parametrize(
    "text",
    [
        "[x - i, -1; 0.5, 2x]",
        "[[x - i, -1], [0.5, 2 x]]",
        "{{x - i, -1}, {5*^-1, 2 x}}",
        "[x-i -1; 1/2 2*x]",
        "[x - i, -1; .5, 2 x;]",
        "M = [ x - i  -1 % first row\r\n      5e-1 ...\r\n 2*x ];\r\n",
        "\ufeff[x\u00a0−\u00a0i\t−1\n0.5\t2x]",
        "[x - i    -1]\n[  1/2   2*x]",
        "[[x-i -1]\n [0.5 2*x]]",
        "[(x - i, -1), (1/2, 2*x)]",
        "Matrix([\n[x - i,  -1],\n[  1/2, 2*x],\n])",
        "np.array([[(x - i), -1], [0.5, [2]x]])  # a comment",
    ],
)
def test_pasted_matrices(text):
    assert R.matrix(text) == R.matrix([[x - i, -1], [QQ(1) / 2, 2 * x]])


@pytest.mark.parametrize(
    "text, rows",
    [
        ("[1 -2 + 3 4]", [[1, 1, 4]]),
        ("[1,2;3,4]", [[1, 2], [3, 4]]),
        ("[(x + 1)(x - 1); (x)]", [[x**2 - 1], [x]]),
        ("[(x + 1), (x - 1)]", [[x + 1, x - 1]]),
        ("{{2 x}, {x -1}}", [[2 * x], [x - 1]]),
        ("[[2 x], [x -1]]", [[2 * x], [x - 1]]),
        ("[1, 2 -3; 4, 5, 6]", [[1, 2, -3], [4, 5, 6]]),
        (str(numpy.array([[0.5, 1], [1, -0.5]], dtype=complex)), [["1/2", 1], [1, "-1/2"]]),
        (repr(numpy.array([[0.1, 1]], dtype="float32")), [["1/10", 1]]),
        ("[[1 2]; [3 4]]", [[1, 2], [3, 4]]),
        ("[]", []),
        ("[[], []]", [[], []]),
    ],
)
def test_what_separates_entries(text, rows):
    assert R.matrix(text) == R.matrix(rows)


@pytest.mark.parametrize(
    "text, cause",
    [
        ("[1 2; 3]", "row 0 has 2 entries and row 1 has 1"),
        ("[1 -2; 3]", "row 0 has 2 entries and row 1 has 1"),
        ("[1, NaN; 3, 4]", "row 0, column 1: unknown name 'NaN'"),
        ("[1, 2; Inf, 4]", "row 1, column 0: unknown name 'Inf'"),
        ("[1,, 2]", "row 0, column 1"),
        ("[x -1, 1; x -2, 3]", "row 0: 'x -1' could be one entry or several"),
        ("[1,5 2,5; 3,5 4,5]", "could be one entry or several"),
        ("[[2i x]]", "could be one entry or several"),
        ("[[1 2 ... 8 9]\n ...\n [1 2 ... 8 9]]", "row"),
        ("[1 -2, 3; 4, 5]", "row 0: '1 -2' could be one entry or several"),
        ("[[1 -1], [2 -2]]", "row 0: '1 -1' could be one entry or several"),
        ("[[1 2] [3 4]; [5 6] [7 8]]", "blocks side by side"),
        ("[[1, 2], [3, 4]; [5, 6], [7, 8]]", "blocks side by side"),
        ("[1, 2", "unclosed"),
        ("[[1, 2), [3, 4]]", r"unmatched '\)' at the end of '\[\[1, 2\)'"),
        ("[1, 2; 3, 4]'", "in brackets"),
        ("1 2\n3 4", "in brackets"),
        ("", "in brackets"),
    ],
)
def test_bad_matrix_text(text, cause):
    with pytest.raises(ValueError, match=cause):
        R.matrix(text)


@pytest.mark.filterwarnings("ignore:.* is read as")
@pytest.mark.slow
@settings(max_examples=400)
@given(st.text("x1-.,; \n[]{}()%", max_size=12))
def test_any_matrix_text_is_read_or_refused(text):
    try:
        M = R.matrix(f"[{text}]")
    except ValueError as error:
        assert re.search("row|bracket|unclosed|unmatched", str(error))
    else:
        assert not M.list() or R.matrix(str(M)) == M


@pytest.mark.slow
@pytest.mark.parametrize("ring", EVERY, ids=name)
@settings(max_examples=8)
@given(random=seeds)
def test_what_is_printed_can_be_pasted(ring, random):
    M = awkward_matrix(ring, random)
    assert not M.list() or PolynomialMatrix(ring, str(M)) == M
    pencil = MatrixPencil(M.truncate(2))
    for value in (M, pencil, pencil.A, *M.list()[:1]):
        rebuilt = sage_eval(sage_input(value))
        assert rebuilt == value and type(rebuilt) is type(value) and str(rebuilt) == str(value)


@pytest.mark.parametrize(
    "text", ["[#DIV/0!, 1\n2, 3]", "[2, 3 #N/A\n]", "[2, 3%\n]", "#TODO! tune\n[2, 3]", "[2, 3%---\n]"]
)
def test_a_comment_that_may_be_a_cell_of_a_spreadsheet_draws_a_warning(text):
    with pytest.warns(UserWarning, match="is read as the start of a comment.* spaces on both sides"):
        assert R.matrix(text) == R.matrix([[2, 3]])


def test_comments_that_look_like_cells():
    for text in ("[1, 50 % \n2, 30 # N/A\n]", "[1, 50% gain\n2, 30#lag\n]"):
        assert R.matrix(text) == R.matrix([[1, 50], [2, 30]])


def test_semicolons_within_lines_draw_a_warning():
    with pytest.warns(UserWarning, match="each semicolon is read as the end of a row"):
        column = R.matrix("[1;2\n3;4]")
    assert column == R.matrix("[1;2;\n3;4]") and column.dimensions() == (4, 1)
    assert R.matrix("[1,2\n3,4]").dimensions() == (2, 2)
