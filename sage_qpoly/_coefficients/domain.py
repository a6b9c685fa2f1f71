"""The interface between Sage's coefficients and the entries of grids."""

from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra, QuaternionAlgebra_ab
from sage.arith.functions import lcm
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RIF
from sage.structure.element import Element, Vector

from .._kernels import Poly
from .._types import AlgebraElement, Input, Number, RationalPolynomial, Ring
from .commutative import CommutativeAlgebra
from .coordinates import UNITS, Table
from .fields import is_enclosure
from .scalars import Rationalize, converted, rational
from .splitting import splitting_matrix

EntryMap = Callable[[Poly], Poly]


def is_algebra(parent: object) -> bool:
    """Whether this is a quaternion algebra or one of the commutative four, over any field."""
    return isinstance(parent, (QuaternionAlgebra_ab, CommutativeAlgebra))


def is_algebra_element(value: object) -> bool:
    return isinstance(value, Element) and is_algebra(value.parent())


def is_sequence(value: object) -> bool:
    if isinstance(value, Element):  # On these a missing attribute is slow.
        return isinstance(value, Vector)
    return isinstance(value, (list, tuple, range, array)) or getattr(value, "ndim", 0) > 0


def rational_form(algebra: Ring) -> Ring:
    """The algebra over ``QQ`` from which one over another field arises."""
    if isinstance(algebra, CommutativeAlgebra):
        return algebra.change_ring(QQ)
    return QuaternionAlgebra(QQ, *table_of(algebra)[:2], names=algebra.variable_names())


def table_of(algebra: Ring) -> Table:
    # Over an inexact field, the invariants stand for the simplest rationals that round to them.
    inexact = is_enclosure(algebra.base_ring())
    a, b = (RIF(c).simplest_rational() if inexact else QQ(c) for c in algebra.invariants())
    return Table(a, b, isinstance(algebra, CommutativeAlgebra))


class Domain(ABC):
    """
    A field, or an algebra of dimension four over it, whose polynomials can be the entries of a grid.

    Its job is to turn Sage's elements into entries and back. A new field of coordinates needs the abstract
    methods, and entries that act like ``Poly``.
    """

    has_rational_coordinates: bool
    zero: Poly
    one: Poly

    def __init__(self, ring: Ring, rational_ring: Ring) -> None:
        self.ring, self.is_rational = ring, rational_ring is QQ
        self.table = Table(QQ(1), QQ(1), True) if self.is_rational else table_of(rational_ring)
        self.is_quaternion = not self.table.commutative
        self.names: tuple[str, ...] = () if self.is_rational else ring.variable_names()
        # An element has `dimension` coordinates, and its image has `degree` rows.
        self.dimension, self.degree = (1, 1) if self.is_rational else (4, 2)

    @property
    @abstractmethod
    def scalars(self) -> "Domain":
        """The domain of the coordinates."""

    @abstractmethod
    def from_coordinates(self, coordinates: Sequence[Input]) -> Poly:
        """The entry with these coordinates, coefficient after coefficient."""

    @abstractmethod
    def coordinates(self, f: Poly) -> list[list[Number]]:
        """The coordinates of each coefficient."""

    @abstractmethod
    def adopt(self, source: "Domain", f: Poly) -> Poly:
        """An entry of another domain, if it lies in this one."""

    @abstractmethod
    def linear_map(self, target: "Domain", rows: Iterable[Iterable[Number | int]]) -> EntryMap:
        """The map of entries with this rational matrix, which acts on columns of coordinates."""

    def matrix_product(
        self, rows: Iterable[Sequence[Poly]], columns: Iterable[Sequence[Poly]]
    ) -> list[list[Poly]]:
        return [[sum((f * g for f, g in zip(row, column)), self.zero) for column in columns] for row in rows]

    # Which algebra this is

    @cached_property
    def is_split(self) -> bool:
        return self.is_quaternion and splitting_matrix(self.table) is not None

    @property
    def is_definite(self) -> bool:
        """Whether this is a division algebra over the reals too."""
        return bool(self.is_quaternion and self.table.a < 0 and self.table.b < 0)

    def require_quaternions(self, feature: str) -> None:
        if not self.is_quaternion:
            raise TypeError(f"{feature} needs a quaternion algebra, not the {self.ring}")

    def require_matrices(self, feature: str) -> None:
        """The four commutative algebras have none."""
        if not self.is_rational:
            self.require_quaternions(feature)

    def require_split(self, feature: str) -> None:
        self.require_quaternions(feature)
        if not self.is_split:
            raise ValueError(f"{feature} needs a split algebra, but the {self.ring} is a division algebra")

    def require_rational_coordinates(self, feature: str) -> None:
        if not self.has_rational_coordinates:
            raise TypeError(f"{feature} needs rational coordinates, not entries in the {self.ring}")

    # From Sage to entries

    def number(self, value: Input, rationalize: Rationalize) -> Number:
        return rational(value, rationalize)

    def coordinates_of(self, value: Input, rationalize: Rationalize = None) -> Sequence[Number]:
        """The coordinates of an element of the algebra, a number or a 4-tuple."""
        if is_algebra_element(value) and not self.is_rational:
            if value.parent() is self.ring:
                return value.coefficient_tuple()
            if table_of(value.parent()) != self.table:
                raise TypeError(f"{value} lies in the {value.parent()}, not in the {self.ring}")
            value = value.coefficient_tuple()
        if is_sequence(value) and not self.is_rational:
            if len(value) != 4:
                raise ValueError(f"an element of the algebra has 4 coordinates, not {len(value)}")
            return converted(value, lambda c: self.number(c, rationalize), "coordinate {}".format)
        return [self.number(value, rationalize)] + [QQ.zero()] * (self.dimension - 1)

    def constant(self, value: Input, rationalize: Rationalize = None) -> Poly:
        return self.from_coordinates(self.coordinates_of(value, rationalize))

    def central(self, polynomial: RationalPolynomial) -> Poly:
        return self.embed(self.scalars.from_coordinates(polynomial.list()))

    def embed(self, f: Poly) -> Poly:
        """An entry of the scalars."""
        return f if self.is_rational else self._injections[0](f)

    def from_components(self, components: Iterable[Poly]) -> Poly:
        return sum((inject(f) for inject, f in zip(self._injections, components)), self.zero)

    # From entries to Sage

    def elements(self, f: Poly) -> list[AlgebraElement]:
        return [self.ring(c[0] if self.is_rational else c) for c in self.coordinates(f)]

    def element(self, f: Poly) -> AlgebraElement:
        """The element that a constant entry is."""
        return (self.elements(f) or [self.ring.zero()])[0]

    def denominator(self, entries: Iterable[Poly]) -> Number:
        """The least common one of their coordinates, which must be rational."""
        return lcm([c.denominator() for f in entries for q in self.coordinates(f) for c in q])

    def components(self, f: Poly) -> list[Poly]:
        return [project(f) for project in self._projections]

    def real_part(self, f: Poly) -> Poly:
        return self._projections[0](f)

    def is_central(self, f: Poly) -> bool:
        """Whether all the coefficients are rational."""
        return f == f.conjugate()

    @cached_property
    def _projections(self) -> list[EntryMap]:
        return [self.linear_map(self.scalars, [unit]) for unit in UNITS[: self.dimension]]

    @cached_property
    def _injections(self) -> list[EntryMap]:
        return [self.scalars.linear_map(self, zip(unit)) for unit in UNITS[: self.dimension]]
