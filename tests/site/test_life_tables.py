"""The printed life tables: their figures, their files, and the way to them from an exercise."""

import csv
import io
import re

import numpy as np
import pytest
from playwright.sync_api import expect
from running import open_page

from lifecon.folders import book_root
from lifecon.homework.markup import to_html
from lifecon.site.life_tables.columns import parts
from lifecon.site.life_tables.files import printed, table_files
from lifecon.surroundings import SITE
from lifecon_core import list_tables, load_table, read_table

TABLES = {entry.name: entry for entry in list_tables()}


def downloaded(name):
    rows = list(csv.reader(io.StringIO(table_files(TABLES[name], "")[f"{name}.csv"])))
    header, *body = rows[rows.index([]) + 1 :]
    return dict(zip(header, np.array(body, dtype=float).T, strict=True))


def test_every_table_has_its_anchor_and_every_exercise_links_to_one():
    book = book_root() / "book"
    anchors = re.findall(r"(?m)^\(table-(.+)\)=$", (book / "life-tables.md").read_text(encoding="utf-8"))
    assert sorted(anchors) == sorted(TABLES)
    words = "".join(path.read_text(encoding="utf-8") for path in (book / "exercises").glob("*.md"))
    assert set(re.findall(r"life-tables\.md#table-([\w-]+)\)", words)) <= set(TABLES)


@pytest.mark.parametrize(
    ("name", "age", "published"),
    [
        ("sult", 65, {"lx": "94579.7", "qx": "0.005915", "a_due_x (i=0.05)": "13.5498"}),
        ("sult", 65, {"Ax (i=0.05)": "0.35477", "2Ax (i=0.05)": "0.15420", "10Ex (i=0.05)": "0.55305"}),
        ("illustrative", 50, {"lx": "89509.0", "a_due_x (i=0.06)": "13.2668", "Ax (i=0.06)": "0.24905"}),
        ("sssm", 20, {"l[x]": "99995.08", "l[x]+1": "99973.75", "lx+2": "99949.71"}),
    ],
)
def test_figures_agree_with_the_published_tables(name, age, published):
    columns = downloaded(name)
    for column, figure in published.items():
        (value,) = columns[column][columns["age"] == age]
        assert f"{value:.{len(figure.partition('.')[2])}f}" == figure


@pytest.mark.parametrize("name", ["cl1-2025-male", "illustrative", "uk-2018-2020-male", "sssm"])
def test_the_columns_agree_with_each_other_and_are_printed_closely(name):
    at = {key.removesuffix(" (i=0.05)"): values for key, values in downloaded(name).items()}
    assert at["Nx"] / at["Dx"] == pytest.approx(at["a_due_x"], rel=1e-8)
    assert at["Mx"] / at["Dx"] == pytest.approx(1 - at["a_due_x"] * 0.05 / 1.05, rel=1e-7)
    assert at["Rx"] == pytest.approx(at["Nx"] - at["Sx"] * 0.05 / 1.05, rel=1e-7)
    for column in (column for part in parts(name)[1] for group in part.groups for column in group):
        shown = [float(printed(value, column)) for value in column.values]
        close = {"rel": 5e-5, "abs": 0} if column.is_count else {"abs": 0.51 * 10**-column.places}
        assert shown == pytest.approx(column.values, **close)


@pytest.mark.parametrize(("code", "credit"), [("en", "Source: China Insurance"), ("zh", "来源：中国保")])
def test_a_download_has_its_credit_and_can_be_read_back(tmp_path, monkeypatch, code, credit):
    monkeypatch.setenv("LIFECON_LANG", code)
    entry = TABLES["cl1-2000-2003"]
    text = table_files(entry, "")[f"{entry.name}.csv"]
    assert credit in text
    (tmp_path / "table.csv").write_bytes(text.encode())
    assert read_table(tmp_path / "table.csv", column="qx").qx == pytest.approx(load_table(entry.name).qx)


def test_a_table_that_is_closed_for_printing_says_so():
    name = "uk-2018-2020-male"
    said = f"rate of {load_table(name).qx[-1]} at age 100 is replaced by 1"
    assert all(said in text for text in table_files(TABLES[name], "").values())


@pytest.mark.parametrize("name", ["illustrative", "cl2-2025-female", "sssm"])
def test_a_table_fits_a_phone_and_keeps_its_heading_in_view(new_page, tmp_path, name):
    (tmp_path / "table.html").write_text(table_files(TABLES[name], "")[f"{name}.html"], encoding="utf-8")
    page = new_page(viewport={"width": 320, "height": 640})
    page.goto((tmp_path / "table.html").as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    table = page.locator("#commutation-5 table").first
    table.locator("tbody tr").nth(50).scroll_into_view_if_needed()
    expect(table.locator("thead")).to_be_in_viewport(ratio=0.95)


def test_a_link_in_an_exercise_suits_its_view(monkeypatch):
    words, values = (
        "[table [[name]]](life-tables.md#table-[[name]]) [web](https://a.org/b.md)",
        {"name": "sult"},
    )
    monkeypatch.setenv(SITE, "1")
    assert '"../book/life-tables.html#table-sult" target="_blank">table sult<' in to_html(words, values)
    assert '"https://a.org/b.md"' in to_html(words, values)
    monkeypatch.delenv(SITE)
    assert '"life-tables.ipynb"' in to_html(words, values)


def test_an_exercise_leads_to_the_students_own_table(page, site):
    open_page(page, (site / "book" / "survival.html").as_uri())
    exercise = page.locator("#exercise-1-6")
    exercise.locator("select[name=sex]").select_option("female")
    with page.expect_popup() as opened:
        exercise.get_by_role("link", name="the table").click()
    tables = opened.value
    tables.locator(":target").get_by_role("link", name="Open the table").click()
    expect(tables.locator("h1")).to_have_text(TABLES["cl2-1990-1993"].description)


def test_an_exercise_in_a_notebook_leads_to_the_tables(lab, page):
    lab.write("to-tables.ipynb", "from lifecon.homework import exercise\nexercise('1.6')")
    lab.open(page, "to-tables.ipynb")
    lab.run_all(page)
    with page.expect_popup() as opened:
        page.get_by_role("link", name="the table").click()
    expect(opened.value.get_by_role("heading", name="Tables to look up")).to_be_visible()
