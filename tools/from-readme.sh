# For other scripts to include: runs a command whose first argument README.rst must give.
from_readme() {
    grep -q -F -e "$1" README.rst || { echo "README.rst does not give the command: $1" >&2; exit 1; }
    echo "+ $*"
    eval "$*"
}
