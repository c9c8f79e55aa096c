"""`lifecon table`: show what was read from a file."""

import sys
from pathlib import Path
from typing import Any

from lifecon_core import SelectTable

from ..locale import _
from ..widths import padding
from .facts import summary
from .options import Options, as_argument
from .reader import load, read_bytes


def table_command(
    path: Path,
    column: int | str | None,
    sheet: int | str | None,
    where: dict[str, str] | None,
    as_csv: bool,
    holds: str | None = None,
    per: float | None = None,
) -> int:
    table, warnings = read_bytes(*load(path), Options(column, sheet, where, holds=holds, per=per), as_flag)
    is_select = isinstance(table, SelectTable)
    ultimate = table.ultimate if isinstance(table, SelectTable) else table
    rates = list(zip(map(int, ultimate.ages), map(float, ultimate.qx), strict=False))
    if as_csv:
        if is_select:
            print(_("These are the ultimate rates; the select rates are left out."), file=sys.stderr)
        print("age,qx", *(f"{age},{q!r}" for age, q in rates), sep="\n")
    else:
        lines = [f"{name}{padding(name, 11)} {value}" for name, value in summary(table).items()]
        lines += ["", f"{padding(_('age'), 5)}{_('age')}  {_('ultimate qx') if is_select else 'qx'}"]
        ends = {age for age, q in rates[:2] + rates[-2:]}
        lines += [f"{age:>5}  {q:.8f}" for age, q in rates if age in ends or age % 10 == 0 or len(rates) < 20]
        print(*lines, sep="\n", flush=True)
    for warning in warnings:
        print(_("Warning: {warning}", warning=warning), file=sys.stderr)
    return 0


def as_flag(name: str, value: Any) -> str:
    if name == "close":  # only Python, which values contracts, has a use for it
        return as_argument(name, value)
    if value is None:
        return f"--{name}"
    texts = [f"{key}={text}" for key, text in value.items()] if name == "where" else [value]
    plain = name in ("holds", "per") or isinstance(value, int)
    return " ".join(f"--{name} " + (str(text) if plain else _in_quotes(text)) for text in texts)


def _in_quotes(text: str) -> str:
    """Double quotes, which both Windows and Unix shells take."""
    return '"' + text.replace('"', '\\"') + '"'
