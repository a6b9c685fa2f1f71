"""Sphinx configuration. The tutorials live in doctests/, so the source folder is the project's."""

from sage_qpoly import __version__

project = "sage_qpoly"
release = __version__
extensions = ["sphinx.ext.autodoc"]
root_doc = "docs/index"
include_patterns = ["docs/*.rst", "doctests/*.rst"]
default_role = "math"
highlight_language = "none"
autodoc_typehints = "none"
autodoc_inherit_docstrings = False


def skip_sages_members(app, what, name, member, skip, options):
    """Keep what our classes inherit from each other, and not what they inherit from Sage."""
    module = getattr(getattr(member, "fget", getattr(member, "f", member)), "__module__", None) or ""
    return skip or name == "Element" or not module.startswith("sage_qpoly") or module.endswith(".inherited")


def setup(app):
    app.connect("autodoc-skip-member", skip_sages_members)
