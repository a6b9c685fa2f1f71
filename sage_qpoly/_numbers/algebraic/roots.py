"""The complex roots of rational polynomials, in certified balls."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import count
from math import perm, prod

from sage.misc.weak_dict import WeakValueDictionary
from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from ..._pari import has_pari, require_pari
from ..._types import Input, Number, RationalPolynomial
from .isolation import START_PRECISION, isolate, precisions, refine, vertical_axis

QQX = PolynomialRing(QQ, "x")
_serial_numbers = count()
_known = WeakValueDictionary()
# A ball of some precision may lack this many bits.
_SLACK = 24
# A formula is expanded quickly if its roots span at most this degree.
CHEAP_DEGREE = 32
# From this degree on, NTL factors faster than PARI.
_NTL_DEGREE = 50


def rational_factors(polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
    """The monic irreducible factors of a nonzero polynomial, and their exponents, in any thread."""
    if has_pari() and polynomial.degree() < _NTL_DEGREE:
        return [(factor.monic(), exponent) for factor, exponent in polynomial.factor()]
    # Sage's own choice for an integer polynomial is PARI at low and at high degrees.
    factors = polynomial.monic().numerator()._factor_ntl()
    return list(Factorization([(polynomial.parent()(h).monic(), exponent) for h, exponent in factors]))


def integral_polynomial(monic: Polynomial) -> Polynomial:
    """The monic integer polynomial whose roots are those of ``monic`` times its denominator."""
    scale = monic.denominator()
    return (monic(QQX.gen() / scale) * scale ** monic.degree()).numerator()


class Conjugates:
    """All the roots of a monic irreducible polynomial. Of two, the second is the greater or the upper."""

    def __init__(self, polynomial: RationalPolynomial) -> None:
        self.polynomial, self.numerator = polynomial, polynomial.numerator()
        if polynomial.degree() == 1:
            ball = ComplexBallField(START_PRECISION)(-polynomial[0])
            found = [(ball, ball.add_error(ball.above_abs()))]
        else:
            found = sorted(isolate(self.numerator), key=lambda pair: pair[0].real().mid())
        self.axis = vertical_axis(self.numerator)
        self.roots: list[Root] = []
        for ball, region in found:
            index = len(self.roots)
            if ball.imag().is_zero():
                self.roots.append(Root(self, index, index, ball, region))
            else:
                self.roots.append(Root(self, index, index + 1, ball.conjugate(), region.conjugate()))
                self.roots.append(Root(self, index + 1, index, ball, region))

    @cached_property
    def common_polynomial(self) -> RationalPolynomial:
        return AA.common_polynomial(self.polynomial)


class Root:
    """One root. There is a single object for each number, so ``is`` compares roots."""

    def __init__(
        self, conjugates: Conjugates, index: int, mirror: int, ball: ComplexBall, region: ComplexBall
    ) -> None:
        self.conjugates, self.index, self._mirror = conjugates, index, mirror
        self.polynomial, self.degree = conjugates.polynomial, int(conjugates.polynomial.degree())
        self.scale = self.polynomial.denominator()  # makes an algebraic integer of it
        self.is_real, self.is_upper = index == mirror, index > mirror
        self.serial_number = next(_serial_numbers)
        self.first_ball, self._region = ball, region
        # Its reflection in the axis is a root, and only one lies in the region. Conversely, a root with a
        # rational real part makes its minimal polynomial even about that. So no other root has one.
        axis = conjugates.axis
        is_on_axis = axis is not None and not self.is_real and ball.real().contains_exact(axis)
        self.rational_real_part = -self.polynomial[0] if self.degree == 1 else axis if is_on_axis else None
        self._ball = ball

    def conjugate(self) -> "Root":
        return self.conjugates.roots[self._mirror]

    def ball(self, precision: int = START_PRECISION) -> ComplexBall:
        if not (self.is_real or self.is_upper):
            return self.conjugate().ball(precision).conjugate()
        self._ball = ball = refine(self.conjugates.numerator, self._ball, self._region, precision - _SLACK)
        if self.is_real or self.rational_real_part is None:
            return ball
        return ball.parent()(self.rational_real_part, ball.imag())

    def is_in(self, enclosure: Callable[[int], ComplexBall]) -> bool:
        """Whether this is the root of its polynomial that ``enclosure(precision)`` closes in on."""
        for precision in precisions():
            ball = enclosure(precision)
            near = [root for root in self.conjugates.roots if root.first_ball.overlaps(ball)]
            if len(near) <= 1 or self not in near:
                break
        return self in near

    @property
    def plain(self) -> Number:
        """This root as Sage would hold it, in ``QQbar``."""
        require_pari("Sage's form of an algebraic number")
        return self._plain

    @cached_property
    def _plain(self) -> Number:
        interval = ComplexIntervalField(self.first_ball.parent().precision())(self.first_ball)
        if self.is_real:
            return QQbar(AA.polynomial_root(self.conjugates.common_polynomial, interval.real()))
        return QQbar.polynomial_root(self.conjugates.common_polynomial, interval)

    def image(self, polynomial: RationalPolynomial) -> "Root":
        """The value of a rational polynomial at this root."""
        # Sage takes the minimal polynomial of a matrix from LinBox, whose answer is sometimes wrong.
        power = QQX.quotient(self.polynomial)(polynomial).matrix().charpoly(algorithm="flint")
        minimal = power // power.gcd(power.derivative())
        return root_near(minimal, lambda p: ComplexBallField(p)["x"](polynomial)(self.ball(p)))


def roots_of(irreducible: RationalPolynomial) -> list[Root]:
    polynomial = QQX(irreducible if irreducible.parent() is QQX else irreducible.list()).monic()
    key = tuple(polynomial.numerator())
    conjugates = _known.get(key)
    if conjugates is None:
        conjugates = _known[key] = Conjugates(polynomial)
    return conjugates.roots


def all_roots(polynomial: RationalPolynomial) -> list[Root]:
    """The distinct roots of a nonzero rational polynomial."""
    return [root for factor, _ in rational_factors(polynomial) for root in roots_of(factor)]


def degree_of_roots(roots: Iterable[Root]) -> int:
    """An upper bound for that of their field."""
    counts = Counter(root.conjugates for root in roots)
    return prod(perm(len(conjugates.roots), number) for conjugates, number in counts.items())


def root_near(irreducible: RationalPolynomial, enclosure: ComplexBall) -> Root:
    """The root that lies in ``enclosure(precision)`` at every precision."""
    near = roots_of(irreducible)
    for precision in precisions():
        target = enclosure(precision)
        near = [root for root in near if root.ball(precision).overlaps(target)]
        if len(near) <= 1 or target.parent().precision() < precision:
            break
    if len(near) != 1:
        raise ValueError("the enclosure does not single out a root")
    return near[0]


def root_of_number(number: Number) -> Root:
    """An element of ``AA`` or ``QQbar``."""
    require_pari("the minimal polynomial of an algebraic number")
    number = QQbar(number)
    return root_near(
        number.minpoly(), lambda p: ComplexBallField(p)(number.interval_fast(ComplexIntervalField(p)))
    )


def square_root(value: Input) -> Root:
    """The positive or upper square root of a nonzero rational."""
    roots = all_roots(QQX([-value, 0, 1]))
    return next(root for root in roots if root.is_upper or (root.is_real and root.ball().real() > 0))
