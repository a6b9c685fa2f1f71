"""The linear systems of python-control and of SciPy, which are recognised but never required."""

from functools import reduce
from operator import mul

from sage.rings.number_field.number_field import QuadraticField

from .._algebra.arithmetic.ratios import Ratio
from .._algebra.compiled_domain import RATIONALS
from .._compat import is_a
from .._kernels import Poly
from .._numbers.algebraic.roots import QQX
from .._numbers.fields.scalars import Rationalize, converted, rational
from .._types import Input
from .conversion import to_poly

DISCRETE_VARIABLE = "z"


def is_system(value: object) -> bool:
    kinds = "control.lti.LTI", "control.iosys.InputOutputSystem", "scipy.signal.lti", "scipy.signal.dlti"
    return any(is_a(value, kind) for kind in kinds)


def is_state_space(value: object) -> bool:
    return is_a(value, "control.StateSpace") or is_a(value, "scipy.signal.StateSpace")


def state_space_matrices(system: Input) -> dict[str, Input]:
    return {name: getattr(system, name) for name in "ABCD"}


def variable_of(systems: list[Input]) -> str:
    """The customary one. A static gain of python-control's has no time base, and fits any."""
    times = [
        system.dt or 0 for system in systems if system.dt is not None or is_a(system, "scipy.signal.lti")
    ]
    periods = {time for time in times if time is not True}
    if len(periods) > 1 or (any(times) and not all(times)):
        raise ValueError(
            f"the systems have different sampling times: {', '.join(map(str, dict.fromkeys(times)))}"
        )
    return DISCRETE_VARIABLE if any(times) else "s"


def _from_roots(roots: Input, rationalize: Rationalize) -> Poly:
    ring = QuadraticField(-1, "I")["x"]
    exact = (
        ring.base_ring()([rational(part, rationalize) for part in (z.real, z.imag)]) for z in roots.tolist()
    )
    coefficients = reduce(mul, (ring.gen() - z for z in exact), ring.one()).list()
    if not all(c.is_rational() for c in coefficients):
        raise ValueError("the complex zeros and poles of a system must come in exactly conjugate pairs")
    return RATIONALS.central(QQX(coefficients))


def transfer_entries(system: Input, rationalize: Rationalize) -> list[list[Ratio]]:
    """Those of a system that is given by its coefficients or its roots. They need not be in lowest terms."""
    if is_a(system, "scipy.signal.ZerosPolesGain"):
        gain = to_poly(RATIONALS, None, system.gain, rationalize)
        return [
            [Ratio(gain * _from_roots(system.zeros, rationalize), _from_roots(system.poles, rationalize))]
        ]
    if is_a(system, "scipy.signal.TransferFunction"):
        pairs = [[(row, system.den)] for row in system.num.reshape(-1, system.num.shape[-1])]
    elif is_a(system, "control.TransferFunction"):
        pairs = [list(zip(*rows)) for rows in zip(system.num, system.den)]
    else:
        raise TypeError(f"a {type(system).__name__} is neither a transfer function nor a state-space model")

    def read(pair: tuple[Input, Input]) -> Ratio:
        f, g = (to_poly(RATIONALS, "s", part[::-1], rationalize) for part in pair)
        if not g:
            raise ZeroDivisionError("the denominator is zero")
        return Ratio(f, g)

    return [converted(row, read, f"row {r}, column {{}}".format) for r, row in enumerate(pairs)]
