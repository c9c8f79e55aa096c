"""A course in the site and in the notebooks, on a book of one chapter."""

import csv
import json
import shutil
import zipfile
from datetime import UTC, datetime
from unittest.mock import Mock

import nbformat
import pytest
from hosting import every_file
from playwright.sync_api import expect

from lifecon import schedule
from lifecon.cli import main
from lifecon.course.opening import opened
from lifecon.homework import assignment, catalogue, offered
from lifecon.homework.notebook import ExerciseView
from lifecon.homework.sitting import Sitting
from lifecon.homework.store import Store
from lifecon.site import build, layout
from lifecon.site.execute import execute

ID, NAME, ABSENT = "0021001", "学生甲", "缺席乙"
TITLE = "Week <img src=x onerror=alert(1)> *3* $5 or $6 {{ 1 + 1 }}"
SETTINGS = f"""\
title = "Spring <b>2099</b> & after"
timezone = "Asia/Shanghai"
roster = "students.csv"

[[assignment]]
id = "week-2"
title = "Over and done"
exercises = ["2.5", "2.3"]
due = 2020-03-13T23:59:00

[[assignment]]
id = "week-3"
title = "{TITLE}"
exercises = ["2.3", "1.6", "A.1"]
due = 2099-03-20T23:59:00
"""
CHAPTER = """\
---
file_format: mystnb
kernelspec: {name: python3}
---

# Insurance

```{code-cell} ipython3
from lifecon.homework import exercises

exercises(2)
```
"""
# From the solutions of 2.3, 1.6 and A.1.
SECRETS = ["a life does not age", "Rates have fallen since", "times the discount factor"]


def write_course(folder):
    """A new course, with a class list and an exercise that is not set yet."""
    assert main(["course", "new", str(folder)]) == 0
    (folder / "course.toml").write_text(SETTINGS, encoding="utf-8")
    (folder / "students.csv").write_text(f"学号,姓名\n{ID},{NAME}\n0021002,{ABSENT}\n", encoding="utf-8")
    for kind, old, new in (("py", '"A.1"', '"A.2"'), ("md", "A gift for", "Next week on")):
        text = (folder / "exercises" / f"example.{kind}").read_text(encoding="utf-8")
        text = text.replace(old, new).replace("A policy pays", "A later policy pays")
        (folder / "exercises" / f"later.{kind}").write_text(text, encoding="utf-8")
    return folder


def run(root, *arguments):
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("LIFECON_BUILD_DIR", raising=False)
        for module in ("build", "notebook_folder"):
            patch.setattr(f"lifecon.site.{module}.book_root", lambda: root)
        return main(list(map(str, arguments)))


def found_in(site, texts):
    files = every_file(site).values()
    spellings = [(text.encode(), json.dumps(text)[1:-1].encode()) for text in texts]
    return [
        t for t, both in zip(texts, spellings, strict=True) if any(s in data for s in both for data in files)
    ]


def enter(scope, name, typed):
    box = scope.locator(f"input[name={name}]")
    box.fill(typed)
    box.press("Enter")
    return box


@pytest.fixture(scope="session")
def term(made_once, small_book):
    """A folder with the `book`, a `course`, and the `site` and `notebooks` made from both."""

    def make(folder):
        root, course = (
            shutil.copytree(small_book(CHAPTER, live=True), folder / "book"),
            write_course(folder / "course"),
        )
        (root / "book" / "index.md").write_text("# Front page\n\nA figure.\n\n## More\n", encoding="utf-8")
        assert run(root, "build", "--course", course, "--out", folder / "site") == 0
        assert run(root, "--course", course, "lab", folder / "notebooks", "--write-only") == 0

    return made_once("term", make)


@pytest.fixture
def own_term(term, tmp_path):
    return shutil.copytree(term, tmp_path / "term")


def test_the_whole_week(term, new_page, key, tmp_path):
    page = new_page(viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True)
    page.goto((term / "site" / "index.html").as_uri())
    expect(page.locator("#assignments")).to_contain_text("Spring <b>2099</b> & after")
    page.locator("#assignments").get_by_role("link", name=TITLE).tap()
    expect(page.locator("article h1")).to_have_text(TITLE)
    assert page.url.endswith("/assignments/week-3.html") and page.title().startswith(TITLE)
    expect(page.locator(".hw-due")).to_have_text("Due Friday 2099-03-20 at 23:59 (Asia/Shanghai time)")
    expect(page.locator(".hw-late")).to_be_hidden()

    enter(page, "student-id", ID)
    enter(page, "student-name", NAME)
    with opened(term / "course"):
        premium = key(ID, "A.1", "premium")
    expect(enter(page.locator("#exercise-A-1"), "premium", premium)).to_have_attribute(
        "data-outcome", "correct"
    )
    enter(page.locator("#exercise-2-3"), "mean", key(ID, "2.3", "mean"))
    enter(page.locator("#exercise-2-3"), "variance", "0.9")
    expect(page.locator(".hw-progress")).to_have_text(["This assignment 2 of 5 parts"] * 2)
    assert "solution" not in page.locator("article").text_content().lower()
    assert page.evaluate("document.documentElement.scrollWidth") == 390

    # The chapter shows the same work, and adds to it.
    page.goto((term / "site" / "book" / "survival.html").as_uri())
    expect(page.locator("#exercise-2-3 [name=mean]")).to_have_attribute("data-outcome", "correct")
    expect(page.locator("#exercise-2-3 .hw-solution")).to_be_hidden()
    expect(page.locator("#exercise-2-5 .hw-solution")).to_be_visible()
    enter(page.locator("#exercise-2-3"), "variance", key(ID, "2.3", "variance"))
    page.go_back()
    expect(page.locator("#hand-in .hw-progress")).to_contain_text("3 of 5 parts")

    with page.expect_download() as download:
        page.get_by_role("button", name="Save answers").tap()
    with zipfile.ZipFile(tmp_path / "export.zip", "w") as export:
        export.write(download.value.path(), f"{NAME}/{download.value.suggested_filename}")
    marking = ["mark", "--course", term / "course", "--assignment", "week-3", tmp_path / "export.zip"]
    assert run(term / "book", *marking, "-o", tmp_path / "grades.csv") == 0
    with (tmp_path / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["Student ID"].strip(): row for row in csv.DictReader(file)}
    assert (rows[ID]["Name"], rows[ID]["Total (of 5)"]) == (NAME, "3")
    assert rows["0021002"]["Name"] == ABSENT and rows["0021002"]["Total (of 5)"] == ""
    assert "missing" in rows["0021002"]["Notes"] and (tmp_path / "grades-report.html").is_file()


def test_a_page_tells_when_its_deadline_has_passed(term, page):
    page.clock.install(time=datetime(2099, 3, 20, 15, 58, tzinfo=UTC))
    page.goto((term / "site" / "assignments" / "week-3.html").as_uri())
    expect(page.locator("#hand-in .hw-progress")).to_contain_text("0 of 5")
    expect(page.locator(".hw-late")).to_be_hidden()
    page.clock.fast_forward("02:00")
    expect(page.locator(".hw-late")).to_be_visible()
    page.locator(".bd-sidebar-primary").get_by_role("link", name="Over and done").click()
    expect(page.locator(".hw-late")).to_be_visible()


def test_the_front_page_opens_with_one_line_on_what_is_due_next(term, page):
    page.set_viewport_size({"width": 1366, "height": 700})
    line = page.locator("h1 + .hw-next")
    for year, shown in ((2019, "Over and done"), (2050, TITLE), (2100, "Spring <b>2099</b> & after")):
        page.clock.set_fixed_time(datetime(year, 1, 1, tzinfo=UTC))
        page.goto((term / "site" / "book" / "index.html").as_uri())
        expect(line.locator("> span:visible > :first-child")).to_have_text([shown])
        assert line.bounding_box()["height"] < 40  # which the figure below can spare
    line.get_by_role("link", name="All assignments").click()
    expect(page.locator("p ~ #assignments:target li")).to_have_count(2)


def test_an_assignment_has_the_calculator_if_its_chapter_has(term, page):
    counts = []
    for name in ("book/survival", "assignments/week-3"):
        page.goto((term / "site" / f"{name}.html").as_uri())
        counts.append(page.locator("[data-cell=calculator]").count())
    assert counts == [int(not build.lacks_python(term / "site"))] * 2


def test_search_finds_an_assignment_and_a_lecturers_exercise(term, page):
    page.goto((term / "site" / "search.html").as_uri())
    for query, title, address in (
        ("onerror", TITLE, ""),
        ("A.1", "A gift for staying alive", "#exercise-A-1"),
    ):
        page.locator(".bd-search-container input[name=q]").fill(query)
        first = page.locator("#search-results a").first
        expect(first).to_contain_text(title)
        expect(first).to_have_attribute("href", f"assignments/week-3.html{address}")


def test_the_site_holds_nothing_private_until_the_deadline_passes(own_term, monkeypatch, capsys):
    site, private = own_term / "site", [NAME, ABSENT, ID, "students.csv", "A later policy", "Next week on"]
    arguments = own_term / "book", "build", "--course", own_term / "course", "--out", site
    assert found_in(site, [*SECRETS, *private]) == found_in(own_term / "book" / "_build", SECRETS) == []

    def fingerprint():
        with opened(own_term / "course"):
            build.report_held_back()
            return layout.site_fingerprint(own_term / "book", True)

    before = fingerprint()
    said = capsys.readouterr().out
    assert "solutions of 2.3, 1.6, A.1: week-3 is due Friday 2099-03-20" in said and "week-2" not in said
    later = datetime(2099, 3, 20, 15, 59, 1, tzinfo=UTC)
    monkeypatch.setattr(schedule, "datetime", Mock(wraps=datetime, now=lambda zone: later))
    assert fingerprint() != before
    assert run(*arguments) == 0
    said = capsys.readouterr().out
    assert "Held back" not in said and "Running the code" not in said
    assert found_in(site, [*SECRETS, *private]) == SECRETS


def test_only_an_exercise_in_a_chapter_of_the_book_reruns_its_pages(own_term):
    def reruns():
        said = []
        with opened(own_term / "course"), pytest.MonkeyPatch.context() as patch:
            patch.setenv("LIFECON_BUILD_DIR", str(own_term / "book" / "_build"))
            [_, chapter] = execute(own_term / "book", said.append)
        return bool(said), "Next week on" in str(chapter.notebook)

    def change(name, old, new):
        file = own_term / "course" / name
        file.write_text(file.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")

    change("course.toml", '"2.5"', '"2.6", "A.2"')
    change("exercises/example.md", "A gift", "A present")
    assert reruns() == (False, False)
    change("course.toml", ', "A.2"', "")
    change("exercises/later.py", '"A.2"', '"2.5"')
    assert reruns() == (True, True)


def test_a_site_is_not_built_around_the_course(own_term, capsys):
    for out in (own_term, own_term / "course"):
        assert run(own_term / "book", "build", "--course", own_term / "course", "--out", out) == 1
        assert "would be published" in capsys.readouterr().err and not (out / "index.html").exists()


def test_a_lecturers_set_offers_only_what_is_assigned(term, tmp_path):
    with opened(term / "course"):
        assert offered.chapters()[-1] == "A" and [one.number for one in offered.exercises("A")] == ["A.1"]
        views = [ExerciseView(catalogue.find(number), Sitting(Store(tmp_path))) for number in ("2.3", "2.5")]
    assert ["Worked solution" in repr(view.widget) for view in views] == [False, True]
    with pytest.raises(ValueError, match="No course is in use"):
        assignment("week-3")


def test_a_second_week_adds_a_notebook_and_changes_none(own_term):
    folder, settings = own_term / "notebooks", own_term / "course" / "course.toml"
    index = nbformat.read(folder / "index.ipynb", as_version=4)
    assert 'href="assignment-week-3.ipynb"' in index.cells[0].outputs[0].data["text/html"]
    before = {file: file.read_bytes() for file in folder.glob("*.ipynb")}
    settings.write_text(SETTINGS.replace("week-2", "第四周"), encoding="utf-8")
    assert run(own_term / "book", "lab", folder, "--course", settings.parent, "--write-only") == 0
    nbformat.validate(nbformat.read(folder / "assignment-第四周.ipynb", as_version=4))
    assert all(file.read_bytes() == data for file, data in before.items())
    assert found_in(folder, [*SECRETS, NAME, "students.csv"]) == []
    shutil.rmtree(settings.parent)
    with pytest.raises(ValueError, match="a course that cannot be found"):
        schedule.take_up(folder)


def test_an_assignment_in_jupyterlab(term, lab, lab_page, key):
    """The server was started with no course, as a hub's is."""
    page = lab_page
    shutil.copytree(term / "notebooks", lab.folder / "term")
    lab.show(page, "term/assignment-week-3.ipynb")
    expect(page.locator(".hw-title")).to_have_text(TITLE)
    lab.run_all(page)
    student = page.get_by_label("Student ID")
    student.fill("PB1")
    student.press("Enter")
    expect(page.locator(".exercise-A-1")).to_contain_text("Work of PB1")
    with opened(term / "course"):
        page.locator(".exercise-A-1 input").fill(key("PB1", "A.1", "premium"))
    page.locator(".exercise-A-1 input").press("Enter")
    expect(page.locator(".hw-panel")).to_contain_text("This assignment 1 of 5 parts")
    expect(page.locator(".hw-title")).to_have_text(TITLE)
    expect(page.get_by_role("button", name="Worked solution")).to_have_count(0)
    expect(page.get_by_role("button", name="Save answers")).to_have_count(1)
    assert [one.exercise for one in Store(lab.folder / "term" / "homework").load("PB1").tries] == ["A.1"]
