"""Row and column modules, ideals, and quotient rings."""
