"""The roots of the norm when the coefficients are balls, enclosed for all polynomials within them."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import combinations

from sage.rings.complex_arb import ComplexBallField

from ..._algebra.arithmetic.division import norm
from ..._algebra.domain import Domain
from ..._algebra.domains import exact_values
from ..._kernels import Poly
from ..._linear.engine.grid import Grid
from ..._numbers.algebraic.order import position
from ..._numbers.algebraic.roots import Root
from ..._numbers.fields.field import Factors
from ..._numbers.fields.inexact_field import InexactField
from ..._types import SagePolynomial


def has_radius(domain: Domain, f: Poly) -> bool:
    field = domain.field
    if not isinstance(field, InexactField):
        return False
    return domain.rational_table is None or any(field.has_radius(c) for q in domain.terms(f) for c in q)


@contextmanager
def within_balls() -> Iterator[None]:
    """A division by a ball around zero means that the polynomials within the balls may differ in kind."""
    try:
        yield
    except ZeroDivisionError:
        raise ValueError(
            "these balls may hold a polynomial with a multiple, real or spherical zero, so no result holds "
            "for all of them; use change_field(QQ, rationalize=True) for the one at their centres"
        ) from None


class NormRoots:
    """Each root of the norm at the centres gets a disc. If those are disjoint, each holds one root."""

    def __init__(self, domain: Domain, f: Poly) -> None:
        domain.require_quaternions("solving with balls that have a radius")
        self.field, (exact, centre) = domain.field, exact_values(domain, f)
        bits = self.field.ring.precision()
        balls = ComplexBallField(bits + 2 * f.degree)["x"]
        size, own = exact.polynomial(norm(exact, centre)), balls(domain.polynomial(norm(domain, f)).list())
        roots = exact.field.all_roots(size) if size else []
        points = [balls.base_ring()(root.ball(bits + 64)).squash() for root in roots]
        slope = own.derivative()
        discs = [z.add_error((own(z) / slope(z)).above_abs().upper() * len(roots)) for z in points]
        if len(roots) != 2 * f.degree or any(z.overlaps(w) for z, w in combinations(discs, 2)):
            raise ZeroDivisionError
        # A step of Newton's method on the whole disc sheds the factor of the degree.
        narrow = [z - own(z) / slope(disc) for z, disc in zip(points, discs)]
        self.discs = {root: min(pair, key=lambda z: z.rad()) for root, *pair in zip(roots, discs, narrow)}

    def quadratic(self, alpha: Root, beta: Root) -> SagePolynomial:
        z, w = self.discs[alpha], self.discs[beta]
        return self.field.polynomials([self.field.ring(c.real()) for c in (z * w, -z - w)] + [1])

    def primes(self) -> Factors:
        """Over the reals."""
        return [
            (
                self.field.polynomials([self.field.ring(-z.real()), 1])
                if r.is_real
                else self.quadratic(r, r.conjugate()),
                1,
            )
            for r, z in sorted(self.discs.items(), key=lambda pair: position(pair[0]))
            if r.is_real or r.is_upper
        ]


def refusal_of_radius(feature: str) -> ValueError:
    return ValueError(
        f"{feature} is not offered for balls with a radius, because no result is certified for "
        "all that they hold; use change_field(QQ, rationalize=True) for the matrix at their centres"
    )


def exact_grid(grid: Grid, feature: str) -> Grid:
    """With the rationals that floats are."""
    if any(has_radius(grid.domain, f) for f in grid.entries()):
        raise refusal_of_radius(feature)
    return grid.at_centres()
