"""A factorization whose unit need not commute with its factors."""

from math import prod

from sage.structure.factorization import Factorization

from ..._algebra.saving import first_format
from ..._limits import as_integer
from ..._pickling import restores, saved_as
from ..._types import Input, Reduction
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
        """The factors are immutable. Sage's method would return its own class."""
        return self.__copy__()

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


restores("factorization")(OrderedFactorization)
