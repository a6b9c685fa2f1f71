"""The Sage source code that rebuilds an algebra, for ``sage_input``."""

from typing import Protocol, runtime_checkable

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from .._compat import SageInputBuilder, SageInputExpression, is_univariate_ring
from .._kernels import Poly
from .._numbers.fields.conversion import field_of
from .._numbers.fields.field import Field
from .._numbers.fields.number_field import FiniteExtension
from .._numbers.fields.parameter_field import is_function_field
from .commutative import NAMES, CommutativeAlgebra
from .domain import Domain, is_algebra
from .domains import rational_domain
from .printing import entry_text


@runtime_checkable
class _Writable(Protocol):
    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression: ...


def public_name(builder: SageInputBuilder, name: str) -> SageInputExpression:
    # Sage would import the name again, under an alias, at each use.
    imported = vars(builder).setdefault("_sage_qpoly_names", {})
    return imported.setdefault(name, builder.import_name("sage_qpoly", name))


def _is_written_by_sage(ring: Parent) -> bool:
    """It would move a finite field with a prefix out of its algebraic closure."""
    return isinstance(ring, _Writable) and not (isinstance(ring, FiniteField) and hasattr(ring, "_prefix"))


def _field_source(builder: SageInputBuilder, field: Field) -> SageInputExpression:
    ring = field.ring
    if field.is_finite:
        return builder.name("GF")(ring.order(), **({} if ring._prefix == "z" else {"prefix": ring._prefix}))
    if is_function_field(ring):
        return builder.name("FunctionField")(QQ, ring.variable_name())
    if not isinstance(field, FiniteExtension):
        return builder.name("PolynomialRing")(
            ring_source(builder, ring.base_ring()), ",".join(field.parameters)
        ).fraction_field()
    polynomial, root = ring.relative_polynomial(), field.generator
    if (
        root
        and polynomial.degree() == 2
        and not polynomial[1]
        and polynomial.is_monic()
        and QuadraticField(-polynomial[0], ring.variable_name()) is ring
    ):
        return builder.name("QuadraticField")(-polynomial[0], ring.variable_name())
    defining = ring_source(builder, polynomial.parent())(str(polynomial))
    embedding = {"embedding": (AA if root.is_real else QQbar)(root.plain)} if root else {}
    return builder.name("NumberField")(defining, ring.variable_name(), **embedding)


def ring_source(builder: SageInputBuilder, ring: Parent) -> SageInputExpression:
    """Sage cannot write its own quaternion algebras, number fields or fields of fractions."""
    if is_univariate_ring(ring) and not _is_written_by_sage(ring.base_ring()):
        return builder.name("PolynomialRing")(ring_source(builder, ring.base_ring()), ring.variable_name())
    if not is_algebra(ring):
        return builder(ring) if _is_written_by_sage(ring) else _field_source(builder, field_of(ring))
    field, rational = ring_source(builder, ring.base_ring()), rational_domain(ring)
    if isinstance(ring, CommutativeAlgebra):
        return public_name(builder, NAMES[ring._table[:2]])(*([] if ring.base_ring() is QQ else [field]))
    names = {} if ring.variable_names() == ("i", "j", "k") else {"names": ",".join(ring.variable_names())}
    is_plain = rational or isinstance(ring.base_ring().one(), _Writable)
    invariants = (
        builder(c, True) if is_plain else field(str(c.polynomial() if ring.characteristic() else c))
        for c in (rational.table[:2] if rational else ring.invariants())
    )
    return builder.name("QuaternionAlgebra")(field, *invariants, **names)


def entry_source(domain: Domain, f: Poly, variable: str | None) -> object:
    """What a constructor takes for an entry: its text where that is exact, and else its coordinates."""
    coordinates = domain.coordinates(f)
    if domain.field.is_finite and domain.field.generators():
        # Sage may be told to print these as integers or logarithms.
        coordinates = [[c.polynomial() for c in q] for q in coordinates]
    if domain.field.is_exact and not domain.field.is_lazy:
        return entry_text(coordinates, domain.names, variable or "x")
    coefficients = [q[0] if domain.is_scalar else tuple(q) for q in coordinates]
    return coefficients if variable else next(iter(coefficients), 0)
