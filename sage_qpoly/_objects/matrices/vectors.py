"""Vectors over quaternions, which Sage builds only with a warning."""

from __future__ import annotations

from collections.abc import Iterable

from sage.modules.free_module_element import vector
from sage.structure.element import Element, Matrix, Vector

from ..._algebra.domain import is_algebra_element, is_sequence
from ..._input.conversion import is_fraction, is_polynomial
from ..._input.entries import is_table
from ..._pickling import restores, saved_as
from ..._types import Input, MatrixEntry, Reduction, SageMatrix, SageVector


class VectorTuple(tuple[MatrixEntry, ...]):
    """A product or a solution. It adds and scales as a vector does, but still joins a plain tuple."""

    def _pairs(self, other: Input) -> Iterable[tuple[MatrixEntry, Input]]:
        if not isinstance(other, (tuple, Vector)) or len(other) != len(self):
            raise TypeError(f"expected a vector of length {len(self)}, not {other!r}")
        return zip(self, other)

    def __eq__(self, other: Input) -> bool:
        if isinstance(other, (int, Element)) and not isinstance(other, (Vector, Matrix)):
            return bool(other == 0) and not self
        return super().__eq__(tuple(other) if isinstance(other, Vector) else other)

    def __ne__(self, other: Input) -> bool:
        return not self == other

    __hash__ = tuple.__hash__

    def __bool__(self) -> bool:
        return any(f != 0 for f in self)

    def __reduce__(self) -> Reduction:
        return saved_as("vector", list(self))

    def __add__(self, other: Input) -> tuple[MatrixEntry, ...]:
        if type(other) is tuple:
            return (*self, *other)
        return VectorTuple(f + g for f, g in self._pairs(other))

    def __radd__(self, other: Input) -> tuple[MatrixEntry, ...]:
        return (*other, *self) if type(other) is tuple else self + other

    def __sub__(self, other: Input) -> VectorTuple:
        return VectorTuple(f - g for f, g in self._pairs(other))

    def __neg__(self) -> VectorTuple:
        return -1 * self

    def __mul__(self, other: Input) -> Input:
        if is_table(other):
            return other.__rmul__(self)
        if is_sequence(other):
            return sum(f * g for f, g in self._pairs(other))
        return VectorTuple(f * other for f in self)

    def __rmul__(self, other: Input) -> Input:
        if is_sequence(other):
            return sum(g * f for f, g in self._pairs(other))
        return VectorTuple(other * f for f in self)


restores("vector", since=3)(VectorTuple)


def is_line(value: Input) -> bool:
    """Whether this is a row or a column of a matrix. A tuple of numbers is the coordinates of a scalar."""
    return isinstance(value, tuple) and all(
        is_polynomial(f) or is_fraction(f) or is_algebra_element(f) for f in value
    )


def is_flat(value: Input) -> bool:
    return is_sequence(value) and not is_table(value) and len(value) > 0 and not any(map(is_sequence, value))


def as_vector(line: SageMatrix) -> SageVector | VectorTuple:
    ring = line.base_ring()
    return vector(ring, line.list()) if ring.is_commutative() else VectorTuple(line.list())
