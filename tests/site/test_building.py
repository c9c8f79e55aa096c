"""Running pages, caching them, refusing bad ones, and writing them as a site or as notebooks."""

import errno
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from lifecon.site import layout
from lifecon.site.build import build
from lifecon.site.execute import execute
from lifecon.site.notebook_folder import write_notebooks
from lifecon.site.notebooks import export


def cell(code, tag=None):
    return "```{code-cell} ipython3\n" + (f":tags: [{tag}]\n\n" if tag else "") + f"{code}\n```\n\n"


def run(root, **options):
    """The chapter's notebook, and whether its code had to run."""
    messages = []
    return execute(root, messages.append, **options)[1].notebook, bool(messages)


def test_a_value_is_that_of_the_cells_above_it(small_book):
    root = small_book("# T\n" + cell("x = 1") + "@{x}\n\n" + cell("x = -1e-9") + "@{x:.3f}")
    cells = run(root)[0].cells
    assert (cells[2].source, cells[4].source) == ("1", "0.000")


def test_outputs_keep_their_order(small_book):
    root = small_book("# T\n" + cell("print('死亡力')\ndisplay(2)\nprint('c')\n4"))
    outputs = run(root)[0].cells[1].outputs
    assert [output.get("text") or output.data["text/plain"] for output in outputs] == [
        "死亡力\n",
        "2",
        "c\n",
        "4",
    ]


def test_the_cache_follows_the_code_and_the_engine_but_not_the_words(small_book, tmp_path, monkeypatch):
    engine = tmp_path / "engine"
    (engine / "data").mkdir(parents=True)
    root = small_book("# T\n" + cell("x = 2") + "Twice is @{2 * x}.")
    monkeypatch.setattr(layout, "SOURCES", [engine])
    source = root / "book" / "survival.md"

    def edit(old, new):
        source.write_text(source.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
        notebook, ran = run(root)
        return notebook.cells[-1].source, ran

    assert edit("", "") == ("Twice is 4.", True)
    assert edit("Twice", "Double") == ("Double is 4.", False)
    assert edit("x = 2", "x = 3") == ("Double is 6.", True)
    for name in ("laws.py", "data/table.csv"):
        before = layout.site_fingerprint(root, True)
        (engine / name).write_text("1", encoding="utf-8")
        assert run(root)[1] and layout.site_fingerprint(root, True) != before


def test_each_view_has_its_own_environment_and_cache(small_book, monkeypatch):
    flags = "[os.environ.get('LIFECON_' + name, '0') for name in ('SITE', 'NO_SOLUTIONS')]"
    root = small_book("# T\n" + cell(f"import os\nflags = ''.join({flags})") + "@{flags}")
    assert run(root, site=False)[0].cells[-1].source == "00"
    assert run(root)[0].cells[-1].source == "10"
    monkeypatch.setenv("LIFECON_NO_SOLUTIONS", "1")
    assert run(root)[0].cells[-1].source == "11"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (cell("1 / 0"), r"(?s)survival.md, line 3.*ZeroDivisionError"),
        (cell("import os; os._exit(3)"), "Python stopped"),
        ("@{1 / 3}", "a format such as"),
        ("@{float('nan'):.2f}", "finite number"),
        ("@{missing:.2f}", "NameError"),
        (":::{warning}\nx\n:::", "no notebook form"),
        ("```{figure} a.png\n```", "no notebook form"),
        (":::{note}\nx\n\n" + cell("1"), "not closed"),
        ("See {ref}`sec-x`.", "role {ref}"),
        ("See [this](#sec-x).", "no page defines"),
        (r"$A\term{x}$", "lacks an argument"),
        (cell("x = 1") + cell("x = 2", "remove-cell") + cell("print(x)"), "uses x"),
        (cell("x = 1") + cell("x = 2", "remove-cell") + cell("x = x + 1"), "uses x"),
        (cell("x = 1\ndef f(): return x") + cell("x = 2", "remove-cell") + cell("f()"), "uses x"),
    ],
)
def test_a_page_that_would_mislead_is_refused(small_book, text, message):
    with pytest.raises(ValueError, match=message):
        export(execute(small_book(f"# T\n{text}"), print))


def test_a_warning_fails_the_build_and_keeps_the_last_site(small_book, sample_site, tmp_path, capfd):
    out = shutil.copytree(sample_site, tmp_path / "site")
    picture = cell("import matplotlib.pyplot as plt\nplt.plot([1, 2]);")
    root = small_book(
        "# T\n[gone](gone.md)\n\n" + picture + cell("import warnings; warnings.warn('careful')")
    )
    with pytest.raises(ValueError, match="not built"):
        build(out, root=root)
    messages = capfd.readouterr().err
    assert all(word in messages for word in ("gone.md", ":alt:", "careful"))
    assert "A sample chapter" in (out / "book" / "survival.html").read_text(encoding="utf-8")


def test_a_damaged_cache_entry_is_made_again(small_book, monkeypatch):
    monkeypatch.delenv("LIFECON_BUILD_DIR", raising=False)
    root = small_book("# T\n" + cell("x = 21") + "@{2 * x}")
    run(root)
    (entry,) = (root / "_build" / ".pages").iterdir()
    for damaged in (b"", entry.read_bytes().replace(b'"42"', b'"43"')):
        entry.write_bytes(damaged)
        notebook, ran = run(root)
        assert ran and notebook.cells[-1].source == "42"
    assert not run(root)[1]


def test_a_build_survives_another_that_clears_its_cache(small_book, monkeypatch):
    monkeypatch.delenv("LIFECON_BUILD_DIR", raising=False)
    root = small_book("# T\n" + cell("x = 21") + "@{2 * x}")
    pages = execute(root, lambda message: shutil.rmtree(root / "_build", ignore_errors=True))
    assert pages[1].notebook.cells[-1].source == "42" and not (root / "_build").exists()


def test_the_cache_and_the_site_follow_the_language_and_its_catalogue(small_book, tmp_path, monkeypatch):
    root = small_book("# T\n" + cell("from lifecon.locale import _") + "@{_('Name')}")
    monkeypatch.setenv("LIFECON_LOCALE_DIR", str(tmp_path))
    fingerprints = set()
    for language, word in (("en", "Name"), ("xx", "Nom"), ("xx", "Nombre")):
        monkeypatch.setenv("LIFECON_LANG", language)
        (tmp_path / "xx.po").write_text(f'msgid "Name"\nmsgstr "{word}"\n', encoding="utf-8")
        assert run(root)[0].cells[-1].source == word
        fingerprints.add(layout.site_fingerprint(root, True))
    assert len(fingerprints) == 3
    monkeypatch.setenv("LIFECON_LANG", "en")
    assert not run(root)[1]


def test_plain_jupyter_book_gives_the_same_site_and_loses_nothing(sample_book, sample_site, tmp_path):
    html = shutil.copytree(sample_site, tmp_path / "_build" / "html")
    for name in ("week1.pdf", "survival.html"):
        (html / "book" / name).write_bytes(b"mine")
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build", "-W", "."]
    subprocess.run([*command, "--path-output", tmp_path], cwd=sample_book, check=True)

    def files(site):
        paths = [path for path in site.rglob("*") if path.is_file() and path.name != ".buildinfo"]
        return {
            path.relative_to(site): re.sub(rb'".buildinfo": .*', b"", path.read_bytes()) for path in paths
        }

    plain, ours = files(html), files(sample_site)
    assert plain.pop(Path("book/week1.pdf")) == b"mine"
    assert files(html.with_name("html.old-1")) == {Path("book/survival.html"): b"mine"}
    assert [name for name in plain | ours if plain.get(name) != ours.get(name)] == []


def test_lab_writes_the_sites_notebooks_but_never_over_a_file(sample_book, sample_site, tmp_path):
    (tmp_path / "index.ipynb").write_text("my work", encoding="utf-8")
    write_notebooks(tmp_path, sample_book)
    assert (tmp_path / "index.ipynb").read_text(encoding="utf-8") == "my work"
    written, offered = (
        [cell["source"] for cell in json.loads((folder / "survival.ipynb").read_bytes())["cells"]]
        for folder in (tmp_path, sample_site / "notebooks")
    )
    assert written[1:] == offered[1:]  # The download's opening note also says what to install.


def test_lab_leaves_no_half_notebook_and_writes_an_empty_one_again(
    sample_book, sample_site, tmp_path, monkeypatch
):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(OSError, match=r"index\.ipynb"):
        patch.setattr(os, "fsync", full)
        write_notebooks(tmp_path, sample_book)
    assert not list(tmp_path.iterdir())
    (tmp_path / "index.ipynb").touch()
    write_notebooks(tmp_path, sample_book)
    assert (tmp_path / "index.ipynb").read_bytes() == (sample_site / "notebooks" / "index.ipynb").read_bytes()


def test_a_notebook_with_code_opens_by_saying_how_to_run_it(sample_site):
    for name, has_code in (("survival", True), ("index", False)):
        cells = json.loads((sample_site / "notebooks" / f"{name}.ipynb").read_text(encoding="utf-8"))["cells"]
        assert ("Run All Cells" in "".join(cells[0]["source"])) == has_code


def test_the_notebook_has_the_pages_numbers_and_not_its_removed_cells(sample_site):
    cells = json.loads((sample_site / "notebooks" / "survival.ipynb").read_text(encoding="utf-8"))["cells"]
    notebook = "\n".join("".join(cell["source"]) for cell in cells)
    html = (sample_site / "book" / "survival.html").read_text(encoding="utf-8")
    for text in ("The value is 0.2500, or 25% of", f"{1 / 7:.5f}", r"\bar{A}_x = 25{,}000"):
        assert text in notebook and text in html
    assert "second =" not in notebook and 'class="n">second<' not in html
    assert "[(1.1)](#1.1.-Notation)" in notebook and "(index.ipynb)" in notebook
    assert 'alt="The discount factor falls' in html
