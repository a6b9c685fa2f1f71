"""The finite divisors of a pencil."""

from typing import Any

from .._coefficients.compiled_domain import sage_polynomial
from .._coefficients.domain import Domain
from .._engine.grid import Grid
from .._forms.solve import reduced_norm
from .._kernels import Poly
from .._progress import report
from .bare import Pair, grids
from .form import kronecker_form

# A monic irreducible polynomial of Sage's over QQ, and its exponent.
Divisor = tuple[Any, int]


def _connected_divisors(A: Grid, B: Grid) -> list[Divisor]:
    report("finite divisors", f"a part of size {A.nrows} x {A.ncols}")
    if A.nrows == A.ncols:
        determinant = sage_polynomial(reduced_norm(A + B.shift(1)))
        if determinant and determinant.is_squarefree():
            return [(factor.monic(), 1) for factor, _ in determinant.factor()]
    return kronecker_form(A, B, False).finite_divisors()


def finite_divisors(domain: Domain, pencil: Pair[Poly]) -> list[Divisor]:
    """Over the rationals or a division algebra."""
    return [divisor for part in pencil.components() for divisor in _connected_divisors(*grids(domain, part))]
