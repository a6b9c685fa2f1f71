"""
Algorithm I of Janovská and Opfer: one point, and a verdict on it, for each root of the companion.

REFERENCES:

[JO2014]_
"""

from dataclasses import dataclass

from sage.structure.sage_object import SageObject

from ..._algebra.arithmetic.division import norm
from ..._algebra.coordinates import add, conjugate, scale
from ..._algebra.domain import Domain
from ..._algebra.domains import exact_values
from ..._algebra.printing import quaternion_text
from ..._algebra.saving import element_data, element_from_data
from ..._kernels import Poly
from ..._numbers.algebraic.decisions import vanishes
from ..._numbers.algebraic.formula import as_formula, value_at
from ..._numbers.algebraic.order import position
from ..._numbers.algebraic.roots import Root
from ..._pickling import restores, saved_as
from ..._types import AlgebraElement, Reduction, Ring, SagePolynomial, Saved
from .components import Point, Similarity, formula_table
from .enclosure import has_radius
from .rounding import Rounding, require_real


@dataclass(frozen=True, repr=False)
class CompanionRoot(SageObject):
    """
    A root of the companion polynomial, the ``point`` that it gives, and the ``verdict`` on that.

    The verdict is ``"zero"``, ``"singular point"`` or ``"neither"``. The ``root`` is given as a
    complex number inside the algebra, on the first axis whose unit has a negative square.
    If the companion polynomial is 0, the verdict is ``"vanishing companion"``, with ``None`` for both.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: (x - 1 - 2*j).classify_companion_roots()
        [root 1 + 2*i gives 1 + 2*j: zero]
    """

    root: AlgebraElement | None
    point: AlgebraElement | None
    verdict: str

    def __reduce__(self) -> Reduction:
        if self.root is None or self.point is None:
            return saved_as("vanishing companion")
        return saved_as("companion root", element_data(self.root), element_data(self.point), self.verdict)

    def _repr_(self) -> str:
        if self.root is None or self.point is None:
            return f"{self.verdict}: every real number is a singular point"
        return f"root {quaternion_text(self.root)} gives {quaternion_text(self.point)}: {self.verdict}"


@restores("companion root")
def _restore(root: Saved, point: Saved, verdict: str) -> CompanionRoot:
    return CompanionRoot(element_from_data(root), element_from_data(point), verdict)


@restores("vanishing companion", since=5)
def _vanishing() -> CompanionRoot:
    return CompanionRoot(None, None, "vanishing companion")


def _point_and_verdict(domain: Domain, parts: list[SagePolynomial], root: Root) -> tuple[Point, str]:
    table, mirror, value_of = formula_table(domain), root.conjugate(), domain.field.value_at
    value = [value_of(root, part) for part in parts]
    if root.is_real:
        B = [value_of(root, part.derivative()) for part in parts]
    else:
        inverse = ~(value_at(root) - value_at(mirror))
        B = [(c - value_of(mirror, part)) * inverse for c, part in zip(value, parts)]
    A = add(value, scale(-value_at(root), B))
    size = table.norm(B)
    if vanishes(size):
        point = Similarity(root, mirror).element(domain)
        residual = add(A, table.multiply(B, point))
        if all(map(vanishes, residual)):
            return point, "zero"
        return point, "singular point" if vanishes(table.norm(residual)) else "neither"
    point = scale(-~size, table.multiply(conjugate(B), A))
    if not root.is_real:
        return point, "zero"
    # The point has this root as an eigenvalue, but need not lie in its class.
    residual = [as_formula(0)] * 4
    for n in reversed(range(max(part.degree() for part in parts) + 1)):
        residual = add(table.multiply(residual, point), [domain.field.formula(part[n]) for part in parts])
    return point, "zero" if all(map(vanishes, residual)) else "singular point"


def classify_roots(domain: Domain, f: Poly, ring: Ring | None, side: str) -> list[CompanionRoot]:
    require_real(domain, "the companion's roots")
    if has_radius(domain, f):
        raise ValueError(
            "balls with a radius leave the verdicts open; use change_field(QQ, rationalize=True)"
        )
    rounding, (domain, f) = Rounding(domain, ring), exact_values(domain, f)
    companion = domain.polynomial(norm(domain, f))
    if not companion:
        return [_vanishing()]
    parts = [domain.polynomial(part) for part in domain.components(f if side == "right" else f.conjugate())]
    roots = [root for root in domain.field.all_roots(companion) if root.is_real or root.is_upper]
    results = []
    for root in sorted(roots, key=position):
        point, verdict = _point_and_verdict(domain, parts, root)
        embedded = Similarity(root, root.conjugate()).element(domain)
        point = point if side == "right" else conjugate(point)
        results.append(CompanionRoot(rounding.element(embedded), rounding.element(point), verdict))
    return results
