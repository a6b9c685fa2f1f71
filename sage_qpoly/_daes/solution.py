"""The solution of a DAE, its values and its picture."""

import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from itertools import chain
from keyword import iskeyword
from typing import Any

from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.modules.free_module_element import vector
from sage.rings.complex_arb import ComplexBall
from sage.rings.complex_double import CDF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.structure.element import Element
from sage.structure.sage_object import SageObject

from .._algebra.compiled_domain import RATIONALS
from .._algebra.domain import Domain, is_sequence
from .._algebra.domains import algebra_over
from .._algebra.printing import counted, latex_text
from .._algebra.saving import domain_data, domain_from_data, first_format
from .._compat import array_ndim, symbolics
from .._input.substitution import given_values, substitution
from .._limits import as_integer
from .._numbers.fields.parameter_field import PI
from .._numbers.fields.scalars import converted, is_symbolic
from .._pickling import restores, saved_as
from .._plotting import graphics
from .._types import Expression, Graphics, Input, Reduction, SageVector, Saved
from .forcing import real_expression, time_value
from .modes import UnknownRoots, found_roots, symbol_of
from .symbolic.balls import Time, sign_of, warn_of_zero
from .symbolic.conditions import is_nonzero
from .symbolic.identities import is_zero
from .symbolic.saving import expression_data, expression_from_data
from .symbolic.steps import derivative, with_steps
from .symbolic.terms import (
    UNDEFINED,
    free_names,
    is_root,
    operator_name,
    replaced,
    subexpressions,
    summands,
    with_new_dummies,
)
from .symbolic.values import centre, values_at

# Past this many characters the prompt shows a summary.
MAX_PRINTED_LENGTH = 2000
_COLORS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#000000")
_LINE_STYLES = ("-", "--", ":", "-.")


def _specialized(domain: Domain, values: dict[str, Expression]) -> Domain:
    if domain.rational_table is not None:
        return domain
    try:
        return substitution(domain, values)[0]
    except TypeError:
        return domain.scalars  # No field holds such a value as pi, so only the coordinates remain.


def _with_function(expression: Expression, function: Input, value: Expression, t: Expression) -> Expression:
    calls = [
        part for part in subexpressions(expression) if operator_name(part).rstrip("'") == function.name()
    ]
    is_differentiated = any(operator_name(call).endswith("'") for call in calls)
    body = (derivative(value, t, 0) if is_differentiated else with_steps(value)).function(t)
    if not any(map(is_root, subexpressions(expression))):
        return expression.substitute_function(function, body)
    return replaced(expression, {call: call.substitute_function(function, body) for call in calls})


@dataclass(frozen=True, repr=False, eq=False)
class DAESolution(SageObject):
    """
    The general solution of `B x' + A x = f(t)`, or of `M(d/dt) w = f(t)`.

    - ``solution`` is a symbolic vector, in terms of the ``free_functions`` and the ``constants``.

    - ``conditions`` are what the parameters and unknown functions in `f` and `x_0` must still
      satisfy: equations, and inequations for what the solution divides by. Parameters count as real.

    - The roots of a divisor of degree 3 or more that has parameters are named ``r1``, ``r2`` and so on.
      They get their values when the parameters do.

    - ``index`` is the size of the largest infinite block, and 0 if there is none. For a higher order it
      belongs to the first-order system in the unknowns and their derivatives.

    Call the solution with a time to get a vector of floats. A list or an array of times gives a matrix or an
    array with one row for each time. Keyword arguments are first passed to :meth:`subs`. The working
    precision is raised until cancellation does no harm, which ``n()`` on the symbolic vector does not do.
    Impulses are left out of the values, and ``heaviside(0)`` counts as 1.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: t = var("t"); f, g = function("f")(t), function("g")(t)
        sage: MatrixPencil(matrix([[0], [1]]), matrix([[1], [0]])).solve_dae([f, g], t)
        Solution of a DAE of index 0, with 1 condition
          x[0] = g(t)
          provided that f(t) - diff(g(t), t) == 0
        sage: x = MatrixPencil("[x + 1]").solve_dae([t*exp(-t^2)], t, x0=[0])
        sage: x(2)  # rel tol 1e-15
        (0.17298074868386026)
        sage: x([0, 0.5, 1]).n(20)
        [ 0.00000]
        [0.093488]
        [ 0.21789]
    """

    solution: SageVector
    free_functions: list[Expression]
    constants: list[Expression]
    conditions: list[Expression]
    index: Integer
    # A solution saved in format 1 has none of these.
    _time: Expression | None = None
    _domain: Domain = RATIONALS
    # The bounds that poles of the forcing set to the time.
    _span: tuple[Expression, ...] = ()
    _roots: tuple[UnknownRoots, ...] = ()
    _letter: str = "x"
    # Conditions must hold from this time on. It is not saved.
    _start: Expression | int = 0

    def __reduce__(self) -> Reduction:
        lists = self.solution, self.free_functions, self.constants, self.conditions, self._span
        return saved_as(
            "DAE solution in time" if self._letter == "x" else "ODE solution",
            [list(map(expression_data, part)) for part in lists],
            int(self.index),
            None if self._time is None else str(self._time),
            domain_data(self._domain),
            *(list(map(expression_data, [polynomial, *symbols])) for polynomial, symbols in self._roots),
            since=first_format(self._domain),
        )

    def __eq__(self, other: Input) -> bool:
        if not isinstance(other, DAESolution) or self._shape() != other._shape():
            return False
        return all(is_zero(p - q) for p, q in zip(self._expressions(), other._expressions()))

    def _shape(self) -> tuple[object, ...]:
        sizes = map(len, (self.solution, self.free_functions, self.constants))
        return *sizes, [c.operator() for c in self.conditions], self.index

    def _expressions(self) -> list[Expression]:
        gaps = [c.lhs() - c.rhs() for c in self.conditions]
        return [*self.solution, *self.free_functions, *self.constants, *gaps]

    def _heading(self) -> str:
        sizes = {
            "free function": self.free_functions,
            "constant": self.constants,
            "condition": self.conditions,
        }
        parts = [counted(len(items), name) for name, items in sizes.items() if items]
        span = f" for {' and '.join(map(str, self._span))}" if self._span else ""
        return f"Solution of a DAE of index {self.index}{span}" + (
            f", with {', '.join(parts)}" if parts else ""
        )

    def __str__(self) -> str:
        lines = [f"{self._letter}[{n}] = {entry}" for n, entry in enumerate(self.solution)]
        lines += [
            f"where {', '.join(map(str, symbols))} are the solutions of {p} == 0"
            for p, symbols in self._roots
        ]
        return "\n  ".join([self._heading(), *lines, *(f"provided that {c}" for c in self.conditions)])

    def _summary(self) -> list[str] | None:
        if len(str(self)) <= MAX_PRINTED_LENGTH:
            return None
        terms = counted(sum(len(summands(entry)) for entry in self.solution), "term")
        return [
            self._heading(),
            f"{counted(len(self.solution), 'unknown')} in {terms} (use print() to see them)",
            "call it at some times, or use plot(), to get numbers",
        ]

    def _repr_(self) -> str:
        return "\n  ".join(self._summary() or [str(self)])

    def _latex_(self) -> str:
        if summary := self._summary():
            rows = list(map(latex_text, summary))
        else:
            rows = [latex_text(self._heading())]
            rows += [f"{self._letter}_{{{n}}} = {latex(entry)}" for n, entry in enumerate(self.solution)]
            rows += [
                latex_text("where ")
                + ", ".join(map(latex, symbols))
                + latex_text(" are the solutions of ")
                + f"{latex(p)} = 0"
                for p, symbols in self._roots
            ]
            rows += [latex_text("provided that ") + str(latex(condition)) for condition in self.conditions]
        return r"\begin{array}{l}" + r" \\ ".join(rows) + r"\end{array}"

    def _variable(self) -> Expression:
        if self._time is not None:
            return self._time
        names = free_names(self.solution).keys() - {str(c) for c in self.constants}
        return symbolics().SR.symbol("t" if len(names) != 1 else names.pop())

    def _bound_names(self) -> set[str]:
        return {str(self._variable()), *(str(symbol) for roots in self._roots for symbol in roots.symbols)}

    def subs(self, values: Input = None, **named: Input) -> "DAESolution":
        """
        Return the solution with values for constants, parameters and unknown functions.

        A function is given as an expression in the time. A ``ValueError`` says that a condition fails.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: t, c = var("t, c")
            sage: x = MatrixPencil("[x + 1]").solve_dae([exp(c*t)], t); x
            Solution of a DAE of index 0, with 1 constant, 1 condition
              x[0] = C1*e^(-t) + e^(c*t)/(c + 1)
              provided that c != -1
            sage: x.subs(C1=0, c=0.5)
            Solution of a DAE of index 0
              x[0] = 2/3*e^(1/2*t)
            sage: x.subs(c=-1)
            Traceback (most recent call last):
            ...
            ValueError: these values violate the condition c != -1
        """
        t = self._variable()
        polynomials = [roots.polynomial for roots in self._roots]
        known = {name: symbol_of(name) for name in self._domain.field.parameters}
        if any(polynomial.has(symbol_of(PI)) for polynomial in polynomials):
            known[PI] = symbol_of(PI)
        known |= free_names(
            [*self.solution, *self.conditions, *self.constants, *self.free_functions, *polynomials]
        )
        known = {name: value for name, value in known.items() if name not in self._bound_names()}
        given = {
            key.removesuffix(f"({t})"): value for key, value in given_values(None, (values,), named).items()
        }
        if strangers := sorted(given.keys() - known.keys()):
            raise ValueError(f"{strangers[0]} is no constant, parameter or function of this solution")
        new = converted(
            given.values(),
            lambda value: real_expression(self._domain, value, t, True),
            list(given).__getitem__,
        )

        names = {str(variable) for value in new for variable in value.variables()}

        def substituted(expression: Expression) -> Expression:
            expression = with_new_dummies(expression, names | given.keys())
            try:
                for name, value in zip(given, new):
                    if not is_symbolic(known[name]):
                        expression = _with_function(expression, known[name], value, t)
                return replaced(expression, numbers)
            except UNDEFINED as error:
                raise ValueError("the solution is undefined for these values") from error

        numbers = {known[name]: value for name, value in zip(given, new) if is_symbolic(known[name])}
        if any(value.has(t) for value in numbers.values()):
            raise ValueError(f"the value of a constant or a parameter must not depend on {t}")
        conditions, start = [], substituted(t.parent()(self._start))
        for condition in self.conditions:
            gap, relation = substituted(condition.lhs() - condition.rhs()), condition.operator()
            differs = is_nonzero(gap, t, start)
            if differs is None or (relation is operator.ne and gap.variables()):
                conditions.append(relation(substituted(condition.lhs()), condition.rhs()))
            elif differs != (relation is operator.ne):
                raise ValueError(f"these values violate the condition {condition}")
        unknown = []
        for roots in self._roots:
            found = found_roots(roots := roots._replace(polynomial=substituted(roots.polynomial)))
            unknown += [roots] * (found is None)
            numbers |= found or {}
        return replace(
            self,
            _domain=_specialized(self._domain, dict(zip(given, new))),
            _roots=tuple(unknown),
            _start=start,
            solution=vector(t.parent(), [substituted(entry) for entry in self.solution]),
            free_functions=[u for u in self.free_functions if str(u.operator()) not in given],
            constants=[c for c in self.constants if str(c) not in given],
            conditions=conditions,
        )

    def _times(self, times: Iterable[object], place: Callable[[int], str]) -> list[Time]:
        return converted(times, partial(time_value, self._domain, t=self._variable()), place)

    def _values(self, entries: Sequence[Expression], times: Sequence[Time]) -> list[list[complex] | None]:
        """``None`` stands for a time without a value."""
        t, size = self._variable(), len(entries)
        entries = [*entries, *(condition.lhs() - condition.rhs() for condition in self.conditions)]
        missing = sorted(free_names([*entries, *(p for p, _ in self._roots)]).keys() - self._bound_names())
        if self._roots and not missing:
            raise ValueError(
                f"the roots of {self._roots[0].polynomial} need a value for {PI}, as in subs(pi=3.14159265)"
            )
        if missing:
            example = (
                str(dict.fromkeys(missing, 1))
                if any(iskeyword(name) or name in ("self", "values") for name in missing)
                else ", ".join(f"{name}=1" for name in missing)
            )
            raise ValueError(f"give values to {', '.join(missing)} first, as in subs({example})")
        rows = values_at(entries, t, times, 53)
        for time, row in zip(times, rows):
            for condition, gap in zip(self.conditions, row[size:] if row else ()):
                self._check(condition, time, gap)
        return [
            [complex(centre(z)) for z in row[:size]] if row is not None and self._is_in_span(time) else None
            for time, row in zip(times, rows)
        ]

    def _check(self, condition: Expression, time: Time, gap: ComplexBall) -> None:
        t = self._variable()
        if gap.contains_zero() and not gap.is_zero():
            try:
                is_open = is_nonzero(replaced(condition.lhs() - condition.rhs(), {t: time}), t) is not False
            except UNDEFINED:
                is_open = True
            if is_open:
                warn_of_zero(f"at {t} = {time}, {condition.lhs() - condition.rhs()}", gap)
        if gap.contains_zero() == (condition.operator() is operator.ne):
            raise ValueError(f"the condition {condition} fails at {t} = {float(time)}")

    def _is_in_span(self, time: Time) -> bool:
        return all(bound.operator()(sign_of(time - bound.rhs()), 0) for bound in self._span)

    def __call__(self, times: Input, **values: Input) -> Any:
        if values:
            return self.subs(values)(times)
        is_single = not is_sequence(times)
        exact = (
            self._times([times], lambda _: "the time") if is_single else self._times(times, "time {}".format)
        )
        rows = []
        for time, row in zip(exact, self._values(list(self.solution), exact)):
            if row is None:
                raise ArithmeticError(
                    f"cannot evaluate the solution at {float(time)}: it is undefined there, "
                    "or an integral on the way diverges or is beyond the quadrature"
                )
            rows.append(row)
        is_real = not any(z.imag for row in rows for z in row)
        entries = [z.real if is_real else z for row in rows for z in row]
        table = matrix(RDF if is_real else CDF, len(rows), len(self.solution), entries)
        return table.row(0) if is_single else table.numpy() if array_ndim(times) else table

    def quaternions(self, time: Input = None) -> list[Element]:
        """
        Return the unknowns of a quaternion system as quaternions: symbolic, or in floats at a time.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: t = var("t")
            sage: q = MatrixPencil(R.matrix([[x - i]])).solve_dae([0], t, x0=[j])
            sage: q.quaternions()
            [cos(t)*j + sin(t)*k]
            sage: q.quaternions(0)
            [j]
        """
        self._domain.require_quaternions("quaternions")
        if is_sequence(time):
            raise TypeError("quaternions takes one time; call the solution to get a table of coordinates")
        coordinates = self.solution if time is None else self(time)
        algebra = algebra_over(self._domain, coordinates.base_ring())
        return [algebra(list(coordinates[n : n + 4])) for n in range(0, len(coordinates), 4)]

    def plot(
        self,
        start: Input,
        stop: Input = None,
        unknowns: Iterable[int] | None = None,
        plot_points: int = 400,
        **options: Input,
    ) -> Graphics:
        """
        Return the graphs of the unknowns between two times.

        INPUT:

        - ``start``, ``stop`` -- the times, also as one tuple ``(start, stop)`` or ``(t, start, stop)``

        - ``unknowns`` -- the indices of those to draw; by default all

        - ``plot_points`` -- the number of evenly spaced times

        Other options go to Sage's ``line``. Complex values are drawn as two graphs, and times
        without a value are left out.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: t = var("t")
            sage: x = MatrixPencil("[x, -1; 1, x + 1/4]").solve_dae([0, heaviside(t - 1)], t, x0=[0, 0])
            sage: x.plot(0, 20, plot_points=50)
            Graphics object consisting of 2 graphics primitives
        """
        line = graphics("line").line
        ends = list(start)[-2:] if stop is None and is_sequence(start) else [start, stop]
        low, high = (QQ(RDF(end)) for end in self._times(ends, ["start", "stop"].__getitem__))
        count, size = as_integer(plot_points, "plot_points"), len(self.solution)
        if count < 2 or low == high:
            raise ValueError("a plot needs at least two different times")
        chosen = list(range(size)) if unknowns is None else [as_integer(n, "an unknown") for n in unknowns]
        if not all(0 <= n < size for n in chosen):
            raise IndexError(f"the unknowns are numbered from 0 to {size - 1}")
        times = [low + (high - low) * n / (count - 1) for n in range(count)]
        rows = self._values([self.solution[n] for n in chosen], times)
        if not any(row is not None for row in rows):
            raise ArithmeticError("cannot evaluate the solution at any of these times")
        curves = []
        for column, n in enumerate(chosen):
            values = [complex("nan") if row is None else row[column] for row in rows]
            parts = (
                {r"\mathrm{Re}\,": "real", r"\mathrm{Im}\,": "imag"}
                if any(z.imag for z in values)
                else {"": "real"}
            )
            curves += [
                (f"${name}{self._letter}_{{{n}}}$", [getattr(z, part) for z in values])
                for name, part in parts.items()
            ]
        picture = line([])
        options = {"axes_labels": [f"${latex(self._variable())}$", ""], **options}
        for n, (label, heights) in enumerate(curves):
            style = {"color": _COLORS[n % len(_COLORS)], "linestyle": _LINE_STYLES[n // len(_COLORS) % 4]}
            picture += line(zip(map(float, times), heights), **{**style, "legend_label": label, **options})
        # Sage asks for a medium weight, which Matplotlib warns that its font lacks.
        picture.set_legend_options(font_weight="normal")
        return picture


@restores("DAE solution")
@restores("DAE solution in time", since=3)
def _restore(
    lists: list[Saved], index: int, time: str | None = None, algebra: Saved = None, *roots: Saved
) -> DAESolution:
    SR, domain = symbolics().SR, domain_from_data(algebra)
    # Sage finds a function by its name once its module has been imported.
    import_module(".integral", __package__)
    solution, functions, constants, conditions, *rest = (
        list(map(expression_from_data, part)) for part in lists
    )
    t = None if time is None else SR.symbol(time)
    unknown = tuple(
        UnknownRoots(expression_from_data(p), list(map(expression_from_data, r))) for p, *r in roots
    )
    general = vector(SR, solution), functions, constants, conditions, ZZ(index)
    return DAESolution(*general, t, domain, tuple(chain(*rest)), unknown)


@restores("ODE solution", since=6)
def _restore_higher_order(*data: Saved) -> DAESolution:
    return replace(_restore(*data), _letter="w")
