"""Values and derivatives at a point whose coordinates lie in any field."""

from collections.abc import Sized
from functools import reduce
from typing import Any, cast

from sage.matrix.constructor import matrix
from sage.rings.qqbar import AA
from sage.rings.real_arb import RealBallField
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField
from sage.structure.element import Element, Matrix
from sage.structure.sequence import Sequence

from ..._algebra.coordinates import UNITS, Coordinates, Table, add, conjugate, modulo_quadratic, scale
from ..._algebra.domain import Domain, is_algebra_element
from ..._algebra.domains import require_member
from ..._input.conversion import is_polynomial, to_poly
from ..._input.inference import ring_of
from ..._input.substitution import as_constant
from ..._kernels import Poly
from ..._numbers.algebraic.decisions import Verdict, decide
from ..._numbers.algebraic.formula import value_at
from ..._numbers.algebraic.numbers import known_formula, without_noise
from ..._numbers.fields.conversion import common_field, number, supported_field, transfer
from ..._numbers.fields.inexact_field import is_enclosure
from ..._numbers.fields.scalars import is_float, is_symbolic, rational
from ..._types import Input, Number, Ring, SageMatrix
from .components import formula_table

# A point of floats counts as a zero if it may be one after losing this share of its bits.
FLOAT_SLACK = 1 / 3


def _number(value: Input) -> Number:
    if is_float(value):
        return value if isinstance(value, Element) else RDF(value)
    field = supported_field(value.parent()) if isinstance(value, Element) else None
    if field is not None and (field.is_lazy or field.rational(field.imported(field.ring(value))) is None):
        return field.ring(value)
    try:
        return rational(value)
    except TypeError:
        scalars, variable = ring_of([value], is_constant=True)
        if variable or scalars.field.is_rational:
            raise
        return scalars.field.exported(scalars.polynomial(to_poly(scalars, None, value))[0])


def point(domain: Domain, z: Input) -> tuple[Ring, list[Number]]:
    """The coordinates of an algebra element, a number, a 4-tuple or a string, and a ring for their values."""
    if (
        isinstance(z, str)
        or is_polynomial(z)
        or (domain.field.parameters and is_symbolic(z) and not z.variables())
    ):
        z = as_constant(domain, z)
    if is_algebra_element(z):
        require_member(domain, z)
        values = list(z.coefficient_tuple())
    else:
        values = (
            [z, 0, 0, 0] if is_symbolic(z) or not isinstance(z, (Sized, Matrix)) else list(cast(Input, z))
        )
        if len(values) != 4:
            raise ValueError(f"a point has 4 coordinates, not {len(values)}")
        values = list(map(_number, values))
    fields = [supported_field(value.parent()) for value in values]
    if None in fields:
        numbers = Sequence(values)
        return numbers.universe(), list(numbers)
    field = reduce(common_field, filter(None, fields), domain.field)
    return field.ring, [
        value if value.parent() is field.ring else field.exported(number(field, value)) for value in values
    ]


def _in_ring(domain: Domain, ring: Ring, numbers: Coordinates) -> list[Number]:
    source, target = domain.field, supported_field(ring)
    if source.is_rational or target is None:
        return [ring(source.exported(c)) for c in numbers]
    return [target.exported(transfer(source, target, c)) for c in numbers]


class Evaluator:
    """A polynomial with its coefficients in the field of the points."""

    def __init__(self, domain: Domain, f: Poly, field: Ring, side: str = "right") -> None:
        self.field, self.side = field, side
        a, b = _in_ring(domain, field, domain.table[:2])
        self.table = Table(a, b, domain.table.commutative)
        self.coefficients = [_in_ring(domain, field, coefficient) for coefficient in domain.terms(f)]

    def times(self, value: Coordinates, z: Coordinates) -> list[Number]:
        return self.table.multiply(value, z) if self.side == "right" else self.table.multiply(z, value)

    def value(self, z: Coordinates) -> list[Number]:
        zero, one = self.field.zero(), self.field.one()
        if self.table.commutative:
            powers = self._powers([one, zero, zero, zero], z, self.table.multiply)
            return reduce(add, map(self.table.multiply, self.coefficients, powers), [zero] * 4)
        # With u the imaginary part of z, each power is a + bu, and u^2 is real.
        u = [zero, *z[1:]]
        square = self.table.real_product(u, u)
        powers = self._powers(
            [one, zero],
            [z[0], one],
            lambda p, q: [p[0] * q[0] + square * p[1] * q[1], p[0] * q[1] + p[1] * q[0]],
        )
        A, B = (reduce(add, map(scale, weights, self.coefficients), [zero] * 4) for weights in zip(*powers))
        return add(A, self.times(B, u))

    def _powers(self, one: Coordinates, z: Coordinates, multiply: Any) -> list[Coordinates]:
        """By halving each exponent: Horner's scheme would widen a ball by a factor at every step."""
        powers = [one, z]
        for n in range(2, len(self.coefficients)):
            powers.append(multiply(powers[n // 2], powers[n - n // 2]))
        return powers

    def jacobian(self, z: Coordinates) -> SageMatrix:
        """Column `c` is the derivative along the unit `c`, by the product rule in Horner's scheme."""
        value = [self.field.zero()] * 4
        columns = [value] * 4
        for coefficient in reversed(self.coefficients):
            columns = [add(self.times(d, z), self.times(value, e)) for d, e in zip(columns, UNITS)]
            value = add(self.times(value, z), coefficient)
        return matrix(self.field, [without_noise(column) for column in columns]).transpose()


def enclosed(field: Ring, coordinates: Coordinates, slack: float = FLOAT_SLACK) -> tuple[Ring, list[Number]]:
    """Exact coordinates as they are; others as balls that hold whatever they may stand for."""
    if field.is_exact():
        return field, list(coordinates)
    balls = RealBallField(field.precision() + 32)
    if is_enclosure(field):
        return balls, [balls(c) for c in coordinates]
    exact = [RealField(field.precision())(c).exact_rational() for c in coordinates]
    radius = max(map(abs, exact)) / 2 ** round(field.precision() * (1 - slack))
    return balls, [balls(c, radius) for c in exact]


def may_vanish(value: Number) -> bool:
    return bool(value.contains_zero()) if is_enclosure(value.parent()) else not value


def is_evident_zero(domain: Domain, f: Poly, z: Coordinates, side: str) -> bool:
    r"""
    A quick sufficient test for a point whose formula has the real part `(\alpha + \beta)/2`.

    If `f(\alpha)` is not zero and `f(\alpha)(z - \beta)` is, then `\alpha` and `\beta` are the eigenvalues of
    `z`, and `(\alpha - \beta)f(z) = f(\alpha)(z - \beta) - f(\beta)(z - \alpha)`. This needs no power of `z`.
    """
    formulas = [formula for formula in map(known_formula, z) if formula is not None]
    if (
        not (domain.is_quaternion and domain.field.is_rational)
        or len(formulas) < 4
        or len(formulas[0].roots) != 2
    ):
        return False
    if side == "left":
        f, formulas = f.conjugate(), conjugate(formulas)
    alpha, beta = sorted(formulas[0].roots, key=lambda root: root.serial_number)
    parts, table = [domain.polynomial(part) for part in domain.components(f)], formula_table(domain)
    conditions = [formulas[0] * 2 - value_at(alpha) - value_at(beta)]
    # At a real point, the equation for the conjugate root is the conjugate equation.
    is_mirrored = beta is alpha.conjugate() and z[0].parent() is AA
    for own, other in [(alpha, beta), (beta, alpha)][: 2 - is_mirrored]:
        value = [domain.field.value_at(own, part) for part in parts]
        if all(c.ball().contains_zero() for c in value):
            return False
        conditions += table.multiply(value, [formulas[0] - value_at(other), *formulas[1:]])
    return all(c.ball().contains_zero() for c in conditions) and all(
        decide(c) is Verdict.ZERO for c in conditions
    )


def is_zero(domain: Domain, f: Poly, z: Input, side: str) -> bool:
    field, coordinates = enclosed(*point(domain, z))
    return is_evident_zero(domain, f, coordinates, side) or all(
        map(may_vanish, Evaluator(domain, f, field, side).value(coordinates))
    )


def is_singular_point(domain: Domain, f: Poly, z: Input, side: str) -> bool:
    field, coordinates = enclosed(*point(domain, z))
    evaluator = Evaluator(domain, f, field, side)
    return may_vanish(evaluator.table.norm(evaluator.value(coordinates)))


def class_representation(
    domain: Domain, f: Poly, field: Ring, real_part: Number, norm: Number
) -> tuple[list[Number], list[Number]]:
    """The coordinates of `A` and `B` with `f = A + Bx` modulo `x^2 - 2rx + n`."""
    coefficients = [_in_ring(domain, field, coefficient) for coefficient in domain.terms(f)]
    return modulo_quadratic(coefficients, 2 * real_part, norm, field.zero())
