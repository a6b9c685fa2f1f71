"""
The matrices and vectors that an algorithm tries until one is generic enough.

The simple ones that a person would try come first, because they give readable results. Random ones follow.
"""

from collections.abc import Iterator
from itertools import combinations, count, permutations
from random import Random

from ..._algebra.coordinates import UNITS
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..engine.grid import Grid

# Up to these sizes a failed trial takes about a millisecond, and somebody may read the result.
_TEXTBOOK_COORDINATES = {1: 6, 4: 4}
_TEXTBOOK_DEGREE = 16
_TEXTBOOK_HEIGHT = 32


def random_constant(domain: Domain, generator: Random, radius: int) -> Poly:
    # Only random() gives the same sequence in every version of Python.
    size = 2 * radius + 1
    return domain.from_integers([int(generator.random() * size) - radius for _ in range(domain.dimension)])


def _units(domain: Domain) -> list[Poly]:
    imaginary = [] if domain.is_scalar else [domain.constant(unit) for unit in UNITS[1:]]
    return [domain.one, -domain.one, *imaginary]


def _unipotent(domain: Domain, size: int, below: dict[tuple[int, int], Poly]) -> Grid:
    rows = Grid.identity(domain, size).rows
    return Grid(
        domain, [[below.get((r, c), e) for c, e in enumerate(row)] for r, row in enumerate(rows)], size
    )


def _simple_mixers(domain: Domain, size: int) -> Iterator[Grid]:
    """Swaps and rotations, single additions of columns, and then several with units for multipliers."""
    identity, places, units = Grid.identity(domain, size), list(range(size)), _units(domain)
    for r, c in combinations(places, 2):
        yield identity.take_columns([c if n == r else r if n == c else n for n in places])
    for shift in range(1, size) if size > 2 else ():
        yield identity.take_columns(places[shift:] + places[:shift])
    for unit in units:
        yield from (_unipotent(domain, size, {place: unit}) for place in permutations(places, 2))
        if size > 2:
            yield _unipotent(domain, size, {(r, c): unit for c, r in combinations(places, 2)})
    generator, choices = Random(0), [domain.zero, *units]
    for _ in range(4 * size if size > 2 else 0):
        below = {(r, c): choices[int(generator.random() * len(choices))] for c, r in combinations(places, 2)}
        yield _unipotent(domain, size, below)


def _random_mixer(domain: Domain, size: int, rows: int, generator: Random, radius: int) -> Grid:
    """Only so many last rows differ from those of the identity."""
    places = ((r, c) for r in range(size - rows, size) for c in range(r))
    return _unipotent(domain, size, {place: random_constant(domain, generator, radius) for place in places})


def _thin_mixers(domain: Domain, size: int) -> Iterator[Grid]:
    """
    A dense mixer would fill a sparse matrix, and lengthen all its numbers.

    Reversing the columns suits a chain. Otherwise a row for each invariant factor other than 1 is enough.
    """
    yield Grid.identity(domain, size).take_columns(range(size)[::-1])
    yield _unipotent(domain, size, {(size - 1, c): domain.one for c in range(size - 1)})
    generator = Random(0)
    for doubling in range((size // 2).bit_length()):
        yield _random_mixer(domain, size, 1 << doubling, generator, 2 * size)


def mixers(matrix: Grid) -> Iterator[Grid]:
    """Invertible constant matrices, to multiply this one on the right. Over a finite field they end."""
    domain, size = matrix.domain, matrix.ncols
    yield Grid.identity(domain, size)
    generator, is_small = Random(0), size <= _TEXTBOOK_COORDINATES[domain.dimension]
    if not is_small:
        yield from _thin_mixers(domain, size)
    if domain.field.is_finite:
        yield from () if is_small else [_random_mixer(domain, size, size, generator, size)]
        return
    if (
        is_small
        and matrix.nrows * matrix.degree() <= _TEXTBOOK_DEGREE
        and matrix.height() <= _TEXTBOOK_HEIGHT
    ):
        yield from _simple_mixers(domain, size)
    for attempt in count():
        # Small entries keep the transformations readable, but fail more often as the size grows.
        yield _random_mixer(domain, size, size, generator, (1 if size <= 3 else 3) << (attempt // 2))


def simple_weights(domain: Domain, size: int) -> list[list[Poly]]:
    """The first unit vector, and in a small space the other vectors that a person would try."""
    basis = Grid.identity(domain, size).rows
    if not 1 < size <= _TEXTBOOK_COORDINATES[1]:
        return basis[:1]
    patterns = [[unit if n % 2 else domain.one for n in range(size)] for unit in _units(domain)]
    return basis + patterns


def trial_vector(space: Grid, attempt: int, salt: int = 0) -> Grid:
    """A combination of the columns. Different salts give different ones from the second attempt on."""
    domain, simple = space.domain, simple_weights(space.domain, space.ncols)
    if attempt < len(simple):
        weights = simple[(attempt + salt) % len(simple) if attempt else 0]
    else:
        radius = attempt - len(simple) + 1
        generator = Random(1000 * radius + salt)
        # Scalar weights keep a scalar problem scalar, and mostly suffice.
        source = domain.scalars if radius == 1 else domain
        weights = [
            domain.adopt(source, random_constant(source, generator, 3 * radius)) for _ in range(space.ncols)
        ]
    return space * Grid(domain, [[weight] for weight in weights], 1)
