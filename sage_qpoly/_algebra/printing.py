"""Text and LaTeX for sums of terms."""

import re
from collections.abc import Iterable, Sequence

from sage.misc.latex import latex, latex_variable_name
from sage.rings.rational import Rational
from sage.structure.element import parent

from .._numbers.algebraic.numbers import own_formula
from .._numbers.algebraic.solving import short_radical
from .._pari import require_pari_if_relative
from .._types import AlgebraElement, Number

# Sage typesets I as i.
_COMPLEX_UNIT = re.compile(r"(?<![A-Za-z\\])i(?![A-Za-z])")
_UNIT = re.compile(r"(-?)1(?:\.0*)?")


def sum_of_terms(terms: Iterable[tuple[str, str]], typeset: bool) -> str:
    """Join pairs of a coefficient and a monomial, either of which may be empty."""
    parts = []
    for coefficient, monomial in terms:
        if coefficient == "0":
            continue
        if not monomial:
            parts.append(coefficient)
        elif unit := _UNIT.fullmatch(coefficient):
            parts.append(unit[1] + monomial)
        else:
            if " + " in coefficient or " - " in coefficient:
                coefficient = rf"\left({coefficient}\right)" if typeset else f"({coefficient})"
            parts.append(coefficient + (" " if typeset else "*") + monomial)
    signed = [f" - {part[1:]}" if part[0] == "-" else f" + {part}" for part in parts[1:]]
    return "".join(parts[:1] + signed) or "0"


def number_text(value: Number, typeset: bool) -> str:
    if (
        typeset
        and (formula := own_formula(value)) is not None
        and (radical := short_radical(formula)) is not None
    ):
        value = radical
    text = str(latex(value) if typeset else value)
    return "0" if not text.strip("-0.") else text


def _may_show(value: Number) -> bool:
    return not isinstance(value, Rational) or bool(value)


def _typeset_product(names: str) -> str:
    return " ".join(map(latex_variable_name, names.split("*")))


def element_text(coordinates: Sequence[Number], names: Sequence[str], typeset: bool = False) -> str:
    """An algebra element. Nothing is compared with zero, which could be slow or undecidable."""
    units = ["", *(map(_typeset_product, names) if typeset else names)]
    require_pari_if_relative(parent(coordinates[0]))
    texts = [number_text(c, typeset) for c in coordinates]
    if typeset and "i" in names and "I" in "".join(map(str, coordinates)):
        texts = [_COMPLEX_UNIT.sub(r"\\mathrm{I}", text) for text in texts]
    return sum_of_terms(zip(texts, units), typeset)


def quaternion_text(z: AlgebraElement, typeset: bool = False) -> str:
    return element_text(z.coefficient_tuple(), z.parent().variable_names(), typeset)


def polynomial_text(coefficients: Sequence[str], name: str, typeset: bool = False) -> str:
    """A polynomial, given the text of its coefficients from degree 0."""
    variable = latex_variable_name(name) if typeset else name

    def monomial(n: int) -> str:
        if n <= 1:
            return variable * n
        return f"{variable}^{{{n}}}" if typeset else f"{variable}^{n}"

    degrees = [n for n in reversed(range(len(coefficients))) if coefficients[n] != "0"]
    return sum_of_terms(((coefficients[n], monomial(n)) for n in degrees), typeset)


def entry_text(
    coordinates: Sequence[Sequence[Number]], names: Sequence[str], variable: str = "x", typeset: bool = False
) -> str:
    """A polynomial, given the coordinates of its coefficients."""
    coefficients = [element_text(c, names, typeset) if any(map(_may_show, c)) else "0" for c in coordinates]
    return polynomial_text(coefficients, variable, typeset)


def fraction_text(numerator: str, denominator: str, typeset: bool = False) -> str:
    if denominator == "1":
        return numerator
    if typeset:
        return rf"\frac{{{numerator}}}{{{denominator}}}"
    return "/".join(
        f"({part})" if re.search(r" [-+] |/", part) else part for part in (numerator, denominator)
    )


def latex_text(text: str) -> str:
    return r"\text{" + text.replace("_", " ").replace("^", "**") + "}"


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def height_text(bits: int) -> str:
    """Only numbers that are made of integers have a height."""
    return f" with coordinates of up to {bits} bits" if bits else ""
