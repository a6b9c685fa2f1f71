"""The decomposition into cyclic subspaces whose polynomials are the invariant factors."""

from operator import mul
from typing import NamedTuple

from ..._algebra.arithmetic.central import bound
from ..._algebra.domain import Domain
from ..._algebra.word_domain import WordDomain
from ..._kernels import Poly
from ..._types import Number, SagePolynomial
from ..engine.determinant import squarefree_modulo_a_prime
from ..engine.dispatch import field_norm
from ..engine.grid import Grid
from ..forms.smith import diagonalize
from ..forms.trials import simple_weights, trial_vector
from .subspaces import coordinates, is_evidently_invertible

# How many random vectors are tried as a generator of the whole space before the general method runs.
_RANDOM_TRIALS = 2


class Cycle(NamedTuple):
    """A column `v`, and the monic `f` of least degree with `v f = 0`."""

    generator: Grid
    polynomial: Poly


def characteristic_matrix(matrix: Grid) -> Grid:
    x = matrix.domain.one.shift(1)
    return Grid.diagonal(matrix.domain, [x] * matrix.nrows, *matrix.shape) - matrix


def characteristic_polynomial(matrix: Grid) -> SagePolynomial:
    """The reduced one over a division algebra."""
    return matrix.domain.polynomial(field_norm(characteristic_matrix(matrix)))


def hermitian_determinant(matrix: Grid) -> Number:
    """Moore's. That of `I + xA` is the square root of the reduced norm which starts with 1."""
    norm, root = (
        characteristic_polynomial((-matrix).unsplit()).list()[::-1],
        [matrix.domain.field.numbers.one()],
    )
    for c in norm[1 : matrix.nrows + 1]:
        root.append((c - sum(map(mul, root[1:], root[:0:-1]))) / 2)
    return root[-1]


def companion(domain: Domain, f: Poly) -> Grid:
    """Ones below the diagonal, and minus the coefficients in the last column."""
    shift = Grid.identity(domain, f.degree + 1).take_rows(range(f.degree)).take_columns(range(1, f.degree))
    return shift.augment(Grid(domain, [[-f.coefficient(n)] for n in range(f.degree)], 1))


def jordan_block(domain: Domain, eigenvalue: Poly, size: int) -> Grid:
    rows = [[domain.zero] * r + [eigenvalue, domain.one] + [domain.zero] * size for r in range(size)]
    return Grid(domain, [row[:size] for row in rows], size)


def _krylov_by_squaring(matrix: Grid, vector: Grid, length: int) -> Grid:
    """Where no number grows, a product of matrices costs little more than handing one to the kernels."""
    powers, wanted = vector, length * vector.ncols
    while powers.ncols < wanted:
        matrix = matrix * matrix if powers is not vector else matrix
        powers = powers.augment(matrix * powers.split_columns(min(powers.ncols, wanted - powers.ncols))[0])
    return powers.split_columns(wanted)[0]


def krylov(matrix: Grid, vector: Grid, length: int) -> Grid:
    """The columns `v, Av, A^2 v, \\ldots`; for several vectors, block after block."""
    if isinstance(matrix.domain, WordDomain):
        return _krylov_by_squaring(matrix, vector, length)
    powers = [vector]
    while len(powers) < length:
        powers.append(matrix * powers[-1])
    return vector.take_columns([]).augment(*powers[:length])


def evaluate(matrix: Grid, vectors: Grid) -> Grid:
    """The columns `\\sum A^n v_n` for polynomial columns `\\sum v_n x^n`, by Horner's rule."""
    value = vectors.coefficient(vectors.degree())
    for n in reversed(range(vectors.degree())):
        value = matrix * value + vectors.coefficient(n)
    return value


def times(matrix: Grid, vectors: Grid, f: Poly) -> Grid:
    """Each column times a polynomial."""
    return evaluate(matrix, vectors.map(lambda entry: entry * f))


def relation(powers: Grid) -> Poly:
    """The monic polynomial that expresses the last Krylov column by the independent ones before it."""
    basis, last = powers.split_columns(powers.ncols - 1)
    lower = (c.shift(n) for n, c in enumerate(coordinates(basis, last).entries()))
    return powers.domain.one.shift(basis.ncols) - sum(lower, powers.domain.zero)


def invariant_polynomials(matrix: Grid) -> list[Poly]:
    """Those of the cycles. A squarefree determinant is the only one, and is found without a generator."""
    if matrix.domain.is_scalar and matrix.domain.field.is_rational and matrix.nrows:
        characteristic = characteristic_matrix(matrix)
        if squarefree_modulo_a_prime(characteristic):
            return [field_norm(characteristic)]
    return [cycle.polynomial for cycle in cyclic_decomposition(matrix)]


def minimal_polynomial(matrix: Grid) -> SagePolynomial:
    """The central one."""
    return bound(matrix.domain, [matrix.domain.one, *invariant_polynomials(matrix)][-1])


def cyclic_decomposition(matrix: Grid) -> list[Cycle]:
    """Cycles whose spans add up to the space, each polynomial totally dividing the next."""
    domain, size = matrix.domain, matrix.nrows
    if (scalar := matrix.as_scalar()) is not None:
        return [Cycle(v.over(domain), domain.embed(f)) for v, f in cyclic_decomposition(scalar)]
    identity = Grid.identity(domain, size)
    for attempt in range(len(simple_weights(domain, size)) + _RANDOM_TRIALS if size else 0):
        vector = trial_vector(identity, attempt)
        powers = krylov(matrix, vector, size + 1)
        if is_evidently_invertible(powers.take_columns(range(size)), attempt):
            return [Cycle(vector, relation(powers))]
    # With U (x - A*) mixer = D W, the rows of W / mixer generate the dual module, cycle by cycle.
    smith = diagonalize(characteristic_matrix(matrix.star()))
    assert smith is not None
    rows = [r for r, entry in enumerate(smith.diagonal) if entry.degree > 0]
    generators = coordinates(smith.mixer.star(), identity) * smith.triangle.take_rows(rows).star()
    values = evaluate(matrix, generators)
    return [Cycle(values.take_columns([n]), smith.diagonal[r].conjugate()) for n, r in enumerate(rows)]
