"""Names for the types that recur. ``_types.pyi`` says what each one is."""

from typing import TypeVar

Ring = Number = AlgebraElement = SagePolynomial = RationalPolynomial = MatrixEntry = object
SageMatrix = SageVector = Expression = Descriptor = Graphics = object
Self = Input = Saved = Reduction = object
_Form = TypeVar("_Form")
WithTransformation = _Form | tuple[_Form, ...]
