"""Formulas rid of the zeros and fractions that they hide, so that they print well. Nothing is guessed."""

from sage.rings.real_arb import RealBall

from .decisions import Effort, Verdict, decide, small_fraction
from .formula import Formula, as_formula
from .isolation import precisions


def on_its_axes(formula: Formula, is_real: bool, effort: Effort) -> Formula:
    """The same value, in balls whose real or imaginary part is exactly 0 where that is proved."""
    ball = formula.ball()

    def part_is_zero(part: RealBall, sign: int) -> bool:
        if part.is_zero() or not part.contains_zero() or formula.is_tangled:
            return bool(part.is_zero())
        return decide(formula if is_real else formula + formula.conjugate() * sign, effort) is Verdict.ZERO

    no_real_part, no_imaginary_part = part_is_zero(ball.real(), 1), is_real or part_is_zero(ball.imag(), -1)
    if no_real_part and no_imaginary_part:
        return as_formula(0)
    if no_real_part or no_imaginary_part:
        formula.restrict_to_axis("imag" if no_real_part else "real")
    return formula


def settled(formula: Formula, is_real: bool, effort: Effort = Effort.QUICK) -> Formula:
    """The same, and each part is exactly 0, or known to 64 bits, or else a tiny ball around 0."""
    formula = on_its_axes(formula, is_real, effort)
    for precision in precisions():
        ball = formula.ball(precision)
        parts = [part for part in (ball.real(), ball.imag()) if part.accuracy() < 64]
        if all(part.contains_zero() and part.rad() << formula.telling_bits() < 1 for part in parts):
            return formula
    raise AssertionError("the precisions never end")


def as_fraction(formula: Formula, effort: Effort = Effort.QUICK) -> Formula:
    """A small fraction if the value is proved to be that, and else the formula."""
    fraction = small_fraction(formula) if formula.operands and not formula.is_tangled else None
    if fraction is None or decide(formula - fraction, effort) is not Verdict.ZERO:
        return formula
    formula.equal = as_formula(fraction)
    return formula.equal
