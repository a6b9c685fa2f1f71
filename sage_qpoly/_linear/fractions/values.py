"""The values of fractions at a point, their Laurent series, and the substitution of parameters."""

from collections.abc import Sequence
from typing import cast

from sage.rings.infinity import InfinityElement, infinity
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RealField
from sage.structure.element import Element, Matrix

from ..._algebra.arithmetic import series
from ..._algebra.arithmetic.ratios import Ratio, adopted, substitute, whole
from ..._algebra.domain import Domain, is_algebra_element, is_sequence
from ..._algebra.domains import domain_over
from ..._algebra.printing import entry_text
from ..._compat import array_ndim
from ..._input.conversion import to_poly
from ..._input.inference import ring_of
from ..._input.ratios import to_ratio
from ..._input.substitution import substitution
from ..._kernels import Poly
from ..._limits import check_degree, check_option
from ..._numbers.fields.conversion import field_of
from ..._numbers.fields.inexact_field import is_enclosure
from ..._numbers.fields.parameter_field import PI
from ..._numbers.fields.scalars import is_float, is_symbolic
from ..._types import Expression, Input, Number
from ..engine.grid import Grid
from .grid import FractionGrid
from .lowest_terms import lowest_terms

_GUARD_BITS = 200


def pole_error(z: Input, denominator: object) -> ZeroDivisionError:
    if isinstance(z, InfinityElement):
        return ZeroDivisionError("infinity is a pole: a numerator has a greater degree than its denominator")
    return ZeroDivisionError(f"{z} is a pole: the denominator {denominator} has no inverse there")


def require_values(domain: Domain) -> None:
    if domain.field.parameters:
        raise TypeError("a value at a float needs values for the parameters; use subs()")


def _floats_in(expression: Expression) -> list[Number]:
    if expression.is_numeric():
        return list(filter(is_float, [expression.pyobject()]))
    return [c for operand in expression.operands() for c in _floats_in(operand)]


def as_point(z: Input) -> Input:
    """A symbolic constant that stands for infinity or for a float becomes that."""
    if isinstance(z, (list, dict, Matrix)) or array_ndim(z):
        raise TypeError(f"give one point, not a {'matrix' if isinstance(z, Matrix) else type(z).__name__}")
    if not is_symbolic(z) or z.variables():
        return z
    if z.is_infinity():
        return infinity
    floats = _floats_in(z)
    return z.n(min(c.parent().precision() if isinstance(c, Element) else 53 for c in floats)) if floats else z


def values_at(
    source: Domain, variable: str, ratios: Sequence[Ratio], z: Input, side: str
) -> tuple[Domain, str | None, list[Ratio]]:
    """
    The values, after their coefficients and their variable, if the point has one.

    A value at floats is computed exactly and then rounded, because Horner's rule would lose its digits.
    """
    check_option("side", side, ("right", "left"))
    domain, name = (source, None) if isinstance(z, InfinityElement) else ring_of([z], (source, None))
    floats = list(filter(is_float, z if is_algebra_element(z) or is_sequence(z) else [z]))
    target = domain
    if floats and not name:
        require_values(domain)
        target = domain_over(domain, field_of(floats[0].parent() if isinstance(floats[0], Element) else RDF))
        domain = target if is_enclosure(target.field.ring) else domain
    if isinstance(z, InfinityElement):
        point = Ratio(domain.one, domain.scalars.zero)
    else:
        point = to_ratio(domain, name, z) if name else whole(domain, to_poly(domain, None, z, True))
    values = []
    for ratio in ratios:
        if (value := substitute(domain, adopted(source, domain, ratio), point, side)) is None:
            raise pole_error(z, entry_text(source.scalars.coordinates(ratio.denominator), (), variable))
        values.append(
            lowest_terms(domain, value)
            if name
            else whole(target, target.adopt(domain, domain.central_quotient(*value)))
        )
    return target, name, values


def specialized(
    source: Domain, ratios: Sequence[Ratio], values: dict[str, Input], kept: Sequence[str] = ()
) -> tuple[Domain, list[Ratio]]:
    domain, value = substitution(source, values, kept)
    if not values.keys() & set(source.field.parameters):
        return source, list(ratios)
    results = []
    for f, c in ratios:
        # To make the denominator monic may have divided by what now vanishes.
        scale = source.constant(source.denominator([f, source.embed(c)]))
        if not (denominator := domain.real_part(value(scale * source.embed(c)))):
            raise ZeroDivisionError("a denominator is zero at these values")
        results.append(lowest_terms(domain, Ratio(value(scale * f), denominator)))
    return domain, results


def centred(matrix: FractionGrid, variable: str, point: Input) -> FractionGrid:
    """In the local variable of a point: the difference to it, or at infinity the reciprocal."""
    if isinstance(point := as_point(point), InfinityElement):
        return matrix.map(_reversed)
    domain = ring_of([point], (matrix.domain, variable), is_constant=True)[0]
    z = to_poly(domain, None, point, True)
    if not domain.is_central(z):
        raise ValueError(f"an expansion needs a point that commutes with the coefficients, not {point}")
    shifted = whole(domain, z + domain.one.shift(1))
    return matrix.over(domain).map(
        lambda entry: cast(Ratio, substitute(domain, entry, shifted)) if z else entry
    )


def _reversed(ratio: Ratio) -> Ratio:
    degree = max(part.degree for part in ratio)
    return Ratio(*(part.reverse(degree) for part in ratio))


def laurent_terms(matrix: FractionGrid, precision: int) -> dict[int, Grid]:
    """The coefficients at 0 of the powers below this one, from the order of the pole on."""
    domain, start = matrix.domain, -max((c.valuation() for _, c in matrix.entries()), default=0)
    check_degree(precision - start)

    def expanded(f: Poly, c: Poly) -> Poly:
        order, length = c.valuation(), max(precision + c.valuation(), 0)
        inverse = domain.embed(series.inverse(domain.scalars, c.shift(-order), length))
        return (f.slice(0, length) * inverse).shift(-start - order)

    expansions = Grid(domain, [[expanded(*entry) for entry in row] for row in matrix.rows], matrix.ncols)
    return {n: expansions.coefficient(n - start) for n in range(start, precision)}


def with_pi_rounded(matrix: FractionGrid, bits: int = 53) -> FractionGrid:
    """For a result in floats. A rational takes its place, if it is among the parameters."""
    if PI not in matrix.domain.field.parameters:
        return matrix
    domain, ratios = specialized(
        matrix.domain, matrix.entries(), {PI: RealField(bits + _GUARD_BITS).pi().exact_rational()}
    )
    return FractionGrid.of_entries(domain, ratios, *matrix.shape)
