"""The ring of values that come without one."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational import Rational

from .._algebras.domain import (
    RATIONALS,
    Domain,
    domain_of,
    is_algebra,
    is_algebra_element,
    is_sequence,
    rational_form,
)
from .._algebras.named import Quaternions
from .conversion import is_polynomial, variables_of
from .parser import words_in

_UNITS = "ijk"
# Text is likelier to mean a number by these, and then the parser refuses them by name.
_CONSTANTS = re.compile(r"e|E|I|(?i:pi|nan|inf|infinity|oo|none|null|true|false)")


def _flattened(values: Iterable[Any]) -> Iterator[Any]:
    for value in values:
        if isinstance(value, list):
            yield from _flattened(value)
        elif type(value) not in (int, float, Integer, Rational):
            yield value


def ring_of(values: Iterable[Any], algebra: Domain = RATIONALS) -> tuple[Domain, str | None]:
    """
    The coefficients and the variable, if any. A value that does not fit them fails when it is converted.

    The algebra is the given one, or else that of the first value that has one. Text with `i`, `j` or
    `k`, and four coordinates, fall back on Hamilton's.
    """
    names: dict[str, None] = {}
    words: dict[str, None] = {}
    has_coordinates = False
    for value in _flattened(values):
        parent = value.base_ring() if is_polynomial(value) else is_algebra_element(value) and value.parent()
        if algebra.is_rational and is_algebra(parent):
            algebra = domain_of(rational_form(parent))
        if isinstance(value, str):
            words.update(dict.fromkeys(word for word in words_in(value) if not _CONSTANTS.fullmatch(word)))
        has_coordinates |= is_sequence(value) and len(value) == 4
        names.update(dict.fromkeys(variables_of(value)))
    units = "|".join(map(re.escape, sorted(algebra.names or _UNITS, key=len, reverse=True)))
    for word in words:
        # In "ix" the unit is a factor, but "xi" alone is likelier to be a Greek letter.
        stem = re.sub(f"^(?:{units})+", "", word)
        stem = next((name for name in (*names, *words) if re.fullmatch(f"{name}(?:{units})+", stem)), stem)
        has_coordinates |= stem != word
        if stem:
            names[stem] = None
    if algebra.is_rational and has_coordinates:
        algebra = domain_of(Quaternions())
    return algebra, "x" if "x" in names else next(iter(names), None)
