"""Entries as SymPy's expressions and quaternions."""

from importlib import import_module
from math import prod

from sage.rings.qqbar import AA
from sage.rings.real_double import RDF
from sage.rings.real_mpfr import RR

from .._kernels import Poly
from .._numbers.fields.conversion import closure, transfer
from .._numbers.fields.field import Field
from .._numbers.fields.parameter_field import PI
from .._pari import require_pari
from .._types import Expression, Number
from .domain import Domain


def _real_algebraic(value: Number) -> Expression:
    """In radicals if it is simple, and else as a root with its number among the real ones."""
    sympy, minimal = import_module("sympy"), value.minpoly()
    roots = sorted(minimal.roots(AA, multiplicities=False))
    # One of them is the value, so it is enough to compare with the points between them.
    index = sum(value > (low + high) / 2 for low, high in zip(roots, roots[1:]))
    return sympy.rootof(sympy.Poly([c._sympy_() for c in minimal.list()[::-1]], sympy.Symbol("t")), index)


def _number(field: Field, c: Number) -> Expression:
    sympy = import_module("sympy")
    if field.is_float:
        return (RR(c) if field.ring is RDF else c)._sympy_()
    field.require_exact("SymPy")
    if (rational := field.rational(c)) is not None:
        return rational._sympy_()
    if field.parameters:
        symbols = [sympy.pi if name == PI else sympy.Symbol(name) for name in field.parameters]
        above, below = (
            sympy.Add(
                *(
                    _number(field.constants, k) * prod(map(pow, symbols, map(int, e)))
                    for e, k in part.dict().items()
                )
            )
            for part in (c.numerator(), c.denominator())
        )
        return above / below
    field.require_embedding("SymPy")
    require_pari("a minimal polynomial")
    value = closure(False).exported(transfer(field, closure(False), c))
    return _real_algebraic(value.real()) + sympy.I * _real_algebraic(value.imag())


def to_sympy(domain: Domain, variable: str | None, f: Poly, as_quaternion: bool) -> Expression:
    """A plain expression needs coefficients in the field."""
    sympy = import_module("sympy")
    if as_quaternion and not domain.is_hamiltons:
        raise TypeError(f"SymPy has only Hamilton's quaternions, and not the {domain.ring}")
    x = sympy.Symbol(variable or "x")
    parts = [
        sympy.Add(
            *(_number(domain.field, c) * x**n for n, (c,) in enumerate(domain.scalars.terms(part)) if c)
        )
        for part in domain.components(f)
    ]
    return sympy.Quaternion(*parts) if as_quaternion else parts[0]
