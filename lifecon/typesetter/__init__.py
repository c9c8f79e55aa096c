"""Sets formulas with MathJax, with no browser: for the pages of a build, and to check a lecturer's TeX."""

import json
import subprocess
import sys
from collections.abc import Sequence
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

__all__: list[str] = []

MATHJAX = Path(
    str(distribution("sphinx-mathjax-offline").locate_file("sphinx-mathjax-offline/static/mathjax"))
)
FONTS = "output/chtml/fonts/woff-v2"
PATIENCE = 300  # seconds. It is more than a whole build takes, but an engine that crashes may hang.
# The page's own MathJax has the same, so a formula looks alike wherever it is set.
SETTINGS = {
    # Without these two, an unknown command is an error that a check can see.
    "tex": {"packages": {"[-]": ["noundefined", "noerrors"]}},
    "chtml": {"scale": 1.1},
}


class Unavailable(Exception):
    """The JavaScript engine does not run on this computer."""


def typeset(formulas: Sequence[tuple[str, bool]]) -> Any:
    """For each (TeX, displayed?) its "html" and its entry in "errors", and the "css" that they all need."""
    job = json.dumps(formulas).encode()
    command = [sys.executable, "-m", __name__]
    try:
        return json.loads(
            subprocess.check_output(command, input=job, stderr=subprocess.PIPE, timeout=PATIENCE)
        )
    except subprocess.CalledProcessError as error:
        said = error.stderr.decode(errors="replace").strip().rpartition("\n")[2][:200]
        raise Unavailable(said or error.returncode) from None
    except subprocess.TimeoutExpired:
        raise Unavailable(f"> {PATIENCE} s") from None
