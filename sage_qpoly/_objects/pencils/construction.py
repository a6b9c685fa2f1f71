"""Bare pencils from everything that users may pass for their matrices."""

from typing import NamedTuple

from ..._algebra.domain import Domain
from ..._input import systems
from ..._input.entries import Entries, read_entries, read_vector
from ..._kernels import Poly
from ..._limits import ShapeError
from ..._linear.engine.sparse import Sparse, diagonal
from ..._linear.kronecker.bare import Pair
from ..._numbers.fields.scalars import Rationalize, converted
from ..._types import Input
from ..matrices.construction import (
    SYSTEM_VARIABLES,
    require_shape,
    ring_of_entries,
    sparse_of,
    warn_of_a_lone_unit,
)

# As in MATLAB, D = 0 and D = [] fit any system. A flat empty list is read as a row or a column.
SHAPES_OF_ANY_ZERO = ((1, 1), (0, 0), (1, 0), (0, 1))


class PencilInput(NamedTuple):
    domain: Domain
    pair: Pair[Poly]
    variable: str
    is_sparse: bool


def read_constants(
    values: dict[str, Input], vectors: dict[str, bool], rationalize: Rationalize
) -> tuple[Domain, dict[str, Sparse[Poly]], str, bool]:
    """Convert named matrices. Those in ``vectors`` may be flat, and then are a row or not as it says."""
    names = list(values)

    def read(name: str) -> Entries:
        return read_vector(values[name], vectors[name]) if name in vectors else read_entries(values[name])

    entries = converted(names, read, names.__getitem__)
    domain, variable = ring_of_entries(*entries, is_constant=True, rationalize=rationalize)
    domain.field.require_new_name(variable or "x")
    if vectors:  # Only the matrices of a system may be flat.
        warn_of_a_lone_unit(entries, (domain, variable), "QuaternionMatrix(Quaternions(), rows)")
    matrices = converted(entries, lambda M: sparse_of(domain, None, M, rationalize), names.__getitem__)
    return domain, dict(zip(names, matrices)), variable or "x", any(M.is_sparse for M in entries)


def from_coefficients(A: Input, B: Input, rationalize: Rationalize) -> PencilInput:
    domain, matrices, variable, is_sparse = read_constants({"A": A, "B": B}, {}, rationalize)
    A, B = matrices.values()
    require_shape(A.shape == B.shape, "form a pencil from shapes {} and {}", A, B)
    return PencilInput(domain, Pair(A, B), variable, is_sparse)


def from_polynomial_matrix(value: Input, rationalize: Rationalize) -> PencilInput:
    if systems.is_system(value):
        if not systems.is_state_space(value):
            raise TypeError(
                "only a state-space model has a pencil; use minimal_realization() of a RationalMatrix"
            )
        parts = from_descriptor(systems.state_space_matrices(value), rationalize)
        return parts._replace(variable=systems.variable_of([value]))
    entries = read_entries(value)
    domain, variable = ring_of_entries(entries, rationalize=rationalize)
    if variable is None:
        raise TypeError("a pencil of constant matrices needs both A and B")
    if variable in SYSTEM_VARIABLES:
        warn_of_a_lone_unit([entries], (domain, variable), "PolynomialMatrix({}, rows)")
    matrix = sparse_of(domain, variable, entries, rationalize)
    for r, c, f in matrix.items():
        if f.degree > 1:
            raise ValueError(
                f"row {r}, column {c}: a pencil has degree at most 1, not {f.degree}; "
                "use PolynomialMatrix(M).linearization()"
            )
    pair = Pair(matrix.map(lambda f: f.coefficient(0)), matrix.map(lambda f: f.coefficient(1)))
    return PencilInput(domain, pair, variable, entries.is_sparse)


def _zero(nrows: int, ncols: int) -> Sparse[Poly]:
    return Sparse([{}] * nrows, ncols)


def _check_fit(fits: bool, name: str, M: Sparse[Poly], size: str, A: Sparse[Poly]) -> None:
    if not fits:
        raise ShapeError(
            f"{name} is {M.nrows} x {M.ncols}, but needs the {size} of A, which is {A.nrows} x {A.ncols}"
        )


def read_descriptor(
    system: dict[str, Input], rationalize: Rationalize
) -> tuple[Domain, list[Sparse[Poly]], str, bool]:
    """The matrices `E`, `A`, `B`, `C` and `D`, with their variable and whether any came sparse."""
    given = {name: value for name, value in system.items() if value is not None or name == "A"}
    domain, matrices, variable, is_sparse = read_constants(
        given, {"B": False, "C": True, "D": True}, rationalize
    )
    A = matrices.pop("A")
    m, n = A.shape
    # MATLAB saves a matrix that was left out as 0 x 0.
    matrices = {name: M for name, M in matrices.items() if M.shape != (0, 0)}
    D = matrices.get("D", _zero(0, 0))
    if D.nrows and D.ncols and not ("B" in given and "C" in given):
        raise TypeError("D needs both B and C")
    if "E" not in matrices and m != n:
        raise ShapeError(f"A is {m} x {n}, but must be square unless E is given")
    E = matrices["E"] if "E" in matrices else diagonal(domain.one, n)
    # Without states, only D shows the inputs and the outputs.
    outputs, inputs = (0, 0) if m or n else D.shape
    B, C = matrices.get("B", _zero(m, inputs)), matrices.get("C", _zero(outputs, n))
    _check_fit(E.shape == A.shape, "E", E, "shape", A)
    _check_fit(B.nrows == m, "B", B, "number of rows", A)
    _check_fit(C.ncols == n, "C", C, "number of columns", A)
    if D.shape in SHAPES_OF_ANY_ZERO and not D.count():
        D = _zero(C.nrows, B.ncols)
    elif D.shape == (1, C.nrows) and B.ncols == 1 and getattr(given["D"], "ndim", 1) == 1:
        D = D.transpose()
    if D.shape != (C.nrows, B.ncols):
        raise ShapeError(f"D is {D.nrows} x {D.ncols}, but C and B make it {C.nrows} x {B.ncols}")
    return domain, [E, A, B, C, D], variable, is_sparse


def from_descriptor(system: dict[str, Input], rationalize: Rationalize) -> PencilInput:
    """The pencil with the rows `[xE - A, -B]` and `[C, D]`."""
    domain, (E, A, B, C, D), variable, is_sparse = read_descriptor(system, rationalize)
    constant = (-A.augment(B)).stack(C.augment(D))
    linear = E.augment(_zero(*B.shape)).stack(_zero(C.nrows, constant.ncols))
    return PencilInput(domain, Pair(constant, linear), variable, is_sparse)
