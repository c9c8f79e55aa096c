"""What a new chapter must agree with. CONTRIBUTING.md has the steps."""

import re
from pathlib import Path

from lifecon.folders import TOOLS, book_root
from lifecon.homework import catalogue
from lifecon.site import twins
from lifecon.site.layout import contents

CHAPTERS = {number: Path(docname).name for docname, number in contents(book_root()).items() if number}


def text(name):
    return (book_root() / "book" / f"{name}.md").read_text(encoding="utf-8")


def test_the_front_page_lists_every_chapter():
    listed = re.findall(r"(?m)^(\d+)\. \[.+?\]\(([\w-]+)\.md\)", text("index"))
    assert {int(number): name for number, name in listed} == CHAPTERS


def test_each_chapter_shows_the_exercises_of_its_own_number():
    """A chapter put between two others would renumber the pages, and not their exercises."""
    shown = {number: re.findall(r"(?m)^exercises\((\d+)\)", text(name)) for number, name in CHAPTERS.items()}
    assert shown == {number: [str(number)] for number in catalogue.chapter_numbers()}


def test_a_link_to_a_chapter_gives_its_number():
    pages = "\n".join(text(Path(docname).name) for docname in contents(book_root()))
    links = set(re.findall(r"\[Chapter (\d+)\]\(([\w-]+)\.md", pages))
    assert links and links <= {(str(number), name) for number, name in CHAPTERS.items()}


def test_a_twin_is_begun_with_its_cells_numbered_and_never_written_over(small_book):
    cell = "```{code-cell} ipython3\nx = 1\n```\n"
    root = small_book(f"# Survival\n\n{cell}\nWords.\n\n{cell}")
    twin = root / "book/zh/survival.md"
    assert twins.main(["--start", "survival"], root) == 0
    assert (
        twin.read_text(encoding="utf-8") == "# Survival\n\n```{cell} 1\n```\n\nWords.\n\n```{cell} 2\n```\n"
    )
    assert twins.main(["survival"], root) == 1
    twin.write_text(twin.read_text(encoding="utf-8").replace("Words.", "文字。"), encoding="utf-8")
    twins.main(["--start", "survival"], root)
    assert "文字" in twin.read_text(encoding="utf-8")
    assert twins.main(["--accept", "survival"], root) == 0


def test_search_reads_any_chapters_number_in_chinese(page):
    page.add_script_tag(path=TOOLS / "site/search/numbers.js")
    entries = [{"kind": "section", "numbers": [str(number)]} for number in range(1, 22)]
    for numeral, number in {"三": 3, "十": 10, "十一": 11, "二十": 20, "二十一": 21}.items():
        found = page.evaluate("([query, all]) => byNumber(query, all)", [f"第{numeral}章", entries])
        assert found == [entries[number - 1]]
