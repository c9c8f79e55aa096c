"""A course in a folder of notebooks. These are written once, so their cells look up what may change."""

import json

import nbformat
from nbformat import NotebookNode, v4

from ..homework import assigned
from ..schedule import Schedule
from .notebooks import opening


def with_course(notebooks: dict[str, str], front: str, course: Schedule) -> dict[str, str]:
    """The book's notebooks, with the assignments listed in `front` and a notebook for each."""
    index = nbformat.reads(notebooks[front], as_version=4)
    made = {front: index}
    # Near the top, but after the cell that sets the language.
    place = next((k + 1 for k, cell in enumerate(index.cells) if "use_language(" in cell.source), 0)
    index.cells.insert(place, _cell("assignments", "", assigned.list_html(course, lambda one: one.notebook)))
    for one in course.assignments:
        brief = assigned.brief_html(course, one, site=False)
        cells = [*opening(), _cell("assignment", json.dumps(one.id, ensure_ascii=False), brief)]
        made[one.notebook] = v4.new_notebook(cells=cells, metadata=index.metadata)
    return notebooks | {name: nbformat.writes(notebook) + "\n" for name, notebook in made.items()}


def _cell(function: str, argument: str, html: str) -> NotebookNode:
    """Until it is run, it shows how things stood when it was written."""
    return v4.new_code_cell(
        f"from lifecon.homework import {function}\n\n{function}({argument})",
        metadata={"jupyter": {"source_hidden": True}},
        outputs=[v4.new_output("display_data", {"text/html": html})],
    )
