"""Saved objects, of this version and of every released format."""

import pickle
import pickletools
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from random import Random

import pytest
from sage.all import AA, dumps, load, loads

from sage_qpoly._pickling import FORMAT_VERSION, restore
from tests.support.public_names import owners
from tests.support.samples import COQUATERNIONS, in_new_process
from tests.support.saved_objects import (
    objects_of_format_5,
    objects_of_format_6,
    objects_of_format_7,
    objects_of_format_8,
    objects_of_format_9,
    objects_over_fields,
    public_objects,
)

OBJECTS = public_objects()
FIXTURES = Path(__file__).parent / "fixtures"


def assert_same(loaded, original):
    assert type(loaded) is type(original) and loaded == original and str(loaded) == str(original)


@pytest.mark.slow
@pytest.mark.parametrize("name", OBJECTS)
def test_round_trip(name):
    assert_same(loads(dumps(OBJECTS[name])), OBJECTS[name])


@pytest.mark.parametrize("name", OBJECTS)
def test_a_pickle_names_only_the_restoring_function(name):
    operations = list(pickletools.genops(pickle.dumps(OBJECTS[name], protocol=2)))
    # The second is how this protocol writes bytes.
    names = {"sage_qpoly._pickling restore", *["_codecs encode"] * (name in objects_of_format_7())}
    assert {argument for op, argument, _ in operations if op.name == "GLOBAL"} == names
    assert not any("FLOAT" in op.name or "BYTES" in op.name for op, _, _ in operations)


@pytest.mark.slow
@pytest.mark.parametrize("build", ["passagemath-10.8", "sagemath-9.5"])
@pytest.mark.parametrize(
    "version, count", [(1, 29), (2, 31), (3, 34), (4, 49), (5, 51), (6, 67), (7, 69), (8, 78), (9, 90)]
)
def test_files_of_every_format_from_both_builds(version, count, build):
    loaded = load(str(FIXTURES / f"format-{version}-{build}.sobj"))
    assert len(loaded) == count and loaded["ring"] is OBJECTS["ring"]
    assert loaded["immutable matrix"].is_immutable()
    for name, value in loaded.items():
        assert_same(value, OBJECTS[name])


@pytest.mark.slow
def test_files_that_name_modules_and_sages_classes():
    """Format 2 let these be saved too. A new process has no module of the package loaded."""
    output = in_new_process(f"""
        from sage.all import SR, load
        saved = load({str(FIXTURES / "format-2-by-name.sobj")!r})
        import sage_qpoly
        print(all(value is getattr(sage_qpoly, name) for name, value in saved["names"].items()))
        dense, sparse = saved["matrices"]
        R = dense.base_ring()
        print(len(saved["names"]), R.matrix(dense) * sparse == dense * R.matrix("[j, 0; 0, x]"))
        print(R.matrix(dense)[0], saved["integral"].subs(t=1).n(digits=5))
    """)
    assert output.splitlines() == ["True", "32 True", "(x, i) 0.78343"]


def test_classes_methods_and_maps_that_were_saved_by_name():
    loaded = load(str(FIXTURES / "format-6-by-name.sobj"))
    assert len(loaded["members"]) == 576 and len(loaded["others"]) == 24
    for name, value in loaded["members"].items():
        owner, _, key = name.partition(".")
        # Among the dual quaternions these three were one function, which returns False.
        is_alias = owner.startswith("Dual") and key in ("is_field", "is_integral_domain")
        key = "is_commutative" if is_alias else key
        # A method that a class has since refined is still that of its base.
        inherited = [getattr(cls, key, None) for cls in getattr(owners()[owner], "__mro__", ())]
        assert any(value is member for member in inherited) if key else value is owners()[owner]
    R, others = OBJECTS["ring"], loaded["others"]
    i = R.base_ring().gen()
    assert others["constants"](i) == R(i) and others["constant fractions"](i).parent() is R.fraction_field()
    assert others["action"](R.matrix("[x, 1; 0, j]"), R(i)) == R.matrix("[ix, i; 0, -k]")
    assert others["matrix functor"](R) is R.matrix(2, 2).parent()
    assert others["bound"]() == R.matrix("[x, 0; 0, 1]")


def test_a_matrix_space_is_restored_as_itself():
    for name in ("matrix", "rational matrix", "constant matrix"):
        assert loads(dumps(OBJECTS[name].parent())) is OBJECTS[name].parent()


def test_an_algebraic_coordinate_keeps_its_formula():
    f = COQUATERNIONS("x^3 + (2 + i)x + j + 3k")
    z = f.zeros().isolated[0]
    loaded = [loads(dumps(c)) for c in z]
    assert all(c.parent() is AA for c in loaded) and f(loaded) == 0


def test_an_object_is_saved_in_the_oldest_format_that_holds_it():
    newer = {name for name, value in OBJECTS.items() if value.__reduce__()[1][0] > 1}
    assert newer == {
        "pencil",
        "Kronecker form",
        "extended form",
        "sparse pencil",
        "deferred structure",
        "DAE solution",
        "DAE solution in quaternions",
        "symbolic constant",
        "subdivided matrix",
        "algebraic matrix",
        *objects_over_fields(),
        *objects_of_format_5(),
        *objects_of_format_6(),
        *objects_of_format_7(),
        *objects_of_format_8(),
        *objects_of_format_9(),
    }


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match=f"format {FORMAT_VERSION + 1}.*upgrade"):
        restore(FORMAT_VERSION + 1, "polynomial", ())


def damaged(data, random):
    if isinstance(data, (list, tuple)) and data and random.random() < 0.8:
        n = random.randrange(len(data))
        return [*data[:n], damaged(data[n], random), *data[n + 1 :]]
    return random.choice(
        [None, 0, -1, 3, 10**30, "x", 0.5, [], [0], [[1], 0], data[:-1] if isinstance(data, list) else 1]
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", OBJECTS)
def test_damaged_data_is_refused_or_gives_a_sound_object(name):
    _, (version, kind, data) = OBJECTS[name].__reduce__()
    random, refused = Random(0), 0
    for _ in range(40):
        try:
            value = restore(version, kind, damaged(data, random))
        except ValueError as error:
            assert "damaged" in str(error)
            refused += 1
        else:
            assert str(value)
    assert refused


@pytest.mark.slow
def test_a_number_field_is_the_same_when_it_is_defined_after_loading(tmp_path):
    fields = """
        y = QQ["y"].gen()
        K = NumberField(y**2 - 5, "w")
        fields = K, K.extension(y**3 - 2, "v"), QuadraticField(3), CyclotomicField(7)
        numbers = [I] + [L.gen() for L in fields]
        polynomials = [c * QuaternionPolynomialRing().gen() for c in numbers]
    """
    start, path = (
        "\n        from sage.all import *\n        from sage_qpoly import *",
        str(tmp_path / "saved.sobj"),
    )
    in_new_process(f"{start}{fields}    save(polynomials, {path!r})")
    check = "print([f.parent() is g.parent() and f == g for f, g in zip(polynomials, loaded)])"
    assert in_new_process(f"{start}\n        loaded = load({path!r}){fields}    {check}") == f"{[True] * 5}\n"


@pytest.mark.slow
def test_every_file_loads_in_a_second_thread():
    """The newest comes first, when all its number fields are still to be built."""
    output = in_new_process(f"""
        import pathlib, sage_qpoly
        from concurrent.futures import ThreadPoolExecutor
        from sage.all import load

        paths = sorted(map(str, pathlib.Path({str(FIXTURES)!r}).glob("*.sobj")), reverse=True)
        files = dict(zip(paths, ThreadPoolExecutor(1).map(load, paths)))
        from tests.support.saved_objects import public_objects

        own = public_objects()
        for path, loaded in files.items():
            print("by-name" in path or all(value == own[name] for name, value in loaded.items()))
    """)
    assert output.split() == ["True"] * len(list(FIXTURES.glob("*.sobj")))


@pytest.mark.slow
def test_every_object_travels_through_pools():
    """They come from a worker that built them, and then go through each kind of pool and back."""
    output = in_new_process("""
        import copy, multiprocessing
        from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
        from tests.support.saved_objects import public_objects

        multiprocessing.set_start_method("fork")
        with multiprocessing.Pool(1) as pool:
            found = pool.apply(public_objects)
        own = public_objects()
        for kind in (multiprocessing.Pool, ProcessPoolExecutor, ThreadPoolExecutor):
            with kind(1) as pool:
                (found,) = pool.map(copy.deepcopy if kind is ThreadPoolExecutor else dict, [found])
        print([name for name in own if found[name] != own[name] or str(found[name]) != str(own[name])])
    """)
    assert output == "[]\n"


def test_loading_a_zero_set_solves_nothing(monkeypatch):
    zeros = OBJECTS["zeros in a class"]
    with monkeypatch.context() as patch:
        patch.delattr(type(zeros), "_whole_solution")
        loaded = loads(dumps(zeros))
    assert_same(loaded, zeros)


@pytest.mark.parametrize("is_main", [True, False])
def test_a_reducible_minimal_polynomial_is_refused_in_any_thread(is_main):
    root = [(-4, 1), (0, 1), (1, 1)], 64, [(2, 1), (0, 1), (1, 100)]
    data = ([root], [("root", 0, [(0, 1), (1, 1)])]), False
    call = partial(restore, 1, "algebraic number", data)
    with ThreadPoolExecutor(1) as executor, pytest.raises(ValueError, match="damaged.*reducible"):
        call() if is_main else executor.submit(call).result()
