"""
Antiderivatives in closed form, where Maxima proposes one that can be proved.

Maxima's answers can jump, leave the reals, or hold on one side of a point only. So `F` is accepted for `f`
only if `F' = f` is an identity that assumes nothing about branches, and if all the branch points and poles of
`F` are zeros of rational polynomials. Between those zeros `F` is analytic along the real line. At each of
them it is either continuous or has a *pole*, where `f` must have one too and where the range of `F` ends.
"""

from ..._numbers.algebraic.constants import constant
from ..._numbers.algebraic.formula import value_at
from ..._numbers.algebraic.roots import Root, all_roots
from ..._types import Expression
from .identities import is_zero
from .maxima import proposed_antiderivative
from .terms import (
    as_polynomial,
    as_rational,
    factors,
    is_defined,
    is_real,
    operator_name,
    singular_bases,
    subexpressions,
    summands,
)

_ELEMENTARY = ("", "add_vararg", "mul_vararg", "pow", "exp", "log")


def _is_worth_asking(integrand: Expression, s: Expression) -> bool:
    """Maxima may ask questions about parameters, and has no closed form of use for much else."""
    return all(
        operator_name(part) in _ELEMENTARY
        and (part.is_trivially_equal(s) or part.operands() or as_rational(part) is not None)
        for part in subexpressions(integrand)
    )


def _poles(expression: Expression, s: Expression) -> list[Root]:
    """The real zeros of the polynomials under a logarithm, or under a power that is not positive."""
    polynomials = (as_polynomial(base, s) for base in singular_bases(expression, s, with_roots=False))
    return list(dict.fromkeys(root for f in polynomials if f for root in all_roots(f) if root.is_real))


def _is_analytic(closed: Expression, s: Expression) -> bool:
    """Whether it is so along the real line, apart from the zeros of polynomials."""
    for part in subexpressions(closed):
        name = operator_name(part)
        if part.is_numeric() and as_rational(part) is None:
            return False
        if name in ("arctan", "erf") and part.has(s):
            argument = part.operands()[0]
            if not (argument.is_polynomial(s) and is_real(argument)):
                return False
            # A shifted error function is nearly constant, and the solution drowns in its rounding.
            if name == "erf" and not argument.subs({s: 0}).is_trivial_zero():
                return False
        elif name not in _ELEMENTARY:
            return False
    return all(as_polynomial(base, s) for base in singular_bases(closed, s))


def closed_antiderivative(integrand: Expression, s: Expression, start: Expression) -> Expression | None:
    """One that is continuous between its poles, and defined at ``start``."""
    closed = proposed_antiderivative(integrand, s) if _is_worth_asking(integrand, s) else None
    if closed is None or not _is_analytic(closed, s) or not is_defined(closed, s, start):
        return None
    # Where the integrand is real, a logarithm of a negative number would be the only complex thing.
    for term in summands(closed):
        for factor in factors(term):
            if operator_name(factor) == "log" and not (term / factor).has(s):
                argument = factor.operands()[0]
                if argument.subs({s: start}).is_negative():
                    closed += term / factor * (-argument).log() - term
    own = {root.polynomial for root in _poles(integrand, s)}
    has_new_pole = any(root.polynomial not in own for root in _poles(closed, s))
    return closed if not has_new_pole and is_zero(closed.diff(s) - integrand) else None


def poles(closed: Expression, s: Expression) -> list[Expression]:
    """The real points at which such an antiderivative has no value."""
    return [s.parent()(constant(value_at(root), True)) for root in _poles(closed, s)]
