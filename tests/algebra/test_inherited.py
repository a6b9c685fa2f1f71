"""Every method that the rings, their elements and the factorizations inherit from Sage."""

from copy import deepcopy
from functools import cache
from importlib.util import find_spec

import pytest
from sage.all import AA, QQ, RDF, FreeModule, QQbar, QuotientRing, RealField, loads, prod, vector

from sage_qpoly import DualQuaternions, QuaternionMatrix, QuaternionPolynomialRing, Tessarines
from sage_qpoly._algebra import inherited
from tests.support.samples import COQUATERNIONS, HAMILTON

R, T, D = HAMILTON, Tessarines(), DualQuaternions()
x, (i, j, k) = R.gen(), R.base_ring().gens()
POLYNOMIALS = [R, COQUATERNIONS, QuaternionPolynomialRing(T)]
RINGS = [*POLYNOMIALS, *(ring.fraction_field() for ring in POLYNOMIALS), T, D, D["t"], R.quotient(x**3 + 2)]

# A name of a later Sage refuses too. Read it, and then enter it here or in the package's lists.
REFUSED = {
    "ring": """
        derivation derivation_module dimension extension frobenius_endomorphism ideal ideal_monoid
        is_integrally_closed krull_dimension localization magma_generators nilradical over principal_ideal quo
        quotient quotient_ring semigroup_generators tensor_square unit_ideal zero_ideal zeta_order
    """,
    "element": "abs additive_order base_extend is_prime is_square mod order sqrt subs substitute",
    "factorization": "gcd lcm sort",
}


@cache
def factorizations():
    return [(j * (x - i) * (x - 2 * j)).factor(), D["t"]("j(t - i)(t - 2j - ei)").factor()]


def check_names(owner, kind):
    public = {name for name in [*dir(type(owner)), *dir(owner)] if name[0] != "_"}
    refusing = {name for name in public if hasattr(getattr(type(owner), name, None), "refuses")}
    unknown = sorted(refusing - set(REFUSED[kind].split()))
    assert not unknown, f"this Sage gives the {kind} new methods: {' '.join(unknown)}"
    assert inherited.inherited_names(type(owner), type(owner)) <= inherited.KEPT[kind]
    assert refusing and not refusing & set(dir(owner))
    for name in refusing:
        with pytest.raises(NotImplementedError, match=f"Sage's {name} is not offered for"):
            getattr(owner, name)()


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_every_name_of_a_ring_and_its_elements_is_listed(ring):
    check_names(ring, "ring")
    check_names(ring.an_element(), "element")


def test_every_name_of_a_factorization_is_listed():
    for F in factorizations():
        check_names(F, "factorization")


def test_a_new_method_of_sages_refuses():
    later = type("Later", (), {"guess": lambda self: 0, "zero": lambda self: 0, "__module__": "sage.later"})
    ours = type("Ours", (later,), {"own": lambda self: 1, "__module__": "sage_qpoly.ours"})
    inherited.guard(ours, "ring")
    assert (later().guess(), ours().zero(), ours().own()) == (0, 0, 1)
    with pytest.raises(NotImplementedError, match="Sage's guess is not offered"):
        ours().guess()


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_the_kept_methods_respect_the_order_of_factors(ring):
    f, g = ring.an_element(), ring(1 + ring.gens_dict_recursive()["k"] * 2)
    assert (f * g == g * f) == ring.is_commutative()
    assert ring.prod([f, g, g]) == f * g * g and ring.product(f, g) == f * g
    assert ring.bracket(f, g) == f * g - g * f and ring.sum([f, g]) == ring.summation(f, g) == f + g
    assert ring.linear_combination([(f, g)]) == g * f and ring.linear_combination([(f, g)], False) == f * g
    assert f.powers(3) == [1, f, f * f] and ~g * g == 1 == g * g.inverse_of_unit()
    assert ring.one().is_idempotent() and ring.one().is_one() and not (f.is_idempotent() or f.is_zero())
    c = ring.base_ring().an_element()
    assert ring.from_base_ring(c) == c and ring.from_base_ring(c).parent() is ring
    assert ring.zero().is_nilpotent() and not g.is_nilpotent() and loads(f.dumps()) == f
    assert not ring.is_zero() and not ring.is_empty()


@pytest.mark.parametrize("ring", RINGS[len(POLYNOMIALS) :], ids=str)
def test_other_ideals_and_quotients_refuse(ring):
    f = ring.an_element()
    for call in (lambda: ring.ideal(f), lambda: ring.quotient(f), lambda: QuotientRing(ring, f)):
        with pytest.raises(NotImplementedError, match="is not offered"):
            call()


@pytest.mark.filterwarnings("ignore:You are constructing a free module")
@pytest.mark.parametrize("ring", [*RINGS, R.base_ring()], ids=str)
def test_submodules_refuse(ring):
    # Sage 9.5 lacks these methods over such rings.
    error = NotImplementedError if find_spec("sage.modules.submodule") else AttributeError
    generators = [[ring.gen(), 0]]
    for module in (ring**2, FreeModule(ring, 2, sparse=True), vector(ring, [1, 0]).parent()):
        for name in ("submodule", "span"):
            with pytest.raises(error, match="row_module|has no attribute"):
                getattr(module, name)(generators)
    assert vector(QQ["x"], [1, 0]) not in (QQ["x"] ** 2).submodule([["x", 0]])


def test_the_refusal_points_to_what_works():
    assert R.matrix([[x - i, 0], [x - j, 0]]).row_module().basis() == [(1, 0)]
    assert QuaternionMatrix([[1, i], [j, -k]]).echelon_form() == QuaternionMatrix([[1, i], [0, 0]])


def test_an_open_case_names_the_method():
    zero_divisor = 1 + T.gen(1)
    assert T.gen().divides(zero_divisor) and T.gen().inverse_mod(zero_divisor) == -T.gen()
    for name, call in {
        "divides": lambda: zero_divisor.divides(zero_divisor),
        "is_nilpotent": D.gen(3).is_nilpotent,
        "multiplicative_order": R(i).multiplicative_order,
        "is_complete_factorization": getattr(factorizations()[1], "is_complete_factorization", None),
    }.items():
        if call:
            with pytest.raises(NotImplementedError, match=f"{name} is not offered .* in this case"):
                call()


def test_sages_wrong_defaults_are_replaced():
    # Called as functions, because Sage 9.5 gives these rings neither method.
    is_subring, is_noetherian = (inherited.REPLACED[name] for name in ("is_subring", "is_noetherian"))
    assert all(getattr(type(ring), "is_noetherian", is_noetherian)(ring) for ring in RINGS)
    assert getattr(type(R), "is_subring", is_subring) is is_subring
    floats = R.change_field(RDF)
    assert all(is_subring(R, other) for other in (R, R.fraction_field(), R.change_field(AA), D["x"]))
    assert not any(is_subring(R, other) for other in (floats, COQUATERNIONS, QQ, R.base_ring()))
    assert not is_subring(R.change_field(RealField(100)), floats)


def test_parameters_of_a_commutative_element_get_their_values():
    q = Tessarines(QQ["c,d"].fraction_field())([1, "c", "d", 0])
    assert q.subs(c=2, d=3) == q.subs(c=2).substitute({"d": 3}) == T([1, 2, 3, 0])
    assert T.gen().subs(c=2) == T.gen()


def test_a_factorization_keeps_its_unit_and_its_class():
    for F in factorizations():
        f, larger = F.value(), F.unit().parent().change_field(AA)
        t = f.parent().gen()
        for G, g in ((deepcopy(F), f), (-F, -f), (F.base_change(larger), f), (F(t + 1), f(t + 1))):
            assert type(G) is type(F) and G.value() == g and (G * G).value() == g * g


def test_a_radical_needs_factors_that_commute():
    F = (2 * (x - 1) ** 2 * (x - i)).factor()
    assert F.radical().value() == F.radical_value() == (x - 1) * (x - i)
    with pytest.raises(NotImplementedError, match="radical is not offered .* do not commute"):
        factorizations()[0].radical_value()


def test_a_factorization_has_values_only_where_they_multiply():
    for F in factorizations():
        assert F(2).value() == F.value()(2)
        with pytest.raises(ValueError, match="i does not commute"):
            F(i)
    assert (x * (x - i)).factor()(0) == 0 == ((x - i) * (x - 2 * i)).factor()(i)
    with pytest.raises(ZeroDivisionError):
        (factorizations()[0] / x)(0)
    F = R.change_field(QQ["c"].fraction_field())("j(x - c*i)(x - 2j)").factor().subs(c=1)
    assert prod((f for f, _ in F), F.unit()) == j * (x - i) * (x - 2 * j)


def test_conjugation_fixes_complex_coordinates():
    imaginary = QQbar.gen()
    for ring in (R, QuaternionPolynomialRing(T)):
        ring = ring.change_field(QQbar)
        t, u = ring.gen(), ring.base_ring().gen()
        f, expected = imaginary * (t + u) + 2, imaginary * (t - u) + 2
        assert f.conjugate() == expected and f[0].conjugate() == expected[0]
        F = ring.fraction_field()
        assert F(f, t - imaginary).conjugate() == F(expected, t - imaginary)
    h = DualQuaternions(QQbar)("I + I*ej")
    assert h.conjugate() == h.parent()("I - I*ej")
