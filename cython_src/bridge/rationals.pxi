# Each of Sage's ways to make a fraction looks for a common factor, which takes longer than all the rest.

from sage.libs.gmp.mpq cimport mpq_set_den, mpq_set_num
from sage.rings.integer cimport Integer
from sage.rings.rational cimport Rational


def fraction_in_lowest_terms(numerator, denominator):
    """Of two coprime integers. The denominator is positive."""
    cdef Integer above = Integer(numerator), below = Integer(denominator)
    cdef Rational result = Rational.__new__(Rational)
    mpq_set_num(result.value, above.value)
    mpq_set_den(result.value, below.value)
    return result
