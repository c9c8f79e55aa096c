"""Declaring a figure, with controls or without, and sending it to the right view."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from ..locale import _
from ..surroundings import in_browser, on_page
from .controls import Control
from .errors import DeclarationError
from .model import Explorer
from .output import show
from .panels import Panel, Readout
from .saving import Destination, picture_makers, save_as

Function = TypeVar("Function", bound=Callable[..., Any])


def explorer(name: str, /, **controls: Control) -> Callable[[Function], Function]:
    """Show the decorated function as a figure with controls, one for each of its parameters.

    The function returns or yields one to three Panels and any number of Readouts. Its docstring
    describes the figure for a reader who cannot see it. A ValueError is shown as its reason.
    """
    if not isinstance(name, str):
        raise DeclarationError(_('An explorer needs a name first, as in @explorer("reserve-curves", ...).'))

    def declare(function: Function) -> Function:
        _present(Explorer(name, function, controls, function.__doc__ or ""))
        return function

    return declare


def figure(*parts: Panel | Readout | Iterable[Panel | Readout], alt: str, save: Destination = None) -> None:
    """Show panels and read-outs that have no controls. ``alt`` describes them in words.

    ``save`` also writes the panels, side by side, to a file whose name ends with .pdf, .svg or .png.
    """
    declared = Explorer("figure", lambda: parts, {}, alt)
    _present(declared)

    def draw(file: Any, **options: Any) -> None:
        from .picture import draw_file  # It needs matplotlib.

        draw_file(declared.opening.panels, declared.homes(declared.opening, []), file, **options)

    save_as(save, picture_makers(draw))


def _present(declared: Explorer) -> None:
    # The views are imported late because each needs libraries that the other does not.
    if in_browser():
        from IPython.display import display

        display(declared)  # The page's kernel keeps it, to answer its controls.
    elif on_page():
        from .page import page_view

        show(page_view(declared), declared.alt)
    elif declared.controls.all:
        from .live import show_live
        from .notebook import NotebookView

        show_live(NotebookView(declared).widget)
    else:
        from .still import still_view

        show(still_view(declared, declared.homes(declared.opening, [])), declared.alt)
