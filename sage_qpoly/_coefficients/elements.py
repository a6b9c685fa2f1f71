"""Similarity, Sylvester's equation, involutions and matrix images of single elements."""

from collections.abc import Sequence

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.structure.element import Element, get_coercion_model

from .._algebraic_numbers.numbers import without_noise
from .._fields.conversion import supported_field
from .._types import AlgebraElement, Input, SageMatrix
from .domain import is_algebra_element, table_of
from .domains import algebra_over, domain_of, plainest_domain, require_member
from .named import Quaternions


def in_one_algebra(*values: Input) -> list[AlgebraElement]:
    """The values in the algebra of the first that has one, or else in Hamilton's, over a common field."""
    algebras = [value.parent() for value in values if is_algebra_element(value)] or [Quaternions()]
    if all(is_algebra_element(value) and value.parent() is algebras[0] for value in values):
        return list(values)
    domain = plainest_domain(algebras[0])

    def coordinates(value: Input) -> Sequence[Input]:
        if is_algebra_element(value):
            require_member(domain, value)
            return value.coefficient_tuple()
        field = supported_field(value.parent()) if isinstance(value, Element) else None
        if field is not None and field.ring is value.parent() and field.is_exact:
            return [value, 0, 0, 0]
        return list(map(domain.field.exported, domain.coordinates_of(value)))

    points = [coordinates(value) for value in values]
    ring = get_coercion_model().common_parent(domain.field.ring, *(point[0].parent() for point in points))
    return [algebra_over(domain, ring)([ring(c) for c in point]) for point in points]


def _exact_quaternions(feature: str, *values: Input) -> list[AlgebraElement]:
    elements = in_one_algebra(*values)
    algebra = elements[0].parent()
    if table_of(algebra).commutative:
        raise TypeError(f"{feature} needs a quaternion algebra, not the {algebra}")
    if not algebra.base_ring().is_exact():
        raise TypeError(f"{feature} needs exact coordinates, but {algebra.base_ring()} is inexact")
    return elements


def are_quasi_similar(p: Input, q: Input) -> bool:
    """
    Return whether two quaternions have the same real part and the same norm.

    In a division algebra this is :func:`are_similar`. In a split algebra a real number is
    quasi-similar to a whole cone, and similar only to itself.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: i, j, k = SplitQuaternions().gens()
        sage: are_quasi_similar(1, 1 + i + j), are_similar(1, 1 + i + j)
        (True, False)
    """
    p, q = _exact_quaternions("are_quasi_similar", p, q)
    return bool(p[0] == q[0] and p.reduced_norm() == q.reduced_norm())


def are_similar(p: Input, q: Input, witness: bool = False) -> bool | tuple[bool, AlgebraElement | None]:
    """
    Return whether `q = h^{-1} p h` for some invertible `h`.

    With ``witness=True``, return ``(True, h)`` or ``(False, None)``.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H = Quaternions(); i, j, k = H.gens()
        sage: are_similar(1 + i, 1 - k, witness=True)
        (True, i - k)
        sage: ~(i - k) * (1 + i) * (i - k)
        1 - k
    """
    p, q = _exact_quaternions("are_similar", p, q)
    similar = are_quasi_similar(p, q) and (p == p.conjugate()) == (q == q.conjugate())
    if not witness:
        return similar
    if not similar:
        return False, None
    if p == q:
        return True, p.parent().one()
    # The norm is a nonzero quadratic form on the plane of solutions.
    first, second = solve_sylvester(p, q, p.parent().zero())[1]
    candidates = p - q.conjugate(), first, second, first + second
    return True, next(h for h in candidates if h.reduced_norm() != 0)


def solve_sylvester(a: Input, b: Input, c: Input) -> tuple[AlgebraElement, list[AlgebraElement]]:
    """
    Return all `z` with `az - zb = c`: one solution, and a basis of the solutions for `c = 0`.

    A ``ValueError`` says that there is none.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H = Quaternions(); i, j, k = H.gens()
        sage: solve_sylvester(i, 2*j, 3)
        (i + 2*j, [])
        sage: solve_sylvester(i, i, 2*k)
        (j, [1, i])
    """
    a, b, c = _exact_quaternions("solve_sylvester", a, b, c)
    algebra, field = a.parent(), a.base_ring()
    system = real_matrix(a) - matrix(field, table_of(algebra).right_matrix(b.coefficient_tuple()))
    try:
        solution = system.solve_right(vector(field, c.coefficient_tuple()))
    except ValueError:
        raise ValueError(
            "a*z - z*b = c has no solution: a and b share an eigenvalue, and c is outside the range"
        ) from None
    return algebra(list(solution)), [algebra(list(z)) for z in system.right_kernel().basis()]


def involution(q: Input, axis: Input = None) -> AlgebraElement:
    """
    Return the image of a quaternion under an involution that reverses products.

    Without an axis this is the standard one, conjugation. An invertible pure quaternion `u` as
    ``axis`` gives the nonstandard `q \\mapsto u^{-1} \\bar q u`, which negates `u` and fixes all
    that is orthogonal to it. There are no others.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H = Quaternions(); i, j, k = H.gens()
        sage: involution(1 + i + j + k), involution(1 + i + j + k, axis=j)
        (1 - i - j - k, 1 + i - j + k)
    """
    if axis is None:
        return _exact_quaternions("involution", q)[0].conjugate()
    q, axis = _exact_quaternions("involution", q, axis)
    if axis[0] != 0 or axis.reduced_norm() == 0:
        raise ValueError(f"the axis must be an invertible pure quaternion, not {axis}")
    return ~axis * q.conjugate() * axis


def real_matrix(q: Input) -> SageMatrix:
    """
    Return the 4 x 4 matrix of `z \\mapsto qz`, which acts on columns of coordinates.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H = Quaternions(); i, j, k = H.gens()
        sage: real_matrix(1 + 2*i + 3*j + 4*k)
        [ 1 -2 -3 -4]
        [ 2  1 -4  3]
        [ 3  4  1 -2]
        [ 4 -3  2  1]
    """
    (q,) = in_one_algebra(q)
    return matrix(q.base_ring(), table_of(q.parent()).left_matrix(q.coefficient_tuple()))


def split_matrix(q: Input) -> SageMatrix:
    """
    Return the image of an element of a split quaternion algebra in the 2 x 2 matrices.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: split_matrix(SplitQuaternions()([1, 2, 3, 4]))
        [ 5  5]
        [ 1 -3]
    """
    (q,) = in_one_algebra(q)
    domain = plainest_domain(q.parent())
    domain = domain if domain.has_rational_image else domain_of(q.parent())
    domain.require_split("split_matrix")
    images = matrix(q.base_ring(), [list(map(domain.field.exported, image)) for image in domain.images])
    return matrix(q.base_ring(), 2, 2, without_noise(vector(q.coefficient_tuple()) * images))
