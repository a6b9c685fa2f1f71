"""
Rational functions of parameters, whose constants are the rationals or an embedded number field.

Over ``QQ`` Sage cancels no constant, and the coefficients then grow without bound. So they are worked with as
quotients of integer polynomials, or over a number field as quotients with monic denominators.
"""

from collections.abc import Callable, Iterable, Sized
from math import prod
from random import Random
from typing import Any

from sage.arith.functions import lcm
from sage.arith.misc import hilbert_conductor
from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.factorization import Factorization

from ..._compat import is_a, is_univariate_ring
from ..._pickling import saved_as
from ..._types import Number, Reduction, Ring, SagePolynomial, Saved
from ..algebraic.formula import Formula
from .field import Field

# So many values of the parameters are tried to show that an algebra is a division algebra.
_SPECIAL_POINTS = 40
# The number is transcendental, so to compute with it exactly is to treat it as a parameter.
PI = "pi"


def is_function_field(ring: Ring) -> bool:
    return is_a(ring, "sage.rings.function_field.function_field.FunctionField")


def _parts(c: Number) -> tuple[SagePolynomial, SagePolynomial]:
    return c.numerator(), c.denominator()


def _over_a_field(polynomial: SagePolynomial) -> SagePolynomial:
    return polynomial.change_ring(polynomial.base_ring().fraction_field())


def _scale(numbers: Ring, coefficients: Iterable[Number]) -> Number:
    """The least one that takes them into this ring."""
    return lcm([ZZ.one(), *(c.denominator() for c in coefficients)]) if numbers is ZZ else ZZ.one()


class _MonicQuotient(FractionFieldElement):
    def __init__(self, parent: Ring, *args: Number | bool, **kwds: Number | bool) -> None:
        super().__init__(parent, *args, **kwds)
        if (leading := self.denominator().lc()) != 1:
            super().__init__(parent, *(part * ~leading for part in _parts(self)), False, False)


class _Quotients(FractionField_generic):
    """Its polynomials go to Singular with all their variables. Sage's own factors of them can be wrong."""

    __eq__, __ne__, __hash__ = object.__eq__, object.__ne__, object.__hash__

    def _flattened(self, f: SagePolynomial) -> SagePolynomial:
        """Up to a constant."""
        common = lcm([self.ring().one(), *(c.denominator() for c in f)])
        parts = (c.numerator() * (common // c.denominator()) for c in f)
        ring = PolynomialRing(self.base_ring().fraction_field(), [*self.variable_names(), f.variable_name()])
        return ring({(*e, n): c for n, part in enumerate(parts) for e, c in part.dict().items()})

    def _monic(self, ring: Ring, flat: SagePolynomial) -> SagePolynomial:
        terms: dict[int, dict[tuple[int, ...], Number]] = {}
        for (*e, n), c in (flat * _scale(self.base_ring(), flat.coefficients())).dict().items():
            terms.setdefault(n, {})[tuple(e)] = self.base_ring()(c)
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
    def __init__(self, ring: Ring, constants: Field) -> None:
        self.parameters = names = tuple(ring.variable_names())
        self._integral = PolynomialRing(ZZ if constants.is_rational else constants.ring, names, len(names))
        self._public = (ring.field() if is_function_field(ring) else ring).ring()
        kind = FractionFieldElement if constants.is_rational else _MonicQuotient
        super().__init__(ring, _Quotients(self._integral, kind))
        self.constants = constants

    def __reduce__(self) -> Reduction:
        return saved_as("parameter field", *self.data(), *[self.constants] * (not self.constants.is_rational))

    def data(self) -> Saved:
        public = self._public
        kind = "univariate" if is_univariate_ring(public) else public.term_order().name()
        return (
            self.parameters,
            "function field" if is_function_field(self.ring) else kind,
            (public.base_ring() is ZZ),
        )

    def _with_integers(self, polynomial: SagePolynomial) -> tuple[SagePolynomial, Number]:
        terms = {e if isinstance(e, Sized) else (e,): c for e, c in polynomial.dict().items()}
        scale = _scale(base := self._integral.base_ring(), terms.values())
        return self._integral({e: base(c * scale) for e, c in terms.items()}), scale

    def imported(self, value: Number) -> Number:
        (top, top_scale), (bottom, scale) = map(self._with_integers, _parts(value))
        return self.numbers(top * scale, bottom * top_scale)

    def in_parameters(self, polynomial: SagePolynomial) -> SagePolynomial:
        """A numerator or a denominator, in the ring of polynomials that users know."""
        terms = polynomial.dict()
        return self._public(
            {e[0]: c for e, c in terms.items()} if is_univariate_ring(self._public) else terms
        )

    def _normalized(self, c: Number) -> tuple[SagePolynomial, SagePolynomial]:
        leading = c.denominator().lc()
        return _parts(c) if leading == 1 or leading > 0 else (-c.numerator(), -c.denominator())

    def exported(self, c: Number) -> Number:
        top, bottom = map(self.in_parameters, self._normalized(c))
        return self.ring(top / bottom)

    def generators(self) -> dict[str, Number]:
        constants = {name: self.numbers(c) for name, c in self.constants.generators().items()}
        return dict(zip(self.parameters, self.numbers.gens())) | constants

    def constant(self, c: Number) -> Number | None:
        top, bottom = c.numerator(), c.denominator()
        is_constant = top.is_constant() and bottom.is_constant()
        return top.constant_coefficient() / bottom.constant_coefficient() if is_constant else None

    def rational(self, c: Number) -> Number | None:
        return None if (value := self.constant(c)) is None else self.constants.rational(value)

    def formula(self, c: Number) -> Formula:
        return super().formula(c) if (value := self.constant(c)) is None else self.constants.formula(value)

    def from_formula(self, formula: Formula) -> Number | None:
        return None if (value := self.constants.from_formula(formula)) is None else self.numbers(value)

    def conjugate(self, c: Number) -> Number:
        if self.constants.is_real:
            return c
        return self.numbers(*(part.map_coefficients(self.constants.conjugate) for part in _parts(c)))

    def cost(self, c: Number) -> int:
        return int(sum(part.degree() * part.number_of_terms() for part in (c.numerator(), c.denominator())))

    def order(self, c: Number) -> Any:
        parts = [
            sorted((tuple(e), self.constants.order(n)) for e, n in p.dict().items())
            for p in self._normalized(c)
        ]
        return (1, parts) if (value := self.constant(c)) is None else (0, self.constants.order(value))

    def square_root(self, c: Number) -> Number | None:
        if not c:
            return c
        factors = _over_a_field(c.numerator() * c.denominator()).factor()
        if any(exponent % 2 for _, exponent in factors):
            return None
        root = self.constants.square_root(self.constants.numbers(factors.unit()))
        parts = (self.numbers(*self._with_integers(f)) ** (exponent // 2) for f, exponent in factors)
        return None if root is None else prod(parts, start=self.numbers(root)) / c.denominator()

    def require_embedding(self, feature: str) -> None:
        raise TypeError(
            f"{feature} needs numbers, but the coordinates depend on {', '.join(self.parameters)}; "
            "give them values with subs(), which for a single quaternion must go to each coordinate"
        )

    def prime_factors(self, polynomials: Iterable[SagePolynomial]) -> set[SagePolynomial]:
        """Of nonzero numerators and denominators: primitive, and with a positive leading coefficient."""
        distinct = {_over_a_field(p) for p in set(polynomials) if not p.is_constant()}
        return {self._with_integers(f / f.lc())[0] for p in distinct for f, _ in p.factor()}

    def value(self, c: Number, point: list[Number], moved: Callable[[Number], Number]) -> Number:
        """At a value of each parameter, all in one field, into which an irrational constant is moved."""
        constant = ZZ if self.constants.is_rational else moved
        zero = point[0].parent().zero()
        top, bottom = (
            sum(
                (
                    prod((z**n for z, n in zip(point, e) if n), start=zero + constant(k))
                    for e, k in p.dict().items()
                ),
                zero,
            )
            for p in (c.numerator(), c.denominator())
        )
        if not bottom:
            raise ZeroDivisionError(f"{self.exported(c)} has a pole at these values")
        return top / bottom

    def _constants_split(self, a: Number, b: Number) -> bool:
        if self.constants.is_rational:
            return bool(hilbert_conductor(*(c.numerator() * c.denominator() for c in (a, b))) == 1)
        return self.constants.splits(a, b)

    def norm_solution(self, a: Number, b: Number) -> tuple[Number, Number]:
        if (p := self.constant(a)) is None or (q := self.constant(b)) is None:
            return super().norm_solution(a, b)
        u, v = map(self.numbers, self.constants.norm_solution(p, q))
        return u, v

    def splits(self, a: Number, b: Number) -> bool:
        if (p := self.constant(a)) is not None and (q := self.constant(b)) is not None:
            return self._constants_split(p, q)
        if super().splits(a, b):
            return True
        # A point on the conic would give one at every value at which the conic is smooth.
        generator = Random(0)
        for _ in range(_SPECIAL_POINTS):
            point = [ZZ(int(41 * generator.random()) - 20) for _ in self.parameters]
            p, q = ((c.numerator() * c.denominator())(point) for c in (a, b))
            if p and q and not self._constants_split(p, q):
                return False
        raise NotImplementedError(
            f"cannot tell whether the algebra ({self.exported(a)}, {self.exported(b)}) is split"
        )
