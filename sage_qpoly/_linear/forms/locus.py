"""
The values of the parameters at which a form may change.

A locus is a set of irreducible polynomials in the parameters. It is proved that one of them vanishes at every
such value. With one parameter, each member is then tried at a root, so that none is superfluous.
"""

from collections.abc import Callable, Iterable
from functools import cache

from sage.rings.number_field.number_field import NumberField

from ..._algebra.arithmetic.division import inverse, norm
from ..._algebra.domain import Domain, EntryMap
from ..._algebra.domains import specialization
from ..._kernels import Poly
from ..._numbers.fields.conversion import field_of
from ..._numbers.fields.parameter_field import ParameterField
from ..._types import SagePolynomial
from ..engine.elimination import eliminate, minor
from ..engine.grid import Grid, complement
from ..engine.sparse import from_grid
from .euclid import matrix_gcd
from .smith import central_invariants, smith_form, smith_form_with_transformations
from .solve import reduced_norm

Locus = set[SagePolynomial]


def _field(domain: Domain) -> ParameterField:
    assert isinstance(domain.field, ParameterField)
    return domain.field


def poles(domain: Domain, entries: Iterable[Poly]) -> Locus:
    return _field(domain).prime_factors(c.denominator() for f in entries for q in domain.terms(f) for c in q)


def zeros(domain: Domain, constant: Poly) -> Locus:
    """Of an entry of the scalars."""
    return _field(domain).prime_factors([domain.scalars.terms(constant)[0][0].numerator()])


def undefined(domain: Domain, entries: Iterable[Poly]) -> Locus:
    """Where the entries, the algebra or its matrix representation have no value."""
    invariants = [domain.scalar(c) for c in domain.table[:2]]
    images = [domain.scalar(c) for image in domain.images for c in image] if domain.is_split else []
    return poles(domain, [*entries, *invariants, *images]).union(
        *(zeros(domain, domain.real_part(c)) for c in invariants)
    )


def confirmed(domain: Domain, suspects: Locus, is_generic: Callable[[Domain, EntryMap], bool]) -> Locus:
    """With one parameter, only those at whose roots the specialization is not generic."""
    if len(domain.field.parameters) > 1:
        return suspects

    def changes(suspect: SagePolynomial) -> bool:
        minimal = domain.field.constants.polynomials(suspect.univariate_polynomial().list()).monic()
        root = -minimal[0] if minimal.degree() == 1 else NumberField(minimal, "w", check=False).gen()
        field = field_of(root.parent())
        try:
            return not is_generic(*specialization(domain, field, [field.imported(root)]))
        except ZeroDivisionError:
            return True

    return set(filter(changes, suspects))


def as_list(domain: Domain, locus: Locus) -> list[SagePolynomial]:
    return [
        _field(domain).in_parameters(p)
        for p in sorted(locus, key=lambda p: (p.degree(), len(p.dict()), str(p)))
    ]


def _without_plain_pivots(matrix: Grid) -> Grid:
    """A pivot without parameters comes off by operations that hold at every value."""
    domain, field = matrix.domain, matrix.domain.field

    def is_plain(f: Poly) -> bool:
        return f.degree == 0 and field.rational(domain.polynomial(norm(domain, f))[0]) is not None

    while places := [(r, c) for r, row in enumerate(matrix.rows) for c, f in enumerate(row) if is_plain(f)]:
        (r, c), (m, n) = places[0], matrix.shape
        others, row = matrix.take_rows(complement([r], m)), matrix.take_rows([r])
        multiples = others.take_columns([c]) * Grid(domain, [[inverse(domain, matrix.rows[r][c])]], 1)
        matrix = (others - multiples * row).take_columns(complement([c], n))
    return matrix


def _less_coprime(scalars: Domain, polynomials: Iterable[Poly]) -> Locus:
    """Their greatest common divisor stays where Bezout's identity does."""
    column = Grid(scalars, [[f] for f in polynomials], 1)
    return poles(scalars, (g for part in matrix_gcd(column, True) for g in part.entries()))


def _less_primitive(domain: Domain, f: Poly) -> Locus:
    """The central invariants stay with the central factor."""
    return _less_coprime(domain.scalars, domain.components(f))


def _by_transformations(matrix: Grid) -> Locus:
    """`UMV = D` holds wherever all have a value, and there `U` and `V` are unimodular unless singular."""
    domain, (D, U, V) = matrix.domain, smith_form_with_transformations(matrix)
    locus = poles(domain, D.entries() + U.entries() + V.entries())
    singular = [zeros(domain, reduced_norm(T.coefficient(0))) for T in (U, V)]
    return locus.union(*singular, *(_less_primitive(domain, f) for f in D.entries() if f))


def smith_locus(matrix: Grid) -> Locus:
    """Elsewhere the value of the Smith form is a Smith form of the value."""
    domain, image = matrix.domain, _without_plain_pivots(matrix.unsplit())
    if image.degree() <= 0:
        suspects = zeros(domain, minor(image.domain, eliminate(image.domain, from_grid(image))))
    else:
        choices = map(_by_transformations, (image, image.star()))
        suspects = min(choices, key=lambda locus: sum(p.degree() for p in locus))
    form = smith_form(matrix)
    diagonal = form.unsplit().entries()
    certain = undefined(domain, matrix.entries()) | poles(image.domain, diagonal)
    suspects = suspects.union(*(_less_primitive(image.domain, f) for f in diagonal if f))
    invariants = cache(lambda: central_invariants(form))

    def is_generic(special: Domain, value: EntryMap) -> bool:
        # Over a division algebra the form is one of many, and may degenerate where the matrix does not.
        generic = [value(domain.central(s)) for s in invariants()]
        values = (Grid(special, grid.map(value).rows, grid.ncols) for grid in (matrix, form))
        return all(list(map(special.central, central_invariants(grid))) == generic for grid in values)

    return certain | confirmed(domain, suspects - certain, is_generic)


def mcmillan_locus(numerators: Grid, denominator: Poly) -> Locus:
    """Elsewhere the Smith form of the numerators holds, and nothing more of it cancels."""
    scalars = numerators.domain.scalars
    cancellations = (
        _less_coprime(scalars, [scalars.central(s), denominator]) for s in central_invariants(numerators)
    )
    return smith_locus(numerators).union(poles(scalars, [denominator]), *cancellations)
