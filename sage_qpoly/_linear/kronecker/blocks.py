"""The blocks of the Kronecker form."""

from ..._algebra.domain import Domain
from ..engine.grid import Grid


def singular_block(domain: Domain, index: int) -> tuple[Grid, Grid]:
    """The two matrices of `L_e`, which has `x` on the diagonal and 1 above it."""
    identity = Grid.identity(domain, index + 1)
    return identity.take_rows(range(1, index + 1)), identity.take_rows(range(index))


def block_pencil(
    domain: Domain, right: list[int], left: list[int], nilpotent: list[Grid], finite: list[Grid]
) -> list[tuple[Grid, Grid]]:
    """The two matrices of each block, in the order of the Kronecker form."""
    return [
        *(singular_block(domain, index) for index in right),
        *((A.transpose(), B.transpose()) for A, B in (singular_block(domain, index) for index in left)),
        *((Grid.identity(domain, N.nrows), N) for N in nilpotent),
        *((J, Grid.identity(domain, J.nrows)) for J in finite),
    ]
