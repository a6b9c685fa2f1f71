"""
What becomes of each method of Sage's matrices and of their spaces. Many assume that entries commute.

Only the names listed here are kept. Any other, that of a later Sage too, refuses quaternions.
"""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar, cast

from sage.matrix.constructor import matrix
from sage.matrix.matrix_generic_dense import Matrix_generic_dense
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix

from ..._algebra.inherited import inherited_names, refusing
from ..._pari import require_pari_over
from ..._types import Input, SageMatrix
from ..polynomials.matrix_hooks import MATRIX_CLASSES

_Method = TypeVar("_Method", bound=Callable[..., object])

KEPT = frozenset(
    """
    C H T anticommutator antitranspose base_extend base_ring block_sum category commutator delete_columns
    delete_rows dense_coefficient_list dense_matrix diagonal dict dimensions dump dumps get_custom_name
    get_subdivisions is_alternating is_dense is_idempotent is_immutable is_mutable is_singular
    is_skew_symmetric is_sparse is_square is_symmetric is_zero items left_nullity list matrix_from_columns
    matrix_from_rows matrix_from_rows_and_columns matrix_window monomial_coefficients ncols nrows nullity
    numpy parent permute_columns permute_rows permute_rows_and_columns randomize rename reset_name
    reverse_rows_and_columns right_nullity save set_block set_immutable str subdivision subdivision_entry
    subdivisions submatrix trace trace_of_product transpose with_permuted_columns with_permuted_rows
    with_permuted_rows_and_columns
    """.split()  # noqa: SIM905
)
# These ask `bool` of an entry, which is unreliable for Sage's quaternions.
ON_THE_PATTERN = frozenset(
    """
    density get_bandwidth is_diagonal is_triangular nonzero_positions nonzero_positions_in_column
    nonzero_positions_in_row zero_pattern_matrix
    """.split()  # noqa: SIM905
)
KEPT_BY_SPACES = frozenset(
    """
    CartesianProduct Element Hom algebra_generators an_element base base_extend base_ring basis bracket
    cached_method cardinality cartesian_product categories category change_ring characteristic coerce
    coerce_embedding coerce_map_from column_space construction convert_map_from diagonal_matrix dimension dims
    dump dumps element_class from_base_ring from_vector gen gens gens_dict gens_dict_recursive get_action
    get_custom_name has_coerce_map_from hom identity_matrix inject_variables is_dense is_empty is_exact
    is_finite is_parent_of is_prime_field is_ring is_sparse is_zero latex_name latex_variable_names
    linear_combination matrix matrix_space module_morphism monomial monomial_or_zero_if_none ncols ngens nrows
    objgen objgens one one_basis parent prod product product_from_element_class_mul product_on_basis
    random_element rank register_action register_coercion register_conversion register_embedding rename
    reset_name row_space save some_elements submonoid subsemigroup sum sum_of_monomials sum_of_terms summation
    summation_from_element_class_add term transposed variable_name variable_names zero zero_matrix zeta
    """.split()  # noqa: SIM905
)
_ADVICE = {
    "adjugate adjoint adjoint_classical minors": "inverse() or reduced_norm()",
    "charpoly characteristic_polynomial fcp": "reduced_charpoly() of a constant matrix",
    "minpoly minimal_polynomial": "minpoly() of a constant matrix, or central_invariants()",
    "rational_form zigzag_form": "frobenius_form(M) of a constant matrix",
    "eigenvalues eigenvalue_multiplicity": "right_eigenvalues() of a constant matrix",
    "diagonalization is_diagonalizable jordan_form": "jordan_form() of a constant matrix",
    "eigenmatrix_right eigenspaces_right eigenvectors_right right_eigenmatrix right_eigenspaces "
    "right_eigenvectors": "eigenmatrix_right() of a constant matrix",
    "kernel left_kernel": "left_kernel_matrix()",
    "right_kernel": "right_kernel_matrix()",
    "rref extended_echelon_form hermite_form LU": "echelon_form()",
    "image row_module row_space": "echelon_form(), or row_module() of a polynomial matrix",
    "smith_form": "echelon_form(), or smith_mcmillan_form() of a rational matrix",
    "column_module column_space": (
        "echelon_form() of the conjugate transpose, or column_module() of a polynomial matrix"
    ),
    "dense_rows sparse_rows dense_columns sparse_columns": "rows() or columns()",
    "iterates linear_combination_of_columns linear_combination_of_rows": "a product with a matrix",
    "n numerical_approx": "change_field(RDF) of a constant or a polynomial matrix",
    "QR cholesky exp norm pseudoinverse singular_values is_positive_definite is_positive_semidefinite": (
        "the same method of a QuaternionMatrix"
    ),
    "gram_schmidt": "QR() of a constant matrix",
    "mod": "M % f of a polynomial matrix",
    "support coefficients": "dict()",
    "map_coefficients": "apply_map()",
    "add_to_entry": "M[i, j] += value",
    "elementary_divisors is_unimodular": "PolynomialMatrix(R, M) for a polynomial ring R",
    "is_hermitian is_skew_hermitian is_normal is_unitary": "conjugate_transpose()",
}
_POINTERS = {name: advice for names, advice in _ADVICE.items() for name in names.split()}


def _on_the_pattern(name: str) -> Callable[..., object]:
    def method(self: SageMatrix, *args: Input, **kwds: Input) -> object:
        pattern = matrix(ZZ, *self.dimensions(), [int(entry != 0) for entry in self.list()])
        return getattr(pattern, name)(*args, **kwds)

    method.__name__, method.__doc__ = name, getattr(Matrix_generic_dense, name).__doc__
    return method


def _pseudoinverse(M: SageMatrix, *, algorithm: str | None = None) -> SageMatrix:
    """With bases `C` of the columns and `R` of the rows it is `R^* (C^* M R^*)^{-1} C^*`."""
    if algorithm not in (None, "exactconj") or not M.base_ring().is_exact():
        return matrix(M).pseudoinverse(algorithm=algorithm)
    G = MATRIX_CLASSES["rational"](M)
    before, after = G.matrix_from_rows(G.pivot_rows()).H, G.matrix_from_columns(G.pivots()).H
    return matrix(before * ~(after * G * before) * after)


# Sage cannot conjugate a polynomial or a fraction, and then either fails or takes the plain transpose.
_WITH_CONJUGATES: dict[str, Callable[..., object]] = {
    "is_hermitian": lambda M: M == M.H,
    "is_skew_hermitian": lambda M: M == -M.H,
    "is_normal": lambda M: M.is_square() and M * M.H == M.H * M,
    "is_unitary": lambda M: M.is_square() and (M.H * M).is_one(),
    "pseudoinverse": _pseudoinverse,
}
_NEED_NUMBERS = ("QR", "cholesky", "gram_schmidt", "singular_values")


def _commutative_only(name: str) -> Callable[..., object]:
    def as_sages(value: Input) -> Input:
        return matrix(value) if isinstance(value, Matrix) else value

    def method(self: SageMatrix, *args: Input, **kwds: Input) -> object:
        if not self.base_ring().is_commutative():
            advice = _POINTERS.get(
                name, "list() for the entries, or real_matrix() for a matrix over the field"
            )
            raise NotImplementedError(f"Sage's {name} is not offered over quaternions; use {advice}")
        if name in _WITH_CONJUGATES:
            return _WITH_CONJUGATES[name](self, *args, **kwds)
        if name in _NEED_NUMBERS:
            raise NotImplementedError(f"{name} needs a matrix of numbers; use it on a value M(z)")
        require_pari_over(self.base_ring(), f"Sage's {name}")
        twin = matrix(self)
        result = getattr(twin, name)(*map(as_sages, args), **{k: as_sages(v) for k, v in kwds.items()})
        if twin.list() != self.list():
            self.set_block(0, 0, twin)
        return result

    method.__name__ = name
    method.__doc__ = f"Call Sage's ``{name}`` over a commutative ring, and refuse quaternions."
    vars(method)["refuses"] = True
    return method


def guard(cls: type, *sources: type) -> None:
    """Decide on each public name of the sources that no class of this package has defined."""
    for name in inherited_names(cls, *sources) - KEPT:
        setattr(cls, name, (_on_the_pattern if name in ON_THE_PATTERN else _commutative_only)(name))


class QuaternionMatrixSpace(MatrixSpace):
    """Sage takes a matrix space for an algebra over its base ring, which then would have to commute."""

    def is_commutative(self) -> bool:
        """Return whether the matrices commute, which not even those of size 1 x 1 do."""
        return not self.dimension()


for _name in inherited_names(QuaternionMatrixSpace, type(MatrixSpace(QQ, 2))) - KEPT_BY_SPACES:
    setattr(QuaternionMatrixSpace, _name, refusing("ring", _name))


def sages_keywords(**names: str | None) -> Callable[[_Method], _Method]:
    """Also take these keywords of Sage's, each as one of ours, or with ``None`` to no effect."""

    def decorate(method: _Method) -> _Method:
        @wraps(method)
        def renaming(*args: Input, **kwds: Input) -> object:
            return method(*args, **{ours: v for k, v in kwds.items() if (ours := names.get(k, k))})

        return cast(_Method, renaming)

    return decorate
