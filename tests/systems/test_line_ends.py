"""A copy whose lines end in CRLF, as an editor on Windows or an older clone leaves them, reads the same."""

import shutil
import subprocess

import pytest

from lifecon.folders import book_root

READ_EVERYTHING = """
from lifecon.folders import book_root
from lifecon.homework import catalogue, page
from lifecon.live import runtime
from lifecon.locale import catalogue_file, compiled
from lifecon.site.layout import digest
from lifecon.site.pages import read_book
from lifecon.surroundings import LANGUAGE, setting
from lifecon_core import list_tables, load_table

print(runtime.PYODIDE, runtime.folder().name, list_tables())
print(digest([load_table(table.name).p(x=40, t=10) for table in list_tables()]))
for language in ("en", "zh"):
    with setting({LANGUAGE: language}):
        for one in read_book(book_root()):
            print(one.name, bool(one.english), digest([cell.source for cell in one.notebook.cells]))
        print(ascii([page.exercise_html(catalogue.find(number)) for number in ("1.6", "2.3")]))
with setting({LANGUAGE: "zh"}):
    print(digest(compiled(catalogue_file())))
"""
TEXT = {".py", ".md", ".toml", ".yml", ".csv", ".json", ".po", ".txt", ".sha256", ".lock", ".js", ".css"}


def test_pages_twins_exercises_tables_and_pins_read_the_same(project_copy):
    before = project_copy.python("-c", READ_EVERYTHING)
    assert "survival True" in before
    for path in project_copy.root.rglob("*"):
        if path.suffix in TEXT:
            path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert project_copy.python("-c", READ_EVERYTHING) == before


@pytest.mark.skipif(not (shutil.which("git") and (book_root() / ".git").exists()), reason="not a clone")
def test_git_on_windows_checks_out_the_same_bytes():
    def stored(*how):
        return subprocess.check_output(["git", "-c", "core.autocrlf=true", "cat-file", *how], cwd=book_root())

    for name in (".binder/postBuild", "book/survival.md", "tests/released/pins/notebook.csv"):
        assert stored("--filters", f"HEAD:{name}") == stored("blob", f"HEAD:{name}")
