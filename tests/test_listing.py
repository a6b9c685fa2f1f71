"""No iterator prints as a bare object."""

from sage_qpoly import DualQuaternions, PolynomialMatrix, QuaternionPolynomialRing


def test_an_iterator_says_what_it_is():
    iterators = {
        "factorizations": QuaternionPolynomialRing()("(x - i)(x - 2j)").factorizations(),
        "the factorizations": DualQuaternions()["t"]("(t - i)(t - 2j - ei)").factorizations(),
        "solvents": PolynomialMatrix("[x^2 - 1]").solvents(),
    }
    for name, iterator in iterators.items():
        assert name in repr(iterator) and "list()" in repr(iterator)
        assert next(iterator) and len(list(iterator)) == 1 and not list(iterator)
