"""The eight algebras of dimension four in which `i^2` and `j^2` are 1 or -1."""

from collections.abc import Sequence

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra
from sage.rings.rational_field import QQ
from sage.structure.category_object import normalize_names

from .._types import Ring
from .commutative import CommutativeAlgebra

Names = str | Sequence[str]


def _commutative(a: int, b: int, names: Names) -> CommutativeAlgebra:
    if normalize_names(3, names) != ("i", "j", "k"):
        raise ValueError("the generators of a commutative algebra are always named i, j and k")
    return CommutativeAlgebra(QQ, a, b)


def Quaternions(*, names: Names = "i,j,k") -> Ring:
    """
    Return Hamilton's quaternions over ``QQ``.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: H.<i,j,k> = Quaternions()
        sage: H is QuaternionAlgebra(QQ, -1, -1), i*j
        (True, k)
    """
    return QuaternionAlgebra(QQ, -1, -1, names=names)


def SplitQuaternions(*, names: Names = "i,j,k") -> Ring:
    """
    Return the split quaternions, or coquaternions, over ``QQ``.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: i, j, k = SplitQuaternions().gens()
        sage: i^2, j^2, (1 + j)*(1 - j)
        (-1, 1, 0)
        sage: Coquaternions() is SplitQuaternions()
        True
    """
    return QuaternionAlgebra(QQ, -1, 1, names=names)


Coquaternions = SplitQuaternions


def Nectarines(*, names: Names = "i,j,k") -> Ring:
    """
    Return the split quaternion algebra `(1, -1)` over ``QQ``.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: [e^2 for e in Nectarines().gens()]
        [1, -1, 1]
    """
    return QuaternionAlgebra(QQ, 1, -1, names=names)


def Conectarines(*, names: Names = "i,j,k") -> Ring:
    """
    Return the split quaternion algebra `(1, 1)` over ``QQ``.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: [e^2 for e in Conectarines().gens()]
        [1, 1, -1]
    """
    return QuaternionAlgebra(QQ, 1, 1, names=names)


def Tessarines(*, names: Names = "i,j,k") -> CommutativeAlgebra:
    """
    Return the commutative algebra over ``QQ`` with `i^2 = -1`, `j^2 = 1` and `k = ij`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: T.<i,j,k> = Tessarines()
        sage: i*j, j*i, k^2
        (k, k, -1)
    """
    return _commutative(-1, 1, names)


def Cotessarines(*, names: Names = "i,j,k") -> CommutativeAlgebra:
    """
    Return the commutative algebra over ``QQ`` with `i^2 = j^2 = 1` and `k = ij`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: [e^2 for e in Cotessarines().gens()]
        [1, 1, 1]
    """
    return _commutative(1, 1, names)


def Tangerines(*, names: Names = "i,j,k") -> CommutativeAlgebra:
    """
    Return the commutative algebra over ``QQ`` with `i^2 = 1`, `j^2 = -1` and `k = ij`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: [e^2 for e in Tangerines().gens()]
        [1, -1, -1]
    """
    return _commutative(1, -1, names)


def Cotangerines(*, names: Names = "i,j,k") -> CommutativeAlgebra:
    """
    Return the commutative algebra over ``QQ`` with `i^2 = j^2 = -1` and `k = ij`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: [e^2 for e in Cotangerines().gens()]
        [-1, -1, 1]
    """
    return _commutative(-1, -1, names)
