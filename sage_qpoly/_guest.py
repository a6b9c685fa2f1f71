"""
Every change that this package makes inside Sage.

Sage has no hooks for the things below, so the package puts a wrapper in the place of one of its functions.
A wrapper answers only the calls that the table names. It passes every other call on, with all its arguments
and keywords.

The first change in the table is made at import, and the last three say when they are. The others are made in
groups, when a group is first needed, which for the second row is at import if a quaternion algebra exists by
then. Each group tests itself at that moment, and is taken back if it fails.

.. list-table::
   :header-rows: 1

   * - What changes, and when
     - Why
     - Without it
   * - ``QuaternionAlgebra_ab.__init__``, at import
     - Sage asks a relative number field for its degree, which such a field refuses to give. The wrapper also
       notices the first algebra, for the next row.
     - There is no quaternion algebra over a relative number field.
   * - ``_coerce_map_from_``, ``_pushout_`` and ``_get_action_`` of ``QuaternionAlgebra_ab``, as soon as a
       quaternion algebra exists
     - An algebra coerces into the same algebra over a larger field. A quaternion can be combined with a
       number of a larger field, and with a symbolic constant.
     - A zero with coordinates in ``AA`` does not equal the ``i`` over ``QQ``. ``AA(2).sqrt()*i`` and
       ``sqrt(2)*i`` raise a ``TypeError``.
   * - ``get_matrix_class``, and ``__init__``, ``_get_action_`` and ``construction`` of ``MatrixSpace``,
       with the first ring or matrix of this package
     - ``matrix(R, ...)`` gives this package's class over its rings, and that class survives arithmetic
       with Sage's matrices. Over quaternions its spaces refuse what needs a commutative ring.
     - ``R.matrix(...)`` and the constructors of the classes still work. Sage's constructors give Sage's
       class, which is unsafe over quaternions.
   * - ``Submodule_free_ambient.__init__``, with the first quaternion algebra or ring of this package
     - A submodule or a span over such a ring is refused.
     - Sage builds a submodule that claims to contain every vector.
   * - New rows in ``qqbar._binop_algo``, with the first algebraic number that has a formula
     - Arithmetic with such a number keeps the formula.
     - The numbers are Sage's ordinary ones, which are slower to compare.
   * - ``_symbolic_`` of the elements of ``AA`` and ``QQbar``, with that same number. Only the numbers
       that have a formula get this attribute.
     - The symbolic ring compares its coefficients at moments when a call to PARI corrupts Sage. It gets a
       stand-in that makes no such call.
     - The symbolic ring holds the number itself, as it holds Sage's own.
   * - A handler for the signal ``SIGURG``, at import, unless the program has one. It does nothing while no
       thread is saving or loading an object of this package.
     - A pool of processes loads its results in a second thread, where PARI crashes. That thread has the main
       one build a number field.
     - Loading such an object in a second thread raises a ``RuntimeError``.
   * - A callback in ``gc.callbacks``, from when a second thread saves or loads an object of this package, or
       comes near PARI, until that thread has ended
     - Garbage that PARI owns is left for the main thread to free.
     - A collection in the second thread corrupts PARI.
   * - ``sys.unraisablehook``, at import. It answers only for a Ctrl-C within a call of this package.
     - Python drops an interrupt that arrives in a callback, such as those of the symbolic ring. The wrapper
       raises it again.
     - Ctrl-C is sometimes lost.

Code that uses none of this package's objects gets the same results as without the import, except in Sage's
own quaternion algebras, which are also this package's. There a quaternion and an operand over another field
are combined and compared over a field that holds both, so ``0.5*i`` exists and ``H(1) == 1.0`` is true.
"""

import gc
import sys
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import wraps
from importlib import import_module
from importlib.util import find_spec
from inspect import signature
from threading import RLock

from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra, QuaternionAlgebra_ab
from sage.categories.pushout import pushout
from sage.matrix import matrix_space
from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.rings import qqbar
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.structure.element import get_coercion_model
from sage.structure.parent import Parent

from ._algebra.inherited import refuse_submodule
from ._compat import ON_FIRST_NEED, prepare_sage
from ._interrupts import keeping_interrupts
from ._numbers.algebraic import constants, numbers
from ._objects.matrices import spaces
from ._objects.polynomial_matrix import PolynomialMatrix
from ._objects.polynomials import algebra_hooks
from ._objects.polynomials.ring import QuaternionPolynomialRing
from ._pari import MainThreadError, listen
from ._types import Input, Ring

_Group = Callable[[ExitStack], bool]
_lock = RLock()


def _replace(owner: object, name: str, value: object, undo: ExitStack) -> None:
    if name in vars(owner):
        undo.callback(setattr, owner, name, vars(owner)[name])
    else:
        undo.callback(delattr, owner, name)
    setattr(owner, name, value)


def _ask_first(owner: object, name: str, ours: Callable[..., object], undo: ExitStack) -> None:
    """Let a function of ours answer in the place of Sage's. If it returns ``None``, Sage's gets the call."""
    sages = getattr(owner, name)

    @wraps(sages)
    def wrapper(*args: Input, **kwds: Input) -> object:
        answer = ours(*args, **kwds)
        return sages(*args, **kwds) if answer is None else answer

    _replace(owner, name, wrapper, undo)


def _on_first_need(group: _Group) -> None:
    """Register a function that makes some changes, notes how to undo them, and says whether they work."""
    verdicts: list[bool] = []

    def prepare() -> bool:
        with _lock:
            if not verdicts:
                with ExitStack() as undo:
                    # The test itself needs the changes. After an interrupt the next need tries again.
                    verdicts.append(True)
                    undo.callback(verdicts.clear)
                    try:
                        if group(undo):
                            undo.pop_all()
                    except MainThreadError:
                        raise  # The main thread will try again.
                    except Exception:
                        pass
                verdicts[:] = [bool(verdicts)]
            return verdicts[0]

    ON_FIRST_NEED[group.__name__.lstrip("_")] = prepare


# On first need


@_on_first_need
def _algebras(undo: ExitStack) -> bool:
    _ask_first(QuaternionAlgebra_ab, "_coerce_map_from_", algebra_hooks.coercion, undo)
    _ask_first(QuaternionAlgebra_ab, "_get_action_", algebra_hooks.action, undo)
    _replace(QuaternionAlgebra_ab, "_pushout_", algebra_hooks.common_ring, undo)
    # This runs while Sage builds the first algebra. Building that same one here would leave two copies of it.
    rational, real = (QuaternionAlgebra(F, -1009, -1013, names="test_i,test_j,test_k") for F in (QQ, RDF))
    return pushout(rational, RDF) == real and real.has_coerce_map_from(rational)


@_on_first_need
def _matrices(undo: ExitStack) -> bool:
    _ask_first(matrix_space, "get_matrix_class", spaces.matrix_class, undo)
    _ask_first(MatrixSpace, "__init__", spaces.choose_space_class, undo)
    _ask_first(MatrixSpace, "_get_action_", spaces.action, undo)
    _ask_first(MatrixSpace, "construction", spaces.construction, undo)
    M = matrix(QuaternionPolynomialRing(QuaternionAlgebra(QQ, -1, -1), "x"), [[1]])
    functor, _ = M.parent().construction()
    return type(M) is type(matrix(QQ, [[2]]) * M) is functor(QQ["x"]).Element is PolynomialMatrix


@_on_first_need
def _submodules(undo: ExitStack) -> bool:
    # Sage 9.5 has submodules only over principal ideal domains.
    if not find_spec(name := "sage.modules.submodule"):
        return True
    submodule = import_module(name).Submodule_free_ambient
    _ask_first(submodule, "__init__", refuse_submodule, undo)
    return list(signature(submodule.__init__).parameters)[1] == "ambient"


@_on_first_need
def _formulas(undo: ExitStack) -> bool:
    table = qqbar._binop_algo
    for operands, method in numbers.operations_with({kind for kind, _ in table}).items():
        undo.callback(table.pop, operands)
        table[operands] = method
    return numbers.formulas_survive_arithmetic()


@_on_first_need
def _symbolic_constants(undo: ExitStack) -> bool:
    for field in (AA, QQbar):
        _replace(type(field.one()), "_symbolic_", constants.SymbolicForm(), undo)
    return constants.only_formulas_have_a_symbolic_form()


# At import


def _building_an_algebra(sages: Callable[..., None]) -> Callable[..., None]:
    @wraps(sages)
    def wrapper(self: Ring, base_ring: Ring, *args: Input, **kwds: Input) -> None:
        prepare_sage("algebras")
        prepare_sage("submodules")
        with ExitStack() as undo:
            if isinstance(base_ring, NumberField) and not base_ring.is_absolute():
                _replace(base_ring, "degree", base_ring.absolute_degree, undo)
            sages(self, base_ring, *args, **kwds)

    return wrapper


def _refused_sources(parent: Parent) -> list[object]:
    """Sage remembers the coercions that it looked for in vain."""
    cache = parent._introspect_coerce()["_coerce_from_hash"] or {}
    return [source for source, coercion in cache.items() if coercion is None]


def _update_earlier_algebras(classes: list[type]) -> None:
    prepare_sage("algebras")
    prepare_sage("submodules")
    for cls in classes:
        # Compiled code remembers that a class lacks a method, until that very class changes.
        with ExitStack() as undo:
            _replace(cls, "_has_changed", True, undo)
    with suppress(AttributeError, KeyError):
        refused = [source for H in QuaternionAlgebra._cache.values() for source in _refused_sources(H)]
        # Whatever was built on such algebras, a matrix space for one, has refused a coercion too.
        if any(isinstance(source, QuaternionAlgebra_ab) for source in refused):
            for parent in [thing for thing in gc.get_objects() if issubclass(type(thing), Parent)]:
                for source in _refused_sources(parent):
                    parent._remove_from_coerce_cache(source)
    get_coercion_model().reset_cache()


listen()
sys.unraisablehook = keeping_interrupts(sys.unraisablehook)
QuaternionAlgebra_ab.__init__ = _building_an_algebra(QuaternionAlgebra_ab.__init__)
# Sage derives a class for the category of each algebra that it builds.
if _classes := QuaternionAlgebra_ab.__subclasses__():
    _update_earlier_algebras(_classes)
