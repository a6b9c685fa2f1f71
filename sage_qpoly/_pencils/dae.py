"""Linear differential-algebraic equations, solved block by block in the Kronecker form."""

from dataclasses import dataclass
from itertools import count
from math import factorial
from typing import Any

from sage.misc.latex import latex
from sage.modules.free_module_element import vector
from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from .._algebras.printing import counted, latex_text, sum_of_terms
from .._algebras.scalars import Rationalize, converted
from .._compat import symbolics
from .._engine.grid import Grid
from .._matrices.construction import sage_matrix
from .._pickling import restores, saved_as
from .expressions import expression_data, expression_from_data, is_defined
from .forcing import real_expression, real_vector, time_variable
from .kronecker import kronecker_form, mirrored
from .ode import BlockEquation


@dataclass(frozen=True, repr=False, eq=False)
class DAESolution(SageObject):
    """
    The general solution of `B x' + A x = f(t)`.

    - ``solution`` is a symbolic vector, in terms of the ``free_functions`` and the ``constants``.

    - ``conditions`` are the equations that the parameters and unknown functions in `f` and `x_0`
      must still satisfy.

    - ``index`` is the size of the largest infinite block, and 0 if there is none.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: t = var("t"); f, g = function("f")(t), function("g")(t)
        sage: MatrixPencil(matrix([[0], [1]]), matrix([[1], [0]])).solve_dae([f, g], t)
        Solution of a DAE of index 0, with 1 condition
          x[0] = g(t)
          provided that f(t) - diff(g(t), t) == 0
    """

    solution: Any
    free_functions: list[Any]
    constants: list[Any]
    conditions: list[Any]
    index: Any

    def __reduce__(self) -> tuple[Any, ...]:
        lists = self.solution, self.free_functions, self.constants, self.conditions
        return saved_as("DAE solution", [list(map(expression_data, part)) for part in lists], int(self.index))

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, DAESolution) and self._parts() == other._parts()

    def _parts(self) -> tuple[Any, ...]:
        return (
            list(self.solution),
            self.free_functions,
            self.constants,
            [c.lhs() for c in self.conditions],
            self.index,
        )

    def _heading(self) -> str:
        sizes = {
            "free function": self.free_functions,
            "constant": self.constants,
            "condition": self.conditions,
        }
        parts = [counted(len(items), name) for name, items in sizes.items() if items]
        return f"Solution of a DAE of index {self.index}" + (f", with {', '.join(parts)}" if parts else "")

    def _repr_(self) -> str:
        lines = [f"x[{n}] = {entry}" for n, entry in enumerate(self.solution)]
        return "\n  ".join([self._heading(), *lines, *(f"provided that {c}" for c in self.conditions)])

    def _latex_(self) -> str:
        rows = [
            latex_text(self._heading()),
            *(f"x_{{{n}}} = {latex(e)}" for n, e in enumerate(self.solution)),
        ]
        rows += [latex_text("provided that ") + str(latex(condition)) for condition in self.conditions]
        return r"\begin{array}{l}" + r" \\ ".join(rows) + r"\end{array}"


@restores("DAE solution")
def _restore(lists: list[Any], index: int) -> DAESolution:
    solution, functions, constants, conditions = (list(map(expression_from_data, part)) for part in lists)
    return DAESolution(vector(symbolics().SR, solution), functions, constants, conditions, ZZ(index))


def _is_violated(expression: Any, t: Any) -> bool | None:
    """Whether an expression is certainly nonzero; ``None`` if that depends on unknowns or is undecided."""
    expression = expression.expand()
    if expression.is_trivial_zero():
        return False
    for sample in (3, 7, 19):
        try:
            value = ComplexBallField(200)(expression.subs({t: ZZ(sample) / 11}))
        except (ArithmeticError, TypeError, ValueError, NotImplementedError):
            continue
        if not value.contains_zero():
            return True
    return False if expression.simplify_full().is_trivial_zero() else None


class _Solver:
    """The unknowns `y = Q^{-1} x` of the Kronecker form, one block after another."""

    def __init__(self, A: Grid, B: Grid, forcing: Any, t: Any, start: Any, t0: Any) -> None:
        self.form = kronecker_form(A, B, True)
        self.P, self.Q = sage_matrix(self.form.P), sage_matrix(self.form.Q)
        self.t, self.t0, self.start = t, t0, start
        self.g = list(self.P * forcing)
        self.Q_inverse = None if start is None else self.Q.inverse()
        self.y: list[Any] = []
        self.functions: list[Any] = []
        self.constants: list[Any] = []
        self.conditions: list[Any] = []
        self.taken = " ".join(map(str, [*forcing, *(() if start is None else start), t, t0]))
        self.row = 0

    def fresh_name(self, letter: str, used: list[Any]) -> str:
        taken = self.taken + " ".join(map(str, used))
        return next(name for name in (f"{letter}{n}" for n in count(1)) if name not in taken)

    def take_forcing(self, rows: int) -> list[Any]:
        self.row += rows
        return self.g[self.row - rows : self.row]

    def initial(self, offset: int) -> Any:
        assert self.Q_inverse is not None
        return self.Q_inverse[len(self.y) + offset] * self.start

    def require(self, expression: Any, complaint: str) -> None:
        violated = _is_violated(expression, self.t)
        if violated:
            raise ValueError(complaint)
        if violated is None:
            self.conditions.append(expression.expand() == 0)

    def right_block(self, index: int) -> None:
        """`y_n' + y_{n+1} = g_n`, with `y_0` free."""
        t, g = self.t, self.take_forcing(index)
        free = symbolics().function(self.fresh_name("u", self.functions))(t)
        self.functions.append(free)

        def chain(first: Any) -> list[Any]:
            values = [symbolics().SR(first)]
            for forcing in g:
                values.append(forcing - values[-1].diff(t))
            return values

        if self.start is not None:
            # The initial value prescribes the first derivatives of y_0, and leaves the rest free.
            gaps = [self.initial(n) - value.subs({t: self.t0}) for n, value in enumerate(chain(0))]
            taylor = sum(gap * (self.t0 - t) ** n / factorial(n) for n, gap in enumerate(gaps))
            free = taylor + (t - self.t0) ** (index + 1) * free
        self.y += chain(free)

    def determined(self, g: list[Any]) -> list[Any]:
        """Solve `y_n + y_{n+1}' = g_n` from the end, and check the initial value against it."""
        values: list[Any] = []
        for forcing in reversed(g):
            values.insert(0, forcing - (values[0].diff(self.t) if values else 0))
        for n, value in enumerate(values if self.start is not None else ()):
            assert self.Q_inverse is not None
            weights = self.Q_inverse[len(self.y) + n]
            scale = next(weight for weight in weights if weight)
            combination = _combination(weights / scale, "x0[{}]")
            needed, given = value.subs({self.t: self.t0}) / scale, self.initial(n) / scale
            self.require(
                given - needed,
                f"x0 is inconsistent: it needs {combination} == {needed}, but {combination} is {given}",
            )
        self.y += values
        return values

    def left_block(self, index: int) -> None:
        """The same chain, and one equation more: `y_0' = g_0`."""
        first, *g = self.take_forcing(index + 1)
        rows = self.P[self.row - index - 1 : self.row]
        terms = [_combination((-1) ** (n + 1) * row, "f[{}]" + "'" * n) for n, row in enumerate(rows)]
        condition = " + ".join(terms).replace("+ -", "- ")
        residual = -first - sum((-1) ** n * forcing.diff(self.t, n) for n, forcing in enumerate(g, 1))
        self.require(residual, f"f is inconsistent: it needs {condition} == 0, but that is {residual}")
        self.determined(g)

    def finite_block(self, J: Any, irreducible: Any, exponent: int) -> None:
        SR, equation = symbolics().SR, BlockEquation(J, irreducible, exponent, self.t)
        particular = equation.particular_solution(self.take_forcing(J.nrows()), self.t0)
        if self.start is None:
            for _ in particular:
                self.constants.append(SR.symbol(self.fresh_name("C", self.constants)))
            weights = self.constants[-J.nrows() :]
        else:
            weights = [self.initial(n) - value.subs({self.t: self.t0}) for n, value in enumerate(particular)]
        self.y += particular + equation.exponential(self.t - self.t0) * vector(SR, weights)


def _combination(weights: Any, pattern: str) -> str:
    return sum_of_terms(((str(weight), pattern.format(n)) for n, weight in enumerate(weights)), False)


def solve_dae(A: Grid, B: Grid, f: Any, t: Any, x0: Any, t0: Any, rationalize: Rationalize) -> DAESolution:
    SR, domain, t = symbolics().SR, A.domain, time_variable(t)
    start = None if x0 is None else real_vector(domain, x0, A.ncols, "x0", t, rationalize)
    (t0,) = converted([t0], lambda value: real_expression(value, t, rationalize), lambda _: "t0")
    if any(value.has(t) for value in [t0, *(() if start is None else start)]):
        raise ValueError(f"x0 and t0 must not depend on {t}")
    forcing = real_vector(domain, f, A.nrows, "f", t, rationalize)
    if start is not None and not all(is_defined(entry, t, t0) for entry in forcing):
        raise ValueError(f"f is undefined at {t} = {t0}, so no initial value can be given there")
    solver = _Solver(A.real(), B.real(), forcing, t, start, t0)
    form = solver.form
    for index in form.right:
        solver.right_block(index)
    for index in form.left:
        solver.left_block(index)
    for block in form.infinite:
        solver.determined(solver.take_forcing(block.polynomial.degree))
    for block in form.finite:
        solver.finite_block(sage_matrix(block.matrix()), mirrored(block.irreducible), block.exponents[0])
    solution = vector(SR, [entry.expand() for entry in solver.Q.change_ring(SR) * vector(SR, solver.y)])
    index = max([block.polynomial.degree for block in form.infinite], default=0)
    return DAESolution(solution, solver.functions, solver.constants, solver.conditions, ZZ(index))
