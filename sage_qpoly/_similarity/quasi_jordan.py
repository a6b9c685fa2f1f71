"""The invariant factors split along a coprime basis."""

from .._coefficients.domain import Domain
from .._engine.grid import Grid
from .._fields.field import Field
from .._forms.euclid import right_gcd
from .._polynomial_arithmetic import central
from .._types import SagePolynomial
from .cyclic import Cycle, cyclic_decomposition, times

BASES = ("squarefree", "irreducible")


def image_invariants(domain: Domain, cycles: list[Cycle]) -> list[SagePolynomial]:
    """The nonconstant invariant factors of the image."""
    return [s for cycle in cycles for s in central.central_invariants(domain, cycle.polynomial) if s != 1]


def coprime_basis(field: Field, invariants: list[SagePolynomial], kind: str) -> list[SagePolynomial]:
    """Coprime squarefree polynomials of whose powers each of a chain of polynomials is a product."""
    if not invariants:
        return []
    if kind == "irreducible":
        return sorted((h for h, _ in field.factor(invariants[-1])), key=field.polynomial_order)
    # Every root is a root of the last one, so refining its basis by the others is enough.
    members = [h for h, _ in invariants[-1].squarefree_decomposition()]
    for invariant in set(invariants[:-1]):
        for part, _ in invariant.squarefree_decomposition():
            pieces = (piece for h in members for common in [h.gcd(part)] for piece in (common, h // common))
            members = [piece for piece in pieces if piece.degree() > 0]
    return sorted((h.monic() for h in members), key=field.polynomial_order)


def primary_cycles(matrix: Grid, kind: str) -> list[Cycle]:
    domain, cycles = matrix.domain, cyclic_decomposition(matrix)
    members = coprime_basis(domain.field, image_invariants(domain, cycles), kind)
    parts = []
    for generator, f in reversed(cycles):
        bound = central.bound(domain, f)
        for power in (h ** bound.valuation(h) for h in members if h.divides(bound)):
            # The central cofactor kills the other parts and permutes this one.
            polynomial = right_gcd(domain, f.conjugate(), domain.central(power)).conjugate()
            parts.append(Cycle(times(matrix, generator, domain.central(bound // power)), polynomial))
    return parts
