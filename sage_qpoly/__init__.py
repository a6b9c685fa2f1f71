"""
Exact computation with polynomials and polynomial matrices over quaternion algebras and over fields.

The public interface is the names in ``__all__``. Whatever begins with an underscore may change.

EXAMPLES::

    sage: from sage_qpoly import *
    sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
    sage: M = R.matrix([[x - i, 1], [0, x + i]])
    sage: D, U, V = M.smith_form()
    sage: D == U*M*V == R.matrix([[1, 0], [0, x^2 + 1]])
    True
"""

# Sage must start before any of its modules is imported.
from . import _compat, _flags, _former_names, _guest  # noqa: F401  isort: skip
from ._algebra.elements import (
    absolute_value,
    are_congruent,
    are_quasi_similar,
    are_similar,
    involution,
    real_matrix,
    rotation_matrix,
    split_matrix,
)
from ._algebra.exponential import quaternion_exp, quaternion_log, quaternion_power
from ._algebra.named import (
    Conectarines,
    Coquaternions,
    Cotangerines,
    Cotessarines,
    Nectarines,
    Quaternions,
    SplitQuaternions,
    Tangerines,
    Tessarines,
)
from ._daes.solution import DAESolution
from ._daes.written import solve_linear_ode
from ._linear.kronecker.structure import KroneckerStructure
from ._motions.factorization import Joint
from ._motions.parents import DualQuaternions
from ._motions.synthesis import bennett_flip, interpolate_poses, minimal_motion
from ._objects.equations import solve_bezout, solve_roth
from ._objects.matrices.constant import QuaternionMatrix
from ._objects.matrices.preimages import from_split_matrix, split_isomorphism
from ._objects.matrices.similarity import (
    frobenius_form,
    invariant_factors,
    quasi_jordan_form,
    squarefree_basis,
)
from ._objects.matrices.sylvester import solve_sylvester
from ._objects.pencils.pencil import MatrixPencil
from ._objects.polynomial_matrix import PolynomialMatrix
from ._objects.polynomials.element import QuaternionPolynomial
from ._objects.polynomials.ring import QuaternionPolynomialRing, square_roots
from ._objects.rational.matrix import RationalMatrix
from ._objects.rational.models import pade_delay
from ._progress import show_progress
from ._roots.zeros.companion import CompanionRoot
from ._roots.zeros.in_radicals import in_radicals
from ._roots.zeros.pieces import ZeroClass, ZeroLine
from ._roots.zeros.zero_set import ZeroSet
from ._version import __version__ as __version__
from ._warnings import UnprovedWarning

__all__ = [
    "CompanionRoot",
    "Conectarines",
    "Coquaternions",
    "Cotangerines",
    "Cotessarines",
    "DAESolution",
    "DualQuaternions",
    "Joint",
    "KroneckerStructure",
    "MatrixPencil",
    "Nectarines",
    "PolynomialMatrix",
    "QuaternionMatrix",
    "QuaternionPolynomial",
    "QuaternionPolynomialRing",
    "Quaternions",
    "RationalMatrix",
    "SplitQuaternions",
    "Tangerines",
    "Tessarines",
    "UnprovedWarning",
    "ZeroClass",
    "ZeroLine",
    "ZeroSet",
    "absolute_value",
    "are_congruent",
    "are_quasi_similar",
    "are_similar",
    "bennett_flip",
    "frobenius_form",
    "from_split_matrix",
    "in_radicals",
    "interpolate_poses",
    "invariant_factors",
    "involution",
    "minimal_motion",
    "pade_delay",
    "quasi_jordan_form",
    "quaternion_exp",
    "quaternion_log",
    "quaternion_power",
    "real_matrix",
    "rotation_matrix",
    "show_progress",
    "solve_bezout",
    "solve_linear_ode",
    "solve_roth",
    "solve_sylvester",
    "split_isomorphism",
    "split_matrix",
    "square_roots",
    "squarefree_basis",
]
_flags.protect(globals(), __all__)
