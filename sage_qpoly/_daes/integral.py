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
from .symbolic.balls import warn_of_zero
from .symbolic.terms import free_names, replaced, summands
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
        # A negligible value is too small for a double, but not for Sage's other floats.
        if ball.contains_zero() and not ball.is_zero() and field not in (float, complex, RDF, CDF):
            warn_of_zero(integral, ball)
        value = centre(ball)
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
