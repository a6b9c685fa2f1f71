"""Dual quaternions, and what their polynomials share with them."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from typing import Any, cast

from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.real_double import RDF

from .. import _abc
from .._algebra import exponential
from .._algebra.arithmetic import duals
from .._algebra.arithmetic.division import inverse, is_unit, norm
from .._algebra.arithmetic.duals import Dual
from .._algebra.domain import Domain
from .._algebra.printing import height_text
from .._algebra.saving import entry_data
from .._algebra.source import entry_source
from .._compat import SageInputBuilder, SageInputExpression
from .._input.inference import join_rings, with_operand
from .._input.substitution import checked_values, substitution
from .._kernels import Poly
from .._numbers.fields.scalars import is_dual_ring
from .._objects.matrices.construction import sage_matrix
from .._objects.polynomials.base import WholeElement
from .._objects.polynomials.ring import QuaternionPolynomialRing
from .._pickling import saved_as
from .._types import Input, MatrixEntry, Number, Reduction, Ring, SageMatrix, SageVector, Self
from . import geometry, study
from .conversion import coordinates, dual_text, is_dual, power, to_dual


class DualElement(WholeElement[Dual], _abc.Dual):
    def __init__(self, parent: Ring, pair: Dual) -> None:
        super().__init__(parent)
        self._bare = pair

    def _in(self, domain: Domain, variable: str | None, pair: Dual) -> Any:
        ring = self.parent()._relative(domain, variable)
        return ring.element_class(ring, pair)

    def _with(self, other: Input) -> tuple[Any, Dual]:
        """This element and an operand, in a ring that holds both."""
        own = self._domain, self._variable
        ring = (
            join_rings(own, (other._domain, other._variable)) if is_dual(other) else with_operand(own, other)
        )
        return self._in(*ring, self._bare.over(own[0], ring[0])), to_dual(*ring, other)

    def _quaternion(self, f: Poly) -> MatrixEntry:
        if self._variable is None:
            return self._domain.element(f)
        ring = QuaternionPolynomialRing(self._domain.ring, self._variable)
        return ring.element_class(ring, f)

    def __reduce__(self) -> Reduction:
        return saved_as("dual element", self.parent(), *(entry_data(self._domain, f) for f in self._bare))

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        return builder(self.parent())(*(entry_source(self._domain, f, self._variable) for f in self._bare))

    def _text(self, typeset: bool) -> str:
        return dual_text(self._domain, self._bare, self._variable, typeset)

    def _printed_digits(self) -> int:
        return sum(map(self._domain.printed_digits, self._bare))

    def _description(self) -> str:
        name = f"Polynomial of degree {self._bare.degree}" if self._variable else "Dual quaternion"
        return name + height_text(self._bare.height)

    def __hash__(self) -> int:
        # Equal to the hash of the same element in every parent that coerces to this one.
        return hash((self.primal(), self.dual()) if self._bare.dual else self.primal())

    def __invert__(self) -> Self:
        if self._bare.primal.degree > 0 and not self.is_unit():
            raise ArithmeticError("the polynomial has no inverse; conjugate() gives the inverse motion")
        return self._new(duals.inverse(self._domain, self._bare))

    _quo_rem = staticmethod(duals.quo_rem)

    def _div_(self, other: DualElement) -> Self:
        quotient, remainder = duals.quo_rem(self._domain, self._bare, other._bare)
        if remainder:
            raise ArithmeticError("the division leaves a remainder; use right_quo_rem or left_quo_rem")
        return self._new(quotient)

    def _pow_int(self, n: int) -> Self:
        return self._new(power(self._domain, (self if n >= 0 else ~self)._bare, abs(n)))

    def _constant_(self, target: Ring) -> Number:
        if self._bare.degree > 0:
            raise TypeError(f"{self!r} is not a constant")
        if is_dual_ring(target):
            return target(self._in(self._domain, None, self._bare))
        if self._bare.dual or not self._domain.is_central(self._bare.primal):
            raise TypeError(f"{self!r} is not a real number")
        return target(self._domain.element(self._bare.primal)[0])

    def primal(self) -> MatrixEntry:
        """
        Return the primal part `p` of `p + eq`, which is a quaternion or a quaternion polynomial.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("1 + i + ej").primal()
            1 + i
        """
        return self._quaternion(self._bare.primal)

    def dual(self) -> MatrixEntry:
        """
        Return the dual part `q` of `p + eq`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("1 + i + ej").dual()
            j
        """
        return self._quaternion(self._bare.dual)

    def dual_conjugate(self) -> Self:
        """
        Return `p - eq`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("1 + i + 2*e + ej").dual_conjugate()
            1 + i - 2*e - e*j
        """
        return self._new(Dual(self._bare.primal, -self._bare.dual))

    def norm(self) -> Self:
        """
        Return the product with the :meth:`conjugate`, in the same ring.

        It has the form `a + eb`, where `a` and `b` have no terms in `i`, `j` or `k`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("1 + i + ei").norm()
            2 + 2*e
        """
        domain, f = self._domain, self._bare
        return self._new(Dual(norm(domain, f.primal), duals.study_form(domain, f, f)).map(domain.embed))

    reduced_norm = norm

    def is_unit(self) -> bool:
        """
        Return whether there is an inverse, which depends on the primal part alone.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: i, j, k, e = DualQuaternions().gens(); (i + e).is_unit(), e.is_unit()
            (True, False)
        """
        return is_unit(self._domain, self._bare.primal)

    def study_projection(self) -> Self:
        """
        Return the nearest element that has the same primal part and a real norm.

        This repairs poses and motions whose coordinates were rounded. A polynomial may change a lot if its
        primal part is close to one that has a real factor.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("1 + i + ei").study_projection()
            1 + i - 1/2*e + 1/2*e*i
        """
        exact, f = study.nearest(self._domain, self._bare)
        return self._new(f.over(exact, self._domain))

    def subs(self, *args: Input, **kwds: Input) -> DualElement:
        """
        Substitute values for the parameters or the variable, given as a dictionary or as keywords.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions(Frac(QQ['c']))("i + c ej").subs(c=3)
            i + 3*e*j
        """
        values = checked_values(self._domain, self._variable, args, kwds)
        domain, value = substitution(self._domain, values)
        result = self._in(domain, self._variable, self._bare.map(value))
        return result(values[self._variable]) if self._variable in values else result

    substitute = subs


class DualQuaternion(DualElement):
    """
    A dual quaternion `p + eq`.

    If it is a :term:`pose`, it moves the point `x` to `(px\\bar p + p\\bar q - q\\bar p)/(p\\bar p)`. So the
    translation by `v` is `1 - ev/2`, and in a product the right factor acts first.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: DH.<i,j,k,e> = DualQuaternions()
        sage: h = (1 - e*i/2)*(1 + k); h
        1 + k - 1/2*e*i + 1/2*e*j
        sage: h.act_on_point([1, 0, 0]), ~h*h
        ((1, 1, 0), 1)
    """

    def __iter__(self) -> Iterator[Number]:
        return iter(self.coefficient_tuple())

    def __getitem__(self, index: Input) -> Any:
        return self.coefficient_tuple()[index]

    def coefficient_tuple(self) -> tuple[Number, ...]:
        """
        Return the coordinates on `1, i, j, k, e, ei, ej, ek`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("i + 2ej").coefficient_tuple()
            (0, 1, 0, 0, 0, 0, 2, 0)
        """
        return tuple(next(iter(coordinates(self._domain, self._bare)), [self.base_ring().zero()] * 8))

    def is_pose(self) -> bool:
        """
        Return whether the Study condition holds, which says that the norm is real and not zero.

        For floats it is enough that the terms in the dual part of the norm cancel in half of their digits.
        For balls it is enough that they do not exclude the condition. See :doc:`motions`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: i, j, k, e = DualQuaternions().gens(); [h.is_pose() for h in (i + e*j, i + e*i, e)]
            [True, False, False]
        """
        return study.objection(self._domain, self._bare, None) is None

    def _pose(self) -> Dual:
        study.require_rigid(self._domain, self._bare, None)
        return self._bare

    def study_parameters(self) -> SageVector:
        """
        Return the vector of the eight coordinates of a pose. Its multiples give the same pose.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("i + 2ej").study_parameters()
            (0, 1, 0, 0, 0, 0, 2, 0)
        """
        self._pose()
        return vector(self.base_ring(), self.coefficient_tuple())

    def matrix(self) -> SageMatrix:
        """
        Return the 4 x 4 matrix by which a pose acts on columns `(x, y, z, 1)`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("(1 - ei)(1 + k)").matrix()
            [ 0 -1  0  2]
            [ 1  0  0  0]
            [ 0  0  1  0]
            [ 0  0  0  1]
        """
        grid = geometry.homogeneous_matrix(self._domain, self._pose())
        rows = grid.take_rows(range(3)).map(inverse(grid.domain, grid.rows[3][3]).__mul__)
        return sage_matrix(rows.stack(grid.with_diagonal(grid.domain.one).take_rows([3])))

    def _rotation_and_shift(self) -> tuple[SageMatrix, SageVector]:
        transformation = self.matrix()
        return transformation[:3, :3], transformation.column(3)[:3]

    def act_on_point(self, point: Input) -> SageVector:
        """
        Return the point to which this pose moves the given one.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("(1 - ei)(1 + k)").act_on_point([1, 0, 5])
            (2, 1, 5)
        """
        geometry.require_length(point, 3, "a point")
        rotation, shift = self._rotation_and_shift()
        return rotation * vector(list(point)) + shift

    def act_on_line(self, line: Input) -> SageVector:
        """
        Return the line to which this pose moves the given one.

        A line is given by six numbers: its direction `d`, and then its moment `x \\times d` for a point `x`
        on it.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("(1 - ei)(1 + k)").act_on_line([1, 0, 0, 0, 0, 0])
            (0, 1, 0, 0, 0, 2)
        """
        geometry.require_length(line, 6, "a line")
        (rotation, shift), given = self._rotation_and_shift(), vector(list(line))
        direction = rotation * given[:3]
        return vector([*direction, *(rotation * given[3:] + shift.cross_product(direction))])

    def act_on_plane(self, plane: Input) -> SageVector:
        """
        Return the plane to which this pose moves the given one.

        The plane `ax + by + cz + d = 0` is given as `(a, b, c, d)`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("(1 - ei)(1 + k)").act_on_plane([0, 1, 0, 0])
            (-1, 0, 0, 2)
        """
        geometry.require_length(plane, 4, "a plane")
        (rotation, shift), given = self._rotation_and_shift(), vector(list(plane))
        normal = rotation * given[:3]
        return vector([*normal, given[3] - normal * shift])

    def screw(self) -> tuple[SageVector, SageVector, Number, Number]:
        """
        Return the pose as a screw ``(direction, point, angle, distance)``.

        The pose turns by ``angle`` about the axis through ``point`` along ``direction``, and slides along it
        by ``distance``. The point is the one nearest to the origin, and the angle is right-handed. Over an
        exact field the angle and the distance are symbolic expressions. A translation has the angle 0, and
        the identity also has the direction 0.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()("(1 - ei - 3ek)(1 + k)").screw()
            ((0, 0, 1), (1, 1, 0), 1/2*pi, 6)
        """
        return geometry.screw(self._domain, self._pose())

    def _applied(self, function: exponential.Function, pair: Dual, ring: Ring | None) -> Self:
        domain, value = exponential.applied(function, self._domain, pair, ring)
        return cast(Self, self._in(domain, None, value))

    def __pow__(self, exponent: Input, modulus: None = None) -> Self:
        if (exponent := exponential.as_exponent(exponent)) in ZZ or modulus is not None:
            return super().__pow__(exponent, modulus)
        function = exponential.power_function(exponent)
        return self._applied(function, geometry.short_way(self._domain, self._bare), None)

    def exp(self, ring: Ring | None = None) -> Self:
        """
        Return the exponential. That of an element without terms in 1 and `e` is a pose of norm 1.

        For ``ring``, see :func:`quaternion_exp`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DH.<i,j,k,e> = DualQuaternions()
            sage: (k - e*k).exp(RealField(20)).screw()[2:]
            (2.0000, 2.0000)
        """
        return self._applied(exponential.EXP, self._bare, ring)

    def log(self, ring: Ring | None = None) -> Self:
        """
        Return the logarithm of a pose, along its :meth:`screw`. For ``ring``, see :func:`quaternion_exp`.

        Its :meth:`exp` is this element or its negative, which is the same pose. The real part is the
        logarithm of the length of the primal part. The power ``h**r`` for a real ``r`` is the exponential of
        ``r*h.log()``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DH.<i,j,k,e> = DualQuaternions()
            sage: h = k*(1 - 3*e*k); h.log(), h.screw()[2:]
            (1.5707963267948966*k - 3.0*e*k, (pi, 6))
            sage: (h^(1/3)).screw()[2:]  # rel tol 1e-15
            (1.0471975511965976, 2.0)
        """
        return self._applied(exponential.LOG, geometry.short_way(self._domain, self._bare), ring)

    def to_scipy(self) -> Any:
        """
        Return the pose as SciPy's ``RigidTransform``, which needs SciPy 1.16. Its ``rotation`` is a
        ``Rotation``.

        SciPy's own dual quaternions have the opposite sign of the dual part, as do those of most robotics
        libraries. This conversion, and the one back, keep the transformation.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: from scipy.spatial import transform
            sage: DH = DualQuaternions(RDF); h = DH("1 - ei")
            sage: is_old = not hasattr(transform, "RigidTransform")
            sage: is_old or DH(h.to_scipy()) == h
            True
        """
        self._domain.field.require_embedding("SciPy")
        transformation, transforms = self.matrix().change_ring(RDF), import_module("scipy.spatial.transform")
        if not hasattr(transforms, "RigidTransform"):
            raise ImportError("RigidTransform needs SciPy 1.16 or later; an older one can take matrix()")
        return transforms.RigidTransform.from_matrix(transformation.numpy())
