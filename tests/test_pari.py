"""Steps that only the main thread can take."""

import os
import signal
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest
from cysignals.pysignals import changesignal
from sage.all import ZZ, factor, pari

from sage_qpoly._pari import in_any_thread, require_pari
from tests.support.samples import in_new_process


@in_any_thread
def class_number(discriminant):
    require_pari("a class number")
    return int(pari(int(discriminant)).qfbclassno())


def test_the_main_thread_answers_many_others():
    with ThreadPoolExecutor(4) as executor:
        assert list(executor.map(class_number, [-23, -47, -71, -163] * 5)) == [3, 5, 7, 1] * 5


def test_an_error_goes_to_the_thread_that_asked():
    with ThreadPoolExecutor(1) as executor:
        assert isinstance(executor.submit(class_number, None).exception(), TypeError)


def test_an_interrupt_stays_in_the_main_thread_and_the_answer_still_comes():
    interrupts = [KeyboardInterrupt()]

    @in_any_thread
    def interrupted_once():
        require_pari("this")
        if interrupts:
            raise interrupts.pop()
        return 7

    start = Event()
    with ThreadPoolExecutor(1) as executor:
        answer = executor.submit(lambda: start.wait() and interrupted_once())
        with pytest.raises(KeyboardInterrupt):
            start.set()
            answer.result()
        assert answer.result() == 7


def test_a_handler_of_the_program_is_left_alone():
    with changesignal(signal.SIGURG, lambda *_: None), ThreadPoolExecutor(1) as executor:
        assert "only in the main thread" in str(executor.submit(class_number, -23).exception())


@pytest.mark.slow
def test_the_import_replaces_no_handler():
    output = in_new_process("""
        import signal
        signal.signal(signal.SIGURG, print)
        import sage_qpoly
        print(signal.getsignal(signal.SIGURG) is print)
    """)
    assert output == "True\n"


def test_a_process_that_was_forked_in_another_thread_has_no_pari():
    def forked():
        if not (child := os.fork()):
            try:
                class_number(-23)
            except RuntimeError:
                os._exit(7)
            finally:
                os._exit(0)
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])

    with ThreadPoolExecutor(1) as executor:
        assert executor.submit(forked).result() == 7


def test_the_main_thread_answers_between_two_long_calls_of_sage():
    number = ZZ(2**45).next_prime() * ZZ(2**46).next_prime()
    start = Event()
    with ThreadPoolExecutor(1) as executor:
        answer = executor.submit(lambda: start.wait() and class_number(-23))
        start.set()
        assert any(factor(number) and answer.done() for _ in range(300))
        assert answer.result() == 3


@pytest.mark.slow
def test_a_second_thread_leaves_paris_garbage_to_the_main_one():
    output = in_new_process("""
        import gc, threading, warnings
        from sage_qpoly._pari import _held, _hold_garbage, in_any_thread
        from sage.all import pari
        warnings.showwarning = print
        gc.disable()
        places = set()
        for generation in range(3):
            cycle = [pari(2) ** 100]
            cycle.append(cycle)
            places.add(id(cycle[0]))
            del cycle
            thread = threading.Thread(target=in_any_thread(gc.collect), args=[generation])
            thread.start()
            thread.join()
        print(len(places & set(map(id, _held))))
        gc.collect()
        print(_held, _hold_garbage in gc.callbacks, pari(-23).qfbclassno())
    """)
    assert output == "3\n[] False 3\n"
