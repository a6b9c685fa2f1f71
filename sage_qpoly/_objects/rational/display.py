"""Fractions as an engineer writes them: with decimals, in factors, or with time constants."""

import re
from dataclasses import dataclass
from decimal import Context, Decimal
from itertools import accumulate

from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from ..._algebra.arithmetic.ratios import Ratio
from ..._algebra.domain import Domain
from ..._algebra.printing import fraction_text, number_text, polynomial_text, sum_of_terms
from ..._numbers.algebraic.decisions import vanishes
from ..._numbers.algebraic.solving import short_radical
from ..._numbers.fields.conversion import closure, is_embedded, transfer_polynomial
from ..._numbers.fields.field import Factors, Field
from ..._pickling import restores, saved_as
from ..._types import Number, Reduction, SagePolynomial

# Decimals are written with a power of 10 outside this range of exponents.
_PLAIN_EXPONENTS = range(-5, 9)


@dataclass(frozen=True, repr=False)
class Display(SageObject):
    """
    The text and the LaTeX of a matrix, from :meth:`RationalMatrix.display`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: shown = RationalMatrix("[0.5/s]").display(); shown
        [0.5/s]
        sage: "frac{0.5}{s}" in latex(shown)
        True
    """

    _text: str
    _typeset: str

    def __reduce__(self) -> Reduction:
        return saved_as("display", self._text, self._typeset)

    def _repr_(self) -> str:
        return self._text

    def _latex_(self) -> str:
        return self._typeset

    def _repr_option(self, key: str) -> bool:
        return key == "ascii_art"


@restores("display", since=9)
def _restore(text: str, typeset: str) -> Display:
    # Joining refuses what is no text.
    return Display("".join([text]), "".join([typeset]))


def _without_brackets(text: str) -> str:
    depths = accumulate((c == "(") - (c == ")") for c in text)
    return "".join(c for c, depth in zip(text, depths) if not depth)


@dataclass
class Style:
    digits: int | None
    factored: bool
    time_constants: bool
    typeset: bool

    def _decimal(self, value: Number) -> str | None:
        """``None`` for a rational that has no finite one, unless it may be rounded."""
        above, below = int(value.numerator()), int(value.denominator())
        if self.digits is None and pow(10, below.bit_length(), below):
            return None
        context = Context(
            prec=self.digits or above.bit_length() + below.bit_length(), Emin=-(10**9), Emax=10**9
        )
        decimal = context.normalize(context.divide(Decimal(above), Decimal(below)))
        if decimal.adjusted() in _PLAIN_EXPONENTS:
            return f"{decimal:f}"
        mantissa, _, exponent = f"{decimal:e}".partition("e")
        return rf"{mantissa} \times 10^{{{int(exponent)}}}" if self.typeset else f"{mantissa}e{int(exponent)}"

    def _in_parameters(self, constants: Field, polynomial: SagePolynomial, divisor: Number) -> str:
        terms = (
            (self.number(constants, c / divisor), "" if m == 1 else number_text(m, self.typeset))
            for c, m in polynomial
        )
        return sum_of_terms(terms, self.typeset)

    def number(self, field: Field, c: Number) -> str:
        if (value := field.rational(c)) is not None:
            return self._decimal(QQ(value)) or number_text(value, self.typeset)
        if field.parameters:
            above, below = c.numerator(), c.denominator()
            return self._quotient(
                *(self._in_parameters(field.constants, p, below.lc()) for p in (above, below))
            )
        if not is_embedded(field):
            return number_text(field.exported(c), self.typeset)
        formula = field.formula(c)
        if self.digits is None:
            radical = short_radical(formula)
            return number_text(field.exported(c) if radical is None else radical, self.typeset)
        parts = (
            QQ(0)
            if vanishes(part)
            else part.accurate_ball(4 * self.digits + 32).real().mid().exact_rational()
            for part in (formula.real(), formula.imag())
        )
        units = "", r"\mathrm{I}" if self.typeset else "I"
        return sum_of_terms(zip((str(self._decimal(part)) for part in parts), units), self.typeset)

    def _factors(self, field: Field, f: SagePolynomial) -> tuple[Number, Factors]:
        """The constant in front, and the factors."""
        factors = [(f.monic(), 1)] * (f.degree() > 0)
        if factors and (self.factored or self.time_constants):
            factors = sorted(field.factor(f), key=lambda pair: bool(pair[0][0]))
        if not self.time_constants:
            return f.leading_coefficient(), factors
        return f[f.valuation()], [(h * ~h[0] if h[0] else h, exponent) for h, exponent in factors]

    def _product(self, field: Field, constant: str, factors: Factors, variable: str) -> str:
        texts = []
        for h, exponent in factors:
            text = polynomial_text([self.number(field, c) for c in h], variable, self.typeset)
            if h.number_of_terms() > 1 and (constant, len(factors), exponent) != ("1", 1, 1):
                text = rf"\left({text}\right)" if self.typeset else f"({text})"
            texts.append(text + (f"^{{{exponent}}}" if self.typeset else f"^{exponent}") * (exponent > 1))
        return sum_of_terms([(constant, (" " if self.typeset else "*").join(texts))], self.typeset)

    def _quotient(self, above: str, below: str) -> str:
        if self.typeset or below == "1":
            return fraction_text(above, below, self.typeset)
        # What stands within brackets is one factor.
        outer = [_without_brackets(text) for text in (above, below)]
        above = f"({above})" if re.search(r" [-+] |/", outer[0]) else above
        return f"{above}/({below})" if re.search(r"[ */]", outer[1]) else f"{above}/{below}"

    def fraction(self, domain: Domain, ratio: Ratio, variable: str) -> str:
        field = domain.field
        parts = [domain.polynomial(f) for f in (*domain.components(ratio.numerator), ratio.denominator)]
        if self.digits and is_embedded(field) and (self.factored or self.time_constants):
            # Rounded factors may be irrational.
            field, own = closure(field.is_real), field
            parts = [transfer_polynomial(own, field, f) for f in parts]
        scale, below = self._factors(field, parts.pop())
        parts = [f * ~scale for f in parts]
        if parts[0] and domain.is_scalar and (self.factored or self.time_constants):
            gain, factors = self._factors(field, parts[0])
            above = self._product(field, self.number(field, gain), factors, variable)
        else:
            units = ["", *domain.names]
            terms = (
                [(self.number(field, f[n]), unit) for f, unit in zip(parts, units)]
                for n in range(ratio.numerator.degree + 1)
            )
            above = polynomial_text(
                [sum_of_terms(term, self.typeset) for term in terms], variable, self.typeset
            )
        return self._quotient(above, self._product(field, "1", below, variable))
