"""What search can lead to, read from a page's tree. In the text, a formula stands between ⟦ and ⟧."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import unescape
from pathlib import Path
from urllib.parse import urljoin

from docutils import nodes
from sphinx.environment import BuildEnvironment

from ...homework import catalogue
from ...homework.offered import book_chapters
from ...homework.page import exercise_html
from ...locale import _
from ...readable import readable
from ...schedule import assignments
from ...surroundings import language
from ..chinese import HAN

_UNREAD = (nodes.section, nodes.raw, nodes.comment, nodes.system_message, nodes.image, nodes.literal_block)
_EXERCISE = re.compile(r'<h3 id="(exercise-[\w-]+)--title">(.*?)</h3>.*?"hw-statement">(.*?)</p>', re.DOTALL)
_NUMBER = re.compile(r"\w+\.\d+", re.ASCII)


@dataclass
class Entry:
    kind: str
    url: str
    page: str
    title: str
    text: str
    code: str = ""
    numbers: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)  # a term's, the English one first
    symbols: list[str] = field(default_factory=list)


def entries(docname: str, doctree: nodes.document, env: BuildEnvironment) -> Iterator[Entry]:
    page, name = _words(doctree.next_node(nodes.title)), Path(docname).name
    for node in doctree.findall(lambda node: bool(kind_of(node))):
        kind, title = "api" if name == "api" else kind_of(node), _words(node[0])
        anchor = "" if isinstance(node.parent, nodes.document) else f"#{node['ids'][0]}"
        if levels := env.toc_secnumbers.get(docname, {}).get(anchor):
            numbers = [".".join(map(str, levels))]
            title = f"{numbers[0]}. {title}"
        else:
            numbers = _NUMBER.findall(title)[:1] if kind == "example" else []
        url = f"{docname}.html#{node['ids'][0]}"
        yield Entry(kind, url, page, title, _words(*node[1:]), " ".join(_code(node).split()), numbers)
    for equation in doctree.findall(lambda node: isinstance(node, nodes.math_block) and node.get("label")):
        anchor = equation["ids"][0]
        if levels := env.toc_fignumbers.get(docname, {}).get("displaymath", {}).get(anchor):
            number = ".".join(map(str, levels))
            title = _("Equation ({number})", number=number)
            yield Entry(
                "equation", f"{docname}.html#{anchor}", page, title, _words(equation), numbers=[number]
            )
    for output in doctree.findall(nodes.raw):
        yield from _exercises(output.astext(), docname, page)
    if name in _TABLES:
        for row in doctree.findall(lambda node: isinstance(node.parent, nodes.tbody)):
            link = row.next_node(nodes.reference)
            yield _TABLES[name](
                row, urljoin(f"{docname}.html", link.get("refuri") or f"#{link['refid']}"), page
            )


def course_entries() -> Iterator[Entry]:
    """Each assignment, and each exercise that no chapter shows."""
    shown = set()
    for one in assignments():
        yield Entry(
            "section",
            f"{one.page}.html",
            _("Assignments"),
            one.title,
            _("Due {deadline}", deadline=one.deadline),
        )
        for exercise in map(catalogue.find, one.exercises):
            if exercise.chapter not in book_chapters() and exercise not in shown:
                shown.add(exercise)
                yield from _exercises(exercise_html(exercise), one.page, one.title)


def _exercises(html: str, docname: str, page: str) -> Iterator[Entry]:
    for anchor, heading, opening in _EXERCISE.findall(html):
        title, url = _html_words(heading), f"{docname}.html#{anchor}"
        yield Entry("exercise", url, page, title, _html_words(opening), numbers=_NUMBER.findall(title)[:1])


def kind_of(node: nodes.Node) -> str:
    """The kind of a part of the page that has an entry of its own."""
    if isinstance(node, nodes.section):
        return "section"
    classes = node["classes"] if isinstance(node, nodes.Element) and node["ids"] else []
    return next((kind for kind in ("definition", "result", "example") if f"block-{kind}" in classes), "")


def _term(row: nodes.Element, url: str, page: str) -> Entry:
    english, chinese, symbols, meaning = row.children
    if re.search(HAN, english.astext()):  # The Chinese edition may put its own name first.
        english, chinese = chinese, english
    names = [
        name.strip() for text in chinese.findall(nodes.Text) for name in text.split("、") if name.strip()
    ]
    return Entry(
        "term",
        url,
        page,
        f"{'、'.join(names)}（{_words(english)}）"
        if language() == "zh"
        else f"{_words(english)} ({'、'.join(names)})",
        " — ".join(filter(None, [_words(symbols), _words(meaning)])),
        names=[_words(english), *names],
        symbols=[readable(formula.astext()) for formula in symbols.findall(nodes.math)],
    )


def _place_in_notes(row: nodes.Element, url: str, page: str) -> Entry:
    theirs, topic, ours = map(_words, row.children)
    title = _("In the notes, {number}: {topic}", number=theirs, topic=topic)
    kind = "notes-equation" if theirs.startswith("(") else "notes-section"
    return Entry(
        kind, url, page, title, _("In this book: {places}", places=ours), numbers=_NUMBER.findall(theirs)
    )


_TABLES = {"glossary": _term, "concordance": _place_in_notes}


def _words(*parts: nodes.Node) -> str:
    return " ".join(" ".join(_text(part) for part in parts if not kind_of(part)).split())


def _text(node: nodes.Node) -> str:
    if isinstance(node, nodes.Text):
        return node.astext()
    if isinstance(node, nodes.math | nodes.math_block):
        return f"⟦{readable(node.astext())}⟧"
    if isinstance(node, _UNREAD) or kind_of(node):
        return ""
    if isinstance(node, nodes.table) and Path(node.document["source"]).stem in _TABLES:
        return ""
    text = ("" if isinstance(node, nodes.TextElement) else " ").join(map(_text, node.children))
    is_inner_title = (
        isinstance(node, nodes.Element) and "block-title" in node["classes"] and not kind_of(node.parent)
    )
    return f"{text}:" if is_inner_title else text


def _code(node: nodes.Node) -> str:
    if isinstance(node, nodes.literal_block):
        return node.astext()
    return " ".join(_code(child) for child in node.children if not kind_of(child))


def _html_words(html: str) -> str:
    plain = unescape(re.sub(r"<[^>]*>", "", html))
    marked = re.sub(r"\\[(\[](.*?)\\[)\]]", lambda tex: f"⟦{readable(tex[1])}⟧", plain, flags=re.DOTALL)
    return " ".join(marked.split())
