"""Exports pages as notebooks in plain Markdown and TeX, numbered and cross-linked like the site."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from urllib.parse import quote

import nbformat
from nbformat import NotebookNode, v4

from ..locale import N_, _
from ..macros import portable
from ..surroundings import language
from .blocks import BLOCKS
from .checks import is_removed
from .outputs import saved
from .pages import Page
from .prose import EQUATION_LABEL, HEADING, LABEL, mask_code, rewrite

_FENCE = re.compile(r"^( *):{3,}(?:\{(\w+)\} *(.*))? *$")
_LINK = re.compile(r"\]\(([\w-]+\.md)?(?:#([\w-]+))?\)")
_EQUATION_ROLE = re.compile(r"\{eq\}`([\w-]+)`")
HOW_TO_RUN = N_(
    "**To compute the results and use the controls, choose Run → Run All Cells**, now and whenever you "
    "reopen this notebook. A grey line that ends in ••• is folded code: click it to read it."
)
WHAT_IT_NEEDS = N_(
    "**You can read this notebook as it is. To run it, you need Python 3.11 to 3.15 and the book's own "
    "package, `lifecon`.** Get the project's folder from your lecturer, or from where the book is "
    "published. In that folder, `python run.py lab` installs everything and opens JupyterLab; put this "
    "file in the `notebooks` folder there. For VS Code or a Jupyter of your own, run `pip install .` in "
    "the project's folder instead."
)


@dataclass
class _Place:
    """Where a label leads. JupyterLab drops anchors of our own, so it leads to the nearest heading."""

    page: str
    heading: str
    equation: str = ""

    def link(self, origin: Page) -> str:
        file = "" if self.page == origin.name else f"{self.page}.ipynb"
        anchor = re.sub(r"[`*]", "", self.heading).replace(" ", "-")
        return f"{file}#{quote(anchor, safe=',:?')}"


def export(pages: list[Page], downloads: bool = False) -> dict[str, str]:
    """The text of each executed page's notebook, by file name.

    The site's `downloads` may be opened anywhere, so they carry their outputs and say what they need.
    """
    places: dict[str, _Place] = {}
    numbered = [list(_numbered(page, places)) for page in pages]
    edition = language() if any(page.english for page in pages) else "en"
    notebooks = {}
    for page, sources in zip(pages, numbered, strict=True):
        cells = []
        for cell, source in zip(page.notebook.cells, sources, strict=True):
            if cell.cell_type == "markdown":
                text = _plain_blocks(rewrite(_linked(source, page, places), maths=_for_any_viewer))
                cells += [v4.new_markdown_cell(part) for part in _sections(text)]
            elif not is_removed(cell):
                cells.append(_code_cell(cell, downloads))
        if any(cell.cell_type == "code" for cell in cells):
            cells[:0] = opening(downloads)
        for index, cell in enumerate(cells):
            cell.id = f"cell-{index}"
        metadata = {key: page.notebook.metadata[key] for key in ("kernelspec", "language_info")}
        metadata["lifecon"] = {"edition": edition, "version": page.version}
        notebook = v4.new_notebook(cells=cells, metadata=metadata)
        notebooks[f"{page.name}.ipynb"] = nbformat.writes(notebook) + "\n"
    return notebooks


def opening(download: bool = False) -> list[NotebookNode]:
    """How to run a notebook, and a cell that keeps its language in whichever program opens it."""
    notes = [_(WHAT_IT_NEEDS), _(HOW_TO_RUN)] if download else [_(HOW_TO_RUN)]
    cells = [v4.new_markdown_cell(_quoted("\n\n".join(notes)))]
    if language() != "en":
        comment = _("Run this first, for exercises and buttons in this notebook's language")
        code = f'# {comment}\nfrom lifecon.locale import use_language\n\nuse_language("{language()}")'
        cells.append(v4.new_code_cell(code, metadata={"jupyter": {"source_hidden": True}}))
    return cells


def _code_cell(cell: NotebookNode, with_outputs: bool) -> NotebookNode:
    folded = {"hide-input", "remove-input", "hide-cell"} & set(cell.metadata.get("tags", []))
    metadata = {"jupyter": {"source_hidden": True}} if folded else {}
    return v4.new_code_cell(
        cell.source, metadata=metadata, outputs=saved(cell.outputs) if with_outputs else []
    )


def _lines(text: str) -> Iterator[tuple[str, str]]:
    """Each line, and the same line with its code masked."""
    return zip(text.splitlines(keepends=True), mask_code(text).splitlines(keepends=True), strict=True)


def _numbered(page: Page, places: dict[str, _Place]) -> Iterator[str]:
    """Each cell's source with its headings and equations numbered. Notes where each label leads."""
    sections = equations = 0
    heading = ""
    for cell in page.notebook.cells:
        lines, pending = [], []
        for line, masked in _lines(cell.source) if cell.cell_type == "markdown" else ():
            if target := LABEL.match(masked):
                pending.append(target[1])
                continue
            if HEADING.match(masked):
                level, heading = line.strip().split(maxsplit=1)
                sections += level == "##"
                if page.chapter and len(level) <= 2:
                    heading = f"{page.chapter}.{f'{sections}.' if sections else ''} {heading}"
                line = f"{level} {heading}\n"
            elif label := EQUATION_LABEL.search(masked):
                equations += 1
                number = f"{page.chapter}.{equations}" if page.chapter else str(equations)
                places[label[1]] = _Place(page.name, heading, number)
                line = rf"{line[: label.start()]} \tag{{{number}}}$$" + "\n"
            while pending and line.strip():
                places[pending.pop()] = _Place(page.name, heading)
            lines.append(line)
        places.update({name: _Place(page.name, heading) for name in pending})
        yield "".join(lines)


def _linked(text: str, page: Page, places: dict[str, _Place]) -> str:
    def place(label: str) -> _Place:
        if label not in places:
            raise ValueError(f"{page.docname}.md links to the label {label!r}, which no page defines.")
        return places[label]

    def link(found: re.Match[str]) -> str:
        target = place(found[2]).link(page) if found[2] else (found[1] or "").replace(".md", ".ipynb")
        return f"]({target})"

    masked = mask_code(text)

    def equation(found: re.Match[str]) -> str:
        if masked[found.start()] == "`":
            return found[0]
        return f"[({place(found[1]).equation})](#{found[1]})"

    return rewrite(_EQUATION_ROLE.sub(equation, text), words=lambda words: _LINK.sub(link, words))


def _for_any_viewer(formula: str) -> str:
    """Inside a quotation, Jupyter would read each further line's ">" as part of the formula."""
    return re.sub(r"\s*\n\s*", " ", portable(formula))


def _plain_blocks(text: str) -> str:
    """Blocks become quotations, and folded blocks become <details>."""
    stack: list[tuple[str, str, str, list[str]]] = [("", "", "", [])]
    for line, masked in _lines(text):
        fence = _FENCE.match(line) if masked.lstrip().startswith(":::") else None
        if not fence:
            stack[-1][3].append(line.rstrip("\n").removeprefix(stack[-1][0]))
        elif fence[2]:
            stack.append((fence[1], fence[2], fence[3].strip(), []))
        else:
            indent, kind, title, body = stack.pop()
            block = _plain_block(kind, title, "\n".join(body).strip("\n"))
            stack[-1][3].extend(["", *(indent + row for row in block.split("\n")), ""])
    return "\n".join(stack[0][3])


def _plain_block(kind: str, title: str, body: str) -> str:
    heading = BLOCKS[kind].heading(title)
    if BLOCKS[kind].folded:
        # Without the margin and the quotation's rule, the next paragraph would pass for the proof.
        opening = f'<details style="margin-bottom: 1em">\n<summary><b>{heading}</b></summary>'
        return f"{opening}\n\n{_quoted(body)}\n\n</details>"
    return _quoted(f"**{heading}**\n\n{body}")


def _quoted(text: str) -> str:
    return "\n".join(f"> {line}".rstrip() for line in text.split("\n"))


def _sections(text: str) -> list[str]:
    """The text cut before each heading, so that JupyterLab can fold a section."""
    cuts = [0, *(heading.start() for heading in HEADING.finditer(mask_code(text))), len(text)]
    return [part for start, end in pairwise(cuts) if (part := text[start:end].strip())]
