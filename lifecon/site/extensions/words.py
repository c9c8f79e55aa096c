"""Sends the words of the templates, ours and the theme's, through the book's one catalogue."""

import json
from html import escape
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

from lifecon.locale import N_, _, translations
from lifecon.schedule import assignments
from lifecon.surroundings import drafted, language

# What the theme's templates and _config.yml say, named here so that the catalogue lists it.
BORROWED = [
    N_("Life Contingencies"),
    N_("Skip to main content"),
    N_("Back to top"),
    N_("Search"),
    N_("Color mode"),
    N_("Light"),
    N_("Dark"),
    N_("System Settings"),
    N_("previous"),
    N_("previous page"),
    N_("next"),
    N_("next page"),
    N_("Site navigation"),
    N_("Version warning"),
]
# These are written into the theme, Sphinx and the copy button, so they are replaced in the finished files.
FIXED_LABELS = [
    N_("Link to this heading"),
    N_("Link to this equation"),
    N_("Main"),
    N_("Page"),
    N_("Toggle hidden content"),
    N_("Toggle primary sidebar"),
    N_("Toggle secondary sidebar"),
]
COPY_BUTTON = [N_("Copy"), N_("Copy to clipboard"), N_("Copied!"), N_("Failed to copy")]


def _settings(app: Sphinx, config: Config) -> None:
    config.project, config.html_title = _(config.project), _(config.html_title)
    config.html_theme_options |= {
        "search_bar_text": _("Search in English or 中文"),
        "toc_title": _("On this page"),
    }
    if drafted():
        notice = _("A draft of {pages}. The other pages are empty.", pages=", ".join(drafted()))
        config.html_theme_options["announcement"] = escape(notice)
    config.nb_code_prompt_show, config.nb_code_prompt_hide = _("Show the code"), _("Hide the code")


def _templates(app: Sphinx) -> None:
    if app.builder.format == "html":
        app.builder.templates.environment.install_gettext_translations(translations())  # type: ignore[attr-defined]


def _page(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    context |= {"language": language(), "translate": _}


def _replace_fixed(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    labels = {f'="{label}"': f'="{escape(_(label))}"' for label in FIXED_LABELS}
    pages = [*app.env.found_docs, "search", *(one.page for one in assignments())]
    files = {f"{name}.html": labels for name in pages}
    files["_static/copybutton.js"] = {f"'{words}'": json.dumps(_(words)) for words in COPY_BUTTON}
    for name, changes in files.items():
        path = Path(app.outdir, name)
        text = path.read_text(encoding="utf-8")
        for old, new in changes.items():
            text = text.replace(old, new)
        path.write_text(text, encoding="utf-8")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", _settings, priority=900)
    app.connect("builder-inited", _templates)
    app.connect("html-page-context", _page, priority=900)  # After the theme has put in its own `translate`.
    app.connect("build-finished", _replace_fixed)
    return {"parallel_read_safe": True}
