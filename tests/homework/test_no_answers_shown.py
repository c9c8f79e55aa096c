"""No graded variant can be answered by copying a number from a chapter.

Exercises cannot change, so when this fails, change the page's numbers. If the match is mere chance, one more
printed figure ends it.
"""

import math
import re
from functools import cache
from html import unescape
from itertools import product
from pathlib import Path

import pytest

from lifecon.folders import book_root
from lifecon.homework import catalogue
from lifecon.homework.parts import Number
from lifecon.site.layout import contents

CHAPTERS = {number: Path(docname).name for docname, number in contents(book_root()).items() if number}
UNREAD = re.compile(r'(?s)<(mjx-math|script|style|svg)\b.*?</\1>|<div class="highlight-ipython3.*?</pre>')
PRINTED = re.compile(r"\d[\d,]*\.\d+|\d+(?:,\d{3})+")


def figures(printed):
    return re.sub(r"\D", "", printed).lstrip("0")


def printed_in(html):
    """The numbers before the exercises, folded or not, each with its section, by their figures."""
    html = UNREAD.sub("", html[html.index("<article") : html.index("</article>")])
    html = re.sub(r"</mn><mrow[^>]*><mo>,</mo></mrow><mn>", ",", html)
    found = {}
    for section in re.split('<section[^>]* id="section-', html)[1:]:
        name = section.partition('"')[0]
        if name == "exercises":
            break
        for printed in PRINTED.findall(unescape(re.sub("<[^>]*>", " ", section))):
            found.setdefault(figures(printed), set()).add((name, printed))
    return found


@cache
def chapter_pages(site):
    return {
        chapter: printed_in((site / "book" / f"{name}.html").read_text(encoding="utf-8"))
        for chapter, name in CHAPTERS.items()
    }


def showings(value, page):
    """Where the page prints the value to the four figures that earn a mark, or to more."""
    if math.isclose(float(f"{value:.2g}"), value):
        return  # Such a number as 10 or 0.25 is on every page, and tells a student nothing.
    for count in range(4, 10):
        for section, printed in page.get(figures(f"{value:.{count - 1}e}".partition("e")[0]), ()):
            if abs(float(printed.replace(",", "")) / abs(value) - 1) < 1e-3:
                yield section, printed


def breaches(exercise, pages):
    """One key in its own chapter is a breach. In another chapter it takes two keys in one section."""
    is_graded_at_0 = exercise.ages or not exercise.choices
    for variant in exercise.every_variant()[0 if is_graded_at_0 else 1 :]:
        keys = {part.key: part.name for part in variant.problem.parts if isinstance(part, Number)}
        # The value for a benefit of 1 gives away that for any amount.
        given = exercise.parameters[variant.number].values()
        amounts = {1, *(one for one in given if isinstance(one, int) and one >= 1000)}
        for chapter, page in pages.items():
            shown = {}
            for (key, part), amount in product(keys.items(), amounts):
                for section, printed in showings(key / amount, page):
                    shown.setdefault(section, {})[part] = printed
            for section, parts in shown.items():
                if chapter == exercise.chapter or len(set(parts.values())) > 1:
                    yield f"variant {variant.life or variant.number}: {CHAPTERS[chapter]}, {section}: {parts}"


@pytest.mark.parametrize("exercise", catalogue.every_exercise(), ids=lambda exercise: exercise.number)
def test_no_chapter_prints_a_graded_key(site, exercise):
    assert list(breaches(exercise, chapter_pages(site))) == []


def test_no_example_is_set_on_the_constant_forces_of_a_graded_variant():
    """Its answer may be too round to notice, or be left as 1/0.08, so this compares the data."""
    graded = {
        (numbers["mu"], numbers["delta"])
        for number in ("1.7", "2.3", "3.6")
        for numbers in catalogue.find(number).parameters[1:]
    }
    shared = set()
    for name in CHAPTERS.values():
        page = (book_root() / "book" / f"{name}.md").read_text(encoding="utf-8")
        for basis, lives, delta in re.findall(r"(\w+) = Basis\(([^=]*)Interest\(delta=([\d.]+)\)", page):
            forces = re.findall(r"ConstantForce\(([\d.]+)\)", lives)
            shared |= {(name, basis) for mu in forces if (float(mu), float(delta)) in graded}
    assert shared == {
        ("insurance", "opening"),  # values only a 20-year policy
        ("reserves", "ageless"),  # values only the premium and the loss, which those exercises do not ask for
        ("multi-state", "last_"),  # Example 7.3 does give the annuity's mean, but its figures are released
    }


@pytest.mark.parametrize(
    ("chapter", "text", "found"),
    [
        (4, "<details><math><mn>0.3027</mn></math></details>", True),
        (4, "<dd>0.302723</dd>", True),
        (5, "0.3027 and 0.4580", True),
        (5, "0.3027", False),
        (4, "0.30273", False),
        (4, '<section id="section-exercises">0.3027', False),
    ],
)
def test_a_printed_key_is_found(chapter, text, found):
    page = printed_in(f'<article><section id="section-example">{text}</article>')
    faults = breaches(catalogue.find("4.1"), {chapter: page})
    assert any(fault.startswith("variant 5:") for fault in faults) == found
