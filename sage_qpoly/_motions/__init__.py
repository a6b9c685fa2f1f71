"""Dual quaternions, their polynomials, and the linkages that factorizations make."""
