"""
The one way to decide whether a formula is zero.

A ball that excludes 0 proves that it is not. An identity, exact arithmetic or a separation bound proves that
it is. Each attempt gets a limit on its work, so the verdict may be that it is undecided.
"""

from collections.abc import Callable, Iterator
from enum import Enum

from sage.rings.rational import Rational
from sage.rings.real_mpfi import RealIntervalField
from sage.structure.proof.all import linear_algebra as wants_proof

from ..._pari import has_pari
from ..._warnings import UnprovedWarning, warn
from .compositum import compositum
from .expansion import Expansion
from .formula import Formula, as_formula
from .identities import is_identity
from .radicals import conditions_without_radicals
from .relations import affine_maps, in_fewer_roots, polynomial_maps
from .roots import Root, degree_of_roots
from .separation import separation_bits
from .work import attempt, remaining

# The work of one attempt on small input: some tenths of a second, and some seconds.
_QUICK_WORK, _FULL_WORK = 2 * 10**5, 8 * 10**6
# Input of this many bits doubles it.
_LARGE_INPUT = 1000
# Beside radicals, a proof is tried unasked only up to this many operations times the square of the degree of
# a root.
_CHEAP_EXPANSION = 20000
# Up to this degree a number field is tried before a long expansion.
_SMALL_FIELD = 64
_REMEMBERED_DEFEATS = 64
# A value is taken for a candidate to be rational if its ball holds a fraction of this size.
_SMALL_HEIGHT = 2**40


class Verdict(Enum):
    ZERO = "proved zero"
    NONZERO = "proved nonzero"
    UNDECIDED = "undecided"

    def __bool__(self) -> bool:
        raise TypeError("a verdict has three values; compare it with one of them")


class Effort(Enum):
    GLANCE = "as QUICK, but without PARI, which is unsafe in symbolic expressions and in other threads"
    QUICK = "for a question that nobody asked, such as whether a number should print as 0"
    FULL = "for a question on which an answer rests"


_Method = Callable[[Formula, Effort], Verdict]
# The nodes of the last formula in some roots on which an attempt used its work up.
_defeats: dict[tuple[_Method, int, frozenset[Root]], set[Formula]] = {}


def _exactly(is_zero: bool) -> Verdict:
    return Verdict.ZERO if is_zero else Verdict.NONZERO


def _if_proved(is_zero: bool) -> Verdict:
    return Verdict.ZERO if is_zero else Verdict.UNDECIDED


def _by_balls(formula: Formula, effort: Effort) -> Verdict:
    return Verdict.UNDECIDED if formula.telling_ball().contains_zero() else Verdict.NONZERO


def _by_identity(formula: Formula, effort: Effort) -> Verdict:
    return _if_proved(is_identity(formula))


def _by_expansion(formula: Formula, effort: Effort) -> Verdict:
    return _if_proved(Expansion(formula, may_factor=effort is not Effort.GLANCE).is_zero())


def _by_affine_relations(formula: Formula, effort: Effort) -> Verdict:
    """Fewer roots expand faster, but the relations between those that are gone are lost."""
    shorter = in_fewer_roots(formula, affine_maps)
    return Verdict.UNDECIDED if shorter is formula else _by_expansion(shorter, effort)


def _by_all_relations(formula: Formula, effort: Effort) -> Verdict:
    shorter = in_fewer_roots(in_fewer_roots(formula, affine_maps), polynomial_maps)
    return Verdict.UNDECIDED if shorter is formula else _by_expansion(shorter, effort)


def _by_coefficients(formula: Formula, effort: Effort) -> Verdict:
    return _if_proved(all(decide(c, effort) is Verdict.ZERO for c in conditions_without_radicals(formula)))


def _by_size(formula: Formula, effort: Effort) -> Verdict:
    operations = formula.operations() + 4 * sum(root.degree for root in formula.roots)
    bits = separation_bits(formula, int(20 * remaining() / operations))
    return _exactly(formula.accurate_ball(1, bits + 2).contains_zero())


def _in_a_number_field(formula: Formula, effort: Effort) -> Verdict:
    field = compositum(formula.roots)
    assert field
    return _exactly(not field.value(formula))


def _is_dear(formula: Formula) -> bool:
    if formula.is_tangled or not formula.has_radicals:
        return formula.is_tangled
    return formula.operations() * max(root.degree for root in formula.roots) ** 2 > _CHEAP_EXPANSION


def _attempts(formula: Formula, effort: Effort) -> Iterator[tuple[_Method, int]]:
    """The cheapest come first."""
    exact = [_by_coefficients] if formula.has_radicals else [_by_affine_relations, _by_expansion]
    if not _is_dear(formula):
        quick = [*exact, _by_balls, _by_identity, _by_size]
        if effort is Effort.QUICK and not formula.has_radicals and has_pari():
            quick += [_by_all_relations, _in_a_number_field]
    else:
        quick = [_by_balls, _by_identity, *exact, _by_size] if effort is Effort.FULL else [_by_balls]
    yield from ((method, _QUICK_WORK) for method in quick)
    if effort is Effort.FULL:
        if not formula.has_radicals:
            exact = [*exact, _by_all_relations] * (not formula.is_tangled)
            is_small = degree_of_roots(formula.roots) <= _SMALL_FIELD
            exact.insert(0 if is_small else len(exact), _in_a_number_field)
        yield from ((method, _FULL_WORK) for method in (_by_identity, *exact, _by_size))


def _attempted(method: _Method, work: int, formula: Formula, effort: Effort) -> Verdict | None:
    """``None`` if the work runs out. The entries of a matrix are alike, and need not all find that out."""
    key = method, work, formula.roots
    if (nodes := _defeats.get(key)) and 2 * len(nodes.intersection(formula.nodes())) > len(nodes):
        return None
    verdict = attempt(work, method, formula, effort)
    if verdict is None and (factor := round(formula.input_bits() / _LARGE_INPUT)):
        verdict = attempt(work * (1 + factor), method, formula, effort)
    if verdict is None:
        if len(_defeats) >= _REMEMBERED_DEFEATS:
            _defeats.clear()
        _defeats[key] = set(formula.nodes())
    return verdict


def decide(formula: Formula, effort: Effort = Effort.FULL) -> Verdict:
    ball = formula.ball()
    if not ball.contains_zero():
        return Verdict.NONZERO
    if ball.is_zero() or not formula.operands:
        return _exactly(ball.is_zero())
    if formula.equal and formula.equal.kind == "rational":
        return _exactly(not formula.equal.value)
    if effort is Effort.FULL and not wants_proof():
        effort = Effort.QUICK
    finished: list[_Method] = []
    for method, work in _attempts(formula, effort):
        if method not in finished and (verdict := _attempted(method, work, formula, effort)) is not None:
            if verdict is Verdict.ZERO:
                formula.equal = as_formula(0)
            if verdict is not Verdict.UNDECIDED:
                return verdict
            finished.append(method)
    return Verdict.UNDECIDED


def vanishes(formula: Formula) -> bool:
    """One that stays undecided counts as 0, with a warning unless the user has waived the proofs."""
    if (verdict := decide(formula)) is Verdict.UNDECIDED and wants_proof():
        warn(
            f"the answer takes a number below 2^-{formula.telling_bits()} for 0, but that number is too "
            "complicated for a proof that it is 0",
            UnprovedWarning,
        )
    return verdict is not Verdict.NONZERO


def sign(formula: Formula) -> int:
    """Of a real value."""
    return 0 if vanishes(formula) else 1 if formula.accurate_ball(8).real() > 0 else -1


def small_fraction(formula: Formula) -> Rational | None:
    """The rational that a value appears to be."""
    ball = formula.ball()
    if not ball.imag().contains_zero() or ball.accuracy() < 64:
        return None
    fraction = RealIntervalField(128)(ball.real()).simplest_rational()
    return fraction if fraction.height() < _SMALL_HEIGHT else None
