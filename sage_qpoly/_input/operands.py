"""
Arithmetic with the numbers of a larger field, and with symbolic ones.

Sage's quaternion algebras know neither, so that `\\sqrt 2 i` could not be typed. They get both here.
"""

import operator
from collections.abc import Callable
from contextlib import suppress

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra_ab
from sage.categories.action import Action
from sage.structure.parent import Parent

from .._coefficients.commutative import CommutativeAlgebra
from .._coefficients.domains import algebra_over, common_domain, domain_of
from .._compat import intercepts, is_univariate_ring
from .._fields.conversion import supported_field
from .._fields.scalars import is_symbolic
from .._types import Input, Ring
from .conversion import to_poly
from .inference import describe_ring, ring_of

_OPERATIONS = (operator.add, operator.sub, operator.mul, operator.truediv)


class _WithExpression(Action):
    """The symbolic ring holds too much for a coercion, so the value decides the ring of the result."""

    def _act_(self, left: Input, right: Input) -> object:
        own, value = (right, left) if is_symbolic(left) else (left, right)
        if value.is_numeric():
            value = value.pyobject()
        else:
            known = describe_ring(own.parent())
            domain = ring_of([value], known, is_constant=True)[0]
            ring = own.parent().change_ring(domain.field.ring) if known[1] else None
            value = ring(value) if ring else domain.element(to_poly(domain, None, value))
        return self.op(value, own) if is_symbolic(left) else self.op(own, value)


def action_of_expressions(ring: Ring, other: Input, op: Input, on_left: bool) -> Action | None:
    if (
        op in _OPERATIONS
        and isinstance(other, Parent)
        and hasattr(other, "symbol")
        and hasattr(other, "wild")
    ):
        return _WithExpression(*((ring, other) if on_left else (other, ring)), True, op)
    return None


@intercepts(QuaternionAlgebra_ab, "_get_action_")
def _action(original: Callable[..., object], algebra: Ring, other: Input, op: Input, on_left: bool) -> object:
    action = (
        action_of_expressions(algebra, other, op, on_left) if supported_field(algebra.base_ring()) else None
    )
    return action or original(algebra, other, op, on_left)


def algebra_with(algebra: Ring, other: Input) -> Ring | None:
    """The same algebra over a field that holds another too. Polynomials in one variable are left to Sage."""
    with suppress(TypeError):
        if isinstance(other, Parent) and not is_univariate_ring(other):
            domains = domain_of(algebra), domain_of(other)
            common = common_domain(*domains)
            for domain in domains:
                algebra_over(domain, common.field.ring)  # This registers the coercion.
            return common.ring
    return None


for _kind in (QuaternionAlgebra_ab, CommutativeAlgebra):
    if not hasattr(_kind, "_pushout_"):
        _kind._pushout_ = algebra_with
