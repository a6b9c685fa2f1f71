"""The tuples that stand for vectors over quaternions."""

from tests.support.samples import HAMILTON, variables

R = HAMILTON
x, i, j, k = variables(R)


def test_a_product_is_zero_when_its_entries_are():
    M = R.matrix([[x, -i]])
    zero, other = M * (R(1), -i * x), M * (R(1), i * x)
    assert zero == 0 and not zero and zero != 1 and zero == (0,)
    assert other != 0 and other and other == (2 * x,) and other != 2 * x


def test_nothing_is_inherited_but_the_methods_of_a_tuple():
    assert {name for name in dir(R.matrix([[x]]) * (x,)) if name[0] != "_"} == {"count", "index"}
