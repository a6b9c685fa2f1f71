"""The four commutative algebras: tessarines, cotessarines, tangerines and cotangerines."""

from collections.abc import Iterable, Iterator

from sage.categories.algebras import Algebras
from sage.categories.homset import Hom
from sage.categories.morphism import Morphism, SetMorphism
from sage.categories.rings import Rings
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import CommutativeAlgebraElement, Vector
from sage.structure.parent import Parent
from sage.structure.richcmp import op_EQ, op_NE
from sage.structure.unique_representation import UniqueRepresentation

from .._flags import checks_flags
from .._limits import bounded_power
from .._numbers.fields.saving import field_data, field_from_data, number_data, number_from_data
from .._numbers.fields.scalars import rational
from .._pickling import restores, saved_as
from .._types import Input, Number, Reduction, Ring, SageMatrix, Saved
from . import characters
from .coordinates import UNITS, Table, add, conjugate, scale
from .inherited import guard_ring
from .printing import element_text, latex_text

NAMES = {(-1, 1): "Tessarines", (1, 1): "Cotessarines", (1, -1): "Tangerines", (-1, -1): "Cotangerines"}

# Where each of the three isomorphic algebras has a square root of -1, and one of 1 outside QQ.
_IMAGINARY_AND_REAL_UNITS = {(-1, 1): (0, 1), (1, -1): (1, 0), (-1, -1): (0, 2)}


class CommutativeElement(CommutativeAlgebraElement):
    """
    An element `w + xi + yj + zk` of one of the four commutative algebras.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: T = Tessarines(); i, j, k = T.gens()
        sage: (1 + i)*(2 - j), 1/(2 + j)
        (2 + 2*i - j - k, 2/3 - 1/3*j)
    """

    def __init__(self, parent: "CommutativeAlgebra", coordinates: Iterable[Number]) -> None:
        CommutativeAlgebraElement.__init__(self, parent)
        self._coordinates = tuple(coordinates)

    def _with(self, coordinates: Iterable[Number]) -> "CommutativeElement":
        return self.__class__(self.parent(), coordinates)

    def __reduce__(self) -> Reduction:
        data = [number_data(c) for c in self._coordinates]
        return saved_as("commutative element", self.parent(), data)

    def _repr_(self) -> str:
        return element_text(self._coordinates, "ijk")

    def _latex_(self) -> str:
        return element_text(self._coordinates, "ijk", typeset=True)

    def __hash__(self) -> int:
        return hash(self._coordinates) if any(self._coordinates[1:]) else hash(self._coordinates[0])

    def _richcmp_(self, other: "CommutativeElement", op: int) -> bool:
        if op not in (op_EQ, op_NE):
            return NotImplemented
        return all(s == t for s, t in zip(self._coordinates, other._coordinates)) == (op == op_EQ)

    def __bool__(self) -> bool:
        return any(self._coordinates)

    def __getitem__(self, index: int) -> Number:
        return self._coordinates[index]

    def __iter__(self) -> Iterator[Number]:
        return iter(self._coordinates)

    def _rational_(self) -> Number:
        if any(self._coordinates[1:]):
            raise TypeError(f"{self} is not rational")
        return QQ(self._coordinates[0])

    def _add_(self, other: "CommutativeElement") -> "CommutativeElement":
        return self._with(add(self._coordinates, other._coordinates))

    def _neg_(self) -> "CommutativeElement":
        return self._with(-c for c in self._coordinates)

    def _mul_(self, other: "CommutativeElement") -> "CommutativeElement":
        return self._with(self.parent()._table.multiply(self._coordinates, other._coordinates))

    def _lmul_(self, scalar: Number) -> "CommutativeElement":
        return self._with(scale(scalar, self._coordinates))

    def _div_(self, other: "CommutativeElement") -> "CommutativeElement":
        return self * ~other

    def __invert__(self) -> "CommutativeElement":
        if not self.is_unit():
            raise ZeroDivisionError(f"{self} has no inverse: its norm is zero")
        return self._with(scale(~self.norm(), self.parent()._table.adjugate(self._coordinates)))

    def _pow_int(self, exponent: Input) -> "CommutativeElement":
        def measure(q: CommutativeElement) -> tuple[int, int, int]:
            return 4, 0, max(int(c.height().nbits()) for c in q) if self.base_ring() is QQ else 0

        base = self if exponent >= 0 else ~self
        return bounded_power(base, abs(int(exponent)), measure) if exponent else self.parent().one()

    def inverse(self) -> "CommutativeElement":
        """
        Return the inverse.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: (1 + i).inverse()
            1/2 - 1/2*i
        """
        return ~self

    def is_unit(self) -> bool:
        """
        Return whether this element has an inverse.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: (1 + i).is_unit(), (1 + j).is_unit()
            (True, False)
        """
        return bool(self.norm())

    def coefficient_tuple(self) -> tuple[Number, ...]:
        """
        Return the coordinates in the basis `1, i, j, k`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: (2 - k).coefficient_tuple()
            (2, 0, 0, -1)
        """
        return self._coordinates

    def conjugate(self) -> "CommutativeElement":
        """
        Return `w - xi - yj - zk`. In a commutative algebra this map does not respect products.

        As for quaternions, complex :term:`coordinates` are not conjugated.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: (1 + i + k).conjugate()
            1 - i - k
        """
        return self._with(conjugate(self._coordinates))

    def norm(self) -> Number:
        """
        Return the determinant of :meth:`matrix`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: (2 + j).norm()
            9
        """
        return self.parent()._table.norm(self._coordinates)

    def components(self) -> tuple[Number, ...]:
        """
        Return two complex numbers, or for a cotessarine four real ones, which multiply componentwise.

        Each component is the value of the element under a homomorphism. The first sends each of `i` and `j`
        to 1 or ``I``, according to its square. The next ones change the sign of `j`, of `i`, and of both. A
        homomorphism is left out if it is the complex conjugate of an earlier one.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: Tessarines()([1, 2, 3, 4]).components(), Cotessarines()([1, 2, 3, 4]).components()
            ((6*I + 4, -2*I - 2), (10, -4, -2, 0))
        """
        return tuple(characters.components(self.parent()._table, self.base_ring(), self._coordinates))

    def matrix(self) -> SageMatrix:
        """
        Return the matrix of multiplication by this element, acting on columns of coordinates.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: T([1, 2, 3, 4]).matrix()
            [ 1 -2  3 -4]
            [ 2  1  4  3]
            [ 3 -4  1 -2]
            [ 4  3  2  1]
        """
        return matrix(self.base_ring(), self.parent()._table.left_matrix(self._coordinates))


@checks_flags
class CommutativeAlgebra(UniqueRepresentation, Parent):
    """
    The algebra with `i^2 = a`, `j^2 = b` and `ij = ji = k`, for `a` and `b` equal to 1 or -1.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: Tangerines()
        Tangerines over Rational Field
    """

    Element = CommutativeElement

    def __init__(self, base: Ring, a: int, b: int) -> None:
        self._name = NAMES[a, b]
        self._table = Table(int(a), int(b), commutative=True)
        Parent.__init__(self, base=base, names=("i", "j", "k"), category=Algebras(base).Commutative())
        guard_ring(self)

    def __reduce__(self) -> Reduction:
        return saved_as("commutative algebra", field_data(self.base_ring()), *self._table[:2])

    def _repr_(self) -> str:
        return f"{self._name} over {self.base_ring()}"

    def _latex_(self) -> str:
        return latex_text(self._name)

    def _element_constructor_(self, value: Input = 0) -> CommutativeElement:
        if isinstance(value, CommutativeElement):
            if value.parent()._table != self._table:
                raise TypeError(f"{value} lies in the {value.parent()._name}, not the {self._name}")
        elif not isinstance(value, (list, tuple, Vector)):
            value = (value, 0, 0, 0)
        convert = rational if self.base_ring() is QQ else self.base_ring()
        coordinates = [convert(c) for c in value]
        if len(coordinates) != 4:
            raise ValueError(f"an element has 4 coordinates, not {len(coordinates)}")
        return self.element_class(self, coordinates)

    def _coerce_map_from_(self, other: Input) -> bool:
        if isinstance(other, CommutativeAlgebra) and other._table == self._table:
            other = other.base_ring()
        return bool(self.base_ring().has_coerce_map_from(other))

    def _an_element_(self) -> CommutativeElement:
        return self((1, 2, 3, 5))

    def invariants(self) -> tuple[Number, Number]:
        """
        Return `i^2` and `j^2`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: T.invariants()
            (-1, 1)
        """
        return self.base_ring()(self._table.a), self.base_ring()(self._table.b)

    def basis(self) -> tuple[CommutativeElement, ...]:
        """
        Return `1, i, j, k`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: T.basis()
            (1, i, j, k)
        """
        return tuple(self(unit) for unit in UNITS)

    def gens(self) -> tuple[CommutativeElement, ...]:
        """
        Return `i, j, k`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: Tessarines().gens()
            (i, j, k)
        """
        return self.basis()[1:]

    def gen(self, index: int = 0) -> CommutativeElement:
        """
        Return one of `i, j, k`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: T.gen(1)
            j
        """
        return self.gens()[index]

    def ngens(self) -> int:
        """
        Return 3.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: T.ngens()
            3
        """
        return len(self.gens())

    def characteristic(self) -> Integer:
        """
        Return 0.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: T.characteristic()
            0
        """
        return self.base_ring().characteristic()

    def is_exact(self) -> bool:
        """
        Return whether the coordinates are exact.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: T.is_exact(), Tessarines(RDF).is_exact()
            (True, False)
        """
        return bool(self.base_ring().is_exact())

    def is_field(self, proof: bool = True) -> bool:
        """
        Return ``False``: all four algebras have zero divisors.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: T.is_field(), T.is_integral_domain()
            (False, False)
        """
        return False

    is_integral_domain = is_field

    def change_ring(self, base: Ring) -> "CommutativeAlgebra":
        """
        Return the same algebra with coordinates in another field.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: T.change_ring(AA)
            Tessarines over Algebraic Real Field
        """
        return CommutativeAlgebra(base, *self._table[:2])

    def random_element(self, *args: Input, **kwds: Input) -> CommutativeElement:
        """
        Return a random element. The arguments go to the base ring.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: T.random_element() in T
            True
        """
        return self([self.base_ring().random_element(*args, **kwds) for _ in range(4)])

    def from_components(self, components: Iterable[Input]) -> CommutativeElement:
        """
        Return the element with these :meth:`~CommutativeElement.components`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: Tessarines().from_components([4 + 6*I, -2 - 2*I])
            1 + 2*i + 3*j + 4*k
        """
        return self(characters.from_components(self._table, self.base_ring(), list(components)))

    def isomorphism(self, other: "CommutativeAlgebra") -> Morphism:
        """
        Return an isomorphism onto ``other``.

        The tessarines, tangerines and cotangerines are isomorphic to each other. The cotessarines are
        isomorphic to none of them, because they have no square root of -1.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: T = Tessarines(); i, j, k = T.gens()
            sage: phi = T.isomorphism(Tangerines())
            sage: phi(1 + 2*i + 3*j + 4*k)
            1 + 3*i + 2*j + 4*k
        """
        if not isinstance(other, CommutativeAlgebra) or other.base_ring() is not self.base_ring():
            raise TypeError(f"{other} is not one of the commutative algebras over {self.base_ring()}")
        if other is self:
            return Hom(self, self, Rings()).identity()

        def standard_basis(algebra: CommutativeAlgebra) -> SageMatrix:
            if algebra._table[:2] not in _IMAGINARY_AND_REAL_UNITS:
                raise ValueError(f"the {self._name} and the {other._name} are not isomorphic")
            imaginary, real = map(algebra.gen, _IMAGINARY_AND_REAL_UNITS[algebra._table[:2]])
            return matrix(QQ, [list(e) for e in (algebra.one(), imaginary, real, imaginary * real)])

        change = standard_basis(self).inverse() * standard_basis(other)
        return SetMorphism(Hom(self, other, Rings()), lambda q: other((matrix([list(q)]) * change).list()))


@restores("commutative algebra")
def _restore_algebra(field: Saved, a: int, b: int) -> CommutativeAlgebra:
    return CommutativeAlgebra(field_from_data(field), a, b)


@restores("commutative element")
def _restore_element(parent: CommutativeAlgebra, data: list[Saved]) -> CommutativeElement:
    return parent([number_from_data(parent.base_ring(), c) for c in data])
