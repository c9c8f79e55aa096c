"""The glossary and the concordance keep up with the chapters."""

import re

import pytest
from running import open_page

from lifecon.folders import book_root
from lifecon.site.layout import contents

CHAPTERS = [docname for docname, number in contents(book_root()).items() if number]
CHINESE = re.compile(r"[\u4e00-\u9fff]+")


def text(docname):
    return (book_root() / f"{docname}.md").read_text(encoding="utf-8")


def entries():
    """Each entry's English name, the label that it links to, and its Chinese names."""
    return re.findall(r"^\| \[(.+?)\]\(#(.+?)\) \| (.+?) \|", text("book/glossary"), re.MULTILINE)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_chinese_term_of_a_chapter_is_listed(chapter):
    terms = set(CHINESE.findall(text(chapter)))
    assert terms, "give each term its Chinese name where it is defined, and a row in book/glossary.md"
    assert terms - set(CHINESE.findall(text("book/glossary"))) == set()


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_definition_is_linked_under_its_own_chinese_name(chapter):
    definitions = re.findall(r"^\((.+)\)=\n:+\{definition\} (.+)", text(chapter), re.MULTILINE)
    assert len(definitions) == text(chapter).count("{definition}")
    for label, title in definitions:
        names = " ".join(chinese for _, target, chinese in entries() if target == label)
        assert names, f"No entry links to {label}"
        assert set(CHINESE.findall(title)) <= set(CHINESE.findall(names)), title


def test_entries_are_in_alphabetical_order():
    names = [english.lower().replace("-", " ") for english, _, _ in entries()]
    assert names == sorted(set(names))


# Jumps to each label, and gives those where no name of the term is in sight, below the page's header.
LANDINGS = """async (terms) => {
    const missed = [];
    for (const [label, names] of terms) {
        location.hash = label;
        for (let last = -1; last !== scrollY; ) {
            last = scrollY;
            await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
        }
        const texts = document.createTreeWalker(document.querySelector(".bd-article"), NodeFilter.SHOW_TEXT);
        let seen = false;
        while (!seen && texts.nextNode()) {
            const text = texts.currentNode;
            const name = names.find((name) => text.data.toLowerCase().includes(name));
            if (!name) continue;
            const range = new Range(), at = text.data.toLowerCase().indexOf(name);
            range.setStart(text, at);
            range.setEnd(text, at + name.length);
            const box = range.getClientRects()[0];
            seen = box && document.elementFromPoint(box.x + 2, box.y + box.height / 2) === text.parentElement;
        }
        if (!seen) missed.push(names[0]);
    }
    return missed;
}"""


@pytest.mark.parametrize("docname", [*CHAPTERS, "book/glossary"])
def test_every_term_is_on_the_screen_where_its_link_lands(new_page, site, docname):
    # A common English word could be in sight by chance, so the Chinese name is sought if the page has it.
    terms = [
        (label, [name.lower() if (name := chinese.split(" *")[0]) in text(docname) else english.lower()])
        for english, label, chinese in entries()
        if f"({label})=" in text(docname)
    ]
    page = new_page(viewport={"width": 360, "height": 640}, reduced_motion="reduce")
    open_page(page, (site / f"{docname}.html").as_uri())
    assert terms and page.evaluate(LANDINGS, terms) == []


def test_the_concordance_has_every_section_and_equation_of_the_notes():
    sections = {1: 6, 2: 9, 3: 5, 4: 5, 5: 4}
    theirs = " ".join(re.findall(r"(?m)^\| ([\d(].*?) \|", text("book/concordance")))
    for counts, pattern in ((sections, r"(?<![(\d])(\d)\.(\d+)"), ({1: 11, 2: 21}, r"\((\d)\.(\d+)")):
        listed = sorted((int(chapter), int(k)) for chapter, k in re.findall(pattern, theirs))
        assert listed == [(chapter, k + 1) for chapter, count in counts.items() for k in range(count)]


def test_the_concordance_gives_our_sections_their_own_numbers():
    ours = {}
    for chapter, docname in enumerate(CHAPTERS, 1):
        for section, part in enumerate(re.split(r"(?m)^(?=\(.+\)=\n## )|(?<!=\n)^(?=## )", text(docname))):
            ours |= dict.fromkeys(re.findall(r"(?m)^\((.+)\)=$", part), f"{chapter}.{section}")
    links = re.findall(r"\[Section ([\d.]+)\]\(#(.+?)\)", text("book/concordance"))
    assert links and [(label, ours[label]) for number, label in links if ours[label] != number] == []
