"""Formulas as plain data. A radical is an object of its own, which the entries of a matrix share."""

from functools import lru_cache
from typing import Any

from sage.rings.complex_arb import ComplexBallField
from sage.rings.integer_ring import ZZ
from sage.rings.real_arb import RealBallField

from ..._pickling import restores, saved_as
from ..._types import Number, Reduction, Saved
from .formula import Formula, as_formula, value_at
from .roots import QQX, Root, rational_factors, root_near

_OPERATIONS = {"add": 2, "mul": 2, "neg": 1, "invert": 1}


def rational_data(value: Number) -> tuple[int, int]:
    return int(value.numerator()), int(value.denominator())


def rational_from_data(data: tuple[int, int]) -> Number:
    numerator, denominator = data
    return ZZ(numerator) / ZZ(denominator)


def _root_data(root: Root) -> Saved:
    ball = root.first_ball
    numbers = ball.real().mid(), ball.imag().mid(), ball.rad()
    box = [rational_data(number.exact_rational()) for number in numbers]
    return [rational_data(c) for c in root.polynomial], int(ball.parent().precision()), box


def _root_from_data(data: Saved) -> Root:
    coefficients, precision, box = data
    polynomial = QQX([rational_from_data(c) for c in coefficients])
    if [exponent for _, exponent in rational_factors(polynomial)] != [1]:
        raise ValueError("a minimal polynomial is reducible")
    real, imaginary, radius = map(rational_from_data, box)
    reals = RealBallField(precision)
    ball = ComplexBallField(precision)(reals(real, radius), reals(imaginary, radius))
    return root_near(polynomial, lambda _: ball)


class _Radical:
    def __init__(self, formula: Formula) -> None:
        self.formula = formula

    def __reduce__(self) -> Reduction:
        return saved_as("radical", formula_data(self.formula.operands[0]))


_radical = lru_cache(maxsize=1024)(_Radical)


@restores("radical", since=5)
def _restore_radical(data: Saved) -> _Radical:
    radicand = formula_from_data(data)
    ball = radicand.accurate_ball(8, 2**16)
    if not (ball.real() > 0 and ball.imag().contains_zero()):
        raise ValueError("a number under a square root is not positive")
    return _radical(radicand.sqrt())


def formula_data(formula: Formula) -> Saved:
    """The roots, and the nodes, which refer to roots and to earlier nodes by position."""
    steps = list(formula.nodes(enters_radicals=False))
    roots = list(dict.fromkeys(node.root for node in steps if node.root))
    positions: dict[Formula, int] = {}
    nodes: list[tuple[Any, ...]] = []
    for node in steps:
        positions[node] = len(nodes)
        if node.kind == "root":
            nodes.append((node.kind, roots.index(node.root), [rational_data(c) for c in node.value]))
        elif node.kind == "rational":
            nodes.append((node.kind, rational_data(node.value)))
        elif node.kind == "sqrt":
            nodes.append((node.kind, _radical(node)))
        else:
            nodes.append((node.kind, *(positions[operand] for operand in node.operands)))
    return [_root_data(root) for root in roots], nodes


def formula_from_data(data: Saved) -> Formula:
    roots = [_root_from_data(root) for root in data[0]]
    nodes: list[Formula] = []
    for kind, *arguments in data[1]:
        if kind == "root":
            nodes.append(value_at(roots[arguments[0]], QQX([rational_from_data(c) for c in arguments[1]])))
        elif kind == "rational":
            nodes.append(as_formula(rational_from_data(arguments[0])))
        elif kind == "sqrt":
            nodes.append(arguments[0].formula)
        elif len(arguments) == _OPERATIONS[kind]:
            nodes.append(Formula(kind, *(nodes[position] for position in arguments)))
        else:
            raise ValueError(f"{kind} has the wrong number of operands")
    return nodes[-1]
