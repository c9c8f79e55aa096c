import errno
import json
import os
from datetime import datetime

import pytest
from openpyxl import load_workbook
from openpyxl.writer import excel
from running import marked_language

from lifecon.cli import main
from lifecon.homework import catalogue
from lifecon.homework.authoring import slips


@pytest.fixture
def hand_in(tmp_path):
    """Writes a student's file. Each try is (part, typed) in Exercise 2.3, or that and more fields."""

    def write(file, student_id, *tries, name=""):
        variant = catalogue.find("2.3").graded_variant(student_id)
        answers = [
            {"exercise": "2.3", "variant": variant, "time": f"2026-03-02T08:{k:02}:00.000Z"}
            | {"part": part, "typed": typed, **dict(*more)}
            for k, (part, typed, *more) in enumerate(tries)
        ]
        content = {"format": "lifecon-answers", "version": 1, "student": {"id": student_id, "name": name}}
        path = tmp_path / "class" / file
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(content | {"answers": answers}), encoding="utf-8")
        return path

    return write


def test_the_last_try_is_marked_afresh(hand_in, grades, key):
    rows = grades(
        hand_in("a.json", "A", ("mean", "1"), ("mean", key("A", "2.3", "mean"))),
        hand_in("b.json", "B", ("mean", key("B", "2.3", "mean")), ("mean", "1", {"outcome": "correct"})),
    )
    assert [(row["Total"], row["Chapter 2"], row["Ex 2.3"], row["Ex 2.4"]) for row in rows.values()] == [
        ("1", "1", "1", ""),
        ("0", "0", "0", ""),
    ]


def test_another_variant_earns_nothing(hand_in, grades, capsys):
    row = grades(hand_in("a.json", "A", ("mean", "4/9", {"variant": 0})))["A"]
    assert row["Total"] == "0" and "not this ID's, in 2.3" in row["Notes"]
    assert "a.json" in capsys.readouterr().out


def test_own_life_no_id_and_unknown_parts(hand_in, grades):
    own = {"exercise": "1.6", "variant": 0, "age": 60, "sex": "female"}
    chance = str(catalogue.find("1.6").variant(0, 60, "female").part("probability").key)
    tries = [("mean", "4/9"), ("probability", chance, own), ("probability", "1", own | {"age": 500})]
    row = grades(hand_in("a.json", "", *tries, ("mode", "1"), ("mean", "1", {"exercise": "9.9"})))[""]
    assert row["Total"] == "2" and "no student ID" in row["Notes"] and "ignored 3" in row["Notes"]


def test_bad_and_duplicate_files_are_named_and_the_rest_marked(
    hand_in, grades, key, damaged_files, tmp_path, capsys
):
    hand_in("late/a.json", "A", ("mean", "1"), ("mean", key("A", "2.3", "mean")))
    hand_in("early.json", "ａ", ("mean", "1"))
    twice = hand_in("b.json", "B")
    hand_in(".ipynb_checkpoints/b.json", "B")
    for k, data in enumerate(damaged_files):
        (tmp_path / "class" / f"bad{k}.json").write_bytes(data)
    rows = grades(tmp_path / "class", twice, tmp_path / "absent.json")
    assert {student: row["Total"] for student, row in rows.items()} == {"A": "1", "B": "0"}
    said = capsys.readouterr().out
    assert all(f"bad{k}.json: it " in said for k in range(len(damaged_files))) and "absent.json" in said
    assert said.count("Duplicate") == 1 and "early.json: the same student" in said


def test_a_students_files_are_marked_together(hand_in, grades, key):
    phone = hand_in("phone.json", "A", ("mean", key("A", "2.3", "mean")), name="学生甲")
    desk = hand_in("desk.json", "A", ("variance", "1"), ("variance", key("A", "2.3", "variance")))
    row = grades(phone, desk)["A"]
    assert (row["Name"], row["Total"]) == ("学生甲", "2") and "duplicate phone.json" in row["Notes"]


NAMES = ["学生甲", "=1+1", " +1", "-1", "@SUM(1)", "a;=1+1", 'a,"b"\r\n=1']


def test_the_csv_opens_in_excel_as_text(hand_in, grades, tmp_path):
    ids = ["001", "2021001234", "202100123456", "21-03", "2E5", "=A1", "Z"]
    rows = grades(*(hand_in(f"{k}.json", one, name=NAMES[k]) for k, one in enumerate(ids)))
    assert (tmp_path / "grades.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert list(rows) == ["001\t", "2021001234", "202100123456\t", "21-03\t", "2E5\t", "'=A1", "Z"]
    names = [row["Name"] for row in rows.values()]
    assert names == ["学生甲", "'=1+1", "'+1", "'-1", "'@SUM(1)", "a;'=1+1", 'a,"b"  =1']


def test_the_workbook_holds_no_formula(hand_in, tmp_path):
    for k, name in enumerate(NAMES):
        hand_in(f"{k}.json", f"00{k}", name=name)
    assert main(["mark", str(tmp_path / "class"), "-o", str(tmp_path / "grades.xlsx")]) == 0
    sheet = load_workbook(tmp_path / "grades.xlsx").active
    assert [cell.value for cell in sheet[3][:3]] == ["001", "=1+1", 0]
    assert all(cell.data_type != "f" for row in sheet for cell in row)


def test_the_report_counts_first_tries_and_slips(hand_in, grades, key, tmp_path, capsys):
    for one in "ABC":
        slip, right = key(one, "2.3", "second_moment"), key(one, "2.3", "variance")
        hand_in(
            f"{one}.json", one, ("mean", key(one, "2.3", "mean")), ("variance", slip), ("variance", right)
        )
    grades(tmp_path / "class")
    said = " ".join(capsys.readouterr().out.split())
    assert "2.3 variance 3 0 3" in said and "2.3 mean" not in said
    assert f"3 {slips.SECOND_MOMENT} in 2.3 variance (3)" in said


def test_a_refusal_overwrites_nothing(hand_in, tmp_path, capsys):
    file, old = hand_in("a.json", "A"), tmp_path / "old.csv"
    old.write_text("last week")
    before = file.read_bytes()
    assert main(["mark", str(tmp_path / "absent"), "-o", str(old)]) == 1
    assert main(["mark", str(file), "-o", str(file)]) == 1
    assert (old.read_text(), file.read_bytes()) == ("last week", before)
    assert ".csv or .xlsx" in capsys.readouterr().err


def mark_into(output):
    return main(["mark", str(output.parent), "-o", str(output)])


def others(folder):
    return {
        path.name: path.read_bytes() for path in folder.iterdir() if path.suffix not in (".json", ".html")
    }


def test_a_sheet_added_to_the_gradebook_is_kept(hand_in, capsys):
    output = hand_in("a.json", "A").with_name("grades.xlsx")
    mark_into(output)
    for number, title in enumerate(["Exam", "Resit"], 1):
        workbook = load_workbook(output)
        workbook.create_sheet(title)
        workbook.save(output)
        assert mark_into(output) == 0
        assert f"grades.old-{number}.xlsx." in capsys.readouterr().out
    sheets = {name: load_workbook(output.with_name(name)).sheetnames[1:] for name in others(output.parent)}
    assert sheets == {"grades.xlsx": [], "grades.old-1.xlsx": ["Exam"], "grades.old-2.xlsx": ["Resit"]}


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_file_named_by_mistake_is_kept_once(hand_in, suffix, capsys, monkeypatch):
    output = hand_in("a.json", "A").with_name(f"roster{suffix}")
    output.write_bytes(b"my class")
    assert mark_into(output) == 0
    after = others(output.parent)
    assert after[f"roster.old-1{suffix}"] == b"my class" != after[output.name] and len(after) == 2
    assert "is kept as" in capsys.readouterr().out

    later = type("later", (datetime,), {"now": lambda **zone: datetime(2099, 1, 1)})
    monkeypatch.setattr(excel.datetime, "datetime", later)
    assert mark_into(output) == 0 and others(output.parent) == after
    said = capsys.readouterr().out
    assert "kept" not in said and "Not marked" not in said


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("writes_before", [0, 1])
@pytest.mark.parametrize(
    ("fault", "status"), [(KeyboardInterrupt(), 130), (OSError(errno.ENOSPC, "full"), 1)]
)
def test_an_interrupted_gradebook_leaves_the_old_one_whole(
    hand_in, suffix, writes_before, fault, status, monkeypatch
):
    output = hand_in("a.json", "A").with_name(f"grades{suffix}")
    output.write_bytes(b"last week")
    spared = [None] * writes_before

    def fail(descriptor):
        if not spared:
            os.ftruncate(descriptor, 3)
            raise fault
        spared.pop()

    monkeypatch.setattr(os, "fsync", fail)
    assert mark_into(output) == status
    assert others(output.parent) == {output.name: b"last week"}


def test_the_gradebook_and_the_report_are_in_the_readers_language(hand_in, tmp_path, monkeypatch, capsys):
    hand_in("a.json", "A", ("mean", "1"), ("mode", "1"), ("variance", "1", {"variant": 0}))
    hand_in("b.json", "A", name="乙")
    output = hand_in("c.json", "").with_name("grades.xlsx")
    output.with_name("d.zip").touch()
    output.write_bytes(b"last week")
    marked_language(tmp_path, monkeypatch)
    assert mark_into(output) == 0
    said = [line for line in capsys.readouterr().out.splitlines() if line and "⟦2.3 part" not in line]
    sheet = load_workbook(output).active
    words = [*said, sheet.title, *(cell.value for cell in sheet[1]), *(row[-1].value for row in sheet)]
    assert len(said) > 7 and [text for text in words if text[0] + text[-1] != "⟦⟧"] == []
