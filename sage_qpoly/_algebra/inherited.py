"""
What becomes of each of the methods that this package's rings, elements and factorizations inherit from Sage.

Many of them assume a commutative domain, or are defaults that a ring is expected to replace. Only the names
listed here are kept. Any other, that of a later Sage too, refuses. Matrices have their own lists.
"""

from collections.abc import Callable
from typing import Any

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra_ab

from .._compat import prepare_sage
from .._types import Input, Ring

_SAGE_OBJECT = "category db dump dumps get_custom_name parent rename reset_name save"

KEPT = {
    "ring": frozenset(
        f"""
        {_SAGE_OBJECT} CartesianProduct Hom addition_table algebra algebra_generators an_element base
        base_ring bracket cardinality cartesian_product categories cayley_graph coerce coerce_embedding
        coerce_map_from construction convert_map_from element_class from_base_ring gens_dict
        gens_dict_recursive get_action has_coerce_map_from inject_variables is_commutative is_empty is_finite
        is_parent_of is_prime_field is_ring is_zero latex_name latex_variable_names linear_combination
        module_morphism multiplication_table objgen objgens one prod product product_from_element_class_mul
        register_action register_coercion register_conversion register_embedding regular_representation
        representation some_elements submonoid subsemigroup sum summation summation_from_element_class_add
        trivial_representation variable_name variable_names zero
        """.split()
    ),
    "element": frozenset(
        f"""
        {_SAGE_OBJECT} base_ring cartesian_product inverse inverse_of_unit is_idempotent is_one is_zero n
        numerical_approx powers
        """.split()
    ),
    "factorization": frozenset(f"{_SAGE_OBJECT} is_commutative is_integral simplify unit universe".split()),
}
# Sage is right about these in easy cases, and otherwise fails without saying why.
PARTLY_KEPT = frozenset(
    """
    divides epsilon free_module has_standard_involution hom inverse_mod is_complete_factorization
    is_nilpotent multiplicative_order zeta
    """.split()  # noqa: SIM905
)
_ADVICE = {
    "ideal ideal_monoid principal_ideal unit_ideal zero_ideal": "a QuaternionPolynomialRing has ideal()",
    "quo quotient quotient_ring": "a QuaternionPolynomialRing has quotient()",
    "submodule": (
        "use row_module() or column_module() of a PolynomialMatrix, or echelon_form() of a QuaternionMatrix"
    ),
    "abs": "for a quaternion, use absolute_value()",
    "base_extend": "call the larger ring with the element",
    "is_prime": "for quaternion polynomials, use is_irreducible()",
    "gcd lcm": "for quaternion polynomials, use right_gcd() or left_lcm() of the value()",
    "radical sort": "the order of the factors matters, and list() gives them",
}
_POINTERS = {name: advice for names, advice in _ADVICE.items() for name in names.split()}


def refusal(name: str, place: object) -> NotImplementedError:
    advice = f"; {_POINTERS[name]}" if name in _POINTERS else ""
    return NotImplementedError(f"Sage's {name} is not offered for {place}{advice}")


def is_guarded(ring: Ring) -> bool:
    return hasattr(type(ring), "_is_guarded")


def _is_noetherian(self: Ring) -> bool:
    """Return ``True``, because this ring is a finite module over a field or over its polynomials."""
    return True


def _precision(ring: Ring) -> int:
    return int(ring.precision()) if hasattr(ring, "precision") else _precision(ring.base_ring())


def _is_subring(self: Ring, other: Ring) -> bool:
    """Return whether there is a coercion into ``other`` that is injective."""
    if self is other or not other.has_coerce_map_from(self):
        return self is other
    if not is_guarded(other):
        raise refusal("is_subring", f"the {self} and the {other}")
    # Between exact rings of this package every coercion is an inclusion, and floats merge numbers.
    if other.is_exact() or self.is_exact():
        return bool(other.is_exact())
    return _precision(self) == _precision(other)


REPLACED = {"is_noetherian": _is_noetherian, "is_subring": _is_subring}


def _place(kind: str, owner: Input) -> str:
    if kind == "factorization":
        return "a factorization whose factors do not commute"
    return f"the {owner}" if kind == "ring" else f"elements of the {owner.parent()}"


def refusing(kind: str, name: str) -> Callable[..., object]:
    def method(self: Input, *args: Input, **kwds: Input) -> object:
        raise refusal(name, _place(kind, self))

    method.__name__, method.__doc__ = name, f"Refuse, because Sage's ``{name}`` is not known to be valid."
    vars(method)["refuses"] = True
    return method


def _partly_kept(kind: str, name: str, sages: Callable[..., object]) -> Callable[..., object]:
    def method(self: Input, *args: Input, **kwds: Input) -> object:
        try:
            return sages(self, *args, **kwds)
        except (AttributeError, NotImplementedError) as error:
            raise refusal(name, f"{_place(kind, self)} in this case") from error

    method.__name__, method.__doc__ = name, sages.__doc__
    return method


def inherited_names(cls: type, *sources: type) -> set[str]:
    """The public names of the sources that no class of this package has defined for ``cls``."""
    ours = (base for base in cls.__mro__ if base.__module__.startswith("sage_qpoly."))
    return {name for source in sources for name in dir(source) if name[0] != "_"}.difference(*map(vars, ours))


def guard(cls: Any, kind: str) -> None:
    """Decide on each public name that a class inherits. Those that refuse are hidden from tab completion."""
    if "_is_guarded" in vars(cls):
        return
    for name in inherited_names(cls, cls) - KEPT[kind]:
        if name in PARTLY_KEPT:
            # A cached method holds its function as ``f``.
            setattr(cls, name, _partly_kept(kind, name, getattr(sages := getattr(cls, name), "f", sages)))
        else:
            setattr(cls, name, REPLACED.get(name) or refusing(kind, name))
    hidden, names = {name for name, method in vars(cls).items() if hasattr(method, "refuses")}, cls.__dir__
    cls.__dir__ = lambda self: [name for name in names(self) if name not in hidden]
    cls._is_guarded = True


def guard_ring(ring: Ring) -> None:
    """The category lends its methods to classes that Sage derives from ours when it builds a ring."""
    guard(type(ring), "ring")
    guard(ring.element_class, "element")
    prepare_sage("submodules")


def refuse_submodule(submodule: Ring, ambient: Ring, *args: Input, **kwds: Input) -> None:
    """Over a ring for which Sage has no algorithm, its submodules contain every vector."""
    if is_guarded(ring := ambient.base_ring()) or isinstance(ring, QuaternionAlgebra_ab):
        raise refusal("submodule", f"vectors over the {ring}")
