"""The module that the rows or the columns of a polynomial matrix span."""

from __future__ import annotations

from functools import cached_property

from sage.misc.latex import latex
from sage.modules.free_module import (
    FreeModule,
    FreeModule_ambient,
    FreeModule_submodule_pid,
    FreeModule_submodule_with_basis_pid,
)
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix

from ..._algebra.domain import is_sequence
from ..._flags import checks_flags
from ..._input.entries import Entries, is_matrix, read_entries
from ..._linear.engine.grid import Grid, oriented
from ..._linear.engine.saving import grid_data, grid_from_data
from ..._linear.forms import echelon, smith, spans
from ..._linear.forms.solve import solve_left
from ..._pickling import restores, saved_as
from ..._types import Input, MatrixEntry, Number, Reduction, Ring, SageMatrix, SageVector, Saved
from ..matrices.base import wrap
from ..matrices.construction import grid_of
from ..matrices.spaces import entry_ring
from ..matrices.vectors import VectorTuple, as_vector
from .span import Span, is_member


def submodule(rows: Grid, variable: str, row_wise: bool) -> Submodule:
    """The span of these rows, or of the columns that they stand for."""
    rows.domain.field.require_exact("a module")
    if rows.domain.is_scalar:
        return _CommutativeSubmodule(rows, variable)
    return Submodule(rows, variable, row_wise)


@checks_flags
class Submodule(Span):
    """
    A submodule of `R^n`, from :meth:`PolynomialMatrix.row_module` or :meth:`PolynomialMatrix.column_module`.

    Rows take their coefficients on the left, so they span a left module. Columns take them on the right.
    ``v in N`` tests a tuple, a list, a vector, or a matrix with one row or column. Modules of the same kind
    can be compared with ``==`` and ``<=``, and added with ``+``.

    Over a field the two kinds are the same. The module is then also one of Sage's free modules, and has all
    their methods. Its basis is the Hermite form, which need not be the basis that Sage would choose.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: N = R.matrix([[x - i, j], [0, x]]).row_module(); N
        Left module of degree 2 and rank 2 over Polynomial ring in x over Quaternion Algebra (-1, -1)
        with base ring Rational Field
        Echelon basis matrix:
        [x - i     j]
        [    0     x]
        sage: (j*(x - i), -1) in N, ((x - i)*j, -1) in N
        (True, False)
        sage: N < N + R.matrix([[0, 1]]).row_module()
        True
        sage: TestSuite(N).run()
    """

    def __init__(self, rows: Grid, variable: str, row_wise: bool) -> None:
        self._rows, self._variable, self._row_wise = spans.basis(rows), variable, bool(row_wise)

    def _new(self, rows: Grid) -> Submodule:
        return submodule(rows, self._variable, self._row_wise)

    def _space(self) -> tuple[object, ...]:
        return self._rows.domain, self._variable, self._row_wise, self._rows.ncols

    def _is_like(self, other: Input) -> bool:
        return isinstance(other, Submodule) and self._space() == other._space()

    def _with_unlike(self, name: str, other: Input) -> Input:
        domain, n = self._rows.domain, self._rows.ncols
        if isinstance(other, FreeModule_ambient) and (other.base_ring(), other.rank()) == (
            self.base_ring(),
            n,
        ):
            return getattr(self, name)(self._new(Grid.identity(domain, n)))
        if name in ("__eq__", "__le__", "__ge__"):
            return NotImplemented
        raise TypeError(f"expected another {self._description().lower()} over the same ring")

    def _as_rows(self, vectors: Grid) -> Grid:
        """From vectors that are listed as rows to the rows that stand for them, or back."""
        return vectors if self._row_wise else vectors.transpose().star()

    def __contains__(self, v: Input) -> bool:
        if isinstance(v, str) and is_matrix(v):
            v = list(read_entries(v).values)
        if isinstance(v, Matrix):
            counts = v.dimensions() if self._rows.domain.is_scalar else [v.dimensions()[not self._row_wise]]
            v = v.list() if 1 in counts else None
        if not is_sequence(v):
            return bool(v == 0)

        def test() -> bool:
            row = grid_of(self._rows.domain, self._variable, Entries(1, len(v), list(v)))
            return solve_left(self._rows, self._as_rows(row)) is not None

        return len(v) == self.degree() and is_member(test)

    def __add__(self, other: Input) -> Submodule:
        if not self._is_like(other):
            return self._with_unlike("__add__", other)
        return self._new(self._rows.stack(other._rows))

    def __reduce__(self) -> Reduction:
        return saved_as("submodule", grid_data(self._rows), self._variable, self._row_wise)

    def _description(self) -> str:
        return f"{'Left' if self._row_wise else 'Right'} module of degree {self.degree()}"

    def _repr_(self) -> str:
        title = "Echelon basis matrix" + ", with each column written as a row" * (not self._row_wise)
        head = f"{self._description()} and rank {self.rank()} over {self.base_ring()}"
        return f"{head}\n{title}:\n{self.basis_matrix()!r}"

    def _latex_(self) -> str:
        kind, M = ("RowSpan", self.basis_matrix()) if self._row_wise else ("ColSpan", self.basis_matrix().T)
        return rf"\mathrm{{{kind}}}_{{{latex(self.base_ring())}}}{latex(M)}"

    @cached_property
    def _echelon(self) -> Grid:
        return self._as_rows(echelon.hermite_form(self._rows, False, False)[0])

    def base_ring(self) -> Ring:
        """
        Return the ring of the entries.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing(); R.matrix("[x, i]").row_module().base_ring() is R
            True
        """
        return entry_ring(self._rows.domain, self._variable)

    def degree(self) -> Number:
        """
        Return the length of the vectors.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: PolynomialMatrix("[x, i, j]").row_module().degree()
            3
        """
        return ZZ(self._rows.ncols)

    def rank(self) -> Number:
        """
        Return the number of vectors in a basis.

        Over a split algebra it is half the rank of the :term:`matrix representation`. If that is no integer,
        the module is not free, and the last vector of its :meth:`basis` counts only half.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: S = QuaternionPolynomialRing(SplitQuaternions())
            sage: S.matrix("[x, i; jx, -k]").row_module().rank(), S.matrix("[1 + j]").row_module().rank()
            (1, 1/2)
        """
        rows = self._rows.unsplit()
        return ZZ(sum(map(any, rows.rows))) / 2 if self._rows.domain.is_split else ZZ(rows.nrows)

    def basis_matrix(self) -> SageMatrix:
        """
        Return the matrix whose rows are the :meth:`basis`. As in Sage, columns too are written as rows.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: M = PolynomialMatrix("[ix, jx; 1, -k]")
            sage: M.column_module().basis_matrix()
            [ x -i]
        """
        return wrap(self._echelon, self._variable)

    def basis(self) -> list[VectorTuple | SageVector]:
        """
        Return the nonzero rows, or columns, of the Hermite form.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: PolynomialMatrix("[ix, j; x^2, -kx]").row_module().basis()
            [(x, -k)]
        """
        M = self.basis_matrix()
        return [as_vector(M[r : r + 1]) for r in range(M.nrows())]

    gens = basis

    def is_submodule(self, other: Input) -> bool:
        """
        Return whether ``other`` contains this module, as ``<=`` does.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing()
            sage: R.matrix("[x^2 + 1]").row_module().is_submodule(R.matrix("[x - i]").row_module())
            True
        """
        return self <= other if self._is_like(other) else self._with_unlike("is_submodule", other)

    def intersection(self, other: Input) -> Submodule:
        """
        Return the module of the vectors that lie in both.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing()
            sage: M, N = R.matrix("[x - i, 0]").row_module(), R.matrix("[x - j, 0]").row_module()
            sage: M.intersection(N).basis()
            [(x^2 + 1, 0)]
        """
        if not self._is_like(other):
            return self._with_unlike("intersection", other)
        return self._new(spans.intersection(self._rows, other._rows))

    def saturation(self) -> Submodule:
        """
        Return the largest module of the same rank that contains this one.

        It consists of the vectors whose product with some nonzero polynomial over the field lies in this
        module.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: PolynomialMatrix("[x^2 + 1, (x - i)*j]").row_module().saturation().basis()
            [(x + i, j)]
        """
        return self._new(spans.saturation(self._rows))

    def quotient_invariants(self) -> list[MatrixEntry]:
        """
        Return the `d` for which the quotient of `R^n` by this module is the direct sum of the `R/Rd`.

        For columns the summands are the `R/dR`. The `d` are the entries of the Smith form other than 1,
        with a 0 for each free summand. Over a division algebra they are unique only up to similarity.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: PolynomialMatrix("[x - i, 0, 0; 0, x - j, 0]").row_module().quotient_invariants()
            [x^2 + 1, 0]
        """
        D = wrap(
            oriented(smith.smith_form(self._rows).padded(self._rows.ncols), self._row_wise), self._variable
        )
        return [d for d in D.diagonal() if d != 1]


class _CommutativeSubmodule(Submodule, FreeModule_submodule_pid):
    """Sage's class answers all that ours does not, and all that involves one of Sage's own modules."""

    __doc__ = Submodule.__doc__
    _sages = FreeModule_submodule_pid
    _repr_, _latex_, basis, basis_matrix = _sages._repr_, _sages._latex_, _sages.basis, _sages.basis_matrix
    gens, __hash__, __radd__ = _sages.gens, _sages.__hash__, _sages.__radd__

    def __init__(self, rows: Grid, variable: str) -> None:
        Submodule.__init__(self, rows, variable, True)
        ambient = FreeModule(self.base_ring(), rows.ncols)
        vectors = list(map(ambient, Submodule.basis_matrix(self).rows()))
        # The constructor of the direct base class would find the rank again, by a slow method.
        FreeModule_submodule_with_basis_pid.__init__(
            self, ambient, vectors, check=False, already_echelonized=True
        )

    def __contains__(self, v: Input) -> bool:
        try:
            return Submodule.__contains__(self, v)
        except TypeError:
            return bool(FreeModule_submodule_pid.__contains__(self, v))

    def _with_unlike(self, name: str, other: Input) -> Input:
        return getattr(FreeModule_submodule_pid, name)(self, other)


@restores("submodule", since=9)
def _restore(rows: Saved, variable: str, row_wise: bool) -> Submodule:
    grid = grid_from_data(rows)
    return submodule(grid, entry_ring(grid.domain, variable).variable_name(), row_wise)
