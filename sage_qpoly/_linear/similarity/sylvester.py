"""
Sylvester's equation `AX - XB = C`.

For a central polynomial `p`, the equation gives `p(A)X - Xp(B)` in terms of `C`. That determines `X` on the
subspace where `B` has no eigenvalue of `A`. The rest is split into cyclic subspaces of `B`, and on each of
them `X` follows from its value at a generator.

REFERENCES:

[Jam1968]_ for the case without common eigenvalues.
"""

from itertools import accumulate
from operator import mul

from ..._algebra.arithmetic.central import is_squarefree
from ..._algebra.compiled_domain import CompiledDomain
from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._limits import check_shape
from ..._pari import require_pari_over
from ..._progress import report
from ..compact.packed import PackedGrid, coordinates_of, from_coordinates
from ..engine.dispatch import field_form
from ..engine.grid import Grid
from ..forms.echelon import hermite_shifts
from ..forms.solve import inverse, solve_right
from .cyclic import characteristic_polynomial, cyclic_decomposition, krylov, times
from .subspaces import coordinates, null_space

Solutions = tuple[Grid, list[Grid]]
"""One solution, and a basis of the homogeneous ones over the centre."""


def _is_packable(domain: Domain) -> bool:
    """Then all coordinates keep one denominator, and none is put in lowest terms on its own."""
    return isinstance(domain, CompiledDomain) and domain.scales[-1] == 1


def _as_row(matrix: Grid, keeps_denominator: bool = True) -> Grid:
    """Its coordinates. Without ``keeps_denominator``, they may all be scaled by one number."""
    domain = matrix.domain
    if _is_packable(domain):
        flat = coordinates_of(matrix, keeps_denominator)
        return PackedGrid(flat.domain, flat.packed, 1, flat.nrows * flat.ncols)
    row = [part for f in matrix.entries() for part in domain.components(f)]
    return Grid(domain.scalars, [row], len(row))


def _from_row(domain: Domain, row: Grid, nrows: int, ncols: int) -> Grid:
    if _is_packable(domain):
        return from_coordinates(domain, row, nrows, ncols)
    d = domain.dimension
    entries = [domain.from_components(row.rows[0][n : n + d]) for n in range(0, row.ncols, d)]
    return Grid.of_entries(domain, entries, nrows, ncols)


def _from_rows(domain: Domain, rows: Grid, nrows: int, ncols: int) -> list[Grid]:
    return [_from_row(domain, rows.take_rows([r]), nrows, ncols) for r in range(rows.nrows)]


def _difference(A: Grid, B: Grid, C: Grid, p: Poly) -> Grid:
    """`p(A)X - Xp(B)`, by Horner's rule on both sides."""
    total = quotient = Grid.zero(C.domain, *C.shape)
    for n in range(p.degree, 0, -1):
        report("Sylvester's equation", f"{n} powers left")
        quotient = quotient * B + C.map(p.coefficient(n).__mul__)
        total = A * total + quotient
    return total


def _on_a_cycle(A: Grid, images: Grid, f: Poly) -> Solutions | None:
    """The columns `x_{n+1} = Ax_n - c_n` must satisfy the relation `f`, which is linear in `x_0`."""
    domain, size = A.domain, A.nrows
    offsets = [Grid.zero(domain, size, 1)]
    for n in range(f.degree):
        offsets.append(A * offsets[-1] + images.take_columns([n]))
    known = Grid.augment(*offsets)
    target = known * Grid(domain, [[f.coefficient(n)] for n in range(f.degree + 1)], 1)
    units = [domain.one] if domain.is_scalar else map(domain.constant, UNITS)
    values = [times(A, Grid.identity(domain, size), unit * f) for unit in units]
    system = Grid.stack(*(_as_row(M.take_columns([c])) for c in range(size) for M in values)).transpose()
    if (start := solve_right(system, _as_row(target).transpose())) is None:
        return None
    starts = _from_rows(domain, start.augment(null_space(system)).transpose(), size, 1)
    particular, *homogeneous = (krylov(A, x, f.degree) for x in starts)
    return particular - known.take_columns(range(f.degree)), homogeneous


def _without_zero_divisors(A: Grid, B: Grid, C: Grid) -> Solutions | None:
    domain, (m, n) = A.domain, C.shape
    require_pari_over(domain.field.ring, "a common divisor")
    own, coprime = characteristic_polynomial(A), (whole := characteristic_polynomial(B))
    if A == B and not C and is_squarefree(own):
        # Only the polynomials in such a matrix commute with it, and its powers are short.
        return C, list(accumulate([A] * (own.degree() - 1), mul, initial=Grid.identity(domain, m)))
    while (common := coprime.gcd(own)).degree() > 0:
        coprime //= common
    p, identity = domain.central(coprime), Grid.identity(domain, n)
    value, difference = times(A, Grid.identity(domain, m), p), _difference(A, B, C, p)
    if coprime == whole:
        return coordinates(value, difference), []
    apart, shared = (null_space(times(B, identity, domain.central(h))) for h in (coprime, whole // coprime))
    bases, pieces = [apart], [(coordinates(value, difference * apart), list[Grid]())]
    for generator, f in cyclic_decomposition(coordinates(shared, B * shared)):
        # The basis of the solutions is brought to echelon form as one matrix.
        check_shape(sum(len(others) for _, others in pieces), m * n)
        bases.append(krylov(B, shared * generator, f.degree))
        if (piece := _on_a_cycle(A, C * bases[-1], f)) is None:
            return None
        pieces.append(piece)
    back, X, homogeneous, start = inverse(Grid.augment(*bases)), Grid.zero(domain, m, n), [], 0
    for particular, others in pieces:
        rows = back.take_rows(range(start, start := start + particular.ncols))
        X += particular * rows
        homogeneous += [other * rows for other in others]
    return X, homogeneous


def _in_echelon_form(X: Grid, homogeneous: list[Grid]) -> Solutions:
    """The solutions that depend on no choice. They also have the smallest numbers."""
    row = _as_row(X)
    basis, pivots, _ = field_form(
        Grid.stack(*(_as_row(Z, False) for Z in homogeneous)), hermite_shifts(row.ncols)
    )
    row -= row.take_columns([column for column, _ in pivots]) * basis
    X, *homogeneous = _from_rows(X.domain, row.stack(basis), *X.shape)
    return X, homogeneous


def solve(A: Grid, B: Grid, C: Grid) -> Solutions | None:
    if not C.nrows or not C.ncols:
        return C, []
    # The powers are of the larger matrix, and their number comes from the smaller.
    is_wide = C.nrows < C.ncols
    system = (B.star(), A.star(), -C.star()) if is_wide else (A, B, C)
    solutions = _without_zero_divisors(*(M.unsplit() for M in system))
    if solutions is None:
        return None
    found = [M.resplit(C.domain) for M in (solutions[0], *solutions[1])]
    X, *homogeneous = [M.star() for M in found] if is_wide else found
    return _in_echelon_form(X, homogeneous) if homogeneous else (X, [])
