"""A rational algebra over a larger field, with the coercion that Sage lacks."""

from functools import cache

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra, QuaternionAlgebra_ab
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.structure.element import get_coercion_model

from .._types import Ring
from .domain import Domain


def _connect(rational: Ring, algebra: Ring) -> None:
    """Without this map a zero would not even equal `i`."""
    field = algebra.base_ring()
    embedding = SetMorphism(Hom(rational, algebra, Rings()), lambda q: algebra([field(c) for c in q]))
    algebra.register_coercion(embedding)
    get_coercion_model().reset_cache()


@cache
def algebra_over(domain: Domain, field: Ring) -> Ring:
    """The same algebra with coordinates in another field."""
    rational = domain.ring
    if not domain.is_quaternion:
        return field if domain.is_rational else rational.change_ring(field)
    (a, b), names = map(field, rational.invariants()), rational.variable_names()
    algebra = QuaternionAlgebra(field, a, b, names=names)
    if algebra.has_coerce_map_from(rational):
        return algebra
    try:
        # Sage refuses a map that it has looked for in vain.
        getattr(algebra, "_remove_from_coerce_cache", lambda _: None)(rational)
        _connect(rational, algebra)
    except (AssertionError, TypeError):
        # An equal algebra that Sage has not seen.
        algebra = QuaternionAlgebra_ab(field, a, b, names=names)
        _connect(rational, algebra)
    return algebra
