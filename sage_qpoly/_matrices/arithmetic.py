"""Equality and ring arithmetic, with matrices and scalars of any compatible ring."""

from typing import Any

from sage.modules.free_module_element import vector
from sage.structure.element import Vector

from .._engine.grid import Grid
from .._forms import solve
from .._input.conversion import to_poly
from .._input.entries import is_matrix
from .._limits import as_integer, bounded_power, check_shape
from .base import MatrixBase, common_ring, require_shape, wrap
from .construction import describe, scalar_grid, to_grid


def as_vector(result: Any) -> Any:
    """One row or column as a Sage vector, or over quaternions as a tuple."""
    return (
        vector(result.base_ring(), result.list()) if describe(result)[0].is_rational else tuple(result.list())
    )


class MatrixWithArithmetic(MatrixBase):
    __array_ufunc__ = None  # NumPy then leaves products with its scalars to this class.

    def __hash__(self) -> int:
        if not self._is_immutable:
            raise TypeError("mutable matrices are unhashable; call set_immutable() first")
        return hash(tuple(self.list()))

    def __eq__(self, other: Any) -> bool:
        try:
            if is_matrix(other):
                first, second, _ = self._with(other)
                return first == second
            return not isinstance(other, (str, list, tuple, dict)) and not self - other
        except TypeError:
            return False

    def __ne__(self, other: Any) -> bool:
        return not self == other

    def __neg__(self) -> Any:
        return self._new(-self._grid)

    def __pos__(self) -> Any:
        return self._new(self._grid)

    def _with_scalar(self, value: Any) -> tuple[Grid, Any, str | None]:
        if isinstance(value, (str, list, dict)) or getattr(value, "ndim", False):
            raise TypeError(f"expected a matrix or a scalar, not a {type(value).__name__}")
        domain, variable = common_ring(self, value)
        return to_grid(domain, variable, self), to_poly(domain, variable, value), variable

    def __add__(self, other: Any) -> Any:
        if is_matrix(other):
            first, second, variable = self._with(other)
            require_shape(
                first.shape == second.shape, "add or subtract matrices of shapes {} and {}", first, second
            )
        else:
            first, scalar, variable = self._with_scalar(other)
            second = scalar_grid(first.domain, scalar, *first.shape)
        return wrap(first + second, variable)

    __radd__ = __add__

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __sub__(self, other: Any) -> Any:
        return -(-self + other)

    def _product(self, other: Any, reflected: bool) -> Any:
        if isinstance(other, Vector):
            return as_vector(self._product(other.row() if reflected else other.column(), reflected))
        if not is_matrix(other):
            grid, scalar, variable = self._with_scalar(other)
            return wrap(grid.map(lambda f: scalar * f if reflected else f * scalar), variable)
        first, second, variable = self._with(other)
        if reflected:
            first, second = second, first
        require_shape(first.ncols == second.nrows, "multiply matrices of shapes {} and {}", first, second)
        check_shape(first.nrows, second.ncols)
        return wrap(first * second, variable)

    def __mul__(self, other: Any) -> Any:
        return self._product(other, False)

    def __rmul__(self, other: Any) -> Any:
        return self._product(other, True)

    __matmul__, __rmatmul__ = __mul__, __rmul__

    def __truediv__(self, other: Any) -> Any:
        if is_matrix(other):
            _, divisor, variable = self._with(other)
            return self * ~wrap(divisor, variable)
        grid, scalar, variable = self._with_scalar(other)
        inverse = solve.inverse(Grid(grid.domain, [[scalar]], 1), "divisor").rows[0][0]
        return wrap(grid.map(lambda f: f * inverse), variable)

    def __invert__(self) -> Any:
        self._require_square("the inverse")
        return self._new(solve.inverse(self._grid))

    def __pow__(self, exponent: Any) -> Any:
        self._require_square("a power")
        exponent, domain = as_integer(exponent, "the exponent"), self._grid.domain
        if not exponent:
            return self._new(Grid.identity(domain, self.nrows()))
        base, width = self if exponent > 0 else ~self, domain.dimension * self.nrows()
        return self._new(bounded_power(base._grid, abs(exponent), lambda g: (width, g.degree(), g.height())))
