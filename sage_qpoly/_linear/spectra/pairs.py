"""
Pairs `(X, T)` with `\\sum M_n X T^n = 0`, which hold all the finite eigenvalues of a regular `M`.

A Popov form gives one over the field, and the Jordan form of its `T` makes it a Jordan pair. That is dear for
many eigenvalues, so each simple one gets its vector from a column of the adjugate instead.
"""

from collections.abc import Iterator
from math import prod

from sage.rings.rational_field import QQ

from ..._algebra.domain import Domain
from ..._algebra.domains import domain_over
from ..._kernels import Poly
from ..._numbers.algebraic.formula import Formula, as_formula, value_at
from ..._numbers.algebraic.isolation import precisions
from ..._numbers.algebraic.roots import Root
from ..._numbers.fields.conversion import closure
from ..._numbers.fields.field import Factors
from ..._progress import report
from ..._types import Number, SagePolynomial
from ..engine.grid import Grid
from ..forms import spans
from ..forms.solve import reduced_norm
from ..fractions.linear import right_quotient
from ..fractions.realization import controller_form
from ..similarity.chains import Chain, extension_of, image_for_extension
from ..similarity.jordan import chain_order, joined, matrix_chains, summands
from ..similarity.primary import change_of_basis, primary_blocks


def _norm(matrix: Grid) -> SagePolynomial:
    if not (norm := reduced_norm(matrix)):
        raise ValueError(
            "the matrix polynomial is singular, so it has a kernel at every number; kronecker_structure() "
            "gives its minimal indices and its divisors"
        )
    return matrix.domain.polynomial(norm)


def norm_factors(matrix: Grid) -> Factors:
    """Those of the reduced norm. One of them may be listed several times."""
    return [pair for _, part in summands(matrix) for pair in matrix.domain.field.factor(_norm(part))]


def standard_pair(rows: Grid) -> tuple[Grid, Grid]:
    """For rows without zero divisors that have full column rank."""
    T, X, _ = controller_form(rows.take_rows([]), spans.basis(rows).star())
    return X.star(), T.star()


def regular_pair(matrix: Grid) -> tuple[Grid, Grid]:
    _norm(matrix)
    return standard_pair(matrix)


def _eigenvector(column: Grid, root: Root, target: Domain) -> Grid:
    """
    The value of a column that is not zero modulo the minimal polynomial, with a part equal or near to 1.

    Over quaternions `i` stands for a complex number, and the value is `u + jv` with complex `u` and `v`. It
    may vanish, but then that of the column times `j` does not.
    """
    domain, field = column.domain, column.domain.field
    values = [
        [field.value_at(root, domain.polynomial(g)) for g in domain.components(f)] for f in column.entries()
    ]
    if domain.is_scalar:
        choices = [[value for (value,) in values]]
    else:
        i, b = field.complex_square_root(domain.table.a), field.formula(domain.table.b)
        choices = [
            [half for w, x, y, z in values for half in (w + i * x, y - i * z)],
            [half for w, x, y, z in values for half in (b * (y + i * z), w - i * x)],
        ]
    parts, place = next(
        (parts, place)
        for precision in precisions()
        for parts in choices
        for place, part in enumerate(parts)
        if not part.ball(precision).contains_zero()
    )
    if domain.is_scalar or root.degree == 2:
        scale = ~parts[place]
        parts = [as_formula(1) if n == place else part * scale for n, part in enumerate(parts)]
    else:
        # A quotient in the root and its conjugate would make the defining equation too hard to prove.
        bits = parts[place].accurate_ball(8).above_abs().mid().log2().round()
        parts = [part * QQ(2) ** -bits for part in parts]
    if domain.is_quaternion:
        parts = [c for n, part in enumerate(parts) for c in (part.real(), (-1) ** n * part.imag() / i.imag())]
    numbers, step = list(map(target.field.numbers, parts)), target.dimension
    return Grid(
        target, [[target.from_coordinates(numbers[n : n + step])] for n in range(0, len(parts), step)], 1
    )


def _eigenvalue(domain: Domain, root: Root, target: Domain) -> Poly:
    parts: list[Formula | int] = [z := value_at(root)]
    if domain.is_quaternion:
        parts = [z.real(), z.imag() / domain.field.complex_square_root(domain.table.a).imag(), 0, 0]
    return target.from_coordinates(list(map(target.field.numbers, parts)))


def _simple_chains(
    matrix: Grid, norm: SagePolynomial, factors: list[SagePolynomial], target: Domain
) -> Iterator[Chain]:
    """The adjugate has the least rank but 0 modulo each of these, and `M` times it is the norm."""
    domain, identity = matrix.domain, Grid.identity(matrix.domain, matrix.nrows)
    for c in range(matrix.ncols):
        if not factors:
            return
        quotient = right_quotient(identity.take_rows([c]), matrix.star(), domain.scalars.central(norm))
        assert quotient is not None
        column = quotient[0].star()
        parts = [domain.polynomial(g) for f in column.entries() for g in domain.components(f)]
        for h in [h for h in factors if any(g % h for g in parts)]:
            factors = [other for other in factors if other is not h]
            for root in domain.field.roots(h):
                if domain.is_scalar or root.is_upper:
                    report("Jordan pair", f"a root of degree {h.degree()}")
                    block = Grid(target, [[_eigenvalue(domain, root, target)]], 1)
                    yield Chain(root, block, _eigenvector(column, root, target), Grid.zero(target, 1, 0))


def _connected_chains(matrix: Grid, target: Domain) -> Iterator[Chain]:
    domain, norm = matrix.domain, _norm(matrix)
    factors = domain.field.factor(norm)
    yield from _simple_chains(matrix, norm, [h for h, exponent in factors if exponent == 1], target)
    if repeated := [h**exponent for h, exponent in factors if exponent > 1]:
        X, T = standard_pair(
            matrix.stack(matrix.with_diagonal(prod(map(domain.central, repeated), start=domain.one)))
        )
        X = X.over(target)
        yield from (chain._replace(columns=X * chain.columns) for chain in matrix_chains(T, target))


def jordan_pair(matrix: Grid) -> tuple[Grid, Grid, list[Chain]]:
    """With its chains. It is that of the matrix representation if the extension splits the algebra."""
    extension, image = extension_of(matrix.domain), image_for_extension(matrix)
    target = extension.scalars if extension.is_split else extension
    chains = [
        chain._replace(columns=chain.columns.spread(places, image.nrows))
        for places, part in summands(image)
        for chain in _connected_chains(part.over_smallest_field(), target)
    ]
    chains.sort(key=chain_order)
    return *joined(target, image.nrows, chains), chains


def real_parts(matrix: Grid) -> Grid:
    """Of a constant matrix over the algebraic numbers that is known to be real, which spares the proof."""
    domain, real = matrix.domain, domain_over(matrix.domain, closure(True))
    if domain is real:
        return matrix
    coordinates = ([c.formula.real() for q in domain.terms(f) for c in q] for f in matrix.entries())
    entries = [real.from_coordinates(list(map(real.field.numbers, q))) for q in coordinates]
    return Grid.of_entries(real, entries, *matrix.shape)


def roots_in_field(matrix: Grid, variable: str) -> list[Number]:
    """All the latent roots of a matrix over a field, which must hold them."""
    field, factors = matrix.domain.field, norm_factors(matrix)
    for h in (h for h, _ in factors if h.degree() > 1):
        raise ValueError(
            f"the roots of {field.exported_polynomial(h, variable)} are latent roots outside the "
            f"{field.ring}; pass a ring that holds them, or use the finite_divisors of kronecker_structure()"
        )
    return sorted((-h[0] for h, exponent in factors for _ in range(exponent)), key=field.order)


def jordan_pair_in_field(matrix: Grid, variable: str) -> tuple[Grid, Grid]:
    roots, (X, T) = roots_in_field(matrix, variable), standard_pair(matrix)
    blocks = sorted(primary_blocks(T), key=lambda b: (roots.index(-b.irreducible[0]), -b.polynomial.degree))
    return X * change_of_basis(T, blocks), Grid.block_diagonal(T.domain, [block.matrix() for block in blocks])
