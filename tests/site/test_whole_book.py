"""Every page of the real book, on a desktop and on a phone, and every notebook that it offers."""

import inspect
import re
from collections import Counter
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from running import open_page, parsed

import lifecon_core
from lifecon import explorers, homework, workbench
from lifecon.folders import book_root
from lifecon.site.layout import contents
from lifecon.site.prose import mask_code
from lifecon_core import formulas

PAGES = [Path(docname).name for docname in contents(book_root())]
BAD_FORMULAS = """[...document.querySelectorAll('mjx-merror, .bd-article .math:not(:has(mjx-container))')]
    .map((formula) => formula.dataset.mjxError ?? formula.textContent)"""
OPEN_FOLDS = """() => {
    const article = document.querySelector('main');
    article.querySelectorAll('.bd-article details').forEach((fold) => (fold.open = true));
    return article.getAnimations({ subtree: true }).map((motion) => motion.animationName).filter(Boolean);
}"""
# The theme's containers can scroll too, which would hide an overflow from the document.
OVERFLOW = """Math.max(...[...document.querySelectorAll('html, .bd-article-container, .bd-article')]
    .map((box) => box.scrollWidth - box.clientWidth))"""
UNMARKED = """[...document.querySelectorAll('.bd-article pre:not(.scrolls)')]
    .filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.textContent.slice(0, 40))"""
SETTLED = """Promise.allSettled([document.fonts.ready, ...document.getAnimations()
    .filter((motion) => motion instanceof CSSTransition).map((motion) => motion.finished)])
    .then(() => new Promise(requestAnimationFrame)).then(() => new Promise(requestAnimationFrame))"""
# axe's time goes by the element, and MathJax makes hundreds for a formula. Its text is enough for a name.
THIN_OUT = """() => {
    document.querySelectorAll('mjx-math').forEach((drawing) => drawing.replaceChildren());
    document.querySelectorAll('mjx-assistive-mml math').forEach((math) => (math.textContent += ''));
    // axe measures every element, and would force a layout for each one that the page has put off.
    for (const copy of document.querySelectorAll('mjx-assistive-mml'))
        copy.style.contentVisibility = 'visible';
}"""
# Contrast is the slow rule, so it gets three texts of each look: the ink, its size and all that is behind it.
SERIOUS_FAULTS = """async () => {
    const behind = (box) => {
        if (!box) return '';
        const { backgroundColor, opacity } = getComputedStyle(box);
        const clear = backgroundColor === 'rgba(0, 0, 0, 0)' && opacity === '1';
        return (clear ? '' : backgroundColor + opacity) + behind(box.parentElement);
    };
    const seen = {};
    for (const box of document.body.querySelectorAll(':not(math)')) {
        const worded = [...box.childNodes].some(({ data }) => /[\\p{L}\\d]/u.test(data ?? ''));
        let chosen = worded && box.checkVisibility({ visibilityProperty: true });
        if (chosen) {
            const { color, fill, fontSize, fontWeight } = getComputedStyle(box);
            const look = [box.tagName, box.classList, color, fill, fontSize, fontWeight, behind(box)];
            chosen = (seen[look] = (seen[look] ?? 0) + 1) <= 3;
        }
        box.toggleAttribute('data-contrast', chosen);
    }
    const selector = '[data-contrast], input, select, textarea';
    axe.configure({ rules: [{ id: 'color-contrast', selector }] });
    const mild = axe._audit.rules.filter(({ impact }) => ['minor', 'moderate'].includes(impact));
    const rules = Object.fromEntries(mild.map(({ id }) => [id, { enabled: false }]));
    const { violations } = await axe.run({ rules, resultTypes: ['violations'], preload: false });
    return violations
        .flatMap(({ id, nodes }) => nodes.slice(0, 3).map(({ html }) => [id, html.slice(0, 200)]));
}"""
LOOSE_TEXT = """(root) => {
    const copy = root.cloneNode(true);
    const unread = 'pre, code, script, style, mjx-container, .jp-Editor';
    copy.querySelectorAll(unread).forEach((part) => part.remove());
    return copy.textContent;
}"""
COLLISIONS = """[...document.querySelectorAll(".lc-timeline, .lc-drawing")].flatMap((drawing) => {
  const labels = [...drawing.querySelectorAll("text")].filter((text) => text.textContent)
    .map((text) => [text.textContent, text.getBoundingClientRect()]);
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 4;
  return labels.flatMap(([text, box], k) => [
    ...labels.slice(0, k).filter(([, b]) => overlap(box, b)).map(([other]) => `"${text}" hits "${other}"`),
    ...(box.left < 0 || box.right > innerWidth ? [`"${text}" is off the screen`] : []),
  ].map((fault) => `${fault} in: ${drawing.ariaLabel.slice(0, 50)}`));
})"""
RAW_MARKUP = re.compile(r".{0,30}(?::::|@\{|\{eq\}|\$|\\[(\[]|\\[a-zA-Z]{2,}|\]\(#|\*\*).{0,30}")


@cache
def anchors(path):
    return {element["id"] for element in parsed(path).find_all(id=True)}


@cache
def notebook_text(site, name):
    cells = nbformat.read(site / "notebooks" / f"{name}.ipynb", as_version=4).cells
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def test_the_root_leads_to_the_front_page(page, site):
    page.goto((site / "index.html").as_uri())
    page.wait_for_url("**/book/index.html")


@pytest.mark.parametrize("edition", ["", "zh"])
def test_the_front_pages_figure_and_sliders_are_in_a_laptops_first_screen(new_page, site, edition):
    page = new_page(viewport={"width": 1366, "height": 700}, locale="zh-CN")  # It is offered Chinese, too.
    page.goto((site / edition / "book/index.html").as_uri())
    readouts, slider = page.locator(".lc-view .lc-readouts"), page.locator("input[type=range]").last
    for part in (page.locator(".lc-drawing"), readouts, slider):
        expect(part).to_be_in_viewport(ratio=1)
    box = slider.bounding_box()
    page.mouse.click(box["x"] + 2, box["y"] + box["height"] / 2)
    expect(readouts).to_contain_text("100,000")  # With no interest, the promise is worth its face.


def test_the_site_is_at_most_60_mb(site):
    assert sum(path.stat().st_size for path in site.rglob("*") if path.is_file()) <= 60e6


def turn_into(page, width, scheme):
    page.set_viewport_size({"width": width, "height": 900})
    if page.evaluate("document.documentElement.dataset.theme") != scheme:  # It restyles the whole page.
        page.emulate_media(color_scheme=scheme)
    page.wait_for_function(f"innerWidth === {width} && document.documentElement.dataset.theme === '{scheme}'")
    page.evaluate(SETTLED)


# What only a screen reader or a pointer meets. A proper name has a capital, and a file type a dot.
ENGLISH_LABELS = """["aria-label", "aria-valuetext", "title", "alt", "placeholder"]
  .flatMap((name) => [...document.querySelectorAll(`[${name}]`)].map((node) => node.getAttribute(name)))
  .filter((text) => /(^|[^A-Za-z.])[a-z]{4}/.test(text))"""


def render_and_fit(page, path, widths):
    open_page(page, path.resolve().as_uri() + "?q=force")
    # The reader asked for no motion, and axe would take a fading fold for faint text.
    assert page.evaluate(OPEN_FOLDS) == []
    page.wait_for_function("!document.querySelector('.bd-article .math:not([data-tex])')", polling=100)
    for figure in page.locator(".lc-explorer").all():
        figure.evaluate("(figure) => figure.scrollIntoView({ behavior: 'instant' })")
        expect(figure.locator("svg").first).to_be_visible(timeout=60_000)

    page.wait_for_function("!document.querySelector('.lc-figure:not(.lc-ready), .lc-axes:empty')")
    assert page.evaluate(COLLISIONS) == []
    assert page.evaluate(BAD_FORMULAS) == []
    assert RAW_MARKUP.findall(page.locator("main").evaluate(LOOSE_TEXT)) == []
    for width in widths:
        turn_into(page, width, "dark")
        assert page.evaluate(OVERFLOW) == 0, width
        assert page.evaluate(UNMARKED) == [], width
    assert page.evaluate("[...document.images].filter((i) => i.complete && !i.naturalWidth).length") == 0


@pytest.mark.parametrize("name", [*PAGES, "../search"])
def test_a_page_renders_fits_and_is_accessible(new_page, site, name):
    """Laying out a chapter is slow, so one visit serves every width and both themes."""
    page = new_page(viewport={"width": 390, "height": 900}, color_scheme="dark", reduced_motion="reduce")
    render_and_fit(page, site / "book" / f"{name}.html", (390, 320, 1280))
    page.evaluate(THIN_OUT)
    page.evaluate(Axe().axe_script)
    for width, scheme in [(1280, "light"), (390, "dark")]:
        turn_into(page, width, scheme)
        assert page.evaluate(SERIOUS_FAULTS) == [], (width, scheme)


@pytest.mark.parametrize("name", [*PAGES, "../search"])
def test_a_chinese_page_renders_and_fits(new_page, site, name):
    """It has its twin's markup and colours, so axe would only say the same again."""
    page = new_page(viewport={"width": 390, "height": 900}, color_scheme="dark", reduced_motion="reduce")
    render_and_fit(page, site / "zh" / "book" / f"{name}.html", (390, 1280))
    assert page.evaluate(ENGLISH_LABELS) == []


@pytest.mark.parametrize("name", PAGES)
def test_a_chinese_page_has_its_twins_anchors(site, name):
    english, chinese = (
        {element["id"] for element in parsed(folder / "book" / f"{name}.html").select(".bd-article [id]")}
        for folder in (site, site / "zh")
    )
    assert {
        one for one in english ^ chinese if not re.match("lc[0-9a-f]+-", one)
    } == set()  # less a plot's own


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("支付现值", "insurance"),
        ("均衡保费", "premiums"),
        ("生死两全", "insurance"),
        ("趸缴", "premiums"),
        ("换算函数", "insurance"),
    ],
)
def test_the_chinese_search_leads_to_where_a_term_is_taught(page, site, query, name):
    page.goto((site / "zh" / "search.html").as_uri() + f"?q={query}")
    expect(page.locator("#search-results a").first).to_have_attribute(
        "href", re.compile(f"^book/{name}.html#")
    )


def test_one_faint_text_is_found_among_many_clear_ones(page):
    clear = '<p style="color: #555">Clear</p>' * 9
    faint = ['<p style="color: #ccc">Ink</p>', '<p style="color: #555">Paper</p>']
    page.set_content(f'{clear}{faint[0]}<div style="background: #444">{faint[1]}</div>')
    page.evaluate(Axe().axe_script)
    found = [html for rule, html in page.evaluate(SERIOUS_FAULTS) if rule == "color-contrast"]
    assert [re.sub("<.*?>", "", html) for html in found] == ["Ink", "Paper"]


@pytest.mark.parametrize("name", PAGES)
@pytest.mark.parametrize("edition", ["", "zh"])
def test_links_and_ids_are_sound(site, edition, name):
    source = site / edition / "book" / f"{name}.html"
    ids = Counter(element["id"] for element in parsed(source).select(".bd-article [id]"))
    assert [name for name, count in ids.items() if count > 1] == []
    assert parsed(source).select(f"a[download][href='../notebooks/{name}.ipynb']")
    broken = []
    for element in parsed(source).select("[href], [src], [data-src]"):
        address = element.get("href") or element.get("src") or element.get("data-src")
        link = urlsplit(address)
        if link.scheme == "data" or (element.name == "a" and link.scheme in ("http", "https", "mailto")):
            continue
        target = (source.parent / unquote(link.path)).resolve() if link.path else source
        inside = not link.netloc and target.is_relative_to(site) and target.is_file()
        if not inside or (link.fragment and unquote(link.fragment) not in anchors(target)):
            broken.append(address)
    assert broken == []


@pytest.mark.parametrize("name", PAGES)
def test_a_notebook_is_numbered_like_its_page(site, name):
    text, article = mask_code(notebook_text(site, name)), parsed(site / "book" / f"{name}.html").article
    equations = [number.text.strip("()#") for number in article.select(".eqno")]
    assert re.findall(r"\\tag\{([\d.]+)\}", text) == equations
    sections = [number.text.strip() for number in article.select(":is(h1, h2) > .section-number")]
    assert not sections or re.findall(r"^##? (\d[\d.]*\.) ", text, re.MULTILINE) == sections


@pytest.mark.parametrize("name", PAGES)
def test_a_notebooks_links_lead_somewhere(site, name):
    for address in re.findall(r"\]\((?!https?:|mailto:)([^)\s]*)\)", mask_code(notebook_text(site, name))):
        file, _, anchor = address.partition("#")
        if file or anchor:
            assert (site / "notebooks" / (file or f"{name}.ipynb")).is_file(), address
            headings = re.findall(r"^#+ (.+)", notebook_text(site, Path(file or name).stem), re.MULTILINE)
            assert not anchor or unquote(anchor) in [heading.replace(" ", "-") for heading in headings], (
                address
            )


@pytest.mark.parametrize("name", PAGES)
def test_a_notebook_runs_and_reads_cleanly_in_jupyterlab(lab, lab_page, site, name):
    page = lab_page
    nbformat.validate(nbformat.read(site / "notebooks" / f"{name}.ipynb", as_version=4))
    lab.show(page, f"{name}.ipynb", drawn=False)
    lab.run_all(page)
    prose = page.locator(".jp-Notebook")
    page.wait_for_function(
        f"() => !/\\$/.test(({LOOSE_TEXT})(document.querySelector('.jp-Notebook')))",
        polling=500,
        timeout=180_000,
    )
    assert RAW_MARKUP.findall(prose.evaluate(LOOSE_TEXT)) == []
    cells = nbformat.read(site / "notebooks" / f"{name}.ipynb", as_version=4).cells
    expect(prose.locator(".jp-MarkdownOutput:not(:empty)")).to_have_count(
        sum(cell.cell_type == "markdown" for cell in cells)
    )
    assert page.locator("mjx-merror, mjx-mtext[style*='red']").all_text_contents() == []
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").all_text_contents() == []


def test_the_api_reference_has_every_public_name(site):
    headings = {heading.text.rstrip("#") for heading in parsed(site / "book" / "api.html").select("h3")}
    modules = [module for _, module in inspect.getmembers(formulas, inspect.ismodule)]
    functions = [f for module in modules for _, f in inspect.getmembers(module, inspect.isfunction)]
    printed = {f.__name__ for f in functions if f.__module__.startswith(formulas.__name__)}
    exported = {*lifecon_core.__all__, *explorers.__all__, *homework.__all__, *workbench.__all__}
    assert headings == exported | {name for name in printed if name[0] != "_"}
