"""Number fields, embedded or not. For a relative field, the algorithms work in its absolute field."""

from functools import cached_property, lru_cache
from typing import Any

from sage.rings.complex_arb import ComplexBallField
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.complex_mpfr import ComplexField
from sage.rings.rational_field import QQ

from ..._pari import in_any_thread, require_pari, require_pari_if_relative
from ..._pickling import saved_as
from ..._progress import report
from ..._types import Number, RationalPolynomial, Reduction, Ring, SagePolynomial, Saved
from ..._warnings import warn
from ..algebraic.decisions import sign
from ..algebraic.formula import Formula, as_formula, only_zero, value_at
from ..algebraic.numbers import root_of_formula
from ..algebraic.pari_polynomials import from_pari, pari_polynomial
from ..algebraic.roots import QQX, Root, root_near, roots_of
from ..algebraic.saving import formula_data, rational_data
from .field import Field


class FiniteExtension(Field):
    def __init__(self, ring: Ring) -> None:
        require_pari_if_relative(ring)
        super().__init__(ring, ring if ring.is_absolute() else ring.absolute_field("w"))
        self.degree = int(self.numbers.degree())
        self.factors_over = lru_cache(maxsize=64)(self._factors_over)

    def __reduce__(self) -> Reduction:
        return saved_as("number field", *self.data())

    @in_any_thread
    def data(self) -> Saved:
        """The name, the coefficients and the base of the defining polynomial, and the embedding."""
        ring, base = self.ring, self.ring.base_ring()
        below = None if base is QQ else FiniteExtension(base)
        coefficients = [
            rational_data(c) if below is None else [rational_data(q) for q in below.imported(c).list()]
            for c in ring.relative_polynomial()
        ]
        names = (
            ring.variable_name(),
            ring.latex_variable_names()[0],
            ring.relative_polynomial().variable_name(),
        )
        embedding = self.generator and formula_data(value_at(self.generator))
        return names, coefficients, below and below.data(), embedding

    def imported(self, value: Number) -> Number:
        return value if self.ring is self.numbers else self.numbers.structure()[1](value)

    def exported(self, c: Number) -> Number:
        if self.ring is self.numbers:
            return c
        require_pari_if_relative(self.ring)
        return self.numbers.structure()[0](c)

    def generators(self) -> dict[str, Number]:
        require_pari_if_relative(self.ring)
        return {str(w): self.imported(self.ring(w)) for w in self.ring.gens() if str(w).isidentifier()}

    def rational(self, c: Number) -> Number | None:
        return c.list()[0] if c.is_rational() else None

    def height(self, c: Number) -> int:
        return max(int(q.height().nbits()) for q in c.list())

    def order(self, c: Number) -> Any:
        return c.list()[::-1]

    def square_root(self, c: Number) -> Number | None:
        require_pari("a square root in a number field")
        is_square, root = c.is_square(root=True)
        if not is_square or not root:
            return root
        if self.generator is None:
            return max(root, -root, key=self.order)
        value = self.formula(root)
        return root if (sign(value.real()) or sign(value.imag())) > 0 else -root

    # As complex numbers

    @cached_property
    def generator(self) -> Root | None:
        """Its value, if the field is embedded in the complex numbers."""
        has_embedding = self.ring.is_absolute() and self.ring.coerce_embedding() is not None
        if not has_embedding or not ComplexField().has_coerce_map_from(self.ring):
            return None
        w = self.ring.gen()
        return root_near(self.ring.polynomial(), lambda p: ComplexBallField(p)(ComplexIntervalField(p)(w)))

    @cached_property
    def is_real(self) -> bool:  # type: ignore[override]
        return self.generator is not None and self.generator.is_real

    @cached_property
    def _conjugate_generator(self) -> Number | None:
        """Without an embedding there is one only if all embeddings agree on it."""
        if self.generator is not None:
            return self.from_formula(value_at(self.generator.conjugate()))
        require_pari("complex conjugation in a number field")
        try:
            return self.numbers.complex_conjugation()(self.numbers.gen())
        except ValueError:
            return None

    def conjugate(self, c: Number) -> Number:
        if self.is_real or c.is_rational():
            return c
        if self._conjugate_generator is None:
            require_pari("complex conjugation in a number field")
            if self.generator is None and self.numbers.signature()[0]:
                warn(
                    f"the numbers of the {self.ring} are conjugated as real ones, because it has no "
                    "embedding; choose one with NumberField(..., embedding=...)"
                )
                return c
            self.require_embedding("complex conjugation")
            raise TypeError(
                f"the {self.ring} is not closed under complex conjugation; use change_field(QQbar)"
            )
        return self.numbers(QQX(c.list())(self._conjugate_generator))

    def require_embedding(self, feature: str) -> None:
        if self.generator is None:
            raise TypeError(
                f"{feature} needs an embedding of the {self.ring} in the complex numbers; "
                "make it as an absolute field, with NumberField(..., embedding=...)"
            )

    def formula(self, c: Number) -> Formula:
        return super().formula(c) if self.generator is None else value_at(self.generator, QQX(c.list()))

    def from_formula(self, formula: Formula) -> Number | None:
        if self.generator is None or formula.kind == "rational":
            return super().from_formula(formula)
        if formula.root is self.generator:
            return self.numbers(formula.value)
        minimal = self.minimal_polynomial(root_of_formula(formula))
        return -minimal[0] if minimal.degree() == 1 else None

    def _factors_over(self, rational: RationalPolynomial) -> list[SagePolynomial]:
        return [factor for factor, _ in self.factor(self.polynomials(rational.list()))]

    def minimal_polynomial(self, root: Root) -> SagePolynomial:
        # The root belongs to exactly one factor, so balls exclude the others in the end.
        factors = self.factors_over(root.polynomial)
        return factors[only_zero([self.value_at(root, factor) for factor in factors])]

    def roots(self, irreducible: SagePolynomial) -> list[Root]:
        self.require_embedding("finding complex roots")
        modulus = pari_polynomial(self.numbers.polynomial(), "y")
        lifted = pari_polynomial((pari_polynomial(c.list(), "y") for c in irreducible), "x")
        norm = from_pari(modulus.polresultant(lifted, "y"))
        candidates = roots_of(norm.radical())
        return [root for root in candidates if self.minimal_polynomial(root) == irreducible]

    def value_at(self, root: Root, polynomial: SagePolynomial) -> Formula:
        if polynomial.degree() <= 0:
            return self.formula(polynomial[0])
        # By powers of the generator, which leaves fewer and larger leaves than by powers of the root.
        parts, w = zip(*(c.list() for c in polynomial)), self.numbers.gen()
        terms = (self.formula(w**n) * value_at(root, QQX(part)) for n, part in enumerate(parts))
        return sum(terms, as_formula(0))

    # Quaternion algebras

    def splits(self, a: Number, b: Number) -> bool:
        require_pari("a Hilbert symbol")
        return bool(self.numbers.hilbert_symbol(a, b) == 1)

    def norm_solution(self, a: Number, b: Number) -> tuple[Number, Number]:
        return self.small_norm_solution(a, b) or self.norm_solution_by_class_group(a, b)

    def norm_solution_by_class_group(self, a: Number, b: Number) -> tuple[Number, Number]:
        stage, x = "a norm equation", pari_polynomial([0, 1], "x")
        # PARI needs integer coefficients in its own generator, which is integral even if ours is not.
        scale = from_pari(a.__pari__("y")).denominator()
        report(stage, f"the class group of a field of degree {2 * self.degree}, which can take long", True)
        extension = self.numbers.pari_polynomial("y").rnfisnorminit(x**2 - (a * scale**2).__pari__("y"), 1)
        report(stage, f"its solution over a field of degree {self.degree}", at_once=True)
        solution = extension.rnfisnorm(b.__pari__("y"))[0].liftall()
        u, v = (self.numbers(solution.polcoef(n, x).Mod(self.numbers.pari_polynomial("y"))) for n in (0, 1))
        if u * u - a * (v * scale) ** 2 != b:
            raise ArithmeticError(f"PARI did not solve the norm equation over the {self.ring}")
        return u, v * scale
