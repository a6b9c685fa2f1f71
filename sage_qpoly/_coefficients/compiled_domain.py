"""The domain of the kernels, whose coordinates are rational."""

from collections.abc import Iterable, Sequence
from functools import cache
from math import lcm

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._algebraic_numbers.roots import QQX
from .._algebraic_numbers.saving import rational_data
from .._kernels import Algebra, LinearMap, Poly, matrix_product
from .._types import AlgebraElement, Number, RationalPolynomial, Ring
from .domain import Domain, EntryMap, is_algebra
from .printing import entry_text

_kernel_algebra = cache(Algebra)


class CompiledDomain(Domain):
    """The kernels need `i^2` and `j^2` to be integers, so their basis is Sage's times ``scales``."""

    has_rational_coordinates = True

    def __init__(self, ring: Ring) -> None:
        super().__init__(ring, ring)
        (a, a_scale), (b, b_scale) = rational_data(self.table.a), rational_data(self.table.b)
        invariants = () if self.is_rational else (a * a_scale, b * b_scale, self.table.commutative)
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

    def coordinates(self, f: Poly) -> list[list[Number]]:
        denominator, d = ZZ(f.denominator), self.dimension
        flat = [ZZ(c * self.scales[n % d]) / denominator for n, c in enumerate(f.numerators())]
        return [flat[n : n + d] for n in range(0, len(flat), d)]

    def adopt(self, source: Domain, f: Poly) -> Poly:
        if not source.has_rational_coordinates:
            return self.constant(source.element(f))
        if f.algebra is self.algebra and source.table == self.table:
            return f
        if not source.is_central(f):
            text = entry_text(source.coordinates(f), source.names)
            raise TypeError(f"{text} has coefficients in the {source.ring}, not in the {self.ring}")
        return self.embed(source.real_part(f))

    def linear_map(self, target: Domain, rows: Iterable[Iterable[Number | int]]) -> EntryMap:
        assert isinstance(target, CompiledDomain)
        entries = [
            QQ(entry) * source_scale / target_scale
            for row, target_scale in zip(rows, target.scales)
            for entry, source_scale in zip(row, self.scales)
        ]
        common = lcm(*(int(entry.denominator()) for entry in entries))
        return LinearMap(self.algebra, target.algebra, [int(entry * common) for entry in entries], common)

    def matrix_product(
        self, rows: Iterable[Sequence[Poly]], columns: Iterable[Sequence[Poly]]
    ) -> list[list[Poly]]:
        return matrix_product(self.algebra, rows, columns)

    def central(self, polynomial: RationalPolynomial) -> Poly:
        numerators = [int(c) for c in polynomial.numerator().list()]
        return self.embed(RATIONALS.algebra.polynomial(numerators, int(polynomial.denominator())))

    def element(self, f: Poly) -> AlgebraElement:
        if not f:
            return self.ring.zero()
        if self.is_rational:
            return Integer(f.numerators()[0]) / Integer(f.denominator)
        if self._integral_class is None:
            return super().element(f)
        # One gcd in place of four.
        return self._integral_class(self.ring, f.numerators())._divide_by_integer(Integer(f.denominator))


@cache
def _domain(ring: Ring, names: tuple[str, ...]) -> CompiledDomain:
    # Algebras that differ only in their names are equal, so the names are part of the key.
    return CompiledDomain(ring)


def domain_of(ring: Ring) -> CompiledDomain:
    if ring is QQ or ring is ZZ:
        return _domain(QQ, ())
    if is_algebra(ring) and ring.base_ring() is QQ:
        return _domain(ring, ring.variable_names())
    field = ring.base_ring() if is_algebra(ring) else ring
    cause = " is inexact" if hasattr(field, "is_exact") and not field.is_exact() else " is not supported"
    raise TypeError(f"{ring}{cause}: the coefficients must lie in QQ or in a quaternion algebra over QQ")


RATIONALS = domain_of(QQ)


def sage_polynomial(f: Poly, ring: Ring = QQX) -> RationalPolynomial:
    """A rational polynomial of the kernels as an element of ``QQ['x']``."""
    if f.degree <= 0:
        # From a list of one Python integer, Sage would take only a word.
        return ring.element_class(ring, RATIONALS.element(f)) if f else ring.zero()
    numerator, denominator = ring.element_class(ring, f.numerators()), f.denominator
    return numerator if denominator == 1 else numerator._lmul_(~Integer(denominator))
