"""The commands where the system's encoding is not UTF-8, and processes cannot fork."""

import csv
import subprocess
import sys

import pytest

from lifecon.site import twins
from lifecon.surroundings import SYSTEM_LANGUAGE

COMMANDS = """
import sys
from lifecon.cli import main
for language in ("en", "zh"):
    for line in (
        f"course new {language}",
        f"course check {language}",
        f"mark a.json -o {language}.csv",
        f"mark a.json -o {language}.xlsx --course {language}",
        "table rates.csv",
    ):
        assert main([*line.split(), "--lang", language]) == 0, line
    assert main(["table", "none.csv", "--lang", language]) == 1
main(["--lang", "zh", "--help"])
"""
BUILD = """
from pathlib import Path
from lifecon.console import prepare_streams
from lifecon.site import build, twins
prepare_streams()
assert twins.main(["survival"], Path.cwd()) == 0
build.build(Path("site"), root=Path.cwd())
"""
FRONT = "---\nfile_format: mystnb\nkernelspec: {name: python3}\n---\n\n"
CELL = '```{code-cell} ipython3\n:tags: [hide-input]\n\nrate = 0.05\nprint("Force μ")\n```\n'
PAGES = {
    "survival.md": f"{FRONT}# Survival\n\n{CELL}\nHere $ä = @{{rate:.2f}}$.\n",
    "zh/survival.md": f"{FRONT}# 生存\n\n```{{cell}} 1\n```\n\n这里 $ä = @{{rate:.2f}}$。\n",
    "zh/survival.toml": '"Force μ" = "死亡力 μ"\n',
}


def run(script, folder, env):
    """Both streams in one, as a terminal or a log has them."""
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, cwd=folder, env=env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == 0, done.stdout.decode(errors="replace")
    return done.stdout


@pytest.mark.parametrize(("system", "printed"), [("gbk", "gbk"), ("cp1252", "utf-8")])
def test_the_commands_can_be_read_in_both_languages(system, printed, code_page, answer_file, tmp_path):
    (tmp_path / "a.json").write_bytes(answer_file("A1", "刘䶮"))  # GBK lacks the second character.
    rates = ["年龄,死亡率 qₓ", *(f"{age},{age / 1000}" for age in range(1, 30))]
    (tmp_path / "rates.csv").write_text("\n".join(rates), encoding="utf-8")
    said = run(COMMANDS, tmp_path, code_page(system)).decode(printed)
    assert "Marked 1 student into en.csv" in said and "死亡率 q" in said and "用法" in said
    refusals = [line for line in said.splitlines() if "none.csv" in line]
    assert [line.isascii() for line in refusals] == [True, False] and "\\u" not in refusals[1]
    with (tmp_path / "zh.csv").open(encoding="utf-8-sig", newline="") as file:
        assert "刘䶮" in list(csv.reader(file))[1]
    assert "寿险精算" in (tmp_path / "zh/course.toml").read_text(encoding="utf-8")


def test_both_editions_build_from_crlf_pages_where_the_system_has_no_chinese(small_book, code_page, tmp_path):
    root = small_book("").rename(tmp_path / "small book")
    (root / "book/zh").mkdir()
    for name, text in PAGES.items():
        (root / "book" / name).write_text(text, encoding="utf-8", newline="\n")
    twins.accept(root / "book/survival.md")
    for path in filter(lambda path: path.is_file(), root.rglob("*")):
        path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))

    said = run(BUILD, root, code_page("cp1252") | {SYSTEM_LANGUAGE: "zh"}).decode("utf-8")
    assert said.count("正在运行") == 2
    for folder, printed in (("", "Force μ"), ("zh", "死亡力 μ")):
        page = (root / "site" / folder / "book/survival.html").read_text(encoding="utf-8")
        assert f"{printed}\n" in page and 'data-tex="ä = 0.05"' in page and "tag_hide-input" in page
        assert b"\\r" not in (root / "site" / folder / "notebooks/survival.ipynb").read_bytes()
