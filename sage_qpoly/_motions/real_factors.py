"""
Motions whose primal part has a real factor: whether they factor, and how to take that factor off.

At an irreducible `N`, write the motion as `N^s (N^m Q + eD)`. With `g` the least of `m` and the
multiplicities of `N` in `\\bar QD` and `D\\bar Q`, it factors exactly when `N^{m + g - s}` divides
`D\\bar D`.

REFERENCES:

[LSS2015a]_ for cofactors, and [LSSS2022]_ for this criterion in the case of a bounded motion with `s = 0`.
"""

from collections.abc import Iterator
from random import Random

from .._algebra.arithmetic.division import inverse
from .._algebra.arithmetic.duals import Dual, linear, plain
from .._algebra.domain import Domain
from .._algebra.domains import smallest_domain
from .._algebra.hidden_zeros import central_quo_rem
from .._kernels import Poly
from .._linear.forms.trials import random_constant
from .._numbers.fields.conversion import transfer_polynomial
from .._roots.factoring.irreducible import central_factors, splits
from .._types import SagePolynomial
from .geometry import pure_part

# The choices that fail lie on a hypersurface. So many failures in ever larger boxes would be a fault.
_MAX_ATTEMPTS = 100


def _quotient(domain: Domain, f: Dual, prime: Poly) -> Dual:
    return f.map(lambda part: domain.central_quotient(part, domain.real_part(prime)))


def _without(domain: Domain, f: Poly, prime: Poly, limit: int) -> tuple[int, Poly]:
    """How often the prime divides it, up to a limit, and the quotient. Each time may cost a proof."""
    count = 0
    while count < limit and not (division := central_quo_rem(domain, f, prime))[1]:
        f, count = division[0], count + 1
    return count, f


def _parts(domain: Domain, f: Dual, prime: Poly) -> tuple[int, int, Poly, Poly]:
    """`s`, `m`, `Q` and `D`."""
    primal, Q = _without(domain, f.primal, prime, f.primal.degree)
    s, D = _without(domain, f.dual, prime, primal)
    return s, primal - s, Q, D


def pole_order(domain: Domain, f: Dual, prime: Poly) -> int:
    """`m`."""
    return _parts(domain, f, prime)[1]


def shortfall(domain: Domain, f: Dual, prime: Poly) -> int:
    """How many more powers of a prime with complex roots it needs; below 0 if it has some to spare."""
    s, m, Q, D = _parts(domain, f, prime)
    if not m:
        return -s
    g = _without(domain, Q.conjugate() * D, prime, m)[0]
    g = g and _without(domain, D * Q.conjugate(), prime, g)[0]
    return m + g - _without(domain, D * D.conjugate(), prime, m + g)[0] - s


def _zeros(domain: Domain, f: Dual, prime: Poly, member: Poly) -> Iterator[Dual]:
    """Ever more generic ones. Their primal part must be a zero of `D`, and nothing else binds."""
    remainder, generator = central_quo_rem(domain, f.dual, prime)[1], Random(0)
    p = -inverse(domain, remainder.coefficient(1)) * remainder.coefficient(0) if remainder else member
    yield plain(domain, p)
    for attempt in range(_MAX_ATTEMPTS):
        turn, point = (random_constant(domain, generator, 1 + attempt // 2) for _ in range(2))
        p = turn * member * inverse(domain, turn) if turn and not remainder else p
        yield Dual(p, pure_part(domain, pure_part(domain, p) * pure_part(domain, point)))


def _one_step(domain: Domain, f: Dual, prime: Poly, member: Poly) -> tuple[list[Dual], Dual, list[Dual]]:
    """
    Factors on the left, a motion that still factors, and factors on the right.

    The quadratic prime divides the primal part, and ``member`` is one of its zeros.
    """
    if shortfall(domain, f, prime) < 0:
        factor = linear(domain, plain(domain, member))
        return [], _quotient(domain, f, prime), [factor.conjugate(), factor]
    sides = f, f.conjugate()
    for pair in zip(*(_zeros(domain, side, prime, member) for side in sides)):
        for is_mirrored, (side, h) in enumerate(zip(sides, pair)):
            factor = linear(domain, h)
            quotient = _quotient(domain, side * factor.conjugate(), prime)
            if shortfall(domain, quotient, prime) <= 0:
                return (
                    ([factor.conjugate()], quotient.conjugate(), [])
                    if is_mirrored
                    else ([], quotient, [factor])
                )
    raise RuntimeError("no factor was found though one exists; this is a fault of sage_qpoly")


def _member(domain: Domain, prime: SagePolynomial) -> Poly:
    """A zero of a quadratic, rational if there is such a one."""
    if domain.field.is_lazy and (small := smallest_domain(domain, [domain.central(prime)])).field.is_rational:
        rational = transfer_polynomial(domain.field, small.field, prime)
        if splits(small, rational):
            return domain.adopt(small, _member(small, rational))
    return -central_factors(domain, prime)[1].coefficient(0)


def without_prime(domain: Domain, f: Dual, p: SagePolynomial) -> tuple[list[Dual], Dual, list[Dual]]:
    """Take factors off until a quadratic is gone from the primal part, or a real root is simple."""
    is_real = p.degree() == 1
    given = Dual(domain.central(p), domain.zero if is_real else _member(domain, p))
    # A test for zero is far cheaper in a number field than on formulas.
    small = smallest_domain(domain, [*f, *given]) if domain.field.is_lazy else domain
    g, (prime, member) = f.over(domain, small), given.over(domain, small)
    left: list[Dual] = []
    right: list[Dual] = []
    while _without(small, g.primal, prime, 1 + is_real)[0] > is_real:
        if is_real:
            g, right = _quotient(small, g, prime), [*right, plain(small, prime)]
        else:
            before, g, after = _one_step(small, g, prime, member)
            left, right = left + before, after + right
    left, (g,), right = ([h.over(small, domain) for h in part] for part in (left, [g], right))
    return left, g, right
