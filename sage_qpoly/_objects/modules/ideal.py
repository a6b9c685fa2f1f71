"""Left, right and two-sided ideals of a polynomial ring."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from sage.arith.power import generic_power
from sage.misc.latex import latex
from sage.structure.element import parent

from ..._algebra.arithmetic.division import leading_coefficient, quo_rem
from ..._algebra.coordinates import UNITS
from ..._kernels import Poly
from ..._limits import as_count, check_option
from ..._linear.engine.grid import Grid
from ..._linear.forms import spans
from ..._linear.forms.solve import remainder_by
from ..._pickling import restores, saved_as
from ..._types import Input, MatrixEntry, Reduction, Ring
from .span import Span, is_member

SIDES = ("left", "right", "twosided")


class Ideal(Span):
    """
    An ideal of a :class:`QuaternionPolynomialRing`, from its method :meth:`~QuaternionPolynomialRing.ideal`.

    Ideals can be compared with ``==`` and ``<=``, added and multiplied. They are compared as sets, so the
    left ideal of a central polynomial equals its right ideal. A sum or an intersection needs a side that both
    ideals have. A product has the left side of its first factor, and the right side of its second.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: I = R.ideal((x - i)*(x - j), x^2 + 1, side="left"); I
        Left ideal (x - j) of Polynomial ring in x over Quaternion Algebra (-1, -1) with base ring Rational
        Field
        sage: k*(x - j) in I, (x - j)*k in I
        (True, False)
        sage: (I + R.ideal(x - i, side="left")).gen(), (I*R.ideal(x + j, side="right")).gen()
        (1, x^2 + 1)
        sage: TestSuite(I).run()
    """

    def __init__(self, ring: Ring, polynomials: Sequence[Poly], side: str) -> None:
        check_option("side", side, SIDES)
        ring._domain.field.require_exact("an ideal")
        self._ring, self._domain, self._side = ring, ring._domain, side
        self._generator = spans.generator(self._domain, polynomials, side)

    @cached_property
    def _rows(self) -> Grid:  # type: ignore[override]
        return spans.basis(spans.multiples(self._domain, self._generator, self._side))

    def _is_like(self, other: Input) -> bool:
        return isinstance(other, Ideal) and other._ring is self._ring

    def _sides(self) -> set[str]:
        """Those on which it is closed, whichever was asked for."""
        is_central = not self._domain.is_quaternion or self._domain.is_central(self._generator)
        return set(SIDES) if is_central else {self._side}

    def _as_ideal(self, other: Input) -> Ideal:
        if other is self._ring:
            return Ideal(other, [self._domain.one], "twosided")
        if not self._is_like(other):
            raise TypeError(f"expected another ideal of the {self._ring}, not {other!r}")
        return other

    def _common_side(self, other: Ideal) -> str:
        sides = self._sides() & other._sides()
        if not sides:
            raise TypeError("a left and a right ideal have no sum or intersection that is an ideal")
        if len(sides) == 1:
            return sides.pop()
        return self._side if self._side == other._side else "twosided"

    def _remainder(self, f: Poly) -> Poly:
        domain, g = self._domain, self._generator
        if leading_coefficient(g) == domain.one:
            return quo_rem(domain, f, g, "left" if self._side == "right" else "right")[1]
        return domain.from_components(
            remainder_by(spans.as_rows(domain, [f]), self._rows, [0] * 4)[1].rows[0]
        )

    def _with_unlike(self, name: str, other: Input) -> Input:
        """As in Sage, a member of the ring stands for its ideal."""
        is_polynomial = self._ring.has_coerce_map_from(parent(other))
        return (
            getattr(self, name)(self._ring.ideal(other, side=self._side)) if is_polynomial else NotImplemented
        )

    def __bool__(self) -> bool:
        return bool(self._generator)

    def __pow__(self, exponent: int) -> Ideal:
        count = as_count(exponent, "the exponent")
        return generic_power(self, count) if count else self._as_ideal(self._ring)

    def __contains__(self, f: Input) -> bool:
        return is_member(lambda: not self.reduce(f))

    def __add__(self, other: Ideal) -> Ideal:
        side = self._common_side(other := self._as_ideal(other))
        return Ideal(self._ring, [self._generator, other._generator], side)

    def __mul__(self, other: Ideal) -> Ideal:
        other = self._as_ideal(other)
        sides = {"left"} & self._sides() | {"right"} & other._sides()
        if not sides:
            raise TypeError("a right ideal times a left ideal need not be an ideal")
        units = map(self._domain.constant, UNITS) if (self._side, other._side) != SIDES[:2] else ()
        between = [self._domain.one, *units]
        products = [self._generator * unit * other._generator for unit in between]
        return Ideal(self._ring, products, "twosided" if len(sides) == 2 else sides.pop())

    def __reduce__(self) -> Reduction:
        return saved_as("ideal", self.gen(), self._side)

    def _repr_(self) -> str:
        kind = "Two-sided" if self._side == "twosided" else self._side.capitalize()
        return f"{kind} ideal ({self.gen()!r}) of {self._ring}"

    def _latex_(self) -> str:
        ring, generator = latex(self._ring), rf"\left({latex(self.gen())}\right)"
        return f"{ring}{generator}" if self._side == "left" else f"{generator}{ring}"

    def ring(self) -> Ring:
        """
        Return the ring in which this is an ideal.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing(); R.ideal("x").ring() is R
            True
        """
        return self._ring

    def side(self) -> str:
        """
        Return ``"left"``, ``"right"`` or ``"twosided"``. A left ideal contains the left multiples.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (R*(x - i)).side(), ((x - i)*R).side(), R.ideal(x).side()
            ('left', 'right', 'twosided')
        """
        return self._side

    def gen(self) -> MatrixEntry:
        """
        Return the canonical generator. Every ideal has a single one, and equal ideals have the same.

        For a left ideal it is the greatest common right divisor of its members, and for a right ideal their
        greatest common left divisor. For a two-sided ideal it is a monic polynomial over the field, or 0.

        Over a division algebra the generator is monic or 0. Over a split algebra a one-sided ideal may have
        no monic generator, and may even consist of zero divisors. The generator of a left ideal is then the
        polynomial whose 2 x 2 :term:`matrix representation` is in Popov form, with a zero row last. That of a
        right ideal is the conjugate of the generator of the conjugate left ideal. A commutative algebra is a
        product of fields, and the generator is monic or 0 over each of them.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(SplitQuaternions()); i, j, k = R.base_ring().gens()
            sage: R.ideal(i*(x - j), side="left").gen(), R.ideal((1 + j)*x, side="left").gen()
            (x - j, (1/2 + 1/2*i + 1/2*j + 1/2*k)*x)
            sage: R.ideal((1 + j)*x).gen()
            x
        """
        return self._ring.element_class(self._ring, self._generator)

    def gens(self) -> tuple[MatrixEntry]:
        """
        Return a tuple that holds :meth:`gen`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().ideal("2x", "ix^2").gens()
            (x,)
        """
        return (self.gen(),)

    def reduce(self, f: Input) -> MatrixEntry:
        """
        Return the canonical representative of ``f`` modulo this ideal, which has the least degree of all.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.ideal(x - i, side="left").reduce(j*x), R.ideal(x - i, side="right").reduce(j*x)
            (-k, k)
        """
        return self._ring.element_class(self._ring, self._remainder(self._ring._member(f)))

    def intersection(self, other: Ideal) -> Ideal:
        """
        Return the ideal of the polynomials that lie in both.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.ideal(x - i, side="left").intersection(R.ideal(x - j, side="left")).gen()
            x^2 + 1
        """
        side = self._common_side(other := self._as_ideal(other))
        rows = spans.intersection(self._rows, other._rows).rows
        return Ideal(self._ring, list(map(self._domain.from_components, rows)), side)


@restores("ideal", since=9)
def _restore(generator: MatrixEntry, side: str) -> Ideal:
    return Ideal(generator.parent(), [generator._bare], side)
