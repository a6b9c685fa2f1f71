"""Polynomials to PARI and back."""

from collections.abc import Iterable
from typing import Any

from sage.libs.pari import pari
from sage.rings.rational_field import QQ

from ..._pari import require_pari
from ..._types import Input, RationalPolynomial
from .roots import QQX


def pari_polynomial(coefficients: Iterable[Input], variable: str) -> Any:
    require_pari("this computation with algebraic numbers")
    # PARI cannot read a string after an interrupt of its parallel code, so none is evaluated.
    return pari(list(coefficients)).Polrev(variable)


def from_pari(value: Input) -> RationalPolynomial:
    return QQX([QQ(c) for c in value.liftall().Vecrev()])
