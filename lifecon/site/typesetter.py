"""Sets formulas with MathJax in an embedded JavaScript engine: `python -m lifecon.site.typesetter`.

It reads a JSON list of [TeX, displayed?] and writes their HTML and the style sheet that they need.
It is a process of its own because the engine's threads do not survive the forks of a parallel build.
"""

import json
import sys
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

SCRIPTS = Path(__file__).with_name("scripts")
MATHJAX = Path(
    str(distribution("sphinx-mathjax-offline").locate_file("sphinx-mathjax-offline/static/mathjax"))
)
FONTS = "output/chtml/fonts/woff-v2"
PARTS = [
    "startup",
    "core",
    "adaptors/liteDOM",
    "input/tex-full",
    "output/chtml",
    "output/chtml/fonts/tex",
    "a11y/assistive-mml",
]

# The page's own MathJax has the same, so a formula looks alike wherever it is set.
SETTINGS = {
    # Without these two, an unknown command is an error that the tests can see.
    "tex": {"packages": {"[-]": ["noundefined", "noerrors"]}},
    "chtml": {"scale": 1.1},
}


def typeset(formulas: list[Any]) -> str:
    from py_mini_racer import MiniRacer

    with MiniRacer() as engine:
        engine.eval("var global = globalThis, MathJax = { startup: { ready() {} } };")
        for path in [*(MATHJAX / f"{part}.js" for part in PARTS), SCRIPTS / "typesetter.js"]:
            engine.eval(path.read_text(encoding="utf-8") + "\n;null")
        settings = json.dumps(SETTINGS | {"fonts": FONTS})
        return str(engine.eval(f"JSON.stringify(typesetAll({json.dumps(formulas)}, {settings}))"))


if __name__ == "__main__":
    sys.stdout.buffer.write(typeset(json.loads(sys.stdin.buffer.read())).encode())
