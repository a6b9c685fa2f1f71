"""Values for the parameters of a field, as ``subs`` takes them."""

import operator
import re
from collections.abc import Iterable, Mapping

from sage.structure.element import Element

from .._algebra.domain import Domain, EntryMap, is_algebra
from .._algebra.domains import domain_of, domain_over, scalar_domain, specialization
from .._numbers.fields.conversion import field_of, parameter_field
from .._numbers.fields.parameter_field import PI
from .._numbers.fields.scalars import converted, is_symbolic
from .._types import Input, Ring
from .._warnings import warn
from .conversion import to_poly
from .inference import irrational_parts, ring_of


def given_values(variable: str | None, args: tuple[Input, ...], named: dict[str, Input]) -> dict[str, Input]:
    """From dictionaries, equations and keywords, by name. As in Sage, a bare value is for the variable."""
    values: dict[str, Input] = {}
    for given in (*args, named.get("in_dict", {})):
        if is_symbolic(given) and given.is_relational():
            if given.operator() is not operator.eq or not re.fullmatch(r"\w+(\(\w+\))?", str(given.lhs())):
                raise ValueError(f"{given} does not give a value to a name")
            values[str(given.lhs())] = given.rhs()
        elif isinstance(given, Mapping):
            values |= {str(name): value for name, value in given.items()}
        elif given is not None:
            if variable is None or variable in values:
                raise TypeError(f"give the values in a dictionary or by keyword, not as {given!r}")
            values[variable] = given
    return values | {name: value for name, value in named.items() if name != "in_dict"}


def warn_of_unknown_names(domain: Domain, variable: str | None, names: Iterable[str]) -> None:
    """Sage would pass over a misspelt name in silence."""
    parameters = domain.field.parameters
    if unknown := [name for name in names if name != variable and name not in parameters]:
        known = f"the parameters are {', '.join(parameters)}" if parameters else "there are no parameters"
        warn(
            f"subs ignores {', '.join(unknown)}: {known}"
            + f", and the variable is {variable}" * bool(variable)
        )


def checked_values(
    domain: Domain, variable: str | None, args: tuple[Input, ...], named: dict[str, Input]
) -> dict[str, Input]:
    values = given_values(variable, args, named)
    warn_of_unknown_names(domain, variable, values)
    return values


def substitution(
    domain: Domain, values: dict[str, Input], kept: Iterable[str] = ()
) -> tuple[Domain, EntryMap]:
    """The domain of the results, with the kept names as parameters, and the map. A float is read as typed."""
    parameters = domain.field.parameters
    values = {name: value for name, value in values.items() if name in parameters}
    if not values:
        return domain, lambda f: f
    others = [*(name for name in parameters if name not in values), *kept]
    others += [PI] * (PI not in others and any(PI in map(str, irrational_parts(v)) for v in values.values()))
    known = scalar_domain(parameter_field(others, domain.field.constants))
    scalars = ring_of(values.values(), (known, None), is_constant=True)[0].scalars
    point = converted(
        [values.get(name, name) for name in parameters],
        lambda value: scalars.polynomial(to_poly(scalars, None, value, True))[0],
        parameters.__getitem__,
    )
    return specialization(domain, scalars.field, point)


def as_constant(domain: Domain, value: Input) -> Element:
    """In this domain, or in the smallest one that also holds the value."""
    domain = ring_of([value], (domain, None), is_constant=True)[0]
    return domain.element(to_poly(domain, None, value))


def with_coordinates_in(domain: Domain, ring: Ring) -> Domain:
    """For ``change_ring``, which takes a field, or the same algebra over one."""
    return domain_of(ring) if is_algebra(ring) else domain_over(domain, field_of(ring))
