"""Bare dual quaternion polynomials from everything that users may pass, and their text."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, cast

from sage.structure.element import Element

from .. import _abc
from .._algebra.arithmetic import duals
from .._algebra.arithmetic.duals import Dual, plain
from .._algebra.domain import Domain, is_sequence
from .._algebra.printing import entry_text
from .._compat import array_ndim, is_a
from .._input.conversion import to_poly
from .._input.entries import is_table
from .._input.parser import Parser, Term
from .._kernels import Poly
from .._limits import as_integer, bounded_power, check_degree
from .._numbers.fields.scalars import Rationalize, converted
from .._types import Input, Number
from .geometry import from_vector, translated

NAMES = ("i", "j", "k", "e")
_SCIPYS = "scipy.spatial.transform.Rotation", "scipy.spatial.transform.RigidTransform"
_SIGNED_EXPONENT = re.compile(r"(?<=[\d.])e[-+]\d")
# As floats print: with a point or with two digits, and with no letter behind.
_PRINTED_FLOAT = re.compile(r"(?:\.\d*e[-+]\d+|\de[-+]\d\d+)(?!\w)")


def is_dual(value: object) -> bool:
    """Whether this is a dual quaternion, or a polynomial over them."""
    return isinstance(value, _abc.Dual)


def power(domain: Domain, f: Dual, exponent: int) -> Dual:
    if not exponent:
        return plain(domain, domain.one)
    return bounded_power(f, exponent, lambda g: (2 * domain.dimension, g.degree, g.height))


class _DualParser(Parser):
    """Its terms hold pairs, which have the arithmetic that the parser asks of polynomials."""

    def __init__(self, domain: Domain, variable: str | None, text: str) -> None:
        unit = Term(cast(Poly, Dual(domain.zero, domain.one)))
        super().__init__(domain, variable, text, more_names={"e": unit, "ε": unit})
        doubtful = text if domain.field.is_exact else _PRINTED_FLOAT.sub(lambda m: m[0].upper(), text)
        if match := _SIGNED_EXPONENT.search(doubtful):
            self.fail("an e that may be an exponent or the dual unit (write E or *e)", match.start())

    def atom(self) -> Term:
        term = super().atom()
        return (
            term
            if isinstance(term.poly, Dual)
            else term._replace(poly=cast(Poly, plain(self.domain, term.poly)))
        )

    def scalar(self, term: Term) -> Number | None:
        primal, dual = cast(Dual, term.poly)
        return None if dual else super().scalar(term._replace(poly=primal))

    def exact_power(self, f: Any, exponent: int) -> Any:
        return power(self.domain, f, exponent)

    def reciprocal(self, f: Any) -> Any:
        return duals.inverse(self.domain, f)


def _constant(domain: Domain, value: Input, rationalize: Rationalize) -> Dual:
    if not is_sequence(value) or (isinstance(value, tuple) and len(value) == 4):
        return to_dual(domain, None, value, rationalize)
    if len(value) != 8:
        raise ValueError(f"a dual quaternion has 8 coordinates, not {len(value)}")
    parts = converted(value, lambda c: to_poly(domain.scalars, None, c, rationalize), "coordinate {}".format)
    return Dual(domain.from_components(parts[:4]), domain.from_components(parts[4:]))


def _from_scipy(domain: Domain, value: Input, rationalize: Rationalize) -> Dual:
    """From its rotation and its translation, so that the sign of its dual part does not matter."""
    if not value.single:
        raise TypeError(f"this {type(value).__name__} is a stack of {len(value)}; convert each by itself")
    shift, rotation = ([0, 0, 0], value) if is_a(value, _SCIPYS[0]) else value.as_components()
    x, y, z, w = rotation.as_quat().tolist()
    turn = plain(domain, to_poly(domain, None, (w, x, y, z), rationalize))
    return translated(domain, turn, from_vector(domain, shift, "the translation", rationalize))


def to_dual(domain: Domain, variable: str | None, value: Input, rationalize: Rationalize = None) -> Dual:
    """As for quaternions, a tuple is one coefficient, and a list or an array holds the coefficients."""
    if is_dual(value):
        if variable is None and value._bare.degree > 0:
            raise TypeError(f"{value} is not a constant")
        return value._bare.over(value._domain, domain, rationalize)
    if any(is_a(value, kind) for kind in _SCIPYS):
        return _from_scipy(domain, value, rationalize)
    if isinstance(value, str):
        term = _DualParser(domain, variable, value).whole()
        return cast(Dual, term.poly).shift(term.shift)
    if is_table(value) and (variable is None or not array_ndim(value)):
        raise TypeError(
            "a matrix is no dual quaternion; use DualQuaternions().from_matrix() for a rigid transformation"
        )
    is_listed = variable and is_sequence(value) and not isinstance(value, (tuple, Element))
    if is_listed and len(value) == 8 and not any(is_sequence(c) or is_dual(c) for c in value):
        raise ValueError(
            "eight numbers could be one coefficient or eight; give a tuple, or a dictionary by degree"
        )
    if is_listed or (variable and isinstance(value, dict)):
        terms = dict(enumerate(value) if is_listed else value)
        degrees = [as_integer(n, "a degree") for n in terms]
        if min(degrees, default=0) < 0:
            raise ValueError("a polynomial has no term of negative degree")
        check_degree(max(degrees, default=0))
        place = [f"coefficient of degree {n}" for n in degrees].__getitem__
        constants = converted(terms.values(), lambda c: _constant(domain, c, rationalize), place)
        return sum(map(Dual.shift, constants, degrees), plain(domain, domain.zero))
    if is_sequence(value) and (len(value) != 4 or not isinstance(value, tuple)):
        return _constant(domain, value, rationalize)
    return plain(domain, to_poly(domain, variable, value, rationalize))


def coordinates(domain: Domain, f: Dual) -> list[Sequence[Number]]:
    """The eight of each coefficient, as users know them."""
    pairs = zip_longest(*map(domain.coordinates, f), fillvalue=[domain.field.ring.zero()] * 4)
    return [(*p, *q) for p, q in pairs]


def dual_text(domain: Domain, f: Dual, variable: str | None, typeset: bool = False) -> str:
    unit = "epsilon" if typeset else "e"
    names = [*domain.names, unit, *(f"{unit}*{name}" for name in domain.names)]
    return entry_text(coordinates(domain, f), names, variable or "x", typeset)
