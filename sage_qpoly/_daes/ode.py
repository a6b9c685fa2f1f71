"""The system `y' + Jy = g` for one primary block `J`."""

from collections.abc import Callable, Iterator
from functools import cached_property
from math import comb, factorial
from typing import NamedTuple, cast

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix, Vector

from .._compat import symbolics
from .._numbers.fields.field import Field
from .._pari import require_pari
from .._types import Expression
from .modes import Eigenvalue, Pair, in_symbols, known_roots, modes_of, symbolic_matrix
from .symbolic.antiderivative import closed_antiderivative, poles
from .symbolic.conditions import is_nonzero
from .symbolic.terms import is_defined, multiplied_out, rational_parts, replaced, slope, split_constant
from .symbolic.waves import Wave, as_waves

# Near resonance the terms of a closed form cancel. It is given up if that costs more bits than this.
_MAX_CANCELLATION = 16


class Variables(NamedTuple):
    """The time, its initial value, the variable of integration, and a source of names for roots."""

    t: Expression
    t0: Expression
    s: Expression
    new_root: Callable[[], Expression]


class BlockEquation:
    """
    It gives `Cy`, so that no algebraic numbers have to be combined afterwards.

    With `p` the minimal polynomial of `-J`, write `p(s) = (s + J) \\sum Q_n s^n`. Then
    `y = \\sum Q_n w u^{(n)}` solves the system for `g = w \\cdot p(d/dt) u`, and `e^{-Jt}` is the sum
    of the residues of `e^{st} \\sum Q_n s^n / p(s)`.
    """

    def __init__(
        self, field: Field, J: Matrix, irreducible: Polynomial, exponent: int, C: Matrix, names: Variables
    ) -> None:
        self.field, self.irreducible, self.exponent, self.C = field, irreducible, exponent, C
        self.t, self.t0, self.s, new_root = names
        self.polynomial = irreducible**exponent
        self.Q = [J.parent().one()]
        for coefficient in self.polynomial.list()[-2:0:-1]:
            self.Q.insert(0, coefficient - J * self.Q[0])
        self.roots = known_roots(field, irreducible)
        self.modes, self.unknown_roots = modes_of(field, irreducible, self.roots, new_root)
        # The expressions in parameters that the solution divides by.
        self.divisors: list[Expression] = []
        # The times past which a closed form no longer continues the initial value.
        self.poles: list[Expression] = []

    def solve(self, forcing: Vector, weights: Vector, is_initial_value: bool) -> Vector:
        """The weights are those of the free motions, or else the value of `y` at `t_0`."""
        SR, t = symbolics().SR, self.t
        y = vector(SR, len(forcing))
        others: dict[Vector, Expression] = {}
        for w, term in rational_parts(forcing):
            derivatives = self._steady_state(term)
            if derivatives is None:
                # Terms along one vector share an integral, in which they may cancel exactly.
                scale = w[w.support()[0]]
                direction = vector(w / scale, immutable=True)
                others[direction] = others.get(direction, 0) + scale * term
            else:
                y += sum(symbolic_matrix(self.field, Q) * w * u for Q, u in zip(self.Q, derivatives))
        x = symbolic_matrix(self.field, self.C) * y
        for w, term in others.items():
            x += self._convolution(w, term, is_initial_value)
        for w, factor in rational_parts(weights - y.subs({t: self.t0}) if is_initial_value else weights):
            for root, k, residue in self._residues(w):
                x += _real_part(residue, self._mode(root, t - self.t0).scaled(factor * (t - self.t0) ** k))
        return x

    @cached_property
    def _expansions(self) -> list[Matrix]:
        """Row `n` of entry `k` is the residue of `(s - y)^k s^n / (k! p(s))` at a root `y`, by powers."""
        require_pari("solving a differential equation")
        e, field = self.exponent, self.field.adjoin(self.irreducible)
        s = field.gen() + PowerSeriesRing(field, "z", default_prec=e).gen()
        local = ~(self.polynomial(s) >> e).add_bigoh(e)
        series = [local * s**n for n in range(len(self.Q))]
        # Sage can swallow a Ctrl-C while it learns to divide by one of Python's integers.
        return [
            matrix(self.field.numbers, [field(f[e - 1 - k] / ZZ(k).factorial()).list() for f in series])
            for k in range(e)
        ]

    def _residues(self, w: Vector) -> Iterator[tuple[Eigenvalue, int, list[Pair]]]:
        """`Ce^{-Jt}w` is the real part of the sum of these vectors times `t^k e^{root \\cdot t}`."""
        field = self.field
        columns = self.C * matrix([Q * w.change_ring(field.numbers) for Q in self.Q]).transpose()
        for k, expansion in enumerate(self._expansions):
            polynomials = [field.polynomials(row.list()) for row in columns * expansion]
            if field.parameters:
                self.divisors += [in_symbols(c.denominator()) for f in polynomials for c in f]
            for root in self.modes if any(polynomials) else ():
                yield root, k, [root.value_of(root.copies * f) for f in polynomials]

    @cached_property
    def _rates(self) -> dict[Eigenvalue, Pair]:
        return {root: root.value_of(self.field.polynomials.gen() % self.irreducible) for root in self.modes}

    def _mode(self, root: Eigenvalue, time: Expression) -> Pair:
        exponent, angle = (multiplied_out(part * time) for part in self._rates[root])
        return Pair(angle.cos(), angle.sin()).scaled(exponent.exp())

    def _convolution(self, w: Vector, term: Expression, vanishes_at_start: bool) -> Vector:
        """Variation of constants, root by root: growing and decaying modes never meet in an integral."""
        # The import waits until the symbolic ring is known to be there.
        from .integral import integral_of

        t, s = self.t, self.s
        factor, forcing = split_constant(replaced(term, {t: s}), s)
        # Without an initial value any start will do, so it avoids the points where the forcing is undefined.
        starts = (self.t0 + n for n in range(0 if vanishes_at_start else 9))
        start = next((time for time in starts if is_defined(forcing, s, time)), self.t0)

        def integral(integrand: Expression) -> Expression:
            closed = None if integrand.is_trivial_zero() else closed_antiderivative(integrand, s, start)
            ends = poles(closed, s) if closed is not None and vanishes_at_start else []
            if closed is None or (ends and start.variables()):
                return integral_of(integrand, s, start, t)
            self.poles += ends
            return closed.subs({s: t}) - (replaced(closed, {s: start}) if vanishes_at_start else 0)

        x = vector(t.parent(), self.C.nrows())
        for root, k, residue in self._residues(w):
            for m in range(k + 1):
                moment = Pair(*(integral(s**m * part * forcing) for part in self._mode(root, -s)))
                weight = factor * comb(k, m) * (-1) ** m * t ** (k - m)
                x += _real_part(residue, self._mode(root, t).times(moment).scaled(weight))
        return x

    def _resonance(self, rate: Pair, power: int) -> int | None:
        """The multiplicity of the rate as a root; ``None`` if it is close to one, or if that is unclear."""
        if self.roots is None or rate.x.variables() or rate.y.variables():
            value = rate.value_of(self.field, self.irreducible)
            if all(part.normalize().is_trivial_zero() for part in value):
                return self.exponent
            # If it has parameters, the solution lists it among its conditions.
            return 0 if (size := value.size()).variables() or is_nonzero(size, self.t) else None
        # Balls prove that the rate is apart from the roots. Where they cannot, an exact test follows.
        field = ComplexBallField(128)
        try:
            x, y = field(rate.x), field(rate.y) * field(0, 1)
            gaps = [(z - root.ball(), root.ball()) for z in (x + y, x - y) for root in self.roots]
            bits = _MAX_CANCELLATION // (self.exponent + power)
            if all(abs(gap) << bits > abs(root) for gap, root in gaps):
                return 0
            is_root = all(
                part.is_trivial_zero() or not QQbar(part)
                for part in rate.value_of(self.field, self.irreducible)
            )
        except (NotImplementedError, TypeError, ValueError):
            return None
        return self.exponent if is_root else None

    def _steady_state(self, term: Expression) -> list[Expression] | None:
        """A solution of `p(d/dt) u = term` and its derivatives, if that is a sum of waves."""
        waves = as_waves(term, self.t)
        if waves is None:
            return None
        parts = list(map(self._response, waves))
        if any(part is None for part in parts) and not self.field.constants.is_real:
            # Over a complex field, one half of a sine may resonate alone.
            waves = [half for wave in waves for half in wave.exponentials()]
            parts = list(map(self._response, waves))
        if any(part is None for part in parts):
            return None
        self.divisors += [self._rate_of(wave).value_of(self.field, self.irreducible).size() for wave in waves]
        derivatives = [self.t.parent().sum(parts)]
        while len(derivatives) < len(self.Q):
            derivatives.append(derivatives[-1].diff(self.t).expand())
        return derivatives

    def _rate_of(self, wave: Wave) -> Pair:
        return Pair(*(cast(Expression, slope(part, self.t)) for part in (wave.exponent, wave.angle)))

    def _response(self, wave: Wave) -> Expression | None:
        """Expand `1/p(rate + D)` in powers of `D`, which acts on the power of `t` alone."""
        rate, k, t = self._rate_of(wave), wave.power, self.t
        order = self._resonance(rate, k)
        if order is None:
            return None
        taylor = [
            rate.value_of(self.field, self.polynomial.derivative(n) * (QQ.one() / factorial(n)))
            for n in range(order, order + k + 1)
        ]
        x, y = taylor[0]
        inverse = Pair(1 / x, y) if y.is_trivial_zero() else Pair(x, -y).scaled(1 / taylor[0].size())
        series, total = [inverse], rate.scaled(0)
        for n in range(k + 1):
            if n:
                known = rate.scaled(0)
                for m in range(n):
                    known = known.plus(series[m].times(taylor[n - m]))
                series.append(known.times(inverse).scaled(-1))
            degree = k - n + order
            total = total.plus(series[n].scaled(t**degree * QQ(factorial(k)) / factorial(degree)))
        return wave.weight * wave.exponent.exp() * (total.x * wave.cosine() - total.y * wave.cosine(1))


def _real_part(entries: list[Pair], factor: Pair) -> Vector:
    return vector(symbolics().SR, [u * factor.x - v * factor.y for u, v in entries])
