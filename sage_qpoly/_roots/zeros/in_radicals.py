"""The public function that writes exact results as symbolic expressions in radicals."""

from collections.abc import Iterable

from sage.algebras.quatalg.quaternion_algebra_element import QuaternionAlgebraElement_generic
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.structure.element import Element, Matrix, Vector

from ..._algebra.domain import is_algebra, is_algebra_element
from ..._algebra.domains import algebra_over, domain_of
from ..._algebra.printing import quaternion_text
from ..._compat import symbolics
from ..._numbers.algebraic.solving import radical_expression
from ..._numbers.fields.algebraic_field import COMPLEX_ALGEBRAIC
from ..._numbers.fields.conversion import number
from ..._types import Input, Ring


class _TypesetQuaternion(QuaternionAlgebraElement_generic):
    """Sage's own has no LaTeX, and would show its text."""

    def _latex_(self) -> str:
        return quaternion_text(self, typeset=True)


def _symbolic_ring(ring: Ring) -> Ring:
    return algebra_over(domain_of(ring), symbolics().SR) if is_algebra(ring) else symbolics().SR


def in_radicals(value: Input) -> Input:
    """
    Return an exact number, a quaternion, a matrix or a list of them with symbolic expressions in radicals.

    This works for whatever is made of roots of degree at most 4. Examples are the zeros of a quadratic over
    quaternions, the eigenvalues of a 2 x 2 quaternion matrix or of a rational 4 x 4 matrix, and the singular
    values of a 4 x 4 one. Beyond that it may raise a ``ValueError``. Three real roots of a cubic cannot be
    written without ``I``. Expect long results: a coordinate of a generic quadratic's zero runs to thousands
    of characters.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: in_radicals((x^2 - i).zeros())
        [-1/2*sqrt(2) + (-1/2*sqrt(2))*i, 1/2*sqrt(2) + 1/2*sqrt(2)*i]
        sage: in_radicals(QuaternionMatrix([[i, j], [0, k]]).singular_values())
        [1/2*sqrt(5) + 1/2, 1/2*sqrt(5) - 1/2]
    """
    if isinstance(value, Matrix):
        return matrix(_symbolic_ring(value.base_ring()), *value.dimensions(), in_radicals(value.list()))
    if is_algebra_element(value):
        ring, coordinates = _symbolic_ring(value.parent()), in_radicals(list(value.coefficient_tuple()))
        return ring(coordinates) if ring.is_commutative() else _TypesetQuaternion(ring, tuple(coordinates))
    if isinstance(value, Vector):
        return vector(_symbolic_ring(value.base_ring()), in_radicals(value.list()))
    if isinstance(value, Iterable) and not isinstance(value, (Element, str)):
        return (tuple if isinstance(value, tuple) else list)(map(in_radicals, value))
    try:
        formula = number(COMPLEX_ALGEBRAIC, value).formula
    except TypeError as error:
        raise TypeError(
            f"in_radicals takes exact numbers, quaternions, and lists, vectors or matrices, not {value!r}"
        ) from error
    return radical_expression(formula)
