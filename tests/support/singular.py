"""Row modules over QQ[x] by Singular. Real matrices respect inclusions, sums and intersections."""

from sage.all import QQ, PolynomialRing, matrix
from sage.libs.singular.function import singular_function

from tests.support.samples import QX, real_image

RING = PolynomialRing(QQ, "x", 1)


def _module(M):
    """The generators are columns, and Singular needs at least one."""
    return matrix(RING, M.stack(matrix(QX, 1, M.ncols()))).transpose()


def _rows(vectors, ncols):
    return matrix(
        QX, len(vectors), ncols, [[QX(str(f)) for f in v] + [0] * (ncols - len(v)) for v in vectors]
    )


def includes(big, small):
    """For Sage's matrices over QQ[x]."""
    if not big.ncols():
        return True
    std, modulo = map(singular_function, ("std", "modulo"))
    # The combinations of the small module's generators that lie in the big one must be all there are.
    relations = std(modulo(_module(small), _module(big)))
    return sum(max(f.degree() for f in v) == 0 for v in relations) == small.nrows() + 1


def same_rows(first, second):
    return includes(first, second) and includes(second, first)


def common_rows(A, B):
    """Those of the real matrices."""
    A, B = real_image(A), real_image(B)
    return _rows(singular_function("intersect")(_module(A), _module(B)), A.ncols()) if A.ncols() else A
