"""Real floats, balls and intervals."""

from sage.rings.abc import ComplexBallField, ComplexIntervalField
from sage.rings.real_arb import RealBallField
from sage.rings.real_double import RDF
from sage.rings.real_mpfi import RealIntervalField_class
from sage.rings.real_mpfr import RealField

from ..._limits import MAX_PRECISION
from ..._types import Number, Ring
from ..algebraic.decisions import Effort, Verdict, decide, vanishes
from ..algebraic.formula import Formula
from .field import Field
from .scalars import check_finite

# Whatever is below 2 to the minus this rounds to the double 0.
UNDERFLOW_BITS = 1076


def is_enclosure(ring: Ring) -> bool:
    return isinstance(ring, (RealBallField, RealIntervalField_class))


def is_real_or_complex_enclosure(ring: Ring) -> bool:
    return is_enclosure(ring) or isinstance(ring, (ComplexBallField, ComplexIntervalField))


class InexactField(Field):
    is_exact, is_real = False, True

    def __init__(self, ring: Ring) -> None:
        if ring.precision() > MAX_PRECISION:
            raise OverflowError(f"the precision exceeds the limit of {MAX_PRECISION} bits")
        super().__init__(ring, ring)
        self.is_float = not is_enclosure(ring)

    def rational(self, c: Number) -> None:
        return None

    def exact_value(self, c: Number) -> Number:
        """That of a float, or of the centre of an enclosure."""
        if is_enclosure(self.ring):
            c = c.center() if isinstance(self.ring, RealIntervalField_class) else c.mid()
        check_finite(c)
        return RealField(c.prec())(c).exact_rational()

    def has_radius(self, c: Number) -> bool:
        return is_enclosure(self.ring) and not c.is_exact()

    def reciprocal(self, c: Number) -> Number:
        if is_enclosure(self.ring) and c.contains_zero():
            raise ZeroDivisionError(f"division by {c}, which may be zero")
        return ~c

    def sign(self, c: Number) -> int:
        return int(self.exact_value(c).sign())

    def square_root(self, c: Number) -> Number | None:
        return c.sqrt() if self.sign(c) >= 0 else None

    def from_formula(self, formula: Formula) -> Number | None:
        """With all its bits right."""
        if formula.kind == "rational":
            return self.ring(formula.value)
        if not vanishes(formula.imag()):
            return None
        return self.rounded(formula)

    def rounded(self, formula: Formula) -> Number:
        """The same for a formula that is known to be real. Only wide floats need a proof that it is 0."""
        if formula.kind == "rational":
            return self.ring(formula.value)
        negligible = UNDERFLOW_BITS + 2 if self.ring is RDF else None
        if is_enclosure(self.ring):
            if (verdict := decide(formula, Effort.QUICK)) is not Verdict.NONZERO:
                return self.ring(0) if verdict is Verdict.ZERO else self.from_ball(formula.ball().real())
        elif not negligible and vanishes(formula):
            return self.ring(0)
        return self.from_ball(formula.accurate_ball(self.ring.precision() + 8, negligible).real())

    def can_round(self, ball: Number) -> bool:
        return bool(
            ball.accuracy() >= self.ring.precision() + 8
            or (self.ring is RDF and ball.above_abs() << UNDERFLOW_BITS < 1)
        )

    def is_worth_a_proof(self, ball: Number) -> bool:
        """Whether one that cannot be rounded is so small that more precision may never help."""
        return bool(ball.contains_zero() and ball.rad() << self.ring.precision() + UNDERFLOW_BITS < 1)

    def from_ball(self, ball: Number) -> Number:
        if is_enclosure(self.ring):
            return self.ring(RealBallField(self.ring.precision())(ball).round())
        return self.ring(0 if ball.contains_zero() else ball.mid())
