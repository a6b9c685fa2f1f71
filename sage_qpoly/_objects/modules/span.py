"""What submodules and ideals share: each is the span of some rows, and they are ordered by inclusion."""

from __future__ import annotations

from collections.abc import Callable

from sage.structure.sage_object import SageObject

from ..._linear.engine.grid import Grid
from ..._linear.forms.solve import solve_left
from ..._numbers.fields.scalars import is_about_a_float
from ..._types import Input


def is_member(test: Callable[[], bool]) -> bool:
    """What cannot be converted is no member. For a float that would be a guess, so its error stands."""
    try:
        return test()
    except (ArithmeticError, TypeError, ValueError) as error:
        if is_about_a_float(error):
            raise
        return False


class Span(SageObject):
    """A subclass supplies the Popov basis ``_rows``."""

    _rows: Grid

    def _is_like(self, other: Input) -> bool:
        """Whether both lie in the same space, so that their rows can be compared."""
        raise NotImplementedError

    def _with_unlike(self, name: str, other: Input) -> Input:
        """The result of the method of this name for any other operand."""
        return NotImplemented

    def __eq__(self, other: Input) -> bool:
        return self._rows == other._rows if self._is_like(other) else self._with_unlike("__eq__", other)

    def __ne__(self, other: Input) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(tuple(f.degree for f in self._rows.entries()))

    def __le__(self, other: Input) -> bool:
        if not self._is_like(other):
            return self._with_unlike("__le__", other)
        return solve_left(other._rows, self._rows) is not None

    def __ge__(self, other: Input) -> bool:
        return other <= self if self._is_like(other) else self._with_unlike("__ge__", other)

    def __lt__(self, other: Input) -> bool:
        return self <= other and self != other

    def __gt__(self, other: Input) -> bool:
        return self >= other and self != other

    def __radd__(self, other: Input) -> Span:
        """For ``sum``, which starts from 0."""
        return self if other in (0,) else NotImplemented
