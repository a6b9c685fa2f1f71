"""The dual quaternions and their polynomial rings, as Sage parents."""

from __future__ import annotations

from contextlib import suppress
from functools import cache

from sage.categories.map import Map
from sage.misc.latex import latex
from sage.rings.rational_field import QQ
from sage.structure.category_object import normalize_names
from sage.structure.element import Matrix
from sage.structure.unique_representation import WithEqualityById

from .. import _abc
from .._algebra.arithmetic.duals import Dual, plain
from .._algebra.coordinates import UNITS
from .._algebra.domain import Domain, is_algebra_element
from .._algebra.domains import domain_of
from .._algebra.named import Quaternions
from .._algebra.saving import domain_data, domain_from_data, entry_from_data
from .._algebra.source import public_name, ring_source
from .._compat import SageInputBuilder, SageInputExpression, prepare_sage
from .._flags import checks_flags
from .._numbers.fields.scalars import requested
from .._objects.matrices.construction import to_grid
from .._objects.polynomials.base import BaseElement
from .._objects.polynomials.base_ring import BaseRing, algebras_like
from .._objects.polynomials.ring import QuaternionPolynomialRing
from .._pickling import restores, saved_as
from .._types import Input, Reduction, Ring, Saved
from . import geometry
from .conversion import NAMES, to_dual
from .element import DualElement, DualQuaternion
from .polynomial import DualQuaternionPolynomial


@cache
def dual_ring(domain: Domain, variable: str | None) -> _DualRing:
    """The one parent over Hamilton's quaternions in these coordinates, in this variable if there is one."""
    if domain is not domain_of(Quaternions(domain.field.ring)):
        raise TypeError(f"the dual quaternions are built on Hamilton's, not on the {domain.ring}")
    if "e" in (variable, *domain.field.generators()):
        raise ValueError("e is the dual unit, so a variable or a number of the field needs another name")
    prepare_sage("matrices")
    return DualPolynomialRing(domain, variable) if variable else DualQuaternionAlgebra(domain)


class _DualRing(WithEqualityById, BaseRing, _abc.DualRing):
    def __init__(self, domain: Domain, variable: str | None, base: Ring, names: tuple[str, ...]) -> None:
        self._primal_ring = QuaternionPolynomialRing(domain.ring, variable) if variable else domain.ring
        category = algebras_like(domain)
        category = category.Finite() if domain.field.is_finite and not variable else category.Infinite()
        BaseRing.__init__(self, domain, variable, base=base, names=names, category=category)

    _relative = staticmethod(dual_ring)

    def _over(self, domain: Domain) -> _DualRing:
        return dual_ring(domain, self._variable)

    def __reduce__(self) -> Reduction:
        return saved_as("dual ring", domain_data(self._domain), self._variable)

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        algebra = public_name(builder, "DualQuaternions")(ring_source(builder, self._domain.field.ring))
        return algebra[self._variable] if self._variable else algebra

    def _element_constructor_(
        self, value: Input = 0, dual: Input = None, rationalize: bool | str = False
    ) -> DualElement:
        domain, mode = self._domain, requested(rationalize)
        pair = to_dual(domain, self._variable, value, mode)
        if dual is not None:
            pair += Dual(domain.zero, domain.one) * to_dual(domain, self._variable, dual, mode)
        return self.element_class(self, pair)

    def _coerce_map_from_(self, other: Input) -> Map | None:
        is_included = self._pushout_(other) is self or self._primal_ring.has_coerce_map_from(other)
        return self._inclusion_of(other) if is_included else None

    def _pushout_(self, other: Input) -> _DualRing | None:
        with suppress(TypeError, ValueError):
            return dual_ring(
                *self._joined_with(other._primal_ring if isinstance(other, _DualRing) else other)
            )
        return None

    def _an_element_(self) -> DualElement:
        h = self((1, 0, 2, 0, 0, 3, 0, -1))
        return h * self.gen() + self.base_ring().gen() if self._variable else h

    def some_elements(self) -> list[DualElement]:
        """
        Return a few elements, for ``TestSuite``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions().some_elements()[:4]
            [0, 1, i, e*j]
        """
        return [self.zero(), self.one(), self.gen(), self(0, UNITS[2]), self.an_element()]

    def gen(self, index: int = 0) -> DualElement:
        """
        Return one of the :meth:`gens`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions().gen(3)
            e
        """
        domain = self._domain
        units = [*(plain(domain, domain.constant(unit)) for unit in UNITS[1:]), Dual(domain.zero, domain.one)]
        pairs = [plain(domain, domain.one.shift(1))] if self._variable else units
        return self.element_class(self, pairs[index])

    def change_ring(self, ring: Ring) -> Ring:
        """
        Act like :meth:`change_field`, but also accept the dual quaternions over the new field as ``ring``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions().change_ring(DualQuaternions(AA))
            Dual quaternions over Algebraic Real Field
        """
        return self.change_field(ring._domain.field.ring if isinstance(ring, _DualRing) else ring)

    def random_element(self, *args: Input, **kwds: Input) -> DualElement:
        """
        Return a random element, which is seldom a pose or a motion.

        Its primal part and its dual part are each drawn with these arguments.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions()["t"].random_element(3).degree()
            3
        """
        return self(*(self._primal_ring.random_element(*args, **kwds) for _ in range(2)))


@checks_flags
class DualQuaternionAlgebra(_DualRing):
    """
    The elements `p + eq` with quaternions `p` and `q`. :func:`DualQuaternions` returns it.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: TestSuite(DualQuaternions()).run()
    """

    Element = DualQuaternion

    def __init__(self, domain: Domain) -> None:
        super().__init__(domain, None, domain.field.ring, NAMES)

    def _repr_(self) -> str:
        return f"Dual quaternions over {self.base_ring()}"

    def _latex_(self) -> str:
        return rf"\mathbb{{DH}}\left({latex(self.base_ring())}\right)"

    def __getitem__(self, names: Input) -> _DualRing:
        return dual_ring(self._domain, normalize_names(1, names)[0])

    def from_matrix(
        self, matrix: Input, rationalize: bool | str = False, nearest: bool = False
    ) -> DualQuaternion:
        """
        Return the pose of a rigid transformation, given as a 4 x 4 matrix that acts on `(x, y, z, 1)^T`.

        Over floats the result has the norm 1. Over an exact field it is not normalized, so that no square
        root is needed.

        With ``nearest``, the upper left block is replaced by the rotation that is nearest to it, and floats
        need no ``rationalize``. If an exact field lacks that rotation, you get one that agrees with it in 16
        digits.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions().from_matrix([[0, -1, 0, 2], [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])
            1 + k - e*i + e*j
            sage: typed = [[0.707, -0.707, 0, 0], [0.707, 0.707, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]
            sage: DualQuaternions(AA).from_matrix(typed, nearest=True).screw()[2].n(20)
            0.78540
        """
        grid = to_grid(self._domain.scalars, None, matrix, requested(rationalize) or nearest)
        return self.element_class(self, geometry.from_matrix(self._domain, grid, nearest))

    def from_study_parameters(self, parameters: Input, rationalize: bool | str = False) -> DualQuaternion:
        """
        Return the pose with these eight coordinates.

        If they do not satisfy the :term:`Study condition`, a ``ValueError`` is raised.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions().from_study_parameters([1, 0, 0, 1, 0, -1, 1, 0])
            1 + k - e*i + e*j
        """
        geometry.require_length(parameters, 8, "a pose")
        pose = self(parameters, rationalize=rationalize)
        pose._pose()
        return pose

    def from_screw(
        self, direction: Input, point: Input = (0, 0, 0), angle: Input = 0, distance: Input = 0
    ) -> DualQuaternion:
        """
        Return the pose that turns about a line by a right-handed angle, and slides along it.

        If the field is exact, it must contain `|d| \\cot(angle/2)` and `distance/|d|`, where `d` is the
        direction.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: DualQuaternions().from_screw([1, 1, 1], [0, 0, 0], 2*pi/3)
            1 + i + j + k
        """
        domain = self._domain
        # The symbolic ring would wrap anything, and its sine would pass for a number.
        angle, distance = (
            self.base_ring()(value)
            if isinstance(value, (BaseElement, Matrix)) or is_algebra_element(value)
            else value
            for value in (angle, distance)
        )
        line = [
            geometry.from_vector(domain, v, name, None)
            for v, name in ((direction, "the direction"), (point, "the point"))
        ]
        return self.element_class(self, geometry.from_screw(domain, line[0], line[1], angle, distance))


class DualPolynomialRing(_DualRing):
    """
    The ring of dual quaternion polynomials, which ``QuaternionPolynomialRing(DualQuaternions())`` returns.

    It builds an element from text, or from a list or an array of coefficients that starts at degree 0 and has
    eight coordinates for each. ``R(P, D)`` is the polynomial with the primal part `P` and the dual part `D`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<t> = QuaternionPolynomialRing(DualQuaternions()); R
        Polynomial ring in t over Dual quaternions over Rational Field
        sage: R([[0, -1, 0, 0, 0, 0, 2, 0], 1]) == R("t - i + 2ej") == R("t - i", "2j")
        True
        sage: TestSuite(R).run()
    """

    Element = DualQuaternionPolynomial

    def __init__(self, domain: Domain, variable: str) -> None:
        super().__init__(domain, variable, dual_ring(domain, None), (variable,))

    def _repr_(self) -> str:
        return f"Polynomial ring in {self._variable} over {self.base_ring()}"

    def _latex_(self) -> str:
        return f"{latex(self.base_ring())}[{self.latex_variable_names()[0]}]"


def DualQuaternions(base_ring: Ring = QQ, names: Input = NAMES) -> DualQuaternionAlgebra:
    """
    Return the dual quaternions `p + eq`, where `e` commutes with Hamilton's `i, j, k` and `e^2 = 0`.

    An element is built from its eight coordinates on `1, i, j, k, e, ei, ej, ek`, from text, from `p` and
    `q`, or from SciPy's ``Rotation`` or ``RigidTransform``. See :doc:`motions`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: DH.<i,j,k,e> = DualQuaternions()
        sage: DH([1, 0, 0, 1, 0, 2, 0, 0]), (i + e*j)^2
        (1 + k + 2*e*i, -1)
    """
    if normalize_names(4, names) != NAMES:
        raise ValueError("the generators of the dual quaternions are always named i, j, k and e")
    return dual_ring(domain_of(Quaternions(base_ring)), None)


@restores("dual ring", since=6)
def _restore_ring(algebra: Saved, variable: str | None) -> _DualRing:
    return dual_ring(domain_from_data(algebra), variable and normalize_names(1, variable)[0])


@restores("dual element", since=6)
def _restore_element(ring: _DualRing, primal: Saved, dual: Saved) -> DualElement:
    pair = Dual(*(entry_from_data(ring._domain, part) for part in (primal, dual)))
    if ring._variable is None and pair.degree > 0:
        raise ValueError("a dual quaternion has a polynomial part")
    return ring.element_class(ring, pair)
