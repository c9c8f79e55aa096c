"""Makes the pages' cells runnable, and puts Python for the browser into the site."""

import json
import re
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.errors import SphinxError

from lifecon.explorers.packing import to_json
from lifecon.folders import TOOLS
from lifecon.live import packed, runtime
from lifecon.live.bundle import project_bundle
from lifecon.locale.scripts import bundle
from lifecon.site import editions, layout
from lifecon.site.checks import is_removed
from lifecon.surroundings import LANGUAGE, in_the_terminal, language

from .explorers import add_script

FOLDER = "_static/live"
SCRIPTS = ["elements", "download", "python", "store", "editor", "output", "cell", "workbench", "page"]
CELL = re.compile(r'<div class="(cell [^"]*?)\blv-(cell|hidden)-(\d+) ')


def _source(name: str) -> str:
    return (TOOLS / "live" / "static" / name).read_text(encoding="utf-8")


class Live:
    available = False

    def copy_assets(self, app: Sphinx) -> None:
        if app.builder.format != "html":
            return
        try:
            with in_the_terminal():
                files = runtime.obtain(lambda message: print(message, flush=True))
        except ValueError as error:
            raise SphinxError(str(error)) from None
        folder = Path(app.outdir, FOLDER)
        folder.mkdir(parents=True, exist_ok=True)
        if not files:
            Path(app.outdir, layout.NO_PYTHON).touch()
            return
        # The English edition's copy serves both, so a reader who switches downloads nothing again.
        shared = list(files) if editions.shares_english(Path(app.srcdir)) else []
        for name in files.keys() - shared:
            shutil.copyfile(files[name], folder / files[name].name)
        files["lifecon.zip"] = packed.pack(folder, "lifecon.zip", project_bundle())
        described = {name: packed.describe(path) for name, path in files.items()}
        for name in shared:
            described[name]["file"] = f"../../../{FOLDER}/{files[name].name}"
        settings = {
            "files": described,
            "root": "../../../" if editions.folder(Path(app.srcdir), language()) else "../../",
            "env": {LANGUAGE: language()},
            "worker": _source("worker.js"),
        }
        sources = [f"const SETTINGS = {json.dumps(settings)};", *(_source(f"{name}.js") for name in SCRIPTS)]
        (folder / "live.js").write_text(bundle(sources), encoding="utf-8")
        (folder / "live.css").write_text(_source("live.css"), encoding="utf-8")
        self.available = True

    def note_cells(self, app: Sphinx, docname: str, source: list[str]) -> None:
        app.env.temp_data["live"] = json.loads(source[0], object_hook=NotebookNode)["cells"]

    def mark_cells(self, app: Sphinx, doctree: nodes.document) -> None:
        if not self.available:
            return
        cells = _runnable(app.env.temp_data["live"])
        doctree["live"], numbers = list(cells.values()), list(cells)
        for node in doctree.findall(nodes.container):
            if node.get("nb_element") == "cell_code" and (index := node["cell_index"]) in cells:
                kind = "hidden" if cells[index].get("hidden") else "cell"
                node["classes"].append(f"lv-{kind}-{numbers.index(index)}")

    def add_to_page(
        self, app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
    ) -> None:
        cells = [] if doctree is None else doctree.get("live", [])
        # An assignment's page has no cells, but its exercises have the calculator.
        if not cells and not (self.available and 'class="hw hw-exercise"' in context.get("body", "")):
            return
        body = CELL.sub(r'<div data-lv-\2="\3" class="\1', context["body"]).replace(
            "<div data-lv-cell", "<div data-cell"
        )
        data = to_json({"page": page, "cells": cells})
        context["body"] = f'{body}<script type="application/json" id="lv-cells">{data}</script>'
        app.add_css_file("live/live.css", priority=810)
        app.add_js_file("live/live.js", priority=90, loading_method="defer")  # The explorers look for it.
        add_script(app)


def _runnable(cells: list[NotebookNode]) -> dict[int, dict[str, Any]]:
    """The code cells that the page's notebook has too, by their place among all cells."""
    found: dict[int, dict[str, Any]] = {}
    for index, cell in enumerate(cells):
        if cell.cell_type == "code" and not is_removed(cell):
            hidden = "remove-input" in cell.metadata.get("tags", [])
            found[index] = {"code": cell.source} | ({"hidden": True} if hidden else {})
            if not hidden and cell.metadata.get("english", cell.source) != cell.source:
                found[index]["english"] = cell.metadata["english"]
    return found


def setup(app: Sphinx) -> dict[str, Any]:
    live = Live()
    app.connect("builder-inited", live.copy_assets, priority=600)  # After the last site has been cleared.
    app.connect("source-read", live.note_cells, priority=600)
    app.connect("doctree-read", live.mark_cells)
    app.connect("html-page-context", live.add_to_page, priority=600)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
