"""Hands Sphinx each page as an executed notebook, and puts the downloads and the stamp beside the site."""

import json
import os
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.errors import SphinxError
from sphinx.util import logging

from lifecon.site import editions, layout, placing
from lifecon.site.checks import is_removed
from lifecon.site.execute import execute
from lifecon.site.notebooks import export
from lifecon.site.pages import Page, headings
from lifecon.site.stamp import Stamp, checksum, files_in
from lifecon.surroundings import SITE, language, with_solutions

logger = logging.getLogger(__name__)


class Book:
    def run(self, app: Sphinx) -> None:
        root, site = Path(app.srcdir), Path(app.outdir)
        # Taken first: a file saved during the build must leave the site stale.
        self.fingerprint = layout.site_fingerprint(root, with_solutions())
        needed = placing.foreseen(root)
        try:
            placing.refuse_clash(site, needed)
            pages = execute(root, logger.info)
            self.notebooks = export(pages, downloads=True)
        except ValueError as error:
            raise SphinxError(str(error)) from None
        self.pages = {page.docname: page for page in pages}
        # A plain `jupyter-book build` writes straight into the last site, among its owner's files.
        placing.clear(site, needed, logger.info)
        self.others = {name: _written(site / name) for name in files_in(site)}
        self.vague = Stamp.read(site).vague
        Stamp(vague=True).write(site)

    def read(self, app: Sphinx, docname: str, source: list[str]) -> None:
        if page := self.pages.get(docname):
            for index, cell in enumerate(page.notebook.cells):
                _describe_pictures(page, index, cell)
                _report_stderr(page, index, cell)
            source[0] = json.dumps(page.notebook)
            app.env.temp_data["english_headings"] = headings(page.english) if page.english else []
        else:
            source[0] = json.dumps({"nbformat": 4, "nbformat_minor": 5, "metadata": {}, "cells": []})
            logger.warning("this page is not listed in _toc.yml", location=docname)

    def offer_download(
        self, app: Sphinx, docname: str, template: str, context: dict[str, Any], _: Any
    ) -> None:
        if page := self.pages.get(docname):
            context["notebook_file"] = f"notebooks/{page.name}.ipynb"

    def finish(self, app: Sphinx, error: Exception | None) -> None:
        site = Path(app.outdir)
        if not error:
            self._add_files(app, site)
        own = [name for name in files_in(site) if self.others.get(name) != _written(site / name)]
        fingerprint = "" if error or app._warncount else self.fingerprint
        Stamp(fingerprint, {name: checksum(site / name) for name in own}, self.vague).write(site)

    def _add_files(self, app: Sphinx, site: Path) -> None:
        (site / "notebooks").mkdir(exist_ok=True)
        for name, text in self.notebooks.items():
            (site / "notebooks" / name).write_text(text, encoding="utf-8", newline="\n")
        root = Path(app.srcdir)
        folders = {code: editions.folder(root, code) for code in editions.wanted(root)}
        folders = folders if language() == "en" else {language(): ""}
        root_page = editions.root_page(app.config.project, app.config.root_doc, folders)
        (site / "index.html").write_text(root_page, encoding="utf-8")
        (site / ".nojekyll").touch()  # Without it GitHub Pages leaves out _static.


def _written(path: Path) -> int:
    return path.stat().st_mtime_ns


def _describe_pictures(page: Page, index: int, cell: NotebookNode) -> None:
    alt = cell.metadata.pop("alt", None)
    bundles = [output.get("data", {}) for output in cell.get("outputs", [])]
    if alt:
        cell.metadata["mystnb"] = {"image": {"alt": alt}}
    elif not is_removed(cell) and any("image/png" in data and "text/html" not in data for data in bundles):
        logger.warning("%s: this cell draws a picture, so it needs an :alt: line", page.where(index))


def _report_stderr(page: Page, index: int, cell: NotebookNode) -> None:
    for output in cell.get("outputs", []):
        if output.get("name") == "stderr":
            logger.warning("%s: this cell warns: %s", page.where(index), output["text"].strip())


def _read_as_notebooks(app: Sphinx, config: Config) -> None:
    config.nb_custom_formats = {".md": ["nbformat.reads", {"as_version": 4}]}


def _every_page(app: Sphinx, env: BuildEnvironment, *changes: set[str]) -> set[str]:
    """Sphinx cannot see that the engine has changed, so it keeps no page from an earlier build."""
    return env.found_docs


def setup(app: Sphinx) -> dict[str, Any]:
    os.environ[SITE] = "1"
    book = Book()
    app.connect("config-inited", _read_as_notebooks, priority=100)
    app.connect("builder-inited", book.run)
    app.connect("env-get-outdated", _every_page)
    app.connect("source-read", book.read)
    app.connect("html-page-context", book.offer_download)
    app.connect("build-finished", book.finish, priority=900)
    return {"parallel_read_safe": True}
