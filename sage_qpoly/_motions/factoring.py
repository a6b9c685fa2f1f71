"""Factorizations of a motion into rotations and translations, over its field or over the reals."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import chain
from typing import NamedTuple

from .._algebra.arithmetic.central import central_factor
from .._algebra.arithmetic.division import norm
from .._algebra.arithmetic.duals import Dual, plain
from .._algebra.domain import Domain
from .._algebra.domains import domain_over, smallest_domain
from .._algebra.hidden_zeros import reveal_zeros
from .._kernels import Poly
from .._numbers.fields.algebraic_field import REAL_ALGEBRAIC
from .._numbers.fields.conversion import field_of, is_embedded, transfer_polynomial
from .._numbers.fields.field import RATIONAL_FIELD, Factors, Field
from .._roots.factoring.checks import require_product
from .._roots.factoring.irreducible import splits
from .._roots.factoring.linear import FORMULA_DEGREE, distinct_orders, moved, rounded_from_balls
from .._roots.zeros.rounding import require_real
from .._types import Ring, SagePolynomial
from .peeling import Peeling, Prime, coefficients_of, made_monic, peeled
from .real_factors import pole_order, shortfall, without_prime
from .study import exact_motion, known_as_rigid


class Product(NamedTuple):
    domain: Domain
    unit: Dual
    factors: list[Dual]
    value: Dual


def _real_roots(field: Field, irreducible: SagePolynomial) -> int:
    """Without an embedding, only those in the field, unless it is rational."""
    if field.parameters and field.smallest(irreducible).is_rational:
        return _real_roots(RATIONAL_FIELD, transfer_polynomial(field, RATIONAL_FIELD, irreducible))
    if irreducible.degree() == 1 or not is_embedded(field):
        return int(irreducible.degree() == 1)
    if irreducible.degree() == 2:
        return 2 * (field.sign(irreducible[1] ** 2 - 4 * irreducible[0]) > 0)
    return sum(root.is_real for root in field.roots(irreducible))


class Motion:
    """An exact one, over the smallest field that holds it."""

    def __init__(self, source: Domain, f: Dual, variable: str) -> None:
        self.source, self.variable = source, variable
        exact, f = exact_motion(source, f, variable)
        self.domain = smallest_domain(exact, f) if exact.field.is_lazy else exact
        self.f = f.over(exact, self.domain)
        central = central_factor(self.domain, self.f.primal)
        self.real_primes = self.domain.field.factor(central) if central.degree() else []

    def text(self, polynomial: SagePolynomial) -> str:
        field = self.source.field if self.source.field.is_exact else self.domain.field
        own = transfer_polynomial(self.domain.field, field, polynomial)
        text = str(field.exported_polynomial(own, self.variable))
        return text if len(text) < 200 else f"of degree {polynomial.degree()}"

    def cofactor(self) -> SagePolynomial:
        """The least polynomial over the field whose product with the motion factors over the reals."""
        domain, f, result = self.domain, self.f, self.domain.field.polynomials.one()
        lack = "so no product of rotations and translations gives this motion, even with a cofactor"
        if f.degree > f.primal.degree + 1:
            raise ArithmeticError(f"the dual part exceeds the primal part by more than one degree, {lack}")
        for prime, _ in self.real_primes:
            real_roots = _real_roots(domain.field, prime)
            if real_roots and pole_order(domain, f, domain.central(prime)) > 1:
                raise ArithmeticError(
                    f"the trajectories have a multiple pole at a real root of {self.text(prime)}, {lack}"
                )
            if real_roots < prime.degree():
                result *= prime ** max(shortfall(domain, f, domain.central(prime)), 0)
        return result


class _Factoring:
    """The primes of a motion that factors, in the field that is to hold the factors."""

    def __init__(self, motion: Motion, ring: Ring | None) -> None:
        source, small = motion.source, motion.domain
        field = source.field if ring is None else field_of(ring)
        self.motion, self.target = motion, domain_over(source, field)
        self.over_reals = not field.is_exact or field is REAL_ALGEBRAIC
        if self.over_reals:
            require_real(source, "factoring over the reals")
        elif self.target.is_split:
            raise TypeError(f"a rigid motion needs real coordinates, not those of the {field.ring}")
        if (cofactor := motion.cofactor()).degree():
            raise ArithmeticError(
                "the real factor of the primal part prevents a factorization, but there is one after "
                f"multiplying by the real_cofactor() {motion.text(cofactor)}"
            )
        self.domain = small if self.over_reals else self.target
        self.f = motion.f.over(small, self.domain)
        self.primes = self.domain.field.factor(self.domain.polynomial(norm(self.domain, self.f.primal)))
        if unfit := [p for p, _ in self.primes if not self._is_norm_of_a_factor(p)]:
            if not self.over_reals:
                text = field.exported_polynomial(unfit[0], motion.variable)
                first = "give the parameters values, and " * bool(field.parameters)
                raise ArithmeticError(
                    f"over the {field.ring} no linear motion has a norm that divides {text}, a prime of the "
                    f"norm; {first}use ring=AA or ring=RDF"
                )
            self._extend_to_the_reals(unfit)

    def _is_norm_of_a_factor(self, prime: SagePolynomial) -> bool:
        """A quadratic that does not divide the primal part has its zero in the field."""
        if prime.degree() != 2:
            return bool(prime.degree() == 1)
        return not self._divides_the_primal_part(prime) or splits(self.domain, prime)

    def _divides_the_primal_part(self, prime: SagePolynomial) -> bool:
        fields = self.motion.domain.field, self.domain.field
        return any(not transfer_polynomial(*fields, real) % prime for real, _ in self.motion.real_primes)

    def _extend_to_the_reals(self, unfit: list[SagePolynomial]) -> None:
        small, self.domain = self.domain, domain_over(self.motion.source, REAL_ALGEBRAIC)
        primes, self.primes, self.f = self.primes, [], self.f.over(small, self.domain)
        for p, exponent in primes:
            real = transfer_polynomial(small.field, REAL_ALGEBRAIC, p)
            is_prime = p not in unfit or (p.degree() == 2 and not _real_roots(small.field, p))
            self.primes += (
                [(real, exponent)] if is_prime else [(q, exponent) for q, _ in REAL_ALGEBRAIC.factor(real)]
            )

    def family(self) -> str | None:
        """Why the factorizations are infinitely many, if they are."""
        for prime, exponent in self.motion.real_primes:
            if _real_roots(self.motion.domain.field, prime) < prime.degree():
                return f"the primal part has the real factor {self.motion.text(prime)}, so an axis is free"
            if exponent > 1:
                return f"two translations have their pole at a root of {self.motion.text(prime)}"
        return None

    def product(self, factors: list[Dual], domain: Domain) -> Product:
        """From the unit and the factors."""
        value = self.motion.f.over(self.motion.domain, domain)
        require_product(domain, value, factors)
        unit, *rest, value = (g.map(partial(moved, domain, self.target)) for g in (*factors, value))
        return Product(self.target, unit, [known_as_rigid(self.target, g) for g in rest], value)

    def peeler(
        self, f: Dual, primes: list[Prime], degree: int
    ) -> Callable[[tuple[int, ...]], tuple[list[Dual], Domain]]:
        """The unit and the factors for an order. Balls are faster than formulas of many roots."""
        domain, target = self.domain, self.target

        @cache
        def peeling(work: Domain) -> Peeling:
            own = [p and transfer_polynomial(domain.field, work.field, p) for p in primes]
            return Peeling(work, f.over(domain, work), degree, primes if work is domain else own)

        def peel(order: tuple[int, ...]) -> tuple[list[Dual], Domain]:
            def compute(balls: Domain) -> list[Poly]:
                return [part for g in peeling(balls).factors(order) for part in g]

            is_rounded = domain.field.is_lazy and not target.field.is_exact and degree > FORMULA_DEGREE
            if is_rounded and (parts := rounded_from_balls(domain, target, degree, compute)):
                return list(map(Dual, parts[::2], parts[1::2])), target
            return peeling(domain).factors(order), domain

        return peel

    def without_real_factors(self, f: Dual) -> tuple[list[Dual], Dual, list[Dual], Factors]:
        """For a monic motion: factors on both sides of one with only simple real roots, and its primes."""
        left: list[Dual] = []
        right: list[Dual] = []
        primes = []
        for p, exponent in self.primes:
            count = len(left + right)
            if exponent * p.degree() > 2 and self._divides_the_primal_part(p):
                before, f, after = without_prime(self.domain, f, p)
                left, right = left + before, after + right
            primes.append((p, exponent - (len(left + right) - count) * 2 // p.degree()))
        return left, f, right, primes


def _joints(primes: Factors) -> list[int]:
    """How many factors each prime has."""
    return [int(exponent * p.degree()) // 2 for p, exponent in primes]


def factorization(motion: Motion, ring: Ring | None) -> Product:
    job = _Factoring(motion, ring)
    domain, f, degree, last = job.domain, job.f, motion.f.primal.degree, []
    if domain.field.is_lazy and not job.family():
        return next(_all(job))
    if motion.f.degree > degree:
        coefficients, factor = peeled(domain, coefficients_of(f, degree + 1), None)
        f, last = sum((c.shift(n) for n, c in enumerate(coefficients)), plain(domain, domain.zero)), [factor]
    left, rest, right, primes = job.without_real_factors(made_monic(domain, f, degree))
    counts = _joints(primes)
    peeling = Peeling(domain, rest, sum(counts), [p for p, _ in primes])
    order = next(distinct_orders(counts)) if domain.field.is_lazy else peeling.simplest_order(counts)
    middle = peeling.factors(order)[1:]
    reveal_zeros(domain, chain(*left, *middle, *right))
    return job.product([f.coefficient(degree), *left, *middle, *right, *last], domain)


def _all(job: _Factoring) -> Iterator[Product]:
    f = job.motion.f
    at_infinity = f.degree - f.primal.degree
    peel = job.peeler(job.f, [*(p for p, _ in job.primes), *[None] * at_infinity], f.degree)
    return (job.product(*peel(order)) for order in distinct_orders(_joints(job.primes) + [1] * at_infinity))


def factorizations(motion: Motion, ring: Ring | None) -> Iterator[Product]:
    """If they are infinitely many, this raises at once."""
    job = _Factoring(motion, ring)
    if cause := job.family():
        raise ValueError(
            f"there are infinitely many factorizations, because {cause}; "
            "factor() gives one over the same ring"
        )
    return _all(job)
