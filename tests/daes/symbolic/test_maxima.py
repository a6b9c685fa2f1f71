"""Maxima can be interrupted, serves any thread, and is not needed."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest
from sage.all import SR, exp, log

from sage_qpoly._daes.symbolic import maxima
from tests.support.daes import assert_value, scalar_solution, t
from tests.support.samples import in_new_process


@pytest.mark.slow
def test_an_interrupt_stops_maxima_and_the_next_call_works():
    program = """
        import os, signal, sys, threading, time
        from sage.all import SR, log
        from sage_qpoly._daes.symbolic.maxima import _maxima
        from tests.support.daes import scalar_solution, t

        def interrupt():
            while _maxima._process is None or not _maxima._lock.locked():
                time.sleep(0.01)
            time.sleep(0.3)
            processes.append(_maxima._process)
            os.kill(os.getpid(), signal.SIGINT)

        processes = []
        # Once while Maxima starts, and once while it works on what would take it hours.
        for _ in range(2):
            threading.Thread(target=interrupt).start()
            try:
                scalar_solution(0, t**9000 * log(t)**9000 / (t**2 + t + 1)**900, t0=1)
            except KeyboardInterrupt:
                print(processes[-1].poll(), end=" ")
            # While an interrupt is being handled, an old cysignals collects garbage at every step.
            print(scalar_solution(0, 1 / t, t0=1).solution)
        print("sage.interfaces.maxima_lib" in sys.modules)
    """
    assert in_new_process(program).splitlines() == ["-9 (log(t))", "-9 (log(t))", "False"]


def test_other_threads_get_their_own_answers():
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(maxima._maxima.integrate, [f"{n + 1}*s^{n}" for n in range(1, 7)]))
    assert answers == [f"s^{n + 1}" for n in range(1, 7)]


def test_a_question_is_no_answer():
    assert maxima._maxima.integrate("s^n") == ""
    assert maxima.proposed_antiderivative(1 / t, t).is_trivially_equal(log(t))


def test_without_maxima_the_integral_stays(monkeypatch, tmp_path):
    monkeypatch.setattr(maxima, "_COMMAND", str(tmp_path / "absent"))
    monkeypatch.setattr(maxima, "_maxima", maxima._Maxima())
    result = scalar_solution(0, 2 * t * exp(t**2))
    assert "integral_of" in str(result)
    assert_value(result, 1, SR("e - 1"))


@pytest.mark.parametrize(
    "script",
    [
        "sleep 300 & wait",
        "read line; kill -9 $$",
        "exec yes",
        r"printf '\377<<[s^2 +]>>\ndone\n'; exec cat > /dev/null",
        r"printf '<<[s^2]>>\ndone\n'; exec cat > /dev/null",
    ],
    ids=["endless", "killed", "talkative", "garbled", "wrong"],
)
def test_the_integral_stays_if_maxima_misbehaves(monkeypatch, tmp_path, script):
    command = tmp_path / "maxima"
    command.write_text(f"#!/bin/sh\necho $$ > '{tmp_path}/pid'\n{script}\n")
    command.chmod(0o700)
    monkeypatch.setattr(maxima, "_COMMAND", str(command))
    monkeypatch.setattr(maxima, "_SECONDS", 1)
    monkeypatch.setattr(maxima, "_maxima", maxima._Maxima())
    result = scalar_solution(0, 2 * t * exp(t**2))
    maxima._maxima.stop()
    assert "integral_of" in str(result)
    with pytest.raises(ChildProcessError):
        os.waitpid(int((tmp_path / "pid").read_text()), os.WNOHANG)


def test_a_forked_child_leaves_the_maxima_of_its_parent_alone():
    own = maxima._maxima
    assert own.integrate("2*s") == "s^2"
    process = own._process
    if not (child := os.fork()):
        os._exit(int(own._process is not None or not process.stdin.closed))
    assert os.waitpid(child, 0)[1] == 0
    assert own.integrate("3*s^2") == "s^3" and own._process is process
