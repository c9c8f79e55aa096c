"""Windows lets nobody write, rename or delete a file that another program has open."""

import ctypes
import errno
import os
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import pytest

from lifecon import causes, files
from lifecon.cli import main
from lifecon.homework.answers import parse
from lifecon.homework.store import Store
from lifecon_core import read_table


def denied(path):
    return PermissionError(errno.EACCES, "Permission denied", str(path))


@contextmanager
def open_in_excel(held):
    """Others may only read it. That is real on Windows, and imitated elsewhere."""
    if os.name == "nt":
        read_write, share_read, existing = 0xC0000000, 1, 3
        handle = ctypes.windll.kernel32.CreateFileW(
            str(held), read_write, share_read, None, existing, 0, None
        )
        try:
            yield
        finally:
            ctypes.windll.kernel32.CloseHandle(handle)
        return

    def open_unless_held(path, mode="r", *more, real=Path.open, **options):
        if path.resolve() == held.resolve() and set(mode) & set("wa+"):
            raise denied(path)
        return real(path, mode, *more, **options)

    def replace_unless_held(path, target, real=Path.replace):
        if target.resolve() == held.resolve():
            raise denied(target)
        return real(path, target)

    with patch.object(Path, "open", open_unless_held), patch.object(Path, "replace", replace_unless_held):
        yield


@pytest.mark.parametrize(
    ("gradebook", "held"),
    [("grades.csv", "grades.csv"), ("grades.xlsx", "grades.xlsx"), ("grades.xlsx", "grades-report.html")],
)
def test_marking_changes_nothing_until_the_file_is_closed(gradebook, held, answer_file, tmp_path, capsys):
    def mark():
        return main(["mark", str(tmp_path), "-o", str(tmp_path / gradebook), "--lang", "en"])

    def contents():
        return {path.name: path.read_bytes() for path in tmp_path.iterdir()}

    (tmp_path / "a.json").write_bytes(answer_file("A"))
    assert mark() == 0
    (tmp_path / f"~${held}").write_bytes(b"Excel's note of who has it open")
    with open_in_excel(tmp_path / held):
        assert mark() == 0  # Nothing is new, so nothing needs writing.
        (tmp_path / "b.json").write_bytes(answer_file("B"))
        before = contents()
        assert mark() == 1 and contents() == before
    assert f"{held} cannot be written; close it in Excel" in capsys.readouterr().err
    assert mark() == 0 and "Marked 2 students" in capsys.readouterr().out
    assert contents()[gradebook.replace(".", ".old-1.")] == before[gradebook]


def test_a_virus_scanner_only_delays_saving(answer_file, tmp_path, monkeypatch):
    tries = []

    def replace_at_the_second_try(path, target, real=Path.replace):
        tries.append(target)
        if tries.count(target) == 1:
            raise denied(target)
        return real(path, target)

    monkeypatch.setattr(files, "WINDOWS", True)
    monkeypatch.setattr(Path, "replace", replace_at_the_second_try)
    assert files.write_new(tmp_path / "survival.ipynb", b"{}")
    assert (tmp_path / "survival.ipynb").read_bytes() == b"{}"
    Store(tmp_path).save(answers := parse(answer_file("A")))
    assert Store(tmp_path).load("A") == answers


def test_a_file_that_stays_open_is_named_with_the_likely_cause(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "WINDOWS", True)
    monkeypatch.setattr(causes, "WINDOWS", True)
    monkeypatch.setattr(files.time, "sleep", lambda seconds: None)
    (path := tmp_path / "cl1.csv").write_bytes(b"old")
    with open_in_excel(path), pytest.raises(PermissionError) as refusal:
        files.write_whole(path, b"new")
    assert "open in another program" in causes.cause(refusal.value) and refusal.value.filename == str(path)
    assert [one.read_bytes() for one in tmp_path.iterdir()] == [b"old"]


def test_a_life_table_that_excel_holds_is_named_with_the_likely_cause(tmp_path, monkeypatch):
    monkeypatch.setattr(causes, "WINDOWS", True)
    path = tmp_path / "cl1.csv"
    with patch.object(Path, "open", side_effect=denied(path)), pytest.raises(ValueError) as refusal:
        read_table(path)
    assert "cl1.csv: It is open in another program" in str(refusal.value)
    assert "Check the name" not in str(refusal.value)
