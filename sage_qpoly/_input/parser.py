"""Polynomials and their fractions from text, which is parsed and never evaluated."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import accumulate, islice
from typing import NamedTuple, NoReturn

from sage.rings.integer_ring import ZZ

from .._algebra.arithmetic.division import FRACTIONS_ADVICE, inverse
from .._algebra.arithmetic.powers import power
from .._algebra.arithmetic.ratios import Ratio, reciprocal
from .._algebra.compiled_domain import RATIONALS
from .._algebra.coordinates import UNITS
from .._algebra.domain import Domain
from .._kernels import Poly
from .._limits import MAX_DECIMAL_EXPONENT, MAX_POWER_BITS, MAX_TEXT_NESTING, check_degree, check_text
from .._numbers.fields.conversion import principal_square_root
from .._numbers.fields.field import NotInFieldError
from .._numbers.fields.inexact_field import InexactField
from .._numbers.fields.parameter_field import PI
from .._types import Number
from .._warnings import warn

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_FROM_SUPERSCRIPTS = str.maketrans(_SUPERSCRIPTS, "0123456789-+")
_SPELLINGS = {
    **dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-"),
    **dict.fromkeys("\u00b7\u00d7\u2022\u2217\u2219\u22c5\u2062", "*"),
    **dict.fromkeys("\u00f7\u2044\u2215", "/"),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", " "),
    "\u02c6": "^",
}
CLOSING = {"(": ")", "[": "]", "{": "}"}
_TOKEN = re.compile(
    rf"""(?P<space>\s+)
    | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:(?:[eE]|\*\^)[-+]?[0-9]+)?)
    | (?P<superscript>[{_SUPERSCRIPTS}]+)
    | (?P<name>[^\W\d{_SUPERSCRIPTS}][^\W{_SUPERSCRIPTS}]*)
    | (?P<symbol>\*\*|.)""",
    re.VERBOSE,
)
RADICALS = ("sqrt", "I")
_COMMON_FUNCTIONS = "sin|cos|tan|sinh|cosh|exp|log|sqrt"
# A few characters can ask for a huge number, so text is held to less than arithmetic is.
_MAX_TEXT_BITS = MAX_POWER_BITS // 64


class _Token(NamedTuple):
    kind: str
    text: str
    position: int


class Term(NamedTuple):
    """`x^{shift}` times a polynomial, so that a monomial of high degree takes no room."""

    poly: Poly
    shift: int = 0
    denominator: Poly | None = None
    """A central polynomial, in the same algebra."""

    def is_constant(self) -> bool:
        return not (self.poly and (self.shift or self.poly.degree or self.denominator))


def _times(f: Poly, g: Poly | None) -> Poly:
    return f if g is None else f * g


def _both_denominators(first: Term, second: Term) -> Poly | None:
    return _times(first.denominator, second.denominator) if first.denominator else second.denominator


def plain_character(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    plain = unicodedata.normalize("NFKC", character)
    # Raised and lowered characters carry meaning that their plain forms lack.
    raised = unicodedata.decomposition(character).startswith(("<super>", "<sub>"))
    return plain if len(plain) == 1 and not raised else character


def _total(terms: list[Term]) -> Term:
    if len(terms) == 1:
        return terms[0]
    first, second = _total(terms[: len(terms) // 2]), _total(terms[len(terms) // 2 :])
    shift = min(first.shift, second.shift)
    f, g = first.poly.shift(first.shift - shift), second.poly.shift(second.shift - shift)
    total = _times(f, second.denominator) + _times(g, first.denominator)
    return Term(total, shift, _both_denominators(first, second))


class Parser:
    def __init__(
        self,
        domain: Domain,
        variable: str | None,
        text: str,
        has_fractions: bool = False,
        more_names: dict[str, Term] | None = None,
    ) -> None:
        check_text(text)
        self.domain, self.text, self.depth, self.has_fractions = domain, text, 0, has_fractions
        self.names = {name: Term(domain.scalar(c)) for name, c in domain.field.generators().items()}
        self.names |= {name: Term(domain.constant(unit)) for name, unit in zip(domain.names, UNITS[1:])}
        self.names |= more_names or {}
        if variable:
            self.names[variable] = Term(domain.one, 1)
        self.after_variable: list[Poly] = []
        """The coefficients that stand to the right of a power of the variable."""
        self.tokens = self._tokenize()
        self.token = next(self.tokens)

    def fail(self, problem: str, position: int, kind: type[Exception] = ValueError) -> NoReturn:
        excerpt = " ".join(self.text[max(position - 20, 0) : position + 20].split())
        raise kind(f"{problem} at position {position}, in {excerpt!r}") from None

    def _tokenize(self) -> Iterator[_Token]:
        # One character stands for one character, so positions refer to the text as given.
        text = self.text
        if not text.isascii():
            text = text.translate(
                {ord(c): plain_character(c) for c in set(text) if c not in "".join(self.names)}
            )
        for match in _TOKEN.finditer(text):
            kind, start = str(match.lastgroup), match.start()
            if kind == "name":
                yield from self._split_names(match[0], start)
            elif (
                match[0] == ","
                and text[start - 1 : start].isdigit()
                and text[start + 1 : start + 2].isdigit()
            ):
                self.fail("decimal comma (write a decimal point, and no thousands separator)", start)
            elif kind != "space":
                yield _Token(kind, match[0], start)
        yield _Token("end", "", len(text))

    def _split_names(self, word: str, start: int) -> Iterator[_Token]:
        """Read ``ix`` as ``i`` times ``x``."""
        longest_first = sorted([*self.names, *RADICALS], key=len, reverse=True)
        offset = 0
        while offset < len(word):
            name = next((name for name in longest_first if word.startswith(name, offset)), None)
            if name is None:
                known = ", ".join(self.names) or "none"
                self.fail(f"unknown name {word[:40]!r} (known names: {known})", start)
            yield _Token("name", name, start + offset)
            offset += len(name)

    def take(self) -> _Token:
        token = self.token
        self.token = next(self.tokens, token)
        return token

    def unexpected(self, token: _Token) -> NoReturn:
        what = "end of text" if token.kind == "end" else repr(token.text[:40])
        self.fail(f"unexpected {what}", token.position)

    def whole(self) -> Term:
        result = self.sum()
        if self.token.kind != "end":
            self.unexpected(self.token)
        return result

    def sum(self) -> Term:
        terms = [self.product()]
        while self.token.text in ("+", "-"):
            terms.append(self.product())
        return _total(sorted(terms, key=lambda term: term.shift))

    def product(self) -> Term:
        result, divisor = self.factor(), None
        while self.token.text in ("*", "/", *CLOSING) or self.token.kind == "name":
            token = self.take() if self.token.text in ("*", "/") else self.token
            factor = self.factor()
            if token.text in ("*", "/"):
                divisor = factor if token.text == "/" else None
            elif self.has_fractions and divisor and not (divisor.is_constant() and factor.is_constant()):
                problem = "a factor that may or may not belong to the denominator (add brackets or *)"
                self.fail(problem, token.position)
            if token.text == "/":
                factor = self.inverted(factor, token.position)
            degree = result.poly.degree + factor.poly.degree
            if result.shift and result.poly.degree == factor.poly.degree == 0:
                self.after_variable.append(factor.poly)
            self.check_size(degree, result.poly.height + factor.poly.height, token.position)
            result = Term(
                result.poly * factor.poly, result.shift + factor.shift, _both_denominators(result, factor)
            )
            check_degree(result.shift)
        return result

    def factor(self) -> Term:
        self.depth += 1
        if self.depth > MAX_TEXT_NESTING:
            self.fail(f"nesting deeper than the limit of {MAX_TEXT_NESTING}", self.token.position)
        negative = False
        while self.token.text in ("+", "-"):
            negative ^= self.take().text == "-"
        result = self.atom()
        if self.token.kind == "superscript" or self.token.text in ("^", "**"):
            result = self.raised(result, self.take())
        self.depth -= 1
        return result._replace(poly=-result.poly) if negative else result

    def atom(self) -> Term:
        token = self.take()
        if token.kind == "name":
            if token.text in self.domain.names and token.text in self.domain.field.generators():
                self.fail(f"{token.text}, which names both a unit and a number of the field,", token.position)
            return self.names[token.text] if token.text in self.names else self.radical(token)
        if token.kind == "number":
            return Term(self.number(token))
        if token.text not in CLOSING:
            self.unexpected(token)
        result = self.sum()
        if self.token.kind == "end":
            self.fail(f"unclosed {token.text!r}", token.position)
        if self.token.text != CLOSING[token.text]:
            self.unexpected(self.token)
        self.take()
        return result

    def scalar(self, term: Term) -> Number | None:
        domain, f = self.domain, term.poly
        if not term.is_constant() or not domain.is_central(f):
            return None
        return domain.polynomial(domain.real_part(f))[0]

    def radical(self, token: _Token) -> Term:
        field = self.domain.field
        if token.text == "sqrt" and self.token.text not in CLOSING:
            self.fail("sqrt without brackets", token.position)
        if field.is_finite:
            problem = f"{token.text}, which has no one value in the {field.ring},"
            self.fail(problem, token.position, NotInFieldError)
        square = self.scalar(self.atom()) if token.text == "sqrt" else -field.numbers.one()
        if square is None:
            self.fail("sqrt of something other than a number", token.position)
        root = principal_square_root(field, square)
        if root is None:
            name = f"sqrt({field.exported(square)})" if token.text == "sqrt" else "I"
            self.fail(f"{name}, which is not in the {field.ring},", token.position, NotInFieldError)
        return Term(self.domain.scalar(root))

    def number(self, token: _Token) -> Poly:
        digits, _, exponent = token.text.lower().replace("*^", "e").partition("e")
        whole, _, fraction = digits.partition(".")
        tens = ZZ(exponent.lstrip("+") or "0", 10)
        if abs(tens) > MAX_DECIMAL_EXPONENT:
            self.fail(f"exponent beyond the limit of {MAX_DECIMAL_EXPONENT}", token.position, OverflowError)
        return self.domain.constant(ZZ(whole + fraction, 10) * ZZ(10) ** (tens - len(fraction)))

    def exponent(self, token: _Token) -> int:
        if token.kind == "superscript":
            digits = token.text.translate(_FROM_SUPERSCRIPTS)
            if not re.fullmatch(r"[-+]?[0-9]+", digits):
                self.unexpected(token)
            return int(ZZ(digits.lstrip("+"), 10))
        if self.domain.field.is_finite:
            return self.rational_exponent(token)
        field, value = self.domain.field, self.scalar(self.factor())
        if value is not None:
            value = field.exact_value(value) if isinstance(field, InexactField) else field.rational(value)
        if value is None or not value.is_integral():
            self.fail("the exponent is not an integer", token.position)
        return int(value.numerator())

    def rational_exponent(self, token: _Token) -> int:
        """It must not be reduced modulo the characteristic. Every name in it counts as a variable."""
        own = self.domain, self.names
        self.domain, self.names = RATIONALS, dict.fromkeys(self.names, Term(RATIONALS.one, 1))
        exponent = self.exponent(token)
        self.domain, self.names = own
        return exponent

    def raised(self, base: Term, token: _Token) -> Term:
        exponent = self.exponent(token)
        if exponent.bit_length() > 64:
            self.fail("exponent beyond the limit of 64 bits", token.position, OverflowError)
        if exponent < 0:
            base, exponent = self.inverted(base, token.position), -exponent
        check_degree(base.shift * exponent)
        denominator = base.denominator and self.power(base.denominator, exponent, token.position)
        return Term(self.power(base.poly, exponent, token.position), base.shift * exponent, denominator)

    def power(self, f: Poly, exponent: int, position: int) -> Poly:
        if exponent > 64:
            # Powers that stay short, such as those of i, are harmless.
            sample = self.exact_power(f, 1 if f.height > 64 else 8)
            height = sample.height * exponent // (1 if f.height > 64 else 8) * (sample.height > 2)
        else:
            height = f.height * exponent
        self.check_size(f.degree * exponent, height, position)
        return self.exact_power(f, exponent)

    def exact_power(self, f: Poly, exponent: int) -> Poly:
        return power(self.domain, f, exponent)

    def reciprocal(self, f: Poly) -> Poly:
        return inverse(self.domain, f)

    def as_ratio(self, term: Term) -> Ratio:
        domain = self.domain
        return Ratio(term.poly.shift(term.shift), domain.real_part(term.denominator or domain.one))

    def inverted(self, term: Term, position: int) -> Term:
        if not (term.is_constant() or self.has_fractions):
            self.fail(f"division by a polynomial that is not constant ({FRACTIONS_ADVICE})", position)
        try:
            if term.is_constant():
                return Term(self.reciprocal(term.poly))
            numerator, denominator = reciprocal(self.domain, self.as_ratio(term))
            return Term(numerator, 0, self.domain.embed(denominator))
        except ZeroDivisionError:
            self.fail("division by zero or by a zero divisor", position, ZeroDivisionError)

    def check_size(self, degree: int, height: int, position: int) -> None:
        check_degree(degree)
        if (max(degree, 0) + 1) * height > _MAX_TEXT_BITS:
            self.fail(f"result beyond the limit of {_MAX_TEXT_BITS} bits", position, OverflowError)


def _matches(text: str) -> Iterator[re.Match[str]]:
    return _TOKEN.finditer(text if text.isascii() else "".join(map(plain_character, text)))


def words_in(text: str) -> list[str]:
    """The runs of letters, each of which is one name or several."""
    return [match[0] for match in _matches(text) if match.lastgroup == "name"]


def constants_in(text: str) -> Iterator[str]:
    """Each ``I`` and ``pi``, and each square root with its argument."""
    tokens = [match[0] for match in _matches(text)]
    for n, token in enumerate(tokens):
        if token == "sqrt":
            depths = accumulate((t in CLOSING) - (t in CLOSING.values()) for t in islice(tokens, n, None))
            ends = (
                end for end, depth in enumerate(depths, n) if not depth and tokens[end] in CLOSING.values()
            )
            yield "".join(tokens[n : next(ends, n) + 1])
        elif token in ("I", PI):
            yield token


def is_function(word: str) -> bool:
    return re.fullmatch(_COMMON_FUNCTIONS, word) is not None


def in_sage_notation(text: str, names: Sequence[str]) -> str:
    """The text for Sage's own parser: with fractions for decimals, plain exponents, and every ``*``."""
    name = "|".join(sorted(names, key=len, reverse=True))
    product = re.compile(f"((?:{name})+)({_COMMON_FUNCTIONS})?")

    def spelled(match: re.Match[str]) -> str:
        if match.lastgroup == "number":
            return f"({RATIONALS.element(parse(RATIONALS, None, match[0]))})"
        if match.lastgroup == "superscript":
            return f"^({match[0].translate(_FROM_SUPERSCRIPTS)})"
        # Sage would take "it" for a parameter, and the t of "t(1 + t)" for a function.
        factors = product.fullmatch(match[0])
        if not factors:
            return match[0]
        return "*".join([*(f"({n})" for n in re.findall(name, factors[1])), *filter(None, [factors[2]])])

    result = ""
    for match in _matches(text):
        piece, after_operand = spelled(match).strip(), re.match(r"[\w)]", result[-1:])
        if after_operand and match.lastgroup == "number":
            raise ValueError(f"unexpected {match[0]!r} at position {match.start()}, in {text[:80]!r}")
        is_factor = match.lastgroup == "name" or (piece == "(" and result.endswith(")"))
        result += "*" * bool(after_operand and is_factor) + piece
    if bare := re.search(rf"\b({_COMMON_FUNCTIONS})\b(?!\()", result):
        raise ValueError(f"the argument of {bare[0]} needs round brackets, in {text[:80]!r}")
    return result


def parse(domain: Domain, variable: str | None, text: str) -> Poly:
    parser = Parser(domain, variable, text)
    result = parser.whole()
    if domain.is_quaternion and not all(map(domain.is_central, parser.after_variable)):
        x, j = variable, domain.names[1]
        warn(
            f"the variable commutes with the units, so a term such as {x}*{j} is read as {j}*{x}. Write the "
            f"coefficient first if you mean that polynomial. To solve the equation a*{x} + {x}*b = c, "
            'use solve_sylvester(a, -b, c). If all coefficients stand on the right, use zeros(side="left")'
        )
    return result.poly.shift(result.shift)


def parse_ratio(domain: Domain, variable: str, text: str) -> Ratio:
    parser = Parser(domain, variable, text, has_fractions=True)
    return parser.as_ratio(parser.whole())
