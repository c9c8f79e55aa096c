"""`lifecon mark`: read what a class handed in, and write the gradebook and the report."""

import gc
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, nullcontext
from pathlib import Path

from ..course.findings import refuse_fatal
from ..course.model import Assignment, Course, Student
from ..course.opening import opened
from ..course.roster import read_roster
from ..course.settings import NAME
from ..files import check_writable, is_version_of, write_keeping
from ..homework.answers import parse
from ..homework.places import course_place
from ..locale import _, explain, ngettext
from ..spreadsheet import as_csv, as_workbook, content
from ..surroundings import LANGUAGE, chosen_language, setting
from . import report
from .arrivals import Arrival, arrivals
from .grading import Grader, Paper
from .owners import owners
from .sheet import Columns, Line, line_for, printable
from .summary import as_text, summarise

FEW = 10  # lines in a terminal


def mark_command(
    paths: list[Path], output: Path, course: Path | None = None, assignment: str | None = None
) -> int:
    if output.suffix.lower() not in (".csv", ".xlsx"):
        raise ValueError(
            _("The gradebook's name must end in .csv or .xlsx, and {path} does not.", path=output)
        )
    if not output.parent.is_dir():
        raise ValueError(
            _(
                "There is no folder {folder} for the gradebook; make it or choose another.",
                folder=output.parent,
            )
        )
    if course is None and assignment is not None:
        raise ValueError(_("--assignment needs the course that sets it. Add --course and its folder."))
    chosen = chosen_language() or "en"
    with nullcontext() if course is None else opened(course) as read, _collector_paused():
        _mark(paths, output, read, assignment, chosen)
    return 0


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A class's results are all kept to the end, so searching them for garbage again and again is waste."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


def _mark(paths: list[Path], output: Path, course: Course | None, wanted: str | None, chosen: str) -> None:
    assignments, title = _set_work(course, wanted)
    roster = _roster(course, output)
    page = output.with_name(f"{output.stem}-report.html")
    grader = Grader([number for one in assignments for number in one.exercises] if course else None)
    with closing(grader):
        papers, refused = _read(arrivals(paths, _ours(output, page, course)), grader)
        lines = [line_for(owner, grader, assignments) for owner in owners(papers, roster, refused)]
    columns = Columns(grader, assignments, alone=wanted is not None)
    summary = summarise(line.result for line in lines if line.result and line.owner.in_class)

    rows = list(map(columns.row, lines))
    if output.suffix.lower() == ".xlsx":
        gradebook = as_workbook([columns.headings(), *rows], _("Marks"), "C2")
    else:
        with setting({LANGUAGE: chosen}):  # Programs read a CSV by its headings, so a course leaves them be.
            gradebook = as_csv([columns.headings(), *rows])
    html = report.page(title, lines, columns, summary, refused).encode()
    kept = _save({output: gradebook, page: html})

    refused = _pass_over_attachments(refused, papers)
    _tell_refused(refused)
    for line in lines:
        _tell(line)
    print(*as_text(summary), "", *kept, sep="\n")
    _conclude(lines, output, len(refused))
    if course:
        print(report.device_times())
    print(_("The report for the next lecture is {file}.", file=page))


def _set_work(course: Course | None, wanted: str | None) -> tuple[Sequence[Assignment], str]:
    """The assignments to mark, and a title for them."""
    if course is None:
        return (), _("Homework report")
    if wanted is not None:
        assignment = course.assignment(wanted)
        return [assignment], _("{course}: {assignment}", course=course.title, assignment=assignment.title)
    if not course.assignments:
        raise ValueError(
            _("The course has no assignment to mark. Add one to {file}.", file=course.folder / NAME)
        )
    return course.assignments, course.title


def _roster(course: Course | None, output: Path) -> list[Student] | None:
    if not course or not course.roster:
        return None
    if output.resolve() == course.roster.resolve():
        raise ValueError(_("{file} is the class list. Give the gradebook another name with -o.", file=output))
    students, findings = read_roster(course.roster)
    refuse_fatal(findings)
    for finding in findings:
        _say(_("Note: {note}", note=finding.text))
    return students


def _ours(output: Path, page: Path, course: Course | None) -> Callable[[Path], bool]:
    """Tells the files that may lie among the students', but that no student handed in."""
    files = [output.resolve(), page.resolve()]
    if course:
        files += [path.resolve() for path in (course.folder / NAME, course.roster) if path]
        files += course_place(course.folder).folder.glob("*")
    return lambda path: path in files or any(is_version_of(path, written) for written in files[:2])


def _read(files: Iterator[Arrival], grader: Grader) -> tuple[list[Paper], list[Arrival]]:
    papers, refused = [], []
    for arrival in files:
        try:
            if arrival.fault:
                raise ValueError(arrival.fault)
            papers.append(grader.take(parse(arrival.data), arrival.place, arrival.name))
        except ValueError as fault:
            refused.append(arrival.refused(explain(fault)))
    if not papers:
        _tell_refused(refused)
        raise ValueError(
            _(
                "No answer file could be marked; give the students' .json or .txt files, their folder or "
                "their zip."
            )
        )
    return papers, refused


def _save(files: dict[Path, bytes]) -> list[str]:
    """Write all or none, so that the report agrees with the gradebook. Say where earlier ones are kept."""
    changed, notes = {}, []
    try:
        for path, data in files.items():
            if not (path.is_file() and content(path.read_bytes()) == content(data)):
                check_writable(path)
                changed[path] = data
        for path, data in changed.items():
            if kept := write_keeping(path, data):
                notes.append(
                    _(
                        "The {file} that was there is different, so it is kept as {copy}.",
                        file=path.name,
                        copy=kept,
                    )
                )
    except PermissionError:
        raise ValueError(
            _("{file} cannot be written; close it in Excel, or choose another with -o.", file=path)
        ) from None
    return notes


def _pass_over_attachments(refused: list[Arrival], papers: list[Paper]) -> list[Arrival]:
    """Some platforms add a document for every student, which would bury the files that need a look."""
    ids = {paper.id for paper in papers}
    rest = [one for one in refused if not (one.is_attachment and one.words() & ids)]
    if (count := len(refused) - len(rest)) <= FEW:
        return refused
    print(
        _(
            "Passed over {count} pictures and documents from students whose answers were marked. The report "
            "lists them.",
            count=count,
        )
    )
    return rest


def _tell_refused(refused: list[Arrival]) -> None:
    for arrival in refused:
        _say(_("Not marked: {file}: {fault}.", file=arrival.place, fault=arrival.fault))


def _tell(line: Line) -> None:
    owner = line.owner
    student = f"{owner.id} {owner.name}".strip()
    if line.is_missing:
        _say(_("Missing: {student}", student=student))
    place = owner.papers[0].place if owner.papers else student
    for doubt in owner.doubts:
        _say(_("Check: {row}: {note}.", row=student if owner.listed else place, note=doubt))
    for note in line.result.notes if line.result else ():
        _say(_("Note: {file}: {note}.", file=place, note=note))
    for paper in owner.papers[1:]:
        _say(
            _(
                "Duplicate: {file}: the same student as {other}, so the two are marked together.",
                file=paper.place,
                other=place,
            )
        )


def _conclude(lines: list[Line], output: Path, refused: int) -> None:
    marked = sum(line.result is not None for line in lines)
    print(
        ngettext(
            "Marked {count} student into {file}.", "Marked {count} students into {file}.", marked, file=output
        )
    )
    if missing := sum(line.is_missing for line in lines):
        print(
            ngettext(
                "{count} student missing, listed above.", "{count} students missing, listed above.", missing
            )
        )
    if late := sum(line.is_late for line in lines):
        print(
            ngettext(
                "{count} student has late work, whose marks are not in the total.",
                "{count} students have late work, whose marks are not in the total.",
                late,
            )
        )
    if doubts := sum(bool(line.owner.doubts) for line in lines):
        print(ngettext("{count} row to check, listed above.", "{count} rows to check, listed above.", doubts))
    if refused:
        print(
            ngettext(
                "{count} file not marked, listed above.", "{count} files not marked, listed above.", refused
            )
        )


def _say(line: str) -> None:
    print(printable(line))
