"""The number field that some roots generate, and the values of formulas in it."""

from collections.abc import Iterable
from functools import lru_cache, reduce

from sage.rings.number_field.number_field import NumberField
from sage.rings.rational_field import QQ

from ..._types import Number, RationalPolynomial, Ring
from .formula import Formula, as_formula, only_zero, value_at
from .pari_polynomials import from_pari, pari_polynomial
from .relations import in_terms_of, polynomial_maps
from .roots import QQX, Root, root_near
from .work import spend


def number_field(minimal: RationalPolynomial) -> Ring:
    return NumberField(minimal.monic(), "w", check=False)


class Compositum:
    """Each root is a polynomial in the generator. ``steps`` has the degree by which each root extends it."""

    def __init__(self, generator: Root, images: dict[Root, RationalPolynomial], steps: list[int]) -> None:
        self.generator, self.steps, self.numbers = generator, steps, number_field(generator.polynomial)
        self.images = {root: self.numbers(image) for root, image in images.items()}

    def with_root(self, root: Root, limit: int | None) -> "Compositum | None":
        old, images = self.generator, {r: QQX(c.list()) for r, c in self.images.items()}
        source, image = in_terms_of(root, [old], polynomial_maps)
        if source is old:
            return Compositum(old, images | {root: image}, [*self.steps, 1])
        spend(2 * (old.degree * root.degree) ** 3 * (1 + value_at(old).input_bits() / 1000) ** 2)
        first, second = (pari_polynomial(r.polynomial, "x") for r in (old, root))
        choices = [(*map(from_pari, parts), QQ(k)) for *parts, k in first.polcompositum(second, 1)]
        sums = [value_at(root) + value_at(old) * k for *_, k in choices]
        values = [
            reduce(lambda value, c: value * total + c, choice[0].list()[::-1], as_formula(0))
            for choice, total in zip(choices, sums)
        ]
        minimal, to_old, to_new, _ = choices[chosen := only_zero(values)]
        if limit is not None and minimal.degree() > limit:
            return None
        old_generator = number_field(minimal)(to_old)
        images = {r: image(old_generator) for r, image in images.items()} | {root: to_new}
        steps = [*self.steps, minimal.degree() // old.degree]
        return Compositum(root_near(minimal, sums[chosen].ball), images, steps)

    def _inverse(self, c: Number) -> Number:
        """At a high degree PARI is ten times as fast as Sage."""
        element, modulus = (pari_polynomial(f, "y") for f in (c.list(), self.generator.polynomial))
        return self.numbers(from_pari(1 / element.Mod(modulus)))

    def value(self, formula: Formula) -> Number:
        """Of a formula in its roots, without radicals."""
        degree = self.generator.degree
        for node in formula.nodes(lambda node: self in node.images):
            operands = [operand.images[self] for operand in node.operands]
            words = degree * sum(c.denominator().nbits() + 100 for c in operands) / 64
            spend(10 + words * {"invert": degree, "mul": 1 / 2}.get(node.kind, 1 / 20))
            if node.kind == "invert":
                node.images[self] = self._inverse(*operands)
            elif operands:
                node.images[self] = node.apply(operands)
            else:
                leaf = node.value(self.images[node.root]) if node.root else node.value
                node.images[self] = self.numbers(leaf)
        return formula.images[self]


@lru_cache(maxsize=64)
def _compositum(roots: tuple[Root, ...], limit: int | None) -> Compositum | None:
    *others, last = roots
    if limit is not None and last.degree > limit:
        return None
    if not others:
        return Compositum(last, {last: QQX.gen()}, [last.degree])
    below = _compositum(tuple(others), limit)
    return below and below.with_root(last, limit)


def compositum(roots: Iterable[Root], limit: int | None = None) -> Compositum | None:
    """``None`` if its degree passes the limit."""
    return _compositum(tuple(sorted(roots, key=lambda r: (-r.degree, r.serial_number))), limit)
