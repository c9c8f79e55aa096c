"""Fill a variant's numbers into an exercise's Markdown, where `[[name]]` or `[[name:format]]` stands."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..locale import _

PLACEHOLDER = re.compile(r"\[\[([A-Za-z_]\w*)(?::([^\]]+))?\]\]")
_THIN_SPACE = "\u202f"


class Field(NamedTuple):
    """One placeholder: the value's name, its format, and whether it stands inside a formula."""

    name: str
    format: str
    in_tex: bool

    def show(self, values: Mapping[str, Any]) -> str:
        value = _lookup(values, self.name)
        if isinstance(value, str):
            return value
        text = show_number(value, self.format)
        if self.in_tex:
            return text.replace(_THIN_SPACE, r"\,").replace("%", r"\%")
        return text.replace("-", "−")


def show_number(value: float, spec: str = "") -> str:
    """Data in full, and a computed value to six figures, unless `spec` is "%" or a Python format.

    >>> show_number(0.04 + 0.05), show_number(4 / 9), show_number(0.045, "%"), show_number(4 / 9, ".2f")
    ('0.09', '0.444444', '4.5%', '0.44')
    """
    if spec == "%":
        return show_number(100 * value) + "%"
    if spec:
        text = format(value, spec)
    else:
        exact = float(f"{value:.12g}") == float(f"{value:.7g}")
        digits = max(7 if exact else 6, len(f"{abs(value):.0f}"))
        text = np.format_float_positional(value + 0.0, precision=digits, fractional=False, trim="-")
    # Thin spaces, because "10,000" means ten in much of the world.
    return re.sub(r"(?<![\d.])\d{5,}", lambda whole: f"{int(whole[0]):_}".replace("_", _THIN_SPACE), text)


def split(text: str) -> list[str | Field]:
    """The text as a list of literal pieces and fields."""
    pieces: list[str | Field] = []
    in_tex = False
    for stretch in re.split(r"((?<!\\)\$\$?)", text):
        if stretch in ("$", "$$"):
            in_tex = not in_tex
        at = 0
        for found in PLACEHOLDER.finditer(stretch):
            before, field = stretch[at : found.start()], Field(found[1], found[2] or "", in_tex)
            # TeX would raise only the 1 of v^10.
            is_script = in_tex and before.rstrip().endswith(("^", "_"))
            pieces += [before + "{", field, "}"] if is_script else [before, field]
            at = found.end()
        pieces.append(stretch[at:])
    return pieces


def fill(text: str, values: Mapping[str, Any]) -> str:
    """The Markdown with its numbers in place."""
    if "[[" not in text:
        return text
    return "".join(piece if isinstance(piece, str) else piece.show(values) for piece in split(text))


def fill_formula(text: str, values: Mapping[str, Any]) -> str:
    """A formula to be read by the marker, with each number exact and in brackets."""
    return PLACEHOLDER.sub(lambda found: f"({float(_lookup(values, found[1]))!r})", text)


def _lookup(values: Mapping[str, Any], name: str) -> Any:
    if name not in values:
        raise ValueError(
            _(
                "[[{name}]] is not a parameter, a numeric part or an entry of values=; add it there.",
                name=name,
            )
        )
    return values[name]
