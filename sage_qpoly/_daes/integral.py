"""
A symbolic definite integral that stays unevaluated.

Sage's own integral calls Maxima again at every substitution, and Maxima then asks for the sign of the limits.
"""

from sage.misc.latex import latex
from sage.rings import abc
from sage.rings.complex_double import CDF
from sage.rings.integer_ring import ZZ
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR
from sage.structure.parent import Parent
from sage.symbolic.expression import Expression
from sage.symbolic.function import BuiltinFunction
from sage.symbolic.ring import SR

from .._numbers.fields.inexact_field import is_real_or_complex_enclosure
from .._types import Input, Number
from .forcing import without_floats
from .symbolic.terms import (
    free_names,
    operator_name,
    replaced,
    subexpressions,
    summands,
    with_new_dummies,
    with_operands,
)
from .symbolic.values import centre, values_at


class InertIntegral(BuiltinFunction):
    """``integral_of(integrand, s, a, b)``, which can be differentiated and evaluated numerically."""

    def __init__(self) -> None:
        BuiltinFunction.__init__(self, "integral_of", nargs=4, evalf_params_first=False)

    def _eval_(self, integrand: Expression, s: Expression, a: Expression, b: Expression) -> int | None:
        if not SR(s).is_symbol():
            raise ValueError(f"the variable of integration cannot be replaced by {s}")
        return 0 if (SR(a) - b).is_trivial_zero() or SR(integrand).is_trivial_zero() else None

    def _evalf_(
        self, *arguments: Expression, parent: Input = None, algorithm: object = None
    ) -> Number | complex:
        """The parent may be a field of floats, one of intervals, or Python's ``float`` or ``complex``."""
        integral, field = self(*(without_floats(SR(a), True) for a in arguments), hold=True), parent or RR
        if names := free_names([integral]):
            raise TypeError(f"cannot evaluate an integral numerically while {min(names)} has no value")
        bits = getattr(field, "precision", lambda: 53)()
        (row,) = values_at([integral], SR.symbol(), [ZZ.zero()], bits)
        if row is None:
            raise ArithmeticError(f"cannot evaluate {integral}: it diverges, or is beyond the quadrature")
        (ball,) = row
        if is_real_or_complex_enclosure(field):
            is_complex = isinstance(field, (abc.ComplexBallField, abc.ComplexIntervalField))
            return field(ball) if is_complex else field(ball.real()) if ball.imag().contains_zero() else ball
        value = centre(ball, is_for_double=field in (float, complex, RDF, CDF))
        if not ball.imag().contains_zero():
            return value if isinstance(field, Parent) else complex(value)
        return field(value.real())

    def _tderivative_(
        self,
        integrand: Expression,
        s: Expression,
        a: Expression,
        b: Expression,
        diff_param: Expression | None = None,
    ) -> Expression:
        integrand, a, b = map(SR, (integrand, a, b))
        total = SR.zero() if s.is_trivially_equal(diff_param) else self(integrand.diff(diff_param), s, a, b)
        for limit, rate in ((b, b.diff(diff_param)), (a, -a.diff(diff_param))):
            if not rate.is_trivial_zero():
                total += replaced(integrand, {s: limit}) * rate
        return total

    def _print_latex_(self, integrand: Expression, s: Expression, a: Expression, b: Expression) -> str:
        body = rf"\left({latex(integrand)}\right)" if len(summands(SR(integrand))) > 1 else latex(integrand)
        return rf"\int_{{{latex(a)}}}^{{{latex(b)}}} {body} \, d{latex(s)}"


integral_of = InertIntegral()


def with_inert_integrals(expression: Expression) -> Expression:
    """In place of Sage's own, where their limits are finite."""
    if not any(operator_name(part) == "integrate" for part in subexpressions(expression)):
        return expression
    operands = list(map(with_inert_integrals, expression.operands()))
    if operator_name(expression) != "integrate":
        return with_operands(expression, operands)
    if len(operands) != 4 or any(limit.is_infinity() for limit in operands[2:]):
        return expression
    in_limits = {str(name) for limit in operands[2:] for name in limit.variables()}
    return with_new_dummies(SR(integral_of(*operands)), in_limits)
