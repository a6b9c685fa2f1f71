"""A coefficient algebra together with its twin in the kernels."""

from array import array
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from math import lcm
from typing import Any

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra, QuaternionAlgebra_ab
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RIF
from sage.structure.element import Element, Vector

from .._algebraic.roots import QQX
from .._algebraic.saving import rational_data, rational_from_data
from .._kernels import Algebra, LinearMap, Poly, matrix_product
from .commutative import CommutativeAlgebra
from .coordinates import UNITS, Table
from .extension import extended_algebra
from .fields import field_data, field_from_data, is_enclosure, number_data, number_from_data
from .printing import element_text, polynomial_text
from .scalars import Rationalize, converted, rational
from .splitting import splitting_matrix

_kernel_algebra = cache(Algebra)


def is_algebra(parent: Any) -> bool:
    """Whether this is a quaternion algebra or one of the commutative four, over any field."""
    return isinstance(parent, (QuaternionAlgebra_ab, CommutativeAlgebra))


def is_algebra_element(value: Any) -> bool:
    return isinstance(value, Element) and is_algebra(value.parent())


def is_sequence(value: object) -> bool:
    if isinstance(value, Element):  # On these a missing attribute is slow.
        return isinstance(value, Vector)
    return isinstance(value, (list, tuple, range, array)) or getattr(value, "ndim", 0) > 0


def rational_form(algebra: Any) -> Any:
    """The algebra over ``QQ`` from which one over another field arises."""
    if isinstance(algebra, CommutativeAlgebra):
        return algebra.change_ring(QQ)
    return QuaternionAlgebra(QQ, *table_of(algebra)[:2], names=algebra.variable_names())


def table_of(algebra: Any) -> Table:
    # Over an inexact field, the invariants stand for the simplest rationals that round to them.
    inexact = is_enclosure(algebra.base_ring())
    a, b = (RIF(c).simplest_rational() if inexact else QQ(c) for c in algebra.invariants())
    return Table(a, b, isinstance(algebra, CommutativeAlgebra))


class Domain:
    """
    The rationals, or an algebra of dimension four over them.

    The kernels need `i^2` and `j^2` to be integers, so their basis is Sage's times ``scales``.
    """

    has_rational_coordinates = True

    def __init__(self, ring: Any) -> None:
        self.ring = ring
        self.is_rational = ring is QQ
        self.table = Table(QQ(1), QQ(1), True) if self.is_rational else table_of(ring)
        self.is_quaternion = not self.table.commutative
        (a, a_scale), (b, b_scale) = rational_data(self.table.a), rational_data(self.table.b)
        self.names: tuple[str, ...]
        if self.is_rational:
            self.algebra, self.scales, self.names = _kernel_algebra(), [1], ()
        else:
            self.algebra = _kernel_algebra(a * a_scale, b * b_scale, self.table.commutative)
            self.scales = [1, a_scale, b_scale, a_scale * b_scale]
            self.names = ring.variable_names()
        self._extensions: dict[Any, Any] = {}
        self.dimension = self.algebra.dimension
        self.zero, self.one = self.algebra.zero, self.algebra.one

    @cached_property
    def splitting(self) -> Any:
        """The matrix from coordinates to the entries of 2 x 2 rational matrices, or ``None``."""
        return splitting_matrix(self.table) if self.is_quaternion else None

    @cached_property
    def is_split(self) -> bool:
        return self.splitting is not None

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

    @property
    def scalars(self) -> "Domain":
        """The domain of the coordinates."""
        return RATIONALS

    def over(self, field: Any) -> Any:
        """The same algebra with coordinates in another field."""
        if self.is_rational:
            return field
        if not self.is_quaternion:
            return self.ring.change_ring(field)
        if field not in self._extensions:
            self._extensions[field] = extended_algebra(self.ring, field)
        return self._extensions[field]

    def data(self) -> Any:
        if self.is_rational:
            return None
        a, b, commutative = self.table
        return rational_data(a), rational_data(b), commutative, tuple(self.names)

    # From Sage to the kernels

    def from_coordinates(self, coordinates: Sequence[Any]) -> Poly:
        """The polynomial with these rational coordinates, coefficient by coefficient."""
        if self.scales[-1] != 1:
            coordinates = [QQ(c) / self.scales[n % 4] for n, c in enumerate(coordinates)]
        denominators = [int(c.denominator()) for c in coordinates]
        common = lcm(*set(denominators))
        numerators = [int(c.numerator()) * (common // d) for c, d in zip(coordinates, denominators)]
        return self.algebra.polynomial(numerators, common)

    def number(self, value: Any, rationalize: Rationalize) -> Any:
        return rational(value, rationalize)

    def coordinates_of(self, value: Any, rationalize: Rationalize = None) -> Sequence[Any]:
        """The rational coordinates of an element of the algebra, a number or a 4-tuple."""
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

    def constant(self, value: Any, rationalize: Rationalize = None) -> Poly:
        return self.from_coordinates(self.coordinates_of(value, rationalize))

    def central(self, polynomial: Any) -> Poly:
        """A Sage polynomial over ``ZZ`` or ``QQ``."""
        numerators = [int(c) for c in polynomial.numerator().list()]
        return self.embed(RATIONALS.algebra.polynomial(numerators, int(polynomial.denominator())))

    def embed(self, f: Poly) -> Poly:
        """A rational polynomial of the kernels."""
        return f if self.is_rational else self._injections[0](f)

    def adopt(self, source: "Domain", f: Poly) -> Poly:
        """A polynomial of another domain, over the same algebra or with rational coefficients."""
        if not source.has_rational_coordinates:
            return self.constant(source.element(f))
        if source.algebra is self.algebra and source.table == self.table:
            return f
        if not source.is_central(f):
            raise TypeError(f"{source.text(f)} has coefficients in the {source.ring}, not in the {self.ring}")
        return self.embed(source.real_part(f))

    def from_components(self, components: Iterable[Poly]) -> Poly:
        return sum((inject(f) for inject, f in zip(self._injections, components)), self.zero)

    # From the kernels to Sage

    def coordinates(self, f: Poly) -> list[list[Any]]:
        """The rational coordinates of each coefficient."""
        denominator, d = ZZ(f.denominator), self.dimension
        flat = [ZZ(c * self.scales[n % d]) / denominator for n, c in enumerate(f.numerators())]
        return [flat[n : n + d] for n in range(0, len(flat), d)]

    def elements(self, f: Poly) -> list[Any]:
        return [c[0] if self.is_rational else self.ring(c) for c in self.coordinates(f)]

    def element(self, f: Poly) -> Any:
        """The element of the algebra that a constant polynomial is."""
        if f and self.is_rational:
            return ZZ(f.numerators()[0]) / ZZ(f.denominator)
        return self.elements(f)[0] if f else self.ring.zero()

    def components(self, f: Poly) -> list[Poly]:
        return [project(f) for project in self._projections]

    def real_part(self, f: Poly) -> Poly:
        return self._projections[0](f)

    def is_central(self, f: Poly) -> bool:
        """Whether all the coefficients are rational."""
        return f == f.conjugate()

    def text(self, f: Poly, variable: str = "x", typeset: bool = False) -> str:
        coefficients = [element_text(c, self.names, typeset) if any(c) else "0" for c in self.coordinates(f)]
        return polynomial_text(coefficients, variable, typeset)

    def matrix_product(
        self, rows: Iterable[Sequence[Poly]], columns: Iterable[Sequence[Poly]]
    ) -> list[list[Poly]]:
        return matrix_product(self.algebra, rows, columns)

    def entry_data(self, f: Poly) -> Any:
        """Integer coordinates in Sage's basis, and their denominator."""
        numerators = [c * self.scales[n % self.dimension] for n, c in enumerate(f.numerators())]
        return numerators, f.denominator

    def entry_from_data(self, data: Any) -> Poly:
        numerators, denominator = data
        last = self.scales[-1]
        scaled = [c * (last // self.scales[n % self.dimension]) for n, c in enumerate(numerators)]
        if not all(type(c) is int for c in (*scaled, denominator)):
            raise TypeError("the coordinates must be integers")
        return self.algebra.polynomial(scaled, denominator * last)

    # Linear maps of the coefficients

    def linear_map(self, target: "Domain", rows: Any) -> LinearMap:
        """The map with this rational matrix, which acts on columns of Sage's coordinates."""
        entries = [
            QQ(entry) * source_scale / target_scale
            for row, target_scale in zip(rows, target.scales)
            for entry, source_scale in zip(row, self.scales)
        ]
        common = lcm(*(int(entry.denominator()) for entry in entries))
        return LinearMap(self.algebra, target.algebra, [int(entry * common) for entry in entries], common)

    @cached_property
    def _projections(self) -> list[LinearMap]:
        return [self.linear_map(self.scalars, [unit]) for unit in UNITS[: self.dimension]]

    @cached_property
    def _injections(self) -> list[LinearMap]:
        return [self.scalars.linear_map(self, zip(unit)) for unit in UNITS[: self.dimension]]

    @cached_property
    def to_image(self) -> list[LinearMap]:
        """The maps to the four entries of the 2 x 2 image of a split algebra, row by row."""
        return [self.linear_map(self.scalars, [row]) for row in self.splitting.rows()]

    @cached_property
    def from_image(self) -> list[LinearMap]:
        """The maps from those entries, whose values add up to the preimage."""
        return [self.scalars.linear_map(self, zip(column)) for column in self.splitting.inverse().columns()]

    @cached_property
    def to_real(self) -> list[LinearMap]:
        """The maps to the entries of the matrix of left multiplication, row by row."""
        if self.is_rational:
            return self._projections
        images = matrix([sum(self.table.left_matrix(unit), ()) for unit in UNITS])
        return [self.linear_map(self.scalars, [column]) for column in images.columns()]


@cache
def _domain(ring: Any, names: tuple[str, ...]) -> Domain:
    # Algebras that differ only in their names are equal, so the names are part of the key.
    return Domain(ring)


def domain_of(ring: Any) -> Domain:
    if ring is QQ or ring is ZZ:
        return _domain(QQ, ())
    if is_algebra(ring) and ring.base_ring() is QQ:
        return _domain(ring, ring.variable_names())
    field = ring.base_ring() if is_algebra(ring) else ring
    cause = " is inexact" if hasattr(field, "is_exact") and not field.is_exact() else " is not supported"
    raise TypeError(f"{ring}{cause}: the coefficients must lie in QQ or in a quaternion algebra over QQ")


def domain_from_data(data: Any) -> Domain:
    if data is None:
        return RATIONALS
    a, b, commutative, names = data
    a, b = rational_from_data(a), rational_from_data(b)
    if commutative:
        return domain_of(CommutativeAlgebra(QQ, int(a), int(b)))
    return domain_of(QuaternionAlgebra(QQ, a, b, names=tuple(names)))


def element_data(element: Any) -> Any:
    """An element of an algebra over any real field."""
    coordinates = [number_data(c) for c in element.coefficient_tuple()]
    return domain_of(rational_form(element.parent())).data(), field_data(element.base_ring()), coordinates


def element_from_data(data: Any) -> Any:
    algebra, field, coordinates = data
    field = field_from_data(field)
    return domain_from_data(algebra).over(field)([number_from_data(field, c) for c in coordinates])


RATIONALS = domain_of(QQ)


def sage_polynomial(f: Poly, ring: Any = QQX) -> Any:
    """A rational polynomial of the kernels as an element of ``QQ['x']``."""
    numerator = ring(PolynomialRing(ZZ, ring.variable_name())(f.numerators()))
    return numerator if f.denominator == 1 else numerator / ZZ(f.denominator)
