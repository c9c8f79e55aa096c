"""Give each page that shows exercises their script, their styles and its chapter's data."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from lifecon.files import write_whole
from lifecon.homework import page


def _write(app: Sphinx, name: str, text: Callable[[], str]) -> None:
    written = vars(app).setdefault("homework_files", set())  # A term's assignments show a chapter many times.
    if name in written:
        return
    written.add(name)
    # Two pages, written in parallel, may show the same chapter.
    folder = Path(app.outdir, "_static", "homework")
    folder.mkdir(parents=True, exist_ok=True)
    write_whole(folder / name, text().encode())


def add_homework(app: Sphinx, name: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    body = context.get("body", "")
    if '<div class="hw ' not in body:
        return
    _write(app, "homework.css", lambda: page.asset("homework.css"))
    app.add_css_file("homework/homework.css")
    if not (chapters := set(re.findall(r'<div class="hw [^>]*data-homework="([0-9A-Z]*)"', body))):
        return
    _write(app, "homework.js", page.script)
    app.add_js_file("homework/homework.js", loading_method="defer")
    for chapter in sorted(chapters - {""}):
        key = int(chapter) if chapter.isdigit() else chapter
        _write(app, f"chapter-{chapter}.js", partial(page.chapter_script, key))
        app.add_js_file(f"homework/chapter-{chapter}.js", loading_method="defer")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("html-page-context", add_homework)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
