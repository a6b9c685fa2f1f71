"""
Relation bases, and the problems that they solve.

The relations of `F` modulo `M` are the rows `p` for which `pF` lies in the row space of `M`. Their basis is
part of the kernel of `F` stacked on `M`. Approximants and interpolants are the cases of a diagonal `M`.

REFERENCES:

[NV2017]_ for relation bases, and [NS2020]_ for finding them by constant linear algebra.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import product

from sage.misc.misc_c import prod

from ..._algebra.arithmetic.division import quo_rem
from ..._algebra.arithmetic.powers import power
from ..._algebra.word_domain import WordDomain
from ..._kernels import Poly
from ..engine import finite
from ..engine.dispatch import field_form, is_very_long
from ..engine.grid import Grid
from ..engine.popov import STEEP
from . import solve
from .echelon import hermite_shifts, kernel_basis, normal_form, rank, unsplit_shifts


def _relations(rows: Grid, modulus: Grid, shifts: Sequence[int]) -> Grid:
    """For a nonsingular modulus. The quotients weigh nothing, so that no pivot falls among them."""
    if not rows.ncols:
        return Grid.identity(rows.domain, rows.nrows)
    if isinstance(rows.domain, WordDomain):
        # No number grows, so a second form costs little, and it has no steep shift to slow it down.
        return normal_form(kernel_basis(rows.stack(modulus)).split_columns(rows.nrows)[0], shifts)[0]
    weightless = [min(shifts, default=0) - STEEP] * modulus.nrows
    return kernel_basis(rows.stack(modulus), [*shifts, *weightless]).split_columns(rows.nrows)[0]


def relation_basis(rows: Grid, modulus: Grid, shifts: Sequence[int]) -> Grid:
    """The Popov basis of all `p` for which `pF` lies in the row space of a square matrix."""
    if rank(modulus) < modulus.nrows:
        raise ValueError("the modulus must be nonsingular")
    return _relations(solve.remainder_by(rows, modulus, [0] * rows.ncols)[1], modulus, shifts)


def _krylov_relations(rows: Grid, moduli: Sequence[Poly], shifts: Sequence[int], bound: int) -> Grid | None:
    """
    The same from a constant kernel, for remainders without zero divisors; ``None`` if it needs more degrees.

    The multiples of the rows are listed in the order of the terms. The first one of each row that depends on
    those before it gives its relation.
    """
    domain, m, multiples = rows.domain, rows.nrows, [rows.rows]
    for _ in range(bound):
        multiples.append(
            [[quo_rem(domain, f.shift(1), g)[1] for f, g in zip(row, moduli)] for row in multiples[-1]]
        )
    terms = sorted(product(range(bound + 1), range(m)), key=lambda term: (term[0] + shifts[term[1]], term[1]))
    places = [(c, n) for c, g in enumerate(moduli) for n in range(g.degree)]
    krylov = Grid(
        domain, [[multiples[d][r][c].coefficient(n) for d, r in terms] for c, n in places], len(terms)
    )
    form, pivots, _ = field_form(krylov.map(lambda f: f.conjugate()), hermite_shifts(len(terms)))
    independent = [terms[c] for c, _ in pivots]
    degrees = [sum(own == r for _, own in independent) for r in range(m)]
    if any(d >= degrees[r] or d == bound for d, r in independent):
        return None
    basis = [
        [domain.one.shift(d) if r == c else domain.zero for c in range(m)] for r, d in enumerate(degrees)
    ]
    columns = form.columns()
    for r, row in enumerate(basis):
        for (d, c), weight in zip(independent, columns[terms.index((degrees[r], r))]):
            row[c] -= weight.conjugate().shift(d)
    return Grid(domain, basis, m)


def _by_halves(rows: Grid, moduli: Sequence[Poly], shifts: Sequence[int]) -> Grid:
    """For very many columns, whose moduli would fill a huge square."""
    half, no_shifts = rows.ncols // 2, [0] * rows.nrows
    first, second = rows.split_columns(half)
    basis = relations_by_column(first, moduli[:half], no_shifts)
    further = relations_by_column(basis * second, moduli[half:], no_shifts)
    return normal_form(further * basis, shifts)[0]


def relations_by_column(rows: Grid, moduli: Sequence[Poly], shifts: Sequence[int]) -> Grid:
    """The same when each column has a monic modulus of its own."""
    domain, bound = rows.domain, [c for c, g in enumerate(moduli) if g.degree > 0]
    remainders = [[quo_rem(domain, row[c], moduli[c])[1] for c in bound] for row in rows.rows]
    reduced, moduli = Grid(domain, remainders, len(bound)), [moduli[c] for c in bound]
    if is_very_long(len(bound), rows.nrows):
        return _by_halves(reduced, moduli, shifts)
    modulus = Grid.diagonal(domain, moduli, len(bound), len(bound))
    if not domain.field.parameters or not reduced or not all(map(domain.is_central, modulus.entries())):
        return _relations(reduced, modulus, shifts)
    # With parameters, the remainders of a polynomial elimination swell far beyond its result.
    image, weights = reduced.unsplit(), unsplit_shifts(rows, shifts)
    diagonal = [row[c] for c, row in enumerate(modulus.unsplit().rows)]
    degree = -(-sum(g.degree for g in diagonal) // image.nrows)
    while (basis := _krylov_relations(image, diagonal, weights, degree)) is None:
        degree *= 2
    return basis.resplit(domain)


def approximant_basis(rows: Grid, orders: Sequence[int], shifts: Sequence[int]) -> Grid:
    if isinstance(rows.domain, WordDomain):
        image_orders = unsplit_shifts(rows, [max(order, 0) for order in orders])
        basis = finite.approximant_basis(rows.unsplit(), image_orders, unsplit_shifts(rows, shifts))
        return basis.resplit(rows.domain)
    return relations_by_column(rows, [rows.domain.one.shift(max(order, 0)) for order in orders], shifts)


def interpolant_basis(rows: Grid, points: Sequence[Sequence[Poly]], shifts: Sequence[int]) -> Grid:
    """A point outside the centre does not commute with the others, so it gets a copy of its column."""
    domain, x = rows.domain, rows.domain.one.shift(1)
    columns, moduli = [], []
    for c, listed in enumerate(points):
        others = [z for z in listed if not domain.is_central(z)]
        counts = Counter(map(others.index, others))
        moduli.append(prod([domain.one, *(x - z for z in listed if domain.is_central(z))]))
        moduli += [power(domain, x - others[n], count) for n, count in counts.items()]
        columns += [c] * (1 + len(counts))
    return relations_by_column(rows.take_columns(columns), moduli, shifts)


def series_inverse(matrix: Grid, order: int) -> Grid:
    """By Newton's iteration."""
    result, known = solve.inverse(matrix.coefficient(0), "constant term of the matrix"), 1
    while known < order:
        target = min(2 * known, order)
        error = (matrix.truncate(target) * result).truncate(target).shift(-known)
        result, known = result - (result * error).truncate(target - known).shift(known), target
    return result


def solve_left_series(matrix: Grid, target: Grid, order: int) -> Grid | None:
    """A solution of `XM = B` modulo this power of the variable, if there is one."""
    m, n = matrix.shape
    if m == n == rank(matrix.coefficient(0)):
        return (target.truncate(order) * series_inverse(matrix, order)).truncate(order)
    # With these shifts, a solution is a row whose pivot is a 1 on the side of the target.
    basis = approximant_basis(matrix.stack(-target), [order] * n, [0] * m + [order] * target.nrows)
    solution, pivots = basis.take_rows(range(m, basis.nrows)).split_columns(m)
    return solution if pivots == Grid.identity(matrix.domain, target.nrows) else None


def completion(matrix: Grid) -> Grid:
    """A left inverse of the right kernel. It completes a basis of the saturation of the rows."""
    kernel = kernel_basis(matrix.unsplit().star()).star()
    rows = solve.solve_left(kernel, Grid.identity(kernel.domain, kernel.ncols))
    assert rows is not None
    return rows.resplit(matrix.domain)
