"""Polynomials and the entries of matrices, from text, arrays, expressions and other rings."""
