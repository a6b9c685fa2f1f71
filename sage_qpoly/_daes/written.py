"""Linear differential equations as they are written on paper, read into a polynomial matrix and a forcing."""

from collections import defaultdict

from .._algebra.compiled_domain import RATIONALS
from .._algebra.domain import is_sequence
from .._compat import is_a
from .._input.conversion import to_poly
from .._input.expressions import is_expression
from .._input.inference import ring_of
from .._linear.engine.grid import Grid
from .._numbers.fields.scalars import Rationalize, converted, is_symbolic, requested
from .._types import Expression, Input
from .forcing import real_expression, time_variable
from .higher_order import solve_ode
from .solution import DAESolution
from .symbolic.terms import DERIVATIVE, factors, multiplied_out, operator_name, subexpressions, summands

# The name of the derivative, which no parameter has.
_OPERATOR = "d_dt_"
# The coefficients of one equation, by the unknown and the order of its derivative.
_Coefficients = dict[tuple[int, int], Expression]


def _listed(values: Input) -> list[Input]:
    if is_a(values, "sympy.Equality") and values.lhs.is_Matrix:
        values = values.lhs - values.rhs
    if isinstance(values, (list, tuple)):
        return [entry for value in values for entry in _listed(value)]
    return list(values) if is_sequence(values) or is_a(values, "sympy.MatrixBase") else [values]


def _function(unknown: Input, t: Expression) -> str:
    """The name of `u`, which may be given as `u(t)`."""
    applied = unknown if is_expression(unknown) or not callable(unknown) else unknown(t)
    applied = real_expression(RATIONALS, applied, t, None) if is_expression(applied) else None
    if applied is None or not is_a(applied.operator(), "sage.symbolic.function.SymbolicFunction"):
        raise TypeError(f"an unknown must be a function such as function('u')({t}), not {unknown!r}")
    if not _is_at(applied, t):
        raise ValueError(f"the unknown {unknown} must be a function of {t} alone")
    return str(applied.operator())


def _is_at(applied: Expression, t: Expression) -> bool:
    return list(map(str, applied.operands())) == [str(t)]


def _difference(equation: Input, t: Expression, rationalize: Rationalize) -> Expression:
    if is_a(equation, "sympy.Equality"):
        sides = equation.args
    elif is_symbolic(equation) and operator_name(equation) == "eq":
        sides = equation.operands()
    elif is_expression(equation):
        sides = equation, 0
    else:
        advice = "; in SymPy, write Eq(left, right)" * isinstance(equation, bool)
        raise TypeError(f"{equation!r} is not an equation of Sage's or SymPy's{advice}")
    left, right = (real_expression(RATIONALS, side, t, rationalize) for side in sides)
    return left - right


class _Reader:
    def __init__(self, unknowns: Input, t: Expression) -> None:
        self.names, self.t = [_function(u, t) for u in _listed(unknowns)], t
        if len(set(self.names)) < len(self.names):
            raise ValueError("an unknown is listed twice")

    def _place(self, part: Expression) -> tuple[int, int] | None:
        """Which unknown this is, and which derivative of it."""
        function, order = part.operator(), 0
        if is_a(function, DERIVATIVE):
            function, order = function.function(), len(function.parameter_set())
        return (self.names.index(str(function)), order) if str(function) in self.names else None

    def _has_unknown(self, expression: Expression) -> bool:
        return any(map(self._place, subexpressions(expression)))

    def split(self, difference: Expression) -> tuple[_Coefficients, Expression]:
        """The coefficients and the forcing."""
        SR, t, terms = self.t.parent(), self.t, summands(difference)
        coefficients: _Coefficients = defaultdict(SR.zero)
        forcing = -SR.sum(term for term in terms if not self._has_unknown(term))
        for term in summands(multiplied_out(SR.sum(filter(self._has_unknown, terms)))):
            own = list(filter(self._has_unknown, factors(term)))
            if not own:
                forcing -= term
            elif len(own) > 1 or (place := self._place(own[0])) is None:
                raise ValueError(f"the term {term} is not linear in the unknowns and their derivatives")
            elif not _is_at(own[0], t):
                raise ValueError(f"the term {term} takes an unknown at another time than {t}")
            elif (coefficient := term / own[0]).has(t):
                raise ValueError(f"the term {term} is time-varying: its coefficient depends on {t}")
            else:
                coefficients[place] += coefficient
        return coefficients, forcing


def solve_linear_ode(
    equations: Input,
    unknowns: Input,
    t: Input,
    w0: Input = None,
    t0: Input = 0,
    rationalize: bool | str = True,
) -> DAESolution:
    """
    Solve linear differential equations with constant coefficients, given as Sage's or SymPy's equations.

    There may be any number of equations, of any order, and some may have no derivative. An expression stands
    for the equation that sets it to 0. Every symbol but ``t`` is a parameter. A term that is nonlinear, or
    whose coefficient varies with ``t``, is refused by name.

    The result, ``w0`` and ``t0`` are those of :meth:`PolynomialMatrix.solve_ode`. So ``w[n]`` is the unknown
    at place ``n`` of your list.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: t = var("t"); u, v = function("u")(t), function("v")(t)
        sage: solve_linear_ode([u.diff(t) == v, v.diff(t) + 4*u == 4], [u, v], t, w0=[0, 2])
        Solution of a DAE of index 0
          w[0] = -cos(2*t) + sin(2*t) + 1
          w[1] = 2*cos(2*t) + 2*sin(2*t)
        sage: solve_linear_ode(u.diff(t, 2) + sin(u), u, t)
        Traceback (most recent call last):
        ...
        ValueError: equation 0: the term sin(u(t)) is not linear in the unknowns and their derivatives
    """
    mode, reader = requested(rationalize), _Reader(unknowns, t := time_variable(t))
    place = "equation {}".format
    rows = converted(_listed(equations), lambda e: reader.split(_difference(e, t, mode)), place)
    domain, _ = ring_of([c for row, _ in rows for c in row.values()], (RATIONALS, _OPERATOR))
    entries = converted(
        (row for row, _ in rows),
        lambda row: [
            sum((to_poly(domain, None, c).shift(n) for (u, n), c in row.items() if u == column), domain.zero)
            for column in range(len(reader.names))
        ],
        place,
    )
    return solve_ode(Grid(domain, entries, len(reader.names)), [f for _, f in rows], t, w0, t0, mode)
