"""Rational matrices as systems of python-control, which is never required for anything else."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from math import isinf
from types import ModuleType
from typing import TYPE_CHECKING, Any

from sage.misc.lazy_import import lazy_import
from sage.rings.real_double import RDF

from ..._compat import optional_module
from ..._input.systems import DISCRETE_VARIABLE
from ..._linear.engine.grid import Grid
from ..._linear.fractions import realization, values
from ..._linear.fractions.grid import FractionGrid
from ..._numbers.fields.conversion import field_of, transfer
from ..._numbers.fields.field import Field
from ..._types import Input, Number
from ..._warnings import warn

if TYPE_CHECKING:
    from ..._linear.floating import normal_model, response
else:
    lazy_import("sage_qpoly._linear.floating", ["normal_model", "response"])

# The controller form is tried up to so many states, if no pole is beyond this factor from 1, except at 0.
_SMALL_ORDER, _MODERATE = 6, 30


def _control() -> ModuleType:
    return optional_module("control", "control", "this conversion")


def _real(matrix: FractionGrid) -> FractionGrid:
    if not matrix.domain.is_scalar:
        raise TypeError("python-control has no quaternions; convert real_matrix()")
    field = (matrix := values.with_pi_rounded(matrix)).domain.field
    if field.parameters:
        raise TypeError("python-control needs numbers; give the parameters values with subs()")
    field.require_embedding("python-control")
    if not field.is_real:
        raise TypeError(f"python-control needs real coefficients, not those of the {field.ring}")
    return matrix


def _doubles(field: Field, numbers: Sequence[Number]) -> list[float]:
    doubles = [float(transfer(field, field_of(RDF), c)) for c in numbers]
    if any(isinf(d) or (not d and c) for d, c in zip(doubles, numbers)):
        raise OverflowError("a coefficient is beyond the range of doubles; scale the variable")
    return doubles


def _array(M: Grid) -> Any:
    return import_module("numpy").reshape(_doubles(M.domain.field, M.numbers().list()), M.shape)


def _sampling_time(matrix: FractionGrid, variable: str, dt: Input) -> bool | float | None:
    if dt is not None:
        return dt if isinstance(dt, bool) else float(dt)
    return None if matrix.is_constant() else variable == DISCRETE_VARIABLE or 0


def _warn_if_off(errors: "response.Errors", kind: str, advice: str = "") -> None:
    if errors.in_a_loop > response.TOLERANCE:
        error, scale = (
            (errors.worst, "peak") if errors.worst > response.TOLERANCE else (errors.in_a_loop, "gain")
        )
        warn(
            f"after rounding to doubles, the frequency response of this {kind} differs from the exact one by "
            f"{error:.1e} of its {scale}{advice}"
        )


def transfer_function(matrix: FractionGrid, variable: str, dt: Input) -> Any:
    control, matrix = _control(), _real(matrix)
    domain, dt = matrix.domain, _sampling_time(matrix, variable, dt)
    numerators, denominators = (
        [
            [_doubles(domain.field, domain.polynomial(e[part]).list())[::-1] or [0.0] for e in row]
            for row in matrix.rows
        ]
        for part in (0, 1)
    )
    system = control.TransferFunction(numerators, denominators, dt)
    exact = response.Response(
        matrix, domain.field.all_roots(domain.polynomial(matrix.denominator())), bool(dt)
    )
    errors = exact.errors(lambda z: system(z, warn_infinite=False))
    _warn_if_off(errors, "transfer function", "; to_state_space() rounds far better")
    return system


def _models(
    proper: FractionGrid, poles: list["normal_model.Pole"], is_discrete: bool
) -> Iterator["normal_model.Model"]:
    """A small controller form often needs no rounding at all."""
    sizes = abs(response.rates((pole.root for pole in poles), False))
    is_moderate = all(1 / _MODERATE <= size <= _MODERATE for size in sizes if size)
    if is_moderate and normal_model.order_of(poles) <= _SMALL_ORDER:
        A, B, C, _ = map(_array, realization.minimal_realization(proper))
        yield A, B, C
    yield from normal_model.normal_models(proper, poles, is_discrete) if poles else ()


def state_space(matrix: FractionGrid, variable: str, dt: Input) -> Any:
    control, matrix = _control(), _real(matrix)
    if (matrix.degree() or 0) > 0:
        raise ValueError(
            "an improper matrix has no StateSpace; use to_transfer_function(), or descriptor_realization()"
        )
    (polynomial, proper), dt = matrix.parts(), _sampling_time(matrix, variable, dt)
    D, poles = _array(polynomial), normal_model.poles_of(matrix)
    exact, tried = response.Response(matrix, [pole.root for pole in poles], bool(dt)), []
    for model in _models(proper, poles, bool(dt)):
        tried.append((exact.errors(response.of_state_space(*model, D)), model))
        if tried[-1][0] == response.NEGLIGIBLE:
            break
    errors, model = min(tried, key=lambda trial: trial[0].rank())
    _warn_if_off(errors, "model")
    return control.StateSpace(*model, D, dt)
