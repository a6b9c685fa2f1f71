"""The equations of Bezout and Roth, interpolation, and the resultant."""

from itertools import accumulate, product
from operator import mul

from ..._algebra.arithmetic.division import norm, quotient
from ..._algebra.domain import Domain
from ..._algebra.printing import entry_text
from ..._kernels import Poly
from ..._limits import check_shape, check_square
from ..engine.grid import Grid
from ..engine.popov import STEEP
from .echelon import kernel_basis
from .smith import smith_form_with_transformations
from .solve import reduced_norm, remainder_by, solve_left
from .spans import as_rows, generator, multiples


def _has_no_matrices(domain: Domain) -> bool:
    """Over a commutative algebra, an equation is solved for the components."""
    return not (domain.is_scalar or domain.is_quaternion)


def _gathered(domain: Domain, components: Grid) -> Grid:
    starts = range(0, components.ncols, 4)
    rows = [[domain.from_components(row[c : c + 4]) for c in starts] for row in components.rows]
    return Grid(domain, rows, len(starts))


def _in_components(matrix: Grid) -> Grid:
    """Over a commutative algebra, its product with the components of a row has those of the product."""
    return matrix.transpose().real().transpose()


def _flat(row: Grid) -> Grid:
    return _in_components(row).take_rows([0])


def bezout(A: Grid, B: Grid, C: Grid) -> tuple[Grid, Grid] | None:
    """The rows `[X, Y]` with `XA + YB = C` whose `Y` has least degree, and a basis of those for `C = 0`."""
    if _has_no_matrices(A.domain):
        return _bezout_by_components(A, B, C)
    stacked = A.stack(B)
    if (solution := solve_left(stacked, C)) is None:
        return None
    shifts = [-STEEP] * A.nrows + [0] * B.nrows
    kernel = kernel_basis(stacked, shifts)
    return remainder_by(solution, kernel, shifts)[1], kernel


def _bezout_by_components(A: Grid, B: Grid, C: Grid) -> tuple[Grid, Grid] | None:
    domain, (a, b) = A.domain, A.stack(B).entries()
    if (found := bezout(_in_components(A), _in_components(B), _flat(C))) is None:
        return None
    solution, kernel = (_gathered(domain, M) for M in found)
    if norm(domain, divisor := generator(domain, [a, b], "left")):
        kernel = Grid(domain, [[quotient(domain, -b, divisor), quotient(domain, a, divisor)]], 2)
    return solution, kernel


def _first_unknown(domain: Domain, variable: str | None, d: Poly, e: Poly, c: Poly) -> Poly:
    """The `x` of a solution of `dx + ye = c`, which is linear in the components."""
    if not c or e == domain.one:
        return domain.zero
    if d == domain.one:
        return c
    rows = multiples(domain, d, "right").stack(multiples(domain, e, "left"))
    if (solution := solve_left(rows, as_rows(domain, [c]))) is None:
        first, second = (entry_text(domain.coordinates(f), domain.names, variable or "x") for f in (d, e))
        raise ValueError(
            f"AX + YB = C has no solution: the entry d = {first} of the Smith form of A and the entry "
            f"e = {second} of that of B leave an equation dx + ye = c that has none. By Roth's theorem, "
            "[A, C; 0, B] is then not equivalent to [A, 0; 0, B]"
        )
    return domain.from_components(solution.rows[0][: domain.dimension])


def roth(A: Grid, B: Grid, C: Grid, *, variable: str | None) -> tuple[Grid, Grid]:
    """`AX + YB = C`, with `X` reduced modulo the rows of `B`. Smith forms leave an equation in each entry."""
    domain, ((D, U, V), (E, _, W)) = A.domain, map(smith_form_with_transformations, (A, B))
    left = [D.entry(r, r) if r < D.ncols else domain.zero for r in range(D.nrows)]
    right = [E.entry(c, c) if c < E.nrows else domain.zero for c in range(E.ncols)]
    equations = zip(product(left, right), (U * C * W).entries())
    entries = [_first_unknown(domain, variable, d, e, c) for (d, e), c in equations]
    rows = Grid.of_entries(domain, entries, *C.shape).padded(A.ncols).take_rows(range(A.ncols))
    X = solve_left(W, V * rows)
    assert X is not None
    X = remainder_by(X, B, [0] * B.ncols)[1]
    Y = solve_left(B, C - A * X)
    assert Y is not None
    return X, Y


def _interpolant(domain: Domain, points: list[Poly], values: list[Poly]) -> Poly | None:
    """
    From Vandermonde's system, whose solution with zeros for the free unknowns has the least degree.

    In a split algebra one point is two conditions, and each may need a power of its own.
    """
    count = len(points) * (2 if domain.is_split else 1)
    check_shape(len(points), count)
    columns = [list(accumulate([z] * count, mul, initial=domain.one))[:count] for z in points]
    system, target = Grid(domain, columns, count).transpose(), Grid(domain, [values], len(values))
    if _has_no_matrices(domain):
        solution = solve_left(_in_components(system), _flat(target))
        solution = None if solution is None else _gathered(domain, solution)
    else:
        solution = solve_left(system, target)
    if solution is None:
        return None
    return sum((c.shift(n) for n, c in enumerate(solution.entries())), domain.zero)


def _conflict(domain: Domain, points: list[Poly], values: list[Poly]) -> list[int]:
    """Few of the points, at which no polynomial has the values. Only points with common eigenvalues clash."""
    norms = [domain.polynomial(norm(domain, domain.one.shift(1) - z)) for z in points]

    def clash(indices: list[int]) -> bool:
        return _interpolant(domain, [points[n] for n in indices], [values[n] for n in indices]) is None

    groups = (
        [n for n in range(last + 1) if norms[n].gcd(norms[last]).degree()] for last in range(len(points))
    )
    needed = next(filter(clash, groups))
    for n in needed[-2::-1]:
        needed = fewer if clash(fewer := [m for m in needed if m != n]) else needed
    return needed


def interpolant(domain: Domain, points: list[Poly], values: list[Poly], side: str) -> Poly:
    """The polynomial of least degree with these values, when the powers stand on this side."""
    mirror = (lambda f: f.conjugate()) if side == "left" and domain.is_quaternion else (lambda f: f)
    data = list(map(mirror, points)), list(map(mirror, values))
    if (f := _interpolant(domain, *data)) is not None:
        return mirror(f)
    *others, last = clashing = [domain.element(points[n]) for n in _conflict(domain, *data)]
    listed = f"the points {', '.join(map(str, others))} and {last}"
    if all(z == last for z in others):
        reason = f"the point {last} is given two different values"
    elif domain.is_quaternion and len({(z[0], z.reduced_norm()) for z in clashing}) == 1 < len(others):
        reason = (
            f"{listed} lie {'on one sphere' if domain.is_definite else 'in one class'}, with real part "
            f"{last[0]} and norm {last.reduced_norm()}, and the values at the others determine that at the "
            "last"
        )
    else:
        reason = f"{listed} have a common eigenvalue, so the values at them depend on each other"
    raise ValueError(f"no polynomial has these values: {reason}")


def resultant(domain: Domain, f: Poly, g: Poly) -> Poly:
    """Of the system `uf + vg = 0`, in which `u` has a lower degree than `g`, and `v` than `f`."""
    m, n = max(f.degree, 0), max(g.degree, 0)
    check_square(m + n)
    shifted = [f.shift(k) for k in reversed(range(n))] + [g.shift(k) for k in reversed(range(m))]
    rows = [[h.coefficient(k) for k in reversed(range(m + n))] for h in shifted]
    return reduced_norm(Grid(domain, rows, m + n)) if f or g else domain.scalars.zero
