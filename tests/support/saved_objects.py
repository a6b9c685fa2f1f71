"""
One of every public object. ``python -m tests.support.saved_objects FILE`` saves them all.

The files in ``tests/fixtures`` were written by that command, and must never be written again.
"""

import sys
from functools import cache

from sage.all import (
    AA,
    GF,
    QQ,
    RDF,
    SR,
    CyclotomicField,
    FunctionField,
    NumberField,
    PolynomialRing,
    QuadraticField,
    QuaternionAlgebra,
    RealBallField,
    function,
    matrix,
    pi,
    save,
    sin,
)
from scipy import sparse

from sage_qpoly import (
    DualQuaternions,
    MatrixPencil,
    PolynomialMatrix,
    QuaternionMatrix,
    QuaternionPolynomialRing,
    Quaternions,
    RationalMatrix,
    SplitQuaternions,
    Tessarines,
)


def objects_over_fields():
    y, t = QQ["y"].gen(), SR.var("t")
    K, C = QuadraticField(5, "w"), PolynomialRing(QQ, "c, d").fraction_field()
    L = NumberField(y**3 - 2, "u")
    L = L.extension(L["y"]([-L.gen(), 0, 1]), "v")
    R, f = QuaternionPolynomialRing(Quaternions(K)), QuaternionPolynomialRing()("x^3 + ix + j/3")
    odd = QuaternionPolynomialRing(QuaternionAlgebra(K, -1, -K.gen()))
    pencil = MatrixPencil(PolynomialMatrix(C["x"], "[x, -1, 0; 0, x, -1; c/d, 1, x]"))
    return {
        "ring over a number field": R,
        "polynomial over a relative field": QuaternionPolynomialRing(Quaternions(L))("(u + v i)x - v/3"),
        "polynomial over irrational invariants": odd("w j x + 1"),
        "polynomial over a cubic field": f.change_ring(
            NumberField(y**3 - 2, "r", embedding=AA(2) ** (QQ(1) / 3))
        ),
        "polynomial in floats": f.change_ring(RDF),
        "commutative polynomial over a number field": QuaternionPolynomialRing(Tessarines(K))("w i x"),
        "real factorization": f.factor(AA),
        "matrix over a cyclotomic field": PolynomialMatrix(CyclotomicField(5)["x"], [["zeta5 x", 1]]),
        "matrix with parameters": QuaternionMatrix(Quaternions(C), [["i/(c - d)", 0]]),
        "matrix over a function field": PolynomialMatrix(FunctionField(QQ, "c")["x"], [["x/c"]]),
        "pencil with parameters": pencil,
        "structure with parameters": pencil.kronecker_structure(),
        "complex structure": MatrixPencil("[x - I, 1; 0, x - sqrt(2)]").kronecker_structure(),
        "zero set over a number field": odd("x^2 - w i").zeros(),
        "DAE solution with parameters": pencil.solve_dae([0, 0, 0], t),
    }


def objects_of_format_5():
    return {
        "unitary matrix": QuaternionMatrix("[1, i; j, 2]").SVD()[0],
        "vanishing companion": QuaternionPolynomialRing(SplitQuaternions())(
            "1 + j"
        ).classify_companion_roots()[0],
    }


def objects_of_format_6():
    F = QuaternionPolynomialRing(QuaternionAlgebra(QQ, QQ(-1) / 2, -3), "s").fraction_field()
    blocks = F.matrix("[1/(s - i), j; 0, 2^100/s^2]")
    blocks.subdivide(1, None)
    blocks.set_immutable()
    motion = DualQuaternions()["t"]("(1 + ei)(t^2 - kt + i + 1)")
    return {
        "dual quaternions": DualQuaternions(QuadraticField(5, "w")),
        "dual quaternion": DualQuaternions(RDF)("1 + ei/3"),
        "ring of motions": motion.parent(),
        "motion": motion,
        "motion factorization": motion.parent()("i(t - ej)(t - k)^2").factor(),
        "real motion factorization": motion.factor(AA),
        "joint": motion.parent()("t - 2k + ej").joint(),
        "ring of fractions": F,
        "functor of fractions": F.construction()[0],
        "fraction": F("(s + k/3)/(2s + 1)"),
        "quaternion transfer matrix": blocks,
        "transfer matrix": RationalMatrix("[1/(2z + 1), z]"),
        "empty transfer matrix": RationalMatrix(QQ["x"], 2, 0),
        "transfer matrix with parameters": RationalMatrix("[1/(L*s + R)]"),
        "algebraic transfer matrix": RationalMatrix("[1/(s + sqrt(2))]"),
        "ODE solution": PolynomialMatrix("[x^2 + 1, 0]").solve_ode([1], SR.var("t")),
    }


@cache
def objects_of_format_7():
    doubles = QuaternionMatrix(SplitQuaternions(), "[1/3 + j, 0; -10^300 k, 10^-320]").change_field(RDF)
    doubles.subdivide(1)
    doubles.set_immutable()
    return {"matrix of doubles": doubles, "real doubles": PolynomialMatrix(RDF["s"], [[0.1, 2]])}


@cache
def objects_of_format_8():
    K = GF(27, "a", modulus=GF(3)["x"]([2, 2, 0, 1]))
    R = QuaternionPolynomialRing(QuaternionAlgebra(K, K(-1), K.gen()))
    pencil = MatrixPencil(PolynomialMatrix(GF(16)["x"], "[x + z4, 1, 0; 0, 0, 1]"))
    return {
        "matrix over two elements": PolynomialMatrix(GF(2)["D"], "[D^70 + 1, D; 0, 1]"),
        "matrix over a long prime": PolynomialMatrix(GF(2**64 - 59)["x"], "[x - 1, 1/3]"),
        "matrix over a huge field": PolynomialMatrix(GF(2**70, "b")["x"], "[b^69 x + 1]"),
        "finite ring": R,
        "finite polynomial": R("a^2 i x^2 - k"),
        "finite quaternion matrix": QuaternionMatrix(R.base_ring(), "[a*j, 1]"),
        "finite rational matrix": RationalMatrix(GF(5)["z"], "[1/(z + 2), z]"),
        "finite pencil": pencil,
        "finite structure": MatrixPencil(PolynomialMatrix(K["x"], "[x, a; 1, x]")).kronecker_structure(),
    }


@cache
def objects_of_format_9():
    R, S = QuaternionPolynomialRing(), QuaternionPolynomialRing(SplitQuaternions(GF(5)), "s")
    sphere = QuaternionMatrix("[1, i + j; -i - j, 1]").left_eigenvalues()
    return {
        "left ideal": R.ideal("(x - i)(x - j/3)", side="left"),
        "right ideal of zero divisors": S.ideal("(1 + j)s", side="right"),
        "quotient ring": R.quotient("x^2 + 1/2", "y"),
        "residue": S.quotient("s^3 + 2")("i*s^4"),
        "column module": R.matrix("[x - i, 1; j, x/2; 0, k]").column_module(),
        "module over a field": PolynomialMatrix("[x, 1, 0; 1/3, x, x]").row_module(),
        "left eigenvalues": sphere,
        "left eigenvalues in floats": QuaternionMatrix("[0, 1; i, 0]").left_eigenvalues(RDF),
        "sphere": sphere.spheres[0],
        "display": RationalMatrix("[12.8/(16.7s + 1)]").display(time_constants=True),
        "parameters beside a root": PolynomialMatrix("[x - sqrt(2)*w/3, 1/(w + v)]"),
        "parameters beside two roots": RationalMatrix("[I*pi/(s + sqrt(3)*w)]"),
    }


def public_objects():
    R, S, T = (QuaternionPolynomialRing(algebra) for algebra in (None, SplitQuaternions(), Tessarines()))
    odd = QuaternionPolynomialRing(QuaternionAlgebra(QQ, QQ(-1) / 2, QQ(-7) / 3, names="u,v,w"), "s")
    x, t, frozen = QQ["x"].gen(), SR.var("t"), R.matrix([["ix", "1/3"]])
    frozen.set_immutable()
    blocks = QuaternionMatrix(R.base_ring(), [[1, "i"], ["j", 0]])
    blocks.subdivide(1, [0, 1])
    pencil = MatrixPencil(R.matrix([["x - i - j", "1", "0"], ["0", "x", "k"]]))
    zeros = S("(x^2 - 2)(x^2 + 1)(x - j)(x - 1)").zeros()
    dae = MatrixPencil(matrix([[0, 0, 0], [x, 1, 0], [0, 0, x + 1]]))
    large = MatrixPencil.from_descriptor(None, sparse.diags([0.5, 1], [0, 1], (41, 41)), rationalize=True)
    return {
        "ring": R,
        "ring with other names": odd,
        "functor": R.construction()[0],
        "polynomial": R("(1/3 - i)x^2 + 2^200 j"),
        "zero": R(0),
        "factorization": R("i(x - j)(x - 1)^2").factor(),
        "polynomial over fractional invariants": odd("u s^2/5 - w + 1/3"),
        "commutative algebra": Tessarines(),
        "commutative element": Tessarines()((1, 2, QQ(1) / 3, 4)),
        "commutative polynomial": T("ix + j"),
        "commutative zero": T("x^2 - 2").zeros().isolated[0],
        "matrix": S.matrix([["1 + j", "x"], [0, "k/2"]]),
        "immutable matrix": frozen,
        "empty matrix": R.matrix(0, 3),
        "rational matrix": PolynomialMatrix(QQ["y"], [["y/2", 1]]),
        "constant matrix": QuaternionMatrix(odd.base_ring(), [["u/3", -1]]),
        "algebraic matrix": QuaternionMatrix(R.base_ring(), [["i + j"]]).jordan_form(),
        "subdivided matrix": blocks,
        "pencil": pencil,
        "Kronecker form": pencil.kronecker_form(),
        "extended form": MatrixPencil(matrix([[x, 2], [1, x]])).kronecker_form(extend=True),
        "structure": pencil.kronecker_structure(),
        "sparse pencil": large,
        "deferred structure": large.kronecker_structure(),
        "zero set": zeros,
        "zero set in balls": R("x^2 - i").zeros(RealBallField(60), side="left"),
        "zeros in a class": zeros.in_class(0, AA(-2)),
        "class of zeros": zeros.classes[0],
        "line of zeros": zeros.lines[0],
        "line in floats": S("(x - 1/3)(x - j)").zeros(RDF).lines[0],
        "companion root": R("x^2 - i").classify_companion_roots()[0],
        "DAE solution": dae.solve_dae([function("g")(t).diff(t), pi * sin(t), function("f")(t)], t),
        "DAE solution in quaternions": MatrixPencil(R.matrix([["x + i + j"]])).solve_dae(
            [(SR.var("c") * t).sin()], t, x0=[0]
        ),
        "symbolic constant": SR(R("x^3 - 2").zeros().isolated[0][0]).pyobject(),
        **objects_over_fields(),
        **objects_of_format_5(),
        **objects_of_format_6(),
        **objects_of_format_7(),
        **objects_of_format_8(),
        **objects_of_format_9(),
    }


if __name__ == "__main__":
    save(public_objects(), sys.argv[1])
