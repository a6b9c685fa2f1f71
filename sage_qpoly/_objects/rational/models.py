"""Bare transfer matrices from everything that users may pass for a model or for Markov parameters."""

from contextlib import suppress

from sage.structure.category_object import normalize_names

from ..._algebra.domain import Domain, is_sequence
from ..._algebra.domains import common_domain
from ..._input.conversion import is_polynomial
from ..._input.entries import is_table, read_vector
from ..._limits import ShapeError, require_square
from ..._linear.engine.sparse import as_grid
from ..._linear.fractions import realization
from ..._linear.fractions.grid import FractionGrid
from ..._numbers.fields.scalars import Rationalize, converted
from ..._types import Input
from ..matrices.construction import ring_of_entries, warn_of_a_lone_unit
from ..pencils.construction import SHAPES_OF_ANY_ZERO, read_constants, read_descriptor
from .construction import exact, fractions_of, inferred_ring

WITH_A_RING = "RationalMatrix({}, rows)"


def checked_variable(domain: Domain, variable: str) -> str:
    (name,) = normalize_names(1, variable)
    if name in domain.names:
        raise ValueError(f"the variable {name} is already a generator of the algebra")
    return exact((domain, name))[1]


def _variable_of(D: Input, variable: str | None, model: Domain) -> str | None:
    """That of a feedthrough that is not constant. A name that the model has too is a parameter."""
    if D is None or getattr(D, "_variable", None):
        return None if D is None else str(D._variable)
    with suppress(TypeError, ValueError):
        entries = read_vector(D, True)
        domain, name = ring_of_entries(entries, is_constant=True, rationalize=True)
        names = {name, *domain.field.parameters} - set(model.field.parameters)
        own = (f.variable_name() for f in entries.values if is_polynomial(f))
        return next((name for name in ([variable] if variable else [*own, *"xsz"]) if name in names), None)
    return None


def _with_feedthrough(
    matrix: FractionGrid, D: Input, variable: str, rationalize: Rationalize
) -> tuple[FractionGrid, str]:
    variable = checked_variable(matrix.domain, variable)
    if D is None:
        return matrix, variable

    def read(D: Input) -> FractionGrid:
        entries = read_vector(D, as_row=matrix.ncols != 1)
        ring = inferred_ring(entries, variable, rationalize)
        if matrix.domain.is_scalar:
            warn_of_a_lone_unit([entries], ring, WITH_A_RING)
        return fractions_of(*ring, entries, rationalize)

    (term,) = converted([D], read, lambda _: "D")
    if term.shape in SHAPES_OF_ANY_ZERO and not term:
        return matrix, variable
    if term.shape != matrix.shape:
        raise ShapeError("D is {} x {}, but must be {} x {}".format(*term.shape, *matrix.shape))
    domain = common_domain(matrix.domain, term.domain)
    return matrix.over(domain) + term.over(domain), variable


def from_state_space(
    system: dict[str, Input], rationalize: Rationalize, variable: str | None
) -> tuple[FractionGrid, str]:
    for name in "BC":
        if system[name] is None:
            raise TypeError(f"a transfer matrix needs {name}")
    domain, matrices, name, _ = read_descriptor({**system, "D": None}, rationalize)
    own = _variable_of(system["D"], variable, domain)
    if system["D"] is not None and not own:
        domain, matrices, name, _ = read_descriptor(system, rationalize)
    variable = checked_variable(domain, variable or own or name)
    require_square("a transfer matrix", *matrices[1].shape)
    E, A, B, C, D = (as_grid(domain, M) for M in matrices)
    matrix = realization.transfer_matrix(E, A, B, C, D)
    return _with_feedthrough(matrix, system["D"] if own else None, variable, rationalize)


def from_markov_parameters(
    parameters: Input, D: Input, rationalize: Rationalize, variable: str | None
) -> tuple[FractionGrid, str]:
    if is_table(parameters) or not is_sequence(parameters) or not len(parameters):
        raise TypeError("give the Markov parameters as a list of one or more matrices or numbers")
    given = {f"parameter {n}": M for n, M in enumerate(parameters)}
    domain, matrices, name, _ = read_constants(given, dict.fromkeys(given, True), rationalize)
    variable = checked_variable(domain, variable or _variable_of(D, None, domain) or name)
    grids = [as_grid(domain, M) for M in matrices.values()]
    for n, M in enumerate(grids):
        if M.shape != grids[0].shape:
            raise ShapeError(
                "parameter {} is {} x {}, but parameter 0 is {} x {}".format(n, *M.shape, *grids[0].shape)
            )
    return _with_feedthrough(realization.partial_realization(grids), D, variable, rationalize)
