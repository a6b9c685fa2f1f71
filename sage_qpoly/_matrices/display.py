"""Text and LaTeX for grids, with lines between blocks, and summaries of large ones."""

from collections.abc import Collection, Sequence

from .._coefficients.domain import Domain
from .._coefficients.printing import entry_text, latex_text
from .._engine.grid import Grid
from .._kernels import Poly
from .._limits import fits_densely
from .._polynomials.base import printed_digits

# Past any of these the prompt shows a summary, as it does for Sage's own matrices.
MAX_PRINTED_ROWS = 20
MAX_PRINTED_COLUMNS = 50
MAX_PRINTED_DIGITS = 20000

Cuts = tuple[Collection[int], Collection[int]]


def summary(domain: Domain, shape: tuple[int, int], entries: Sequence[Poly], name: str) -> str | None:
    """A description of a matrix too large to print; ``None`` for any other."""
    (m, n), is_rational = shape, domain.has_rational_coordinates
    fits = m <= MAX_PRINTED_ROWS and n <= MAX_PRINTED_COLUMNS
    if fits and (not is_rational or sum(map(printed_digits, entries)) <= MAX_PRINTED_DIGITS):
        return None
    height = max((f.height for f in entries), default=0)
    size = f" with coordinates of up to {height} bits" if is_rational else ""
    return f"{m} x {n} {name}{size}" + " (use print() to see the entries)" * fits_densely(m, n)


def cells(grid: Grid, variable: str | None, typeset: bool) -> list[list[str]]:
    return [
        [entry_text(grid.domain.coordinates(f), grid.domain.names, variable or "x", typeset) for f in row]
        for row in grid.rows
    ]


def table_text(rows: list[list[str]], cuts: Cuts = ((), ())) -> str:
    width = max((len(cell) for row in rows for cell in row), default=0)
    if not width:
        return "[]"

    def line(row: list[str], fill: str, bar: str) -> str:
        parts = ((bar if c in cuts[1] else fill) + cell.rjust(width, fill) for c, cell in enumerate(row))
        return f"[{''.join(parts)[1:]}]"

    lines = []
    for r, row in enumerate(rows):
        if r and r in cuts[0]:
            lines.append(line([""] * len(row), "-", "+"))
        lines.append(line(row, " ", "|"))
    return "\n".join(lines)


def table_latex(rows: list[list[str]], cuts: Cuts = ((), ())) -> str:
    if not rows or not rows[0]:
        return r"\left(\right)"
    columns = "".join("|r" if c and c in cuts[1] else "r" for c in range(len(rows[0])))
    lines = [(r"\hline " if r and r in cuts[0] else "") + " & ".join(row) for r, row in enumerate(rows)]
    return (
        rf"\left(\begin{{array}}{{{columns}}}" + "\n" + " \\\\\n".join(lines) + "\n" + r"\end{array}\right)"
    )


def text(grid: Grid, variable: str | None) -> str:
    return table_text(cells(grid, variable, False))


def latex(grid: Grid, variable: str | None, summary: str | None) -> str:
    return latex_text(summary) if summary else table_latex(cells(grid, variable, True))
