"""The text of a whole matrix, cut into the text of its entries."""

import re
from itertools import accumulate

from .._limits import check_text
from .._warnings import warn
from .parser import CLOSING, plain_character

_COMMENT = re.compile(r"[%#].*")
# What a spreadsheet writes for an error or a percentage would pass for the start of a comment.
_FALSE_COMMENT = re.compile(r"#(?:[A-Z/0]+[!?]|N/A)|(?<=\d)%(?=[ \t]*(?:[-+,;\]\d]|$))")
_ASSIGNMENT = re.compile(r"\A\w+\s*=\s*")
_CONSTRUCTOR = re.compile(r"(?:\w+\.)?(?:array|[Mm]atrix)\((.*?)(?:,\s*dtype=\w+)?\)", re.DOTALL)
# NumPy pads the real part of a complex number.
_PADDING = re.compile(r"(?<=[\d.]) +(?=[-+]\d+\.\d*(?:e[-+]\d+)?j)")
_CONTINUATION = re.compile(r"\.\.\.[ \t]*\n")
_BRACKET = r"[][(){}]"
# As in MATLAB, space between two operands ends an entry, and a sign belongs to the operand that it touches.
_GAP = r"(?<=[\w.)\]}])\s+(?=[\w.(\[{]|[-+]\S)"
_FORMS = '"[1, 2; 3, 4]", "[[1, 2], [3, 4]]" or "{{1, 2}, {3, 4}}"'


def _split(text: str, separator: str) -> list[str]:
    """Cut where the pattern matches outside all brackets."""
    pieces, start = [], 0
    open_brackets: list[str] = []
    for match in re.finditer(f"{_BRACKET}|{separator}", text):
        if match[0] in CLOSING:
            open_brackets.append(match[0])
        elif match[0] in CLOSING.values():
            if not open_brackets or CLOSING[open_brackets.pop()] != match[0]:
                excerpt = " ".join(text[max(match.end() - 30, 0) : match.end()].split())
                raise ValueError(f"unmatched {match[0]!r} at the end of {excerpt!r}")
        elif not open_brackets:
            pieces.append(text[start : match.start()].strip())
            start = match.end()
    if open_brackets:
        raise ValueError(f"unclosed {open_brackets[-1]!r} in the text of a matrix")
    return [*pieces, text[start:].strip()]


def _is_one_bracket(text: str) -> bool:
    """Whether the first character of a balanced text is closed by the last, unlike in ``(x + 1)(x - 1)``."""
    depths = accumulate(1 if bracket in CLOSING else -1 for bracket in re.findall(_BRACKET, text[:-1]))
    return text[0] in CLOSING and all(depths)


def _bracketed_parts(text: str) -> list[str]:
    """The parts of a text that consists of nothing but brackets with their content; else none."""
    parts = [part for part in _split(text, r"[,;\s]") if part]
    return parts if all(map(_is_one_bracket, parts)) else []


def _entries(row: str, separator: str) -> list[str]:
    entries = _split(row, separator)
    return entries if entries[-1] else entries[:-1]


def _is_rectangular(rows: list[list[str]]) -> bool:
    return len(set(map(len, rows))) <= 1


def _by_commas_or_gaps(rows: list[str]) -> list[list[str]]:
    by_commas, by_both = ([_entries(row, separator) for row in rows] for separator in (",", f",|{_GAP}"))
    if by_commas == by_both or all(len(row) <= 1 for row in by_commas):
        return by_both
    if _is_rectangular(by_commas) and _is_rectangular(by_both):
        _refuse_gaps(by_commas)
    return by_both if _is_rectangular(by_both) else _without_numeric_gaps(by_commas)


def _refuse_gaps(rows: list[list[str]]) -> None:
    for r, row in enumerate(rows):
        for entry in row:
            if len(_split(entry, _GAP)) > 1:
                raise ValueError(
                    f"row {r}: {entry!r} could be one entry or several; put commas between entries, or else "
                    "write * in a product and spaces on both sides of a sign"
                )


def _has_names(text: str) -> bool:
    return re.search(r"[^\W\deE]", text) is not None


def _without_numeric_gaps(rows: list[list[str]]) -> list[list[str]]:
    """Between commas "2 x" is a product, but "1 -1" is hardly meant as a difference."""
    _refuse_gaps([[entry for entry in row if not _has_names(entry)] for row in rows])
    return rows


def _nested_rows(content: str, rows: list[str], is_mathematica: bool) -> list[list[str]]:
    has_commas, lines = len(_split(content, ",")) > 1, list(filter(None, _split(content, r"[;\n]")))
    if len(_split(content, ";")) > 1 if has_commas else len(lines) != len(rows):
        raise ValueError("blocks side by side are not read; put a comma or a new line between all rows")
    by_commas = [_entries(row, ",") for row in rows]
    if is_mathematica:
        return by_commas
    if "," in content:
        return _without_numeric_gaps(by_commas)
    rows = [_PADDING.sub("", row) for row in rows]
    if len(rows) == 1 and _has_names(content):
        _refuse_gaps([rows])
    return _by_commas_or_gaps(rows)


def _without_comment(comment: re.Match[str]) -> str:
    if found := _FALSE_COMMENT.match(comment.string, comment.start(), comment.end()):
        warn(
            f"{found[0]!r} is read as the start of a comment. If it belongs to an entry, write that as a "
            f"number. Otherwise put spaces on both sides of the {found[0][0]}"
        )
    return ""


def _rows(content: str) -> list[str]:
    lines = [_split(line, ";") for line in _split(_CONTINUATION.sub(" ", content), r"\n") if line]
    if len(lines) > 1 and len(lines[0]) > 1 and _is_rectangular(lines) and all(map(all, lines)):
        warn(
            "each semicolon is read as the end of a row. If the lines are the rows, put commas between the "
            "entries, and write decimal points. Otherwise end each line with a semicolon too"
        )
    return [row for line in lines for row in line if row]


def split_matrix_text(text: str) -> list[list[str]]:
    """The rows, which may differ in length."""
    check_text(text)
    if not text.isascii():
        text = text.translate({ord(c): plain_character(c) for c in set(text) if not c.isalnum()})
    text = _ASSIGNMENT.sub("", _COMMENT.sub(_without_comment, "\n".join(text.splitlines())).strip())
    call = _CONSTRUCTOR.fullmatch(text)
    outer = _bracketed_parts(call[1] if call else text)
    if not outer:
        raise ValueError(f"write a matrix in brackets, as in {_FORMS}")
    if len(outer) > 1:  # As Sage prints it.
        return _by_commas_or_gaps([part[1:-1] for part in outer])
    content = outer[0][1:-1]
    inner = _bracketed_parts(content)
    # Round brackets hold a row only if they make a tuple.
    if inner and all(part[0] != "(" or len(_split(part[1:-1], ",")) > 1 for part in inner):
        return _nested_rows(content, [part[1:-1] for part in inner], outer[0][0] == "{")
    if outer[0][0] == "{":
        return [_entries(content, ",")] if content.strip() else []
    return _by_commas_or_gaps(_rows(content))
