"""Constants with algebraic coordinates, behind the interface of a :class:`Domain`."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

from .._algebraic_numbers.decisions import vanishes
from .._algebraic_numbers.formula import Formula, as_formula
from .._algebraic_numbers.numbers import algebraic, formula_of
from .._kernels import Poly
from .._types import Input, Number, Ring
from . import coordinates as arithmetic
from .compiled_domain import RATIONALS, domain_of
from .domain import Domain, is_algebra, rational_form
from .extension import algebra_over
from .scalars import Rationalize


class AlgebraicEntry:
    """A constant that a grid can hold in place of a polynomial of the kernels."""

    degree = height = 0

    def __init__(self, domain: "AlgebraicDomain", coordinates: Iterable[Formula]) -> None:
        self.domain, self.coordinates = domain, list(coordinates)

    def __add__(self, other: "AlgebraicEntry") -> "AlgebraicEntry":
        return AlgebraicEntry(self.domain, arithmetic.add(self.coordinates, other.coordinates))

    def __neg__(self) -> "AlgebraicEntry":
        return AlgebraicEntry(self.domain, (-c for c in self.coordinates))

    def __sub__(self, other: "AlgebraicEntry") -> "AlgebraicEntry":
        return self + -other

    def __mul__(self, other: "AlgebraicEntry") -> "AlgebraicEntry":
        p, q = self.coordinates, other.coordinates
        return AlgebraicEntry(
            self.domain, [p[0] * q[0]] if len(p) == 1 else self.domain.formulas.multiply(p, q)
        )

    def conjugate(self) -> "AlgebraicEntry":
        return AlgebraicEntry(self.domain, (-c if n else c for n, c in enumerate(self.coordinates)))

    def norm(self) -> Formula:
        p = self.coordinates
        return p[0] if len(p) == 1 else as_formula(self.domain.formulas.norm(p))

    def __invert__(self) -> "AlgebraicEntry":
        adjugate = self.domain.one if len(self.coordinates) == 1 else self.conjugate()
        return AlgebraicEntry(self.domain, arithmetic.scale(~self.norm(), adjugate.coordinates))

    def is_evidently_nonzero(self) -> bool:
        return not all(c.accurate_ball(1, 256).contains_zero() for c in self.coordinates)

    def __bool__(self) -> bool:
        return self.is_evidently_nonzero() or not all(map(vanishes, self.coordinates))

    def __eq__(self, other: Input) -> bool:
        return self is other or not self - other


class AlgebraicDomain(Domain):
    """The rationals or a quaternion algebra, with the coordinates extended to ``AA`` or ``QQbar``."""

    has_rational_coordinates = False
    zero: Any
    one: Any

    def __init__(self, base: Domain, field: Ring) -> None:
        super().__init__(algebra_over(base, field), base.ring)
        self.base, self.field = base, field
        self.formulas = self.table._replace(a=as_formula(self.table.a), b=as_formula(self.table.b))
        self.zero, self.one = self.constant(0), self.constant(1)

    @property
    def scalars(self) -> Domain:
        return extended(RATIONALS, self.field)

    def from_coordinates(self, coordinates: Sequence[Input]) -> Any:
        return AlgebraicEntry(self, (c if isinstance(c, Formula) else formula_of(c) for c in coordinates))

    def number(self, value: Input, rationalize: Rationalize) -> Number:
        is_algebraic = hasattr(value, "parent") and value.parent() in (AA, self.field)
        return value if is_algebraic else super().number(value, rationalize)

    def coordinates(self, f: Any) -> list[list[Number]]:
        return [[algebraic(self.field, c) for c in f.coordinates]]

    def linear_map(self, target: Domain, rows: Iterable[Iterable[Number | int]]) -> Callable[[Any], Poly]:
        matrix = [[as_formula(c) for c in row] for row in rows]
        return lambda f: target.from_coordinates(
            [sum((c * x for c, x in zip(row, f.coordinates)), as_formula(0)) for row in matrix]
        )

    def adopt(self, source: Domain, f: Any) -> Any:
        if isinstance(source, AlgebraicDomain):
            coordinates = f.coordinates
        else:
            coordinates = source.coordinates(f)[0] if f else []
        return self.from_coordinates([*coordinates, *[QQ.zero()] * (self.dimension - len(coordinates))])


@cache
def extended(base: Domain, field: Ring) -> AlgebraicDomain:
    if field is AA and base.is_quaternion and not base.is_definite and not base.is_split:
        raise TypeError(f"the {base.ring} is a division algebra that splits over AA, which is not supported")
    return AlgebraicDomain(base, field)


def constant_domain_of(ring: Ring) -> Domain:
    """Like ``domain_of``, but the coordinates may be algebraic."""
    field = ring.base_ring() if is_algebra(ring) else ring
    if field is not AA and field is not QQbar:
        return domain_of(ring)
    return extended(domain_of(rational_form(ring)) if is_algebra(ring) else RATIONALS, field)


def common_domain(first: Domain, second: Domain) -> Domain:
    """The smallest domain that holds both."""
    if not (first.is_rational or second.is_rational or first.table == second.table):
        raise TypeError(f"cannot mix the {first.ring} and the {second.ring}")
    larger = second if first.is_rational else first
    base = larger.base if isinstance(larger, AlgebraicDomain) else larger
    fields = [domain.field for domain in (first, second) if isinstance(domain, AlgebraicDomain)]
    return extended(base, QQbar if QQbar in fields else AA) if fields else base
