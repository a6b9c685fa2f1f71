"""Linear factors over a split algebra, by a search through the zeros."""

from collections.abc import Iterator
from math import prod
from random import Random

from .._coefficients.domain import Domain
from .._fields.field import Factors
from .._forms.trials import random_constant
from .._kernels import Poly
from .._polynomial_arithmetic.central import central_factor, is_squarefree
from .._polynomial_arithmetic.division import inverse, leading_coefficient, monic, norm, quotient
from .._polynomial_arithmetic.powers import substitute
from .._types import SagePolynomial
from .._zeros.classes import ClassZeros, quadratics, split_member, zeros_in_class

# How many members of a line or a class of zeros are tried.
_SAMPLES = 3


class Search:
    """The norm's primes are passed down with each quotient, so that it is factored only once."""

    def __init__(self, domain: Domain) -> None:
        self.domain, self.generator = domain, Random(0)
        self.dead_ends: set[Poly] = set()
        self.is_exhaustive = True

    def factorizations(self, f: Poly, primes: Factors | None) -> Iterator[tuple[list[Poly], bool]]:
        """Linear factors, all monic but the first; and whether one of them is from an infinite family."""
        domain = self.domain
        if f.degree == 1:
            yield [f], False
        elif f not in self.dead_ends:
            is_dead_end = True
            for zero, rest, is_sample in self._zeros(f, primes):
                last = domain.one.shift(1) - zero
                for others, has_sample in self.factorizations(quotient(domain, f, last), rest):
                    is_dead_end = False
                    yield [*others, last], is_sample or has_sample
            # To look a formula up would take an exact comparison.
            if is_dead_end and not domain.field.is_lazy:
                self.dead_ends.add(f)

    def _zeros(self, f: Poly, primes: Factors | None) -> Iterator[tuple[Poly, Factors | None, bool]]:
        domain, field = self.domain, self.domain.field
        if primes is None:
            # With a vanishing norm any class may do, so some small integers stand in for its roots.
            self.is_exhaustive = False
            integers = prod(field.polynomials.gen() - n for n in range(_SAMPLES + 1))
            candidates = field.factor((central_factor(domain, f) * integers) ** 2)
        for quadratic, rest in quadratics(candidates if primes is None else primes, True):
            zeros, left = zeros_in_class(domain, f, quadratic), None if primes is None else rest
            if zeros is not None and zeros.point is not None and zeros.direction is None:
                yield zeros.point, left, False
            elif zeros is not None:
                self.is_exhaustive = False
                yield from ((z, left, True) for z in self._samples(zeros, quadratic))

    def _samples(self, zeros: ClassZeros, quadratic: SagePolynomial) -> Iterator[Poly]:
        domain, (point, direction) = self.domain, zeros
        if point is not None and direction is not None:
            yield from (point + domain.constant(t) * direction for t in range(_SAMPLES + 1))
            return
        if not is_squarefree(quadratic):
            yield domain.scalar(-quadratic[1] / 2)
        yield (member := split_member(domain, quadratic))
        for _ in range(_SAMPLES):
            unit = random_constant(domain, self.generator, 3)
            if norm(domain, unit):
                yield unit * member * inverse(domain, unit)

    def undecided(self, degree: int) -> NotImplementedError:
        return NotImplementedError(
            f"no product of {degree} linear factors was found through the infinite families of zeros, "
            "of which only some members were tried"
        )


def norm_and_primes(domain: Domain, f: Poly) -> tuple[SagePolynomial, Factors | None]:
    """The primes are ``None`` if the norm is zero."""
    size = domain.polynomial(norm(domain, f))
    return size, domain.field.factor(size) if size else None


def first_factorization(domain: Domain, f: Poly, primes: Factors | None) -> list[Poly]:
    search = Search(domain)
    for factors, _ in search.factorizations(f, primes):
        return factors
    for mirrored, _ in search.factorizations(f.conjugate(), None) if primes is None else ():
        return [factor.conjugate() for factor in reversed(mirrored)]
    if search.is_exhaustive:
        raise ArithmeticError(
            f"the polynomial is not a product of {f.degree} linear factors: "
            "every choice of zeros leads to a quotient that has no zero in the algebra"
        )
    raise search.undecided(f.degree)


def linear_factors(domain: Domain, f: Poly) -> tuple[Poly, list[Poly]]:
    """A constant, and as many linear factors as the degree; monic if the leading coefficient is a unit."""
    if f.degree == 0:
        return (f, []) if norm(domain, f) else (domain.one, [f])
    size, primes = norm_and_primes(domain, f)
    for irreducible, _ in primes or ():
        if irreducible.degree() > 2:
            raise ArithmeticError(
                f"it is no product of linear factors: the norm has the irreducible factor {irreducible}"
            )
    if not size or (f.degree == 1 and size.degree() < 2):
        return domain.one, first_factorization(domain, f, primes)
    if size.degree() == 2 * f.degree:
        return leading_coefficient(f), first_factorization(domain, monic(domain, f), primes)
    # The substitution x -> t + 1/x moves a point where f is a unit to infinity.
    t = domain.constant(next(t for t in range(size.degree() + 1) if size(t)))
    x = domain.one.shift(1)
    unit, factors = linear_factors(domain, substitute(domain, f, x + t).reverse(f.degree))
    return unit, [substitute(domain, factor.reverse(1), x - t) for factor in factors]
