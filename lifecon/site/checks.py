"""Refuses a page whose cells would not work both on the site and in a notebook.

`place` says where a cell stands in its file.
"""

import ast
import re
from collections.abc import Callable

from nbformat import NotebookNode

from .blocks import BLOCKS
from .prose import mask_code


def is_removed(cell: NotebookNode) -> bool:
    """Whether the cell only serves the text's values, and no reader sees it."""
    return "remove-cell" in cell.metadata.get("tags", [])


def check_markup(cells: list[NotebookNode], place: Callable[[int], str]) -> None:
    for index, cell in enumerate(cells):
        if cell.cell_type != "markdown":
            continue
        where, masked = place(index), mask_code(cell.source)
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


def check_removed_cells(cells: list[NotebookNode], place: Callable[[int], str]) -> None:
    """A notebook lacks the removed cells, so a cell that leaned on one would give other numbers there."""
    hidden: set[str] = set()
    imported: set[str] = set()
    functions: dict[str, set[str]] = {}
    for index, cell in enumerate(cells):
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
                    f"{place(index)}: this cell uses {', '.join(leaked)}, last set in a remove-cell "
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
