"""
The modules that rows span, and the ideals that polynomials generate.

An ideal is a module too: the components of its members span one over the polynomials of the field. That
description serves both sides and every algebra.
"""

from collections.abc import Sequence

from ..._algebra.arithmetic.central import central_factor
from ..._algebra.arithmetic.division import leading_coefficient
from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..engine.grid import Grid, oriented
from .echelon import kernel_basis, normal_form
from .euclid import matrix_gcd
from .solve import solve_left


def basis(rows: Grid) -> Grid:
    """The Popov basis, which is the same for all rows that span one module."""
    return normal_form(rows, [0] * rows.ncols)[0]


def intersection(first: Grid, second: Grid) -> Grid:
    """Rows that span it."""
    return kernel_basis(first.stack(second)).split_columns(first.nrows)[0] * first


def saturation(rows: Grid) -> Grid:
    """A basis of all rows that have a nonzero central multiple in the span."""
    return kernel_basis(kernel_basis(rows.star()).star())


def as_rows(domain: Domain, polynomials: Sequence[Poly]) -> Grid:
    """The components of each."""
    return Grid(domain.scalars, list(map(domain.components, polynomials)), domain.dimension)


def multiples(domain: Domain, f: Poly, side: str = "left") -> Grid:
    """The components of its products with the units, which stand on this side."""
    units = [domain.one] if domain.is_scalar else map(domain.constant, UNITS)
    return as_rows(domain, [unit * f if side == "left" else f * unit for unit in units])


def _commutative_generator(domain: Domain, polynomials: Sequence[Poly]) -> Poly:
    """
    The algebra is a product of fields, and over each of them the generator is monic or zero.

    A row of a reduced basis, without its parts in the fields that rows of lower degree have reached, is a
    constant times the generator in each of the other fields.
    """
    rows = as_rows(domain, []).stack(*(multiples(domain, f) for f in polynomials))
    result, unreached = domain.zero, domain.one
    for row in normal_form(rows, [0] * rows.ncols, by_degree=True)[0].rows:
        if f := unreached * domain.from_components(row):
            c = leading_coefficient(f)
            inverse = solve_left(multiples(domain, c * c), as_rows(domain, [c]))
            assert inverse is not None
            f *= domain.from_components(inverse.rows[0])
            result, unreached = result + f, unreached - leading_coefficient(f)
    return result


def generator(domain: Domain, polynomials: Sequence[Poly], side: str) -> Poly:
    """The canonical one of their ideal on this side."""
    if not domain.is_quaternion:
        return _commutative_generator(domain, polynomials)
    if side == "twosided":
        column = [[domain.scalars.central(central_factor(domain, f))] for f in polynomials]
        return domain.embed(matrix_gcd(Grid(domain.scalars, column, 1), False)[0].entry(0, 0))
    # The right ideal is the conjugate of the left ideal of the conjugates.
    column = [[f if side == "left" else f.conjugate()] for f in polynomials]
    return oriented(matrix_gcd(Grid(domain, column, 1), False)[0], side == "left").entry(0, 0)
