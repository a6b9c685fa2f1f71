"""Quaternions that lie in no algebra of this package, and arrays of coordinates."""

from importlib import import_module
from typing import Any

from .._algebra.domain import Domain
from .._compat import array_ndim, is_a
from .._types import Input


def is_foreign_quaternion(value: object) -> bool:
    """Whether this is a quaternion of SymPy or of numpy-quaternion. The name spares most values the test."""
    return type(value).__name__ in ("Quaternion", "quaternion") and (
        is_a(value, "sympy.Quaternion") or is_a(value, "quaternion.quaternion")
    )


def foreign_coordinates(value: Input) -> tuple[Input, ...]:
    return value.args if is_a(value, "sympy.Quaternion") else tuple(value.components.tolist())


def require_hamiltons(domain: Domain, value: object) -> None:
    if not domain.is_hamiltons:
        raise TypeError(f"{value} lies in Hamilton's quaternions, not in the {domain.ring}")


def has_quaternion_dtype(value: object) -> bool:
    return getattr(getattr(value, "dtype", None), "name", None) == "quaternion"


def is_quaternion_array(value: object) -> bool:
    """Whether a matrix of quaternions would take this for one array, and not for rows of entries."""
    return array_ndim(value) == 3 or (array_ndim(value) == 2 and has_quaternion_dtype(value))


def coordinate_array(value: Input) -> Any:
    """A NumPy array of shape (m, n, 4), which may be the one that was given."""
    numpy = import_module("numpy")
    if is_a(value, "numpy.ma.MaskedArray") and value.mask.any():
        r, c, *_ = numpy.argwhere(value.mask)[0]
        raise TypeError(f"row {r}, column {c} is masked; give it a value, as with array.filled(0)")
    array = numpy.asarray(value)
    if array.ndim == 2:
        return numpy.ascontiguousarray(array).view(float).reshape(*array.shape, 4)
    if array.shape[2] not in (3, 4) or has_quaternion_dtype(array):
        raise ValueError(
            "an array of quaternions must have the shape (m, n, 4), or (m, n, 3) for pure ones, "
            f"not {array.shape}"
        )
    return array if array.shape[2] == 4 else numpy.insert(array, 0, 0, axis=2)
