"""Text and LaTeX for grids, with lines between blocks, and summaries of large ones."""

from collections.abc import Collection

from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ

from ..._algebra.domain import is_algebra_element
from ..._algebra.printing import entry_text, height_text, quaternion_text
from ..._linear.engine.grid import Grid
from ..._pari import require_pari_if_relative
from ..._types import MatrixEntry

# Past this, or the shape in `matrix.options`, the prompt shows a summary.
MAX_PRINTED_DIGITS = 20000
ADVICE = " (use print() to see the entries)"

Cuts = tuple[Collection[int], Collection[int]]


def fits(nrows: int, ncols: int) -> bool:
    return bool(nrows <= matrix.options.max_rows() and ncols <= matrix.options.max_cols())


def summary(polynomials: Grid, shape: tuple[int, int], name: str) -> str | None:
    """A description of a matrix too large to print, which is made of these; ``None`` for any other."""
    (m, n), digits = shape, polynomials.domain.printed_digits
    if fits(m, n) and sum(map(digits, polynomials.entries())) <= MAX_PRINTED_DIGITS:
        return None
    return f"{m} x {n} {name}" + height_text(polynomials.height())


def full_text(entry: MatrixEntry) -> str:
    """A long polynomial would summarize itself, and Sage's quaternions compare coordinates with 0."""
    if is_algebra_element(entry):
        return quaternion_text(entry)
    require_pari_if_relative(entry.parent())
    return str(entry)


def cells(grid: Grid, variable: str | None, typeset: bool) -> list[list[str]]:
    return [
        [entry_text(grid.domain.coordinates(f), grid.domain.names, variable or "x", typeset) for f in row]
        for row in grid.rows
    ]


def table_text(rows: list[list[str]], cuts: Cuts) -> str:
    texts = [text for row in rows for text in row]
    places = matrix(ZZ, len(rows), len(rows and rows[0]), range(len(texts)))
    places.subdivide(*(sorted(set(lines) - {0, size}) for lines, size in zip(cuts, places.dimensions())))
    return str(places.str(texts.__getitem__))


def table_latex(rows: list[list[str]], cuts: Cuts) -> str:
    (left, right), alignment = latex.matrix_delimiters(), latex.matrix_column_alignment()
    if not rows or not rows[0]:
        return rf"\left{left}\right{right}"
    columns = "".join("|" * (c > 0 and c in cuts[1]) + alignment for c in range(len(rows[0])))
    lines = " \\\\\n".join(
        r"\hline " * (r > 0 and r in cuts[0]) + " & ".join(row) for r, row in enumerate(rows)
    )
    return f"\\left{left}\\begin{{array}}{{{columns}}}\n{lines}\n\\end{{array}}\\right{right}"
