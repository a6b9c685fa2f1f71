"""The roots of rational polynomials."""

from sage_qpoly._numbers.algebraic.roots import QQX, roots_of

x = QQX.gen()


def test_the_minimal_polynomial_of_a_value_is_right_at_every_size():
    root = roots_of(x**2 + 1)[0]
    for n in [10**9] * 10 + [7**exponent for exponent in range(60)]:
        assert root.image(n * x + n).polynomial == (x - n) ** 2 + n**2


def test_a_value_may_lie_in_a_subfield():
    root = roots_of(x**4 - 2)[0]
    assert root.image(x**2).polynomial == x**2 - 2 and root.image(x**4 + 1).polynomial == x - 3
