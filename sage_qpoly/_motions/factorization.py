"""A factorization of a motion, and the joints of its factors."""

from __future__ import annotations

from functools import reduce

from sage.misc.latex import latex
from sage.structure.sage_object import SageObject

from .._algebra.arithmetic.division import inverse
from .._algebra.domains import common_domain
from .._algebra.printing import latex_text
from .._flags import checks_flags
from .._numbers.fields.inexact_field import is_enclosure
from .._objects.polynomials.factorization import OrderedFactorization
from .._pickling import restores, saved_as
from .._types import Graphics, Input, Number, Reduction, SageVector
from . import dimensions, plotting
from .geometry import are_fixed, as_vector, axis_of
from .study import known_as_rigid, require_lengths, require_rigid


class Joint(SageObject):
    """
    The joint that performs a linear motion polynomial.

    - ``kind`` is ``"revolute"`` or ``"prismatic"``, or ``"fixed"`` for a real factor, which moves nothing.

    - ``direction`` is a vector along the axis, of any length.

    - ``point`` is the point of the axis that is nearest to the origin, and ``moment`` its cross product with
      the direction. Only a revolute joint has them.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<t> = QuaternionPolynomialRing(DualQuaternions()); i, j, k, e = R.base_ring().gens()
        sage: joint = (t - 2*k + e*j).joint(); joint
        revolute joint about (0, 0, 2) through (-1/2, 0, 0)
        sage: joint.moment
        (0, 1, 0)
    """

    def __init__(self, factor: Input) -> None:
        domain, f = factor._domain, factor._bare
        if f.degree != 1:
            raise ValueError(
                f"only a linear polynomial is one joint, not one of degree {f.degree}; use factor()"
            )
        require_lengths(domain, "a joint")
        require_rigid(domain, f, factor.variable_name())
        axis, dual = axis_of(domain, f)
        self._factor = factor
        self.kind = "revolute" if axis else "prismatic" if dual else "fixed"
        self.direction: SageVector = as_vector(domain, axis or dual)
        self.point: SageVector | None = as_vector(domain, inverse(domain, axis) * dual) if axis else None
        self.moment: SageVector | None = as_vector(domain, -dual) if axis else None

    def __reduce__(self) -> Reduction:
        return saved_as("joint", self._factor)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Joint)
            and (self.kind, self.point) == (other.kind, other.point)
            and not self.direction.cross_product(other.direction)
        )

    def __hash__(self) -> int:
        return hash(self.kind)

    def _words(self) -> list[tuple[str, SageVector | None]]:
        if self.kind == "revolute":
            return [("revolute joint about ", self.direction), (" through ", self.point)]
        return [
            ("prismatic joint along ", self.direction) if self.kind == "prismatic" else ("fixed joint", None)
        ]

    def _repr_(self) -> str:
        return "".join(words + ("" if v is None else str(v)) for words, v in self._words())

    def _latex_(self) -> str:
        return "".join(latex_text(words) + ("" if v is None else str(latex(v))) for words, v in self._words())


@checks_flags
class MotionFactorization(OrderedFactorization):
    """
    A factorization of a motion into a unit and linear motions.

    It describes a chain of joints, from the base on the left to the moving frame on the right.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<t> = QuaternionPolynomialRing(DualQuaternions())
        sage: R("(t - i)(t - 2j - ei)").factor()
        (t - i) * (t - 2*j - e*i)
    """

    def __reduce__(self) -> Reduction:
        return saved_as("motion factorization", *self._data())

    def _factors(self) -> list[Input]:
        """In floats, a fixed one loses the dual part that rounding has given it."""
        factors = [f for f, exponent in self for _ in range(exponent)]
        domain = reduce(common_domain, (f._domain for f in factors), self.unit()._domain)
        if not domain.field.is_float or any(f.degree() != 1 for f in factors):
            return factors
        unit, *pairs = (f._bare.over(f._domain, domain) for f in (self.unit(), *factors))
        fixed = are_fixed(domain, unit, pairs)
        return [f.parent()(f.primal()) if is_fixed else f for f, is_fixed in zip(factors, fixed)]

    def joints(self) -> list[Joint]:
        """
        Return the joint of each factor, starting at the base, in the coordinates of the base.

        The axes are those of the factors, moved by the unit. If the factors are monic, this is their position
        at ``t = infinity``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<t> = QuaternionPolynomialRing(DualQuaternions())
            sage: R("(t - ej)(t - k)").factor().joints()
            [prismatic joint along (0, 1, 0), revolute joint about (0, 0, 1) through (0, 0, 0)]
        """
        unit = self.unit()

        def moved(f: Input) -> Input:
            # In floats, a real primal part would not stay real.
            if f.primal() != f.primal().conjugate():
                return unit * f * ~unit
            slide = unit * f.parent()(0, f.dual()) * ~unit
            return slide + f.primal()

        return [Joint(f if unit == 1 else moved(f)) for f in self._factors()]

    def denavit_hartenberg(self, other: Input, angles: bool = False) -> list[tuple[Number, ...]]:
        """
        Return a row ``(length, twist, offset)`` for each link of the loop that two factorizations close.

        The joints are those of this factorization, and then those of ``other`` in reverse, as :meth:`plot`
        numbers them from 1. Each row describes the link from one joint to the next, so the last row is the
        base.

        - The length is the distance between the two axes, along their common normal.
        - The twist is the angle from the first axis to the second, right-handed about that normal.
        - The offset is the distance along the first axis, from the normal of the link before to this normal.

        With ``angles``, each row also has the angle between those two normals. Over an exact field the
        numbers are symbolic expressions. See :doc:`motions` for parallel axes and prismatic joints.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<t> = QuaternionPolynomialRing(DualQuaternions())
            sage: first, second = R("(t - i)(t - 2j - ei)").factorizations()
            sage: table(first.denavit_hartenberg(second))
              1/2    1/2*pi        0
              3/10   arctan(3/4)   0
              1/2    1/2*pi        0
              3/10   arctan(3/4)   0
        """
        motions = self.value(), _checked(other).value()
        first, second = self._factors(), other._factors()
        domain = reduce(common_domain, (f._domain for f in (*motions, *first, *second)))
        require_lengths(domain, "a dimension of a linkage")
        if is_enclosure(domain.field.ring):
            raise TypeError("balls cannot show that axes are parallel; use change_field(RDF) on the motion")
        dimensions.require_same_motion(domain, *(C._bare.over(C._domain, domain) for C in motions))
        unit_and_factors = (
            [f._bare.over(f._domain, domain) for f in chain]
            for chain in ([self.unit(), *first], [other.unit(), *second])
        )
        axes = dimensions.loop_of(domain, [(unit, factors) for unit, *factors in unit_and_factors])
        if not axes:
            raise ValueError("this motion does not move, so it has no linkage")
        return [row if angles else row[:3] for row in dimensions.parameters(domain, axes)]

    def _linkage(self, other: Input, point: Input, interval: Input) -> plotting.Linkage:
        chains = [(_checked(F).unit(), F._factors()) for F in (self, other) if F is not None]
        return plotting.Linkage(chains, point, interval)

    def plot(
        self,
        other: Input = None,
        t: Input = None,
        point: Input = (0, 0, 0),
        interval: Input = None,
        **options: Input,
    ) -> Graphics:
        """
        Return a 3D picture of the linkage that this factorization and another one close.

        INPUT:

        - ``other`` -- another factorization of the same motion; without it, the picture shows this open chain
        - ``t`` -- the value of the variable at which the linkage is drawn
        - ``point`` -- the point of the moving frame whose curve is traced
        - ``interval`` -- the least and the greatest value of the variable for that curve. By default all
          values are used. If a joint is prismatic, the default is a range beyond the value at which it goes
          to infinity.

        The joints are numbered round the loop, in text and by beads on their axes. The base is grey and the
        moving link is green. The links of this chain are in shades of blue, and those of the other in shades
        of orange. The other options go to ``show``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<t> = QuaternionPolynomialRing(DualQuaternions())
            sage: first, second = R("(t - i)(t - 2j - ei)").factorizations()
            sage: first.plot(second, t=1, point=(0, 1, 0))
            Graphics3d Object
        """
        return self._linkage(other, point, interval).picture(t, options)

    def animate(
        self,
        other: Input = None,
        frames: int = 36,
        point: Input = (0, 0, 0),
        interval: Input = None,
        **options: Input,
    ) -> Graphics:
        """
        Return Sage's animation of :meth:`plot` along the curve. In a notebook, try its ``interactive()``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<t> = QuaternionPolynomialRing(DualQuaternions())
            sage: first, second = R("(t - i)(t - 2j - ei)").factorizations()
            sage: len(first.animate(second, frames=12))
            12
        """
        return self._linkage(other, point, interval).animation(frames, options)


def _checked(other: Input) -> MotionFactorization:
    if not isinstance(other, MotionFactorization):
        raise TypeError(f"a linkage is made of two factorizations of a motion, not of {other!r}")
    return other


def _as_rigid(factor: Input) -> Input:
    """The saved formulas of a factor lack what it knew of its Study condition."""
    ring = factor.parent()
    return ring.element_class(ring, known_as_rigid(factor._domain, factor._bare))


@restores("joint", since=6)
def _restore_joint(factor: Input) -> Joint:
    return Joint(_as_rigid(factor))


@restores("motion factorization", since=6)
def _restore(factors: list[tuple[Input, int]], unit: Input, product: Input = None) -> MotionFactorization:
    """One that knows its product came from ``factor``. Any other may have been multiplied by anything."""
    if product is not None:
        factors = [(_as_rigid(f), exponent) for f, exponent in factors]
    return MotionFactorization(factors, unit, product)
