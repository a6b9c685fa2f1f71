"""Conversion from and to the systems of python-control."""

import control
import numpy
import pytest
from hypothesis import given
from sage.all import QQ, ComplexBallField, prod

from sage_qpoly import RationalMatrix, pade_delay
from tests.support.samples import QX, seeds

s, z = QQ["s"].gen(), QQ["z"].gen()
ORDER_32 = sum((100 * n) ** 2 / (s**2 + n * s + (100 * n) ** 2) for n in range(1, 17))
AWKWARD = {
    "repeated": [[1 / (s + 1) ** 20]],
    "repeated pair": [[1 / (s**2 + s + 1) ** 6]],
    "clustered": [[1 / prod(s + 1 + QQ(n) / 10**9 for n in range(12))]],
    "evenly spaced": [[1 / prod(s + n for n in range(1, 25))]],
    "unstable": [[1 / prod(s**2 - n**2 for n in range(1, 8))]],
    "marginal": [[1 / (s**3 * (s**2 + 1) ** 2 * (s + 1) ** 3)]],
    "clustered across the axis": [[1 / prod(s + QQ(n) / 10**4 for n in range(-4, 5))]],
    "integrators beside slow poles": [[1 / (s**4 * (s + QQ(1) / 10**4) ** 3)]],
    "an integrator beside long lags": [[1 / (s * (s + 1) * prod(1000 * n * s + 1 for n in range(1, 6)))]],
    "sums beside slow poles": [[1 / prod(z - 1 + QQ(n) / 10**4 for n in range(7))]],
    "delay": [[pade_delay(1, 20)]],
    "several chains at a pole": [
        [1 / (s + 1) ** 3, 1 / (s + 1) ** 2, 0],
        [1 / (s + 1), 1 / (s + 1) ** 3, 1 / s**2],
        [0, 0, 0],
    ],
    "unequal channels": [[10**12 / (s + 1) ** 4, 0], [0, 1 / (10**12 * (s + 2) ** 4)]],
    "finite response": [[sum((n + 1) * z**n for n in range(20)) / z**20]],
    "fast sampling": [[1 / prod(z - 1 + QQ(n) / 1000 for n in range(1, 9))]],
    "on the circle": [[1 / (z**8 - 1)]],
    "outside the circle": [[1 / ((z + 1) ** 3 * (z - 2) ** 4 * z)]],
}


@given(random=seeds)
def test_python_control_agrees(random):
    size, m, n = random.randint(0, 4), random.randint(1, 3), random.randint(1, 3)
    shapes = (size, size), (size, n), (m, size), (m, n)
    arrays = [numpy.reshape([random.randint(-20, 20) / 10 for _ in range(a * b)], (a, b)) for a, b in shapes]
    system = control.ss(*arrays, dt=random.choice([0, 0.1]))
    G, point = RationalMatrix(system, rationalize=True), 0.3 + 1.7j
    assert G.base_ring().variable_name() == ("z" if system.dt else "s")
    for back in (G.to_state_space(), G.to_transfer_function()):
        assert back.dt == (bool(system.dt) if G.mcmillan_degree() else None)
        assert numpy.allclose(back(point, squeeze=False), system(point, squeeze=False))
    assert numpy.allclose(G(point).numpy(), system(point, squeeze=False))
    assert RationalMatrix(G.to_transfer_function(), rationalize=True) == G


def test_python_controls_transfer_functions():
    s, stable = control.tf("s"), RationalMatrix(control.tf([1, -0.25], [1, -0.5], 0.1), rationalize=True)
    assert stable.is_stable() and stable.is_minimum_phase() and not stable.is_stable(discrete=False)
    assert RationalMatrix((s + 1) / (s**2 + 0.3 * s), rationalize=True) == RationalMatrix(
        "[(s + 1)/(s^2 + 0.3s)]"
    )
    system = control.tf([[[1], [1, 0]]], [[[1, 1], [2]]])
    assert RationalMatrix(QX, system, rationalize=True) == RationalMatrix(system, rationalize=True, var="x")
    assert RationalMatrix(system, rationalize=True) == RationalMatrix("[1/(s + 1), s/2]")
    assert RationalMatrix("[1/(z - sqrt(2))]").to_state_space(dt=QQ(1) / 10).dt == 0.1


def test_a_model_of_order_32_simulates():
    G = RationalMatrix([[ORDER_32]])
    outputs = control.step_response(G.to_state_space(), numpy.linspace(0, 1, 11)).outputs
    assert outputs[[1, 10]] == pytest.approx([16.715065414, 15.524698506], abs=2e-9)
    with pytest.warns(UserWarning, match="differs from the exact one .* to_state_space"):
        G.to_transfer_function()


def exact_steps(G, times):
    """From the controller form, in balls that are wide enough for it."""
    field = ComplexBallField(2000)
    A, B, C, D = (M.change_ring(field) for M in G.minimal_realization())
    joint = A.augment(B).stack(0 * B.T.augment(B.T * B))
    if G.base_ring().variable_name() == "z":
        joint[A.nrows() :, A.nrows() :] = 1
        step = joint
    else:
        step = (joint * QQ(times[1])).exp()
    values = [C.augment(D) * (step**n)[:, A.nrows() :] for n in range(len(times))]
    return numpy.array([[[float(c.real()) for c in row] for row in M] for M in values]).transpose(1, 2, 0)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_poles_simulate(name):
    G = RationalMatrix(AWKWARD[name])
    system, times = G.to_state_space(), numpy.arange(0.0, 30.0)
    if name == "clustered across the axis":
        times *= 2**12
    exact = exact_steps(G, times)
    found = control.step_response(system, times, squeeze=False).outputs
    scale = abs(exact).max((1, 2), keepdims=True) if name != "fast sampling" else abs(float(G(1)[0, 0]))
    assert system.nstates == G.mcmillan_degree() and (abs(found - exact) <= 1e-9 * scale).all()


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(
    "fraction, step",
    [
        (2 / ((s + 400) * (s + 70) ** 2 * (25 * s**2 + 16) ** 2 * (100 * s**2 + 70 * s + 49) ** 2), 2.0**-8),
        (5 / (s * (s + 50) * (s + 30000) * (s + 20) ** 3 * (s**2 + 3600) ** 3), 2.0**-15),
        (1 / ((s + 7000) * (s + 60) ** 5 * (5 * s**2 + 9 * s + 40500) ** 3), 2.0**-15),
    ],
    ids=["undamped", "with an integrator", "stable"],
)
def test_the_start_of_a_response_is_not_lost_below_a_high_resonance(fraction, step):
    G, times = RationalMatrix([[fraction]]), step * numpy.arange(20)
    exact = exact_steps(G, times)
    found = control.step_response(G.to_state_space(), times, squeeze=False).outputs
    assert abs(found - exact).max() <= 1e-9 * abs(exact).max()


@pytest.mark.slow
def test_a_chain_of_heat_cells_makes_the_round_trip():
    """Its poles are irrational and close together, and its residues cancel."""
    size = 40
    A = 404.01 * (numpy.eye(size, k=1) + numpy.eye(size, k=-1) - 2 * numpy.eye(size))
    stored = control.ss(A, numpy.eye(size)[:, :1], numpy.eye(size)[-1:], 0)
    back, times = RationalMatrix(stored, rationalize=True).to_state_space(), numpy.linspace(0, 3, 50)
    for response in (
        lambda S: control.step_response(S, times).outputs,
        lambda S: S(1j * numpy.geomspace(0.1, 1e4)),
    ):
        assert abs(response(back) - response(stored)).max() < 1e-10 * abs(response(stored)).max()


def test_a_model_that_no_rounding_keeps_draws_a_warning():
    G = RationalMatrix([[1 / prod(z - 1 + QQ(n) / 10**14 for n in range(1, 3))]])
    with pytest.warns(UserWarning, match="frequency response of this model differs"):
        G.to_state_space()


def test_poles_near_the_highest_frequency_stay_stable():
    G = RationalMatrix([[1 / prod(z + 1 - QQ(n) / 10**4 for n in range(1, 5))]])
    assert abs(G.to_state_space().poles()).max() == pytest.approx(0.9999, abs=1e-12)
    with pytest.warns(UserWarning, match="this transfer function differs"):
        G.to_transfer_function()


def test_a_static_gain_fits_any_time_base():
    gain = RationalMatrix("[2, 3]")
    assert (
        gain.to_state_space().dt is None is gain.to_transfer_function().dt
        and gain.to_state_space(0.1).dt == 0.1
    )
    plant = RationalMatrix(control.tf([1], [1, -0.5], 0.1), rationalize=True)
    assert RationalMatrix(control.tf([2], [1]), rationalize=True) * plant == RationalMatrix("[2/(z - 0.5)]")
