"""Writes a page for each assignment of a course, and lists them on the front page and in the sidebar.

They are made as HTML, so a lecturer's words never meet Markdown, and no page's code runs for them.
"""

import re
from collections.abc import Iterator
from html import escape
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

from lifecon import schedule
from lifecon.homework import assigned, page


def _pages(app: Sphinx) -> Iterator[tuple[str, dict[str, Any], str]]:
    if course := schedule.in_use():
        for one in course.assignments:
            yield (
                one.page,
                {"title": escape(one.title), "body": page.assignment_html(course, one)},
                "page.html",
            )


def _sidebar(app: Sphinx, config: Config) -> None:
    if assignments := schedule.assignments():
        config.html_context = config.html_context | {"assignments": assignments}
        config.html_sidebars = {
            pages: [*parts, "assignments.html"] for pages, parts in config.html_sidebars.items()
        }


def _front_page(app: Sphinx, name: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    if name == app.config.root_doc and (course := schedule.in_use()):

        def address(one: schedule.Assignment) -> str:
            return "../" * name.count("/") + f"{one.page}.html"

        # The list grows each week, so it follows the opening, whose figure must stay in the first screen.
        title, rest = context["body"].split("</h1>", 1)
        opening, rest = re.split(r"(?=</?section\b)", rest, maxsplit=1)
        due, listed = assigned.next_html(course, address), assigned.list_html(course, address)
        context["body"] = f"{title}</h1>\n{due}{opening}{listed}\n{rest}"


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", _sidebar, priority=100)
    app.connect("html-collect-pages", _pages)
    app.connect("html-page-context", _front_page, priority=400)  # Before the homework's styles are added.
    return {"parallel_read_safe": True, "parallel_write_safe": True}
