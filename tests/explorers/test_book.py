"""The book's own explorers: on the built site, against the engine, and in JupyterLab."""

import json
import re

import nbformat
import numpy as np
import pytest
from playwright.sync_api import expect
from running import open_parts

import lifecon_core as engine
from lifecon.folders import book_root
from lifecon.site.layout import contents

PAGES = [name.removeprefix("book/") for name in contents(book_root())]
PROMISED = {
    "survival": "lifetime-laws future-lifetime survivorship-group life-tables fractional-ages",
    "insurance": "insurance-payoff insurance-value payment-timing varying-benefit",
    "annuities": "annuity-kinds annuity-guarantees annuity-frequency",
    "premiums": "loss-at-issue premium-principles pooling paying-period",
    "reserves": "reserve-curves reserve-principles reserve-year-by-year",
    "stochastic-interest": "discount-paths random-interest-reserves interest-models undiversifiable-risk",
    "multi-state": "payment-stream disability-model",
    "gross-reserves": "modified-reserves profit-signature",
    "two-lives": "two-statuses couple-reserves",
    "decrements": "competing-causes lapse-reserves",
}
SLOPES = (0, 0.3, 0.6)


def open_figures(page, path):
    open_parts(page, path, ".lc-figure, .lc-timeline")


@pytest.mark.parametrize("width", [1280, 390])
@pytest.mark.parametrize("name", PAGES)
def test_every_control_changes_its_drawing(new_page, site, shown, name, width):
    path = site / "book" / f"{name}.html"
    explorers = re.findall(r'lc-explorer" id="([^"]+)"', path.read_text(encoding="utf-8"))
    assert set(PROMISED.get(name, "").split()) <= set(explorers)
    if not explorers:
        return
    page = new_page(viewport={"width": width, "height": 900}, reduced_motion="reduce")
    open_figures(page, path)
    for identifier in explorers:
        explorer = shown(page, identifier)
        plans = json.loads(explorer.element.locator(".lc-plan").text_content())[0]["controls"]
        names = explorer.element.locator("[name]").evaluate_all("(all) => all.map((one) => one.name)")
        opening = explorer.drawing()
        for parameter, plan in zip(names, plans, strict=True):
            for other, allowed in plan["when"].items():
                explorer.set(**{names[int(other)]: plans[int(other)]["values"][allowed[0]]})
            before, control, values = explorer.drawing(), explorer.control(parameter), plan["values"]
            # The first move is a reader's; then a script takes the control to each end.
            position = plan["start"] + (-1 if plan["start"] else 1)
            if control.get_attribute("type") == "range":
                control.press("ArrowLeft" if plan["start"] else "ArrowRight")
                assert float(control.input_value()) == float(values[position])
            else:
                control.select_option(values[position])
            for value in {values[position], values[0], values[-1]} - {values[plan["start"]]}:
                explorer.set(**{parameter: value})
                after = explorer.drawing()
                assert after != before, f"{identifier}: {parameter}={value} changes nothing"
                assert not re.search("NaN|Infinity|undefined", "".join(after))
                assert page.evaluate("document.documentElement.scrollWidth") <= width
            explorer.reset()
        assert explorer.drawing() == opening


def paper_policies(law="de-moivre", mu=None, omega=100, delta=0.06, alpha=0.1):
    life = {
        "de-moivre": lambda: engine.DeMoivre(omega),
        "constant-force": lambda: engine.ConstantForce(mu),
        "china-2000-2003": lambda: engine.load_table("cl1-2000-2003"),
    }[law]()
    basis = engine.Basis(life, engine.BrownianInterest(delta, alpha))
    covers = [engine.insurance(lambda t, a=a: 1 + a * t, term=10, m=engine.CONTINUOUS) for a in SLOPES]
    return [basis.policy(cover, engine.annuity(term=10), x=25) for cover in covers]


def assert_premiums(texts, policies, shown):
    for text, policy in zip(texts, policies, strict=True):
        assert len(text.lstrip("0.")) >= 4 and shown.is_true(text, policy.premium)


def test_random_interest_reserves_shows_the_engines_numbers(page, site, shown):
    open_figures(page, site / "book" / "stochastic-interest.html")
    explorer = shown(page, "random-interest-reserves")
    setting = {}
    for move in [
        {},
        {"omega": 85},
        {"delta": 0},
        {"alpha": 0.2},
        {"law": "constant-force", "mu": 0.01},
        {"mu": 0.1},
        {"law": "china-2000-2003"},
        {"delta": 0.1, "alpha": 0},
    ]:
        explorer.set(**move)
        setting |= move
        policies = paper_policies(**setting)
        assert_premiums(explorer.readouts().values(), policies, shown)
        for panel, curve in enumerate([lambda p, t: p.reserve(t), lambda p, t: p.loss(t).var]):
            rows = [row for row in explorer.readings(panel) if row[0].isdigit()]
            assert [int(row[0]) for row in rows] == list(range(11))
            for k, policy in enumerate(policies, start=1):
                for row, value in zip(rows, curve(policy, np.arange(11)), strict=True):
                    # At a premium date the curve may jump, from its value then to that just after.
                    assert shown.is_true(row[k].split(" → ")[0], value), (setting, panel, row)


def test_a_slider_of_the_chapter_moves_in_jupyterlab(lab, lab_page, shown):
    page = lab_page
    cells = nbformat.read(lab.folder / "stochastic-interest.ipynb", as_version=4).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    last = next(k for k, source in enumerate(code) if '"random-interest-reserves"' in source)
    lab.write("slider.ipynb", *code[: last + 1])
    lab.show(page, "slider.ipynb")
    lab.run_all(page)
    explorer = page.locator(".lc-random-interest-reserves")
    premiums = explorer.locator("dd")
    expect(premiums).to_have_count(3, timeout=60_000)
    opening = premiums.all_text_contents()
    assert_premiums(opening, paper_policies(), shown)
    pictures = explorer.locator("img").element_handles()
    before = [picture.get_attribute("src") for picture in pictures]

    explorer.locator(".lc-control-alpha .noUi-handle").press("ArrowRight")
    expect(premiums.last).not_to_have_text(opening[-1], timeout=60_000)
    assert_premiums(premiums.all_text_contents(), paper_policies(alpha=0.12), shown)
    expect(explorer.locator("img")).to_have_count(2)
    for picture, old in zip(pictures, before, strict=True):
        assert picture.evaluate("(image) => image.isConnected") and picture.get_attribute("src") != old
