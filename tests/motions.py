"""Random motions, and their geometry computed without the package."""

from sage.all import QQ, matrix, vector

from sage_qpoly import DualQuaternions, QuaternionPolynomialRing

DH = DualQuaternions()
MOTIONS = QuaternionPolynomialRing(DH, "t")


def random_vector(random, bound=9):
    return vector(QQ, [random.randint(-bound, bound) for _ in range(3)])


def random_rotation(random, bound=9):
    """An `h` for which `t - h` turns about a random line."""
    while not (direction := random_vector(random, bound)):
        pass
    return DH(
        [random.randint(-bound, bound), *direction, 0, *direction.cross_product(random_vector(random, bound))]
    )


def random_pose(random, bound=9):
    return random_rotation(random, bound) * DH([1, 0, 0, 0, 0, *random_vector(random, bound)])


def rotations(random, count):
    """Linear motions whose norms differ."""
    factors = {}
    while len(factors) < count:
        f = MOTIONS.gen() - random_rotation(random)
        factors[f.norm()] = f
    return list(factors.values())


def irrational_motion(random, degree):
    """Its norm is generic, and so irreducible."""
    i, j, k, e = DH.gens()
    P = MOTIONS([DH(tuple(random.randint(-9, 9) for _ in range(4))) for _ in range(degree)] + [1])
    return P + e * (i * P + P * j + 2 * k * P)


def image(h):
    """The 8 x 8 matrix of left multiplication, from Sage's quaternions."""
    p, q = (part.matrix(action="left").transpose() for part in (h.primal(), h.dual()))
    return matrix.block([[p, 0 * p], [q, p]])
