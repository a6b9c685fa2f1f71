"""Motions and linkages from poses, from a curve, and from two joints."""

from collections.abc import Iterable
from functools import reduce
from itertools import chain, combinations
from typing import cast

from sage.rings.infinity import infinity
from sage.structure.category_object import normalize_names
from sage.structure.element import Element

from .._algebra.arithmetic.division import norm, quotient
from .._algebra.arithmetic.duals import Dual, linear
from .._algebra.compiled_domain import RATIONALS
from .._algebra.domain import Domain, is_sequence
from .._algebra.domains import common_domain, domain_over
from .._algebra.hidden_zeros import reveal_zeros
from .._input.entries import is_table, read_entries, read_vector
from .._input.inference import EntryRing, ring_of, with_operand, with_quaternions
from .._linear.forms.euclid import right_gcd
from .._linear.fractions.lowest_terms import gcd
from .._numbers.fields.conversion import field_of
from .._numbers.fields.scalars import Rationalize, converted, is_float, requested
from .._objects.matrices.construction import to_grid
from .._objects.rational.construction import fractions_of, inferred_ring
from .._roots.factoring.checks import require_product
from .._types import Input, Ring
from .conversion import is_dual, to_dual
from .geometry import from_matrix
from .interpolation import interpolants, study_forms
from .parents import dual_ring
from .peeling import Peeling
from .polynomial import DualQuaternionPolynomial
from .study import exact_motion, known_as_rigid


def _element(domain: Domain, variable: str | None, f: Dual) -> Input:
    ring = dual_ring(domain, variable)
    return ring.element_class(ring, f)


def _domain_of_poses(poses: Iterable[Input], rationalize: Rationalize) -> Domain:
    """It is inexact if a pose is, unless its floats are to be rationalized."""
    domain = with_quaternions(RATIONALS)
    numbers: list[Input] = []
    for pose in poses:
        numbers += read_entries(pose).values if is_table(pose) else list(pose) if is_sequence(pose) else []
        if is_dual(pose) and (pose._domain.field.is_exact or not rationalize):
            domain = common_domain(domain, pose._domain)
    if not rationalize:
        floats = (c if isinstance(c, Element) else float(c) for c in numbers if is_float(c))
        domain = reduce(with_operand, floats, cast(EntryRing, (domain, None)))[0]
    return ring_of(numbers, (domain, None), is_constant=True)[0] if domain.field.is_exact else domain


def _exact_pose(domain: Domain, pose: Input, rationalize: Rationalize) -> tuple[Domain, Dual]:
    if is_table(pose):
        return exact_motion(
            domain, from_matrix(domain, to_grid(domain.scalars, None, pose, rationalize)), None
        )
    return exact_motion(domain, to_dual(domain, None, pose, rationalize), None)


def interpolate_poses(
    poses: Input, ring: Ring | None = None, rationalize: bool | str = False, var: str = "t"
) -> list[tuple[DualQuaternionPolynomial, list[Input]]]:
    """
    Return the motions through three or four poses, as pairs ``(M, values)``.

    A pose is a dual quaternion, eight coordinates or a 4 x 4 matrix. ``M(values[n])`` is a real multiple of
    pose `n`. The values begin with ``infinity``, 1 and 0, and the leading coefficient of ``M`` is the first
    pose. Floats give a result in floats, unless ``rationalize`` is set.

    One quadratic motion passes through three poses. Through four poses there are two families of cubic
    motions, or none that is real, and the list has one member of each family. These lie over ``AA`` if they
    need a square root, and you can pass a ``ring`` to get floats. If there are more motions than that, as for
    poses in a plane, the list holds one of them. If there is none, a ``ValueError`` gives the reason.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: DH.<i,j,k,e> = DualQuaternions()
        sage: poses = [1, (1 - e*i)*(1 + i), (1 - 2*e*j)*(1 + j)]
        sage: [(M, values)] = interpolate_poses(poses); values
        [+Infinity, 1, 0]
        sage: [M(t).matrix() == DH(pose).matrix() for t, pose in zip(values, poses)]
        [True, True, True]

    REFERENCES:

    See [HSS2013]_ for the synthesis of linkages from four poses.
    """
    mode, (variable,) = requested(rationalize), normalize_names(1, var)
    if not is_sequence(poses) or len(poses) not in (3, 4):
        raise ValueError("give a list of three or four poses")
    source = _domain_of_poses(poses, mode)
    read = converted(poses, lambda pose: _exact_pose(source, pose, mode), "pose {}".format)
    domain, pairs = read[0][0], [pair for _, pair in read]
    forms = study_forms(domain, pairs, None if source.field.is_exact else source.field.ring.precision())
    results = []
    for wide, motion, values in interpolants(domain, pairs, forms):
        field = field_of(ring) if ring is not None else wide.field if source.field.is_exact else source.field
        target = domain_over(wide, field)
        numbers = [target.scalars.element(target.scalars.adopt(wide.scalars, value)) for value in values]
        results.append((_element(target, variable, motion.over(wide, target)), [infinity, *numbers]))
    if not results:
        related = ", ".join(
            f"{m} and {n}" for m, n in combinations(range(len(poses)), 2) if not forms.rows[m][n]
        )
        cause = (
            f"poses {related} differ by a single rotation or translation"
            if related
            else "they are too special"
        )
        raise ValueError(f"no motion of degree {len(poses) - 1} passes through these poses, because {cause}")
    return results


def minimal_motion(
    curve: Input, rationalize: bool | str = False, var: str | None = None
) -> DualQuaternionPolynomial:
    """
    Return the motion of least degree in which the origin traces a rational curve.

    The ``curve`` consists of three rational functions, which are read like the entries of a
    :class:`RationalMatrix`. The motion is unique up to a right factor that is a constant rotation about the
    origin. The one that is returned has a monic primal part.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: t = polygen(QQ, "t")
        sage: M = minimal_motion([2/(t^2 + 1), 2*t/(t^2 + 1), 0]); M
        t - k - e*j
        sage: M.joint()
        revolute joint about (0, 0, 1) through (1, 0, 0)

    REFERENCES:

    [LSS2015b]_
    """
    mode, entries = requested(rationalize), read_vector(curve, as_row=True)
    if sorted(entries.shape) != [1, 3]:
        raise ValueError(f"a curve has 3 coordinates, not {entries.nrows * entries.ncols}")
    scalars, variable = inferred_ring(entries, var, mode)
    domain = with_quaternions(scalars)
    if not scalars.is_scalar or domain.is_split:
        raise TypeError(f"a curve needs real coefficients, not those of the {scalars.ring}")
    numerators, denominator = fractions_of(scalars, variable, entries, mode).as_whole()
    v = domain.from_components([scalars.zero, *numerators.entries()])
    # Where the curve meets the absolute circle, a rotation does the work of two degrees of translation.
    circular = gcd(scalars, denominator, norm(domain, v))
    rotation = right_gcd(domain, v, domain.embed(circular))
    primal = domain.embed(quotient(scalars, denominator, circular)) * rotation.conjugate()
    return _element(domain, variable, Dual(primal, -quotient(domain, v, rotation + rotation)))


def bennett_flip(first: Input, second: Input) -> tuple[Input, Input]:
    """
    Return the other two monic linear motions that have the same product as the given two.

    The new factors have the same norms as the given ones, in the opposite order. The four joints close a
    Bennett linkage, or a planar or spherical four-bar linkage. You may also give two dual quaternions `h_1`
    and `h_2`, which stand for `t - h_1` and `t - h_2`. The result is then two dual quaternions too.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<t> = QuaternionPolynomialRing(DualQuaternions()); i, j, k, e = R.base_ring().gens()
        sage: bennett_flip(t - k, t - 2*k + e*j)
        (t - 2*k + 1/3*e*j, t - k + 2/3*e*j)
        sage: bennett_flip(k, 2*k - e*j)
        (2*k - 1/3*e*j, k - 2/3*e*j)

    REFERENCES:

    [HSS2012]_ for the factorization that belongs to each order of the norms.
    """
    if not (is_dual(first) and is_dual(second)) or (first._variable is None) != (second._variable is None):
        raise TypeError("give two linear motion polynomials, or two dual quaternions")
    own, other = first._with(second)
    source, variable = own._domain, own._variable
    given = [f if variable else linear(source, f) for f in (own._bare, other)]
    if any(f.degree != 1 or f.coefficient(1) != Dual(source.one, source.zero) for f in given):
        raise ValueError("a Bennett flip needs two monic polynomials of degree 1")
    (domain, f), (_, g) = (exact_motion(source, h, variable or "t") for h in given)
    if norm(domain, f.primal) == norm(domain, g.primal):
        raise ValueError("the two motions have the same norm, so there is no other order of the norms")
    norms = (domain.real_part(p) if domain.is_central(p) else norm(domain, p) for p in (g.primal, f.primal))
    flipped = Peeling(domain, f * g, 2, list(map(domain.polynomial, norms))).factors((0, 1))[1:]
    reveal_zeros(domain, chain(*flipped))
    flipped = [known_as_rigid(domain, h) for h in flipped]
    require_product(domain, f * g, flipped)
    left, right = (
        _element(source, variable, (h if variable else -h.coefficient(0)).over(domain, source))
        for h in flipped
    )
    return left, right
