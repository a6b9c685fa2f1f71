"""The finite divisors of a pencil."""

from typing import Any

from sage.rings.rational_field import QQ

from ..._algebra.arithmetic.central import is_squarefree
from ..._algebra.compiled_domain import RATIONALS
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._numbers.algebraic.roots import QQX
from ..._progress import report
from ..._types import SagePolynomial
from ..engine.grid import Grid
from ..forms.solve import reduced_norm
from .bare import Pair, from_integers, grids, integer_image, with_small_integers
from .deflation import in_best_unit, without_constant_pivots
from .form import kronecker_form
from .pattern import pattern_rank, square_part
from .sizes import sizes_and_rank

# A monic irreducible polynomial over the field, and its exponent.
Divisor = tuple[Any, int]


def _determinant(A: Grid, B: Grid) -> SagePolynomial:
    return A.domain.polynomial(reduced_norm(A + B.shift(1)) if A.nrows == A.ncols else A.domain.scalars.zero)


def _connected_divisors(A: Grid, B: Grid) -> list[Divisor]:
    report("finite divisors", f"a part of size {A.nrows} x {A.ncols}")
    determinant = _determinant(A, B)
    if determinant and is_squarefree(determinant):
        return A.domain.field.factor(determinant)
    return kronecker_form(A, B, False).finite_divisors()


def _divisors(domain: Domain, pencil: Pair[Poly]) -> list[Divisor]:
    return [divisor for part in pencil.components() for divisor in _connected_divisors(*grids(domain, part))]


def _rational_divisors(pencil: Pair[int]) -> list[Divisor]:
    unit, scaled = in_best_unit(without_constant_pivots(pencil))
    x = QQX([0, QQ((unit.denominator, unit.numerator))])
    found = _divisors(RATIONALS, from_integers(with_small_integers(scaled)))
    return found if unit == 1 else [(h(x).monic(), exponent) for h, exponent in found]


def finite_divisors(domain: Domain, pencils: list[Pair[Poly]], dimension: int) -> list[Divisor]:
    """Of pencils without zero divisors together, given the sum of their degrees."""
    if domain.field.parameters and any(square_part(pencil).shape != pencil.shape for pencil in pencils):
        # The singular blocks are dear to split off, and the square parts often hold every divisor.
        squares = list(map(square_part, pencils))
        degrees = [_determinant(*grids(domain, part)).degree() for part in squares]
        ranks = [sizes_and_rank(domain, pencil)[1] for pencil in pencils]
        if sum(degrees) == dimension and min(degrees) >= 0 and ranks == list(map(pattern_rank, pencils)):
            pencils = squares
    if domain is RATIONALS:
        return [
            divisor for pencil in pencils for divisor in _rational_divisors(integer_image(domain, pencil))
        ]
    return [divisor for pencil in pencils for divisor in _divisors(domain, pencil)]
