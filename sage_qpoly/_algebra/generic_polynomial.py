"""Polynomials over any field or algebra, which act like those of the kernels."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from .._limits import check_degree
from .._numbers.fields.field import Field
from .._types import Number
from . import coordinates

Term = Sequence[Number]
# From this length of both factors on, Sage's product of the components beats the one written here.
_SAGE_PRODUCT_LENGTH = 4
# Over a large finite field, Sage takes as long to convert a coefficient as to multiply very many.
_FINITE_PRODUCT_LENGTH = 200


class Coefficients(NamedTuple):
    """What a polynomial must know of its domain."""

    field: Field
    zero: Term
    multiply: Callable[[Term, Term], Term]


class GenericPoly:
    """
    Its ``terms`` are the coordinates of each coefficient. The last ones may be zeros that no cheap test
    reveals. They are dropped when the degree is asked for.
    """

    __slots__ = ("_is_trimmed", "coefficients", "terms")

    def __init__(self, coefficients: Coefficients, terms: Iterable[Term]) -> None:
        self.coefficients, self.terms, field = coefficients, list(terms), coefficients.field
        while self.terms and field.are_plainly_zero(self.terms[-1]):
            self.terms.pop()
        self._is_trimmed = not field.is_lazy

    def with_terms(self, terms: Iterable[Term]) -> GenericPoly:
        return GenericPoly(self.coefficients, terms)

    @property
    def degree(self) -> int:
        while not self._is_trimmed and self.terms and self.coefficients.field.are_zero(self.terms[-1]):
            self.terms.pop()
        self._is_trimmed = True
        return len(self.terms) - 1

    @property
    def height(self) -> int:
        return max((self.coefficients.field.height(c) for q in self.terms for c in q), default=0)

    def valuation(self) -> int:
        return next((n for n, q in enumerate(self.terms) if not self.coefficients.field.are_zero(q)), 0)

    def __bool__(self) -> bool:
        if self._is_trimmed:
            return bool(self.terms)
        return not self.coefficients.field.are_zero([c for q in self.terms for c in q]) or self.degree >= 0

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, GenericPoly) and not self - other)

    def __hash__(self) -> int:
        return self.degree

    def __add__(self, other: GenericPoly) -> GenericPoly:
        if not (self.terms and other.terms):
            return self if self.terms else other
        pairs = zip_longest(self.terms, other.terms)
        return self.with_terms([coordinates.add(p, q) if p and q else p or q for p, q in pairs])

    def __neg__(self) -> GenericPoly:
        return self.with_terms([[-c for c in q] for q in self.terms])

    def __sub__(self, other: GenericPoly) -> GenericPoly:
        return self + -other if other.terms else self

    def __mul__(self, other: GenericPoly) -> GenericPoly:
        (field, zero, multiply), first, second = self.coefficients, self.terms, other.terms
        if not (first and second):
            return other if first else self
        check_degree(len(first) + len(second) - 2)
        least = _FINITE_PRODUCT_LENGTH if field.is_finite else _SAGE_PRODUCT_LENGTH
        if min(len(first), len(second)) >= least and not field.is_lazy:
            factors = ([field.polynomials(list(part)) for part in zip(*f)] for f in (first, second))
            return self.with_terms(zip_longest(*(p.list() for p in multiply(*factors)), fillvalue=zero[0]))
        terms = [zero] * (len(first) + len(second) - 1)
        others = [(n, q) for n, q in enumerate(second) if q is not zero]
        for m, p in enumerate(first):
            for n, q in others if p is not zero else ():
                known, product = terms[m + n], multiply(p, q)
                terms[m + n] = product if known is zero else coordinates.add(known, product)
        return self.with_terms(terms)

    def quotient(self, divisor: GenericPoly, inverse: GenericPoly, side: str) -> GenericPoly:
        """By classical division, given the inverse of the divisor's leading coefficient."""
        multiply, degree = self.coefficients.multiply, divisor.degree
        times = multiply if side == "right" else lambda p, q: multiply(q, p)
        rest, lower, terms = self.terms[degree:], (-divisor).terms[:degree][::-1], []
        is_monic = self.coefficients.field.are_plainly_zero([inverse.terms[0][0] - 1, *inverse.terms[0][1:]])
        while rest:
            terms.append(top := rest.pop() if is_monic else times(rest.pop(), inverse.terms[0]))
            for n, q in zip(reversed(range(len(rest))), lower):
                rest[n] = coordinates.add(rest[n], times(top, q))
        return self.with_terms(reversed(terms))

    def negate(self, components: int) -> GenericPoly:
        return self.with_terms(
            [[-c if components >> n & 1 else c for n, c in enumerate(q)] for q in self.terms]
        )

    def conjugate(self) -> GenericPoly:
        return self.negate(0b1110) if len(self.coefficients.zero) == 4 and self.terms else self

    def slice(self, start: int, stop: int) -> GenericPoly:
        terms = self.terms[max(start, 0) : max(stop, 0)]
        check_degree(len(terms) - start - 1 if terms else 0)
        return self.with_terms([self.coefficients.zero] * -start + terms if terms else [])

    def shift(self, n: int) -> GenericPoly:
        return self.slice(-n, len(self.terms)) if n else self

    def coefficient(self, n: int) -> GenericPoly:
        return self.with_terms(self.terms[n : n + 1] if n >= 0 else [])

    def reverse(self, degree: int) -> GenericPoly:
        check_degree(degree)
        terms = self.terms[: max(degree + 1, 0)]
        return self.with_terms([self.coefficients.zero] * (degree + 1 - len(terms)) + terms[::-1])

    def derivative(self) -> GenericPoly:
        return self.with_terms([[c * n for c in q] for n, q in enumerate(self.terms) if n])
