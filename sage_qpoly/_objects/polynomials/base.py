"""What the elements of this package's rings share. Each wraps a bare value, and never changes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Generic, TypeVar

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement
from sage.structure.richcmp import op_EQ, op_NE

from ..._algebra.arithmetic.duals import Dual
from ..._algebra.arithmetic.ratios import Ratio
from ..._algebra.domain import Domain
from ..._algebra.printing import latex_text
from ..._kernels import Poly
from ..._limits import as_count, as_integer
from ..._numbers.fields.scalars import is_symbolic
from ..._types import AlgebraElement, Input, Number, Ring, Self

# The prompt shows a summary of an element whose text would be longer than this.
MAX_PRINTED_DIGITS = 10**5

_Bare = TypeVar("_Bare", Poly, Ratio, Dual)
_BarePolynomial = TypeVar("_BarePolynomial", Poly, Dual)


def derivative_count(variable: str, args: tuple[Input, ...]) -> int:
    if args and str(args[0]) == variable:
        args = args[1:]
    if len(args) > 1:
        raise TypeError("give the variable, a count, or both")
    return as_count(args[0] if args else 1, "count")


class BaseElement(RingElement, Generic[_Bare]):
    """A subclass supplies the text, and ``_pow_int``."""

    _bare: _Bare

    @property
    def _domain(self) -> Domain:
        return self.parent()._domain

    @property
    def _variable(self) -> str | None:
        return self.parent()._variable

    def _new(self, bare: _Bare) -> Self:
        return self.__class__(self.parent(), bare)

    def _text(self, typeset: bool) -> str:
        raise NotImplementedError

    def _printed_digits(self) -> int:
        raise NotImplementedError

    def _description(self) -> str:
        raise NotImplementedError

    def _summary(self) -> str | None:
        is_short = self._printed_digits() <= MAX_PRINTED_DIGITS
        return None if is_short else f"{self._description()} (use str() or print() to see it)"

    def __str__(self) -> str:
        return self._text(False)

    def _repr_(self) -> str:
        return self._summary() or str(self)

    def _latex_(self) -> str:
        summary = self._summary()
        return latex_text(summary) if summary else self._text(True)

    def __copy__(self) -> Self:
        return self

    def __eq__(self, other: object) -> bool:
        if not is_symbolic(other):
            return RingElement.__eq__(self, other)
        try:
            return not self - other
        except TypeError:
            return False

    def __ne__(self, other: object) -> bool:
        return not self == other if is_symbolic(other) else RingElement.__ne__(self, other)

    def _richcmp_(self, other: Self, op: int) -> bool:
        return (self._bare == other._bare) == (op == op_EQ) if op in (op_EQ, op_NE) else NotImplemented

    def __bool__(self) -> bool:
        return bool(self._bare)

    def _neg_(self) -> Self:
        return self._new(-self._bare)

    def __pow__(self, exponent: Input, modulus: None = None) -> Self:
        if modulus is not None:
            raise TypeError("powers modulo a polynomial are not defined, because its multiples are one-sided")
        return self._pow_int(as_integer(ZZ(exponent) if exponent in ZZ else exponent, "the exponent"))

    def _rational_(self) -> Number:
        return self._constant_(QQ)

    def _integer_(self, ring: Ring = ZZ) -> Integer:
        return ZZ(self._rational_())

    def conjugate(self) -> Self:
        """
        Return the element with conjugate coefficients. Conjugation reverses products of quaternions.

        The signs of `i`, `j` and `k` change, and the :term:`coordinates` stay as they are, even if they are
        complex. For quaternions this is the standard involution, which fixes the centre. Over a commutative
        algebra it is the same change of signs, which does not respect products.

        For a dual quaternion or polynomial `p + eq` this is `\\bar p + e \\bar q`, which stands for the
        inverse pose or motion.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: ((x - i)*(x - j)).conjugate() == (x + j)*(x + i)
            True
            sage: R.fraction_field()("i/x + 1").conjugate()
            (x - i)/x
            sage: DualQuaternions()("1 + i + 2*e + ej").conjugate()
            1 - i + 2*e - e*j
            sage: C = R.change_field(QQbar); C("I*x + j").conjugate() == C("I*x - j")
            True
        """
        return self._new(self._bare.conjugate())

    def change_field(self, K: Ring, rationalize: bool | str = False) -> Self:
        """
        Return the same element over the same algebra, with its coordinates in the field ``K``.

        Floats go to an exact field only with ``rationalize``; see :doc:`input`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: f = (x - i/4).change_field(RDF); f
            x - 0.25*i
            sage: f.change_field(QQ, rationalize=True)
            x - 1/4*i
            sage: DualQuaternions()("i + ej/4").change_field(RDF)
            i + 0.25*e*j
        """
        return self.parent().change_field(K)(self, rationalize=rationalize)


class WholeElement(BaseElement[_BarePolynomial]):
    """An element without a denominator, so that its bare value has all the ring operations."""

    def _add_(self, other: Self) -> Self:
        return self.__class__(self.parent(), self._bare + other._bare)

    def _sub_(self, other: Self) -> Self:
        return self.__class__(self.parent(), self._bare - other._bare)

    def _mul_(self, other: Self) -> Self:
        return self.__class__(self.parent(), self._bare * other._bare)

    def change_ring(self, ring: Ring, rationalize: bool | str = False) -> Self:
        """
        Act like :meth:`change_field`, but also accept the algebra over the new field as ``ring``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing()("x - i/4").change_ring(Quaternions(RDF))
            x - 0.25*i
        """
        return self.parent().change_ring(ring)(self, rationalize=rationalize)


class UnivariateMixin(WholeElement[_BarePolynomial]):
    """What follows for a polynomial from its ``list``, its indexing, and ``_quo_rem`` on its bare values."""

    def __iter__(self) -> Iterator[AlgebraElement]:
        return iter(self.list())

    def _mod_(self, other: Self) -> Self:
        return self.right_quo_rem(other)[1]

    def __divmod__(self, other: Input) -> tuple[Self, Self]:
        return self.right_quo_rem(other)

    def variable_name(self) -> str:
        """
        Return the name of the variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x + i).variable_name()
            'x'
        """
        return str(self.parent().variable_name())

    def degree(self) -> Integer:
        """
        Return the degree, which is -1 for zero.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + 3).degree(), R(0).degree()
            (2, -1)
        """
        return ZZ(self._bare.degree)

    def leading_coefficient(self) -> AlgebraElement:
        """
        Return the coefficient of the highest power.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + 3).leading_coefficient()
            i
        """
        return self[self._bare.degree]

    def constant_coefficient(self) -> AlgebraElement:
        """
        Return the coefficient of degree 0.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + 3).constant_coefficient()
            3
        """
        return self[0]

    def derivative(self, *args: Input) -> Self:
        """
        Return the formal derivative. As in Sage, the variable and a count may be given.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^3 + j*x).derivative()
            3*i*x^2 + j
            sage: DualQuaternions()["t"]("t + ei t^2").derivative()
            2*e*i*t + 1
        """
        f = self._bare
        for _ in range(min(derivative_count(self.variable_name(), args), f.degree + 1)):
            f = f.derivative()
        return self._new(f)

    def right_quo_rem(self, other: Input) -> tuple[Self, Self]:
        """
        Return `(q, r)` with `f = qg + r` and `r` of lower degree than `g`.

        The divisor may be any polynomial of nonzero norm. When its leading coefficient is a zero
        divisor, the pair is the one for which `r g^{-1}` vanishes at infinity. The operators ``//``
        and ``%`` give `q` and `r`. Over the dual quaternions only the primal part of `g` counts for the
        degree of `r`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + j*x + 1).right_quo_rem(i*x)
            (x + k, 1)
            sage: DualQuaternions()["t"]("ej t").right_quo_rem("t - i")
            (e*j, -e*k)
        """
        f, g = self._with(other)
        q, r = self._quo_rem(f._domain, f._bare, g, "right")
        return f._new(q), f._new(r)

    def left_quo_rem(self, other: Input) -> tuple[Self, Self]:
        """
        Return `(q, r)` with `f = gq + r` and `r` of lower degree than `g`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (i*x^2 + j*x + 1).left_quo_rem(i*x)
            (x - k, 1)
            sage: DualQuaternions()["t"]("ej t").left_quo_rem("t - i")
            (e*j, e*k)
        """
        f, g = self._with(other)
        q, r = self._quo_rem(f._domain, f._bare, g, "left")
        return f._new(q), f._new(r)
