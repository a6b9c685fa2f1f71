"""Central factors and central multiples. They decide similarity and total divisibility."""

from ..._kernels import Poly
from ..._pari import require_pari_over
from ..._types import SagePolynomial
from ..domain import Domain
from .division import norm, quotient


def central_factor(domain: Domain, f: Poly) -> SagePolynomial:
    """The monic central divisor of greatest degree; 0 for 0."""
    domain.field.require_exact("a common divisor")
    require_pari_over(domain.field.ring, "a common divisor")
    common = domain.field.polynomials.zero()
    for component in domain.components(f):
        if common != 1:
            common = common.gcd(domain.polynomial(component))
    return common.monic() if common else common


def primitive_part(domain: Domain, f: Poly) -> tuple[SagePolynomial, Poly]:
    """The central factor of a nonzero polynomial, and the cofactor."""
    common = central_factor(domain, f)
    return common, f if common == 1 else quotient(domain, f, domain.central(common))


def bound(domain: Domain, f: Poly) -> SagePolynomial:
    """The least monic central multiple; 0 if the norm is zero."""
    product = domain.polynomial(norm(domain, f))
    if not product:
        return product
    return product.monic() if domain.is_scalar else product.monic() // central_factor(domain, f)


def central_invariants(domain: Domain, f: Poly) -> list[SagePolynomial]:
    """The nonzero invariant factors of the matrix representation of `f`."""
    pair = [central_factor(domain, f)] + ([] if domain.is_scalar else [bound(domain, f)])
    return [invariant for invariant in pair if invariant]


def is_total_divisor(domain: Domain, f: Poly, g: Poly) -> bool:
    """Whether a central polynomial is a multiple of ``f`` and a divisor of ``g``."""
    return f == domain.one or not g or bool(bound(domain, f).divides(central_factor(domain, g)))


def is_squarefree(polynomial: SagePolynomial) -> bool:
    require_pari_over(polynomial.base_ring(), "a common divisor")
    return bool(polynomial.gcd(polynomial.derivative()).degree() == 0)
