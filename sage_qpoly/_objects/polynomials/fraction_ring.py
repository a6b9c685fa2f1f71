"""The ring of fractions with a central denominator."""

from __future__ import annotations

from sage.categories.map import Map
from sage.categories.pushout import ConstructionFunctor
from sage.categories.rings import Rings
from sage.misc.latex import latex
from sage.misc.prandom import randint
from sage.structure.unique_representation import UniqueRepresentation

from ..._algebra.arithmetic import ratios
from ..._algebra.domain import Domain
from ..._algebra.saving import entry_from_data
from ..._compat import SageInputBuilder, SageInputExpression, is_univariate_fraction_field
from ..._input.ratios import to_ratio
from ..._linear.fractions.lowest_terms import lowest_terms
from ..._numbers.fields.scalars import requested
from ..._pari import require_pari_if_relative
from ..._pickling import restores, saved_as
from ..._types import Input, Reduction, Ring, SageMatrix, Saved
from .base_ring import BaseRing
from .fraction import QuaternionFraction
from .matrix_hooks import MATRIX_CLASSES, QuaternionMatrixHooks


def is_fraction_ring(parent: Input) -> bool:
    """Whether these are the fractions in one variable, of Sage's or of this package."""
    return is_univariate_fraction_field(parent) or isinstance(parent, FractionRing)


def polynomials_of(parent: Input, variable: str) -> Input:
    """The polynomials beneath a ring of fractions in this variable. Any other parent stays."""
    return parent.ring() if is_fraction_ring(parent) and parent.variable_name() == variable else parent


class FractionRing(UniqueRepresentation, BaseRing):
    """
    The ring of fractions `f/c`, with `f` a polynomial over an algebra and `c` one over its field.

    ``F(f, g)`` is `fg^{-1}`. The ring also converts text, Sage's fractions, and expressions of Sage or SymPy.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: F = R.fraction_field(); F
        Ring of fractions in x over Quaternion Algebra (-1, -1) with base ring Rational Field
        sage: F(x - i, x^2 + 1) == F("1/(x + i)") == (x - i)/Frac(R.center())(x^2 + 1)
        True
        sage: TestSuite(F).run()
    """

    Element = QuaternionFraction

    @staticmethod
    def __classcall_private__(cls: type, ring: Ring) -> FractionRing:
        return UniqueRepresentation.__classcall__(
            cls if ring.is_commutative() else _NoncommutativeFractions, ring
        )

    def __init__(self, ring: Ring) -> None:
        self._polynomials, category = ring, ring.category()
        category = category.Division() if "NoZeroDivisors" in category.axioms() else category
        domain, name = ring._domain, ring._variable
        BaseRing.__init__(self, domain, name, base=domain.ring, names=(name,), category=category)

    def _over(self, domain: Domain) -> FractionRing:
        return self.ring()._over(domain).fraction_field()

    def __reduce__(self) -> Reduction:
        return saved_as("fraction ring", self.ring())

    def _repr_(self) -> str:
        require_pari_if_relative(self)
        return f"Ring of fractions in {self.variable_name()} over {self.base_ring()}"

    def _latex_(self) -> str:
        return rf"\mathrm{{Frac}}\left({latex(self.ring())}\right)"

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        return builder(self.ring()).fraction_field()

    def _element_constructor_(
        self, value: Input = 0, denominator: Input = None, rationalize: bool | str = False
    ) -> QuaternionFraction:
        domain, variable, mode = self._domain, self.variable_name(), requested(rationalize)
        ratio = to_ratio(domain, variable, value, mode)
        if denominator is not None:
            divisor = to_ratio(domain, variable, denominator, mode)
            ratio *= ratios.reciprocal(domain, divisor)
        return self.element_class(self, lowest_terms(domain, ratio))

    def _coerce_map_from_(self, other: Input) -> Map | None:
        is_included = self.ring().has_coerce_map_from(polynomials_of(other, self.variable_name()))
        return self._inclusion_of(other) if is_included else None

    def _pushout_(self, other: Input) -> FractionRing | None:
        ring = self.ring()._ring_with(polynomials_of(other, self.variable_name()))
        return ring.fraction_field() if ring is not None and ring.is_exact() else None

    def _an_element_(self) -> QuaternionFraction:
        return self(self.ring().an_element(), [2, 1])

    def some_elements(self) -> list[QuaternionFraction]:
        """
        Return a few elements, for ``TestSuite``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().fraction_field().some_elements()[:4]
            [0, 1, 1/x, (1/2*i)/(x^2 + 1)]
        """
        half_i = self.ring().some_elements()[3]
        return [self.zero(), self.one(), ~self.gen(), self(half_i, [1, 0, 1]), self.an_element()]

    def construction(self) -> tuple[ConstructionFunctor, Ring]:
        """
        Return the functor that builds this ring, and the polynomials that it is applied to.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: F = QuaternionPolynomialRing().fraction_field()
            sage: functor, R = F.construction(); functor(R) is F
            True
        """
        return _FractionFunctor(), self.ring()

    def ring(self) -> Ring:
        """
        Return the ring of the numerators.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing(); R.fraction_field().ring() is R
            True
        """
        return self._polynomials

    def fraction_field(self) -> FractionRing:
        """
        Return this ring.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: F = QuaternionPolynomialRing().fraction_field(); F.fraction_field() is F
            True
        """
        return self

    def center(self) -> Ring:
        """
        Return the rational functions over the field, which over a quaternion algebra are the centre.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().fraction_field().center()
            Fraction Field of Univariate Polynomial Ring in x over Rational Field
        """
        return self.ring().center().fraction_field()

    def gen(self, index: int = 0) -> QuaternionFraction:
        """
        Return the variable as a fraction, so that you can divide by it.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H.<i,j,k> = Quaternions()
            sage: s = QuaternionPolynomialRing(H, "s").fraction_field().gen()
            sage: 1/(s - i) + 1/(s + i)
            2*s/(s^2 + 1)
        """
        return self(self.ring().gen(index))

    def random_element(self, degree: Input = 2, *args: Input, **kwds: Input) -> QuaternionFraction:
        """
        Return a random fraction.

        The numerator is a random polynomial that is drawn with these arguments. The denominator is a random
        central polynomial of at most the same degree.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().fraction_field().random_element(3).denominator().degree() <= 3
            True
        """
        f = self.ring().random_element(degree, *args, **kwds)
        c = self.ring().random_element(randint(0, max(f.degree(), 0)), *args, **kwds).components()[0]
        return self(f, c or 1)

    def matrix(self, *args: Input, **kwds: Input) -> SageMatrix:
        """
        Return a :class:`RationalMatrix` over this ring, from its rows or as ``matrix(m, n, entries=0)``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: QuaternionPolynomialRing().fraction_field().matrix("[i/x, 1]")
            [i/x   1]
        """
        return MATRIX_CLASSES["rational"](self, *args, **kwds)


class _NoncommutativeFractions(QuaternionMatrixHooks, FractionRing):
    __doc__ = FractionRing.__doc__
    _matrix_kind = "rational"


class _FractionFunctor(ConstructionFunctor):
    """Sage's takes only commutative rings."""

    rank = 9

    def __init__(self) -> None:
        ConstructionFunctor.__init__(self, Rings(), Rings())

    def _apply_functor(self, ring: Ring) -> Ring:
        return ring.fraction_field()

    def __reduce__(self) -> Reduction:
        return saved_as("fraction functor")


restores("fraction functor", since=6)(_FractionFunctor)


@restores("fraction ring", since=6)
def _restore_ring(ring: Ring) -> FractionRing:
    return ring.fraction_field()


@restores("fraction", since=6)
def _restore_element(ring: FractionRing, numerator: Saved, denominator: Saved) -> QuaternionFraction:
    domain = ring._domain
    ratio = ratios.Ratio(entry_from_data(domain, numerator), entry_from_data(domain.scalars, denominator))
    return ring.element_class(ring, lowest_terms(domain, ratio))
