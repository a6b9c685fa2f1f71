"""Descriptor models as engineers store them: sparse arrays of doubles. The benchmarks use them too."""

import numpy
from sage.all import QQ, matrix
from scipy import sparse

from sage_qpoly import MatrixPencil, PolynomialMatrix


def decimals(random, count, digits=6):
    """Numbers between 1 and 10, as they would be typed."""
    return numpy.array([round(random.uniform(1, 10), digits) for _ in range(count)])


def _difference(cells):
    """From the values at the cells to the inner faces between them."""
    return sparse.diags([-1.0, 1.0], [0, 1], shape=(cells - 1, cells))


def _second_difference(size):
    return sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], shape=(size, size))


def stokes(cells, viscosity=0.01):
    """`(E, A)` of flow in a closed square, on a staggered grid. Nothing fixes the mean pressure."""
    eye, along, across = sparse.identity, _second_difference(cells - 1), _second_difference(cells)
    laplacian = sparse.block_diag([sparse.kronsum(along, across), sparse.kronsum(across, along)])
    gradient = cells * sparse.vstack(
        [sparse.kron(eye(cells), _difference(cells)), sparse.kron(_difference(cells), eye(cells))]
    )
    A = sparse.bmat([[viscosity * cells**2 * laplacian, -gradient], [gradient.T, None]])
    return sparse.diags([1.0] * laplacian.shape[0] + [0.0] * cells**2).tocsc(), A.tocsc()


def constrained_chain(random, masses):
    """`(E, A)` of masses on springs and dampers, with a rod from the first to the last."""

    def coupling():
        links = _difference(masses)
        return links.T @ sparse.diags(decimals(random, masses - 1)) @ links + sparse.identity(masses)

    rod = sparse.coo_matrix(([1.0, -1.0], ([0, 0], [0, masses - 1])), shape=(1, masses))
    A = sparse.bmat(
        [[None, sparse.identity(masses), None], [-coupling(), -coupling(), -rod.T], [rod, None, None]]
    )
    return sparse.diags([*[1.0] * masses, *decimals(random, masses), 0.0]).tocsc(), A.tocsc()


def rod(points, heated):
    """`(A, B)` of heat flow in a uniform rod. A mode with a node at the heated point is out of reach."""
    return 404.01 * _second_difference(points).tocsc(), numpy.eye(points, dtype=numpy.uint8)[:, [heated]]


def modal(random, modes, inputs):
    """`(A, B)` of lightly damped oscillators, every one of which feels every input."""
    blocks = [[[0, 1], [-(w**2), -w / 100]] for w in decimals(random, modes, 12)]
    B = numpy.zeros((2 * modes, inputs))
    B[1::2] = decimals(random, modes * inputs, 14).reshape(modes, inputs) * 1e-7
    return sparse.block_diag(blocks).tocsc(), B


def mechanical_model(t):
    """Five masses on springs and dampers, the first tied to the last by a rod: 11 x 11, with f and x0."""
    masses, ties = [1, 1.5, 2, 0.7, 1.2], numpy.array([[1, 0, 0, 0, -1]])
    stretch = numpy.eye(5) - numpy.eye(5, k=-1)
    springs, dampers = (
        stretch.T @ numpy.diag(k) @ stretch for k in ([4, 3, 5, 2, 6], [0.5, 0.25, 0, 0.5, 1])
    )
    zero = numpy.zeros
    A = numpy.block(
        [[zero((5, 5)), -numpy.eye(5), zero((5, 1))], [springs, dampers, ties.T], [ties, zero((1, 6))]]
    )
    pencil = MatrixPencil(A, numpy.diag([1] * 5 + masses + [0]), rationalize=True)
    return pencil, [0] * 7 + [t.sin()] + [0] * 3, [0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0]


def ladder_circuit(sections=3):
    """
    A sparse pencil of size ``3*sections + 1`` in ``R``, ``L`` and ``C``: a voltage source and a ladder.

    Each section has a resistor and an inductor in series, and then a capacitor to the ground. The unknowns
    are the voltage at the source, and for each section the voltage after the resistor, the current, and the
    voltage of the capacitor.
    """
    K = QQ["R,L,C"].fraction_field()
    (R, L, C), x = K.gens(), K["x"].gen()
    M = matrix(K["x"], 3 * sections + 1, 3 * sections + 1, {(0, 0): 1})
    for n in range(0, 3 * sections, 3):
        M[n + 1, n], M[n + 1, n + 1], M[n + 1, n + 2] = 1, -1, -R
        M[n + 2, n + 1], M[n + 2, n + 2], M[n + 2, n + 3] = -1, L * x, 1
        M[n + 3, n + 2], M[n + 3, n + 3] = -1, C * x
        if n + 5 < M.ncols():
            M[n + 3, n + 5] = 1
    return MatrixPencil(M)


def sparse_pencil(random, m, n, names="c,d,e", density=0.25):
    """About half of its entries have a parameter."""
    K = QQ[names].fraction_field()

    def entry(r, c, share):
        is_there = random.random() < density or (r == c and random.random() < share)
        return is_there * random.choice([1, -1, 2]) * random.choice([1, random.choice(K.gens())])

    return MatrixPencil(
        *(matrix(K, m, n, [entry(r, c, share) for r in range(m) for c in range(n)]) for share in (0.9, 0.4))
    )


def damped_chain(size):
    """Masses on springs of growing stiffness. The one damper hardly reaches the fastest modes."""
    s = QQ["s"].gen()
    entries = {(r, r): s**2 + r + 2 + s * (r == 0) for r in range(size)}
    entries |= {(r + n, r + 1 - n): -1 for r in range(size - 1) for n in (0, 1)}
    return PolynomialMatrix(matrix(s.parent(), entries, sparse=False))
