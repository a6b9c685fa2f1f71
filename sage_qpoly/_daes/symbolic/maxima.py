"""
Maxima's integrator, in a process of its own.

The Maxima inside Sage does not recover from Ctrl-C, must not run outside the main thread, and knows the
user's assumptions. A process can simply be ended. Nothing that it returns is trusted.
"""

import atexit
import os
import re
import shlex
import shutil
from contextlib import suppress
from itertools import takewhile
from subprocess import DEVNULL, PIPE, Popen
from threading import Lock

from sage import env
from sage.misc.parser import Parser
from sage.rings.integer_ring import ZZ

from ..._types import Expression
from .terms import known_function, replaced

_COMMAND = getattr(env, "MAXIMA", None) or "maxima"
# Maxima would wait for the answer to a question, so a question becomes an error.
_SETTINGS = """:lisp (defun retrieve (&rest question) (merror "question"))
display2d: false$ nolabels: true$ domain: complex$
"""
_REQUEST = """?princ(sconcat("<<", string(errcatch(integrate({}, s))), ">>"))$
(?terpri(), ?princ("done"), ?terpri(), ?finish\\-output())$
"""
_FUNCTIONS = {"log": "log", "exp": "exp", "atan": "arctan", "erf": "erf"}


class _Maxima:
    """It takes a second or so to start, and so is kept until it is interrupted or Python ends."""

    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self._process: Popen[str] | None = None
        self._lock = Lock()

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.kill()

    def _output(self, request: str) -> str:
        if self._process is None or self._process.poll() is not None:
            command = [*([_COMMAND] if shutil.which(_COMMAND) else shlex.split(_COMMAND)), "--very-quiet"]
            # In a session of its own, it does not see the Ctrl-C of the terminal.
            self._process = Popen(
                command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, text=True, start_new_session=True
            )
            request = _SETTINGS + request
        assert self._process.stdin and self._process.stdout
        print(request, file=self._process.stdin, flush=True)
        return "".join(takewhile(lambda line: line.strip() != "done", self._process.stdout))

    def integrate(self, integrand: str) -> str:
        """Empty if Maxima fails, or is not installed."""
        with self._lock:
            try:
                answer = re.search(r"<<\[(.*)\]>>", self._output(_REQUEST.format(integrand)))
            except BaseException as error:
                self.stop()
                if isinstance(error, (FileNotFoundError, PermissionError, BrokenPipeError)):
                    return ""
                raise
        return answer[1] if answer else ""


_maxima = _Maxima()
atexit.register(_maxima.stop)
os.register_at_fork(after_in_child=_maxima.forget)


def proposed_antiderivative(integrand: Expression, s: Expression) -> Expression | None:
    """For rational numbers, powers, exponentials and logarithms. It may add ``arctan`` and ``erf``."""
    SR, variable = s.parent(), s.parent().symbol()
    text = replaced(integrand, {s: variable})._maxima_init_().replace(variable._maxima_init_(), "s")
    names = {"s": s, "e": SR(1).exp(), "pi": SR.pi()}
    functions = {name: known_function(own) for name, own in _FUNCTIONS.items()}
    functions["sqrt"] = lambda u: u.sqrt()
    parser = Parser(make_int=lambda n: SR(ZZ(n)), make_var=names, make_function=functions)
    answer = _maxima.integrate(text).replace("%", "")
    try:
        return SR(parser.parse_expression(answer))
    except (ArithmeticError, NameError, RuntimeError, SyntaxError, TypeError, ValueError):
        return None
