"""Dense and sparse matrices of the kernels' polynomials, and the rings that they lie in."""

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ
from sage.structure.category_object import normalize_names
from sage.structure.element import Element, Matrix
from sage.structure.parent import Parent

from .._coefficients.algebraic_domain import common_domain, constant_domain_of
from .._coefficients.compiled_domain import RATIONALS, domain_of
from .._coefficients.domain import Domain, is_algebra, is_sequence, rational_form
from .._coefficients.scalars import Rationalize, converted, is_symbolic
from .._compat import is_univariate_ring
from .._engine.grid import Grid
from .._engine.sparse import Sparse
from .._input.conversion import in_same_ring, to_poly
from .._input.entries import Entries, is_table, read_entries
from .._input.expressions import is_expression
from .._input.inference import ring_of
from .._kernels import Poly
from .._limits import ShapeError, as_integer, check_shape
from .._polynomials.ring import QuaternionPolynomialRing
from .._types import Input, Ring, SageMatrix
from .sided import SidedMatrix

EntryRing = tuple[Domain, str | None]


def _is_polynomial_ring(ring: Parent) -> bool:
    return isinstance(ring, QuaternionPolynomialRing) or is_univariate_ring(ring)


def _for_matrices(domain: Domain) -> Domain:
    domain.require_matrices("a matrix")
    return domain


def describe_ring(ring: Ring) -> EntryRing:
    """The coefficients and the variable, if any, of a ring of entries."""
    if _is_polynomial_ring(ring):
        return _for_matrices(domain_of(ring.base_ring())), ring.variable_name()
    return _for_matrices(constant_domain_of(ring)), None


def _describe_sage_matrix(value: Matrix) -> EntryRing:
    ring = value.base_ring()
    try:
        return describe_ring(ring)
    except TypeError:
        if ring.characteristic():
            raise
    # The ring is too wide, or inexact, but the values may fit.
    coefficients = ring.base_ring() if _is_polynomial_ring(ring) else ring
    algebra = domain_of(rational_form(coefficients)) if is_algebra(coefficients) else RATIONALS
    values = value.dict().values() if value.is_sparse() else value.list()
    domain, variable = ring_of([ring.zero(), *values], algebra)
    return _for_matrices(domain), variable


def describe(value: Input) -> EntryRing:
    """The coefficients and the variable of a matrix or a scalar."""
    if isinstance(value, Matrix):
        return _describe_sage_matrix(value)
    if isinstance(value, Element) and not is_symbolic(value):
        return describe_ring(value.parent())
    return RATIONALS, None


def join_rings(first: EntryRing, second: EntryRing) -> EntryRing:
    (domain, variable), (other_domain, other_variable) = first, second
    if variable and other_variable and variable != other_variable:
        raise TypeError(f"cannot mix polynomials in {variable} and in {other_variable}")
    domain, variable = common_domain(domain, other_domain), variable or other_variable
    if variable and not domain.has_rational_coordinates:
        raise TypeError("polynomial matrices need rational coordinates")
    return domain, variable


def common_ring(first: Input, second: Input) -> EntryRing:
    return join_rings(describe(first), describe(second))


def require_shape(fits: bool, action: str, first: Grid | Sparse[Poly], second: Grid | Sparse[Poly]) -> None:
    if not fits:
        shapes = (f"{grid.nrows} x {grid.ncols}" for grid in (first, second))
        raise ShapeError(f"cannot {action.format(*shapes)}")


def ring_of_entries(*matrices: Entries) -> EntryRing:
    """The common ring. Matrices that have one of their own decide before the values of the others."""
    ring: EntryRing = RATIONALS, None
    for entries in matrices:
        if entries.source is not None:
            ring = join_rings(ring, describe(entries.source))
    domain, variable = ring_of((v for M in matrices if M.source is None for v in M.values), ring[0])
    implied = "x" if any(M.are_coefficients for M in matrices) else None
    variable = ring[1] or variable or implied
    if variable in domain.names:
        raise ValueError(f"the variable {variable} is already a generator of the algebra")
    return _for_matrices(domain), variable and normalize_names(1, [variable])[0]


def _polynomials(domain: Domain, variable: str | None, entries: Entries, mode: Rationalize) -> list[Poly]:
    if isinstance(entries.source, SidedMatrix):
        return to_grid(domain, variable, entries.source).entries()
    if entries.are_coefficients and variable is None:
        raise TypeError("a list of coefficient matrices needs a polynomial ring")
    # Models repeat their numbers. The type is part of the key because 1 == 1.0.
    known: dict[tuple[type, object], Poly] = {}

    def convert(value: Input) -> Poly:
        if type(value) not in (int, float, str):
            return to_poly(domain, variable, in_same_ring(domain, variable, value), mode)
        key = type(value), value
        if key not in known:
            known[key] = to_poly(domain, variable, value, mode)
        return known[key]

    return converted(entries.values, convert, lambda n: "row {}, column {}".format(*entries.place(n)))


def grid_of(domain: Domain, variable: str | None, entries: Entries, rationalize: Rationalize = None) -> Grid:
    m, n = entries.shape
    check_shape(m, n)
    polys = entries.spread(_polynomials(domain, variable, entries, rationalize), domain.zero)
    return Grid(domain, [polys[r * n : (r + 1) * n] for r in range(m)], n)


def sparse_of(
    domain: Domain, variable: str | None, entries: Entries, rationalize: Rationalize
) -> Sparse[Poly]:
    rows: list[dict[int, Poly]] = [{} for _ in range(entries.nrows)]
    for n, f in enumerate(_polynomials(domain, variable, entries, rationalize)):
        if f:
            r, c = entries.place(n)
            rows[r][c] = f
    return Sparse(rows, entries.ncols)


def to_grid(domain: Domain, variable: str | None, value: Input, rationalize: Rationalize = None) -> Grid:
    """Convert anything that ``read_entries`` takes."""
    if not isinstance(value, SidedMatrix):
        return grid_of(domain, variable, read_entries(value), rationalize)
    grid: Grid = value._grid
    if variable is None and grid.degree() > 0:
        raise TypeError("the matrix is not constant")
    return grid.over(domain)


def grid_from_arguments(
    domain: Domain, variable: str | None, args: Input, entries: Input, rationalize: Rationalize
) -> Grid:
    """Read ``(rows)``, ``(m, n)`` or ``(m, n, entries)``."""
    if len(args) == 1 and entries is None:
        return to_grid(domain, variable, args[0], rationalize)
    if len(args) != 2 and (len(args) != 3 or entries is not None):
        raise TypeError("give the rows, or the numbers of rows and columns and then the entries")
    m, n = as_integer(args[0], "the number of rows"), as_integer(args[1], "the number of columns")
    check_shape(m, n)
    entries = args[2] if len(args) == 3 else 0 if entries is None else entries
    # A scalar may stand in brackets too, but it has no separator, and makes a square matrix.
    is_whole = is_table(entries) or (
        isinstance(entries, str) and any(mark in entries for mark in (",;" if m == n else "[{"))
    )
    if not is_whole and callable(entries) and not isinstance(entries, Element) and not is_expression(entries):
        entries = [[entries(r, c) for c in range(n)] for r in range(m)]
    if not is_whole and not is_sequence(entries):
        return scalar_grid(domain, to_poly(domain, variable, entries, rationalize), m, n)
    if not is_whole and getattr(entries, "ndim", 1) == 1:
        # Tuples are elements of the algebra here, unless they can only be rows.
        has_rows = len(entries) == m and all(is_sequence(row) and len(row) == n for row in entries)
        if not has_rows or not m:
            if len(entries) != m * n:
                raise ValueError(f"a {m} x {n} matrix needs {m} rows of {n} entries, or {m * n} entries")
            return grid_of(domain, variable, Entries(m, n, entries), rationalize)
    grid = to_grid(domain, variable, entries, rationalize)
    if grid.shape != (m, n):
        raise ValueError(f"the entries form a {grid.nrows} x {grid.ncols} matrix, not a {m} x {n} one")
    return grid


def scalar_grid(domain: Domain, scalar: Poly, m: int, n: int) -> Grid:
    if scalar and m != n:
        raise TypeError("a nonzero scalar matrix must be square")
    return Grid.diagonal(domain, [scalar] * min(m, n), m, n)


def sage_matrix(grid: Grid, ring: Ring = QQ) -> SageMatrix:
    """A constant grid as a Sage matrix."""
    return matrix(ring, grid.nrows, grid.ncols, [grid.domain.element(entry) for entry in grid.entries()])
