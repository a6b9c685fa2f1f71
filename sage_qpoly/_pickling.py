"""
The saved form of every object: a format version, the name of its kind, and plain data.

Saved files name :func:`restore`, so it must stay in this module. Plain data is made of Python
integers, strings, bytes, ``None``, lists, tuples and dictionaries.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from ._pari import in_any_thread
from ._types import Reduction, Saved

FORMAT_VERSION = 9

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


@in_any_thread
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
