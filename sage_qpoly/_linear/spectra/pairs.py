"""
Pairs `(X, T)` with `\\sum M_n X T^n = 0`, which hold all the finite eigenvalues of a regular `M`.

A Popov form gives one over the field, and the Jordan form of its `T` makes it a Jordan pair. That is dear for
many eigenvalues, so those without longer chains get their vectors from columns of the adjugate instead.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import compress, takewhile, tee

from sage.rings.complex_arb import ComplexBall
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

_Vector = list[Formula]
# The balls of a vector have so many bits. An entry counts as small below this part of the largest.
_SHARP_BITS, _SMALL = 64, QQ((1, 256))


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


def _values(domain: Domain, column: list[SagePolynomial], root: Root) -> list[_Vector]:
    """
    The value of a column that is given by its components.

    Over quaternions `i` stands for a complex number, and each entry `u + jv` gives the complex `u` and `v`.
    The value of the column times `j` follows.
    """
    values = [domain.field.value_at(root, g) for g in column]
    if domain.is_scalar:
        return [values]
    i, b = domain.field.complex_square_root(domain.table.a), domain.field.formula(domain.table.b)
    entries = list(zip(*[iter(values)] * 4))
    return [
        [half for w, x, y, z in entries for half in (w + i * x, y - i * z)],
        [half for w, x, y, z in entries for half in (b * (y + i * z), w - i * x)],
    ]


def _sharp_balls(vectors: list[_Vector]) -> list[list[ComplexBall]]:
    """They are accurate beside the largest entry, which is not zero."""
    for precision in precisions():
        balls = [[c.ball(precision) for c in vector] for vector in vectors]
        every = [ball for row in balls for ball in row]
        if max(ball.rad() for ball in every) << _SHARP_BITS < max(ball.below_abs().lower() for ball in every):
            return balls
    raise AssertionError("the precisions never end")


def _independent_values(
    domain: Domain, columns: Iterable[list[SagePolynomial]], root: Root, count: int
) -> list[_Vector] | None:
    """Values that span so many complex dimensions, if elimination in balls proves that."""
    found, pivots = [], list[tuple[int, list[ComplexBall]]]()

    def extends(balls: list[ComplexBall]) -> bool:
        for place, row in pivots:
            balls = [p - balls[place] * q for p, q in zip(balls, row)]
        place = max(range(len(balls)), key=lambda n: balls[n].below_abs().lower())
        if is_new := not balls[place].contains_zero():
            pivots.append((place, [ball / balls[place] for ball in balls]))
        return is_new

    for column in columns:
        vectors = _values(domain, column, root)
        new = list(compress(vectors, map(extends, _sharp_balls(vectors))))
        # At a real root, a vector and its product with j are one vector of quaternions.
        if root.is_real and 0 < len(new) < len(vectors):
            return None
        found += new[:1] if root.is_real else new
        if len(pivots) == count:
            return found
    return None


def _power_of_two(numbers: Iterable[Formula]) -> Number:
    """The one that brings the largest near to 1."""
    (balls,) = _sharp_balls([list(numbers)])
    return QQ(2) ** -max(ball.mid().abs() for ball in balls).log2().round()


def _as_entries(domain: Domain, halves: _Vector, target: Domain) -> list[Poly]:
    if domain.is_quaternion:
        i = domain.field.complex_square_root(domain.table.a).imag()
        halves = [c for n, half in enumerate(halves) for c in (half.real(), half.imag() * (-1) ** n / i)]
    numbers, step = list(map(target.field.numbers, halves)), target.dimension
    return [target.from_coordinates(numbers[n : n + step]) for n in range(0, len(numbers), step)]


def _short_chain(domain: Domain, vector: _Vector, root: Root, target: Domain) -> Chain:
    scale = as_formula(_power_of_two(vector))
    # Over quaternions, a quotient in a root and its conjugate would make the equation too hard to prove.
    if domain.is_scalar or root.degree <= 2:
        place = next(n for n, c in enumerate(vector) if (c * scale).accurate_ball(8, 64).below_abs() > _SMALL)
        scale = ~vector[place]
        vector = [as_formula(1) if n == place else c * scale for n, c in enumerate(vector)]
    else:
        vector = [c * scale for c in vector]
    block = _as_entries(domain, [value_at(root), as_formula(0)][: domain.degree], target)
    column = Grid(target, [_as_entries(domain, vector, target)], len(vector) // domain.degree).transpose()
    return Chain(root, Grid(target, [block], 1), column, Grid.zero(target, 1, 0))


def _semisimple_chains(
    adjugate: Iterable[list[SagePolynomial]], domain: Domain, h: SagePolynomial, exponent: int, target: Domain
) -> list[Chain] | None:
    """
    Those of a factor of the norm, if they are found to have length 1.

    `M` times the adjugate is the norm. So a column that is divisible by all but one power of the factor gives
    an eigenvector at each root, and if all columns are, these span the eigenvectors.
    """
    power, chains = h ** (exponent - 1), []
    divisible = takewhile(lambda column: exponent == 1 or not any(g % power for g in column), adjugate)
    quotients = ([g // power for g in column] for column in divisible)
    roots = [root for root in domain.field.roots(h) if domain.is_scalar or root.is_real or root.is_upper]
    for root, columns in zip(roots, tee((own for own in quotients if any(g % h for g in own)), len(roots))):
        report("Jordan pair", f"a root of degree {h.degree()}")
        if (vectors := _independent_values(domain, columns, root, exponent)) is None:
            return None
        chains += [_short_chain(domain, vector, root, target) for vector in vectors]
    return chains


def _connected_chains(matrix: Grid, target: Domain) -> Iterator[Chain]:
    domain, norm, rest = matrix.domain, _norm(matrix), matrix.domain.one
    factors, identity = domain.field.factor(norm), Grid.identity(domain, matrix.nrows)

    @cache
    def adjugate_column(c: int) -> list[SagePolynomial]:
        quotient = right_quotient(identity.take_rows([c]), matrix.star(), domain.scalars.central(norm))
        assert quotient is not None
        return [domain.polynomial(g) for f in quotient[0].star().entries() for g in domain.components(f)]

    for h, exponent in factors:
        chains = _semisimple_chains(map(adjugate_column, range(matrix.ncols)), domain, h, exponent, target)
        yield from chains or ()
        rest *= domain.one if chains else domain.central(h**exponent)
    if rest.degree:
        X, T = standard_pair(matrix.stack(matrix.with_diagonal(rest)))
        for chain in matrix_chains(T, target):
            columns = X.over(target) * chain.columns
            scale = _power_of_two(c.formula for f in columns.columns()[0] for q in target.terms(f) for c in q)
            is_moderate = _SMALL < scale < 1 / _SMALL
            yield chain._replace(
                columns=columns if is_moderate else columns.scaled(target.constant(scale), True)
            )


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
    if (h := max((h for h, _ in factors), key=lambda h: h.degree(), default=None)) and h.degree() > 1:
        raise ValueError(
            f"the roots of {field.exported_polynomial(h, variable)} are latent roots outside the "
            f"{field.ring}; pass a ring that holds them, or use the finite_divisors of kronecker_structure()"
        )
    return sorted((-h[0] for h, exponent in factors for _ in range(exponent)), key=field.order)


def jordan_pair_in_field(matrix: Grid, variable: str) -> tuple[Grid, Grid]:
    roots, (X, T) = roots_in_field(matrix, variable), standard_pair(matrix)
    blocks = sorted(primary_blocks(T), key=lambda b: (roots.index(-b.irreducible[0]), -b.polynomial.degree))
    return X * change_of_basis(T, blocks), Grid.block_diagonal(T.domain, [block.matrix() for block in blocks])
