"""
The one factorization of a motion for each order of the factors of its norm.

This applies if the real factor of the primal part is 1, or has only simple real roots.

REFERENCES:

[HSS2012]_
"""

from collections.abc import Sequence
from typing import cast

from .._algebra.arithmetic import duals
from .._algebra.arithmetic.division import inverse
from .._algebra.arithmetic.duals import Dual, linear, plain
from .._algebra.domain import Domain
from .._types import SagePolynomial
from .geometry import pure_part

Prime = SagePolynomial | None
"""Quadratic for a revolute joint. For a prismatic one it is linear, or ``None`` for the root infinity."""


def right_zero(domain: Domain, coefficients: Sequence[Dual], prime: SagePolynomial) -> Dual:
    """The zero of the remainder `A + Bt` by the quadratic, or by the square of a linear prime."""
    quadratic = prime if prime.degree() == 2 else prime * prime
    constant, middle = (domain.scalar(-quadratic[n]) for n in range(2))
    A = B = plain(domain, domain.zero)
    for c in reversed(coefficients):
        A, B = c + B.scaled(constant), A + B.scaled(middle)
    reciprocal = -inverse(domain, B.primal)
    p = reciprocal * A.primal
    return _in_class(domain, Dual(p, reciprocal * (A.dual + B.dual * p)), prime)


def _in_class(domain: Domain, h: Dual, prime: SagePolynomial) -> Dual:
    """What the prime settles is put in, because a formula would hide it and rounding would miss it."""
    if domain.field.is_rational:
        return h
    if prime.degree() == 1:
        return Dual(domain.scalar(-prime[0]), pure_part(domain, h.dual))
    return Dual(domain.scalar(-prime[1] / 2) + pure_part(domain, h.primal), pure_part(domain, h.dual))


def peeled(domain: Domain, coefficients: Sequence[Dual], prime: Prime) -> tuple[list[Dual], Dual]:
    """The coefficients of the quotient by the right factor with this prime, and that."""
    if prime is None:
        slope = pure_part(domain, inverse(domain, coefficients[-2].primal) * coefficients[-1].dual)
        below = [plain(domain, domain.zero), *coefficients]
        quotient = [Dual(c.primal, c.dual - b.primal * slope) for c, b in zip(coefficients[:-1], below)]
        return quotient, Dual(domain.one, slope.shift(1))
    h, quotient = right_zero(domain, coefficients, prime), [coefficients[-1]]
    for c in reversed(coefficients[1:-1]):
        quotient.append(c + quotient[-1] * h)
    return quotient[::-1], linear(domain, h)


def coefficients_of(f: Dual, degree: int) -> list[Dual]:
    return [f.coefficient(n) for n in range(degree + 1)]


def made_monic(domain: Domain, f: Dual, degree: int) -> Dual:
    lower = f.map(lambda part: part.slice(0, degree))
    return duals.inverse(domain, f.coefficient(degree)) * lower + plain(domain, domain.one.shift(degree))


class Peeling:
    """Orders that end alike share their quotients. An order has the place of a prime for each factor."""

    def __init__(self, domain: Domain, f: Dual, degree: int, primes: Sequence[Prime]) -> None:
        self.domain, self.primes, self.unit = domain, primes, f.coefficient(degree)
        self.is_monic = all(prime is not None for prime in primes)
        f = made_monic(domain, f, degree) if self.is_monic else f
        self.sides = [coefficients_of(g, degree) for g in (f, f.conjugate())]
        self.known: dict[tuple[int, tuple[int, ...]], tuple[list[Dual], Dual]] = {}

    def _from_the_end(self, side: int, order: tuple[int, ...]) -> tuple[list[Dual], list[Dual]]:
        coefficients, factors = self.sides[side], []
        for count in range(1, len(order) + 1):
            if (key := (side, order[:count])) not in self.known:
                self.known[key] = peeled(self.domain, coefficients, self.primes[order[count - 1]])
            coefficients, factor = self.known[key]
            factors.append(factor)
        return coefficients, factors

    def simplest_order(self, counts: Sequence[int]) -> tuple[int, ...]:
        """From the right, always the factor with the shortest numbers. A flip lengthens them."""
        left = [n for n, count in enumerate(counts) for _ in range(count)]
        order: tuple[int, ...] = ()
        while left:
            coefficients = self._from_the_end(0, order)[0]
            primes = {n: cast(SagePolynomial, self.primes[n]) for n in reversed(left)}
            zeros = {n: right_zero(self.domain, coefficients, prime) for n, prime in primes.items()}
            order += (min(zeros, key=lambda n: zeros[n].height),)
            left.remove(order[-1])
        return order[::-1]

    def _is_irrational(self, prime: Prime) -> bool:
        field = self.domain.field
        return field.is_lazy and any(field.rational(c) is None for c in prime or ())

    def factors(self, order: tuple[int, ...]) -> list[Dual]:
        """The unit comes first."""
        if not self.is_monic:
            (unit,), factors = self._from_the_end(0, order[::-1])
            return [unit, *reversed(factors)]
        if not order:
            return [self.unit]
        # From both ends, so that each factor depends on as few irrational primes as can be.
        domain, places = self.domain, [n for n, m in enumerate(order) if self._is_irrational(self.primes[m])]
        middle = places[(len(places) - 1) // 2] if places else (len(order) - 1) // 2
        prime = self.primes[order[middle]]
        assert prime is not None
        left = [factor.conjugate() for factor in self._from_the_end(1, order[:middle])[1]]
        right = self._from_the_end(0, order[:middle:-1])[1][::-1]
        h = sum((factor.coefficient(0) for factor in left + right), -self.sides[0][-2])
        return [self.unit, *left, linear(domain, _in_class(domain, h, prime)), *right]
