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
import signal
from contextlib import suppress
from subprocess import DEVNULL, PIPE, Popen
from threading import Lock, Timer

from sage import env
from sage.misc.parser import Parser
from sage.rings.integer_ring import ZZ

from ..._types import Expression
from .terms import known_function, replaced

_COMMAND = getattr(env, "MAXIMA", None) or "maxima"
# Past this time, or this length of the answer, the integral stays. Neither changes a value.
_SECONDS, _MAX_LENGTH = 30, 10**6
# If Python is killed, an idle Maxima ends with its input, and a busy one at this limit on processor time.
_LIMITED = ("/bin/sh", "-c", 'ulimit -t 600; exec "$@"', "sh")
# Maxima would wait for the answer to a question, so a question becomes an error.
_SETTINGS = """:lisp (defun retrieve (&rest question) (merror "question"))
display2d: false$ nolabels: true$ domain: complex$
"""
_REQUEST = """?princ(sconcat("<<", string(errcatch(integrate({}, s))), ">>"))$
(?terpri(), ?princ("done"), ?terpri(), ?finish\\-output())$
"""
_FUNCTIONS = {"log": "log", "exp": "exp", "atan": "arctan", "erf": "erf"}


def _kill(process: Popen[bytes]) -> None:
    """With its children, since the command may be a script."""
    with suppress(OSError):
        if process.returncode is None:
            os.killpg(process.pid, signal.SIGKILL)


class _Maxima:
    """It takes a second or so to start, and so is kept until it fails, is interrupted or Python ends."""

    def __init__(self) -> None:
        self._process: Popen[bytes] | None = None
        self._lock = Lock()

    def forget(self) -> None:
        """After a fork, the process belongs to the parent, and the child only closes its pipes."""
        if self._process:
            self._process.returncode = 0
        self._lock = Lock()
        self.stop()

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                _kill(process)

    def _output(self, request: str) -> str:
        if self._process is None or self._process.poll() is not None:
            self.stop()
            command = [_COMMAND] if shutil.which(_COMMAND) else shlex.split(_COMMAND)
            # In a session of its own, it does not see the Ctrl-C of the terminal.
            self._process = Popen(
                [*_LIMITED, *command, "--very-quiet"],
                bufsize=0,
                stdin=PIPE,
                stdout=PIPE,
                stderr=DEVNULL,
                start_new_session=True,
            )
            request = _SETTINGS + request
        process, output = self._process, b""
        assert process.stdin and process.stdout
        watchdog = Timer(_SECONDS, _kill, [process])
        try:
            watchdog.start()
            process.stdin.write(request.encode())
            while not re.search(rb"^done\s", output, re.MULTILINE):
                if not (more := process.stdout.read(_MAX_LENGTH)) or len(output) > _MAX_LENGTH:
                    self.stop()
                    return ""
                output += more
        finally:
            watchdog.cancel()
        return output.decode(errors="replace")

    def integrate(self, integrand: str) -> str:
        """Empty if Maxima fails, takes too long, or is not installed."""
        with self._lock:
            try:
                answer = re.search(r"<<\[(.*)\]>>", self._output(_REQUEST.format(integrand)))
            except BaseException as error:
                self.stop()
                # An alarm of the user's may raise a ``TimeoutError``, which has no number.
                if isinstance(error, OSError) and error.errno:
                    return ""
                raise
        return answer[1] if answer else ""


_maxima = _Maxima()
atexit.register(_maxima.stop)
os.register_at_fork(after_in_child=_maxima.forget)


def proposed_antiderivative(integrand: Expression, s: Expression) -> Expression | None:
    """For rational numbers, powers, exponentials and logarithms. It may add ``arctan`` and ``erf``."""
    SR, variable = s.parent(), s.parent().symbol()
    # Sage's own translation would start the Maxima inside it.
    text = re.sub(r"\be\b", "%e", str(replaced(integrand, {s: variable}))).replace(str(variable), "s")
    names = {"s": s, "e": SR(1).exp(), "pi": SR.pi()}
    functions = {name: known_function(own) for name, own in _FUNCTIONS.items()}
    functions["sqrt"] = lambda u: u.sqrt()
    parser = Parser(make_int=lambda n: SR(ZZ(n)), make_var=names, make_function=functions)
    answer = _maxima.integrate(text).replace("%", "")
    try:
        return SR(parser.parse_expression(answer))
    except (ArithmeticError, NameError, RuntimeError, SyntaxError, TypeError, ValueError):
        return None
