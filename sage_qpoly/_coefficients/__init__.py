"""The coefficient algebras, and the passage between Sage's elements and the kernels' integers."""
