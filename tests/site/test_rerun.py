"""After Run All, a reader may run any cell again, or move any slider. Each must show what it showed."""

import ast
import io
from contextlib import redirect_stdout

import IPython.display
import numpy as np
import pytest

from lifecon.explorers import declaration
from lifecon.folders import book_root
from lifecon.site.checks import is_removed
from lifecon.site.layout import contents
from lifecon.site.pages import read_page
from lifecon.surroundings import SITE


def plain(thing):
    """A frame's numbers and words, in a form that can be compared."""
    if isinstance(thing, np.ndarray):
        return thing.tobytes()
    if isinstance(thing, list | tuple):
        return [plain(item) for item in thing]
    return plain(list(vars(thing).values())) if hasattr(thing, "__dict__") else repr(thing)


def frames(explorer):
    """Computed afresh, at the opening setting and with every control at either end. Nothing is drawn."""
    controls = explorer.controls
    ends = [[0] * len(controls.all), [len(control.values) - 1 for control in controls.all]]
    again = type(explorer)(
        explorer.name, explorer.function, dict(zip(controls.names, controls.all, strict=True)), explorer.alt
    )
    return plain([again.frame(setting) for setting in (controls.start, *map(controls.resolve, ends))])


@pytest.fixture
def unsteady(monkeypatch, tmp_path):
    """Gives the cells that show something else when run again, and the explorers that do when moved."""
    explorers = []
    monkeypatch.chdir(tmp_path)  # A cell may save a file.

    def present(explorer):
        explorers.append(explorer)
        print(plain(explorer.opening))

    monkeypatch.setenv(SITE, "1")
    monkeypatch.setattr(declaration, "_present", present)
    monkeypatch.setattr(IPython.display, "display", lambda shown, **options: print(shown))

    def run(source, names):
        *body, last = ast.parse(source).body
        body.append(
            ast.parse(f"print(repr({ast.unparse(last)}))").body[0] if isinstance(last, ast.Expr) else last
        )
        with redirect_stdout(io.StringIO()) as shown:
            exec(compile(ast.Module(body, []), "cell", "exec"), names)
        return shown.getvalue()

    def check(cells):
        names, earliest, shown, drawn = {}, {}, {}, {}
        for place, source in cells.items():
            shown[place] = run(source, names)
            earliest = names | earliest
            drawn |= {explorer: frames(explorer) for explorer in explorers if explorer.controls.all}
            explorers.clear()
        latest, faults = dict(names), set()
        rebound = {name for name in latest if latest[name] is not earliest[name]}
        faults |= {explorer.name for explorer, first in drawn.items() if frames(explorer) != first}
        for place, source in cells.items():
            used = {node.id for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)}
            # Running an earlier cell again brings back the first value of a name.
            for state in [latest, earliest] if used & rebound else [latest]:
                names.update(state)
                if run(source, names) != shown[place]:
                    faults.add(place)
        return faults

    return check


@pytest.mark.parametrize("docname", contents(book_root()))
def test_every_cell_shows_the_same_when_run_again(unsteady, docname):
    page = read_page(book_root(), docname, None)
    cells = enumerate(page.notebook.cells)
    assert not unsteady(
        {page.where(k): c.source for k, c in cells if c.cell_type == "code" and not is_removed(c)}
    )


SLIDER = """
from lifecon.explorers import *
@explorer("line", a=Slider("a", 0, 1, value=0))
def line(a):
    "A line."
    return Panel(Line([0, 1], [0, a * x]), x="x", y="y")
"""


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        (["x = 1", "x", "x = 2"], 1),
        (["x = 1", "x = 2", "print(x)"], 2),
        (["x = []", "x.append(1)\nlen(x)"], 1),
        (["x = 1", SLIDER, "x = 2"], "line"),
    ],
)
def test_an_unsteady_cell_is_found(unsteady, cells, fault):
    assert unsteady(dict(enumerate(cells))) == {fault}
