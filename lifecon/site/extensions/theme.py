"""Fits the theme to the book: its styles and script, section anchors, and less dead weight."""

import re
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.transforms import SphinxTransform
from sphinx.util.docutils import new_document

from lifecon.locale.scripts import bundle
from lifecon.macros import expand
from lifecon.site.prose import rewrite

SITE = Path(__file__).parents[1]
SCRIPTS = ["theme.js", "print.js", "wide.js", "place.js", "editions.js", "due.js"]
UNUSED = ["*.map", "*webpack-macros.html", "fontawesome.js", "fa-*.ttf", "searchtools.js", "language_data.js"]
UNUSED += ["fa-brands-*", "fa-regular-*", "logo_*"]


class PrefixSectionIds(SphinxTransform):
    """An explorer's id is its name, so a heading such as "Pooling" must not take the same one."""

    default_priority = 200  # Before labels are moved onto their sections.

    def apply(self, **kwargs: Any) -> None:
        english = iter(_ids(self.env.temp_data.get("english_headings", [])))
        for section in self.document.findall(nodes.section):
            old = section["ids"][0]
            section["ids"][0] = new = f"section-{next(english, old)}"
            self.document.ids[new] = self.document.ids.pop(old)
            self.document.nameids.update(
                {name: new for name, id_ in self.document.nameids.items() if id_ == old}
            )


def _ids(headings: list[str]) -> list[str]:
    """The ids that docutils gives these headings, for a twin's to have the same."""
    document = new_document("")
    document.settings.auto_id_prefix = "id"
    titles = (re.sub("[$`*]", "", rewrite(heading, maths=expand)) for heading in headings)
    return [document.set_id(nodes.section(names=[nodes.fully_normalize_name(title)])) for title in titles]


def _find_own_files(app: Sphinx, config: Config) -> None:
    config.templates_path = [str(SITE / "templates"), *config.templates_path]
    config.html_static_path = [*config.html_static_path, str(SITE / "static")]
    config.html_favicon = str(SITE / "static" / "favicon.svg")


def _write_script(app: Sphinx) -> None:
    script = bundle((SITE / "scripts" / name).read_text(encoding="utf-8") for name in SCRIPTS)
    Path(app.outdir, "_static").mkdir(parents=True, exist_ok=True)
    Path(app.outdir, "_static", "book.js").write_text(script, encoding="utf-8")


def _trim(app: Sphinx, error: Exception | None) -> None:
    if not error:
        static = Path(app.outdir, "_static")
        shutil.rmtree(static / "locales", ignore_errors=True)
        for pattern in UNUSED:
            for path in static.rglob(pattern):
                path.unlink()


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_config_value("comments_config", {}, "")  # Jupyter Book sets this for an extension that we omit.
    app.add_css_file("book.css", priority=800)
    app.add_css_file("icons.css", priority=800)
    app.add_js_file("book.js", defer="defer")
    app.add_transform(PrefixSectionIds)
    app.connect("config-inited", _find_own_files, priority=100)
    app.connect("builder-inited", _write_script)
    app.connect("build-finished", _trim, priority=800)
    return {"parallel_read_safe": True}
