"""Homework on the built site, as a student does it."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect
from running import open_page, open_parts

from lifecon.folders import book_root
from lifecon.homework import catalogue
from lifecon.homework.answers import Answers, parse
from lifecon.homework.authoring import slips
from lifecon.site.build import build
from lifecon.site.layout import contents

ID = "PB210001"
CHAPTERS = {number: name.removeprefix("book/") for name, number in contents(book_root()).items() if number}


def visit(page, site, name="insurance"):
    open_page(page, (site / "book" / f"{name}.html").as_uri())
    return page.locator("#exercise-2-3")


def enter(scope, name, typed):
    box = scope.locator(f"input[name={name}]")
    box.fill(typed)
    box.press("Enter")
    return box


def save(page, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save answers to a file").click()
    download.value.save_as(folder / download.value.suggested_filename)
    return folder / download.value.suggested_filename


def load(page, file):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Load answers from a file").click()
    chooser.value.set_files(file)


def test_wrong_hint_correct_reload_export_and_mark(page, site, key, grades, tmp_path):
    exercise = visit(page, site)
    enter(page, "student-id", "ｐｂ 210001")
    enter(page, "student-name", "学生甲")
    expect(exercise).to_have_attribute("data-variant", str(catalogue.find("2.3").graded_variant(ID)))

    box = enter(exercise, "variance", key(ID, "2.3", "second_moment"))
    expect(box).to_have_attribute("data-outcome", "wrong")
    expect(exercise.locator("[aria-live]", has_text=slips.SECOND_MOMENT)).to_contain_text(
        "I read your answer as"
    )
    for shown in (1, 2):
        exercise.get_by_role("button", name=f"Show hint {shown} of 2").click()
        expect(exercise.locator(".hw-hint-text:has(mjx-container)")).to_have_count(shown)
    expect(enter(exercise, "variance", key(ID, "2.3", "variance"))).to_have_attribute(
        "data-outcome", "correct"
    )
    expect(enter(exercise, "variance", "<img src=x>")).to_have_attribute("data-outcome", "unreadable")
    exercise.locator("[name=mean]").fill(key(ID, "2.3", "mean"))  # and no Enter
    page.locator("#exercise-2-4 .hw-option[value=C]").click()
    expect(page.locator("#exercise-2-4 input")).to_have_attribute("data-outcome", "correct")

    page.reload()
    expect(box).to_have_value(key(ID, "2.3", "variance"))
    expect(box).to_have_attribute("data-outcome", "correct")
    expect(page.locator(".hw-progress")).to_contain_text("Chapter 2 3 of")
    file = save(page, tmp_path)
    assert [one.part for one in parse(file.read_bytes()).tries] == [
        "variance",
        "variance",
        "mean",
        "key_step",
    ]
    row = grades(file)[ID]
    assert (row["Name"], row["Total"], row["Ex 2.3"], row["Ex 2.4"], row["Notes"]) == (
        "学生甲",
        "3",
        "2",
        "1",
        "",
    )


def test_practice_is_kept_apart_and_its_solution_is_in_step(page, site, tmp_path):
    exercise = visit(page, site)
    enter(exercise, "mean", "4/9")
    exercise.get_by_role("button", name="Try other numbers").click()
    expect(exercise.locator("[name=mean]")).to_have_value("")
    values = catalogue.find("2.3").variant(1).values
    box = enter(exercise, "mean", f"{values['mu']}/({values['mu']}+{values['delta']})")
    expect(box).to_have_attribute("data-outcome", "correct")
    exercise.get_by_text("Worked solution").click()
    expect(exercise.locator(".hw-statement mjx-container").first).to_contain_text(str(values["mu"]))
    expect(exercise.locator(".hw-solution mjx-container[display]").first).to_contain_text(
        f"{values['mean']:.6g}"
    )
    exercise.get_by_role("button", name="Back to my numbers").click()
    expect(box).to_have_value("4/9")
    assert [one.typed for one in parse(save(page, tmp_path).read_bytes()).tries] == ["4/9"]


def test_own_age_and_sex(tab, grades):
    page, exercise = tab.page, tab.exercise("1.6")
    enter(exercise, "age", "23")
    exercise.locator("[name=sex]").select_option("female")
    page.reload()
    expect(exercise).to_contain_text("female life aged exactly 23")
    chance = catalogue.find("1.6").variant(0, 23, "female").part("probability").key
    expect(enter(exercise, "probability", f"{chance:.2%}")).to_have_attribute("data-outcome", "correct")
    enter(exercise, "age", "60")
    expect(enter(exercise, "probability", "0.001")).to_have_attribute("data-outcome", "wrong")
    expect(exercise.locator(".hw-score")).to_have_text("✓ 1 of 1")
    assert grades(tab.save())[""]["Ex 1.6"] == "1"


def test_an_answer_left_in_its_box_gets_its_verdict(tab):
    box = tab.box("mean", "2.3")
    box.fill("105,980")
    box.press("Tab")
    expect(tab.exercise("2.3")).to_contain_text("Not right yet. I read your answer as 105980")


def test_work_with_no_id_joins_a_loaded_file(tab, key, tmp_path):
    file = tmp_path / "mine.json"
    variant = catalogue.find("2.3").graded_variant(ID)
    file.write_bytes(Answers(ID).adding("2.3", variant, "mean", key(ID, "2.3", "mean"), None).to_bytes())
    page = tab.page
    page.locator("#exercise-2-4 .hw-option[value=C]").click()
    load(page, file)
    expect(page.locator(".hw-progress")).to_contain_text("Chapter 2 2 of")


def test_a_later_editions_work_stays_where_it_is(tab):
    page, exercise = tab.page, tab.exercise("2.3")
    later = '{"format": "lifecon-answers", "version": 2}'
    page.evaluate("(text) => localStorage.setItem('lifecon-homework:', text)", later)
    page.reload()
    expect(page.locator(".hw-panel")).to_contain_text("later edition")
    expect(enter(exercise, "mean", "4/9")).to_have_attribute("data-outcome", "correct")
    assert page.evaluate("localStorage.getItem('lifecon-homework:')") == later


def test_changing_the_id_and_loading_files_lose_nothing(new_tab, key, tmp_path):
    phone, desk = new_tab().open().page, new_tab().open().page
    for page, part in ((phone, "mean"), (desk, "variance")):
        exercise = page.locator("#exercise-2-3")
        enter(page, "student-id", ID)
        enter(exercise, part, key(ID, "2.3", part))
    enter(desk, "student-id", "someone else")
    expect(exercise.locator("[name=variance]")).to_have_value("")
    expect(desk.locator(".hw-panel")).to_contain_text(f"given as {ID} are kept")
    file = save(phone, tmp_path)
    load(desk, file)
    expect(desk.locator("[name=student-id]")).to_have_value(ID)
    expect(exercise.locator("input[data-outcome=correct]")).to_have_count(2)

    stored = desk.evaluate("({...localStorage})")
    file.write_bytes(file.read_bytes()[:-20])
    load(desk, file)
    expect(desk.locator(".hw-panel")).to_contain_text(f"{file.name} was not loaded: it is damaged")
    assert desk.evaluate("({...localStorage})") == stored


def test_a_damaged_store_is_set_aside(tab):
    page, exercise = tab.page, tab.exercise("2.3")
    page.evaluate("localStorage.setItem('lifecon-homework:', '{half')")
    page.reload()
    expect(enter(exercise, "mean", "4/9")).to_have_attribute("data-outcome", "correct")
    expect(page.locator(".hw-panel")).to_contain_text("set aside")
    assert "{half" in page.evaluate("Object.values(localStorage)")


def test_it_marks_and_exports_when_storage_is_blocked(new_tab):
    tab = new_tab()
    page = tab.page
    page.add_init_script("""for (const method of ['getItem', 'setItem']) {
      const real = Storage.prototype[method];
      Storage.prototype[method] = function (key, value) {
        if (key.startsWith('lifecon')) throw new DOMException('Access is denied', 'SecurityError');
        return real.call(this, key, value);
      };
    }""")
    exercise = tab.open().exercise("2.3")
    expect(enter(exercise, "mean", "4/9")).to_have_attribute("data-outcome", "correct")
    expect(page.locator(".hw-panel")).to_contain_text("not keeping your answers")
    assert len(parse(tab.save().read_bytes()).tries) == 1


def test_two_tabs_share_progress_under_a_sub_path(page, site):
    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=site.parent)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            other = page.context.new_page()
            for tab, name in ((page, "insurance"), (other, "survival")):
                tab.goto(f"http://127.0.0.1:{server.server_port}/{site.name}/book/{name}.html")
            enter(other.locator("#exercise-1-1"), "cdf", "t/60")
            expect(page.locator("#exercise-2-3 [name=mean]")).to_be_editable()
            page.get_by_text("Progress in all chapters").click()
            expect(page.locator(".hw-overview")).to_contain_text("Chapter 1 1 of")
            enter(page.locator("#exercise-2-3"), "mean", "4/9")
            expect(page.locator(".hw-overview progress")).to_have_count(len(catalogue.chapter_numbers()))
            expect(page.locator(".hw-overview")).to_contain_text("Chapter 2 1 of")
            page.context.close()
        finally:
            server.shutdown()


def test_by_keyboard_and_by_touch_on_a_phone(new_tab):
    tab = new_tab(viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True).open()
    page, exercise = tab.page, tab.exercise("2.3")
    box = exercise.locator("[name=mean]")
    box.tap()
    page.keyboard.type("4/9")
    box.dispatch_event("keydown", {"key": "Enter", "isComposing": True})
    expect(exercise.locator("[data-outcome]")).to_have_count(0)
    exercise.get_by_role("button", name="Check").first.tap()
    expect(box).to_have_attribute("data-outcome", "correct")
    exercise.get_by_label("The second moment").focus()
    page.keyboard.type("2/7")
    for press in ("Tab", "Space", "Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(press)
    expect(exercise.locator("[name=second_moment]")).to_have_attribute("data-outcome", "correct")
    expect(exercise.locator(".hw-hint-text")).to_have_count(1)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_exercise_keeps_the_contract_and_fits_a_phone(new_page, site, chapter):
    page = new_page(viewport={"width": 390, "height": 800})
    open_parts(page, site / "book" / f"{CHAPTERS[chapter]}.html", ".hw, .hw-panel")
    enter(page, "student-id", ID)
    page.evaluate("""async () => {
      for (const hint of document.querySelectorAll('.hw-hint')) while (!hint.hidden) hint.click();
      for (const solution of document.querySelectorAll('.hw-solution')) solution.open = true;
    }""")
    expect(page.locator(".hw-solution > div:empty")).to_have_count(0)
    expect(page.locator(".hw .math:not(:has(mjx-container))")).to_have_count(0)
    assert page.locator(".hw :is(mjx-merror, [mathcolor=red])").all_text_contents() == []
    too_wide = "(boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.id)"
    assert page.locator(".hw").evaluate_all(too_wide) == []
    for number, exercise in catalogue.chapter(chapter).items():
        boxes = page.locator(f"#exercise-{number.replace('.', '-')} .hw-part input")
        assert tuple(boxes.evaluate_all("(boxes) => boxes.map((box) => box.name)")) == exercise.part_names


def test_a_build_without_solutions_holds_none(page, small_book, tmp_path, monkeypatch):
    monkeypatch.setenv("LIFECON_BUILD_DIR", str(tmp_path / "cache"))
    cell = "```{code-cell} ipython3\nfrom lifecon.homework import exercises\n\nexercises(2)\n```\n"
    root = small_book(
        f"---\nfile_format: mystnb\nkernelspec: {{name: python3}}\n---\n\n# Insurance\n\n{cell}"
    )
    site = tmp_path / "site"

    def leaks():
        files = [file.read_bytes() for file in site.rglob("*") if file.is_file()]
        secrets = [b"a life does not age", b"the fund has two duties", b'"0.0881834"']
        return [any(secret in data for data in files) for secret in secrets]

    build(site, solutions=True, root=root)
    assert leaks() == [True] * 3
    build(site, solutions=False, root=root)
    assert leaks() == [False] * 3
    exercise = visit(page, site, "survival")
    expect(enter(exercise, "mean", "4/9")).to_have_attribute("data-outcome", "correct")
    expect(exercise.locator(".hw-solution")).to_be_hidden()
