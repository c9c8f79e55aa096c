"""Reads the book's pages as notebooks, in the language in use."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from myst_nb.core.read import MystMetadataParsingError, read_myst_markdown_notebook
from nbformat import NotebookNode, v4

from ..surroundings import drafted, language
from . import editions
from .api import expand_api
from .checks import check_markup, check_removed_cells
from .layout import contents
from .prose import EQUATION_LABEL, HEADING, LABEL, mask_code
from .sources import expand_sources

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


@dataclass(frozen=True)
class Page:
    docname: str
    chapter: int | None
    notebook: NotebookNode
    english: "Page | None" = None  # what a twin is translated from
    version: str = ""  # of its text

    @property
    def name(self) -> str:
        return self.docname.rpartition("/")[2]

    def where(self, cell: int) -> str:
        if self.english:
            twin = editions.twin_of(Path(f"{self.docname}.md"), language()).as_posix()
            before = sum(other.cell_type == "code" for other in self.notebook.cells[: cell + 1])
            return f"{twin}, from {{cell}} {before}" if before else f"{twin}, line 1"
        return f"{self.docname}.md, line {self.notebook.metadata.source_map[cell] + 1}"


def read_book(root: Path) -> list[Page]:
    pages = [read_page(root, docname, chapter) for docname, chapter in contents(root).items()]
    return [_outline(page) if drafted() and page.name not in drafted() else page for page in pages]


def _outline(page: Page) -> Page:
    """Only the title and the labels, so that a draft's links and numbers are those of the whole book."""
    text = mask_code("\n\n".join(cell.source for cell in page.notebook.cells if cell.cell_type == "markdown"))
    labels = "".join(f"({label})=\n" for label in LABEL.findall(text))
    equations = "".join(f"\n\n$$\n\\dots\n$$ ({label})" for label in EQUATION_LABEL.findall(text))
    cell = v4.new_markdown_cell(f"{labels}# {headings(page)[0]}{equations}")
    return replace(page, notebook=v4.new_notebook(cells=[cell], metadata=page.notebook.metadata))


def read_page(root: Path, docname: str, chapter: int | None) -> Page:
    """The page in the language in use, or in English if it has no twin that fits it."""
    text = editions.read(path := root / f"{docname}.md")
    english = _read(text, docname, chapter)
    twin = editions.with_code(editions.twin_of(path, language()), text)
    page = _read(twin, docname, chapter, english) if twin else english
    return replace(page, version=editions.version(path))


def _read(text: str, docname: str, chapter: int | None, english: Page | None = None) -> Page:
    text = expand_api(text)
    try:
        notebook = read_myst_markdown_notebook(text, add_source_map=True)
    except MystMetadataParsingError as error:
        raise ValueError(f"{docname}.md: {error}") from None
    notebook.metadata.pop("file_format", None)
    notebook.metadata.kernelspec = KERNEL
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    page = Page(docname, chapter, notebook, english)
    if english:
        notebook.metadata.pop("english", None)
        _note_english_code(page, english)
    _show_sources(page)
    _fold_explorers(page)
    check_markup(notebook.cells, page.where)
    check_removed_cells(notebook.cells, page.where)
    return page


def headings(page: Page) -> list[str]:
    texts = (cell.source for cell in page.notebook.cells if cell.cell_type == "markdown")
    return [text[slice(*found.span(2))] for text in texts for found in HEADING.finditer(mask_code(text))]


def _note_english_code(page: Page, english: Page) -> None:
    """A reader's edit is kept under the English code, so that both editions find it."""
    ours, theirs = (
        [cell for cell in one.notebook.cells if cell.cell_type == "code"] for one in (page, english)
    )
    for cell, original in zip(ours, theirs, strict=True):
        cell.metadata["english"] = original.source


def _show_sources(page: Page) -> None:
    for index, cell in enumerate(page.notebook.cells):
        if cell.cell_type == "markdown":
            try:
                cell.source = expand_sources(cell.source)
            except ValueError as error:
                raise ValueError(f"{page.where(index)} on: {error}") from None


def _fold_explorers(page: Page) -> None:
    """An explorer is there to be moved, so its declaration is folded unless the cell has a tag of its own."""
    for cell in page.notebook.cells:
        if cell.cell_type == "code" and re.search(r"^@explorer\(", cell.source, re.MULTILINE):
            cell.metadata.setdefault("tags", ["hide-input"])
