"""The interface between Sage's coefficients and the entries of grids."""

from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, TypeGuard

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra_ab
from sage.arith.functions import lcm
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField
from sage.structure.coerce_dict import MonoDict
from sage.structure.element import Element, Vector

from .._compat import array_ndim
from .._kernels import Poly
from .._numbers.fields.conversion import may_be_equal, number, supported_field, transfer
from .._numbers.fields.field import Field
from .._numbers.fields.inexact_field import is_enclosure
from .._numbers.fields.scalars import Rationalize, converted
from .._pari import require_pari_if_relative
from .._types import AlgebraElement, Input, Number, Ring, SagePolynomial
from .commutative import CommutativeAlgebra
from .coordinates import UNITS, Table
from .printing import entry_text
from .splitting import Images, images_over, rational_images, reduced_images

EntryMap = Callable[[Poly], Poly]
# A float is taken for a rational whose algebra is worth splitting exactly if that is below this height.
_SIMPLE_HEIGHT = 2**20


def is_algebra(parent: object) -> bool:
    """Whether this is a quaternion algebra or one of the commutative four, over any field."""
    return isinstance(parent, (QuaternionAlgebra_ab, CommutativeAlgebra))


def is_algebra_element(value: object) -> TypeGuard[AlgebraElement]:
    return isinstance(value, Element) and is_algebra(value.parent())


def is_sequence(value: object) -> bool:
    if isinstance(value, Element):  # On these a missing attribute is slow.
        return isinstance(value, Vector)
    return isinstance(value, (list, tuple, range, array)) or array_ndim(value) > 0


def table_of(algebra: Ring) -> Table:
    a, b = algebra.invariants()
    return Table(a, b, isinstance(algebra, CommutativeAlgebra))


def rational_table_of(algebra: Ring) -> Table:
    """A ``TypeError`` or a ``ValueError`` says that the invariants are irrational."""
    ring, invariants = algebra.base_ring(), algebra.invariants()
    if ring.characteristic() and supported_field(ring):
        if not isinstance(algebra, CommutativeAlgebra):
            raise ValueError("a residue stands for no one rational")
        a, b = (QQ(1 if c == 1 else -1) for c in invariants)
    elif not is_enclosure(ring):
        a, b = map(QQ, invariants)
    else:
        a, b = rationals = [RealIntervalField(ring.precision())(c).simplest_rational() for c in invariants]
        # Every ball holds a fraction of half its bits, which need not be the one that is meant.
        if any(
            3 * q.height().nbits() > ring.precision() and not c.is_exact()
            for q, c in zip(rationals, invariants)
        ):
            raise ValueError("the invariants are known only as balls")
    return table_of(algebra)._replace(a=a, b=b)


class Domain(ABC):
    """
    A field, or an algebra of dimension four over it, whose polynomials can be the entries of a grid.

    Its job is to turn Sage's elements into entries and back. Its ``table``, and the numbers and the
    polynomials that the algorithms see, lie in the parents in which the ``field`` works.
    """

    zero: Poly
    one: Poly
    divides_through_centre: bool
    """Whether dividing by the norm beats classical division."""

    def __init__(self, ring: Ring, field: Field) -> None:
        self.ring, self.field, self.is_scalar = ring, field, not is_algebra(ring)
        a, b, commutative = (field.ring.one(), field.ring.one(), True) if self.is_scalar else table_of(ring)
        self.table = Table(field.imported(a), field.imported(b), commutative)
        self.is_quaternion = not commutative
        self.names: tuple[str, ...] = () if self.is_scalar else ring.variable_names()
        # An element has `dimension` coordinates, and its matrix representation has `degree` rows.
        self.dimension, self.degree = (1, 1) if self.is_scalar else (4, 2)
        self._like = MonoDict()

    @property
    @abstractmethod
    def scalars(self) -> "Domain":
        """The domain of the coordinates."""

    @abstractmethod
    def from_coordinates(self, coordinates: Sequence[Number]) -> Poly:
        """The entry with these numbers of the field, coefficient after coefficient."""

    @abstractmethod
    def terms(self, f: Poly) -> Sequence[Sequence[Number]]:
        """Those numbers for each coefficient."""

    @abstractmethod
    def linear_map(self, target: "Domain", rows: Iterable[Iterable[Number | int]]) -> EntryMap:
        """The map of entries with this matrix over the field, which acts on columns of coordinates."""

    @abstractmethod
    def central_quotient(self, f: Poly, g: Poly) -> Poly:
        """The polynomial part of the quotient by an entry of the scalars."""

    @abstractmethod
    def printed_digits(self, f: Poly) -> int:
        """About how long its text is."""

    def from_integers(self, coordinates: list[int]) -> Poly:
        """With small coordinates in some basis."""
        return self.from_coordinates(list(map(self.field.numbers, coordinates)))

    def adopt(self, source: "Domain", f: Poly, rationalize: Rationalize = None) -> Poly:
        """An entry of another domain, if it lies in this one."""
        width = self.dimension if self.has_table_of(source) else 1
        if width < source.dimension and not source.is_central(f):
            text = entry_text(source.coordinates(f), source.names)
            raise TypeError(f"{text} has coefficients in the {source.ring}, not in the {self.ring}")
        padding = [self.field.numbers.zero()] * (self.dimension - width)
        moved = (
            [transfer(source.field, self.field, c, rationalize) for c in q[:width]] for q in source.terms(f)
        )
        return self.from_coordinates([c for q in moved for c in q + padding])

    # Which algebra this is

    def has_table_of(self, other: "Domain") -> bool:
        """Whether both are the same algebra, or both are scalars, over whichever fields."""
        if other not in self._like:
            pairs = zip(self.table[:2], other.table[:2])
            self._like[other] = (self.is_scalar, self.is_quaternion) == (
                other.is_scalar,
                other.is_quaternion,
            ) and all(may_be_equal(self.field, p, other.field, q) for p, q in pairs)
        return self._like[other]

    @cached_property
    def rational_table(self) -> Table | None:
        """Inexact invariants stand for the simplest rationals that round to them."""
        field = self.field
        if not field.is_exact or field.is_finite:
            with suppress(ValueError):
                return Table(QQ(1), QQ(1), True) if self.is_scalar else rational_table_of(self.ring)
            return None
        a, b = (field.rational(c) for c in self.table[:2])
        return None if a is None or b is None else self.table._replace(a=a, b=b)

    @cached_property
    def has_rational_image(self) -> bool:
        """Whether it is split over the rationals already, and so has one representation over every field."""
        table = self.rational_table
        if not self.is_quaternion or table is None:
            return False
        is_simple = self.field.is_exact or max(c.height() for c in table[:2]) < _SIMPLE_HEIGHT
        return is_simple and rational_images(table) is not None

    @cached_property
    def is_split(self) -> bool:
        field = self.field
        if self.has_rational_image or not self.is_quaternion or self.is_definite:
            return self.has_rational_image
        # Parameters split no rational algebra.
        is_settled = field.constants.is_rational and self.rational_table is not None
        return not is_settled and field.splits(*self.table[:2])

    @cached_property
    def is_definite(self) -> bool:
        """Whether it is Hamilton's algebra over the reals."""
        field = self.field
        return self.is_quaternion and field.is_real and all(field.sign(c) < 0 for c in self.table[:2])

    @property
    def is_hamiltons(self) -> bool:
        """Whether `i^2 = j^2 = -1`, as other libraries take for granted."""
        return self.rational_table == Table(-1, -1, False)

    @cached_property
    def images(self) -> Images:
        """Of a split algebra."""
        if self.field.is_finite and (images := reduced_images(self.field, self.table)):
            return images
        if not self.has_rational_image:
            return images_over(self.field, self.table)
        return [list(map(self.field.numbers, image)) for image in rational_images(self.rational_table)]

    def require_quaternions(self, feature: str) -> None:
        if not self.is_quaternion:
            raise TypeError(f"{feature} needs a quaternion algebra, not the {self.ring}")

    def require_matrices(self, feature: str) -> None:
        """The four commutative algebras have none."""
        if not self.is_scalar:
            self.require_quaternions(feature)

    def require_split(self, feature: str) -> None:
        self.require_quaternions(feature)
        if not self.is_split:
            require_pari_if_relative(self.field.ring)
            raise ValueError(f"{feature} needs a split algebra, but the {self.ring} is a division algebra")

    def require_definite(self, feature: str) -> None:
        self.require_quaternions(feature)
        self.field.require_embedding(feature)
        if not self.is_definite:
            cause = "the reals" if self.field.is_real else "the complex numbers, where its coordinates lie"
            closure = "AA" if self.field.is_real else "QQbar"
            step = f" after change_field({closure})" * self.field.is_exact
            raise ValueError(
                f"{feature} needs a definite algebra, but the {self.ring} is split over {cause}: its norm "
                "is not positive, so it gives no lengths; use real_matrix(), or split_matrix()" + step
            )

    # From Sage to entries

    def coordinates_of(self, value: Input, rationalize: Rationalize = None) -> Sequence[Number]:
        """The numbers of an element of this very algebra, of a number or of a 4-tuple."""
        field = self.field
        if is_algebra_element(value) and value.parent() is self.ring:
            return list(map(field.imported, value.coefficient_tuple()))
        if is_sequence(value) and not self.is_scalar:
            if len(value) != 4:
                raise ValueError(f"an element of the algebra has 4 coordinates, not {len(value)}")
            return converted(value, lambda c: number(field, c, rationalize), "coordinate {}".format)
        return [number(field, value, rationalize)] + [field.numbers.zero()] * (self.dimension - 1)

    def constant(self, value: Input, rationalize: Rationalize = None) -> Poly:
        return self.from_coordinates(self.coordinates_of(value, rationalize))

    def scalar(self, c: Number) -> Poly:
        return self.embed(self.scalars.from_coordinates([c]))

    def central(self, polynomial: SagePolynomial) -> Poly:
        """One of the field's polynomials, or a rational one."""
        convert = self.field.from_rational if polynomial.base_ring() is QQ else self.field.numbers
        return self.embed(self.scalars.from_coordinates(list(map(convert, polynomial))))

    def embed(self, f: Poly) -> Poly:
        """An entry of the scalars."""
        return f if self.is_scalar else self._injections[0](f)

    def from_components(self, components: Iterable[Poly]) -> Poly:
        return sum((inject(f) for inject, f in zip(self._injections, components)), self.zero)

    # From entries to Sage

    def coordinates(self, f: Poly) -> Sequence[Sequence[Number]]:
        """Those of each coefficient, as users know them."""
        return [list(map(self.field.exported, q)) for q in self.terms(f)]

    def polynomial(self, f: Poly) -> SagePolynomial:
        """An entry of the scalars as one of the field's polynomials."""
        return self.field.polynomials([c for (c,) in self.scalars.terms(f)])

    def polynomial_in(self, ring: Ring, f: Poly) -> SagePolynomial:
        """The same as users know it."""
        return ring([c for (c,) in self.scalars.coordinates(f)])

    def elements(self, f: Poly) -> list[AlgebraElement]:
        return [self.ring(c[0] if self.is_scalar else c) for c in self.coordinates(f)]

    def element(self, f: Poly) -> AlgebraElement:
        """The element that a constant entry is."""
        return (self.elements(f) or [self.ring.zero()])[0]

    def constants(self, entries: Sequence[Poly]) -> list[AlgebraElement]:
        zero = self.element(self.zero)
        return [zero if f.degree < 0 else self.element(f) for f in entries]

    def order(self, constant: Poly) -> list[Any]:
        """A key that sorts by the coordinates."""
        return list(map(self.field.order, self.terms(constant)[0] if constant else self.coordinates_of(0)))

    def denominator(self, entries: Iterable[Poly]) -> Number:
        """The least common one of their coordinates."""
        if self.field.is_lazy or self.field.is_finite or not self.field.is_exact:
            raise TypeError(f"coordinates in the {self.field.ring} have no denominator")
        return lcm([c.denominator() for f in entries for q in self.coordinates(f) for c in q])

    def components(self, f: Poly) -> list[Poly]:
        return [project(f) for project in self._projections]

    def real_part(self, f: Poly) -> Poly:
        return self._projections[0](f)

    def real_number(self, constant: Poly) -> Number:
        """The first coordinate of a constant entry. It is not tested for zero."""
        return self.terms(constant)[0][0] if constant else self.field.numbers.zero()

    def conjugate(self, f: Poly) -> Poly:
        """
        As users mean it: the complex conjugate over a field, and the standard involution of an algebra.

        The entry's own ``conjugate``, with which the algorithms change sides, always fixes the field.
        """
        if not self.is_scalar or self.field.is_real:
            return f.conjugate()
        return self.from_coordinates([self.field.conjugate(c) for (c,) in self.terms(f)])

    def is_central(self, f: Poly) -> bool:
        """Whether all the coefficients are scalars."""
        return f == f.conjugate()

    @property
    def _units(self) -> list[Sequence[int]]:
        return [unit[: self.dimension] for unit in UNITS[: self.dimension]]

    @cached_property
    def _projections(self) -> list[EntryMap]:
        return [self.linear_map(self.scalars, [unit]) for unit in self._units]

    @cached_property
    def _injections(self) -> list[EntryMap]:
        return [self.scalars.linear_map(self, zip(unit)) for unit in self._units]
