"""Linear differential-algebraic equations: their input, their solution, and its values."""
