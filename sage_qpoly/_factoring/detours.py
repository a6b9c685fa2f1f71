"""Linear factors over a split algebra that exist only because of a central factor."""

from itertools import count
from math import prod
from random import Random

from .._coefficients.domain import Domain
from .._engine.dispatch import field_form
from .._engine.grid import Grid
from .._fields.field import Factors
from .._forms.solve import solve_left
from .._forms.trials import random_constant
from .._kernels import Poly
from .._polynomial_arithmetic.division import quo_rem
from .._types import SagePolynomial
from .walks import Prime, Step, find_walk


def diagonal_entry(domain: Domain, f: Poly) -> SagePolynomial | None:
    """One of the two, if the image is diagonal in some constant basis and not central."""
    pure = f - domain.embed(domain.real_part(f))
    axis = pure.coefficient(pure.degree)
    if not axis or f * axis != axis * f:
        return None
    root = domain.field.square_root(domain.real_number(axis * axis))
    return (
        domain.polynomial(domain.real_part(f * (domain.one + axis * domain.scalar(~root)))) if root else None
    )


def _stacked_on(rows: Grid, modulus: Poly) -> Grid:
    """The Popov basis of these rows and of all multiples of the modulus."""
    return field_form(rows.stack(Grid.diagonal(rows.domain, [modulus] * 2, 2, 2)), [0, 0]).basis


def _towards_the_end(rest: Grid, prime: Poly) -> Grid | None:
    """The one module of this index that holds the rows, once they are freed of the prime."""
    while True:
        divisions = [[quo_rem(rest.domain, f, prime) for f in row] for row in rest.rows]
        quotients, remainders = (
            Grid(rest.domain, [[d[n] for d in row] for row in divisions], 2) for n in (0, 1)
        )
        if remainders:
            basis = _stacked_on(remainders, prime)
            return basis if basis.degree() > 0 else None
        rest = quotients


def _follow(image: Grid, primes: list[Poly], walk: list[list[Step]], attempt: int) -> list[Grid] | None:
    """The factors for one choice of the free steps, unless that is not generic."""
    scalars, generator, factors = image.domain, Random(attempt), []

    def anywhere(prime: Poly) -> Grid:
        slope = sum(
            (random_constant(scalars, generator, 1 + attempt).shift(n) for n in range(prime.degree)),
            scalars.zero,
        )
        return _stacked_on(Grid(scalars, [[scalars.one, slope]], 2), prime)

    for move in walk:
        rest, divisor = image, Grid.identity(scalars, 2)
        for n, is_out in move:
            step = (None if is_out else _towards_the_end(rest, primes[n])) or anywhere(primes[n])
            rest, divisor = _exact_quotient(rest, step), step * divisor
        factor = field_form(divisor, [0, 0]).basis
        if factor.degree() > 1:
            return None
        image = _exact_quotient(image, factor)
        factors.append(factor)
    return factors[::-1]


def _exact_quotient(rows: Grid, divisor: Grid) -> Grid:
    quotient = solve_left(divisor, rows)
    assert quotient is not None
    return quotient


def walk_of(domain: Domain, primitive: Poly, primes: Factors, detours: list[int]) -> list[list[Step]] | None:
    """For the primes of the whole norm, and their multiplicities in the central factor."""
    image, entry = Grid(domain, [[primitive]], 1).unsplit(), diagonal_entry(domain, primitive)
    described = []
    for n, ((p, exponent), m) in enumerate(zip(primes, detours)):
        kind = None if exponent == 2 * m else n if entry is None else str(p.divides(entry))
        described.append(Prime(int(p.degree()), int(exponent) - 2 * m, m, kind))

    def gap(progress: tuple[int, ...]) -> int:
        modulus = prod((p**x for (p, _), x in zip(primes, progress)), start=domain.field.polynomials.one())
        (first, _), (_, second) = _stacked_on(image, domain.scalars.central(modulus)).rows
        return abs(first.degree - second.degree)

    return find_walk(described, gap)


def factors_along(domain: Domain, f: Poly, primes: Factors, walk: list[list[Step]]) -> list[Poly]:
    """The choices that fail lie on a hypersurface, so ever larger random ones soon succeed."""
    image, moduli = Grid(domain, [[f]], 1).unsplit(), [domain.scalars.central(p) for p, _ in primes]
    factors = next(filter(None, (_follow(image, moduli, walk, attempt) for attempt in count())))
    return [factor.resplit(domain).rows[0][0] for factor in factors]
