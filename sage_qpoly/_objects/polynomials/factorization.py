"""A factorization whose unit need not commute with its factors."""

from collections.abc import Callable
from itertools import combinations
from math import prod

from sage.structure.factorization import Factorization

from ..._algebra.inherited import guard, refusal
from ..._algebra.saving import first_format
from ..._limits import as_integer
from ..._pickling import restores, saved_as
from ..._types import Input, Reduction, Ring
from .base import BaseElement


class OrderedFactorization(Factorization):
    """Sage's class multiplies factorizations as if their units were central. This one moves them past."""

    def __init__(
        self,
        factors: list[tuple[BaseElement, int]],
        unit: BaseElement,
        product: BaseElement | None = None,
    ) -> None:
        Factorization.__init__(self, factors, unit=unit, sort=False)
        self._known_product = product

    def _data(self) -> tuple[object, ...]:
        known = [] if self._known_product is None else [self._known_product]
        return [(f, int(exponent)) for f, exponent in self], self.unit(), *known

    def __reduce__(self) -> Reduction:
        return saved_as("factorization", *self._data(), since=first_format(self.unit()._domain))

    def __copy__(self) -> "OrderedFactorization":
        return type(self)(list(self), self.unit(), self._known_product)

    def __deepcopy__(self, memo: object) -> "OrderedFactorization":
        return self.__copy__()

    def __neg__(self) -> "OrderedFactorization":
        known = self._known_product
        return type(self)(list(self), -self.unit(), None if known is None else -known)

    def _mapped(self, function: Callable[[BaseElement], Input]) -> Factorization:
        """The image under a map that respects products."""
        factors, unit = [(function(f), exponent) for f, exponent in self], function(self.unit())
        if not isinstance(unit, BaseElement):
            return Factorization(factors, unit=unit, sort=False, simplify=False)
        is_alike = isinstance(unit, self.unit().parent().Element)
        return (type(self) if is_alike else OrderedFactorization)(factors, unit)

    def radical(self) -> Factorization:
        """
        Return the factors without their exponents and the unit. They must be distinct, and commute.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing()
            sage: (2*(x - 1)^2).factor().radical()
            x - 1
        """
        if any(f == g or f * g != g * f for (f, _), (g, _) in combinations(self, 2)):
            raise refusal("radical", "a factorization whose factors do not commute, or occur twice")
        return Factorization.radical(self)

    def radical_value(self) -> BaseElement:
        """
        Return the product of the :meth:`radical`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing()
            sage: (x^2*(x - 1)).factor().radical_value()
            x^2 - x
        """
        return self.radical().value()

    def base_change(self, U: Ring) -> Factorization:
        """
        Return the same factorization in the ring ``U``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (j*(x - i/2)).factor().base_change(R.change_field(RDF))
            (j) * (x - 0.5*i)
        """
        return self._mapped(U)

    def subs(self, *args: Input, **kwds: Input) -> Factorization | BaseElement:
        """
        Substitute in each factor, and return 0 if one of them vanishes.

        A value for the variable must commute with the coefficients. At any other point the value of a product
        is not the product of the values.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: ((x - i)*(x - 2*j)).factor().subs(x=1)
            (1 - i) * (1 - 2*j)
        """
        ring = self.unit().parent()
        z = ring.gen().subs(*args, **kwds)
        result = self._mapped(lambda f: f.subs(*args, **kwds))
        coefficients = (c for f, _ in self for c in f.list())
        if any(c * z != z * c for c in (ring(c).subs(*args, **kwds) for c in coefficients)):
            raise ValueError(f"{z} does not commute with the coefficients; substitute it in the value()")
        if any(f == 0 and exponent < 0 for f, exponent in result):
            raise ZeroDivisionError("a factor with a negative exponent vanishes")
        return ring.zero() if result.unit() == 0 or any(f == 0 for f, _ in result) else result

    __call__ = subs

    def value(self) -> BaseElement:
        """
        Return the product. Over ``AA`` and ``QQbar`` it is the polynomial that was factored.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^5 + i*x + j).factor(AA).value()
            x^5 + i*x + j
        """
        return self._known_product or prod((f**exponent for f, exponent in self), start=self.unit())

    expand = prod = value

    def _product(self, first: Input, second: Input) -> "OrderedFactorization":
        ring = self.unit().parent()
        first, second = (
            F if isinstance(F, Factorization) else Factorization([(ring(F), 1)]) for F in (first, second)
        )
        unit = ring(second.unit())
        moved = [(~unit * f * unit, exponent) for f, exponent in first]
        return type(self)([*moved, *second], first.unit() * unit)

    def __mul__(self, other: Input) -> "OrderedFactorization":
        return self._product(self, other)

    def __rmul__(self, other: Input) -> "OrderedFactorization":
        return self._product(other, self)

    def __pow__(self, exponent: Input) -> "OrderedFactorization":
        exponent = as_integer(exponent, "the exponent")
        if exponent < 0:
            raise ArithmeticError("a factorization of a polynomial has no inverse")
        if not exponent:
            return type(self)([], self.unit().parent().one())
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __invert__(self) -> "OrderedFactorization":
        return self**-1


guard(OrderedFactorization, "factorization")
restores("factorization")(OrderedFactorization)
