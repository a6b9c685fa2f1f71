"""
Exact eigenvectors of hermitian matrices, and the SVD and Schur forms.

An eigenvector is held as a column of polynomials, to be evaluated at a root of the characteristic polynomial.
Eigenvectors of different roots are always orthogonal. For a repeated root, orthogonal cyclic subspaces are
found over the field itself, before any root is chosen.
"""

from collections.abc import Iterator
from itertools import count, groupby
from typing import NamedTuple

from ..._algebra.coordinates import UNITS
from ..._algebra.hidden_zeros import reveal_zeros
from ..._kernels import Poly
from ..._numbers.algebraic.formula import Formula, as_formula, value_at
from ..._numbers.algebraic.isolation import precisions
from ..._numbers.algebraic.order import position
from ..._numbers.algebraic.radicals import square_root_within
from ..._numbers.algebraic.roots import Root
from ..._progress import report
from ..._types import SagePolynomial
from ..engine.grid import Grid
from ..similarity.cyclic import characteristic_polynomial, krylov, times
from ..similarity.jordan import jordan_form
from ..similarity.subspaces import coordinates, null_space
from .orthogonal import orthogonalize, over_reals, real_diagonal, real_domain, split_off, squared_length


class _Eigenvector(NamedTuple):
    root: Root
    column: Grid

    def image(self, matrix: Grid | None = None) -> Grid:
        """Its value, or that of its product with a matrix."""
        column = self.column if matrix is None else matrix * self.column
        domain, real = column.domain, real_domain(column.domain)
        values = ([self._value(part) for part in domain.components(f)] for f in column.entries())
        return Grid(real, [[real.from_coordinates(list(map(real.field.numbers, q)))] for q in values], 1)

    def _value(self, f: Poly) -> Formula:
        domain = self.column.domain
        return domain.field.value_at(self.root, domain.polynomial(f))

    def form(self, matrix: Grid | None = None) -> Formula:
        """`v^* M v` for a hermitian matrix, by default the identity."""
        column = self.column
        product = column.star() * (column if matrix is None else matrix * column)
        return self._value(column.domain.real_part(product.rows[0][0]))

    def unit(self, matrix: Grid | None = None) -> Grid:
        """The value of its multiple of length 1, or of the product of that with a matrix."""
        return self.image(matrix) * real_diagonal(self.column.domain, [~self.form().sqrt()])


def _cycles(matrix: Grid, irreducible: SagePolynomial, space: Grid, number: int) -> Iterator[Grid]:
    """For orthogonal `v` in the kernel of `h(A)`, the columns `(h(x) - h(A))/(x - A) \\cdot v`."""
    domain, h = matrix.domain, matrix.domain.central(irreducible)
    quotients = Grid(domain, [[h.shift(-n - 1)] for n in range(h.degree)], 1)
    for left in reversed(range(number)):
        start = next(filter(None, (space.take_columns([c]) for c in range(space.ncols))))
        basis = krylov(matrix, start, h.degree)
        yield basis * quotients
        if left:
            space -= basis * coordinates(basis.star() * basis, basis.star() * space)


def _eigenvectors(matrix: Grid, with_kernel: bool = True) -> list[_Eigenvector]:
    """An orthogonal basis for a hermitian matrix, by ascending eigenvalue."""
    domain, identity, found = matrix.domain, Grid.identity(matrix.domain, matrix.nrows), []
    factors = domain.field.factor(characteristic_polynomial(matrix))
    for irreducible, exponent in factors:
        if with_kernel or irreducible[0]:
            report("eigenvectors", f"a factor of degree {irreducible.degree()}")
            roots = sorted(domain.field.roots(irreducible), key=position, reverse=True)
            is_whole = len(factors) == 1
            space = identity if is_whole else null_space(times(matrix, identity, domain.central(irreducible)))
            for column in _cycles(matrix, irreducible, space, exponent // 2):
                # These signs make the part along the generator positive.
                found += [_Eigenvector(root, -column if n % 2 else column) for n, root in enumerate(roots)]
    return sorted(found, key=lambda vector: position(vector.root))


def _side_by_side(matrix: Grid, columns: list[Grid]) -> Grid:
    return over_reals(matrix.take_columns([])).augment(*columns)


def singular_values(matrix: Grid) -> list[Formula]:
    matrix, field = matrix.star() if matrix.nrows < matrix.ncols else matrix, matrix.domain.field
    factors = field.factor(characteristic_polynomial(matrix.star() * matrix))
    roots = [root for h, exponent in factors for root in field.roots(h) * (exponent // 2)]
    return [value_at(root).sqrt() for root in sorted(roots, key=position, reverse=True)]


def compact_svd(matrix: Grid) -> tuple[Grid, list[Formula], Grid]:
    """Only the singular values that are not 0, with their vectors."""
    if matrix.nrows < matrix.ncols:
        V, values, U = compact_svd(matrix.star())
        return U, values, V
    vectors = _eigenvectors(matrix.star() * matrix, with_kernel=False)
    vectors.sort(key=lambda vector: position(vector.root), reverse=True)
    values = [square_root_within(value_at(vector.root)) for vector in vectors]
    images = _side_by_side(matrix, [vector.unit(matrix) for vector in vectors])
    U = images * real_diagonal(matrix.domain, [~value for value in values])
    return U, values, _side_by_side(matrix.star(), [vector.unit() for vector in vectors])


def _orthonormal_kernel(matrix: Grid, size: int, rank: int) -> Grid:
    """All but ``rank`` of ``size`` columns. That many lie within the first ``size`` coordinates."""
    basis = null_space(matrix.split_columns(size)[0]).split_columns(size - rank)[0]
    return orthogonalize(basis).unit_columns().padded(matrix.ncols)


def svd(matrix: Grid, full: bool = False) -> tuple[Grid, list[Formula], Grid]:
    U, values, V = compact_svd(matrix)
    size, rank = min(matrix.shape), len(values)
    left, right = (_orthonormal_kernel(M, M.ncols if full else size, rank) for M in (matrix.star(), matrix))
    return U.augment(left), values + [as_formula(0)] * (size - rank), V.augment(right)


def polar(matrix: Grid) -> tuple[Grid, Grid]:
    U, values, V = svd(matrix)
    return U * real_diagonal(matrix.domain, values) * U.star(), U * V.star()


def count_classes(matrix: Grid) -> int:
    """How many eigenvalues differ."""
    roots = matrix.domain.field.all_roots(characteristic_polynomial(matrix))
    return sum(root.is_real or root.is_upper for root in roots)


def _orthonormal_part(candidates: Grid, rank: int) -> Iterator[Grid]:
    """A basis of their span. Balls find a column that is not zero, so none is proved to be."""
    for _ in range(rank):
        columns = [candidates.take_columns([c]) for c in range(candidates.ncols)]
        norms = list(map(squared_length, columns))
        chosen = next(
            c
            for bits in precisions()
            for c, n in enumerate(norms)
            if not n.formula.ball(bits).contains_zero()
        )
        column, others = columns.pop(chosen), candidates.take_columns([]).augment(*columns)
        candidates = split_off(column, norms[chosen], others)[1]
        yield column * real_diagonal(column.domain, [~norms[chosen].formula.sqrt()])


def _diagonalize_normal(matrix: Grid) -> tuple[Grid, Grid]:
    """Its hermitian part `H` and skew part `S` commute, and some `H - tS^2` tells all its classes apart."""
    domain, real = matrix.domain, real_domain(matrix.domain)
    half = domain.constant(1 / domain.field.numbers(2))
    H, S = ((matrix + part).map(lambda f: half * f) for part in (matrix.star(), -matrix.star()))
    square, wanted = S.star() * S, count_classes(matrix) if S else None
    mixtures = (H + square.map(lambda f, t=t: domain.constant(t) * f) for t in count())  # type: ignore[misc]
    mixture = next(M for M in mixtures if wanted is None or count_classes(M) == wanted)
    i, j = (real.constant(unit) for unit in UNITS[1:3])
    found: list[tuple[Poly, Grid]] = []
    for root, (*vectors,) in groupby(_eigenvectors(mixture), key=lambda vector: vector.root):
        first, a = vectors[0], domain.field.formula(domain.table.a)
        real_part = value_at(root) if mixture == H else first.form(H) / first.form()
        eigenvalue = real.scalar(real.field.numbers(real_part))
        if not (S and first.image(S)):
            found += [(eigenvalue, vector.unit()) for vector in vectors]
            continue
        # With the imaginary part m i, each v + S v/(m i) is an eigenvector, or zero.
        m = square_root_within(first.form(square) / (first.form() * -a))
        inverse = i * real.scalar(real.field.numbers(~m / a))
        basis, images = (_side_by_side(matrix, [vector.image(M) for vector in vectors]) for M in (None, S))
        basis, images = (M.augment(M.map(lambda f: f * j)) for M in (basis, images))
        candidates = basis + images.map(lambda f: f * inverse)  # noqa: B023
        eigenvalue += i * real.scalar(real.field.numbers(m))
        found += [(eigenvalue, column) for column in _orthonormal_part(candidates, len(vectors))]
    if S:
        found.sort(key=lambda pair: real.order(pair[0]))
    T = Grid.diagonal(real, [eigenvalue for eigenvalue, _ in found], *matrix.shape)
    return _side_by_side(matrix, [column for _, column in found]), T


def _with_real_columns(Q: Grid, J: Grid, P: Grid) -> Grid:
    """For a real matrix, whole classes span a real space. So a real column of `P` gives one of `Q`."""
    domain = Q.domain
    places = [n for n in range(J.nrows) if domain.is_central(J.rows[n][n])]
    if not all(map(domain.is_central, P.take_columns(places).entries())):
        return Q
    rows = [
        [domain.scalar(domain.real_number(f)) if n in places else f for n, f in enumerate(row)]
        for row in Q.rows
    ]
    return Grid(domain, rows, Q.ncols)


def schur(matrix: Grid) -> tuple[Grid, Grid]:
    """By ascending eigenvalue. In general the unitary factor is that of Jordan's transformation."""
    if matrix * matrix.star() == matrix.star() * matrix:
        return _diagonalize_normal(matrix)
    J, P, _ = jordan_form(matrix)
    # Here they are easy to prove, and those that follow from them need no proof.
    reveal_zeros(P.domain, P.entries())
    Q = orthogonalize(P, is_independent=True).unit_columns()
    if all(map(matrix.domain.is_central, matrix.entries())):
        Q = _with_real_columns(Q, J, P)
    above = Q.star() * (over_reals(matrix) * Q)
    return Q, Grid(J.domain, [J.rows[r][: r + 1] + above.rows[r][r + 1 :] for r in range(J.nrows)], J.ncols)
