"""Reads the book's pages as notebooks, and refuses one that would not work in both of its forms."""

import ast
import re
from dataclasses import dataclass, replace
from pathlib import Path

from myst_nb.core.read import MystMetadataParsingError, read_myst_markdown_notebook
from nbformat import NotebookNode, v4

from ..surroundings import drafted, language
from . import editions
from .api import expand_api
from .blocks import BLOCKS
from .layout import contents
from .prose import EQUATION_LABEL, LABEL, mask_code
from .sources import expand_sources

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


@dataclass(frozen=True)
class Page:
    docname: str
    chapter: int | None
    notebook: NotebookNode
    english: "Page | None" = None  # what a twin is translated from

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
    return _read(twin, docname, chapter, english) if twin else english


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
    _check_markup(page)
    _check_removed_cells(page)
    return page


def is_removed(cell: NotebookNode) -> bool:
    """Whether the cell only serves the text's values, and no reader sees it."""
    return "remove-cell" in cell.metadata.get("tags", [])


def headings(page: Page) -> list[str]:
    texts = (cell.source for cell in page.notebook.cells if cell.cell_type == "markdown")
    pattern = re.compile(r"^#{1,6} +(.+)$", re.MULTILINE)
    return [text[slice(*found.span(1))] for text in texts for found in pattern.finditer(mask_code(text))]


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


def _check_markup(page: Page) -> None:
    for index, cell in enumerate(page.notebook.cells):
        if cell.cell_type != "markdown":
            continue
        where, masked = page.where(index), mask_code(cell.source)
        for found in re.finditer(r"^ *(:{3,}|`{3,})\{([\w:-]+)\}", cell.source, re.MULTILINE):
            quoted = found.start() > 1 and masked[found.start() - 2] == "`"
            if not quoted and (found[1][0] == "`" or found[2] not in BLOCKS):
                raise ValueError(
                    f"{where} on: {found[0].strip()} has no notebook form. The blocks, each opened "
                    f"with colons, are {', '.join(BLOCKS)}; code cells stand outside them."
                )
        opened = len(re.findall(r"^ *:{3,}\{", masked, re.MULTILINE))
        if opened != len(re.findall(r"^ *:{3,} *$", masked, re.MULTILINE)):
            raise ValueError(f"{where} on: a ::: block is not closed before the next code cell.")
        if role := re.search(r"(?<!\S)\{(?!eq\})[a-z:-]+\}`", masked):
            raise ValueError(f"{where} on: the role {role[0][:-1]} has no notebook form; use [text](#label).")


def _check_removed_cells(page: Page) -> None:
    """A notebook lacks the removed cells, so a cell that leaned on one would give other numbers there."""
    hidden: set[str] = set()
    imported: set[str] = set()
    functions: dict[str, set[str]] = {}
    for index, cell in enumerate(page.notebook.cells):
        for statement in _statements(cell):
            bound, used = _names(statement)
            if is_removed(cell):
                hidden |= bound - imported if isinstance(statement, ast.Import | ast.ImportFrom) else bound
                continue
            if isinstance(statement, ast.Import | ast.ImportFrom):
                imported |= bound
            used |= {name for function in used for name in functions.get(function, ())}
            if isinstance(statement, ast.FunctionDef):
                functions[statement.name] = used
            # A loop or a branch may set a name and then read it; an assignment reads first.
            if not isinstance(statement, ast.Assign | ast.AugAssign):
                used = used - bound
            if leaked := sorted(hidden & used):
                raise ValueError(
                    f"{page.where(index)}: this cell uses {', '.join(leaked)}, last set in a remove-cell "
                    "that the notebook will not have. Set it here, or use another name there."
                )
            hidden -= bound


def _statements(cell: NotebookNode) -> list[ast.stmt]:
    try:
        return ast.parse(cell.source).body if cell.cell_type == "code" else []
    except SyntaxError:
        return []  # Running the cell reports it, or understands it as an IPython command.


def _names(node: ast.AST) -> tuple[set[str], set[str]]:
    """The names that the code binds in its own scope, and those that it reads from there."""
    bound: set[str] = set()
    used: set[str] = set()
    for child in ast.iter_child_nodes(node):
        child_bound, child_used = _names(child)
        bound |= child_bound
        used |= child_used
    match node:
        case ast.Name(id=name, ctx=ast.Load()) | ast.AugAssign(target=ast.Name(id=name)):
            used.add(name)
        case ast.Name(id=name) | ast.arg(arg=name):
            bound.add(name)
        case ast.alias(name=name, asname=alias):
            bound.add(alias or name)
        case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
            return {name}, used - bound
        case ast.Lambda() | ast.ListComp() | ast.SetComp() | ast.DictComp() | ast.GeneratorExp():
            return set(), used - bound
    return bound, used
