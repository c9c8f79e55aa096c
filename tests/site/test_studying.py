"""Studying from a page: on a phone, after a reload, in the lecture hall and on paper."""

import json
import os
import re
import threading
from base64 import b64decode

import pytest
from playwright.sync_api import expect
from running import marked_language, open_page

from lifecon.site.build import build
from lifecon.site.serve import Server

PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "reduced_motion": "reduce"}
PAGE_WIDTH = "document.documentElement.scrollWidth"
ADD_FORMULA = """(tex) => document.querySelector("h1").insertAdjacentHTML(
    "afterend", `<p id="added"><span class="math">\\\\(${tex}\\\\)</span></p>`)"""
TO_TOP = "(node) => node.scrollIntoView({ behavior: 'instant' })"


@pytest.fixture(scope="module", params=["host", "folder"])
def chapter(request, study_site):
    if request.param == "folder":
        yield (study_site / "book" / "survival.html").as_uri()
        return
    with Server(study_site.parent, 0) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"{server.url}html/book/survival.html"
        server.shutdown()


def choose(page):
    page.locator("#decay [name=law]").select_option("constant")
    page.locator("#decay [name=mu]").press("End")
    expect_chosen(page)


def expect_chosen(page):
    expect(page.locator("#decay .lc-live dd")).to_have_text("0.080000")
    expect(page.locator("#decay [name=mu]")).to_have_value("0.03")


def forgive_failed_requests(page):
    assert all("ERR_FAILED" in fault for fault in page.faults)
    page.faults.clear()


def test_formulas_are_set_and_the_page_fits_before_any_script(new_page, chapter):
    page = new_page(**PHONE, java_script_enabled=False)
    page.goto(chapter)
    assert page.locator(".math > mjx-container").count() == page.locator(".math").count() > 90
    assert not re.search(r"\\[(\[]", page.locator("main").text_content())
    assert page.locator(".math .mjx-c31").first.bounding_box()["width"] > 0
    assert page.evaluate(PAGE_WIDTH) == 360


def test_a_formula_added_later_is_set_and_a_failed_download_is_told(page, chapter):
    page.route("**/tex-chtml-full.js", lambda route: route.abort())
    open_page(page, chapter)
    page.evaluate(ADD_FORMULA, "x_{7}")
    expect(page.locator("#added mjx-container")).to_have_count(1)
    assert not page.faults  # The page had that one, so MathJax was not asked for.
    page.evaluate(ADD_FORMULA, r"\zeta^2")
    expect(page.get_by_role("alert")).to_contain_text("Some formulas have not loaded")
    page.unroute("**/tex-chtml-full.js")
    page.get_by_role("button", name="Try again").click()
    expect(page.locator("#added mjx-container")).to_have_count(2)
    expect(page.get_by_role("alert")).to_have_count(0)
    forgive_failed_requests(page)


def test_printing_before_a_formula_is_set_says_so(page, chapter):
    stalled = []
    page.route("**/tex-chtml-full.js", lambda route: stalled.append(route))
    open_page(page, chapter)
    with page.expect_request("**/tex-chtml-full.js"):
        page.evaluate(ADD_FORMULA, r"\zeta^2")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    expect(page.get_by_role("alert")).to_be_visible()
    stalled[0].continue_()
    expect(page.get_by_role("alert")).to_have_count(0)


def test_a_reload_and_back_keep_the_line_the_proof_and_the_sliders(new_page, chapter):
    page = new_page(**PHONE)
    open_page(page, chapter + "#section-summary")
    choose(page)
    page.get_by_text("Proof", exact=True).click()
    line = page.locator(".block-proof + p")
    line.evaluate(TO_TOP)
    top = line.bounding_box()["y"]

    def back():
        page.goto(chapter.replace("survival", "index"))
        page.go_back()

    for come_again in (page.reload, back):
        come_again()
        expect_chosen(page)
        expect(page.locator(".block-proof")).to_have_attribute("open", "")
        assert line.bounding_box()["y"] == pytest.approx(top, abs=2)

    page.goto(chapter.replace("survival", "index"))
    open_page(page, chapter)  # A new visit starts afresh.
    expect(page.locator("#decay [name=law]")).to_have_value("none")
    assert page.evaluate("scrollY") == 0


def test_on_a_phone_wide_things_say_so_and_the_drawer_closes(new_page, chapter):
    page = new_page(**PHONE)
    open_page(page, chapter)
    page.locator(".secondary-toggle:visible").tap()
    page.locator("dialog[open] a", has_text="Summary").tap()
    expect(page.locator("dialog[open]")).to_have_count(0)
    expect(page.locator("#section-summary h2")).to_be_in_viewport()
    sign = "(box) => getComputedStyle(box, '::before').content"
    assert "Scroll sideways" in page.locator(".pst-scrollable-table-container").evaluate(sign)
    assert page.locator(".lc-table").evaluate(sign) == "none"
    assert page.evaluate(PAGE_WIDTH) == 360


def test_on_a_phone_each_curve_shows_with_the_controls_and_its_value_box(new_page, chapter):
    page = new_page(**PHONE)
    open_page(page, chapter)
    for plot in page.locator("#decay .lc-plot-area").all():
        plot.evaluate(TO_TOP)
        plot.tap()
        header, curve, tip, controls = (
            part.bounding_box()
            for part in (
                page.locator(".bd-header-article"),
                plot,
                plot.locator(".lc-tip"),
                page.locator("#decay .lc-controls"),
            )
        )
        assert header["y"] + header["height"] <= min(curve["y"], tip["y"])
        assert curve["y"] + curve["height"] <= controls["y"] <= 640.5 - controls["height"]
        assert tip["y"] + tip["height"] <= 640


def test_a_resting_slider_and_data_on_its_way_say_so(page, chapter):
    stalled = []
    page.route("**/book--survival/*.js", lambda route: stalled.append(route))
    open_page(page, chapter)
    reason = "Only when Mortality is Constant force"
    expect(page.get_by_text(reason)).to_be_visible()
    expect(page.locator("[name=mu]")).to_have_accessible_description(reason)
    with page.expect_request("**/book--survival/*.js"):
        page.locator("[name=law]").select_option("constant")
    expect(page.get_by_text(reason)).to_be_hidden()
    expect(page.locator(".lc-status")).to_have_text("Loading the numbers for this setting…")
    stalled[0].continue_()
    expect(page.locator(".lc-status")).to_be_empty()


def test_a_link_carries_the_setting_to_another_reader(new_page, chapter):
    page = new_page()
    open_page(page, chapter)
    expect(page.locator(".cell_input", has_text="def decay")).to_be_hidden()
    choose(page)
    page.locator("#decay [data-action=link]").click()
    expect(page.locator(".lc-status")).to_contain_text("copied")
    assert page.url == chapter + "?decay.law=constant&decay.mu=0.03&decay.delta=0.05&decay.n=10#decay"
    page.keyboard.press("Control+k")
    page.locator("dialog[open] input").press("Control+v")
    expect(page.locator("dialog[open] input")).to_have_value(page.url)

    other = new_page(**PHONE)
    open_page(other, page.url)
    expect_chosen(other)
    expect(other.locator("#decay .lc-plot-area").first).to_be_in_viewport(ratio=1)
    open_page(other, chapter + "?decay.delta=<b>7&decay.n=1.0#decay")
    expect(other.locator(".lc-status")).to_have_text("This figure has no setting <b>7 for Interest δ.")
    expect(other.locator("[name=n]")).to_have_value("1")


def test_a_side_road_is_folded_until_a_link_or_the_printer_needs_it(page, study_site):
    open_page(page, (study_site / "book" / "survival.html").as_uri())
    inside, title = page.get_by_text("It is straight."), page.get_by_text("Optional: a straight line")
    drawing = page.locator(".block-fold .lc-drawing")
    for part in (inside, drawing, page.get_by_text("A second side road")):
        expect(part).to_be_hidden()
    expect(page.locator("#section-summary table").first).to_be_visible()
    # No frame passes before printing, so the figure must be drawn at once.
    drawn = "(svg) => (dispatchEvent(new Event('beforeprint')), svg.checkVisibility() && svg.textContent)"
    assert "0.8" in drawing.evaluate(drawn)
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    for link in ("its result", "the side road", "the side road"):
        expect(inside).to_be_hidden()
        page.get_by_role("link", name=link, exact=True).click()
        expect(inside).to_be_in_viewport()
        title.click()
    notebook = (study_site / "notebooks" / "survival.ipynb").read_text(encoding="utf-8")
    assert "> **Optional: a straight line**" in notebook


def test_a_dark_page_prints_black_on_white_at_its_setting_with_nothing_clipped(new_page, chapter):
    page = new_page(color_scheme="dark", viewport={"width": 680, "height": 900})
    open_page(page, chapter)
    choose(page)
    page.emulate_media(media="print")
    expect(page.locator("h1:visible")).to_have_css("color", "rgb(0, 0, 0)")
    expect(page.locator("#decay")).to_have_css("background-color", "rgb(255, 255, 255)")
    setting = "Mortality: Constant force; Force μ: 0.03; Interest δ: 5%; Term: 10 years"
    expect(page.locator("#decay .lc-setting:visible")).to_have_text(setting)
    expect(page.locator("#decay .lc-drawing:visible")).to_have_count(3)
    expect(page.locator("#decay :is(img, input, select, button):visible")).to_have_count(0)
    expect(page.locator(".block-proof mjx-container")).to_be_visible()
    too_wide = """[...document.querySelectorAll("pre, mjx-container[display], div:has(> table)")]
        .filter((box) => box.scrollWidth > box.clientWidth + 3).map((box) => box.textContent)"""
    assert page.evaluate(too_wide) == []
    page.emulate_media(media="screen")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    expect(page.locator(".block-proof mjx-container")).to_be_hidden()


def test_a_download_carries_outputs_that_any_viewer_shows(study_site):
    text = (study_site / "notebooks" / "survival.ipynb").read_text(encoding="utf-8")
    cells = json.loads(text)["cells"]
    assert "pip install" in "".join(cells[0]["source"]) and "enclose" not in json.dumps(
        [cell.get("outputs", cell["source"]) for cell in cells]
    )
    data = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    assert [b64decode(one["image/png"])[1:4] for one in data if "image/png" in one] == [b"PNG"] * 4
    assert sum("image/svg+xml" in one for one in data) == 1
    readouts, table = ("".join(one["text/markdown"]) for one in data if "text/markdown" in one)
    assert "**Total force** 0.050000" in readouts and "Interest δ: 5%" in readouts
    assert table.endswith(r"| $a_{\overline{2\vphantom{t}\,}\!\vert}$ | 1.85941 |")


def test_where_the_engine_cannot_run_the_browser_sets_the_formulas(
    page, study_book, tmp_path, monkeypatch, capsys
):
    (tmp_path / "py_mini_racer.py").write_text("raise OSError('no such processor')", encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    build(tmp_path / "html", root=study_book)
    assert "could not be set here (OSError: no such processor)" in capsys.readouterr().out
    open_page(page, (tmp_path / "html" / "book" / "survival.html").as_uri() + "#section-summary")
    assert page.locator(".math > mjx-container").count() == page.locator(".math").count() > 90
    expect(page.locator("#section-summary h2")).to_be_in_viewport()


def test_every_word_of_the_interface_comes_from_the_catalogue(page, study_book, tmp_path, monkeypatch):
    marked_language(tmp_path, monkeypatch)
    monkeypatch.setenv("LIFECON_BUILD_DIR", str(tmp_path / "build"))
    build(tmp_path / "html", root=study_book)
    open_page(page, (tmp_path / "html" / "book" / "survival.html").as_uri())
    texts = page.evaluate(
        """() => {
          document.querySelectorAll("script, style, pre, kbd, mjx-container").forEach((x) => x.remove());
          const labels = [...document.body.querySelectorAll("*")].flatMap((node) =>
            ["title", "aria-label", "placeholder", "data-tooltip"].map((x) => node.getAttribute(x) ?? ""));
          const walk = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
          while (walk.nextNode()) labels.push(walk.currentNode.data);
          return labels;
        }"""
    )
    authors = (study_book / "book" / "survival.md").read_text(encoding="utf-8") + "Chapters Front page"
    loose = set(re.findall("[A-Za-z]{3,}", re.sub("⟦.*⟧", "", "\n".join(texts))))
    assert " ".join(word for word in loose if word not in authors) == ""
    assert "⟦Proof⟧" in texts and "⟦Reset⟧" in texts and "⟦death⟧" in texts
