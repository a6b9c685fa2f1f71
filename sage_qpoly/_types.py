"""Names for the types that recur. ``_types.pyi`` says what each one is."""

Ring = Number = AlgebraElement = RationalPolynomial = SagePolynomial = object
MatrixEntry = WithTransformation = SageMatrix = SageVector = Graphics = object
Input = Saved = Reduction = object
