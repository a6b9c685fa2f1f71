"""
Bases of spaces of columns that have small numbers.

An echelon basis of `k` vectors consists of minors of size `k`. The integer vectors in the same space can have
`k` times fewer digits, and lattice reduction finds them. Only the size of a result depends on its success. It
is left out where the coordinates are not rational, and where it would take too long.

Sage's and PARI's reductions work only in the main thread, and their results change between versions.

REFERENCES:

See [FLINT]_ for the reduction of a lattice by the leading bits of its basis.
"""

from functools import reduce
from itertools import groupby
from math import gcd, lcm
from operator import add
from random import Random

from ..._algebra.compiled_domain import RATIONALS
from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain
from ..._kernels import packed_product, shortening_weights
from ..._limits import MAX_ENTRIES
from ..._progress import report
from ..compact.packed import PackedGrid, coordinates_of, from_coordinates
from ..engine.bounds import joint_height
from ..engine.dispatch import field_form
from ..engine.grid import Grid
from ..forms.echelon import hermite_shifts
from .subspaces import coordinates, extending_groups

# Beyond these, a reduction takes longer than the small numbers save.
MAX_RANK, MAX_RANK_TIMES_HEIGHT = 200, 200_000
# Bits that an estimate of a height leaves to spare.
_SPARE_BITS = 4

_Rows = list[list[int]]


def _may_shorten(echelon: Grid, height: int, shape: tuple[int, int] | None = None) -> bool:
    """
    Whether the minors in an echelon form, or in one of this shape, can come from rows of that height.

    If they cannot, the shortest rows are as arbitrary as any, and the inverse of their matrix is larger.
    """
    rank, width = (echelon.domain.dimension * side for side in shape or echelon.shape)
    if not (echelon.domain.field.is_rational and rank <= MAX_RANK and 0 < rank * width <= MAX_ENTRIES):
        return False
    most = rank * (height + rank.bit_length() + _SPARE_BITS)
    return joint_height(echelon) <= min(most, MAX_RANK_TIMES_HEIGHT // rank)


def _packed(rows: _Rows) -> PackedGrid:
    entries = RATIONALS.algebra.polynomial([entry for row in rows for entry in row])
    return PackedGrid(RATIONALS, entries, len(rows), len(rows[0]))


def _numerators(matrix: PackedGrid) -> _Rows:
    entries, width = matrix.packed.numerators(), matrix.ncols
    entries += [0] * (matrix.nrows * width - len(entries))
    return [entries[start : start + width] for start in range(0, len(entries), width)]


def _real_rows(matrix: Grid) -> PackedGrid:
    """The coordinates of all the rows times 1, then times `i`, and so on."""
    domain, d, size = matrix.domain, matrix.domain.dimension, matrix.nrows * matrix.ncols
    packed = from_coordinates(domain, coordinates_of(matrix), *matrix.shape).packed
    multiples = (
        (domain.from_integers(list(unit[:d])) * packed).shift(n * size) for n, unit in enumerate(UNITS[:d])
    )
    return coordinates_of(PackedGrid(domain, reduce(add, multiples), d * matrix.nrows, matrix.ncols))


def _from_real_rows(domain: Domain, rows: PackedGrid) -> Grid:
    return from_coordinates(domain, rows, rows.nrows, rows.ncols // domain.dimension)


def _product(left: PackedGrid, right: PackedGrid) -> PackedGrid:
    product = packed_product(left.packed, right.packed, *left.shape, right.ncols, True)
    assert product is not None
    return PackedGrid(RATIONALS, product, left.nrows, right.ncols)


def _reduced(basis: PackedGrid) -> PackedGrid:
    """Short rows that span the same lattice."""
    rank, height = basis.nrows, basis.packed.height + 1
    while basis.packed.height < height:
        height = basis.packed.height
        report("short basis", f"{rank} vectors of {height} bits")
        basis = _product(
            PackedGrid(RATIONALS, shortening_weights(basis.packed, *basis.shape), rank, rank), basis
        )
    return basis


def _sublattice(basis: PackedGrid, values: PackedGrid) -> PackedGrid:
    """A basis of the combinations of the rows for which that of the values is an integer."""
    rows = [[*value, *row] for value, row in zip(_numerators(values), _numerators(basis))]
    modulus = values.packed.denominator
    own = rows.pop(min(range(len(rows)), key=lambda r: gcd(rows[r][0], modulus)))
    for row in rows:
        # A prime of the modulus divides only one sum in as many as it is, so few are needed.
        common = gcd(own[0], row[0], modulus)
        while gcd(own[0], modulus) != common:
            own = list(map(add, own, row))
    reciprocal = pow(own[0], -1, modulus)
    multiples = [row[0] * reciprocal % modulus for row in rows]
    rows = [[a - multiple * b for a, b in zip(row, own)] for row, multiple in zip(rows, multiples)]
    return _packed([row[1:] for row in rows] + [[modulus * b for b in own[1:]]])


def _integer_span(echelon: PackedGrid) -> PackedGrid:
    """A basis of the integer rows in the span. Their weights are among their entries, and so are integers."""
    (rank, width), generator = echelon.shape, Random(0)
    weights, basis = _packed([[int(r == c) for c in range(rank)] for r in range(rank)]), echelon
    while basis.packed.denominator > 1:
        # If any column has a denominator, then so has at least every second combination.
        probe = PackedGrid(RATIONALS, RATIONALS.from_integers(list(generator.randbytes(width))), width, 1)
        values = _product(weights, _product(echelon, probe))
        if values.packed.denominator > 1:
            weights = _sublattice(weights, values)
        else:
            weights = _reduced(weights)
            basis = _product(weights, echelon)
    return basis


def echelon_rows(matrix: Grid) -> Grid:
    return field_form(matrix, [0] * matrix.ncols).basis


def short_rows(echelon: Grid, height: int) -> Grid:
    """Another basis for the rows of an echelon form, if one of this height may exist. It tends to ascend."""
    domain, rank, d = echelon.domain, echelon.nrows, echelon.domain.dimension
    if not _may_shorten(echelon, height):
        return echelon
    if (scalar := echelon.as_scalar()) is not None:
        return short_rows(scalar, height).over(domain)
    real = _real_rows(echelon)
    short = _reduced(_integer_span(real))
    # The reduction does not see rows that are far shorter than the longest.
    if short.packed.height > real.packed.height:
        return echelon
    rows = _from_real_rows(domain, short)
    if d > 1:
        rows = rows.take_rows(extending_groups(echelon.take_rows([]).star(), rows.star(), 1, rank))
    return rows


def short_basis(space: Grid, height: int) -> Grid:
    """The same for any columns."""
    return short_rows(echelon_rows(space.star()), height).star()


def short_minimal_basis(vectors: list[Grid], height: int) -> list[Grid]:
    """The same for the columns of a Popov basis of polynomials, by ascending degree."""
    result: list[Grid] = []
    for degree, group in groupby(vectors, Grid.degree):
        own = list(group)
        domain, size = own[0].domain, own[0].nrows
        # A new vector is short modulo the multiples of the earlier ones.
        shape = sum(degree + 1 - v.degree() for v in result + own), (degree + 1) * size
        if _may_shorten(Grid.augment(*own), height, shape):
            multiples = Grid.augment(
                *(v.shift(n) for v in result + own for n in range(degree + 1 - v.degree()))
            )
            short = short_basis(Grid.stack(*map(multiples.coefficient, range(degree + 1))), height)
            terms = [short.take_rows(range(n * size, (n + 1) * size)) for n in range(degree + 1)]
            leading = Grid.zero(domain, size, 0).augment(*(v.coefficient(v.degree()) for v in result))
            own = [
                reduce(add, (term.take_columns([c]).shift(n) for n, term in enumerate(terms)))
                for c in extending_groups(leading, terms[-1], 1, len(result + own))
            ]
        result += own
    return result


def left_inverse(basis: Grid) -> Grid:
    """Of independent columns. It tends to be short and integral if they are a short basis."""
    domain, (size, rank) = basis.domain, basis.shape
    echelon, pivots, _ = field_form(basis.star(), hermite_shifts(size))
    chosen = [column for column, _ in pivots]
    weights = Grid.identity(domain, rank)
    if _may_shorten(echelon, basis.height()) and all(f.denominator == 1 for f in basis.entries()):
        # Further rows let the denominator cancel. With half as many again, the weights have twice the digits.
        denominators = [lcm(*{f.denominator for f in column}) for column in echelon.columns()]
        others = sorted((r for r in range(size) if denominators[r] > 1), key=lambda r: -denominators[r])
        if others:
            chosen += others[: rank // 2 + 2]
            part = basis.take_rows(chosen)
            scale = domain.constant(2 ** (2 * part.height() + rank.bit_length() + _SPARE_BITS))
            lattice = Grid.identity(domain, len(chosen)).augment(part.scaled(scale, True))
            short = _from_real_rows(domain, _reduced(_real_rows(lattice)))
            weights = short.split_columns(len(chosen))[0]
    inverse = coordinates((weights * basis.take_rows(chosen)).star(), Grid.identity(domain, rank))
    return (weights.star() * inverse).spread(chosen, size).star()
