"""The methods of a polynomial matrix that solve its eigenvalue problems."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING

from sage.matrix.constructor import matrix
from sage.misc.lazy_import import lazy_import
from sage.rings.qqbar import QQbar
from sage.rings.real_double import RDF

from .._algebra.domains import domain_over
from .._limits import as_count, as_tolerance
from .._linear.engine.grid import Grid
from .._linear.similarity.chains import extension_of
from .._linear.similarity.jordan import class_roots
from .._linear.spectra import pairs, solvents
from .._listing import Listing
from .._numbers.algebraic.formula import as_formula, value_at
from .._numbers.fields.conversion import field_of, is_embedded, supported_field
from .._roots.zeros.enclosure import exact_grid
from .._roots.zeros.rounding import complex_rounding, result_field
from .._types import Number, Ring, SageMatrix, Self
from .matrices.base import GridMatrix, wrap
from .matrices.compaction import over

if TYPE_CHECKING:
    from .._linear.floating import parahermitian
else:
    lazy_import("sage_qpoly._linear.floating", "parahermitian")


class _Problem:
    """A square matrix with exact coordinates, and the ring in which its results are wanted."""

    def __init__(self, M: GridMatrix, feature: str, ring: Ring | None) -> None:
        if not M.is_square():
            raise ValueError(
                f"{feature} needs a regular matrix polynomial, but a {M.nrows()} x {M.ncols()} one is "
                "singular; kronecker_structure() gives its minimal indices and its divisors"
            )
        self.grid, own = exact_grid(M._grid, feature), M._grid.domain.field
        self.ring = own.ring if ring is None and not (own.is_exact and is_embedded(own)) else ring
        field = None if self.ring is None else supported_field(self.ring)
        self.is_real = field is not None and field.is_real
        self.is_in_field = (
            field is not None and field.ring is self.ring and field.is_exact and not field.is_lazy
        )
        if self.is_in_field:
            self.grid = self.grid.over(domain_over(self.grid.domain, field))
        if not self.is_in_field or (self.grid.domain.is_quaternion and not self.grid.domain.is_split):
            self.grid.domain.field.require_embedding(f"the method {feature}")
            if self.is_in_field:
                raise TypeError(
                    f"over a division algebra, the ring of {feature} must be AA, or floats or balls"
                )

    def exporter(self, is_real: bool) -> Callable[[Grid], SageMatrix]:
        """For results without zero divisors, which lie over the field or else over its extension."""
        domain = self.grid.domain
        if self.is_in_field:
            return lambda image: wrap(image.resplit(domain), None)
        extension = extension_of(domain)
        if domain.is_scalar and not is_real:
            number = complex_rounding(self.ring)
            space = partial(matrix, number(as_formula(0)).parent())
            return lambda M: space(*M.shape, [number(extension.real_number(f).formula) for f in M.entries()])
        if extension.is_split and self.ring in (None, QQbar):
            return lambda image: wrap(image.resplit(extension), None)
        target = domain_over(domain, result_field(domain, self.ring))
        return lambda image: wrap(over(pairs.real_parts(image.resplit(extension)), target), None)


class Spectra(GridMatrix):
    """Each takes floats at their exact values, and rounds last. Only the last method is numerical."""

    def latent_roots(self, ring: Ring | None = None) -> list[Number]:
        """
        Return the finite eigenvalues: the `z` at which `M(z)` is singular, with their multiplicities.

        They lie in ``QQbar``, sorted by their real and then their imaginary parts. A ``ring`` of floats or
        balls gives them rounded, as complex numbers, and that is the default for a matrix of floats. Over a
        :term:`definite algebra`, each stands for its similarity class and has an imaginary part of at least
        0. Over any other algebra they are those of the :term:`matrix representation`.

        The roots are sought in the field itself if that has no embedding in the complex numbers, as with a
        finite field. Any such field, or ``QQ`` or a number field, may also be passed as ``ring``. It must
        then hold all the roots.

        The matrix must be *regular*, which means square and of full rank. For any other, use
        :meth:`kronecker_structure`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: M = PolynomialMatrix("[x^2 + 2, 1; 0, x^2]"); M.latent_roots()
            [-1.414213562373095?*I, 0, 0, 1.414213562373095?*I]
            sage: M.change_field(GF(3)).latent_roots()
            [0, 0, 1, 2]
            sage: PolynomialMatrix("[x - 1 - j, k; 0, x - 2]").latent_roots(RDF)
            [1.0 + 1.0*I, 2.0]
        """
        problem = _Problem(self, "latent_roots", ring)
        domain, image = problem.grid.domain, problem.grid.unsplit()
        if problem.is_in_field:
            return list(map(domain.field.exported, pairs.roots_in_field(image, self._variable)))
        number = complex_rounding(problem.ring)
        return [
            number(value_at(root)) for root in class_roots(domain, domain.field, pairs.norm_factors(image))
        ]

    def jordan_pair(self, ring: Ring | None = None) -> tuple[SageMatrix, SageMatrix]:
        """
        Return `(X, J)` with `\\sum M_n X J^n = 0`, where `J` is in Jordan form and has the
        :meth:`latent_roots`.

        The column of `X` at the start of each block is an eigenvector, and the others continue its Jordan
        chain. The columns of `X`, `XJ`, `XJ^2, \\ldots`, stacked on each other, are independent. So the
        solutions of `M(d/dt) w = 0` are exactly the `X e^{tJ} c`. Each eigenvector is scaled so that its
        entries are neither huge nor tiny.

        ``ring`` is as in :meth:`latent_roots`. The pair is always found exactly, and then rounded. Over a
        field the results are complex matrices of Sage's, and over a :term:`definite algebra` they have real
        coordinates. Over any other algebra, `J` is the matrix whose :term:`matrix representation` is in
        Jordan form, and it can be rounded only if the algebra splits over ``QQ`` and all the roots are real.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: M = PolynomialMatrix("[x^2, -x; 0, x - 3]")
            sage: X, J = M.jordan_pair(); X, J
            (
                     [0 1 0]
            [1 0 1]  [0 0 0]
            [0 0 3], [0 0 3]
            )
            sage: sum(M.coefficient_matrix(n)*X*J^n for n in range(3)) == 0
            True
            sage: PolynomialMatrix("[x^2 - i]").jordan_pair(RDF)[1].diagonal()
            [-0.7071067811865476 + 0.7071067811865476*i, 0.7071067811865476 + 0.7071067811865476*i]
        """
        problem = _Problem(self, "jordan_pair", ring)
        domain, exported = problem.grid.domain, problem.exporter(False)
        if problem.is_in_field:
            X, J = pairs.jordan_pair_in_field(problem.grid.unsplit(), self._variable)
        else:
            (X, J, chains), domain = pairs.jordan_pair(problem.grid), extension_of(domain)
            is_real = domain.has_rational_image and all(chain.root.is_real for chain in chains)
            if domain.is_split and problem.is_real and not is_real:
                raise TypeError(
                    "over this algebra the Jordan pair has its coordinates in QQbar; for complex floats, "
                    "use the Jordan pair of the complex_matrix()"
                )
        if domain.is_split and J.nrows % 2:
            raise ValueError(
                f"the matrix representation has the odd number {J.nrows} of latent roots, so its Jordan form "
                "is no matrix over the algebra; use the Jordan pair of the split_matrix()"
            )
        return exported(X), exported(J)

    def solvents(self, ring: Ring | None = None) -> Iterator[SageMatrix]:
        """
        Return an iterator over the constant matrices `S` with `\\sum M_n S^n = 0`.

        These are the `S` for which `xI - S` divides `M` on the right. If there are infinitely many, a
        ``ValueError`` is raised by the call itself.

        The coordinates lie in ``ring``. By default that is ``QQbar``, or ``AA`` over a
        :term:`definite algebra`. With ``AA`` or real floats you get only the real solvents, and with ``CDF``
        all of them, rounded. With an exact field such as ``QQ`` you get those over that field, which is the
        default where :meth:`latent_roots` looks in the field itself. A division algebra takes no such field.
        A finite field has only finitely many solvents, but a family of them is listed only if it is small
        enough to search.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: M = PolynomialMatrix("[x^2 - x, -6x + 12; 2x - 2, x^2 - 9x + 14]")
            sage: [S.list() for S in M.solvents()]
            [[1, 0, 0, 2], [1, 2, 0, 3], [1, 3, 0, 4], [3, 0, 1, 2], [4, 0, 2, 2]]
            sage: PolynomialMatrix("[x^2 - 1, 0; 0, x^2 - 1]").solvents()
            Traceback (most recent call last):
            ...
            ValueError: there are infinitely many solvents, because an eigenvalue has several eigenvectors to
            choose from; jordan_pair() shows those
        """
        problem = _Problem(self, "solvents", ring)
        is_real = problem.is_real and (ring is not None or not problem.grid.domain.is_scalar)
        exported = problem.exporter(is_real)
        if problem.is_in_field:
            X, T = pairs.regular_pair(problem.grid.unsplit())
            spaces = solvents.eigenspaces_over_field(T)
        else:
            X, T, chains = pairs.jordan_pair(problem.grid)
            spaces = solvents.eigenspaces_of_chains(T.domain, chains, is_real)
        return Listing(map(exported, solvents.solvents(X, T, spaces)), "solvents")

    def parahermitian_evd(self, tol: float = 1e-3, max_steps: int = 10**5) -> tuple[Self, Self]:
        """
        Return `(D, H)` in doubles, with `H` paraunitary, and `D` diagonal and near ``H*M*H.reverse().H``.

        The matrix is `x^L` times a parahermitian one, such as a matrix of spectral densities. So up to
        rounding it equals ``M.reverse(2*L).H``, where `2L` is usually its degree. Its coefficients are real,
        or lie in a :term:`definite algebra`. Write complex ones with the quaternion `i`.

        No coordinate of `D` differs from that product by more than ``tol`` times the largest coordinate of
        `M`. No coordinate of ``H*H.reverse().H`` differs from a power of `x` times the identity by more than
        ``tol``, nor by more than the first bound, as far as doubles resolve that. So a matrix of tiny numbers
        gets a longer `H`, unless you scale it first. Both bounds are checked in floats. Negligible
        coefficients at both ends are trimmed, and the diagonal of the middle coefficient of `D` descends.

        The method is that of second-order sequential best rotations (SBR2). :class:`show_progress` reports
        its steps. If it has not converged after ``max_steps`` of them, an ``ArithmeticError`` is raised.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: M = PolynomialMatrix("[2x, j; -j*x^2, 2x]")
            sage: D, H = M.parahermitian_evd(1e-6); D  # abs tol 1e-14
            [3.0*x^2       0]
            [      0     x^2]
            sage: (H*M*H.reverse().H - D).coefficient_matrix(2).norm() < 1e-14
            True
        """
        domain, bound = self._grid.domain, as_tolerance(tol)
        if not bound:
            raise ValueError("tol must be positive")
        self._require_square("parahermitian_evd")
        if not domain.is_scalar:
            domain.require_definite("parahermitian_evd")
        elif not domain.field.is_real:
            raise TypeError(
                f"parahermitian_evd needs real coordinates, not those of the {domain.field.ring}; write "
                "complex coefficients with the quaternion i"
            )
        grid = exact_grid(self._grid, "parahermitian_evd").over(domain_over(domain, field_of(RDF)))
        bits = 53 if domain.field.is_exact else domain.field.ring.precision()
        D, H = parahermitian.diagonalized(grid, float(bound), bits, as_count(max_steps, "max_steps"))
        return self._new(D), self._new(H)
