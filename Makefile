# Every target sets up what it needs, in $(VENV) and under build/.

PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
RUN := PATH="$(BIN):$$PATH"
IN_UPSTREAM := micromamba run --prefix "$(abspath build/upstream/env)"
IN_DEBIAN := PATH="$(abspath build/debian/env)/bin:/usr/bin:/bin"
IN_OLDEST := PATH="$(abspath build/oldest/env)/bin:$$PATH"
KERNELS := $(VENV)/.kernels-built
OLDEST_PYTHON := $(shell sed -n 's/^requires-python = ">=\(.*\)"/\1/p' pyproject.toml)

# These narrow the test targets: TESTS holds arguments for pytest, and DOCTESTS files or folders.
export TESTS ?=
export DOCTESTS ?= sage_qpoly doctests README.rst docs/*.rst
MATRIX_TESTS := tests/objects/matrices tests/objects/test_polynomial_matrix.py tests/objects/rational \
	tests/linear/compact tests/linear/unitary/test_doubles.py tests/kernels/test_memory.py

# An older pip applies the first to a build's own requirements too, and a newer one needs the second.
export PIP_CONSTRAINT := $(abspath constraints.txt)
export PIP_BUILD_CONSTRAINT := $(PIP_CONSTRAINT)

# The tests start many processes, and each would compile the package anew.
unexport PYTHONDONTWRITEBYTECODE

IN_VENV := demo notebook tour pictures test test-quick test-without-bridge lint docs bench bench-cliffs bench-models bench-pml scaling sanitize fuzz
.PHONY: $(IN_VENV) install-upstream test-upstream test-debian test-oldest check-install constraints clean
.DEFAULT_GOAL := demo

$(VENV)/.tools-installed: pyproject.toml constraints.txt
	tools/need-compiler.sh
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable ".[passagemath,test,lint,docs]" numpy-quaternion
	touch $@ $(KERNELS)

$(KERNELS): $(wildcard cython_src/*.pyx cython_src/*/*) setup.py sage_qpoly/_installed_sage.py \
		| $(VENV)/.tools-installed
	$(BIN)/pip install --quiet --no-deps --editable .
	touch $@

$(IN_VENV): $(VENV)/.tools-installed $(KERNELS)

demo:
	$(RUN) python examples/demo.py

# JUPYTER may hold options for the server, such as --no-browser.
notebook:
	$(BIN)/pip install --quiet notebook
	$(RUN) jupyter notebook $(JUPYTER) examples/tour.ipynb

tour:
	$(RUN) python tools/notebooks.py examples/tour.ipynb

pictures:
	$(RUN) python tools/tutorial_picture.py doctests/images.rst

test:
	$(RUN) sage -t --nthreads 2 $(DOCTESTS)
	$(RUN) pytest --numprocesses 2 $(TESTS)

test-quick:
	$(RUN) pytest --numprocesses 2 -m "not slow" $(TESTS)

test-without-bridge:
	SAGE_QPOLY_NO_BRIDGE=1 $(RUN) pytest --numprocesses 2 $(or $(TESTS),$(MATRIX_TESTS))

# CI installs while it does other work, and then passes --assume-old=install-upstream.
install-upstream:
	tools/conda-environment.sh build/upstream/env sage=10.9
	$(IN_UPSTREAM) tools/install-copy.sh build/upstream

test-upstream: install-upstream
	$(IN_UPSTREAM) tools/test-copy.sh build/upstream "python -m sage.doctest"

# Debian's Python takes no packages from pip, so an environment borrows its Sage.
test-debian:
	tools/apt-install.sh sagemath python3-venv python3-dev libgmp-dev gcc
	/usr/bin/python3 -m venv --system-site-packages build/debian/env
	$(IN_DEBIAN) tools/install-copy.sh build/debian
	$(IN_DEBIAN) tools/test-copy.sh build/debian "python /usr/bin/sage-runtests"

test-oldest:
	tools/need-compiler.sh
	tools/conda-environment.sh build/oldest/python python=$(OLDEST_PYTHON)
	build/oldest/python/bin/python -m venv build/oldest/env
	build/oldest/env/bin/pip install --quiet passagemath-standard
	$(IN_OLDEST) tools/install-copy.sh build/oldest
	$(IN_OLDEST) tools/test-copy.sh build/oldest "sage -t"

lint:
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) cython-lint cython_src/*.pyx cython_src/*/*.pxd cython_src/*/*.pxi
	$(RUN) mypy

docs:
	$(RUN) sphinx-build --quiet --fail-on-warning --conf-dir docs . build/html

bench:
	$(RUN) python -m benchmarks

# CASES may hold words that narrow the sweep, such as QQ or banded.
bench-cliffs:
	$(RUN) python -m benchmarks.cliffs $(CASES)

# MODELS may name a folder of .mat files.
bench-models:
	$(BIN)/python -c "import control, slycot" 2> /dev/null || $(BIN)/pip install --quiet --editable ".[bench]"
	$(RUN) python -m benchmarks.models $(MODELS)

# PML names the folder of a built PML, and SHAPES may list sizes and degrees, such as 16x256.
bench-pml:
	$(RUN) python -m benchmarks.pml $(PML) $(SHAPES)

scaling:
	$(RUN) python -m benchmarks.scaling docs/scaling.png

sanitize:
	$(RUN) tools/sanitize.sh

fuzz:
	$(BIN)/pip install --quiet atheris
	mkdir -p build/fuzz
	$(RUN) python -m tests.support.fuzz_parser -max_total_time=60 -max_len=60 -timeout=0 -rss_limit_mb=4096 \
		-artifact_prefix=build/ build/fuzz

check-install:
	PYTHON=$(PYTHON) tools/check-install.sh

# Unlike pip, uv finds the versions for every supported Python at once.
constraints:
	$(PYTHON) -m venv build/uv
	build/uv/bin/pip install --quiet uv
	build/uv/bin/uv pip compile pyproject.toml --all-extras --group tools --universal \
		--python-version $(OLDEST_PYTHON) --prerelease disallow --upgrade --quiet --no-annotate \
		--custom-compile-command "make constraints" --output-file constraints.txt

clean:
	rm -rf build dist *.egg-info sage_qpoly/*.so $(KERNELS)
