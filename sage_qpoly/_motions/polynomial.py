"""Polynomials over the dual quaternions. Those with a real norm are rational motions."""

from __future__ import annotations

import builtins
from collections.abc import Iterator
from typing import Any

from sage.modules.free_module_element import vector
from sage.rings.infinity import InfinityElement
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._algebra.arithmetic.duals import Dual, plain
from .._algebra.arithmetic.ratios import Ratio
from .._algebra.domains import domain_over
from .._flags import checks_flags
from .._input.conversion import is_polynomial, the_argument
from .._input.inference import ring_of
from .._limits import check_degree, check_option, clamp_degree
from .._linear.engine.grid import Grid
from .._linear.fractions.lowest_terms import lowest_terms
from .._listing import Listing
from .._numbers.fields.conversion import transfer_polynomial
from .._numbers.fields.scalars import requested
from .._objects.polynomials.base import UnivariateMixin
from .._objects.rational.construction import elements
from .._types import Input, Ring, SagePolynomial, SageVector
from . import factoring, geometry, study
from .element import DualElement, DualQuaternion
from .factorization import Joint, MotionFactorization
from .peeling import coefficients_of, made_monic


@checks_flags
class DualQuaternionPolynomial(DualElement, UnivariateMixin[Dual]):
    """
    A polynomial `P + eD` over the dual quaternions, in a variable that commutes with everything.

    ``M(z)`` is the value at a number or a dual quaternion, with the powers of `z` on the right. With
    ``side="left"`` they stand on the left. ``M(infinity)`` is the leading coefficient, which for a motion is
    its pose at infinity.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<t> = QuaternionPolynomialRing(DualQuaternions()); i, j, k, e = R.base_ring().gens()
        sage: M = (t - i)*(t - 2*j - e*k); M
        t^2 + (-i - 2*j - e*k)*t + 2*k - e*j
        sage: M.norm(), M(2*j + e*k), M(1).is_pose()
        (t^4 + 5*t^2 + 4, 0, True)
    """

    def _constant(self, pair: Dual) -> DualQuaternion:
        return self._in(self._domain, None, pair)

    def __getitem__(self, index: Input) -> DualQuaternion:
        return self._constant(self._bare.coefficient(clamp_degree(index, "the index")))

    def __call__(self, z: Input = None, side: str = "right", **named: Input) -> Any:
        check_option("side", side, ("right", "left"))
        if isinstance(z := the_argument(self.variable_name(), z, named), InfinityElement):
            return self.leading_coefficient()
        f, point = self._with(tuple(z) if isinstance(z, builtins.list) else z)
        check_degree(f._bare.degree * point.degree)
        value = plain(f._domain, f._domain.zero)
        for c in reversed(coefficients_of(f._bare, f._bare.degree)):
            value = (value * point if side == "right" else point * value) + c
        is_composition = point.degree > 0 or is_polynomial(z) or isinstance(z, DualQuaternionPolynomial)
        return f._new(value) if is_composition else f._constant(value)

    def _floordiv_(self, other: DualElement) -> DualQuaternionPolynomial:
        return self.right_quo_rem(other)[0]

    def list(self) -> builtins.list[DualQuaternion]:
        """
        Return the coefficients, from degree 0 up.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()["t"]("t + ei t^2").list()
            [0, 1, e*i]
        """
        return builtins.list(map(self._constant, coefficients_of(self._bare, self._bare.degree)))

    def coefficients(self, sparse: bool = True) -> builtins.list[DualQuaternion]:
        """
        Return the nonzero coefficients, or with ``sparse=False`` all of them.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()["t"]("t + ei t^2").coefficients()
            [1, e*i]
        """
        return [c for c in self.list() if c or not sparse]

    def reverse(self) -> DualQuaternionPolynomial:
        """
        Return the polynomial with its coefficients in reverse order: the same motion at `1/t`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()["t"]("t - ei").reverse()
            -e*i*t + 1
        """
        return self._new(self._bare.map(lambda part: part.reverse(self._bare.degree)))

    def is_monic(self) -> bool:
        """
        Return whether the leading coefficient is 1.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()["t"]("t - ei").is_monic()
            True
        """
        return bool(self.leading_coefficient() == 1)

    def monic(self) -> DualQuaternionPolynomial:
        """
        Return the product with the inverse of the leading coefficient on the left.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()["t"]("it + j").monic()
            t - k
        """
        return self._new(made_monic(self._domain, self._bare, self._bare.degree)) if self else self

    def is_motion_polynomial(self) -> bool:
        """
        Return whether the norm is real and not zero.

        For floats it is enough that the terms in the dual part of the norm cancel in half of their digits.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: [DualQuaternions()["t"](f).is_motion_polynomial() for f in ("t - i - ej", "t - i - ei")]
            [True, False]
        """
        return study.objection(self._domain, self._bare, self._variable) is None

    def trajectory(self, point: Input = (0, 0, 0), rationalize: bool | str = False) -> SageVector:
        """
        Return the vector of the three rational functions that a point of the moving frame traces.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()["t"]("t - k").trajectory([1, 0, 2])
            ((t^2 - 1)/(t^2 + 1), -2*t/(t^2 + 1), 2)
        """
        own, variable = self._domain, self.variable_name()
        study.require_rigid(own, self._bare, variable)
        geometry.require_length(point, 3, "the point")
        domain = domain_over(own, ring_of(point, (own, variable), is_constant=True)[0].field)
        scalars, ring = domain.scalars, PolynomialRing(domain.field.ring, variable)
        start = domain.components(geometry.from_vector(domain, point, "the point", requested(rationalize)))
        column = Grid(scalars, [[c] for c in (*start[1:], scalars.one)], 1)
        *above, below = (geometry.homogeneous_matrix(domain, self._bare.over(own, domain)) * column).entries()
        if domain.field.is_exact:
            ratios = [lowest_terms(scalars, Ratio(f, below)) for f in above]
            return vector(ring.fraction_field(), elements(ring.fraction_field(), scalars, ratios))
        return vector([scalars.polynomial_in(ring, f) / scalars.polynomial_in(ring, below) for f in above])

    def joint(self) -> Joint:
        """
        Return the :class:`Joint` that performs a linear motion polynomial, in the moving frame.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()["t"]("t - 1 - ej").joint()
            prismatic joint along (0, 1, 0)
        """
        return Joint(self)

    def _motion(self) -> factoring.Motion:
        return factoring.Motion(self._domain, self._bare, self.variable_name())

    def _factorization(self, product: factoring.Product) -> MotionFactorization:
        ring = self.parent()._relative(product.domain, self._variable)
        unit, value, *factors = (
            ring.element_class(ring, f) for f in (product.unit, product.value, *product.factors)
        )
        # To compare the product of many formulas with this polynomial would take a splitting field.
        return MotionFactorization(
            [(f, 1) for f in factors], unit, value if product.domain.field.is_lazy else None
        )

    def factor(self, ring: Ring | None = None) -> MotionFactorization:
        """
        Return a factorization into a unit and linear motion polynomials, each a rotation or a translation.

        The factors have their coordinates in ``ring``, which by default is the field of this motion. With
        ``AA`` the factorization is over the reals, and a ring of floats or balls gives the same factors,
        rounded. If there is no factorization, an ``ArithmeticError`` gives the reason.

        The unit is the leading coefficient, and the factors are monic. The exception is a motion whose dual
        part has a greater degree than its primal part. Then one factor is a translation `1 + eqt`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<t> = QuaternionPolynomialRing(DualQuaternions())
            sage: R("t^2 + (ej - 3k)t - 2 + ei").factor()
            (t - k) * (t - 2*k + e*j)
            sage: R("t^2 + 1 + ei - ejt/2").factor()
            Traceback (most recent call last):
            ...
            ArithmeticError: the real factor of the primal part prevents a factorization, but there is one
            after multiplying by the real_cofactor() t^2 + 1

        REFERENCES:

        [HSS2012]_ for the generic case. See [LSS2015a]_ and [LSSS2022]_ for motions whose primal part has a
        real factor.
        """
        return self._factorization(factoring.factorization(self._motion(), ring))

    def factorizations(self, ring: Ring | None = None) -> Iterator[MotionFactorization]:
        """
        Return an iterator over all the factorizations, one for each order of the factors of the norm.

        Each is as in :meth:`factor`. An ``ArithmeticError`` is raised at once if there is none, and a
        ``ValueError`` if there are infinitely many.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<t> = QuaternionPolynomialRing(DualQuaternions())
            sage: list(R("t^2 + (ej - 3k)t - 2 + ei").factorizations())
            [(t - k) * (t - 2*k + e*j), (t - 2*k + 1/3*e*j) * (t - k + 2/3*e*j)]

        REFERENCES:

        [HSS2012]_
        """
        return Listing(
            map(self._factorization, factoring.factorizations(self._motion(), ring)), "factorizations"
        )

    def real_cofactor(self) -> SagePolynomial:
        """
        Return a monic polynomial `S` over the field for which `SM` factors over the reals.

        It is 1 if `M` itself factors. `SM` describes the same motion as `M`, but needs more joints. If no `S`
        helps, an ``ArithmeticError`` is raised. That `SM` factors is checked by :meth:`factor`. That no
        smaller `S` would do rests on a criterion that is in part only tested; see :doc:`proofs`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: M = DualQuaternions()["t"]("t^2 + 1 + ei - ejt/2")
            sage: S = M.real_cofactor(); S, len((S*M).factor().joints())
            (t^2 + 1, 4)

        REFERENCES:

        [LSS2015a]_ for cofactors, and [LSSS2022]_ for a criterion that decides whether a bounded motion
        factors.
        """
        motion, field = self._motion(), self._domain.field
        cofactor = transfer_polynomial(motion.domain.field, field, motion.cofactor())
        return field.exported_polynomial(cofactor, self.variable_name())
