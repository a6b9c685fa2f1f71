"""
Polynomials in a few roots, modulo the relations that distinct roots satisfy.

A key lists the roots of a term, and each has the variable of its place in the key. One more
variable stands for the surd, a pure square root over which minimal polynomials are taken. Each
variable is its root times a denominator, so that coefficients are integers and need no gcds.

The operations are cached by the identity of their operands. Conjugate roots give equal
polynomials, so the work for one pair of roots serves all the others.
"""

from functools import cache, lru_cache
from typing import Any

from sage.arith.functions import LCM_list
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ

from ..._types import Number, RationalPolynomial, SagePolynomial
from .formula import value_at
from .isolation import precisions
from .pari_polynomials import from_pari, pari_polynomial
from .roots import QQX, Root
from .work import spend

MAX_ROOTS_IN_A_TERM = 6
# So few are not worth a closer estimate.
_FEW_PRODUCTS = 10**5
_remembered = lru_cache(maxsize=4096)

Key = tuple[Root, ...]


@cache
def _variables() -> tuple[SagePolynomial, list[SagePolynomial]]:
    """The variable of the surd, and one for each place. Later ones are greater."""
    surd, *places = reversed(PolynomialRing(QQ, MAX_ROOTS_IN_A_TERM + 1, "y", order="lex").gens())
    return surd, places


def _in_variable(
    polynomial: RationalPolynomial, root_scale: Number | int, variable: SagePolynomial
) -> SagePolynomial:
    """A polynomial in a root, written in the variable that is ``root_scale`` times that root."""
    exponent = variable.exponents()[0]
    return variable.parent()({exponent.emul(n): c / root_scale**n for n, c in enumerate(polynomial) if c})


class Term:
    """A rational ``scale`` times a ``polynomial`` whose coefficients are integers, or nearly so."""

    __slots__ = ("polynomial", "scale")

    def __init__(self, scale: Number, polynomial: Any) -> None:
        self.scale, self.polynomial = scale, polynomial


@_remembered
def constant(value: Number) -> Term:
    return Term(QQ(value), _variables()[0].parent().one())


@_remembered
def in_one_root(polynomial: RationalPolynomial, root_scale: Number, is_surd: bool) -> Term:
    surd, places = _variables()
    denominator = polynomial.denominator() * root_scale ** polynomial.degree()
    return Term(
        ~QQ(denominator), _in_variable(polynomial * denominator, root_scale, surd if is_surd else places[0])
    )


class Products:
    """A sum of products of terms in different roots. Multiplied out it is large, so that waits."""

    __slots__ = ("pairs",)

    def __init__(self, pairs: tuple[tuple[Term, Term], ...]) -> None:
        self.pairs = pairs


def _pairs(term: Term | Products) -> tuple[tuple[Term, Term], ...]:
    return term.pairs if isinstance(term, Products) else ((term, constant(1)),)


def _cost(f: SagePolynomial, g: SagePolynomial) -> float:
    """That of one product of their coefficients."""
    return 0.2 + (f.lc().height().nbits() + 200) * (g.lc().height().nbits() + 200) / 2e6


def _total(pairs: tuple[tuple[Term, Term], ...]) -> Term:
    for f, g in ((first.polynomial, second.polynomial) for first, second in pairs):
        spend(f.number_of_terms() * g.number_of_terms() * _cost(f, g))
    scales = [first.scale * second.scale for first, second in pairs]
    common = LCM_list([scale.denominator() for scale in scales])
    return Term(~common, sum(f.polynomial * (s * common) * g.polynomial for s, (f, g) in zip(scales, pairs)))


def _multiplied_out(term: Term | Products) -> Term:
    return _total(term.pairs) if isinstance(term, Products) else term


@_remembered
def add(first: Term | Products, second: Term | Products) -> Term | Products:
    pairs = _pairs(first) + _pairs(second)
    return _total(pairs) if isinstance(first, Term) and isinstance(second, Term) else Products(pairs)


@_remembered
def multiply(first: Term | Products, second: Term | Products, postpone: bool) -> Term | Products:
    first = _multiplied_out(first)
    if first.polynomial.is_one():
        pairs = tuple((Term(first.scale * f.scale, f.polynomial), g) for f, g in _pairs(second))
        return Products(pairs) if isinstance(second, Products) else pairs[0][0]
    pairs = ((first, _multiplied_out(second)),)
    return Products(pairs) if postpone else _total(pairs)


@_remembered
def _move(term: Term | Products, targets: tuple[int, ...]) -> Term:
    term = _multiplied_out(term)
    polynomial, places = term.polynomial, _variables()[1]
    for place in reversed(range(len(targets))):
        if targets[place] != place:
            polynomial = polynomial.subs({places[place]: places[targets[place]]})
    return Term(term.scale, polynomial)


def moved(term: Term | Products, key: Key, union: Key) -> Term | Products:
    """The same term with its roots at their places in a larger key."""
    return term if union[: len(key)] == key else _move(term, tuple(map(union.index, key)))


@lru_cache(maxsize=256)
def minimal_polynomial_over(root: Root, surd: Root | None) -> tuple[RationalPolynomial, RationalPolynomial]:
    """The rational polynomials `u`, `v` for which `u + v \\cdot surd` is minimal for this root."""
    if surd is None:
        return root.polynomial, QQX.zero()
    factors = _factors_over(root.polynomial, -surd.polynomial[0])
    for precision in precisions():
        if len(factors) == 1:
            break
        values = [value_at(root, u) + value_at(root, v) * value_at(surd) for u, v in factors]
        factors = [factor for factor, value in zip(factors, values) if value.ball(precision).contains_zero()]
    return factors[0]


@lru_cache(maxsize=256)
def _factors_over(
    polynomial: RationalPolynomial, square: Number
) -> list[tuple[RationalPolynomial, RationalPolynomial]]:
    # A field of Sage's would leave garbage on PARI's stack, whose collection can break a symbolic operation.
    scale = square.denominator()
    field = pari_polynomial([-square * scale**2, 0, 1], "y")
    factors = field.nffactor(pari_polynomial(polynomial, "x"))[0]
    monic = (list(map(from_pari, (factor / factor.pollead()).Vecrev())) for factor in factors)
    return [(QQX([c[0] for c in factor]), QQX([scale * c[1] for c in factor])) for factor in monic]


@lru_cache(maxsize=256)
def _relations(minimal: tuple[RationalPolynomial, ...], surd: Root | None) -> list[SagePolynomial]:
    """Cauchy's modules: the divided differences of a minimal polynomial vanish at distinct roots."""
    s, places = _variables()
    surd_scale = 1 if surd is None else surd.scale
    relations = [s if surd is None else _in_variable(surd.polynomial, surd_scale, s)]
    latest: dict[Any, tuple[Any, Any]] = {}
    for (u, v, scale), place in zip(minimal, places):
        if (u, v) in latest:
            previous, variable = latest[u, v]
            spend(2 * previous.number_of_terms() * u.degree())
            relation = (previous.subs({variable: place}) - previous) // (place - variable)
        else:
            relation = _in_variable(u, scale, place) + s / surd_scale * _in_variable(v, scale, place)
        latest[u, v] = relation, place
        relations.append(relation)
    return [relation / relation.lc() for relation in relations]


def _products_in_reduction(f: SagePolynomial, relations: list[SagePolynomial]) -> float:
    """A relation acts on the terms that are high in its own variable, and makes work for earlier ones."""
    if (bound := f.number_of_terms() * sum(g.number_of_terms() for g in relations)) < _FEW_PRODUCTS:
        return bound / 4
    share, total = 0.0, 0.0
    degrees = list(f.degrees())
    for place, relation in enumerate(reversed(relations), len(degrees) - len(relations)):
        share = max(share, 1 - relation.degrees()[place] / (degrees[place] + 1))
        total += share * relation.number_of_terms()
    return total * f.number_of_terms()


@_remembered
def _reduce(term: Term | Products, minimal: tuple[RationalPolynomial, ...], surd: Root | None) -> Term:
    term = _multiplied_out(term)
    f, relations = term.polynomial, _relations(minimal, surd)
    spend(_products_in_reduction(f, relations) * _cost(f, relations[0]))
    # The leading monomials are coprime, so the relations are a Gröbner basis as they stand.
    return Term(term.scale, f.reduce(relations))


def reduced(term: Term | Products, key: Key, surd: Root | None) -> Term:
    return _reduce(term, tuple((*minimal_polynomial_over(root, surd), root.scale) for root in key), surd)


def trace(conjugates: list[Term], root: Root) -> Term | None:
    """The sum of terms in each conjugate of a root, if they are one rational polynomial."""
    surd, (place, *_) = _variables()
    first, *others = (term.scale * term.polynomial for term in conjugates)
    if first.degree(surd) > 0 or any(other != first for other in others):
        return None
    f = first.subs({place: root.scale * place}).univariate_polynomial(QQX)
    return constant((f * root.polynomial.derivative() % root.polynomial)[root.degree - 1])


def plain_number(term: Term, key: Key, surd: Root | None) -> Number:
    """The value as Sage would hold it, in ``QQbar``."""
    total = QQbar.zero()
    for exponents, coefficient in term.polynomial.dict().items():
        value = QQbar(coefficient * term.scale)
        for root, exponent in zip((surd, *key), reversed(list(exponents))):
            if root is not None and exponent:
                root.plain.exactify()
                value *= (root.scale * root.plain) ** exponent
        total += value
        total.exactify()
    return total
