"""Shows a drawing on the built page or in a notebook."""

import sys
from importlib.resources import files

from ..console import showable
from ..surroundings import on_page


def styled(html: str) -> str:
    """The page links the style sheet once; in a notebook each output brings it along."""
    return html if on_page() else f"<style>{style_sheet()}</style>{html}"


def style_sheet() -> str:
    return files(__package__).joinpath("static", "figures.css").read_text(encoding="utf-8")


def show(html: str, text: str) -> None:
    """Show HTML under the cell, with plain text for a console. A plain script prints the text."""
    if not on_page() and not ("IPython" in sys.modules and sys.modules["IPython"].get_ipython()):
        print(showable(text.replace("−", "-")))
        return
    from IPython.display import display

    display({"text/html": styled(html), "text/plain": text}, raw=True)
