"""
Motions of least degree through three or four poses.

With the first pose at infinity and `w = \\prod (t - t_n)`, the motion is
`a_0 w p_0 + \\sum a_n p_n w/(t - t_n)`. Its norm is real exactly when a skew-symmetric matrix kills the
weights `a`. For four poses that asks for a vanishing Pfaffian, which is quadratic in the last parameter
value.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, count
from math import prod

from .._coefficients.domain import Domain
from .._coefficients.domains import domain_over
from .._engine.grid import Grid
from .._fields.algebraic_field import REAL_ALGEBRAIC
from .._fields.conversion import is_embedded
from .._forms.echelon import kernel_basis, rank
from .._kernels import Poly
from .._polynomial_arithmetic.division import inverse
from .._polynomial_arithmetic.duals import Dual, plain, study_form
from .._types import Number


def _weights(domain: Domain, poses: Sequence[Dual], values: Sequence[Poly]) -> list[Poly] | None:
    """None may vanish, or the motion would miss that pose. The first is 1."""
    scalars, size = domain.scalars, len(poses)
    rows = [[scalars.zero] * size for _ in poses]
    for m, n in combinations(range(size), 2):
        gap = values[n - 1] - values[m - 1] if m else scalars.one
        rows[m][n] = study_form(domain, poses[m], poses[n]) * inverse(scalars, gap)
        rows[n][m] = -rows[m][n]
    kernel = kernel_basis(Grid(scalars, rows, size))
    if not all(map(any, kernel.columns())):
        return None
    # Each weight is a nonzero polynomial in this number.
    powers = ([scalars.constant(z**n) for n in range(kernel.nrows)] for z in count(1))
    weights = next(filter(all, ((Grid(scalars, [row], kernel.nrows) * kernel).rows[0] for row in powers)))
    return [weight * inverse(scalars, weights[0]) for weight in weights]


def _through(domain: Domain, poses: Sequence[Dual], values: Sequence[Poly]) -> Dual | None:
    if (weights := _weights(domain, poses, values)) is None:
        return None
    factors = [domain.scalars.one.shift(1) - value for value in values]
    terms = (
        pose.scaled(domain.embed(prod((g for m, g in enumerate(factors, 1) if m != n), start=weight)))
        for n, (pose, weight) in enumerate(zip(poses, weights))
    )
    return sum(terms, plain(domain, domain.zero))


def _last_values(domain: Domain, poses: Sequence[Dual]) -> tuple[Domain, list[Number]]:
    """The real roots of the Pfaffian, after the field that holds them."""
    field = domain.field
    pairings = ((0, 1, 2, 3), (0, 2, 1, 3), (0, 3, 1, 2))
    a, b, c = (
        domain.scalars.real_number(
            study_form(domain, poses[k], poses[l]) * study_form(domain, poses[m], poses[n])
        )
        for k, l, m, n in pairings
    )
    if not c:
        return domain, [a / (a - b)] if a != b else [] if a else [-field.numbers.one()]
    middle = a - b + c
    discriminant = middle * middle - 4 * a * c
    if (root := field.square_root(discriminant)) is not None:
        return domain, [(middle + r) / (2 * c) for r in ([-root, root] if root else [root])]
    if not is_embedded(field):
        raise ValueError(f"the motions need the square root of {field.exported(discriminant)}; give numbers")
    if field.sign(discriminant) < 0:
        raise ValueError(
            "no real cubic motion passes through these four poses: the two families that do are complex"
        )
    wide = domain_over(domain, REAL_ALGEBRAIC)
    return _last_values(wide, [pose.over(domain, wide) for pose in poses])


def interpolants(domain: Domain, poses: Sequence[Dual]) -> Iterator[tuple[Domain, Dual, list[Poly]]]:
    """The motions with their field, and the values at which they pass through all poses but the first."""
    scalars = domain.scalars
    for m, n in combinations(range(len(poses)), 2):
        rows = [[c for part in poses[r] for c in domain.components(part)] for r in (m, n)]
        if rank(Grid(scalars, rows, 8)) < 2:
            raise ValueError(f"poses {m} and {n} are the same")
    wide, lasts = _last_values(domain, poses) if len(poses) == 4 else (domain, [])
    known, poses = [wide.scalars.one, wide.scalars.zero], [pose.over(domain, wide) for pose in poses]
    choices = [[*known, last] for last in map(wide.scalars.scalar, lasts) if last not in known]
    for values in choices if len(poses) == 4 else [known]:
        if (motion := _through(wide, poses, values)) is not None:
            yield wide, motion, values


def simply_related(domain: Domain, poses: Sequence[Dual]) -> list[tuple[int, int]]:
    """The pairs that differ by one rotation or translation."""
    pairs = combinations(range(len(poses)), 2)
    return [(m, n) for m, n in pairs if not study_form(domain, poses[m], poses[n])]
