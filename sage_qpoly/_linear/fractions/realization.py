"""
Minimal state-space models, and the transfer matrix of a model or of Markov parameters.

REFERENCES:

[For2011]_ for minimal realizations in controller form.
"""

from collections import deque
from collections.abc import Sequence
from itertools import accumulate

from ..._limits import check_square
from ..engine.dispatch import is_very_long
from ..engine.grid import Grid, oriented
from ..forms import solve
from ..forms.echelon import coefficient_columns, pivot_columns
from ..forms.predicates import leading_matrix, leading_term
from ..forms.relations import approximant_basis
from ..similarity.primary import change_of_basis, primary_blocks
from ..similarity.subspaces import coordinates, direct_summands
from .coprime import left_fraction
from .grid import FractionGrid
from .linear import independent_rows, right_quotient


def controller_form(N: Grid, D: Grid) -> tuple[Grid, Grid, Grid]:
    """
    A model of a strictly proper `ND^{-1}`, whose denominator is in Popov form by columns.

    The states are the unknowns `v` of `Dv = u`, each with its derivatives below the degree of its column.
    """
    domain, degrees = D.domain, [row[r].degree for r, row in enumerate(D.rows)]
    states = [(c, n) for c, degree in enumerate(degrees) for n in range(degree)]

    def lower_terms(M: Grid) -> Grid:
        return Grid(domain, [[row[c].coefficient(n) for c, n in states] for row in M.rows], len(states))

    inverse = solve.inverse(leading_matrix(D.transpose(), [0] * D.nrows).transpose())
    inputs = inverse.take_rows(c for c, degree in enumerate(degrees) if degree)
    last = [end - 1 for end in accumulate(filter(None, degrees))]
    rows = Grid.identity(domain, len(states)).rows[1:] + [[]] * bool(states)
    for r, row in zip(last, (-inputs * lower_terms(D)).rows):
        rows[r] = row
    return Grid(domain, rows, len(states)), inputs.spread(last, len(states)), lower_terms(N)


def minimal_realization(matrix: FractionGrid) -> tuple[Grid, Grid, Grid, Grid]:
    """If a split algebra's matrix representation has an odd number of states, an idle one is added."""
    domain, (polynomial, proper) = matrix.domain, matrix.parts()
    if is_very_long(matrix.ncols, matrix.nrows) and not domain.is_split:
        # The denominator is a square of all inputs, but one that is a mix of earlier ones adds no state.
        flat = coefficient_columns(proper.by_rows()[0])
        if len(inputs := pivot_columns(flat)) < matrix.ncols:
            A, B, C, _ = minimal_realization(proper.take(range(matrix.nrows), inputs))
            return A, B * solve.rank_factorization(flat)[1], C, polynomial
    # There are at least as many states as any entry has poles. Over quaternions, a state can have two.
    check_square(max([c.degree for _, c in proper.entries()], default=0) // domain.degree)
    # The matrix representation does not turn conjugate transposes into transposes, so use the dual model.
    D, N = (M.unsplit().star() for M in left_fraction(proper.star()))
    check_square(sum(row[r].degree for r, row in enumerate(D.rows)) // (2 if domain.is_split else 1))
    A, B, C = controller_form(N, D)
    size = A.nrows + A.nrows % 2 * domain.is_split
    duals = A.padded(size).star().padded(size), B.padded(size).star(), C.star().padded(size)
    A, B, C = (M.resplit(domain).star() for M in duals)
    return A, B, C, polynomial


def descriptor_realization(matrix: FractionGrid) -> list[Grid]:
    """
    `(E, A, B, C, D)` of least size. If a matrix representation has an odd size, an idle state is added.

    The polynomial part has a model with a nilpotent `E`. Its chains of length 1 only add to `D`.
    """
    numerators, denominator = matrix.as_whole()
    A, B, C, polynomial = minimal_realization(FractionGrid.quotient(numerators.unsplit(), denominator))
    domain, degree, D = A.domain, max(polynomial.degree(), 0), polynomial.coefficient(0)
    mirrored = (D - polynomial).map(lambda f: f.reverse(degree))
    N, F, H, _ = minimal_realization(FractionGrid.quotient(mirrored, domain.scalars.one.shift(degree + 1)))
    blocks = primary_blocks(N, domain.field.polynomials.gen() ** (N.nrows * domain.degree))
    P, static = change_of_basis(N, blocks), sum(block.polynomial.degree == 1 for block in blocks)
    (F0, F), (H0, H) = coordinates(P, F).star().split_columns(static), (H * P).split_columns(static)
    nilpotent = [block.matrix() for block in blocks[static:]]
    idle = Grid.zero(domain, *[(A.nrows + H.ncols) % 2 * matrix.domain.is_split] * 2)
    E = Grid.block_diagonal(domain, [Grid.identity(domain, A.nrows), *nilpotent, idle])
    A = Grid.block_diagonal(domain, [A, Grid.identity(domain, H.ncols + idle.nrows)])
    B, C = B.stack(F.star()).padded(A.nrows), C.augment(H).star().padded(A.nrows).star()
    return [M.resplit(matrix.domain) for M in (E, A, B, C, D - H0 * F0.star())]


def transfer_matrix(E: Grid, A: Grid, B: Grid, C: Grid, D: Grid) -> FractionGrid:
    """`C(xE - A)^{-1} B + D`, for each uncoupled part by solving on the side that has fewer rows."""
    is_dual = B.ncols < C.nrows
    if is_dual:
        E, A, B, C, D = (M.star() for M in (E, A, C, B, D))
    domain, pencil = A.domain, E.shift(1) - A
    parts, repeated = {domain.scalars.one: D}, domain.scalars.one
    for states in direct_summands(pencil):
        quotient = right_quotient(C.take_columns(states), pencil.take(states, states))
        if quotient is None:
            raise ZeroDivisionError("the pencil xE - A is singular, so the model has no transfer matrix")
        F, c = quotient[0] * B.take_rows(states), quotient[1]
        # A repeated mode would otherwise have to cancel from the long sum.
        if c in parts:
            F, repeated = F + parts[c], repeated * c
        parts[c] = F
    terms = deque(parts.items())
    while len(terms) > 1:
        (c, F), (d, G) = terms.popleft(), terms.popleft()
        terms.append((c * d, F.map(domain.embed(d).__mul__) + G.map(domain.embed(c).__mul__)))
    denominator, numerators = terms[0]
    matrix = FractionGrid.quotient(oriented(numerators, not is_dual), denominator)
    matrix.pole_multiple = denominator * repeated
    return matrix


def partial_realization(parameters: Sequence[Grid]) -> FractionGrid:
    """
    A strictly proper matrix of least McMillan degree whose expansion at infinity begins with these.

    Reversed, a left fraction of it is an approximant of their series, with a denominator that is a unit at 0.
    """
    domain, images = parameters[0].domain, [M.unsplit() for M in parameters]
    (p, m), image = images[0].shape, images[0].domain
    terms = sum((M.shift(n) for n, M in enumerate(images)), Grid.zero(image, p, m))
    shifts = [0] * p + [1] * m
    basis = approximant_basis(terms.stack(-Grid.identity(image, m)), [len(images)] * m, shifts)
    graded = sorted((((leading_term(row, shifts) or (0, 0))[0], r) for r, row in enumerate(basis.rows)))
    at_zero = basis.take_rows(r for _, r in graded).split_columns(p)[0].coefficient(0)
    rows = [
        [f and f.reverse(degree - shift) for f, shift in zip(basis.rows[r], shifts)]
        for degree, r in map(graded.__getitem__, independent_rows(at_zero))
    ]
    D, N = Grid(image, rows, p + m).split_columns(p)
    quotient = right_quotient(N.star(), D.star())
    assert quotient is not None
    return FractionGrid.quotient(quotient[0].star().resplit(domain), quotient[1])
