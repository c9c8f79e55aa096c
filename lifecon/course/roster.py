"""Read a class list as registrars export it: CSV or Excel, with titles above it and signatures below."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..causes import cause
from ..homework.students import clean_id
from ..locale import _, explain
from ..tablefiles import limits, workbooks
from ..tablefiles.cells import Cell, Row, Sheet, tidy
from ..tablefiles.decoding import decode
from .findings import Finding, Weight
from .model import Student

# Headings without their spaces and punctuation, the surest first: "ID" may be a platform's own number.
_ID_HEADINGS = (
    r"(?:[学學]生|本科生|研究生)?[学學]籍?[号號](?:工号|[a-z]*)|[学學]工[号號]|[学學]生(?:证号|[编編][号號]|id)"
    r"|student(?:id|no|num|number|code|idnumber).{0,2}|sisuserid|matric(?:ulation)?(?:no|number)",
    r".{1,4}[学學][号號]|idnumber|idno|sid|stuid|stuno|(?:registration|roll)(?:no|number)",
    r"id|userid|username|账号|帐号|用户名",
)
_NAME_HEADINGS = (
    r"(?:[学學]生|中文|真实|student)?姓名[a-z]*|(?:student|full)name(?:姓名)?|name姓名",
    r"names?|student|名字|[学學]生",
)
_FAMILY, _GIVEN = r"(?:last|family)name|surname|姓氏?", r"(?:first|given)names?|forenames?|名字?"
_ID = re.compile(r"[A-Z0-9][A-Z0-9._/@-]{0,99}")
_ROUNDED = re.compile(r"[0-9](?:[.,][0-9]+)?E\+[0-9]+|[0-9][.,][0-9]+E[0-9]+")
_SUMMARY = re.compile(r"[:：]|签[字名]|教师|制表|备注|^(?:total|signature|合计|总计|共 ?\d)", re.I)
_NO_ID = re.compile(r"[-/?]+|N/?A|TB[ACD]|暂?无|待定")


class _Columns(NamedTuple):
    id: int
    names: tuple[int, ...]


def read_roster(path: Path) -> tuple[list[Student], list[Finding]]:
    """The students in the list's order, from every sheet that has a heading for their IDs."""
    try:
        sheets = _sheets(path)
    except (OSError, ValueError, csv.Error) as error:
        reason = f"{cause(error)}." if isinstance(error, OSError) else explain(error)
        return [], [Finding(_("The class list {file} cannot be read: {reason}", file=path, reason=reason))]
    students: dict[object, tuple[Student, str]] = {}
    findings = []
    for place, typed, name in (entry for sheet in sheets for entry in _entries(sheet)):
        student = Student("" if _NO_ID.fullmatch(clean_id(typed)) else clean_id(typed), name)
        weight, words = Weight.NOTE, ""
        if _ROUNDED.fullmatch(student.id):
            weight = Weight.FATAL
            words = _(
                "Excel has rounded the ID {id}. Use the registrar's own file, or format the IDs as text and "
                "enter them again.",
                id=typed,
            )
        elif not _is_student(student):
            words = _("“{text}” is not taken for a student.", text=f"{typed} {name}".strip())
        elif (first := students.setdefault(student.id or (place, name), (student, place)))[0] != student:
            weight = Weight.FATAL
            words = _(
                "The ID {id} is given to {name} here, and to {other} in {place}. Correct one of them.",
                id=student.id,
                name=name,
                other=first[0].name,
                place=first[1],
            )
        elif not student.id:
            words = _("{name} has no ID, so no file can be matched to them. Add the ID.", name=name)
        if words:
            findings.append(
                Finding(_("{file}, {place}: {fault}", file=path, place=place, fault=words), weight)
            )
    fatal = any(finding.weight is Weight.FATAL for finding in findings)
    if not fatal and not any(student.id for student, _place in students.values()):
        words = _(
            "No students were found. Put the headings “Student ID” and “Name”, or 学号 and 姓名, above "
            "their columns."
        )
        findings.append(Finding.at(path, 1, words))
    return [student for student, _place in students.values()], findings


def _is_student(student: Student) -> bool:
    if _SUMMARY.search(student.name) or _SUMMARY.search(student.id):
        return False
    if not student.name:
        return bool(_ID.fullmatch(student.id) and re.search("[0-9]", student.id))
    if not student.id:
        return not re.search("[0-9]", student.name)
    return bool(_ID.fullmatch(student.id) or re.search("[0-9]{4}", student.id))


def _sheets(path: Path) -> list[Sheet]:
    with path.open("rb") as file:
        data = file.read(limits.FILE_BYTES + 1)
    limits.check(bytes=len(data))
    if workbooks.is_workbook(data):
        return workbooks.read_workbook(data)
    text = decode(data, "学号 姓名 學號")[0].rstrip("\x1a\0")
    if "\0" in text or re.match(r"\s*(<|%PDF)", text):
        raise ValueError(_("it is not CSV or an Excel workbook. Open it in Excel, and save it as .xlsx."))
    limits.check(rows=text.count("\n"))
    if all(re.fullmatch(r'"[^"]*"|', line) for line in text.splitlines()):  # pasted into one column
        text = text.replace('"', "")
    # The separator is the one that parts the headings.
    splits = (_split(text, separator) for separator in "\t,;，；| ")
    rows = max(splits, key=lambda rows: max(map(_headings_in, rows[:100]), default=0))
    return [Sheet("", list(map(_tidied, rows)))]


def _split(text: str, separator: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    return [Row(_("line {number}", number=reader.line_num), list(cells)) for cells in reader]


def _tidied(row: Row) -> Row:
    if any(re.search(r"\n.*[0-9]{3}.*[,;\t].*\n", str(cell)) for cell in row.cells):
        raise ValueError(
            _(
                "a quotation mark above {place} is never closed, and swallows rows. Remove it.",
                place=row.place,
            )
        )
    return Row(row.place, [tidy(str(cell)) for cell in row.cells])


def _headings_in(row: Row) -> int:
    return sum(1 + len(block.names) for block in _blocks(row))


def _blocks(row: Row) -> list[_Columns]:
    """The columns that a row of headings names. A printed list may run in two blocks, side by side."""
    headings = [re.sub(r"\(.*\)|[\W_]", "", tidy(str(cell)[:60])).lower() for cell in row.cells]

    def under(*patterns: str) -> list[int]:
        matches = ([k for k, text in enumerate(headings) if re.fullmatch(one, text)] for one in patterns)
        return next(filter(None, matches), [])

    if not (ids := under(*_ID_HEADINGS)):
        return []
    names: list[tuple[int, ...]] = list(zip(under(_GIVEN), under(_FAMILY), strict=False))
    if not names or under(_NAME_HEADINGS[0]):
        names = [(k,) for k in under(*_NAME_HEADINGS)]
    return [_Columns(k, name) for k, name in zip(ids, names or [()], strict=False)]


def _entries(sheet: Sheet) -> Iterator[tuple[str, str, str]]:
    """The place, ID and name in each row below a row of headings."""
    blocks: list[_Columns] = []
    for row in sheet.rows:
        headings = _blocks(row)
        if headings and (not blocks or headings[0].names or headings == blocks):
            blocks = headings
            continue
        place = _("sheet {sheet}, {row}", sheet=sheet.name, row=row.place) if sheet.name else row.place
        for block in blocks:
            typed, names = _text(row.at(block.id)), [_text(row.at(k)) for k in block.names]
            # A Chinese family name comes first, with no space.
            name = "".join(names[::-1]) if re.search("[一-鿿]", "".join(names)) else " ".join(names).strip()
            if typed or name:
                yield place, typed, name


def _text(cell: Cell) -> str:
    """Without the wrappings that keep an ID as text, '007 and ="007", or the .0 of one kept as a number."""
    if isinstance(cell, float):
        return f"{cell:.15G}"  # From sixteen digits on, Excel has lost some, and this shows it.
    return re.sub(r"""^['`]|^="(.*)"$|^([0-9]+)\.0+$""", r"\1\2", cell)
