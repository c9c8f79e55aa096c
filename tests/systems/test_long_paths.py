"""Windows ends a path at 259 characters. Other systems have a longer limit, which stands in for it here."""

import errno
import os
import runpy
import shutil
import subprocess
import sys
from importlib.metadata import distributions
from pathlib import Path

import pytest

from lifecon import causes
from lifecon.cli import main
from lifecon.folders import book_root

RUN_PY = book_root() / "run.py"


@pytest.fixture
def deep(tmp_path):
    """A folder whose path is 100 characters short of the system's limit."""
    if os.name == "nt":
        pytest.skip("the limit depends on a setting of Windows")
    folder, length = tmp_path, os.pathconf(tmp_path, "PC_PATH_MAX") - 100
    while (room := length - len(os.fsencode(folder))) > 1:
        folder /= "d" * min(100, room - 1)
    folder.mkdir(parents=True)
    return folder


def test_set_up_refuses_a_deep_folder_before_it_downloads(deep):
    shutil.copy(RUN_PY, deep)
    done = subprocess.run([sys.executable, deep / "run.py", "--lang", "en"], capture_output=True)
    assert (done.returncode, done.stdout) == (1, b"") and b"Move the folder to a short path" in done.stderr


def test_set_up_allows_for_the_longest_path_that_it_installs():
    pinned = (book_root() / "requirements.txt").read_text(encoding="utf-8")
    records = [
        one.read_text("RECORD") or "" for one in distributions() if f"\n{one.name.lower()}==" in pinned
    ]
    longest = max(len(line.partition(",")[0]) for record in records for line in record.splitlines())
    assert 100 < len("/.venv/Lib/site-packages/") + longest <= runpy.run_path(str(RUN_PY))["DEEPEST"]


def test_an_answer_file_out_of_reach_is_reported(deep, answer_file, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(deep)
    Path("a.json").write_bytes(answer_file("A"))
    Path("b" * 150 + ".json").write_bytes(answer_file("B"))
    assert main(["mark", str(deep), "-o", str(tmp_path / "grades.csv"), "--lang", "en"]) == 0
    said = capsys.readouterr().out
    assert "bbb.json: it cannot be opened (The path is too long" in said and "1 file not marked" in said


@pytest.mark.parametrize(("name", "said"), [("x" * 260, "too long"), ("/x", "No such file")])
def test_windows_says_only_that_a_long_path_is_missing(name, said, monkeypatch):
    monkeypatch.setattr(causes, "WINDOWS", True)
    assert said in causes.cause(FileNotFoundError(errno.ENOENT, "", name))
