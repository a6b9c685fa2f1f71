"""A polynomial over a central denominator."""

from __future__ import annotations

from ... import _abc
from ..._algebra.arithmetic import ratios
from ..._algebra.arithmetic.division import norm
from ..._algebra.arithmetic.ratios import Ratio
from ..._algebra.saving import entry_data
from ..._compat import SageInputBuilder, SageInputExpression
from ..._input.conversion import the_argument
from ..._input.inference import ring_of
from ..._input.substitution import checked_values
from ..._linear.fractions.lowest_terms import lowest_terms
from ..._linear.fractions.values import as_point, specialized, values_at
from ..._pickling import saved_as
from ..._types import AlgebraElement, Input, Number, Reduction, Ring, SagePolynomial
from .base import BaseElement, derivative_count
from .element import QuaternionPolynomial


class QuaternionFraction(BaseElement[Ratio], _abc.Fraction):
    """
    A fraction `f/c` in lowest terms: `c` is central and monic, and no central factor of it divides `f`.

    The quotient ``a/b`` means `ab^{-1}`. ``g(z)`` is the value at a point, with the powers of `z` on the
    right. With ``side="left"`` they stand on the left.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: F = R.fraction_field()
        sage: g = F(j)/(x - i); g
        (j*x - k)/(x^2 + 1)
        sage: g*(x - i), g(2), g(1/F(x))
        (j, 2/5*j - 1/5*k, (-k*x^2 + j*x)/(x^2 + 1))
        sage: g(k)
        Traceback (most recent call last):
        ...
        ZeroDivisionError: k is a pole: the denominator x^2 + 1 has no inverse there
    """

    def __init__(self, parent: Ring, ratio: Ratio) -> None:
        super().__init__(parent)
        self._bare = ratio

    def _cancelled(self, ratio: Ratio) -> QuaternionFraction:
        return self._new(lowest_terms(self._domain, ratio))

    def _with(self, other: Input) -> tuple[QuaternionFraction, Ratio]:
        """This fraction and an operand, over a field that holds both."""
        ring = self.parent()._over(ring_of([other], (self._domain, self._variable))[0])
        return ring(self), ring(other)._bare

    def __reduce__(self) -> Reduction:
        domain, (f, c) = self._domain, self._bare
        return saved_as("fraction", self.parent(), entry_data(domain, f), entry_data(domain.scalars, c))

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        return builder(self.parent())(self.numerator(), self.parent().ring()(self.denominator()))

    def _text(self, typeset: bool) -> str:
        return ratios.ratio_text(self._domain, self._bare, self.parent().variable_name(), typeset)

    def _printed_digits(self) -> int:
        domain, (f, c) = self._domain, self._bare
        return domain.printed_digits(f) + domain.scalars.printed_digits(c)

    def _description(self) -> str:
        return "Fraction of degrees {} and {}".format(*(part.degree for part in self._bare))

    def __hash__(self) -> int:
        # Equal to the hash of the same element in every parent that coerces to this one.
        f, c = self.numerator(), self.denominator()
        return hash(f) if c == 1 else hash(f.components()[0] / c) if f.is_central() else hash((f, c))

    def _add_(self, other: QuaternionFraction) -> QuaternionFraction:
        return self._cancelled(ratios.total(self._domain, self._bare, other._bare))

    def _sub_(self, other: QuaternionFraction) -> QuaternionFraction:
        return self._add_(-other)

    def _mul_(self, other: QuaternionFraction) -> QuaternionFraction:
        return self._cancelled(self._bare * other._bare)

    def __invert__(self) -> QuaternionFraction:
        return self._cancelled(ratios.reciprocal(self._domain, self._bare))

    def _div_(self, other: QuaternionFraction) -> QuaternionFraction:
        return self._mul_(~other)

    def _pow_int(self, n: int) -> QuaternionFraction:
        base, ring = self if n >= 0 else ~self, self.parent().ring()
        return self.parent()(base.numerator() ** abs(n), ring(base.denominator()) ** abs(n))

    def __call__(self, z: Input = None, side: str = "right", **named: Input) -> AlgebraElement:
        variable = self.parent().variable_name()
        z = as_point(the_argument(variable, z, named))
        domain, name, (value,) = values_at(self._domain, variable, [self._bare], z, side)
        if name is None:
            return domain.element(value.numerator)
        ring = self.parent().ring().change_var(name)._over(domain).fraction_field()
        return ring.element_class(ring, value)

    def _as_polynomial(self) -> QuaternionPolynomial:
        return self.parent().ring()(self)

    def _constant_(self, target: Ring) -> Number:
        return self._as_polynomial()._constant_(target)

    def _polynomial_(self, ring: Ring) -> SagePolynomial:
        return ring(self._as_polynomial())

    def numerator(self) -> QuaternionPolynomial:
        """
        Return the product with the :meth:`denominator`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().fraction_field()("1/(2x - 2i)").numerator()
            1/2*x + 1/2*i
        """
        ring = self.parent().ring()
        return ring.element_class(ring, self._bare.numerator)

    def denominator(self) -> SagePolynomial:
        """
        Return the least monic polynomial over the field whose product with this is a polynomial.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().fraction_field()("1/(2x - 2i)").denominator()
            x^2 + 1
        """
        return self._domain.polynomial_in(self.parent().ring().center(), self._bare.denominator)

    def components(self) -> tuple[Number, ...]:
        """
        Return the four rational functions over the field in `g = g_0 + g_1 i + g_2 j + g_3 k`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().fraction_field()("(x + j)/x^2").components()
            (1/x, 0, 1/x^2, 0)
        """
        return tuple(f / self.denominator() for f in self.numerator().components())

    def reduced_norm(self) -> Number:
        """
        Return `g \\bar g`, a rational function over the field.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().fraction_field()("1/(x - i)").reduced_norm()
            1/(x^2 + 1)
        """
        return self.numerator().reduced_norm() / self.denominator() ** 2

    def reduced_trace(self) -> Number:
        """
        Return `g + \\bar g`, a rational function over the field.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().fraction_field()("1/(x - i)").reduced_trace()
            2*x/(x^2 + 1)
        """
        return self.numerator().reduced_trace() / self.denominator()

    def is_central(self) -> bool:
        """
        Return whether all the coefficients lie in the field.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: F = QuaternionPolynomialRing().fraction_field()
            sage: F("1/x").is_central(), F("i/x").is_central()
            (True, False)
        """
        return self._domain.is_central(self._bare.numerator)

    def is_unit(self) -> bool:
        """
        Return whether this fraction has an inverse, which means that its norm is not zero.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: F = QuaternionPolynomialRing(SplitQuaternions()).fraction_field()
            sage: F("x + j").is_unit(), F("(1 + j)/x").is_unit()
            (True, False)
        """
        return bool(norm(self._domain, self._bare.numerator))

    def derivative(self, *args: Input) -> QuaternionFraction:
        """
        Return the derivative. As in Sage, the variable and a count may be given.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().fraction_field()("i/x").derivative(2)
            2*i/x^3
        """
        domain, ratio = self._domain, self._bare
        for _ in range(derivative_count(self.parent().variable_name(), args)):
            ratio = lowest_terms(domain, ratios.derivative(domain, ratio))
        return self._new(ratio)

    diff = differentiate = derivative

    def subs(self, *args: Input, **kwds: Input) -> QuaternionFraction | AlgebraElement:
        """
        Substitute values for the parameters or the variable, given as a dictionary or as keywords.

        The result is a fraction, or its value if you substitute for the variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: F = QuaternionPolynomialRing(Quaternions(Frac(QQ['c']))).fraction_field()
            sage: F("i (x + 1)/(x + c)").subs(c=1), F("i/(x + c)").subs(c=1, x=1)
            (i, 1/2*i)
        """
        variable = self.parent().variable_name()
        values = checked_values(self._domain, variable, args, kwds)
        domain, (ratio,) = specialized(self._domain, [self._bare], values)
        ring = self.parent()._over(domain)
        result = ring.element_class(ring, ratio)
        return result(values[variable]) if variable in values else result

    substitute = subs
