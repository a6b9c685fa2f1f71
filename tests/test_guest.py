"""What the package changes inside Sage, and that code which does not use it sees no difference."""

import operator
import pickle
import re
from contextlib import ExitStack
from importlib.util import find_spec
from types import SimpleNamespace

import pytest
from sage.all import (
    AA,
    CBF,
    CC,
    CDF,
    CIF,
    QQ,
    RBF,
    RDF,
    RIF,
    SR,
    MatrixSpace,
    NumberField,
    QQbar,
    QuadraticField,
    QuaternionAlgebra,
    RealBallField,
    RealField,
    polygen,
)

from sage_qpoly import DualQuaternions, QuaternionPolynomialRing, Quaternions, _guest, in_radicals
from sage_qpoly._compat import ON_FIRST_NEED, prepare_sage
from tests.support.samples import in_new_process

MAKE_EVERY_CHANGE = "import sage_qpoly; assert all(f() for f in sage_qpoly._compat.ON_FIRST_NEED.values())"


@pytest.mark.slow
def test_sages_own_examples_give_the_same_results():
    without, beside = (
        re.sub(
            r"0x[0-9a-f]+",
            "",
            in_new_process(f"from tests.support.sages_examples import *\n{first}\nrun_all()"),
        )
        for first in ("", MAKE_EVERY_CHANGE)
    )
    assert without.count("sage: ") > 1000 > 5 * without.count("\nraised ")
    assert beside.splitlines() == without.splitlines()


@pytest.mark.slow
def test_the_tables_name_every_change_and_one_is_made_at_import():
    output = in_new_process(f"""
        import sys, types
        import sage.all
        from sage.algebras.quatalg import quaternion_algebra
        from sage.rings import qqbar

        def functions():
            modules = [module for name, module in sys.modules.items() if name.startswith("sage.")]
            classes = [c for module in modules for c in vars(module).values() if isinstance(c, type)]
            return {{(owner, name): v for owner in modules + classes for name, v in vars(owner).items()}}

        def is_ours(value):
            is_function = type(value) is types.FunctionType
            origin = value.__globals__["__name__"] if is_function else type(value).__module__
            return str(origin).startswith("sage_qpoly")

        def report():
            changed = (name for (owner, name), value in functions().items() if is_ours(value))
            print(*sorted(changed), any("qpoly" in kind.__module__ for kind, _ in qqbar._binop_algo))

        import sage_qpoly
        report()
        {MAKE_EVERY_CHANGE}
        report()
    """)
    at_import, in_the_end = (line.split() for line in output.splitlines())
    assert at_import == ["__init__", "False"]
    assert len(in_the_end) == 11 + bool(find_spec("sage.modules.submodule")) and in_the_end.pop() == "True"
    assert [name for name in in_the_end if f"{name}``" not in _guest.__doc__] == []


def test_every_group_works_on_this_sage():
    assert {need: prepare_sage(need) for need in ON_FIRST_NEED} == dict.fromkeys(
        ["algebras", "matrices", "submodules", "formulas", "symbolic_constants"], True
    )


def test_sages_algebraic_numbers_enter_the_symbolic_ring_as_they_are():
    assert prepare_sage("symbolic_constants")
    for number in (AA(3), AA(2).sqrt(), QQbar(3), QQbar.gen(), QQbar(2).sqrt() + 1):
        assert type(SR(number).pyobject()) is type(number)


def test_a_wrapper_passes_on_all_arguments_and_keywords():
    owner = SimpleNamespace(f=lambda *args, **kwds: (args, kwds))
    with ExitStack() as undo:
        _guest._ask_first(owner, "f", lambda *args, **kwds: kwds.get("ours"), undo)
        assert owner.f(1, 2, later=3) == ((1, 2), {"later": 3}) and owner.f(ours=0) == 0
    assert owner.f(ours=0) == ((), {"ours": 0})


def test_the_wrapped_methods_take_sages_keywords():
    space, H = MatrixSpace(QQ, 2), Quaternions()
    assert prepare_sage("matrices")
    assert space._get_action_(S=space, op=operator.mul, self_on_left=True).codomain() is space
    assert QuaternionAlgebra(RDF, -1, -1)._coerce_map_from_(S=H).domain() is H
    assert type(H)(base_ring=QQ, a=QQ(-1), b=QQ(-1), names="u,v,w").variable_name() == "u"


@pytest.mark.parametrize("outcome", [False, ArithmeticError, KeyboardInterrupt])
def test_a_group_that_fails_is_taken_back(outcome, monkeypatch):
    monkeypatch.setattr(_guest, "ON_FIRST_NEED", needs := {})
    owner, outcomes = SimpleNamespace(old=1), [True, outcome]

    @_guest._on_first_need
    def _group(undo):
        _guest._replace(owner, "old", 2, undo)
        _guest._replace(owner, "new", 3, undo)
        if isinstance(result := outcomes.pop(), bool):
            return result
        raise result

    if outcome is KeyboardInterrupt:
        with pytest.raises(KeyboardInterrupt):
            needs["group"]()
        assert vars(owner) == {"old": 1}
        assert needs["group"]() and vars(owner) == {"old": 2, "new": 3}
    else:
        assert not needs["group"]() and not needs["group"]() and vars(owner) == {"old": 1}


@pytest.mark.slow
def test_without_the_changes_to_matrices_and_pushouts():
    output = in_new_process("""
        from sage_qpoly import *
        from sage_qpoly import _guest
        _guest.spaces.construction = _guest.algebra_hooks.common_ring = lambda *args: None
        M = QuaternionPolynomialRing().matrix("[x - i, 1; 0, x + i]")
        D, U, V = M.T.T.smith_form()
        print(_guest.prepare_sage("matrices"), _guest.prepare_sage("algebras"))
        print(U * M * V == D, D[1:, 1:], QuaternionMatrix([["i", "j"]])[:, 1:].inverse(), *M[0, 0].zeros())
    """)
    assert output.splitlines() == ["False False", "True [x^2 + 1] [-j] i"]


@pytest.mark.slow
@pytest.mark.parametrize("first", ["QuaternionAlgebra(QQ, -1, -1)", "QuaternionAlgebra(RDF, -1, -1)"])
def test_the_first_algebra_stays_unique(first):
    program = (
        f"from sage.all import *; import sage_qpoly; H = {first}; print(H is {first} is H.one().parent())"
    )
    assert in_new_process(program) == "True\n"


def test_a_coercion_exists_before_any_arithmetic():
    x = polygen(QQ)
    K = NumberField(x**2 - 19, "a")
    L = K.extension(x**2 - 23, "b")
    small, middle, large, real = (QuaternionAlgebra(F, -3, -7) for F in (QQ, K, L, AA))
    assert middle.has_coerce_map_from(small) and large.has_coerce_map_from(middle)
    assert real.has_coerce_map_from(small) and large(small.gen(2)) == large.gen(2)
    for target, source in [(small, middle), (real, middle), (middle, QuaternionAlgebra(QQ, -7, -3))]:
        assert not target.has_coerce_map_from(source)
        QuaternionPolynomialRing(source)("x - i").roots()
        assert not target.has_coerce_map_from(source)
    assert "degree" not in vars(L)


@pytest.mark.slow
def test_a_space_that_names_our_class_before_any_object_exists():
    output = in_new_process("""
        from sage.all import QQ, MatrixSpace
        from sage_qpoly import PolynomialMatrix
        space = MatrixSpace(QQ["x"], 2, implementation=PolynomialMatrix)
        M = space([1, 2, 3, 4])
        print(all(type(N) is PolynomialMatrix and N.parent() is space for N in (M, M.T, M * M, space.zero())))
    """)
    assert output == "True\n"


@pytest.mark.slow
def test_the_first_objects_are_unique_although_a_self_test_runs_while_they_are_built():
    output = in_new_process("""
        from sage.all import QQ, MatrixSpace, QuaternionAlgebra
        from sage_qpoly import QuaternionPolynomialRing, Quaternions
        H = QuaternionAlgebra(QQ, -1, -1)
        R = QuaternionPolynomialRing(H)
        print(H is Quaternions(), R.base_ring() is H, R is QuaternionPolynomialRing(H))
        print(MatrixSpace(R, 1).base_ring() is R, R.matrix([[1]]).base_ring() is R)
    """)
    assert output.split() == 5 * ["True"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "before, after",
    [
        ("", "G = QuaternionAlgebra(RDF, -1, -1); i = QuaternionAlgebra(QQ, -1, -1).gen(0)"),
        ("G = QuaternionAlgebra(RDF, -1, -1); i = QuaternionAlgebra(QQ, -1, -1).gen(0); i + 1", ""),
    ],
)
def test_it_does_not_matter_whether_the_import_or_an_algebra_comes_first(before, after):
    saved = pickle.dumps(DualQuaternions().gen())
    output = in_new_process(f"""
        import pickle
        from sage.all import *
        {before}
        from sage_qpoly import *
        {after}
        print(i.parent().get_action(SR) is not None, RDF(1.5) * i, AA(2).sqrt() + i, pickle.loads({saved!r}))
        (z,) = (QuaternionPolynomialRing(G).gen() - G.gen(0)).roots()
        print(z.parent() is G, z == i)
    """)
    assert output.splitlines() == ["True 1.5*i 1.414213562373095? + i i", "True True"]


@pytest.mark.slow
def test_what_failed_before_the_import_works_after_it():
    output = in_new_process("""
        from sage.all import *
        H, G = (QuaternionAlgebra(F, -1, -1) for F in (QQ, AA))
        i, j = H.gen(0), G.gen(1)
        A, B = matrix(H, [[i]]), matrix(G, [[j]])
        def results():
            for text in ("i + j", "sqrt(QQ(2)) * i", "A + B", "A * B"):
                try:
                    yield eval(text)
                except TypeError:
                    yield None
        print(*results())
        import sage_qpoly
        print(*results(), sep="; ")
    """)
    assert output.splitlines() == [" ".join(4 * ["None"]), "i + j; 1.414213562373095?*i; [i + j]; [k]"]


@pytest.mark.parametrize("square", [2, 3, 10, 13])
@pytest.mark.parametrize("floats", [RDF, RealField(53), RealField(200)], ids=["RDF", "RR", "200 bits"])
def test_an_algebra_with_a_rounded_invariant_coerces_to_floats(square, floats):
    K = QuadraticField(square)
    H = QuaternionAlgebra(K, -K.gen(), -1)
    i = H.gen(0)
    assert list(floats(0.5) * i) == [0, 0.5, 0, 0]
    assert (QuaternionPolynomialRing(H).gen() - i).roots(ring=floats) == [i]
    assert not QuaternionAlgebra(floats, -floats(K.gen()) * 1.001, -1).has_coerce_map_from(H)


def test_a_parameter_does_not_stand_for_the_number_of_the_same_name():
    K = QuadraticField(2, "a")
    for a in (-K.gen(), -1):
        source = QuaternionAlgebra(K, a, -1)
        assert not QuaternionAlgebra(QQ["a"].fraction_field(), -1, -1).has_coerce_map_from(source)


@pytest.mark.parametrize("balls", [RBF, RIF, CBF, CIF])
def test_only_the_same_algebra_receives_a_coercion(balls):
    H = QuaternionAlgebra(QQ, -QQ(1) / 3, -1)
    third = balls(H.invariants()[0])
    assert QuaternionAlgebra(balls, third, -1).has_coerce_map_from(H)
    assert not QuaternionAlgebra(balls, balls(RIF(-2, -0.25)), -1).has_coerce_map_from(H)
    assert not QuaternionAlgebra(balls, third, -1, names="j,k,i").has_coerce_map_from(H)


@pytest.mark.parametrize("source", [QQ, QuadraticField(2), AA, QQbar, RDF, RealField(200), RBF, RIF], ids=str)
@pytest.mark.parametrize("target", [AA, QQbar, RDF, RealField(20), RealBallField(20), CBF, CC, CDF], ids=str)
def test_algebras_coerce_exactly_where_their_fields_do(source, target):
    for a in (-1, -QQ(1) / 3) if source.is_exact() else (-1,):
        H, G = (QuaternionAlgebra(field, a, -1) for field in (source, target))
        assert G.has_coerce_map_from(H) == target.has_coerce_map_from(source)
        assert not G.has_coerce_map_from(H) or list(G.coerce(H.gen(1))) == [0, 0, 1, 0]


def test_a_zero_in_radicals_mixes_with_exact_quaternions():
    i = Quaternions().gen(0)
    z, _ = QuaternionPolynomialRing()("x^2 + i*x + j + 1").roots()
    w = in_radicals(z)
    assert w.parent().base_ring() is SR and w == z and w + i == z + i
