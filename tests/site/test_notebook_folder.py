"""`lab` on a folder with another edition or an earlier version, and a notebook that is taken elsewhere."""

import json

import nbformat
import pytest

from lifecon.homework import check
from lifecon.homework.store import folders_for
from lifecon.locale import use_language
from lifecon.site.notebook_folder import write_notebooks
from lifecon.surroundings import LANGUAGE, setting


@pytest.fixture
def root(small_book):
    root = small_book("# Survival\n")
    (root / "book/zh").mkdir()
    for name, title in {"index": "首页", "survival": "生存"}.items():
        (root / f"book/zh/{name}.md").write_text(f"# {title}\n", encoding="utf-8")
    return root


def lab(folder, root, code):
    with setting({LANGUAGE: code}):
        return write_notebooks(folder, root)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.ipynb")}


@pytest.mark.parametrize(("first", "second", "title"), [("en", "zh", "生存"), ("zh", "en", "Survival")])
def test_another_edition_gets_a_folder_of_its_own_and_the_same_answers(root, tmp_path, first, second, title):
    assert lab(tmp_path, root, first) == "index.ipynb"
    before = contents(tmp_path)
    for _time in range(2):
        assert lab(tmp_path, root, second) == f"{second}/index.ipynb"
    assert title in (tmp_path / second / "survival.ipynb").read_text(encoding="utf-8")
    assert folders_for(tmp_path / second) == [tmp_path / "homework"]
    assert lab(tmp_path, root, first) == "index.ipynb" and contents(tmp_path) == before


def test_a_new_version_shares_the_answers_unless_it_has_its_own_and_another_course_never(root, tmp_path):
    new, other = tmp_path / "new", tmp_path / "spring"
    for folder in (tmp_path, new, other):
        lab(folder, root, "en")
    assert (folders_for(new), folders_for(other)) == ([tmp_path / "homework"], [other / "homework"])
    (new / "homework").mkdir()
    assert folders_for(new)[0] == new / "homework"


def test_notebooks_of_an_earlier_version_are_kept_and_named(root, tmp_path, capsys):
    lab(tmp_path, root, "en")
    (root / "book/zh/survival.md").write_text("# 生存分布\n", encoding="utf-8")
    lab(tmp_path, root, "en")
    assert "earlier version" not in capsys.readouterr().out

    (root / "book/survival.md").write_text("# Survival, mended\n", encoding="utf-8")
    released = json.loads((tmp_path / "index.ipynb").read_bytes())
    del released["metadata"]["lifecon"]
    (tmp_path / "index.ipynb").write_text(json.dumps(released), encoding="utf-8")
    before = contents(tmp_path)
    lab(tmp_path, root, "en")
    assert "earlier version of the book: index, survival." in capsys.readouterr().out
    assert contents(tmp_path) == before

    (tmp_path / "survival.ipynb").rename(tmp_path / "mine.ipynb")
    lab(tmp_path, root, "en")
    assert "earlier version of the book: index." in capsys.readouterr().out


def test_a_chinese_notebook_has_a_chinese_interface_wherever_it_runs(root, tmp_path):
    (root / "book/survival.md").write_text("# S\n\n```{code-cell} ipython3\n1\n```\n", encoding="utf-8")
    (root / "book/zh/survival.md").write_text("# 生存\n\n```{cell} 1\n```\n", encoding="utf-8")
    lab(tmp_path, root, "zh")
    with setting({LANGUAGE: ""}):
        for cell in nbformat.read(tmp_path / "survival.ipynb", as_version=4).cells:
            if cell.cell_type == "code":
                exec(cell.source, {})
        assert "正确" in repr(check("2.3", "mean", "4/9"))
        with pytest.raises(ValueError, match="choose from en"):
            use_language("tlh")
