"""Exact rationals from the numbers of Python, Sage, NumPy and SymPy, and errors that say where."""

import numbers
from collections.abc import Callable, Iterable
from decimal import Decimal
from math import inf
from typing import TypeVar

from sage.categories.rings import Rings
from sage.rings.abc import ComplexDoubleField, ComplexField, RealDoubleField, RealField
from sage.rings.infinity import InfinityElement
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Expression

from ... import _abc
from ..._compat import is_a
from ..._flags import check_flag
from ..._limits import check_exponent
from ..._types import Input
from .floats import is_mpmath_real, ratio_of_float

# What a caller asked of floats. It is None where there is no way to ask, so that no error advises it.
Rationalize = bool | str | None

_Value = TypeVar("_Value")
_Result = TypeVar("_Result")
_REAL_FIELDS, _COMPLEX_FIELDS = (RealField, RealDoubleField), (ComplexField, ComplexDoubleField)
_NON_FINITE_NAMES = ("NaN", "Infinity", "+Infinity", "-Infinity", "nan", "oo", "-oo", "zoo")


class NotFiniteError(TypeError, ValueError):
    """NaN or infinity, which is a wrong value, and like any float no exact number."""


class Summands:
    """Numbers that stand for their sum. Floats are read one by one, because adding them would round."""

    def __init__(self, terms: Iterable[Input]) -> None:
        self.terms = list(terms)


def requested(rationalize: object) -> bool | str:
    """Check the argument ``rationalize`` of a public function."""
    if isinstance(rationalize, bool):
        return rationalize
    if not isinstance(rationalize, str):
        check_flag("rationalize", rationalize)
        return bool(rationalize)
    if rationalize not in ("decimal", "binary"):
        raise ValueError(f"rationalize must be True, False, 'decimal' or 'binary', not {rationalize!r}")
    return rationalize


def is_symbolic(value: object) -> bool:
    return isinstance(value, Expression)


def is_symbolic_ring(parent: object) -> bool:
    return is_a(parent, "sage.symbolic.ring.SymbolicRing")


def is_dual_ring(parent: object) -> bool:
    """Whether these are the dual quaternions, or polynomials over them."""
    return isinstance(parent, _abc.DualRing)


def refuse_dual_ring(parent: object) -> None:
    if is_dual_ring(parent):
        raise TypeError(
            "dual quaternions have no matrices, and are not quaternions or numbers; use primal() and dual()"
        )


def is_float(value: object) -> bool:
    if isinstance(value, Element):
        return not value.parent().is_exact() and not is_symbolic(value)
    # Within an older Sage, mpmath's floats are not registered as real numbers.
    is_real = isinstance(value, numbers.Real) or is_mpmath_real(value)
    return is_real and not isinstance(value, numbers.Rational)


def _inexact(value: object, meant: Rational, rationalize: Rationalize) -> TypeError:
    advice = f"give the fraction {meant}" if rationalize is None else "pass rationalize=True"
    error = TypeError(f"{value} is inexact; {advice}")
    # The integers of an array are floats only because some other entry is one. Blame that.
    error.innocence = (meant == 0) + (meant in ZZ)  # type: ignore[attr-defined]
    return error


def is_about_a_float(error: Exception) -> bool:
    return isinstance(error, NotFiniteError) or hasattr(error, "innocence")


def float_parts(value: Input) -> tuple[Input, Input] | None:
    """The real and imaginary parts of a binary float, real or complex; ``None`` for anything else."""
    if isinstance(value, Element):
        if isinstance(value.parent(), _COMPLEX_FIELDS):
            return value.real(), value.imag()
        return (value, 0) if isinstance(value.parent(), _REAL_FIELDS) else None
    if isinstance(value, float) or is_float(value):
        return value, 0
    is_complex = isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real)
    return (value.real, value.imag) if is_complex else None


def check_finite(value: Input) -> None:
    parts = float_parts(value)
    if parts is not None:
        is_finite = all(part == part and abs(part) != inf for part in parts)
    elif isinstance(value, Decimal):
        is_finite = value.is_finite()
    elif is_symbolic(value):
        is_finite = value.operator() is not None or str(value) not in _NON_FINITE_NAMES
    elif is_a(value, "sympy.Basic"):
        is_finite = not value.is_Atom or str(value) not in _NON_FINITE_NAMES
    else:
        is_finite = not isinstance(value, InfinityElement)
    if not is_finite:
        raise NotFiniteError(f"{value} is not a finite number")


def _from_element(value: Element, rationalize: Rationalize) -> Rational:
    if is_symbolic(value) and value.is_numeric():
        return rational(value.pyobject(), rationalize)
    refuse_dual_ring(parent := value.parent())
    try:
        result = QQ(value) if parent in Rings() and not parent.characteristic() else None
    except (TypeError, ValueError, NotImplementedError):
        result = None
    if result is None:
        raise TypeError(f"{value!r}, an element of {parent}, is not a rational number")
    if is_float(value) and not rationalize:
        raise _inexact(value, result, rationalize)
    return result


def rational(value: Input, rationalize: Rationalize = None) -> Rational:
    """Return ``value`` in ``QQ``. A float is converted on request only."""
    if isinstance(value, Rational):
        return value
    if isinstance(value, (int, Integer)):
        return QQ(ZZ(value))
    check_finite(value)
    parts = float_parts(value)
    if parts is not None:
        if parts[1]:
            raise TypeError(f"{value} is not real")
        numerator, denominator = ratio_of_float(parts[0], rationalize or True)
        result = ZZ(numerator) / ZZ(denominator)
        if not rationalize:
            raise _inexact(value, result, rationalize)
        return result
    if isinstance(value, Element):
        return _from_element(value, rationalize)
    if isinstance(value, numbers.Rational):
        return ZZ(int(value.numerator)) / ZZ(int(value.denominator))
    if isinstance(value, Decimal):
        check_exponent(value.adjusted())
        return QQ(value.as_integer_ratio())
    if is_a(value, "numpy.ndarray") and not value.shape and not is_a(value, "numpy.ma.MaskedArray"):
        return rational(value[()], rationalize)
    if is_a(value, "numpy.bool_"):
        return QQ(int(value))
    if isinstance(value, Summands):
        return QQ.sum(rational(term, rationalize) for term in value.terms)
    raise TypeError(f"{value!r} is not a rational number")


def converted(
    values: Iterable[_Value], convert: Callable[[_Value], _Result], place: Callable[[int], str]
) -> list[_Result]:
    """Convert each value. An error begins with the place of the value that is to blame."""
    results: list[_Result] = []
    suspect: Exception | None = None
    for n, value in enumerate(values):
        try:
            results.append(convert(value))
        except (ArithmeticError, TypeError, ValueError) as error:
            error.args = (f"{place(n)}: {error}",)
            innocence = getattr(error, "innocence", 0)
            if not innocence:
                raise
            if innocence < getattr(suspect, "innocence", inf):
                suspect = error
    if suspect:
        raise suspect
    return results
