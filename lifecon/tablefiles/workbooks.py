"""The sheets of an Excel workbook, through openpyxl (.xlsx) or xlrd (.xls)."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal

from lifecon_core.refusals import Refusal

from ..locale import N_, _
from . import limits
from .cells import Cell, Sheet, numbered, quoted, tidy
from .options import choice, question

RawRows = Iterable[Sequence[tuple[object, str]]]  # each cell's value and number format
_XLSX, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # how each begins
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_XLSX, _XLS))


def read_workbook(data: bytes, sheet: int | str | None = None) -> list[Sheet]:
    return (_read_xlsx if data.startswith(_XLSX) else _read_xls)(data, sheet)


def _read_xlsx(data: bytes, sheet: int | str | None) -> list[Sheet]:
    archive = _plain_archive(data)
    import openpyxl

    def rows(name: str) -> RawRows:
        with _damage_refused():
            book[name].reset_dimensions()  # some programs record a wrong size, which would cut the table
            for row in book[name].iter_rows():
                yield [(cell.value, cell.number_format if cell.value else "") for cell in row]

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
        with _damage_refused():
            book = openpyxl.load_workbook(archive, read_only=True, data_only=True, keep_links=False)
            names = [page.title for page in book.worksheets]
        return _sheets(names, sheet, rows, _("Excel workbook (.xlsx)"))


def _read_xls(data: bytes, sheet: int | str | None) -> list[Sheet]:
    import xlrd

    def value(cell: xlrd.sheet.Cell) -> tuple[object, str]:
        if cell.ctype in (xlrd.XL_CELL_DATE, xlrd.XL_CELL_ERROR, xlrd.XL_CELL_BOOLEAN):
            return (_("a date") if cell.ctype == xlrd.XL_CELL_DATE else "#VALUE!"), ""
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return cell.value, style.format_str if style else ""

    def rows(name: str) -> RawRows:
        with _damage_refused():
            for row in book.sheet_by_name(name).get_rows():
                yield [value(cell) for cell in row]

    with _damage_refused():
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
    return _sheets(book.sheet_names(), sheet, rows, _("Excel workbook (.xls)"))


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # the readers raise a dozen unrelated types on a damaged file
        raise _damaged() from error


def _damaged() -> Refusal:
    return Refusal(
        "it does not open as an Excel workbook. If it has a password, is damaged or is in another format, "
        "save it again as .xlsx or CSV."
    )


def _plain_archive(data: bytes) -> io.BytesIO:
    """A checked copy that openpyxl can read: in the usual namespaces, and with no sheets of charts."""
    with _damage_refused():
        archive = zipfile.ZipFile(io.BytesIO(data))
    # zipfile never unpacks more than a member's declared size, so the declaration can be trusted.
    limits.check(unpacked=sum(part.file_size for part in archive.infolist()))
    rows = cells = 0
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as plain:
        for name in dict.fromkeys(archive.namelist()):
            with _damage_refused():
                content = archive.read(name)
                if "chartsheets/" not in name:  # openpyxl loads their drawings, and fails if one is missing
                    plain.writestr(name, _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", content))
            content = content.replace(b"\0", b"")
            if b"<!ENTITY" in content:
                raise Refusal("it declares XML entities, which are never expanded. Save it again from Excel.")
            rows += content.count(b"</row>")
            cells += content.count(b"</c>")
    limits.check(rows=rows, cells=cells)
    return copy


def _sheets(
    names: list[str], wanted: int | str | None, rows: Callable[[str], RawRows], form: str
) -> list[Sheet]:
    if not names:
        raise _damaged()
    sheets = []
    row_count = cell_count = 0
    for name in names if wanted is None else [_named(names, wanted)]:
        sheets.append(Sheet(tidy(name), [], source={"format": form, "sheet": tidy(name)}))
        for number, raw in enumerate(rows(name), 1):
            cell_count += len(raw) or 1
            limits.check(cells=cell_count)
            cells = [_cell(value, style) for value, style in raw]
            if any(cell != "" for cell in cells):
                row_count += 1
                limits.check(rows=row_count)
                sheets[-1].rows.append(numbered(number, cells))
    return sheets


def _named(names: list[str], wanted: int | str) -> str:
    text = tidy(str(wanted))[:1000]
    matches = [name for name in names if name == wanted] or [
        name for name in names if tidy(name).casefold() == text.casefold()
    ]
    if text.isdecimal() and 1 <= int(text) <= len(names) and (isinstance(wanted, int) or not matches):
        return names[int(text) - 1]
    if not matches:
        choices = (choice(sheet=tidy(name)) for name in names)
        raise question(N_("it has no sheet {name}. Choose one: {choices}."), choices, name=quoted(text))
    return matches[0]


def _cell(value: object, style: str) -> Cell:
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return tidy(str(value))
    if re.fullmatch("0{3,}", style) and value % 1 == 0 and 0 <= value < 10 ** (len(style) - 1):
        return f"{int(value):0{len(style)}}"  # with the leading zeros that the user sees, as in an ID
    if "%" in style or "‰" in style:
        # Give what the user sees: of the format for positive numbers, less the signs that only pad (_%).
        style = re.sub(r'("[^"]*"|\\.)|[_*].|\[[^]]*\]|;.*', lambda found: found[1] or "", style)
    if "%" in style or "‰" in style:
        # Excel multiplies by 100 for a bare %, but not for a quoted sign.
        literal = "%" not in re.sub(r'"[^"]*"|\\.', "", style)
        number = Decimal(repr(value)) * (1 if literal else 100)
        return f"{number:f}{'‰' if literal and '‰' in style else '%'}"
    return float(value) if abs(value) < 1e308 else "#NUM!"
