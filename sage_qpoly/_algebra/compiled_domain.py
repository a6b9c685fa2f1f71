"""The domain of the kernels, whose coordinates are rational."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import repeat
from math import lcm

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .._bridge_loader import bridge
from .._kernels import Algebra, LinearMap, Poly, central_quotient
from .._numbers.algebraic.roots import QQX
from .._numbers.algebraic.saving import rational_data
from .._numbers.fields.field import RATIONAL_FIELD
from .._numbers.fields.scalars import Rationalize
from .._types import AlgebraElement, Number, RationalPolynomial, Ring, SagePolynomial
from .domain import Domain, EntryMap

_kernel_algebra = cache(Algebra)
# Among this many entries, coordinates of at most this many bits repeat.
_MANY_ENTRIES, _REPEATED_HEIGHT = 100, 14


class CompiledDomain(Domain):
    """The kernels need `i^2` and `j^2` to be integers, so their basis is Sage's times ``scales``."""

    divides_through_centre = True

    def __init__(self, ring: Ring) -> None:
        super().__init__(ring, RATIONAL_FIELD)
        (a, a_scale), (b, b_scale) = rational_data(self.table.a), rational_data(self.table.b)
        invariants = () if self.is_scalar else (a * a_scale, b * b_scale, self.table.commutative)
        self.algebra = _kernel_algebra(*invariants)
        self.scales = [1, a_scale, b_scale, a_scale * b_scale][: self.dimension]
        self.zero, self.one = self.algebra.zero, self.algebra.one
        # With integral invariants, Sage too keeps a quaternion as integers over one denominator.
        kind = type(ring.one())
        self._integral_class = kind if self.scales[-1] == 1 and hasattr(kind, "_divide_by_integer") else None

    @property
    def scalars(self) -> Domain:
        return RATIONALS

    def from_coordinates(self, coordinates: Sequence[Number]) -> Poly:
        if self.scales[-1] != 1:
            coordinates = [QQ(c) / self.scales[n % 4] for n, c in enumerate(coordinates)]
        denominators = [int(c.denominator()) for c in coordinates]
        common = lcm(*set(denominators))
        numerators = [int(c.numerator()) * (common // d) for c, d in zip(coordinates, denominators)]
        return self.algebra.polynomial(numerators, common)

    def from_integers(self, coordinates: list[int]) -> Poly:
        return self.algebra.polynomial(coordinates)

    def terms(self, f: Poly) -> list[list[Number]]:
        denominator, d = ZZ(f.denominator), self.dimension
        flat = [ZZ(c * self.scales[n % d]) / denominator for n, c in enumerate(f.numerators())]
        return [flat[n : n + d] for n in range(0, len(flat), d)]

    coordinates = terms

    def adopt(self, source: Domain, f: Poly, rationalize: Rationalize = None) -> Poly:
        if isinstance(source, CompiledDomain):
            if f.algebra is self.algebra and source.table == self.table:
                return f
            if source.is_central(f):
                return self.embed(source.real_part(f))
        return super().adopt(source, f, rationalize)

    def linear_map(self, target: Domain, rows: Iterable[Iterable[Number | int]]) -> EntryMap:
        assert isinstance(target, CompiledDomain)
        entries = [
            QQ(entry) * source_scale / target_scale
            for row, target_scale in zip(rows, target.scales)
            for entry, source_scale in zip(row, self.scales)
        ]
        common = lcm(*(int(entry.denominator()) for entry in entries))
        return LinearMap(self.algebra, target.algebra, [int(entry * common) for entry in entries], common)

    def central_quotient(self, f: Poly, g: Poly) -> Poly:
        return central_quotient(f, g)

    def printed_digits(self, f: Poly) -> int:
        denominator = f.denominator.bit_length()
        return sum((c.bit_length() + denominator) * 3 // 10 + 5 for c in f.numerators() if c)

    def polynomial(self, f: Poly) -> RationalPolynomial:
        return sage_polynomial(f)

    def polynomial_in(self, ring: Ring, f: Poly) -> RationalPolynomial:
        return sage_polynomial(f, ring)

    def central(self, polynomial: SagePolynomial) -> Poly:
        numerators = [int(c) for c in polynomial.numerator().list()]
        return self.embed(RATIONALS.algebra.polynomial(numerators, int(polynomial.denominator())))

    def element(self, f: Poly) -> AlgebraElement:
        if self.is_scalar:
            return _rational(f)
        return Domain.element(self, f) if self._integral_class is None else self._quaternion(f, Rational)

    def _quaternion(self, f: Poly, coordinate: Callable[[int], Rational]) -> AlgebraElement:
        assert self._integral_class is not None
        q = self._integral_class(self.ring, tuple(map(coordinate, f.numerators() or (0, 0, 0, 0))), False)
        # One gcd in place of four.
        return q if (denominator := f.denominator) == 1 else q._divide_by_integer(Integer(denominator))

    def constants(self, entries: Sequence[Poly]) -> list[AlgebraElement]:
        is_many = self._integral_class is not None and len(entries) >= _MANY_ENTRIES
        if not is_many or max(f.height for f in entries) > _REPEATED_HEIGHT:
            return list(map(self.element, entries))
        # Making a coordinate takes half as long as making the quaternion.
        return list(map(self._quaternion, entries, repeat(cache(Rational))))


def _rational(f: Poly) -> Rational:
    if not f:
        return QQ.zero()
    if bridge:
        return bridge.fraction_in_lowest_terms(f.numerators()[0], f.denominator)
    return Integer(f.numerators()[0]) / Integer(f.denominator)


RATIONALS = CompiledDomain(QQ)


def sage_polynomial(f: Poly, ring: Ring = QQX) -> RationalPolynomial:
    """A rational polynomial of the kernels as an element of ``QQ['x']``."""
    if f.degree <= 0:
        # From a list of one Python integer, Sage would take only a word.
        return ring.element_class(ring, RATIONALS.element(f)) if f else ring.zero()
    numerator, denominator = ring.element_class(ring, f.numerators()), f.denominator
    return numerator if denominator == 1 else numerator._lmul_(~Integer(denominator))
