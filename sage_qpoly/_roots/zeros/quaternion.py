"""
All zeros in a quaternion algebra.

Over the complex numbers a quaternion `z` is a 2 x 2 matrix, and `f(z)v = f(\\alpha)v` for an
eigenvector `v` with eigenvalue `\\alpha`. So `z` is a zero when its eigenvectors lie in the kernels
of `f(\\alpha)` and `f(\\beta)`. Write `f = cg` with `c` central and `g` primitive: the kernel is
the plane at a root of `c`, a line at any other root of the norm of `g`, and zero elsewhere.

REFERENCES:

See [FMSS2017]_ for the zero sets over the split quaternions.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement
from typing import Any

from ..._algebra.arithmetic.central import primitive_part
from ..._algebra.arithmetic.division import leading_coefficient, norm
from ..._algebra.coordinates import UNITS, add, conjugate, scale
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._numbers.algebraic.decisions import vanishes
from ..._numbers.algebraic.formula import Formula, value_at
from ..._numbers.algebraic.isolation import precisions
from ..._numbers.algebraic.order import position
from ..._numbers.algebraic.roots import Root
from .components import Component, Point, Similarity, formula_table


class QuaternionZeros:
    """The zeros, on the right, of a nonzero polynomial."""

    def __init__(self, domain: Domain, f: Poly) -> None:
        self.domain, self.field, self.table = domain, domain.field, formula_table(domain)
        self.central, self.primitive = primitive_part(domain, f)
        self.norm = domain.polynomial(norm(domain, self.primitive))
        self.parts = [domain.polynomial(part) for part in domain.components(self.primitive)]
        self.value, self.nilpotent, self.slopes = map(cache, (self._value, self._nilpotent, self._slopes))
        self.minimal, self.nullity = cache(self.field.minimal_polynomial), cache(self._nullity)

    def spans_infinitely_many_classes(self) -> bool:
        if self.norm:
            return False
        # A kernel that never moves needs a partner, and only a real root of c can be one.
        g = self.primitive
        moves = g * leading_coefficient(g).conjugate()
        return bool(moves) or any(map(self._is_scalar, self.field.all_roots(self.central)))

    def _is_scalar(self, root: Root) -> bool:
        """Over a complex field the zeros are sought over the complex numbers."""
        return root.is_real or not self.field.is_real

    def classes(self) -> Iterator[Similarity]:
        """Every class that can hold a zero, or with a vanishing norm, that can consist of zeros."""
        roots = self.field.all_roots(self.central * (self.norm or 1))
        yield from (Similarity(r, r.conjugate()) for r in roots if r.is_upper and not self._is_scalar(r))
        real = sorted(filter(self._is_scalar, roots), key=position)
        pairs = zip(real, real) if self.domain.is_definite else combinations_with_replacement(real, 2)
        yield from (Similarity(beta, alpha) for alpha, beta in pairs)

    def in_class(self, similarity: Similarity) -> Component | None:
        alpha, beta = sorted(similarity, key=self.nullity, reverse=True)
        nullities = self.nullity(alpha), self.nullity(beta)
        if not nullities[1] or (self.domain.is_definite and alpha.is_real and alpha is not beta):
            return None
        if alpha is beta:
            return self._at_central_root(alpha) if nullities[0] == 2 else self._at_double_root(alpha)
        if nullities == (2, 2):
            return Component(similarity)
        if nullities == (2, 1):
            # One eigenvector is fixed, and the other is free.
            point = self._with_eigenvector(beta, alpha, conjugate(self.value(beta)))
            return Component(similarity, point, self._direction(beta))
        mirror = conjugate(self.value(alpha))
        trace = self.table.real_product(self.value(beta), mirror) * 2
        if trace.ball().contains_zero():
            product = self.table.multiply(self.value(beta), mirror)
            if all(c.ball().contains_zero() for c in product) and self._share_a_kernel(alpha, beta, product):
                return None
            unit, trace = self._unit_with_trace(product)
            mirror = self.table.multiply(mirror, unit)
        projector = self.table.multiply(mirror, self.value(beta))
        return Component(similarity, self._with_projector(alpha, beta, projector, trace))

    def _share_a_kernel(self, alpha: Root, beta: Root, product: Point) -> bool:
        return (
            self.slopes(alpha) == self.slopes(beta) if self.field.is_rational else all(map(vanishes, product))
        )

    def _nullity(self, root: Root) -> int:
        return 2 if self.minimal(root).divides(self.central) else int(self.minimal(root).divides(self.norm))

    def _value(self, root: Root) -> Point:
        return [self.field.value_at(root, part) for part in self.parts]

    def _unit_with_trace(self, q: Point) -> tuple[Any, Formula]:
        """A unit `e` for which `eq` has a nonzero trace, given that `q` is not zero; and that trace."""
        for precision in precisions():
            for unit, coordinate in zip(UNITS, q):
                if not coordinate.ball(precision).contains_zero():
                    return unit, self.table.real_product(q, unit) * 2
        raise AssertionError("the precisions never end")

    def _with_projector(self, alpha: Root, beta: Root, projector: Point, trace: Formula) -> Point:
        """`\\beta + (\\alpha - \\beta)E`, for the projector `E` that is ``projector`` over its trace."""
        factor = (value_at(alpha) - value_at(beta)) / trace
        return [Similarity(alpha, beta).real_part(), *scale(factor, projector[1:])]

    def _with_eigenvector(self, alpha: Root, beta: Root, rank_one: Point) -> Point:
        unit, trace = self._unit_with_trace(rank_one)
        return self._with_projector(alpha, beta, self.table.multiply(rank_one, unit), trace)

    def _nilpotent(self, minimal: Any) -> list[Any]:
        """The nilpotent along the kernel at the roots of ``minimal``, with first nonzero coordinate 1."""
        table, value = self.domain.table, [part % minimal for part in self.parts]
        for unit in UNITS[1:]:
            nilpotent = [c % minimal for c in table.multiply(table.multiply(conjugate(value), unit), value)]
            if any(nilpotent):
                break
        inverse = next(c for c in nilpotent if c).inverse_mod(minimal)
        return [c * inverse % minimal for c in nilpotent]

    def _direction(self, root: Root) -> Point:
        return [self.field.value_at(root, c) for c in self.nilpotent(self.minimal(root))]

    def _slopes(self, root: Root) -> list[Root]:
        """Numbers that tell kernels apart, compared without a field that holds two roots."""
        return [root.image(c) for c in self.nilpotent(self.minimal(root))]

    def _at_central_root(self, root: Root) -> Component:
        # With z = root + N and N nilpotent, f(z) = c'(root) g(root) N.
        similarity = Similarity(root, root)
        apex = similarity.element(self.domain)
        if self.domain.is_definite:
            return Component(similarity, apex)
        if self.minimal(root).divides(self.central.derivative()):
            return Component(similarity)
        return Component(
            similarity, apex, self._direction(root) if self.minimal(root).divides(self.norm) else None
        )

    def _at_double_root(self, root: Root) -> Component | None:
        # With z = root + t N and N along the kernel, g(z) = g(root) + t g'(root) N.
        minimal = self.minimal(root)
        if not minimal.divides(self.norm.derivative()):
            return None
        derivative = [part.derivative() for part in self.parts]
        slope = [c % minimal for c in self.domain.table.multiply(derivative, self.nilpotent(minimal))]
        for part, rate in zip(self.parts, slope):
            if rate:
                step = self.field.value_at(root, -part * rate.inverse_mod(minimal))
                similarity = Similarity(root, root)
                point = add(similarity.element(self.domain), scale(step, self._direction(root)))
                return Component(similarity, point)
        return None
