"""Formulas that vanish whatever some of their nodes are."""

from hypothesis import given
from sage.all import QQ, PolynomialRing

from sage_qpoly._numbers.algebraic.formula import as_formula, value_at
from sage_qpoly._numbers.algebraic.identities import is_identity
from sage_qpoly._numbers.algebraic.roots import roots_of
from sage_qpoly._numbers.algebraic.work import attempt
from tests.support.samples import QX, seeds

s = QX.gen()
ROOTS = [value_at(roots_of(s**7 + s + n)[0]) for n in (3, 4, 5)]


def deep(start):
    """Its expansion would have a degree of a billion."""
    for n in range(30):
        start = (start * ROOTS[n % 3] + 1) / (start * start + 2)
    return start


def test_the_depth_below_an_identity_costs_nothing():
    a, b, c = map(deep, ROOTS)
    assert is_identity((a + b) * (a - b) - a * a + b * b) and is_identity(
        a / b + c / a - (a * a + b * c) / (a * b)
    )
    assert is_identity(deep(ROOTS[0]) * 3 - a - a * 2)
    assert not is_identity((a + b) * (a - b) - a * a + b * c) and not is_identity(a / a)


def test_a_product_of_two_zeros():
    a, b, c = map(deep, ROOTS)
    assert is_identity((a + b - a - b) * (b + c - b - c))


def test_a_sample_that_vanishes_by_chance_proves_nothing():
    a, b, _ = ROOTS
    prime = 2**89 - 1
    for formula in (a * a + b * b * prime - a * a, a * a + b * b / prime - a * a):
        assert not attempt(1e6, is_identity, formula)


def test_a_theorem_is_used_beside_the_formula_itself():
    a, b, c = map(deep, ROOTS)
    twin = (a + c).known_to_equal(b / a)
    assert is_identity(twin * a - b) and is_identity(twin - c - a) and not is_identity((a + c) * a - b)


@given(seeds)
def test_against_rational_functions(random):
    field = PolynomialRing(QQ, 3, "u").fraction_field()
    pairs = [*zip((z * z for z in ROOTS), field.gens()), (as_formula(2), field(2))]
    for _ in range(12):
        (p, f), (q, g) = random.choices(pairs, k=2)
        choices = [(p + q, f + g), (p - q, f - g), (p * q, f * g), (p * q - q * p + p, f), (p + q - p, g)]
        pairs.append(random.choice(choices + [(p / q, f / g), (p * q / q, f)] if g else choices))
    for p, f in pairs:
        for q, g in pairs:
            assert is_identity(p - q) == (f == g)
