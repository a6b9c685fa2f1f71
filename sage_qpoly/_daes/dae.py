"""
Linear differential-algebraic equations, solved block by block in the Kronecker form.

REFERENCES:

[BT2012]_ for the solution of a DAE through the blocks of its pencil.
"""

from collections.abc import Iterable
from contextlib import suppress
from functools import cmp_to_key
from itertools import count
from math import factorial
from typing import Any, NamedTuple

from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ

from .._algebra.printing import sum_of_terms
from .._compat import symbolics
from .._limits import check_square
from .._linear.engine.grid import Grid
from .._linear.forms import locus
from .._linear.forms.solve import inverse, reduced_norm
from .._linear.kronecker.form import KroneckerForm, kronecker_form, mirrored
from .._numbers.fields.scalars import Rationalize, converted
from .._types import Expression, Input, Number, SageMatrix, SagePolynomial
from .forcing import real_expression, real_vector, time_variable
from .like_terms import collected
from .modes import UnknownRoots, in_symbols, symbolic_matrix
from .ode import BlockEquation, Variables
from .solution import DAESolution
from .symbolic.balls import sign_of
from .symbolic.conditions import inequations, is_nonzero, one_sided_value
from .symbolic.identities import is_zero
from .symbolic.steps import derivative, with_steps
from .symbolic.terms import UNDEFINED, expanded, free_names, is_defined, multiplied_out, new_symbol

_CONSTANTS = {"I", "e"}


class System(NamedTuple):
    """`Bx' + Ax = f`, and how it stands for the user's equations."""

    A: Grid
    B: Grid
    equations: int
    """The user gives the forcing of so many rows. That of the others is 0."""
    states: list[tuple[int, int]]
    """Which derivative of which unknown each column is. The unknowns themselves come first."""
    letter: str
    method: str

    def initial_names(self, width: int) -> list[str]:
        """For this many entries of each unknown."""
        return [f"{self.letter}0[{c * width + d}]" + "'" * n for c, n in self.states for d in range(width)]


class _Solver:
    """The unknowns `y = Q^{-1} x` of the Kronecker form add their shares to `x`, one block after another."""

    def __init__(
        self,
        system: System,
        forcing: list[Expression],
        t: Expression,
        start: list[Expression] | None,
        t0: Expression,
    ) -> None:
        self.system, self.width = system, system.A.domain.dimension
        check_square(self.width * max(system.A.shape))
        both = system.A.augment(system.B).real().over_smallest_field()
        A, B = both.split_columns(both.ncols // 2)
        self.form = kronecker_form(A, B, True).with_monic_chains()
        self.field = A.domain.field
        self.P, self.Q = self.symbolic(self.form.P), self.symbolic(self.form.Q)
        self.t, self.t0, self.start = t, t0, start
        self.g = list(self.P * forcing)
        self.Q_inverse = None if start is None else self.symbolic(inverse(self.form.Q))
        self.x = vector(t.parent(), A.ncols)
        self.divisors = list(map(in_symbols, _exceptions(A, B, self.form)))
        self.unknown_roots: list[UnknownRoots] = []
        self.poles: list[Expression] = []
        self.functions: list[Expression] = []
        self.constants: list[Expression] = []
        self.conditions: list[Any] = []
        given = [*forcing, *(() if start is None else start), t, t0]
        self.taken = {
            *self.field.parameters,
            *free_names(given),
            *(str(name) for value in given for name in value.variables()),
        }
        self.s = new_symbol("s", self.taken)
        self.row = self.column = 0

    def symbolic(self, grid: Grid) -> SageMatrix:
        return symbolic_matrix(self.field, grid.numbers())

    def fresh_name(self, letter: str) -> str:
        name = next(name for name in (f"{letter}{n}" for n in count(1)) if name not in self.taken)
        self.taken.add(name)
        return name

    def take_forcing(self, rows: int) -> list[Expression]:
        self.row += rows
        return self.g[self.row - rows : self.row]

    def add(self, y: list[Expression]) -> None:
        self.x += self.Q[:, self.column : self.column + len(y)] * vector(self.t.parent(), y)
        self.column += len(y)

    def initial(self, offset: int) -> Expression:
        assert self.Q_inverse is not None
        return self.Q_inverse[self.column + offset] * self.start

    def at_start(self, value: Expression, side: int = 1) -> Expression:
        try:
            return one_sided_value(value, self.t, self.t0, side)
        except UNDEFINED:
            raise ValueError(
                f"the solution needs {value}, which is undefined at {self.t} = {self.t0}, "
                "so no initial value can be given there"
            ) from None

    def require(self, expression: Expression, complaint: str) -> None:
        violated = is_nonzero(expression, self.t, self.t0)
        if violated:
            raise ValueError(complaint)
        if violated is None:
            self.conditions.append(expanded(expression) == 0)

    def right_block(self, index: int) -> None:
        """`y_n' + y_{n+1} = g_n`, with `y_0` free."""
        t, g = self.t, self.take_forcing(index)
        free = symbolics().function(self.fresh_name("u"))(t)
        self.functions.append(free)

        def chain(first: Expression | int) -> list[Expression]:
            values = [symbolics().SR(first)]
            for forcing in g:
                values.append(forcing - derivative(values[-1], t))
            return values

        if self.start is not None:
            # The initial value prescribes the first derivatives of y_0, and leaves the rest free.
            gaps = [self.initial(n) - self.at_start(value) for n, value in enumerate(chain(0))]
            taylor = sum(gap * (self.t0 - t) ** n / factorial(n) for n, gap in enumerate(gaps))
            free = taylor + (t - self.t0) ** (index + 1) * free
        self.add(chain(free))

    def determined(self, g: list[Expression]) -> None:
        """Solve `y_n + y_{n+1}' = g_n` from the end, and check the initial value against it."""
        values: list[Expression] = []
        for forcing in reversed(g):
            values.insert(0, forcing - (derivative(values[0], self.t) if values else 0))
        for n, value in enumerate(values if self.start is not None else ()):
            assert self.Q_inverse is not None
            weights = self.Q_inverse[self.column + n]
            scale = next(weight for weight in weights if not self.t.parent()(weight).is_trivial_zero())
            combination = _combination(weights / scale, self.system.initial_names(self.width))
            needed, given = self.at_start(value) / scale, self.initial(n) / scale
            # Where the forcing jumps at the start, the value just before the jump will do too.
            with suppress(ValueError):
                if is_zero(given - self.at_start(value, -1) / scale):
                    continue
            self.require(
                given - needed,
                f"{self.system.letter}0 is inconsistent: it needs {combination} == {needed}, "
                f"but {combination} is {given}",
            )
        self.add(values)

    def left_block(self, index: int) -> None:
        """The same chain, and one equation more: `y_0' = g_0`."""
        first, *g = self.take_forcing(index + 1)
        rows = self.P[self.row - index - 1 : self.row]
        names = [f"f[{r}]" for r in range(self.system.equations * self.width)]
        terms = [
            _combination((-1) ** (n + 1) * row, [f + "'" * n for f in names]) for n, row in enumerate(rows)
        ]
        condition = " + ".join(term for term in terms if term != "0").replace("+ -", "- ")
        residual = -first - sum((-1) ** n * derivative(forcing, self.t, n) for n, forcing in enumerate(g, 1))
        self.require(residual, f"f is inconsistent: it needs {condition} == 0, but that is {residual}")
        self.determined(g)

    def finite_block(self, J: SageMatrix, irreducible: SagePolynomial, exponent: int) -> None:
        SR, size = self.t.parent(), J.nrows()
        if self.start is None:
            for _ in range(size):
                self.constants.append(SR.symbol(self.fresh_name("C")))
            weights = self.constants[-size:]
        else:
            weights = [self.initial(n) for n in range(size)]
        names = Variables(self.t, self.t0, self.s, lambda: SR.symbol(self.fresh_name("r")))
        columns = self.form.Q.take_columns(range(self.column, self.column + size)).numbers()
        equation = BlockEquation(self.field, J, irreducible, exponent, columns, names)
        self.column += size
        self.unknown_roots += equation.unknown_roots
        forcing = vector(SR, [with_steps(entry) for entry in self.take_forcing(size)])
        self.x += equation.solve(forcing, vector(SR, weights), self.start is not None)
        self.divisors += equation.divisors
        self.poles += equation.poles


def _exceptions(A: Grid, B: Grid, form: KroneckerForm) -> list[SagePolynomial]:
    """Where none of these vanishes, the form and its transformations hold for values of the parameters."""
    domain = A.domain
    if not domain.field.parameters:
        return []
    entries = [f for M in (A, B, form.P, form.Q) for f in M.entries()]
    singular = (locus.zeros(domain, reduced_norm(M)) for M in (form.P, form.Q))
    return locus.as_list(domain, locus.poles(domain, entries).union(*singular))


def _order(first: Expression, second: Expression) -> int:
    return sign_of(first - second)


def _combination(weights: Iterable[Number], names: Iterable[str]) -> str:
    return sum_of_terms(zip(map(str, weights), names), False)


def solve_dae(
    A: Grid, B: Grid, f: Input, t: Input, x0: Input, t0: Input, rationalize: Rationalize
) -> DAESolution:
    system = System(A, B, A.nrows, [(c, 0) for c in range(A.ncols)], "x", "solve_dae")
    return solve(system, f, t, x0, t0, rationalize)


def solve(system: System, f: Input, t: Input, x0: Input, t0: Input, rationalize: Rationalize) -> DAESolution:
    SR, A, t, name = symbolics().SR, system.A, time_variable(t), f"{system.letter}0"
    domain = A.domain
    domain.field.require_exact(system.method)
    if str(t) in domain.field.parameters:
        raise ValueError(f"the coefficients must not depend on the time {t}")
    for taken in _CONSTANTS.intersection(domain.field.parameters):
        raise ValueError(f"in a symbolic solution {taken} is a constant, so give the parameter another name")
    if not domain.field.parameters:
        domain.field.require_embedding(system.method)
    start = None if x0 is None else real_vector(domain, x0, system.initial_names(1), name, t, rationalize)
    (t0,) = converted([t0], lambda value: real_expression(domain, value, t, rationalize), lambda _: "t0")
    if any(value.has(t) for value in [t0, *(() if start is None else start)]):
        raise ValueError(f"{name} and t0 must not depend on {t}")
    forcing = real_vector(domain, f, [f"f[{r}]" for r in range(system.equations)], "f", t, rationalize)
    # The import waits until the symbolic ring is known to be there.
    from .integral import with_inert_integrals

    forcing = list(map(with_inert_integrals, forcing))
    if start is not None and not all(is_defined(entry, t, t0) for entry in forcing):
        raise ValueError(f"f is undefined at {t} = {t0}, so no initial value can be given there")
    unforced = [0] * ((A.nrows - system.equations) * domain.dimension)
    solver = _Solver(system, vector(SR, [*forcing, *unforced]), t, start, t0)
    form = solver.form
    for index in form.right:
        solver.right_block(index)
    for index in form.left:
        solver.left_block(index)
    for block in form.infinite:
        solver.determined(solver.take_forcing(block.polynomial.degree))
    for block in form.finite:
        solver.finite_block(block.matrix().numbers(), mirrored(block.irreducible), block.exponents[0])
    unknowns = list(solver.x)[: sum(not n for _, n in system.states) * domain.dimension]
    solution = vector(SR, [collected(form.P.domain, multiplied_out(entry)) for entry in unknowns])
    index = max([block.polynomial.degree for block in form.infinite], default=0)
    conditions = solver.conditions + inequations(solver.divisors)
    poles = sorted(solver.poles, key=cmp_to_key(_order))
    before, after = ([pole for pole in poles if sign_of(pole - t0) == side] for side in (-1, 1))
    span = [t > pole for pole in before[-1:]] + [t < pole for pole in after[:1]]
    general = solution, solver.functions, solver.constants, conditions, ZZ(index)
    return DAESolution(*general, t, domain, tuple(span), tuple(solver.unknown_roots), system.letter, t0)
