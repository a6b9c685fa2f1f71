import warnings

from sage.all import QQ, NumberField, QuaternionAlgebra, polygen

from sage_qpoly import QuaternionPolynomialRing
from sage_qpoly._warnings import warn


def shown_by(*inputs):
    """As at a prompt, each input is a file of its own, and all share their variables."""
    variables = {"warn": warn, "__name__": "__main__"}
    with warnings.catch_warnings(record=True) as shown:
        warnings.simplefilter("default")
        for n, text in enumerate(inputs):
            exec(compile(text, f"<input {n}>", "exec"), variables)
    return [(warning.filename, warning.lineno) for warning in shown]


def test_each_input_at_a_prompt_gets_its_warning():
    assert shown_by("warn('take care')", "warn('take care')") == [("<input 0>", 1), ("<input 1>", 1)]


def test_a_loop_gets_it_once():
    assert shown_by("pass\nfor n in range(3): warn('take care')") == [("<input 0>", 2)]


def test_a_warning_from_deep_inside_names_the_line_of_the_user():
    field = NumberField(polygen(QQ) ** 2 - 1009, "k")
    with warnings.catch_warnings(record=True) as shown:
        warnings.simplefilter("always")
        QuaternionPolynomialRing(QuaternionAlgebra(field, -1, -1), "x")
    assert [warning.filename for warning in shown] == [__file__]
