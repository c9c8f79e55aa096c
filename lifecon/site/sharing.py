"""Lets the Chinese edition use the English one's numbers and theme."""

import json
import posixpath
import re
from filecmp import cmpfiles
from pathlib import Path

from ..explorers.packing import STRING

_DATA = "_static/explorers/*/*.js"
_THEME = ("_static/**/*.css", "_static/**/*.woff*", "_static/scripts/*.js", "_static/*.min.js")
_ADDRESS = re.compile(r'( href="| src="|url\("?)([\w./-]+)')
_SCRIPT = re.compile(r"document\.currentScript\.receive\(JSON\.parse\((.*)\)\);\n")


def share_figures(twin: Path, site: Path) -> None:
    """Where a file differs from an English one only in words, it keeps just those. data.js joins the two."""
    english = {STRING.sub('""', data := _data(path)): (path, data) for path in sorted(site.glob(_DATA))}
    for path in twin.glob(_DATA):
        if (numbers := STRING.sub('""', data := _data(path))) not in english:
            continue
        original, theirs = english[numbers]
        pairs = set(zip(STRING.findall(theirs), STRING.findall(data), strict=True))
        if len(dict(pairs)) < len(pairs) or _keys(theirs) != _keys(data):
            continue  # One English text stands for two here, or the settings are other ones.
        words = ",".join(f"[{old},{new}]" for old, new in sorted(pairs) if old != new)
        address = json.dumps(f"../../../../{original.relative_to(site).as_posix()}")
        path.write_text(f"document.currentScript.borrow({address}, [{words}]);\n", encoding="utf-8")


def share_theme(twin: Path, site: Path) -> None:
    """Styles, fonts and the theme's scripts are kept once, so a reader who switches has them already."""
    names = {path.relative_to(twin).as_posix() for pattern in _THEME for path in twin.glob(pattern)}
    shared = set(cmpfiles(twin, site, names, shallow=False)[0])
    for name in shared:
        (twin / name).unlink()
    for path in [*twin.rglob("*.html"), *twin.rglob("*.css")]:
        folder = path.parent.relative_to(twin)

        def moved(address: re.Match[str], folder: Path = folder) -> str:
            name = posixpath.normpath(f"{folder.as_posix()}/{address[2]}")
            return address[1] + "../" * (len(folder.parts) + 1) + name if name in shared else address[0]

        path.write_text(_ADDRESS.sub(moved, path.read_text(encoding="utf-8")), encoding="utf-8")


def _data(path: Path) -> str:
    found = _SCRIPT.fullmatch(path.read_text(encoding="utf-8"))
    return str(json.loads(found[1])) if found else "{}"


def _keys(data: str) -> list[str]:
    return list(json.loads(data).get("frames", []))
