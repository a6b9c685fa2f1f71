"""The Study condition, which makes a dual quaternion a pose and a polynomial a motion."""

from typing import cast

from .._algebra.arithmetic.division import norm
from .._algebra.arithmetic.duals import Dual, study_form
from .._algebra.domain import Domain
from .._algebra.domains import exact_values
from .._algebra.generic_polynomial import GenericPoly
from .._algebra.printing import entry_text
from .._linear.engine.grid import Grid
from .._linear.forms.solve import solve_right
from .._numbers.algebraic.formula import as_formula
from .._numbers.fields.inexact_field import is_enclosure
from .._roots.zeros.enclosure import has_radius
from . import floats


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


def known_as_rigid(domain: Domain, f: Dual) -> Dual:
    """
    For a motion by construction, whose value at 0 is `p + eq`. One coordinate of `q` remembers that it solves
    `p \\cdot q = 0`. So the Study condition of `t + p + eq`, and of products of such, is a mere identity.
    """
    field = domain.field
    if not field.is_lazy or len(cast(GenericPoly, f.dual).terms) != 1:
        return f
    p, q = ([field.formula(c) for c in cast(GenericPoly, part).terms[0]] for part in f)
    for n in range(1, 4):
        if q[n].operands and not (p[n] * q[n]).ball().contains_zero():
            rest = sum((p[m] * q[m] for m in range(4) if m != n), as_formula(0))
            q[n] = q[n].known_to_equal(-rest / p[n])
            return Dual(f.primal, domain.from_coordinates(list(map(field.numbers, q))))
    return f


def _has_real_norm(domain: Domain, f: Dual) -> bool:
    field, defect = domain.field, study_form(domain, f, f)
    if field.is_exact:
        return not defect
    if is_enclosure(field.ring):
        return all(c.contains_zero() for (c,) in domain.scalars.terms(defect))
    exact, g = exact_pair(domain, f)
    return floats.pairing_is_noise(exact, g, g, field.ring.precision())


def is_near_pose(domain: Domain, h: Dual) -> bool:
    """For floats, beside the primal part. The quotient of two distant poses can have a dual part of noise."""
    exact, g = exact_pair(domain, h)
    defect, size = map(exact.scalars.real_number, (study_form(exact, g, g), norm(exact, g.primal)))
    return bool(abs(defect) << domain.field.ring.precision() // 4 <= size)


def objection(domain: Domain, f: Dual, variable: str | None) -> str | None:
    """Why the norm is not real and nonzero, if it is not."""
    if not (norm(domain, f.primal) if domain.is_split else f.primal):
        return "the norm of its primal part is zero"
    if _has_real_norm(domain, f):
        return None
    defect = study_form(domain, f, f)
    text = entry_text(domain.scalars.coordinates(defect), (), variable or "x")
    text = text if len(text) < 200 else f"of degree {defect.degree}"
    advice = "; see study_projection()" * (not domain.field.is_finite)
    return f"it violates the Study condition, as the dual part of its norm is {text}{advice}"


def require_rigid(domain: Domain, f: Dual, variable: str | None) -> None:
    if cause := objection(domain, f, variable):
        raise ValueError(f"this is no {'motion polynomial' if variable else 'pose'}: {cause}")


def require_lengths(domain: Domain, feature: str) -> None:
    """Parameters stand for real numbers, but residues do not."""
    if domain.field.is_finite:
        domain.field.require_embedding(feature)


def nearest(domain: Domain, f: Dual) -> tuple[Domain, Dual]:
    """The exact motion that is nearest. Floats that were typed are their decimals."""
    require_lengths(domain, "the nearest motion")
    if domain.field.is_exact:
        return domain, projection(domain, f)
    (exact, g), bits = exact_pair(domain, f), domain.field.ring.precision()
    if not g.primal or is_enclosure(domain.field.ring):
        return exact, projection(exact, g)
    if floats.is_typed(exact, decimals := f.over(domain, exact, True), bits):
        return exact, decimals
    return exact, projection(exact, Dual(floats.with_real_roots(exact, g.primal, bits), g.dual))


def exact_motion(domain: Domain, f: Dual, variable: str | None) -> tuple[Domain, Dual]:
    require_rigid(domain, f, variable)
    if domain.is_split:
        raise TypeError(
            f"a rigid motion needs real coordinates, but over the {domain.field.ring} a norm can vanish"
        )
    if domain.field.is_exact:
        return domain, f
    if any(has_radius(domain, part) for part in f):
        raise TypeError(
            "balls with a radius hold no one motion; use change_field(RDF) for that at their centres"
        )
    (exact, given), (_, motion) = exact_pair(domain, f), nearest(domain, f)
    if floats.largest(exact, *motion - given) << domain.field.ring.precision() // 4 > floats.largest(
        exact, *given
    ):
        raise ValueError(floats.NEARLY_SPECIAL)
    return exact, motion
