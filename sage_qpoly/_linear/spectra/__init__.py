"""The eigenvalue problem of a regular polynomial matrix: its Jordan pair, and its solvents."""
