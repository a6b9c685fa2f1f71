"""The methods of a transfer matrix that find its poles and zeros, finite or not."""

from __future__ import annotations

from contextlib import suppress
from itertools import groupby
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._algebra.domains import domain_over
from ..._input import systems
from ..._linear.forms import stability
from ..._linear.fractions import divisors, linear, mcmillan
from ..._linear.fractions.grid import FractionGrid
from ..._linear.similarity.jordan import class_roots
from ..._numbers.algebraic.formula import value_at
from ..._numbers.algebraic.roots import Root
from ..._numbers.fields.conversion import common_field, constants_with, parameter_field, transfer_polynomial
from ..._numbers.fields.field import Factors, Field, NotInFieldError
from ..._roots.zeros.rounding import complex_rounding
from ..._types import (
    Graphics,
    Input,
    Number,
    Ring,
    SagePolynomial,
)
from ..matrices.operations import MatrixOperations
from .plotting import pole_zero_plot


def _rational_roots(field: Field, irreducible: SagePolynomial) -> list[Number]:
    """If they are rational in the parameters. Those of a quadratic may need a constant square root."""
    if irreducible.degree() == 2:
        with suppress(NotInFieldError):
            plain = parameter_field(field.parameters)
            field, irreducible = plain, transfer_polynomial(field, plain, irreducible)
        square, constants = irreducible[1] ** 2 - 4 * irreducible[0], field.constants
        root = constants.complex_square_root(
            constants.numbers(square.numerator().lc() * square.denominator().lc())
        )
        wider = common_field(field, constants_with([root]))
        factors = wider.factor(transfer_polynomial(field, wider, irreducible))
        return [wider.exported(-h[0]) for h, _ in reversed(factors) if h.degree() == 1]
    return [field.exported(-irreducible[0])] * (irreducible.degree() == 1)


class PolesAndZeros(MatrixOperations):
    """Each works from the pole polynomial and the zero polynomial, or from the orders at infinity."""

    def _exported(self, polynomial: SagePolynomial) -> SagePolynomial:
        return self._bare.domain.field.exported_polynomial(polynomial, self._variable)

    def pole_polynomial(self) -> SagePolynomial:
        """
        Return the product of the denominators of the Smith-McMillan form.

        Over quaternions, the form is that of the :term:`matrix representation`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[1/(s + a), 0; 1, 1/(s + a)]").pole_polynomial()
            s^2 + 2*a*s + a^2
        """
        return self._exported(divisors.pole_polynomial(self._bare))

    def zero_polynomial(self) -> SagePolynomial:
        """
        Return the product of the nonzero numerators of the Smith-McMillan form.

        Over quaternions, the form is that of the :term:`matrix representation`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[1/s, a; 1, 1]").zero_polynomial()
            s - 1/a
        """
        return self._exported(divisors.zero_polynomial(self._bare))

    def _factors(self, kind: str) -> Factors:
        polynomial = (divisors.pole_polynomial if kind == "pole" else divisors.zero_polynomial)(self._bare)
        return self._bare.domain.field.factor(polynomial) if polynomial.degree() else []

    def _roots(self, kind: str) -> tuple[list[Root], list[Number]]:
        """Those without parameters, and the others."""
        domain, field, fixed, moving = self._bare.domain, self._bare.domain.field, Factors(), list[Number]()
        field.constants.require_embedding(f"a {kind}")
        if domain.rational_table is None and domain.is_quaternion and field.parameters:
            field.require_embedding(f"a {kind} over this algebra")
        plain = domain_over(domain, field.constants)
        for h, exponent in self._factors(kind):
            if (constant := field.constant_polynomial(h)) is not None:
                fixed.append((constant, exponent))
            elif (roots := _rational_roots(field, h)) and not (plain.is_definite and h.degree() > 1):
                moving += [z for z in roots for _ in range(exponent // (1 + plain.is_definite))]
            else:
                raise TypeError(
                    f"the {kind}s at which {self._exported(h)} vanishes are not rational in the parameters; "
                    f"use subs(), or {kind}_polynomial()"
                )
        return class_roots(plain, field.constants, fixed), moving

    def _fixed_roots(self, kind: str) -> list[Root]:
        fixed, moving = self._roots(kind)
        if moving:
            raise TypeError(f"the {kind} {moving[0]} needs values for the parameters; use subs()")
        return fixed

    def _numbers(self, kind: str, ring: Ring | None, multiplicities: bool) -> list[Any]:
        number = complex_rounding(ring)
        fixed, moving = self._roots(kind) if ring is None else (self._fixed_roots(kind), [])
        pairs = [(number(value_at(root)), ZZ(len(list(copies)))) for root, copies in groupby(fixed)]
        pairs += [(z, ZZ(len(list(copies)))) for z, copies in groupby(moving)]
        return pairs if multiplicities else [z for z, count in pairs for _ in range(count)]

    def poles(
        self, ring: Ring | None = None, multiplicities: bool = False
    ) -> list[Number] | list[tuple[Number, Integer]]:
        """
        Return the finite poles in ``QQbar``, each repeated according to its multiplicity.

        With ``multiplicities``, return pairs of a pole and its multiplicity. Pass a ``ring`` to get floats or
        balls. These are complex even if you pass a real ring such as ``RDF``.

        Over Hamilton's quaternions each pole stands for its similarity class. A pole that depends on
        parameters must be a rational function of them, and comes after the others.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: G = RationalMatrix("[1/(s^2 + 2), 0; 1, 1/s^2]")
            sage: G.poles(multiplicities=True)
            [(-1.414213562373095?*I, 1), (0, 2), (1.414213562373095?*I, 1)]
            sage: R = QuaternionPolynomialRing()
            sage: RationalMatrix(R, "[1/(x - 1 - j)]").poles(RDF)
            [1.0 + 1.0*I]
            sage: RationalMatrix("[K/((s + 1)(T*s + 1)(s^2 + w^2))]").poles()
            [-1, (-1)/T, (-I)*w, I*w]
        """
        return self._numbers("pole", ring, multiplicities)

    def zeros(
        self, ring: Ring | None = None, multiplicities: bool = False
    ) -> list[Number] | list[tuple[Number, Integer]]:
        """
        Return the finite transmission zeros, in the same way as :meth:`poles`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: G = RationalMatrix("[1, 1/(s - 1); 0, 1]")
            sage: G.det(), G.zeros(), G.poles()
            (1, [1], [1])
        """
        return self._numbers("zero", ring, multiplicities)

    def infinite_poles(self) -> list[Integer]:
        """
        Return the orders of the poles at infinity, ascending. They are those of `G(1/x)` at 0.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: G = RationalMatrix("[1, s^2; 0, 1/s]")
            sage: G.infinite_poles(), G.infinite_zeros()
            ([2], [3])
        """
        polynomial = FractionGrid.quotient(self._bare.parts()[0])
        return sorted(ZZ(-order) for order in mcmillan.orders_at_infinity(polynomial) if order < 0)

    def infinite_zeros(self) -> list[Integer]:
        """
        Return the orders of the zeros at infinity, ascending.

        For a strictly proper 1 x 1 matrix, the one order is its relative degree.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[(s + 1)/s^4]").infinite_zeros()
            [3]
        """
        return [ZZ(order) for order in mcmillan.orders_at_infinity(self._bare) if order > 0]

    def mcmillan_degree(self) -> Number:
        """
        Return the number of poles, including those at infinity.

        Over a split algebra it is half the degree of the :term:`matrix representation`, and so it can be a
        half-integer.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: [RationalMatrix(G).mcmillan_degree() for G in ("[1/s, 1/s]", "[1/s, s]")]
            [1, 2]
            sage: RationalMatrix(QuaternionPolynomialRing(), "[1/(x - i)]").mcmillan_degree()
            1
        """
        count = ZZ(divisors.pole_count(self._bare) + sum(self.infinite_poles()))
        if not self._bare.domain.is_split:
            return count
        return count / 2 if count % 2 else count // 2

    def left_minimal_indices(self) -> list[Integer]:
        """
        Return the degrees of a minimal polynomial basis of the left kernel, ascending.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[1/s^2; 1; 0]").left_minimal_indices()
            [0, 2]
        """
        return list(map(ZZ, linear.minimal_indices(self._bare)))

    def right_minimal_indices(self) -> list[Integer]:
        """
        Return the degrees of a minimal polynomial basis of the right kernel, ascending.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing()
            sage: RationalMatrix(R, "[1/(x - i), 1]").right_minimal_indices()
            [1]
        """
        return list(map(ZZ, linear.minimal_indices(self._bare.star())))

    def is_proper(self) -> bool:
        """
        Return whether the matrix has a value at infinity.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[s/(s + 1)]").is_proper(), RationalMatrix("[s^2/(s + 1)]").is_proper()
            (True, False)
        """
        return all(f.degree <= c.degree for f, c in self._bare.entries())

    def is_strictly_proper(self) -> bool:
        """
        Return whether the matrix vanishes at infinity.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: [RationalMatrix(G).is_strictly_proper() for G in ("[1/s, 0]", "[1/s, 1]")]
            [True, False]
        """
        return all(f.degree < c.degree for f, c in self._bare.entries())

    def _is_discrete(self, discrete: bool | None) -> bool:
        return self._variable == systems.DISCRETE_VARIABLE if discrete is None else bool(discrete)

    def _has_stable_roots(self, polynomial: SagePolynomial, discrete: bool | None) -> bool:
        return (stability.is_schur if self._is_discrete(discrete) else stability.is_hurwitz)(
            self._bare.domain.field, polynomial
        )

    def is_stable(self, discrete: bool | None = None) -> bool:
        """
        Return whether all finite poles lie in the left half plane, or with ``discrete`` in the unit disc.

        By default a system is discrete if its variable is `z`. The test is exact, so a pole on the boundary
        gives ``False``. For bounded inputs to give bounded outputs, :meth:`is_proper` must hold too.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: G = RationalMatrix("[1/(s + 1)]"); G.is_stable(), G.is_stable(discrete=True)
            (True, False)

        REFERENCES:

        [Mei1995]_ for the Routh-Hurwitz test.
        """
        return self._has_stable_roots(self._bare.domain.polynomial(self._bare.denominator()), discrete)

    def is_minimum_phase(self, discrete: bool | None = None) -> bool:
        """
        Return whether all finite zeros lie in the left half plane, or with ``discrete`` in the unit disc.

        The default for ``discrete`` is as in :meth:`is_stable`. The poles play no part in this test.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[1/(s + 1), 2/(s + 3); 1/(s + 1), 1/(s + 1)]").is_minimum_phase()
            False
        """
        return self._has_stable_roots(divisors.zero_polynomial(self._bare), discrete)

    def plot_poles_and_zeros(self, discrete: bool | None = None, **options: Input) -> Graphics:
        """
        Return the picture of the finite poles as crosses and the zeros as rings, with their multiplicities.

        It shows the imaginary axis, and for a ``discrete`` system the unit circle. Options go to ``show``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[(s - 1)/(s^2 + s + 1)]").plot_poles_and_zeros()
            Graphics object consisting of 4 graphics primitives
        """
        poles, zeros = map(self._fixed_roots, ("pole", "zero"))
        return pole_zero_plot(poles, zeros, self._is_discrete(discrete), options)
