"""The Study condition, which makes a dual quaternion a pose and a polynomial a motion."""

from .._coefficients.domain import Domain
from .._coefficients.domains import exact_values
from .._coefficients.printing import entry_text
from .._engine.grid import Grid
from .._fields.inexact_field import is_enclosure
from .._forms.solve import solve_right
from .._polynomial_arithmetic.division import norm
from .._polynomial_arithmetic.duals import Dual, study_form
from .._types import Number
from .._zeros.enclosure import has_radius


def exact_pair(domain: Domain, f: Dual) -> tuple[Domain, Dual]:
    (exact, primal), (_, dual) = (exact_values(domain, part) for part in f)
    return exact, Dual(primal, dual)


def projection(domain: Domain, f: Dual) -> Dual:
    """Over an exact field. The condition is linear in the dual part, which changes by least squares."""
    scalars, defect = domain.scalars, study_form(domain, f, f)
    if not defect:
        return f
    size, parts = f.degree + 1, domain.components(f.primal + f.primal)
    unknowns = [part.shift(n) for part in parts for n in range(size)]
    system = Grid(scalars, [[g.coefficient(d) for g in unknowns] for d in range(2 * size - 1)], 4 * size)
    target = Grid(scalars, [[defect.coefficient(d)] for d in range(2 * size - 1)], 1)
    weights = solve_right(system * system.transpose(), target)
    if weights is None:
        raise ZeroDivisionError("the norm of the primal part vanishes, so there is no nearest motion")
    change = (system.transpose() * weights).entries()
    components = (sum((change[c * size + n].shift(n) for n in range(size)), scalars.zero) for c in range(4))
    return Dual(f.primal, f.dual - domain.from_components(components))


def _largest(domain: Domain, f: Dual) -> Number:
    return max(
        (abs(c) for part in f for q in domain.terms(part) for c in q), default=domain.field.numbers.zero()
    )


def _is_near_a_motion(domain: Domain, f: Dual) -> bool:
    """Floats may have lost half of their digits."""
    if is_enclosure(domain.field.ring):
        return all(c.contains_zero() for (c,) in domain.scalars.terms(study_form(domain, f, f)))
    exact, g = exact_pair(domain, f)
    change = (g - projection(exact, g)).scaled(exact.constant(1 << domain.field.ring.precision() // 2))
    return bool(_largest(exact, change) <= _largest(exact, g))


def objection(domain: Domain, f: Dual, variable: str | None) -> str | None:
    """Why the norm is not real and nonzero, if it is not."""
    if not (norm(domain, f.primal) if domain.is_split else f.primal):
        return "the norm of its primal part is zero"
    defect = study_form(domain, f, f)
    if not defect or (not domain.field.is_exact and _is_near_a_motion(domain, f)):
        return None
    text = entry_text(domain.scalars.coordinates(defect), (), variable or "x")
    text = text if len(text) < 200 else f"of degree {defect.degree}"
    return f"it violates the Study condition, as the dual part of its norm is {text}; see study_projection()"


def require_rigid(domain: Domain, f: Dual, variable: str | None) -> None:
    if cause := objection(domain, f, variable):
        raise ValueError(f"this is no {'motion polynomial' if variable else 'pose'}: {cause}")


def exact_motion(domain: Domain, f: Dual, variable: str | None) -> tuple[Domain, Dual]:
    """Floats stand for the nearest motion with the same primal part."""
    require_rigid(domain, f, variable)
    if domain.is_split:
        raise TypeError(
            f"a rigid motion needs real coordinates, but over the {domain.field.ring} a norm can vanish"
        )
    if domain.field.is_exact:
        return domain, f
    if any(has_radius(domain, part) for part in f):
        raise TypeError(
            "balls with a radius hold no one motion; use change_ring(RDF) for that at their centres"
        )
    exact, g = exact_pair(domain, f)
    return exact, projection(exact, g)
