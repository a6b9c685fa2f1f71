"""
Whether and how an irreducible rational polynomial factors over a rational division algebra.

REFERENCES:

See [Kop2023]_ for the problem, and [PARI]_ for quadratic forms and norm equations.
"""

from itertools import chain
from typing import Any

from sage.arith.misc import hilbert_symbol
from sage.libs.pari import pari
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField

from ..._algebra.domain import Domain
from ..._algebra.splitting import pure_square_root
from ..._numbers.algebraic.pari_polynomials import from_pari, pari_polynomial
from ..._numbers.algebraic.roots import QQX, integral_polynomial
from ..._numbers.fields.number_field import FiniteExtension
from ..._pari import require_pari
from ..._types import RationalPolynomial
from .quartic import QuarticSearch


def _ramified_primes(domain: Domain) -> list[Integer]:
    a, b = (c.numerator() * c.denominator() for c in domain.table[:2])
    return [p for p in (2 * a * b).prime_divisors() if hilbert_symbol(a, b, p) == -1]


def splits(domain: Domain, irreducible: RationalPolynomial) -> bool:
    """Whether a rational irreducible polynomial factors: its field has even degree at each ramified place."""
    require_pari("factoring over a division algebra")
    polynomial = pari(irreducible.numerator())
    if irreducible.degree() % 2 or (domain.is_definite and polynomial.polsturm()):
        return False
    return all(
        factor.poldegree() % 2 == 0
        for p in _ramified_primes(domain)
        for factor in _padic_factors(irreducible, p)
    )


def _padic_factors(irreducible: RationalPolynomial, p: Integer) -> Any:
    integral = integral_polynomial(irreducible)
    return pari(integral).factorpadic(p, ZZ(integral.discriminant()).valuation(p) + 1)[0]


def _by_norm_equation(domain: Domain, integral: RationalPolynomial) -> list[RationalPolynomial]:
    """`b = u^2 - a v^2` makes `u + vi + j` a zero divisor."""
    field = FiniteExtension(NumberField(integral, "y", check=False))
    u, v = field.norm_solution_by_class_group(*map(field.numbers, domain.table[:2]))
    return [QQX(u.list()), QQX(v.list()), QQX.one(), QQX.zero()]


def _in_reduced_field(domain: Domain, integral: RationalPolynomial) -> list[RationalPolynomial]:
    """For a monic integer polynomial with small coefficients."""
    if integral.degree() == 4:
        search = QuarticSearch(domain, _ramified_primes(domain), integral)
        found = search.zero_divisor(chain(search.small_values(), search.prescribed_values()))
        if found is not None:
            return found
    subfields = [tuple(map(from_pari, pair)) for pair in pari_polynomial(integral, "y").nfsubfields()]
    for minimal, element in sorted(subfields, key=lambda pair: pair[0].degree()):
        if minimal.degree() < integral.degree() and splits(domain, minimal):
            return [part(element) % integral for part in zero_divisor(domain, minimal)]
    return _by_norm_equation(domain, integral)


def zero_divisor(domain: Domain, irreducible: RationalPolynomial) -> list[RationalPolynomial]:
    """The components of a polynomial whose norm, but not itself, is a multiple of ``irreducible``."""
    a, b, _ = domain.table
    if irreducible.degree() == 2:
        real_part = -irreducible[1] / 2
        pure = pure_square_root(domain.table, real_part**2 - irreducible[0])
        assert pure is not None
        return [QQX.gen() - real_part, *map(QQX, pure)]
    integral, scaled = integral_polynomial(irreducible), irreducible.denominator() * QQX.gen()
    field = pari_polynomial(integral, "y")
    for axis, square in enumerate([a, b, -a * b]):
        for root in field.nfroots(pari_polynomial(QQX([-square, 0, 1]), "x")):
            return [from_pari(root)(scaled), *(QQX(int(n == axis)) for n in range(3))]
    if irreducible.degree() == 4:
        # A factor that comes from the polynomial as it stands has the smallest coefficients.
        search = QuarticSearch(domain, _ramified_primes(domain), irreducible)
        if (found := search.zero_divisor(search.small_values())) is not None:
            return found
    reduced, generator = field.polredbest(1)
    back = from_pari(generator.modreverse())(scaled)
    return [part(back) % irreducible for part in _in_reduced_field(domain, from_pari(reduced))]
