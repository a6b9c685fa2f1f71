"""Central factors and central multiples. They decide similarity and total divisibility."""

from .._algebraic_numbers.roots import QQX
from .._coefficients.compiled_domain import sage_polynomial
from .._coefficients.domain import Domain
from .._kernels import Poly
from .._types import RationalPolynomial
from .division import norm, quotient


def central_factor(domain: Domain, f: Poly) -> RationalPolynomial:
    """The monic rational divisor of greatest degree, in ``QQ['x']``; 0 for 0."""
    common = QQX.zero()
    for component in domain.components(f):
        if common != 1:
            common = common.gcd(sage_polynomial(component))
    return common.monic() if common else common


def primitive_part(domain: Domain, f: Poly) -> tuple[RationalPolynomial, Poly]:
    """The central factor of a nonzero polynomial, and the cofactor."""
    common = central_factor(domain, f)
    return common, f if common == 1 else quotient(domain, f, domain.central(common))


def bound(domain: Domain, f: Poly) -> RationalPolynomial:
    """The least monic rational multiple, in ``QQ['x']``; 0 if the norm is zero."""
    product = sage_polynomial(norm(domain, f))
    if not product:
        return product
    return product.monic() if domain.is_rational else product.monic() // central_factor(domain, f)


def central_invariants(domain: Domain, f: Poly) -> list[RationalPolynomial]:
    """The nonzero invariant factors of the image of `[f]`."""
    pair = [central_factor(domain, f)] + ([] if domain.is_rational else [bound(domain, f)])
    return [invariant for invariant in pair if invariant]


def is_total_divisor(domain: Domain, f: Poly, g: Poly) -> bool:
    """Whether a central polynomial is a multiple of ``f`` and a divisor of ``g``."""
    return f == domain.one or not g or bool(bound(domain, f).divides(central_factor(domain, g)))
