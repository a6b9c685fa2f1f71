"""Whether all roots of a rational polynomial lie in the open left half plane or unit disc."""

from .._types import RationalPolynomial


def is_hurwitz(polynomial: RationalPolynomial) -> bool:
    """Routh's test: Euclid on the even and odd parts drops one degree a step, with positive quotients."""
    if not polynomial:
        return False
    polynomial = polynomial.monic()
    mirrored = polynomial(-polynomial.parent().gen()) * (-1) ** polynomial.degree()
    upper, lower = (polynomial + mirrored) / 2, (polynomial - mirrored) / 2
    while upper.degree() > 0:
        if lower.degree() != upper.degree() - 1 or lower.leading_coefficient() <= 0:
            return False
        lower = lower.monic()
        upper, lower = lower, upper - lower.shift(1)
    return True


def is_schur(polynomial: RationalPolynomial) -> bool:
    """The map `z = (s + 1)/(s - 1)` takes the left half plane to the disc, and infinity to 1."""
    if polynomial(1) == 0:
        return False
    x = polynomial.parent().gen()
    # z = 1 + 2/(s - 1)
    return is_hurwitz(polynomial(2 * x + 1).reverse()(x - 1))
