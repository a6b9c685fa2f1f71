"""
The left eigenvalues of a quaternion matrix with at most two rows.

With rows `(a, b)` and `(c, d)`, the vector `(1, y)` belongs to `z = a + by` if `by^2 + (a - d)y - c = 0`. So
the set is the image of the zeros of that polynomial, unless the matrix is triangular.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, cmp_to_key

from sage.misc.latex import latex
from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from ..._algebra.arithmetic.division import inverse
from ..._algebra.coordinates import add, conjugate, scale
from ..._algebra.printing import counted, latex_text, quaternion_text
from ..._algebra.saving import element_data, element_from_data
from ..._kernels import Poly
from ..._linear.engine.grid import Grid
from ..._linear.engine.saving import grid_data, grid_from_data
from ..._numbers.algebraic.order import compare
from ..._numbers.fields.saving import field_data, field_from_data
from ..._pickling import restores, saved_as
from ..._types import AlgebraElement, Input, Number, Reduction, Ring, Saved
from . import evaluation
from .components import Point, formula_table
from .enclosure import exact_grid
from .rounding import Rounding
from .zero_set import ZeroSet


@dataclass(frozen=True, repr=False)
class Sphere(SageObject):
    """
    The quaternions at the distance ``radius`` from the ``centre``, in the directions orthogonal to
    ``normal``.

    It is a similarity class only if its centre and its normal are real.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: (sphere,) = QuaternionMatrix("[1, 2j; -2j, 1]").left_eigenvalues().spheres
        sage: sphere.centre, sphere.radius, sphere.normal
        (1, 2, 2*j)
    """

    centre: AlgebraElement
    radius: Number
    normal: AlgebraElement

    def __reduce__(self) -> Reduction:
        return saved_as(
            "sphere", *map(element_data, (self.centre, self.centre.parent()(self.radius), self.normal))
        )

    def _repr_(self) -> str:
        return f"sphere with centre {self.centre} and radius {self.radius}, orthogonal to {self.normal}"

    def _latex_(self) -> str:
        words = map(latex_text, ("sphere with centre ", " and radius ", ", orthogonal to "))
        values = quaternion_text(self.centre, True), latex(self.radius), quaternion_text(self.normal, True)
        return " ".join(f"{word} {value}" for word, value in zip(words, values))


class LeftEigenvalues(SageObject):
    """
    The set of the `z` with `Av = zv` for some `v \\ne 0`; see :meth:`QuaternionMatrix.left_eigenvalues`.

    Over a :term:`definite algebra` it consists of ``isolated`` values or of ``spheres``. Over any other
    algebra it is a hypersurface that is not listed. ``z in`` the set is decided as for a :class:`ZeroSet`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H.<i,j,k> = Quaternions()
        sage: values = QuaternionMatrix([[0, 1], [2*k, 0]]).left_eigenvalues(); values
        Left eigenvalues: 2 isolated values
          -1 - k
          1 + k
        sage: 1 + k in values, 1 + i in values, len(values)
        (True, False, 2)
    """

    def __init__(self, matrix: Grid, ring: Ring | None) -> None:
        domain, self._given, self._grid = matrix.domain, matrix, exact_grid(matrix, "left_eigenvalues")
        if not domain.field.is_finite:
            domain.field.require_embedding("a left eigenvalue")
        self._is_listed = domain.is_definite or not matrix.nrows
        rounding = Rounding(domain, ring) if domain.is_definite or ring is not None else None
        self._rounding = rounding if domain.is_definite else None

    @cached_property
    def _parts(self) -> list[tuple[ZeroSet, Poly, Poly]]:
        """The zeros `y` of a polynomial, with the `a` and `b` that make values `a + by` of them."""
        grid, domain = self._grid, self._grid.domain
        x = domain.one.shift(1)
        if grid.nrows == 2 and grid.entry(0, 1) and grid.entry(1, 0):
            a, b, c, d = grid.entries()
            return [(ZeroSet(domain, (b * x + a - d) * x - c), a, b)]
        diagonal = [grid.entry(n, n) for n in range(grid.nrows)]
        distinct = [a for n, a in enumerate(diagonal) if a not in diagonal[:n]]
        return [(ZeroSet(domain, x - a), domain.zero, domain.one) for a in distinct]

    def _point(self, constant: Poly) -> Point:
        domain = self._grid.domain
        return list(
            map(domain.field.formula, domain.terms(constant)[0] if constant else domain.coordinates_of(0))
        )

    @cached_property
    def _pieces(self) -> tuple[list[AlgebraElement], list[Sphere]]:
        if (rounding := self._rounding) is None:
            return [], []
        points, spheres, table = [], [], formula_table(self._grid.domain)
        for zeros, a, b in ((zeros, self._point(a), self._point(b)) for zeros, a, b in self._parts):
            for similarity, y, _ in zeros._components:
                if y is not None:
                    points.append(add(a, table.multiply(b, y)))
                elif similarity is not None:
                    r = similarity.real_part()
                    radius = rounding.number((table.norm(b) * (similarity.norm() - r * r)).sqrt())
                    spheres.append(Sphere(rounding.element(add(a, scale(r, b))), radius, rounding.element(b)))
        return list(map(rounding.element, sorted(points, key=cmp_to_key(compare)))), spheres

    @property
    def isolated(self) -> list[AlgebraElement]:
        """
        The isolated values, by ascending real part.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionMatrix("[1 + j, k; 0, i]").left_eigenvalues().isolated
            [i, 1 + j]
        """
        return list(self._pieces[0])

    @property
    def spheres(self) -> list[Sphere]:
        """
        A list that holds the :class:`Sphere` of values, if there is one.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionMatrix("[0, i; -i, 0]").left_eigenvalues().spheres
            [sphere with centre 0 and radius 1, orthogonal to i]
        """
        return list(self._pieces[1])

    def is_finite(self) -> bool:
        """
        Return whether there are finitely many values.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionMatrix("[0, i; -i, 0]").left_eigenvalues().is_finite()
            False
        """
        return not self.spheres if self._is_listed else self._grid.domain.field.is_finite

    def cardinality(self) -> Number:
        """
        Return the number of values.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: [QuaternionMatrix(A).left_eigenvalues().cardinality() for A in ("[i]", "[0, i; -i, 0]")]
            [1, +Infinity]
        """
        return ZZ(len(self)) if self.is_finite() else infinity

    def __iter__(self) -> Iterator[AlgebraElement]:
        if self.spheres or not self._is_listed:
            raise TypeError(f"the left eigenvalues form {self._summary()}, which cannot be listed; use `in`")
        return iter(self.isolated)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return bool(self._grid.nrows)

    def __contains__(self, z: Input) -> bool:
        grid, domain = self._grid, self._grid.domain
        try:
            ring, coordinates = evaluation.enclosed(*evaluation.point(domain, z))
        except (TypeError, ValueError):
            return False

        def at_z(f: Poly) -> list[Number]:
            return evaluation.Evaluator(domain, f, ring).value(coordinates)

        x = domain.one.shift(1)
        if self._is_listed:
            return any(at_z(inverse(domain, b) * (x - a)) in zeros for zeros, a, b in self._parts)
        table, entries = evaluation.Evaluator(domain, x, ring).table, (grid - grid.with_diagonal(x)).entries()
        a, b, c, d = map(
            at_z, entries if grid.nrows == 2 else [*entries, domain.zero, domain.zero, domain.one]
        )
        # The reduced norm of A - z.
        mixed = table.real_product(table.multiply(conjugate(a), b), table.multiply(conjugate(d), c))
        return evaluation.may_vanish(
            table.norm(a) * table.norm(d) + table.norm(b) * table.norm(c) - 2 * mixed
        )

    def _ring(self) -> Ring | None:
        return None if self._rounding is None else self._rounding.field.ring

    def __eq__(self, other: Input) -> bool:
        """Whether these are the values of the same problem."""
        if not isinstance(other, LeftEigenvalues) or self._given.domain is not other._given.domain:
            return False
        return self._grid == other._grid and self._ring() is other._ring()

    def __hash__(self) -> int:
        return hash(self._grid.shape)

    def __reduce__(self) -> Reduction:
        ring = self._ring()
        return saved_as(
            "left eigenvalues", grid_data(self._given), None if ring is None else field_data(ring)
        )

    def _summary(self) -> str:
        if not self._is_listed:
            return f"a hypersurface of degree {2 * self._grid.nrows}"
        return (
            counted(1, "sphere") if self.spheres else counted(len(self), "isolated value") if self else "none"
        )

    def _repr_(self) -> str:
        pieces = [*map(quaternion_text, self.isolated), *map(repr, self.spheres)]
        return "\n  ".join([f"Left eigenvalues: {self._summary()}", *pieces])

    def _latex_(self) -> str:
        pieces = [*(quaternion_text(z, True) for z in self.isolated), *map(latex, self.spheres)]
        rows = [latex_text(f"Left eigenvalues: {self._summary()}"), *(rf"\quad {piece}" for piece in pieces)]
        return r"\begin{array}{l}" + r" \\ ".join(rows) + r"\end{array}"


@restores("left eigenvalues", since=9)
def _restore(matrix: Saved, ring: Saved) -> LeftEigenvalues:
    grid = grid_from_data(matrix)
    if not grid.domain.is_quaternion or not grid.nrows == grid.ncols <= 2 or grid.degree() > 0:
        raise ValueError("its matrix has no such eigenvalues")
    return LeftEigenvalues(grid, None if ring is None else field_from_data(ring))


@restores("sphere", since=9)
def _restore_sphere(centre: Saved, radius: Saved, normal: Saved) -> Sphere:
    return Sphere(element_from_data(centre), element_from_data(radius)[0], element_from_data(normal))
