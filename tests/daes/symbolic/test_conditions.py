"""A forcing is called consistent only if that is proved at all times."""

import pytest
from sage.all import SR, I, arcsin, exp, heaviside, log, sin, sqrt

from sage_qpoly import MatrixPencil, UnprovedWarning
from tests.support.daes import t

TWICE, WITH_DERIVATIVE = MatrixPencil([[1], [1]], [[0], [0]]), MatrixPencil("[1; x]")


def test_forcing_that_agrees_only_up_to_a_branch_cut():
    result = TWICE.solve_dae([log(exp(I * t)), I * t], t)
    assert len(result.conditions) == 1 and result([-3, 3]).list() == [-3 * I, 3 * I]
    for time in (4, -4):
        with pytest.raises(ValueError, match="fails at"):
            result(time)


def test_a_distant_kink_is_found():
    with pytest.raises(ValueError, match="f is inconsistent"):
        TWICE.solve_dae([abs(t - 99), 99 - t], t)
    result = TWICE.solve_dae([sqrt(t**2 - 198 * t + 99**2), 99 - t], t, t0=-5)
    assert len(result.conditions) == 1 and result(98)[0] == 1
    with pytest.raises(ValueError, match="fails at"):
        result(100)


@pytest.mark.parametrize(
    "f", [("sin(t)^2", "sin(2*t)"), ("tan(t)", "1/cos(t)^2"), ("log(t + sqrt(t^2 + 1))", "1/sqrt(t^2 + 1)")]
)
def test_identities_leave_no_condition(f):
    assert WITH_DERIVATIVE.solve_dae(f, t).conditions == []


def test_a_condition_that_only_looks_true_comes_with_a_warning():
    result = TWICE.solve_dae([arcsin(sin(t / 9)), t / 9], t)
    with pytest.warns(UnprovedWarning, match=r"is 0 to \d+ bits"):
        assert result(9)[0] == 1


def test_a_derivative_across_a_branch_cut_comes_with_a_warning():
    with pytest.warns(UnprovedWarning, match="as if it were continuous"):
        WITH_DERIVATIVE.solve_dae([log(exp(I * t)), I], t)


def test_a_tiny_error_in_the_initial_value_is_seen():
    with pytest.raises(ValueError, match="x0 is inconsistent"):
        TWICE.solve_dae([exp(t), exp(t)], t, x0=[SR("e*(sin(1)^2 + cos(1)^2) + pi/10^900")], t0=1)
    assert not TWICE.solve_dae([exp(t), exp(t)], t, x0=[SR("e*(sin(1)^2 + cos(1)^2)")], t0=1).conditions


def test_a_substituted_function_is_checked_from_the_initial_time():
    late, early = (TWICE.solve_dae([SR("g(t)"), t - 5], t, t0=t0) for t0 in (10, SR("c")))
    assert late.subs(g=abs(t - 5))(12)[0] == 7
    with pytest.raises(ValueError, match="violate"):
        late.subs(g=abs(t - 15) + 10)
    with pytest.raises(ValueError, match="violate"):
        TWICE.solve_dae([SR("g(t)"), t + 5], t, t0=-10).subs(g=abs(t + 5))
    assert early.subs(g=abs(t - 5))(12)[0] == 7


def test_an_impulse_that_nothing_balances_is_an_inconsistency():
    with pytest.raises(ValueError, match="f is inconsistent"):
        WITH_DERIVATIVE.solve_dae([heaviside(t - 50), 0], t)
    assert WITH_DERIVATIVE.solve_dae([heaviside(t - 50), 0], t, t0=50)(51)[0] == 1
    assert WITH_DERIVATIVE.solve_dae([(t - 1) * heaviside(t - 1), heaviside(t - 1)], t)(3)[0] == 2
