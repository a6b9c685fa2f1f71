"""The ring of values that come without one."""

import re
from collections.abc import Iterable, Iterator

from sage.rings.rational_field import QQ

from .._coefficients.compiled_domain import RATIONALS, domain_of
from .._coefficients.domain import Domain, is_algebra, is_algebra_element, is_sequence, rational_form
from .._coefficients.named import Quaternions
from .._types import Input
from .conversion import PLAIN_TYPES, is_polynomial, variables_of
from .parser import words_in

_UNITS = ("i", "j", "k")
# Text is likelier to mean a number by these, and then the parser refuses them by name.
_CONSTANTS = re.compile(r"e|E|I|(?i:pi|nan|inf|infinity|oo|none|null|true|false)")


def _flattened(values: Iterable[Input]) -> Iterator[Input]:
    for value in values:
        if isinstance(value, list):
            yield from _flattened(value)
        elif type(value) not in PLAIN_TYPES:
            yield value


def _without_units(word: str, units: Iterable[str], names: list[str]) -> str:
    """In "ix" the unit is a factor. But "kappa" is a name, and so is "xi" unless `x` is one."""
    factors = f"(?:{'|'.join(sorted(units, key=len, reverse=True))})*"
    if re.fullmatch(factors, word):
        return ""
    for name in sorted(names, key=len):
        if name != word and not re.fullmatch(factors, name) and re.fullmatch(factors + name + factors, word):
            return name
    return word[-1] if re.fullmatch(factors, word[:-1]) else word


def ring_of(values: Iterable[Input], algebra: Domain = RATIONALS) -> tuple[Domain, str | None]:
    """
    The coefficients and the variable, if any. A value that does not fit them fails when it is converted.

    The algebra is the given one, or else that of the first value that has one. Text with `i`, `j` or
    `k`, and four coordinates, fall back on Hamilton's.
    """
    names: dict[str, None] = {}
    words: dict[str, None] = {}
    has_coordinates = False
    for value in _flattened(values):
        parent = (
            value.base_ring() if is_polynomial(value) else value.parent() if is_algebra_element(value) else QQ
        )
        if algebra.is_rational and is_algebra(parent):
            algebra = domain_of(rational_form(parent))
        if isinstance(value, str):
            words.update(dict.fromkeys(word for word in words_in(value) if not _CONSTANTS.fullmatch(word)))
        has_coordinates |= is_sequence(value) and len(value) == 4
        names.update(dict.fromkeys(variables_of(value)))
    for word in words:
        stem = _without_units(word, algebra.names or _UNITS, [*names, *words])
        has_coordinates |= stem != word
        if stem:
            names[stem] = None
    if algebra.is_rational and has_coordinates:
        algebra = domain_of(Quaternions())
    return algebra, "x" if "x" in names else next(iter(names), None)
