"""From a file to a table: open it, find its columns, choose one, check it, and record what was inferred."""

import re
from os import PathLike
from pathlib import Path

import numpy as np

from lifecon_core import LifeTable, SelectTable
from lifecon_core.refusals import Refusal

from ..causes import cause
from ..locale import N_, _, explain
from ..surroundings import in_browser
from . import facts, limits, soa, words, workbooks
from .cells import Sheet, quoted, tidy
from .choosing import Chooser, filter_where
from .decoding import decode
from .options import Choice, Options, Spelling, Unreadable, as_argument, choice, question, spelling, spelt
from .rates import Reading
from .selection import SelectRates, printed_select
from .series import find_series
from .text import split_text


def load(path: str | PathLike[str]) -> tuple[bytes, str]:
    """A file's content, cut short just past the limit, and its name."""
    if not isinstance(path, str | PathLike):
        raise ValueError(
            _('path is a {type}. Give the name of a file, such as "table.csv".', type=type(path).__name__)
        )
    path = Path(path).expanduser()
    try:
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1), path.name
    except OSError as error:
        if isinstance(error, FileNotFoundError):
            words = N_("Cannot open {path}: {reason}. Check the name and the folder.")
        else:
            words = N_("Cannot open {path}: {reason}.")
        raise ValueError(_(words, path=path, reason=cause(error))) from None


def read_bytes(
    data: bytes, name: str, options: Options, spell: Spelling = as_argument
) -> tuple[LifeTable | SelectTable, list[str]]:
    """The table in a file's content, and the warnings about it. The format is never told from `name`."""
    name = "".join(c for c in name if c.isprintable())
    token = spelling.set(spell)
    try:
        options.check()
        reading, select = _read_or_refuse(data, name, options)
        facts.note_end(reading, options.close)
    finally:
        spelling.reset(token)
    source, curve = {"file": name} | reading.source, reading.curve
    qx, lx = (None, curve.values) if reading.kind == words.L else (curve.values, None)
    table = LifeTable(qx, lx, curve.start, options.fractional, options.close, source=source)
    warnings = [_("In {name}, {warning}", name=name, warning=warning) for warning in reading.warnings]
    return SelectTable(select.rows, table, select.start, source=source) if select else table, warnings


def _read_or_refuse(data: bytes, name: str, options: Options) -> tuple[Reading, SelectRates | None]:
    ours, choices = None, list[Choice]()
    try:
        with np.errstate(all="ignore"):  # a column of anything at all is tried as rates
            return _read(data, options)
    except (Refusal, Unreadable) as refusal:
        reason, choices = explain(refusal), getattr(refusal, "choices", [])
    except (ValueError, LookupError, ArithmeticError) as fault:
        ours = fault  # kept for a report
        reason = _('its layout was not understood. Copy the ages and rates into two columns, "age" and "qx".')
    raise Unreadable(_("Cannot read {name}: {reason}", name=name, reason=reason), choices) from ours


def _read(data: bytes, options: Options) -> tuple[Reading, SelectRates | None]:
    where = options.where or {}
    opened = _open(data, options.sheet, " ".join(map(str, [options.column or "", *where, *where.values()])))
    if isinstance(opened, list):
        exports = [export for page in opened if (export := soa.parse_sheet(page))]
        filled = [page for page in opened if page.rows]
        if exports and len(filled) > 1:
            choices = (choice(sheet=page.name) for page in filled)
            raise question(N_("several sheets may hold tables. Choose one: {choices}."), choices)
        opened = exports[0] if exports else filled
    if isinstance(opened, soa.Export):
        reading, select = soa.read_export(opened, options)
        reading.source = opened.sheet.source | reading.source
        return reading, select
    pool = [series for page in opened for series in find_series(page)]
    if not pool:
        raise _nothing_found(opened)
    stacked = any(series.table > 1 for series in pool)
    kept = filter_where(pool, where)
    printed = printed_select(kept, options) if options.column is None else None
    series, reading, select = printed or (*Chooser(kept, options).choose(), None)
    reading.source = series.sheet.source | facts.position(series, stacked) | reading.source
    reading.source |= facts.left_out(series, pool)
    facts.note_doubt(series, reading)
    return reading, select


def _open(data: bytes, sheet: int | str | None, wanted: str) -> list[Sheet] | soa.Export:
    limits.check(bytes=len(data))
    if workbooks.is_workbook(data) and in_browser():
        raise Refusal("it is a workbook, which the page cannot open. Save its sheet as CSV, and use that.")
    if workbooks.is_workbook(data):
        return workbooks.read_workbook(data, sheet)
    if data.startswith(b"%PDF"):
        raise Refusal("it is a PDF. Copy the table into a spreadsheet, and save that as .xlsx or CSV.")
    if sheet is not None:
        raise Refusal(
            "it is not a workbook, so it has no sheet {name}. Leave out {option}.",
            name=quoted(tidy(str(sheet))),
            option=spelt(sheet=None),
        )
    text, encoding = decode(data, wanted)
    if re.match(r"\s*<[?!A-Za-z]", text):
        if re.search(r"<(html|table)\b", text[:5000]) and "xtbml" not in text[:5000].lower():
            raise Refusal("it is a web page. Open it in a spreadsheet, and save it as .xlsx or CSV.")
        return soa.parse_xml(text)
    page = split_text(text)
    page.source["encoding"] = encoding
    return [page]


def _nothing_found(sheets: list[Sheet]) -> Refusal:
    rows = [row for page in sheets for row in page.rows]
    if not rows:
        return Refusal("it is empty. Choose a file or sheet that holds a table.")
    if subject := words.other_subject(" ".join(row.text[:500] for row in rows[:10])):
        return Refusal(
            "it seems to hold {kind}, and no column of whole ages with figures beside it was found. Use a "
            "mortality table.",
            kind=_(subject),
        )
    return Refusal(
        'no column of whole ages with figures beside it was found. It needs a column headed "age" and one '
        'headed "qx", "lx" or "mx"; if these are formulas, open and save the file in Excel first.'
    )
