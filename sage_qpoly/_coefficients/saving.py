"""Domains, their entries and the elements of algebras as plain data."""

from typing import cast

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra
from sage.rings.rational_field import QQ

from .._algebraic_numbers.saving import formula_data, formula_from_data, rational_data, rational_from_data
from .._kernels import Poly
from .._types import AlgebraElement, Saved
from .algebraic_domain import AlgebraicDomain, AlgebraicEntry, extended
from .commutative import CommutativeAlgebra
from .compiled_domain import RATIONALS, CompiledDomain, domain_of
from .domain import Domain, rational_form
from .extension import algebra_over
from .fields import field_data, field_from_data, number_data, number_from_data


def domain_data(domain: Domain) -> Saved:
    if isinstance(domain, AlgebraicDomain):
        return domain_data(domain.base), field_data(domain.field)
    a, b, commutative = domain.table
    return None if domain.is_rational else (rational_data(a), rational_data(b), commutative, domain.names)


def domain_from_data(data: Saved) -> CompiledDomain:
    if data is None:
        return RATIONALS
    a, b, commutative, names = data
    a, b = rational_from_data(a), rational_from_data(b)
    if commutative:
        return domain_of(CommutativeAlgebra(QQ, int(a), int(b)))
    return domain_of(QuaternionAlgebra(QQ, a, b, names=tuple(names)))


def any_domain_from_data(data: Saved) -> Domain:
    if data is not None and len(data) == 2:
        return extended(domain_from_data(data[0]), field_from_data(data[1]))
    return domain_from_data(data)


def entry_data(domain: Domain, f: Poly) -> Saved:
    """Integer coordinates in Sage's basis and their denominator, or else formulas."""
    if not isinstance(domain, CompiledDomain):
        return [formula_data(c) for c in cast(AlgebraicEntry, f).coordinates]
    return [c * domain.scales[n % domain.dimension] for n, c in enumerate(f.numerators())], f.denominator


def entry_from_data(domain: Domain, data: Saved) -> Poly:
    if not isinstance(domain, CompiledDomain):
        if len(data) != domain.dimension:
            raise ValueError("an entry has the wrong number of coordinates")
        return domain.from_coordinates(list(map(formula_from_data, data)))
    (numerators, denominator), last = data, domain.scales[-1]
    scaled = [c * (last // domain.scales[n % domain.dimension]) for n, c in enumerate(numerators)]
    if not all(type(c) is int for c in (*scaled, denominator)):
        raise TypeError("the coordinates must be integers")
    return domain.algebra.polynomial(scaled, denominator * last)


def element_data(element: AlgebraElement) -> Saved:
    """An element of an algebra over any real field."""
    coordinates = [number_data(c) for c in element.coefficient_tuple()]
    domain = domain_of(rational_form(element.parent()))
    return domain_data(domain), field_data(element.base_ring()), coordinates


def element_from_data(data: Saved) -> AlgebraElement:
    algebra, field, coordinates = data
    field = field_from_data(field)
    return algebra_over(domain_from_data(algebra), field)([number_from_data(field, c) for c in coordinates])
