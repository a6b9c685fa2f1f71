#!/bin/sh
# Installs by each of the README's routes, in a new environment, and runs the demo with the bridge in use.
set -eu
project=$(cd "$(dirname "$0")/.." && pwd)
"$project/tools/need-compiler.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset SAGE_QPOLY_NO_BRIDGE
has_bridge='import sage_qpoly._bridge_loader as loader; print("The bridge fits", loader.bridge.built_for)'

# The arguments are those of pip's first installation there.
new_environment() {
    rm -rf env
    "${PYTHON:-python3}" -m venv env
    env/bin/pip install --quiet "$@"
}

check() {
    "${1:-env}/bin/python" -c "$has_bridge"
    "${1:-env}/bin/python" "$project/examples/demo.py" | tail -n 1 | grep verified
}

echo "== make demo"
git clone --quiet "$project" clone
make --quiet --directory clone demo > /dev/null
check clone/.venv

echo "== a git URL, together with Sage. This also shows that the core needs no more of Sage than this."
new_environment "git+file://$project" passagemath-singular
check
env/bin/python "$project/tests/support/small_sage.py"

echo "== a wheel, built from the source distribution for an existing Sage"
git clone --quiet "$project" source
"${PYTHON:-python3}" -m venv builder
builder/bin/pip install --quiet build
builder/bin/python -m build --sdist --outdir dist source > build.log
new_environment passagemath-singular
env/bin/python -m pip wheel --quiet --no-deps --wheel-dir dist dist/*.tar.gz
env/bin/python -m pip install --quiet dist/*.whl
check

echo "== an existing Sage, by the command that the package prints when its bridge is gone"
rm env/lib/python*/site-packages/sage_qpoly/_bridge.*.so
env/bin/python "$project/examples/demo.py" 2> warning.log | tail -n 1 | grep verified
(cd source && eval "$(grep -e '-m pip install' ../warning.log) --quiet")
check
