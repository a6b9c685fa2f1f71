"""Formulas as quotients of polynomials in their roots."""

from sage.all import AA, QQ

from sage_qpoly._numbers.algebraic.expansion import plain_value, rational_value
from sage_qpoly._numbers.algebraic.formula import value_at
from sage_qpoly._numbers.algebraic.roots import square_root
from sage_qpoly._numbers.algebraic.tidying import as_fraction


def test_a_divisor_that_turns_out_to_be_rational_changes_no_value():
    u, v = (value_at(square_root(QQ(n))) for n in (2, 5))
    three = (u + v) * 3 / (v + u)
    third = ~three
    assert rational_value(third) == 1 / QQ(3) and as_fraction(three).value == 3
    assert rational_value(third) == 1 / QQ(3) and plain_value(third + v) == AA(5).sqrt() + 1 / QQ(3)
