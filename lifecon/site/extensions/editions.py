"""Builds the Chinese edition into `zh/` alongside the English one, and links each page to its twin."""

import atexit
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.errors import SphinxError

from lifecon.locale import _
from lifecon.site import editions, stamp
from lifecon.site.sharing import share_figures, share_theme
from lifecon.surroundings import COMMAND_LANGUAGE, EDITIONS, LANGUAGE, in_the_terminal, language, setting


class Twin:
    """The other edition has a process of its own, which works while this one writes its pages."""

    process: subprocess.Popen[bytes] | None = None

    def start(self, app: Sphinx) -> None:
        wanted = editions.wanted(root := Path(app.srcdir))
        if language() != "en" or "zh" not in wanted:
            return
        self.scratch = tempfile.TemporaryDirectory(prefix="lifecon-", ignore_cleanup_errors=True)
        self.built = Path(self.scratch.name, "html")  # MyST-NB leaves files of its own beside it.
        command = [sys.executable, "-P", "-m", "lifecon.site.build", str(root), str(self.built)]
        with in_the_terminal():
            spoken = language()
        with setting({LANGUAGE: "zh", EDITIONS: ",".join(wanted), COMMAND_LANGUAGE: spoken}):
            self.process = subprocess.Popen(command, stdin=subprocess.DEVNULL)
        atexit.register(self.process.kill)  # Sphinx does not say when it is interrupted.

    def finish(self, app: Sphinx, error: Exception | None) -> None:
        if not self.process:
            return
        with self.scratch:
            if error:
                self.process.kill()
            if self.process.wait() == 0 and not error:
                share_figures(self.built, Path(app.outdir))
                share_theme(self.built, Path(app.outdir))
                unwanted = shutil.ignore_patterns(stamp.NAME, ".nojekyll")
                shutil.copytree(self.built, Path(app.outdir, "zh"), ignore=unwanted, dirs_exist_ok=True)
            elif not error:
                with in_the_terminal():
                    raise SphinxError(_("The Chinese edition was not built."))


def _link_twin(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    context["twin"] = editions.twin_link(Path(app.srcdir), f"{page}.html")


def _translate_captions(app: Sphinx, doctree: nodes.document) -> None:
    for toctree in doctree.findall(addnodes.toctree):
        if toctree.get("caption"):
            toctree["caption"] = _(toctree["caption"])


def setup(app: Sphinx) -> dict[str, Any]:
    twin = Twin()
    app.connect("builder-inited", twin.start, priority=700)  # After this edition's code has run.
    app.connect("doctree-read", _translate_captions, priority=100)
    app.connect("html-page-context", _link_twin)
    app.connect("build-finished", twin.finish, priority=850)  # Before the stamp lists the site's files.
    return {"parallel_read_safe": True, "parallel_write_safe": True}
