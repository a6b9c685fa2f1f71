"""The ring of polynomials over a quaternion algebra or one of the commutative four."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from sage.categories.map import Map
from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.misc.prandom import randint
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.sets.pythonclass import Set_PythonType
from sage.structure.category_object import normalize_names
from sage.structure.unique_representation import UniqueRepresentation

from ... import _abc
from ..._algebra.domain import Domain, is_sequence, table_of
from ..._algebra.domains import domain_of
from ..._algebra.named import Quaternions
from ..._algebra.saving import domain_data, domain_from_data, entry_from_data, first_format
from ..._algebra.source import public_name, ring_source
from ..._compat import SageInputBuilder, SageInputExpression, prepare_sage
from ..._input.conversion import in_same_ring, to_poly
from ..._input.inference import is_polynomial_ring, ring_of, with_quaternions
from ..._kernels import Poly
from ..._limits import as_integer, check_degree, check_option
from ..._linear.forms import equations
from ..._numbers.fields.scalars import converted, is_dual_ring, requested
from ..._pari import require_pari_if_relative
from ..._pickling import restores, saved_as
from ..._roots.zeros.zero_set import ZeroSet
from ..._types import Input, Reduction, Ring, SageMatrix, Saved
from ..modules.ideal import Ideal
from ..modules.quotient import QuotientRing, Residue
from .base_ring import BaseRing, algebras_like
from .element import QuaternionPolynomial
from .fraction_ring import FractionRing, polynomials_of
from .matrix_hooks import MATRIX_CLASSES, QuaternionMatrixHooks


class QuaternionPolynomialRing(UniqueRepresentation, BaseRing, _abc.PolynomialRing):
    """
    The polynomials over an algebra of dimension four, in a variable that commutes with everything.

    INPUT:

    - ``algebra`` -- a ``QuaternionAlgebra`` (by default Hamilton's over ``QQ``), one of the four commutative
      algebras, or :func:`DualQuaternions`, over any field that :doc:`conventions` lists
    - ``names`` -- the name of the variable

    The ring builds an element from a list of coefficients that starts at degree 0, from a dictionary that
    maps degrees to coefficients, from a scalar, from a tuple of four coordinates, or from text. It also
    converts polynomials and symbolic expressions of Sage or SymPy. Over an exact field a float is refused,
    unless you pass ``rationalize=True`` to read it as the decimal that was typed; see :doc:`input`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(QuaternionAlgebra(QQ, -1, -3)); R
        Polynomial ring in x over Quaternion Algebra (-1, -3) with base ring Rational Field
        sage: R([1, (0, 1, 1, 0), 2]), R("0.1 + 2i x^2"), R(0.25, rationalize=True)
        (2*x^2 + (i + j)*x + 1, 2*i*x^2 + 1/10, 1/4)
        sage: TestSuite(R).run()
    """

    Element = QuaternionPolynomial

    @staticmethod
    def __classcall_private__(
        cls: type, algebra: Ring | None = None, names: Input = "x"
    ) -> "QuaternionPolynomialRing":
        prepare_sage("matrices")
        algebra = Quaternions() if algebra is None else algebra
        if is_dual_ring(algebra):
            return algebra[names]
        if domain_of(algebra).is_scalar:
            raise TypeError(
                "the coefficients must form an algebra of dimension four; over a field K use K['x']"
            )
        (name,) = normalize_names(1, names)
        if name in algebra.variable_names():
            raise ValueError(f"{name} is already a generator of the algebra")
        domain_of(algebra).field.require_new_name(name)
        kind = _NoncommutativeRing if domain_of(algebra).is_quaternion else cls
        return UniqueRepresentation.__classcall__(kind, domain_of(algebra), name)

    def __init__(self, domain: Input, name: Input) -> None:
        category = algebras_like(domain).Infinite()
        if not domain.is_quaternion:
            category = category.Commutative()
        else:
            with suppress(NotImplementedError):  # With parameters in the invariants that can be open.
                category = category if domain.is_split else category.NoZeroDivisors()
        BaseRing.__init__(self, domain, name, base=domain.ring, names=(name,), category=category)

    def _over(self, domain: Domain) -> "QuaternionPolynomialRing":
        return QuaternionPolynomialRing(domain.ring, self._variable)

    def __reduce__(self) -> Reduction:
        return saved_as(
            "polynomial ring",
            domain_data(self._domain),
            self.variable_name(),
            since=first_format(self._domain),
        )

    def _repr_(self) -> str:
        require_pari_if_relative(self)
        return f"Polynomial ring in {self.variable_name()} over {self.base_ring()}"

    def _latex_(self) -> str:
        a, b, commutative = table_of(self.base_ring())
        algebra = (
            latex(self.base_ring())
            if commutative
            else rf"\left(\frac{{{latex(a)}, {latex(b)}}}{{{latex(self._domain.field.ring)}}}\right)"
        )
        return f"{algebra}[{self.latex_variable_names()[0]}]"

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        algebra = ring_source(builder, self.base_ring())
        source = public_name(builder, "QuaternionPolynomialRing")(algebra, self.variable_name())
        builder.cache(self, source, "R")
        return source

    def _element_constructor_(
        self, value: Input = 0, rationalize: bool | str = False
    ) -> QuaternionPolynomial:
        value = value.lift() if isinstance(value, Residue) else value
        poly = to_poly(self._domain, self.variable_name(), value, requested(rationalize))
        return self.element_class(self, poly)

    def _member(self, value: Input, rationalize: bool | str = False) -> Poly:
        """Unlike the constructor, this does not rename the variable of a polynomial."""
        domain, variable = self._domain, self.variable_name()
        return to_poly(domain, variable, in_same_ring(domain, variable, value), requested(rationalize))

    def _ring_with(self, other: Input) -> "QuaternionPolynomialRing | None":
        """The ring over a field that also holds the coefficients of another parent."""
        with suppress(TypeError, ValueError):
            return self._over(self._joined_with(other)[0])
        return None

    def _coerce_map_from_(self, other: Input) -> Map | None:
        is_alike = is_polynomial_ring(other) and other.variable_name() == self._variable
        is_included = (
            other in (Fraction, Set_PythonType(Fraction))
            or self.base_ring().has_coerce_map_from(other.base_ring() if is_alike else other)
            or self._ring_with(other) is self
        )
        return self._inclusion_of(other) if is_included else None

    def _pushout_(self, other: Input) -> "QuaternionPolynomialRing | FractionRing | None":
        if self.is_exact() and polynomials_of(other, self.variable_name()) is not other:
            return self.fraction_field()._pushout_(other)
        return self._ring_with(other)

    def _an_element_(self) -> QuaternionPolynomial:
        return self([(1, 0, 2, 0), (0, 3, 0, -1), (0, 0, 1, 0)])

    def _test_division(self, **options: Input) -> None:
        tester = self._tester(**options)
        # Floats divide by a monic polynomial with small integers without rounding.
        divisor = self([(1, 2, 0, 3), (3, 0, 1, 0) if self.is_exact() else 1])
        for f in tester.some_elements():
            q, r = f.right_quo_rem(divisor)
            tester.assertEqual((q * divisor + r, r.is_constant()), (f, True))
            q, r = f.left_quo_rem(divisor)
            tester.assertEqual((divisor * q + r, r.is_constant()), (f, True))

    def some_elements(self) -> list[QuaternionPolynomial]:
        """
        Return a few elements, for ``TestSuite``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.some_elements()[:4]
            [0, 1, x, 1/2*i]
        """
        return [self.zero(), self.one(), self.gen(), self((0, QQ(1) / 2, 0, 0)), self.an_element()]

    def construction(self) -> tuple[ConstructionFunctor, Ring]:
        """
        Return the functor that builds this ring, and the algebra that it is applied to.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: functor, algebra = R.construction()
            sage: functor(algebra) is R
            True
        """
        return QuaternionPolynomialFunctor(self.variable_name()), self.base_ring()

    def gen(self, index: int = 0) -> QuaternionPolynomial:
        """
        Return the variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing(names="t").gen()
            t
        """
        if index != 0:
            raise IndexError("there is only one generator")
        return self.element_class(self, self._domain.one.shift(1))

    @cached_method
    def center(self) -> Ring:
        """
        Return the ring of polynomials over the field, which over a quaternion algebra is the centre.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.center()
            Univariate Polynomial Ring in x over Rational Field
        """
        return PolynomialRing(self._domain.field.ring, self.variable_name())

    def fraction_field(self) -> FractionRing:
        """
        Return the ring of the fractions `f/c` with a central denominator `c`.

        Over a division algebra it is a division ring. Over any other algebra the elements of norm zero have
        no inverse.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: F = R.fraction_field()
            sage: 1/F(x - i)
            (x + i)/(x^2 + 1)
        """
        if not self.is_exact():
            raise TypeError(
                f"a fraction in lowest terms needs exact coordinates, but the {self._domain.field.ring} is "
                "inexact; use change_field(QQ) of a ring, and change_field(QQ, rationalize=True) of "
                "anything else"
            )
        return FractionRing(self)

    def change_var(self, var: str) -> "QuaternionPolynomialRing":
        """
        Return the ring over the same algebra in another variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.change_var("t").gen()
            t
        """
        return QuaternionPolynomialRing(self.base_ring(), var)

    def from_components(self, f0: Input, f1: Input, f2: Input, f3: Input) -> QuaternionPolynomial:
        """
        Return `f_0 + f_1 i + f_2 j + f_3 k`, for four polynomials over the field.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.from_components(x^2, 1, 0, x)
            x^2 + k*x + i
        """
        components = [to_poly(self._domain.scalars, self.variable_name(), f) for f in (f0, f1, f2, f3)]
        return self.element_class(self, self._domain.from_components(components))

    def random_element(self, degree: Input = 2, *args: Input, **kwds: Input) -> QuaternionPolynomial:
        """
        Return a random polynomial of this ``degree``, which may also be a pair of bounds for the degree.

        The other arguments go to ``random_element`` of the field, which draws the coordinates.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.random_element(5).degree()
            5
        """
        degree = randint(*degree) if isinstance(degree, (tuple, list)) else as_integer(degree, "the degree")
        if degree < -1:
            raise ValueError("the degree must be at least -1")
        check_degree(degree)
        field = self._domain.field
        coordinates = [
            field.imported(field.ring.random_element(*args, **kwds)) for _ in range(4 * degree + 4)
        ]
        if coordinates and not any(coordinates[-4:]):
            coordinates[-4] = field.numbers.one()
        return self.element_class(self, self._domain.from_coordinates(coordinates))

    def ideal(self, *generators: Input, side: str = "twosided", rationalize: bool | str = False) -> Ideal:
        """
        Return the ``"left"``, ``"right"`` or ``"twosided"`` ideal of some polynomials, or of a list of them.

        As in Sage, the default is the two-sided ideal, ``R*f`` is the left ideal, and ``f*R`` the right one.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: generators = [(x - i)*(x - j), x^2 + 1]
            sage: [R.ideal(generators, side=side).gen() for side in ("left", "right", "twosided")]
            [x - j, x - i, 1]
        """
        if len(generators) == 1 and isinstance(given := generators[0], Ideal):
            closed = given if side in given._sides() else given.ring().ideal(given.gen())
            generators = closed.gens()
        elif len(generators) == 1 and isinstance(generators[0], (list, tuple, set, Iterator)):
            generators = tuple(generators[0])
        members = converted(generators, lambda f: self._member(f, rationalize), "generator {}".format)
        return Ideal(self, members, side)

    def quotient(self, ideal: Input, names: Input = None) -> QuotientRing:
        """
        Return the quotient by a two-sided ideal, or by a polynomial whose left multiples form one.

        As in Sage, the residue of ``x`` is called ``xbar`` unless you give a name.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: Q = R.quotient(x^2 + 1); Q(x^3 + i)
            -xbar + i
            sage: R.quotient(x - i)
            Traceback (most recent call last):
            ...
            ValueError: the left ideal of x - i is not two-sided, so its quotient is no ring; use reduce() of
            that ideal for representatives, or the quotient by the two-sided R.ideal(f)
        """
        ideal = ideal if isinstance(ideal, Ideal) else self.ideal(ideal, side="left")
        if ideal.ring() is not self:
            raise TypeError(f"the ideal belongs to the {ideal.ring()}, not to the {self}")
        if "twosided" not in ideal._sides():
            raise ValueError(
                f"the {ideal.side()} ideal of {ideal.gen()!r} is not two-sided, so its quotient is no ring; "
                "use reduce() of that ideal for representatives, or the quotient by the two-sided R.ideal(f)"
            )
        name = self.change_var(f"{self.variable_name()}bar" if names is None else names).variable_name()
        return QuotientRing(self.ideal(ideal), name)

    quo = quotient_ring = quotient

    def lagrange_polynomial(
        self, points: Input, side: str = "right", rationalize: bool | str = False
    ) -> QuaternionPolynomial:
        """
        Return the `f` of least degree with ``f(z, side) == w`` for each pair `(z, w)` of the ``points``.

        Over a division algebra it is unique, and it exists if the points differ and no three of them are
        conjugate. The values at two points of a sphere determine those on all of it. Over a split algebra,
        even two points with a common eigenvalue can clash, and there may be several polynomials of least
        degree. If there is no polynomial, a ``ValueError`` names the points that clash.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: f = R.lagrange_polynomial([(0, 1), (i, 0), (j, 0)]); f
            x^2 + 1
            sage: R.lagrange_polynomial([(i, 0), (j, 0), (k, 1)])
            Traceback (most recent call last):
            ...
            ValueError: no polynomial has these values: the points i, j and k lie on one sphere, with real
            part 0 and norm 1, and the values at the others determine that at the last
        """
        check_option("side", side, ("right", "left"))
        domain, mode = self._domain, requested(rationalize)
        domain.field.require_exact("interpolation")

        def constants(pair: Input) -> list[Poly]:
            if not is_sequence(pair) or len(pair) != 2:
                raise TypeError(f"expected a point and its value, not {pair!r}")
            return [to_poly(domain, None, c, mode) for c in pair]

        pairs = converted(
            list(points.items() if isinstance(points, dict) else points), constants, "pair {}".format
        )
        f = equations.interpolant(domain, [z for z, _ in pairs], [w for _, w in pairs], side)
        return self.element_class(self, f)

    def matrix(self, *args: Input, **kwds: Input) -> SageMatrix:
        """
        Return a :class:`PolynomialMatrix` over this ring, from its rows or as ``matrix(m, n, entries=0)``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [0, x + j]])
            [    x     i]
            [    0 x + j]
            sage: R.matrix(2, 2, x)
            [x 0]
            [0 x]
        """
        return MATRIX_CLASSES["polynomial"](self, *args, **kwds)


class _NoncommutativeRing(QuaternionMatrixHooks, QuaternionPolynomialRing):
    __doc__ = QuaternionPolynomialRing.__doc__


class QuaternionPolynomialFunctor(ConstructionFunctor):
    rank = 9

    def __init__(self, name: str) -> None:
        ConstructionFunctor.__init__(self, Rings(), Rings())
        self.name = name

    def _apply_functor(self, algebra: Ring) -> QuaternionPolynomialRing:
        return QuaternionPolynomialRing(algebra, self.name)

    def __eq__(self, other: Input) -> bool:
        return isinstance(other, QuaternionPolynomialFunctor) and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> Reduction:
        return saved_as("polynomial functor", self.name)


def square_roots(c: Input, ring: Ring | None = None, rationalize: bool | str = False) -> ZeroSet:
    """
    Return all quaternions `z` over the reals with `z^2 = c`, as the zeros of `x^2 - c`.

    If ``c`` is given as a number, as four coordinates or as text, it is read as one of Hamilton's
    quaternions. Floats need ``rationalize``. The argument ``ring`` is as in
    :meth:`QuaternionPolynomial.zeros`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: square_roots(SplitQuaternions()([5, 0, 4, 0]))
        Zero set: 4 isolated zeros
          -2 - j
          -1 - 2*j
          1 + 2*j
          2 + j
        sage: square_roots("2i")
        Zero set: 2 isolated zeros
          -1 - i
          1 + i
    """
    domain = with_quaternions(ring_of([c], is_constant=True)[0])
    return ZeroSet(domain, domain.one.shift(2) - to_poly(domain, None, c, requested(rationalize)), ring)


restores("polynomial functor")(QuaternionPolynomialFunctor)


@restores("polynomial ring")
def _restore_ring(algebra: Saved, name: str) -> QuaternionPolynomialRing:
    return QuaternionPolynomialRing(domain_from_data(algebra).ring, name)


@restores("polynomial")
def _restore_element(ring: QuaternionPolynomialRing, data: Saved) -> QuaternionPolynomial:
    return ring.element_class(ring, entry_from_data(ring._domain, data))
