"""The field of a ring of Sage's, the field that holds two others, and numbers moved between fields."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache, partial

from sage.matrix.constructor import matrix
from sage.rings.abc import IntegerModRing, Order
from sage.rings.finite_rings.finite_field_base import FiniteField as SagesFiniteField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField, RealField_class
from sage.structure.element import Element

from ..._compat import is_a, is_univariate_ring
from ..._pari import require_pari
from ..._types import Expression, Input, Number, Ring, SagePolynomial
from ..algebraic.decisions import vanishes
from ..algebraic.formula import Formula, imaginary_unit, value_at
from ..algebraic.numbers import formula_of
from .algebraic_field import COMPLEX_ALGEBRAIC, REAL_ALGEBRAIC, AlgebraicField
from .field import RATIONAL_FIELD, Field, NotInFieldError
from .finite_field import FiniteField
from .inexact_field import InexactField, is_enclosure
from .number_field import FiniteExtension
from .parameter_field import ParameterField, is_function_field
from .scalars import Rationalize, Summands, check_finite, float_parts, is_symbolic, rational, refuse_dual_ring
from .small_field import field_of_formulas

_CHOICES = (
    "QQ, a number field, AA, QQbar, a field QQ(c, d, ...) of parameters, a finite field, "
    "or real floats or balls"
)
_known: dict[int, Field] = {}


def known_fields() -> list[Field]:
    return list(_known.values())


def _constants_of(ring: Ring) -> Field | None:
    """The coefficients of polynomials or of their fractions, if parameters can stand beside them."""
    base = ring.base_ring()
    if base is QQ or base is ZZ:
        return RATIONAL_FIELD
    if not isinstance(base, NumberField) or base.variable_name() in ring.variable_names():
        return None
    return field_of(base) if base.is_absolute() and is_embedded(field_of(base)) else None


def _new_field(ring: Ring) -> Field | None:
    if isinstance(ring, NumberField):
        return FiniteExtension(ring)
    if isinstance(ring, SagesFiniteField):
        return FiniteField(ring)
    if ring is RDF or isinstance(ring, RealField_class) or is_enclosure(ring):
        return InexactField(ring)
    if is_function_field(ring):
        is_rational = ring.base_field() is ring and ring.constant_field() is QQ
        return ParameterField(ring, RATIONAL_FIELD) if is_rational else None
    if isinstance(ring, FractionField_generic) and ring.ngens() and (constants := _constants_of(ring)):
        return ParameterField(ring, constants)
    return None


@cache
def _residues_as_field(ring: Ring) -> Ring:
    """``GF(p)`` for ``Zmod(p)``. The residues modulo any other number stay."""
    if ring.order().nbits() < 32 and not ring.is_field():
        return ring
    require_pari(f"a first use of the {ring}")
    return ring.field() if ring.is_field() else ring


def supported_field(ring: Ring) -> Field | None:
    """As ``ZZ`` means ``QQ``, an order, ``Zmod(p)`` or the polynomials in parameters mean its field."""
    if ring is QQ or ring is ZZ:
        return RATIONAL_FIELD
    if ring is AA or ring is QQbar:
        return REAL_ALGEBRAIC if ring is AA else COMPLEX_ALGEBRAIC
    is_polynomial = is_univariate_ring(ring) or isinstance(ring, MPolynomialRing_base)
    if (is_polynomial and _constants_of(ring)) or isinstance(ring, Order):
        ring = ring.fraction_field()
    elif isinstance(ring, IntegerModRing) and not isinstance(ring, SagesFiniteField):
        ring = _residues_as_field(ring)
    # By identity, because Sage takes some fields with different names for equal.
    if id(ring) not in _known and (field := _new_field(ring)) is not None:
        _known[id(ring)] = field
    return _known.get(id(ring))


def field_of(ring: Ring) -> Field:
    field = supported_field(ring)
    if field is None:
        refuse_dual_ring(ring)
        cause = "is not supported"
        with suppress(AttributeError, NotImplementedError):
            cause = "has positive characteristic, and is not a GF(q)" if ring.characteristic() else cause
        raise TypeError(f"{ring} {cause}: the coordinates must lie in {_CHOICES}")
    return field


def parameter_field(names: Iterable[str], constants: Field = RATIONAL_FIELD) -> Field:
    for name in (names := list(names)):
        constants.require_new_name(name)
    return field_of(PolynomialRing(constants.ring, names)) if names else constants


def constants_with(formulas: list[Formula]) -> Field:
    """A number field for these. Its generator is named after its square root, or else ``alg``."""
    field = field_of_formulas(formulas, all(vanishes(z.imag()) for z in formulas))
    if field is None:
        raise NotInFieldError("these irrational numbers need too large a field to stand beside parameters")
    if not isinstance(field, FiniteExtension):
        return field
    if field.degree == 2:
        d = field.numbers.polynomial().discriminant().squarefree_part()
        return field_of(QuadraticField(d, "I" if d == -1 else f"sqrt{d}".replace("-", "m")))
    root = field.generator
    assert root is not None
    return field_of(
        QQ.extension(root.polynomial, "alg", embedding=(AA if root.is_real else QQbar)(root.plain))
    )


def _may_be_constants(field: Field) -> bool:
    return is_embedded(field) and not field.is_lazy


def _generators(field: Field) -> list[Formula]:
    return [value_at(field.generator)] if isinstance(field, FiniteExtension) and field.generator else []


def _has_numbers_of(constants: Field, other: Field) -> bool:
    return _may_be_constants(other) and all(constants.from_formula(z) is not None for z in _generators(other))


def _joined(first: Field, second: Field) -> Field:
    wider = (a for a, b in ((first, second), (second, first)) if _has_numbers_of(a, b))
    return next(wider, None) or constants_with(_generators(first) + _generators(second))


def is_embedded(field: Field) -> bool:
    """Whether its numbers have exact complex values."""
    return field.is_rational or field.is_lazy or getattr(field, "generator", None) is not None


def closure(is_real: bool) -> AlgebraicField:
    return REAL_ALGEBRAIC if is_real else COMPLEX_ALGEBRAIC


@cache
def holds(field: Field, other: Field) -> bool:
    """Whether there is a canonical map from the other."""
    if other is field or other.is_rational:
        return True
    if isinstance(field, FiniteField) and field.has_copy_of(other):
        return True
    if not field.is_exact and other.is_exact:
        return other.is_real
    if field.is_lazy:
        return is_embedded(other) and (other.is_real or not field.is_real)
    if field.parameters and (
        field.constants is not other.constants or len(field.parameters) > len(other.parameters)
    ):
        return set(other.parameters) <= set(field.parameters) and _has_numbers_of(
            field.constants, other.constants
        )
    return bool(field.ring.has_coerce_map_from(other.ring))


@cache
def common_field(first: Field, second: Field) -> Field:
    for field, other in ((first, second), (second, first)):
        if holds(field, other):
            return field
    if (first.parameters or second.parameters) and all(
        map(_may_be_constants, (first.constants, second.constants))
    ):
        names = {*first.parameters, *second.parameters}
        own = (field.parameters for field in (first, second) if len(field.parameters) == len(names))
        return parameter_field(next(own, sorted(names)), _joined(first.constants, second.constants))
    if is_embedded(first) and is_embedded(second):
        return closure(first.is_real and second.is_real)
    is_close = any(a.parameters and b.is_lazy for a, b in ((first, second), (second, first)))
    advice = "; beside parameters, give irrational numbers as text or in a number field" * is_close
    raise TypeError(f"cannot mix coordinates in the {first.ring} and in the {second.ring}{advice}")


def _found(field: Field, value: object, c: Number | None) -> Number:
    if c is None:
        raise NotInFieldError(f"{value} does not lie in the {field.ring}")
    return c


def _in_subfield(field: Field, subfield: Field, c: Number) -> Number | None:
    basis = matrix(QQ, [transfer(subfield, field, w).list() for w in subfield.numbers.power_basis()])
    with suppress(ValueError):
        return subfield.numbers(basis.solve_left(c.vector()).list())
    return None


def _between_finite_fields(source: Field, target: Field, c: Number) -> Number | None:
    """Along a map of Sage's, in either direction. The prime field needs none."""
    if not isinstance(source, FiniteField) or not isinstance(target, FiniteField):
        return None
    if target.has_copy_of(source) or source.order(c) < source.characteristic:
        return target.point(source.order(c))
    with suppress(TypeError, ValueError):
        return target.ring(c) if holds(target, source) or holds(source, target) else None
    return None


def require_map(source: Field, target: Field) -> None:
    """A residue is never lifted."""
    if source.characteristic not in (0, target.characteristic):
        raise NotInFieldError(
            f"the numbers of the {source.ring} are residues modulo {source.characteristic}, "
            f"and have no values in the {target.ring}"
        )


def transfer(source: Field, target: Field, c: Number, rationalize: Rationalize = None) -> Number:
    """The same number in another field."""
    if source is target:
        return c
    if isinstance(source, InexactField):
        if not target.is_exact:
            return target.ring(
                source.exact_value(c) if is_enclosure(source.ring) > is_enclosure(target.ring) else c
            )
        if is_enclosure(source.ring):
            if not rationalize:
                raise TypeError(f"{c} is inexact" + "; pass rationalize=True" * (rationalize is not None))
            c = RealField(source.ring.precision())(source.exact_value(c))
        return target.from_rational(rational(c, rationalize))
    if (value := source.rational(c)) is not None:
        return target.from_rational(value)
    if source.is_finite or target.is_finite:
        require_map(source, target)
        return _found(target, source.exported(c), _between_finite_fields(source, target, c))
    if is_embedded(source) and source.is_real and isinstance(target, InexactField):
        return target.rounded(source.formula(c))
    if target.is_lazy and is_embedded(source) and (source.is_real or not target.is_real):
        return target.numbers(source.formula(c))
    if isinstance(source, ParameterField):
        names = target.generators() if target.parameters else {}
        used = {str(name) for part in (c.numerator(), c.denominator()) for name in part.variables()}
        point = [names.get(name, target.numbers.zero()) for name in source.parameters]
        is_known = used <= set(target.parameters)
        return _found(target, source.exported(c), specialized(source, target, point, c) if is_known else None)
    if target.parameters:
        found = target.from_formula(source.formula(c)) if is_embedded(source) else None
        return _found(target, source.exported(c), found)
    if not (source.is_lazy or target.is_lazy) and target.is_exact and holds(target, source):
        return target.imported(target.ring(source.exported(c)))
    if isinstance(source, FiniteExtension) and isinstance(target, FiniteExtension) and holds(source, target):
        return _found(target, source.exported(c), _in_subfield(source, target, c))
    if not is_embedded(source) and (target.is_lazy or not target.is_exact):
        source.require_embedding(f"a conversion to the {target.ring}")
    found = target.from_formula(source.formula(c)) if is_embedded(source) else None
    return found if found is not None else _found(target, source.exported(c), None)


def specialized(source: ParameterField, target: Field, point: list[Number], c: Number) -> Number:
    return source.value(c, point, partial(transfer, source.constants, target))


def algebraic_value(expression: Expression) -> Formula:
    """That of a symbolic constant, of Sage or SymPy."""
    try:
        return formula_of(QQbar(expression if is_symbolic(expression) else expression._sage_()))
    except (AttributeError, NotImplementedError, TypeError, ValueError):
        raise TypeError(f"{expression} is not an algebraic number") from None


def number(field: Field, value: Input, rationalize: Rationalize = None) -> Number:
    """Anything that users may pass for one number."""
    if field.is_rational:
        return rational(value, rationalize)
    if isinstance(value, Element) and value.parent() is field.numbers:
        return value
    if isinstance(value, Summands):
        return field.numbers.sum(number(field, term, rationalize) for term in value.terms)
    check_finite(value)
    if is_symbolic(value) and value.is_numeric():
        value = value.pyobject()
    source = supported_field(value.parent()) if isinstance(value, Element) else None
    if source is not None:
        return transfer(source, field, source.imported(source.ring(value)), rationalize)
    if is_symbolic(value) or (is_a(value, "sympy.Basic") and not value.is_Number):
        if not field.is_exact:
            return field.ring(value if is_symbolic(value) else value._sage_())
        return _found(field, value, field.from_formula(algebraic_value(value)))
    parts = float_parts(value)
    if parts is not None and parts[1] and field.is_exact and not field.is_real:
        real, imaginary = (rational(part, rationalize) for part in parts)
        return _found(field, value, field.from_formula(imaginary_unit() * imaginary + real))
    return field.from_rational(rational(value, rationalize if field.is_exact else "binary"))


def transfer_polynomial(source: Field, target: Field, polynomial: SagePolynomial) -> SagePolynomial:
    return target.polynomials([transfer(source, target, c) for c in polynomial])


def may_be_equal(first: Field, p: Number, second: Field, q: Number) -> bool:
    """Exactly for exact numbers, and else up to rounding."""
    if not (first.is_exact and second.is_exact):
        field = min((f for f in (first, second) if not f.is_exact), key=lambda f: f.ring.precision())
        assert isinstance(field, InexactField)
        if not (first.is_real or first.rational(p)) or not (second.is_real or second.rational(q)):
            return False
        u, v = (field.exact_value(transfer(f, field, c)) for f, c in ((first, p), (second, q)))
        return bool(abs(u - v) << (field.ring.precision() - 4) <= abs(u))
    if (value := first.rational(p)) is not None and (other := second.rational(q)) is not None:
        return bool(value == other)
    if is_embedded(first) and is_embedded(second):
        return vanishes(first.formula(p) - second.formula(q))
    try:
        field = common_field(first, second)
        return bool(transfer(first, field, p) == transfer(second, field, q))
    except TypeError:
        return False


def principal_square_root(field: Field, c: Number) -> Number | None:
    """Without an embedding only a rational root can be told from its negative."""
    if is_embedded(field) or not field.is_exact:
        return field.square_root(c)
    if field.parameters:
        root = None if (value := field.constant(c)) is None else field.constants.square_root(value)
        return None if root is None else field.numbers(root)
    value = field.rational(c)
    return field.numbers(value.sqrt()) if value is not None and value.is_square() else None
