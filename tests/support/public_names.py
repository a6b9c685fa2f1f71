"""
The public names and their signatures.

``python -m tests.support.public_names`` prints those that are not yet pinned. Add its output to
``tests/fixtures/public-names.txt``, from which no line is ever taken away.
"""

import inspect
from pathlib import Path

import sage_qpoly
from sage_qpoly._motions.factorization import MotionFactorization
from sage_qpoly._motions.parents import DualPolynomialRing, DualQuaternionAlgebra
from sage_qpoly._objects.modules.ideal import Ideal
from sage_qpoly._objects.modules.quotient import QuotientRing, Residue
from sage_qpoly._objects.modules.submodule import Submodule
from sage_qpoly._objects.polynomials.fraction_ring import FractionRing
from sage_qpoly._roots.zeros.left_eigenvalues import LeftEigenvalues, Sphere

PINNED = Path(__file__).parents[1] / "fixtures" / "public-names.txt"


def owners():
    commutative = sage_qpoly.Tessarines()
    exported = {name: getattr(sage_qpoly, name) for name in sage_qpoly.__all__}
    return {
        **exported,
        "CommutativeAlgebra": type(commutative).__base__,
        "CommutativeElement": commutative.Element,
        "FractionRing": FractionRing,
        "QuaternionFraction": FractionRing.Element,
        "DualQuaternionAlgebra": DualQuaternionAlgebra,
        "DualQuaternion": DualQuaternionAlgebra.Element,
        "DualPolynomialRing": DualPolynomialRing,
        "DualQuaternionPolynomial": DualPolynomialRing.Element,
        "MotionFactorization": MotionFactorization,
        **{cls.__name__: cls for cls in (Ideal, LeftEigenvalues, QuotientRing, Residue, Sphere, Submodule)},
    }


def own_members():
    """What this package defines, without what it merely inherits or passes on to Sage."""
    members = owners()
    for name, owner in owners().items():
        for base in reversed(owner.__mro__) if inspect.isclass(owner) else ():
            for key, member in vars(base).items() if base.__module__.startswith("sage_qpoly") else ():
                if key[0] != "_" and not getattr(member, "__module__", "").endswith(".inherited"):
                    members[f"{name}.{key}"] = member
    return members


def parameters(name):
    """Each with its kind and default, as in a definition; ``None`` for what has no signature."""
    owner, _, key = name.partition(".")
    value = getattr(owners()[owner], key) if key else owners()[owner]
    if not key and inspect.isclass(value):
        value = getattr(value, "__classcall_private__", None) or (
            value.__new__ if inspect.isfunction(value.__new__) else value.__init__
        )
    if not inspect.isfunction(value):
        return None
    listed = inspect.signature(value).parameters.values()
    return [
        "~" * (p.kind is p.KEYWORD_ONLY) + str(p.replace(annotation=p.empty)).replace(" ", "_")
        for p in listed
        if p.name not in ("self", "cls") and (p.name[0] != "_" or p.default is p.empty)
    ]


if __name__ == "__main__":
    known = PINNED.read_text().splitlines() if PINNED.exists() else []
    lines = (" ".join([name, *(parameters(name) or [])]) for name in sorted(own_members()))
    print(*(line for line in lines if line not in known), sep="\n")
