"""The three verdicts on a formula."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import AA, QQ, QQbar, prod, proof

from sage_qpoly import UnprovedWarning
from sage_qpoly._numbers.algebraic import decisions
from sage_qpoly._numbers.algebraic.decisions import Effort, Verdict, decide, sign, vanishes
from sage_qpoly._numbers.algebraic.expansion import plain_tree
from sage_qpoly._numbers.algebraic.formula import as_formula, value_at
from sage_qpoly._numbers.algebraic.roots import roots_of, square_root
from tests.support.factors import expanded
from tests.support.samples import HAMILTON, QX, seeds, variables

x, i, j, k = variables(HAMILTON)
s = QX.gen()


def surd(n):
    return value_at(square_root(QQ(n)))


def six_surds():
    return sum(map(surd, (2, 3, 5, 7, 11, 13)))


def hard_zero():
    """A coordinate of the product of the linear factors of a quartic, less its true value."""
    f = x**4 + i * x**3 + (2 + j) * x + 1 + k
    return (prod(expanded(f.factor(AA))) - f)._bare.terms[0][1].formula


def test_a_verdict_cannot_be_taken_for_a_truth_value():
    for verdict in Verdict:
        with pytest.raises(TypeError, match="three values"):
            bool(verdict)


@pytest.mark.parametrize("effort", Effort)
@pytest.mark.parametrize("bits", [10, 1100, 5000, 50000])
def test_the_precision_grows_with_the_input(bits, effort):
    a, tiny = six_surds(), QQ(2) ** -bits
    assert decide(a + tiny - six_surds(), effort) is Verdict.NONZERO
    assert decide((a + ~tiny) * (a - ~tiny) - a * a + tiny**-2 + 1, effort) is Verdict.NONZERO
    assert decide((a + tiny) * (a - tiny) - a * a + tiny**2, effort) is Verdict.ZERO
    assert (sign(a + tiny - a), sign(a - tiny - a), sign(a - six_surds())) == (1, -1, 0)


def test_a_number_far_smaller_than_its_input_suggests():
    power = small = surd(3) - surd(2)
    for _ in range(12):
        power *= power
    hidden = power + small - small
    assert hidden.telling_ball().contains_zero() and decide(hidden) is Verdict.NONZERO and sign(hidden) == 1


@pytest.mark.slow
@given(seeds, st.booleans())
def test_against_sages_number_fields(random, with_radical):
    leaves = [surd(2), surd(3), surd(6), *map(value_at, roots_of(s**3 - 2)[:2]), as_formula(2)]
    leaves += [(surd(6) * 2 + 5).sqrt()] * with_radical
    nodes = list(leaves)
    for _ in range(4):
        p, q = random.choices(nodes, k=2)
        nodes.append(random.choice([p + q, p * q, p - q, p if q.ball().contains_zero() else p / q]))
    relations = [surd(2) * surd(3) - surd(6), leaves[3] * leaves[3] * leaves[3] - 2]
    relations += [leaves[-1] - surd(2) - surd(3)] * with_radical
    formula = nodes[-1] * random.choice(relations) + nodes[-2] * random.choice([0, QQ(2) ** -2000])
    assert decide(formula) is (Verdict.ZERO if plain_tree(formula) == QQbar(0) else Verdict.NONZERO)


@pytest.mark.slow
def test_an_undecided_number_counts_as_zero_with_a_warning():
    formula = hard_zero()
    assert decide(formula) is Verdict.UNDECIDED and decide(formula + QQ(2) ** -9000) is Verdict.NONZERO
    with pytest.warns(UnprovedWarning, match=r"below 2\^-1\d{3} for 0") as caught:
        assert vanishes(formula)
    assert caught[0].filename == __file__ and decide(formula) is Verdict.UNDECIDED
    with proof.WithProof("linear_algebra", False):
        assert vanishes(formula)


@pytest.mark.slow
def test_a_residual_that_is_zero_is_printed():
    f = x**5 + i * x**3 + (2 + j) * x + 1 + k
    with pytest.warns(UnprovedWarning):
        assert str(prod(expanded(f.factor(AA))) - f) == "0"


def test_a_glance_needs_no_pari(monkeypatch):
    formulas = [surd(2) * surd(3) - surd(6), (six_surds() + 1).sqrt() - (six_surds() + 1).sqrt()]
    z = value_at(roots_of(s**4 + 1)[0])
    formulas.append((z * z + surd(-1)) * (z * z - surd(-1)))
    monkeypatch.setattr("sage_qpoly._numbers.algebraic.pari_polynomials.pari", None)
    assert all(decide(formula, Effort.GLANCE) is Verdict.ZERO for formula in formulas)


def test_work_that_runs_out_leaves_the_question_open(monkeypatch):
    monkeypatch.setattr(decisions, "_QUICK_WORK", 1)
    formula = surd(2) * surd(3) - surd(6)
    assert decide(formula, Effort.QUICK) is Verdict.UNDECIDED and decide(formula) is Verdict.ZERO


@pytest.mark.slow
def test_a_rational_that_stays_undecided_is_converted():
    f = x**4 + i * x**3 + (2 + j) * x + 1 + k
    with pytest.warns(UnprovedWarning):
        assert prod(expanded(f.factor(AA))).change_field(QQ) == f


@pytest.mark.parametrize("bits", [300, 3000])
def test_sage_rounds_a_tiny_difference_of_high_degree_with_all_its_bits(bits):
    z, tiny = (x**9 + i * x + j + 1).zeros().isolated[0][1], QQ(2) ** -bits
    assert (z + tiny - z).n() == tiny.n()
