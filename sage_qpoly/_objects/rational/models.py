"""Bare transfer matrices from everything that users may pass for a model, a delay or Markov parameters."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import accumulate

from sage.rings.rational_field import QQ
from sage.structure.category_object import normalize_names
from sage.structure.element import Matrix

from ..._algebra.arithmetic.ratios import Ratio, substitute
from ..._algebra.compiled_domain import RATIONALS
from ..._algebra.domain import Domain, is_sequence
from ..._algebra.domains import common_domain, scalar_domain
from ..._input import systems
from ..._input.conversion import depends_on, is_polynomial, to_poly
from ..._input.entries import is_table, read_vector
from ..._input.inference import ring_of
from ..._input.parser import RADICALS, words_in
from ..._input.ratios import to_ratio
from ..._limits import ShapeError, as_count, check_degree, require_square
from ..._linear.engine.sparse import as_grid
from ..._linear.fractions import realization, values
from ..._linear.fractions.grid import FractionGrid
from ..._linear.fractions.lowest_terms import lowest_terms
from ..._numbers.fields.conversion import parameter_field
from ..._numbers.fields.field import Field
from ..._numbers.fields.scalars import Rationalize, converted, requested
from ..._types import Input, MatrixEntry
from ..._warnings import warn
from ..matrices.construction import ring_of_entries, warn_of_a_lone_unit
from ..matrices.spaces import entry_ring
from ..pencils.construction import SHAPES_OF_ANY_ZERO, read_constants, read_descriptor
from .construction import elements, exact, fractions_of, inferred_ring, without_parameter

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


def from_system(system: Input, rationalize: Rationalize) -> FractionGrid:
    """One of python-control or SciPy."""
    if systems.is_state_space(system):
        return from_state_space(systems.state_space_matrices(system), rationalize, "s")[0]
    rows = systems.transfer_entries(system, rationalize)
    return FractionGrid(RATIONALS, [], 0).with_rows(rows, len(rows[0]))


def without_systems(rows: Input, variable: str | None, rationalize: Rationalize) -> tuple[Input, str | None]:
    """Rows with a fraction in the place of each system that stands for an entry, and their variable."""
    if not isinstance(rows, (list, tuple)) and str(getattr(rows, "dtype", None)) != "object":
        return rows, variable
    lines = [row for row in rows if is_sequence(row) and not systems.is_system(row)]
    if not (found := [entry for row in lines for entry in row if systems.is_system(entry)]):
        return rows, variable
    customary = systems.variable_of(found)
    ring = QQ[variable or customary].fraction_field()

    def fraction(entry: Input) -> Input:
        if not systems.is_system(entry):
            return entry
        if (grid := from_system(entry, rationalize)).shape != (1, 1):
            raise ShapeError("a system that stands for an entry must have one input and one output")
        return elements(ring, grid.domain, grid.entries())[0]

    return [
        converted(row, fraction, f"row {r}, column {{}}".format) for r, row in enumerate(rows)
    ], variable or customary


def _as_fraction(domain: Domain, variable: str, ratio: Ratio) -> MatrixEntry:
    return elements(entry_ring(domain, variable).fraction_field(), domain, [lowest_terms(domain, ratio)])[0]


def _products_in(words: list[str], variable: str, parameters: Sequence[str]) -> dict[str, list[str]]:
    """The factors of each word such as "Ts", which joins the variable to known parameters."""
    name = "|".join(sorted([variable, *parameters], key=len, reverse=True))
    joined = (word for word in words if word not in RADICALS and re.fullmatch(f"(?:{name})+", word))
    factors = {word: re.findall(name, word) for word in joined}
    return {word: own for word, own in factors.items() if variable in own and len(own) > 1}


def _plain_value(value: Input, field: Field, variable: str) -> Input:
    """A system, a 1 x 1 matrix, or text with the variable, as a fraction of Sage's."""
    if isinstance(value, Matrix) and value.dimensions() == (1, 1):
        return value[0, 0]
    words = words_in(value) if isinstance(value, str) else []
    products = _products_in(words, variable, field.parameters)
    if variable in words:
        used = set(words).union(*products.values())
        named = parameter_field((name for name in field.parameters if name in used), field.constants)
        scalars = ring_of([value], (scalar_domain(named), variable))[0].scalars
        return _as_fraction(scalars, variable, to_ratio(scalars, variable, value))
    for word, factors in products.items():
        if word != value.strip():
            warn(f"{word} is read as a new parameter; for the product, write {'*'.join(factors)}")
    if (
        systems.is_system(value)
        and {variable, systems.variable_of([value])} == {"s", "z"}
        and value.dt is not None
    ):
        raise ValueError(f"the time base of this system does not fit a matrix in {variable}")
    return without_systems([[value]], variable, True)[0][0][0]


def substituted(matrix: FractionGrid, variable: str, given: dict[str, Input]) -> FractionGrid:
    """For a value that is a fraction, the variable is a parameter for a while."""
    field = matrix.domain.field
    given = {name: given[name] for name in field.parameters if name in given}
    plain = converted(
        given.values(), lambda value: _plain_value(value, field, variable), list(given).__getitem__
    )
    varies = any(variable in depends_on(value) for value in plain)
    domain, ratios = values.specialized(
        matrix.domain, matrix.entries(), dict(zip(given, plain)), [variable] * varies
    )
    if varies:
        wide, domain = domain, without_parameter(domain, variable)
        point = Ratio(wide.scalar(wide.field.generators()[variable]), wide.scalars.one)

        def fraction(ratio: Ratio) -> Ratio:
            if (value := substitute(wide, ratio, point)) is None:
                raise ZeroDivisionError("a denominator is zero at these values")
            return lowest_terms(
                domain, to_ratio(domain, variable, wide.element(wide.central_quotient(*value)))
            )

        ratios = list(map(fraction, ratios))
    return FractionGrid.of_entries(domain, ratios, *matrix.shape)


def pade_delay(T: Input, order: int, var: str = "s", rationalize: bool | str = True) -> MatrixEntry:
    """
    Return the Padé approximant of the time delay `e^{-Ts}`, as a fraction whose two degrees are ``order``.

    Its expansion at 0 agrees with that of the delay up to the power ``2*order``, and its values on the
    imaginary axis have the length 1. The time ``T`` may contain parameters. A float is read as the decimal
    that was typed.

    Pass the variable of your matrix as ``var``, since arithmetic takes any other name for a parameter.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: pade_delay(2, 2)
        (s^2 - 3*s + 3)/(s^2 + 3*s + 3)
        sage: (RationalMatrix("[K/(s + 1)]")*pade_delay("T", 1)).zeros()
        [2/T]
    """
    check_degree(n := as_count(order, "the order"))
    domain, variable = exact(ring_of([T], (RATIONALS, normalize_names(1, var)[0])))
    if (time := to_poly(domain, variable, T, requested(rationalize))).degree > 0 or not domain.is_scalar:
        raise TypeError(f"the time of a delay must be a number or a parameter, not {T!r}")
    step, field = domain.real_number(time), domain.field
    terms = accumulate(
        range(n),
        lambda c, k: c * step * field.from_rational(QQ((n - k, (2 * n - k) * (k + 1)))),
        initial=field.numbers.one(),
    )
    below = list(terms)
    ratio = Ratio(
        domain.from_coordinates([c * (-1) ** k for k, c in enumerate(below)]), domain.from_coordinates(below)
    )
    return _as_fraction(domain, variable, ratio)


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
