"""The loop that adds primes until a candidate appears and its proof has the bits it needs."""

from collections.abc import Callable, Iterator
from typing import Any

from sage.structure.proof.all import linear_algebra as wants_proof

from .._kernels import Lift, Poly
from .._progress import report
from .threads import Source, images

PRIME_BITS = 29.5
# Each round adds this fraction of the primes so far: more wastes images, fewer wastes attempts.
GROWTH = 1 / 8
# Without a proof, a candidate must survive two more primes.
CONFIRMATION_BITS = 55

BitsNeeded = Callable[[Lift, int], float]


def candidates(
    job: Source,
    stage: str,
    bits_needed: BitsNeeded,
    expected: tuple[object, ...] | None = None,
    first_prime: int = 0,
) -> Iterator[tuple[Lift, list[list[Poly]]]]:
    """
    Yield reconstructions of the images of ``job``, each from more primes than the last.

    A candidate of height `h` agrees with images whose primes have more than
    ``bits_needed(lift, h)`` bits in all, unless proofs are off. Unlucky primes are finitely
    many, so the true result comes in the end. An image without the ``expected`` signature
    ends the sequence.
    """
    lifts: dict[tuple[Any, ...], Lift] = {}
    lift, used, wanted, confirmed_at = None, 0, 2, 0.0
    while True:
        primes = [job.algebra.prime(first_prime + n) for n in range(used, used + wanted)]
        for image in images(job, primes):
            if image is None:
                continue
            if expected is not None and image.signature != expected:
                return
            lift = lifts.get(image.signature)
            if lift is None:
                lift = lifts[image.signature] = Lift(job.algebra, image)
            else:
                lift.add(image)
        used += wanted
        wanted = int(used * GROWTH) + 1
        report(stage, f"{used} primes, {int(lift.bits) if lift else 0} bits")
        height = lift.estimate_height() if lift else None
        if lift is None or height is None:
            confirmed_at = 0.0
            continue
        proof = wants_proof()
        confirmed_at = confirmed_at or lift.bits + CONFIRMATION_BITS
        missing = (bits_needed(lift, height) if proof else confirmed_at) - lift.bits
        if missing >= 0:
            # At most doubling lets a later prime expose an unlucky start early.
            wanted = min(int(missing / PRIME_BITS) + 1, used + 8)
            continue
        rows = lift.rows()
        if rows is not None and lift.agreeing_bits > max(bits_needed(lift, lift.height) * proof, 1):
            yield lift, rows
        # A wrong denominator would otherwise absorb every later prime.
        lift.forget()
