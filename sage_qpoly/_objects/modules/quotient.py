"""A polynomial ring modulo a two-sided ideal."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from sage.categories.map import Map
from sage.misc.latex import latex
from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.unique_representation import UniqueRepresentation

from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain
from ..._algebra.printing import entry_text
from ..._flags import checks_flags
from ..._input.parser import words_in
from ..._kernels import Poly
from ..._limits import bounded_power
from ..._linear.forms import spans
from ..._linear.forms.solve import solve_left
from ..._pickling import restores, saved_as
from ..._types import Input, MatrixEntry, Number, Reduction, Ring, Self
from ..polynomials.base import WholeElement
from ..polynomials.base_ring import BaseRing, algebras_like
from .ideal import Ideal


@checks_flags
class Residue(WholeElement[Poly]):
    """
    An element of a :class:`QuotientRing`. It holds the representative of least degree.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: Q.<y> = R.quotient(x^2 - 2)
        sage: (y + i)^2, 1/(y + i)
        (2*i*y + 1, 1/3*y - 1/3*i)
    """

    def __init__(self, parent: Ring, poly: Poly) -> None:
        super().__init__(parent)
        self._bare = parent._ideal._remainder(poly)

    def _inverse(self) -> Self | None:
        domain, ideal = self._domain, self.parent()._ideal
        rows = spans.multiples(domain, self._bare).stack(ideal._rows)
        solution = solve_left(rows, spans.as_rows(domain, [domain.one]))
        return None if solution is None else self._new(domain.from_components(solution.rows[0][:4]))

    def __invert__(self) -> Self:
        if (inverse := self._inverse()) is None:
            raise ZeroDivisionError(f"{self!r} has no inverse modulo {self.parent().modulus()!r}")
        return inverse

    def _div_(self, other: Self) -> Self:
        return self * ~other

    def _pow_int(self, exponent: int) -> Self:
        base, grows = self if exponent >= 0 else ~self, self.parent()._dimension() is infinity
        if not exponent:
            return self.parent().one()
        return bounded_power(base, abs(exponent), lambda f: (4, f._bare.degree * grows, f._bare.height))

    def _constant_(self, target: Ring) -> Number:
        return self.lift()._constant_(target)

    def __hash__(self) -> int:
        return hash(self.lift())

    def __reduce__(self) -> Reduction:
        return saved_as("residue", self.parent(), self.lift())

    def _text(self, typeset: bool) -> str:
        domain, name = self._domain, self.parent().variable_name()
        return entry_text(domain.coordinates(self._bare), domain.names, name, typeset)

    def _printed_digits(self) -> int:
        return self._domain.printed_digits(self._bare)

    def _description(self) -> str:
        return f"Residue of degree {self._bare.degree}"

    def lift(self) -> MatrixEntry:
        """
        Return the canonical representative in the polynomial ring.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.quotient(x^2 + 1)(i*x^3).lift()
            -i*x
        """
        ring = self.parent().cover_ring()
        return ring.element_class(ring, self._bare)

    def is_unit(self) -> bool:
        """
        Return whether this element has an inverse, which is then the same on both sides.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: Q = R.quotient(x^2 + 1); Q(x - i).is_unit(), Q(x - 2*i).is_unit()
            (False, True)
        """
        return self._inverse() is not None


@checks_flags
class QuotientRing(UniqueRepresentation, BaseRing):
    """
    A :class:`QuaternionPolynomialRing` modulo a two-sided ideal; see
    :meth:`~QuaternionPolynomialRing.quotient`.

    It converts all that the polynomial ring does, and polynomials coerce into it. Over quaternions there are
    no matrices over this ring, because Sage's would treat it as commutative.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: Q = R.quotient(x^2 + 1); Q
        Quotient of Polynomial ring in x over Quaternion Algebra (-1, -1) with base ring Rational Field
        by the ideal (x^2 + 1)
        sage: Q(x - i)*(x + i), Q("jx^3")
        (0, -j*xbar)
        sage: TestSuite(Q).run()
    """

    Element = Residue

    def __init__(self, ideal: Ideal, name: str) -> None:
        domain, self._ideal = ideal._domain, ideal
        is_finite = self.cardinality() is not infinity
        category = algebras_like(domain).Finite() if is_finite else algebras_like(domain).Infinite()
        is_commutative = not domain.is_quaternion or ideal._generator == domain.one
        category = category.Commutative() if is_commutative else category
        BaseRing.__init__(self, domain, name, base=domain.ring, names=(name,), category=category)

    def _over(self, domain: Domain) -> QuotientRing:
        ring = self.cover_ring()._over(domain)
        return ring.quotient(ring(self.modulus()), self.variable_name())

    def __reduce__(self) -> Reduction:
        return saved_as("quotient ring", self.modulus(), self.variable_name())

    def _repr_(self) -> str:
        return f"Quotient of {self.cover_ring()} by the ideal ({self.modulus()!r})"

    def _latex_(self) -> str:
        return rf"{latex(self.cover_ring())}/\left({latex(self.modulus())}\right)"

    def _element_constructor_(self, value: Input = 0, rationalize: bool | str = False) -> Residue:
        ring = self.cover_ring()
        if isinstance(value, Residue):
            if ring(value.parent().modulus()) not in self._ideal:
                raise TypeError(f"an element of the {value.parent()} has no value in the {self}")
            value = value.lift()
        elif isinstance(value, str) and self.variable_name() in words_in(value):
            ring = ring.change_var(self.variable_name())
        return self.element_class(self, ring(value, rationalize=rationalize)._bare)

    def _coerce_map_from_(self, other: Input) -> Map | None:
        return self._inclusion_of(other) if self.cover_ring().has_coerce_map_from(other) else None

    def _get_action_(self, other: Input, op: Input, self_on_left: bool) -> None:
        """A symbolic constant would need a larger field, and so another quotient."""

    def __iter__(self) -> Iterator[Residue]:
        if not self.is_finite():
            raise NotImplementedError(f"the {self} is infinite, so its elements are not listed")
        rows, domain = self._ideal._rows.rows, self._domain
        basis = [self(UNITS[r]) * self.gen() ** n for r, row in enumerate(rows) for n in range(row[r].degree)]
        weights = product(*(domain.field.ring for _ in basis))
        return (self.linear_combination(zip(basis, own)) for own in weights)

    def _an_element_(self) -> Residue:
        return self(self.cover_ring().an_element())

    def _dimension(self) -> Number:
        """Over the field."""
        rows = self._ideal._rows.rows
        return ZZ(sum([row[r].degree for r, row in enumerate(rows)])) if len(rows) == 4 else infinity

    def some_elements(self) -> list[Residue]:
        """
        Return a few elements, for ``TestSuite``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().quotient("x^2 + 1").some_elements()[:4]
            [0, 1, xbar, 1/2*i]
        """
        return list(map(self, self.cover_ring().some_elements()))

    def random_element(self, *args: Input, **kwds: Input) -> Residue:
        """
        Return a random element. The arguments go to ``random_element`` of the field.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: Q = QuaternionPolynomialRing().quotient("x^2 + 1"); Q.random_element() in Q
            True
        """
        return self(self.cover_ring().random_element(max(2 * self.modulus().degree(), 2), *args, **kwds))

    def gen(self, index: int = 0) -> Residue:
        """
        Return the residue of the variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().quotient("x^2 + 1", "y").gen()
            y
        """
        return self(self.cover_ring().gen(index))

    def cover_ring(self) -> Ring:
        """
        Return the polynomial ring.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing(); R.quotient("x").cover_ring() is R
            True
        """
        return self._ideal.ring()

    def defining_ideal(self) -> Ideal:
        """
        Return the ideal.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing(); R.quotient("2x").defining_ideal() == R.ideal("x")
            True
        """
        return self._ideal

    def modulus(self) -> MatrixEntry:
        """
        Return the generator of the ideal.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().quotient("ix^2 + i").modulus()
            x^2 + 1
        """
        return self._ideal.gen()

    def cardinality(self) -> Number:
        """
        Return the number of elements.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: Q = QuaternionPolynomialRing(Quaternions(GF(3))).quotient("x^2 + 1")
            sage: Q.cardinality(), Q.is_finite()
            (6561, True)
        """
        size, dimension = self._ideal._domain.field.ring.cardinality(), self._dimension()
        return ZZ.one() if not dimension else infinity if infinity in (size, dimension) else size**dimension

    def characteristic(self) -> Integer:
        """
        Return that of the field, or 1 for the zero ring.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: [QuaternionPolynomialRing().quotient(f).characteristic() for f in ("x", 1)]
            [0, 1]
        """
        return super().characteristic() if self.one() else ZZ.one()

    def is_commutative(self, proof: bool = True) -> bool:
        """
        Return whether the coefficients commute, or this is the zero ring.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().quotient("x").is_commutative()
            False
        """
        return super().is_commutative() or not self.one()

    def is_field(self, proof: bool = True) -> bool:
        """
        Return ``False`` for quaternions. Over a commutative algebra the question is not decided.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().quotient("x").is_field()
            False
        """
        if proof and not self._domain.is_quaternion and not self.modulus().is_monic():
            raise NotImplementedError(f"it is not decided whether the {self} has zero divisors")
        return False

    is_integral_domain = is_field


@restores("quotient ring", since=9)
def _restore_ring(modulus: MatrixEntry, name: str) -> QuotientRing:
    return modulus.parent().quotient(modulus, name)


@restores("residue", since=9)
def _restore_element(ring: QuotientRing, lift: MatrixEntry) -> Residue:
    return ring(lift)
