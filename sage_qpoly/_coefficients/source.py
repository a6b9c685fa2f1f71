"""The Sage source code that rebuilds an algebra, for ``sage_input``."""

from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from .._compat import SageInputBuilder, SageInputExpression
from .commutative import NAMES, CommutativeAlgebra
from .domain import is_algebra, table_of


def public_name(builder: SageInputBuilder, name: str) -> SageInputExpression:
    # Sage would import the name again, under an alias, at each use.
    imported = vars(builder).setdefault("_sage_qpoly_names", {})
    return imported.setdefault(name, builder.import_name("sage_qpoly", name))


def ring_source(builder: SageInputBuilder, ring: Parent) -> SageInputExpression:
    """Sage cannot write its own quaternion algebras."""
    if not is_algebra(ring):
        return builder(ring)
    a, b, _ = table_of(ring)
    if isinstance(ring, CommutativeAlgebra):
        return public_name(builder, NAMES[a, b])()
    names = {} if ring.variable_names() == ("i", "j", "k") else {"names": ",".join(ring.variable_names())}
    field = ring.base_ring()
    invariants = (builder(c, True) if field is QQ else builder(field(c)) for c in (a, b))
    return builder.name("QuaternionAlgebra")(field, *invariants, **names)
