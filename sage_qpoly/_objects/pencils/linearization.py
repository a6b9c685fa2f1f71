"""A polynomial matrix of any degree as a pencil."""

from sage.rings.rational_field import QQ

from ..._kernels import Poly
from ..._limits import check_shape, check_stored
from ..._linear.engine.dispatch import field_kernel, field_rank
from ..._linear.engine.grid import Grid
from ..._linear.engine.sparse import Sparse
from ..._linear.forms import echelon
from ..._linear.forms.smith import valuations
from ..._linear.kronecker.bare import Pair
from ..._linear.kronecker.structure import Deferred, KroneckerStructure
from .construction import PencilInput
from .pencil import MatrixPencil

# From this many times its size on, the degree of a matrix makes its pencil the longer way.
_LONG_DEGREE = 8


def _companion(matrix: Grid) -> Pair[Poly]:
    one, degree, n = matrix.domain.one, max(matrix.degree(), 1), matrix.ncols
    width = degree * n
    check_stored(matrix.nrows + width - n, width, 2 * width)

    def terms(row: list[Poly], degrees: range) -> dict[int, Poly]:
        places = (
            (step * n + c, f.coefficient(d)) for step, d in enumerate(degrees) for c, f in enumerate(row)
        )
        return {place: term for place, term in places if term}

    A = [terms(row, range(degree)[::-1]) for row in matrix.rows] + [{c: -one} for c in range(width - n)]
    B = [terms(row, range(degree, degree + 1)) for row in matrix.rows] + [{c: one} for c in range(n, width)]
    return Pair(Sparse(A, width), Sparse(B, width))


def companion_pencil(matrix: Grid, variable: str) -> MatrixPencil:
    width = max(matrix.degree(), 1) * matrix.ncols
    check_shape(matrix.nrows + width - matrix.ncols, width)
    return MatrixPencil._of_parts(PencilInput(matrix.domain, _companion(matrix), variable, False))


def _by_forms(matrix: Grid, variable: str) -> KroneckerStructure:
    """The degree times the rank is the sum of all the sizes, and that gives the finite dimension."""
    image, degree = matrix.unsplit(), matrix.degree()
    rank, pencil = field_rank(image), _companion(image)
    right, left = (
        [max(f.degree for f in row) for row in field_kernel(M, [0] * M.nrows).rows] if M.nrows > rank else []
        for M in (image.star(), image)
    )
    infinite = list(filter(None, valuations(image.map(lambda f: f.reverse(degree)), rank)))
    dimension = (degree * rank - sum(right + left + infinite)) * image.domain.degree
    structure = KroneckerStructure(right, left, infinite, rank=QQ(rank * matrix.nrows) / image.nrows)
    return structure._with_finite(
        Deferred(image.domain, [pencil] * bool(dimension), variable, dimension, image)
    )


def _suits_forms(matrix: Grid) -> bool:
    field, size = matrix.domain.field, max(matrix.shape)
    if not (field.is_exact and matrix.degree() >= _LONG_DEGREE * size > 0):
        return False
    # With parameters, a kernel swells far more than the ranks of the pencil cost.
    return not field.parameters or echelon.rank(matrix) == size


def polynomial_structure(matrix: Grid, variable: str) -> KroneckerStructure:
    if _suits_forms(matrix):
        return _by_forms(matrix, variable)
    pencil, extra = companion_pencil(matrix, variable).kronecker_structure(), max(matrix.degree() - 1, 0)
    return KroneckerStructure(
        [index - extra for index in pencil.right_indices],
        pencil.left_indices,
        pencil.infinite_divisors if matrix.degree() > 0 else [],
        rank=pencil.rank - extra * matrix.ncols,
    )._with_finite(pencil._finite)
