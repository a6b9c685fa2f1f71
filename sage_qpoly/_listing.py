"""The iterator that a method returns, which tells a user at the prompt what it is."""

from collections.abc import Iterator
from typing import TypeVar

_Item = TypeVar("_Item")


class Listing(Iterator[_Item]):
    def __init__(self, items: Iterator[_Item], name: str) -> None:
        self._items, self._name = items, name

    def __next__(self) -> _Item:
        return next(self._items)

    def __repr__(self) -> str:
        return f"Iterator over the {self._name} (use list() for all of them, or next() for one)"
