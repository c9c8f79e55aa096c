"""The page view in a browser, on the gallery's closed forms."""

import math
import re

import pytest
from playwright.sync_api import expect

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}


@pytest.fixture
def open_explorer(page, gallery, shown):
    page.goto(gallery)
    return lambda name: shown(page, name)


def test_hover_and_readouts_show_only_true_digits(open_explorer):
    explorer = open_explorer("two-laws")
    explorer.set(law="constant-force", mu=0.07, delta=0.03)
    forces = [0.07 * age / 30 + 0.03 for age in (10, 25, 40)]
    rows = explorer.readings(1)
    assert [row[0] for row in rows] == [str(t) for t in range(41)]
    for t, (_, *texts) in enumerate(rows):
        for text, force in zip(texts, forces, strict=True):
            assert len(text) >= 6 and explorer.is_true(text, math.exp(-force * t))
    for text, force in zip(explorer.readouts().values(), forces, strict=True):
        assert len(text) == 6 and explorer.is_true(text, math.expm1(-41 * force) / math.expm1(-force))


def test_the_mouse_reads_the_nearest_point(page, open_explorer):
    figure = open_explorer("two-laws").element
    figure.locator(".lc-axes text", has_text=re.compile("^30$")).first.hover()
    expect(figure.locator(".lc-tip b")).to_have_text(["30", "0.6667", "0.6000", "0.5000"])
    page.mouse.move(0, 0)
    expect(figure.locator(".lc-tip").first).to_be_hidden()


@pytest.mark.parametrize(("width", "height"), [(1024, 768), (1920, 1080)])
def test_full_screen_fits_a_projector_and_still_reads_values(page, gallery, open_explorer, width, height):
    page.set_viewport_size({"width": width, "height": height})
    figure = open_explorer("two-laws").element
    figure.get_by_role("button", name="Full screen").click()
    expect(figure.get_by_role("button", name="Leave full screen")).to_be_visible()
    for part in (".lc-panels", ".lc-controls"):
        expect(figure.locator(part)).to_be_in_viewport(ratio=0.99)
    tick = figure.locator(".lc-axes text", has_text=re.compile("^30$")).first
    tick.click()
    assert tick.bounding_box()["height"] > height / 45
    expect(figure.locator(".lc-tip b")).to_have_text(["30", "0.6667", "0.6000", "0.5000"])
    figure.locator(".lc-live .lc-readouts").click()
    page.keyboard.press("ArrowLeft")
    figure.get_by_role("button", name="Leave full screen").click()
    expect(figure.get_by_role("button", name="Full screen", exact=True)).to_be_in_viewport()
    assert page.url == gallery


def test_arrow_keys_on_a_chart_read_values_and_do_not_turn_the_page(page, gallery, open_explorer):
    figure = open_explorer("two-laws").element
    for key in ("End", "ArrowLeft"):
        figure.locator(".lc-drawing").first.press(key)
    expect(figure.locator(".lc-where b")).to_have_text("39")
    assert page.url == gallery


def test_a_gap_is_skipped_and_a_jump_shows_both_sides(page, open_explorer):
    explorer = open_explorer("all-marks")
    assert explorer.element.locator("[data-label=rate] path").get_attribute("d").count("M") == 2
    assert "10" not in [row[0] for row in explorer.readings(2)]
    jumps = page.locator(".lc-figure:not(.lc-explorer) .lc-drawing").last
    for key in ("Home", "ArrowRight"):
        jumps.press(key)
    expect(page.locator(".lc-figure:not(.lc-explorer) .lc-tip b")).to_have_text(["1", "1 → 2"])


def test_a_step_is_read_anywhere_along_it(open_explorer):
    at = {row[0]: row[-1] for row in open_explorer("all-marks").readings(2)}
    assert (at["5.5"], at["6"], at["7.5"]) == ("0.0001", "0.0004", "0.0004")


def test_a_control_that_does_not_apply_is_disabled_and_reset_restores_all(open_explorer):
    explorer = open_explorer("two-laws")
    opening = explorer.drawing(), explorer.readouts()
    expect(explorer.control("mu")).to_be_disabled()
    explorer.control("omega").press("ArrowRight")
    explorer.control("law").select_option("constant-force")
    expect(explorer.control("omega")).to_be_disabled()
    explorer.control("mu").fill("0.09")
    assert explorer.drawing() != opening[0]
    explorer.reset()
    assert (explorer.drawing(), explorer.readouts()) == opening
    assert [explorer.control(name).input_value() for name in ("law", "mu", "omega")] == [
        "de-moivre",
        "0.04",
        "100",
    ]


def test_an_uneven_slider_holds_its_own_value_by_key_script_and_mouse(page, open_explorer):
    explorer = open_explorer("all-marks")
    size = explorer.control("size")
    for key, value in [("ArrowRight", "1000"), ("End", "10000"), ("ArrowUp", "10000"), ("Home", "10")]:
        size.press(key)
        expect(size).to_have_value(value)
    explorer.set(size=900)
    expect(size).to_have_value("1000")
    expect(size).to_have_attribute("aria-valuetext", "1,000 lives")
    box = size.bounding_box()
    page.mouse.move(box["x"] + box["width"] * 0.66, box["y"] + 16)
    page.mouse.down()
    for share, value in [(0.36, "100"), (1.3, "10000"), (0.64, "1000")]:
        page.mouse.move(box["x"] + box["width"] * share, box["y"] + 16, steps=4)
        expect(size).to_have_value(value)
    page.mouse.up()
    expect(size).to_have_value("1000")


def test_a_finger_drags_and_taps_a_slider_but_scrolls_past_it(new_page, gallery, shown):
    page = new_page(**PHONE)
    page.goto(gallery)
    size = shown(page, "all-marks").control("size")
    size.evaluate("(input) => input.scrollIntoView({ block: 'center', behavior: 'instant' })")
    box, screen = size.bounding_box(), page.context.new_cdp_session(page)

    def swipe(start, stop, rise=0):
        for k in range(9):
            x = box["x"] + box["width"] * (start + (stop - start) * k / 8)
            touch = {"x": x, "y": box["y"] + 16 - rise * k / 8}
            screen.send(
                "Input.dispatchTouchEvent",
                {"type": "touchMove" if k else "touchStart", "touchPoints": [touch]},
            )
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    size.tap(position={"x": 10, "y": 16})
    expect(size).to_have_value("10")
    swipe(0.05, 0.66)
    expect(size).to_have_value("1000")
    before = page.evaluate("scrollY")
    swipe(0.1, 0.1, rise=160)
    page.wait_for_function("(before) => scrollY > before", arg=before)
    expect(size).to_have_value("1000")


def test_axes_hold_still_yet_follow_a_curve_that_would_leave(open_explorer):
    explorer = open_explorer("one-corner")
    opening = explorer.ticks()
    assert (
        max(map(explorer.number, opening)) == 20
    )  # The far corner, e²⁰, has not flattened the opening curve.
    for growth in (0, 0.08):
        explorer.set(growth=growth)
        assert explorer.ticks() == opening
    explorer.set(growth=0.48)
    assert max(map(explorer.number, explorer.ticks())) > 0.8 * math.exp(9.6)
    explorer.set(growth=0.04)
    assert explorer.ticks() == opening


def test_a_refusal_takes_only_the_part_concerned(open_explorer):
    explorer = open_explorer("refusals")
    panels = explorer.element.locator(".lc-panel")
    explorer.set(delta=-0.03)
    reason = "The value is infinite, because the total force -0.02 is not <b>positive</b>."
    assert explorer.readouts() == {"Mean": "100.00", "Second moment": reason}
    expect(panels.first.locator(".lc-curve")).to_have_count(1)
    expect(panels.last.locator(".lc-note")).to_have_text(reason)
    explorer.set(delta=-0.06)
    expect(panels.locator(".lc-curve")).to_have_count(0)
    expect(panels.first.locator(".lc-note")).to_have_text(reason)
    assert set(explorer.readouts().values()) == {"–"}
    explorer.reset()
    expect(panels.locator(".lc-note:visible")).to_have_count(0)


def test_data_loads_only_when_its_figure_is_near(page, gallery):
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto(gallery)
    page.wait_for_selector("#two-laws .lc-axes text")
    name = page.locator("#two-laws .lc-chunk").get_attribute("data-src").rpartition("/")[2]
    assert not [url for url in requested if "/book--survival/" in url and url.endswith(".js")]
    with page.expect_request(lambda request: request.url.endswith(name)):
        page.locator("#two-laws").scroll_into_view_if_needed()


def test_lost_data_is_reported_and_fetched_again(page, gallery, shown):
    page.route("**/book--survival/*.js", lambda route: route.abort())
    page.goto(gallery)
    explorer = shown(page, "one-corner")
    explorer.set(growth=0.08)
    expect(explorer.element.locator(".lc-note")).to_contain_text("could not be loaded")
    expect(explorer.element.locator(".lc-curve")).to_have_count(0)
    page.unroute("**/book--survival/*.js")
    explorer.set(growth=0.12)
    expect(explorer.element.locator(".lc-curve")).to_have_count(1)
    assert all("ERR_FAILED" in fault for fault in page.faults)
    page.faults.clear()


def test_a_stalled_download_does_not_hold_up_the_formulas(page, gallery):
    stalled = []
    page.route("**/book--survival/*.js", lambda route: stalled.append(route))
    page.add_init_script(
        """addEventListener("DOMContentLoaded", () => {
          const slider = document.querySelector("#one-corner [name=growth]");
          slider.value = 0.08;
          slider.dispatchEvent(new Event("input", { bubbles: true }));
        })"""
    )
    page.goto(gallery, wait_until="domcontentloaded")
    page.wait_for_selector("html[data-maths=ready]", state="attached")
    view = page.locator("#one-corner .lc-view")
    expect(view).to_have_attribute("aria-busy", "true")
    for route in stalled:
        route.continue_()
    expect(view).to_have_attribute("aria-busy", "false")


def test_without_scripts_a_picture_stands_in(new_page, gallery):
    page = new_page(java_script_enabled=False)
    page.goto(gallery)
    picture = page.locator("#two-laws").get_by_alt_text("Survival and discounted survival from three ages.")
    expect(picture).to_be_visible()
    assert picture.evaluate("(image) => image.naturalWidth") > 0
    expect(page.locator("#two-laws .lc-still")).to_contain_text("Limiting age ω: 100")
    expect(page.locator("#two-laws [name=delta]")).to_be_hidden()


def test_the_dark_theme_changes_the_ink_and_a_phone_holds_everything(new_page, gallery):
    strokes = set()
    for scheme in ("light", "dark"):
        page = new_page(color_scheme=scheme, viewport={"width": 390, "height": 800})
        page.goto(gallery)
        strokes.add(page.locator(".lc-curve").first.evaluate("(curve) => getComputedStyle(curve).stroke"))
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert len(strokes) == 2
