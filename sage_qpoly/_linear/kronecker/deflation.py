"""
A smaller integer pencil with the same finite divisors, for a quicker determinant.

A constant row lets any of its entries clear its column, and a constant column does the same for a row. In a
model these are the algebraic equations, and most have a few short entries. A step is taken only if it hardly
raises Hadamard's bound, so dense constraints stay for the primes to deal with.
"""

from collections import Counter
from fractions import Fraction
from math import gcd

from ..._progress import report
from ..engine.grid import complement
from ..engine.sparse import Sparse, primitive
from .bare import Pair

# A step may cost this many bits of the bound, since it also saves a row. It tries this many pivots.
_SPARE_BITS, _TRIED_PIVOTS = 8, 3
# It may change this many entries for each column of the pencil.
_FILL = 8
# So many of the commonest ratios between the two halves of a row are tried as the unit.
_TRIED_UNITS = 12

_Row = dict[int, int]


def _bits(row: _Row) -> int:
    return max(map(abs, row.values()), default=0).bit_length()


def _cleared(row: _Row, own: _Row, column: int, width: int) -> _Row:
    """Without its two terms in that column, by multiples of a constant row and of `x` times that."""
    result = {c: own[column] * entry for c, entry in row.items()}
    for offset in (0, width):
        for c, entry in own.items() if column + offset in row else ():
            result[c + offset] = result.get(c + offset, 0) - row[column + offset] * entry
    return primitive({c: entry for c, entry in result.items() if entry})


def _cheaply_cleared(rows: dict[int, _Row], own: _Row, column: int, width: int) -> dict[int, _Row] | None:
    """``None`` as soon as they have grown by more than the bits of the constant row."""
    changed, spare = {}, _bits(own) + _SPARE_BITS
    for r, row in rows.items():
        if column in row or column + width in row:
            changed[r] = _cleared(row, own, column, width)
            if (spare := spare + _bits(row) - _bits(changed[r])) < 0:
                return None
    return changed


def _without_constant_rows(pencil: Pair[int]) -> Pair[int]:
    width, rows = pencil.ncols, dict(enumerate(pencil.A.augment(pencil.B).rows))
    # These may still list rows that have lost their entry.
    users = [a.keys() | b.keys() for a, b in zip(pencil.A.transpose().rows, pencil.B.transpose().rows)]
    pivots = []
    for r in range(pencil.nrows):
        own = rows[r]
        if max(own, default=width) >= width:
            continue
        report("finite divisors", f"{len(rows)} rows left")
        for column in sorted(own, key=lambda c: (len(users[c]), abs(own[c])))[:_TRIED_PIVOTS]:
            if len(own) * len(users[column]) > _FILL * width:
                break
            changed = _cheaply_cleared(
                {s: rows[s] for s in users[column] - {r} if s in rows}, own, column, width
            )
            if changed is not None:
                rows.update(changed)
                del rows[r]
                pivots.append(column)
                for c in own:
                    users[c].update(changed)
                break
    both, kept = Sparse(list(rows.values()), 2 * width), complement(pivots, width)
    return Pair(both.take_columns(kept), both.take_columns([c + width for c in kept]))


def without_constant_pivots(pencil: Pair[int]) -> Pair[int]:
    return _without_constant_rows(_without_constant_rows(pencil).transpose()).transpose()


def in_best_unit(pencil: Pair[int]) -> tuple[Fraction, Pair[int]]:
    """
    The `u` for which `A + uxB` has the shortest rows, and that pencil.

    Picofarads beside ohms put a large power of 10 into one half of every row.
    """
    halves = [
        [(content := gcd(*row.values()), max(map(abs, row.values())) // content) for row in pair]
        for pair in zip(pencil.A.rows, pencil.B.rows)
        if all(pair)
    ]
    ratios = [(Fraction(a, b), above, below) for (a, above), (b, below) in halves]

    def bits(unit: Fraction) -> int:
        rest = ((ratio / unit, above, below) for ratio, above, below in ratios)
        return sum(max(q.numerator * above, q.denominator * below).bit_length() for q, above, below in rest)

    common = Counter(ratio for ratio, *_ in ratios).most_common(_TRIED_UNITS)
    unit = min([Fraction(1), *(ratio for ratio, _ in common)], key=bits)
    return unit, Pair(pencil.A.map(unit.denominator.__mul__), pencil.B.map(unit.numerator.__mul__))
