"""
The saved form of every object: a format version, the name of its kind, and plain data.

Saved files name :func:`restore`, so it must stay in this module. Plain data is made of Python
integers, strings, ``None``, lists, tuples and dictionaries.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any, TypeVar

from ._types import Reduction, Saved

FORMAT_VERSION = 6

# A saved class or function is named by its module, and so is the integral in a saved expression.
_FORMER_MODULES = {
    "sage_qpoly": (
        *("_algebras", "_algebras.elements", "_algebras.named"),
        *("_matrices.polynomial", "_pencils.dae", "_pencils.structure"),
    ),
    "sage_qpoly._coefficients.commutative": ("_algebras.commutative",),
    "sage_qpoly._daes.integral": ("_pencils.integral",),
}

_Builder = TypeVar("_Builder", bound=Callable[..., Any])
_builders: dict[str, Callable[..., Any]] = {}
# An object is saved in the oldest format that has its kind, so that older releases read all that they can.
_first_versions: dict[str, int] = {}


def restores(kind: str, since: int = 1) -> Callable[[_Builder], _Builder]:
    """Register the function that builds objects of this kind from their data."""

    def register(builder: _Builder) -> _Builder:
        _builders[kind], _first_versions[kind] = builder, since
        return builder

    return register


def saved_as(kind: str, *data: Saved, since: int = 1) -> Reduction:
    """The value of ``__reduce__``. Some data of a kind may have come in a later format than the kind."""
    return restore, (max(_first_versions[kind], since), kind, data)


def restore(version: int, kind: str, data: tuple[Saved, ...]) -> object:
    if version not in range(1, FORMAT_VERSION + 1):
        raise ValueError(
            f"this object was saved in format {version!r}, but this sage_qpoly reads only formats up to "
            f"{FORMAT_VERSION}; upgrade sage_qpoly to load it"
        )
    try:
        return _builders[kind](*data)
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
        raise ValueError(f"the saved {kind} is damaged: {error}") from error


class _FormerModule(ModuleType):
    """It imports its successor only when asked for a name, because that may need more of Sage."""

    def __init__(self, name: str, successor: str) -> None:
        super().__init__(name)
        self._successor = successor

    def __getattr__(self, name: str) -> object:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(import_module(self._successor), name)


for _successor, _names in _FORMER_MODULES.items():
    sys.modules.update((f"sage_qpoly.{n}", _FormerModule(f"sage_qpoly.{n}", _successor)) for n in _names)
