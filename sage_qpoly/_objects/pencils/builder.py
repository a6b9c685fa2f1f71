"""The blocks of a pencil with a given structure."""

from itertools import groupby

from ..._algebra.arithmetic.powers import power
from ..._algebra.domain import Domain
from ..._kernels import Poly
from ..._limits import check_shape
from ..._linear.kronecker.blocks import block_pencil
from ..._linear.kronecker.form import Blocks, mirrored
from ..._linear.kronecker.structure import KroneckerStructure
from ..._linear.similarity.cyclic import jordan_block
from ..._linear.similarity.primary import block_matrix
from ..._roots.factoring.irreducible import central_factors
from ..._types import SagePolynomial


def _quaternion_polynomials(domain: Domain, irreducible: SagePolynomial, exponents: list[int]) -> list[Poly]:
    """Polynomials whose representations have these elementary divisors, paired from the largest down."""
    exponents = [0] * (len(exponents) % 2) + exponents
    pairs = list(zip(exponents[::2], exponents[1::2]))
    factors = (
        central_factors(domain, irreducible) if any(low < high for low, high in pairs) else [domain.one] * 2
    )
    if len(factors) == 1:
        raise ValueError(
            f"{mirrored(irreducible)} is irreducible over the algebra, so its powers must come in pairs"
        )
    return [domain.central(irreducible**low) * power(domain, factors[1], high - low) for low, high in pairs]


def blocks_of(domain: Domain, structure: KroneckerStructure) -> Blocks:
    """The blocks with this structure. Over a split algebra they are those of the matrix representation."""
    right, left, infinite = structure.right_indices, structure.left_indices, structure.infinite_divisors
    domain = domain.scalars if domain.is_split else domain
    size = sum(right + left + infinite) + structure.finite_dimension // domain.degree
    check_shape(size + len(left), size + len(right))
    finite = []
    for divisor, group in groupby(structure._divisors_over(domain.field), key=lambda divisor: divisor[0]):
        h, exponents = mirrored(divisor), [int(exponent) for _, exponent in group]
        if domain.is_scalar:
            finite += [(h, domain.central(h**exponent)) for exponent in exponents]
        else:
            finite += [(h, f) for f in _quaternion_polynomials(domain, h, exponents)]
    finite.sort(key=lambda block: (block[1].degree, domain.field.polynomial_order(block[0])))
    nilpotent = [jordan_block(domain, domain.zero, size) for size in infinite]
    return block_pencil(domain, right, left, nilpotent, [block_matrix(domain, *block) for block in finite])
