"""No operand is taken for a flag, or for any other option, in any public signature."""

import inspect
import pickle
from contextlib import suppress
from copy import copy
from functools import cache, partial

import numpy
import pytest
import sympy
from sage.all import QQ, SR, ZZ, matrix, pi, vector
from sage.misc.sageinspect import sage_getargspec

import sage_qpoly
from sage_qpoly import (
    DualQuaternions,
    MatrixPencil,
    PolynomialMatrix,
    QuaternionMatrix,
    RationalMatrix,
    Tessarines,
    are_similar,
)
from tests.support.public_names import own_members, owners
from tests.support.samples import HAMILTON, QX

R, H = HAMILTON, HAMILTON.base_ring()
x, (i, j, k) = R.gen(), H.gens()
OPERANDS = [x - 1 - k, R(0), R(1), i, QX.gen(), R.matrix([[x]]), R, QQ, ZZ(2), 0.5, "x - i", [0, 1], SR("x")]
RELEASED = {
    True: [1, ZZ(1), QQ(1), numpy.bool_(True), numpy.int64(1), sympy.true, sympy.Integer(1), pi > 3],
    False: [0, ZZ(0), numpy.bool_(False), sympy.false, None, pi < 3],
}


@cache
def specimens():
    """An instance of each public class that has a method with options."""
    motion = DualQuaternions()["t"]("(t - i)(t - 2j - ei)")
    pencil = MatrixPencil([[1]], [[1]])
    return {
        "CommutativeAlgebra": Tessarines(),
        "DAESolution": pencil.solve_dae([0], SR("t"), [1]),
        "DualPolynomialRing": motion.parent(),
        "DualQuaternion": motion[0],
        "DualQuaternionAlgebra": DualQuaternions(),
        "DualQuaternionPolynomial": motion,
        "FractionRing": R.fraction_field(),
        "MatrixPencil": pencil,
        "MotionFactorization": motion.parent()("t - i").factor(),
        "PolynomialMatrix": PolynomialMatrix(QX, [["x", 1], [0, 1]]),
        "QuaternionFraction": 1 / R.fraction_field()(x),
        "QuaternionMatrix": QuaternionMatrix(H, [[2, i], [-i, 2]]),
        "QuaternionPolynomial": x - i,
        "QuaternionPolynomialRing": R,
        "QuotientRing": R.quotient(x**2 + 1),
        "Residue": R.quotient(x**2 + 1).gen(),
        "RationalMatrix": RationalMatrix("[1/x, 1; 0, 1]"),
        "ZeroSet": (x - i).zeros(),
    }


def calls():
    """Each public callable that has a parameter with a default, with its name and its parameters."""
    for name in sorted(own_members()):
        owner, _, key = name.partition(".")
        function = getattr(owners()[owner], key) if key else owners()[owner]
        definition = function.__init__ if inspect.isclass(function) else function
        if inspect.isfunction(definition):
            listed = [p for p in inspect.signature(definition).parameters.values() if p.name != "self"]
            if any(p.default is not p.empty for p in listed):
                yield name, (getattr(copy(specimens()[owner]), key) if key else function), listed


def is_flag(parameter):
    """By its default too, so that a flag without an annotation is noticed."""
    return isinstance(parameter.default, bool) or "bool" in str(parameter.annotation)


def with_operand(function, parameters, place, operand, required):
    before = [required(p.name) if p.default is p.empty else p.default for p in parameters[:place]]
    if parameters[place].kind is inspect.Parameter.KEYWORD_ONLY:
        return function(**{parameters[place].name: operand})
    return function(*before, operand)


def test_every_flag_refuses_an_operand():
    seen = []
    for name, function, parameters in calls():
        for place, flag in ((n, p) for n, p in enumerate(parameters) if is_flag(p)):
            seen.append(name)
            operands = OPERANDS[:8] if flag.kind is flag.KEYWORD_ONLY else OPERANDS
            for operand in operands:
                # A few flags also take the name of a mode or of an algorithm.
                if not (isinstance(operand, str) and "str" in str(flag.annotation)):
                    with pytest.raises(TypeError, match=f"the flag {flag.name} must be True or False"):
                        with_operand(function, parameters, place, operand, lambda _: QQ)
    assert len(seen) > 190 and {"are_similar", "MatrixPencil", "RationalMatrix.from_state_space"} < set(seen)


# These options are operands themselves, or are read only after a whole linkage has been computed.
OPERAND_OPTIONS = {"a", "B", "C", "D", "E", "entries", "frames", "t", "t0", "w0", "x0"}


def valid_argument(method, name):
    own = getattr(method, "__self__", None)
    M = own if hasattr(own, "ncols") else matrix(QQ, [[1]])
    D = DualQuaternions()
    return {
        **dict.fromkeys(["A", "B", "C", "E", "mod", "pmat"], M),
        **{"i": 0, "j": 1, "s": 2, "d": 1, "z": 1, "z0": i, "p": i, "q": j, "c": i, "prec": 2, "order": 1},
        **{"K": QQ, "ring": QQ, "other": own, "t": SR("t"), "function": copy, "points": [[1], [2]]},
        **{"direction": [1, 0, 0], "curve": "[t, t^2, 0]", "parameters": [[[1]], [[0]], [[0]]]},
        **{"f": [0] * M.nrows() if "solve" in method.__name__ else copy, "start": 1, "time": 0},
        **{"poses": [D(1), D("1 + i + ej - ek"), D("2 + j + ek")], "M": matrix(QQ, 2, 2)},
    }.get(name)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:You are constructing a free module")
def test_no_other_option_swallows_an_operand():
    swallowed, tried = set(), set()
    for name, function, parameters in calls():
        for place, option in enumerate(parameters):
            is_option = option.default is not option.empty and option.name[0] != "_"
            if is_option and not is_flag(option) and option.name not in OPERAND_OPTIONS:
                tried.add(option.name)
                for operand in (x - 1 - k, x + 1, QX.gen() + 1, R.matrix([[x, 1], [0, 1]])):
                    with suppress(AttributeError, IndexError, NotImplementedError, TypeError, ValueError):
                        with_operand(function, parameters, place, operand, partial(valid_argument, function))
                        swallowed.add(f"{name}({option.name}={operand})")
    assert swallowed == set() and {"algorithm", "axis", "ring", "shifts", "side", "tol", "var"} < tried


def test_the_error_names_the_option():
    M = specimens()["PolynomialMatrix"]
    for call in (M.rank, M.det, M.elementary_divisors):
        with pytest.raises(TypeError, match="algorithm must be a name"):
            call(M)
        assert call("flint") == call(algorithm=None) == call()
    with pytest.raises(TypeError, match=r"shifts must be a list of integers, not x \+ 1"):
        M.reduce(M, QX.gen() + 1)
    assert M.row_degrees(vector([1, 1])) == M.row_degrees((1, 1)) == [2, 1]


def test_rings_and_matrix_constructors_check_their_flag():
    F, D = R.fraction_field(), DualQuaternions()
    for call in (
        lambda: R(x, x),
        lambda: F(x, x, x),
        lambda: D(i, j, k),
        lambda: D["t"](i, j, k),
        lambda: R.matrix([[x]], rationalize=x),
        lambda: QuaternionMatrix([[i]], rationalize=x),
        lambda: RationalMatrix("[1/x]", rationalize=x),
    ):
        with pytest.raises(TypeError, match="the flag rationalize"):
            call()
    with pytest.raises(ValueError, match="rationalize must be"):
        R("x", "x - i")


@pytest.mark.parametrize("side", ["left", "right"])
@pytest.mark.parametrize("name", ["gcd", "xgcd", "lcm", "xlcm"])
def test_a_third_polynomial_is_not_taken_for_monic(side, name):
    method = getattr(x - i, f"{side}_{name}")
    with pytest.raises(TypeError, match=r"^the flag monic must be True or False, not x - 1 - k$"):
        method(x - j, x - 1 - k)
    with pytest.raises(TypeError, match="the flag monic"):
        method(x - j, monic=x - 1 - k)
    assert method(x - j, False) == method(x - j)


@pytest.mark.parametrize("truth", [True, False])
def test_released_ways_to_give_a_flag(truth):
    expected = are_similar(i, j, truth)
    assert isinstance(expected, tuple) == truth
    for value in RELEASED[truth]:
        assert are_similar(i, j, value) == are_similar(i, j, witness=value) == expected
    for value in (2, ZZ(2), "yes", [1]) if truth else ("", []):
        assert are_similar(i, j, witness=value) == expected


def test_a_checked_function_looks_like_itself():
    M = R.matrix([[x]])
    for function in (are_similar, sage_qpoly.frobenius_form, PolynomialMatrix.hermite_form):
        assert pickle.loads(pickle.dumps(function)) is function and "sage: " in function.__doc__
    assert pickle.loads(pickle.dumps(M.hermite_form))() == M
    assert sage_getargspec(x.left_lcm).args == ["self", "other", "monic"]
    assert QuaternionMatrix.rref is QuaternionMatrix.echelon_form
