"""
The class ``Field``, which says what the algorithms may ask of a field of coordinates.

Its own methods give the answers for the rationals.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from math import prod
from typing import Any

from sage.rings.number_field.number_field import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..._pari import require_pari_over
from ..._types import Number, Ring, SagePolynomial
from ..algebraic.decisions import sign
from ..algebraic.formula import Formula, as_formula, value_at
from ..algebraic.numbers import root_of_formula
from ..algebraic.order import position
from ..algebraic.roots import QQX, Root, rational_factors, roots_of

# Monic irreducible polynomials with their exponents.
Factors = list[tuple[SagePolynomial, int]]
# A norm equation is searched for solutions with an integer part below this.
_SEARCH_RADIUS = 4


class NotInFieldError(TypeError, ValueError):
    """A sound number, which needs a larger field."""


class Field(ABC):
    """
    A field that users know as ``ring``. The algorithms work in ``numbers``, which is the same field but may
    be another parent, and in ``polynomials`` over that. The methods take and return those.
    """

    is_rational = False
    is_exact = True
    is_finite = False
    characteristic = 0
    is_float = False
    """Whether its numbers are floats, and not exact numbers, balls or intervals."""
    is_lazy = False
    """Whether a test for zero can be dear, so that none should be made unasked."""
    is_real = False
    """Whether it is given as a subfield of the reals."""
    parameters: tuple[str, ...] = ()

    def __init__(self, ring: Ring, numbers: Ring) -> None:
        self.ring, self.numbers = ring, numbers
        self.constants: Field = self
        """The subfield without parameters."""
        self.polynomials = PolynomialRing(numbers, "x" + "_" * max(map(len, self.parameters), default=0))

    # Between the two parents

    def imported(self, value: Number) -> Number:
        return value

    def exported(self, c: Number) -> Number:
        return c

    def exported_polynomial(self, polynomial: SagePolynomial, name: str) -> SagePolynomial:
        self.require_new_name(name)
        return PolynomialRing(self.ring, name)([self.exported(c) for c in polynomial])

    def generators(self) -> dict[str, Number]:
        """The names that its numbers print with."""
        return {}

    def require_new_name(self, variable: str) -> None:
        if variable in self.generators():
            raise ValueError(f"the variable {variable} is already a generator of the {self.ring}")

    # Single numbers

    @abstractmethod
    def rational(self, c: Number) -> Number | None:
        """The number in ``QQ``, if it is plainly rational."""

    def constant(self, c: Number) -> Number | None:
        """The number in ``constants``, if it has no parameters."""
        return c

    def constant_polynomial(self, polynomial: SagePolynomial) -> SagePolynomial | None:
        """The polynomial over ``constants``, if it has no parameters."""
        values = list(map(self.constant, polynomial))
        return None if any(c is None for c in values) else self.constants.polynomials(values)

    def from_rational(self, value: Number) -> Number:
        return self.numbers(value)

    def point(self, n: int) -> Number:
        """Different counts give different numbers."""
        return self.numbers(n)

    def points(self) -> Iterator[Number]:
        """Different numbers, for as long as there are any."""
        return map(self.point, count())

    def are_zero(self, numbers: Sequence[Number]) -> bool:
        return not any(numbers)

    def are_plainly_zero(self, numbers: Sequence[Number]) -> bool:
        """As far as a cheap test shows."""
        return not any(numbers)

    def may_hide_zero(self, c: Number) -> bool:
        """Whether a test for zero might not end."""
        return False

    def reciprocal(self, c: Number) -> Number:
        return ~c

    def conjugate(self, c: Number) -> Number:
        """The complex conjugate. Parameters count as real."""
        return c

    def height(self, c: Number) -> int:
        """About the bits of the longest integer in it; 0 where that means nothing."""
        return 0

    def cost(self, c: Number) -> int:
        """The lower, the better a pivot it is."""
        return self.height(c)

    def order(self, c: Number) -> Any:
        """A key for sorting that depends only on the value."""
        return c

    def sign(self, c: Number) -> int:
        return sign(self.formula(c))

    def square_root(self, c: Number) -> Number | None:
        """One that lies in this field, and is positive or upper if the field is embedded."""
        return c.sqrt() if c.is_square() else None

    def smallest(self, numbers: Iterable[Number]) -> "Field":
        """A subfield that holds these, and in which it is cheaper to work; else this field."""
        return RATIONAL_FIELD if all(self.rational(c) is not None for c in numbers) else self

    # As complex numbers

    def formula(self, c: Number) -> Formula:
        value = self.rational(c)
        if value is None:
            self.require_embedding("this")
        return as_formula(value)

    def from_formula(self, formula: Formula) -> Number | None:
        """The number with this value, if there is one."""
        value = formula.value if formula.kind == "rational" else None
        if formula.operands:
            minimal = root_of_formula(formula).polynomial
            value = -minimal[0] if minimal.degree() == 1 else None
        return None if value is None else self.from_rational(value)

    def require_embedding(self, feature: str) -> None:  # noqa: B027
        """Raise unless each number has a complex value."""

    def require_exact(self, feature: str) -> None:
        if not self.is_exact:
            raise TypeError(
                f"{feature} needs exact coordinates, but the {self.ring} is inexact; "
                "use change_field(QQ, rationalize=True)"
            )

    # Polynomials

    def factor(self, polynomial: SagePolynomial) -> Factors:
        require_pari_over(self.ring, "factoring")
        factors = [(factor.monic(), exponent) for factor, exponent in polynomial.factor()]
        if prod(h**exponent for h, exponent in factors) != polynomial.monic():
            raise ArithmeticError(f"Sage factored {self.exported_polynomial(polynomial, 'x_')} wrongly")
        return sorted(factors, key=lambda pair: self.polynomial_order(pair[0]))

    def polynomial_order(self, polynomial: SagePolynomial) -> Any:
        return polynomial.degree(), [self.order(c) for c in reversed(polynomial.list())]

    def adjoin(self, irreducible: SagePolynomial) -> Ring:
        """The field that a symbolic root generates. Its elements list their coordinates."""
        return self.polynomials.quotient(irreducible, "y")

    def roots(self, irreducible: SagePolynomial) -> list[Root]:
        raise NotImplementedError

    def all_roots(self, polynomial: SagePolynomial) -> list[Root]:
        """The distinct complex roots of a nonzero polynomial."""
        self.require_embedding("finding complex roots")
        return [root for factor, _ in self.factor(polynomial) for root in self.roots(factor)]

    def minimal_polynomial(self, root: Root) -> SagePolynomial:
        raise NotImplementedError

    def value_at(self, root: Root, polynomial: SagePolynomial) -> Formula:
        values = [self.rational(c) for c in polynomial]
        if all(value is not None for value in values):
            return value_at(root, QQX(values))
        terms = (self.formula(c) * value_at(root, QQX.gen() ** n) for n, c in enumerate(polynomial))
        return sum(terms, as_formula(0))

    def complex_square_root(self, c: Number) -> Formula:
        """That of a nonzero number which lies to the right, or else above."""
        roots = self.all_roots(self.polynomials([-c, 0, 1]))
        return value_at(max(roots, key=position))

    # Quaternion algebras

    def small_norm_solution(self, a: Number, b: Number) -> tuple[Number, Number] | None:
        """Numbers with `u^2 - av^2 = b`, of which one is a small integer."""
        for n in map(self.numbers, range(_SEARCH_RADIUS)):
            if (u := self.square_root(b + a * n * n)) is not None:
                return u, n
            if (v := self.square_root((n * n - b) / a)) is not None:
                return n, v
        return None

    def splits(self, a: Number, b: Number) -> bool:
        """Whether the algebra `(a, b)` is split over this field."""
        return self.square_root(a) is not None or self.small_norm_solution(a, b) is not None

    def norm_solution(self, a: Number, b: Number) -> tuple[Number, Number]:
        """Numbers with `u^2 - av^2 = b`, for a split algebra in which `a` is no square."""
        solution = self.small_norm_solution(a, b)
        assert solution is not None
        return solution


class _Rationals(Field):
    is_rational = is_real = True

    def rational(self, c: Number) -> Number:
        return c

    def smallest(self, numbers: Iterable[Number]) -> Field:
        return self

    def sign(self, c: Number) -> int:
        return int(c.sign())

    def factor(self, polynomial: SagePolynomial) -> Factors:
        return rational_factors(polynomial)

    def exported_polynomial(self, polynomial: SagePolynomial, name: str) -> SagePolynomial:
        return polynomial.change_variable_name(name)

    def polynomial_order(self, polynomial: SagePolynomial) -> Any:
        return polynomial

    def adjoin(self, irreducible: SagePolynomial) -> Ring:
        return NumberField(irreducible, "y", check=False)

    def roots(self, irreducible: SagePolynomial) -> list[Root]:
        return roots_of(QQX(irreducible))

    def minimal_polynomial(self, root: Root) -> SagePolynomial:
        return root.polynomial

    def value_at(self, root: Root, polynomial: SagePolynomial) -> Formula:
        return value_at(root, QQX(polynomial))


RATIONAL_FIELD = _Rationals(QQ, QQ)
