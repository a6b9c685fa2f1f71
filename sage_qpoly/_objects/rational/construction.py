"""Bare matrices of fractions from everything that users may pass, and the rings that they lie in."""

from collections.abc import Callable
from functools import lru_cache

from sage.structure.category_object import normalize_names

from ..._algebra.arithmetic.ratios import Ratio, whole
from ..._algebra.domain import Domain
from ..._algebra.domains import domain_of, domain_over
from ..._input.entries import Entries
from ..._input.inference import EntryRing, describe_ring
from ..._input.ratios import refuse_functions, to_ratio
from ..._limits import check_shape
from ..._linear.fractions.grid import FractionGrid
from ..._linear.fractions.lowest_terms import lowest_terms
from ..._numbers.fields.conversion import parameter_field
from ..._numbers.fields.parameter_field import is_function_field
from ..._numbers.fields.scalars import Rationalize, converted
from ..._pari import require_pari_for_numbers
from ..._types import MatrixEntry, Ring
from ..matrices.construction import for_matrices, has_grid, ring_of_entries, to_grid
from ..matrices.spaces import entry_ring, space_with
from ..polynomials.fraction_ring import is_fraction_ring

RationalRing = tuple[Domain, str]


def exact(ring: EntryRing) -> RationalRing:
    domain, variable = for_matrices(ring)
    if variable is None:
        raise TypeError(
            f"the entries must lie in a ring of fractions or polynomials, not in the {domain.ring}"
        )
    if not domain.field.is_exact:
        raise TypeError(
            f"a rational matrix needs exact coefficients, but the {domain.field.ring} is inexact; "
            "give fractions, or convert with RationalMatrix(rows, rationalize=True)"
        )
    domain.field.require_new_name(variable)
    return domain, variable


def describe_fractions(ring: Ring) -> RationalRing:
    """A ring of polynomials stands for its fractions."""
    if is_function_field(ring) and ring.rational_function_field() is ring:
        return exact((domain_of(ring.constant_field()), ring.variable_name()))
    return exact(describe_ring(ring.ring() if is_fraction_ring(ring) else ring))


@lru_cache(maxsize=1024)
def fraction_space(domain: Domain, variable: str, nrows: int, ncols: int) -> Ring:
    return space_with(entry_ring(*exact((domain, variable))).fraction_field(), "rational", nrows, ncols)


def _place(entries: Entries) -> Callable[[int], str]:
    return lambda n: "row {}, column {}".format(*entries.place(n))


def without_parameter(domain: Domain, variable: str | None) -> Domain:
    others = [name for name in domain.field.parameters if name != variable]
    return domain_over(domain, parameter_field(others, domain.field.constants))


def inferred_ring(entries: Entries, variable: str | None, rationalize: Rationalize) -> RationalRing:
    variable = variable and normalize_names(1, variable)[0]
    converted(
        (value if isinstance(value, str) else "" for value in entries.values),
        refuse_functions,
        _place(entries),
    )
    domain, variable = ring_of_entries(entries, rationalize=rationalize, variable=variable)
    parameters = domain.field.parameters
    if variable is None:
        # In a function field, or in i/x with Sage's x, the variable has passed for a parameter.
        named = [name for name in "xs" if name in parameters]
        is_only = len(parameters) == 1 and not has_grid(entries.source)
        variable = (named or list(parameters) * is_only or ["x"])[0]
    if variable in parameters:
        domain = without_parameter(domain, variable)
    return exact((domain, variable))


def fractions_of(
    domain: Domain, variable: str, entries: Entries, rationalize: Rationalize = None
) -> FractionGrid:
    check_shape(*entries.shape)
    source = entries.source
    if has_grid(source) and variable not in source._grid.domain.field.parameters:
        return FractionGrid.quotient(to_grid(domain, variable, source, rationalize))

    def convert(value: object) -> Ratio:
        return lowest_terms(domain, to_ratio(domain, variable, value, rationalize))

    ratios = entries.spread(converted(entries.values, convert, _place(entries)), whole(domain, domain.zero))
    return FractionGrid.of_entries(domain, ratios, *entries.shape)


def elements(ring: Ring, domain: Domain, ratios: list[Ratio]) -> list[MatrixEntry]:
    """Of fractions in lowest terms, which Sage need not cancel again."""
    if not domain.is_scalar:
        return [ring.element_class(ring, ratio) for ratio in ratios]
    require_pari_for_numbers(ring)
    kind, polynomials = type(ring.one()), ring.ring()
    return [
        kind(ring, *(domain.polynomial_in(polynomials, f) for f in ratio), False, False) for ratio in ratios
    ]
