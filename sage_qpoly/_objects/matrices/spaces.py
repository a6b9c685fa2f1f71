"""
The matrix spaces of this package, and its answers at the four points where Sage's must know of them.

A space over one of Sage's rings keeps Sage's class, unless ours is named as its ``implementation``.
``_guest`` puts the answers ahead of Sage's functions, whose arguments they take. An answer of ``None``
leaves the call to Sage.
"""

import operator
from functools import lru_cache
from typing import cast

from sage.categories.action import Action
from sage.categories.pushout import MatrixFunctor
from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module import FreeModule_generic
from sage.modules.free_module_element import vector
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Matrix, Vector
from sage.structure.parent import Parent

from ..._algebra.domain import Domain
from ..._compat import is_univariate_fraction_field, prepare_sage
from ..._input.conversion import is_fraction
from ..._input.inference import describe_ring, with_operand
from ..._numbers.fields.conversion import supported_field
from ..._numbers.fields.scalars import refuse_dual_ring
from ..._pari import require_pari_for_numbers
from ..._types import Input, Ring
from ..modules.quotient import QuotientRing
from ..polynomials.matrix_hooks import MATRIX_CLASSES, QuaternionMatrixHooks
from ..polynomials.ring import QuaternionPolynomialRing
from .construction import for_matrices
from .inherited import QuaternionMatrixSpace
from .sided import SidedMatrix

# `diagonal_matrix` asks for a sparse matrix unbidden. A larger one is sparse for a reason, and stays Sage's.
MAX_DENSIFIED_ENTRIES = 10**6
_REFLECTED = {operator.add: "__radd__", operator.sub: "__rsub__", operator.mul: "__rmul__"}
_REFLECTED[operator.matmul] = "__rmatmul__"


def entry_ring(domain: Domain, variable: str | None) -> Ring:
    if variable is None:
        return domain.ring
    domain.field.require_new_name(variable)
    return (PolynomialRing if domain.is_scalar else QuaternionPolynomialRing)(domain.ring, variable)


@lru_cache(maxsize=1024)
def space_of(domain: Domain, variable: str | None, nrows: int, ncols: int) -> Ring:
    return space_with(entry_ring(domain, variable), "polynomial" if variable else "constant", nrows, ncols)


def space_with(ring: Ring, kind: str, nrows: int, ncols: int) -> Ring:
    prepare_sage("matrices")
    require_pari_for_numbers(ring)
    cls = MATRIX_CLASSES[kind]
    space = MatrixSpace(ring, nrows, ncols, implementation=cls)
    if space.base_ring() is not ring:
        # Sage takes algebras that differ only in their names for one.
        reduction, space = space._reduction, type.__call__(MatrixSpace, ring, nrows, ncols, False, cls)
        space._reduction = reduction
    space.element_class = cls
    return space


def space_over(ring: Ring, nrows: int, ncols: int) -> Ring:
    """Our space if this very ring can have one, and else Sage's."""
    try:
        domain, variable = for_matrices(describe_ring(ring))
    except (TypeError, ValueError):
        return MatrixSpace(ring, nrows, ncols)
    is_ours = entry_ring(domain, variable) is ring and (
        domain.is_quaternion or (variable and ring.is_exact())
    )
    return space_of(domain, variable, nrows, ncols) if is_ours else MatrixSpace(ring, nrows, ncols)


def _is_ours(parent: object) -> bool:
    return isinstance(parent, MatrixSpace) and issubclass(parent.Element, SidedMatrix)


def matrix_class(
    R: Ring, nrows: int, ncols: int, sparse: bool, implementation: Input, *_: Input, **__: Input
) -> type | None:
    """Sage has no hook by which a ring names the class of its matrices."""
    refuse_dual_ring(R)
    if isinstance(R, QuotientRing) and not R.is_commutative():
        raise TypeError(
            "there are no matrices over a quotient ring of quaternions; lift() the entries, and use %"
        )
    fits = not sparse or nrows * ncols <= MAX_DENSIFIED_ENTRIES
    is_ours = implementation is None and fits and isinstance(R, QuaternionMatrixHooks)
    return MATRIX_CLASSES[R._matrix_kind] if is_ours else None


def choose_space_class(space: Ring, base_ring: Ring, *args: Input, **kwds: Input) -> None:
    """Sage's constructor then goes on with it."""
    is_ours = any(isinstance(cls, type) and issubclass(cls, SidedMatrix) for cls in (*args, *kwds.values()))
    if is_ours and type(space) is MatrixSpace and not base_ring.is_commutative():
        space.__class__ = QuaternionMatrixSpace


class _Operation(Action):
    def _act_(self, left: Input, right: Input) -> object:
        if isinstance(left, SidedMatrix):
            return self.op(left, right)
        return getattr(right, _REFLECTED[self.op])(left)


class _WithPolynomial(Action):
    """One of Sage's matrices, and a fraction of ours, or a polynomial whose field lacks its entries."""

    def _act_(self, left: Input, right: Input) -> object:
        M, f = (left, right) if isinstance(left, Matrix) else (right, left)
        own = describe_ring(f.parent().ring() if is_fraction(f) else f.parent())
        ours = f.parent().change_field(with_operand(own, M)[0].field.ring).matrix(M)
        return self.op(ours, f) if M is left else getattr(ours, _REFLECTED[self.op])(f)


class _OnVectors(Action):
    """One of Sage's matrices and a vector of our polynomials. Sage would take our rows for vectors."""

    def _act_(self, left: Input, right: Input) -> object:
        ring = (left if isinstance(left, Vector) else right).base_ring()
        product = left * ring.matrix(right) if isinstance(left, Vector) else ring.matrix(left) * right
        return vector(ring, product)


def action(space: Ring, S: Input, op: Input, self_on_left: bool, *_: Input, **__: Input) -> Action | None:
    """Sage cannot multiply matrices of two classes, and would give a sum of them its own class."""
    operands = (space, S) if self_on_left else (S, space)
    if op in _REFLECTED and isinstance(S, Parent) and (_is_ours(space) or _is_ours(S)):
        return _Operation(*operands, True, op)
    if (
        op in _REFLECTED
        and isinstance(S, QuaternionMatrixHooks)
        and (S._matrix_kind == "rational" or not cast(Ring, S).has_coerce_map_from(space.base_ring()))
    ):
        return _WithPolynomial(*operands, True, op)
    ring = S.base_ring() if isinstance(S, FreeModule_generic) else None
    if op is operator.mul and isinstance(ring, QuaternionMatrixHooks) and _is_ours(space.change_ring(ring)):
        return _OnVectors(*operands, True, op)
    return None


class _Matrices(MatrixFunctor):
    def _apply_functor(self, ring: Ring) -> Ring:
        return space_over(ring, self.nrows, self.ncols)


class _RationalMatrices(_Matrices):
    def _apply_functor(self, ring: Ring) -> Ring:
        field = supported_field(ring.base_ring()) if is_univariate_fraction_field(ring) else None
        if field is None or not field.is_exact:
            return super()._apply_functor(ring)
        return space_with(ring, "rational", self.nrows, self.ncols)


def construction(space: Ring, *_: Input, **__: Input) -> tuple[MatrixFunctor, Ring] | None:
    """Sage's functor would forget the class."""
    if _is_ours(space) and space.is_dense():
        functor = _RationalMatrices if space.Element is MATRIX_CLASSES["rational"] else _Matrices
        return functor(*space.dims()), space.base_ring()
    return None
