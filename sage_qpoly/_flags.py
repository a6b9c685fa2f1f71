"""
No operand is taken for a flag.

Python gives every object a truth value, so ``f.left_lcm(g, h)`` would read ``h`` as ``monic``. Each public
function is therefore wrapped, once, in a check of its flags. A flag is a parameter with ``bool`` in its
annotation. Two other kinds of option are checked with the flags, because they too would swallow an operand:
Sage's ``algorithm``, which is ignored, and lists of integers, for which a polynomial would give its
coefficients.
"""

import re
import sys
from collections.abc import Callable, Iterable
from functools import cache, partial, wraps
from inspect import isfunction, unwrap
from numbers import Number
from textwrap import shorten
from typing import Any, TypeVar

from sage.misc.sageinspect import sage_getargspec
from sage.structure.element import Expression, RingElement
from sage.structure.sage_object import SageObject

from ._compat import is_a
from ._types import Input

_Class = TypeVar("_Class", bound=type)
_Check = Callable[[str, Input], None]


def _refusal(name: str, expected: str, value: object) -> TypeError:
    return TypeError(f"{name} must be {expected}, not {shorten(repr(value), 80, placeholder=' ...')}")


def check_flag(name: str, value: Input) -> None:
    """Accept the truth values of Python, Sage, NumPy and SymPy, and also 0, 1 and ``None``."""
    if not (
        value is None
        or (isinstance(value, Number) and value in (0, 1))
        or (isinstance(value, Expression) and value.is_relational())
        or is_a(value, "numpy.bool_")
        or is_a(value, "sympy.logic.boolalg.BooleanAtom")
    ):
        raise _refusal(f"the flag {name}", "True or False", value)


def _check_flag_or_mode(name: str, value: Input) -> None:
    if not isinstance(value, str):
        check_flag(name, value)


def _check_name(name: str, value: Input) -> None:
    if value is not None and not isinstance(value, str):
        raise _refusal(name, "a name", value)


def _check_integers(name: str, value: Input) -> None:
    if isinstance(value, RingElement):
        raise _refusal(name, "a list of integers", value)


def _checks(function: Callable[..., object]) -> dict[str, _Check]:
    checks: dict[str, _Check] = {}
    for name, annotation in function.__annotations__.items():
        text = "" if name == "return" else str(annotation)
        if name == "algorithm":
            checks[name] = _check_name
        elif name == "shifts" or "Iterable[int]" in text:
            checks[name] = _check_integers
        elif "bool" in text and "[" not in text:
            checks[name] = _check_flag_or_mode if re.search(r"\bstr\b", text) else check_flag
    return checks


@cache
def _checked(function: Callable[..., object]) -> Callable[..., object]:
    """The cache keeps two names of one method identical."""
    definition = unwrap(function) if hasattr(function, "__wrapped__") else function
    has_options = definition.__defaults__ or definition.__kwdefaults__
    if not has_options or hasattr(function, "checks_flags") or not (checks := _checks(definition)):
        return function
    code = definition.__code__
    places = [(n, name) for n, name in enumerate(code.co_varnames[: code.co_argcount]) if name in checks]
    first = places[0][0] if places else sys.maxsize

    @wraps(function)
    def wrapper(*args: Input, **kwds: Input) -> object:
        if len(args) > first:
            for n, name in places:
                if n < len(args) and type(args[n]) is not bool:
                    checks[name](name, args[n])
        if not kwds:
            return function(*args)
        for name, value in kwds.items():
            # A value with its keyword is in no wrong place, so a count or a list may stand for its truth.
            if isinstance(value, SageObject) and name in checks and not isinstance(value, Number):
                checks[name](name, value)
        return function(*args, **kwds)

    # Sage's help does not look through wrappers.
    vars(wrapper).update(checks_flags=True, _sage_argspec_=partial(sage_getargspec, definition))
    return wrapper


def checks_flags(cls: _Class) -> _Class:
    """Protect the constructor and the public methods of a class, and of its bases in this package."""
    for base in cls.__mro__:
        if base.__module__.startswith(f"{__package__}."):
            for name, member in list(vars(base).items()):
                if name[0] == "_" and name != "__init__":
                    continue
                is_static = isinstance(member, staticmethod)
                function = member.__func__ if is_static else member
                if isfunction(function) and (checked := _checked(function)) is not function:
                    setattr(base, name, staticmethod(checked) if is_static else checked)
    return cls


def protect(namespace: dict[str, Any], names: Iterable[str]) -> None:
    """Protect exported classes and functions."""
    for name in names:
        if isinstance(value := namespace[name], type):
            checks_flags(value)
        else:
            namespace[name] = _checked(value)
            # A function is pickled by its name in the module that defines it.
            setattr(sys.modules[value.__module__], value.__name__, namespace[name])
