"""The pencil class."""

from itertools import accumulate

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.category_object import normalize_names
from sage.structure.sage_object import SageObject

from ..._algebra.domain import Domain, EntryMap
from ..._algebra.domains import common_domain, domain_over
from ..._algebra.printing import entry_text, latex_text, polynomial_text
from ..._algebra.saving import first_format
from ..._algebra.source import public_name
from ..._compat import SageInputBuilder, SageInputExpression
from ..._daes import dae
from ..._daes.solution import DAESolution
from ..._input.inference import describe_ring
from ..._input.substitution import given_values, substitution, warn_of_unknown_names, with_coordinates_in
from ..._kernels import Poly
from ..._limits import check_square, fits_densely
from ..._linear.engine.grid import Grid
from ..._linear.engine.saving import grid_from_data
from ..._linear.engine.sparse import Sparse, as_grid, from_grid
from ..._linear.forms.locus import as_list
from ..._linear.kronecker import form as kronecker
from ..._linear.kronecker.bare import Pair, grids, image_size, integer_image, pencil_data, pencil_from_data
from ..._linear.kronecker.invariants import rank_at_least
from ..._linear.kronecker.locus import pencil_locus
from ..._linear.kronecker.separation import quasi_weierstrass
from ..._linear.kronecker.structure import KroneckerStructure, structure_of, structure_of_form
from ..._linear.similarity import jordan
from ..._linear.similarity.chains import extension_of, image_for_extension
from ..._numbers.fields.conversion import field_of
from ..._numbers.fields.scalars import Rationalize, requested
from ..._pickling import restores, saved_as
from ..._types import Input, Number, Reduction, Ring, SageMatrix, SagePolynomial, Saved
from ..matrices import display
from ..matrices.base import wrap
from ..matrices.construction import for_matrices
from ..matrices.saving import cuts_from_data, matrix_source
from ..matrices.spaces import entry_ring
from . import construction
from .builder import blocks_of
from .construction import PencilInput


class MatrixPencil(SageObject):
    """
    The pencil `A + xB`, of any shape, over a field or a quaternion algebra.

    Give two constant matrices, or one polynomial matrix of degree at most 1. Each may be a list of rows,
    text, or a dense or sparse matrix of this package, Sage, NumPy, SciPy or SymPy. Floats need
    ``rationalize``; see :doc:`input`. A state-space model of python-control or SciPy gives its Rosenbrock
    pencil, as in :meth:`from_descriptor`.

    A pencil is immutable, and stores only its nonzero entries. Its attributes ``A`` and ``B`` and its
    transformations are Sage matrices over a field, and instances of :class:`QuaternionMatrix` over
    quaternions.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: pencil = MatrixPencil(matrix([[0, 1, 1], [1, 1, 1]]), matrix([[1, 0, 0], [2, 0, 0]])); pencil
        Pencil A + x*B of size 2 x 3:
        [      x       1       1]
        [2*x + 1       1       1]
        sage: pencil.kronecker_form()
        Pencil A + x*B of size 2 x 3:
        [    0|    1|    0]
        [-----+-----+-----]
        [    0|    0|x + 1]
        sage: MatrixPencil([[0.1, 0]], [[1, 2]], rationalize=True) == MatrixPencil("[s + 0.1, 2s]")
        True
    """

    _cuts: tuple[list[int], list[int]] = ([], [])
    _structure: KroneckerStructure | None = None

    def __init__(self, A: Input, B: Input = None, rationalize: bool | str = False) -> None:
        if B is None:
            parts = construction.from_polynomial_matrix(A, requested(rationalize))
        else:
            parts = construction.from_coefficients(A, B, requested(rationalize))
        self._domain, self._pair, self._variable, self._is_sparse = parts

    @staticmethod
    def _of_parts(parts: PencilInput) -> "MatrixPencil":
        pencil: MatrixPencil = MatrixPencil.__new__(MatrixPencil)
        pencil._domain, pencil._pair, pencil._variable, pencil._is_sparse = parts
        return pencil

    @staticmethod
    def _of(A: Grid, B: Grid, variable: str) -> "MatrixPencil":
        return MatrixPencil._of_parts(
            PencilInput(A.domain, Pair(from_grid(A), from_grid(B)), variable, False)
        )

    @staticmethod
    def _of_blocks(image: Domain, domain: Domain, blocks: kronecker.Blocks, variable: str) -> "MatrixPencil":
        """
        The pencil over ``domain`` with these blocks; if that is split, they are blocks of its representation.
        """
        A, B = (Grid.block_diagonal(image, [block[n] for block in blocks]) for n in (0, 1))
        step = 2 if domain.is_split else 1
        if A.nrows % step or A.ncols % step:
            raise ValueError(
                f"over a split algebra the blocks must add up to even dimensions, not {A.nrows} x {A.ncols}"
            )
        pencil = MatrixPencil._of(A.resplit(domain), B.resplit(domain), variable)
        corners = zip(accumulate(A.nrows for A, _ in blocks), accumulate(A.ncols for A, _ in blocks))
        inner = [(r // step, c // step) for r, c in list(corners)[:-1] if not r % step and not c % step]
        pencil._cuts = [int(r) for r, _ in inner], [int(c) for _, c in inner]
        return pencil

    @staticmethod
    def from_descriptor(
        E: Input, A: Input, B: Input = None, C: Input = None, D: Input = None, rationalize: bool | str = False
    ) -> "MatrixPencil":
        """
        Return the pencil of the system `Ez' = Az + Bu`, `y = Cz + Du`.

        It is `xE - A`, whose eigenvalues are the poles. If you give ``B``, the columns `-B` are appended, and
        if you give ``C``, the rows `[C, D]` are. ``E=None`` stands for the identity, and a missing ``D`` is
        zero. As in MATLAB, a 0 x 0 matrix counts as missing. A flat list is read as one column for ``B``, and
        as one row for ``C``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: MatrixPencil.from_descriptor(None, [[0, 1], [-2, -0.5]], [0, 1], [1, 0], rationalize=True)
            Pencil A + x*B of size 3 x 3:
            [      x      -1       0]
            [      2 x + 1/2      -1]
            [      1       0       0]
        """
        system = {"E": E, "A": A, "B": B, "C": C, "D": D}
        return MatrixPencil._of_parts(construction.from_descriptor(system, requested(rationalize)))

    @staticmethod
    def from_structure(
        structure: KroneckerStructure | None = None, base_ring: Ring = QQ, **parts: Input
    ) -> "MatrixPencil":
        """
        Return a pencil in Kronecker form with the given structure.

        Give a :class:`KroneckerStructure`, or give its lists by keyword. A finite divisor is a power of an
        irreducible polynomial, or a pair of a polynomial and an exponent. The field of ``base_ring`` is
        extended if the divisors need that.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: x = polygen(QQ)
            sage: MatrixPencil.from_structure(right_indices=[1], finite_divisors=[(x - 2, 2)])
            Pencil A + x*B of size 3 x 4:
            [    x     1|    0     0]
            [-----------+-----------]
            [    0     0|x - 2     1]
            [    0     0|    0 x - 2]
        """
        if structure is None:
            structure = KroneckerStructure(**parts)
        elif parts or not isinstance(structure, KroneckerStructure):
            raise TypeError("give a KroneckerStructure, or its lists by keyword")
        domain, variable = for_matrices(describe_ring(base_ring))
        domain.field.require_exact("from_structure")
        domain = domain_over(domain, structure._field_from(domain.field))
        image = Grid.zero(domain, 0, 0).unsplit().domain
        return MatrixPencil._of_blocks(image, domain, blocks_of(domain, structure), variable or "x")

    def __reduce__(self) -> Reduction:
        # An extended form keeps the structure of the pencil that it came from.
        known = self._structure if self._domain.field.is_lazy else None
        data = pencil_data(self._domain, self._pair), self._variable, self._is_sparse, self._cuts, known
        return saved_as("sparse pencil", *data, since=first_format(self._domain))

    def _sage_input_(self, builder: SageInputBuilder, coerced: bool) -> SageInputExpression:
        if self._has_sparse_matrices():
            ring = entry_ring(self._domain, self._variable)
            source = builder(self.A.change_ring(ring) + self.B.change_ring(ring) * ring.gen())
        else:
            source = matrix_source(builder, self.polynomial_matrix()._grid, self._variable)
        return public_name(builder, "MatrixPencil")(source)

    def _mapped(self, domain: Domain, image: EntryMap) -> "MatrixPencil":
        pair = self._pair.each(lambda M: M.map(image))
        pencil = MatrixPencil._of_parts(PencilInput(domain, pair, self._variable, self._is_sparse))
        pencil._cuts = self._cuts
        return pencil

    def _over(self, domain: Domain, rationalize: Rationalize = None) -> "MatrixPencil":
        own = self._domain
        return self if domain is own else self._mapped(domain, lambda f: domain.adopt(own, f, rationalize))

    def __eq__(self, other: Input) -> bool:
        if not isinstance(other, MatrixPencil):
            return False
        if self._domain.field.characteristic != other._domain.field.characteristic:
            return False
        try:
            domain = common_domain(self._domain, other._domain)
        except TypeError:
            return False
        return self._over(domain)._pair == other._over(domain)._pair

    def __hash__(self) -> int:
        entries = (*self._pair.A.items(), *self._pair.B.items())
        return hash(tuple((r, c, self._domain.element(f)) for r, c, f in entries))

    def _grids(self) -> tuple[Grid, Grid]:
        return grids(self._domain, self._pair)

    def _table(self, typeset: bool) -> str:
        domain, (A, B) = self._domain, self._grids()
        cells = [
            [
                polynomial_text(
                    [entry_text(domain.coordinates(f), domain.names, typeset=typeset) for f in pair],
                    self._variable,
                    typeset,
                )
                for pair in zip(*rows)
            ]
            for rows in zip(A.rows, B.rows)
        ]
        return (display.table_latex if typeset else display.table_text)(cells, self._cuts)

    def _summary(self) -> str | None:
        entries = [f for row in self._pair.A.rows + self._pair.B.rows for f in row.values()]
        shape = self._pair.shape
        line = Grid(self._domain, [entries], len(entries))
        summary = display.summary(line, shape, "sparse " * self._is_sparse + "pencil")
        return summary and summary + display.ADVICE * fits_densely(*shape)

    def __str__(self) -> str:
        if not fits_densely(*self._pair.shape):
            return self._repr_()
        return f"Pencil A + {self._variable}*B of size {self.nrows()} x {self.ncols()}:\n{self._table(False)}"

    def _repr_(self) -> str:
        return self._summary() or str(self)

    def _repr_option(self, key: str) -> bool:
        return key == "ascii_art"

    def _latex_(self) -> str:
        summary = self._summary()
        return latex_text(summary) if summary else self._table(True)

    def _has_sparse_matrices(self) -> bool:
        return self._domain.ring is QQ and (self._is_sparse or not fits_densely(*self._pair.shape))

    def _matrix(self, M: Sparse[Poly]) -> SageMatrix:
        if self._has_sparse_matrices():
            return matrix(
                QQ, *M.shape, {(r, c): self._domain.element(f) for r, c, f in M.items()}, sparse=True
            )
        result = wrap(as_grid(self._domain, M), None)
        if self._domain.is_scalar:
            result.subdivide(*self._cuts)
        return result

    @property
    def A(self) -> SageMatrix:
        """
        A copy of the constant term.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: x = polygen(QQ)
            sage: MatrixPencil(matrix([[1 + 2*x]])).A
            [1]
        """
        return self._matrix(self._pair.A)

    @property
    def B(self) -> SageMatrix:
        """
        A copy of the coefficient of the variable.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: x = polygen(QQ)
            sage: MatrixPencil(matrix([[1 + 2*x]])).B
            [2]
        """
        return self._matrix(self._pair.B)

    def base_ring(self) -> Ring:
        """
        Return the ring of the entries of `A` and `B`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: x = polygen(QQ)
            sage: MatrixPencil(matrix([[x]])).base_ring()
            Rational Field
        """
        return self._domain.ring

    def change_field(self, K: Ring, rationalize: bool | str = False) -> "MatrixPencil":
        """
        Return the pencil over the same algebra, with its coordinates in the field ``K``.

        Floats go to an exact field only with ``rationalize``; see :doc:`input`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: pencil = MatrixPencil("[x, 2; 1, x]").change_field(QuadraticField(2))
            sage: pencil.kronecker_structure().finite_divisors
            [(x - a, 1), (x + a, 1)]
        """
        return self.change_ring(field_of(K).ring, rationalize)

    def change_ring(self, ring: Ring, rationalize: bool | str = False) -> "MatrixPencil":
        """
        Act like :meth:`change_field`, but also accept an algebra over the new field as ``ring``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: MatrixPencil("[x, i]").change_ring(Quaternions(AA)).base_ring()
            Quaternion Algebra (-1, -1) with base ring Algebraic Real Field
        """
        domain = with_coordinates_in(self._domain, ring)
        domain.require_matrices("a pencil")
        domain.field.require_new_name(self._variable)
        return self._over(domain, requested(rationalize))

    def subs(self, *args: Input, **kwds: Input) -> "MatrixPencil":
        """
        Substitute values for the parameters, given as a dictionary or as keywords.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: MatrixPencil("[L*x + R, 1]").subs(L=0.5)
            Pencil A + x*B of size 1 x 2:
            [1/2*x + R         1]
        """
        values = given_values(None, args, kwds)
        if self._variable in values:
            raise ValueError(f"{self._variable} is no parameter; evaluate the polynomial_matrix()")
        warn_of_unknown_names(self._domain, None, values)
        return self._mapped(*substitution(self._domain, values))

    def exceptional_locus(self) -> list[SagePolynomial]:
        """
        Return irreducible polynomials in the parameters, at whose zeros the generic structure may fail.

        At values where none of them vanishes, the pencil is defined and has the generic rank, minimal indices
        and infinite divisors. Its finite divisors may still coincide or factor there. With one parameter, no
        polynomial of the list is superfluous. With several parameters a polynomial may be superfluous, or the
        structure may change on only a part of its zero set.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: pencil = MatrixPencil("[L*x + 1, 1; 1, R]")
            sage: pencil.exceptional_locus(), pencil.index(), pencil.subs(R=0).index()
            ([L, R], 1, 2)
        """
        domain = self._domain
        domain.field.require_exact("exceptional_locus")
        return as_list(domain, pencil_locus(domain, self._pair)) if domain.field.parameters else []

    def nrows(self) -> int:
        """
        Return the number of rows.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: x = polygen(QQ)
            sage: MatrixPencil(matrix([[x, 1]])).nrows()
            1
        """
        return self._pair.nrows

    def ncols(self) -> int:
        """
        Return the number of columns.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: x = polygen(QQ)
            sage: MatrixPencil(matrix([[x, 1]])).ncols()
            2
        """
        return self._pair.ncols

    def polynomial_matrix(self) -> SageMatrix:
        """
        Return `A + xB` as a :class:`PolynomialMatrix`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: MatrixPencil(matrix([[1, 2]]), matrix([[3, 0]])).polynomial_matrix()
            [3*x + 1       2]
        """
        A, B = self._grids()
        return wrap(A + B.shift(1), self._variable)

    def rank(self) -> Number:
        """
        Return the rank of `A + xB` for a generic `x`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: x = polygen(QQ)
            sage: MatrixPencil(matrix([[x, 1], [2*x, 2]])).rank()
            1
        """
        if self._structure is None and self._domain.field.is_rational:
            full = min(self._pair.shape)
            if rank_at_least(integer_image(self._domain, self._pair)) == full * image_size(self._domain):
                return ZZ(full)
        return self.kronecker_structure().rank

    def is_regular(self) -> bool:
        """
        Return whether the pencil is square and has full rank.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: x = polygen(QQ)
            sage: MatrixPencil(matrix([[x, 1], [1, 0]])).is_regular()
            True
        """
        return self.nrows() == self.ncols() and bool(self.rank() == self.nrows())

    def _form(self, transformation: bool) -> kronecker.KroneckerForm:
        self._domain.field.require_exact("the Kronecker form")
        A, B = self._grids()
        form = kronecker.kronecker_form(A.unsplit(), B.unsplit(), transformation)
        if self._structure is None or not self._domain.field.is_lazy:
            self._structure = structure_of_form(self._domain, form, self._variable)
        return form

    def _form_to_extend(self, transformation: bool) -> kronecker.KroneckerForm:
        """Over a field in which the algebra is split if it is so over the extension."""
        domain, target = self._domain, extension_of(self._domain)
        if domain.field.is_rational and domain.is_split == target.is_split:
            return self._form(transformation)
        image = image_for_extension(Grid.augment(*self._grids())).over_smallest_field()
        return kronecker.kronecker_form(*image.split_columns(image.ncols // 2), transformation)

    def kronecker_structure(self) -> KroneckerStructure:
        """
        Return the rank, the minimal indices, and the infinite and finite divisors.

        This is far cheaper than the Kronecker form, and it keeps sparse input sparse. The result is proved.
        The finite divisors are computed only when they are first needed.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: MatrixPencil(R.matrix([[x - i, 0, 0], [0, x, j]])).kronecker_structure()
            Kronecker structure of rank 2
              right indices:     1
              left indices:      none
              infinite divisors: none
              finite divisors:   x^2 + 1

        REFERENCES:

        [BT2012]_ for the Wong sequences, [Mar1957]_ for the choice of pivots, and [PF1990]_ for separating a
        sparse pencil into parts. See [Scilab]_ for the shuffle algorithm, and [IT2011]_ for bounding degrees
        of minors by matchings.
        """
        if self._structure is None:
            self._structure = structure_of(self._domain, self._pair, self._variable)
        return self._structure

    def index(self) -> Integer:
        """
        Return the size of the largest infinite block, or 0 if there is none.

        The solutions of a DAE of index `k` depend on `k - 1` derivatives of its forcing.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: MatrixPencil("[x, 1; 1, 0]").index(), MatrixPencil("[x, 1; 1, x]").index()
            (2, 0)
        """
        return max(self.kronecker_structure().infinite_divisors, default=ZZ.zero())

    def quasi_weierstrass_form(self) -> tuple[SageMatrix, SageMatrix, SageMatrix, SageMatrix]:
        """
        Return `(J, N, P, Q)`, for which `P(A + xB)Q` has the diagonal blocks `xI + J` and `I + xN`.

        The pencil must be regular. `N` is nilpotent. Neither `N` nor `J` is reduced further, so no polynomial
        has to be factored. Over a split algebra, both blocks of the :term:`matrix representation` must have
        even sizes.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: pencil = MatrixPencil("[x + 1, 1; 1, 2]")
            sage: J, N, P, Q = pencil.quasi_weierstrass_form(); J, N
            ([1/2], [0])
            sage: P*pencil.polynomial_matrix()*Q
            [x + 1/2       0]
            [      0       1]

        REFERENCES:

        [BT2012]_ for the Wong sequences.
        """
        A, B = self._grids()
        if not self.is_regular():
            raise ValueError(
                f"this {A.nrows} x {A.ncols} pencil of rank {self.rank()} is not regular; "
                "use kronecker_form()"
            )
        N, J, P, Q = quasi_weierstrass(A.unsplit(), B.unsplit())
        if self._domain.is_split and N.nrows % 2:
            raise ValueError(
                f"the blocks of the matrix representation have the odd sizes {J.nrows} and {N.nrows}, "
                "so they are no matrices over the algebra; use kronecker_form()"
            )
        order = [*range(N.nrows, P.nrows), *range(N.nrows)]
        J, N, P, Q = (
            wrap(M.resplit(self._domain), None) for M in (J, N, P.take_rows(order), Q.take_columns(order))
        )
        return J, N, P, Q

    def eigenvalues(self) -> list[Number]:
        """
        Return the finite `x` at which the rank drops, in ``QQbar`` and with multiplicity.

        Over a :term:`definite algebra`, each stands for its similarity class and has an imaginary part of at
        least 0. Over any other algebra they are the eigenvalues of the :term:`matrix representation`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: x = polygen(QQ)
            sage: MatrixPencil(matrix([[x, 2], [1, x]])).eigenvalues()
            [-1.414213562373095?, 1.414213562373095?]
        """
        field, divisors, _ = self.kronecker_structure()._computed()
        return jordan.eigenvalues(self._domain, field, divisors)

    def kronecker_form(
        self, transformation: bool = False, extend: bool = False
    ) -> "MatrixPencil | tuple[MatrixPencil, SageMatrix, SageMatrix]":
        """
        Return the Kronecker form `K`, or with ``transformation`` the triple `(K, P, Q)`.

        The matrices `P` and `Q` satisfy `PAQ = K.A` and `PBQ = K.B`. The blocks of `K` come in the following
        order, and those of each kind by ascending size:

        - the blocks `L_e` of shape `e \\times (e + 1)`, with `x` on the diagonal and 1 above it
        - the transposes of such blocks
        - the infinite blocks `I + xH`, where `H` has ones just above its diagonal
        - the finite blocks `xI + J`

        Over a split algebra, `K` is the pencil whose :term:`matrix representation` has this form.

        By default `J` stays over the base ring. It is then a Jordan block for an eigenvalue in the field, and
        a companion matrix otherwise. With ``extend=True`` every `J` is a Jordan block, over the ring that
        :meth:`QuaternionMatrix.jordan_form` uses, or over ``QQbar`` for a pencil over a field.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: pencil = MatrixPencil(R.matrix([[x - j, 1, 0], [0, x, k], [0, i*x, -j]]))
            sage: K, P, Q = pencil.kronecker_form(transformation=True); K
            Pencil A + x*B of size 3 x 3:
            [x 1 0]
            [0 x 1]
            [-----]
            [0 0 0]
            sage: P*pencil.A*Q == K.A and P*pencil.B*Q == K.B
            True
            sage: MatrixPencil(R.matrix([[x - 2*k]])).kronecker_form(extend=True)
            Pencil A + x*B of size 1 x 1:
            [x + 2*i]

        REFERENCES:

        [BT2012]_ for the Wong sequences.
        """
        if transformation:
            check_square(max(self._pair.shape))
        if extend:
            domain = extension_of(self._domain)
            image = domain.scalars if domain.is_split else domain
            blocks, P, Q = kronecker.extended_form(self._form_to_extend(transformation), image)
        else:
            domain, form = self._domain, self._form(transformation)
            blocks, P, Q = form.blocks(), form.P, form.Q
        K = MatrixPencil._of_blocks(P.domain, domain, blocks, self._variable)
        K._structure = self.kronecker_structure() if domain.is_split == self._domain.is_split else None
        return (K, wrap(P.resplit(domain), None), wrap(Q.resplit(domain), None)) if transformation else K

    def is_strictly_equivalent(
        self, other: "MatrixPencil", transformation: bool = False
    ) -> bool | tuple[bool, SageMatrix | None, SageMatrix | None]:
        """
        Return whether ``other`` is `P(A + xB)Q` for constant invertible `P` and `Q`.

        With ``transformation``, return ``(True, P, Q)`` or ``(False, None, None)``.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: first, second = MatrixPencil(R.matrix([[x - i]])), MatrixPencil(R.matrix([[2*x - 2*j]]))
            sage: equivalent, P, Q = first.is_strictly_equivalent(second, transformation=True)
            sage: equivalent, P*first.A*Q == second.A, P*first.B*Q == second.B
            (True, True, True)
        """
        if not isinstance(other, MatrixPencil):
            raise TypeError(f"expected a MatrixPencil, not {type(other).__name__}")
        if transformation:
            check_square(max(self._pair.shape))
        domain = common_domain(self._domain, other._domain)
        pencils = first, second = self._over(domain), other._over(domain)
        equivalent = (
            self._pair.shape == other._pair.shape
            and first.kronecker_structure() == second.kronecker_structure()
        )
        if not transformation:
            return equivalent
        if not equivalent:
            return False, None, None
        pair = kronecker.equivalence(*(p._form(True) for p in pencils))
        P, Q = (wrap(M.resplit(domain), None) for M in pair)
        return True, P, Q

    def solve_dae(
        self, f: Input, t: Input, x0: Input = None, t0: Input = 0, rationalize: bool | str = True
    ) -> DAESolution:
        """
        Return the general solution of `B x' + A x = f(t)`, as a :class:`DAESolution`.

        INPUT:

        - ``f`` -- for each row a number, a polynomial, text, or an expression of Sage or SymPy; it may
          contain parameters and unknown functions
        - ``t`` -- the symbolic variable
        - ``x0`` -- optionally, the value of `x` at ``t0``
        - ``rationalize`` -- how floats in these are read; by default, as the decimals that were typed

        A quaternion system is solved through its :term:`real matrix`. Each entry of ``f`` and ``x0`` is then
        a quaternion or four coordinates, and the solution has four entries for each unknown. If ``f`` or
        ``x0`` is inconsistent, a ``ValueError`` shows the violated condition. The result can be called at
        given times, and plotted. See :doc:`daes`.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: t = var("t")
            sage: pencil = MatrixPencil(matrix([[1, -1], [0, 1]]), matrix([[1, 0], [0, 0]]))
            sage: pencil.solve_dae([0, t], t, x0=[1, 0]).solution
            (t + 2*e^(-t) - 1, t)
            sage: pencil.solve_dae([0, t], t, x0=[1, 1])
            Traceback (most recent call last):
            ...
            ValueError: x0 is inconsistent: it needs x0[1] == 0, but x0[1] is 1

        REFERENCES:

        [BT2012]_ for the solution of a DAE through the blocks of its pencil.
        """
        return dae.solve_dae(*self._grids(), f, t, x0, t0, requested(rationalize))


def _completed(pencil: MatrixPencil, cuts: Saved, structure: Saved) -> MatrixPencil:
    if structure is not None and not (
        pencil._domain.field.is_lazy and isinstance(structure, KroneckerStructure)
    ):
        raise ValueError("its structure does not belong to it")
    pencil._cuts, pencil._structure = cuts_from_data(cuts, pencil._pair.shape), structure
    return pencil


@restores("sparse pencil", since=2)
def _restore(data: Saved, variable: str, is_sparse: bool, cuts: Saved, structure: Saved) -> MatrixPencil:
    parts = PencilInput(*pencil_from_data(data), normalize_names(1, variable)[0], bool(is_sparse))
    return _completed(MatrixPencil._of_parts(parts), cuts, structure)


@restores("pencil")
def _restore_format_1(A: Saved, B: Saved, variable: str, cuts: Saved, structure: Saved) -> MatrixPencil:
    first, second = grid_from_data(A), grid_from_data(B)
    if (
        first.domain is not second.domain
        or first.shape != second.shape
        or max(first.degree(), second.degree()) > 0
    ):
        raise ValueError("its matrices do not form a pencil")
    return _completed(MatrixPencil._of(first, second, normalize_names(1, variable)[0]), cuts, structure)
