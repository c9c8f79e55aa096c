"""A small book in two languages: its files, the switch, search, and a student's way through it in Chinese."""

import json
import os
import re
import shutil
import subprocess
import threading

import pytest
from playwright.sync_api import expect
from running import LIFECON

from lifecon.cli import main
from lifecon.course.opening import opened
from lifecon.explorers import fonts, plot
from lifecon.folders import book_root
from lifecon.homework import catalogue
from lifecon.locale.system import system_language
from lifecon.site import chinese, twins
from lifecon.site.build import build, is_current
from lifecon.site.execute import execute
from lifecon.site.serve import Server
from lifecon.surroundings import COMMAND_LANGUAGE, EDITIONS, LANGUAGE, setting

FRONT = "---\nfile_format: mystnb\nkernelspec: {name: python3}\n---\n\n"
ENGLISH = f"""{FRONT}# Survival

```{{code-cell}} ipython3
rate = 0.05  # A guess
print(f"Interest is {{rate:.0%}}")
```

{"Read on, and on, for the English takes more room than the Chinese. " * 60}

(def-columns)=
## Thiele's $n$-year columns

They use $i = @{{rate:.2f}} \\text{{ a year}}$. See [above](#def-columns).

```{{code-cell}} ipython3
from lifecon.explorers import Line, Panel, Readout, Select, Slider, explorer

@explorer("growth", n=Slider("Years", 1, 9, 1, value=1), who=Select("Sex", ["Man", "Woman"]))
def growth(n, who):
    "A line."
    return [Panel(Line([0, 1], [0, n]), x="Time", y="Sum"), Readout("Twice that", 2 * n)]
```

## Summary

{"The end. " * 900}

## Summary
"""
CHINESE = f"""{FRONT}# 生存

```{{cell}} 1
```

{"请往下读。" * 60}

(def-columns)=
## $n$ 年期换算函数

见[上文](#def-columns)。这里用 $i = @{{rate:.2f}} \\text{{每年}}$。

```{{cell}} 2
```

## 小结

{"结束。" * 1500}

## 小结
"""
COURSE = """title = "寿险精算"
timezone = "Asia/Shanghai"
assignment = [{ id = "week-1", title = "第一周", exercises = ["8.1"], due = 2099-03-20T23:59:00 }]
"""
WORDS = '"Twice that" = "两倍"\n"A guess" = "估计值"\n"Interest is {rate:.0%}" = "利率为 {rate:.0%}"\n'
WORDS += '"Man" = "男"\n"Woman" = "女"\n"Time" = "时间"\n"Sum" = "总额"\n'


def write_book(small_book, live=False):
    root = small_book(ENGLISH, live)
    (root / "book/zh").mkdir()
    for name, text in {"survival.md": CHINESE, "survival.toml": WORDS}.items():
        (root / "book/zh" / name).write_text(text, encoding="utf-8")

    twins.accept(root / "book/survival.md")
    return root


@pytest.fixture(scope="module")
def both(small_book, made_once):
    """The site of both editions, with a course whose folder is beside it."""

    def make(folder):
        (folder / "course").mkdir()
        (folder / "course/course.toml").write_text(COURSE, encoding="utf-8")
        with opened(folder / "course"):
            build(folder / "html", root=write_book(small_book, live=True))

    return made_once("editions", make) / "html"


@pytest.fixture
def address(both):
    with Server(both, 0) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server.url
        server.shutdown()


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("survival.md", "They use", "We use", "--accept survival"),
        ("zh/survival.md", "## 小结", "### 小结", "where the English"),
        ("zh/survival.md", "{cell} 1", "{cell} 2", "where the English"),
        ("zh/survival.md", "$n$", "$m$", "lacks $m$"),
        ("zh/survival.md", ".2f", ".3f", "has @{rate:.2f}"),
        ("zh/survival.md", "](#def-columns)", "](#other)", "lacks ](#other)"),
        ("zh/survival.md", "这里用", "这里,用", "ASCII mark"),
        ("zh/survival.md", "这里用", "这里\n用", "wrapped"),
        ("zh/survival.md", "这里用", "*这里*用", "italics"),
        ("zh/survival.md", "这里用", "**这里？**用", "bold"),
        ("zh/survival.md", "换算函数", "转换函数", "is an alias"),
        ("zh/survival.md", "换算函数", "折算表（commutation columns）", "the glossary calls"),
        ("zh/survival.toml", "A guess", "A gess", "no cell has"),
        ("zh/survival.toml", "为 {rate:.0%}", "为 5%", "must keep"),
    ],
)
def test_the_check_names_each_fault(small_book, file, old, new, said):
    root = write_book(small_book)
    shutil.copyfile(book_root() / "book/glossary.md", root / "book/glossary.md")
    assert twins.check(root, root / "book/survival.md") == []
    path = root / "book" / file
    path.write_text(path.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")
    assert said in "\n".join(twins.check(root, root / "book/survival.md"))


def test_every_twin_of_the_book_agrees_with_its_english():
    pages = twins.originals(book_root()).values()
    assert [fault for page in pages for fault in twins.check(book_root(), page)] == []


def test_a_missing_twin_is_a_fault_and_a_mended_typo_takes_one_step(small_book, capsys):
    root = write_book(small_book)
    assert twins.main(["index"], root) == 1 and "is missing" in capsys.readouterr().out
    (root / "book/survival.md").write_text(ENGLISH.replace("They", "We"), encoding="utf-8")
    assert [twins.main(["survival", *more], root) for more in ([], ["--accept"], [])] == [1, 0, 0]


def test_a_twin_has_the_same_anchors_and_numbers_and_its_own_words(both):
    english, chinese = (
        (both / name / "book/survival.html").read_text(encoding="utf-8") for name in ("", "zh")
    )
    assert re.findall(' id="(.+?)"', chinese) == re.findall(' id="(.+?)"', english)
    assert '<html lang="zh"' in chinese and "利率为 5%" in chinese and "Interest is 5%" in english
    assert ">Chapters<" in english and ">Chapters<" not in chinese
    assert "估计值" in (both / "zh/notebooks/survival.ipynb").read_text(encoding="utf-8")
    assert "Front page" in (both / "zh/book/index.html").read_text(encoding="utf-8")  # It has no twin.
    assert len(list(both.rglob("*.wasm.gz"))) == 1


def test_a_build_speaks_its_users_language_whichever_edition_it_makes(small_book, capsys):
    with setting({LANGUAGE: "en", COMMAND_LANGUAGE: "zh"}):
        pages = execute(write_book(small_book), print, site=False)
    assert pages[1].notebook.cells[1].outputs[0].text == "Interest is 5%\n"
    said = capsys.readouterr().out
    assert "正在运行" in said and not re.search("Running| s\\)", said)


def test_one_edition_can_be_built_alone(small_book, tmp_path):
    root = write_book(small_book)
    with setting({EDITIONS: "zh", LANGUAGE: "zh"}):
        build(tmp_path, root=root)
        assert is_current(tmp_path, root=root)
    assert not is_current(tmp_path, root=root)
    assert [path.name for path in tmp_path.iterdir() if path.is_dir()] == ["zh"]
    assert "url=zh/book/index.html" in (tmp_path / "index.html").read_text(encoding="utf-8")
    assert "hreflang" not in (tmp_path / "zh/book/survival.html").read_text(encoding="utf-8")


def test_the_switch_keeps_the_place_and_an_edited_cell(new_page, address):
    page = new_page(viewport={"width": 390, "height": 700})
    page.goto(f"{address}book/survival.html")
    page.locator("[data-cell='0'] [data-action=edit]").click()
    page.locator("[data-cell='0'] textarea").fill("print(6 * 7)")
    heading = page.locator("h2").filter(has=page.locator(".math"))
    heading.evaluate("(node) => scrollBy({top: node.getBoundingClientRect().top - 120, behavior: 'instant'})")
    before = heading.bounding_box()["y"]
    page.locator(".edition-switch").click()
    page.wait_for_url("**/zh/book/survival.html*")
    assert heading.bounding_box()["y"] == pytest.approx(before, abs=60)
    expect(page.locator("[data-cell='0'] textarea")).to_have_value("print(6 * 7)")
    page.locator("[data-cell='0'] textarea").press("Shift+Enter")
    expect(page.locator("[data-cell='0']")).to_contain_text("42")


def test_a_chinese_explorer_has_its_own_words_on_the_english_numbers(page, both):
    [data] = both.glob("zh/_static/explorers/*/*.js")
    assert "frames" not in data.read_text(encoding="utf-8")
    page.goto((both / "zh/book/survival.html").as_uri() + "#growth")
    page.locator("#growth input[type=range]").press("End")
    expect(page.locator("#growth .lc-readouts:visible")).to_have_text(re.compile(r"两倍\s*18"))
    expect(page.locator("#growth")).to_have_accessible_name("交互图：“总额”随“时间”的变化")


def test_the_switch_keeps_an_explorers_setting_though_its_choices_are_translated(page, both):
    page.goto((both / "book/survival.html").as_uri() + "?growth.n=4&growth.who=Woman#growth")
    page.locator("#growth input[type=range]").press("End")
    for shown in ("女", "Woman"):
        page.locator(".edition-switch").click()
        expect(page.locator("#growth select")).to_have_value(shown)
        expect(page.locator("#growth .lc-readouts:visible")).to_contain_text("18")


def test_the_theme_is_fetched_once_for_both_editions_and_has_no_icon_font(page, both):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto((both / "zh/book/survival.html").as_uri())
    page.evaluate("document.fonts.ready.then(() => null)")
    [theme] = [address for address in asked if "pydata-sphinx-theme.css" in address]
    assert "/zh/" not in theme and not [address for address in asked if "fontawesome" in address]
    masks = "(icons) => icons.map((icon) => getComputedStyle(icon, '::before').maskImage)"
    assert {mask[:4] for mask in page.locator(".fa-solid").evaluate_all(masks)} == {"url("}


def test_chinese_is_offered_until_the_reader_chooses(new_page, address):
    page = new_page(locale="zh-CN")
    page.goto(address)
    page.locator(".edition-offer a").click()
    page.wait_for_url("**/zh/book/index.html")
    page.goto(address, wait_until="commit")
    page.wait_for_url("**/zh/book/index.html")
    page.locator(".edition-switch").click()
    page.wait_for_url(f"{address}book/index.html")
    expect(page.locator(".edition-offer")).to_be_hidden()
    other = new_page(locale="en-GB")
    other.goto(f"{address}book/index.html")
    expect(other.locator(".edition-offer")).to_be_hidden()


def test_the_chinese_search_leads_to_chinese_pages_from_a_folder(page, both):
    page.goto((both / "zh/search.html").as_uri() + "?q=换算")
    page.locator("#search-results a").first.click()
    page.wait_for_url("**/zh/book/survival.html#section-thiele-s-n-year-columns")


def test_a_student_hands_in_an_assignment_without_meeting_english(page, both, address, tmp_path, capsys):
    exercise = catalogue.find("8.1")
    part = exercise.variant(exercise.graded_variant("PB01")).part("premium")
    page.set_viewport_size({"width": 390, "height": 700})
    page.goto(f"{address}zh/book/index.html")
    page.locator(".hw-next a", has_text="第一周").click()
    for name, typed in {"student-id": "PB01", "student-name": "学生甲", part.name: f"{part.key:.6g}"}.items():
        page.locator(f"input[name={name}]").fill(typed)
        page.locator(f"input[name={name}]").press("Enter")
    with page.expect_download() as download:
        page.get_by_role("button", name=re.compile("保存.*文件")).first.click()
    download.value.save_as(tmp_path / "answers.json")
    assert re.findall(r"[A-Za-z]+ [a-z]+ [a-z]+", page.locator("main").inner_text()) == []
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert "23:59（北京时间）" in page.locator(".hw-due").inner_text()
    assert page.locator(".hw-entry button").first.bounding_box()["height"] < 50  # on one line
    page.locator(".edition-switch").click()
    page.wait_for_url(f"{address}assignments/week-1.html*")
    expect(page.locator(f"input[name={part.name}]")).to_have_value(f"{part.key:.6g}")

    marking = [
        "mark",
        tmp_path / "answers.json",
        "--course",
        both.parent / "course",
        "-o",
        tmp_path / "g.csv",
    ]
    assert main([*map(str, marking), "--lang", "zh"]) == 0
    headings, row = (tmp_path / "g.csv").read_text(encoding="utf-8-sig").splitlines()
    assert "学号" in headings and row.startswith("PB01,学生甲")


@pytest.mark.parametrize("code", ["en", "zh"])
def test_a_held_back_solution_is_in_neither_edition(both, code):
    words = next((book_root() / "book/exercises").glob(f"ch8_01_*.{code}.md")).read_text(encoding="utf-8")
    statement, solution = words.partition("## Part")[0], words.partition("## Solution")[2]
    site = "".join(
        path.read_text(encoding="utf-8") for path in both.rglob("*") if path.suffix in (".js", ".html")
    )
    for text, shown in ((statement, True), (solution, False)):
        phrase = max(re.findall("[a-z \u4e00-\u9fff]+", text), key=len).strip()
        assert (phrase in site or json.dumps(phrase)[1:-1] in site) == shown, phrase


@pytest.mark.parametrize(("locale", "code"), [("zh_CN.UTF-8", "zh"), ("fr_FR.UTF-8", "en"), ("C", "en")])
def test_the_system_language(monkeypatch, locale, code):
    monkeypatch.setenv("LC_ALL", locale)
    assert system_language() == code


def test_lang_wins_over_the_system_even_in_the_help():
    def shown(*arguments):
        env = os.environ | {"LC_ALL": "zh_CN.UTF-8"}
        return subprocess.run([*LIFECON, *arguments, "-h"], env=env, capture_output=True, check=True).stdout

    assert shown("--lang", "en").startswith(b"usage") and not shown().startswith(b"usage")


@pytest.mark.filterwarnings("error")  # Matplotlib warns of each character that it cannot draw.
def test_without_a_chinese_font_a_figure_is_in_english_and_says_why(small_book, monkeypatch):
    root = write_book(small_book)
    monkeypatch.setattr(fonts, "_chinese", list)
    monkeypatch.setattr(fonts, "book_root", lambda: root)
    monkeypatch.setattr(fonts, "_originals", fonts._originals.__wrapped__)
    with plot(alt="A plot") as axes:
        axes.set_xlabel("利率为 5%")
        axes.set_xticks([0], ["估计值"])
    assert [axes.get_xlabel(), axes.get_xticklabels()[0].get_text()] == ["Interest is 5%", "A guess"]
    assert [text.get_text() for text in axes.figure.texts] == [fonts.NO_FONT]


def test_code_and_the_names_of_values_are_not_held_to_chinese_punctuation():
    text = "$$\na\n$$\n\n用 `**` 表示乘方。\n\n$$\nb\n$$\n\n## Value: sex\n\n- male: 男性\n"
    assert not list(chinese.faults(chinese.prose_lines(text)))
