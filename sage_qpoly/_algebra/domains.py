"""The domain of a ring of Sage's, the same algebra over another field, and the domain that holds two."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache, lru_cache

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra
from sage.rings.rational_field import QQ

from .._kernels import Poly
from .._numbers.fields.conversion import (
    common_field,
    field_of,
    require_map,
    specialized,
    supported_field,
    transfer,
)
from .._numbers.fields.field import Field
from .._numbers.fields.finite_field import FiniteField
from .._numbers.fields.inexact_field import InexactField
from .._numbers.fields.parameter_field import ParameterField
from .._numbers.fields.scalars import Rationalize
from .._pari import require_pari_for_numbers
from .._types import AlgebraElement, Input, Number, Ring
from .._warnings import warn
from .commutative import CommutativeAlgebra
from .compiled_domain import RATIONALS, CompiledDomain
from .coordinates import Table
from .domain import Domain, EntryMap, is_algebra, is_algebra_element, rational_table_of
from .generic_domain import GenericDomain
from .word_domain import WordDomain, kernels_for


@cache
def _rational_domain(table: Table, names: tuple[str, ...]) -> CompiledDomain:
    a, b, commutative = table
    ring = CommutativeAlgebra(QQ, int(a), int(b)) if commutative else QuaternionAlgebra(QQ, a, b, names=names)
    return CompiledDomain(ring)


@cache
def _extension(rational: Domain, ring: Ring) -> Ring:
    if not rational.is_quaternion:
        return rational.ring.change_ring(ring)
    return QuaternionAlgebra(ring, *map(ring, rational.table[:2]), names=rational.names)


def invariants_over(domain: Domain, ring: Ring) -> list[Number]:
    field, target = domain.field, supported_field(ring)
    return [
        target.exported(transfer(field, target, c)) if target else ring(field.exported(c))
        for c in domain.table[:2]
    ]


def _require_odd(field: Field) -> None:
    if field.characteristic == 2:
        raise TypeError(f"an algebra with i, j and k needs an odd characteristic, unlike the {field.ring}")


@cache
def algebra_over(domain: Domain, ring: Ring) -> Ring:
    """The same algebra with coordinates in any ring."""
    if domain.is_scalar or ring is domain.field.ring:
        return ring if domain.is_scalar else domain.ring
    if isinstance(field := supported_field(ring), FiniteField):
        _require_odd(field)
        if not all(invariants_over(domain, field.ring)):
            raise ValueError(f"an invariant of the {domain.ring} is zero modulo {field.characteristic}")
    if domain.rational_table is not None:
        return _extension(_rational_domain(domain.rational_table, domain.names), ring)
    return QuaternionAlgebra(ring, *invariants_over(domain, ring), names=domain.names)


def _new_domain(ring: Ring, field: Field, scalars: Domain | None = None) -> Domain:
    if isinstance(field, FiniteField) and kernels_for(field):
        return WordDomain(ring, field, scalars)
    return GenericDomain(ring, field, scalars)


@cache
def scalar_domain(field: Field) -> Domain:
    return RATIONALS if field.is_rational else _new_domain(field.ring, field)


@cache
def _algebra_domain(algebra: Ring, names: tuple[str, ...], field: Field) -> Domain:
    for name in sorted(field.generators().keys() & set(names)):
        warn(f"{name} names both a unit and a number of the {field.ring}, so output is ambiguous")
    # Algebras that differ only in their names are equal, so the names are part of the key.
    return _new_domain(algebra, field, scalar_domain(field))


def rational_domain(algebra: Ring) -> CompiledDomain | None:
    """The algebra over ``QQ`` from which one over any ring arises, if there is one."""
    with suppress(TypeError, ValueError):
        return _rational_domain(rational_table_of(algebra), algebra.variable_names())
    return None


@lru_cache(maxsize=1024)
def _domain_of_algebra(algebra: Ring, identity: int) -> Domain:
    field, names = field_of(algebra.base_ring()), algebra.variable_names()
    _require_odd(field)
    if (rational := rational_domain(algebra)) is not None:
        return (
            rational if field.is_rational else _algebra_domain(_extension(rational, field.ring), names, field)
        )
    if algebra.base_ring() is not field.ring:
        algebra = QuaternionAlgebra(field.ring, *map(field.ring, algebra.invariants()), names=names)
    return _algebra_domain(algebra, names, field)


def domain_of(ring: Ring) -> Domain:
    if not is_algebra(ring):
        return scalar_domain(field_of(ring))
    require_pari_for_numbers(ring)  # Its hash is that of its invariants.
    return _domain_of_algebra(ring, id(ring))


def plainest_domain(algebra: Ring) -> Domain:
    """Over ``QQ`` if the invariants allow it, and then the coordinates may lie in any ring."""
    return rational_domain(algebra) or domain_of(algebra)


@cache
def domain_over(domain: Domain, field: Field) -> Domain:
    require_map(domain.field, field)
    return domain if field is domain.field else domain_of(algebra_over(domain, field.ring))


@lru_cache(maxsize=64)
def _domain_within(domain: Domain, subfield: Field) -> Domain:
    """Over a field that only the algorithms know."""
    if subfield is domain.field or (subfield.is_rational and domain.rational_table is not None):
        return domain_over(domain, subfield)
    if domain.is_scalar:
        return GenericDomain(subfield.ring, subfield)
    a, b = (transfer(domain.field, subfield, c) for c in domain.table[:2])
    algebra = QuaternionAlgebra(subfield.ring, a, b, names=domain.names)
    if subfield.is_rational:
        return domain_of(algebra)
    return GenericDomain(algebra, subfield, _domain_within(domain.scalars, subfield))


def smallest_domain(domain: Domain, entries: Iterable[Poly]) -> Domain:
    """Over a subfield that holds these and the invariants, if that is cheaper to work in."""
    if domain.field.is_rational or domain.field.is_finite:
        return domain
    numbers = [c for f in entries for q in domain.terms(f) for c in q]
    return _domain_within(domain, domain.field.smallest([*domain.table[:2], *numbers]))


def common_domain(first: Domain, second: Domain) -> Domain:
    """The smallest domain that holds both."""
    if first is second:
        return first
    if not (first.is_scalar or second.is_scalar or first.has_table_of(second)):
        raise TypeError(f"cannot mix the {first.ring} and the {second.ring}")
    return domain_over(second if first.is_scalar else first, common_field(first.field, second.field))


def element_coordinates(domain: Domain, value: Input, rationalize: Rationalize = None) -> Sequence[Number]:
    """The numbers of an element of the same algebra over any field, of a number or of a 4-tuple."""
    if is_algebra_element(value) and value.parent() is not domain.ring:
        if domain.is_scalar and not domain.field.is_rational and not any(value.coefficient_tuple()[1:]):
            value = value[0]
        elif not domain.is_scalar:
            require_member(domain, value)
            value = value.coefficient_tuple()
    return domain.coordinates_of(value, rationalize)


def is_same_algebra(domain: Domain, algebra: Ring) -> bool:
    """Over whichever ring."""
    if algebra is domain.ring:
        return True
    is_supported = supported_field(algebra.base_ring()) is not None
    return domain.has_table_of(domain_of(algebra) if is_supported else plainest_domain(algebra))


def require_member(domain: Domain, element: AlgebraElement) -> None:
    if not is_same_algebra(domain, element.parent()):
        raise TypeError(f"{element} lies in the {element.parent()}, not in the {domain.ring}")


def exact_values(domain: Domain, f: Poly) -> tuple[Domain, Poly]:
    """With the rationals that floats, or the centres of balls, are."""
    field = domain.field
    if not isinstance(field, InexactField):
        return domain, f
    a, b = map(field.exact_value, domain.table[:2])
    table = domain.rational_table or domain.table._replace(a=a, b=b)
    exact = RATIONALS if domain.is_scalar else _rational_domain(table, domain.names)
    return exact, exact.from_coordinates([field.exact_value(c) for q in domain.terms(f) for c in q])


def specialization(domain: Domain, field: Field, point: list[Number]) -> tuple[Domain, EntryMap]:
    """Where the entries go when each parameter takes a value in a field, and the map that does it."""
    source, target = domain.field, scalar_domain(field)
    assert isinstance(source, ParameterField)
    if domain.rational_table is not None:
        target = domain_over(domain, field)
    else:
        a, b = (field.exported(specialized(source, field, point, c)) for c in domain.table[:2])
        if not (a and b):
            raise ZeroDivisionError("an invariant of the algebra is zero at these values")
        target = domain_of(QuaternionAlgebra(field.ring, a, b, names=domain.names))
    return target, lambda f: target.from_coordinates(
        [specialized(source, field, point, c) for q in domain.terms(f) for c in q]
    )
