"""A driver for FLINT's matrices of integer polynomials, which Sage links but does not wrap."""

import ctypes
from functools import cache
from typing import Any
from weakref import finalize

from sage.rings.polynomial import polynomial_integer_dense_flint

# More than either structure takes.
_Structure = ctypes.c_long * 8


@cache
def _library() -> ctypes.CDLL:
    """A symbol is also looked up in the libraries that this module needs."""
    library = ctypes.CDLL(polynomial_integer_dense_flint.__file__)
    library.fmpz_poly_mat_entry.restype = ctypes.c_void_p
    library.fmpz_poly_mat_nullspace.restype = ctypes.c_long
    return library


class FlintMatrix:
    """Each operation includes making and freeing its result."""

    def __init__(self, nrows: int, ncols: int) -> None:
        self.nrows, self.ncols, self.data = nrows, ncols, _Structure()
        _library().fmpz_poly_mat_init(self.data, ctypes.c_long(nrows), ctypes.c_long(ncols))
        finalize(self, _library().fmpz_poly_mat_clear, self.data)

    def _entry(self, r: int, c: int) -> ctypes.c_void_p:
        return ctypes.c_void_p(_library().fmpz_poly_mat_entry(self.data, ctypes.c_long(r), ctypes.c_long(c)))

    @staticmethod
    def of(M: Any) -> "FlintMatrix":
        result = FlintMatrix(M.nrows(), M.ncols())
        for n, f in enumerate(M.list()):
            text = f"{f.degree() + 1}  {' '.join(map(str, f))}" if f else "0"
            if f.denominator() != 1 or _library().fmpz_poly_set_str(
                result._entry(*divmod(n, M.ncols())), text.encode()
            ):
                raise ValueError(f"FLINT cannot hold {f}")
        return result

    def __mul__(self, other: "FlintMatrix") -> "FlintMatrix":
        result = FlintMatrix(self.nrows, other.ncols)
        _library().fmpz_poly_mat_mul(result.data, self.data, other.data)
        return result

    def determinant(self) -> "FlintMatrix":
        result = FlintMatrix(1, 1)
        _library().fmpz_poly_mat_det(result._entry(0, 0), self.data)
        return result

    def inverse(self) -> tuple["FlintMatrix", "FlintMatrix"]:
        """Numerators and a denominator, which are not in lowest terms."""
        numerators, denominator = FlintMatrix(self.nrows, self.ncols), FlintMatrix(1, 1)
        if not _library().fmpz_poly_mat_inv(numerators.data, denominator._entry(0, 0), self.data):
            raise ZeroDivisionError("the matrix is singular")
        return numerators, denominator

    def null_space(self) -> "FlintMatrix":
        """Columns of minors, and zero columns after them. They span the kernel only over the fractions."""
        result = FlintMatrix(self.ncols, self.ncols)
        _library().fmpz_poly_mat_nullspace(result.data, self.data)
        return result
