"""Constant grids that hold all their numbers in one piece: packed rationals, or an array of doubles."""
