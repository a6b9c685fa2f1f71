"""Run a tutorial, and save its ``picture`` beside it: ``python tools/tutorial_picture.py FILE.rst``."""

import re
import sys
from pathlib import Path

import sage.all
from sage.repl.preparse import preparse

tutorial, names = Path(sys.argv[1]), dict(vars(sage.all))
exec(preparse("\n".join(re.findall(r"^ +(?:sage|\.{4}): (.*)", tutorial.read_text(), re.MULTILINE))), names)
names["picture"].save(str(tutorial.with_suffix(".png")), figsize=(6.4, 5))
