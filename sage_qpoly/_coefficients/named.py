"""The eight algebras of dimension four in which `i^2` and `j^2` are 1 or -1."""

from typing import Any

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra
from sage.rings.rational_field import QQ

from .commutative import CommutativeAlgebra


def Quaternions() -> Any:
    """
    Return Hamilton's quaternions over ``QQ``.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: Quaternions() is QuaternionAlgebra(QQ, -1, -1)
        True
    """
    return QuaternionAlgebra(QQ, -1, -1)


def SplitQuaternions() -> Any:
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
    return QuaternionAlgebra(QQ, -1, 1)


Coquaternions = SplitQuaternions


def Nectarines() -> Any:
    """
    Return the split quaternion algebra `(1, -1)` over ``QQ``.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: [e^2 for e in Nectarines().gens()]
        [1, -1, 1]
    """
    return QuaternionAlgebra(QQ, 1, -1)


def Conectarines() -> Any:
    """
    Return the split quaternion algebra `(1, 1)` over ``QQ``.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: [e^2 for e in Conectarines().gens()]
        [1, 1, -1]
    """
    return QuaternionAlgebra(QQ, 1, 1)


def Tessarines() -> CommutativeAlgebra:
    """
    Return the commutative algebra over ``QQ`` with `i^2 = -1`, `j^2 = 1` and `k = ij`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: T = Tessarines(); i, j, k = T.gens()
        sage: i*j, j*i, k^2
        (k, k, -1)
    """
    return CommutativeAlgebra(QQ, -1, 1)


def Cotessarines() -> CommutativeAlgebra:
    """
    Return the commutative algebra over ``QQ`` with `i^2 = j^2 = 1` and `k = ij`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: [e^2 for e in Cotessarines().gens()]
        [1, 1, 1]
    """
    return CommutativeAlgebra(QQ, 1, 1)


def Tangerines() -> CommutativeAlgebra:
    """
    Return the commutative algebra over ``QQ`` with `i^2 = 1`, `j^2 = -1` and `k = ij`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: [e^2 for e in Tangerines().gens()]
        [1, -1, -1]
    """
    return CommutativeAlgebra(QQ, 1, -1)


def Cotangerines() -> CommutativeAlgebra:
    """
    Return the commutative algebra over ``QQ`` with `i^2 = j^2 = -1` and `k = ij`.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: [e^2 for e in Cotangerines().gens()]
        [-1, -1, 1]
    """
    return CommutativeAlgebra(QQ, -1, -1)
