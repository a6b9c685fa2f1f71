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

from ..._algebra.compiled_domain import RATIONALS
from ..._algebra.domain import Domain
from ..._algebra.printing import entry_text, latex_text
from ..._algebra.saving import first_format
from ..._input.conversion import to_poly
from ..._input.inference import ring_of
from ..._kernels import Poly
from ..._limits import as_integer
from ..._numbers.algebraic.saving import rational_data, rational_from_data
from ..._numbers.fields.conversion import common_field, transfer_polynomial
from ..._numbers.fields.field import Field, NotInFieldError
from ..._numbers.fields.saving import field_data, field_from_data, number_data, number_from_data
from ..._numbers.fields.scalars import converted
from ..._pari import in_any_thread
from ..._pickling import restores, saved_as
from ..._types import Input, Number, Reduction, SagePolynomial, Saved
from ..engine.grid import Grid
from ..forms.smith import central_invariants
from .bare import Pair, from_integers, integer_image, pencil_data, pencil_from_data, unsplit
from .divisors import Divisor, finite_divisors
from .form import KroneckerForm
from .invariants import invariants
from .sizes import sizes_and_rank
from .toeplitz import Sizes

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


def _pair(value: Input) -> tuple[Input, Input]:
    return (value[0], value[1]) if isinstance(value, (tuple, list)) and len(value) == 2 else (value, 1)


class Finite(NamedTuple):
    """The finite divisors, as polynomials of a field."""

    field: Field
    divisors: list[Divisor]
    variable: str

    def in_order(self) -> "Finite":
        divisors = sorted(self.divisors, key=lambda d: (self.field.polynomial_order(d[0]), d[1]))
        return self._replace(divisors=divisors)

    def over(self, field: Field) -> list[Divisor]:
        """Those that the same pencil has over a field that holds their coefficients."""
        if field is self.field:
            return self.divisors
        moved = ((transfer_polynomial(self.field, field, h), exponent) for h, exponent in self.divisors)
        divisors = [(factor, exponent) for h, exponent in moved for factor, _ in field.factor(h)]
        return Finite(field, divisors, self.variable).in_order().divisors


def _read_divisors(values: Iterable[Input]) -> Finite:
    pairs = list(map(_pair, values))
    domain, variable = ring_of(polynomial for polynomial, _ in pairs)
    scalars = domain.scalars

    def divisor(pair: tuple[Input, Input]) -> Divisor:
        name = ring_of([pair[0]], (scalars, None))[1] or "x"
        polynomial = scalars.polynomial(to_poly(scalars, name, pair[0]))
        factors = scalars.field.factor(polynomial) if polynomial else []
        if len(factors) != 1:
            text = scalars.field.exported_polynomial(polynomial, name)
            raise ValueError(f"{text} is not a power of an irreducible polynomial")
        return factors[0][0], factors[0][1] * _sizes([pair[1]], 1, "exponents")[0]

    return Finite(
        scalars.field, converted(pairs, divisor, "finite divisor {}".format), variable or "x"
    ).in_order()


def _degree_sum(divisors: Iterable[Divisor]) -> int:
    return int(sum(h.degree() * exponent for h, exponent in divisors))


class Deferred(NamedTuple):
    """Finite divisors that are yet to be computed: those of these pencils together."""

    domain: Domain
    pencils: list[Pair[Poly]]
    variable: str
    dimension: int
    matrix: Grid | None = None
    """A smaller polynomial matrix with the same divisors, if there is one. It is not saved."""

    def is_quick(self) -> bool:
        return sum(pencil.nrows for pencil in self.pencils) <= _QUICK_ROWS

    def computed(self) -> Finite:
        if self.matrix is None:
            found = finite_divisors(self.domain, self.pencils, self.dimension)
        else:
            found = [
                pair
                for s in central_invariants(self.matrix)
                if s != 1
                for pair in self.domain.field.factor(s)
            ]
        if _degree_sum(found) != self.dimension:
            raise ValueError("the structure is damaged: its finite divisors do not have its finite dimension")
        return Finite(self.domain.field, found, self.variable).in_order()


class KroneckerStructure(SageObject):
    """
    The invariants of a pencil under strict equivalence.

    They are the ``rank``, ``right_indices``, ``left_indices``, ``infinite_divisors`` and ``finite_divisors``.
    The three lists of integers are in ascending order. A finite divisor is a pair of a monic irreducible
    polynomial over the field of coordinates and an exponent. If no rank is given, it is that of a pencil over
    a field. Structures over different fields are equal if they are so over a field that holds both.

    Over quaternions, the finite divisors are those of the `2m \\times 2n` matrix representation. Over a split
    algebra, so are the minimal indices and the infinite divisors. Over a division algebra these two count
    rows of quaternions.

    The structure of a pencil knows its ``finite_dimension`` at once, and computes the finite divisors when
    they are first needed. Until then a large structure prints without them.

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
        self._finite: Finite | Deferred = _read_divisors(finite_divisors)
        if rank is None:
            rank = sum(self._right + self._left + self._infinite) + self.finite_dimension
        self._rank = ZZ(rank) if rank in ZZ else QQ(rank)

    def _with_finite(self, finite: Finite | Deferred) -> "KroneckerStructure":
        """Complete a new structure with divisors that need no check."""
        self._finite = finite if isinstance(finite, Deferred) else finite.in_order()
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
    def finite_divisors(self) -> list[tuple[SagePolynomial, Integer]]:
        """
        The pairs of a monic irreducible polynomial and an exponent.

        For a large pencil they take far longer than the rest: they need its determinant.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: KroneckerStructure(finite_divisors=[("2x - 1", 3)]).finite_divisors
            [(x - 1/2, 3)]
        """
        field, divisors, variable = self._computed()
        return [(field.exported_polynomial(h, variable), ZZ(exponent)) for h, exponent in divisors]

    def _computed(self) -> Finite:
        if isinstance(self._finite, Deferred):
            self._finite = self._finite.computed()
        return self._finite

    def _field_from(self, field: Field) -> Field:
        """The same field if it holds the divisors, and else a larger one."""
        try:
            self._divisors_over(field)
        except NotInFieldError:
            return common_field(field, self._computed().field)
        return field

    def _divisors_over(self, field: Field) -> list[Divisor]:
        return self._computed().over(field)

    @property
    def finite_dimension(self) -> Integer:
        """
        The sum of the degrees of the finite divisors, which is known without computing them.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: KroneckerStructure(finite_divisors=[("x^2 + 1", 2), "x - 3"]).finite_dimension
            5
        """
        finite = self._finite
        return ZZ(finite.dimension if isinstance(finite, Deferred) else _degree_sum(finite.divisors))

    def _quick_divisors(self) -> Finite | Deferred:
        is_slow = isinstance(self._finite, Deferred) and not self._finite.is_quick()
        return self._finite if is_slow else self._computed()

    def _counts(self) -> tuple[object, ...]:
        return self._right, self._left, self._infinite, self.finite_dimension, self._rank

    @in_any_thread
    def __reduce__(self) -> Reduction:
        sizes, rank = (self._right, self._left, self._infinite), rational_data(QQ(self._rank))
        finite = self._quick_divisors()
        if isinstance(finite, Deferred):
            pencils = [pencil_data(finite.domain, pencil) for pencil in finite.pencils]
            data = *sizes, pencils, finite.dimension, rank, finite.variable
            return saved_as("deferred structure", *data, since=first_format(finite.domain))
        divisors = tuple((tuple(map(number_data, h)), int(exponent)) for h, exponent in self.finite_divisors)
        if finite.field.is_rational:
            return saved_as("Kronecker structure", *sizes, divisors, rank, finite.variable)
        field = field_data(finite.field.ring)
        return saved_as("Kronecker structure", *sizes, divisors, rank, finite.variable, field, since=4)

    def __eq__(self, other: Input) -> bool:
        if not isinstance(other, KroneckerStructure) or self._counts() != other._counts():
            return False
        first, second = self._finite, other._finite
        if isinstance(first, Deferred) and isinstance(second, Deferred) and first[:2] == second[:2]:
            return True
        try:
            field = (
                common_field(self._computed().field, other._computed().field)
                if self.finite_dimension
                else None
            )
        except TypeError:
            return False
        return field is None or self._divisors_over(field) == other._divisors_over(field)

    def __hash__(self) -> int:
        return hash(self._counts())

    def _lines(self, typeset: bool) -> dict[str, list[str]]:
        words = latex_text if typeset else str

        def power(h: SagePolynomial, exponent: int) -> str:
            text = entry_text([[c] for c in h], (), h.variable_name(), True) if typeset else str(h)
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
            else [power(*divisor) for divisor in self.finite_divisors],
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
    right: Saved, left: Saved, infinite: Saved, finite: Saved, rank: Saved, name: str, field: Saved = None
) -> KroneckerStructure:
    ring = QQ if field is None else field_from_data(field)
    divisors = [(PolynomialRing(ring, name)([number_from_data(ring, c) for c in h]), e) for h, e in finite]
    return KroneckerStructure(right, left, infinite, divisors, rational_from_data(rank))


@restores("deferred structure", since=2)
def _restore_deferred(
    right: Saved, left: Saved, infinite: Saved, pencils: Saved, dimension: int, rank: Saved, name: str
) -> KroneckerStructure:
    domains, pairs = zip(*map(pencil_from_data, pencils))
    (domain,), (dimension,) = set(domains), _sizes([dimension], 1, "finite dimensions")
    finite = Deferred(domain, list(pairs), normalize_names(1, name)[0], dimension)
    return KroneckerStructure(right, left, infinite, rank=rational_from_data(rank))._with_finite(finite)


def structure_of(domain: Domain, pencil: Pair[Poly], variable: str) -> KroneckerStructure:
    domain.field.require_exact("the structure of a pencil")
    if domain.field.is_rational and (domain.is_scalar or domain.is_split):
        # The regular parts that the search leaves have the finite divisors too, and are smaller.
        found = invariants(integer_image(domain, pencil))
        sizes, dimension = Sizes(found.right, found.left, found.infinite), found.finite_dimension
        finite = Deferred(RATIONALS, list(map(from_integers, found.regular)), variable, dimension)
    else:
        image, pair = unsplit(domain, pencil)
        sizes, rank = sizes_and_rank(image, pair)
        dimension = rank - sum(map(sum, sizes))
        finite = Deferred(image, [pair] if dimension else [], variable, dimension * image.degree)
    total = QQ(sum(map(sum, sizes)) + dimension) / (2 if domain.is_split else 1)
    return KroneckerStructure(*sizes, rank=total)._with_finite(finite)


def structure_of_form(domain: Domain, form: KroneckerForm, variable: str) -> KroneckerStructure:
    sizes = [block.polynomial.degree for block in form.infinite]
    rank = sum(form.right + form.left + sizes) + sum(block.polynomial.degree for block in form.finite)
    structure = KroneckerStructure(
        form.right, form.left, sizes, rank=QQ(rank) / (2 if domain.is_split else 1)
    )
    return structure._with_finite(Finite(domain.field, form.finite_divisors(), variable))
