"""Runs MathJax in an embedded JavaScript engine, from JSON on the standard input to JSON on the output.

It is a process of its own because the engine's threads do not survive the forks of a parallel build.
"""

import json
import sys
from pathlib import Path
from typing import Any

from . import FONTS, MATHJAX, SETTINGS

PARTS = [
    "startup",
    "core",
    "adaptors/liteDOM",
    "input/tex-full",
    "output/chtml",
    "output/chtml/fonts/tex",
    "a11y/assistive-mml",
]


def typeset(formulas: list[Any]) -> str:
    from py_mini_racer import MiniRacer

    with MiniRacer() as engine:
        engine.eval("var global = globalThis, MathJax = { startup: { ready() {} } };")
        for path in [*(MATHJAX / f"{part}.js" for part in PARTS), Path(__file__).with_name("typesetter.js")]:
            engine.eval(path.read_text(encoding="utf-8") + "\n;null")
        settings = json.dumps(SETTINGS | {"fonts": FONTS})
        return str(engine.eval(f"JSON.stringify(typesetAll({json.dumps(formulas)}, {settings}))"))


if __name__ == "__main__":
    sys.stdout.buffer.write(typeset(json.loads(sys.stdin.buffer.read())).encode())
