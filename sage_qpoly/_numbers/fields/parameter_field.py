"""
Rational functions of parameters.

They are worked with as quotients of integer polynomials. Over ``QQ`` Sage cancels no constant, and the
coefficients then grow without bound.
"""

from collections.abc import Iterable, Sized
from math import prod
from random import Random
from typing import Any

from sage.arith.functions import lcm
from sage.arith.misc import hilbert_conductor
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from ..._compat import is_a, is_univariate_ring
from ..._pickling import saved_as
from ..._types import Number, Reduction, Ring, SagePolynomial, Saved
from .field import Field

# So many values of the parameters are tried to show that an algebra is a division algebra.
_SPECIAL_POINTS = 40


def is_function_field(ring: Ring) -> bool:
    return is_a(ring, "sage.rings.function_field.function_field.FunctionField")


class _Quotients(FractionField_generic):
    """Its polynomials go to Singular with all their variables. Sage's own factors of them can be wrong."""

    __eq__, __ne__, __hash__ = object.__eq__, object.__ne__, object.__hash__

    def _flattened(self, f: SagePolynomial) -> SagePolynomial:
        """Up to a constant."""
        common = lcm([self.ring().one(), *(c.denominator() for c in f)])
        parts = (c.numerator() * (common // c.denominator()) for c in f)
        ring = PolynomialRing(QQ, [*self.variable_names(), f.variable_name()])
        return ring({(*e, n): c for n, part in enumerate(parts) for e, c in part.dict().items()})

    def _monic(self, ring: Ring, flat: SagePolynomial) -> SagePolynomial:
        terms: dict[int, dict[tuple[int, ...], Integer]] = {}
        for (*e, n), c in (flat * flat.denominator()).dict().items():
            terms.setdefault(n, {})[tuple(e)] = ZZ(c)
        leading = self.ring()(terms[max(terms)])
        return ring({n: self(self.ring()(part), leading) for n, part in terms.items()})

    def _gcd_univariate_polynomial(self, f: SagePolynomial, g: SagePolynomial) -> SagePolynomial:
        common = self._flattened(f).gcd(self._flattened(g))
        return self._monic(f.parent(), common) if common else f

    def _factor_univariate_polynomial(self, f: SagePolynomial) -> Factorization:
        factors = ((self._monic(f.parent(), p), exponent) for p, exponent in self._flattened(f).factor())
        proper = [(p, exponent) for p, exponent in factors if p.degree()]
        return Factorization(proper, f.leading_coefficient(), sort=False, simplify=False)


class ParameterField(Field):
    def __init__(self, ring: Ring) -> None:
        self.parameters = names = tuple(ring.variable_names())
        self._integral = PolynomialRing(ZZ, names, len(names))
        self._public = (ring.field() if is_function_field(ring) else ring).ring()
        super().__init__(ring, _Quotients(self._integral))

    def __reduce__(self) -> Reduction:
        return saved_as("parameter field", *self.data())

    def data(self) -> Saved:
        public = self._public
        kind = "univariate" if is_univariate_ring(public) else public.term_order().name()
        return (
            self.parameters,
            "function field" if is_function_field(self.ring) else kind,
            (public.base_ring() is ZZ),
        )

    def _with_integers(self, polynomial: SagePolynomial) -> tuple[SagePolynomial, Integer]:
        terms = {e if isinstance(e, Sized) else (e,): QQ(c) for e, c in polynomial.dict().items()}
        scale = lcm([c.denominator() for c in terms.values()])
        return self._integral({e: ZZ(c * scale) for e, c in terms.items()}), scale

    def imported(self, value: Number) -> Number:
        (top, top_scale), (bottom, scale) = map(self._with_integers, (value.numerator(), value.denominator()))
        return self.numbers(top * scale, bottom * top_scale)

    def in_parameters(self, polynomial: SagePolynomial) -> SagePolynomial:
        """A numerator or a denominator, in the ring of polynomials that users know."""
        terms = polynomial.dict()
        return self._public(
            {e[0]: c for e, c in terms.items()} if is_univariate_ring(self._public) else terms
        )

    def exported(self, c: Number) -> Number:
        top, bottom = map(self.in_parameters, (c.numerator(), c.denominator()))
        sign = c.denominator().lc().sign()
        return self.ring((sign * top) / (sign * bottom))

    def generators(self) -> dict[str, Number]:
        return dict(zip(self.parameters, self.numbers.gens()))

    def rational(self, c: Number) -> Number | None:
        top, bottom = c.numerator(), c.denominator()
        is_constant = top.is_constant() and bottom.is_constant()
        return top.constant_coefficient() / bottom.constant_coefficient() if is_constant else None

    def cost(self, c: Number) -> int:
        return int(sum(part.degree() * part.number_of_terms() for part in (c.numerator(), c.denominator())))

    def order(self, c: Number) -> Any:
        value, sign = self.rational(c), c.denominator().lc().sign()
        parts = [
            sorted((tuple(e), sign * n) for e, n in p.dict().items())
            for p in (c.numerator(), c.denominator())
        ]
        return (1, parts) if value is None else (0, value)

    def square_root(self, c: Number) -> Number | None:
        if not c:
            return c
        factors = (c.numerator() * c.denominator()).change_ring(QQ).factor()
        if any(exponent % 2 for _, exponent in factors) or not QQ(factors.unit()).is_square():
            return None
        parts = (self.numbers(*self._with_integers(f)) ** (exponent // 2) for f, exponent in factors)
        return prod(parts, start=self.numbers(QQ(factors.unit()).sqrt())) / c.denominator()

    def require_embedding(self, feature: str) -> None:
        raise TypeError(
            f"{feature} needs numbers, but the coordinates depend on {', '.join(self.parameters)}; "
            "give them values with subs(), which for a single quaternion must go to each coordinate"
        )

    def prime_factors(self, polynomials: Iterable[SagePolynomial]) -> set[SagePolynomial]:
        """Of nonzero numerators and denominators: primitive, and with a positive leading coefficient."""
        distinct = {p.change_ring(QQ) for p in set(polynomials) if not p.is_constant()}
        return {self._with_integers(f / f.lc())[0] for p in distinct for f, _ in p.factor()}

    def value(self, c: Number, point: list[Number]) -> Number:
        """At a value of each parameter, all in one field."""
        zero = point[0].parent().zero()
        top, bottom = (
            sum(
                (prod((z**n for z, n in zip(point, e) if n), start=zero + k) for e, k in p.dict().items()),
                zero,
            )
            for p in (c.numerator(), c.denominator())
        )
        if not bottom:
            raise ZeroDivisionError(f"{self.exported(c)} has a pole at these values")
        return top / bottom

    def splits(self, a: Number, b: Number) -> bool:
        if super().splits(a, b):
            return True
        # A point on the conic would give one at every value at which the conic is smooth.
        generator = Random(0)
        for _ in range(_SPECIAL_POINTS):
            point = [ZZ(int(41 * generator.random()) - 20) for _ in self.parameters]
            p, q = ((c.numerator() * c.denominator())(point) for c in (a, b))
            if p and q and hilbert_conductor(p, q) != 1:
                return False
        raise NotImplementedError(
            f"cannot tell whether the algebra ({self.exported(a)}, {self.exported(b)}) is split"
        )
