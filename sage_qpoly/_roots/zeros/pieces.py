"""The infinite pieces of a zero set: whole classes and lines."""

from dataclasses import dataclass

from sage.misc.latex import latex
from sage.structure.sage_object import SageObject

from ..._algebra.coordinates import add, scale
from ..._algebra.domain import Domain
from ..._algebra.printing import latex_text, quaternion_text, sum_of_terms
from ..._algebra.saving import element_data, element_from_data
from ..._limits import check_option
from ..._numbers.algebraic.decisions import vanishes
from ..._numbers.algebraic.formula import as_formula
from ..._pickling import restores, saved_as
from ..._types import AlgebraElement, Number, Reduction, Saved
from .components import Point, Similarity
from .rounding import Rounding


@dataclass(frozen=True, repr=False)
class ZeroClass(SageObject):
    """
    All the elements with one ``real_part`` and one ``norm``, each of which is a zero.

    Its ``kind`` is ``"sphere"``, ``"hyperboloid"``, ``"cone"`` or, over the complex numbers, ``"quadric"``.
    A hyperboloid has one or two ``sheets``, and the others have one.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(SplitQuaternions()); i, j, k = R.base_ring().gens()
        sage: (x^2 + 1).zeros().classes, (x^2).zeros().classes
        ([hyperboloid of two sheets with real part 0 and norm 1], [cone with real part 0 and norm 0])
    """

    real_part: Number
    norm: Number
    kind: str
    sheets: int
    _element: AlgebraElement

    @staticmethod
    def _of(domain: Domain, similarity: Similarity, rounding: Rounding) -> "ZeroClass":
        alpha, beta = similarity
        kind = "sphere" if domain.is_definite else "cone" if alpha is beta else "hyperboloid"
        kind = "quadric" if kind == "hyperboloid" and not domain.field.is_real else kind
        return ZeroClass(
            rounding.number(similarity.real_part()),
            rounding.number(similarity.norm()),
            kind,
            2 if kind == "hyperboloid" and not alpha.is_real else 1,
            rounding.element(similarity.element(domain)),
        )

    def __reduce__(self) -> Reduction:
        norm = self._element.parent()(self.norm)
        return saved_as(
            "class of zeros", element_data(self._element), element_data(norm), self.kind, self.sheets
        )

    def an_element(self) -> AlgebraElement:
        """
        Return one zero of this class.

        EXAMPLES::

            sage: from sage_qpoly import *
            sage: R.<x> = QuaternionPolynomialRing(); i, j, k = R.base_ring().gens()
            sage: (x^2 - 2*x + 5).zeros().classes[0].an_element()
            1 + 2*i
        """
        return self._element

    def _name(self) -> str:
        sheets = " of two sheets" if self.sheets == 2 else " of one sheet"
        return self.kind + (sheets if self.kind == "hyperboloid" else "")

    def _repr_(self) -> str:
        return f"{self._name()} with real part {self.real_part} and norm {self.norm}"

    def _latex_(self) -> str:
        equations = rf"\operatorname{{Re}} z = {latex(self.real_part)},\ z\bar z = {latex(self.norm)}"
        return latex_text(f"{self._name()} ") + rf"\left\{{z : {equations}\right\}}"


@dataclass(frozen=True, repr=False)
class ZeroLine(SageObject):
    """
    The zeros ``point + t*direction``, for all real `t`.

    The first nonzero coordinate of the direction is 1, and the point has 0 there.

    EXAMPLES::

        sage: from sage_qpoly import *
        sage: R.<x> = QuaternionPolynomialRing(SplitQuaternions()); i, j, k = R.base_ring().gens()
        sage: line = ((x - 1)*(x - j)).zeros().lines[0]
        sage: line.point, line.direction
        (j, i + k)
    """

    point: AlgebraElement
    direction: AlgebraElement

    @staticmethod
    def _through(point: Point, direction: Point, rounding: Rounding) -> "ZeroLine":
        first = next(n for n, c in enumerate(direction) if not vanishes(c))
        moved = add(point, scale(-point[first], direction))
        moved[first] = as_formula(0)
        return ZeroLine(rounding.element(moved), rounding.element(direction))

    def __reduce__(self) -> Reduction:
        return saved_as("line of zeros", element_data(self.point), element_data(self.direction))

    def _equation(self, typeset: bool) -> str:
        direction = quaternion_text(self.direction, typeset)
        step = rf"t \left({direction}\right)" if typeset else f"t*({direction})"
        return sum_of_terms([(quaternion_text(self.point, typeset), ""), (step, "")], typeset)

    def _repr_(self) -> str:
        return f"line {self._equation(False)}"

    def _latex_(self) -> str:
        return latex_text("line ") + self._equation(True)


@restores("class of zeros")
def _restore_class(element: Saved, norm: Saved, kind: str, sheets: int) -> ZeroClass:
    check_option("the kind", kind, ("sphere", "hyperboloid", "quadric", "cone"))
    member = element_from_data(element)
    return ZeroClass(member[0], element_from_data(norm)[0], kind, sheets, member)


@restores("line of zeros")
def _restore_line(point: Saved, direction: Saved) -> ZeroLine:
    return ZeroLine(element_from_data(point), element_from_data(direction))
