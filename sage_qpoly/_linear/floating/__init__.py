"""Linear systems and eigenvectors in doubles, on the arrays of ``unitary/doubles.py``."""
