"""A polynomial over an algebra of dimension four."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import Any, cast

from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.structure.element import Matrix
from sage.structure.parent import Parent

from ... import _abc
from ..._algebra.arithmetic import central, division, powers, series
from ..._algebra.arithmetic.powers import substitute
from ..._algebra.domain import Domain, is_algebra
from ..._algebra.domains import algebra_over, common_domain, domain_over, exact_values
from ..._algebra.printing import entry_text, height_text
from ..._algebra.saving import entry_data, first_format
from ..._algebra.source import entry_source
from ..._algebra.to_sympy import to_sympy
from ..._compat import SageInputBuilder, SageInputExpression, is_sympys_comparison
from ..._input.conversion import in_same_ring, is_polynomial, the_argument, to_poly
from ..._input.inference import ring_of
from ..._input.substitution import checked_values, substitution
from ..._kernels import MAX_DEGREE, Poly
from ..._limits import as_count, as_integer, check_degree, check_option, clamp_degree
from ..._linear.forms import equations, euclid
from ..._linear.forms.solve import divides_on_the_right
from ..._linear.similarity.conjugacy import conjugating_constant
from ..._listing import Listing
from ..._numbers.algebraic.numbers import without_noise
from ..._numbers.fields.conversion import closure, field_of
from ..._numbers.fields.field import RATIONAL_FIELD
from ..._numbers.fields.scalars import is_symbolic_ring
from ..._pickling import saved_as
from ..._roots.factoring import irreducible, over_fields
from ..._roots.factoring.over_fields import Product
from ..._roots.factoring.roots import zeros_in_field
from ..._roots.zeros import companion, evaluation
from ..._roots.zeros.in_radicals import in_radicals
from ..._roots.zeros.newton import Newton
from ..._roots.zeros.zero_set import ZeroSet
from ..._types import (
    AlgebraElement,
    Expression,
    Input,
    Number,
    Reduction,
    Ring,
    SageMatrix,
    SagePolynomial,
    Self,
)
from .base import UnivariateMixin
from .factorization import OrderedFactorization


def _precision(value: int) -> int:
    return min(as_count(value, "the precision"), MAX_DEGREE + 2)


def _side(side: str) -> str:
    check_option("side", side, ("right", "left"))
    return side


class QuaternionPolynomial(UnivariateMixin[Poly], _abc.Polynomial):
    """
    A polynomial whose variable commutes with its coefficients.

    ``f(z)`` is the value `\\sum c_n z^n`, with the powers on the right. With ``side="left"`` it is
    `\\sum z^n c_n`. The coordinates of `z` may lie in any field. Every method that has a ``side`` uses it in
    this sense. The point may also be a polynomial, or a square matrix.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: f = (x - i)*(x - j); f
        x^2 + (-i - j)*x + k
        sage: f(j), f(i), f(i, side="left")
        (0, 2*k, 0)
        sage: R("x² − (i + j)x + k") == f
        True
        sage: f(QuaternionMatrix([[j, 1], [0, i]]))
        [  0   0]
        [  0 2*k]
    """

    def __init__(self, parent: Ring, poly: Poly) -> None:
        super().__init__(parent)
        self._bare = poly

    # Ring operations and coefficients

    def _over(self, domain: Domain, poly: Poly) -> Self:
        ring = self.parent()._over(domain)
        return ring.element_class(ring, poly)

    def _with(self, other: Input) -> tuple[Self, Poly]:
        """This polynomial and an operand, over a field that holds both."""
        if isinstance(other, QuaternionPolynomial) and other.parent() is self.parent():
            return self, other._bare
        own, variable = self._domain, self.variable_name()
        domain = ring_of([in_same_ring(own, variable, other)], (own, variable))[0]
        if isinstance(other, QuaternionPolynomial) and not other._domain.field.is_exact:
            domain = common_domain(domain, other._domain)
        f = self if domain is own else self._over(domain, domain.adopt(own, self._bare))
        return f, to_poly(domain, variable, other)

    def _central(self, polynomial: SagePolynomial) -> SagePolynomial:
        return self._domain.field.exported_polynomial(polynomial, self.variable_name())

    def __reduce__(self) -> Reduction:
        data = entry_data(self._domain, self._bare)
        return saved_as("polynomial", self.parent(), data, since=first_format(self._domain))

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        return builder(self.parent())(entry_source(self._domain, self._bare, self.variable_name()))

    def _sympy_(self) -> Expression:
        if is_sympys_comparison(sys._getframe(1)):
            return NotImplemented
        domain, f = self._domain, self._bare
        is_scalar = domain.embed(domain.real_part(f)) == f
        return to_sympy(domain, self.variable_name(), f, not is_scalar)

    def _text(self, typeset: bool) -> str:
        domain = self._domain
        return entry_text(domain.coordinates(self._bare), domain.names, self.variable_name(), typeset)

    def _printed_digits(self) -> int:
        return self._domain.printed_digits(self._bare)

    def _description(self) -> str:
        return f"Polynomial of degree {self.degree()}{height_text(self._bare.height)}"

    def __hash__(self) -> int:
        # Equal to the hash of the same polynomial in every parent that coerces to this one.
        if self._bare.degree <= 0:
            return hash(self[0])
        if self.is_central():
            return hash(self.components()[0])
        domain, f = exact_values(self._domain, self._bare)
        if not domain.field.is_rational:
            if any(domain.field.rational(c) is None for q in (domain.table[:2], *domain.terms(f)) for c in q):
                return hash(tuple(self.list()))
            rational = domain_over(domain, RATIONAL_FIELD)
            domain, f = rational, rational.adopt(domain, f)
        ring = PolynomialRing(domain.ring, self.variable_name())
        return hash(ring.element_class(ring, domain.elements(f), check=False))

    def __invert__(self) -> Self:
        return self._new(division.inverse(self._domain, self._bare))

    def _pow_int(self, exponent: Input) -> Self:
        base = self if exponent >= 0 else ~self
        return self._new(powers.power(self._domain, base._bare, abs(int(exponent))))

    def __lshift__(self, n: int) -> Self:
        return self.shift(n)

    def __rshift__(self, n: int) -> Self:
        return self.shift(-n)

    def __getitem__(self, index: Input) -> Any:
        if isinstance(index, slice):
            if index.start is not None or index.step is not None:
                raise IndexError("only f[:n] is defined as a slice; see truncate and shift")
            return self if index.stop is None else self.truncate(index.stop)
        return self._domain.element(self._bare.coefficient(clamp_degree(index, "the index")))

    def _constant_(self, target: Ring) -> Number:
        if self._bare.degree > 0:
            raise TypeError(f"{self!r} is not a constant")
        return target(self[0])

    def __int__(self) -> int:
        return int(self._integer_())

    def _polynomial_(self, ring: Ring) -> SagePolynomial:
        return ring(self.components()[0].list() if self.is_central() else self.list())

    def list(self, copy: bool = True) -> builtins.list[AlgebraElement]:
        """
        Return the coefficients, from degree 0 up.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + 3).list()
            [3, 0, i]
        """
        return self._domain.elements(self._bare)

    def coefficients(self, sparse: bool = True) -> builtins.list[AlgebraElement]:
        """
        Return the nonzero coefficients, or with ``sparse=False`` all of them.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + 3).coefficients()
            [3, i]
        """
        return builtins.list(self.dict().values()) if sparse else self.list()

    def exponents(self) -> builtins.list[int]:
        """
        Return the degrees of the nonzero terms.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + 3).exponents()
            [0, 2]
        """
        return builtins.list(self.dict())

    def padded_list(self, n: int | None = None) -> builtins.list[AlgebraElement]:
        """
        Return exactly ``n`` coefficients, from degree 0 up; by default all of them.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x + 3).padded_list(4), (i*x + 3).padded_list(1)
            ([3, i, 0, 0], [3])
        """
        if n is None:
            return self.list()
        check_degree(as_count(n, "n") - 1)
        known = self.truncate(n).list()
        return known + [self.base_ring().zero()] * (n - len(known))

    def dict(self, copy: bool = True) -> builtins.dict[int, AlgebraElement]:
        """
        Return the nonzero coefficients by their degree.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + 3).dict()
            {0: 3, 2: i}
        """
        terms = self._domain.terms(self._bare)
        return {n: c for n, c in enumerate(self.list()) if not self._domain.field.are_zero(terms[n])}

    monomial_coefficients = dict

    def monomials(self) -> builtins.list[Self]:
        """
        Return the powers of the variable that occur, from the highest down.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + 3).monomials()
            [x^2, 1]
        """
        return [self._new(self._domain.one.shift(n)) for n in reversed(self.exponents())]

    def number_of_terms(self) -> Integer:
        """
        Return the number of nonzero coefficients.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + 3).number_of_terms()
            2
        """
        return ZZ(len(self.dict()))

    hamming_weight = number_of_terms

    def is_term(self) -> bool:
        """
        Return whether exactly one coefficient is nonzero.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2).is_term(), (x + i).is_term()
            (True, False)
        """
        return bool(self) and self._bare.valuation() == self._bare.degree

    def is_monomial(self) -> bool:
        """
        Return whether this is a power of the variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2).is_monomial(), (i*x^2).is_monomial()
            (True, False)
        """
        return self.is_term() and self.is_monic()

    def is_gen(self) -> bool:
        """
        Return whether this is the variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: x.is_gen(), (2*x).is_gen()
            (True, False)
        """
        return self._bare == self._domain.one.shift(1)

    def map_coefficients(
        self, f: Callable[[AlgebraElement], Input], new_base_ring: Ring | None = None
    ) -> Self | SagePolynomial:
        """
        Return the polynomial that results from applying ``f`` to each nonzero coefficient.

        The new coefficients lie in the same algebra, or in ``new_base_ring``, which may be any ring.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + j).map_coefficients(lambda c: ~j*c*j)
            -i*x^2 + j
            sage: (2*i*x^2 + j).map_coefficients(lambda c: c.reduced_norm(), RDF)
            4.0*x^2 + 1.0
        """
        ring = self.parent()
        if new_base_ring is not None:
            is_ours = is_algebra(new_base_ring)
            ring = ring.construction()[0](new_base_ring) if is_ours else new_base_ring[self.variable_name()]
        return ring({n: f(c) for n, c in self.dict().items()})

    def change_variable_name(self, var: str) -> Self:
        """
        Return the same polynomial in another variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + 3).change_variable_name("t")
            i*t^2 + 3
        """
        return self.parent().change_var(var)(self)

    def denominator(self) -> Integer:
        """
        Return the least common denominator of all the coordinates.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x/2 + j/3).denominator()
            6
        """
        return self._domain.denominator([self._bare])

    def numerator(self) -> Self:
        """
        Return the product with the :meth:`denominator`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x/2 + j/3).numerator()
            3*i*x + 2*j
        """
        return self * self.denominator()

    def components(self) -> tuple[SagePolynomial, ...]:
        """
        Return the four polynomials over the field in `f = f_0 + f_1 i + f_2 j + f_3 k`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: ((x - i)*(x - j)).components()
            (x^2, -x, -x, 1)
        """
        domain = self._domain
        return tuple(domain.polynomial_in(self.parent().center(), f) for f in domain.components(self._bare))

    def valuation(self) -> Number:
        """
        Return the least degree of a term.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^3 + i*x).valuation(), R(0).valuation()
            (1, +Infinity)
        """
        return ZZ(self._bare.valuation()) if self else infinity

    lc = UnivariateMixin.leading_coefficient

    def is_constant(self) -> bool:
        """
        Return whether the degree is at most 0.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R(i).is_constant(), x.is_constant()
            (True, False)
        """
        return self._bare.degree <= 0

    def is_monic(self) -> bool:
        """
        Return whether the leading coefficient is 1.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x + i).is_monic(), (i*x).is_monic()
            (True, False)
        """
        return division.leading_coefficient(self._bare) == self._domain.one

    def is_central(self) -> bool:
        """
        Return whether all the coefficients lie in the field.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2 + 1).is_central(), (x + i).is_central()
            (True, False)
        """
        return self._domain.is_central(self._bare)

    def is_unit(self) -> bool:
        """
        Return whether this polynomial has an inverse. In a split algebra a unit need not be constant.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(SplitQuaternions()); i, j, k = R.base_ring().gens()
            sage: f = 1 + (i + j)*x
            sage: f.is_unit(), f.inverse_of_unit()
            (True, (-i - j)*x + 1)
        """
        return division.is_unit(self._domain, self._bare)

    def inverse_of_unit(self) -> Self:
        """
        Return the inverse.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R(1 + i).inverse_of_unit()
            1/2 - 1/2*i
        """
        return ~self

    def reduced_trace(self) -> SagePolynomial:
        """
        Return `f + \\bar f`, a polynomial over the field.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2 + (1 + i)*x).reduced_trace()
            2*x^2 + 2*x
        """
        self._domain.require_quaternions("reduced_trace")
        return 2 * self.components()[0]

    def reduced_norm(self) -> SagePolynomial:
        """
        Return `f \\bar f`, a polynomial over the field, also called the companion polynomial.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x - 1 - 2*j).reduced_norm(), (x - 1 - 2*j).companion_polynomial()
            (x^2 - 2*x + 5, x^2 - 2*x + 5)
        """
        self._domain.require_quaternions("the reduced norm, or companion polynomial,")
        return self._domain.polynomial_in(self.parent().center(), division.norm(self._domain, self._bare))

    companion_polynomial = reduced_norm

    diff = differentiate = UnivariateMixin.derivative

    def integral(self, var: Input = None) -> Self:
        """
        Return the antiderivative whose constant coefficient is 0.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (3*i*x^2 + j).integral()
            i*x^3 + j*x
        """
        if var is not None and str(var) != self.variable_name():
            raise ValueError(f"the variable is {self.variable_name()}, not {var}")
        terms, p = list(enumerate(self._domain.terms(self._bare), 1)), self._domain.field.characteristic
        for n, q in terms[p - 1 :: p] if p else ():
            if any(q):
                raise ZeroDivisionError(
                    f"in characteristic {p}, no polynomial has a derivative with a term of degree {n - 1}"
                )
        coordinates = [c if p and not n % p else c / n for n, q in terms for c in q]
        return self._new(self._domain.from_coordinates(coordinates).shift(1))

    def reverse(self, degree: int | None = None) -> Self:
        """
        Return the polynomial with its coefficients up to ``degree`` in reverse order.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2 + i*x + j).reverse(), (x + i).reverse(3)
            (j*x^2 + i*x + 1, i*x^3 + x^2)
        """
        top = self._bare.degree if degree is None else clamp_degree(as_count(degree, "the degree"), "")
        return self._new(self._bare.reverse(top))

    def truncate(self, n: int) -> Self:
        """
        Return the terms of degree below ``n``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2 + i*x + j).truncate(2)
            i*x + j
        """
        return self._new(self._bare.slice(0, clamp_degree(n, "n")))

    def multiplication_trunc(self, other: Input, n: int) -> Self:
        """
        Return the terms of degree below ``n`` of the product, with ``other`` on the right.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2 + i*x + 1).multiplication_trunc(x + j, 2)
            (1 + k)*x + j
        """
        n, (f, g) = _precision(n), self._with(other)
        return f._new((f._bare.slice(0, n) * g.slice(0, n)).slice(0, n))

    def power_trunc(self, n: int, prec: int) -> Self:
        """
        Return the terms of degree below ``prec`` of the ``n``-th power.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (1 + i*x).power_trunc(10^20, 2)
            100000000000000000000*i*x + 1
        """
        if as_integer(n, "the exponent") < 0:
            raise ValueError("the exponent must be non-negative; see inverse_series_trunc")
        return self._new(series.power(self._domain, self._bare, int(n), _precision(prec)))

    def inverse_series_trunc(self, prec: int) -> Self:
        """
        Return the inverse modulo `x^{prec}`, which is the same on both sides.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (1 + i*x + j*x^2).inverse_series_trunc(3)
            (-1 - j)*x^2 - i*x + 1
        """
        check_degree(as_integer(prec, "the precision") - 1)
        return self._new(series.inverse(self._domain, self._bare, _precision(prec)))

    def shift(self, n: int) -> Self:
        """
        Return the product with `x^n`, without the terms of negative degree.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x + j).shift(2), (i*x + j).shift(-1)
            (i*x^3 + j*x^2, i)
        """
        return self._new(self._bare.shift(clamp_degree(n, "n")))

    def j_conjugate_product(self, other: Input, side: str = "right") -> Self:
        """
        Return the product under the twisted rule `xc = (j^{-1} c j) x`.

        ``side`` says on which side of the coefficients the powers of `x` stand. If they stand on the right,
        each power in the first factor twists the coefficients of the second. If they stand on the left, each
        power in the second factor twists those of the first.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: x.j_conjugate_product(1 + i + j + k)
            (1 - i + j - k)*x
            sage: (i*x).j_conjugate_product(x), (i*x).j_conjugate_product(x, side="left")
            (i*x^2, -i*x^2)
        """
        self._domain.require_quaternions("j_conjugate_product")
        is_foreign = is_polynomial(other) and other.variable_name() != self.variable_name()
        f, g = self._with(self.parent()(other) if is_foreign else other)
        check_option("side", side, ("right", "left"))
        odd = powers.odd_part(f._domain, f._bare if side == "right" else g)
        if side == "left":
            return f._new(f._bare * (g - odd) + powers.j_conjugate(f._bare) * odd)
        return f._new((f._bare - odd) * g + odd * powers.j_conjugate(g))

    # Division, common divisors and factors

    def _euclid(
        self,
        algorithm: Callable[[Domain, Poly, Poly], Iterable[Poly]],
        other: Input,
        feature: str,
        mirrored: bool = False,
    ) -> tuple[Self, ...]:
        """Run an algorithm for left ideals; conjugation turns it into the one for right ideals."""
        self._domain.require_quaternions(feature)
        own, g = self._with(other)
        own._domain.field.require_exact(feature)
        operands = [f.conjugate() if mirrored else f for f in (own._bare, g)]
        return tuple(own._new(f.conjugate() if mirrored else f) for f in algorithm(own._domain, *operands))

    _quo_rem = staticmethod(division.quo_rem)

    def _floordiv_(self, other: QuaternionPolynomial) -> Self:
        return self._new(division.quotient(self._domain, self._bare, other._bare))

    def _div_(self, other: QuaternionPolynomial) -> Self:
        quotient, remainder = self.right_quo_rem(other)
        if remainder:
            raise ArithmeticError(
                "the division leaves a remainder; use right_quo_rem or left_quo_rem"
                + ", or R.fraction_field()" * self._domain.field.is_exact
            )
        return quotient

    def right_mod(self, other: Input) -> Self:
        """
        Return the remainder of :meth:`right_quo_rem`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (j*x).right_mod(x - i)
            -k
        """
        return self.right_quo_rem(other)[1]

    def left_mod(self, other: Input) -> Self:
        """
        Return the remainder of :meth:`left_quo_rem`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (j*x).left_mod(x - i)
            k
        """
        return self.left_quo_rem(other)[1]

    def is_right_divisible_by(self, other: Input) -> bool:
        """
        Return whether this is `qg` for some `q`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: f = (x - i)*(x - j); f.is_right_divisible_by(x - j), f.is_right_divisible_by(x - i)
            (True, False)
        """
        f, g = self._with(other)
        return f._new(g).right_divides(f)

    def is_left_divisible_by(self, other: Input) -> bool:
        """
        Return whether this is `gq` for some `q`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: f = (x - i)*(x - j); f.is_left_divisible_by(x - j), f.is_left_divisible_by(x - i)
            (False, True)
        """
        f, g = self._with(other)
        return f._new(g).left_divides(f)

    def right_divides(self, other: Input) -> bool:
        """
        Return whether ``other`` is `qf` for some `q`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x - j).right_divides((x - i)*(x - j)), (x - i).right_divides((x - i)*(x - j))
            (True, False)
        """
        f, g = self._with(other)
        return divides_on_the_right(f._domain, f._bare, g)

    def left_divides(self, other: Input) -> bool:
        """
        Return whether ``other`` is `fq` for some `q`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x - i).left_divides((x - i)*(x - j))
            True
        """
        if not self._domain.is_quaternion:
            return self.right_divides(other)
        f, g = self._with(other)
        return divides_on_the_right(f._domain, f._bare.conjugate(), g.conjugate())

    def right_monic(self) -> Self:
        """
        Return the monic right divisor of the same degree, which has the same zeros.

        It is `c^{-1} f`, where `c` is the leading coefficient.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x + j).right_monic()
            x - k
        """
        return self._new(division.monic(self._domain, self._bare, "right"))

    monic = right_monic

    def left_monic(self) -> Self:
        """
        Return the monic left divisor of the same degree, which is `f c^{-1}` for the leading coefficient `c`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x + j).left_monic()
            x + k
        """
        return self._new(division.monic(self._domain, self._bare, "left"))

    def right_gcd(self, other: Input, monic: bool = True) -> Self:
        """
        Return the greatest common right divisor, the generator of `Rf + Rg`.

        The result is monic if the ideal has a monic generator. That can fail only in a split algebra, and
        then the 2 x 2 :term:`matrix representation` of the result is in Popov form. Sage's ``monic=False``
        allows any generator, so it has no effect, here or in the other methods for common divisors and
        multiples. Each takes two polynomials, so for three you write ``f.right_gcd(g).right_gcd(h)``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: ((x - i)*(x - j)).right_gcd((x - k)*(x - j))
            x - j
        """
        return self._euclid(lambda *operands: [euclid.right_gcd(*operands)], other, "right_gcd")[0]

    def left_gcd(self, other: Input, monic: bool = True) -> Self:
        """
        Return the greatest common left divisor, the generator of `fR + gR`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: ((x - i)*(x - j)).left_gcd((x - i)*(x - k))
            x - i
        """
        return self._euclid(lambda *operands: [euclid.right_gcd(*operands)], other, "left_gcd", True)[0]

    def right_xgcd(self, other: Input, monic: bool = True) -> tuple[Self, ...]:
        """
        Return `(d, u, v)` with `uf + vg = d`, the greatest common right divisor.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x - i).right_xgcd(x - j)
            (1, 1/2*i - 1/2*j, -1/2*i + 1/2*j)
        """
        return self._euclid(euclid.right_xgcd, other, "right_xgcd")

    def left_xgcd(self, other: Input, monic: bool = True) -> tuple[Self, ...]:
        """
        Return `(d, u, v)` with `fu + gv = d`, the greatest common left divisor.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: d, u, v = (x^2 - i).left_xgcd(x - j)
            sage: d, (x^2 - i)*u + (x - j)*v
            (1, 1)
        """
        return self._euclid(euclid.right_xgcd, other, "left_xgcd", True)

    def left_lcm(self, other: Input, monic: bool = True) -> Self:
        """
        Return the least common left multiple, the generator of `Rf \\cap Rg`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x - i).left_lcm(x - j)
            x^2 + 1
        """
        return self._euclid(euclid.left_xlcm, other, "left_lcm")[0]

    def right_lcm(self, other: Input, monic: bool = True) -> Self:
        """
        Return the least common right multiple, the generator of `fR \\cap gR`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x - i).right_lcm(x - 1)
            x^2 + (-1 - i)*x + i
        """
        return self._euclid(euclid.left_xlcm, other, "right_lcm", True)[0]

    def left_xlcm(self, other: Input, monic: bool = True) -> tuple[Self, ...]:
        """
        Return `(l, u, v)` with `uf = vg = l`, the least common left multiple.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x - i).left_xlcm(x - j)
            (x^2 + 1, x + i, x + j)
        """
        return self._euclid(euclid.left_xlcm, other, "left_xlcm")

    def right_xlcm(self, other: Input, monic: bool = True) -> tuple[Self, ...]:
        """
        Return `(l, u, v)` with `fu = gv = l`, the least common right multiple.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x - i).right_xlcm(x - j)
            (x^2 + 1, x + i, x + j)
        """
        return self._euclid(euclid.left_xlcm, other, "right_xlcm", True)

    def resultant(self, other: Input, side: str = "right") -> Number:
        """
        Return the reduced norm of Sylvester's matrix, a number of the field. It needs a quaternion algebra.

        Over a division algebra it is 0 exactly when the two have a common factor on this ``side``. Over a
        split algebra a common factor makes it 0 too, unless both are constant, but it can also be 0 without
        one. For polynomials over the field it is the square of their usual resultant.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: f = (x - i)*(x - j)
            sage: f.resultant(x - j), f.resultant(x - i), f.resultant(x - i, side="left")
            (0, 4, 0)
        """
        norm = self._euclid(
            lambda domain, f, g: [domain.embed(equations.resultant(domain, f, g))],
            other,
            "the resultant",
            _side(side) == "left",
        )
        return norm[0][0][0]

    def central_factor(self) -> SagePolynomial:
        """
        Return the monic central divisor of greatest degree.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: ((x - i)*(x + i)*(x - j)).central_factor()
            x^2 + 1
        """
        self._domain.require_quaternions("central_factor")
        return self._central(central.central_factor(self._domain, self._bare))

    def bound(self) -> SagePolynomial:
        """
        Return the monic central multiple of least degree.

        If the norm is zero there is no such multiple, and the result is 0.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x*(x - i)).bound()
            x^3 + x
        """
        self._domain.require_quaternions("bound")
        return self._central(central.bound(self._domain, self._bare))

    def is_total_divisor(self, other: Input) -> bool:
        """
        Return whether a central multiple of this polynomial divides ``other``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x - i).is_total_divisor(x^2 + 1), (x - i).is_total_divisor(x - i)
            (True, False)
        """
        self._domain.require_quaternions("is_total_divisor")
        f, g = self._with(other)
        return central.is_total_divisor(f._domain, f._bare, g)

    def is_similar(self, other: Input) -> bool:
        """
        Return whether the modules `R/Rf` and `R/Rg` are isomorphic.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x - i).is_similar(x - j), ((x - i)^2).is_similar(x^2 + 1)
            (True, False)
        """
        self._domain.require_quaternions("is_similar")
        f, g = self._with(other)
        return central.central_invariants(f._domain, f._bare) == central.central_invariants(f._domain, g)

    def is_conjugate(self, other: Input, witness: bool = False) -> bool | tuple[bool, AlgebraElement | None]:
        """
        Return whether `g = c^{-1} f c` for an invertible constant `c`, where `g` is ``other``.

        With ``witness``, return ``(True, c)`` or ``(False, None)``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2 + i*x + j).is_conjugate(x^2 + j*x + k, witness=True)
            (True, -1 + i + j + k)
            sage: (x^2 + i*x + j).is_conjugate(x^2 + i*x + i)
            False
        """
        self._domain.require_quaternions("is_conjugate")
        f, g = self._with(other)
        f._domain.field.require_exact("is_conjugate")
        c = conjugating_constant(f._domain, f._bare, g)
        if not witness:
            return c is not None
        return (False, None) if c is None else (True, f._domain.element(c))

    def _factorization(self, product: Product) -> OrderedFactorization:
        domain, unit, factors = product
        # To compare the product of many formulas with this polynomial would take a splitting field.
        value = (
            self._over(domain, domain.adopt(*exact_values(self._domain, self._bare)))
            if domain.field.is_lazy
            else None
        )
        return OrderedFactorization(
            [(self._over(domain, f), 1) for f in factors], self._over(domain, unit), value
        )

    def factor(self, ring: Ring | None = None) -> OrderedFactorization:
        """
        Return an ordered factorization, with the unit on the left.

        The factors have their coordinates in ``ring``, which by default is the field of this polynomial. With
        ``AA`` the factorization is over the reals, where every polynomial over Hamilton's quaternions has
        linear factors. A ring of floats or balls gives the same factors, rounded.

        Over a division algebra the factors are monic and irreducible. Their degrees and norms are unique, but
        the factors themselves are not. Over a split algebra the factors are linear, their number is the
        degree, and they are monic if the leading coefficient is a unit. If there is no such factorization,
        that is proved, and an ``ArithmeticError`` gives the reason. Over a finite field, a polynomial whose
        value is a zero divisor at every number and at infinity may raise a ``NotImplementedError``.

        ALGORITHM:

        Each factor of the norm gives a right factor, as their greatest common right divisor. A central
        irreducible polynomial may factor further. If it is rational and has degree 2 or 4, this requires
        points on quadrics, which are found quickly for coefficients of up to about 20 digits. Any other one
        requires a norm equation, and so a class group. That takes seconds at degree 8 with small
        coefficients, and in general a time that is subexponential in the discriminant. :class:`show_progress`
        announces that step. Ctrl-C stops it, but can leave PARI unable to read strings until Sage is
        restarted.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (2*x^2 - 2*(i + 2*j)*x + 4*k).factor()
            (2) * (x - i) * (x - 2*j)
            sage: F = (x^4 + 1).factor(); [f.degree() for f, _ in F], F.value()
            ([2, 2], x^4 + 1)
            sage: (x^2 - i).factor(AA)
            (x + 0.7071067811865475? + 0.7071067811865475?*i)
            * (x - 0.7071067811865475? - 0.7071067811865475?*i)

        REFERENCES:

        See [Kop2023]_ for factorization over division algebras, and [PARI]_ for quadratic forms and norm
        equations. See [SS2021]_ for another algorithm over the real split quaternions.
        """
        return self._factorization(over_fields.factorization(self._domain, self._bare, ring))

    def factorizations(self, ring: Ring | None = None) -> Iterator[OrderedFactorization]:
        """
        Return an iterator over all the factorizations into a unit and monic linear factors.

        ``ring`` is as in :meth:`factor`. The iterator is empty if there is no factorization. If there are
        infinitely many, a ``ValueError`` is raised at once. Over a finite field such a family is finite. It
        is listed if the field has at most 64 elements, and otherwise refused in the same way.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: list(((x - i)*(x - 2*j)).factorizations())
            [(x - i) * (x - 2*j), (x - 8/5*i - 6/5*j) * (x + 3/5*i - 4/5*j)]
            sage: f = x^3 + i*x + j
            sage: len(list(f.factorizations())), len(list(f.factorizations(RDF)))
            (0, 6)
            sage: (x^2 + 1).factorizations()
            Traceback (most recent call last):
            ...
            ValueError: there are infinitely many factorizations, because a whole class consists of zeros;
            factor() gives one over the same ring
        """
        products = over_fields.factorizations(self._domain, self._bare, ring)
        return Listing(map(self._factorization, products), "factorizations")

    def is_irreducible(self) -> bool:
        """
        Return whether this is neither a unit nor a product of two polynomials that are not units.

        Unlike :meth:`factor`, this needs only local tests. In a split algebra a polynomial is irreducible
        exactly when its norm is, so even a linear polynomial can be reducible.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2 + 7).is_irreducible(), (x^2 + 6).is_irreducible()
            (True, False)

        REFERENCES:

        See [Kop2023]_ for division algebras.
        """
        self._domain.require_quaternions("is_irreducible")
        return irreducible.is_irreducible(self._domain, self._bare)

    # Values and zeros

    def __call__(self, z: Input = None, side: str = "right", **named: Input) -> AlgebraElement:
        domain, side = self._domain, _side(side)
        z = the_argument(self.variable_name(), z, named)
        if isinstance(z, Matrix):
            return self.parent().matrix([[self]])._entry_at_matrix(z, side)
        if is_polynomial(z) and z.variable_name() not in domain.field.parameters:
            f, g = self._with(z)
            return f._new(substitute(f._domain, f._bare, g, side))
        field, coordinates = evaluation.point(domain, z)
        if field is QQ:
            return domain.element(substitute(domain, self._bare, domain.from_coordinates(coordinates), side))
        if evaluation.is_evident_zero(domain, self._bare, coordinates, side):
            return algebra_over(domain, field).zero()
        value = evaluation.Evaluator(domain, self._bare, field, side).value(coordinates)
        return algebra_over(domain, field)(without_noise(value))

    def subs(self, *args: Input, **kwds: Input) -> QuaternionPolynomial | AlgebraElement:
        """
        Substitute values for the parameters or the variable, given as a dictionary or as keywords.

        The result is a polynomial, or its value if you substitute for the variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: K.<c> = FunctionField(QQ); R.<x> = QuaternionPolynomialRing(Quaternions(K))
            sage: f = R("x^2 + i/c"); f.subs(c=2), f.subs(c=2, x=1)
            (x^2 + 1/2*i, 1 + 1/2*i)
        """
        values = checked_values(self._domain, self.variable_name(), args, kwds)
        domain, value = substitution(self._domain, values)
        f = self._over(domain, value(self._bare))
        return f(values.get(self.variable_name(), f.parent().gen()))

    substitute = subs

    def zeros(self, ring: Ring | None = None, side: str = "right") -> ZeroSet:
        """
        Return all the zeros in the algebra over the real numbers, as a :class:`ZeroSet`.

        INPUT:

        - ``ring`` -- where the coordinates lie: ``AA``, ``RDF``, a ``RealField``, a ``RealBallField`` or a
          ``RealIntervalField``. The default is ``AA`` for exact coefficients, and their own field for inexact
          ones. The zeros are always determined exactly, and the ring only says how they are written. If the
          coefficients have complex coordinates, the zeros lie over ``QQbar``.
        - ``side`` -- ``"right"`` or ``"left"``, the side on which the powers of a zero stand

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: ((x^2 + 1)*(x - 2)*(x - 1 - j)).zeros()
            Zero set: 2 isolated zeros, 1 sphere
              1 + j
              2
              sphere with real part 0 and norm 1
            sage: (x^2 - i).zeros(RDF).isolated
            [-0.7071067811865476 - 0.7071067811865476*i,
             0.7071067811865476 + 0.7071067811865476*i]

        REFERENCES:

        See [FMSS2017]_ for the zero sets over the split quaternions.
        """
        return ZeroSet(self._domain, self._bare, ring, side)

    def roots(
        self,
        side: str = "right",
        representatives: bool = False,
        *,
        ring: Ring | None = None,
        multiplicities: bool = False,
    ) -> builtins.list[AlgebraElement] | builtins.list[tuple[AlgebraElement, Integer]]:
        """
        Return the isolated zeros whose coordinates lie in the field, sorted by their coordinates.

        A whole class of zeros, such as a sphere, may have members over the field too. They are left out
        unless ``representatives`` is true, which adds one from each class or line that has any. Over a
        finite field too, a zero counts as isolated only if it lies on no line or class of zeros.

        With a ``ring`` other than the field, return all the isolated :meth:`zeros` over that ring. With
        ``SR`` they are written :func:`in_radicals`.

        Unlike Sage's method, this one returns ``multiplicities`` only on request. The multiplicity of `z` is
        the exponent of `(x - z)(x - \\bar z)` in the norm. Over a division algebra that is the number of
        linear factors in the class of `z`. In a commutative algebra the multiplicity is the exponent of
        `x - z`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: ((x^2 - 2)*(x^2 + 1)*(x - 3*j)).roots()
            [3*j]
            sage: f = x^2 - 3*x + 3
            sage: f.roots(), f.roots(representatives=True)
            ([], [3/2 - 1/2*i - 1/2*j - 1/2*k])
            sage: (x^2 + 7).roots(representatives=True)
            []
            sage: ((x - 2)*(x - i)*(x - j)).roots(multiplicities=True)
            [(j, 2), (2, 1)]
        """
        if isinstance(side, Parent) and ring is None:  # Sage's order is the ring, then the multiplicities.
            return self.roots(ring=cast(Ring, side), multiplicities=multiplicities or representatives)
        domain = self._domain
        if is_symbolic_ring(ring):
            algebraic = closure(domain.field.is_real).ring
            listed = self.roots(side, representatives, ring=algebraic, multiplicities=multiplicities)
            return [(in_radicals(z), m) for z, m in listed] if multiplicities else in_radicals(listed)
        if (
            ring is not None
            and not is_algebra(ring)
            and field_of(ring).ring is ring
            and ring.is_exact()
            and not field_of(ring).is_lazy
        ):
            return self.change_field(ring).roots(side, representatives, multiplicities=multiplicities)
        field = None if ring is self.base_ring() else ring
        field = domain.field.ring if field is None and not domain.field.is_exact else field
        if field is None:
            mirrored = _side(side) == "left" and domain.is_quaternion
            found = zeros_in_field(
                domain, self._bare.conjugate() if mirrored else self._bare, representatives
            )
            found = sorted((z.conjugate() if mirrored else z for z in found), key=domain.order)
            zeros = list(map(domain.element, found))
        elif representatives:
            raise ValueError(
                "representatives lie in an exact field of coefficients; elsewhere use zeros().classes"
            )
        else:
            zeros = list(self.zeros(field, side).isolated)
        if not multiplicities:
            return zeros
        f = self._over(*exact_values(domain, self._bare))
        exact = zeros if field is None or field.is_exact() else f.zeros(AA, side).isolated
        return [(z, f._multiplicity(point)) for z, point in zip(zeros, exact)]

    def _multiplicity(self, z: AlgebraElement) -> Integer:
        is_quaternion = self._domain.is_quaternion
        g, order = self * self.conjugate() if is_quaternion else self, ZZ.zero()
        if not g:
            raise ArithmeticError("the norm is zero, so no zero has a finite multiplicity")
        if self._domain.field.is_finite:  # There a derivative can vanish.
            size = g.components()[0]
            return ZZ(size.valuation(size.parent()([z.reduced_norm(), -z.reduced_trace(), 1])))
        while g(z) == 0:
            g, order = g.derivative(), order + 1
        if not is_quaternion or (z - z.conjugate()).reduced_norm() != 0:
            return order
        # The quadratic of z is a square. A nilpotent part of z hides one order of the norm's root.
        return (order + int(z != z.conjugate())) // 2

    def class_representation(self, real_part: Input, norm: Input) -> tuple[AlgebraElement, AlgebraElement]:
        """
        Return `(A, B)` such that `f(z) = A + Bz` for every `z` with this real part and norm.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^3 + j*x^2 + k).class_representation(0, 1)
            (-j + k, -1)
        """
        domain = self._domain
        domain.require_quaternions("class_representation")
        field, values = evaluation.point(domain, (real_part, norm, 0, 0))
        A, B = evaluation.class_representation(domain, self._bare, field, *values[:2])
        return algebra_over(domain, field)(without_noise(A)), algebra_over(domain, field)(without_noise(B))

    def classify_companion_roots(
        self, ring: Ring | None = None, side: str = "right"
    ) -> builtins.list[companion.CompanionRoot]:
        """
        Run Algorithm I of Janovská and Opfer, in exact arithmetic.

        Each root of the companion polynomial with an imaginary part of at least 0 determines a class, on
        which `f(z) = A + Bz`. The algorithm tests the point `-B^{-1}A`, or the root itself if `B` has no
        inverse. That point is a zero, a singular point or neither. In a split algebra this misses some zeros
        that :meth:`zeros` finds. There the companion polynomial can also vanish, and then the only verdict in
        the list says so.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(SplitQuaternions()); i, j, k = R.base_ring().gens()
            sage: (x^2 - j).classify_companion_roots()
            [root -1 gives -1/2 - 1/2*j: singular point,
             root i gives i: singular point,
             root 1 gives 1/2 + 1/2*j: singular point]
            sage: ((1 + j)*(x - i)).classify_companion_roots()
            [vanishing companion: every real number is a singular point]

        REFERENCES:

        [JO2014]_
        """
        self._domain.require_quaternions("classify_companion_roots")
        return companion.classify_roots(self._domain, self._bare, ring, _side(side))

    def singular_points(
        self, ring: Ring | None = None, side: str = "right"
    ) -> builtins.list[AlgebraElement] | Ring:
        """
        Return the points of :meth:`classify_companion_roots` where `f` is neither zero nor invertible.

        If the companion polynomial vanishes, no real number has an invertible value, and the result is the
        whole real line.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(SplitQuaternions()); i, j, k = R.base_ring().gens()
            sage: f = x^2 - j
            sage: points = f.singular_points(); points
            [-1/2 - 1/2*j, i, 1/2 + 1/2*j]
            sage: [f(z).reduced_norm() == 0 for z in points]
            [True, True, True]

        REFERENCES:

        [JO2014]_
        """
        self._domain.require_quaternions("singular_points")
        verdicts = self.classify_companion_roots(ring, side)
        if verdicts and verdicts[0].point is None:
            return import_module("sage.sets.real_set").RealSet(-infinity, infinity) if self else []
        return [cast(AlgebraElement, v.point) for v in verdicts if v.verdict == "singular point"]

    def is_singular_point(self, z: Input, side: str = "right") -> bool:
        """
        Return whether `f(z)` has no inverse.

        For floats and balls, return whether it may have none.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(SplitQuaternions()); i, j, k = R.base_ring().gens()
            sage: (x + j).is_singular_point(1), (x + j).is_singular_point(2)
            (True, False)
        """
        return evaluation.is_singular_point(self._domain, self._bare, z, _side(side))

    def jacobian(self, z: Input, side: str = "right") -> SageMatrix:
        """
        Return the 4 x 4 Jacobi matrix at ``z``. Column `c` is the derivative along coordinate `c`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2).jacobian(1 + i)
            [ 2 -2  0  0]
            [ 2  2  0  0]
            [ 0  0  2  0]
            [ 0  0  0  2]

        REFERENCES:

        [JO2014]_, whose formula (8.3) omits the coefficients of the polynomial.
        """
        field, coordinates = evaluation.point(self._domain, z)
        return evaluation.Evaluator(self._domain, self._bare, field, _side(side)).jacobian(coordinates)

    def _newton(self, ring: Ring, side: str, max_steps: int) -> Newton:
        return Newton(self._domain, self._bare, ring, _side(side), as_count(max_steps, "max_steps"))

    def newton(
        self, z0: Input, ring: Ring = RDF, side: str = "right", max_steps: int = 200
    ) -> AlgebraElement:
        """
        Return the zero that Newton's method reaches from ``z0``, in ``RDF`` or a ``RealField``.

        A singular Jacobi matrix raises a ``ZeroDivisionError``, and a run that does not converge
        an ``ArithmeticError``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2 - 2*k).newton(1 + i)
            1.0 + k
            sage: (x^2 - 2*k).newton(0)
            Traceback (most recent call last):
            ...
            ZeroDivisionError: the Jacobi matrix is singular at 0, after 0 steps

        REFERENCES:

        [JO2014]_
        """
        return self._newton(ring, side, max_steps).run(evaluation.point(self._domain, z0)[1])

    def newton_zeros(
        self,
        trials: int = 100,
        ring: Ring = RDF,
        side: str = "right",
        max_steps: int = 100,
        seed: int = 0,
        radius: float = 5,
    ) -> builtins.list[AlgebraElement]:
        """
        Return the distinct zeros that Newton's method reaches from random starting points.

        The coordinates of each starting point are drawn uniformly between ``-radius`` and ``radius``, by a
        private generator with this ``seed``. Failed runs are dropped, and the list may be incomplete.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2 - 2*k).newton_zeros(trials=10)
            [-1.0 - k, 1.0 + k]

        REFERENCES:

        [JO2014]_
        """
        trials = as_count(trials, "trials")
        newton = self._newton(ring, side, max_steps)
        zeros = newton.from_random_starts(trials, as_integer(seed, "the seed"), float(radius))
        return sorted(zeros, key=lambda z: z.coefficient_tuple())
