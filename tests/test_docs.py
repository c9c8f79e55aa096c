"""The README's commands and snippets, and the recipes in docs/, do what they say."""

import json
import os
import re
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from lifecon import cli
from lifecon.site import build, lab, notebook_folder, serve

ROOT = Path(__file__).parents[1]
MANUAL = sorted(ROOT.glob("docs/*.md"))
PAGES = [ROOT / "README.md", ROOT / "README.zh.md", ROOT / "CONTRIBUTING.md", *MANUAL]


def commands(readme):
    lines = re.findall(r"(?m)^python run\.py.*", (ROOT / readme).read_text(encoding="utf-8"))
    return [shlex.split(line, comments=True)[2:] for line in lines]


@pytest.mark.parametrize("page", ["README.md", "docs/architecture.md"])
def test_snippets_print_what_their_comments_say(page, capsys):
    snippets = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)
    assert snippets
    for snippet in snippets:
        exec(snippet, {})
        assert capsys.readouterr().out.splitlines() == re.findall(r"(?m)^print\(.*  # (.*)", snippet)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub(r"(?s)(`+).*?\1", "", page.read_text(encoding="utf-8"))
    for target in re.findall(r"\]\((?!http|#)([^)#]+)", text):
        assert (page.parent / target).exists(), target


def test_the_mirror_command_adds_to_npms_settings_and_has_nothing_that_a_shell_would_expand(tmp_path):
    [code] = re.findall(r'(?m)^python -c "([^"$%`!]*)"$', (ROOT / "README.zh.md").read_text(encoding="utf-8"))
    (tmp_path / ".npmrc").write_text("fund=false", encoding="utf-8")
    home = dict.fromkeys(["HOME", "USERPROFILE"], str(tmp_path))
    subprocess.run([sys.executable, "-c", code], env=os.environ | home, check=True)
    assert re.fullmatch(
        r"fund=false\nregistry=https://\S+\n", (tmp_path / ".npmrc").read_text(encoding="utf-8")
    )


@pytest.mark.parametrize("readme", ["README.md", "README.zh.md"])
def test_the_readmes_commands(readme, tmp_path, monkeypatch, capsys):
    """Serving, JupyterLab and the build have their own tests; here they need only be reached."""
    reached = []
    slow = {"serve": serve, "write_notebooks": notebook_folder, "open_lab": lab, "build": build}
    for name, module in slow.items():
        monkeypatch.setattr(module, name, lambda *_, name=name, **options: reached.append((name, options)))
    monkeypatch.chdir(tmp_path)
    Path("mortality.csv").write_text("age,qx\n60,0.1\n61,0.2\n62,0.5\n63,1\n", encoding="utf-8")
    answer = {
        "exercise": "2.3",
        "variant": 0,
        "part": "mean",
        "typed": "4/9",
        "time": "2026-03-02T08:00:00.000Z",
    }
    work = {
        "format": "lifecon-answers",
        "version": 1,
        "student": {"id": "", "name": "甲"},
        "answers": [answer],
    }
    [mark] = [command for command in commands(readme) if command[:1] == ["mark"]]
    with ZipFile(mark[1], "w") as handed_in:
        handed_in.writestr("one.json", json.dumps(work))

    assert [cli.main(command) for command in commands(readme)] == [0] * 7
    assert [name for name, _ in reached] == ["serve", "write_notebooks", "open_lab", "build"]
    assert reached[-1][1] == {"solutions": True}
    assert load_workbook(mark[mark.index("-o") + 1]).active["B2"].value == "甲"
    assert "mortality.csv" in capsys.readouterr().out


def test_the_readme_lists_every_page_of_the_manual():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert {page.name for page in MANUAL} <= set(re.findall(r"\(docs/(.*?)\)", readme))


def test_the_architecture_states_the_order_that_is_enforced():
    page = " ".join((ROOT / "docs/architecture.md").read_text(encoding="utf-8").split())
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["importlinter"]
    orders = {one["containers"][0]: one["layers"] for one in contracts["contracts"] if "containers" in one}
    assert len(orders) == 2
    for package, layers in orders.items():
        assert f"{package}/ {' → '.join(layers).replace(' |', ',')} " in page
