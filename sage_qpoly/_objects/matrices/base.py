"""What polynomial and constant matrices share: their grid, and the linear algebra on it."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import Any, cast

from sage.categories.fields import Fields
from sage.matrix.constructor import matrix
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix

from ... import _abc
from ..._algebra.arithmetic import division
from ..._algebra.domain import Domain, is_algebra
from ..._algebra.domains import domain_over, is_same_algebra, scalar_domain
from ..._algebra.elements import checked_axis
from ..._algebra.saving import first_format
from ..._algebra.to_sympy import to_sympy
from ..._compat import SageInputBuilder, SageInputExpression, unless_sage_calls
from ..._input.conversion import to_poly
from ..._input.entries import Entries, read_entries
from ..._input.inference import describe_ring, ring_of
from ..._input.substitution import checked_values, substitution
from ..._kernels import Poly
from ..._linear.engine.grid import Grid
from ..._linear.engine.saving import grid_data, grid_from_data
from ..._linear.forms import echelon, solve
from ..._linear.forms.locus import as_list, smith_locus
from ..._numbers.fields.conversion import field_of, supported_field
from ..._numbers.fields.field import Field
from ..._numbers.fields.scalars import Rationalize, requested
from ..._pari import require_pari_for_numbers
from ..._pickling import restores, saved_as
from ..._types import (
    Expression,
    Input,
    MatrixEntry,
    Number,
    Reduction,
    Ring,
    SageMatrix,
    SagePolynomial,
    Saved,
    Self,
)
from . import display
from .compaction import compact, is_array
from .construction import common_ring, describe, grid_of, sage_matrix, to_grid
from .operations import LinearAlgebra, MatrixOperations, require_scalar
from .saving import array_data, array_from_data, matrix_source, with_state
from .spaces import entry_ring, space_of


def wrap(grid: Grid, variable: str | None) -> Any:
    """A ``PolynomialMatrix``, or without a variable a ``QuaternionMatrix`` or a Sage matrix."""
    if variable is None and grid.domain.is_scalar:
        return sage_matrix(grid)
    space = space_of(grid.domain, variable, grid.nrows, grid.ncols)
    return space.Element._of(space, compact(grid))


class GridMatrix(MatrixOperations, _abc.GridMatrix):
    """
    A Sage matrix whose entries are those of a ``Grid``.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
        sage: M = block_matrix([[matrix(R, [[x, i]]), 1]]); M
        [x i|1]
        sage: M.stack(M.conjugate(), subdivide=True)
        [ x  i| 1]
        [-----+--]
        [ x -i| 1]
        sage: M.apply_map(lambda f: f^2).subdivision(0, 0), M.pivots()
        ([x^2  -1], (0,))
        sage: TestSuite(M).run(); TestSuite(M.parent()).run()
    """

    _wrap, _space = staticmethod(wrap), staticmethod(space_of)
    _linear = LinearAlgebra(
        solve.inverse,
        solve.solve_left,
        echelon.hermite_form,
        echelon.kernel_rows,
        echelon.pivot_columns,
        echelon.rank,
        size=lambda grid: (grid.degree(), grid.height()),
    )

    @classmethod
    def _from_input(cls, grid: Grid, variable: str | None, unknown: Iterable[str]) -> Self:
        for name in unknown:
            raise TypeError(f"{cls.__name__}() got an unexpected keyword argument {name!r}")
        return cls._of(space_of(grid.domain, variable, *grid.shape), compact(grid))

    @property
    def _ring(self) -> tuple[Domain, str | None]:
        return describe(self)

    def _read(self, entries: Entries) -> Grid:
        return grid_of(*describe(self), entries)

    @property
    def _grid(self) -> Grid:
        return self._bare

    def _over(self, domain: Domain, rationalize: Rationalize) -> Grid:
        return to_grid(domain, self._variable, self, rationalize)

    def _constant(self, value: Input) -> tuple[Domain, Poly]:
        domain, variable = describe(self)
        if common_ring(self, value)[1] != variable:
            raise TypeError(f"{value!r} is not a constant")
        return domain, to_poly(domain, variable, value)

    def _entry(self, value: Input) -> MatrixEntry:
        domain, f = self._constant(value)
        return self._elements(self.base_ring(), Grid(domain, [[f]], 1))[0]

    def _flat_row(self, values: Input) -> SageMatrix:
        domain, variable = common_ring(self, *values)
        return wrap(to_grid(domain, variable, [list(values)]), variable)

    def _with(self, other: Input) -> tuple[Grid, Grid, str | None]:
        """This matrix and another over their common ring, and its variable."""
        if isinstance(other, Matrix):
            domain, variable = common_ring(self, other)
            return to_grid(domain, variable, self), to_grid(domain, variable, other), variable
        entries, (own, variable) = read_entries(other), describe(self)
        domain = domain_over(own, ring_of(entries.values, (own, variable), not variable)[0].field)
        return to_grid(domain, variable, self), grid_of(domain, variable, entries), variable

    def _with_scalar(self, value: Input) -> tuple[Grid, Poly, str | None]:
        require_scalar(value)
        domain, variable = common_ring(self, value)
        return to_grid(domain, variable, self), to_poly(domain, variable, value), variable

    def _with_entries_in(self, ring: Ring, rationalize: Rationalize = None) -> SageMatrix:
        """In Sage's class if this package has none there."""
        space = self._space_over(ring)
        if issubclass(space.Element, GridMatrix):
            domain, variable = describe_ring(ring)
            return self._subdivided_alike(wrap(to_grid(domain, variable, self, rationalize), variable))
        if (field := supported_field(ring)) and field.ring is ring and self._variable not in field.parameters:
            return self._subdivided_alike(sage_matrix(to_grid(scalar_domain(field), None, self, rationalize)))
        entries = self.list()
        if is_algebra(ring) and is_algebra(self.base_ring()) and is_same_algebra(self._grid.domain, ring):
            entries = [ring(list(map(ring.base_ring(), q))) for q in entries]
        return self._subdivided_alike(space(entries))

    @unless_sage_calls(_with_entries_in)
    def change_ring(self, ring: Ring, rationalize: bool | str = False) -> SageMatrix:
        """
        Return a copy with its entries in another ring. To change the field, use :meth:`change_field`.

        If you give it a field, this method acts like :meth:`change_field`, with one exception. If that field
        is ``QQ``, and the matrix already has rational coordinates and only rational numbers as entries, the
        result is Sage's matrix over ``QQ``. The same holds for a finite field and a matrix of numbers.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: QuaternionMatrix([[i, 1]]).change_ring(R).base_ring() is R
            True
        """
        grid, field = self._grid, supported_field(ring)
        is_done = (
            (ring is grid.domain.field.ring is QQ or bool(field and field.is_finite))
            and grid.degree() <= 0
            and all(map(grid.domain.is_central, grid.entries()))
        )
        if field is None and ring in Fields():
            # Sage's matrices hold numbers of any field.
            with suppress(TypeError, ValueError):
                return self._with_entries_in(ring)
            field = field_of(ring)
        if field is None or field.ring is not ring or is_done or self._variable in field.parameters:
            return self._with_entries_in(ring, requested(rationalize))
        return self.change_field(ring, rationalize)

    def subs(self, *args: Input, **kwds: Input) -> SageMatrix:
        """
        Substitute values for the parameters or the variable, given as a dictionary or as keywords.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: M = PolynomialMatrix("[x + c, 1/d]"); M.subs(c=1), M.subs(c=1, d=0.5, x=2)
            ([x + 1   1/d], [3 2])
        """
        values = checked_values(self._grid.domain, self._variable, args, kwds)
        domain, value = substitution(self._grid.domain, values)
        result = self._new(Grid(domain, self._grid.map(value).rows, self.ncols()))
        return self._subdivided_alike(result(values[self._variable]) if self._variable in values else result)

    substitute = subs

    def exceptional_locus(self) -> list[SagePolynomial]:
        """
        Return irreducible polynomials in the parameters, at whose zeros the generic Smith form may fail.

        At values where none of them vanishes, the matrix and its Smith form are both defined, and
        substituting into the generic form gives the Smith form of the substituted matrix. Over quaternions
        the list also has the values at which the central invariants change, such as `c = 0` for `x - ci`.

        With one parameter, no polynomial of the list is superfluous. With several parameters a polynomial may
        be superfluous, or the form may fail on only a part of its zero set.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: M = PolynomialMatrix("[x - c, 0; 0, (x - 1)(x + c)]")
            sage: M.exceptional_locus(), M.subs(c=1).elementary_divisors()
            ([c, c - 1], [x - 1, x^2 - 1])
        """
        domain = self._grid.domain
        domain.field.require_exact("exceptional_locus")
        return as_list(domain, smith_locus(self._grid)) if domain.field.parameters else []

    # Saving and printing

    def __reduce__(self) -> Reduction:
        grid, state, cuts = self._grid, (self._variable, self.is_immutable()), self.subdivisions()
        if is_array(grid):
            return saved_as("matrix of doubles", array_data(grid), *state, cuts)
        kind, extra = ("subdivided matrix", [cuts]) if any(cuts) else ("matrix", [])
        return saved_as(kind, grid_data(grid), *state, *extra, since=first_format(grid.domain))

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        return matrix_source(builder, self._grid, self._variable)

    def _summary(self) -> str | None:
        grid = self._grid
        name = f"matrix of degree {grid.degree()}" if self._variable else "matrix"
        return display.summary(grid, grid.shape, name)

    def _sympy_entry(self, entry: Poly) -> Expression:
        domain = self._grid.domain
        return to_sympy(domain, self._variable, entry, domain.is_quaternion)

    def _cells(self) -> list[list[str]]:
        return display.cells(self._grid, self._variable, True)

    # Arithmetic

    def _reciprocal(self, grid: Grid, scalar: Poly) -> Poly:
        if grid.domain.field.is_exact:
            return solve.inverse(Grid(grid.domain, [[scalar]], 1), "divisor").rows[0][0]
        return division.inverse(grid.domain, scalar)

    def conjugate_transpose(self, axis: Input = None) -> Self:
        """
        Return the transpose of the :meth:`conjugate`.

        With an ``axis``, the nonstandard :func:`involution` with that axis takes the place of conjugation.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x + i], [j]]).conjugate_transpose()
            [x - i    -j]
            sage: R.matrix([[x + i], [j]]).conjugate_transpose(axis=j)
            [x + i    -j]
        """
        star = self._new(self._grid.conjugate().transpose() if axis is None else self._grid.star())
        star.subdivide(*reversed(self.subdivisions()))
        if axis is None:
            return star
        # By its values at the units, so that floats which only change their sign are not rounded.
        axis = checked_axis(axis)
        grid, _, variable = star._with_scalar(axis)
        domain = grid.domain
        turned = (to_poly(domain, variable, ~axis * unit * axis) for unit in axis.parent().basis())
        turn = domain.linear_map(domain, zip(*(domain.terms(unit)[0] for unit in turned)))
        return star._subdivided_alike(wrap(grid.linear(turn), variable))

    # Linear algebra

    def is_invertible(self) -> bool:
        """Return whether the matrix is square and has an inverse over the same ring."""
        grid = self._grid
        if not self.is_square() or grid.degree() <= 0:
            return bool(self.is_square() and self.rank() == self.nrows())
        return solve.reduced_norm(grid).degree == 0

    is_unit = is_invertible

    def denominator(self) -> Number:
        """Return the least common denominator of all the coordinates."""
        return self._grid.domain.denominator(self._grid.entries())

    def reduced_norm(self) -> Number | SagePolynomial:
        """
        Return the determinant of the `2n \\times 2n` complex matrix, known for polynomials as Pdet.

        It is central and multiplicative, and it vanishes exactly when the matrix is singular.
        Over a field it is the determinant.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x, i], [j, x]]).reduced_norm()
            x^4 + 1
        """
        self._require_square("the reduced norm")
        grid = self._grid
        scalars = grid.domain.scalars
        ring = self.base_ring() if scalars is grid.domain else entry_ring(scalars, self._variable)
        return cast(Number, self._elements(ring, Grid(scalars, [[solve.reduced_norm(grid)]], 1))[0])

    def _commutative(self, grid: Grid) -> SageMatrix:
        ring = entry_ring(grid.domain, self._variable)
        return matrix(ring, *grid.shape, self._elements(ring, grid))

    def real_matrix(self) -> SageMatrix:
        """
        Return the Sage matrix with each entry replaced by its 4 x 4 :func:`real_matrix`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x + i]]).real_matrix()
            [ x -1  0  0]
            [ 1  x  0  0]
            [ 0  0  x -1]
            [ 0  0  1  x]
        """
        return self._commutative(self._grid.real())

    def split_matrix(self) -> SageMatrix:
        """
        Return the Sage matrix with each entry replaced by its 2 x 2 :func:`split_matrix`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(SplitQuaternions()); i, j, k = R.base_ring().gens()
            sage: R.matrix([[x + i]]).split_matrix()
            [ x  1]
            [-1  x]
        """
        self._grid.domain.require_split("split_matrix")
        return self._commutative(self._grid.unsplit())

    def complex_matrix(self) -> SageMatrix:
        """
        Return the `2m \\times 2n` complex matrix, over the field that `i` generates.

        The entry `u + vj` becomes the block with rows `(u, v)` and `(j^2 \\bar v, \\bar u)`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: H = Quaternions(); i, j, k = H.gens()
            sage: QuaternionMatrix(H, [[1 + 2*i + 3*j + 4*k]]).complex_matrix()
            [ 2*I + 1  4*I + 3]
            [ 4*I - 3 -2*I + 1]
        """
        grid, domain = self._grid, self._grid.domain
        domain.require_quaternions("complex_matrix")
        b, root = domain.ring.invariants()[1], _square_root(domain.field, domain.table.a)
        w, x, y, z = map(self._commutative, grid.components())
        if domain.field.is_finite and self._variable:
            # Sage finds no common ring of polynomials over an extension of an extension.
            root = root.parent()[self._variable](root)
        blocks = [[w + root * x, y + root * z], [b * (y - root * z), w - root * x]]
        m, n = self.dimensions()
        ring = blocks[0][0].base_ring()
        return matrix(ring, 2 * m, 2 * n, lambda r, c: blocks[r % 2][c % 2][r // 2, c // 2])


def _square_root(field: Field, square: Number) -> Number:
    """In the field, or else in the one that it generates."""
    require_pari_for_numbers(field.ring)
    a, name = field.exported(square), "I" if square == -1 else "s"
    if field.is_lazy:
        return QQbar(a).sqrt()
    if (root := field.square_root(square)) is not None:
        return field.exported(root)
    if not field.is_exact:
        return field.ring.complex_field()(a).sqrt()
    if field.is_rational:
        return QuadraticField(a, name).gen()
    name += "_" * (name in field.generators())
    return field.ring.extension(PolynomialRing(field.ring, name)([-a, 0, 1]), name).gen()


@restores("matrix")
@restores("subdivided matrix", since=3)
def _restore(data: Saved, variable: str | None, is_immutable: bool, cuts: Saved = ([], [])) -> SageMatrix:
    grid = grid_from_data(data)
    if variable is None and grid.degree() > 0:
        raise ValueError("a constant matrix has a polynomial entry")
    return with_state(wrap(grid, variable), is_immutable, cuts)


@restores("matrix of doubles", since=7)
def _restore_doubles(data: Saved, variable: str | None, is_immutable: bool, cuts: Saved) -> SageMatrix:
    return with_state(wrap(array_from_data(data), variable), is_immutable, cuts)
