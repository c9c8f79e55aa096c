"""Holds a Chinese text to the book's punctuation and to the glossary's terms."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from markdown_it import MarkdownIt

from .prose import mask_code, rewrite

HAN = "[\u4e00-\u9fff]"
_WIDE = "[\u4e00-\u9fff，。；：？！（）、]"
_ROW = re.compile(r"^\| \[(.+?)\]\(.+?\) \| ([^|*]+?) *(?:\*(.+?)\*)? *\|", re.MULTILINE)
_NOT_PROSE = re.compile(r"\s*(?:$|[|#]|:{3}|`|\([\w-]+\)=|<|---|\$\$)")
_ITEM = re.compile(r"\s*(?:[-*>]|\d+\.) ")
_OTHER_NAME = re.compile("[又也亦或简]称|[也又]叫|称[为作之]|别名|讲义|教材")
_MARKDOWN = MarkdownIt()


@dataclass
class Glossary:
    names: dict[str, list[str]]  # by English term; the book's own name comes first

    @classmethod
    def read(cls, english_page: str) -> "Glossary":
        rows = _ROW.findall(english_page)
        return cls({term.lower(): [name, *filter(None, others.split("、"))] for term, name, others in rows})

    def faults(self, line: str, english: str) -> Iterator[str]:
        """An alias may stand where the English page has it too, or where it is given as another name."""
        line = line.replace("**", "")
        for found in re.finditer(r"（([A-Za-z][^（）]*)）", line):
            names = self.names.get(found[1].lower())
            if names and names[0] not in line:
                yield f"the glossary calls “{found[1]}” {names[0]}. Use that name"
        if _OTHER_NAME.search(line):
            return
        met = [(alias, name) for name, *aliases in self.names.values() for alias in aliases if alias in line]
        if not met:
            return
        # An alias may be only a part of a proper name, or straddle two.
        proper = sorted((names[0] for names in self.names.values()), key=len, reverse=True)
        for name in proper:
            if not any(name in alias for alias, _ in met if alias in line):
                line = line.replace(name, " ")
        for alias, name in met:
            if alias in line and alias not in english and not any(alias in one for one in proper):
                yield f"{alias} is an alias. Write {name}, or introduce it with 又称"


def prose_lines(text: str) -> list[str]:
    """Each line, with an x for each formula, piece of code, field and address."""
    text = re.sub(r"(?m)(?<!^)`+|^`+(?=[^`\n])", "x", re.sub("`+", "`", mask_code(text))).replace("`", "#")
    text = rewrite(text, maths=lambda tex: ("$$" if tex[1] == "$" else "x") + "\n$$" * tex.count("\n"))
    return re.sub(r"@\{[^{}\n]+\}|\[\[.+?\]\]|(?<=\]\()[^)\n]*", "x", text).split("\n")


def faults(lines: list[str]) -> Iterator[tuple[int, str]]:
    for number, (before, line) in enumerate(zip(["", *lines], lines, strict=False), 1):
        if not re.search(_WIDE, line):
            continue
        if not (_NOT_PROSE.match(before) or _NOT_PROSE.match(line) or _ITEM.match(line)):
            yield number, "the paragraph is wrapped. Join it into one line"
        words = re.sub(r"\]\(x\)|^\s*:{3,}\{\w+\} *(?:[\d.]+:)?|^(?:#+|-) [A-Za-z]\w*:", "", line)
        if mark := re.search(rf'{HAN}\**[,.;:?!()"]|[,;:?!()"] ?\**{HAN}', words):
            yield number, f"“{mark[0]}” has an ASCII mark. Use Chinese punctuation"
        html = _MARKDOWN.renderInline(line)
        if "**" in html:
            yield number, "this ** is not read as bold. Keep punctuation outside it, or put a space beyond it"
        if re.search(rf"<em>[^<]*{HAN}", html) and not line.startswith("|"):
            yield number, "Chinese has no italics. Use bold or nothing"
