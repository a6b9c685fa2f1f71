"""The equations of Bezout and of Roth, for polynomials and for their matrices."""

from collections.abc import Callable, Sequence

from .._algebra.domain import is_sequence
from .._input.conversion import in_same_ring, to_poly
from .._input.entries import Entries, is_matrix, read_entries
from .._input.inference import ring_of
from .._limits import ShapeError, check_option, check_square
from .._linear.engine.grid import Grid, oriented
from .._linear.forms import equations, spans
from .._linear.forms.euclid import matrix_gcd
from .._linear.forms.solve import remainder_by
from .._numbers.fields.scalars import requested
from .._types import Input, MatrixEntry, SageMatrix
from .matrices.base import wrap
from .matrices.construction import grid_of, ring_of_entries, scalar_grid
from .matrices.spaces import entry_ring

_Result = SageMatrix | MatrixEntry


class _Equation:
    """The matrices `A`, `B` and `C` over their common ring. A scalar is a multiple of the identity."""

    def __init__(self, values: Sequence[Input], rationalize: bool | str) -> None:
        self.values, self.mode = values, requested(rationalize)
        self.given = [read_entries(value) if is_matrix(value) else None for value in values]
        if any(is_sequence(value) and not M for M, value in zip(self.given, values)):
            raise TypeError("a flat list is ambiguous; write a row as [[p, q, ...]], or give a polynomial")
        self.is_scalar = not any(self.given)
        if self.is_scalar:
            self.domain, self.variable = ring_of(values)
        else:
            parts = (M or Entries(1, 1, [value]) for M, value in zip(self.given, values))
            self.domain, self.variable = ring_of_entries(*parts, rationalize=self.mode)
        self.domain.field.require_exact("a polynomial equation")

    def length(self, *places: tuple[int, int]) -> int | None:
        """The common length of these axes of these matrices, as far as they are given."""
        lengths = {M.shape[axis] for n, axis in places if (M := self.given[n])}
        if len(lengths) > 1:
            shapes = (f"{name} is {M.nrows} x {M.ncols}" for name, M in zip("ABC", self.given) if M)
            raise ShapeError(f"the shapes do not fit the equation: {', '.join(shapes)}")
        return min(lengths, default=None)

    def grids(self, *shapes: tuple[int, int]) -> list[Grid]:
        """The shapes are those of the scalars."""
        domain, variable = self.domain, self.variable
        return [
            grid_of(domain, variable, M, self.mode)
            if M
            else scalar_grid(
                domain, to_poly(domain, variable, in_same_ring(domain, variable, f), self.mode), *shape
            )
            for M, f, shape in zip(self.given, self.values, shapes)
        ]

    def result(self, grid: Grid) -> _Result:
        if not self.is_scalar:
            return wrap(grid, self.variable)
        coefficients = self.domain.elements(grid.entry(0, 0))
        return entry_ring(self.domain, self.variable)(coefficients) if self.variable else grid.constant(0, 0)


def _bezout_obstruction(side: str, shown: Callable[[Grid], _Result], A: Grid, B: Grid, C: Grid) -> str:
    head = "XA + YB = C" if side == "left" else "AX + BY = C"
    name = f"greatest common {'right' if side == 'left' else 'left'} divisor"
    if A.shape == B.shape == C.shape == (1, 1):
        divisor = Grid(A.domain, [[spans.generator(A.domain, A.stack(B).entries(), "left")]], 1)
        return f"{head} has no solution: the {name} of A and B is {shown(divisor)!r}, which does not divide C"
    divisor = matrix_gcd(A.stack(B), False)[0]
    line = next(r for r, row in enumerate(remainder_by(C, divisor, [0] * C.ncols)[1].rows) if any(row))
    place = f"{'row' if side == 'left' else 'column'} {line} of C"
    return f"{head} has no solution: the {name} of A and B does not divide {place}. It is\n{shown(divisor)!r}"


def solve_bezout(
    A: Input,
    B: Input,
    C: Input,
    side: str = "left",
    homogeneous: bool = False,
    rationalize: bool | str = False,
) -> tuple[_Result, ...]:
    """
    Return the solution `(X, Y)` of `XA + YB = C` in which `Y` has the least degree.

    INPUT:

    - ``A``, ``B``, ``C`` -- polynomials or polynomial matrices; beside a matrix, a polynomial stands for that
      multiple of the identity

    - ``side`` -- where the unknowns stand; with ``"right"`` the equation is `AX + BY = C`

    - ``homogeneous`` -- whether to return `(X, Y, P, Q)`, where `(P, Q)` is a basis of the solutions for
      `C = 0`. All solutions are then `(X + TP, Y + TQ)` for any `T`, or on the right `(X + PT, Y + QT)`.

    Each row of `Y`, or on the right each column, has the least degree that it can have. If there is no
    solution, a ``ValueError`` shows the common divisor of `A` and `B` that does not divide `C`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: s = polygen(QQ, "s")
        sage: solve_bezout(s^2, 1, (s + 1)^3)
        (s + 3, 3*s + 1)
        sage: solve_bezout(s^2, 1, (s + 1)^3, homogeneous=True)
        (s + 3, 3*s + 1, -1, s^2)
        sage: solve_bezout("[x - i, 0; 0, x]", "[1, j]", 1)
        (
        [ i  k]  [   -i*x]
        [-k  i], [k*x - j]
        )
        sage: solve_bezout(s^2 - 1, s - 1, s)
        Traceback (most recent call last):
        ...
        ValueError: XA + YB = C has no solution: the greatest common right divisor of A and B is s - 1,
        which does not divide C
    """
    check_option("side", side, ("left", "right"))
    equation = _Equation([A, B, C], rationalize)
    axis = int(side == "left")
    size = 1 if equation.is_scalar else equation.length((0, axis), (1, axis), (2, axis))
    assert size is not None
    # Over a commutative algebra the conjugate transpose does not respect products.
    row_wise = side == "left" or (equation.is_scalar and not equation.domain.is_quaternion)
    grids = [oriented(M, row_wise) for M in equation.grids(*[(size, size)] * 3)]
    check_square(grids[0].nrows + grids[1].nrows)

    def result(grid: Grid) -> _Result:
        return equation.result(oriented(grid, row_wise))

    if (found := equations.bezout(*grids)) is None:
        raise ValueError(_bezout_obstruction(side, result, *grids))
    if homogeneous and equation.is_scalar and found[1].nrows != 1:
        raise ValueError(
            "the solutions for C = 0 are given as one pair of polynomials only if that generates them all; "
            "over a field or quaternions, pass 1 x 1 matrices"
        )
    return tuple(result(M) for rows in found[: 1 + homogeneous] for M in rows.split_columns(grids[0].nrows))


def solve_roth(A: Input, B: Input, C: Input, rationalize: bool | str = False) -> tuple[_Result, ...]:
    """
    Return a solution `(X, Y)` of the two-sided equation `AX + YB = C`.

    The arguments are as in :func:`solve_bezout`. With each solution, `(X + TB, Y - AT)` is another, and `X`
    is the remainder of all these modulo the rows of `B`, as in :meth:`PolynomialMatrix.reduce`. If `A` and
    `B` are square and their reduced norms are coprime, there is always a solution, and only one with such an
    `X`. If there is no solution, a ``ValueError`` names the entries of their Smith forms that stand in the
    way.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: X, Y = solve_roth(x - i, x - 2*j, 3); X, Y
        (-i - 2*j, i + 2*j)
        sage: A, B, C = map(PolynomialMatrix, ("[s, 1; 0, s]", "[s + 1]", "[1; s^2]"))
        sage: X, Y = solve_roth(A, B, C); X.list(), A*X + Y*B == C
        ([-2, -1], True)
    """
    equation = _Equation([A, B, C], rationalize)
    if not (equation.domain.is_scalar or equation.domain.is_quaternion):
        return solve_bezout(B, A, C, rationalize=rationalize)[::-1]
    lengths = [equation.length((0, 0), (2, 0)), equation.length((1, 1), (2, 1))]
    known = next((size for size in lengths if size is not None), 1)
    m, n = (known if size is None else size for size in lengths)
    grids = equation.grids((m, m), (n, n), (m, n))
    check_square(*grids[0].shape, *grids[1].shape)
    return tuple(map(equation.result, equations.roth(*grids, variable=equation.variable)))
