"""Puts the explorers' scripts and styles into the site, and moves their data out of the pages into files."""

import hashlib
import json
import re
from base64 import b64decode
from importlib.resources import files
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

from lifecon.locale.scripts import bundle

STATIC = Path(str(files("lifecon") / "explorers" / "static"))
SCRIPTS = [
    "text.js",
    "data.js",
    "axes.js",
    "marks.js",
    "hover.js",
    "chart.js",
    "typed.js",
    "controls.js",
    "link.js",
    "projector.js",
    "explorer.js",
]
STYLES = ["figures.css", "explorer.css"]
FOLDER = "_static/explorers"

CHUNK = re.compile(r'<script type="application/json" class="lc-chunk">([^<]*)</script>')
PICTURE = re.compile(r'<img class="dark-light lc-picture" src="data:image/png;base64,([^"]*)"')
NAME = re.compile(r'class="lc-figure lc-explorer" id="([^"]*)"')


def copy_assets(app: Sphinx) -> None:
    """The scripts are joined inside one function: one request, and no names leak into the page."""
    if app.builder.format != "html":
        return
    folder = Path(app.outdir, FOLDER)
    folder.mkdir(parents=True, exist_ok=True)
    script, style = (
        "\n".join((STATIC / name).read_text(encoding="utf-8") for name in names)
        for names in (SCRIPTS, STYLES)
    )
    (folder / "explorers.js").write_text(bundle([script]), encoding="utf-8")
    (folder / "explorers.css").write_text(style, encoding="utf-8")


def move_data_out(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    body = context.get("body", "")
    # Each page has a folder of its own, so pages can be written at the same time and old data cleared.
    folder = f"{FOLDER}/{page.replace('/', '--')}"
    for old in Path(app.outdir, folder).glob("*"):
        old.unlink()
    if 'class="lc-figure' not in body:
        return
    names = NAME.findall(body)
    if len(set(names)) < len(names):
        raise ExtensionError(f"Two explorers on the page {page!r} share a name; rename one of {names}.")
    for name in names:
        # A heading may have the same words as an explorer. Links to it then lead to the explorer.
        body = re.sub(f'(<section[^>]*|<span) id="{name}"', r"\1", body)
    Path(app.outdir, folder).mkdir(parents=True, exist_ok=True)

    def store(content: bytes, suffix: str) -> str:
        # Named by content, so that a browser never pairs a new page with old numbers.
        path = f"{folder}/{hashlib.sha256(content).hexdigest()[:16]}{suffix}"
        Path(app.outdir, path).write_bytes(content)
        return str(context["pathto"](path, resource=True))

    def chunk(found: re.Match[str]) -> str:
        # A script, because a page opened from disk may not fetch. Browsers read JSON faster than code.
        script = f"document.currentScript.receive(JSON.parse({json.dumps(found[1])}));\n"
        address = store(script.encode(), ".js")
        return f'<span class="lc-chunk" data-src="{address}" hidden></span>'

    def picture(found: re.Match[str]) -> str:
        return f'<img class="dark-light lc-picture" src="{store(b64decode(found[1]), ".png")}"'

    context["body"] = PICTURE.sub(picture, CHUNK.sub(chunk, body))
    add_script(app)


def add_script(app: Sphinx) -> None:
    # Ahead of the book's other scripts, which would keep the figures waiting.
    app.add_js_file("explorers/explorers.js", priority=100, loading_method="defer")


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_css_file("explorers/explorers.css")
    app.connect("builder-inited", copy_assets)
    app.connect("html-page-context", move_data_out)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
