"""Rows of computed numbers as a table."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from numbers import Integral, Real
from typing import Any

import numpy as np

from ..locale import _
from ..spreadsheet import Row, as_csv, as_workbook
from ..surroundings import on_page
from ..widths import text_width
from .latex import FORMULA, as_latex
from .numbers import significant
from .output import show
from .saving import Destination, save_as


def show_table(
    header: Sequence[str],
    rows: Iterable[Iterable[Any]],
    *,
    digits: int = 6,
    decimals: int | Sequence[int | None] | None = None,
    save: Destination = None,
) -> None:
    """Show rows under a header. Floats get ``digits`` significant figures; text may hold ``$math$``.

    ``decimals`` fixes the decimal places instead: one number for all, or a number or None for each column.
    ``save`` also writes the table to a file whose name ends with .csv, .xlsx or .tex.
    """
    body = [[cell.item() if isinstance(cell, np.ndarray | np.generic) else cell for cell in r] for r in rows]
    for row in body:
        if len(row) != len(header):
            raise ValueError(
                _(
                    "The row {row} has {count} cells; give one for each of {header}.",
                    row=row,
                    count=len(row),
                    header=list(header),
                )
            )
    titles, places = list(map(str, header)), _places(decimals, len(header))
    numeric = [any(_is_number(row[k]) for row in body) for k in range(len(header))]
    texts = [titles, *([_text(cell, digits, n) for cell, n in zip(row, places, strict=True)] for row in body)]

    def line(row: list[str], tag: str) -> str:
        cells = (
            f'<{tag} class="{"lc-number" if number else "lc-words"}">{_markup(text)}</{tag}>'
            if text
            else "<td></td>"
            for text, number in zip(row, numeric, strict=True)
        )
        return f"<tr>{''.join(cells)}</tr>"

    widths = [max(map(text_width, column)) for column in zip(*texts, strict=True)]
    show(
        f'<div class="lc-table" tabindex="0"><table><thead>{line(texts[0], "th")}</thead>'
        f"<tbody>{''.join(line(row, 'td') for row in texts[1:])}</tbody></table></div>",
        "\n".join("  ".join(map(_padded, row, widths, numeric)).rstrip() for row in texts),
    )

    def values(places: list[int | None]) -> list[Row]:
        return [list(titles), *(list(map(_value, row, places)) for row in body)]

    formats = ["General" if n is None else f"{0:.{n}f}" for n in places]
    makers = {
        ".csv": lambda: as_csv(values(places)),
        ".xlsx": lambda: as_workbook(values([None] * len(places)), _("Table"), "A2", formats),
        ".tex": lambda: as_latex(texts, numeric),
    }
    save_as(save, makers)


def _places(decimals: Any, columns: int) -> list[int | None]:
    places = list(decimals) if np.iterable(decimals) else [decimals] * columns
    if len(places) != columns or not all(
        n is None or (isinstance(n, Integral) and 0 <= int(n) <= 15) for n in places
    ):
        raise ValueError(
            _("decimals must be a whole number from 0 to 15, or one of those or None for each column.")
        )
    return places


def _is_number(cell: Any) -> bool:
    return isinstance(cell, Real) and not isinstance(cell, bool)


def _text(cell: Any, digits: int, places: int | None) -> str:
    if not _is_number(cell):
        return "" if cell is None else str(cell)
    if places is None or not math.isfinite(cell):
        return significant(cell, digits)
    return f"{float(cell):z,.{places}f}".replace("-", "−")


def _value(cell: Any, places: int | None) -> str | float | None:
    """What a spreadsheet gets: a number stays a number."""
    if not (_is_number(cell) and math.isfinite(cell)):
        return _text(cell, 1, None) or None
    if isinstance(cell, Integral):
        return int(cell)
    return float(cell) if places is None else round(float(cell), places) + 0.0


def _padded(text: str, width: int, right: bool) -> str:
    gap = " " * (width - text_width(text))
    return gap + text if right else text + gap


def _markup(text: str) -> str:
    # Jupyter typesets $...$ by itself; the page's MathJax looks only inside elements of class "math".
    safe = escape(text, quote=False)
    return FORMULA.sub(r'<span class="math">\\(\1\\)</span>', safe) if on_page() else safe
