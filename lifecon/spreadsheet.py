"""Rows as CSV or a workbook, in which a user's text stays text."""

import csv
import io
import re
import zipfile
from collections.abc import Sequence

from .widths import text_width

Row = list[str | float | None]


def content(data: bytes) -> object:
    """What a file holds, less the times of saving that a workbook records."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        return parts | {"docProps/core.xml": re.sub(rb">[\d:T-]+Z<", b"><", parts["docProps/core.xml"])}
    except Exception:  # A damaged archive fails in many ways, and is then just a different file.
        return data


def as_csv(rows: list[Row]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(cell) for cell in row] for row in rows)
    # Without the byte-order mark, Excel reads UTF-8 in the local code page.
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(cell: str | float | None) -> str | float | None:
    if not isinstance(cell, str):
        return cell
    # Where Excel splits lines at semicolons, what follows one starts a cell too.
    text = re.sub(r"(^|;)(?=[\s\"]*[=+\-@＝＋－＠])", r"\1'", cell)
    # Excel drops leading zeros, rounds long numbers and sees a date in 21-03. A final tab keeps them text.
    altered = re.fullmatch(r"[0-9][0-9.,/:E%-]*", text) and not re.fullmatch(r"[1-9][0-9]{0,10}", text)
    return text + "\t" if altered else text


def as_workbook(rows: list[Row], title: str, frozen: str, formats: Sequence[str] = ()) -> bytes:
    """`frozen` is the first cell that scrolls, and `formats` has the number format of each column."""
    from openpyxl import Workbook

    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title, sheet.freeze_panes = title, frozen
    for row in rows:
        sheet.append(row)
    for k, column in enumerate(sheet.columns):
        sheet.column_dimensions[column[0].column_letter].width = max(16, 2 + text_width(str(column[0].value)))
        for cell in column:
            if isinstance(cell.value, str):
                cell.data_type = "s"  # openpyxl would store a leading = as a formula
            elif formats:
                cell.number_format = formats[k]
    saved = io.BytesIO()
    workbook.save(saved)
    return saved.getvalue()
