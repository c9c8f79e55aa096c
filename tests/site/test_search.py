"""Search in a real browser, from a folder and from a static host."""

import re
import threading
from urllib.parse import quote

import pytest
from playwright.sync_api import expect
from running import marked_language, open_page, parsed

from lifecon.folders import book_root
from lifecon.macros import expand
from lifecon.readable import readable
from lifecon.site.build import build
from lifecon.site.layout import contents
from lifecon.site.serve import Server

FIELD = ".bd-search-container input[name=q]"
# Typed inside the page, since a round trip for each of a thousand queries would be slow.
TYPE = """(field, queries) => queries.map((query) => {
    field.value = query;
    field.dispatchEvent(new Event("input"));
    return [...document.querySelectorAll("#search-results li a")].map((link) => link.getAttribute("href"));
})"""
FIRST = {
    "def-force": ["μ", "µ", "mu", "Mu", r"\mu", "μx", "mu_x", "mu(x)", "μₓ", "死力", "force of mortality"],
    "def-interest-rates": ["δ", "delta", "Delta", r"$\delta$", "v", "d", "利率力"],
    "def-tpx": ["tpx", "Tpx", "ₜpₓ", "t p x", "t_p_x", "_tp_x", "npx", "10p40", "tqx", "qx", "ｔｐｘ"],
    "def-life-annuity": [
        "äx",
        "äₓ",
        "ä_x",
        "a due x",
        "adue_x",
        "a..x",
        'a"x',
        "a''x",
        "a¨x",
        "ä40",
        "a double dot x",
    ],
    "def-life-annuity-immediate": ["a_x", "ax"],
    "def-continuous-annuity": ["āx", "abar_x", "a bar x", r"\overline{a}_x", "a_x bar"],
    "def-whole-life-insurance": [
        "A_x",
        "Ax",
        "Aₓ",
        "A_{x}",
        "Āx",
        "Abar_x",
        r"\bar A_x",
        "A40",
        "终身死亡保险",
    ],
    "def-term-insurance": [
        "A1x:n",
        "A^1_{x:n}",
        r"A_{x:\overline{n}|}^1",
        "A¹ₓ:ₙ",
        "A^1_x:n|",
        "A¹₄₀:₂₀",
        "n年期定期寿险",
    ],
    "def-endowment-insurance": ["Ax:n", "A_{x:n|}", "A_{40:20}", r"\bar{A}_{x:\angl{n}}", "生死合险"],
    "def-temporary-annuity": ["äx:n", "ä_{x:n⌉}", r"\ddot a_{x:\overline{n}|}"],
    "def-deferred-insurance": ["u|Ax", "m|A_x", r"{}_{m|}\bar{A}_x"],
    "def-deferred-probability": ["u|tqx", "k|qx"],
    "def-pure-endowment": ["nEx", "ₙEₓ", "5E40"],
    "def-mthly-annuity": ["ä(m)x", "ä_x^(m)", "ä^(12)_x"],
    "def-expectancy": ["e̊x", "e°x", "e_x", "e^o_x", "ecirc_x"],
    "def-table-columns": ["L_x", "T_x", "a(x)", "m_x"],
    "def-life-table": ["lx", "ℓₓ", "l_0", "d_x"],
    "res-rule-of-moments": ["2Ax", "²Aₓ"],
    "res-alpha-beta": ["α(m)", "alpha(m)"],
    "def-net-reserve": ["tV", "kV", "reserves", "准备金的计算"],
    "sec-interest-rates": ["支付现值", "i"],
    "term-annuity-value": ["年金现值", "年金的现值"],
    "def-de-moivre": ["De Moivre's law", "de moivre’s law"],
    "def-varying-insurance": ["变额人寿保险"],
    "def-random-discount": ["利率力累积函数"],
    "def-vasicek": ["Vasicek", "瓦西塞克"],
    "ex-2-2": ["例 2.2", "例2.2", "例题２．２", "Example 2.2"],
    "def-profit-signature": ["Pi_k", "Πk"],
    "section-several-ways-out": ["第十章", "chapter 10"],
    "term-independent-rate": ["q'x(j)"],
    "exercise-10-11": ["作业 10.11"],
    "ex-three-premiums": ["例 4.1"],
    "exercise-3-2": ["作业 3.2", "作业3.2.", "习题 3-2", "homework 3.2", "exercise 3.2"],
    "exercise-2-1": ["作业 2.1"],
    "section-building-one-contract-from-others": ["section 2.4", "§2.4", "2.4"],
    "def-single-premium": ["讲义 4.2", "第4.2节", "notes 4.2"],
    "equation-eq-insurance-recursion": ["式 (2.10)", "公式2.16"],
    "equation-eq-pure-endowment": ["eq 2.1", "(2.1)"],
}


@pytest.fixture(params=["folder", "host"])
def address(request, site):
    if request.param == "folder":
        yield (site / "search.html").as_uri()
        return
    with Server(site.parent, 0) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"{server.url}{quote(site.name)}/search.html"
        server.shutdown()


@pytest.fixture
def find(page, site):
    """Gives the addresses that each query finds, best first."""
    page.add_init_script("history.replaceState = () => {}")  # Chromium throttles a flood of these.
    page.goto((site / "search.html").as_uri())
    return lambda queries: dict(zip(queries, page.locator(FIELD).evaluate(TYPE, list(queries)), strict=True))


def anchors(links):
    return [link.partition("#")[2] for link in links]


def test_what_a_student_types_leads_first_to_its_place(page, address):
    page.goto(address)
    wanted = {query: [anchor] for anchor, queries in FIRST.items() for query in queries}
    found = dict(zip(wanted, page.locator(FIELD).evaluate(TYPE, list(wanted)), strict=True))
    assert {query: links[:2] for query, links in found.items() if anchors(links[:1]) != wanted[query]} == {}


def test_every_name_and_symbol_of_the_glossary_leads_first_to_its_definition(find):
    glossary = (book_root() / "book" / "glossary.md").read_text(encoding="utf-8")
    meanings = {}
    for english, label, chinese, symbols in re.findall(
        r"(?m)^\| \[(.+?)\]\(#(.+?)\) \| (.+?) \|(.*?)\|", glossary
    ):
        typed = [english, *filter(None, re.split(r" ?\*|、", chinese))]
        for tex in map(expand, re.findall(r"\$(.+?)\$", symbols)):
            typed += [tex, re.sub("[_^{}⌉ ]", "", readable(tex))]
        for query in typed:
            meanings.setdefault(query, set()).add(label)
    assert len(meanings) > 400
    # A letter with two meanings gives both at the top.
    found = {query: anchors(links[: len(meanings[query])]) for query, links in find(meanings).items()}
    assert {query: top for query, top in found.items() if set(top) != meanings[query]} == {}


def test_every_definition_example_and_exercise_is_found(find, site):
    wanted = {}
    for docname in [docname for docname, chapter in contents(book_root()).items() if chapter]:
        for node in parsed(site / f"{docname}.html").select(
            ".block-definition, .block-example, .hw-exercise"
        ):
            title, url = node.select_one(".block-title, h3").text, f"{docname}.html#{node['id']}"
            if "block-definition" in node["class"]:
                names = re.fullmatch(r"Definition: (.+) \((.+)\)", title).groups()
                wanted |= dict.fromkeys([names[0], *names[1].split("、")], url)
            else:
                wanted[("例" if "block" in node["class"] else "作业") + re.search(r"\d+\.\d+", title)[0]] = (
                    url
                )
    assert len(wanted) > 200
    assert [query for query, links in find(wanted).items() if wanted[query] not in links[:1]] == []


def test_teaching_ranks_above_the_reference_and_code(find):
    found = find(
        ["annuity", "premium", "basis", "insurance", "LifeTable", "read_table", "np.arange", "例 9.9", "987"]
    )
    for word in ("annuity", "premium", "basis", "insurance"):
        assert "api.html" not in "".join(found[word][:2])
    assert all("api.html" in found[name][0] for name in ("LifeTable", "read_table"))
    assert found["np.arange"] and not found["例 9.9"] and not found["987"]


def test_an_excerpt_shows_its_formulas(page, site):
    page.goto((site / "search.html").as_uri() + "?q=" + quote("例 2.3"))
    expect(page.locator("#search-results li p")).to_contain_text("μ")
    page.locator(FIELD).fill("tpx")
    symbol = page.locator("#search-results li p var").first
    assert symbol.inner_html() == "<sub>t</sub>p<sub>x</sub>"
    for query in ("variance", "reserve", "integral", "δ"):
        page.locator(FIELD).fill(query)
        shown = page.locator("#search-results").inner_text()
        assert not re.findall(r".{0,20}(?:\\|[⟦⟧]|[_^]\{| … ).{0,20}", shown)


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"\defer{u}{t}q_x", "_{u|t}q_{x}"),
        (r"\adue^{(m)}\temp{x}{n}", "ä^{(m)}_{x:n⌉}"),
        (r"\frac{1 - v^n}{d^{(m)}}", "(1 − v^{n})/d^{(m)}"),
        (r"\frac{1}{2\alpha} \frac12", "(1/(2α)) 1/2"),
        (r"\frac{a}{b} c", "(a/b) c"),
        (r"\int_0^\infty e^{-\delta t} \dd t", "∫_{0}^{∞} e^{−δt} dt"),
        (r"\begin{aligned} x &= 1 \\[4pt] &= 25{,}000 \end{aligned}", "x = 1 = 25,000"),
    ],
)
def test_a_formula_reads_as_one_line(tex, text):
    assert readable(expand(tex)) == text


def test_back_and_a_reload_return_to_the_query(page, address):
    page.goto(address + "?q=force")
    page.locator(FIELD).fill("变额寿险 & A_x")
    page.reload()
    expect(page.locator(FIELD)).to_have_value("变额寿险 & A_x")
    page.locator(FIELD).fill("方差")
    page.locator("#search-results li a").first.click()
    page.wait_for_url("**/glossary.html#sec-symbols")
    page.go_back()
    expect(page.locator("#search-results [role=status]")).to_contain_text("“方差”")


def test_search_speaks_the_readers_language(page, small_book, tmp_path, monkeypatch):
    marked_language(tmp_path, monkeypatch)
    build(tmp_path / "site", root=small_book("# Survival\n"))
    page.goto((tmp_path / "site" / "search.html").as_uri())
    expect(page.locator(".bd-search-container h1")).to_have_text("⟦Search⟧")
    for query in ("", "survival", "nowhere"):
        page.locator(FIELD).fill(query)
        expect(page.locator("#search-results [role=status]")).to_have_text(re.compile("^⟦.*⟧$"))


@pytest.mark.parametrize(
    ("query", "anchor"),
    [
        ("死亡力", "def-force"),
        ("Forces of Mortality", "def-force"),
        ("mortality死亡力", "def-force"),
        ("寿险", "section-pooling"),
    ],
)
def test_search_finds_a_term_in_either_language(page, sample_site, query, anchor):
    open_page(page, (sample_site / "book" / "survival.html").as_uri())
    page.keyboard.press("Control+k")
    page.locator("dialog[open] input[name=q]").fill(query)
    page.keyboard.press("Enter")
    page.locator("#search-results li a").first.click()
    page.wait_for_url(f"**/survival.html#{anchor}")


def test_a_query_stays_text(page, sample_site):
    page.goto((sample_site / "search.html").as_uri() + "?q=" + quote("<b>(x"))
    expect(page.locator("#search-results")).to_contain_text("Nothing found for “<b>(x”")


def test_search_leads_to_an_exercise_and_the_page_stays_on_it(new_page, site):
    page = new_page(viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True)
    page.goto((site / "search.html").as_uri() + "?q=exercise+2.5")
    page.locator("#search-results a").first.tap()
    page.wait_for_url("**/insurance.html#exercise-2-5")
    page.wait_for_selector("html[data-maths=ready]", state="attached", timeout=180_000)
    assert 0 <= page.locator("#exercise-2-5").bounding_box()["y"] < 200
