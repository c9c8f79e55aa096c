"""`lifecon mark` with a course: the class list, deadlines, whose file is whose, and the report."""

import csv
import re

import pytest
from bs4 import BeautifulSoup
from openpyxl import load_workbook
from running import marked_language

from lifecon.cli import main
from lifecon.course.opening import opened
from lifecon.gradebook import grading, judging
from lifecon.gradebook.report import spread
from lifecon.gradebook.verdicts import judge, plainly_equals
from lifecon.homework import catalogue
from lifecon.homework.answers import Answers, Try
from lifecon.homework.marking import mark as mark_answer
from lifecon.homework.parts import Number

EARLY, DUE, LATE = "2027-03-18T08:00:00.000Z", "2027-03-19T15:59:00.000Z", "2027-03-19T15:59:00.001Z"
RIGHT, SLIP = object(), object()
MEAN, VARIANCE, OWN = ("2.3", "mean"), ("2.3", "variance"), ("A.1", "premium")


@pytest.fixture
def hand_in(course, tmp_path):
    """Writes a student's file. Each try is ((exercise, part), typed), or that and a time."""
    (tmp_path / "in").mkdir()

    def write(file, student_id, name, *tries):
        made = []
        with opened(course):
            for (number, part), typed, *time in tries:
                exercise = catalogue.find(number)
                variant = exercise.variant(exercise.graded_variant(student_id))
                asked = variant.part(part)
                typed = {RIGHT: asked.key, SLIP: next(iter(asked.slips.values()), 0)}.get(typed, typed)
                made.append(Try(number, variant.number, part, str(typed), None, *time or [EARLY]))
        (tmp_path / "in" / file).write_bytes(Answers(student_id, name, None, tuple(made)).to_bytes())

    return write


@pytest.fixture
def roster(course, edit):
    edit("course.toml", "timezone", 'roster = "名单.csv"\ntimezone')
    (course / "名单.csv").write_bytes(
        "寿险精算 名单\n学号,姓名\n003,张三\n002,李四\n001,王小五\n".encode("gbk")
    )


@pytest.fixture
def mark(course, tmp_path):
    def run(*options, course=course):
        output = tmp_path / "grades.csv"
        options = ["--course", str(course), *options] if course else options
        assert main(["mark", *options, str(tmp_path / "in"), "-o", str(output)]) == 0
        with output.open(encoding="utf-8-sig", newline="") as file:
            return [[cell.strip() for cell in row] for row in csv.reader(file)]

    return run


def totals(rows):
    return [tuple(row[:3]) for row in rows[1:]]


def test_the_last_try_before_the_deadline_counts(hand_in, mark, capsys):
    hand_in("a.json", "A", "", (MEAN, 9), (MEAN, RIGHT, DUE), (VARIANCE, 9), (VARIANCE, RIGHT, LATE))
    hand_in("b.json", "B", "", (MEAN, RIGHT), (OWN, RIGHT), (MEAN, 9, LATE))
    hand_in(
        "c.json",
        "C",
        "",
        (MEAN, RIGHT),
        (MEAN, 9, DUE),
        (("1.1", catalogue.find("1.1").part_names[0]), 9, LATE),
    )
    hand_in("d.json", "D", "", (OWN, RIGHT, LATE))
    headings, *rows = mark("--assignment", "week-3")
    assert headings == [
        *(
            "Student ID",
            "Name",
            "Total (of 4)",
            "Late marks",
            "Ex 2.3 (of 3)",
            "Ex A.1 (of 1)",
            "File",
            "Notes",
        )
    ]
    assert [row[2:6] for row in rows] == [
        ["1", "1", "1", ""],
        ["2", "0", "1", "1"],
        ["0", "", "0", ""],
        ["0", "1", "", ""],
    ]
    assert "2027-03-19 23:59:00 by the student's device" in rows[0][-1] and rows[2][-1] == ""
    assert "The times come from each student's own device" in capsys.readouterr().out


def test_each_assignment_has_its_column_and_its_deadline(hand_in, mark):
    later = ("2.5", catalogue.find("2.5").part_names[0])
    hand_in("a.json", "A", "", (MEAN, RIGHT), (OWN, RIGHT, LATE), (later, RIGHT, LATE))
    hand_in("b.json", "B", "", (MEAN, RIGHT))
    parts = sum(len(catalogue.find(number).part_names) for number in ("2.5", "3.2"))
    headings, first, second = (row[2:-2] for row in mark())
    assert headings[:3] == [f"Total (of {4 + parts})", "week-3 (of 4)", f"week-4 (of {parts})"]
    assert (first, second) == (["2", "1", "1", "1", ""], ["1", "1", "", "", ""])
    assert "missing" in mark("--assignment", "week-4")[2][-1]


def test_everyone_listed_has_a_row_and_a_stranger_is_listed(roster, hand_in, mark, tmp_path, capsys):
    hand_in("a.json", "003", "张 三", (MEAN, RIGHT))
    hand_in("b.json", "020", "李四", (MEAN, RIGHT))
    (tmp_path / "in" / "001_作业.rar").write_bytes(b"Rar!\x1a\x07")
    for cover in ("002.doc", "001_封面.doc"):
        (tmp_path / "in" / cover).write_bytes(b"")
    rows = mark()
    assert totals(rows) == [
        ("003", "张三", "1"),
        ("002", "李四", ""),
        ("001", "王小五", ""),
        ("020", "李四", "1"),
    ]
    assert "b.json may be theirs" in rows[2][-1] and "001_作业.rar may be theirs" in rows[3][-1]
    said = capsys.readouterr().out
    assert "b.json: matches nobody" in said and "Missing: 002 李四" in said and "2 students missing" in said


def test_a_borrowed_id_leaves_the_owners_mark_alone(roster, hand_in, mark):
    hand_in("phone.json", "003", "张三", (MEAN, RIGHT))
    hand_in("desk.json", "003", "", (VARIANCE, RIGHT))
    hand_in("other.json", "003", "赵六", (MEAN, 9, DUE), (OWN, RIGHT))
    hand_in("other-again.json", "003", "", (MEAN, 9, DUE), (VARIANCE, 9, DUE))
    rows = mark()
    assert (totals(rows)[0], totals(rows)[3:]) == (("003", "张三", "2"), [("", "赵六", "1")])
    assert "赵六" in rows[1][-1] and "ID 003" in rows[4][-1]


@pytest.mark.parametrize(
    ("name", "total"),
    [("Wang Xiaowu", "1"), ("王晓五", "1"), ("王小五 2班", "1"), ("李四", ""), ("赵六", "")],
)
def test_the_only_file_has_another_name(roster, hand_in, mark, name, total):
    hand_in("a.json", "001", name, (MEAN, RIGHT))
    row = mark()[3]
    assert row[2] == total and name in row[-1]


def test_lost_leading_zeros(roster, hand_in, mark):
    hand_in("a.json", "3", "张三", (MEAN, RIGHT))
    rows = mark()
    assert len(rows) == 4 and totals(rows)[0] == ("003", "张三", "1") and "leading zeros" in rows[1][-1]


@pytest.mark.parametrize("options", [{}, {"course": None}])
def test_with_no_class_list_each_name_is_shown_and_flagged(hand_in, mark, options):
    hand_in("a.json", "A", "San Zhang", (MEAN, RIGHT))
    hand_in("b.json", "A", "zhang san", (VARIANCE, RIGHT))
    hand_in("c.json", "A", "李四", (MEAN, 9, DUE))
    rows = mark(**options)
    assert totals(rows) == [("A", "San Zhang", "2"), ("A", "李四", "0")]
    assert "(李四)" in rows[1][-1] and "(San Zhang)" in rows[2][-1]


def test_a_file_with_no_name_never_lowers_a_mark_in_silence(hand_in, mark):
    hand_in("a.json", "A", "张三", (MEAN, RIGHT))
    hand_in("b.json", "A", "", (MEAN, 9, DUE))
    assert "lowers the total from 1" in mark()[1][-1]


def test_a_file_with_no_name_adds_to_a_listed_students_mark_and_takes_nothing_away(roster, hand_in, mark):
    hand_in("a.json", "003", "张三", (MEAN, RIGHT), (VARIANCE, 9))
    hand_in("b.json", "003", "", (MEAN, 9, DUE), (VARIANCE, RIGHT, DUE))
    row = mark()[1]
    assert row[2] == "2" and "would lower the total to 1" in row[-1]


def test_refusals_write_nothing(roster, course, edit, hand_in, tmp_path, capsys):
    hand_in("a.json", "A", "")
    before, output = (course / "名单.csv").read_bytes(), tmp_path / "grades.csv"

    def refusal(*options, output=output):
        assert main(["mark", str(tmp_path / "in"), "-o", str(output), *map(str, options)]) == 1
        return capsys.readouterr().err

    assert "--course" in refusal("--assignment", "week-3")
    assert "week-3, week-4" in refusal("--course", course, "--assignment", "week-9")
    assert "is the class list" in refusal("--course", course, output=course / "名单.csv")
    edit("exercises/example.py", "i=(0.05, 0.03, 0.04)", "i=(0.05)")
    assert "example.py, line" in refusal("--course", course)
    assert not output.exists() and (course / "名单.csv").read_bytes() == before


def test_the_courses_language_leaves_a_csvs_headings(
    roster, course, edit, hand_in, mark, tmp_path, monkeypatch
):
    hand_in("a.json", "003", "", (MEAN, SLIP, LATE))
    marked_language(tmp_path, monkeypatch)
    assert mark()[0][0] == "⟦Student ID⟧"
    monkeypatch.delenv("LIFECON_LANG")
    edit("course.toml", "timezone", 'language = "xx"\ntimezone')
    rows = mark()
    assert rows[0][0] == "Student ID" and rows[2][-1].startswith("⟦")
    assert main(["mark", "--course", str(course), str(tmp_path / "in"), "-o", str(tmp_path / "g.xlsx")]) == 0
    assert load_workbook(tmp_path / "g.xlsx").active["A1"].value == "⟦Student ID⟧"
    html = (tmp_path / "g-report.html").read_text("utf-8")
    assert {words[0] for words in re.findall("<(?:h1|h2|th|dt|p|summary)(?: [^>]*)?>([^<]+)", html)} == {
        "⟦",
        "S",
    }


def test_a_chinese_report_has_no_english_word(roster, edit, hand_in, mark, tmp_path, capsys):
    edit("course.toml", "Spring", "春")
    edit("course.toml", "Insurance", "寿险")
    edit("course.toml", '"A.1"', '"2.14"')
    level = ("2.14", "above")  # Its prompt has the field [[level]].
    for name in ("002", "003"):
        hand_in(f"{name}.json", name, "", (VARIANCE, SLIP), (MEAN, 77), (level, 9, LATE))
    mark("--assignment", "week-3", "--lang", "zh")
    page = BeautifulSoup((tmp_path / "grades-report.html").read_text("utf-8"), "html.parser")
    shown = " ".join([*page.main.stripped_strings, *(image["alt"] for image in page("img"))])
    said = capsys.readouterr().out.replace(str(tmp_path), "")
    assert "第 3 小题：方差" in shown and "2.3 第 3 小题" in said
    assert "P(Z > …)" in shown and "北京时间" in shown
    names = {"Var", "week", "json", "grades", "csv", "report", "html"}
    assert set(re.findall("[A-Za-z]{3,}", shown + said)) <= names


def test_the_report(roster, edit, hand_in, mark, tmp_path, new_page):
    edit("course.toml", "Insurance", "<i>Insurance</i>")
    hand_in("a.json", "003", "张三", (MEAN, "张三 = 77"), (MEAN, RIGHT, DUE), (OWN, SLIP))
    hand_in("b.json", "002", "李四", (MEAN, "77"), (VARIANCE, "88"), (OWN, SLIP), (OWN, RIGHT, LATE))
    hand_in("c.json", "009", "<img src=x onerror=alert(1)>", (MEAN, RIGHT))
    mark("--assignment", "week-3")
    page = new_page(viewport={"width": 360, "height": 700})
    page.goto((tmp_path / "grades-report.html").as_uri())
    shown = " ".join(page.inner_text("body").split())
    assert "<i>Insurance</i>" in shown and "Handed in 2 / 3 With late work 1 Mean mark 0.5" in shown
    assert "premium 2 0 1" in shown and "2 A survival factor is missing" in shown and "2 77 2.3" in shown
    assert not re.search("张三|李四|王小五|00[1239]|88", shown)
    assert page.evaluate("[...document.images].map((image) => image.naturalWidth > 0)") == [True, True]
    page.click("summary")
    private = " ".join(page.inner_text("details").split())
    assert "Missing Student ID Name Notes 001 王小五" in private and "<img src=x" in private
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_an_edited_report_is_kept_and_not_taken_for_homework(hand_in, tmp_path, capsys):
    hand_in("a.json", "A", "", (MEAN, RIGHT))
    folder = tmp_path / "in"
    (folder / "grades-report.html").write_text("my notes")
    for _run in range(2):
        assert main(["mark", str(folder), "-o", str(folder / "grades.csv")]) == 0
    assert [path.read_text() for path in folder.glob("*.old-*")] == ["my notes"]
    assert "Not marked" not in capsys.readouterr().out


@pytest.mark.parametrize("out_of", [1, 20, 21, 100, 229])
def test_the_spread_counts_every_student(out_of):
    (bars,) = spread([0, 0, out_of], out_of).marks
    assert (bars.rows[0][0], bars.rows[0][-1], bars.rows[0].sum()) == (2, 1, 3) and len(bars.x) <= 21


def test_the_short_cut_passes_only_what_the_marker_passes():
    passed, factors = 0, (1, -1, 1.00019, 1.00049, 1.00051, 0.99981, 0.99951, 0.99949)
    for exercise in catalogue.chapter(2).values():
        variant = exercise.variant()
        for part in (part for part in variant.problem.parts if isinstance(part, Number)):
            for value in (part.key * factor for factor in factors):
                for typed in (f"{value:.9f}", f"{value:.8e}", f"{7 * value:.8e}/7", f"{value:.9f}/0"):
                    right = bool(mark_answer(variant, part.name, typed))
                    assert plainly_equals(typed, part.key) == right or part.key == 0, typed
                    passed += right
    assert passed > 100


def test_the_short_cut_passes_no_slip_inside_the_band():
    for variant in catalogue.find("8.2").every_variant():
        part = variant.part("last")
        [slip] = [value for text, value in part.slips.items() if text.name == "8.2/no_claim_expense"]
        tries = [("8.2", variant.number, "last", f"{value:.2f}", None) for value in (part.key, slip)]
        assert [verdict.right for verdict in judge(tries).verdicts] == [True, False]


@pytest.mark.parametrize("workers_fail", [False, True])
def test_several_processes_give_the_same_gradebook(hand_in, mark, tmp_path, monkeypatch, workers_fail):
    for k in range(4):
        hand_in(f"{k}.json", f"S{k}", "", (MEAN, RIGHT if k else 9), (OWN, SLIP), (OWN, RIGHT, LATE))
    alone = mark(), (tmp_path / "grades-report.html").read_bytes()
    answered, judge = [], judging._Worker.judge

    def watched(worker, batches):
        if workers_fail:
            worker.process.kill()
        answered.extend(done := judge(worker, batches))
        return done

    monkeypatch.setattr(judging._Worker, "judge", watched)
    monkeypatch.setattr(judging, "cores", lambda: 2)
    monkeypatch.setattr(judging, "VARIANTS_PER_PROCESS", 1)
    monkeypatch.setattr(grading, "EARLY", 2)
    begin = judging.Judges.begin
    monkeypatch.setattr(
        judging.Judges, "begin", lambda self, answers: (begin(self, answers), self._collect())
    )
    assert (mark(), (tmp_path / "grades-report.html").read_bytes()) == alone
    assert bool(answered) != workers_fail
