"""
A zero divisor modulo a rational quartic, without a class group.

Shift the quartic to `x^4 + c_2 x^2 + c_1 x + c_0`. It is the norm of `x^2 + px + r + u`, with `p` and
`u` pure, if `N(p) = m = c_2 - 2r`, `N(u) = c_0 - r^2` and `2 \\langle p, u \\rangle = c_1`. With `d` the
determinant of that Gram matrix, `p` and `u` exist exactly when the algebra is `(-m, -d)`. So one
searches for a rational `r` with the right Hilbert symbols, and then solves two quadratic forms.
"""

from collections.abc import Iterator
from itertools import count, islice
from random import Random

from sage.arith.misc import CRT_list, gcd, hilbert_symbol
from sage.matrix.special import diagonal_matrix
from sage.misc.misc_c import prod
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from ..._algebra.domain import Domain
from ..._algebra.splitting import pure_square_root, represent
from ..._numbers.algebraic.order import position
from ..._numbers.algebraic.roots import QQX, all_roots

# A search gives up after these many values, of small height or with prescribed residues.
_SMALL_TRIES = 3000
_ROUNDS, _TRIES_IN_A_ROUND = 200, 100
_DISCS = 12
_TRIAL_DIVISION = 2**16


class QuarticSearch:
    def __init__(self, domain: Domain, ramified: list[Integer], quartic: Polynomial) -> None:
        self.domain, self.ramified, self.shift = domain, ramified, -quartic[3] / 4
        r = QQX.gen()
        c0, self.c1, c2 = quartic(r + self.shift).list()[:3]
        self.m = c2 - 2 * r
        self.d = self.m * (c0 - r**2) - self.c1**2 / 4

    def _fits_at(self, r: Rational, prime: Integer) -> bool:
        m, d = self.m(r), self.d(r)
        return bool(m and d and (hilbert_symbol(-m, -d, prime) == -1) == (prime in self.ramified))

    def _fits(self, r: Rational) -> bool:
        """A value is passed over if its numbers are hard to factor."""
        m, d = self.m(r), self.d(r)
        if not (m and d) or (m > 0 and d > 0) != self.domain.is_definite:
            return False
        if not all(self._fits_at(r, prime) for prime in (ZZ(2), *self.ramified)):
            return False
        for number in (d.numerator(), d.denominator(), m.numerator(), m.denominator()):
            for factor, _ in abs(number).prime_to_m_part(prod(self.ramified)).factor(limit=_TRIAL_DIVISION):
                prime = factor.perfect_power()[0]
                if not (prime.is_pseudoprime() and self._fits_at(r, prime)):
                    return False
        return True

    def _interval(self) -> tuple[Rational, Rational]:
        """Where the real place fits: `m` is negative, or with `d` positive between two roots of that."""
        if not self.domain.is_definite:
            return self.m[0] / 2, self.m[0] / 2 + 20
        roots = sorted((root for root in all_roots(self.d) if root.is_real), key=position)
        low, high = (root.ball(max(128, root.first_ball.parent().precision())).real() for root in roots[:2])
        return low.upper().exact_rational(), high.lower().exact_rational()

    def small_values(self) -> Iterator[Rational]:
        low, high = self._interval()

        def by_denominator() -> Iterator[Rational]:
            for denominator in count(1):
                # A narrow interval has few fractions with small denominators.
                denominator += (denominator > 100) * (1 / (high - low)).floor()
                first, last = (low * denominator).ceil(), (high * denominator).floor()
                middle = min(max(0, first), last)
                numerators = range(max(first, middle - 200), min(last, middle + 200) + 1)
                yield from (ZZ(n) / denominator for n in sorted(numerators, key=abs))

        return islice(by_denominator(), _SMALL_TRIES)

    def _local_discs(self, prime: Integer) -> list[tuple[Rational, int]]:
        """The largest discs `r + p^k Z_p` that fit at this prime. Only those near a root are divided."""
        margin = 3 if prime == 2 else 1
        found: list[tuple[Rational, int]] = []
        centres = [QQ.zero()]
        # The first disc holds all the roots, with room to spare.
        least = min(0, *((self.d[n] / 2).valuation(prime) // (3 - n) for n in range(3) if self.d[n]))
        for k in range(least - margin, abs(self.d.discriminant().valuation(prime)) + 16):
            smaller = []
            for r in centres:
                series = [f(r + prime**k * QQX.gen()) for f in (self.m, self.d)]
                series = [f / gcd(f.list()) for f in series]
                # On such a disc both change only by squares.
                if all(c.valuation(prime) >= margin for f in series for c in f.list()[1:]):
                    found += [(r, k)] * self._fits_at(r, prime)
                    continue
                roots = [ZZ(z) for f in series for z, _ in f.change_ring(GF(prime)).roots()]
                smaller += [r + prime**k * n for n in sorted({*roots, *range(min(prime, _DISCS))})]
            if len(found) >= _DISCS:
                break
            centres = smaller
        return found

    def prescribed_values(self) -> Iterator[Rational]:
        """They fit at 2 and at the ramified primes. Not all residues allow a solution, so they vary."""
        primes, (low, high) = sorted({ZZ(2), *self.ramified}), self._interval()
        choices, generator = [self._local_discs(prime) for prime in primes], Random(0)
        for _ in range(_ROUNDS if all(choices) else 0):
            discs = [options[int(generator.random() * len(options))] for options in choices]
            scale = prod(r.denominator() for r, _ in discs)
            moduli = [p ** max(0, k + scale.valuation(p)) for p, (_, k) in zip(primes, discs)]
            residue, modulus = CRT_list([ZZ(r * scale) for r, _ in discs], moduli), prod(moduli)
            least = (modulus / (scale * (high - low))).ceil()
            for denominator in range(least, least + _TRIES_IN_A_ROUND):
                start = (low * scale * denominator).ceil()
                yield (start + (residue * denominator - start) % modulus) / (scale * denominator)

    def zero_divisor(self, values: Iterator[Rational]) -> list[Polynomial] | None:
        """The components of a quadratic factor."""
        r = next(filter(self._fits, values), None)
        if r is None:
            return None
        (a, b, _), m, d = self.domain.table, self.m(r), self.d(r)
        gram = diagonal_matrix(QQ, [-a, -b, a * b])
        p = vector(pure_square_root(self.domain.table, -m))
        normal = (gram * p).row().right_kernel_matrix()
        u = self.c1 / (2 * m) * p + vector(represent(normal * gram * normal.transpose(), d / m)) * normal
        x = QQX.gen() - self.shift
        return [x**2 + r, *(c * x + e for c, e in zip(p, u))]
