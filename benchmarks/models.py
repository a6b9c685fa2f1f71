"""
Time the structure of engineers' models beside SLICOT: ``python -m benchmarks.models [folder]``.

The models are generated. Each ``.mat`` file in the folder adds one, from its ``A`` and its ``E``, or without
an ``E`` two, from ``A`` with ``B`` and with ``C``. For the latter, a second table times the transfer matrix
and its zeros, and a third its way back to doubles. For the former, the last times the exact eigenvalues
beside those in doubles. A file whose ``A``, ``B`` and ``C`` are all square holds the polynomial
`Ax^2 + Bx + C`, and joins only that table.
"""

import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from random import Random
from typing import NamedTuple

import control
import numpy
import scipy.io
import scipy.linalg
from numpy.typing import NDArray
from sage.all import QQ
from scipy import sparse
from slycot import ag08bd

from sage_qpoly import KroneckerStructure, MatrixPencil, PolynomialMatrix, RationalMatrix
from tests.support import models

from .jobs import afresh, companion_pair
from .measure import Call, duration, in_child, print_table, ratio, seconds, seconds_and_megabytes

Array = NDArray[numpy.number] | sparse.spmatrix
COLUMNS = {"pencil": 22, "shape": 15, "time": 8, "MB": 3, "SLICOT": 8, "share of 10 S + 0.3 s": 21}
TRANSFER_COLUMNS = {"model": 10, "states": 6, "shape": 5, "transfer matrix": 15, "and its zeros": 13, "MB": 3}
ROUND_TRIP_COLUMNS = {"model": 10, "states": 6, "round trip": 10, "step error": 10, "frequency error": 15}
EIGENVALUE_COLUMNS = {"model": 11, "exact eigenvalues": 17, "MB": 3, "SciPy's QZ": 10, "we are": 14}
# SLICOT is dense, and needs minutes and gigabytes beyond this.
MAX_DENSE_ROWS = 3000


class Model(NamedTuple):
    name: str
    E: Array | None
    A: Array
    B: Array | None = None
    C: Array | None = None

    def pencil(self) -> MatrixPencil:
        return MatrixPencil.from_descriptor(self.E, self.A, self.B, self.C, rationalize=True)

    def structure(self) -> KroneckerStructure:
        return self.pencil().kronecker_structure()

    def slicot(self) -> Call:
        """The call on dense doubles, which are made beforehand."""
        rows, columns = self.A.shape
        inputs = 0 if self.B is None else self.B.shape[1]
        outputs = 0 if self.C is None else self.C.shape[0]

        def dense(M: Array | None, m: int, n: int) -> NDArray[numpy.float64]:
            # The wrapper wants at least one row and one column.
            M = numpy.zeros((max(m, 1), max(n, 1))) if M is None else M
            return numpy.asfortranarray(M.toarray() if sparse.issparse(M) else M, dtype=float)

        A, E = (dense(M, rows, columns) for M in (self.A, numpy.eye(rows) if self.E is None else self.E))
        B, C, D = dense(self.B, rows, inputs), dense(self.C, outputs, columns), dense(None, outputs, inputs)
        return lambda: ag08bd(rows, columns, inputs, outputs, A, E, B, C, D)


def dense_array(M: Array) -> NDArray[numpy.number]:
    return sparse.coo_matrix(M).toarray()


def generated() -> Iterator[Model]:
    yield Model("Stokes, 14 x 14 cells", *models.stokes(14))
    yield Model("chain of 200 masses", *models.constrained_chain(Random(0), 200))
    yield Model("random integers", *numpy.random.default_rng(0).integers(-9, 10, (2, 80, 82)))
    yield Model("rod, with B", None, *models.rod(200, 66))
    yield Model("135 modes, with B", None, *models.modal(Random(0), 135, 3))
    yield Model("Stokes, 60 x 60 cells", *models.stokes(60))


def files(folder: Path, quadratics: bool = False) -> Iterator[tuple[Path, dict[str, Array]]]:
    for path in sorted(folder.glob("*.mat")):
        data = scipy.io.loadmat(path)
        if quadratics == all(key in data and data[key].shape == data["A"].shape for key in "BC"):
            yield path, data


def state_space_files(folder: Path) -> Iterator[tuple[Path, dict[str, Array]]]:
    return ((path, data) for path, data in files(folder) if "E" not in data and {"B", "C"} <= data.keys())


def stored(folder: Path) -> Iterator[Model]:
    for path, data in files(folder):
        ports = [] if "E" in data else [key for key in "BC" if key in data]
        for key in ports:
            yield Model(f"{path.stem}, with {key}", None, data["A"], **{key: data[key]})
        if not ports:
            yield Model(path.stem, data.get("E"), data["A"])


def cells(model: Model) -> list[str]:
    time, megabytes = in_child(lambda: seconds_and_megabytes(model.structure, 1.5))
    pencil = model.pencil()
    row = [model.name, f"{pencil.nrows():,} x {pencil.ncols():,}", duration(time), f"{megabytes:.0f}"]
    if pencil.nrows() > MAX_DENSE_ROWS:
        return [*row, "not run"]
    baseline = in_child(lambda: seconds(model.slicot(), 1.5))
    return [*row, duration(baseline), f"{time / (10 * baseline + 0.3):.0%}"]


def transfer_rows(folder: Path) -> Iterator[list[str]]:
    for path, data in state_space_files(folder):
        transfer = partial(RationalMatrix.from_state_space, data["A"], data["B"], data["C"], rationalize=True)
        zeros = partial(afresh, lambda transfer=transfer: transfer().zeros())
        alone, (both, megabytes) = (
            in_child(partial(seconds, transfer)),
            in_child(partial(seconds_and_megabytes, zeros)),
        )
        shape = f"{data['C'].shape[0]} x {data['B'].shape[1]}"
        yield [path.stem, str(data["A"].shape[0]), shape, duration(alone), duration(both), f"{megabytes:.0f}"]


def round_trip(stored: control.StateSpace) -> control.StateSpace:
    return RationalMatrix(stored, rationalize=True).to_state_space()


def round_trip_cells(name: str, stored: control.StateSpace) -> list[str]:
    """Each error is that of the worst entry, as a part of the peak of that entry."""
    time, back, poles = (
        seconds(partial(afresh, partial(round_trip, stored))),
        round_trip(stored),
        stored.poles(),
    )
    times = numpy.linspace(0, 3 / abs(poles.real).min(), 300)
    points = 1j * numpy.geomspace(abs(poles).min() / 10, abs(poles).max() * 10, 300)
    steps = [control.step_response(system, times, squeeze=False).outputs for system in (stored, back)]
    values = [system(points, squeeze=False) for system in (stored, back)]
    errors = ((abs(a - b).max(2) / abs(a).max(2)).max() for a, b in (steps, values))
    return [name, str(back.nstates), duration(time), *(f"{error:.0e}" for error in errors)]


def round_trip_rows(folder: Path) -> Iterator[list[str]]:
    for path, data in state_space_files(folder):
        stored = control.ss(*(dense_array(data[key]).astype(float) for key in "ABC"), 0)
        yield in_child(partial(round_trip_cells, path.stem, stored))


def eigenvalue_cells(name: str, exact: Call, in_doubles: Call) -> list[str]:
    time, megabytes = in_child(partial(seconds_and_megabytes, partial(afresh, exact)))
    baseline = in_child(partial(seconds, in_doubles))
    return [name, duration(time), f"{megabytes:.0f}", duration(baseline), ratio(time / baseline)]


def latent_roots(coefficients: list[Array]) -> object:
    return PolynomialMatrix(QQ["x"], coefficients, rationalize=True).latent_roots()


def eigenvalue_rows(folder: Path) -> Iterator[list[str]]:
    for model in stored(folder):
        if model.E is not None and model.A.shape[0] <= MAX_DENSE_ROWS:
            dense = [dense_array(M) for M in (model.A, model.E)]
            in_doubles = partial(scipy.linalg.eigvals, *dense)
            yield eigenvalue_cells(model.name, lambda model=model: model.pencil().eigenvalues(), in_doubles)
    for path, data in files(folder, quadratics=True):
        dense = [dense_array(data[key]) for key in "CBA"]
        in_doubles = partial(scipy.linalg.eigvals, *companion_pair(dense))
        yield eigenvalue_cells(path.stem, partial(latent_roots, dense), in_doubles)


def main(folders: list[Path]) -> None:
    for folder in folders:
        if not any(folder.glob("*.mat")):
            sys.exit(f"there is no .mat file in {folder}")
    print_table(COLUMNS, map(cells, [*generated(), *(model for f in folders for model in stored(f))]))
    for folder in folders:
        print_table(TRANSFER_COLUMNS, transfer_rows(folder))
        print_table(ROUND_TRIP_COLUMNS, round_trip_rows(folder))
        print_table(EIGENVALUE_COLUMNS, eigenvalue_rows(folder))


if __name__ == "__main__":
    main(list(map(Path, sys.argv[1:])))
