"""The invariants of a pencil under strict equivalence."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.category_object import normalize_names
from sage.structure.sage_object import SageObject

from .._algebraic_numbers.saving import rational_data, rational_from_data
from .._coefficients.compiled_domain import RATIONALS, sage_polynomial
from .._coefficients.domain import Domain
from .._coefficients.printing import latex_text
from .._coefficients.scalars import converted
from .._input.conversion import to_poly
from .._input.inference import ring_of
from .._kernels import Poly
from .._limits import as_integer
from .._pickling import restores, saved_as
from .._types import Input, Number, RationalPolynomial, Reduction, Saved
from .bare import Pair, from_integers, image_size, integer_image, pencil_data, pencil_from_data
from .divisors import Divisor, finite_divisors
from .form import KroneckerForm
from .invariants import invariants

_MAX_PRINTED_DIVISOR = 2000
# A longer list of sizes prints each one once, with its count.
_MAX_PRINTED_SIZES = 20
# Printing and saving compute the finite divisors if they come from at most this many rows.
_QUICK_ROWS = 40


def _sizes(values: Iterable[int], least: int, name: str) -> tuple[int, ...]:
    sizes = tuple(sorted(as_integer(value, f"each of the {name}") for value in values))
    if sizes and sizes[0] < least:
        raise ValueError(f"the {name} must be at least {least}")
    return sizes


def _divisor(value: Input) -> Divisor:
    is_pair = isinstance(value, (tuple, list)) and len(value) == 2
    polynomial, exponent = value if is_pair else (value, 1)
    name = ring_of([polynomial])[1] or "x"
    polynomial = sage_polynomial(to_poly(RATIONALS, name, polynomial), PolynomialRing(QQ, name))
    factors = polynomial.factor() if polynomial else []
    if len(factors) != 1:
        raise ValueError(f"{polynomial} is not a power of an irreducible polynomial")
    return factors[0][0].monic(), factors[0][1] * _sizes([exponent], 1, "exponents")[0]


def _in_order(divisors: Iterable[Divisor]) -> list[Divisor]:
    return sorted(((h, ZZ(e)) for h, e in divisors), key=lambda d: (d[0].degree(), d[0].list()[::-1], d[1]))


def _degree_sum(divisors: Iterable[Divisor]) -> int:
    return int(sum(h.degree() * exponent for h, exponent in divisors))


def _divisor_data(divisors: list[Divisor]) -> tuple[Saved, ...]:
    return tuple((tuple(map(rational_data, h)), int(exponent)) for h, exponent in divisors)


class Deferred(NamedTuple):
    """Finite divisors that are yet to be computed: those of these pencils together."""

    domain: Domain
    pencils: list[Pair[Poly]]
    variable: str
    dimension: int

    def is_quick(self) -> bool:
        return sum(pencil.nrows for pencil in self.pencils) <= _QUICK_ROWS

    def divisors(self) -> list[Divisor]:
        found = [divisor for pencil in self.pencils for divisor in finite_divisors(self.domain, pencil)]
        if _degree_sum(found) != self.dimension:
            raise ValueError("the structure is damaged: its finite divisors do not have its finite dimension")
        return _in_order((h.change_variable_name(self.variable), exponent) for h, exponent in found)


class KroneckerStructure(SageObject):
    """
    The ``rank``, ``right_indices``, ``left_indices``, ``infinite_divisors`` and ``finite_divisors``.

    The three lists of integers ascend. A finite divisor is a pair of a monic irreducible rational
    polynomial and an exponent. Over quaternions these are the divisors of the `2m \\times 2n` image.
    Indices and infinite divisors count quaternion rows over a division algebra, and belong to the
    rational image over a split one. The rank defaults to that of a rational pencil.

    The structure of a pencil knows its ``finite_dimension`` at once, and computes the finite divisors
    when they are first needed. Until then a large structure prints without them.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: x = polygen(QQ)
        sage: KroneckerStructure(right_indices=[2, 0], finite_divisors=[(x^2 + 1, 2)])
        Kronecker structure of rank 6
          right indices:     0, 2
          left indices:      none
          infinite divisors: none
          finite divisors:   (x^2 + 1)^2
    """

    def __init__(
        self,
        right_indices: Iterable[int] = (),
        left_indices: Iterable[int] = (),
        infinite_divisors: Iterable[int] = (),
        finite_divisors: Iterable[Input] = (),
        rank: Input = None,
    ) -> None:
        self._right = _sizes(right_indices, 0, "right indices")
        self._left = _sizes(left_indices, 0, "left indices")
        self._infinite = _sizes(infinite_divisors, 1, "infinite divisors")
        self._finite: list[Divisor] | Deferred = _in_order(
            converted(finite_divisors, _divisor, "finite divisor {}".format)
        )
        if rank is None:
            rank = sum(self._right + self._left + self._infinite) + self.finite_dimension
        self._rank = ZZ(rank) if rank in ZZ else QQ(rank)

    def _with_finite(self, finite: list[Divisor] | Deferred) -> "KroneckerStructure":
        """Complete a new structure with divisors that need no check."""
        self._finite = finite if isinstance(finite, Deferred) else _in_order(finite)
        return self

    @property
    def rank(self) -> Number:
        """
        The rank, which over a split algebra can be a half-integer.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: KroneckerStructure(right_indices=[2]).rank
            2
        """
        return self._rank

    @property
    def right_indices(self) -> list[Integer]:
        """
        The sizes `e` of the blocks `L_e`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: KroneckerStructure(right_indices=[2, 0]).right_indices
            [0, 2]
        """
        return [ZZ(n) for n in self._right]

    @property
    def left_indices(self) -> list[Integer]:
        """
        The sizes `e` of the transposed blocks `L_e`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: KroneckerStructure(left_indices=[2, 0]).left_indices
            [0, 2]
        """
        return [ZZ(n) for n in self._left]

    @property
    def infinite_divisors(self) -> list[Integer]:
        """
        The sizes of the blocks `I + xH`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: KroneckerStructure(infinite_divisors=[3, 1]).infinite_divisors
            [1, 3]
        """
        return [ZZ(n) for n in self._infinite]

    @property
    def finite_divisors(self) -> list[tuple[RationalPolynomial, Integer]]:
        """
        The pairs of a monic irreducible polynomial and an exponent.

        For a large pencil they take far longer than the rest: they need its determinant.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: KroneckerStructure(finite_divisors=[("2x - 1", 3)]).finite_divisors
            [(x - 1/2, 3)]
        """
        if isinstance(self._finite, Deferred):
            self._finite = self._finite.divisors()
        return list(self._finite)

    @property
    def finite_dimension(self) -> Integer:
        """
        The sum of the degrees of the finite divisors, which is known without computing them.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: KroneckerStructure(finite_divisors=[("x^2 + 1", 2), "x - 3"]).finite_dimension
            5
        """
        return ZZ(self._finite.dimension if isinstance(self._finite, Deferred) else _degree_sum(self._finite))

    def _quick_divisors(self) -> list[Divisor] | Deferred:
        is_slow = isinstance(self._finite, Deferred) and not self._finite.is_quick()
        return self._finite if is_slow else self.finite_divisors

    def _counts(self) -> tuple[object, ...]:
        return self._right, self._left, self._infinite, self.finite_dimension, self._rank

    def __reduce__(self) -> Reduction:
        sizes, rank = (self._right, self._left, self._infinite), rational_data(QQ(self._rank))
        finite = self._quick_divisors()
        if isinstance(finite, Deferred):
            pencils = [pencil_data(finite.domain, pencil) for pencil in finite.pencils]
            return saved_as("deferred structure", *sizes, pencils, finite.dimension, rank, finite.variable)
        name = finite[0][0].variable_name() if finite else "x"
        return saved_as("Kronecker structure", *sizes, _divisor_data(finite), rank, name)

    def __eq__(self, other: Input) -> bool:
        if not isinstance(other, KroneckerStructure) or self._counts() != other._counts():
            return False
        first, second = self._finite, other._finite
        if isinstance(first, Deferred) and isinstance(second, Deferred) and first[:2] == second[:2]:
            return True
        return _divisor_data(self.finite_divisors) == _divisor_data(other.finite_divisors)

    def __ne__(self, other: Input) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._counts())

    def _lines(self, typeset: bool) -> dict[str, list[str]]:
        words = latex_text if typeset else str

        def power(h: RationalPolynomial, exponent: int) -> str:
            text = str(latex(h) if typeset else h)
            if len(text) > _MAX_PRINTED_DIVISOR:
                text = words(f"a polynomial of degree {h.degree()}")
            if exponent == 1:
                return text
            return ("({})" if " " in text else "{}").format(text) + (
                f"^{{{exponent}}}" if typeset else f"^{exponent}"
            )

        def listed(sizes: tuple[int, ...]) -> list[str]:
            if len(sizes) <= _MAX_PRINTED_SIZES:
                return list(map(str, sizes))
            counts = ((size, len(list(group))) for size, group in groupby(sizes))
            return [str(size) + (words(f" ({count} times)") if count > 1 else "") for size, count in counts]

        finite = self._quick_divisors()
        return {
            "right indices": listed(self._right),
            "left indices": listed(self._left),
            "infinite divisors": listed(self._infinite),
            "finite divisors": [words(f"of total degree {finite.dimension}, not yet computed")]
            if isinstance(finite, Deferred)
            else [power(*divisor) for divisor in finite],
        }

    def _repr_(self) -> str:
        lines = [
            f"  {name + ':':19}{', '.join(items) or 'none'}" for name, items in self._lines(False).items()
        ]
        return "\n".join([f"Kronecker structure of rank {self._rank}", *lines])

    def _latex_(self) -> str:
        table = {"rank": [str(latex(self._rank))], **self._lines(True)}
        rows = [
            latex_text(name) + " & " + (r",\ ".join(items) or latex_text("none"))
            for name, items in table.items()
        ]
        return r"\begin{array}{ll}" + r" \\ ".join(rows) + r"\end{array}"


@restores("Kronecker structure")
def _restore(
    right: Saved, left: Saved, infinite: Saved, finite: Saved, rank: Saved, name: str
) -> KroneckerStructure:
    divisors = [(PolynomialRing(QQ, name)([rational_from_data(c) for c in h]), e) for h, e in finite]
    return KroneckerStructure(right, left, infinite, divisors, rational_from_data(rank))


@restores("deferred structure", since=2)
def _restore_deferred(
    right: Saved, left: Saved, infinite: Saved, pencils: Saved, dimension: int, rank: Saved, name: str
) -> KroneckerStructure:
    domains, pairs = zip(*map(pencil_from_data, pencils))
    (domain,), (dimension,) = set(domains), _sizes([dimension], 1, "finite dimensions")
    domain.require_rational_coordinates("a structure")
    finite = Deferred(domain, list(pairs), normalize_names(1, name)[0], dimension)
    return KroneckerStructure(right, left, infinite, rank=rational_from_data(rank))._with_finite(finite)


def structure_of(domain: Domain, pencil: Pair[Poly], variable: str) -> KroneckerStructure:
    found = invariants(integer_image(domain, pencil))
    lists = [sorted(sizes) for sizes in (found.right, found.left, found.infinite)]
    dimension = found.finite_dimension
    rank = QQ(sum(map(sum, lists)) + dimension) / image_size(domain)
    if domain.is_rational or domain.is_split:
        finite = Deferred(RATIONALS, list(map(from_integers, found.regular)), variable, dimension)
    else:
        # The real image has each block four times, and each finite divisor twice.
        lists = [sizes[::4] for sizes in lists]
        finite = Deferred(domain, [pencil] if dimension else [], variable, dimension // 2)
    return KroneckerStructure(lists[0], lists[1], lists[2], rank=rank)._with_finite(finite)


def structure_of_form(domain: Domain, form: KroneckerForm, variable: str) -> KroneckerStructure:
    sizes = [block.polynomial.degree for block in form.infinite]
    rank = sum(form.right + form.left + sizes) + sum(block.polynomial.degree for block in form.finite)
    structure = KroneckerStructure(
        form.right, form.left, sizes, rank=QQ(rank) / (2 if domain.is_split else 1)
    )
    return structure._with_finite([(h.change_variable_name(variable), e) for h, e in form.finite_divisors()])
