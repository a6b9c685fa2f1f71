"""Transfer matrices. Each method checks its input, and calls an algorithm on bare fractions."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any, cast

from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.complex_double import CDF
from sage.rings.infinity import InfinityElement, infinity
from sage.rings.number_field.number_field import QuadraticField
from sage.structure.element import Element, Matrix
from sage.structure.parent import Parent

from ..._algebra.arithmetic.ratios import Ratio, derivative, ratio_text, reciprocal, substitute
from ..._algebra.domain import Domain, is_algebra_element
from ..._algebra.source import public_name, ring_source
from ..._algebra.to_sympy import to_sympy
from ..._compat import SageInputBuilder, SageInputExpression, unless_sage_calls
from ..._daes.modes import evaluated
from ..._input import systems
from ..._input.conversion import is_fraction, the_argument, variables_of
from ..._input.entries import Entries, read_entries
from ..._input.inference import join_rings, ring_of, with_operand
from ..._input.ratios import to_ratio
from ..._input.substitution import as_constant, checked_values
from ..._limits import MAX_PRECISION, as_count, as_integer, check_option, check_square
from ..._linear.engine.grid import Grid, oriented
from ..._linear.engine.saving import grid_data, grid_from_data
from ..._linear.forms import locus
from ..._linear.fractions import coprime, linear, mcmillan, realization, values
from ..._linear.fractions.grid import FractionGrid
from ..._linear.fractions.lowest_terms import lowest_terms
from ..._numbers.fields.conversion import supported_field
from ..._numbers.fields.parameter_field import PI
from ..._numbers.fields.scalars import float_parts, is_symbolic, rational, requested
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
    WithTransformation,
)
from ..matrices import display
from ..matrices.base import wrap
from ..matrices.construction import entries_from_arguments, warn_of_a_lone_unit
from ..matrices.operations import LinearAlgebra, MatrixOperations, require_scalar
from ..matrices.saving import matrix_source, with_state
from ..matrices.spaces import entry_ring
from ..orientation import Shifts
from ..polynomials.base import derivative_count
from ..polynomials.matrix_hooks import MATRIX_CLASSES
from . import models, python_control
from .construction import describe_fractions, elements, exact, fraction_space, fractions_of, inferred_ring
from .display import Display, Style
from .poles import PolesAndZeros


def _gaussian(real: Input, imaginary: Input) -> Number:
    return QuadraticField(-1, "I")([rational(real, True), rational(imaginary, True)])


class RationalMatrix(PolesAndZeros):
    """
    A matrix of rational functions over a field or a quaternion algebra, such as a transfer matrix.

    Call it as ``RationalMatrix(rows)``, ``RationalMatrix(ring, rows)`` or
    ``RationalMatrix(ring, m, n, entries=0)``. The rows may also be given as a matrix of Sage, SymPy or this
    package, as text, or as a system of python-control or SciPy. An entry may be such a system too. The
    ``ring`` is a ring of fractions, or the polynomial ring of their numerators. If you give no ring, ``var``
    may name the variable, or rename that of a rational matrix or a system. Floats need ``rationalize``; see
    :doc:`input`.

    ``G(z)`` is the value at a number, a quaternion or ``infinity``, or the composition with a fraction. The
    value at a float is computed exactly and then rounded. See :doc:`rational` for the conventions over
    quaternions.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: G = RationalMatrix("[1/(s + 1), 1; 0, (s + 1)/(s - 2)]")
        sage: G.poles(), G.zeros()
        ([-1, 2], [-1])
        sage: ~G
        [          s + 1          -s + 2]
        [              0 (s - 2)/(s + 1)]
        sage: G(0), G(infinity)
        (
        [   1    1]  [0 1]
        [   0 -1/2], [0 1]
        )
        sage: TestSuite(G).run(); TestSuite(G.parent()).run()
    """

    def __new__(
        cls,
        ring: Input,
        *args: Input,
        entries: Input = None,
        rationalize: bool | str = False,
        var: str | None = None,
        **kwds: Input,
    ) -> RationalMatrix:
        if isinstance(ring, MatrixSpace):
            return super().__new__(cls, ring)
        for name in kwds:
            raise TypeError(f"RationalMatrix() got an unexpected keyword argument {name!r}")
        mode = requested(rationalize)
        if isinstance(ring, Parent):
            domain, variable = describe_fractions(ring)
            if var not in (None, variable):
                raise ValueError(f"the variable of the ring is {variable}, not {var}")
            if len(args) == 1 and systems.is_system(args[0]):
                return cls._wrap(models.from_system(args[0], mode).over(domain), variable)
            args = tuple(models.without_systems(given, variable, mode)[0] for given in args)
            rows = entries_from_arguments(args, entries, lambda g: not to_ratio(domain, variable, g, mode))
            return cls._wrap(fractions_of(domain, variable, rows, mode), variable)
        if args or entries is not None:
            raise TypeError("give a ring and the rows, or one matrix")
        if systems.is_system(ring) or isinstance(ring, RationalMatrix):
            is_ours = isinstance(ring, RationalMatrix)
            grid = ring._bare if is_ours else models.from_system(ring, mode)
            variable = ring._variable if is_ours else systems.variable_of([ring])
            return cls._wrap(grid, variable if var is None else models.checked_variable(grid.domain, var))
        ring, var = models.without_systems(ring, var, mode)
        rows = read_entries(ring)
        domain, variable = inferred_ring(rows, var, mode)
        warn_of_a_lone_unit([rows], (domain, variable), models.WITH_A_RING)
        return cls._wrap(fractions_of(domain, variable, rows, mode), variable)

    @staticmethod
    def from_state_space(
        A: Input,
        B: Input,
        C: Input,
        D: Input = None,
        E: Input = None,
        rationalize: bool | str = False,
        var: str | None = None,
    ) -> RationalMatrix:
        """
        Return `C(xE - A)^{-1} B + D`, the transfer matrix of `Ez' = Az + Bu`, `y = Cz + Du`.

        The matrices are read as by :meth:`MatrixPencil.from_descriptor`, but `D` may be polynomial. The
        variable is ``var``, or else that of `D`, or else `x`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: A = [[0, 1], [-2, -0.5]]
            sage: RationalMatrix.from_state_space(A, [0, 1], [1, 0], rationalize=True, var="s")
            [1/(s^2 + 1/2*s + 2)]
            sage: RationalMatrix.from_state_space([[1, 0], [0, 1]], [0, 1], [1, 0], E=[[0, 1], [0, 0]])
            [-x]
        """
        system = {"E": E, "A": A, "B": B, "C": C, "D": D}
        return RationalMatrix._wrap(*models.from_state_space(system, requested(rationalize), var))

    @staticmethod
    def from_markov_parameters(
        parameters: Input, D: Input = None, rationalize: bool | str = False, var: str | None = None
    ) -> RationalMatrix:
        """
        Return a matrix of least McMillan degree whose expansion begins with `D + M_1/x + M_2/x^2 + \\dots`.

        The `M_n` are the given ``parameters``, so the :meth:`minimal_realization` has `CA^{n - 1}B = M_n`. If
        they come from a rational matrix, that matrix is recovered once their number is at least the sum of
        its greatest controllability index and its greatest observability index. Twice the degree of its
        denominator is always enough. With fewer parameters, the answer may be one of many.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix.from_markov_parameters([1, 1, 2, 3, 5, 8], var="z")
            [z/(z^2 - z - 1)]
        """
        return RationalMatrix._wrap(
            *models.from_markov_parameters(parameters, D, requested(rationalize), var)
        )

    _space = staticmethod(fraction_space)
    _linear = LinearAlgebra(
        linear.inverse,
        linear.solve_left,
        linear.echelon_form,
        linear.kernel_rows,
        linear.pivot_columns,
        linear.rank,
        linear.size,
    )

    @staticmethod
    def _wrap(grid: FractionGrid, variable: Any) -> Any:
        return RationalMatrix._of(fraction_space(grid.domain, variable, *grid.shape), grid)

    @staticmethod
    def _elements(ring: Ring, grid: FractionGrid) -> list[MatrixEntry]:
        return elements(ring, grid.domain, grid.entries())

    def _read(self, entries: Entries) -> FractionGrid:
        return fractions_of(*self._ring, entries)

    @property
    def _ring(self) -> tuple[Domain, str]:
        return describe_fractions(self.base_ring())

    def _polynomial(self, grid: Grid) -> Any:
        return wrap(grid, self._variable)

    def _entry(self, value: Input) -> MatrixEntry:
        domain, variable = self._ring
        ratio = lowest_terms(domain, to_ratio(domain, variable, value))
        return elements(self.base_ring(), domain, [ratio])[0]

    def _flat_row(self, values: Input) -> SageMatrix:
        return self._wrap(*self._with([list(values)])[1:])

    def _with(self, other: Input) -> tuple[FractionGrid, FractionGrid, str]:
        if isinstance(other, RationalMatrix):
            # A static gain belongs to no time base, so it takes the variable of the other.
            varying = [G._variable for G in (self, other) if not G._bare.is_constant()] or [self._variable]
            domain, variable = exact(join_rings((self._ring[0], varying[0]), (other._ring[0], varying[-1])))
            return self._bare.over(domain), other._bare.over(domain), variable
        entries = read_entries(other)
        ring = (
            with_operand(self._ring, other)
            if isinstance(other, Matrix)
            else ring_of(entries.values, self._ring)
        )
        domain, variable = exact(ring)
        if self._ring[0].is_scalar:
            warn_of_a_lone_unit([entries], ring, models.WITH_A_RING)
        return self._bare.over(domain), fractions_of(domain, variable, entries), variable

    def _with_scalar(self, value: Input) -> tuple[FractionGrid, Ratio, str]:
        require_scalar(value)
        domain, variable = exact(with_operand(self._ring, value))
        return self._bare.over(domain), to_ratio(domain, variable, value), variable

    def _reciprocal(self, grid: FractionGrid, scalar: Ratio) -> Ratio:
        return reciprocal(grid.domain, scalar)

    def _with_entries_in(self, ring: Ring) -> SageMatrix:
        if ring is self.base_ring():
            return self.__copy__()
        return self._subdivided_alike(MatrixSpace(ring, *self.dimensions())([ring(g) for g in self.list()]))

    @unless_sage_calls(_with_entries_in)
    def change_ring(self, ring: Ring) -> SageMatrix:
        """
        Return a copy with its entries in another ring. For an exact field, act like :meth:`change_field`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[(x^2 - 1)/(x - 1)]").change_ring(QQ['x']).base_ring()
            Univariate Polynomial Ring in x over Rational Field
        """
        field = supported_field(ring)
        if field is None or field.ring is not ring or self._variable in field.parameters:
            return self._with_entries_in(ring)
        return self.change_field(ring)

    # Saving and printing

    def _grids(self) -> list[Grid]:
        grid = self._bare
        domains = grid.domain, grid.domain.scalars
        return [
            Grid(domain, [[e[n] for e in row] for row in grid.rows], grid.ncols)
            for n, domain in enumerate(domains)
        ]

    def __reduce__(self) -> Reduction:
        grids = map(grid_data, self._grids())
        return saved_as("rational matrix", *grids, self._variable, self.is_immutable(), self.subdivisions())

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        (domain, variable), constructor = self._ring, public_name(builder, "RationalMatrix")
        if domain.field.is_lazy or not self.list():
            numerators, denominator = self._bare.as_whole()
            scalar = Grid.diagonal(
                domain, [domain.embed(denominator)] * self.ncols(), self.ncols(), self.ncols()
            )
            return constructor(matrix_source(builder, numerators, variable)) / matrix_source(
                builder, scalar, variable
            )
        return constructor(ring_source(builder, entry_ring(domain, variable)), self._cells(typeset=False))

    def _summary(self) -> str | None:
        grid = self._bare
        polynomials = [part for f, c in grid.entries() for part in (f, grid.domain.embed(c))]
        degree = max((c.degree for _, c in grid.entries()), default=0)
        line = Grid(grid.domain, [polynomials], len(polynomials))
        return display.summary(line, grid.shape, f"matrix with denominators of degree up to {degree}")

    def _sympy_entry(self, entry: Ratio) -> Expression:
        (domain, variable), (f, c) = self._ring, entry
        denominator = to_sympy(domain.scalars, variable, c, False)
        numerator = to_sympy(domain, variable, f, domain.is_quaternion)
        if domain.is_scalar:
            return numerator / denominator
        return numerator.func(*(part / denominator for part in numerator.args))

    def _cells(self, typeset: bool = True) -> list[list[str]]:
        grid = self._bare
        return [
            [ratio_text(grid.domain, entry, self._variable, typeset) for entry in row] for row in grid.rows
        ]

    def display(
        self, digits: int | None = None, factored: bool = False, time_constants: bool = False
    ) -> Display:
        """
        Return an object that prints, and typesets, this matrix as an engineer writes it.

        INPUT:

        - ``digits`` -- the significant digits to which numbers are rounded. Without it they are exact:
          decimals where those end, and else fractions or short radicals.

        - ``factored`` -- whether to write each entry as a gain times monic factors. These are irreducible
          over the field, or with ``digits`` over the real numbers.

        - ``time_constants`` -- the same, but with the constant term 1 in each factor, as in `K/(Ts + 1)`

        Over quaternions only the denominators are factored.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: G = RationalMatrix("[12.8/(16.7s + 1), (s + 3)/(s^3 + 2s^2 - s)]")
            sage: G.display(time_constants=True)
            [                 12.8/(16.7*s + 1) -3*(1/3*s + 1)/(s*(-s^2 - 2*s + 1))]
            sage: G.display(3, factored=True)
            [                 0.766/(s + 0.0599) (s + 3)/(s*(s + 2.41)*(s - 0.414))]
        """
        if digits is not None and not 0 < (digits := as_integer(digits, "digits")) <= MAX_PRECISION:
            raise ValueError(f"digits must be positive, and at most {MAX_PRECISION}")
        grid = values.with_pi_rounded(self._bare, 4 * digits) if digits else self._bare
        styles = (Style(digits, factored, time_constants, typeset) for typeset in (False, True))
        text, typeset = (
            [[style.fraction(grid.domain, entry, self._variable) for entry in row] for row in grid.rows]
            for style in styles
        )
        cuts = self.subdivisions()
        return Display(display.table_text(text, cuts), display.table_latex(typeset, cuts))

    # Values

    def _by_sage(self, z: Input) -> SageMatrix:
        entries = []
        for g in self.list():
            below = evaluated(g.denominator(), z)
            if below.expand().is_trivial_zero() if is_symbolic(below) else not below:
                raise values.pole_error(z, g.denominator())
            entries.append(evaluated(g.numerator(), z) / below)
        return matrix(*self.dimensions(), entries) if entries else matrix(z.parent(), *self.dimensions())

    def _scalar_value(self, z: Input) -> SageMatrix | None:
        """At a point that only Sage's own matrices can hold, or at which they are faster."""
        if (parts := float_parts(z)) is not None:
            domain = self._bare.domain
            values.require_values(domain)
            if parts[0] is z and domain.field.is_real:
                return None
            ring = z.parent() if isinstance(z, Element) else CDF
            ring = ring.complex_field() if parts[0] is z and ring is not CDF else ring
            try:
                return matrix(ring, *self.dimensions(), list(map(ring, self(_gaussian(*parts)).list())))
            except ZeroDivisionError as error:
                raise ZeroDivisionError(f"{z} is a pole:{str(error).partition(':')[2]}") from None
        if not isinstance(z, Element) or isinstance(z, InfinityElement) or is_algebra_element(z):
            return None
        parameters = self._bare.domain.field.parameters
        if is_symbolic(z) and not z.variables() and (PI in parameters or z.is_numeric() or not parameters):
            # A symbolic denominator could be a zero that does not show.
            with suppress(TypeError):
                return self(z.pyobject() if z.is_numeric() else as_constant(self._bare.domain, z))
        if is_symbolic(z) or not (variables_of(z) or is_fraction(z)):
            with suppress(TypeError, ValueError):
                return self._by_sage(z)
        return None

    def __call__(self, z: Input = None, side: str = "right", **named: Input) -> SageMatrix:
        grid, z = self._bare, values.as_point(the_argument(self._variable, z, named))
        check_option("side", side, ("right", "left"))
        if PI in grid.domain.field.parameters and float_parts(z) is not None:
            bits = z.parent().precision() if isinstance(z, Element) else 53
            return self._subdivided_alike(self._new(values.with_pi_rounded(grid, bits)))(z, side)
        if grid.domain.is_scalar and (value := self._scalar_value(z)) is not None:
            return self._subdivided_alike(value)
        domain, name, ratios = values.values_at(grid.domain, self._variable, grid.entries(), z, side)
        result = FractionGrid.of_entries(domain, ratios, *grid.shape)
        if name:
            return self._subdivided_alike(self._wrap(result, name))
        return self._subdivided_alike(
            wrap(Grid(domain, [[f for f, _ in row] for row in result.rows], grid.ncols), None)
        )

    def subs(self, *args: Input, **kwds: Input) -> SageMatrix:
        """
        Substitute values for the parameters or the variable, given as a dictionary or as keywords.

        The value of a parameter may be a fraction in the variable, such as a controller in the place of a
        gain.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: G = RationalMatrix("[1/(L*s + R)]"); G.subs(L=0.5, R=1), G.subs(L=0), G.subs(L=1, R=1, s=1)
            ([2/(s + 2)], [1/R], [1/2])
            sage: RationalMatrix("[K/(s + 1 + K)]").subs(K="2 + 1/s")
            [(2*s + 1)/(s^2 + 3*s + 1)]
        """
        grid, given = self._bare, checked_values(self._bare.domain, self._variable, args, kwds)
        result = self._subdivided_alike(self._new(models.substituted(grid, self._variable, given)))
        return result(given[self._variable]) if self._variable in given else result

    substitute = subs

    def derivative(self, *args: Input) -> Self:
        """Return the matrix of the derivatives. As in Sage, the variable and a count may be given."""
        grid = self._bare
        for _ in range(derivative_count(self._variable, args)):
            grid = grid.map(lambda entry: derivative(self._bare.domain, entry))
        return self._subdivided_alike(self._new(grid))

    def numerator(self) -> SageMatrix:
        """
        Return the product with the :meth:`denominator`, as a :class:`PolynomialMatrix`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing()
            sage: G = RationalMatrix(R, "[1/x, 1/(x - i)]"); G.numerator(), G.denominator()
            ([  x^2 + 1 x^2 + i*x], x^3 + x)
        """
        return self._subdivided_alike(self._polynomial(self._bare.as_whole()[0]))

    def denominator(self) -> SagePolynomial:
        """Return the least common denominator of the entries, a monic polynomial over the field."""
        scalars = self._bare.domain.scalars
        return scalars.polynomial_in(entry_ring(scalars, self._variable), self._bare.denominator())

    # Arithmetic

    def conjugate_transpose(self, axis: Input = None) -> Self:
        """
        Return the transpose of the :meth:`conjugate`.

        With an ``axis``, the nonstandard :func:`involution` with that axis takes the place of conjugation.
        """
        star = (
            self._new(self._bare.conjugate().transpose())
            if axis is None
            else self._mapped(lambda N: N.conjugate_transpose(axis))
        )
        star.subdivide(*reversed(self.subdivisions()))
        return star

    def paraconjugate(self, discrete: bool | None = None) -> Self:
        """
        Return the conjugate transpose at `-s`, or at `1/z` for a discrete system.

        Over a field, its values on the imaginary axis or on the unit circle are the conjugate transposes of
        those of this matrix. As in :meth:`is_stable`, a system is discrete by default if its variable is `z`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[1/(s + 2), s]").paraconjugate()
            [-1/(s - 2)]
            [        -s]
            sage: G = RationalMatrix("[(1 - 2z)/(z - 2)]"); G.paraconjugate()*G
            [1]
        """
        star, domain = self.conjugate_transpose(), self._bare.domain
        x, one = domain.scalars.one.shift(1), domain.scalars.one
        point = Ratio(domain.one, x) if self._is_discrete(discrete) else Ratio(domain.embed(-x), one)
        values = star._bare.map(lambda entry: cast(Ratio, substitute(domain, entry, point)))
        return star._subdivided_alike(self._new(values))

    def _mapped(self, operation: Callable[[SageMatrix], SageMatrix]) -> Self:
        """Under a map that is linear over the centre."""
        return type(self)(operation(self.numerator())) / self.denominator()

    def real_matrix(self) -> Self:
        """
        Return the rational matrix over the field with each entry replaced by its 4 x 4 :func:`real_matrix`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing()
            sage: RationalMatrix(R, "[1 + i/x]").real_matrix()[:2, :2]
            [   1 -1/x]
            [ 1/x    1]
        """
        return self._mapped(lambda N: N.real_matrix())

    def split_matrix(self) -> Self:
        """
        Return the rational matrix over the field with each entry replaced by its 2 x 2 :func:`split_matrix`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix(QuaternionPolynomialRing(SplitQuaternions()), "[j/x]").split_matrix()
            [  0 1/x]
            [1/x   0]
        """
        return self._mapped(lambda N: N.split_matrix())

    def complex_matrix(self) -> Self:
        """
        Return the `2m \\times 2n` complex matrix, over the field that `i` generates.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing()
            sage: RationalMatrix(R, "[1/(x - i)]").complex_matrix()
            [1/(x - I)         0]
            [        0 1/(x + I)]
        """
        return self._mapped(lambda N: N.complex_matrix())

    # Linear algebra

    def is_invertible(self) -> bool:
        """Return whether the matrix is square and has an inverse over the fractions."""
        return bool(self.is_square() and self.rank() == self.nrows())

    is_unit = is_invertible

    def reduced_norm(self) -> Number:
        """
        Return the determinant of the `2n \\times 2n` complex matrix, a rational function over the field.

        Over a field it is the determinant.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[1, i/x; j/x, 1]").reduced_norm()
            (x^4 + 1)/x^4
        """
        self._require_square("the reduced norm")
        grid = self._bare
        return self._new(
            FractionGrid(grid.domain.scalars, [], 1).with_rows([[linear.reduced_norm(grid)]], 1)
        )[0, 0]

    rref = MatrixOperations.echelon_form

    def minimal_kernel_basis(
        self, shifts: Shifts = None, row_wise: bool = True, normal_form: bool = False
    ) -> SageMatrix:
        """
        Return the polynomial basis `K` in Popov form of the left kernel, so that `KG = 0`.

        If ``row_wise`` is false, the columns of `K` are a basis of the right kernel, so that `GK = 0`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing()
            sage: RationalMatrix(R, "[i/x; 1]").minimal_kernel_basis()
            [ x -i]
        """
        cleared = oriented(oriented(self._bare, row_wise).by_columns()[0], row_wise)
        return self._polynomial(cleared).minimal_kernel_basis(shifts, row_wise)

    # Expansions

    def polynomial_part(self) -> SageMatrix:
        """
        Return the :class:`PolynomialMatrix` `P` for which `G - P` is strictly proper.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[x^2/(x - 1), 1/x]").polynomial_part()
            [x + 1     0]
        """
        return self._polynomial(self._bare.parts()[0])

    def expansion(self, prec: int, point: Input = 0) -> dict[int, SageMatrix]:
        """
        Return the Laurent coefficients at a point of the field, as a dictionary from exponents to matrices.

        They are the coefficients of the powers of `x - point`, or at ``infinity`` of the powers of `1/x`. The
        exponents start at 0, or at minus the order of a pole, and end at ``prec - 1``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R = QuaternionPolynomialRing()
            sage: G = RationalMatrix(R, "[1/(x - i), 1/x]")
            sage: G.expansion(2)
            {-1: [0 1], 0: [i 0], 1: [1 0]}
            sage: G.expansion(3, infinity)
            {0: [0 0], 1: [1 1], 2: [i 0]}
        """
        grid = values.centred(self._bare, self._variable, point)
        return {
            n: wrap(M, None) for n, M in values.laurent_terms(grid, as_integer(prec, "the precision")).items()
        }

    def markov_parameters(self, count: int) -> list[SageMatrix]:
        """
        Return the coefficients of `1/x, \\dots, 1/x^{count}` at infinity, which are `CB, CAB, \\dots`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[z/(z^2 - z - 1)]").markov_parameters(5)
            [[1], [1], [2], [3], [5]]
        """
        count = as_count(count, "the count")
        return [M for n, M in self.expansion(count + 1, infinity).items() if n > 0]

    # The Smith-McMillan form

    def smith_mcmillan_form(self, transformation: bool = False) -> WithTransformation[SageMatrix]:
        """
        Return the diagonal form `D`, or with ``transformation`` a triple `(D, U, V)` with `UGV = D`.

        `U` and `V` are unimodular. `D` is the Smith form of the :meth:`numerator`, divided by the
        :meth:`denominator`. So along the diagonal the numerators gain factors, and the denominators lose
        them.

        Unlike :meth:`PolynomialMatrix.smith_form`, this returns only `D` by default. So
        ``D, U, V = G.smith_mcmillan_form()`` would unpack the rows of `D`, if it has three.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: G = RationalMatrix("[1, 1/(s - 1); 0, 1]")
            sage: D, U, V = G.smith_mcmillan_form(transformation=True); D
            [1/(s - 1)         0]
            [        0     s - 1]
            sage: U*G*V == D
            True
        """
        if not transformation:
            return self._new(mcmillan.smith_mcmillan_form(self._bare))
        check_square(*self.dimensions())
        D, U, V = mcmillan.form_with_transformations(self._bare)
        return self._new(D), self._polynomial(U), self._polynomial(V)

    def exceptional_locus(self) -> list[SagePolynomial]:
        """
        Return irreducible polynomials in the parameters, at whose zeros the Smith-McMillan form may fail.

        At other values, substituting into the generic form gives the form of the substituted matrix. So the
        list has the values at which a pole cancels a zero, the rank drops, or a finite pole or zero goes to
        infinity. The orders at infinity can change at other values too. As with
        :meth:`PolynomialMatrix.exceptional_locus`, a polynomial can be superfluous only if there are several
        parameters.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[K(s + a)/((s + 1)(s + 2))]").exceptional_locus()
            [K, a - 1, a - 2]
        """
        domain = self._bare.domain
        return (
            locus.as_list(domain, locus.mcmillan_locus(*self._bare.as_whole()))
            if domain.field.parameters
            else []
        )

    # Fractions and realizations

    def left_coprime_fraction(self, bezout: bool = False) -> tuple[SageMatrix, ...]:
        """
        Return polynomial matrices `(D, N)` with `DG = N` and no common left divisor.

        `D` is in Popov form. With ``bezout``, return `(D, N, X, Y)`, where also `DX + NY = I`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: G = RationalMatrix("[j/(x - i)]")
            sage: G.left_coprime_fraction(bezout=True)
            ([x + i], [j], [0], [-j])

        REFERENCES:

        [NV2017]_ for relation bases, of which `D` is one.
        """
        check_square(self.nrows())
        return tuple(map(self._polynomial, coprime.left_fraction(self._bare, bezout)))

    def right_coprime_fraction(self, bezout: bool = False) -> tuple[SageMatrix, ...]:
        """
        Return polynomial matrices `(N, D)` with `GD = N` and no common right divisor.

        `D` is in Popov form by columns. With ``bezout``, return `(N, D, X, Y)`, where also `XN + YD = I`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: N, D = RationalMatrix("[1/s, 1/s^2]").right_coprime_fraction(); N, D
            (
                   [ s -1]
            [1 0], [ 0  s]
            )
        """
        check_square(self.ncols())
        D, N, *cofactors = (
            self._polynomial(M.star()) for M in coprime.left_fraction(self._bare.star(), bezout)
        )
        return N, D, *reversed(cofactors)

    def minimal_realization(self) -> tuple[SageMatrix, SageMatrix, SageMatrix, SageMatrix]:
        """
        Return `(A, B, C, D)` with `G = C(xI - A)^{-1} B + D` and the fewest states.

        The four matrices are constant, except that `D` is a :class:`PolynomialMatrix` if `G` is improper. The
        model is the controller form of the :meth:`right_coprime_fraction`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[(s + 5)/(s^2 + 3s + 2)]").minimal_realization()
            (
            [ 0  1]  [0]
            [-2 -3], [1], [5 1], [0]
            )

        REFERENCES:

        [For2011]_ for minimal realizations in controller form.
        """
        A, B, C, D = realization.minimal_realization(self._bare)
        return (
            wrap(A, None),
            wrap(B, None),
            wrap(C, None),
            wrap(D, self._variable if D.degree() > 0 else None),
        )

    def descriptor_realization(self) -> tuple[SageMatrix, ...]:
        """
        Return constant `(E, A, B, C, D)` of least size with `G = C(xE - A)^{-1} B + D`, for an improper `G`
        too.

        The size is the number of finite poles, plus `k + 1` for each pole of order `k` at infinity. The first
        states are the finite ones, on which `E` is the identity. On the others `A` is, and `E` is nilpotent.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: G = RationalMatrix("[s^2/(s + 1)]")
            sage: E, A, B, C, D = G.descriptor_realization(); E, A
            (
            [1 0 0]  [-1  0  0]
            [0 0 1]  [ 0  1  0]
            [0 0 0], [ 0  0  1]
            )
            sage: RationalMatrix.from_state_space(A, B, C, D, E, var="s") == G
            True
        """
        return tuple(wrap(M, None) for M in realization.descriptor_realization(self._bare))

    # python-control

    def to_transfer_function(self, dt: Input = None) -> Any:
        """
        Return python-control's ``TransferFunction``, with the coefficients rounded to doubles.

        ``dt`` is its sampling time. By default the system is discrete if the variable is `z`, and a static
        gain has no time base. You get a warning if the rounding spoils the frequency response. That is common
        at high degrees, where :meth:`to_state_space` is the better choice.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: G = RationalMatrix("[1/(2s + 1)]")
            sage: system = G.to_transfer_function(); system.num[0][0], system.den[0][0]
            (array([0.5]), array([1. , 0.5]))
            sage: RationalMatrix(system, rationalize=True) == G
            True
        """
        return python_control.transfer_function(self._bare, self._variable, dt)

    def to_state_space(self, dt: Input = None) -> Any:
        """
        Return a minimal and well-conditioned model as python-control's ``StateSpace``, in doubles.

        ``dt`` is as in :meth:`to_transfer_function`. The model is built from the exact poles, and rounded
        last. You get a warning if its frequency response differs from the exact one by more than `10^{-8}` of
        its peak. See :doc:`rational` for the forms that it can take.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: RationalMatrix("[1/s, 1/s]").to_state_space().nstates
            1
        """
        return python_control.state_space(self._bare, self._variable, dt)


MATRIX_CLASSES["rational"] = RationalMatrix


@restores("rational matrix", since=6)
def _restore(above: Saved, below: Saved, variable: str, is_immutable: bool, cuts: Saved) -> SageMatrix:
    numerators, denominators = grid_from_data(above), grid_from_data(below)
    domain = numerators.domain
    if (
        denominators.shape != numerators.shape
        or denominators.domain is not domain.scalars
        or not all(denominators.entries())
    ):
        raise ValueError("its denominators do not belong to it")
    rows = (map(Ratio, *pair) for pair in zip(numerators.rows, denominators.rows))
    result = RationalMatrix._wrap(FractionGrid(domain, [], 0).with_rows(rows, numerators.ncols), variable)
    return with_state(result, is_immutable, cuts)
