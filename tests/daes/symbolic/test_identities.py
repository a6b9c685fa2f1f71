"""What is proved to be 0 is so on the whole line."""

import pytest
from sage.all import SR

from sage_qpoly._daes.symbolic.identities import is_zero


@pytest.mark.parametrize(
    "text",
    [
        "sin(t)^2 + cos(t)^2 - 1",
        "sin(2*t + c) - 2*sin(t)*cos(t + c) - sin(c)",
        "tan(t)^2 + 1 - sec(t)^2",
        "tanh(t) - (exp(2*t) - 1)/(exp(2*t) + 1)",
        "cos(t + pi/3) - cos(t)/2 + sqrt(3)*sin(t)/2",
        "1/(t - 1) - 1/(t + 1) - 2/(t^2 - 1)",
        "(t + 1)^(3/2) - t*sqrt(2*t + 2)/sqrt(2) - sqrt(t + 1)",
        "1/(sqrt(t + 1) + sqrt(t)) - sqrt(t + 1) + sqrt(t)",
        "2^t*3^t - 6^t",
        "t^(t + 1) - t*t^t",
        "abs(t - 1) - sqrt(t^2 - 2*t + 1)",
        "(sqrt(2) + sqrt(3) - sqrt(5 + 2*sqrt(6)))*g(t)",
        "log(exp(3*I)) - 3*I",
    ],
)
def test_identities(text):
    assert is_zero(SR(text)) and not is_zero(SR(text) + SR("exp(-t)/10^500"))


@pytest.mark.parametrize(
    "text",
    [
        "sqrt(t^2) - t",
        "(t^3)^(1/3) - t",
        "sqrt(t - 1)*sqrt(t + 1) - sqrt(t^2 - 1)",
        "sqrt(-t) - I*sqrt(t)",
        "sqrt((t + 1)/t - 1) - 1/sqrt(t)",
        "log(t^2) - 2*log(t)",
        "log(exp(I*t)) - I*t",
        "log(exp(4*I)) - 4*I",
        "(t^2)^t - t^(2*t)",
        "arcsin(sin(t)) - t",
        "abs(g(t))^2 - g(t)^2",
    ],
)
def test_what_holds_on_one_branch_only(text):
    assert not is_zero(SR(text))
